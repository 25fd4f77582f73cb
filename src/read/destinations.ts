import { invert, type Matrix } from '../geometry.js';
import { refuseUnknownOptions } from '../known-names.js';
import { isDictionary } from '../pdf/inspect.js';
import { name, type PdfDictionary, PdfName, type PdfObject, PdfRef } from '../pdf/objects.js';
import type { PdfDocument } from './document.js';
import type { ObjectStore, Value } from './object-store.js';
import { checkPageNumber } from './page-selection.js';
import { geometryOfNode } from './page-tree.js';
import { invalidOption } from './problems.js';
import { addTo, readNameTree } from './trees.js';

/** The operands that each type of destination takes, in order (ISO 32000-1, 12.3.2.2). */
const OPERANDS = {
  XYZ: ['left', 'top', 'zoom'],
  Fit: [],
  FitH: ['top'],
  FitV: ['left'],
  FitR: ['left', 'bottom', 'right', 'top'],
  FitB: [],
  FitBH: ['top'],
  FitBV: ['left'],
} as const;

/** A place in a file. Lengths are points from the top left corner of the page as it shows. */
export interface Destination {
  page: number;
  /** How the viewer shows it. The default, `XYZ`, goes to `left` and `top`, or else to the page's top. */
  fit?: keyof typeof OPERANDS;
  left?: number;
  top?: number;
  right?: number;
  bottom?: number;
  /** 1 is 100%. Unset, the zoom stays as it is. */
  zoom?: number;
}

export const DESTINATION_KEYS = ['page', 'fit', 'left', 'top', 'right', 'bottom', 'zoom'];

const FIT = name('Fit');

type Operands = Omit<Destination, 'page' | 'fit'>;

/** A destination in the file's own coordinates, with its page reference resolved to an index. */
export interface Target {
  readonly pageIndex: number;
  /** The rest of the destination array after the page: the fit type and its operands. */
  readonly view: readonly PdfObject[];
  /** The structure element that the destination names, if any (ISO 32000-2, 12.3.2.3). */
  readonly element?: PdfObject;
}

/** Finds where the links and bookmarks of a document lead. */
export class Targets {
  readonly named: ReadonlyMap<string, PdfObject | undefined>;
  readonly #store: ObjectStore;
  readonly #pageCount: number;
  readonly #pageIndexes = new Map<number, number>();
  #namedByPage: Map<number, [string, Target][]> | undefined;

  static of(document: PdfDocument): Targets {
    return document.store.remember(document, () => new Targets(document));
  }

