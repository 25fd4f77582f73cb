// The 14 standard PDF fonts need no font file: their widths and kerning come from generated tables, and the viewer
// supplies the outlines.
import type { PdfWriter } from '../../pdf/writer.js';
import { getOrCreate } from '../bounded-cache.js';
import { codePointOf } from '../characters.js';
import { type Embedding, type Features, FontFace, NOTDEF, type Shaper } from '../face.js';
import { CHARACTER_SETS, FACE_METRICS } from '../generated/standard-fonts.js';
import { NominalShaper } from '../nominal-shaping.js';
import type { FontData, FontDataGlyph, FontDataRun } from '../registration.js';
import type { FontMetrics, Glyph } from '../types.js';
import { type CharacterSet, StandardEmbedding } from './embedding.js';

/**
 * A feature that limits Helvetica's kerning to the few pairs that Arial has too. A browser prints Arial in its place,
 * and with all of its pairs Helvetica is so much tighter that lines break at other words.
 */
export const LIKE_ARIAL = 'like Arial';
const KERNED_IN_ARIAL = /^(?:[AFLPRTVWY].|[rvwy][,.]| [ATY])$/;

/**
 * A standard font's metrics in thousandths of the font size, in the order of its character set. A glyph's id is its
 * index plus 1.
 */
interface FaceMetrics {
  widths: number[];
  /** One list for each left glyph, which alternates the step to the id of the next right glyph and the kerning of that pair. */
  kerning: number[][];
}

const UNITS_PER_EM = 1000;

const TIMES_NEW_ROMAN = { ascent: 0.8911, descent: 0.2163, lineHeight: 1.1499 };
const COURIER_NEW = { ascent: 0.8325, descent: 0.3003, lineHeight: 1.1328 };
const ARIAL = { ascent: 0.9053, descent: 0.2119, lineHeight: 1.1499 };

/**
 * Returns a standard font's vertical metrics. They are react-pdf's numbers and not Adobe's, so that lines are placed
 * as in react-pdf.
 */
function lineMetrics(name: string): FontMetrics {
  const shared = { ascent: 0.9, underlineOffset: 0.1, underlineThickness: 0.05 };
  if (name.startsWith('Times'))
    return {
      ...shared,
      descent: 0.22,
      lineHeight: 1.12,
      capHeight: 0.65,
      xHeight: 0.44,
      inBrowser: TIMES_NEW_ROMAN,
    };
  if (name.startsWith('Courier'))
    return {
      ...shared,
      descent: 0.23,
      lineHeight: 1.13,
      capHeight: 0.55,
      xHeight: 0.39,
      inBrowser: COURIER_NEW,
    };
  return { ...shared, descent: 0.2, lineHeight: 1.1, capHeight: 0.69, xHeight: 0.49, inBrowser: ARIAL };
}

/** One of the 14 standard fonts, which every PDF viewer provides (ISO 32000-1, 9.6.2.2). */
class StandardFace extends FontFace {
  readonly postscriptName: string;
  readonly metrics: FontMetrics;
  readonly isBold: boolean;
  readonly isItalic: boolean;
  readonly hasNotdef = false;
  readonly shortcoming = undefined;
  readonly #isSymbolic: boolean;
  readonly #characterSet: CharacterSet;
  readonly #widths: number[];
  readonly #kerningRows: number[][];
  readonly #kerning: (Int16Array | undefined)[];
  #data: FontData | undefined;

  constructor(name: string) {
    super();
    this.postscriptName = name;
    this.metrics = lineMetrics(name);
    this.isBold = name.includes('Bold');
    this.isItalic = /Italic|Oblique/.test(name);
    this.#isSymbolic = name in CHARACTER_SETS;
    this.#characterSet = JSON.parse(CHARACTER_SETS[this.#isSymbolic ? name : 'Latin']);
    const { widths, kerning }: FaceMetrics = JSON.parse(FACE_METRICS[name]);
    this.#widths = widths;
    this.#kerningRows = kerning;
    this.#kerning = Array.from({ length: widths.length + 1 });
  }

