import type { Origin } from '../errors.js';
import { invalidProp } from './prop-values.js';

/** A CSV file gives only text, and to JavaScript `'false'` is true. */
export function isOn(value: unknown): boolean {
  return typeof value === 'string' ? !/^\s*(?:false|no|off|0|)\s*$/i.test(value) : Boolean(value);
}

/** Refuses a misspelt key, which would otherwise have no effect. */
export function checkKeys(options: object, known: readonly string[], prop: string, origin: Origin): void {
  if (typeof options !== 'object')
    throw invalidProp(prop, options, `an object with some of ${known.join(', ')}`, origin);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw invalidProp(`A key of ${prop}`, unknown, `one of ${known.join(', ')}`, origin);
}
