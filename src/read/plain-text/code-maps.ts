// The two tables of a font that are given for ranges of character codes: the text of each code, and its width.
import type { PdfObject } from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../object-store.js';
import { forEachOperation, NotPlain, toBytes } from './operations.js';

/** Returns what a table holds for a character code, or `undefined` if the table does not list the code. */
export type CodeMap<T> = (code: number) => T | undefined;

interface CodeRange<T> {
  readonly first: number;
  readonly last: number;
  /** Returns the value of the code `first + offset`. */
  readonly valueAt: (offset: number) => T | undefined;
}

/** Reads a `ToUnicode` CMap (ISO 32000-1, 9.10.3). */
export function readToUnicode(data: Uint8Array): CodeMap<string> {
  const ranges: CodeRange<string>[] = [];
  const add = (first: PdfObject, last: PdfObject, target: PdfObject): void => {
    const valueAt = (offset: number): string =>
      Array.isArray(target) ? textOf(target[offset], 0) : textOf(target, offset);
    ranges.push({ first: codeOf(first), last: codeOf(last), valueAt });
  };
  forEachOperation(data, (operator, operands) => {
    if (operator === 'usecmap') throw new NotPlain('a CMap that builds on another');
    if (operator === 'endbfchar')
      for (let at = 0; at < operands.length; at += 2) add(operands[at], operands[at], operands[at + 1]);
    if (operator === 'endbfrange')
      for (let at = 0; at < operands.length; at += 3) add(operands[at], operands[at + 1], operands[at + 2]);
  });
  return toCodeMap(ranges);
}

/** Reads the `W` array of a CIDFont (9.7.4.3). Its entries are a code and a list of widths, or two codes and one width. */
export function readCidWidths(store: ObjectStore, array: Value): CodeMap<number> {
  const items = store.array(array);
  const ranges: CodeRange<number>[] = [];
  for (let at = 0; at < items.length; ) {
    const first = store.number(items[at++]) ?? 0;
    const last = store.number(items[at++]);
    if (last === undefined) {
      const widths = store.array(items[at - 1]);
      ranges.push({
        first,
        last: first + widths.length - 1,
        valueAt: (offset) => store.number(widths[offset]),
      });
    } else {
      const width = store.number(items[at++]);
      ranges.push({ first, last, valueAt: () => width });
    }
  }
  return toCodeMap(ranges);
}

/** The ranges are searched and not expanded, because a few bytes can describe 65,536 codes. */
export function toCodeMap<T>(ranges: CodeRange<T>[]): CodeMap<T> {
  ranges.sort((a, b) => a.first - b.first);
  if (ranges.some(({ first }, index) => index > 0 && first <= ranges[index - 1].last))
    throw new NotPlain('a code that is listed twice');
  return (code) => {
    let low = 0;
    let high = ranges.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const { first, last, valueAt } = ranges[middle];
      if (code < first) high = middle;
      else if (code > last) low = middle + 1;
      else return valueAt(code - first);
    }
    return undefined;
  };
}

export function codeOf(operand: PdfObject): number {
  return toBytes(operand).reduce((code, byte) => code * 256 + byte, 0);
}

/** Decodes a UTF-16 string, after adding `increment` to its last code unit. */
function textOf(operand: PdfObject, increment: number): string {
  const bytes = toBytes(operand);
  if (bytes.length % 2 !== 0) throw new NotPlain('text that is not UTF-16');
  let text = '';
  for (let at = 0; at < bytes.length; at += 2)
    text += String.fromCharCode(bytes[at] * 256 + bytes[at + 1] + (at === bytes.length - 2 ? increment : 0));
  return text;
}
