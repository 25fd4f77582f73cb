import { splitFunction, splitValue } from '../css/tokens.js';
import { type Length, parseLength, type Units } from './length.js';

/** The size of a column or a row. With neither a `length` nor an `fr`, it is `auto`. */
export interface TrackSize {
  readonly length?: Length;
  /** The track's share of the space that the tracks of fixed size leave. */
  readonly fr?: number;
  readonly min?: Length;
  /**
   * Whether the column is at least as wide as its longest word. `length` is then only a preferred width, as
   * in an HTML table.
   */
  readonly fitsContent?: boolean;
  /** Whether the track is `max-content`, which unlike `auto` takes none of a grid's free space. */
  readonly isTight?: boolean;
}

/** An entry of a track list: a track, the names of a line, or entries that repeat as often as they fit. */
export type TrackEntry =
  | TrackSize
  | { readonly names: readonly string[] }
  | { readonly repeat: 'auto-fill' | 'auto-fit'; readonly entries: readonly TrackEntry[] };

/** One edge of a grid item. Lines count from 1 at the start, or from -1 at the end. */
export type GridLine = number | { readonly name: string } | { readonly span: number };

/** Where an item lies along one axis of a grid. An edge that is `undefined` is `auto`. */
export interface GridPlacement {
  readonly start: GridLine | undefined;
  readonly end: GridLine | undefined;
}

export const MAX_TRACKS = 1000;

const FRACTION = /^(\d+(?:\.\d*)?|\.\d+)fr$/;

export function isTrackSize(entry: TrackEntry): entry is TrackSize {
  return !('names' in entry || 'repeat' in entry);
}

export function parseTrackSize(value: unknown, units: Units): TrackSize | undefined {
  const call = typeof value === 'string' ? splitFunction(value.trim()) : undefined;
  if (call?.name === 'fit-content') return { isTight: true };
  if (call?.name !== 'minmax') return parseBreadth(value, units);
  const bounds = splitValue(call.inside, /,/);
  const [min, max] = bounds.map((bound) => parseBreadth(bound, units));
  if (!min || !max || bounds.length > 2) return undefined;
  return min.fitsContent ? { ...max, fitsContent: true } : { ...max, min: min.length };
}

/** Parses a track size that is not a function of other sizes. */
function parseBreadth(value: unknown, units: Units): TrackSize | undefined {
  const text = typeof value === 'string' ? value.trim() : '';
  if (text === 'auto') return {};
  if (text === 'max-content') return { isTight: true };
  if (text === 'min-content') return { length: 0, fitsContent: true };
  const fr = Number(FRACTION.exec(text)?.[1]);
  if (fr > 0) return { fr };
  const length = parseLength(value, units);
  if (length === undefined) return undefined;
  return (typeof length === 'number' ? length : length.percent) >= 0 ? { length } : undefined;
}

/** Parses a list of tracks. As in CSS, a `repeat()` cannot hold another, and only one can be automatic. */
export function parseTrackList(value: unknown, units: Units, mayRepeat = true): TrackEntry[] | undefined {
  const entries: TrackEntry[] = [];
  let count = 0;
  for (const token of Array.isArray(value) ? (value as unknown[]) : tokensOf(String(value))) {
    const added = parseTrackToken(token, units, mayRepeat);
    count += added?.filter(isTrackSize).length ?? 0;
    if (!added || count > MAX_TRACKS) return undefined;
    entries.push(...added);
  }
  const repeats = entries.filter((entry) => 'repeat' in entry).length;
  return count + repeats > 0 && repeats <= 1 ? entries : undefined;
}

/** Splits a track list at white space. The names of a line are kept together as `[a+b]`. */
function tokensOf(list: string): string[] {
  return splitValue(
    list.replace(/\[([^[\]]*)\]/g, (_, names: string) => ` [${splitValue(names).join('+')}] `),
  );
}

function parseTrackToken(token: unknown, units: Units, mayRepeat: boolean): TrackEntry[] | undefined {
  const text = String(token);
  if (text.startsWith('[')) return [{ names: text.slice(1, -1).split('+') }];
  const [, times, pattern] = /^repeat\(\s*(\d+|auto-fill|auto-fit)\s*,(.+)\)$/s.exec(text) ?? [];
  if (!pattern) {
    const size = parseTrackSize(token, units);
    return size && [size];
  }
  const entries = mayRepeat ? parseTrackList(pattern, units, false) : undefined;
  if (!entries) return undefined;
  if (times === 'auto-fill' || times === 'auto-fit') return [{ repeat: times, entries }];
  // Each track may have a line's names before and after it.
  if (entries.length * Number(times) > 3 * MAX_TRACKS) return undefined;
  return Array.from({ length: Number(times) }, () => entries).flat();
}

/** Parses `gridTemplateAreas` into the name of each cell, row by row. A cell without a name has dots. */
export function parseGridAreas(value: unknown): string[][] | undefined {
  const texts = Array.isArray(value) ? value.map(String) : (String(value).match(/"[^"]*"|'[^']*'/g) ?? []);
  const rows = texts.map((text): string[] => text.match(/\.+|[^\s."']+/g) ?? []);
  const count = rows[0]?.length;
  const isValid = count > 0 && rows.every((row) => row.length === count);
  return isValid && Math.max(count, rows.length) <= MAX_TRACKS ? rows : undefined;
}

export function parseGridLine(value: unknown): GridLine | undefined {
  const text = String(value).trim();
  if (isLineName(text)) return { name: text };
  const [, isSpan, digits] = /^(span\s+)?(-?\d+)$/.exec(text) ?? [];
  const number = Number(digits);
  if (!number || Math.abs(number) > MAX_TRACKS) return undefined;
  if (!isSpan) return number;
  return number > 0 ? { span: number } : undefined;
}

export function isLineName(value: unknown): boolean {
  return (
    typeof value === 'string' &&
    /^(?!(?:auto|span|initial|NaN)$)[a-z_\u0080-\uffff][\w\u0080-\uffff-]*$/i.test(value)
  );
}
