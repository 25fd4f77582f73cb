// A fast path for what most cells, labels and headings hold: a few plain words that fit on one line.
import type { ShapedText, StyledFont } from '../font/types.js';
import { isPlainWord } from './break-opportunities.js';
import { breaksAnywhere, breaksLikeBrowser } from './break-rules.js';
import { Line, shareBefore } from './line.js';
import { measureHeight } from './line-height.js';
import type { Run } from './paragraph.js';
import { Break, Piece } from './piece.js';

/**
 * The width of a narrow letter in ems. Text that would not fit even at this width per character is not
 * measured.
 */
const NARROW_LETTER = 0.35;

/** Lays out single lines in one style. They look the same as lines from `breakLines`, but have fewer pieces. */
export class OneLineSetter<R extends Run> {
  private readonly run: R;
  private readonly height: number;
  private readonly baseline: number;
  private readonly shareBefore: number;

  /** Returns `undefined` for a style or a font that the fast path cannot handle. */
  static create<R extends Run>(run: R): OneLineSetter<R> | undefined {
    const { direction, letterSpacing, wordSpacing } = run.style;
    const isPlain = direction === 'ltr' && letterSpacing === 0 && wordSpacing === 0;
    return isPlain && run.fonts.primary.letters ? new OneLineSetter(run) : undefined;
  }

  private constructor(run: R) {
    const strut = run.style.leadingDistribution === 'browser' ? run : undefined;
    const { height, baseline } = measureHeight([{ run, font: run.fonts.primary }], strut);
    this.run = run;
    this.height = height;
    this.baseline = baseline;
    this.shareBefore = shareBefore(run.style);
  }

  /**
   * Returns `text` as one line, or `undefined` if it needs more lines or has characters that need the general
   * path.
   */
  set(text: string, available: number): Line<R> | undefined {
    const run = this.run;
    if (text.length * run.style.fontSize * NARROW_LETTER > available) return undefined;
    const font = run.fonts.primary;
    const whole = font.letters?.shape(text, 0, text.length);
    const pieces = whole ? [new Piece(0, run, font, whole, 0)] : this.cutAtSpaces(text);
    if (!pieces) return undefined;
    let width = 0;
    for (let index = 0; index < pieces.length; index++) width += pieces[index].width + pieces[index].gap;
    if (width > available) return undefined;
    pieces[pieces.length - 1].breakAfter = Break.Allowed;
    const x = (available - width) * this.shareBefore;
    return new Line(pieces, 0, text.length, x, width, this.height, this.baseline, 0);
  }

  /** Returns the width of `text`, or `undefined` unless it is a single word or number that cannot be broken. */
  measureWord(text: string): number | undefined {
    const { fonts, style } = this.run;
    if (!isPlainWord(text) || breaksAnywhere(style)) return undefined;
    if (breaksLikeBrowser(style) && text.includes('-')) return undefined;
    const shaped = fonts.primary.letters?.shape(text, 0, text.length) ?? shapePlainWord(fonts.primary, text);
    return shaped && shaped.width * style.fontSize;
  }

  private cutAtSpaces(text: string): Piece<R>[] | undefined {
    const run = this.run;
    const font = run.fonts.primary;
    const pieces: Piece<R>[] = [];
    for (let start = 0, end = 0; end < text.length; start = end + 1) {
      end = text.indexOf(' ', start);
      if (end < 0) end = text.length;
      const shaped = font.letters?.shape(text, start, end) ?? shapePlainWord(font, text.slice(start, end));
      if (!shaped) return undefined;
      if (start > 0) {
        const previous = pieces[pieces.length - 1];
        const kerning = previous.shaped.kerningBeforeSpace + shaped.kerningAfterSpace;
        previous.spaces = 1;
        previous.gap = (font.space.width + kerning) * run.style.fontSize;
        previous.breakAfter = Break.Allowed;
      }
      pieces.push(new Piece(start, run, font, shaped, 0));
    }
    return pieces.length > 0 ? pieces : undefined;
  }
}

/**
 * Shapes a word that the font's letter table cannot, such as one with a ligature. Returns `undefined` unless
 * the word is certain to be a single piece, with no break inside and no fallback font.
 */
function shapePlainWord(font: StyledFont, word: string): ShapedText | undefined {
  const shaped = isPlainWord(word) ? font.shape(word) : undefined;
  return shaped?.isCovered ? shaped : undefined;
}
