import { Font, measureText, Text } from 'platen-pdf';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { readFileSync } from 'node:fs';
import { packageFile } from '../text/scripts/fonts.js';
import { difference, draw, inkOf, setText } from '../text/scripts/pages.js';
import * as fonts from '../support/fonts.js';
import { collectionOf, rangeCmap, withTables } from './font-files.js';

const VARIABLE_WOFF2 = packageFile('source-sans/WOFF2/VF/SourceSans3VF-Upright.ttf.woff2');
const sourceSans = (style: string) => packageFile(`source-sans/TTF/SourceSans3-${style}.ttf`);

beforeEach(() => Font.clear());

/** The names of the fonts in an uncompressed file, without the tags of subsets. */
async function fontsUsedBy(content, style = {}, options = {}): Promise<string[]> {
  const { bytes } = await setText(content, style, { compress: false, ...options });
  const names = Buffer.from(bytes)
    .toString('latin1')
    .matchAll(/\/BaseFont ?\/(?:[A-Z]{6}\+)?([\w-]+)/g);
  return [...new Set(Array.from(names, ([, name]) => name))].sort();
}

test.each(['Helvetica', 'Times-Roman'])(
  'in %s, an accent does not change the width of a capital',
  (fontFamily) => {
    const widths = (letters: string) =>
      Array.from(letters, (letter) => measureText(letter, { fontFamily }).width);
    expect(widths('ÄÉÑÖŠÜÝŸŽ')).toEqual(widths('AENOSUYYZ'));
  },
);

describe('fallback', () => {
  test.each([
    [{}, ['DejaVuSans', 'Helvetica']],
    [{ fontWeight: 700 }, ['DejaVuSans-Bold', 'Helvetica-Bold']],
    [{ fontFamily: 'Courier' }, ['Courier', 'DejaVuSansMono']],
  ])('text beyond the standard fonts, with %j', async (style, expected) => {
    const text = 'Győr, Київ, ₴ 30, x ≠ y';
    expect((await setText(text, style)).text).toBe(text);
    expect(await fontsUsedBy(text, style)).toEqual(expected);
  });

  test('each character takes the first font of the list that has it', async () => {
    Font.register({ family: 'Brand', src: await withTables(fonts.ROBOTO, { cmap: rangeCmap(32, 95, 4) }) });
    const cmap = rangeCmap(0x3a3, 1, 50);
    Font.register({ family: 'Brand Greek', src: await withTables(fonts.DEJAVU_SERIF, { cmap }) });
    const style = { fontFamily: ['Not Registered', 'Brand', 'Brand Greek'] };
    expect(await fontsUsedBy('Sum Σ ∞', style)).toEqual([
      'DejaVuSans',
      'DejaVuSerif',
      'Helvetica',
      'Roboto-Regular',
    ]);
    expect((await setText('Sum Σ ∞', style)).text).toBe('Sum Σ ∞');
  });

  test('a file with a unicodeRange loads only when one of its characters comes up', async () => {
    const fetch = vi.fn(
      async (url) =>
        new Response(readFileSync(String(url).endsWith('latin') ? fonts.ROBOTO : fonts.DEJAVU_SERIF)),
    );
    Font.register({
      family: 'Sliced',
      fonts: [
        { src: 'https://fonts.example/greek', unicodeRange: 'U+3??' },
        { src: 'https://fonts.example/latin', unicodeRange: 'U+0-FF, U+20AC' },
      ],
    });
    expect(await fontsUsedBy('Sum', { fontFamily: 'Sliced' }, { assets: { fetch } })).toEqual([
      'Roboto-Regular',
    ]);
    expect(fetch).toHaveBeenCalledTimes(1);
    const both = await fontsUsedBy('Sum Σ', { fontFamily: 'Sliced' }, { assets: { fetch } });
    expect(both).toEqual(['DejaVuSerif', 'Roboto-Regular']);
    expect(() => Font.register({ family: 'Bad', src: 'a.ttf', unicodeRange: 'Greek' })).toThrow(
      /unicodeRange/,
    );
  });

  test('a font for digits alone goes before the font of the text', async () => {
    Font.register({ family: 'Digits', src: fonts.ROBOTO, unicodeRange: 'U+30-39' });
    const style = { fontFamily: ['Digits', 'Courier'] };
    expect(await fontsUsedBy('No', style)).toEqual(['Courier']);
    expect(await fontsUsedBy('No7', style)).toEqual(['Courier', 'Roboto-Regular']);
  });

  test.each([
    ['Arial', 'Helvetica-BoldOblique'],
    ['Times New Roman', 'Times-BoldItalic'],
    ['Courier New', 'Courier-BoldOblique'],
  ])('%s is a standard font', async (fontFamily, expected) => {
    expect(await fontsUsedBy('x', { fontFamily, fontWeight: 700, fontStyle: 'italic' })).toEqual([expected]);
  });

  test('a collection gives the named face, or its first', async () => {
    const src = collectionOf([fonts.ROBOTO, fonts.DEJAVU_SANS]);
    Font.register({ family: 'First', src });
    Font.register({ family: 'Named', src, postscriptName: 'DejaVuSans' });
    Font.register({ family: 'Alone', src: fonts.DEJAVU_SANS });
    expect(await fontsUsedBy('x', { fontFamily: 'First' })).toEqual(['Roboto-Regular']);
    const [named, alone] = [
      await draw('x بيت', { fontFamily: 'Named' }),
      await draw('x بيت', { fontFamily: 'Alone' }),
    ];
    expect(difference(named, alone)).toBe(0);
  });
});

