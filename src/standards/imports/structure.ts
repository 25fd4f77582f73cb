// The rules for the tags that imported pages bring: those of PDF/A's level a (ISO 19005-2, 6.7) and of PDF/UA.
import { isDictionary } from '../../pdf/inspect.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { Value } from '../../read/object-store.js';
import { type KeptElement, StructureIndex } from '../../read/transfer/structure-index.js';
import { isLanguageTag } from '../conformance/audit.js';
import { inherited, isInvisibleSignature } from './annotations.js';
import { CONTENT, isKnownType, mayHold, TRANSPARENT } from './containment.js';
import { holderTypeOf, isArtifact } from './pdf2-tags.js';
import { attributeOf, STANDARD_TYPE, typeOf } from './tag-repairs.js';
import type { Workspace } from './workspace.js';

/** The children that an element may have, as a pattern for their types, each followed by a space (ISO 14289-1, 7.2). */
const CHILDREN: Readonly<Record<string, RegExp>> = {
  Table:
    /^(Caption )?((TR )*|(THead )?(TBody |TR )*TBody (TBody |TR )*(TFoot )?)$|^((TR )*|(THead )?(TBody )+(TFoot )?)Caption $/,
  THead: /^(TR )*$/,
  TBody: /^(TR )*$/,
  TFoot: /^(TR )*$/,
  TR: /^(T[HD] )*$/,
  L: /^(Caption )?(LI? )*$/,
  LI: /^(Lbl |LBody )*$/,
  TOC: /^(Caption )?(TOCI? )*$/,
};
const PARENTS: Readonly<Record<string, RegExp>> = {
  TR: /^(Table|THead|TBody|TFoot)$/,
  THead: /^Table$/,
  TBody: /^Table$/,
  TFoot: /^Table$/,
  TH: /^TR$/,
  TD: /^TR$/,
  LI: /^L$/,
  LBody: /^LI$/,
  TOCI: /^TOC$/,
};

/** The sequences that PDF/UA-2 asks for, with their clauses. Its other rules on nesting are in `containment.ts`. */
const SEQUENCES: Readonly<Record<string, readonly [RegExp, string]>> = {
  Table: [/^(Caption )?(THead )?(TBody |TR )*(TFoot )?(Caption )?$/, '8.2.5.26'],
  Ruby: [/^(RB RT |RB RP RT RP )$/, '8.2.5.23'],
  Warichu: [/^WP WT WP $/, '8.2.5.24'],
};

/** Checks the structure elements of pages. Give it the pages in their order. */
export class StructureAudit {
  readonly #space: Workspace;
  /** The type of the element that holds each annotation. */
  readonly #holders = new Map<Value, { type: string; element: PdfDictionary }>();
  #headingLevel: number | undefined;
  readonly #noteIds = new Set<string>();

  /** `isInDocument` tells that a document's own headings may come first. Their order is checked with the document's. */
  constructor(space: Workspace, isInDocument: boolean) {
    this.#space = space;
    this.#headingLevel = isInDocument ? undefined : 0;
  }

