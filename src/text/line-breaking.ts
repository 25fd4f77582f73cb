// This folder turns a paragraph into lines. `itemize.ts` cuts the text into shaped pieces at its break
// opportunities. This file chooses the breaks, greedily (`first-fit.ts`) or for the whole paragraph at once
// (`knuth-plass.ts`). `line.ts` then aligns and orders each line. Nothing here knows about boxes or pages.
import { breakBalanced } from './balance.js';
import { breaksAnywhere, breaksLikeBrowser } from './break-rules.js';
import { endOfWord, FIT_TOLERANCE, fitLine, widthOf } from './first-fit.js';
import { hyphenate, isHyphenated } from './hyphenation.js';
import { itemize } from './itemize.js';
import { breakOptimally, type BreakSettings } from './knuth-plass.js';
import { composeLine, type Line, type LineSpan } from './line.js';
import type { Paragraph, Run } from './paragraph.js';
import { Break, markAfter, type Piece, splitIntoGraphemes, withSpaces } from './piece.js';

/**
 * The number of characters that are broken into lines at a time, about a page. It bounds the time of one
 * call.
 */
const CHUNK_LENGTH = 6000;
/** If a line is stretched beyond this ratio, the paragraph is broken again with hyphenation. */
const LOOSE_RATIO = 1.2;
const JUSTIFIED_HYPHEN_PENALTY = 100;
const RAGGED_HYPHEN_PENALTY = 600;
const RAGGED_SLACK_EMS = 3;

/**
 * Returns the next lines of a paragraph from the offset `from`: at least one, and all of them if the text is
 * short.
 */
export function breakLines<R extends Run>(paragraph: Paragraph<R>, from: number, width: number): Line<R>[] {
  const { text } = paragraph;
  for (let length = CHUNK_LENGTH; ; length *= 2) {
    const to = endOfChunk(text, from, length);
    const lines = breakChunk(paragraph, from, to, width);
    if (to === text.length || text[to - 1] === '\n') return lines;
    // The last two lines are dropped, because they were broken without knowing the text after the chunk.
    if (lines.length > 2) return lines.slice(0, -2);
  }
}

export function endOfChunk(text: string, from: number, length: number): number {
  if (from + length >= text.length) return text.length;
  const lineFeed = text.slice(from, from + length).lastIndexOf('\n');
  if (lineFeed >= 0) return from + lineFeed + 1;
  const splitsSurrogates = (text.codePointAt(from + length - 1) as number) > 0xffff;
  return from + length + (splitsSurrogates ? 1 : 0);
}

/**
 * Returns `span` less the indent of the line at `offset`. The paragraph's `indent` is for the first line and for
 * those that follow a line feed.
 */
export function indented(paragraph: Paragraph, offset: number, span: LineSpan): LineSpan {
  const { hang, text, style } = paragraph;
  const indent =
    offset === 0 ? paragraph.indent : (hang ?? (text[offset - 1] === '\n' ? paragraph.indent : 0));
  if (indent === 0) return span;
  return { left: span.left + (style.direction === 'rtl' ? 0 : indent), width: span.width - indent };
}

/** Breaks the text from the offset `from` to the offset `to` into lines. */
export function breakChunk<R extends Run>(
  paragraph: Paragraph<R>,
  from: number,
  to: number,
  width: number,
): Line<R>[] {
  const pieces = itemize(paragraph, from, to);
  const fullSpan = { left: 0, width };
  const firstSpan = indented(paragraph, from, fullSpan);
  // Most text is a single line. `Array.of` avoids the spare capacity that `push` allocates, and, unlike an
  // array literal, is never allocated straight into V8's old heap.
  if (isOneLine(pieces, firstSpan.width)) return Array.of(composeLine(paragraph, pieces, to, firstSpan));

  const { textAlign, textWrap } = paragraph.style;
  const isOptimal = (textAlign === 'justify' && !breaksLikeBrowser(paragraph.style)) || textWrap !== 'wrap';
  const lines: Line<R>[] = [];
  let planned: number[] = [];

  for (let start = 0; start < pieces.length; ) {
    const span = indented(paragraph, pieces[start].start, fullSpan);
    if (isOptimal && (start === 0 || pieces[start - 1].breakAfter === Break.Forced)) {
      const laterWidth = width - (paragraph.hang ?? 0);
      planned = planLines(paragraph, pieces, start, laterWidth, laterWidth - span.width).reverse();
    }
    const end = planned.pop() ?? fitLine(paragraph, pieces, start, span.width);
    const next = end < pieces.length ? pieces[end].start : to;
    lines.push(composeLine(paragraph, pieces.slice(start, end), next, span));
    start = end;
  }
  return lines;
}

