import { resolve } from 'node:path';
import { type Fields, isFields } from './data/record.js';
import { Failure } from './problem.js';

const PLACEHOLDER = /\{([^{}]+)\}/g;
/** What parts a path, what Windows refuses, and what hides or reorders a name. */
const UNSAFE = /[\\/:*?"<>|\p{Cc}\p{Bidi_Control}]/gu;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

export function placeholdersOf(pattern: string): string[] {
  return [...pattern.matchAll(PLACEHOLDER)].map(([, name]) => name);
}

/** With as many digits as `last` has, so that the files sort in order. */
export function padded(number: number, last: number): string {
  return String(number).padStart(String(last).length, '0');
}

/** Puts a record's values in place of `{name}`. Whatever a value holds, it stays within one name of the path. */
export function fillPattern(pattern: string, fields: Fields): string {
  return pattern.replace(PLACEHOLDER, (_, name: string) => {
    const value = lookUp(fields, name);
    const text = typeof value === 'object' ? '' : String((value as string | undefined) ?? '').trim();
    if (text === '') throw new Failure(`The record has no text in "${name}", which its file is named by.`);
    const safe = text.replace(UNSAFE, '-').replace(/^\.+|(?<!\.)\.+$/g, (dots) => '_'.repeat(dots.length));
    return WINDOWS_DEVICE.test(safe) ? `_${safe}` : safe;
  });
}

/** A name with dots is a field's own name, or else a way into nested objects. */
export function lookUp(fields: unknown, name: string): unknown {
  if (!isFields(fields)) return undefined;
  if (Object.hasOwn(fields, name)) return fields[name];
  const [first, ...rest] = name.split('.');
  return rest.length > 0 && Object.hasOwn(fields, first) ? lookUp(fields[first], rest.join('.')) : undefined;
}

/** Equal for two paths that are one file on macOS or Windows. */
export function identityOf(path: string): string {
  return resolve(path).normalize().toLowerCase();
}