describe('variable fonts', () => {
  const WORD = 'Hamburg';
  const large = (fontFamily, rest = {}) => draw(WORD, { fontFamily, fontSize: 60, ...rest });

  describe.each([
    ['TrueType', fonts.SOURCE_SANS_VARIABLE],
    ['WOFF2', VARIABLE_WOFF2],
    ['CFF2', fonts.SOURCE_SANS_VARIABLE_OTF],
  ])('%s', (_, src) => {
    test.each([
      [200, 'ExtraLight'],
      [300, 'Light'],
      [900, 'Black'],
    ])('at %d draws what the static %s draws', async (fontWeight, name) => {
      Font.register({ family: 'Once', src });
      Font.register({
        family: 'Each',
        fonts: [200, 300, 900].map((weight) => ({ src, fontWeight: weight })),
      });
      Font.register({ family: 'Static', src: sourceSans(name) });
      const expected = await large('Static');
      expect(difference(await large('Once', { fontWeight }), expected)).toBeLessThan(0.03);
      expect(difference(await large('Each', { fontWeight }), expected)).toBeLessThan(0.03);
      expect((await setText(WORD, { fontFamily: 'Once', fontWeight })).text).toBe(WORD);
    });
  });

  test('an axis goes before the weight, and stops at its end', async () => {
    Font.register({ family: 'V', src: fonts.SOURCE_SANS_VARIABLE, fontWeight: '200 900' });
    const black = await large('V', { fontWeight: 900 });
    for (const fontVariationSettings of [{ wght: 900 }, '"wght" 2000, "none" 1']) {
      expect(difference(await large('V', { fontWeight: 300, fontVariationSettings }), black)).toBe(0);
    }
    const inks = await Promise.all(
      [790, 800, 810].map(async (fontWeight) => inkOf(await large('V', { fontWeight })).count),
    );
    expect(inks[0]).toBeLessThan(inks[1]);
    expect(inks[1]).toBeLessThan(inks[2]);
    await expect(large('V', { fontVariationSettings: 'heavy' })).rejects.toMatchObject({
      code: 'invalid-style',
    });
  });

  test('postscriptName picks a named instance', async () => {
    Font.register({
      family: 'Named',
      src: fonts.SOURCE_SANS_VARIABLE,
      postscriptName: 'SourceSans3VF-Black',
    });
    Font.register({ family: 'Wrong', src: fonts.SOURCE_SANS_VARIABLE, postscriptName: 'Plump' });
    Font.register({ family: 'Static', src: sourceSans('Black') });
    expect(difference(await large('Named'), await large('Static'))).toBeLessThan(0.03);
    await expect(large('Wrong')).rejects.toThrow(/no instance "Plump", only .*Black/);
  });

  test('a line is as wide as in the static font, kerning with spaces included', async () => {
    Font.register({ family: 'V', src: fonts.SOURCE_SANS_VARIABLE });
    Font.register({ family: 'Static', src: sourceSans('Black') });
    const widthIn = async (fontFamily) =>
      (await setText('A Type, V. well-Tied', { fontFamily, fontWeight: 900 })).lines[0].width;
    expect(await widthIn('V')).toBeCloseTo(await widthIn('Static'), 1);
  });
});

