// In a browser, an absolute box that passes the end of a page continues on the next one. This does the same for the
// boxes from HTML.
import { isInPageArea } from '../absolute.js';
import type { Box } from '../box.js';
import type { LayoutContext } from '../context.js';
import { type Frame, type Placed, Trait } from '../frame.js';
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
  const left: Overflow[] = [];
  const place = (overflow: Overflow): Placed[] => {
    const { box, space, x, offset, token } = overflow;
    const remaining = bottom - top - offset;
    const isAtTop = offset <= EPSILON;
    const region = canSplit(box)
      ? { remaining, reserve: 0, fresh: bottom - top, isAtTop, mustProgress: isAtTop }
      : undefined;
    const frame = remaining > EPSILON ? context.layout(box, { ...space, region }, token) : undefined;
    if (!frame || frame.resume)
      left.push({ ...overflow, offset: Math.max(0, -remaining), token: frame?.resume });
    if (!frame) return [];
    sheet.traits |= frame.traits;
    return [{ frame, x, y: top + offset }];
  };
  /** Returns the children of a frame that lies at `dx` and `dy` on the sheet, with the absolute ones cut. */
  const cutWithin = (parent: Frame, dx: number, dy: number): Placed[] =>
    parent.children.flatMap((placed) => {
      const { frame } = placed;
      const { box, space } = frame;
      const [x, y] = [dx + placed.x, dy + placed.y];
      const passesEnd = y + frame.height > bottom + EPSILON || box.hasBreak;
      if (
        isInPageArea(box) &&
        passesEnd &&
        (canSplit(box) || (parent === sheet && startsLater(box, y - bottom)))
      ) {
        const parts = place({ box, space, x, offset: y - top, token: undefined });
        return parts.map((part) => ({ frame: part.frame, x: placed.x, y: placed.y }));
      }
      if (!(frame.traits & Trait.HoldsAbsoluteText) || placed.redraw || !letsContentOut(box)) return placed;
      const cut = frame.copy();
      cut.children = cutWithin(frame, x, y);
      return { ...placed, frame: cut };
    });
  sheet.children = [...cutWithin(sheet, 0, 0), ...carried.flatMap(place)];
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

/** Whether what passes the end of the page in a box would look the same outside that box, on the next page. */
function letsContentOut({ style, behavior }: Box): boolean {
  return style.overflow !== 'hidden' && !style.transform && style.text.opacity === 1 && !behavior.fixed;
}
