// Finds text on a page, and says where it stands.
import { type Rect, union } from '../geometry.js';
import type { PlacedWord } from './pdfium/text.js';
import { invalidOption, quote } from './problems.js';

/** A place where a page has the text that was looked for. */
export interface TextMatch {
  /** The text as `text()` gives it, with a line feed where it goes on in the next line. */
  text: string;
  /** A rectangle for each of its lines, in points from the top left corner of the page as it shows. */
  rects: Rect[];
}

/** Scripts whose lines break where the text has no space. */
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}、。ー]/u;

/** Returns a global pattern of its own, so that the caller's `lastIndex` is neither read nor changed. */
export function patternFor(sought: unknown): RegExp {
  if (sought instanceof RegExp) return new RegExp(sought, `${sought.flags.replace(/[gy]/g, '')}g`);
  if (typeof sought !== 'string' || sought.trim() === '')
    throw invalidOption(`find was given ${quote(sought)}. Give some text or a regular expression.`);
  return new RegExp(sought.trim().split(/\s+/).map(wordPattern).join('\\s+'), 'g');
}

/** Returns the source of a pattern for a word, which a line may break in, with a hyphen or without. */
function wordPattern(word: string): string {
  const characters = Array.from(word);
  const parts = characters.map((character, index) => {
    const literal = character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
    if (index === characters.length - 1) return literal;
    const mayBreak = /[-/]/.test(character) || UNSPACED.test(character + characters[index + 1]);
    return literal + (mayBreak ? '\\n?' : '(?:-\\n)?');
  });
  return parts.join('');
}

export function findInWords(words: readonly PlacedWord[], pattern: RegExp): TextMatch[] {
  let text = '';
  /** The box and the line of each code unit of `text`. The separators between words have none. */
  const places: ({ box: Rect; line: number } | undefined)[] = [];
  for (const [index, { text: word, boxes, line }] of words.entries()) {
    if (index > 0) {
      text += words[index - 1].line === line ? ' ' : '\n';
      places.push(undefined);
    }
    text += word;
    for (const box of boxes) places.push({ box, line });
  }
  const matches = Array.from(text.matchAll(pattern), ({ 0: found, index }): TextMatch => {
    const byLine = new Map<number, Rect>();
    for (const place of places.slice(index, index + found.length))
      if (place) byLine.set(place.line, union(byLine.get(place.line) ?? place.box, place.box));
    return { text: found, rects: [...byLine.values()] };
  });
  return matches.filter(({ rects }) => rects.length > 0);
}
