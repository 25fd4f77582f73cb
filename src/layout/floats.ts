import type { Rect } from '../geometry.js';
import type { FlowStyle } from '../style/flow-style.js';
import type { Point } from '../style/shape.js';
import type { LineSpan } from '../text/line.js';

/** The margin box of a float, which other content must flow around. */
export interface Exclusion extends Rect {
  readonly side: 'left' | 'right';
  /** The `shapeOutside` polygon, from the top left of the margin box. Text keeps `shapeMargin` away from it. */
  readonly outline: readonly Point[] | undefined;
  readonly shapeMargin: number;
  /** Whether the float continues on the next page. */
  readonly goesOn: boolean;
}

const TOLERANCE = 0.01;

export function moveExclusions(exclusions: readonly Exclusion[], dx: number, dy: number): Exclusion[] {
  return exclusions.map((exclusion) => ({ ...exclusion, x: exclusion.x + dx, y: exclusion.y + dy }));
}

export function bottomOfFloats(exclusions: readonly Exclusion[], side: FlowStyle['clear'] = 'both'): number {
  let bottom = 0;
  for (const exclusion of exclusions) {
    if (side === 'both' || side === exclusion.side) bottom = Math.max(bottom, exclusion.y + exclusion.height);
  }
  return bottom;
}

/**
 * Returns the horizontal span that the floats leave free between `top` and `bottom`. With `followsShapes`, as
 * for text, the span reaches to the floats' outlines. Otherwise it ends at their margin boxes.
 */
export function freeSpan(
  exclusions: readonly Exclusion[],
  width: number,
  top: number,
  bottom: number,
  followsShapes: boolean,
): LineSpan {
  let left = 0;
  let right = width;
  for (const exclusion of exclusions) {
    const { x, y, outline, shapeMargin } = exclusion;
    if (bottom <= y + TOLERANCE || top >= y + exclusion.height - TOLERANCE) continue;
    const [from, to] =
      followsShapes && outline
        ? extentOf(outline, top - y - shapeMargin, bottom - y + shapeMargin)
        : [0, exclusion.width];
    if (exclusion.side === 'left') left = Math.max(left, x + Math.min(exclusion.width, to + shapeMargin));
    else right = Math.min(right, x + Math.max(0, from - shapeMargin));
  }
  return { left, width: right - left };
}

/** Returns the smallest and largest x of a polygon between two heights. */
function extentOf(outline: readonly Point[], top: number, bottom: number): [number, number] {
  let [from, to] = [Infinity, -Infinity];
  for (const [index, [x0, y0]] of outline.entries()) {
    const [x1, y1] = outline[(index + 1) % outline.length];
    const [upper, lower] = [Math.max(top, Math.min(y0, y1)), Math.min(bottom, Math.max(y0, y1))];
    if (upper > lower) continue;
    const xs = y0 === y1 ? [x0, x1] : [upper, lower].map((y) => x0 + ((x1 - x0) * (y - y0)) / (y1 - y0));
    from = Math.min(from, ...xs);
    to = Math.max(to, ...xs);
  }
  return [from, to];
}

/**
 * Returns the top left of a float's margin box: as high as possible from `top` on, and as far to its side as
 * possible. Its height does not matter, since no earlier float starts below it.
 */
export function findPlace(
  exclusions: readonly Exclusion[],
  side: FlowStyle['float'],
  width: number,
  top: number,
  areaWidth: number,
): { x: number; y: number } {
  const highest = Math.max(top, exclusions.at(-1)?.y ?? 0);
  const beside = exclusions.filter((other) => other.y + other.height > highest);
  const candidates = [highest, ...beside.map((other) => other.y + other.height).sort((a, b) => a - b)];
  const spanAt = (y: number): LineSpan => freeSpan(beside, areaWidth, y, Infinity, false);
  const needed = Math.min(width, areaWidth) - TOLERANCE;
  const y = candidates.find((at) => spanAt(at).width >= needed) ?? (candidates.at(-1) as number);
  const span = spanAt(y);
  return { x: side === 'right' ? span.left + span.width - width : span.left, y };
}
