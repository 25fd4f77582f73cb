import { checkProps, invalid } from './checks.js';
import { DAY } from './dates.js';
import { colorAt } from './palette.js';
import type { Accessor, ChartSeries, PlotProps } from './props.js';

/** A category's name, or else a number or the milliseconds of a date. */
export type Key = string | number;

export interface Series {
  readonly label: string;
  readonly color: string;
  /** One for each key. */
  readonly values: readonly (number | undefined)[];
}

/** The records of a chart, as a table with a row for each key and a column for each series. */
export interface Dataset {
  readonly kind: 'category' | 'number' | 'time';
  readonly keys: readonly Key[];
  readonly series: readonly Series[];
  readonly isEmpty: boolean;
  /** Days with no time are midnights in UTC, and would be the day before in America. */
  readonly isUtc: boolean;
}

interface Reading {
  /** The component, for messages. */
  name: string;
  /** Whether numbers and dates are put in order. */
  sorts: boolean;
  /** Whether the records with one key are added up. */
  merges: boolean;
}

const ISO_DATE = /^\d{4}-\d\d(-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?)?$/;
const NUMERAL = /^\s*[+-]?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

export function readDataset(props: PlotProps<unknown>, { name, sorts, merges }: Reading): Dataset {
  const { data, x, y, groupBy, colors } = props;
  checkProps(name, props);
  const records = recordsOf(data);
  const read = (accessor: Accessor<unknown>, prop: string): unknown[] =>
    column(records, accessor, prop, name);
  const readNames = (accessor: Accessor<unknown>, prop: string): unknown[] => {
    const values = read(accessor, prop);
    const at = values.findIndex((value) => String(value) === '[object Object]');
    if (at < 0) return values;
    throw invalid(name, `The ${prop} of record ${at + 1} is an object. Give a function that picks its name.`);
  };
  const givenKeys = readNames(x, 'x');
  const kind = kindOf(givenKeys, sorts);
  const recordKeys = givenKeys.map((value) => keyOf(value, kind));
  const groups = groupBy === undefined ? undefined : readNames(groupBy, 'groupBy').map(nameOf);

  const present = recordKeys.filter((key) => key !== undefined);
  const keys = merges ? [...new Set(present)] : present;
  if (sorts && merges && kind !== 'category') keys.sort((a, b) => Number(a) - Number(b));
  const rowOfKey = new Map(keys.map((key, row) => [key, row]));

  const definitions = [y]
    .flat()
    .map((entry) => (typeof entry === 'object' && entry ? entry : { key: entry }));
  const series = (definitions as ChartSeries<unknown>[]).flatMap(({ key, label, color }, index) => {
    const own = String(label ?? (typeof key === 'string' ? key : `Series ${index + 1}`));
    const columns = new Map<string, (number | undefined)[]>(groups ? [] : [[own, []]]);
    let nextRow = 0;
    for (const [at, given] of read(key, 'y').entries()) {
      const value = numberOf(given, at, name);
      if (recordKeys[at] === undefined) {
        if (value === undefined) continue;
        throw invalid(name, `Record ${at + 1} has a value but no valid x. Give it one, or filter it out.`);
      }
      const title = groups ? (definitions.length > 1 ? `${groups[at]}, ${own}` : groups[at]) : own;
      const values = columns.get(title) ?? [];
      columns.set(title, values);
      const row = merges ? (rowOfKey.get(recordKeys[at]) as number) : nextRow++;
      if (value !== undefined) values[row] = (values[row] ?? 0) + value;
    }
    return [...columns].map(([title, values]) => ({ title, values, color: groups ? undefined : color }));
  });

  return {
    kind,
    keys,
    series: series.map(({ title, values, color }, index) => ({
      label: title,
      color: color ?? colorAt(index, colors),
      values: keys.map((_, row) => values[row]),
    })),
    isEmpty: series.every(({ values }) => values.length === 0),
    isUtc: isZonedUtc(props) || (kind === 'time' && keys.every((key) => Number(key) % DAY === 0)),
  };
}

/** React may render a chart more than once, and an iterator gives its records only the first time. */
const readIterators = new WeakMap<object, unknown[]>();

function recordsOf(data: Iterable<unknown> | undefined): unknown[] {
  if (!data || !('next' in data)) return [...(data ?? [])];
  const records = readIterators.get(data) ?? [...data];
  readIterators.set(data, records);
  return records;
}

function isZonedUtc({ xAxis }: PlotProps<unknown>): boolean {
  const { format } = xAxis ?? {};
  const options = format instanceof Intl.DateTimeFormat ? format.resolvedOptions() : format;
  return typeof options === 'object' && 'timeZone' in options && options.timeZone === 'UTC';
}

function column(records: unknown[], accessor: Accessor<unknown>, prop: string, name: string): unknown[] {
  if (typeof accessor === 'function') return records.map((record, index) => accessor(record, index));
  if (accessor == null)
    throw invalid(name, `${prop} is missing. Give the name of a property, or a function.`);
  const objects = records.map((record) => Object(record ?? {}) as Record<string, unknown>);
  if (objects.length > 0 && !objects.some((record) => accessor in record)) {
    const known = Object.keys(objects[0]).join(', ') || 'none';
    throw invalid(name, `${prop} is "${accessor}", which no record has. The first one has: ${known}.`);
  }
  return objects.map((record) => record[accessor]);
}

function isMissing(value: unknown): boolean {
  return value == null || (typeof value === 'string' && value.trim() === '') || Number.isNaN(value);
}

/** Numerals in strings are names to bars and pies. They are numbers where distances count. */
function kindOf(values: readonly unknown[], readsNumerals: boolean): Dataset['kind'] {
  const present = values.filter((value) => !isMissing(value));
  const isDate = (value: unknown): boolean =>
    value instanceof Date ||
    (typeof value === 'string' &&
      ISO_DATE.test(value) &&
      !Number.isNaN(Date.parse(value)) &&
      !isSeason(value));
  // In a list such as 2009-10, 2010-11, the second number is a year.
  const isSeason = (value: string): boolean =>
    present.length > 1 && value === present[0] && present.every((other) => endsInNextYear(String(other)));
  const isNumber = (value: unknown): boolean =>
    typeof value === 'number' ||
    typeof value === 'bigint' ||
    (readsNumerals && typeof value === 'string' && NUMERAL.test(value) && !/^0\d/.test(value));
  if (present.length === 0) return 'category';
  if (present.every(isDate)) return 'time';
  return present.every(isNumber) ? 'number' : 'category';
}

function endsInNextYear(text: string): boolean {
  const [year, next] = text.split('-').map(Number);
  return text.length === 7 && (year + 1) % 100 === next;
}

function nameOf(value: unknown): string {
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return value.toISOString().replace(/T00:00:00.000Z/, '');
  return isMissing(value) ? '–' : String(value);
}

function keyOf(value: unknown, kind: Dataset['kind']): Key | undefined {
  if (kind === 'category') return nameOf(value);
  if (isMissing(value)) return undefined;
  const key = kind === 'time' ? new Date(value as string).getTime() : Number(value);
  return Number.isFinite(key) ? key : undefined;
}

function numberOf(value: unknown, index: number, name: string): number | undefined {
  if (isMissing(value)) return undefined;
  // A database's decimal type prints as a numeral too.
  const number = typeof value === 'number' || NUMERAL.test(String(value)) ? Number(value) : Number.NaN;
  if (Number.isFinite(number)) return number;
  const message = `Record ${index + 1} has the value "${String(value)}", which is no finite number.`;
  throw invalid(name, `${message} Give a number, or null for a missing one.`);
}
