import { name, type PdfDictionary, type PdfObject } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { FontFlag, writeToUnicode } from '../cmap-streams.js';
import { type Embedding, NOTDEF } from '../face.js';
import { DESCRIPTORS } from '../generated/standard-fonts.js';
import type { Glyph, GlyphCode, PdfFont } from '../types.js';

/** The glyphs of a standard font, as three parallel lists. */
export interface CharacterSet {
  characters: string;
  /** Each character's code in the font's base encoding, or 0 if that encoding lacks it. */
  codes: number[];
  names: string[];
}

interface FontDictionary {
  readonly font: PdfFont;
  /** The glyphs in use, indexed by their character codes. */
  readonly glyphs: (Glyph | undefined)[];
  /** The names of the glyphs that the base encoding lacks. They get the codes from 1 up. */
  readonly differences: string[];
}

/** How many codes are free for other glyphs: no base encoding uses the codes from 1 to 31. */
const SPARE_CODES = 31;
/**
 * The characters that make us write `Widths`. That entry is optional for a standard font, but PDFium's built-in
 * widths for these are too large.
 */
const UNRELIABLE_WIDTHS = ['€', '«', '»', '‹', '›'];

function descriptorFlags(fontName: string): number {
  const pitch = fontName.startsWith('Courier') ? FontFlag.FixedPitch : 0;
  const serif = fontName.startsWith('Times') ? FontFlag.Serif : 0;
  return FontFlag.Nonsymbolic | pitch | serif | (/Italic|Oblique/.test(fontName) ? FontFlag.Italic : 0);
}

/** Refers to a standard font by its name. The PDF holds none of its outlines. */
export class StandardEmbedding implements Embedding {
  readonly #writer: PdfWriter;
  readonly #fontName: string;
  readonly #characterSet: CharacterSet;
  readonly #isSymbolic: boolean;
  readonly #dictionaries: FontDictionary[] = [];

  constructor(writer: PdfWriter, fontName: string, characterSet: CharacterSet, isSymbolic: boolean) {
    this.#writer = writer;
    this.#fontName = fontName;
    this.#characterSet = characterSet;
    this.#isSymbolic = isSymbolic;
  }

  add(glyph: Glyph): GlyphCode {
    const { id, text } = glyph;
    const { characters, codes, names } = this.#characterSet;
    const hasOwnCode = characters[id - 1] === text && codes[id - 1] !== 0;
    const dictionary = hasOwnCode ? (this.#dictionaries[0] ?? this.#open()) : this.#withSpareCode();
    const code = hasOwnCode
      ? codes[id - 1]
      : dictionary.differences.push(id === NOTDEF ? '.notdef' : names[id - 1]);
    dictionary.glyphs[code] = glyph;
    return { font: dictionary.font, code };
  }

  finish(): void {
    for (const { font, glyphs, differences } of this.#dictionaries) {
      const texts = glyphs.map((glyph) => glyph?.text);
      const needsWidths = texts.some((text) => text !== undefined && UNRELIABLE_WIDTHS.includes(text));
      const isPlainWinAnsi = !this.#isSymbolic && differences.length === 0;
      const dictionary = {
        Type: name('Font'),
        Subtype: name('Type1'),
        BaseFont: name(this.#fontName),
        Encoding: this.#encoding(differences),
        ToUnicode: isPlainWinAnsi ? undefined : writeToUnicode(this.#writer, texts, 1),
        ...(needsWidths ? this.#widthEntries(glyphs) : {}),
      };
      this.#writer.write(dictionary, font.ref);
    }
  }

  /**
   * Returns the width entries and the descriptor. A standard font must have all of them or none (ISO 32000-1,
   * 9.6.2.1).
   */
  #widthEntries(glyphs: readonly (Glyph | undefined)[]): PdfDictionary {
    const first = glyphs.findIndex((glyph) => glyph !== undefined);
    return {
      FirstChar: first,
      LastChar: glyphs.length - 1,
      Widths: Array.from(glyphs.slice(first), (glyph) => Math.round((glyph?.width ?? 0) * 1000)),
      FontDescriptor: this.#writer.write({
        Type: name('FontDescriptor'),
        FontName: name(this.#fontName),
        Flags: descriptorFlags(this.#fontName),
        ...(JSON.parse(DESCRIPTORS[this.#fontName]) as PdfDictionary),
      }),
    };
  }

  #encoding(differences: readonly string[]): PdfObject | undefined {
    const base = this.#isSymbolic ? undefined : name('WinAnsiEncoding');
    if (differences.length === 0) return base;
    return { BaseEncoding: base, Differences: [1, ...differences.map(name)] };
  }

  #withSpareCode(): FontDictionary {
    const last = this.#dictionaries.at(-1);
    return last && last.differences.length < SPARE_CODES ? last : this.#open();
  }

  #open(): FontDictionary {
    const font: PdfFont = { ref: this.#writer.allocate(), bytesPerCode: 1 };
    const dictionary = { font, glyphs: [], differences: [] };
    this.#dictionaries.push(dictionary);
    return dictionary;
  }
}
