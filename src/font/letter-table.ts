// A fast path for the words whose shaping is no more than a glyph for each letter, and kerning for each pair.
import { emptySlots } from './arrays.js';
import { SPACE } from './characters.js';
import type { Glyph, ShapedText, StyledFont } from './types.js';

/** What a shaper can tell of Latin-1 characters, by their codes, without seeing the word that they are in. */
export interface LetterRules {
  /** `undefined` for a character that needs more than its own glyph and width. */
  glyphOf(code: number): Glyph | undefined;
  /** `NaN` if anything but kerning may happen to `left` there. A space on either side stands for a word's edge. */
  kerningOf(left: number, right: number): number;
}

const LATIN_1_CODES = 256;
/** Marks a pair that has not come yet. */
const UNKNOWN = Infinity;

/**
 * Measures words straight from their characters. A cache of words is spread over megabytes, and mostly waits for
 * memory; the pairs of an alphabet stay in the processor's own cache, and serve numbers that never come again.
 */
export class LetterTable {
  readonly font: StyledFont;
  /** Of the characters that have been measured. */
  readonly glyphs = emptySlots<Glyph>(LATIN_1_CODES);
  /** The kerning of those pairs that have been measured: by the left character, and then by the right. */
  readonly pairs = emptySlots<Float64Array>(LATIN_1_CODES);
  readonly #widths = new Float64Array(LATIN_1_CODES);
  readonly #rules: LetterRules;

  constructor(font: StyledFont, rules: LetterRules) {
    this.font = font;
    this.#rules = rules;
  }

  /**
   * The text from `start` to `end`, if it is words that `font.shape` would do no more to, with one space between
   * each two.
   */
  shape(text: string, start: number, end: number): PlainWords | undefined {
    let left = text.charCodeAt(start);
    if (start === end || left === SPACE) return undefined;
    let width = 0;
    for (let at = start + 1; at <= end; at++) {
      const right = at < end ? text.charCodeAt(at) : SPACE;
      if ((left | right) >= LATIN_1_CODES) return undefined;
      const kerning = this.kerning(left, right);
      if (Number.isNaN(kerning)) return undefined;
      width += at < end ? this.#widths[left] + kerning : this.#widths[left];
      left = right;
    }
    return new PlainWords(this, text, start, end, width);
  }

  kerning(left: number, right: number): number {
    const kerning = (this.pairs[left] ?? this.#addLetter(left))[right];
    return kerning === UNKNOWN ? this.#addPair(left, right) : kerning;
  }

  #addLetter(code: number): Float64Array {
    // Control characters break lines, or draw nothing.
    const letter = code > SPACE ? this.#rules.glyphOf(code) : undefined;
    const glyph = code === SPACE ? this.font.space : letter;
    const pairs = new Float64Array(LATIN_1_CODES).fill(glyph ? UNKNOWN : Number.NaN);
    if (code === SPACE) pairs[SPACE] = Number.NaN;
    this.glyphs[code] = glyph;
    this.#widths[code] = glyph?.width ?? 0;
    this.pairs[code] = pairs;
    return pairs;
  }

  #addPair(left: number, right: number): number {
    const kerning = this.#rules.kerningOf(left, right);
    (this.pairs[left] as Float64Array)[right] = kerning;
    return kerning;
  }
}

/** Words that are measured and drawn from their table. They get no lists of glyphs unless someone asks for them. */
export class PlainWords implements ShapedText {
  readonly letters: LetterTable;
  /** The text that it lies in, from `start` to `end`. */
  readonly source: string;
  readonly start: number;
  readonly end: number;
  readonly width: number;

  constructor(letters: LetterTable, source: string, start: number, end: number, width: number) {
    this.letters = letters;
    this.source = source;
    this.start = start;
    this.end = end;
    this.width = width;
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  get glyphs(): ShapedText['glyphs'] {
    return this.letters.font.shape(this.text).glyphs;
  }

  get kerning(): ShapedText['kerning'] {
    return this.letters.font.shape(this.text).kerning;
  }

  get offsets(): null {
    return null;
  }

  get joins(): null {
    return null;
  }

  get kerningAfterSpace(): number {
    return this.letters.kerning(SPACE, this.source.charCodeAt(this.start));
  }

  get kerningBeforeSpace(): number {
    return this.letters.kerning(this.source.charCodeAt(this.end - 1), SPACE);
  }

  get isCovered(): boolean {
    return true;
  }
}
