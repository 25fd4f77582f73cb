// A fast path for measuring Latin-1 words that need only one glyph for each letter and kerning for each pair.
import { emptySlots } from './arrays.js';
import { SPACE } from './characters.js';
import type { Glyph, ShapedText, StyledFont } from './types.js';

/** What a shaper knows about single Latin-1 characters and pairs of them, whatever word they are in. */
export interface LetterRules {
  /** Returns the glyph for a character code, or `undefined` if the character needs full shaping. */
  glyphOf(code: number): Glyph | undefined;
  /**
   * Returns the kerning of two character codes in ems, or `NaN` if the pair needs full shaping, as a ligature does. A
   * space on either side stands for the edge of a word.
   */
  kerningOf(left: number, right: number): number;
}

const LATIN_1_CODES = 256;
/** Marks a pair of characters whose kerning has not been looked up yet. */
const UNKNOWN = Infinity;

/**
 * Measures words from tables of character widths and pair kerning. This is faster than a cache of words, because the
 * small tables stay in the processor's cache, and they also serve text that never repeats, such as numbers.
 */
export class LetterTable {
  readonly font: StyledFont;
  /** The glyphs of the characters measured so far, by character code. */
  readonly glyphs = emptySlots<Glyph>(LATIN_1_CODES);
  /** The kerning of the pairs measured so far, indexed by the left character code and then by the right one. */
  readonly pairs = emptySlots<Float64Array>(LATIN_1_CODES);
  private readonly widths = new Float64Array(LATIN_1_CODES);
  private readonly rules: LetterRules;

  constructor(font: StyledFont, rules: LetterRules) {
    this.font = font;
    this.rules = rules;
  }

  /**
   * Measures `text` from `start` to `end`. Returns `undefined` unless that is words with single spaces between them
   * which need nothing but pair kerning.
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
      width += at < end ? this.widths[left] + kerning : this.widths[left];
      left = right;
    }
    return new PlainWords(this, text, start, end, width);
  }

  kerning(left: number, right: number): number {
    const kerning = (this.pairs[left] ?? this.addLetter(left))[right];
    return kerning === UNKNOWN ? this.addPair(left, right) : kerning;
  }

  private addLetter(code: number): Float64Array {
    // Control characters get no glyph here, because they break lines or draw nothing.
    const letter = code > SPACE ? this.rules.glyphOf(code) : undefined;
    const glyph = code === SPACE ? this.font.space : letter;
    const pairs = new Float64Array(LATIN_1_CODES).fill(glyph ? UNKNOWN : Number.NaN);
    if (code === SPACE) pairs[SPACE] = Number.NaN;
    this.glyphs[code] = glyph;
    this.widths[code] = glyph?.width ?? 0;
    this.pairs[code] = pairs;
    return pairs;
  }

  private addPair(left: number, right: number): number {
    const kerning = this.rules.kerningOf(left, right);
    (this.pairs[left] as Float64Array)[right] = kerning;
    return kerning;
  }
}

/**
 * Words that are measured and drawn straight from a `LetterTable`. Their lists of glyphs and kerning are made only if
 * read.
 */
export class PlainWords implements ShapedText {
  readonly letters: LetterTable;
  /** The whole string, of which these words are the part from `start` to `end`. */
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
