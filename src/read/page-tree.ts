import { PlatenError } from '../errors.js';
import { invert, type Matrix, multiply, type Rect, scaling, type Size } from '../geometry.js';
import { limitExceeded } from '../limits.js';
import { emptyDictionary, isDictionary } from '../pdf/inspect.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../pdf/objects.js';
import type { ObjectStore, Value } from './object-store.js';
import { damaged } from './problems.js';

/** A page's clockwise rotation, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;

export interface PageNode {
  readonly ref: PdfRef;
  /** The attributes that the page inherits from its ancestors in the page tree (ISO 32000-1, 7.7.3.4). */
  readonly inherited: PdfDictionary;
}

/** A page as a viewer shows it: cropped, rotated, and measured in points. */
export interface PageGeometry extends Size {
  readonly rotation: Rotation;
  /** The visible part of the page, in its default user space. */
  readonly box: Rect;
  /**
   * Maps default user space to view coordinates: points from the top left of the visible page, with y
   * downwards.
   */
  readonly toView: Matrix;
  /** The inverse of `toView`. */
  readonly fromView: Matrix;
}

/** An inner node of the page tree whose kids are being visited. */
interface Visit {
  readonly node: PdfObject;
  readonly kids: readonly PdfObject[];
  /** The attributes that its kids inherit. */
  readonly inherited: PdfDictionary;
  /** The number of pages found before this node. */
  readonly pagesBefore: number;
  nextKid: number;
}

const LETTER = [0, 0, 612, 792];

export function readPageTree(store: ObjectStore): readonly PageNode[] {
  return store.remember(readPageTree, () => walkPageTree(store));
}

function walkPageTree(store: ObjectStore): PageNode[] {
  const pages: PageNode[] = [];
  const seen = new Set<Value>();
  const seenPages = new Set<number>();
  const kids = [store.catalog.Pages as PdfObject];
  const stack: Visit[] = [{ node: null, kids, inherited: { MediaBox: LETTER }, pagesBefore: 0, nextKid: 0 }];
  for (let parent = stack.at(-1); parent; parent = stack.at(-1)) {
    if (parent.nextKid === parent.kids.length) {
      correctCount(store, parent.node, pages.length - parent.pagesBefore);
      stack.pop();
      continue;
    }
    const { inherited } = parent;
    const node = parent.kids[parent.nextKid++];
    const dictionary = store.peek(node);
    if (node === null) continue;
    if (!isDictionary(dictionary)) throw damaged(store.label, `page ${pages.length + 1} is missing`);
    const type = store.name(dictionary.Type);
    // Viewers tolerate a wrong or missing `Type`, but another kind of object, such as a font, is not a page.
    const isOther = type === undefined ? dictionary.Subtype !== undefined : !type.startsWith('Page');
    if (isOther && !(dictionary.Kids ?? dictionary.Contents ?? dictionary.MediaBox))
      throw damaged(store.label, `page ${pages.length + 1} is missing`);
    if (type === 'Page' || (type !== 'Pages' && dictionary.Kids === undefined)) {
      // A page that is listed twice, or is a direct object, gets a new object number so that edits can
      // address it.
      const isOwn = node instanceof PdfRef && !seenPages.has(node.objectNumber);
      const ref = isOwn ? node : store.writer.write(dictionary);
      pages.push({ ref, inherited });
      seenPages.add(ref.objectNumber);
      // `Kids` is removed from a page, because other readers would take the page for an inner node of the
      // tree.
      if (isOwn && dictionary.Kids !== undefined) store.update(node, { Kids: undefined });
      if (pages.length <= store.limits.pages) continue;
      throw limitExceeded(store.limits, 'pages', `There are more pages in ${store.label}`);
    }
    const innerNode = store.dictionary(node);
    if (seen.has(innerNode)) {
      const message = `Cannot open ${store.label}: its page tree leads back into itself. Get it again from its source.`;
      throw new PlatenError('pdf-page-tree-cyclic', message);
    }
    seen.add(innerNode);
    const { Resources, MediaBox, CropBox, Rotate } = { ...inherited, ...dictionary };
    const passedOn = { Resources, MediaBox, CropBox, Rotate };
    stack.push({
      node,
      kids: store.array(innerNode.Kids),
      inherited: passedOn,
      pagesBefore: pages.length,
      nextKid: 0,
    });
  }
  if (pages.length === 0) throw damaged(store.label, 'it has no pages');
  return pages;
}

