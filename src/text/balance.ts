import { FIT_TOLERANCE } from './first-fit.js';
import { Break, markAfter, type Piece } from './piece.js';

/** As in browsers, longer paragraphs are not balanced: they would only look narrower. */
const MAX_BALANCED_LINES = 6;
/** The search for the narrowest width ends when it is this many points from the answer. */
const PRECISION = 0.25;

/**
 * Breaks the pieces from `from` to `to` at the narrowest width that needs no more lines than `width` does, for
 * `textWrap: 'balance'`. Returns the index after each line's last piece, or `undefined` if there are too many
 * lines or a word fits none.
 */
export function breakBalanced(
  pieces: readonly Piece[],
  from: number,
  to: number,
  { width, indent }: { width: number; indent: number },
): number[] | undefined {
  let best = fillLines(pieces, from, to, width, indent, MAX_BALANCED_LINES);
  for (let low = 0, high = width; best && high - low > PRECISION; ) {
    const middle = (low + high) / 2;
    const ends = fillLines(pieces, from, to, middle, indent, best.length);
    if (ends) [best, high] = [ends, middle];
    else low = middle;
  }
  return best;
}

function fillLines(
  pieces: readonly Piece[],
  from: number,
  to: number,
  width: number,
  indent: number,
  maxLines: number,
): number[] | undefined {
  const ends: number[] = [];
  for (let start = from; start < to; ) {
    let end = start;
    let free = width + FIT_TOLERANCE - (start === from ? indent : 0);
    for (let index = start; index < to && pieces[index].width <= free; index++) {
      const piece = pieces[index];
      const hyphen = piece.breakAfter === Break.Hyphen ? markAfter(piece, '-').width : 0;
      const mayEnd = piece.breakAfter >= Break.Allowed && piece.width + hyphen <= free;
      if (mayEnd || index + 1 === to) end = index + 1;
      free -= piece.width + piece.gap;
    }
    if (end === start || ends.length === maxLines) return undefined;
    ends.push(end);
    start = end;
  }
  return ends;
}
