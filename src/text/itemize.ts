import { embeddingLevels } from './bidi.js';
import { findBreakOpportunities, findBreaksOfBrowser } from './break-opportunities.js';
import { applyBreakRules, breaksLikeBrowser, hasBreakRules } from './break-rules.js';
import { countLeading, type Paragraph, type Run } from './paragraph.js';
import { addPieces, Break, Piece, spaceWidth, surroundingsOf } from './piece.js';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const SOFT_HYPHEN = 0xad;
const SPACES_PER_TAB = 4;

/** Cuts a paragraph's text from `from` to `to` into shaped pieces. */
export function itemize<R extends Run>(paragraph: Paragraph<R>, from: number, to: number): Piece<R>[] {
  const { text, runs } = paragraph;
  const findBreaks = breaksLikeBrowser(paragraph.style) ? findBreaksOfBrowser : findBreakOpportunities;
  const breaks = findBreaks(text, from, to);
  const levels = embeddingLevels(paragraph);
  const pieces: Piece<R>[] = [];
  let runIndex = countLeading(runs.length - 1, (index) => runs[index].end <= from);
  const firstRun = runIndex;
  let breakIndex = 0;

  for (let start = from; start < to; ) {
    while (runs[runIndex].end <= start) runIndex++;
    while (breaks[breakIndex] <= start) breakIndex++;
    const run = runs[runIndex];
    const level = levels ? levels[start] : 0;
    let limit = Math.min(run.end, breaks[breakIndex]);
    if (levels) limit = endOfLevel(levels, start, limit);

    let end = start;
    while (end < limit && isPartOfWord(text.charCodeAt(end))) end++;
    const { primary } = run.fonts;
    const plain = level === 0 && run.replacement === undefined && primary.letters?.shape(text, start, end);
    if (plain) pieces.push(new Piece(start, run, primary, plain, level));
    else addShapedPieces(pieces, paragraph, start, end, run, level);

    let piece = pieces[pieces.length - 1];
    if (piece.font !== primary && end < limit && !hasUsableSpace(piece)) {
      piece = new Piece(end, run, primary, primary.shape(''), level);
      pieces.push(piece);
    }
    for (; end < limit && piece.breakAfter === Break.Never; end++) {
      const code = text.charCodeAt(end);
      if (isPartOfWord(code)) break;
      if (code === SPACE) piece.spaces++;
      else if (code === TAB) piece.spaces += SPACES_PER_TAB;
      else if (code === LINE_FEED) piece.breakAfter = Break.Forced;
    }
    if (end === breaks[breakIndex] && piece.breakAfter === Break.Never) {
      piece.breakAfter = text.charCodeAt(end - 1) === SOFT_HYPHEN ? softHyphenBreak(run) : Break.Allowed;
    }
    start = end;
  }
  setGaps(pieces);
  for (let index = firstRun; index <= runIndex; index++) {
    if (runs[index] && hasBreakRules(runs[index])) return applyBreakRules(paragraph, pieces, to);
  }
  return pieces;
}

function addShapedPieces<R extends Run>(
  pieces: Piece<R>[],
  { text, runs, onMissingGlyph }: Paragraph<R>,
  start: number,
  end: number,
  run: R,
  level: number,
): void {
  const { replacement = text.slice(start, end) } = run;
  const word = typeof replacement === 'string' ? replacement : '';
  // Right-to-left text is shaped with its neighbouring text, so that cursive letters join across a change of
  // style.
  const around = level > 0 && runs.length > 1 ? surroundingsOf(text, start, end) : undefined;
  addPieces(pieces, word, start, run, level, onMissingGlyph, around);
}

/**
 * Whether the piece's font can supply the following space. An emoji font's space is too wide, and that of
 * scaled small capitals is too narrow.
 */
function hasUsableSpace({ font }: Piece): boolean {
  return !font.face.isColor && font.scale === 1;
}

/** Whether a character is drawn as part of a word. Spaces, control characters and soft hyphens are not. */
function isPartOfWord(code: number): boolean {
  return code > SPACE && code !== SOFT_HYPHEN;
}

function softHyphenBreak(run: Run): Break {
  return run.style.hyphens === 'none' ? Break.Never : Break.Hyphen;
}

function endOfLevel(levels: Uint8Array, start: number, limit: number): number {
  let end = start + 1;
  while (end < limit && levels[end] === levels[start]) end++;
  return end;
}

/** Sets the distance from each piece to the next: the width of the spaces between them, plus kerning. */
function setGaps(pieces: Piece[]): void {
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const next = i + 1 < pieces.length ? pieces[i + 1] : undefined;
    const isKerned = next?.run === piece.run && next.font === piece.font && piece.level === 0;
    let kerning = 0;
    if (piece.spaces > 0) {
      if (piece.level === 0) kerning = piece.shaped.kerningBeforeSpace;
      if (isKerned) kerning += next.shaped.kerningAfterSpace;
      piece.gap = piece.spaces * spaceWidth(piece);
    } else if (isKerned && piece.breakAfter !== Break.Forced) {
      kerning = piece.font.kerningBetween(piece.shaped, next.shaped);
    }
    piece.gap += kerning * piece.run.style.fontSize;
  }
}
