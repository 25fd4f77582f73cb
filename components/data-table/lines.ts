import { isBlank } from '../values/column.js';
import { Moment } from '../values/dates.js';
import { isNumberFormat, rounderOf } from '../values/formats.js';
import { Decimal, decimalOfObject, type Numeric, numericOf } from '../values/numerals.js';
import type { Stage } from '../values/stream.js';
import { exactly, Sum } from '../values/sums.js';
import { forCaller } from './cells.js';
import { addsUp, type DataColumnOptions, invalid } from './columns.js';
import { type GroupBy, type Row, RowReader } from './rows.js';

export interface Totals {
  readonly kind: 'subtotal' | 'total';
  readonly values: readonly unknown[];
  /** For each column, a sample value whose currency or percent sign the total copies. */
  readonly examples: readonly (Decimal | undefined)[];
  staysWithNext?: boolean;
}

/** One row of a data table. */
export type Line<Item> = {
  /** The running sums after this line, as text that `sumsIn` reads. */
  readonly carried?: string;
} & (
  | { readonly kind: 'record'; readonly row: Row<Item>; readonly index: number; staysWithNext?: boolean }
  | { readonly kind: 'group'; readonly group: unknown; readonly given: unknown; readonly column: number }
  | Totals
);

/** The settings that determine how records become the lines of a table. */
export interface Plan<Item> {
  readonly columns: readonly DataColumnOptions[];
  readonly roundings: readonly (Round | undefined)[];
  readonly groupBy: GroupBy<Item>;
  readonly locale: string | undefined;
  /** The indices of the columns whose sums are carried forward. */
  readonly carriedColumns: readonly number[];
}

/**
 * Turns parsed records into table lines, adding a title before each group, a subtotal after it, and a total at
 * the end.
 */
class LineMaker<Item> {
  readonly #plan: Plan<Item>;
  readonly #reader: RowReader<Item>;
  readonly #totals: Total[];
  #group: { identity: unknown; totals: Total[] } | undefined;
  #count = 0;
  readonly #runningSums: Total[];
  #carried: string | undefined;
  /** The latest record, held back until the next line is known. If a total follows, the two must stay on one page. */
  #held: Line<Item> | undefined;

