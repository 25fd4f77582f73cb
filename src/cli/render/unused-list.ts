import type { DataFile } from '../data/record.js';
import type { Source } from './messages.js';

/** Matches `records` as a name in compiled code, and not as a word of a letter's text. */
const RECORDS_PROP =
  /[{,]\s*records(?:\s*[:=}]|,\s*(?:\.\.\.)?[\w$]+\s*[,:=}])|\.records\b|\[["']records["']\]/;

/** Whether the data is a list, which becomes the prop `records`, and the template never reads that prop. */
export function isUnusedList({ isList }: DataFile, source: Source): boolean {
  return isList && source.kind === 'template' && !RECORDS_PROP.test(source.compiled.code);
}
