import { sum } from '../../geometry.js';
import { type Origin, PlatenError } from '../../errors.js';
import type { TrackSize } from '../../style/grid.js';
import { type Length, resolveLength } from '../../style/length.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { LayoutContext } from '../context.js';
import type { Track } from '../flex/row-line.js';
import { boxModelOf, clampWidth } from '../sizing.js';
import type { Cell } from './row.js';

export interface TracksSetup {
  readonly origin: Origin;
  /** The stated column sizes. If they are `undefined`, there are as many `auto` columns as the rows need. */
  readonly sizes: readonly TrackSize[] | undefined;
  readonly gap: Length;
  /** Whether the columns fill the box even if none is an `fr`. */
  readonly stretches: boolean;
  readonly isMirrored: boolean;
}

/** Returns the cells that are measured to size the columns. May throw `Pending`. */
export type SampleCells = (context: LayoutContext) => Iterable<Cell>;

const NO_CONTENT: ContentWidths = { min: 0, max: 0 };
/** Columns may be this many points too wide without a warning, since users round the widths that they state. */
export const TOLERANCE = 1;

export function spanPastLastColumn({ box, column, colSpan }: Cell, count: number): PlatenError {
  const place =
    colSpan === 1 ? `stands in column ${column + 1}` : `spans columns ${column + 1} to ${column + colSpan}`;
  const message = `It ${place}, past the last column: there are ${count}. Check colSpan and rowSpan, or add a column.`;
  return new PlatenError('invalid-table', message, { origin: box.origin });
}

/**
 * The columns of a table or a grid. Their content is measured once, so they have the same widths on every
 * page.
 */
export class Tracks {
  readonly #setup: TracksSetup;
  sample: SampleCells | undefined = undefined;
  #measured: { sizes: readonly TrackSize[]; content: readonly ContentWidths[] } | undefined;
  #last: { width: number; columns: readonly Track[] } | undefined;

  constructor(setup: TracksSetup) {
    this.#setup = setup;
  }

  get count(): number {
    return this.#measured?.sizes.length ?? 0;
  }

  get isMirrored(): boolean {
    return this.#setup.isMirrored;
  }

  get sizes(): readonly TrackSize[] | undefined {
    return this.#setup.sizes;
  }

