import type { Box } from '../box.js';
import type { Frame } from '../frame.js';
import { isRow } from '../sizing.js';
import { EPSILON, type ForcedBreak, type Region } from '../space.js';
import type { ColumnItem } from './column-item.js';

/**
 * Returns the forced break before a box. As in CSS, a break before a first child is a break before its
 * parent.
 */
export function breakBeforeOf(box: Box): ForcedBreak | false {
  const { breakBefore } = box.behavior;
  if (breakBefore || !box.hasBreak || box.kind !== 'container') return breakBefore;
  const first = box.formatting || box.hasStream || isRow(box.style) ? undefined : box.children.at(0);
  return first ? breakBeforeOf(first) : false;
}

/**
 * Returns the height that must follow an item on its page, for its own `minPresenceAhead` or its last
 * descendant's.
 */
function wantedAfter({ box, frame }: ColumnItem): number {
  return frame.resume ? 0 : Math.max(box.behavior.minPresenceAhead, frame.presenceAhead);
}

/** Whether a frame would keep something if its last part moved on. That part may lie within its only child. */
function hasSeveralParts({ children }: Frame): boolean {
  const only = children.length === 1 ? children[0].frame : undefined;
  return only ? only.presenceAhead > 0 && hasSeveralParts(only) : children.length > 1;
}

function bottomOf({ y, frame, marginBottom }: ColumnItem): number {
  return y + frame.height + marginBottom;
}

/**
 * The most consecutive boxes with `minPresenceAhead` that count as a stack of headings and move together. A
 * longer run is taken to be a list of rows, which may be split.
 */
export const MAX_CHAIN = 6;

/**
 * Returns how many of a column's items stay on this page, when the box `next` starts the next page. An item
 * moves if less than its `minPresenceAhead` is left below it. A heading also moves if nothing would follow it
 * on this page. `owed` is the height set aside for repeated boxes.
 */
export function findEarlierBreak(
  items: readonly ColumnItem[],
  next: Box | undefined,
  region: Region,
  owed: number,
  isResumed: boolean,
): number {
  const pageEnd = region.remaining - owed;
  let keep = items.length;
  let follower = next;
  let isFollowed = false;
  for (let position = items.length - 1; position >= 0; position--) {
    const item = items[position];
    const wanted = wantedAfter(item);
    const isRepetition = item.index < 0 && isResumed;
    const lacksSpace = pageEnd - bottomOf(item) < wanted - EPSILON;
    const moves =
      wanted > 0 &&
      !isRepetition &&
      (lacksSpace || (!isFollowed && isHeadingOf(follower, items, position, region)));
    if (moves) {
      // The first item on a page stays, because it would have no more space on the next page.
      const isFirst = !items.some(
        (other, index) => index < position && other.index >= 0 && other.frame.height > 0,
      );
      const canSplit = item.box.behavior.minPresenceAhead === 0 && hasSeveralParts(item.frame);
      if (isFirst && (region.isAtTop || region.mustProgress) && !canSplit)
        return isFollowed ? keep : items.length;
      keep = position;
      follower = item.box;
      isFollowed = false;
    } else if (item.index >= 0 && item.frame.height > 0) {
      isFollowed = true;
    }
  }
  return keep;
}

/**
 * Whether the item at `position` is a heading that must stay with the box `follower`. The alternative is one
 * of many similar rows, each of which only asks for space below itself.
 */
function isHeadingOf(
  follower: Box | undefined,
  items: readonly ColumnItem[],
  position: number,
  region: Region,
): boolean {
  const item = items[position];
  const { box } = item;
  if (box.semantics.defaultRole === 'H') return true;
  const wanted = box.behavior.minPresenceAhead;
  const isLikeFollower =
    wanted > 0 && wanted === follower?.behavior.minPresenceAhead && box.style === follower.style;
  if (isLikeFollower && !box.isParagraph) return false;

  let first = position;
  while (first > 0 && position - first < MAX_CHAIN && wantedAfter(items[first - 1]) > 0) first--;
  return position - first < MAX_CHAIN && item.y - items[first].y <= region.fresh / 4;
}

/** Returns the height that must still follow a finished column, for the `minPresenceAhead` of its last item. */
export function presenceAheadAtEnd(items: readonly ColumnItem[], bottom: number): number {
  const last = items.at(-1);
  return last ? Math.max(0, wantedAfter(last) - (bottom - bottomOf(last))) : 0;
}
