import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { deflateSync } from 'node:zlib';
import { Flag, subset } from './subset.mjs';

const require = createRequire(import.meta.url);

const FAMILIES = {
  Arimo: ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  Tinos: ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  Cousine: ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
};
const STYLES = ['400Regular', '700Bold', '400Regular_Italic', '700Bold_Italic'];
/** The ranges of code points to keep. They cover every character of the standard Latin fonts. */
const RANGES = [
  [0x20, 0x17f],
  [0x192, 0x192],
  [0x218, 0x21b],
  [0x2c6, 0x2dd],
  [0x394, 0x394],
  [0x3a9, 0x3a9],
  [0x3bc, 0x3bc],
  [0x2010, 0x2044],
  [0x20ac, 0x20ac],
  [0x2122, 0x2126],
  [0x2202, 0x2265],
  [0x25ca, 0x25ca],
  [0xfb01, 0xfb02],
];
/** The number of a subset input's set of layout features, in HarfBuzz's C enum. */
const LAYOUT_FEATURES = 6;

export const STAND_IN_PACKAGES = Object.keys(FAMILIES).map(
  (family) => `@expo-google-fonts/${family.toLowerCase()}`,
);

/**
 * Subsets a font to `RANGES`, without hinting or layout features, since text is shaped with the standard font's
 * metrics.
 */
function chooseRanges(harfBuzz, input) {
  const characters = harfBuzz.hb_subset_input_unicode_set(input);
  for (const [first, last] of RANGES) {
    for (let code = first; code <= last; code++) harfBuzz.hb_set_add(characters, code);
  }
  harfBuzz.hb_set_clear(harfBuzz.hb_subset_input_set(input, LAYOUT_FEATURES));
  harfBuzz.hb_subset_input_set_flags(input, Flag.NoHinting);
}

/**
 * Returns the source of the module with the fonts that are embedded in place of the standard fonts, keyed by the
 * standard font's name.
 */
export function standInsModule() {
  const fonts = {};
  for (const [index, [family, names]] of Object.entries(FAMILIES).entries()) {
    for (const [at, style] of STYLES.entries()) {
      const file = readFileSync(
        require.resolve(`${STAND_IN_PACKAGES[index]}/${style}/${family}_${style}.ttf`),
      );
      const bytes = subset(file, chooseRanges);
      fonts[names[at]] = {
        size: bytes.length,
        deflatedBase64: deflateSync(bytes, { level: 9 }).toString('base64'),
      };
    }
  }
  const type = 'Record<string, { size: number; deflatedBase64: string }>';
  return `export const STAND_INS: ${type} = ${JSON.stringify(fonts)};`;
}
