// Column widths by the automatic and the fixed algorithm of CSS (CSS Tables 3, 3.8 and 3.9), for a table with a
// `tableLayout`. Unlike in Platen's own algorithm, the widths of cells count, and a stated width is a preference.
import { sum } from '../../geometry.js';
import type { TrackSize } from '../../style/grid.js';
import type { Length } from '../../style/length.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { Box } from '../box.js';
import type { LayoutContext } from '../context.js';
import { boxModelOf, clampWidth } from '../sizing.js';
import type { Cell } from './row.js';

export interface Column {
  min: number;
  max: number;
  /** The share of the table's width that the column asks for, from 0 to 1. */
  share: number;
  /** Whether the column, or a cell in it, has a width in points. */
  isConstrained: boolean;
}

/** A width in points that stands for an unlimited one. It is wider than any page. */
const UNLIMITED = 20_000;

function columnOf(width: Length | undefined): Column {
  const points = typeof width === 'number' ? width : 0;
  const share = typeof width === 'object' ? width.percent / 100 : 0;
  return { min: 0, max: points, share, isConstrained: points > 0 };
}

/** Measures the columns of the automatic algorithm. `cells` are sorted by their `colSpan`. */
export function measureAutomatic(
  sizes: readonly TrackSize[],
  cells: readonly Cell[],
  gap: number,
  context: LayoutContext,
): Column[] {
  const columns = sizes.map(({ length }) => columnOf(length));
  for (const { box, column, colSpan } of cells) {
    const cell = measureCell(box, context);
    if (colSpan === 1) addCell(columns[column], cell);
    else addSpanningCell(columns.slice(column, column + colSpan), cell, gap);
  }
  let left = 1;
  for (const column of columns) {
    column.share = Math.min(column.share, left);
    left -= column.share;
  }
  return columns;
}

function measureCell(box: Box, context: LayoutContext): Column {
  const { style } = box;
  const { pageWidth } = context;
  const query = { available: pageWidth, parentWidth: pageWidth, parentHeight: undefined };
  const content = context.measure(box, query);
  const cell = columnOf(style.width);
  cell.min = clampWidth(style, content.min, pageWidth);
  // Columns share the width in proportion to their max-content widths, so text that is wider than the page is
  // measured again with no limit.
  const isLimited = !cell.isConstrained && content.max >= pageWidth - 1;
  const max = isLimited ? context.measure(box, { ...query, available: UNLIMITED }).max : content.max;
  cell.max = Math.max(cell.min, clampWidth(style, cell.isConstrained ? cell.max : max, pageWidth));
  return cell;
}

function addCell(column: Column, cell: Column): void {
  column.min = Math.max(column.min, cell.min);
  column.share = Math.max(column.share, cell.share);
  if (cell.isConstrained === column.isConstrained) column.max = Math.max(column.max, cell.max);
  else if (cell.isConstrained) column.max = cell.max;
  column.isConstrained ||= cell.isConstrained;
  column.max = Math.max(column.max, column.min);
}

/** Widens the columns that a cell spans until together they reach its percentage and its min and max widths. */
function addSpanningCell(columns: readonly Column[], cell: Column, gap: number): void {
  const lack = cell.share - sum(columns.map(({ share }) => share));
  const others = lack > 0 ? columns.filter(({ share }) => share === 0) : [];
  const total = sum(others.map(({ max }) => max));
  for (const column of others) column.share = lack * (total > 0 ? column.max / total : 1 / others.length);

  for (const key of ['min', 'max'] as const) {
    const wanted = cell[key] - gap * (columns.length - 1);
    if (wanted <= sum(columns.map((column) => column[key]))) continue;
    const widths = distribute(columns, wanted);
    for (const [index, column] of columns.entries()) {
      column[key] = Math.max(column[key], widths[index]);
      column.max = Math.max(column.max, column.min);
    }
  }
}

