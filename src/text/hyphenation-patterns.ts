// @ts-expect-error The package has no types.
import createHyphenator from 'hyphen';
// @ts-expect-error The package has no types.
import patterns from 'hyphen/patterns/en-us.js';

const SOFT_HYPHEN = '\u00ad';
/** The library remembers every word that it has seen, so it is made anew after this many. */
const WORDS_PER_HYPHENATOR = 50_000;
/** The fewest letters that go on to the next line, as in TeX. */
const MIN_LETTERS_AFTER = 3;

let hyphenator: (word: string) => string;
let words = 0;

export function syllables(word: string): string[] {
  if (words++ % WORDS_PER_HYPHENATOR === 0) hyphenator = createHyphenator(patterns, { html: false });
  const parts = word.replace(/\p{L}+/gu, (letters) => hyphenator(letters)).split(SOFT_HYPHEN);
  const lastLetters = parts[parts.length - 1].replace(/\P{L}/gu, '');
  if (parts.length > 1 && lastLetters.length < MIN_LETTERS_AFTER) parts.push(parts.splice(-2).join(''));
  return parts;
}
