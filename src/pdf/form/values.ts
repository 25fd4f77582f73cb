// Interprets field values as they come from spreadsheets and JSON, both for rendered fields and for filled
// forms.
import { loosely } from '../../known-names.js';

/**
 * Thrown when a field cannot take a value. The message says what to give instead, and the caller adds the
 * field's name.
 */
export class ValueRefusal extends Error {}

/** A single value for a field, as a caller may give it. */
export type GivenValue = string | number | bigint | boolean;

export interface Choice {
  readonly value: string;
  readonly label: string;
}

const YES = /^(?:true|yes|y|on|checked|x|1|✓|✔)$/;
const NO = /^(?:false|no|n|off|unchecked|0|)$/;
/**
 * A double holds this many decimal digits exactly. Further digits are rounding noise, as in the sum of 0.1
 * and 0.2.
 */
const EXACT_DIGITS = 15;

/**
 * Reads a checkbox value as spreadsheets and HTML forms write it. Returns `undefined` if it means neither yes
 * nor no.
 */
export function yesOrNo(text: string): boolean | undefined {
  if (YES.test(loosely(text))) return true;
  return NO.test(loosely(text)) ? false : undefined;
}

/**
 * Converts a value to text. A number is written without an exponent, and is refused if it is too large to be
 * exact.
 */
export function textOfValue(value: GivenValue): string {
  if (typeof value !== 'number' || Number.isSafeInteger(value)) return String(value);
  if (!Number.isFinite(value)) throw new ValueRefusal('Give a finite number');
  if (Number.isInteger(value))
    throw new ValueRefusal('A number of that size has lost its last digits. Give it as a string');
  return value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: EXACT_DIGITS });
}

/** Finds the option that `given` means: by its value, then by its label, then by either with case ignored. */
export function findChoice<Option extends Choice>(
  options: readonly Option[],
  given: GivenValue,
): Option | undefined {
  const text = textOfValue(given);
  const wanted = loosely(text);
  const tests: ((option: Option) => boolean)[] = [
    ({ value }) => value === text,
    ({ label }) => label === text,
    ({ value, label }) => loosely(value) === wanted || loosely(label) === wanted,
  ];
  // A JSON number has no leading zeros, so the number 7 also matches the option "07".
  if (typeof given === 'number') tests.push(({ value }) => /^[\d.]+$/.test(value) && Number(value) === given);
  if (typeof given === 'boolean') tests.push(({ label }) => label !== '' && yesOrNo(label) === given);
  for (const test of tests) {
    const found = options.filter(test);
    const values = [...new Set(found.map(({ value }) => JSON.stringify(value)))];
    if (values.length > 1) throw new ValueRefusal(`It could mean ${values.join(' or ')}. Give one of these`);
    if (found.length > 0) return found[0];
  }
  return undefined;
}
