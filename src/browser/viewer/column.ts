import type { Rect, Size } from '../../geometry.js';
import type { Spot } from './reader.js';

/** Where the pages lie when they are stacked at one scale. All results are CSS pixels. */
export class Column {
  readonly rects: Rect[] = [];
  readonly width: number;
  readonly height: number;
  /** CSS pixels per point. */
  readonly scale: number;
  /** The space around and between the pages. */
  readonly gap: number;

  /** Without a `scale`, the widest page fits `viewWidth`, up to the scale `largest`. */
  constructor(sizes: readonly Size[], viewWidth: number, scale: number | undefined, largest: number) {
    const widest = sizes.reduce((most, { width }) => Math.max(most, width), 1);
    this.gap = viewWidth < 600 ? 10 : 24;
    this.scale = scale ?? Math.min(largest, Math.max(1, viewWidth - 2 * this.gap) / widest);
    this.width = Math.max(viewWidth, Math.round(widest * this.scale) + 2 * this.gap);
    let y = this.gap;
    for (const size of sizes) {
      const [width, height] = [size.width, size.height].map((side) => Math.round(side * this.scale));
      this.rects.push({ x: Math.round((this.width - width) / 2), y, width, height });
      y += height + this.gap;
    }
    this.height = y;
  }

  /** The index of the page at a height. The gap above a page belongs to it. */
  indexAt(y: number): number {
    let [low, high] = [0, this.rects.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.rects[middle].y - this.gap <= y) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  spotAt(x: number, y: number): Spot {
    const index = this.indexAt(y);
    const page = this.rects[index];
    return { index, x: (x - page.x) / this.scale, y: (y - page.y) / this.scale };
  }

  /** A spot on a page past the last is taken to be on the last. */
  pointOf({ index, x, y }: Spot): { x: number; y: number } {
    const page = this.rects[Math.min(index, this.rects.length - 1)];
    return { x: page.x + x * this.scale, y: page.y + y * this.scale };
  }
}
