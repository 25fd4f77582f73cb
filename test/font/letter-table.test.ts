import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { Font } from '../../src/font/registry.js';
import * as fonts from '../support/fonts.js';
import { characterRange } from './font-files.js';
import { loadFont } from './specimen.js';

const FEATURES = [
  undefined,
  { liga: 0, kern: 0 },
  { smcp: 1, onum: 1, dlig: 1 },
  { frac: 1, ordn: 1, case: 1 },
];
const ALPHABETS = [
  characterRange(0x21, 94),
  'fffiljtAVTaoy.,1/2',
  characterRange(0x7f, 0x90),
  'fa\0\t\n\r\u00ad',
];
const WORDS = fc.oneof(
  ...ALPHABETS.map((alphabet) =>
    fc.string({ unit: fc.constantFrom(...alphabet.split('')), minLength: 1, maxLength: 6 }),
  ),
);

beforeAll(() => {
  Font.register({ family: 'Roboto', src: fonts.ROBOTO });
  Font.register({ family: 'Source Sans', src: fonts.SOURCE_SANS_OTF });
  Font.register({ family: 'DejaVu Serif', src: fonts.DEJAVU_SERIF });
});

describe.each(['Roboto', 'Source Sans', 'DejaVu Serif', 'Helvetica', 'Times-Italic', 'Symbol'])(
  '%s',
  (family) => {
    test.each(FEATURES)(
      'a word that the table takes is what the shaper makes of it: %j',
      async (features) => {
        const font = await loadFont(family, { fontFeatureSettings: features });
        const { letters } = font;
        let compared = 0;
        const property = fc.property(WORDS, (word) => {
          const plain = letters?.shape(`(${word})`, 1, word.length + 1);
          if (!letters || !plain) return;
          compared++;
          const codes = word.split('').map((character) => character.charCodeAt(0));
          const kerning = codes.map((code, at) =>
            at + 1 < codes.length ? letters.kerning(code, codes[at + 1]) : 0,
          );
          const { text, width, kerningAfterSpace, kerningBeforeSpace, offsets, joins, isCovered } = plain;
          expect(font.shape(word)).toEqual({
            text,
            glyphs: codes.map((code) => letters.glyphs[code]),
            kerning: kerning.some(Boolean) ? kerning : null,
            offsets,
            joins,
            width,
            kerningAfterSpace,
            kerningBeforeSpace,
            isCovered,
          });
        });
        fc.assert(property, { numRuns: 1000, seed: 1 });
        expect(compared).toBeGreaterThan(20);
      },
    );
  },
);

test('ordinary words are taken, and those with a ligature or odd spaces are not', async () => {
  const { letters } = await loadFont('Roboto');
  const isTaken = (text: string) => letters?.shape(text, 0, text.length) !== undefined;
  expect(['AVATAR', '1,234.50', 'Très bien (merci)'].filter(isTaken)).toHaveLength(3);
  expect(['office', 'a  b', ' a', 'a ', 'a\nb', 'a\u00adb', 'Łódź', ''].filter(isTaken)).toEqual([]);
});