  constructor(plan: Plan<Item>, reader: RowReader<Item>) {
    this.#plan = plan;
    this.#reader = reader;
    this.#totals = this.#newTotals();
    this.#runningSums = plan.carriedColumns.map(
      (at) => new Total({ ...plan.columns[at], total: 'sum' }, plan.roundings[at]),
    );
  }

  add(row: Row<Item>, lines: Line<Item>[]): void {
    const { groupBy } = this.#plan;
    const { values, given } = row;
    const group = groupBy ? this.#reader.groupOf(row) : undefined;
    if (groupBy && (!this.#group || !Object.is(this.#group.identity, identityOf(group)))) {
      this.#release(this.#totalLine('subtotal', this.#group?.totals), lines);
      this.#group = { identity: identityOf(group), totals: this.#newTotals() };
      const column = this.#reader.groupColumn;
      lines.push({
        kind: 'group',
        group,
        given: column >= 0 ? given[column] : group,
        column,
        carried: this.#carried,
      });
    }
    for (let at = 0; at < this.#totals.length; at++) {
      this.#totals[at].add(values[at], given[at]);
      this.#group?.totals[at].add(values[at], given[at]);
    }
    if (this.#held) lines.push(this.#held);
    this.#carry(row);
    this.#held = { kind: 'record', row, index: this.#count++, carried: this.#carried };
  }

  #carry({ values, given }: Row<Item>): void {
    const { carriedColumns } = this.#plan;
    if (carriedColumns.length === 0) return;
    for (const [index, at] of carriedColumns.entries()) this.#runningSums[index].add(values[at], given[at]);
    const sums = this.#runningSums.map(({ value }, index) => [
      String(value),
      this.#reader.exampleOf(carriedColumns[index])?.written,
    ]);
    this.#carried = JSON.stringify(sums);
  }

  finish(lines: Line<Item>[]): Line<Item>[] {
    this.#reader.finish();
    const subtotal = this.#totalLine('subtotal', this.#group?.totals);
    this.#release([...subtotal, ...this.#totalLine('total', this.#totals)], lines);
    return lines;
  }

  /** Appends the held record and the totals that follow it, marked to stay together on one page. */
  #release(totals: Line<Item>[], lines: Line<Item>[]): void {
    const last = [...(this.#held ? [this.#held] : []), ...totals];
    this.#held = undefined;
    lines.push(
      ...last.map((line, index) => (index < last.length - 1 ? { ...line, staysWithNext: true } : line)),
    );
  }

  #totalLine(kind: Totals['kind'], totals: readonly Total[] = []): Line<Item>[] {
    const examples = totals.map((_, at) => this.#reader.exampleOf(at));
    return totals.length > 0
      ? [{ kind, values: totals.map(({ value }) => value), examples, carried: this.#carried }]
      : [];
  }

  #newTotals(): Total[] {
    const { columns, roundings } = this.#plan;
    return columns.some(({ total }) => total)
      ? columns.map((column, at) => new Total(column, roundings[at]))
      : [];
  }
}

/** Returns the sums in a line's `carried` text, each with an example of how its column's values are written. */
export function sumsIn(carried: string): { sum: Decimal; example: Decimal | undefined }[] {
  const sums = JSON.parse(carried) as [string, Decimal['written'] | null][];
  return sums.map(([digits, written]) => ({
    sum: new Decimal(digits),
    example: written ? new Decimal(digits, written) : undefined,
  }));
}

/** A carried column is read as one with a sum is, whether or not it has a total. */
function readerFor<Item>({ columns, carriedColumns, groupBy, locale }: Plan<Item>): RowReader<Item> {
  const read = columns.map((column, at) =>
    carriedColumns.includes(at) ? { ...column, total: true } : column,
  );
  return new RowReader(read, groupBy, locale);
}

/**
 * Returns a primitive key for a group, so that equal dates, equal decimals, and `null`, `undefined` and `''`
 * each form one group.
 */
function identityOf(group: unknown): unknown {
  if (group instanceof Date) return group.getTime();
  if (group instanceof Moment) return group.time;
  const decimal = decimalOfObject(group);
  if (!decimal) return group ?? '';
  const [digits, number] = [exactly(decimal).toString(), Number(decimal.digits)];
  return String(number) === digits ? number : digits;
}

/**
 * Returns all lines for an array of records. Records are gathered by group, and groups keep the order of their
 * first records.
 */
export function linesOfArray<Item>(records: readonly Item[], plan: Plan<Item>): Line<Item>[] {
  const reader = readerFor(plan);
  const rows = Array.from(records, (record) => reader.survey(record));
  const groups = new Map<unknown, Row<Item>[]>();
  for (const row of rows) {
    const identity = identityOf(reader.groupOf(reader.read(row)));
    const members = groups.get(identity);
    if (members) members.push(row);
    else groups.set(identity, [row]);
  }
  const maker = new LineMaker(plan, reader);
  const lines: Line<Item>[] = [];
  for (const members of groups.values()) for (const row of members) maker.add(row, lines);
  return maker.finish(lines);
}

/**
 * Returns a stage that turns streamed records into lines. The first `measuredRows` records are buffered,
 * because together they decide each column's number or date notation. A stream cannot be sorted, so only
 * consecutive records form a group.
 */
export function streamStage<Item>(plan: Plan<Item>, measuredRows: number): Stage<Item, Line<Item>> {
  const reader = readerFor(plan);
  const maker = new LineMaker(plan, reader);
  const waiting: Row<Item>[] = [];
  const flush = (): Line<Item>[] => {
    const lines: Line<Item>[] = [];
    for (const row of waiting.splice(0)) maker.add(reader.read(row), lines);
    return lines;
  };
  return {
    add(record) {
      const row = reader.survey(record);
      waiting.push(row);
      return reader.readsValues && row.index + 1 < measuredRows ? [] : flush();
    },
    finish: () => maker.finish(flush()),
  };
}

export type Round = (value: Numeric) => Numeric;

/**
 * Returns the function that rounds values before they are totalled, or `undefined` if the column needs no
 * rounding.
 */
export function roundingOf(
  { key, format, roundFirst }: DataColumnOptions,
  locale: string,
): Round | undefined {
  // With no format, every digit is printed, so there is nothing to round.
  if (!roundFirst || !format) return undefined;
  const round = isNumberFormat(format) ? rounderOf(format, locale) : undefined;
  if (round) return round;
  const fix = 'Give options for Intl.NumberFormat in the standard notation, or round in a value function.';
  throw invalid(`The column "${key}" has roundFirst, and its format does not say how it rounds. ${fix}`);
}

function decimalsOf({ digits }: Decimal): number {
  return /\.(\d+)$/.exec(digits)?.[1].length ?? 0;
}

/** Accumulates the total or subtotal of one column, a value at a time. */
class Total {
  readonly #column: DataColumnOptions;
  readonly #round: Round | undefined;
  readonly #values: unknown[] = [];
  readonly #sum = new Sum();
  #count = 0;
  #areAllBigInts = true;
  /** The most decimals in the text of a column with no format. Its sums show as many, so 10.05 and 20.05 give 30.10. */
  #decimals = 0;
  /** The minimum or maximum so far. It keeps its type, so that the earliest date prints as a date. */
  #extreme: Numeric | Moment | undefined;
  #extremeAsGiven: unknown;

  constructor(column: DataColumnOptions, round: Round | undefined) {
    this.#column = column;
    this.#round = round;
  }

  add(read: unknown, given: unknown): void {
    const { total, format } = this.#column;
    if (!total) return;
    const number = this.#round && numericOf(read);
    const value = number === undefined ? read : this.#round?.(number);
    if (typeof total === 'function') {
      this.#values.push(value === undefined ? given : forCaller(value, value === read ? given : undefined));
    } else if (!isBlank(value)) {
      this.#count++;
      if (addsUp(this.#column)) this.#sum.add(value as Numeric);
      else if (total !== 'count' && typeof value !== 'string')
        this.#compare(value as Numeric | Moment, given);
      if (!format && value instanceof Decimal && value.written)
        this.#decimals = Math.max(this.#decimals, decimalsOf(value));
      this.#areAllBigInts &&= typeof value === 'bigint';
    }
  }

  get value(): unknown {
    const { total, format, parse } = this.#column;
    if (typeof total === 'function') return total(this.#values);
    if (total === 'count') return this.#count;
    if (total === true || total === 'sum')
      return this.#count > 0 && this.#areAllBigInts ? BigInt(this.#sum.value.digits) : this.#paddedSum();
    // With no format, the earliest or latest date is printed as its record's cell is.
    if (this.#extreme instanceof Moment && !format && !parse) return this.#extremeAsGiven;
    return total === 'average' && this.#count > 0 ? this.#sum.averageOf(this.#count) : this.#extreme;
  }

  #paddedSum(): Decimal {
    const sum = this.#sum.value;
    return decimalsOf(sum) < this.#decimals ? new Decimal(exactly(sum).toFixed(this.#decimals)) : sum;
  }

  #compare(value: Numeric | Moment, given: unknown): void {
    const sizeOf = (one: Numeric | Moment): Numeric => (one instanceof Moment ? one.time : one);
    const order = exactly(sizeOf(value)).cmp(exactly(sizeOf(this.#extreme ?? value)));
    if (this.#extreme === undefined || order === (this.#column.total === 'min' ? -1 : 1)) {
      this.#extreme = value;
      this.#extremeAsGiven = given;
    }
  }
}