  get data(): FontData {
    this.#data ??= standardFontData(this, this.#characterSet.characters);
    return this.#data;
  }

  glyphId(codePoint: number): number {
    return this.#characterSet.characters.indexOf(String.fromCodePoint(codePoint)) + 1;
  }

  glyphWidth(id: number): number {
    return id === NOTDEF ? 0 : this.#widths[id - 1] / UNITS_PER_EM;
  }

  createShaper(features: Features): Shaper {
    if (features?.kern === 0 || this.#kerningRows.length === 0) return new NominalShaper(this);
    const isKerned = (pair: string): boolean => !features?.[LIKE_ARIAL] || KERNED_IN_ARIAL.test(pair);
    return new NominalShaper(this, (left, right) =>
      isKerned(left.text + right.text) ? this.#kerningOf(left, right) : 0,
    );
  }

  embed(writer: PdfWriter): Embedding {
    return new StandardEmbedding(writer, this.postscriptName, this.#characterSet, this.#isSymbolic);
  }

  #kerningOf(left: Glyph, right: Glyph): number {
    const amounts = this.#kerning[left.id] ?? this.#unpackKerning(left.id);
    return amounts[right.id] / UNITS_PER_EM;
  }

  #unpackKerning(leftId: number): Int16Array {
    const amounts = new Int16Array(this.#widths.length + 1);
    const row = leftId === NOTDEF ? [] : this.#kerningRows[leftId - 1];
    for (let i = 0, id = 0; i < row.length; i += 2) {
      id += row[i];
      amounts[id] = row[i + 1];
    }
    this.#kerning[leftId] = amounts;
    return amounts;
  }
}

const faces = new Map<string, FontFace>();

export function isStandardFontName(name: unknown): name is string {
  return typeof name === 'string' && Object.hasOwn(FACE_METRICS, name);
}

export function standardFace(name: string): FontFace {
  return getOrCreate(faces, name, () => new StandardFace(name));
}

function units(length: number): number {
  return Math.round(length * UNITS_PER_EM);
}

function describeGlyph({ id, text, width }: Glyph): FontDataGlyph {
  return { id, codePoints: Array.from(text, codePointOf), advanceWidth: units(width) };
}

/**
 * Describes a standard font with the members of a fontkit font, so that `Font.getFont(…).data` works for every font.
 */
function standardFontData(face: FontFace, characters: string): FontData {
  const { postscriptName, metrics } = face;
  const shaper = face.createShaper(undefined);

  function layout(text: string): FontDataRun {
    const { glyphs, kerning, width } = shaper.shape(text, false);
    const positions = glyphs.map((glyph, i) => {
      return { xAdvance: units(glyph.width + (kerning?.[i] ?? 0)), yAdvance: 0, xOffset: 0, yOffset: 0 };
    });
    return { glyphs: glyphs.map(describeGlyph), positions, advanceWidth: units(width) };
  }

  return {
    type: 'STANDARD',
    postscriptName,
    fullName: postscriptName,
    familyName: postscriptName,
    unitsPerEm: UNITS_PER_EM,
    ascent: units(metrics.ascent),
    descent: -units(metrics.descent),
    lineGap: 0,
    capHeight: units(metrics.capHeight),
    xHeight: units(metrics.xHeight),
    italicAngle: face.isItalic ? -12 : 0,
    underlinePosition: -units(metrics.underlineOffset),
    underlineThickness: units(metrics.underlineThickness),
    numGlyphs: characters.length,
    characterSet: Array.from(characters, codePointOf),
    availableFeatures: [],
    hasGlyphForCodePoint: (codePoint) => face.hasGlyph(codePoint),
    glyphForCodePoint: (codePoint) => describeGlyph(face.nominalGlyph(codePoint)),
    glyphsForString: (text) => layout(text).glyphs,
    layout,
  };
}
