export const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const ROMAN_DIGITS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

/**
 * Matches the numerals in a sample marker such as `'(a)'` or `'Article 1'`, but not letters that are part of a
 * word.
 */
const NUMERAL = /1|(?<!\p{L})[aAiI](?!\p{L})/gu;

/**
 * Matches a numeral that is followed only by punctuation, as in `'1.'` or `'A-'`. It stands for an enclosing
 * item's number.
 */
const OUTER_NUMERAL = /(?:(?<!\d)1|(?<!\p{L})[aAiI])(?=\p{P}+$)/u;

/**
 * Formats a list marker after the pattern of `sample`, the marker of the first item. In a sample such as
 * `'1.1'` or `'1(a)'`, the earlier numerals stand for the numbers of the enclosing items (`outer`). If there
 * are more enclosing items than such numerals, the extra numbers are put in front, so that no two items share a
 * marker.
 */
export function writeLike(sample: string, number: number, outer: readonly number[]): string {
  const numeral = [...sample.matchAll(NUMERAL)].at(-1);
  if (!numeral) return sample;
  let before = sample.slice(0, numeral.index);
  let written = writeNumber(number, numeral[0]) + sample.slice(numeral.index + 1);
  let level = outer.length;
  while (level > 0) {
    const match = OUTER_NUMERAL.exec(before);
    if (!match) break;
    written = writeNumber(outer[--level], match[0]) + before.slice(match.index + 1) + written;
    before = before.slice(0, match.index);
  }
  const further = level < outer.length ? outer.slice(0, level) : [];
  return before + [...further, written].join('.');
}

function writeNumber(number: number, kind: string): string {
  if (kind === '1' || number < 1 || number >= 4000) return String(number);
  const written = kind.toLowerCase() === 'a' ? toLetters(number) : toRoman(number);
  return kind === kind.toUpperCase() ? written.toUpperCase() : written;
}

/** Writes a number from 1 as letters: a, b, … z, aa, ab. */
export function toLetters(number: number, alphabet: string = LATIN): string {
  const before = Math.floor((number - 1) / alphabet.length);
  return (before > 0 ? toLetters(before, alphabet) : '') + alphabet[(number - 1) % alphabet.length];
}

export function toRoman(number: number): string {
  const [digit, value] = ROMAN_DIGITS.find(([, worth]) => worth <= number) ?? [];
  return value ? digit + toRoman(number - value) : '';
}

/** Whether the markers written after `sample` start with the numbers of the enclosing items, as `'1.1'` does. */
export function hasOuterNumerals(sample: string): boolean {
  const numeral = [...sample.matchAll(NUMERAL)].at(-1);
  return numeral !== undefined && OUTER_NUMERAL.test(sample.slice(0, numeral.index));
}

/** Returns a sample without its words and section signs, such as `'A'` for `'Appendix A'`. */
export function withoutWords(sample: string): string {
  return sample.replace(/\p{L}{2,}\.?|[^\P{L}aAiI]|§/gu, '').trim();
}
