import type * as Linebreak from 'linebreak';
import { lazyPattern } from '../lazy-pattern.js';

const OTHER = 0;
/** The class of the letters and digits that UAX #14 never breaks between. */
const WORD = 1;
/**
 * The class of `,` `.` `:` `;` and of a hyphen between digits. No line breaks between these and an adjacent
 * letter or digit.
 */
const INFIX = 2;
const SPACE = 3;
const HYPHEN = 0x2d;

const CLASSES = new Uint8Array(0x500);
for (const [first, last] of ['09', 'AZ', 'az', 'ÀÖ', 'Øö', 'øɏ', 'ΑΡ', 'Σω', 'Ѐҁ']) {
  CLASSES.fill(WORD, first.charCodeAt(0), last.charCodeAt(0) + 1);
}
for (const character of ',.:;') CLASSES[character.charCodeAt(0)] = INFIX;
CLASSES[0x20] = SPACE;

/**
 * Matches Thai, Lao, Myanmar and Khmer, which have no spaces between words, so that breaks need a dictionary.
 */
const NEEDS_DICTIONARY = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/g;

function classAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  if (code === HYPHEN) return isDigit(text, index - 1) && isDigit(text, index + 1) ? INFIX : OTHER;
  const known = code < CLASSES.length ? CLASSES[code] : OTHER;
  return known === OTHER && startsAmount(text, index) ? WORD : known;
}

/** Whether a currency sign starts a word and has a digit after it, as in `$5`. It then acts as a digit does. */
function startsAmount(text: string, index: number): boolean {
  return isDigit(text, index + 1) && '$£¥€'.includes(text[index]) && (index === 0 || text[index - 1] === ' ');
}

function isDigit(text: string, index: number): boolean {
  return text[index] >= '0' && text[index] <= '9';
}

/** Whether `text` is one word or number, in a script that runs from left to right, with no break in it. */
export function isPlainWord(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const current = classAt(text, index);
    if (current !== WORD && current !== INFIX) return false;
  }
  return text.length > 0;
}

/**
 * Returns the offsets between `from` and `to` before which a line may break (UAX #14). The last offset is
 * `to`. A space between two plain words always allows a break, and no rule looks across it. The text is
 * therefore cut there, and only the stretches with other characters go through the slower full algorithm.
 */
export function findBreakOpportunities(text: string, from: number, to: number): number[] {
  const breaks: number[] = [];
  let stretchStart = from;
  let isPlain = true;
  let previous = OTHER;
  let beforeSpaces = OTHER;
  for (let index = from; index < to; index++) {
    const current = classAt(text, index);
    if (current === WORD) {
      if (previous === SPACE && beforeSpaces !== OTHER) {
        if (!isPlain) addUnicodeBreaks(text, stretchStart, index, breaks);
        breaks.push(index);
        stretchStart = index;
        isPlain = true;
      }
    } else if (current === SPACE) {
      if (previous !== SPACE) beforeSpaces = previous;
      if (index === from) isPlain = false;
    } else if (current === OTHER || previous === SPACE) {
      isPlain = false;
    }
    previous = current;
  }
  if (!isPlain) addUnicodeBreaks(text, stretchStart, to, breaks);
  breaks.push(to);
  return breaks;
}

/** Matches an ASCII character after which Chromium may break a line, if another one follows it. */
const ASCII_BREAK =
  /(?<=[a-z\d])-(?=\d)|-(?=[^\d\s!$),./:;?\]}])|\?(?=[^\s!"'),./:;?\]}])|[!"#%&)*+,.:;=>\\\]|}~](?=[(<[{])/gi;

/**
 * Returns the break opportunities as Chromium has them. Between two ASCII characters it has rules of its own: a
 * line breaks in `2026-03-10`, and does not in `and/or`.
 */
export function findBreaksOfBrowser(text: string, from: number, to: number): number[] {
  const isInAscii = (at: number): boolean =>
    at < to && isVisibleAscii(text[at - 1]) && isVisibleAscii(text[at]);
  const breaks = findBreakOpportunities(text, from, to).filter((at) => !isInAscii(at));
  const stretch = text.slice(from, to);
  if (stretch.search(ASCII_BREAK) < 0) return breaks;
  const added = [...stretch.matchAll(ASCII_BREAK)].map((match) => from + match.index + 1);
  return [...breaks, ...added.filter(isInAscii)].sort((a, b) => a - b);
}

function isVisibleAscii(character: string): boolean {
  return character > ' ' && character <= '~';
}

let linebreak: typeof Linebreak | undefined;

/**
 * Runs the full UAX #14 algorithm from `from` to `to`, and adds the breaks strictly between them to `breaks`.
 */
function addUnicodeBreaks(text: string, from: number, to: number, breaks: number[]): void {
  const stretch = text.slice(from, to);
  const found: number[] = [];
  // The library unpacks its Unicode tables as it loads, so it is loaded only when a text first needs them.
  linebreak ??= require('linebreak') as typeof Linebreak;
  const breaker = new linebreak.LineBreaker(stretch);
  for (let next = breaker.nextBreak(); next && next.position < stretch.length; next = breaker.nextBreak()) {
    if (!partsSigns(text, from + next.position)) found.push(next.position);
  }
  if (stretch.search(NEEDS_DICTIONARY) >= 0) addDictionaryBreaks(stretch, found);
  for (const position of found) breaks.push(from + position);
}

const SIGN = lazyPattern(String.raw`[+\u2212\u00b1%\\\p{Sc}]`);
const CAPITAL_OR_AMOUNT = lazyPattern(String.raw`[A-Z\p{Nd}\p{Sc}]`);

/**
 * Whether a break at `position` would separate a sign from what it belongs to, as in `C++` or `-$5`. UAX #14
 * allows such breaks, but they change the meaning of the text.
 */
export function partsSigns(text: string, position: number): boolean {
  const before = text[position - 1];
  if (before !== '-' && before !== '–') return SIGN().test(before) && SIGN().test(text[position]);
  const startsWord = position === 1 || /[\s([]/.test(text[position - 2]);
  return startsWord && CAPITAL_OR_AMOUNT().test(text[position]);
}

let wordSegmenter: Intl.Segmenter | undefined;

function addDictionaryBreaks(stretch: string, found: number[]): void {
  if (!Intl.Segmenter) return;
  wordSegmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
  const all = new Set(found);
  for (const match of stretch.matchAll(NEEDS_DICTIONARY)) {
    for (const { index, isWordLike } of wordSegmenter.segment(match[0])) {
      if (index > 0 && isWordLike) all.add(match.index + index);
    }
  }
  found.splice(0, found.length, ...[...all].sort((a, b) => a - b));
}
