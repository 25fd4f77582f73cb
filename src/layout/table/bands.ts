// A band is a run of a wide table's columns that fits the page, together with the key columns. This file chooses
// the bands, and cuts each row down to the cells of one.
import { sum } from '../../geometry.js';
import { type Box, ContainerBox } from '../box.js';
import { adopt } from '../tree/adopt.js';
import { DEFAULT_BEHAVIOR } from '../tree/behavior.js';
import { type Cell, Row, rowOf } from './row.js';
import type { RowGroup } from './row-group.js';
import type { TableSetup } from './table.js';
import { sizeTracks, Tracks } from './tracks.js';

/** The widths of a column of a table that may be too wide, in points. */
export interface WideColumn {
  /** The width at which its words stay whole, apart from those that are too long for any column. */
  readonly word: number;
  /** The least width that it may get. */
  readonly min: number;
  /** The width at which it reads well: short text is on one line, and long text wraps. */
  readonly max: number;
  /** Its width with no wrapping. */
  readonly natural: number;
  /** Whether no band may start with it, because a word in a spanning cell needs it. */
  readonly staysWithPrevious: boolean;
  readonly isStated: boolean;
}

interface BandOptions {
  readonly keyColumns: number;
  readonly width: number;
  /** Which of its widths a column counts with when the bands are filled. */
  readonly packing: 'min' | 'max';
}

/** The key columns wrap rather than take more than this share of the width. */
const KEY_SHARE = 0.4;
const BALANCING_STEPS = 12;

/** Divides the columns into as few bands as fit `width`, which are about equally wide. */
export function planBands(
  { origin }: Box,
  { tracks, shrinksToFit }: TableSetup,
  columns: readonly WideColumn[],
  { keyColumns, width, packing }: BandOptions,
): Band[] {
  const gap = tracks.gapIn(width);
  const keys = keyWidthsOf(columns, keyColumns, width, gap);
  const space = width + gap - sum(keys.map((key) => key + gap));
  const widths = columns.slice(keys.length).map((column) => Math.min(column[packing] + gap, space));
  // Columns that stay together count as one, in the place of the first.
  for (let at = widths.length - 1; at > 0; at--) {
    if (!columns[keys.length + at].staysWithPrevious || widths[at - 1] + widths[at] > space) continue;
    widths[at - 1] += widths[at];
    widths[at] = 0;
  }
  const starts = balancedStarts(widths, space).map((start) => start + keys.length);
  return starts.map((start, index) => {
    const own = columns.slice(start, starts[index + 1]);
    const shared = sizeTracks(
      own.map(({ isStated, min }) => (isStated ? { length: min } : {})),
      own.map(({ min, natural }) => ({ min, max: natural })),
      space - gap * own.length,
      !shrinksToFit,
    );
    const sizes = [...keys, ...shared].map((length) => ({ length }));
    const setup = { origin, sizes, gap, stretches: false, isMirrored: tracks.isMirrored };
    const unused = space - sum(shared) - gap * own.length;
    return new Band(new Tracks(setup), keys.length, start, start + own.length, unused);
  });
}

/** Returns the widths of the key columns, leaving out those that would leave no space for some other column. */
function keyWidthsOf(columns: readonly WideColumn[], wanted: number, width: number, gap: number): number[] {
  for (let count = Math.min(wanted, columns.length - 1); count > 0; count--) {
    const keys = columns.slice(0, count);
    const left = width - gap * count - Math.max(...columns.slice(count).map(({ min }) => min));
    const [least, most] = [keys.map(({ min }) => min), keys.map(({ max }) => max)];
    if (sum(most) <= Math.min(left, width * KEY_SHARE)) return most;
    if (sum(least) <= left) return least;
  }
  return [];
}

/** Returns the first column of each band. It bisects for the narrowest bands that need no more bands than `space` does. */
function balancedStarts(widths: readonly number[], space: number): number[] {
  let best = startsWithin(widths, space);
  let [tooNarrow, enough] = [0, space];
  for (let step = 0; step < BALANCING_STEPS; step++) {
    const middle = (tooNarrow + enough) / 2;
    const starts = startsWithin(widths, middle);
    if (starts.length > best.length) tooNarrow = middle;
    else [best, enough] = [starts, middle];
  }
  return best;
}

function startsWithin(widths: readonly number[], space: number): number[] {
  const starts: number[] = [];
  let used = Infinity;
  for (const [index, width] of widths.entries()) {
    used += width;
    if (used <= space) continue;
    starts.push(index);
    used = width;
  }
  return starts;
}

export class Band {
  readonly tracks: Tracks;
  /** By how many points the band is narrower than the table. */
  readonly unusedWidth: number;
  readonly #keyCount: number;
  /** The band's own columns are those from `#start` up to `#end`. */
  readonly #start: number;
  readonly #end: number;
  readonly #boxes = new WeakMap<Box, Box>();

  constructor(tracks: Tracks, keyCount: number, start: number, end: number, unusedWidth: number) {
    this.tracks = tracks;
    this.unusedWidth = unusedWidth;
    this.#keyCount = keyCount;
    this.#start = start;
    this.#end = end;
  }

  /** Returns a row with only the cells of this band. With `repeatsSpans`, a cell shows in every band that it spans. */
  rowOf(whole: Box, repeatsSpans = false): Box {
    const known = this.#boxes.get(whole);
    if (known) return known;
    const { cells, borders, startsGroup, filledColumns, carried } = rowOf(whole);
    const row = new Row(
      this.tracks,
      cells.flatMap((cell) => this.#cellOf(cell, repeatsSpans) ?? []),
      {
        borders,
        startsGroup,
        carried,
        hasLooseCells: false,
        filledColumns: this.#countBefore(filledColumns),
      },
    );
    // Links and bookmarks lead to the row's first band.
    const { behavior } = whole;
    const isRepeated = this.#start > this.#keyCount;
    const extras = behavior.extras &&
      isRepeated && { ...behavior.extras, id: undefined, bookmark: undefined };
    const box = new ContainerBox(whole.origin, whole.style, extras ? { ...behavior, extras } : behavior);
    box.formatting = row;
    this.#boxes.set(whole, adopt(box, row.boxes));
    return box;
  }

  /** Returns a head or a foot with only the cells of this band. */
  groupOf(whole: Box): Box {
    const known = this.#boxes.get(whole);
    if (known) return known;
    const box = new ContainerBox(whole.origin, whole.style, whole.behavior);
    const isHead = whole.semantics.part === 'head';
    const group = (whole as ContainerBox).formatting as RowGroup;
    box.formatting = group.withRows((row) => this.rowOf(row, isHead), this.tracks);
    this.#boxes.set(whole, box);
    return box;
  }

  #cellOf(cell: Cell, repeatsSpans: boolean): Cell | undefined {
    const column = this.#countBefore(cell.column);
    const colSpan = this.#countBefore(cell.column + cell.colSpan) - column;
    if (colSpan === 0) return undefined;
    const showsContent = repeatsSpans || cell.column < this.#keyCount || cell.column >= this.#start;
    const box = showsContent ? cell.box : new ContainerBox(cell.box.origin, cell.box.style, DEFAULT_BEHAVIOR);
    return { ...cell, box, column, colSpan };
  }

  /** Counts the band's columns, key columns included, that come before a column of the whole table. */
  #countBefore(column: number): number {
    return Math.min(column, this.#keyCount) + Math.max(0, Math.min(column, this.#end) - this.#start);
  }
}
