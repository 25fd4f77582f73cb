import { itemize } from '../../text/itemize.js';
import type { Line } from '../../text/line.js';
import type { Piece } from '../../text/piece.js';
import type { Box, TextBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { paragraphOf } from '../paragraph.js';

/** Lines up the numbers of a table's column on their decimal separators. */
export class DecimalColumn {
  readonly #separator: string;
  #samples: TextBox[] = [];
  /** The widest stretch from a separator to the end of its line. */
  #tail: number | undefined;

  constructor(separator: string) {
    this.#separator = separator;
  }

  /** The paragraphs that are known when the column is first laid out decide where the separators stand. */
  add(box: TextBox): void {
    if (this.#tail === undefined) this.#samples.push(box);
  }

  /** How far a paragraph keeps from the right edge. */
  shiftOf(box: Box, context: LayoutContext): number {
    return this.#shift(piecesOf(box as TextBox, context), context);
  }

  align<L extends Line>(line: L, context: LayoutContext): L {
    return { ...line, x: Math.max(Math.min(0, line.x), line.x - this.#shift(line.pieces, context)) };
  }

  #shift(pieces: readonly Piece[], context: LayoutContext): number {
    if (this.#tail === undefined) {
      const tails = this.#samples.map((box) => this.#tailOf(piecesOf(box, context)) ?? 0);
      this.#tail = tails.reduce((widest, tail) => Math.max(widest, tail), 0);
      this.#samples = [];
    }
    return Math.max(0, this.#tail - (this.#tailOf(pieces) ?? this.#tail));
  }

  /** The width of what follows the whole part of the last number. `undefined` for text with no digit. */
  #tailOf(pieces: readonly Piece[]): number | undefined {
    let tail = 0;
    for (const [fromEnd, piece] of pieces.toReversed().entries()) {
      if (fromEnd > 0) tail += piece.gap;
      const { text } = piece.shaped;
      const afterDigits = piece.run.rise === 0 ? text.search(/(?<=\p{Nd})\P{Nd}*$/u) : -1;
      if (afterDigits < 0) {
        tail += piece.width;
        continue;
      }
      const separator = text.lastIndexOf(this.#separator, afterDigits - 1);
      const rest = piece.font.shape(text.slice(separator < 0 ? afterDigits : separator));
      const { fontSize, letterSpacing } = piece.run.style;
      return tail + rest.width * fontSize + letterSpacing * rest.glyphs.length;
    }
    return undefined;
  }
}

function piecesOf(box: TextBox, context: LayoutContext): Piece[] {
  const paragraph = paragraphOf(box, context.pageWidth, context);
  const { length } = paragraph.text;
  return length === 0 ? [] : itemize(paragraph, paragraph.text.lastIndexOf('\n', length - 2) + 1, length);
}
