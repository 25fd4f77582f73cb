import { lazyPattern } from '../lazy-pattern.js';
import { cutsWords, overflows, wraps } from './break-rules.js';
import { hyphenate, isHyphenated } from './hyphenation.js';
import type { Paragraph, Run } from './paragraph.js';
import {
  Break,
  graphemesOf,
  markAfter,
  Piece,
  spaceWidth,
  splitIntoGraphemes,
  splitPiece,
  withSpaces,
} from './piece.js';

/**
 * A line may be this many points too wide, so that text that was measured to fit never wraps for a rounding
 * error.
 */
export const FIT_TOLERANCE = 0.01;

/**
 * Fills one line greedily, as a browser does, from the piece at `start`. Returns the index after the line's
 * last piece, and always takes at least one. A word that has to be cut is replaced in `pieces` by its parts.
 */
export function fitLine<R extends Run>(
  paragraph: Paragraph<R>,
  pieces: Piece<R>[],
  start: number,
  width: number,
): number {
  const limit = width + FIT_TOLERANCE;
  let mayHyphenate = isHyphenated(paragraph);
  // Only a whole word may overhang or be set smaller. The remainder of a word that was cut may not.
  let isWholeWord = start === 0 || pieces[start - 1].breakAfter >= Break.Allowed;
  let x = 0;
  let lastBreak = start;
  let lastEmergencyBreak = start;

  for (let index = start; index < pieces.length; index++) {
    const piece = pieces[index];
    if (x + piece.width > limit && piece.width > 0) {
      let parts =
        mayHyphenate && wraps(piece.run.style) && !isCut(pieces, index)
          ? hyphenate(paragraph, piece)
          : undefined;
      mayHyphenate = false;
      if (!parts && lastBreak > start) return lastBreak;
      if (!parts && isWholeWord) {
        isWholeWord = false;
        const end = keepWhole(paragraph, pieces, start, width);
        if (end !== undefined) return end;
        if (allowBreaksAtSpaces(pieces, start) || allowBreaksAtNoBreakSpaces(pieces, start))
          return fitLine(paragraph, pieces, start, width);
      }
      parts ??= splitAroundNumbers(paragraph, piece);
      if (parts.length > 1) {
        pieces.splice(index, 1, ...parts);
        index--;
        continue;
      }
      if (lastEmergencyBreak > start) return lastEmergencyBreak;
      if (index > start) return index;
      pieces[index] = fitPart(piece, width);
    }

    x += piece.width;
    const { breakAfter } = piece;
    if (breakAfter === Break.Forced) return index + 1;
    if (breakAfter === Break.Allowed) lastBreak = index + 1;
    else if (breakAfter === Break.Hyphen && x + markAfter(piece, '-').width <= limit) lastBreak = index + 1;
    else if (breakAfter !== Break.Never) lastEmergencyBreak = index + 1;
    x += piece.gap;
  }
  return pieces.length;
}

/** Whether the piece at `index` is part of a word that has already been hyphenated or cut. */
function isCut(pieces: readonly Piece[], index: number): boolean {
  const cutsAfter = (piece: Piece | undefined): boolean =>
    piece?.breakAfter === Break.Hyphen || piece?.breakAfter === Break.Emergency;
  return cutsAfter(pieces[index]) || cutsAfter(pieces[index - 1]);
}

// The rest of this file handles a word that is wider than a whole line. The remedies are tried in this order:
// let it overhang a little; set it smaller if it is a number; break it at no-break spaces; cut it between
// letters.

const MAX_OVERHANG_EMS = 2;
/** The smallest size, in points, that a number is shrunk to. A number that is still too wide overhangs. */
const SMALLEST_FONT_SIZE = 3;
/**
 * Text with more characters than this is taken to be a list or an identifier, and is not treated as an
 * amount.
 */
const MAX_NUMBER_LENGTH = 48;

const NO_BREAK_SPACE = String.raw`[\u00a0\u202f]`;
/**
 * Matches a separator inside a number. A space counts only before exactly three digits, which rules out an
 * IBAN.
 */
const SEPARATOR = String.raw`(?:[.,'’:/\u066b\u066c-]|${NO_BREAK_SPACE}(?=\p{Nd}{3}(?!\p{Nd})))`;
const DIGITS = String.raw`\p{Nd}{1,18}(?:${SEPARATOR}\p{Nd}{1,18})*`;
/** Matches what may stand before or after an amount: a sign, a bracket, a currency or a short unit. */
const AFFIX = String.raw`[^\p{Nd}\s]{0,5}`;
const AMOUNT = lazyPattern(
  `^${AFFIX}${NO_BREAK_SPACE}?[-+−(]?${DIGITS}(?:[eE][-+]?\\d{1,3})?${NO_BREAK_SPACE}?${AFFIX}$`,
);
const SEPARATED_NUMBER = lazyPattern(String.raw`(?<!\p{Nd})(\p{Nd}+(?:${SEPARATOR}\p{Nd}+)+)`);
/**
 * Matches the no-break spaces at which an overlong word may break. It excludes those inside a number, between
 * a number and its currency symbol, and next to French punctuation.
 */
const PARTING_SPACE = lazyPattern(
  String.raw`(?<!«|${NO_BREAK_SPACE})(?!(?<=\p{Nd}).(?:\p{Nd}{3}(?!\p{Nd})|\p{Sc})|(?<=\p{Sc}).\p{Nd})` +
    `(${NO_BREAK_SPACE}+)(?![!?:;»%])`,
);

