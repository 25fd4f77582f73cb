import type { Dataset } from './dataset.js';

/** Where a mark begins and ends on the axis of values. */
export type Span = readonly [from: number, to: number];

/** For each series and key. Stacked, positive values pile up from zero and negative ones down. */
export function spansOf({ keys, series }: Dataset, isStacked: boolean): (Span | undefined)[][] {
  const above = keys.map(() => 0);
  const below = keys.map(() => 0);
  return series.map(({ values }) =>
    values.map((value, row): Span | undefined => {
      if (value === undefined) return undefined;
      const pile = value < 0 ? below : above;
      const from = pile[row];
      if (isStacked) pile[row] += value;
      return [from, from + value];
    }),
  );
}

/** Whether the ends differ by no more than rounding, as 0.3 and 0.1 + 0.2 do. */
export function isFlat([least, most]: Span): boolean {
  return most - least <= Math.abs(most) * 1e-13;
}

/** `Math.min(...values)` would overflow the stack on a long list. */
export function extentOf(values: Iterable<number | undefined>): Span {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === undefined) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return [least, most];
}
