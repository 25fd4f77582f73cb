import type { Rect, Size } from '../../geometry.js';
import type { Spot } from './reader.js';

/** Where the pages lie when they are stacked. All results are CSS pixels. */
export class Column {
  readonly rects: Rect[] = [];
  readonly width: number;
  readonly height: number;
  /** The CSS pixels per point of each page. */
  readonly scales: number[];
  /** The space around and between the pages. */
  readonly gap: number;

  /** Without a `scale`, each page fits `viewWidth`, up to the scale `largest`, so a wide one shrinks no other. */
  constructor(sizes: readonly Size[], viewWidth: number, scale: number | undefined, largest: number) {
    this.gap = viewWidth < 600 ? 10 : 24;
    const space = Math.max(1, viewWidth - 2 * this.gap);
    this.scales = sizes.map(({ width }) => scale ?? Math.min(largest, space / width));
    const widest = sizes.reduce((most, { width }, index) => Math.max(most, width * this.scales[index]), 1);
    this.width = Math.max(viewWidth, Math.round(widest) + 2 * this.gap);
    let y = this.gap;
    for (const [index, size] of sizes.entries()) {
      const [width, height] = [size.width, size.height].map((side) => Math.round(side * this.scales[index]));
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
    const [page, scale] = [this.rects[index], this.scales[index]];
    return { index, x: (x - page.x) / scale, y: (y - page.y) / scale };
  }

  /** A spot on a page past the last is taken to be on the last. */
  pointOf({ index, x, y }: Spot): { x: number; y: number } {
    const at = Math.min(index, this.rects.length - 1);
    const [page, scale] = [this.rects[at], this.scales[at]];
    return { x: page.x + x * scale, y: page.y + y * scale };
  }
}
