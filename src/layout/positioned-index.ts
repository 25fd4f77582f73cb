import type { Box } from './box.js';

/** Fewer boxes are quicker to look through for each page than to index. */
const MIN_INDEXED = 64;

interface Index {
  /** Places in the list of boxes. */
  readonly fixed: readonly number[];
  readonly byOffset: readonly number[];
}

const indexes = new WeakMap<readonly Box[], Index>();

/** How far below the top of its containing block a box starts, where its style says so in points. */
export function offsetOf({ style }: Box): number {
  const top = style.inset?.top;
  return typeof top === 'number' ? Math.max(0, top) : 0;
}

/** Of a container's absolute boxes, in their order, at least those that are fixed or start from `top` to `bottom`. */
export function positionedBetween(boxes: readonly Box[], top: number, bottom: number): readonly Box[] {
  if (boxes.length < MIN_INDEXED) return boxes;
  const { fixed, byOffset } = indexOf(boxes);
  const countAbove = (offset: number): number => {
    let low = 0;
    for (let high = byOffset.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (offsetOf(boxes[byOffset[middle]]) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const places = [...fixed, ...byOffset.slice(countAbove(top), countAbove(bottom))];
  return places.sort((a, b) => a - b).map((place) => boxes[place]);
}

function indexOf(boxes: readonly Box[]): Index {
  let index = indexes.get(boxes);
  if (!index) {
    const places = [...boxes.keys()];
    const isFixed = (place: number): boolean => boxes[place].behavior.fixed;
    const byOffset = places.filter((place) => !isFixed(place));
    byOffset.sort((a, b) => offsetOf(boxes[a]) - offsetOf(boxes[b]));
    index = { fixed: places.filter(isFixed), byOffset };
    indexes.set(boxes, index);
  }
  return index;
}
