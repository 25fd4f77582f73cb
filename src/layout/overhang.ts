import { resolveLength } from '../style/length.js';
import type { Style } from '../style/style.js';
import { shareBefore } from '../text/line.js';
import { isRow } from './sizing.js';

/** The free space on each side of some content, up to the nearest edge that an overlong word must not cross. */
export interface Clearance {
  readonly left: number;
  readonly right: number;
  /** Whether that edge belongs to a table cell. Otherwise it belongs to the page, or to a box that clips. */
  readonly isCell: boolean;
}

/** Returns the clearance inside a box whose edge must not be crossed: its padding, with percentages as 0. */
export function clearanceOf({ padding: { left, right } }: Style, isCell: boolean): Clearance {
  return { left: resolveLength(left, undefined) ?? 0, right: resolveLength(right, undefined) ?? 0, isCell };
}

/**
 * Returns the clearance of a box's content, given that of the box. It is `undefined` if no edge is known to
 * be near.
 */
export function clearanceInside(outer: Clearance | undefined, style: Style): Clearance | undefined {
  if (style.overflow === 'hidden') return clearanceOf(style, outer?.isCell === true);
  if (!outer || (!outer.isCell && (isRow(style) || style.width !== undefined))) return undefined;
  if (style.padding.left === 0 && style.padding.right === 0) return outer;
  const own = clearanceOf(style, outer.isCell);
  return { ...own, left: outer.left + own.left, right: outer.right + own.right };
}

/**
 * Returns how many points wider than its box a line may be. A line overhangs on the side it is not aligned
 * to. Returns `undefined` if no edge is near.
 */
export function overhangIn(
  clearance: Clearance | undefined,
  { text, textOverflow }: Style,
): number | undefined {
  // A style that asks for an ellipsis wants the text to stay inside its box.
  if (textOverflow === 'ellipsis') return 0;
  if (!clearance) return undefined;
  const share = shareBefore(text);
  if (share === 0) return clearance.right;
  return share === 1 ? clearance.left : 2 * Math.min(clearance.left, clearance.right);
}
