import { lazyPattern } from '../lazy-pattern.js';
import { isCursive } from '../font/characters.js';
import type { ShapedText, StyledFont, Surroundings } from '../font/types.js';
import type { Run } from './paragraph.js';

/** The kinds of line break that may follow a piece. */
export const Break = {
  Never: 0,
  /** A break inside a word, which is used only if the line has no other break opportunity. */
  Emergency: 1,
  Allowed: 2,
  /** A break that is allowed, and that shows a hyphen if it is used. */
  Hyphen: 3,
  Forced: 4,
} as const;

export type Break = (typeof Break)[keyof typeof Break];

/**
 * How many characters on each side are given to the shaper. This is enough to see a letter behind its
 * combining marks.
 */
const CONTEXT_LENGTH = 5;

/** A word or a part of one, in one font and direction, with the spaces that follow it. */
export class Piece<R extends Run = Run> {
  /** The offset of the piece in the paragraph's text. */
  readonly start: number;
  readonly run: R;
  readonly font: StyledFont;
  readonly shaped: ShapedText;
  /** The width of the text in points, without the spaces that follow it. */
  readonly width: number;
  /** The bidi embedding level of the piece. An odd level is right-to-left. */
  readonly level: number;
  spaces = 0;
  /** The distance to the next piece: the spaces plus kerning. At the end of a line it does not count. */
  gap = 0;
  breakAfter: Break = Break.Never;

  constructor(start: number, run: R, font: StyledFont, shaped: ShapedText, level: number) {
    const { fontSize, letterSpacing } = run.style;
    this.start = start;
    this.run = run;
    this.font = font;
    this.shaped = shaped;
    const filler = typeof run.replacement === 'object' ? run.replacement : run.edge;
    this.width = filler
      ? filler.width
      : shaped.width * fontSize + (letterSpacing === 0 ? 0 : letterSpacing * countSpaced(shaped));
    this.level = level;
  }
}

/** Copies a piece with other spaces after it. Unlike a spread, this keeps the class, so code that reads pieces stays fast. */
export function withSpaces<R extends Run>(piece: Piece<R>, spaces: number, gap: number): Piece<R> {
  const copy = new Piece(piece.start, piece.run, piece.font, piece.shaped, piece.level);
  copy.spaces = spaces;
  copy.gap = gap;
  copy.breakAfter = piece.breakAfter;
  return copy;
}

/** Returns the piece's run without its replacement, for text that layout adds next to the piece. */
export function textRunOf<R extends Run>({ run }: Piece<R>): R {
  return run.replacement === undefined ? run : { ...run, replacement: undefined, edge: undefined };
}

/**
 * Counts the glyphs that are followed by letter spacing. Glyphs that are joined cursively to the next are
 * not.
 */
export function countSpaced({ glyphs, joins }: ShapedText): number {
  return joins ? joins.filter((isJoined) => !isJoined).length : glyphs.length;
}

/** Returns the text around a part of a word, if the shaper needs that text to join cursive letters. */
export function surroundingsOf(text: string, start: number, end: number): Surroundings | undefined {
  const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
  const after = text.slice(end, end + CONTEXT_LENGTH);
  const isJoined = isCursive(/\S*$/.exec(before)?.[0] ?? '') || isCursive(/^\S*/.exec(after)?.[0] ?? '');
  return isJoined ? { before, after } : undefined;
}

/** Shapes `text` and adds it to `pieces`, as one piece, or as several if it needs fallback fonts. */
export function addPieces<R extends Run>(
  pieces: Piece<R>[],
  text: string,
  start: number,
  run: R,
  level: number,
  onMissingGlyph: (grapheme: string) => void,
  surroundings?: Surroundings,
): void {
  const rightToLeft = (level & 1) === 1;
  const { primary } = run.fonts;
  const shaped = primary.shape(text, rightToLeft, surroundings);
  if (shaped.isCovered) {
    pieces.push(new Piece(start, run, primary, shaped, level));
    return;
  }
  let offset = start;
  const segments = run.fonts.segment(text, onMissingGlyph);
  for (const { font, text: part } of segments) {
    const around = segments.length === 1 ? surroundings : undefined;
    pieces.push(new Piece(offset, run, font, font.shape(part, rightToLeft, around), level));
    offset += part.length;
  }
}

/** Returns the width of one space after `piece`, including letter and word spacing. */
export function spaceWidth({ font, run: { style } }: Piece): number {
  return font.space.width * style.fontSize + style.letterSpacing + style.wordSpacing;
}

/** Makes a piece for a hyphen or an ellipsis that follows `piece`, in the same style. */
export function markAfter<R extends Run>(piece: Piece<R>, mark: string): Piece<R> {
  const pieces: Piece<R>[] = [];
  addPieces(pieces, mark, piece.start, textRunOf(piece), piece.level, () => {});
  return pieces[0];
}

/**
 * Cuts a piece into the given `parts` of its text. The last part inherits the piece's trailing spaces and
 * break.
 */
export function splitPiece<R extends Run>(
  piece: Piece<R>,
  parts: readonly { text: string; breakAfter: Break }[],
): Piece<R>[] {
  const { run, font, level } = piece;
  let start = piece.start;
  const split = parts.map(({ text, breakAfter }) => {
    const at = start - piece.start;
    const around = level > 0 ? surroundingsOf(piece.shaped.text, at, at + text.length) : undefined;
    const part = new Piece(start, run, font, font.shape(text, (level & 1) === 1, around), level);
    part.breakAfter = breakAfter;
    start += text.length;
    return part;
  });
  for (let i = 0; i + 1 < split.length; i++) {
    split[i].gap = font.kerningBetween(split[i].shaped, split[i + 1].shaped) * run.style.fontSize;
  }
  Object.assign(split[split.length - 1], {
    spaces: piece.spaces,
    gap: piece.gap,
    breakAfter: piece.breakAfter,
  });
  return split;
}

/**
 * Matches a grapheme cluster, including Indic conjuncts. It approximates UAX #29 well enough for emergency
 * breaks, and runs in linear time, which `Intl.Segmenter` does not.
 */
const GRAPHEME = lazyPattern(
  String.raw`\p{RI}\p{RI}|[^](?:[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d\u1039\u17d2]\p{L}|[\p{M}\p{Emoji_Modifier}\u0e33\u0eb3\u1160-\u11ff\u{e0020}-\u{e007f}]|\u200d[^]?)*`,
  'gu',
);

export function graphemesOf(text: string): string[] {
  return text.match(GRAPHEME()) ?? [];
}

/**
 * Cuts a piece into its graphemes, or into the units that `unitsOf` returns, with an emergency break after
 * each.
 */
export function splitIntoGraphemes<R extends Run>(piece: Piece<R>, unitsOf = graphemesOf): Piece<R>[] {
  const graphemes = piece.run.replacement === undefined ? unitsOf(piece.shaped.text) : [];
  const parts = graphemes.map((text) => ({ text, breakAfter: Break.Emergency }));
  const split = parts.length > 0 ? splitPiece(piece, parts) : [withSpaces(piece, piece.spaces, piece.gap)];
  const last = split[split.length - 1];
  if (last.breakAfter === Break.Never) last.breakAfter = Break.Emergency;
  return split;
}
