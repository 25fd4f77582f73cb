// Changes the break opportunities of Unicode as `whiteSpace` and `wordBreak` ask, and adds the edges of inline
// boxes. Few paragraphs need either, so this is a second pass over their pieces.
import { lazyPattern } from '../lazy-pattern.js';
import type { TextStyle } from '../style/text-style.js';
import { countLeading, type Paragraph, type Run } from './paragraph.js';
import { Break, Piece, splitIntoGraphemes } from './piece.js';

const LETTER_AT_START = lazyPattern(String.raw`^[\p{L}\p{N}]`);
const LETTER_AT_END = lazyPattern(String.raw`[\p{L}\p{N}\p{M}]$`);

export function wraps({ whiteSpace }: TextStyle): boolean {
  return whiteSpace !== 'nowrap' && whiteSpace !== 'pre';
}

/**
 * Whether a text has both a browser's line heights and its lack of automatic hyphens. Its lines and pages then break as they do there, even where
 * Platen's own choices would look better.
 */
export function breaksLikeBrowser({ leadingDistribution, hyphens }: TextStyle): boolean {
  return leadingDistribution === 'browser' && hyphens === 'manual';
}

/** Whether a style asks to cut a word that is wider than its line. */
export function cutsWords({ overflowWrap, wordBreak }: TextStyle): boolean {
  return overflowWrap === 'break-word' || overflowWrap === 'anywhere' || wordBreak === 'break-word';
}

/** Whether a style lets a word that is wider than its line overflow. */
export function overflows(style: TextStyle): boolean {
  return !wraps(style) || (style.overflowWrap === 'normal' && !cutsWords(style));
}

/** Whether the pieces of a run need `applyBreakRules`. */
export function hasBreakRules({ style, edgesAt }: Run): boolean {
  return !wraps(style) || style.wordBreak !== 'normal' || edgesAt !== undefined;
}

/** Whether the min-content width of a text is that of a letter, and not that of its longest word. */
export function breaksAnywhere(style: TextStyle): boolean {
  const { overflowWrap, wordBreak } = style;
  return (
    wraps(style) && (overflowWrap === 'anywhere' || wordBreak === 'break-word' || wordBreak === 'break-all')
  );
}

/** Returns the final pieces of a paragraph's text up to the offset `to`. It may change the pieces it is given. */
export function applyBreakRules<R extends Run>(
  paragraph: Paragraph<R>,
  given: Piece<R>[],
  to: number,
): Piece<R>[] {
  const pieces = given.flatMap((piece) => (breaksAll(piece) ? splitBetweenLetters(piece) : piece));
  for (let index = 0; index + 1 < pieces.length; index++) {
    const [piece, next] = [pieces[index], pieces[index + 1]];
    if (piece.breakAfter === Break.Forced) continue;
    if (!wraps(piece.run.style) && !wraps(next.run.style)) piece.breakAfter = Break.Never;
    else if (breaksAll(piece) && isInsideWord(piece, next)) piece.breakAfter = Break.Allowed;
    else if (piece.run.style.wordBreak === 'keep-all' && isInsideWord(piece, next))
      piece.breakAfter = Break.Never;
  }
  return withEdges(paragraph, pieces, to);
}

function breaksAll({ run: { style } }: Piece): boolean {
  return style.wordBreak === 'break-all' && wraps(style);
}

function isInsideWord(piece: Piece, next: Piece): boolean {
  return (
    piece.spaces === 0 && LETTER_AT_END().test(piece.shaped.text) && LETTER_AT_START().test(next.shaped.text)
  );
}

function splitBetweenLetters<R extends Run>(piece: Piece<R>): Piece<R>[] {
  const parts = splitIntoGraphemes(piece);
  for (const part of parts) if (part.breakAfter === Break.Emergency) part.breakAfter = Break.Never;
  return parts;
}

/** Adds a piece for the margin, border and padding of each inline box, where that box starts and ends. */
function withEdges<R extends Run>({ runs }: Paragraph<R>, pieces: Piece<R>[], to: number): Piece<R>[] {
  if (!pieces.some(({ run }) => run.edgesAt)) return pieces;
  const all: Piece<R>[] = [];
  const addEdges = ({ run, start, level }: Piece<R>, end: 'start' | 'end'): void => {
    const font = run.fonts.primary;
    for (const edge of run.edgesAt?.(end, (level & 1) === 1) ?? [])
      all.push(new Piece(start, edge as R, font, font.shape(''), level));
  };
  const { start } = pieces[0];
  const runsBefore = countLeading(runs.length, (index) => runs[index].end <= start);
  const startsRun = (index: number): boolean =>
    index > 0 ? pieces[index - 1].run !== pieces[index].run : start === (runs[runsBefore - 1]?.end ?? 0);

  for (const [index, piece] of pieces.entries()) {
    if (startsRun(index)) addEdges(piece, 'start');
    all.push(piece);
    if (index + 1 < pieces.length ? startsRun(index + 1) : piece.run.end === to) addEdges(piece, 'end');
    // A line may not break between a box's last word and its closing edge.
    const last = all[all.length - 1];
    if (last !== piece) [last.breakAfter, piece.breakAfter] = [piece.breakAfter, Break.Never];
  }
  return all;
}