describe('a face that is not registered', () => {
  beforeEach(() => Font.register({ family: 'Only', src: fonts.ROBOTO }));

  test.each([{ fontWeight: 800 }, { fontStyle: 'italic' }])(
    '%j is synthesized, with one warning',
    async (style) => {
      const onWarning = vi.fn();
      expect((await setText('Ill ⇒ will', { fontFamily: 'Only', ...style }, { onWarning })).text).toBe(
        'Ill ⇒ will',
      );
      expect(onWarning.mock.calls).toMatchObject([[{ code: 'font-synthesized' }]]);
      const plain = inkOf(await draw('l', { fontFamily: 'Only', fontSize: 100 }));
      const changed = inkOf(await draw('l', { fontFamily: 'Only', fontSize: 100, ...style }, { onWarning }));
      if (style.fontWeight) expect(changed.count).toBeGreaterThan(plain.count * 1.25);
      else expect(changed.right - plain.right).toBeGreaterThan(12);
    },
  );

  test('oblique takes an italic face, and an italic face alone serves upright text', async () => {
    Font.register({ family: 'Only', src: fonts.ROBOTO_ITALIC, fontStyle: 'italic' });
    Font.register({ family: 'Slanted', src: fonts.ROBOTO_ITALIC, fontStyle: 'italic' });
    expect(await fontsUsedBy('x', { fontFamily: 'Only', fontStyle: 'oblique' })).toEqual(['Roboto-Italic']);
    expect(await fontsUsedBy('x', { fontFamily: 'Slanted' })).toEqual(['Roboto-Italic']);
  });
});

describe('features', () => {
  beforeEach(() => Font.register({ family: 'F', src: fonts.SOURCE_SANS_OTF }));
  const widthOf = async (text, style) => (await setText(text, { fontFamily: 'F', ...style })).lines[0].width;

  test('ligatures are drawn, and copied as their letters', async () => {
    const text = 'baffling fjord traffic';
    Font.register({ family: 'Serif', src: fonts.DEJAVU_SERIF });
    expect((await setText(text, { fontFamily: 'Serif' })).text).toBe(text);
    const apart = await draw(text, { fontFamily: 'Serif', fontVariantLigatures: 'none' });
    expect(difference(await draw(text, { fontFamily: 'Serif' }), apart)).toBeGreaterThan(0.05);
  });

  test('figures are tabular or proportional, and a longhand replaces only its own kind', async () => {
    const [tabular, proportional] = [
      { fontVariant: 'tabular-nums' },
      { fontVariantNumeric: 'proportional-nums' },
    ];
    expect(await widthOf('1111', tabular)).toBeCloseTo(await widthOf('0000', tabular), 2);
    expect(await widthOf('1111', proportional)).toBeLessThan((await widthOf('0000', proportional)) - 5);
    const nested = await widthOf(<Text style={proportional}>ab1111</Text>, {
      fontVariant: ['small-caps', 'tabular-nums'],
    });
    expect(nested).toBeCloseTo(await widthOf('ab1111', { fontFeatureSettings: ['smcp', 'pnum'] }), 2);
    await expect(widthOf('x', { fontVariant: 'tiny' })).rejects.toMatchObject({ code: 'invalid-style' });
  });

  test.each(['F', 'Times-Roman', 'Helvetica'])(
    'small capitals in %s are copied as they were typed',
    async (fontFamily) => {
      const style = { fontFamily, fontVariant: 'small-caps' };
      expect((await setText('Harbour Office, Győr', style)).text).toBe('Harbour Office, Győr');
      const [small, capital] = await Promise.all(
        ['p', 'P'].map(async (text) => inkOf(await draw(text, { ...style, fontSize: 80 }))),
      );
      expect(Math.abs(small.bottom - capital.bottom)).toBeLessThanOrEqual(1);
      expect((small.bottom - small.top) / (capital.bottom - capital.top)).toBeCloseTo(0.77, 1);
    },
  );

  test('a language gets its own letter forms', async () => {
    const inLanguage = (language) => draw('бгдж', { fontFamily: 'F', fontSize: 60 }, { language });
    const russian = await inLanguage('ru');
    expect(difference(await inLanguage('sr'), russian)).toBeGreaterThan(0.02);
    expect(difference(await inLanguage('en'), russian)).toBe(0);
  });
});

test('documents that are rendered at once, or after others, are as if they were alone', async () => {
  Font.register({ family: 'V', src: fonts.SOURCE_SANS_VARIABLE });
  const jobs = [
    ['AO off', 400],
    ['Ã Ő ﬀ', 400],
    ['AO off بيت', 800],
  ];
  const render = async ([text, fontWeight]) => {
    const { bytes } = await setText(
      text,
      { fontFamily: 'V', fontWeight },
      { compress: false, onWarning() {} },
    );
    return Buffer.from(bytes)
      .toString('latin1')
      .replace(/\(D:\d+[^)]*\)|\/ID ?\[[^\]]*\]/g, '')
      .split(/\d+ 0 obj\s*<<[^\n]*\/XRef/)[0];
  };
  const alone = [];
  for (const job of jobs) {
    Font.reset();
    alone.push(await render(job));
  }
  Font.reset();
  expect(await Promise.all(jobs.map(render))).toEqual(alone);
});