/** Measures the columns of the fixed algorithm, in which only stated widths and the first row count. */
export function measureFixed(sizes: readonly TrackSize[], firstRow: readonly Cell[], gap: number): Column[] {
  const columns = sizes.map(({ length }) => columnOf(length));
  for (const { box, column, colSpan } of firstRow) {
    const { max, share, isConstrained } = columnOf(box.style.width);
    const points = Math.max(max, boxModelOf(box.style, 0).edgeWidth) - gap * (colSpan - 1);
    for (let at = column; at < column + colSpan; at++) {
      if (sizes[at].length !== undefined) continue;
      columns[at] = {
        min: 0,
        max: isConstrained ? points / colSpan : 0,
        share: share / colSpan,
        isConstrained,
      };
    }
  }
  return columns;
}

/** Returns the min-content and max-content widths of all columns together. */
export function totalOf(columns: readonly Column[]): ContentWidths {
  // The table must be so wide that each percentage holds its column's content, and the rest holds the others.
  const rest = sum(columns.map(({ share, max }) => (share > 0 ? 0 : max)));
  const restShare = Math.max(1 - sum(columns.map(({ share }) => share)), 1e-6);
  const needs = columns.map(({ share, max }) => (share > 0 ? max / share : 0));
  return {
    min: sum(columns.map(({ min }) => min)),
    max: Math.max(sum(columns.map(({ max }) => max)), rest / restShare, ...needs),
  };
}

/**
 * Divides `total` among the columns of the automatic algorithm. From their minimums, first the percentages grow to
 * what they ask for, then the constrained columns, and then all others.
 */
export function distribute(columns: readonly Column[], total: number): number[] {
  const guessWith = (grows: (column: Column) => boolean): number[] =>
    columns.map((column) => {
      if (column.share > 0) return Math.max(column.min, column.share * total);
      return grows(column) ? column.max : column.min;
    });
  let lower = columns.map(({ min }) => min);
  if (sum(lower) >= total) return narrowWidest(lower, total);
  for (const grows of [() => false, ({ isConstrained }: Column) => isConstrained, () => true]) {
    const upper = guessWith(grows);
    const progress = (total - sum(lower)) / (sum(upper) - sum(lower));
    if (sum(upper) >= total) return lower.map((width, index) => width + (upper[index] - width) * progress);
    lower = upper;
  }
  return withExcess(lower, total, [
    columns.map((column) => (isAutomatic(column) ? column.max : 0)),
    columns.map((column) => Number(isAutomatic(column))),
    columns.map(({ share, max }) => (share > 0 ? 0 : max)),
    columns.map(({ share }) => share),
  ]);
}

/** Divides `total` among the columns of the fixed algorithm. Those with no width share equally what is left. */
export function distributeFixed(columns: readonly Column[], total: number): number[] {
  const points = columns.map(({ max }) => max);
  if (sum(points) >= total) return points.map((width) => (width * total) / (sum(points) || 1));
  const shares = columns.map(({ share }) => share);
  const base = Math.min(total, (total - sum(points)) / sum(shares));
  const widths = points.map((width, index) => width + shares[index] * base);
  return withExcess(widths, total, [columns.map((column) => Number(isAutomatic(column))), points, shares]);
}

function isAutomatic({ share, isConstrained }: Column): boolean {
  return share === 0 && !isConstrained;
}

/** Widens the columns to `total`, by the first set of weights that are not all 0. */
function withExcess(widths: readonly number[], total: number, choices: readonly number[][]): number[] {
  const weights = choices.find((choice) => sum(choice) > 0) ?? widths.map(() => 1);
  const unit = (total - sum(widths)) / sum(weights);
  return widths.map((width, index) => width + weights[index] * unit);
}

/** Narrows the widest columns until all fit in `total`. A browser lets them overflow, which paper would cut off. */
function narrowWidest(widths: readonly number[], total: number): number[] {
  let left = total;
  let limit = Infinity;
  for (const [index, width] of widths.toSorted((a, b) => a - b).entries()) {
    limit = left / (widths.length - index);
    if (width > limit) break;
    left -= width;
  }
  return widths.map((width) => Math.min(width, limit));
}
