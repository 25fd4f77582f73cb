import type { Origin } from '../../errors.js';
import { type Box, isFigureAnchor } from '../../layout/box.js';
import { type Frame, Trait } from '../../layout/frame.js';
import { isRow } from '../../layout/sizing.js';
import { FINISHED } from '../../layout/space.js';
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type { ImportedPage } from '../../read/import/imported-file.js';
import type { Claims } from '../conformance/claims.js';
import { type Element, type Place, reserve, type StructureType } from './element.js';
import { FloatTags } from './float-tags.js';
import { HeadingOrder } from './heading-order.js';
import { isHeading, isPhrase, pathTo, pathToText } from './nesting.js';
import { DECORATION, listAttributes, type Meaning, meaningOf, NOTHING } from './roles.js';
import type { StructureTree } from './structure-tree.js';
import { isRowFrame, RowTagger, type RowTags } from './table-tags.js';

/** How a frame is to be tagged, as its parent has decided. */
export interface Tag {
  readonly place: Place;
  readonly meaning: Meaning;
  /** The elements of the row and its cells, if the frame is a table row. Its table has already opened them. */
  readonly row?: RowTags;
  /** Whether the box is anonymous: layout has added it inside an element, and it has that element's origin. */
  readonly isAnonymous?: boolean;
  /** Whether the box is in a flex row, where it and its siblings may be split across the same pages. */
  readonly isInRow?: boolean;
}

const TABLE = name('Table');
const TABLE_PARTS = new Set<Box['semantics']['part']>(['table', 'head', 'foot', 'row', 'cell']);
const NO_ELEMENTS: readonly Element[] = [];

/** Decides which structure elements the frames of a document make. */
export class Tagger {
  readonly tree: StructureTree;
  readonly #claims: Claims;
  readonly #importedPages = new WeakSet<object>();
  /** The open elements of the boxes that continue in the next column or page. */
  readonly #split = new WeakMap<Origin, readonly Element[]>();
  /**
   * The open elements of anonymous boxes that continue. They need their own map, because they share their parent's
   * origin.
   */
  readonly #splitAnonymous = new WeakMap<Origin, readonly Element[]>();
  readonly #splitPlaces = new WeakMap<Origin, Place>();
  readonly #rowTaggers = new WeakMap<Element, RowTagger>();
  /**
   * The number of cells per row in each table that is built from `role` props, to check that all its rows agree.
   */
  readonly #cellCounts = new WeakMap<Element, number>();
  readonly #headings = new HeadingOrder();
  readonly #floats: FloatTags;

  constructor(tree: StructureTree, claims: Claims) {
    this.tree = tree;
    this.#claims = claims;
    this.#floats = new FloatTags(tree);
  }

  /** Returns the tags of a frame's children, in document order. */
  tagChildren(parent: Frame, place: Place, row: RowTags | undefined): Tag[] {
    if (row) return row.cells.map(tagInside);
    const holdsRows =
      parent.box.kind === 'container' && parent.box.formatting && TABLE_PARTS.has(parent.box.semantics.part);
    const rows = holdsRows ? this.#rowTaggerOf(place.element, parent) : undefined;
    if (!rows) return parent.children.map(({ frame }) => this.tagOf(frame, parent, place));

    // The rows are tagged first, because a row opens the elements of the spanning cells that start in it.
    const rowTags = parent.children.map(({ frame }): Tag | undefined => {
      if (!isRowFrame(frame)) return undefined;
      const row = rows.tagRow(frame);
      return { place: row.row, meaning: NOTHING, row };
    });
    return parent.children.map(
      ({ frame }, index) => rowTags[index] ?? this.#tagBesideRows(frame, parent, place, rows),
    );
  }

  tagOf(frame: Frame, parent: Frame | undefined, place: Place): Tag {
    const isAnonymous = parent?.box.origin === frame.box.origin;
    const isInRow = parent !== undefined && isRow(parent.box.style);
    return { place, meaning: meaningOf(frame, parent), isAnonymous, isInRow };
  }

