// Generates the widths and kerning pairs of the 14 standard fonts.
import { createRequire } from 'node:module';

const { Encodings, Font, FontNames } = createRequire(import.meta.url)('@pdf-lib/standard-fonts');

/**
 * The rest of the Latin character set of ISO 32000-1, D.2, which every viewer has.
 * Adobe's metrics list 86 more glyphs, but a viewer's stand-in fonts need not hold them.
 */
const BEYOND_WIN_ANSI = {
  ı: 'dotlessi',
  Ł: 'Lslash',
  ł: 'lslash',
  ˇ: 'caron',
  '˘': 'breve',
  '˙': 'dotaccent',
  '˚': 'ring',
  '˛': 'ogonek',
  '˝': 'hungarumlaut',
  '⁄': 'fraction',
  '−': 'minus',
  ﬁ: 'fi',
  ﬂ: 'fl',
};

/**
 * Lists the characters of an encoding, except those in `leftOut`, with their glyph names and codes. A character
 * whose code is already taken gets the code 0, which means that it has none.
 */
function glyphsOf(encoding, leftOut) {
  const taken = new Set();
  const glyphs = [];
  for (const codePoint of encoding.supportedCodePoints) {
    const character = String.fromCodePoint(codePoint);
    if (leftOut.includes(character)) continue;
    const { code, name } = encoding.encodeUnicodeCodePoint(codePoint);
    // The package gives the capital Ÿ the name, and so the width, of the small letter.
    glyphs.push({
      character,
      name: character === 'Ÿ' ? 'Ydieresis' : name,
      code: taken.has(code) ? 0 : code,
    });
    taken.add(code);
  }
  return glyphs;
}

const CHARACTER_SETS = {
  Latin: [
    ...glyphsOf(Encodings.WinAnsi, '\u00a0\u00ad'),
    ...Object.entries(BEYOND_WIN_ANSI).map(([character, name]) => ({ character, name, code: 0 })),
  ],
  // The euro sign is left out, because the Symbol font of some viewers lacks it.
  Symbol: glyphsOf(Encodings.Symbol, '\u00a0€'),
  ZapfDingbats: glyphsOf(Encodings.ZapfDingbats, '\u00a0'),
};

function describeCharacterSet(glyphs) {
  return {
    characters: glyphs.map((glyph) => glyph.character).join(''),
    codes: glyphs.map((glyph) => glyph.code),
    names: glyphs.map((glyph) => glyph.name),
  };
}

function describeFace(fontName) {
  const font = Font.load(fontName);
  const glyphs = CHARACTER_SETS[fontName] ?? CHARACTER_SETS.Latin;
  const widths = glyphs.map(({ name }) => font.getWidthOfGlyph(name));
  if (widths.includes(undefined)) throw new Error(`${fontName} lacks a width`);
  // Each pair holds the step from the previous right glyph, since steps repeat and so compress better than ids.
  const kerning = glyphs.map((left) => {
    const pairs = glyphs
      .map((right, index) => ({ id: index + 1, amount: font.getXAxisKerningForPair(left.name, right.name) }))
      .filter(({ amount }) => amount);
    return pairs.flatMap(({ id, amount }, index) => [id - (pairs[index - 1]?.id ?? 0), amount]);
  });
  const descriptor = {
    FontBBox: font.FontBBox,
    ItalicAngle: font.ItalicAngle,
    Ascent: font.Ascender,
    Descent: font.Descender,
    CapHeight: font.CapHeight,
    StemV: font.StdVW,
  };
  return { descriptor, widths, kerning: font.KernPairs.length > 0 ? kerning : [] };
}

/**
 * Returns the source of the module with the metrics. They are JSON strings, which are parsed only when a face is
 * used. Faces with equal metrics share one string.
 */
export function standardFontsModule() {
  const literal = (value) => JSON.stringify(JSON.stringify(value));
  const faces = Object.values(FontNames).map((name) => {
    const { descriptor, ...metrics } = describeFace(name);
    return [name, literal(metrics), literal(descriptor)];
  });
  const distinct = [...new Set(faces.map(([, json]) => json))];
  return [
    `const metrics = [\n${distinct.join(',\n')}\n];`,
    'export const FACE_METRICS: Readonly<Record<string, string>> = {',
    ...faces.map(([name, json]) => `  '${name}': metrics[${distinct.indexOf(json)}],`),
    '};',
    'export const DESCRIPTORS: Readonly<Record<string, string>> = {',
    ...faces.map(([name, , descriptor]) => `  '${name}': ${descriptor},`),
    '};',
    'export const CHARACTER_SETS: Readonly<Record<string, string>> = {',
    ...Object.entries(CHARACTER_SETS).map(
      ([name, set]) => `  ${name}: ${literal(describeCharacterSet(set))},`,
    ),
    '};',
  ].join('\n');
}
