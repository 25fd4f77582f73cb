import { FIT_TOLERANCE, fitLine } from './first-fit.js';
import { itemize } from './itemize.js';
import { composeLine, type Line, type LineSpan } from './line.js';
import { endOfChunk, indented } from './line-breaking.js';
import type { Paragraph, Run } from './paragraph.js';
import { Break, type Piece } from './piece.js';

/** What stands in the way of a paragraph's first lines. Heights count from the top of the text. */
export interface Obstacles {
  readonly bottom: number;
  spanBetween(top: number, bottom: number): LineSpan;
}

/** More than the lines beside any float hold. */
const CHUNK_LENGTH = 20_000;

/** The lines from the offset `from` down to the bottom of the obstacles. */
export function breakLinesAround<R extends Run>(
  paragraph: Paragraph<R>,
  from: number,
  obstacles: Obstacles,
): Line<R>[] {
  const lines: Line<R>[] = [];
  let top = 0;
  for (let offset = from; offset < paragraph.text.length && top < obstacles.bottom; ) {
    const to = endOfChunk(paragraph.text, offset, CHUNK_LENGTH);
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

/** Takes a line off `pieces`. Where the first word has no room beside the obstacles, the line moves down. */
function nextLine<R extends Run>(
  paragraph: Paragraph<R>,
  pieces: Piece<R>[],
  to: number,
  top: number,
  obstacles: Obstacles,
): Line<R> {
  const wordWidth = widthOfFirstWord(pieces);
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

function widthOfFirstWord(pieces: readonly Piece[]): number {
  let width = 0;
  for (const piece of pieces) {
    width += piece.width;
    if (piece.breakAfter >= Break.Allowed) break;
    width += piece.gap;
  }
  return width;
}
