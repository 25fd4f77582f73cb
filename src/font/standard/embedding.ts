import { name, type PdfObject } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { writeToUnicode } from '../cmap-streams.js';
import { type Embedding, NOTDEF } from '../face.js';
import type { Glyph, GlyphCode, PdfFont } from '../types.js';

/** The glyphs of a standard font, as three lists in one order. */
export interface CharacterSet {
  characters: string;
  /** In the font's base encoding; 0 where that has no code for the character. */
  codes: number[];
  names: string[];
}

interface FontDictionary {
  readonly font: PdfFont;
  /** By code. */
  readonly texts: (string | undefined)[];
  /** The names of the glyphs that got the codes from 1 up. */
  readonly differences: string[];
}

/** No base encoding uses the codes from 1 to 31. */
const SPARE_CODES = 31;

/** Names a standard font in the file, which holds no outlines of it. */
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

  add({ id, text }: Glyph): GlyphCode {
    const { characters, codes, names } = this.#characterSet;
    const hasOwnCode = characters[id - 1] === text && codes[id - 1] !== 0;
    const dictionary = hasOwnCode ? (this.#dictionaries[0] ?? this.#open()) : this.#withSpareCode();
    const code = hasOwnCode
      ? codes[id - 1]
      : dictionary.differences.push(id === NOTDEF ? '.notdef' : names[id - 1]);
    dictionary.texts[code] = text;
    return { font: dictionary.font, code };
  }

  finish(): void {
    for (const { font, texts, differences } of this.#dictionaries) {
      const isPlainWinAnsi = !this.#isSymbolic && differences.length === 0;
      const dictionary = {
        Type: name('Font'),
        Subtype: name('Type1'),
        BaseFont: name(this.#fontName),
        Encoding: this.#encoding(differences),
        ToUnicode: isPlainWinAnsi ? undefined : writeToUnicode(this.#writer, texts, 1),
      };
      this.#writer.write(dictionary, font.ref);
    }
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
    const dictionary = { font, texts: [], differences: [] };
    this.#dictionaries.push(dictionary);
    return dictionary;
  }
}