  private constructor({ store, pages }: PdfDocument) {
    const { Dests, Names } = store.catalog;
    this.#store = store;
    this.#pageCount = pages.length;
    pages.forEach(({ ref }, index) => this.#pageIndexes.set(ref.objectNumber, index));
    this.named = new Map([
      ...Object.entries(store.dictionary(Dests)),
      ...readNameTree(store, store.dictionary(Names).Dests),
    ]);
  }

  /** Returns the named destinations that lead to the page at `pageIndex`. */
  namedOn(pageIndex: number): readonly (readonly [string, Target])[] {
    if (!this.#namedByPage) {
      this.#namedByPage = new Map();
      for (const [key, value] of this.named) {
        const target = this.find(value);
        if (target) addTo(this.#namedByPage, target.pageIndex, [key, target]);
      }
    }
    return this.#namedByPage.get(pageIndex) ?? [];
  }

  /** Resolves a destination array or the name of one. Returns `undefined` if it leads to no page of this file. */
  find(destination: Value): Target | undefined {
    if (destination === undefined) return undefined;
    const store = this.#store;
    let value = store.resolve(destination);
    if (!Array.isArray(value)) {
      const key = store.name(value) ?? store.text(value);
      if (key !== undefined) value = store.resolve(this.named.get(key));
    }
    const details = isDictionary(value) ? value : undefined;
    const items = store.array(details ? details.D : value);
    const isStructural = this.#indexOf(items[0]) === undefined && store.dictionary(items[0]).S !== undefined;
    const pageIndex = this.#indexOf(isStructural ? firstPageOf(store, items[0]) : items[0]);
    if (pageIndex === undefined) return undefined;
    const fit = store.resolve(items[1]);
    const view: PdfObject[] = [fit instanceof PdfName ? fit : FIT];
    for (let at = 2; at < items.length; at++) view.push(store.number(items[at]) ?? null);
    const element = isStructural ? items[0] : details && store.array(details.SD)[0];
    return { pageIndex, view, element };
  }

  #indexOf(page: PdfObject | undefined): number | undefined {
    if (page instanceof PdfRef) return this.#pageIndexes.get(page.objectNumber);
    // Some producers give a page index, although the standard allows that only for destinations in other
    // files.
    const isIndex = typeof page === 'number' && Number.isInteger(page) && page >= 0 && page < this.#pageCount;
    return isIndex ? page : undefined;
  }

  /** Returns the target of a `GoTo` action. */
  findForAction({ D, SD }: PdfDictionary): Target | undefined {
    const target = this.find(D);
    return target && SD ? { ...target, element: this.#store.array(SD)[0] } : target;
  }

  /** Returns the target in this file of a link annotation or an outline item. */
  findFor({ Dest, A }: PdfDictionary): Target | undefined {
    const action = this.#store.dictionary(A);
    return !Dest && this.#store.name(action.S) === 'GoTo' ? this.findForAction(action) : this.find(Dest);
  }
}

/** Returns the page on which the content of a structure element starts. */
function firstPageOf(store: ObjectStore, element: PdfObject): PdfObject | undefined {
  let page: PdfObject | undefined;
  const seen = new Set<PdfDictionary>();
  for (
    let node = store.dictionary(element);
    !seen.has(node);
    node = store.dictionary(store.list(node.K)[0])
  ) {
    seen.add(node);
    page = node.Pg ?? page;
  }
  return page;
}

/** Whether a link or an outline item points into its own file, even if the page has since been removed. */
export function leadsInside(store: ObjectStore, { Dest, A }: PdfDictionary): boolean {
  return Dest !== undefined || store.name(store.dictionary(A).S) === 'GoTo';
}

export function describeTarget({ store, pages }: PdfDocument, { pageIndex, view }: Target): Destination {
  const stated = store.name(view[0]) ?? '';
  const fit = Object.hasOwn(OPERANDS, stated) ? (stated as keyof typeof OPERANDS) : 'Fit';
  const operands: Operands = Object.fromEntries(
    OPERANDS[fit].map((key, at) => [key, store.number(view[at + 1])]),
  );
  const placed = convert(operands, geometryOfNode(store, pages[pageIndex]).toView);
  const known = Object.entries({ ...placed, zoom: operands.zoom || undefined }).filter(
    ([, n]) => n !== undefined,
  );
  return { page: pageIndex + 1, fit, ...Object.fromEntries(known) };
}

/** Checks a caller's `destination`, and converts it to a PDF destination array. */
export function destinationArray({ store, pages }: PdfDocument, destination: Destination): PdfObject[] {
  refuseUnknownOptions('A destination', destination, DESTINATION_KEYS);
  const { page, fit = 'XYZ', zoom, ...place } = destination;
  const node = pages[checkPageNumber(page, pages.length, store.label) - 1];
  if (!Object.hasOwn(OPERANDS, fit)) {
    throw invalidOption(`fit is "${fit}". Give one of ${Object.keys(OPERANDS).join(', ')}.`);
  }
  const [faulty, value] = Object.entries(destination).find(isFaultyOperand) ?? [];
  if (faulty) throw invalidOption(`${faulty} is "${String(value)}". Give a number.`);
  const start = fit === 'XYZ' ? { top: place.top ?? 0 } : {};
  const operands = { ...convert({ ...place, ...start }, invert(geometryOfNode(store, node).toView)), zoom };
  const values = OPERANDS[fit].map((key) => operands[key] ?? null);
  if (fit !== 'FitR') return [node.ref, name(fit), ...values];
  if (values.includes(null)) throw invalidOption('A FitR destination needs left, top, right and bottom.');
  const [x1, y1, x2, y2] = values as number[];
  return [node.ref, name(fit), Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
}

function isFaultyOperand([key, value]: [string, unknown]): boolean {
  const isOperand = ['left', 'top', 'right', 'bottom', 'zoom'].includes(key);
  return isOperand && value !== undefined && !Number.isFinite(value);
}

/**
 * Transforms the coordinates of a destination, any of which may be unset. Pages rotate only by right angles,
 * so each result depends on exactly one input coordinate.
 */
function convert({ left, top, right, bottom }: Operands, [a, b, c, d, e, f]: Matrix): Operands {
  const scale = (value: number | undefined, factor: number, offset: number): number | undefined =>
    value === undefined ? undefined : Math.round((value * factor + offset) * 1000) / 1000 || 0;
  const point = (x: number | undefined, y: number | undefined): (number | undefined)[] =>
    a === 0 ? [scale(y, c, e), scale(x, b, f)] : [scale(x, a, e), scale(y, d, f)];
  const [first, second] = [point(left, top), point(right, bottom)];
  return { left: first[0], top: first[1], right: second[0], bottom: second[1] };
}
