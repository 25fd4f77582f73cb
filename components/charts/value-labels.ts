import type { ReactElement } from 'react';
import type { Surface } from './chart-box.js';
import type { Rect } from './lettering.js';

export interface ValueLabel {
  readonly text: string;
  /** Of its middle. */
  readonly x: number;
  readonly y: number;
  readonly color?: string;
}

/** Draws the labels that lie within the bounds and clear of the earlier ones. */
export function drawValueLabels(
  labels: readonly ValueLabel[],
  bounds: Rect,
  { text, ink }: Surface,
): ReactElement[] {
  const placed: (ValueLabel & { width: number })[] = [];
  const isWithin = (middle: number, size: number, start: number, length: number): boolean =>
    middle - size / 2 >= start - 0.01 && middle + size / 2 <= start + length + 0.01;
  for (const label of labels) {
    const width = text.width(label.text);
    const { x, y } = label;
    if (!isWithin(x, width, bounds.x, bounds.width) || !isWithin(y, text.size, bounds.y, bounds.height))
      continue;
    const collides = placed.some(
      (other) =>
        Math.abs(other.x - x) < (other.width + width) / 2 + text.size * 0.65 &&
        Math.abs(other.y - y) < text.size * 1.15,
    );
    if (!collides) placed.push({ ...label, width });
  }
  return placed.map(({ text: value, x, y, color = ink }) => text.draw(value, x, y, 'middle', { color }));
}
