// In a browser, an absolute box that passes the end of a page continues on the next one. This does the same for the
// boxes from HTML whose containing block is the page.
import { isInPageArea } from '../absolute.js';
import type { Box } from '../box.js';
import type { LayoutContext } from '../context.js';
import type { Frame, Placed } from '../frame.js';
import { EPSILON, type Resume, type Space } from '../space.js';

/** An absolute box, or the rest of one, that waits for the next page. */
export interface Overflow {
  readonly box: Box;
  readonly space: Space;
  readonly x: number;
  /** How far below the top of the next page's area the box starts. */
  readonly offset: number;
  readonly token: Resume | undefined;
}

/**
 * Adds the boxes that earlier pages have left to `sheet`, and cuts its absolute boxes at the end of the page's area,
 * which lies between `top` and `bottom`. Returns what is left for the next page.
 */
export function flowAbsoluteBoxes(
  sheet: Frame,
  carried: readonly Overflow[],
  { top, bottom }: { top: number; bottom: number },
  context: LayoutContext,
): Overflow[] {
  const children: Placed[] = [];
  const left: Overflow[] = [];
  const place = (overflow: Overflow): void => {
    const { box, space, x, offset, token } = overflow;
    const remaining = bottom - top - offset;
    const isAtTop = offset <= EPSILON;
    const region = canSplit(box)
      ? { remaining, reserve: 0, fresh: bottom - top, isAtTop, mustProgress: isAtTop }
      : undefined;
    const frame = remaining > EPSILON ? context.layout(box, { ...space, region }, token) : undefined;
    if (!frame || frame.resume)
      left.push({ ...overflow, offset: Math.max(0, -remaining), token: frame?.resume });
    if (!frame) return;
    children.push({ frame, x, y: top + offset });
    sheet.traits |= frame.traits;
  };
  for (const placed of sheet.children) {
    const { frame, x, y } = placed;
    const { box, space } = frame;
    const passesEnd = y + frame.height > bottom + EPSILON || box.hasBreak;
    if (isInPageArea(box) && passesEnd && (canSplit(box) || startsLater(box, y - bottom)))
      place({ box, space, x, offset: y - top, token: undefined });
    else children.push(placed);
  }
  carried.forEach(place);
  sheet.children = children;
  return left;
}

/** A transformed box is not where layout has put it, and a box with a `bottom` is meant to end there. */
function canSplit({ hasText, style }: Box): boolean {
  return hasText && !style.transform && style.inset?.bottom === undefined;
}

/** Whether a box's `top` puts it on a later page. `distance` is how far it starts below the end of this one. */
function startsLater({ style }: Box, distance: number): boolean {
  return distance > -EPSILON && style.inset?.top !== undefined && !style.transform;
}
