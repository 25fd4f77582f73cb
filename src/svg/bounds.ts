import {
  IDENTITY,
  type Matrix,
  multiply,
  type Rect,
  transformRect,
  union as unionOfRects,
} from '../geometry.js';
import type { DrawingItem, Stroke, TextItem } from './items.js';
import { pathBounds, transformPath } from './path.js';

export const NO_BOUNDS: Rect = { x: 0, y: 0, width: 0, height: 0 };

/**
 * Which bounds to compute. `fill` covers the geometry alone, and `stroke` adds half the stroke width. `ink`
 * is a generous estimate that also covers mitres, caps and overhanging glyphs.
 */
type BoundsKind = 'fill' | 'stroke' | 'ink';

/** Returns the rectangle around the items, ignoring their clips, or `undefined` if there are no items. */
export function boundsOf(
  items: readonly DrawingItem[],
  kind: BoundsKind,
  matrix = IDENTITY,
): Rect | undefined {
  let bounds: Rect | undefined;
  for (const item of items) bounds = union(bounds, itemBounds(item, kind, matrix));
  return bounds;
}

/**
 * Returns a group's bounding box as browsers compute it, from the transformed boxes of its children. Around a rotated
 * shape that is larger than the rectangle of `boundsOf`.
 */
export function groupBox(items: readonly DrawingItem[]): Rect | undefined {
  const boxes = items.map((item) => {
    const box = item.kind === 'group' ? groupBox(item.items) : boundsOf([item], 'fill');
    return box && item.kind === 'group' && item.transform ? transformRect(item.transform, box) : box;
  });
  return boxes.reduce(union, undefined);
}

export function union(a: Rect | undefined, b: Rect | undefined): Rect | undefined {
  return a && b ? unionOfRects(a, b) : (a ?? b);
}

/** Moves the left and right edges outwards by `dx`, and the top and bottom edges by `dy`. */
export function grow({ x, y, width, height }: Rect, dx: number, dy: number): Rect {
  return { x: x - dx, y: y - dy, width: Math.max(0, width + 2 * dx), height: Math.max(0, height + 2 * dy) };
}

export function textBounds({ x, y, run }: Pick<TextItem, 'x' | 'y' | 'run'>): Rect {
  const { ascent, descent } = run.font.face.metrics;
  return { x, y: y - ascent * run.fontSize, width: run.width, height: (ascent + descent) * run.fontSize };
}

function itemBounds(item: DrawingItem, kind: BoundsKind, matrix: Matrix): Rect | undefined {
  if (item.kind === 'group' && item.filter && kind === 'ink')
    return transformRect(matrix, item.filter.region);
  if (item.kind === 'group') return boundsOf(item.items, kind, multiply(matrix, item.transform ?? IDENTITY));
  if (item.kind === 'image') return transformRect(matrix, item.rect);

  const isPath = item.kind === 'path';
  const bounds = isPath
    ? pathBounds(transformPath(item.path, matrix))
    : transformRect(matrix, textBounds(item));
  if (!bounds || kind === 'fill') return bounds;
  // Glyphs can extend beyond their advance width and the font's ascent, so `ink` allows one font size more.
  const overhang = !isPath && kind === 'ink' ? item.run.fontSize : 0;
  const reach = overhang + (item.stroke ? reachOf(item.stroke, kind) : 0);
  const dx = reach * (item.stroke?.isNonScaling ? 1 : Math.hypot(matrix[0], matrix[2]));
  const dy = reach * (item.stroke?.isNonScaling ? 1 : Math.hypot(matrix[1], matrix[3]));
  return grow(bounds, dx, dy);
}

/** Returns how far a stroke extends beyond its path. */
function reachOf({ width, lineJoin, miterLimit }: Stroke, kind: BoundsKind): number {
  if (kind === 'stroke') return width / 2;
  return (width / 2) * Math.max(Math.SQRT2, lineJoin === 'miter' ? miterLimit : 1);
}
