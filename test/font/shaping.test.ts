import { beforeAll, describe, expect, test } from 'vitest';
import { BoundedCache } from '../../src/font/bounded-cache.js';
import { harfBuzz } from '../../src/font/harfbuzz/index.js';
import { Font } from '../../src/font/registry.js';
import type { ShapedText } from '../../src/font/types.js';
import { untilReady } from '../../src/pending.js';
import { DEJAVU_SANS, ROBOTO, SOURCE_SANS_OTF } from '../support/fonts.js';
import { loadFont } from './specimen.js';

const texts = ({ glyphs }: ShapedText) => glyphs.map((glyph) => glyph.text);
const ids = ({ glyphs }: ShapedText) => glyphs.map((glyph) => glyph.id);

beforeAll(async () => {
  await harfBuzz.load();
  Font.register({ family: 'Roboto', src: ROBOTO });
  Font.register({ family: 'Source', src: SOURCE_SANS_OTF });
  Font.register({ family: 'DejaVu', src: DEJAVU_SANS });
});

describe.each(['Helvetica', 'Times-Roman', 'Roboto', 'Source'])('%s', (family) => {
  test('kerns, unless told not to', async () => {
    const font = await loadFont(family);
    const unkerned = await loadFont(family, { fontFeatureSettings: { kern: 0 } });
    const kerning = font.kerningBetween(font.shape('A'), font.shape('V'));
    expect(kerning).toBeLessThan(0);
    expect(font.shape('AV').width).toBeCloseTo(unkerned.shape('AV').width + kerning, 9);
    expect(unkerned.shape('AV').kerning).toBeNull();
  });

  test('draws nothing for invisible characters', async () => {
    const font = await loadFont(family);
    for (const invisible of '\u00ad\u200b\u200c\u200d\u200e\u202b\u2060\u2066\ufe0f\ufeff') {
      const shaped = font.shape(`m${invisible}n`);
      expect(shaped).toMatchObject({ text: `m${invisible}n`, isCovered: true });
      expect(ids(shaped)).toEqual(ids(font.shape('mn')));
      expect(shaped.width).toBeCloseTo(font.shape('mn').width, 9);
      expect(font.shape(invisible)).toMatchObject({ glyphs: [], width: 0, isCovered: true });
    }
  });

  test('has every kind of space', async () => {
    const font = await loadFont(family);
    for (const space of '\t\u00a0\u2000\u2002\u2007\u2009\u200a\u202f\u205f\u3000') {
      expect(font.shape(space).isCovered).toBe(true);
      expect(font.shape(space).width).toBeGreaterThan(0);
    }
    expect(font.shape('\u2003').width).toBeCloseTo(1, 0);
    expect(font.shape('\u202f').width).toBeLessThan(font.space.width);
  });

  test('draws a letter with a combining accent as the composed one', async () => {
    const font = await loadFont(family);
    expect(ids(font.shape('e\u0301'))).toEqual(ids(font.shape('é')));
  });

  test('mirrors brackets in right-to-left text', async () => {
    const font = await loadFont(family);
    expect(ids(font.shape('(!]', true))).toEqual(ids(font.shape('[!)')));
    expect(texts(font.shape('(!]', true))).toEqual([']', '!', '(']);
  });

  test('says when it lacks a character', async () => {
    const font = await loadFont(family);
    expect(font.shape('a漢').isCovered).toBe(false);
    expect(font.shape('a\ud800').isCovered).toBe(false);
  });
});

test('standard fonts have Adobe’s widths and react-pdf’s line metrics', async () => {
  const helvetica = await loadFont('Helvetica');
  expect(helvetica.shape('Hello').width).toBeCloseTo(2.278, 9);
  expect(helvetica.shape('T').kerningAfterSpace).toBeCloseTo(-0.05, 9);
  expect(helvetica.face.metrics).toMatchObject({ ascent: 0.9, lineHeight: 1.1 });
  expect((await loadFont('Times-Roman')).face.metrics.lineHeight).toBe(1.12);
  expect((await loadFont('Courier')).shape('iW').width).toBeCloseTo(1.2, 9);
  expect((await loadFont('Symbol')).shape('α').width).toBeCloseTo(0.631, 9);
});

test('a ligature stands for its letters, whatever was shaped before', async () => {
  const font = await loadFont('Roboto');
  expect(texts(font.shape('ﬁq\u0323'))).toEqual(['ﬁ', 'q\u0323']);
  expect(texts(font.shape('fiq\u0323'))).toEqual(['fi', 'q\u0323']);
  expect(texts(font.shape('fit'))).toEqual(['fi', 't']);
  expect(texts(font.shape('ﬁt'))).toEqual(['ﬁ', 't']);
  expect(ids(font.shape('fit'))).toEqual(ids(font.shape('ﬁt')));
});

test('features choose other glyphs', async () => {
  const plain = await loadFont('Roboto');
  const changed = await loadFont('Roboto', { fontFeatureSettings: { liga: 0, onum: 1 } });
  expect(texts(changed.shape('fi'))).toEqual(['f', 'i']);
  expect(ids(changed.shape('3'))).not.toEqual(ids(plain.shape('3')));
});

test('a mark takes no room, and is moved onto its letter', async () => {
  const font = await loadFont('Source');
  const shaped = font.shape('Q\u0323');
  expect(shaped.width).toBeCloseTo(font.shape('Q').width, 9);
  expect(shaped.glyphs[0].parts?.[1].x).toBeGreaterThan(0);
  expect(shaped.glyphs[0].parts?.[1].x).toBeLessThan(shaped.width * 1000);
});

test('Arabic letters join, in visual order', async () => {
  const font = await loadFont('DejaVu');
  const shaped = await untilReady(() => font.shape('بيت', true));
  expect(texts(shaped)).toEqual(['ت', 'ي', 'ب']);
  const finalMedialInitial = ['\ufe96', '\ufef4', '\ufe91'];
  expect(ids(shaped)).toEqual(finalMedialInitial.flatMap((form) => ids(font.shape(form, true))));
});

test('a right-to-left ligature holds its letters in visual order, for readers turn them round', async () => {
  const font = await loadFont('DejaVu');
  const [lam, alef] = ['\u0644', '\u0627'];
  expect(texts(await untilReady(() => font.shape(lam + alef, true)))).toEqual([alef + lam]);
});

test('a word is shaped once for all renders', async () => {
  expect((await loadFont('Roboto')).shape('once')).toBe((await loadFont('Roboto')).shape('once'));
});

test('the cache keeps what is in use, and drops the rest', () => {
  const cache = new BoundedCache<number, string>(4);
  for (let key = 0; key < 20; key++) {
    cache.set(key, `value ${key}`);
    expect(cache.get(0)).toBe('value 0');
  }
  expect(cache.get(1)).toBeUndefined();
});