function isOneLine(pieces: readonly Piece[], width: number): boolean {
  let x = 0;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const endsEarly = piece.breakAfter === Break.Forced && index + 1 < pieces.length;
    if (endsEarly || x + piece.width > width) return false;
    x += piece.width + piece.gap;
  }
  return pieces.length > 0;
}

/**
 * Plans optimal breaks up to the next forced break, and returns the index after each line's last piece. The
 * result is empty if some word fits no line, and the caller then breaks greedily.
 */
function planLines<R extends Run>(
  paragraph: Paragraph<R>,
  pieces: Piece<R>[],
  from: number,
  width: number,
  indent: number,
): number[] {
  let to = from;
  let length = indent;
  do {
    length += pieces[to].width + pieces[to].gap;
  } while (pieces[to++].breakAfter !== Break.Forced && to < pieces.length);
  if (length - pieces[to - 1].gap <= width + FIT_TOLERANCE) return [to];

  const { textAlign, textWrap, fontSize } = paragraph.style;
  const balanced = textWrap === 'balance' && breakBalanced(pieces, from, to, { width, indent });
  if (balanced) return balanced;
  const isJustified = textAlign === 'justify';
  const settings: BreakSettings = {
    width,
    indent,
    raggedSlack: isJustified ? undefined : RAGGED_SLACK_EMS * fontSize,
    hyphenPenalty:
      paragraph.hyphenationPenalty ?? (isJustified ? JUSTIFIED_HYPHEN_PENALTY : RAGGED_HYPHEN_PENALTY),
  };
  const plain = breakOptimally(pieces, from, to, settings);
  if ((plain && plain.worstRatio <= LOOSE_RATIO) || !isHyphenated(paragraph)) return plain?.ends ?? [];

  const syllables: Piece<R>[] = [];
  for (let i = from; i < to; i++) {
    const parts = hyphenate(paragraph, pieces[i]);
    if (parts) syllables.push(...parts);
    else syllables.push(pieces[i]);
  }
  if (syllables.length === to - from) return plain?.ends ?? [];
  pieces.splice(from, to - from, ...syllables);
  return breakOptimally(pieces, from, from + syllables.length, settings)?.ends ?? [];
}

/** Returns a replacement for `line` that holds as much text as fits before a closing ellipsis. */
export function ellipsize<R extends Run>(paragraph: Paragraph<R>, line: Line<R>, width: number): Line<R> {
  const { text } = paragraph;
  const span = indented(paragraph, line.start, { left: 0, width });
  const kept: Piece<R>[] = [];
  let x = 0;
  // A browser adds no part of the next line's first word.
  const reach = line.end - line.start + (breaksLikeBrowser(paragraph.style) ? 0 : 200);
  const pieces = itemize(paragraph, line.start, endOfChunk(text, line.start, Math.max(1, reach)));
  const fits = (piece: Piece<R>): boolean => x + piece.width + markAfter(piece, '…').width <= span.width;
  for (const piece of pieces) {
    const isWhole = fits(piece);
    for (const part of isWhole ? [piece] : splitIntoGraphemes(piece)) {
      if (!fits(part)) break;
      kept.push(part);
      x += part.width + part.gap;
    }
    if (!isWhole || piece.breakAfter === Break.Forced) break;
  }
  const last = kept.pop();
  if (last) kept.push(withSpaces(last, 0, 0));
  kept.push(markAfter(last ?? pieces[0], '…'));
  return composeLine(paragraph, kept, text.length, span);
}

