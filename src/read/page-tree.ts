import { PlatenError } from '../errors.js';
import { type Matrix, multiply, type Rect, scaling, type Size } from '../geometry.js';
import { limitExceeded } from '../limits.js';
import { isDictionary } from '../pdf/inspect.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../pdf/objects.js';
import type { ObjectStore, Value } from './object-store.js';
import { damaged } from './problems.js';

/** Clockwise, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;

export interface PageNode {
  readonly ref: PdfRef;
  /** What the page takes from its ancestors (ISO 32000-1, 7.7.3.4). */
  readonly inherited: PdfDictionary;
}

/** A page as a viewer shows it: cropped, rotated, and measured in points. */
export interface PageGeometry extends Size {
  readonly rotation: Rotation;
  /** The part of the page's default space that shows. */
  readonly box: Rect;
  /** From the page's default space to one that starts at the top left of what shows, with y downwards. */
  readonly toView: Matrix;
}

interface Visit {
  readonly node: PdfObject;
  readonly inherited: PdfDictionary;
  /** Set on the second visit to a node, after its kids. */
  readonly pagesBefore?: number;
}

const LETTER = [0, 0, 612, 792];

export function readPageTree(store: ObjectStore): PageNode[] {
  const pages: PageNode[] = [];
  const seen = new Set<Value>();
  const stack: Visit[] = [{ node: store.catalog.Pages as PdfObject, inherited: { MediaBox: LETTER } }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { node, inherited, pagesBefore } = next;
    if (pagesBefore !== undefined) {
      correctCount(store, node, pages.length - pagesBefore);
      continue;
    }
    const dictionary = store.resolve(node);
    if (node === null) continue;
    if (!isDictionary(dictionary)) throw damaged(store.label, `page ${pages.length + 1} is missing`);
    const type = store.name(dictionary.Type);
    // Viewers put up with a wrong or missing type, but an annotation or a font is no page.
    const isOther = type === undefined ? dictionary.Subtype !== undefined : !type.startsWith('Page');
    if (isOther && !(dictionary.Kids ?? dictionary.Contents ?? dictionary.MediaBox))
      throw damaged(store.label, `page ${pages.length + 1} is missing`);
    if (type === 'Page' || (type !== 'Pages' && dictionary.Kids === undefined)) {
      // A page that is listed twice, or has no number of its own, gets one so that edits can tell it apart.
      const isOwn = node instanceof PdfRef && !seen.has(dictionary);
      pages.push({ ref: isOwn ? node : store.writer.write(dictionary), inherited });
      seen.add(dictionary);
      // Other readers would take it for a branch of the tree.
      if (isOwn && dictionary.Kids !== undefined) store.update(node, { Kids: undefined });
      if (pages.length <= store.limits.pages) continue;
      throw limitExceeded(store.limits, 'pages', `There are more pages in ${store.label}`);
    }
    if (seen.has(dictionary)) {
      const message = `Cannot open ${store.label}: its page tree leads back into itself. Get it again from its source.`;
      throw new PlatenError('pdf-page-tree-cyclic', message);
    }
    seen.add(dictionary);
    const { Resources, MediaBox, CropBox, Rotate } = { ...inherited, ...dictionary };
    const passedOn = { Resources, MediaBox, CropBox, Rotate };
    stack.push({ node, inherited, pagesBefore: pages.length });
    for (const kid of store.array(dictionary.Kids).toReversed())
      stack.push({ node: kid, inherited: passedOn });
  }
  if (pages.length === 0) throw damaged(store.label, 'it has no pages');
  return pages;
}

/** Some readers go by `Count`, and would miss pages of the saved file or look for more. */
function correctCount(store: ObjectStore, node: PdfObject, Count: number): void {
  if (node instanceof PdfRef && store.number(store.dictionary(node).Count) !== Count)
    store.update(node, { Count });
}

/** A damaged list of fields or annotations may name these, which must not be deleted with it. */
export function holdsPages(store: ObjectStore, value: Value): boolean {
  const dictionary = store.dictionary(value);
  return dictionary === store.catalog || /^Pages?$/.test(store.name(dictionary.Type) ?? '');
}

/** The page's dictionary, with what it inherits. */
export function pageDictionary(store: ObjectStore, { ref, inherited }: PageNode): PdfDictionary {
  return { ...inherited, ...store.dictionary(ref) };
}

/** A rectangle (7.9.5), whose corners may come in any order. */
export function readRect(store: ObjectStore, value: Value): Rect {
  const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = store.numbers(value);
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
  const box = intersect(media, readRect(store, page.CropBox)) ?? media;
  const rotation = toRotation(store.number(page.Rotate) ?? 0);
  const unit = Math.abs(store.number(page.UserUnit) ?? 1) || 1;
  const [left, bottom, right, top] = rectArray(box);
  const turns: Record<Rotation, Matrix> = {
    0: [1, 0, 0, -1, -left, top],
    90: [0, 1, 1, 0, -bottom, -left],
    180: [-1, 0, 0, 1, right, -bottom],
    270: [0, -1, -1, 0, top, right],
  };
  const isSideways = rotation % 180 !== 0;
  return {
    width: (isSideways ? box.height : box.width) * unit,
    height: (isSideways ? box.width : box.height) * unit,
    rotation,
    box,
    toView: multiply(scaling(unit, unit), turns[rotation]),
  };
}

export function geometryOfNode(store: ObjectStore, node: PageNode): PageGeometry {
  return geometryOf(store, pageDictionary(store, node));
}

/** `undefined` if they share no area. */
export function intersect(a: Rect, b: Rect): Rect | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
