import { EPSILON, type Room } from '../space.js';
import type { ColumnItem } from './column-item.js';

/** The room that an item wants after itself, or that something at its end does. */
function wantedAfter({ box, frame }: ColumnItem): number {
  return frame.resume ? 0 : Math.max(box.behavior.minPresenceAhead, frame.presenceAhead);
}

function bottomOf({ y, frame, marginBottom }: ColumnItem): number {
  return y + frame.height + marginBottom;
}

/**
 * How many of a column's items stay on a page that ends after them. An item that wants something ahead
 * moves on if the page ends too soon after it, or if nothing follows it here.
 */
export function findEarlierBreak(
  items: readonly ColumnItem[],
  room: Room,
  owed: number,
  isResumed: boolean,
): number {
  const pageEnd = room.remaining - owed;
  let keep = items.length;
  let isFollowed = false;
  for (let position = items.length - 1; position >= 0; position--) {
    const item = items[position];
    const wanted = wantedAfter(item);
    const isRepetition = item.index < 0 && isResumed;
    if (wanted > 0 && !isRepetition && (!isFollowed || pageEnd - bottomOf(item) < wanted - EPSILON)) {
      // At the top of a page, moving on would gain nothing.
      const isFirst = !items.some(
        (other, index) => index < position && other.index >= 0 && other.frame.height > 0,
      );
      const canSplit = item.box.behavior.minPresenceAhead === 0 && item.frame.children.length > 1;
      if (isFirst && (room.isAtTop || room.mustProgress) && !canSplit)
        return isFollowed ? keep : items.length;
      keep = position;
      isFollowed = false;
    } else if (item.index >= 0 && item.frame.height > 0) {
      isFollowed = true;
    }
  }
  return keep;
}

/** What the items at the end of a finished column still want after it. */
export function presenceAheadAtEnd(items: readonly ColumnItem[], bottom: number): number {
  const last = items.at(-1);
  return last ? Math.max(0, wantedAfter(last) - (bottom - bottomOf(last))) : 0;
}
