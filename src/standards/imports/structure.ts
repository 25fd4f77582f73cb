// The rules for the tags that imported pages bring: those of PDF/A's level a (ISO 19005-2, 6.7) and of PDF/UA-1.
import { isDictionary } from '../../pdf/inspect.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import type { Value } from '../../read/object-store.js';
import { type KeptElement, StructureIndex } from '../../read/transfer/structure-index.js';
import { isLanguageTag } from '../conformance/audit.js';
import { inherited } from './annotations.js';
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
    const [onFirstPage] = pages.values();
    const visit = (element: KeptElement, parentType: string): void => {
      const onPage = pages.get(pageOf(element)) ?? onFirstPage;
      onPage(() => this.#checkElement(element, parentType));
      for (const kid of childrenOf(element)) visit(kid, this.#typeOf(element));
    };
    for (const top of StructureIndex.of(source).elementsFor(new Set(pages.keys()), () => true))
      visit(top, '');
  }

  /** Call it after `check`. */
  checkAnnotation(value: PdfObject): void {
    const { source, claims } = this.#space;
    const annotation = source.dictionary(value);
    const subtype = source.name(annotation.Subtype);
    if (subtype === 'Popup') return;
    const expected = subtype === 'Link' ? 'Link' : subtype === 'Widget' ? 'Form' : 'Annot';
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
    const { Lang, Alt, ActualText, ID, AF } = element.source;
    const type = this.#typeOf(element);
    const refuse = (clause: string, message: string): void => claims.refuseUa(clause, '', message);
    if (!STANDARD_TYPE.test(type))
      claims.refuseBoth(['', '6.7.3.4', ''], ['7.1', '8.2.4'], `The tag ${type} is not a standard one.`);
    if (Lang && !isLanguageTag(source.text(Lang)))
      claims.refuseBoth(['', '6.7.4', ''], ['7.2', '8.4.4'], `"${source.text(Lang)}" is no language tag.`);
    if (AF)
      claims.refuseBoth(
        ['', '6.8', ''],
        ['7.11', '8.14'],
        'A tag has an attached file, which cannot be checked.',
      );
    if (!claims.ua) return;

    const children = childrenOf(element).map((kid) => `${this.#typeOf(kid)} `);
    if (CHILDREN[type]?.test(children.join('')) === false)
      refuse('7.2', `A ${type} tag may not hold ${[...new Set(children)].join('').trim()} in this order.`);
    if (PARENTS[type]?.test(parentType) === false)
      refuse('7.2', `A ${type} tag may not stand in ${parentType}.`);
    const isDescribed = element.isWhole && (source.text(Alt) || ActualText);
    if (type === 'Figure' && !isDescribed) refuse('7.3', 'A figure has no alternative text.');
    if (type === 'Formula' && !isDescribed) refuse('7.7', 'A formula has no alternative text.');
    if (type === 'H') refuse('7.4.4', 'A heading has no level.');
    if (/^H\d$/.test(type)) {
      const level = Number(type[1]);
      if (level > (this.#headingLevel ?? level) + 1)
        refuse('7.4.2', `A heading of level ${level} skips a level.`);
      this.#headingLevel = level;
    }
    if (type === 'Note') {
      const id = source.text(ID) ?? '';
      if (!id || this.#noteIds.has(id)) refuse('7.9', 'A note has no identifier of its own.');
      this.#noteIds.add(id);
    }
    if (type === 'Form' && element.kids.length !== 1)
      refuse('7.18.4', 'A Form tag must hold just one field.');
    if (type === 'Table') this.#checkTable(element);
    for (const kid of element.kids) {
      if ('reference' in kid && isDictionary(kid.reference))
        this.#holders.set(source.resolve(kid.reference.Obj), { type, element: element.source });
    }
  }

  /** Every row must have as many columns, and the header of every cell must be known (7.2 and 7.5). */
  #checkTable(table: KeptElement): void {
    const { claims } = this.#space;
    const parts = childrenOf(table).filter((part) => this.#typeOf(part) !== 'Caption');
    const rows = parts.flatMap((part) => (this.#typeOf(part) === 'TR' ? [part] : childrenOf(part)));
    /** For each column, the number of rows that are filled. */
    const filled: number[] = [];
    let isRegular = true;
    for (const [index, row] of rows.entries()) {
      let column = 0;
      for (const cell of childrenOf(row)) {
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
      claims.refuseUa('7.2', '', 'The rows of a table have different numbers of columns.');
    const cells = rows.flatMap(childrenOf);
    const hasScopes = cells.every((cell) => this.#typeOf(cell) !== 'TH' || this.#attribute(cell, 'Scope'));
    const hasHeaders = cells.every((cell) => this.#typeOf(cell) !== 'TD' || this.#attribute(cell, 'Headers'));
    if (!hasScopes && !hasHeaders) claims.refuseUa('7.5', '', 'The header cells of a table have no scope.');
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
