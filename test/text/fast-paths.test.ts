import fc from 'fast-check';
import { Font } from 'platen-pdf';
import { beforeAll, expect, test } from 'vitest';
import type { FontStack } from '../../src/font/types.js';
import { fitLine } from '../../src/text/first-fit.js';
import { itemize } from '../../src/text/itemize.js';
import { breakOptimally } from '../../src/text/knuth-plass.js';
import { composeLine } from '../../src/text/line.js';
import { breakChunk } from '../../src/text/line-breaking.js';
import type { Piece } from '../../src/text/piece.js';
import { plainParagraph } from '../../src/text/plain-paragraph.js';
import { loadStack } from '../font/specimen.js';
import { ROBOTO } from '../support/fonts.js';

let fonts: FontStack;

beforeAll(async () => {
  Font.register({ family: 'Roboto', src: ROBOTO });
  fonts = await loadStack('Roboto');
});

function paragraphOf(text: string, style = {}) {
  return plainParagraph(text, fonts, { fontSize: 10, ...style }, () => {});
}

function textsOf(characters: string, maxLength: number) {
  return fc.string({ unit: fc.constantFrom(...characters.split('')), minLength: 1, maxLength });
}

function summarize({ shaped, width, level, spaces, gap, breakAfter }: Piece) {
  return { text: shaped.text, width, level, spaces, gap, breakAfter };
}

test('a lone word becomes the pieces that it would as the start of a longer text', () => {
  fc.assert(
    fc.property(textsOf('AVfiéβж019-,.:;', 8), (word) => {
      const alone = itemize(paragraphOf(word), 0, word.length);
      const inLonger = itemize(paragraphOf(`${word} more`), 0, word.length);
      expect(alone.map(summarize)).toEqual(inLonger.map(summarize));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('short text has the first line that first-fit gives it', () => {
  fc.assert(
    fc.property(textsOf('AVai   -\n\u00ad', 10), fc.integer({ min: 5, max: 60 }), (text, width) => {
      const paragraph = paragraphOf(text);
      const pieces = itemize(paragraph, 0, text.length);
      const end = fitLine(paragraph, pieces, 0, width);
      const next = pieces[end]?.start ?? text.length;
      const fitted = composeLine(paragraph, pieces.slice(0, end), next, { left: 0, width });
      const [first] = breakChunk(paragraph, 0, text.length, width);
      expect([first.end, first.width]).toEqual([fitted.end, fitted.width]);
      expect(first.pieces.map(summarize)).toEqual(fitted.pieces.map(summarize));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('optimal breaks owe nothing to the paragraph before, nor to the size of their table', () => {
  const settings = { width: 100, indent: 7, raggedSlack: undefined, hyphenPenalty: 100 };
  const breakWords = (words: string[]) => {
    const text = words.join(' ');
    const pieces = itemize(paragraphOf(text), 0, text.length);
    return breakOptimally(pieces, 0, pieces.length, settings);
  };
  const paragraphs = fc.array(textsOf('aimw', 6), { minLength: 1, maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(paragraphs, paragraphs, (words, others) => {
      const text = words.join(' ');
      const pieces = itemize(paragraphOf(text), 0, text.length);
      // Empty pieces that allow no break take a table of their own, and change no line.
      const [empty] = itemize(paragraphOf('\u0001a'), 0, 2);
      const padded = [...Array.from({ length: 3000 }, () => empty), ...pieces];
      const withOwnTable = breakOptimally(padded, 0, padded.length, settings);
      breakWords(others);
      expect(breakWords(words)?.ends).toEqual(withOwnTable?.ends.map((end) => end - 3000));
    }),
    { seed: 1, numRuns: 100 },
  );
});
