import { type ColumnWidth, PlatenError, type StyleProp } from 'platen-pdf';
import { Children, isValidElement, type ReactNode } from 'react';

// oxlint-disable-next-line typescript/no-explicit-any -- A column's values are whatever its records hold.
type Value = any;

/** An entry of a `DataTable`'s `columns`. */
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
const TOTALS = [true, 'sum', 'average', 'count', 'min', 'max'];
const DATE_ONLY = /^\d{4}-\d\d-\d\d$/;

export function valueOf({ key, value }: DataColumn, record: unknown): unknown {
  return value ? value(record) : (record as Record<string, unknown> | undefined)?.[key];
}

export function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

/** Whether a column says of itself that it holds numbers. */
export function isNumeric({ format, total }: DataColumn): boolean {
  return format && typeof format === 'object' ? !isDateFormat(format) : Boolean(total) && total !== 'count';
}

function isDateFormat(format: object): boolean {
  return (
    format instanceof Intl.DateTimeFormat || Object.keys(format).some((option) => DATE_OPTIONS.test(option))
  );
}

/** A value that its format does not suit is printed as it is. */
export function formatOf({ key, format }: DataColumn, locale: string): Format {
  if (typeof format === 'function') return format;
  try {
    Intl.getCanonicalLocales(locale);
    return intlFormatOf(format, locale);
  } catch (error) {
    const cause = (error as Error).message.replace(/\.$/, '');
    throw invalid(
      `Intl refuses the locale "${locale}" or the format of the column "${key}": ${cause}.`,
      error,
    );
  }
}

/** With no format, a count and an average are still written for people. */
export function totalFormatOf(column: DataColumn, locale: string): Format {
  const { total, format } = column;
  const isOwnNumber = total === 'count' || (total === 'average' && !format);
  return formatOf(isOwnNumber ? { ...column, format: {} } : column, locale);
}

function intlFormatOf(format: object | undefined, locale: string): Format {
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
  if (Array.isArray(value) && value.some(isValidElement))
    return Children.toArray(value.map((part) => asItIs(part, locale)));
  if (value instanceof Date) return value.toLocaleDateString(locale, { dateStyle: 'medium' });
  return textOf(value);
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join(', ');
  if (isEmpty(value)) return '';
  const { toString = Object.prototype.toString } = Object(value) as { toString?: unknown };
  if (toString !== Object.prototype.toString) return String(value);
  return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
}

/** Fails on what would otherwise print nothing, or break deep inside. */
export function checkColumns(columns: readonly DataColumn[]): void {
  if (!Array.isArray(columns) || columns.length === 0)
    throw invalid("It has no columns. Give a list such as [{ key: 'name' }].");
  for (const [index, column] of (columns as readonly (DataColumn | undefined)[]).entries()) {
    const { key, value, format, total } = column ?? {};
    if (key === undefined && !value)
      throw invalid(`Column ${index + 1} has no key. Give one such as { key: 'name' }.`);
    if (format && typeof format !== 'object' && typeof format !== 'function')
      throw invalid(`The format of the column "${key}" is unknown. Give options for Intl, or a function.`);
    if (total && typeof total !== 'function' && !TOTALS.includes(total))
      throw invalid(`The total of the column "${key}" is unknown. Give ${TOTALS.join(', ')} or a function.`);
  }
}

export function invalid(message: string, cause?: unknown): PlatenError {
  return new PlatenError('invalid-prop', `<DataTable>: ${message}`, { cause });
}