export interface ContentWidths {
  /** The min-content width: the widest stretch of content that has no break opportunity. */
  readonly min: number;
  /** The max-content width: the widest line if nothing wraps. */
  readonly max: number;
}

/** Measuring stops once a line is this many points wide, because the rest of the paragraph cannot matter. */
const WIDER_THAN_ANY_PAGE = 20_000;

export function measureContentWidths(paragraph: Paragraph): ContentWidths {
  const { text, indent } = paragraph;
  let min = 0;
  let max = 0;
  let line = indent;
  let unbroken = indent;
  for (let from = 0; from < text.length && max < WIDER_THAN_ANY_PAGE; ) {
    const to = endOfChunk(text, from, CHUNK_LENGTH);
    for (const { width: laidOut, gap, breakAfter, run } of itemize(paragraph, from, to)) {
      const own = typeof run.replacement === 'object' ? run.replacement.contentWidths : undefined;
      const least = own?.min ?? laidOut;
      const width = own?.max ?? laidOut;
      const isCuttable = run.replacement === undefined && breaksAnywhere(run.style);
      min = Math.max(min, isCuttable ? Math.min(least, run.style.fontSize) : unbroken + least);
      // Trailing spaces count, so that `<Text>Name: </Text>` keeps its distance from the next item in a row.
      max = Math.max(max, line + width + Math.max(0, gap));
      line = breakAfter === Break.Forced ? (paragraph.hang ?? indent) : line + width + gap;
      unbroken = breakAfter === Break.Never && !isCuttable ? unbroken + least + gap : 0;
    }
    from = to;
  }
  return { min, max };
}

/** The floats beside a paragraph's first lines. Heights are measured from the top of the text. */
export interface Obstacles {
  readonly bottom: number;
  spanBetween(top: number, bottom: number): LineSpan;
}

/** The number of characters that are shaped at a time beside floats. It is more than fits beside any float. */
const FLOAT_CHUNK_LENGTH = 20_000;

/** Breaks lines around the obstacles, from the offset `from` until the lines pass the obstacles' bottom. */
export function breakLinesAround<R extends Run>(
  paragraph: Paragraph<R>,
  from: number,
  obstacles: Obstacles,
): Line<R>[] {
  const lines: Line<R>[] = [];
  let top = 0;
  for (let offset = from; offset < paragraph.text.length && top < obstacles.bottom; ) {
    const to = endOfChunk(paragraph.text, offset, FLOAT_CHUNK_LENGTH);
    const pieces = itemize(paragraph, offset, to);
    while (pieces.length > 0 && top < obstacles.bottom) {
      const line = nextLine(paragraph, pieces, to, top, obstacles);
      lines.push(line);
      top += line.height;
    }
    offset = to;
  }
  return lines;
}

/**
 * Removes the next line's pieces from `pieces` and returns the line. The line moves down until its first word
 * fits.
 */
function nextLine<R extends Run>(
  paragraph: Paragraph<R>,
  pieces: Piece<R>[],
  to: number,
  top: number,
  obstacles: Obstacles,
): Line<R> {
  const wordWidth = widthOf(pieces.slice(0, endOfWord(pieces, 0)));
  let { height } = composeLine(paragraph, [pieces[0]], to, { left: 0, width: 0 });
  for (let drop = 0; ; ) {
    const free = obstacles.spanBetween(top + drop, top + drop + height);
    const span = indented(paragraph, pieces[0].start, free);
    if (span.width + FIT_TOLERANCE < wordWidth && top + drop < obstacles.bottom) {
      drop = Math.min(drop + Math.max(1, height / 2), obstacles.bottom - top + FIT_TOLERANCE);
      continue;
    }
    const end = fitLine(paragraph, pieces, 0, span.width);
    const line = composeLine(paragraph, pieces.slice(0, end), pieces[end]?.start ?? to, span);
    if (line.height > height) {
      height = line.height;
      continue;
    }
    pieces.splice(0, end);
    return { ...line, height: line.height + drop, baseline: line.baseline + drop };
  }
}
