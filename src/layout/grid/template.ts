// Turns one axis of a grid's template into tracks and named lines, and finds the tracks that an item asks for.
import {
  type GridLine,
  type GridPlacement,
  isTrackSize,
  MAX_TRACKS,
  type TrackEntry,
  type TrackSize,
} from '../../style/grid.js';
import { resolveLength } from '../../style/length.js';

/** The explicit tracks of one axis. Tracks and lines count from 0. */
export interface Axis {
  readonly sizes: readonly TrackSize[];
  /** The number of explicit tracks. Named areas may need more than have a size. */
  readonly count: number;
  readonly lines: ReadonlyMap<string, number>;
  /** The tracks of an `auto-fit`, which are dropped if they stay empty. */
  readonly collapsible: { readonly start: number; readonly end: number } | undefined;
}

/** The tracks that an item asks for along one axis. Without a `start`, it is placed automatically. */
export interface Request {
  readonly start?: number;
  readonly span: number;
}

/** Returns how often the `auto-fill` or `auto-fit` part of a track list fits into `available` points. */
export function countRepetitions(
  entries: readonly TrackEntry[],
  available: number | undefined,
  gap: number,
): number {
  const repeated = entries.find((entry) => 'repeat' in entry)?.entries.filter(isTrackSize);
  if (!repeated || available === undefined) return 1;
  const extentOf = (sizes: readonly TrackSize[]): number =>
    sizes.reduce((sum, { length, min }) => sum + gap + resolveLength(length ?? min ?? 0, available), 0);
  if (repeated.some(({ length, min }) => (length ?? min) === undefined)) return 1;
  const free = available + gap - extentOf(entries.filter(isTrackSize));
  const fitting = Math.floor(free / Math.max(1, extentOf(repeated)) + 1e-6);
  return Math.max(1, Math.min(fitting, Math.floor(MAX_TRACKS / repeated.length)));
}

/** `areas` holds, for each track of this axis, the names of the areas that cover it. */
export function axisOf(
  entries: readonly TrackEntry[],
  repetitions: number,
  areas: readonly (readonly string[])[],
): Axis {
  const sizes: TrackSize[] = [];
  const lines = new Map<string, number>();
  let collapsible: Axis['collapsible'];
  const nameLine = (name: string, line: number): void => {
    if (!lines.has(name)) lines.set(name, line);
  };
  const add = (entry: TrackEntry): void => {
    if (isTrackSize(entry)) {
      sizes.push(entry);
    } else if ('names' in entry) {
      for (const name of entry.names) nameLine(name, sizes.length);
    } else {
      const start = sizes.length;
      for (let done = 0; done < repetitions; done++) entry.entries.forEach(add);
      if (entry.repeat === 'auto-fit') collapsible = { start, end: sizes.length };
    }
  };
  entries.forEach(add);
  for (const [track, names] of areas.entries()) {
    for (const name of names) {
      nameLine(`${name}-start`, track);
      lines.set(`${name}-end`, track + 1);
    }
  }
  return { sizes, count: Math.max(sizes.length, areas.length), lines, collapsible };
}

/** Returns the size of a track. Those after the template's take the sizes in `auto` in turn. */
export function sizeAt({ sizes }: Axis, track: number, auto: readonly TrackSize[]): TrackSize {
  return sizes[track] ?? auto[(track - sizes.length) % auto.length];
}

/** Resolves an item's lines. A name that the grid lacks counts as `auto`. */
export function requestOf(placement: GridPlacement | undefined, { count, lines }: Axis): Request {
  if (!placement) return { span: 1 };
  const indexOf = (line: GridLine | undefined, edge: 'start' | 'end'): number | undefined => {
    if (typeof line === 'number') {
      if (line > 0) return line - 1;
      return count === 0 ? undefined : Math.max(0, count + 1 + line);
    }
    return line && 'name' in line ? (lines.get(`${line.name}-${edge}`) ?? lines.get(line.name)) : undefined;
  };
  const [start, end] = [indexOf(placement.start, 'start'), indexOf(placement.end, 'end')];
  const span = spanOf(placement.start) ?? spanOf(placement.end) ?? 1;
  if (end === undefined) return { start, span };
  if (start === undefined) return { start: Math.max(0, end - span), span };
  return { start: Math.min(start, end), span: Math.max(1, Math.abs(end - start)) };
}

function spanOf(line: GridLine | undefined): number | undefined {
  return typeof line === 'object' && 'span' in line ? line.span : undefined;
}