  /**
   * Opens and returns the structure elements of a frame, outermost first. The rest of a split box reuses those of
   * its first part.
   */
  enter(frame: Frame, { place, meaning, isAnonymous }: Tag, isDeferred: boolean): readonly Element[] {
    const { box } = frame;
    const { extras } = box.behavior;
    if (extras?.figureHost) return [this.#floats.elementOf(box.origin)];
    if (isFigureAnchor(box)) return this.#floats.anchor(box.origin, place);
    const begun = frame.from && !isDeferred ? this.#splitOf(isAnonymous).get(box.origin) : undefined;
    if (begun || frame.from === FINISHED) return begun ?? NO_ELEMENTS;
    const { language } = box.style.text;
    const hasText = frame.lines.length > 0;
    if (!meaning.type && !extras && (!hasText || pathToText(place.element.type).length === 0))
      return NO_ELEMENTS;

    const opened: Element[] = [];
    let inner = place;
    const open = (path: readonly StructureType[]): void => {
      for (const type of path) {
        const element = this.tree.open(type, inner, language);
        opened.push(element);
        inner = element;
      }
    };
    const isTarget = extras && (extras.id !== undefined || extras.bookmark) && this.#claims.ua === 2;
    const type =
      meaning.type ?? (isTarget && !isPhrase(place.element.type) && !extras.link ? 'Div' : undefined);
    if (type) open(pathTo(type, inner.element.type));
    for (const element of opened) this.#describe(element, element === opened.at(-1) ? meaning : NOTHING, box);
    if (extras?.link && !inner.element.closest('Link')) open(pathTo('Link', inner.element.type));
    if (hasText) open(pathToText(inner.element.type));
    return opened;
  }

  /**
   * Returns the place for the content of a frame that has no element of its own. A split box in a row gets a
   * reserved place, so that it is read to its end before the box beside it.
   */
  placeWithin({ box, from, resume }: Frame, { place, isAnonymous, isInRow }: Tag): Place {
    if (!isInRow || isAnonymous || !(from || resume)) return place;
    const begun = from && this.#splitPlaces.get(box.origin);
    if (begun?.element === place.element) return begun;
    const reserved = reserve(place);
    this.#splitPlaces.set(box.origin, reserved);
    return reserved;
  }

  leave(frame: Frame, tag: Tag, opened: readonly Element[], isDeferred: boolean): void {
    const { tree } = this;
    const waits = !isDeferred && (frame.traits & Trait.AwaitsTotal) !== 0;
    const goesOn = !isDeferred && frame.resume !== undefined;
    if (opened.length > 0 && (goesOn || frame.from)) {
      const split = this.#splitOf(tag.isAnonymous);
      if (goesOn) split.set(frame.box.origin, opened);
      else if (!isDeferred) split.delete(frame.box.origin);
    }
    for (const element of tag.row ? [...tag.row.cells, tag.row.row] : opened) {
      if (waits) tree.hold(element);
      else if (goesOn) tree.suspend(element);
      else this.#close(element, frame.box.origin, !tag.row);
    }
  }

  /** Only the first copy of an imported page gets its tags. */
  addImportedPage({ excerpt, index }: ImportedPage, origin: Origin): void {
    const { ref } = excerpt.document.pages[index];
    const message = `Page ${index + 1} of this file is given twice, and its tags can be used only once.`;
    if (this.#importedPages.has(ref)) this.#claims.refuseUa('7.1', '8.2.2', message, origin);
    this.#importedPages.add(ref);
  }

  /** Checks the order of headings, finishes the structure tree, and returns the entries for the catalog. */
  finish(): PdfDictionary {
    this.#floats.finish();
    this.#headings.check(this.#claims, this.tree.importedHeadings);
    return this.tree.finish();
  }

  #splitOf(isAnonymous: boolean | undefined): WeakMap<Origin, readonly Element[]> {
    return isAnonymous ? this.#splitAnonymous : this.#split;
  }

  #close(element: Element, origin: Origin, isFromRole: boolean): void {
    const table = isFromRole && element.type === 'TR' ? element.closest('Table') : undefined;
    if (table) {
      const count = (element.kids as unknown[]).flat(Infinity).length;
      if (count !== (this.#cellCounts.get(table) ?? count)) {
        this.#claims.refuseUa(
          '7.2',
          '8.2.5.26',
          'The rows of a table must have equally many cells. Use a <Table>.',
          origin,
        );
      }
      this.#cellCounts.set(table, count);
    }
    this.tree.close(element);
  }

  #describe(element: Element, { alt }: Meaning, { origin, semantics }: Box): void {
    const { type } = element;
    if (type === 'P') return;
    if (alt) element.set('Alt', alt);
    if (type === 'L') element.set('A', listAttributes(semantics));
    if (type === 'TH') element.set('A', { O: TABLE, Scope: name('Both') });
    if (type === 'Note') this.tree.linkFootnote(origin, element);
    if (type === 'Figure' && !alt?.trim()) {
      this.#claims.refuseUa(
        '7.3',
        '8.2.5.28',
        `A picture needs a text in its place. Give it an alt, or alt="" if it is decoration.`,
        origin,
      );
    }
    if (isHeading(type) && this.#claims.ua === 1) this.#headings.add(element, origin);
  }

  /**
   * Returns the tagger for the rows of a table, head or foot, or `undefined` if a `role` has made it an element
   * without rows.
   */
  #rowTaggerOf(element: Element, frame: Frame): RowTagger | undefined {
    const isGroup = frame.box.semantics.part !== 'table';
    const fits = isGroup
      ? element.type === 'THead' || element.type === 'TFoot'
      : element.type === 'Table' || element.type === 'L';
    let tagger = fits ? this.#rowTaggers.get(element) : undefined;
    if (fits && !tagger) {
      tagger = new RowTagger(this.tree, element.type === 'Table' ? this.#openBody(element) : element);
      this.#rowTaggers.set(element, tagger);
    }
    return tagger;
  }

  /** Opens the `TBody` of a table, after reserving the table's first child for a `THead`. */
  #openBody(table: Element): Element {
    table.kids.push([]);
    const body = this.tree.open('TBody', table);
    this.tree.hold(body);
    return body;
  }

  /**
   * Tags a child of a table that is not a row. A repeated head is read only where it first appears, and a foot
   * where it last appears; other copies are artifacts. Every part of a split head or foot is read.
   */
  #tagBesideRows(frame: Frame, table: Frame, place: Place, rows: RowTagger): Tag {
    const { part } = frame.box.semantics;
    const cell = rows.spanningCell(frame);
    if (cell && !frame.rules) return tagInside(cell);
    const isHead = part === 'head' && (!table.from || frame.from !== undefined);
    const isFoot = part === 'foot' && (!table.resume || frame.resume !== undefined);
    if (frame.rules || !(isHead || isFoot)) return { place, meaning: DECORATION };
    const { element } = place;
    if (element.type !== 'Table') return { place, meaning: NOTHING };
    const kids = isHead ? (element.kids[0] as Place['kids']) : element.kids;
    return { place: { element, kids }, meaning: { type: isHead ? 'THead' : 'TFoot' } };
  }
}

function tagInside(element: Element): Tag {
  return { place: element, meaning: NOTHING };
}