  gapIn(width: number): number {
    return resolveLength(this.#setup.gap, width);
  }

  /** Whether a column gets a share of the table's width whatever its content needs. */
  isUnmeasuredShare(column: number): boolean {
    const size = this.sizes?.[column];
    return size !== undefined && !followsContent(size) && typeof size.length !== 'number';
  }

  measure(available: number, context: LayoutContext): ContentWidths {
    const { sizes, content } = this.#measure(context);
    const gaps = this.#gaps(sizes.length, available);
    const bounds = boundsOf(sizes, content, available - gaps);
    const isRelative = (size: TrackSize): boolean => typeof size.length === 'object';
    const min =
      gaps +
      sum(bounds.map((bound, index) => (isRelative(sizes[index]) && isRigid(sizes[index]) ? 0 : bound.min)));
    const fills = sizes.some((size) => size.fr !== undefined || isRelative(size));
    return { min, max: Math.min(available, fills ? available : gaps + sum(bounds.map(({ max }) => max))) };
  }

  /** Returns the position and width of each column, in logical order, for a content box of `width`. */
  columnsIn(width: number, context: LayoutContext): readonly Track[] {
    if (this.#last?.width === width) return this.#last.columns;
    const widths = this.widthsIn(width, context);
    this.checkNarrowing(widths, Math.max(0, width - this.#gaps(widths.length, width)), context);
    return this.fix(width, widths);
  }

  /** Gives the columns these `widths` in a content box of `width`, and returns them. */
  fix(width: number, widths: readonly number[]): readonly Track[] {
    this.#last = { width, columns: placeTracks(widths, this.gapIn(width), width, this.isMirrored) };
    return this.#last.columns;
  }

  /** Divides a content box of `width` among the columns. */
  widthsIn(width: number, context: LayoutContext): number[] {
    const { sizes, content } = this.#measure(context);
    const total = Math.max(0, width - this.#gaps(sizes.length, width));
    return sizeTracks(sizes, boundsOf(sizes, content, total), total, this.#setup.stretches);
  }

  /** Warns if the columns needed more than the `total` that they have shared. */
  protected checkNarrowing(_widths: readonly number[], total: number, context: LayoutContext): void {
    const { sizes, content } = this.#measure(context);
    const needed = sum(boundsOf(sizes, content, total).map(({ min }) => min));
    warnOfNarrowing(needed, total, this.#setup.origin, context);
  }

  #gaps(count: number, width: number): number {
    return this.gapIn(width) * Math.max(0, count - 1);
  }

  #measure(context: LayoutContext): { sizes: readonly TrackSize[]; content: readonly ContentWidths[] } {
    if (this.#measured) return this.#measured;
    const stated = this.#setup.sizes;
    const cells = stated?.some(followsContent) === false ? [] : [...(this.sample?.(context) ?? [])];
    const count = cells.reduce((most, cell) => Math.max(most, cell.column + cell.colSpan), 0);
    const sizes = stated ?? Array.from({ length: count }, () => ({}));
    const content = sizes.map(() => NO_CONTENT);
    // Cells that span columns are measured last, and add only the width that those columns still lack.
    cells.sort((a, b) => a.colSpan - b.colSpan);
    for (const cell of cells) addCell(content, sizes, cell, context);
    this.#measured = { sizes, content };
    return this.#measured;
  }
}

export function warnOfNarrowing(
  needed: number,
  total: number,
  origin: Origin,
  { resources }: LayoutContext,
): void {
  if (needed <= total + TOLERANCE) return;
  const message =
    `Its columns need ${Math.round(needed)} pt and are too wide for the ${Math.round(total)} pt that there are, ` +
    'so they are narrowed. Take narrower columns, a smaller font or a wider page.';
  resources.warn('content-overflow', message, origin);
}

/** Puts columns of the given `sizes` side by side in a content box of `width`. */
function placeTracks(sizes: readonly number[], gap: number, width: number, isMirrored: boolean): Track[] {
  let start = 0;
  return sizes.map((size) => {
    const x = isMirrored ? width - start - size : start;
    start += size + gap;
    return { x, width: size, isSizedByContent: false };
  });
}

function addCell(
  content: ContentWidths[],
  sizes: readonly TrackSize[],
  cell: Cell,
  context: LayoutContext,
): void {
  const { column, colSpan } = cell;
  if (colSpan === 1) {
    if (isRigid(sizes[column])) return;
    const [own, known] = [widthsOf(cell, context), content[column]];
    content[column] = { min: Math.max(own.min, known.min), max: Math.max(own.max, known.max) };
    return;
  }
  const spanned = Array.from({ length: colSpan }, (_, index) => column + index);
  const autos = spanned.filter((index) => isAuto(sizes[index]));
  const growing = autos.length > 0 ? autos : spanned.filter((index) => sizes[index].fitsContent);
  if (growing.length === 0 || spanned.some((index) => sizes[index].fr && !sizes[index].fitsContent)) return;
  const own = widthsOf(cell, context);
  const lack = (key: keyof ContentWidths): number => {
    const given = spanned.map(
      (index) =>
        (isRigid(sizes[index]) ? resolveLength(sizes[index].length, undefined) : undefined) ??
        content[index][key],
    );
    return Math.max(0, own[key] - sum(given)) / growing.length;
  };
  const [min, max] = [lack('min'), lack('max')];
  for (const index of growing)
    content[index] = { min: content[index].min + min, max: content[index].max + max };
}

function widthsOf({ box }: Cell, context: LayoutContext): ContentWidths {
  const { style } = box;
  const available = context.pageWidth;
  const { marginWidth } = boxModelOf(style, available);
  const { min, max } =
    typeof style.width === 'number'
      ? { min: style.width, max: style.width }
      : context.measure(box, { available, parentWidth: available, parentHeight: undefined });
  return {
    min: clampWidth(style, min, 0) + marginWidth,
    max: clampWidth(style, max, available) + marginWidth,
  };
}

/** Returns the position and width of the columns that a cell covers. */
export function areaOf(cell: Cell, columns: readonly Track[]): Track {
  const first = columns[cell.column];
  const last = columns[cell.column + cell.colSpan - 1];
  if (!last) throw spanPastLastColumn(cell, columns.length);
  if (first === last) return first;
  const x = Math.min(first.x, last.x);
  return { x, width: Math.max(first.x + first.width, last.x + last.width) - x, isSizedByContent: false };
}

function isAuto({ length, fr }: TrackSize): boolean {
  return length === undefined && fr === undefined;
}

/** Whether the column's content has to be measured. */
function followsContent(size: TrackSize): boolean {
  return isAuto(size) || size.fitsContent === true;
}

/** Whether the column keeps its stated width, whatever its content. */
function isRigid({ length, fitsContent }: TrackSize): boolean {
  return length !== undefined && !fitsContent;
}

/** Returns the minimum and maximum width of each column. `total` is the width that percentages refer to. */
function boundsOf(
  sizes: readonly TrackSize[],
  content: readonly ContentWidths[],
  total: number,
): ContentWidths[] {
  return sizes.map((size, index) => {
    const floor = resolveLength(size.min, total);
    const stated = resolveLength(size.length, total);
    if (stated !== undefined && size.fitsContent)
      return { min: content[index].min, max: Math.max(stated, content[index].min) };
    if (stated !== undefined) return { min: Math.max(stated, floor ?? 0), max: Math.max(stated, floor ?? 0) };
    // As in CSS, the stated minimum of an `fr` column replaces its min-content width. Other columns take the
    // larger.
    const min = size.fr ? (floor ?? content[index].min) : Math.max(floor ?? 0, content[index].min);
    return { min, max: Math.max(min, content[index].max) };
  });
}

/**
 * Divides the width `total` among the columns. With `stretches`, they fill that width even if none is an
 * `fr`.
 */
export function sizeTracks(
  sizes: readonly TrackSize[],
  bounds: readonly ContentWidths[],
  total: number,
  stretches: boolean,
): number[] {
  const mins = bounds.map(({ min }) => min);
  if (sum(mins) > total) return squeeze(sizes, mins, total);

  const widths = shareAmongContent(withWishes(sizes, bounds, total), total);
  const free = total - sum(widths);
  if (sizes.some(({ fr }) => fr)) return shareAmongFractions(sizes, mins, widths, total);
  if (!stretches || free <= 0) return widths;
  const growing = sizes.some(isAuto) ? sizes.map(isAuto) : sizes.map(() => true);
  const weights = widths.map((width, index) => (growing[index] ? Math.max(width, 1) : 0));
  return widths.map((width, index) => width + (free * weights[index]) / sum(weights));
}

/**
 * Fixes the width of each column that has a preferred width. Such a column gets as much of that width as the
 * other columns' minimums allow, before those columns grow.
 */
function withWishes(
  sizes: readonly TrackSize[],
  bounds: readonly ContentWidths[],
  total: number,
): ContentWidths[] {
  const lacks = bounds.map(({ min, max }, index) => (sizes[index].length === undefined ? 0 : max - min));
  const share = Math.min(1, (total - sum(bounds.map(({ min }) => min))) / sum(lacks));
  return bounds.map((bound, index) => {
    const width = bound.min + lacks[index] * share;
    return lacks[index] > 0 ? { min: width, max: width } : bound;
  });
}

/**
 * Sizes columns by their content. Columns with short content get their max-content width, so that dates and
 * amounts do not wrap. The others share the rest in proportion to their max-content minus min-content width,
 * as in CSS.
 */
function shareAmongContent(bounds: readonly ContentWidths[], total: number): number[] {
  const widths = bounds.map(({ min }) => min);
  let free = total - sum(widths);
  const lack = (index: number): number => bounds[index].max - bounds[index].min;
  const open = [...bounds.keys()].filter((index) => lack(index) > 0).sort((a, b) => lack(b) - lack(a));
  while (open.length > 0 && lack(open[open.length - 1]) <= free / open.length) {
    const index = open.pop() as number;
    widths[index] = bounds[index].max;
    free -= lack(index);
  }
  const wanted = sum(open.map(lack));
  for (const index of open) widths[index] += lack(index) * Math.min(1, free / wanted);
  return widths;
}

function shareAmongFractions(
  sizes: readonly TrackSize[],
  mins: readonly number[],
  widths: number[],
  total: number,
): number[] {
  const fractionOf = (index: number): number => sizes[index].fr ?? 0;
  let flexible = [...sizes.keys()].filter((index) => fractionOf(index) > 0);
  for (;;) {
    const rigid = sum(widths) - sum(flexible.map((index) => widths[index]));
    const unit = (total - rigid) / sum(flexible.map(fractionOf));
    for (const index of flexible) widths[index] = Math.max(mins[index], unit * fractionOf(index));
    const above = flexible.filter((index) => unit * fractionOf(index) >= mins[index]);
    if (above.length === flexible.length || above.length === 0) return widths;
    flexible = above;
  }
}

/**
 * Narrows columns whose minimums exceed `total`. The columns with the longest words shrink first. If that is
 * not enough, all columns are scaled down alike.
 */
function squeeze(sizes: readonly TrackSize[], mins: readonly number[], total: number): number[] {
  const giving = [...sizes.keys()].filter((index) => !isRigid(sizes[index]));
  let left = total - sum(mins) + sum(giving.map((index) => mins[index]));
  const fairShare = total / sizes.length;
  if (giving.length === 0 || left / giving.length < fairShare / 2) {
    const wanted = mins.map((min, index) => (giving.includes(index) ? fairShare : min));
    return wanted.map((width) => (width * total) / sum(wanted));
  }
  const widths = [...mins];
  giving.sort((a, b) => mins[a] - mins[b]);
  for (const [done, index] of giving.entries()) {
    widths[index] = Math.min(Math.max(mins[index], fairShare / 2), left / (giving.length - done));
    left -= widths[index];
  }
  return widths;
}
