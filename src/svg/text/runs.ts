import type { FontRequest, FontStack, StyledFont } from '../../font/types.js';
import { inVisualOrder, levelsOf } from '../../text/bidi.js';
import { countSpaced } from '../../text/piece.js';
import type { GraphicContext } from '../graphic.js';
import type { PathItem, Stroke, TextItem, TextRun } from '../items.js';
import { rectangle } from '../outlines.js';

export interface RunStyle extends FontRequest {
  readonly fontSize: number;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly layoutMode?: string;
  readonly direction?: 'ltr' | 'rtl';
}

interface Decoration {
  underline?: boolean;
  overline?: boolean;
  lineThrough?: boolean;
}

/**
 * Shapes one line of text into runs, ordered from left to right. A new run starts wherever the font or the
 * direction changes. Throws `Pending` while a font loads.
 */
export function shapeRuns(text: string, style: RunStyle, context: GraphicContext): TextRun[] {
  if (text === '' || style.fontSize <= 0) return [];
  const stack = fontStackOf(style, context);
  const onMissing = (grapheme: string) =>
    context.warn(
      'glyph-missing',
      `No font has "${grapheme}". Register one that does, and name it in fontFamily.`,
    );

  return splitByDirection(text, style.direction ?? 'ltr').flatMap((stretch) => {
    const { isRightToLeft } = stretch;
    const run = shapeRun(stretch, stack.primary, style);
    if (run.words.every((word) => word.isCovered)) return [run];
    const runs = stack
      .segment(stretch.text, onMissing)
      .map((segment) => shapeRun({ text: segment.text, isRightToLeft }, segment.font, style));
    return isRightToLeft ? runs.reverse() : runs;
  });
}

export function fontStackOf(style: RunStyle, context: GraphicContext): FontStack {
  const { fontFamily, fontWeight, fontStyle, fontFeatureSettings, layoutMode } = style;
  const request = { fontFamily, fontWeight, fontStyle, fontFeatureSettings, layoutMode };
  return context.fontStack(request);
}

export function widthOf(runs: readonly TextRun[]): number {
  return runs.reduce((sum, run) => sum + run.width, 0);
}

export function decorationOf(textDecoration: string): Decoration {
  return {
    underline: textDecoration.includes('underline'),
    overline: textDecoration.includes('overline'),
    lineThrough: textDecoration.includes('line-through'),
  };
}

/**
 * Returns the text item together with the paths of its underline, overline and line-through, in painting
 * order.
 */
export function decorate(
  item: TextItem,
  { underline, overline, lineThrough }: Decoration,
): (PathItem | TextItem)[] {
  const { run, x, y, fill, stroke } = item;
  const { ascent, underlineOffset, underlineThickness, xHeight } = run.font.face.metrics;
  const line = (offset: number): PathItem => {
    const height = underlineThickness * run.fontSize;
    const path = rectangle({ x, y: y + offset * run.fontSize - height / 2, width: run.width, height });
    return { kind: 'path', path, fillRule: 'nonzero', fill, stroke };
  };
  return [
    ...(underline ? [line(underlineOffset)] : []),
    ...(overline ? [line(-ascent)] : []),
    item,
    ...(lineThrough ? [line(-xHeight / 2)] : []),
  ];
}

function shapeRun(
  { text, isRightToLeft }: DirectedText,
  font: StyledFont,
  { fontSize, letterSpacing, wordSpacing }: RunStyle,
): TextRun {
  const words = text.split(' ').map((word) => font.shape(word, isRightToLeft));
  if (isRightToLeft) words.reverse();
  let width = 0;
  for (const [index, word] of words.entries()) {
    width += word.width * fontSize + countSpaced(word) * letterSpacing;
    if (index === 0) continue;
    const space = words[index - 1].kerningBeforeSpace + font.space.width + word.kerningAfterSpace;
    width += space * fontSize + letterSpacing + wordSpacing;
  }
  return { font, fontSize, words, letterSpacing, wordSpacing, width };
}

/** A stretch of text that has a single direction. */
interface DirectedText {
  readonly text: string;
  readonly isRightToLeft: boolean;
}

/**
 * Splits a line where its direction changes, and orders the stretches from left to right (Unicode UAX #9).
 * Throws `Pending` while the bidi tables load.
 */
function splitByDirection(text: string, direction: 'ltr' | 'rtl'): DirectedText[] {
  const levels = levelsOf(text, direction);
  if (!levels) return [{ text, isRightToLeft: false }];
  const stretches: { text: string; level: number }[] = [];
  for (const [index, level] of levels.entries()) {
    const last = stretches.at(-1);
    if (last?.level === level) last.text += text[index];
    else stretches.push({ text: text[index], level });
  }
  return inVisualOrder(stretches).map((stretch) => ({
    text: stretch.text,
    isRightToLeft: stretch.level % 2 === 1,
  }));
}

/** The width of the stroke that makes a regular font look bold, as a fraction of the font size. */
const EMBOLDENING = 1 / 30;

/** Returns the stroke that makes text look bold, if its family has no bold font. */
export function emboldening({ run, fill }: TextItem): Stroke | undefined {
  if (!run.font.syntheticBold || !fill) return undefined;
  const width = run.fontSize * EMBOLDENING;
  return { paint: fill, width, lineCap: 'butt', lineJoin: 'round', miterLimit: 1, dashes: [], dashOffset: 0 };
}
