import { Encodings, Font } from '@pdf-lib/standard-fonts';
import { decode } from 'fast-png';
import { openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { handMade, stream } from './hand-made.js';

const STYLES = ['-Bold', '-Oblique', '-BoldOblique'];
const STANDARD = [
  ...['Helvetica', 'Courier'].flatMap((family) => [family, ...STYLES.map((style) => family + style)]),
  ...['Roman', 'Bold', 'Italic', 'BoldItalic'].map((style) => `Times-${style}`),
];

/** A page whose font `F` is not embedded. Its codes from 1 on are letters of Polish, Turkish and Czech. */
async function pageWith(font: string, content: string, width = 200) {
  const encoding = '<</BaseEncoding/WinAnsiEncoding/Differences[1/aogonek/gbreve/rcaron]>>';
  const file = handMade([
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 ${width} 100]>>`,
    `<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</Font<</F<</Subtype/${STANDARD.includes(font) ? 'Type1' : 'TrueType'}/BaseFont/${font}/Encoding${encoding}>>>>>>>>`,
    stream(`BT /F 100 Tf 0 20 Td ${content} ET`),
  ]);
  return (await openPdf(file)).page(1);
}

/** Returns how far to the right the ink of a text reaches, in hundredths of an em, or -1 if there is none. */
async function inkEnd(font: string, text: string): Promise<number> {
  const { width, data, channels } = decode(await (await pageWith(font, `(${text}) Tj`)).toImage());
  let end = -1;
  for (let at = 0; at < data.length; at += channels)
    if (data[at] < 128) end = Math.max(end, (at / channels) % width);
  return end;
}

test.each([
  ['Helvetica', 55.6],
  ['Helvetica-Bold', 55.6],
  ['ArialMT', 55.6],
  ['Times-Roman', 50],
  ['Times-Bold', 50],
])('the euro sign of %s stays clear of the next digit', async (font, advance) => {
  const end = await inkEnd(font, '\x80');
  expect(end).toBeGreaterThan(40);
  expect(end).toBeLessThanOrEqual(advance);
});

test.each([...STANDARD, 'Verdana', 'Georgia-Bold'])('%s has letters beyond Latin-1', async (font) => {
  for (const letter of ['\x01', '\x02', '\x03']) expect(await inkEnd(font, letter)).toBeGreaterThan(20);
});

test.each(STANDARD)("the glyphs of %s have Adobe's widths in a file that gives none", async (font) => {
  const { WinAnsi } = Encodings;
  const glyphs = WinAnsi.supportedCodePoints
    .filter((codePoint) => !' \u00a0\u00ad'.includes(String.fromCodePoint(codePoint)))
    .map((codePoint) => WinAnsi.encodeUnicodeCodePoint(codePoint))
    .map(({ code, name }) => ({ code, name: code === 0x9f ? 'Ydieresis' : name }));
  // The bar after each glyph starts where the glyph's advance ends.
  const content = glyphs.map(({ code }) => `<${code.toString(16)}207c20> Tj 400 0 Td`).join(' ');
  const words = await (await pageWith(font, content, 400 * glyphs.length)).textItems();
  const metrics = Font.load(font as Parameters<typeof Font.load>[0]);
  const wrong = glyphs.filter(({ name }, index) => {
    const expected = ((metrics.getWidthOfGlyph(name) || 0) + (metrics.getWidthOfGlyph('space') || 0)) / 10;
    return !(Math.abs(words[2 * index + 1].x - 400 * index - expected) < 0.3);
  });
  expect(wrong).toEqual([]);
});