/** Fixes the `Count` of a page tree node. Some readers trust it, and would find too few or too many pages. */
function correctCount(store: ObjectStore, node: PdfObject, Count: number): void {
  if (node instanceof PdfRef && store.number(store.dictionary(node).Count) !== Count)
    store.update(node, { Count });
}

/**
 * Whether `value` is the catalog, a page or a page tree node. A damaged list of fields or annotations may
 * refer to these, and they must not be deleted with the list's items.
 */
export function holdsPages(store: ObjectStore, value: Value): boolean {
  const dictionary = store.dictionary(value);
  const type = store.name(dictionary.Type);
  return type === 'Page' || type === 'Pages' || dictionary === store.catalog;
}

/** Returns the items of a page's `Annots` array, unresolved. */
export function annotationsOf(store: ObjectStore, page: Value): readonly PdfObject[] {
  return store.array(store.dictionary(page).Annots);
}

/** Returns the page's dictionary, including the attributes that it inherits. */
export function pageDictionary(store: ObjectStore, { ref, inherited }: PageNode): PdfDictionary {
  return Object.assign(emptyDictionary(), inherited, store.dictionary(ref));
}

/** Reads a rectangle (7.9.5), whose two corners may come in either order. */
export function readRect(store: ObjectStore, value: Value): Rect {
  const corners = store.array(value);
  const x1 = store.number(corners[0]) ?? 0;
  const y1 = store.number(corners[1]) ?? 0;
  const x2 = store.number(corners[2]) ?? 0;
  const y2 = store.number(corners[3]) ?? 0;
  return { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
}

export function rectArray({ x, y, width, height }: Rect): number[] {
  return [x, y, x + width, y + height];
}

export function toRotation(degrees: number): Rotation {
  return (degrees % 90 === 0 ? ((degrees % 360) + 360) % 360 : 0) as Rotation;
}

export function geometryOf(store: ObjectStore, page: PdfDictionary): PageGeometry {
  const stated = readRect(store, page.MediaBox);
  const media = stated.width > 0 && stated.height > 0 ? stated : readRect(store, LETTER);
  const box = (page.CropBox && intersect(media, readRect(store, page.CropBox))) || media;
  const rotation = toRotation(store.number(page.Rotate) ?? 0);
  const unit = Math.abs(store.number(page.UserUnit) ?? 1) || 1;
  const isSideways = rotation % 180 !== 0;
  const toView = multiply(scaling(unit, unit), turnOf(box, rotation));
  return {
    width: (isSideways ? box.height : box.width) * unit,
    height: (isSideways ? box.width : box.height) * unit,
    rotation,
    box,
    toView,
    fromView: invert(toView),
  };
}

/** Returns a `geometryOf` for a run of pages, in which a page that is like the one before gets the same object. */
export function geometryReader(store: ObjectStore): (page: PdfDictionary) => PageGeometry {
  let last: PdfDictionary | undefined;
  let geometry: PageGeometry;
  return (page) => {
    const isLikeLast =
      last !== undefined &&
      page.MediaBox === last.MediaBox &&
      page.CropBox === last.CropBox &&
      page.Rotate === last.Rotate &&
      page.UserUnit === last.UserUnit;
    if (!isLikeLast) geometry = geometryOf(store, page);
    last = page;
    return geometry;
  };
}

/** Returns the matrix that turns a page's `box` upright, with its top left corner at the origin and y downwards. */
function turnOf({ x: left, y: bottom, width, height }: Rect, rotation: Rotation): Matrix {
  const right = left + width;
  const top = bottom + height;
  if (rotation === 90) return [0, 1, 1, 0, -bottom, -left];
  if (rotation === 180) return [-1, 0, 0, 1, right, -bottom];
  return rotation === 270 ? [0, -1, -1, 0, top, right] : [1, 0, 0, -1, -left, top];
}

export function geometryOfNode(store: ObjectStore, node: PageNode): PageGeometry {
  return geometryOf(store, pageDictionary(store, node));
}

/** Returns the overlap of two rectangles, or `undefined` if they share no area. */
export function intersect(a: Rect, b: Rect): Rect | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
