// Sizes the rows of a grid, after the track sizing algorithm of CSS Grid.
import { sum } from '../../geometry.js';
import type { TrackSize } from '../../style/grid.js';
import { resolveLength } from '../../style/length.js';

/** The height of an item with its margins, and the rows that it covers. */
export interface Contribution {
  readonly row: number;
  readonly span: number;
  readonly height: number;
}

export interface RowSpace {
  readonly gap: number;
  /** The height that percentages refer to. */
  readonly percentHeight: number | undefined;
  /** The height that the rows should fill together, or 0. */
  readonly height: number;
  /** Whether the rows must not be taller than `height`, as far as their minimums allow. */
  readonly isDefinite: boolean;
  readonly stretchesAuto: boolean;
}

/** Returns the height of a row whose size does not depend on its content. */
export function fixedHeightOf(size: TrackSize, percentHeight: number | undefined): number | undefined {
  return size.fitsContent || size.min !== undefined ? undefined : resolveLength(size.length, percentHeight);
}

export function sizeRows(
  sizes: readonly TrackSize[],
  items: readonly Contribution[],
  space: RowSpace,
): number[] {
  const { gap, percentHeight } = space;
  const heights = sizes.map(({ length, min }) => resolveLength(length ?? min, percentHeight) ?? 0);
  const rows = [...sizes.keys()];
  const fractionOf = (row: number): number => sizes[row].fr ?? 0;
  // `minmax(0, 1fr)` lets a row be shorter than its content, if the grid has a height to keep.
  const canGrow = (row: number): boolean =>
    fixedHeightOf(sizes[row], percentHeight) === undefined &&
    !(space.isDefinite && sizes[row].fr && sizes[row].min !== undefined);

  for (const { row, span, height } of items.toSorted((a, b) => a.span - b.span)) {
    const covered = rows.slice(row, row + span);
    const lack = height - gap * (span - 1) - sum(covered.map((at) => heights[at]));
    const growing = covered.filter(canGrow);
    const flexible = growing.filter(fractionOf);
    if (lack > 0) share(heights, flexible.length > 0 ? flexible : growing, lack);
  }

  const available = space.height - gap * (rows.length - 1);
  const flexible = rows.filter(fractionOf);
  if (flexible.length > 0) {
    let unit = fractionFilling(available, heights, flexible, fractionOf);
    // Without a height to keep, a fraction is as large as the fullest row needs.
    if (!space.isDefinite) for (const row of flexible) unit = Math.max(unit, heights[row] / fractionOf(row));
    for (const row of flexible) heights[row] = Math.max(heights[row], unit * fractionOf(row));
  } else if (space.stretchesAuto && available > sum(heights)) {
    const autos = rows.filter(
      (row) => !sizes[row].isTight && resolveLength(sizes[row].length, percentHeight) === undefined,
    );
    share(heights, autos, available - sum(heights));
  }
  return heights;
}

/** Returns the size of `1fr` at which the rows fill `available`. A row that is taller already keeps its height. */
function fractionFilling(
  available: number,
  heights: readonly number[],
  flexible: readonly number[],
  fractionOf: (row: number) => number,
): number {
  const rigid = sum(heights) - sum(flexible.map((row) => heights[row]));
  const unit = (available - rigid) / sum(flexible.map(fractionOf));
  const growing = flexible.filter((row) => unit * fractionOf(row) >= heights[row]);
  if (growing.length === 0) return 0;
  return growing.length === flexible.length ? unit : fractionFilling(available, heights, growing, fractionOf);
}

function share(heights: number[], rows: readonly number[], extra: number): void {
  for (const row of rows) heights[row] += extra / rows.length;
}
