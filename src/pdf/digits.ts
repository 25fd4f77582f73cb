import { isDictionary, mapEntries } from './inspect.js';
import { PdfExactNumber, type PdfObject } from './objects.js';

const PLAIN_SCALE = 1e5;

/** A font matrix such as 0.00048828125 would not survive the writer's rounding. */
export function keepDigits(value: PdfObject): PdfObject {
  if (Array.isArray(value)) return value.map(keepDigits);
  if (isDictionary(value)) return mapEntries(value, keepDigits);
  if (typeof value !== 'number' || !Number.isFinite(value)) return value;
  const survives = Math.abs(value) < 2 ** 31 && Math.round(value * PLAIN_SCALE) / PLAIN_SCALE === value;
  return survives ? value : new PdfExactNumber(value);
}
