import { type ColumnWidth, PlatenError, type StyleProp } from 'platen-pdf';
import { isValidElement, type ReactNode } from 'react';

// oxlint-disable-next-line typescript/no-explicit-any -- A column's values are whatever its records hold.
type Value = any;

export interface DataColumn<Item = Value> {
  /** The property of a record. */
  key: string;
  /** The default is the key. */
  header?: ReactNode;
  width?: ColumnWidth;
  /** By default a column stands to the right if it holds numbers. */
  align?: 'left' | 'center' | 'right' | 'decimal' | 'start' | 'end';
  /** Options for `Intl`, an `Intl` formatter, or a function. For a total, there is no record. */
  format?:
    | Intl.NumberFormatOptions
    | Intl.DateTimeFormatOptions
    | Intl.NumberFormat
    | Intl.DateTimeFormat
    | ((value: Value, record: Item) => ReactNode);
  /** `true` is `sum`. A function gets all the column's values, which are then kept in memory. */
  total?: boolean | 'sum' | 'average' | 'count' | 'min' | 'max' | ((values: Value[]) => unknown);
  /** Computes the value, in place of the property. */
  value?: (record: Item) => unknown;
  style?: StyleProp;
}

export type Format = (value: unknown, record: unknown) => ReactNode;

const DATE_OPTIONS = /^(dateStyle|timeStyle|weekday|era|year|month|day|hour|minute|second|timeZone)/;
const DATE_ONLY = /^\d{4}-\d\d-\d\d$/;

export function valueOf({ key, value }: DataColumn, record: unknown): unknown {
  return value ? value(record) : (record as Record<string, unknown> | undefined)?.[key];
}

export function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

/** Whether a column says of itself that it holds numbers. */
export function isNumeric({ format, total }: DataColumn): boolean {
  return typeof format === 'object' ? !isDateFormat(format) : Boolean(total) && total !== 'count';
}

function isDateFormat(format: object): boolean {
  return (
    format instanceof Intl.DateTimeFormat || Object.keys(format).some((option) => DATE_OPTIONS.test(option))
  );
}

/** A value that its format does not suit is printed as it is. */
export function formatOf({ format }: DataColumn, locale: string): Format {
  if (typeof format === 'function') return format;
  if (!format) return (value) => asItIs(value, locale);
  if (isDateFormat(format))
    return dateFormatOf(format as Intl.DateTimeFormatOptions | Intl.DateTimeFormat, locale);
  const numbers =
    'format' in format
      ? (format as Intl.NumberFormat)
      : new Intl.NumberFormat(locale, format as Intl.NumberFormatOptions);
  return (value) => {
    const isNumeral =
      isNumber(value) || (typeof value === 'string' && value.trim() !== '' && !Number.isNaN(Number(value)));
    return isNumeral ? numbers.format(value as number) : asItIs(value, locale);
  };
}

function dateFormatOf(format: Intl.DateTimeFormatOptions | Intl.DateTimeFormat, locale: string): Format {
  const isFormatter = format instanceof Intl.DateTimeFormat;
  const dates = isFormatter ? format : new Intl.DateTimeFormat(locale, format);
  // A day with no time is read as midnight in UTC, and would be the day before in America.
  const days = isFormatter ? format : new Intl.DateTimeFormat(locale, { ...format, timeZone: 'UTC' });
  return (value) => {
    const date = new Date(value as string);
    if (isEmpty(value) || Number.isNaN(date.getTime())) return asItIs(value, locale);
    return (typeof value === 'string' && DATE_ONLY.test(value) ? days : dates).format(date);
  };
}

function asItIs(value: unknown, locale: string): ReactNode {
  if (isEmpty(value)) return null;
  if (isValidElement(value)) return value;
  if (value instanceof Date) return value.toLocaleDateString(locale, { dateStyle: 'medium' });
  const hasNoText = typeof value === 'object' && value?.toString === Object.prototype.toString;
  return hasNoText ? JSON.stringify(value) : String(value);
}

/** The total of one column, over the records that it is shown. */
export class Total {
  readonly #column: DataColumn;
  readonly #values: unknown[] = [];
  #count = 0;
  #sum = 0;
  /** What rounding has taken from the sum (Neumaier, 1974). */
  #error = 0;
  #min = Infinity;
  #max = -Infinity;

  constructor(column: DataColumn) {
    this.#column = column;
  }

  add(record: unknown): void {
    const { total, key } = this.#column;
    const value = total ? valueOf(this.#column, record) : undefined;
    if (typeof total === 'function') this.#values.push(value);
    if (isEmpty(value) || typeof total === 'function') return;
    this.#count++;
    if (total === 'count') return;
    const number = Number(value);
    if (!Number.isFinite(number)) {
      throw new PlatenError(
        'invalid-prop',
        `<DataTable>: The column "${key}" has a total, and "${String(value)}" is no number. Give numbers, or a value function that reads them.`,
      );
    }
    const sum = this.#sum + number;
    this.#error +=
      Math.abs(this.#sum) >= Math.abs(number) ? this.#sum - sum + number : number - sum + this.#sum;
    this.#sum = sum;
    this.#min = Math.min(this.#min, number);
    this.#max = Math.max(this.#max, number);
  }

  get value(): unknown {
    const { total } = this.#column;
    if (typeof total === 'function') return total(this.#values);
    if (total === 'count') return this.#count;
    // Fifteen digits are all that a double has, and dropping the rest makes 0.1 + 0.2 print as 0.3.
    const exact = this.#sum + this.#error;
    const sum = Number.isInteger(exact) ? exact : Number(exact.toPrecision(15));
    if (total === true || total === 'sum') return sum;
    if (!total || this.#count === 0) return undefined;
    return { average: sum / this.#count, min: this.#min, max: this.#max }[total];
  }
}
