import { type IndirectObject, type PdfDictionary, PdfName, type PdfObject } from './objects.js';

export function isDictionary(value: IndirectObject | undefined): value is PdfDictionary {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Not a comparison with `Object.prototype`, which differs in a test runner's sandbox.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isName(value: IndirectObject | undefined, expected: string): boolean {
  return value instanceof PdfName && value.value === expected;
}

/** It has no prototype, so that a key from a file, such as `constructor`, is a key like any other. */
export function emptyDictionary(): Record<string, PdfObject | undefined> {
  return Object.create(null) as Record<string, PdfObject | undefined>;
}

/** An entry for which `convert` gives `undefined` is left out. */
export function mapEntries(
  dictionary: PdfDictionary,
  convert: (value: PdfObject, key: string) => PdfObject | undefined,
): PdfDictionary {
  const result = emptyDictionary();
  for (const [key, value] of Object.entries(dictionary)) {
    const converted = value === undefined ? undefined : convert(value, key);
    if (converted !== undefined) result[key] = converted;
  }
  return result;
}
