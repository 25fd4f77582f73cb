// A workbook stores dates, times and codes with leading zeros as plain numbers. Only a cell's format tells them apart.
import type { Archive } from './archive.js';

/** Returns the value of a cell that holds a number, or `undefined` if the number is no day of the calendar. */
export type NumberReader = (number: number) => string | number | undefined;

const MS_PER_DAY = 86_400_000;
/** Excel calculates with this many digits. Those that a file has beyond them are rounding error. */
const DIGITS = 15;

/** The built-in date and time formats, by ranges of ids. Each code is only enough to tell a date, time or duration. */
const BUILT_IN: readonly [first: number, last: number, code: string][] = [
  [14, 17, 'd'],
  [18, 21, 'h'],
  [22, 22, 'd h'],
  [27, 31, 'd'],
  [32, 35, 'h'],
  [36, 36, 'd'],
  [45, 45, 's'],
  [46, 46, '[h]'],
  [47, 47, 's'],
  [50, 58, 'd'],
  [71, 74, 'd'],
  [75, 76, 'h'],
  [77, 77, 'd h'],
  [81, 81, 'd'],
];

const QUOTED = /"([^"]*)"|\\(.)/g;
/** Padding, and brackets that hold a colour, a condition or a locale. */
const DECORATION = /[_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]/gi;

/** A format that pads a whole number with zeros, such as `00000` or `(000) 000-0000`. */
const ZERO_PADDED = /^[-( ]*0[-/() ]*[0#][-/() 0#]*$/;

export const readPlainNumber: NumberReader = (number) =>
  Number.isInteger(number) ? number : Number(number.toPrecision(DIGITS));

/** Returns a reader for each of the workbook's cell styles, in their order. */
export function readStyles(archive: Archive, path: string, is1904: boolean): NumberReader[] {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  let list = '';
  archive.read(path, {
    open(name, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      if (name === 'numFmt' && list === 'numFmts')
        codes.set(Number(attributes().numFmtId), attributes().formatCode);
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(attributes().numFmtId));
    },
  });
  const readers = new Map<number, NumberReader>();
  for (const id of new Set(ids)) {
    const code = codes.get(id) ?? BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
    // Excel allows a format 255 characters.
    readers.set(id, readerOf(code?.slice(0, 255) ?? '', is1904));
  }
  return ids.map((id) => readers.get(id) as NumberReader);
}

function readerOf(code: string, is1904: boolean): NumberReader {
  const [symbols] = code
    .replace(QUOTED, '')
    .replace(DECORATION, '')
    .replace(/general|e[+-]|am\/pm/gi, '')
    .split(';');
  // The only brackets that are left mark elapsed time, as in `[h]:mm`.
  if (symbols.includes('[')) return durationOf;
  const hasTime = /[hs]/i.test(symbols);
  if (/[dy]/i.test(symbols) || (/m/i.test(symbols) && !hasTime))
    return (serial) => dateOf(serial, is1904, hasTime);
  if (hasTime) return (serial) => (serial < 1 ? durationOf(serial) : dateOf(serial, is1904, true));
  if (!ZERO_PADDED.test(symbols)) return readPlainNumber;
  const [pattern] = code.replace(DECORATION, '').split(';');
  return (number) =>
    Number.isSafeInteger(number) && number >= 0 ? withZeros(number, pattern) : readPlainNumber(number);
}

/** Prints a whole number in a format such as `00000` or `"No. "000-00`. */
function withZeros(number: number, pattern: string): string {
  const parts = pattern.match(/"[^"]*"|\\.|./g) ?? [];
  const isDigit = (part: string): boolean => part === '0' || part === '#';
  const places = parts.filter(isDigit).length;
  const digits = String(number).padStart(places, '0');
  // If the number has more digits than the format has places, the first place takes the extra ones.
  const split = digits.length - places + 1;
  const filling = [digits.slice(0, split), ...digits.slice(split).split('')];
  return parts.map((part) => (isDigit(part) ? filling.shift() : part.replace(QUOTED, '$1$2'))).join('');
}

/** Returns a serial day number as ISO text with no time zone, so that nothing can move it to another day. */
function dateOf(serial: number, is1904: boolean, showsTime: boolean): string | undefined {
  // The 1900 system counts a 29 February 1900 that never was, as day 60.
  if (!is1904 && (serial < 1 || Math.floor(serial) === 60)) return undefined;
  const start = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const date = new Date(start + Math.round((serial * MS_PER_DAY) / 1000) * 1000);
  if (!(date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999)) return undefined;
  return date.toISOString().slice(0, showsTime ? 19 : 10);
}

/** Returns a number of days as hours, minutes and seconds, such as `09:30:00` or `37:15:00`. */
function durationOf(days: number): string {
  const seconds = Math.round((Math.abs(days) * MS_PER_DAY) / 1000);
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return (days < 0 ? '-' : '') + parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}
