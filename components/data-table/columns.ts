import { type ColumnWidth, PlatenError, type StyleProp } from 'platen-pdf';
import type { ReactNode } from 'react';
import { suggest } from '../../src/known-names.js';
import type { Parse } from '../values/column.js';
import { type DateFormat, isDateFormat, isNumberFormat, type NumberFormat } from '../values/formats.js';
import { indexOfKey, type RecordKey } from '../values/keys.js';

// oxlint-disable-next-line typescript/no-explicit-any -- A column's values are whatever its records hold.
type Value = any;

/** What any column of a `DataTable` may have. */
export interface DataColumnOptions<Item = Value> {
  /** The property of a record. Case and outer spaces do not matter, unless they tell two properties apart. */
  key: string;
  /** The default is the key. */
  header?: ReactNode;
  width?: ColumnWidth;
  /** By default a column stands to the right if it holds numbers. */
  align?: 'left' | 'center' | 'right' | 'decimal' | 'start' | 'end';
  /** Options for `Intl`, an `Intl` formatter, or a function. For a total, there is no record. */
  format?: NumberFormat | DateFormat | ((value: Value, record: Item | undefined) => ReactNode);
  /** How its text is read: a locale such as `de-DE`, `iso`, `spreadsheet` for serial days, or a function. */
  parse?: Parse;
  /** `true` is `sum`. A function gets all the column's values, which are then kept in memory. */
  total?: boolean | 'sum' | 'average' | 'count' | 'min' | 'max' | ((values: Value[]) => unknown);
  /** Totals the values as the format rounds them, so that the printed column adds up. */
  roundFirst?: boolean;
  /** Computes the value, in place of the property. */
  value?: (record: Item) => unknown;
  /** Lets every record lack the key. */
  optional?: boolean;
  style?: StyleProp;
}

/** An entry of a `DataTable`'s `columns`. Its key is a property of the records, unless it is computed or optional. */
export type DataColumn<Item = Value, Key extends string = never> = DataColumnOptions<Item> &
  (
    | { key: RecordKey<Item, Key> }
    | { key: Key | (string & {}); value: (record: Item) => unknown }
    | { key: Key | (string & {}); optional: true }
  );

const TOTALS = [true, 'sum', 'average', 'count', 'min', 'max'];
const OPTIONS = 'key header width align format parse total roundFirst value optional style'.split(' ');

export function addsUp({ total }: DataColumnOptions): boolean {
  return total === true || total === 'sum' || total === 'average';
}

/** Whether the column's `format` or `total` implies that it holds numbers. */
export function isNumeric({ format, total }: DataColumnOptions): boolean {
  return format && typeof format === 'object' ? isNumberFormat(format) : Boolean(total) && total !== 'count';
}

/**
 * Throws a clear error for column definitions that would otherwise print nothing or fail later with an obscure
 * error.
 */
export function checkColumns(columns: readonly DataColumnOptions[]): void {
  if (!Array.isArray(columns) || columns.length === 0)
    throw invalid("It has no columns. Give a list such as [{ key: 'name' }].");
  for (const [index, column] of (columns as readonly (DataColumnOptions | undefined)[]).entries()) {
    const { key, value, format, total } = column ?? {};
    if (!column || (key === undefined && !value))
      throw invalid(`Column ${index + 1} has no key. Give one such as { key: 'name' }.`);
    if (format && typeof format !== 'object' && typeof format !== 'function')
      throw invalid(`The format of the column "${key}" is unknown. Give options for Intl, or a function.`);
    if (total && typeof total !== 'function' && !TOTALS.includes(total))
      throw invalid(`The total of the column "${key}" is unknown. Give ${TOTALS.join(', ')} or a function.`);
    if (addsUp(column) && isDateFormat(format))
      throw invalid(
        `The column "${key}" holds dates, which have no sum. Give min, max, count or a function.`,
      );
  }
}

/** Returns the indices of the columns that `carryForward` names. `true` names all that have a sum. */
export function carriedColumnsOf(
  columns: readonly DataColumnOptions[],
  carryForward: string | readonly string[] | boolean | undefined,
): number[] {
  if (carryForward == null || carryForward === false) return [];
  const keys = columns.map(({ key }) => String(key));
  if (carryForward === true) {
    const summed = [...columns.keys()].filter(
      (at) => columns[at].total === true || columns[at].total === 'sum',
    );
    if (summed.length > 0) return summed;
    throw invalid('carryForward finds no column with a sum. Give the key of a column.');
  }
  return [carryForward].flat().map((key) => {
    const at = indexOfKey(keys, String(key));
    if (at < 0)
      throw invalid(`carryForward names "${String(key)}", which is no column. There are ${keys.join(', ')}.`);
    if (isDateFormat(columns[at].format))
      throw invalid(`carryForward names "${keys[at]}", whose dates have no sum. Give a column of numbers.`);
    return at;
  });
}

/**
 * Returns a warning for each unknown column option, because a misspelt `total` or `parse` would be silently
 * ignored.
 */
export function unknownOptionsOf(columns: readonly DataColumnOptions[]): string[] {
  return columns.flatMap((column) =>
    Object.keys(column)
      .filter((name) => !OPTIONS.includes(name))
      .map((name) => `The column "${column.key}" has the unknown option ${name}.${suggest(name, OPTIONS)}`),
  );
}

export function invalid(message: string, cause?: unknown): PlatenError {
  return new PlatenError('invalid-prop', `<DataTable>: ${message}`, { cause });
}
