import type { TextStyle } from '../style/text-style.js';
import { reorder } from './bidi.js';
import { wraps } from './break-rules.js';
import { measureHeight } from './line-height.js';
import type { Paragraph, Run } from './paragraph.js';
import { Break, markAfter, type Piece, withSpaces } from './piece.js';

export class Line<R extends Run = Run> {
  /** The pieces from left to right. The gap after the last piece is not part of the line. */
  readonly pieces: readonly Piece<R>[];
  /** The line's start and end offsets in the paragraph's text. The next line starts at `end`. */
  readonly start: number;
  readonly end: number;
  /** The distance from the left of the text's content box to the first piece. */
  readonly x: number;
  /** The width of the line, including any space that justification adds. */
  readonly width: number;
  readonly height: number;
  /** The distance from the top of the line to its baseline. */
  readonly baseline: number;
  /** The width, in points, that justification adds to each space. */
  readonly extraSpacing: number;
  endsInLineFeed = false;

  constructor(
    pieces: readonly Piece<R>[],
    start: number,
    end: number,
    x: number,
    width: number,
    height: number,
    baseline: number,
    extraSpacing: number,
  ) {
    this.pieces = pieces;
    this.start = start;
    this.end = end;
    this.x = x;
    this.width = width;
    this.height = height;
    this.baseline = baseline;
    this.extraSpacing = extraSpacing;
  }
}

/** The horizontal part of the text box that a line may use. */
export interface LineSpan {
  readonly left: number;
  readonly width: number;
}

/**
 * Builds an aligned line from `pieces`, and may modify and keep that array. `end` is the offset of the next
 * line.
 */
export function composeLine<R extends Run>(
  paragraph: Paragraph<R>,
  pieces: Piece<R>[],
  end: number,
  span: LineSpan,
): Line<R> {
  const { start } = pieces[0];
  const last = pieces[pieces.length - 1];
  const isFinal = last.breakAfter === Break.Forced || end >= paragraph.text.length;
  const { height, baseline } = measureHeight(pieces, paragraph.strut);
  if (last.breakAfter === Break.Hyphen && !isFinal) {
    pieces[pieces.length - 1] = withSpaces(last, last.spaces, 0);
    pieces.push(markAfter(last, '-'));
  }
  while (pieces.length > 1 && pieces[pieces.length - 1].width === 0 && isBlank(pieces[pieces.length - 1])) {
    pieces.pop();
  }

  let width = -pieces[pieces.length - 1].gap;
  let spaces = -pieces[pieces.length - 1].spaces;
  let hasLevels = false;
  let hasObjects = false;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    width += piece.width + piece.gap;
    spaces += piece.spaces;
    if (piece.level > 0) hasLevels = true;
    if (typeof piece.run.replacement === 'object') hasObjects = true;
  }

  if (hasObjects && width < span.width && widenLeaders(pieces, span.width - width)) width = span.width;

  let extraSpacing = 0;
  // A last line is justified only if it is too wide, which happens when the line breaker relied on shrinking
  // its spaces.
  if (paragraph.style.textAlign === 'justify' && (!isFinal || width > span.width)) {
    const slack = span.width - width;
    if (spaces > 0) extraSpacing = slack / spaces;
    if (spaces > 0 || spreadBetweenPieces(pieces, slack)) width = span.width;
  }

  const { style } = paragraph;
  // As in CSS, a line that may not wrap overflows at its end, however it is aligned.
  const overflows = width > span.width && !wraps(style);
  const x =
    span.left + (span.width - width) * (overflows ? Number(style.direction === 'rtl') : shareBefore(style));
  const ordered = hasLevels ? reorder(pieces) : pieces;
  const line = new Line(ordered, start, end, x, width, height, baseline, extraSpacing);
  line.endsInLineFeed = last.breakAfter === Break.Forced;
  return line;
}

/**
 * Returns the fraction of a line's unused width that lies to its left, for the style's alignment and
 * direction.
 */
export function shareBefore({ textAlign, direction }: TextStyle): number {
  if (textAlign === 'left') return 0;
  if (textAlign === 'center') return 0.5;
  if (textAlign === 'right' || textAlign === 'decimal') return 1;
  return (textAlign === 'end') === (direction === 'ltr') ? 1 : 0;
}

/** Shares the unused width of a line among its leaders. Returns whether it has any. */
function widenLeaders<R extends Run>(pieces: Piece<R>[], slack: number): boolean {
  const leaderOf = ({ run: { replacement } }: Piece<R>) =>
    typeof replacement === 'object' && replacement.widen ? replacement : undefined;
  const count = pieces.filter(leaderOf).length;
  for (const [index, piece] of pieces.entries()) {
    const replacement = leaderOf(piece)?.widen?.(slack / count);
    if (replacement)
      pieces[index] = withSpaces({ ...piece, run: { ...piece.run, replacement } }, piece.spaces, piece.gap);
  }
  return count > 0;
}

function isBlank(piece: Piece): boolean {
  return piece.shaped.text === '' && piece.run.replacement === undefined;
}

/**
 * Justifies a line with no spaces, as in Chinese or Japanese, by widening its break opportunities. Returns
 * whether it did.
 */
function spreadBetweenPieces<R extends Run>(pieces: Piece<R>[], slack: number): boolean {
  const joins = pieces.slice(0, -1).filter(({ breakAfter }) => breakAfter === Break.Allowed).length;
  // A few wide gaps, as a URL would get, look worse than a line that is too short.
  if (joins === 0 || slack / joins > pieces[0].run.style.fontSize / 4) return false;
  for (let i = 0; i + 1 < pieces.length; i++) {
    const piece = pieces[i];
    if (piece.breakAfter === Break.Allowed)
      pieces[i] = withSpaces(piece, piece.spaces, piece.gap + slack / joins);
  }
  return true;
}
