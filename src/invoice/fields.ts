// Readers for the kinds of value in an invoice's data. Each takes a value and its path, and returns the value in a
// normal form, or throws an error that names the path. A blank value is read as `undefined`.
import type Big from 'big.js';
import { PlatenError } from '../errors.js';
import { suggest } from '../known-names.js';
import { Exact, toCents } from './amounts.js';

export type Reader<Value> = (value: unknown, path: string) => Value;

export function invalid(message: string): PlatenError {
  return new PlatenError('invalid-prop', message);
}

/** Returns the error for the data at `path`. `rule` is the number of the rule that it breaks, if there is one. */
export function broken(path: string, rule: string | undefined, problem: string): PlatenError {
  return invalid(`${path} ${problem}${rule ? ` (${rule})` : ''}`);
}

/** Like `broken`, for an error that quotes the value and says how to fix it. */
export function wrong(path: string, rule: string | undefined, value: unknown, fix: string): PlatenError {
  return broken(path, rule, `is ${describe(value)}. ${fix}`);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Makes a reader from a function that needs to handle only values that are not blank. */
export function optional<Value>(read: Reader<Value>): Reader<Value | undefined> {
  return (value, path) => {
    const isBlank = value == null || (typeof value === 'string' && value.trim() === '');
    return isBlank ? undefined : read(value, path);
  };
}

export function required<Value>(read: Reader<Value | undefined>, rule?: string): Reader<Value> {
  return (value, path) => {
    const result = read(value, path);
    if (result === undefined) throw broken(path, rule, 'is missing, and the invoice needs it.');
    return result;
  };
}

// oxlint-disable-next-line no-control-regex -- XML cannot hold these, so the pages leave them out too.
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x1f\ufffe\uffff]/g;

export const text = optional((value, path) => {
  if (Number.isSafeInteger(value) || typeof value === 'bigint') return String(value);
  if (typeof value !== 'string') throw wrong(path, undefined, value, 'Give text.');
  const printable = value.replace(CONTROL_CHARACTERS, '').replace(/\r\n?|[\v\f]/g, '\n');
  return printable.trim() || undefined;
});

/** Reads text that must pass a test. */
export function code(
  isValid: (given: string) => boolean,
  rule: string | undefined,
  fix: string,
): Reader<string | undefined> {
  return (value, path) => {
    const given = text(value, path);
    if (given !== undefined && !isValid(given)) throw wrong(path, rule, value, fix);
    return given;
  };
}

/** Reads one of the keys of `table`. */
export function keyOf<Key extends string>(
  table: Readonly<Record<Key, unknown>>,
  rule: string,
): Reader<Key | undefined> {
  const fix = `Give one of ${Object.keys(table).join(', ')}.`;
  return code((given) => Object.hasOwn(table, given), rule, fix) as Reader<Key | undefined>;
}

const DECIMAL = /^-?\d{1,18}(\.\d{1,20})?$/;
/** The number of decimal digits that a double holds reliably. Further digits, as in 0.1 + 0.2, are rounding error. */
const DOUBLE_DIGITS = 15;

/** Returns a value as text. An object of decimal.js or the like prints as its number. */
function digitsOf(value: unknown): string {
  if (Array.isArray(value) || typeof Object(value).toString !== 'function') return '';
  const digits = String(value).trim();
  const hasFraction = Number.isFinite(value) && !Number.isInteger(value);
  return hasFraction ? new Exact(digits).prec(DOUBLE_DIGITS).round(20).toFixed() : digits;
}

export const decimal = optional((value, path): Big => {
  const digits = digitsOf(value);
  if (DECIMAL.test(digits)) return new Exact(digits);
  const fix =
    "Give a number, or text such as '1234.50', with at most 18 digits before the point and 20 after.";
  throw wrong(path, undefined, value, fix);
});

/** Reads an amount of money. It is never rounded silently, since that would change what the caller bills. */
export function amount(rule: string): Reader<Big | undefined> {
  return (value, path) => {
    const given = decimal(value, path);
    if (given && !given.eq(toCents(given))) throw wrong(path, rule, value, 'Round it to two decimals.');
    return given;
  };
}

const ISO_DAY = /^(\d{4}-\d\d-\d\d)(T[\d:.]+(Z|[+-]\d\d:\d\d)?)?$/;
const MS_PER_DAY = 86_400_000;

/**
 * Reads a day as `2027-01-04`. A `Date` at midnight in UTC is that day, as databases store it, and any other is in
 * the machine's time zone. The JSON form of a `Date` is read like the `Date`, since queued jobs carry it.
 */
export const day = optional((value, path) => {
  const isDate = Object.prototype.toString.call(value) === '[object Date]';
  const given: unknown = isDate ? (value as Date).toJSON() : value;
  const [whole = '', written = '', , zone] = (typeof given === 'string' && ISO_DAY.exec(given.trim())) || [];
  const date = new Date(whole);
  if (Number.isNaN(date.getTime()) || !new Date(written).toISOString().startsWith(written))
    throw wrong(path, undefined, value, "Give a day such as '2027-01-04', or a Date.");
  if (zone !== 'Z' || date.getTime() % MS_PER_DAY === 0) return written;
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
});

/** Reads a list, in which a single item may stand alone. */
export function list<Item>(read: Reader<Item | undefined>): Reader<Item[]> {
  return (value, path) => {
    const items = Array.isArray(value)
      ? Array.from(value, (item, index) => read(item, `${path}[${index}]`))
      : [read(value, path)];
    return items.filter((item) => item !== undefined);
  };
}

type Shape = Readonly<Record<string, Reader<unknown>>>;
type Fields<Of extends Shape> = { readonly [Key in keyof Of]: ReturnType<Of[Key]> } & {
  readonly path: string;
};

/**
 * Reads an object. An unknown key is refused, because a `discount` that is ignored would make the invoice wrong.
 * With `shortKey`, a value that is not an object stands for that one field.
 */
export function record<Of extends Shape>(shape: Of, shortKey?: keyof Of): Reader<Fields<Of> | undefined> {
  const keys = Object.keys(shape);
  return optional((value, path) => {
    const isShort = shortKey && (!isRecord(value) || DECIMAL.test(digitsOf(value)));
    const given = isShort ? { [shortKey]: value } : value;
    if (!isRecord(given)) throw wrong(path, undefined, value, `Give an object with ${keys.join(', ')}.`);
    const unknown = Object.keys(given).find((key) => !Object.hasOwn(shape, key) && given[key] != null);
    if (unknown !== undefined) {
      const advice = suggest(unknown, keys) || ` Give only ${keys.join(', ')}.`;
      throw broken(`${path}.${unknown}`, undefined, `is not a field of an invoice.${advice}`);
    }
    const fields: Record<string, unknown> = { path };
    for (const key of keys) fields[key] = shape[key](given[key], isShort ? path : `${path}.${key}`);
    return fields as Fields<Of>;
  });
}
