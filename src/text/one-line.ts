// A fast path for what most cells, labels and headings hold: a few plain words that fit on one line.
import type { ShapedText, StyledFont } from '../font/types.js';
import { isPlainWord } from './break-opportunities.js';
import { Line, measureHeight, shareBefore } from './line.js';
import type { Run } from './paragraph.js';
import { Break, Piece } from './piece.js';

/** In ems. Few letters are narrower, so text with more characters than this allows is not worth measuring. */
const NARROW_LETTER = 0.35;

/** Sets texts of one style. Its lines draw what those of `breakLines` would, in fewer pieces. */
export class OneLineSetter<R extends Run> {
  readonly #run: R;
  readonly #height: number;
  readonly #baseline: number;
  readonly #shareBefore: number;

  /** `undefined` for a style or a font that this path cannot serve. */
  static create<R extends Run>(run: R): OneLineSetter<R> | undefined {
    const { direction, letterSpacing, wordSpacing } = run.style;
    const isPlain = direction === 'ltr' && letterSpacing === 0 && wordSpacing === 0;
    return isPlain && run.fonts.primary.letters ? new OneLineSetter(run) : undefined;
  }

  private constructor(run: R) {
    const { height, baseline } = measureHeight([{ run, font: run.fonts.primary }]);
    this.#run = run;
    this.#height = height;
    this.#baseline = baseline;
    this.#shareBefore = shareBefore(run.style);
  }

  /** `undefined` if the text needs more than one line, or more than this path knows. */
  set(text: string, available: number): Line<R> | undefined {
    const run = this.#run;
    if (text.length * run.style.fontSize * NARROW_LETTER > available) return undefined;
    const font = run.fonts.primary;
    const whole = font.letters?.shape(text, 0, text.length);
    const pieces = whole ? [new Piece(0, run, font, whole, 0)] : this.#cutAtSpaces(text);
    if (!pieces) return undefined;
    let width = 0;
    for (let index = 0; index < pieces.length; index++) width += pieces[index].width + pieces[index].gap;
    if (width > available) return undefined;
    pieces[pieces.length - 1].breakAfter = Break.Allowed;
    const x = (available - width) * this.#shareBefore;
    return new Line(pieces, 0, text.length, x, width, this.#height, this.#baseline, 0);
  }

  #cutAtSpaces(text: string): Piece<R>[] | undefined {
    const run = this.#run;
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

/** For a word with a ligature, or beyond Latin-1. Any other might be several pieces. */
function shapePlainWord(font: StyledFont, word: string): ShapedText | undefined {
  const shaped = isPlainWord(word) ? font.shape(word) : undefined;
  return shaped?.isCovered ? shaped : undefined;
}