  /** `pages` maps the object number of each page to a function that runs a check in that page's name. */
  check(pages: ReadonlyMap<number, (check: () => void) => void>): void {
    const { source } = this.#space;
    const isPart2 = this.#space.claims.ua === 2;
    const [onFirstPage] = pages.values();
    const visit = (element: KeptElement, parentType: string): void => {
      const onPage = pages.get(pageOf(element)) ?? onFirstPage;
      onPage(() => this.#checkElement(element, parentType));
      const type = this.#typeOf(element);
      for (const kid of childrenOf(element)) visit(kid, isPart2 && TRANSPARENT.has(type) ? parentType : type);
    };
    for (const top of StructureIndex.of(source).elementsFor(new Set(pages.keys()), () => true))
      visit(top, isPart2 ? 'Document' : '');
  }

  /** Call it after `check`. */
  checkAnnotation(value: PdfObject): void {
    const { source, claims } = this.#space;
    const annotation = source.dictionary(value);
    const subtype = source.name(annotation.Subtype);
    if (
      subtype === 'Popup' ||
      (claims.ua === 2 && annotation.StructParent === undefined && isArtifact(source, annotation))
    )
      return;
    if (isInvisibleSignature(this.#space, annotation)) return;
    const expected = holderTypeOf(subtype);
    const holder = this.#holders.get(annotation);
    const parent = StructureIndex.of(source).parentTree.get(source.number(annotation.StructParent) ?? -1);
    if (holder?.type !== expected || source.resolve(parent) !== holder.element)
      claims.refuseUa('7.18.1', '8.9.2', `A ${subtype} annotation is not tagged as ${expected}.`);
    if (subtype === 'Widget' && !source.text(inherited(this.#space, annotation, 'T')))
      claims.refuseUa('7.18.1', '8.10.2', 'A form field has no description.');
  }

  #typeOf(element: KeptElement): string {
    return typeOf(this.#space.source, element.source);
  }

  #checkElement(element: KeptElement, parentType: string): void {
    const { source, claims } = this.#space;
    const { Lang, AF } = element.source;
    const type = this.#typeOf(element);
    if (type === 'H') claims.refuseUa('7.4.4', '8.2.5.12', 'A heading has no level.');
    if (!(claims.ua === 2 ? isKnownType(type) : STANDARD_TYPE.test(type)))
      claims.refuseBoth(['', '6.7.3.4', ''], ['7.1', '8.2.4'], `The tag ${type} is not a standard one.`);
    if (Lang && !isLanguageTag(source.text(Lang)))
      claims.refuseBoth(['', '6.7.4', ''], ['7.2', '8.4.4'], `"${source.text(Lang)}" is no language tag.`);
    if (AF) {
      const message = 'A tag has an attached file, which cannot be checked.';
      claims.refuseA(['', '6.8', '6.9'], message);
      claims.refuseUa('7.11', '', message);
    }
    if (!claims.ua) return;

    if (claims.ua === 1) this.#checkForPart1(element, type, parentType);
    else this.#checkForPart2(element, type, parentType);
    if (type === 'Figure' && !this.#isDescribed(element))
      claims.refuseUa('7.3', '8.2.5.28', 'A figure has no alternative text.');
    const hasMathMl = claims.ua === 2 && (AF || this.#typesIn(element).includes('MathML'));
    if (type === 'Formula' && !this.#isDescribed(element) && !hasMathMl)
      claims.refuseUa('7.7', '8.2.5.29', 'A formula has no alternative text.');
    if (type === 'Table') this.#checkTable(element);
    for (const object of this.#objectsIn(element))
      this.#holders.set(object, { type, element: element.source });
  }

  #checkForPart1(element: KeptElement, type: string, parentType: string): void {
    const { source, claims } = this.#space;
    const refuse = (clause: string, message: string): void => claims.refuseUa(clause, '', message);
    if (Object.hasOwn(CHILDREN, type)) this.#checkSequence(element, type, CHILDREN[type], '7.2');
    if (PARENTS[type]?.test(parentType) === false)
      refuse('7.2', `A ${type} tag may not stand in ${parentType}.`);
    if (/^H\d$/.test(type)) {
      const level = Number(type[1]);
      if (level > (this.#headingLevel ?? level) + 1)
        refuse('7.4.2', `A heading of level ${level} skips a level.`);
      this.#headingLevel = level;
    }
    if (type === 'Note') {
      const id = source.text(element.source.ID) ?? '';
      if (!id || this.#noteIds.has(id)) refuse('7.9', 'A note has no identifier of its own.');
      this.#noteIds.add(id);
    }
    if (type !== 'Form' || this.#attribute(element, 'Role')) return;
    if (element.kids.length !== 1 || source.name(this.#objectsIn(element)[0]?.Subtype) !== 'Widget')
      refuse('7.18.4', 'A Form tag must hold just one field.');
  }

  #checkForPart2(element: KeptElement, type: string, parentType: string): void {
    const { source, claims, audit } = this.#space;
    const refuse = (clause: string, message: string): void => claims.refuseUa('', clause, message);
    if (!mayHold(parentType, type))
      refuse('8.2.3', `A ${type} tag may not stand in ${parentType} (ISO/TS 32005, table 5).`);
    const context = TRANSPARENT.has(type) ? parentType : type;
    if (!mayHold(context, CONTENT) && element.kids.some((kid) => 'reference' in kid))
      refuse('8.2.3', `A ${context} tag may not hold content of its own (ISO/TS 32005, table 5).`);
    if (Object.hasOwn(SEQUENCES, type)) this.#checkSequence(element, type, ...SEQUENCES[type]);
    const objects = this.#objectsIn(element);
    for (const each of [element.source, ...objects]) audit.checkReadable(each);
    if (type === 'Form' && objects.length > 1) refuse('8.10.1', 'A Form tag must hold just one field.');
    const places = objects.map(({ A, Dest }) => {
      const { D = Dest, URI } = source.dictionary(A);
      return source.text(URI) ?? source.text(D) ?? JSON.stringify(source.resolve(D));
    });
    if (type === 'Link' && new Set(places).size > 1)
      refuse('8.2.5.20', 'A Link tag holds links to different places.');
  }

  /** `pattern` is for the types of an element's children, each followed by a space. */
  #checkSequence(element: KeptElement, type: string, pattern: RegExp, clause: string): void {
    const types = this.#typesIn(element);
    if (pattern.test(types.map((each) => `${each} `).join(''))) return;
    const message = `A ${type} tag may not hold ${[...new Set(types)].join(' ')} in this order.`;
    this.#space.claims.refuseUa(clause, clause, message);
  }

  #isDescribed({ isWhole, source: { Alt, ActualText } }: KeptElement): boolean {
    return isWhole && Boolean(this.#space.source.text(Alt) || ActualText);
  }

  /** Returns the children of an element. PDF/UA-2 looks through those that only group others. */
  #childrenOf(element: KeptElement): KeptElement[] {
    if (this.#space.claims.ua !== 2) return childrenOf(element);
    return childrenOf(element).flatMap((kid) =>
      TRANSPARENT.has(this.#typeOf(kid)) ? this.#childrenOf(kid) : [kid],
    );
  }

  #typesIn(element: KeptElement): string[] {
    return this.#childrenOf(element).map((kid) => this.#typeOf(kid));
  }

  /** Returns the annotations and XObjects that are kids of an element. */
  #objectsIn({ kids }: KeptElement): PdfDictionary[] {
    const objects = kids.map((kid) =>
      'reference' in kid && isDictionary(kid.reference) ? kid.reference.Obj : undefined,
    );
    return objects.flatMap((object) => (object ? [this.#space.source.dictionary(object)] : []));
  }

  /** Every row must have as many columns, and the header of every cell must be known (7.2 and 7.5). */
  #checkTable(table: KeptElement): void {
    const { claims } = this.#space;
    const parts = this.#childrenOf(table).filter((part) => this.#typeOf(part) !== 'Caption');
    const rows = parts.flatMap((part) => (this.#typeOf(part) === 'TR' ? [part] : this.#childrenOf(part)));
    /** For each column, the number of rows that are filled. */
    const filled: number[] = [];
    let isRegular = true;
    for (const [index, row] of rows.entries()) {
      let column = 0;
      for (const cell of this.#childrenOf(row)) {
        while (filled[column] > index) column++;
        const [columnSpan, rowSpan] = ['ColSpan', 'RowSpan'].map((key) =>
          Number(this.#attribute(cell, key) ?? 1),
        );
        for (const end = column + Math.min(columnSpan, 1000); column < end; column++) {
          if ((filled[column] ?? 0) !== index) isRegular = false;
          filled[column] = index + rowSpan;
        }
      }
    }
    if (!isRegular || filled.some((count) => count !== rows.length))
      claims.refuseUa('7.2', '8.2.5.26', 'The rows of a table have different numbers of columns.');
    const cells = rows.flatMap((row) => this.#childrenOf(row));
    const hasScopes = cells.every((cell) => this.#typeOf(cell) !== 'TH' || this.#attribute(cell, 'Scope'));
    const hasHeaders = cells.every((cell) => this.#typeOf(cell) !== 'TD' || this.#attribute(cell, 'Headers'));
    if (!hasScopes && !hasHeaders)
      claims.refuseUa('7.5', '8.2.5.26', 'The header cells of a table have no scope.');
  }

  #attribute(element: KeptElement, key: string): unknown {
    return attributeOf(this.#space.source, element.source, key);
  }
}

function childrenOf({ kids }: KeptElement): KeptElement[] {
  return kids.filter((kid) => 'source' in kid);
}

/** Returns the object number of the page on which an element starts. */
function pageOf({ kids: [first] }: KeptElement): number {
  if (first && 'source' in first) return pageOf(first);
  return first?.page instanceof PdfRef ? first.page.objectNumber : 0;
}