/** Returns the index after the last piece of the word that starts at `start`. */
export function endOfWord(pieces: readonly Piece[], start: number): number {
  let end = start + 1;
  while (end < pieces.length && pieces[end - 1].breakAfter < Break.Allowed) end++;
  return end;
}

function isAmount(text: string): boolean {
  return text.length <= MAX_NUMBER_LENGTH && AMOUNT().test(text);
}

function fontSizeOf(word: readonly Piece[]): number {
  return word.reduce((largest, { run }) => Math.max(largest, run.style.fontSize), 0);
}

/** Returns the width of a word's pieces together, without the gap after the last piece. */
export function widthOf(word: readonly Piece[]): number {
  return word.reduce((sum, { width, gap }) => sum + width + gap, -word[word.length - 1].gap);
}

/**
 * Tries to keep the overlong word at `start` whole, by letting it overhang or, for a number, by shrinking it
 * in `pieces`. Returns the index after the word, or `undefined` if the word has to be cut.
 */
function keepWhole<R extends Run>(
  { overhang, overflowLimit = Infinity }: Paragraph<R>,
  pieces: Piece<R>[],
  start: number,
  width: number,
): number | undefined {
  if (overhang === undefined) return undefined;
  const end = endOfWord(pieces, start);
  const word = pieces.slice(start, end);
  const styles = word.map(({ run }) => run.style);
  if (styles.some(overflows) && widthOf(word) <= overflowLimit) return end;
  if (word.some(({ run }) => typeof run.replacement === 'object')) return undefined;
  const allowance = styles.some(cutsWords) ? 0 : Math.min(overhang, MAX_OVERHANG_EMS * fontSizeOf(word));
  if (widthOf(word) <= width + allowance) return end;
  if (!isAmount(word.map(({ shaped }) => shaped.text).join(''))) return undefined;
  pieces.splice(start, word.length, ...shrunkToFit(word, width));
  return end;
}

function shrunkToFit<R extends Run>(word: readonly Piece<R>[], width: number): Piece<R>[] {
  const scale = Math.min(1, Math.max(width / widthOf(word), SMALLEST_FONT_SIZE / fontSizeOf(word)));
  const runs = new Map<R, R>();
  return word.map(({ start, run, font, shaped, level, spaces, gap, breakAfter }) => {
    const { style, rise, fullSize = style } = run;
    const sizes = { fontSize: style.fontSize * scale, letterSpacing: style.letterSpacing * scale };
    const small = runs.get(run) ?? { ...run, style: { ...style, ...sizes }, rise: rise * scale, fullSize };
    runs.set(run, small);
    const shrunk = withSpaces(new Piece(start, small, font, shaped, level), spaces, gap * scale);
    shrunk.breakAfter = breakAfter;
    return shrunk;
  });
}

/** Lets the text at `start` break at its spaces although `whiteSpace` forbids it. Returns whether it has any. */
function allowBreaksAtSpaces(pieces: Piece[], start: number): boolean {
  const spaced = pieces
    .slice(start, endOfWord(pieces, start) - 1)
    .filter(({ spaces, run }) => spaces > 0 && !wraps(run.style));
  for (const piece of spaced) piece.breakAfter = Break.Allowed;
  return spaced.length > 0;
}

/** Turns the no-break spaces of the word at `start` into ordinary spaces. Returns whether any was changed. */
function allowBreaksAtNoBreakSpaces<R extends Run>(pieces: Piece<R>[], start: number): boolean {
  const word = pieces.slice(start, endOfWord(pieces, start));
  const parted = word.flatMap(partAtNoBreakSpaces);
  if (parted.length === word.length) return false;
  pieces.splice(start, word.length, ...parted);
  return true;
}

function partAtNoBreakSpaces<R extends Run>(piece: Piece<R>): Piece<R>[] {
  // The split gives words at even indexes, and the spaces between them at odd indexes.
  const texts = piece.run.replacement === undefined ? piece.shaped.text.split(PARTING_SPACE()) : [];
  if (texts.length <= 1) return [piece];
  const parts = splitPiece(
    piece,
    texts.map((text) => ({ text, breakAfter: Break.Allowed })),
  );
  for (let index = 1; index < parts.length; index += 2) {
    const before = parts[index - 1];
    before.spaces = texts[index].length;
    before.gap = before.spaces * spaceWidth(before);
  }
  return parts.filter((_, index) => index % 2 === 0);
}

/** Cuts an overlong word between its letters, but keeps each number in it whole. */
function splitAroundNumbers<R extends Run>({ overhang }: Paragraph<R>, piece: Piece<R>): Piece<R>[] {
  // The split gives numbers at odd indexes, and the text between them at even indexes.
  const unitsOf = (text: string): string[] =>
    text
      .split(SEPARATED_NUMBER())
      .flatMap((part, index) => (index % 2 === 1 && isAmount(part) ? part : graphemesOf(part)));
  return splitIntoGraphemes(piece, overhang === undefined ? graphemesOf : unitsOf);
}

/**
 * Handles a part of a cut word that is still wider than the line. A number is shrunk, and other text is
 * unchanged.
 */
function fitPart<R extends Run>(piece: Piece<R>, width: number): Piece<R> {
  return SEPARATED_NUMBER().test(piece.shaped.text) ? shrunkToFit([piece], width)[0] : piece;
}
