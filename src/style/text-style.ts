import { WRITING_MODE_ALIASES, WRITING_MODES, type WritingMode } from '../css/writing-modes.js';
import { BLACK, type Color } from './color.js';
import type { Declarations } from './declarations.js';
import { parseFontFamily, parseFontFeatures, parseFontVariations, parseFontWeight } from './font.js';
import { computeFontVariant } from './font-variant.js';
import { DEFAULT_FONT_SIZE, parseNumber, parsePoints, resolveLength } from './length.js';

const DECORATION_STYLES = ['solid', 'dashed', 'dotted', 'double', 'wavy'] as const;
const TEXT_ALIGNS = ['start', 'end', 'left', 'right', 'center', 'justify', 'decimal'] as const;
const TEXT_TRANSFORMS = ['none', 'uppercase', 'lowercase', 'capitalize', 'upperfirst'] as const;
const WHITE_SPACES = ['normal', 'nowrap', 'pre', 'pre-wrap', 'pre-line', 'break-spaces'] as const;
const OVERFLOW_WRAPS = ['normal', 'break-word', 'anywhere'] as const;
const WORD_BREAKS = ['normal', 'break-all', 'keep-all', 'break-word'] as const;

export interface Decoration {
  readonly line: 'underline' | 'line-through' | 'overline';
  readonly style: (typeof DECORATION_STYLES)[number];
  /** The colour of the line. `undefined` means the colour of the text. */
  readonly color: Color | undefined;
}

/** The inherited properties. A style that declares none of them shares its parent's object. */
export interface TextStyle {
  readonly color: Color;
  readonly opacity: number;
  /** Whether `visibility` hides the box or run, which keeps its space. */
  readonly isHidden: boolean;
  readonly fontFamily: readonly string[];
  readonly fontSize: number;
  readonly fontStyle: 'normal' | 'italic' | 'oblique';
  readonly fontWeight: number;
  readonly fontFeatureSettings: Readonly<Record<string, number>> | undefined;
  /** The OpenType features that `fontVariant` and its longhands stand for. */
  readonly fontVariant: Readonly<Record<string, number>> | undefined;
  readonly fontVariationSettings: Readonly<Record<string, number>> | undefined;
  /** A BCP 47 tag, from the `language` prop of the nearest element that has one. */
  readonly language: string | undefined;
  readonly textStrokeWidth: number;
  /** The colour of the glyphs' outlines. `undefined` means the colour of the text. */
  readonly textStrokeColor: Color | undefined;
  /** The line height in points. `undefined` means the font's own line height. */
  readonly lineHeight: number | undefined;
  /** A unitless `lineHeight`, which is inherited as a factor. */
  readonly lineHeightFactor: number | undefined;
  /**
   * Set in place of `lineHeightFactor` if the factor multiplies at least the default font size, as in
   * react-pdf. See `computeLineHeight`.
   */
  readonly tightLineFactor: number | undefined;
  readonly leadingDistribution: 'below' | 'even' | 'browser';
  /** Whether a line takes no height from its paragraph's font, as in a browser's quirks mode. */
  readonly hasLineQuirk: boolean;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly direction: 'ltr' | 'rtl';
  readonly writingMode: WritingMode;
  /** The writing mode that layout has turned to so far. A box whose `writingMode` differs turns its content. */
  readonly layoutMode: WritingMode;
  readonly textAlign: (typeof TEXT_ALIGNS)[number];
  readonly textTransform: (typeof TEXT_TRANSFORMS)[number];
  readonly textWrap: 'wrap' | 'pretty' | 'balance';
  readonly whiteSpace: (typeof WHITE_SPACES)[number];
  /** If this is `undefined`, a word that is wider than its line overhangs a little, is set smaller, or is cut. */
  readonly overflowWrap: (typeof OVERFLOW_WRAPS)[number] | undefined;
  readonly wordBreak: (typeof WORD_BREAKS)[number];
  /**
   * If this is `undefined`, justified text is hyphenated, and so is all text once a hyphenation callback is
   * registered.
   */
  readonly hyphens: 'none' | 'manual' | 'auto' | undefined;
  readonly decorations: readonly Decoration[];
}

export const INITIAL_TEXT_STYLE: TextStyle = {
  color: BLACK,
  opacity: 1,
  isHidden: false,
  fontFamily: ['Helvetica'],
  fontSize: DEFAULT_FONT_SIZE,
  fontStyle: 'normal',
  fontWeight: 400,
  fontFeatureSettings: undefined,
  fontVariant: undefined,
  fontVariationSettings: undefined,
  language: undefined,
  textStrokeWidth: 0,
  textStrokeColor: undefined,
  lineHeight: undefined,
  lineHeightFactor: undefined,
  tightLineFactor: undefined,
  leadingDistribution: 'below',
  hasLineQuirk: false,
  letterSpacing: 0,
  wordSpacing: 0,
  direction: 'ltr',
  writingMode: 'horizontal-tb',
  layoutMode: 'horizontal-tb',
  textAlign: 'start',
  textTransform: 'none',
  textWrap: 'wrap',
  whiteSpace: 'pre-wrap',
  overflowWrap: undefined,
  wordBreak: 'normal',
  hyphens: undefined,
  decorations: [],
};

export function computeTextStyle(declared: Declarations, parent: TextStyle): TextStyle {
  const fontSize = computeFontSize(declared, parent);
  declared.units = { ...declared.units, em: fontSize };
  const color = declared.color('color', parent.color) ?? parent.color;
  const spacing = (property: 'letterSpacing' | 'wordSpacing'): number =>
    declared.isKeyword(property)
      ? 0
      : (resolveLength(declared.length(property), fontSize) ?? parent[property]);
  const opacity = declared.read('opacity', 'a number from 0 to 1', (value) =>
    parsePoints(value, declared.units, 1),
  );
  const leading = declared.keyword('leadingDistribution', ['below', 'even', 'browser', 'quirks']);
  const leadingDistribution = leading === 'quirks' ? 'browser' : (leading ?? parent.leadingDistribution);
  const visibility = declared.keyword('visibility', ['visible', 'hidden', 'collapse']);

  const style: TextStyle = {
    color,
    opacity: Math.min(1, Math.max(0, opacity ?? parent.opacity)),
    isHidden: visibility ? visibility !== 'visible' : parent.isHidden,
    fontFamily:
      declared.read('fontFamily', 'a name or a list of names', parseFontFamily) ?? parent.fontFamily,
    fontSize,
    fontStyle: declared.keyword('fontStyle', ['normal', 'italic', 'oblique']) ?? parent.fontStyle,
    fontWeight:
      declared.read('fontWeight', "a number or a name such as 'bold'", (value) =>
        parseFontWeight(value, parent.fontWeight),
      ) ?? parent.fontWeight,
    fontFeatureSettings:
      declared.read('fontFeatureSettings', "OpenType tags such as ['tnum']", parseFontFeatures) ??
      parent.fontFeatureSettings,
    fontVariant: computeFontVariant(declared, parent.fontVariant),
    fontVariationSettings:
      declared.read('fontVariationSettings', 'axes and values such as { wdth: 80 }', parseFontVariations) ??
      parent.fontVariationSettings,
    language: declared.read('language', "a BCP 47 tag such as 'de-CH'", parseLanguage) ?? parent.language,
    textStrokeWidth: declared.isKeyword('textStrokeWidth')
      ? 0
      : (resolveLength(declared.size('textStrokeWidth'), fontSize) ?? parent.textStrokeWidth),
    textStrokeColor: declared.color('textStrokeColor', color) ?? parent.textStrokeColor,
    ...computeLineHeight(declared, parent, fontSize, leadingDistribution),
    leadingDistribution,
    hasLineQuirk: leading ? leading === 'quirks' : parent.hasLineQuirk,
    letterSpacing: spacing('letterSpacing'),
    wordSpacing: spacing('wordSpacing'),
    direction: declared.keyword('direction', ['ltr', 'rtl']) ?? parent.direction,
    writingMode: declared.keyword('writingMode', WRITING_MODES, WRITING_MODE_ALIASES) ?? parent.writingMode,
    layoutMode: parent.layoutMode,
    textAlign: declared.keyword('textAlign', TEXT_ALIGNS) ?? parent.textAlign,
    textTransform: declared.keyword('textTransform', TEXT_TRANSFORMS) ?? parent.textTransform,
    textWrap:
      declared.keyword('textWrap', ['wrap', 'pretty', 'balance'], { stable: 'wrap' }) ?? parent.textWrap,
    whiteSpace: declared.keyword('whiteSpace', WHITE_SPACES) ?? parent.whiteSpace,
    overflowWrap: declared.keyword('overflowWrap', OVERFLOW_WRAPS) ?? parent.overflowWrap,
    wordBreak: declared.keyword('wordBreak', WORD_BREAKS) ?? parent.wordBreak,
    hyphens: declared.keyword('hyphens', ['none', 'manual', 'auto']) ?? parent.hyphens,
    decorations: computeDecorations(declared, parent, color),
  };
  const keys = Object.keys(style) as (keyof TextStyle)[];
  return keys.every((key) => style[key] === parent[key]) ? parent : style;
}

function parseLanguage(value: unknown): string | undefined {
  const isTag = typeof value === 'string' && /^[a-z]{1,8}([-_][a-z\d]{1,8})*$/i.test(value);
  return isTag ? value.replaceAll('_', '-') : undefined;
}

function computeFontSize(declared: Declarations, parent: TextStyle): number {
  const units = { ...declared.units, em: parent.fontSize };
  const fontSize = declared.read('fontSize', 'a size of 0 or more', (value) => {
    const size = parsePoints(value, units, parent.fontSize);
    return size !== undefined && size >= 0 ? size : undefined;
  });
  return fontSize ?? parent.fontSize;
}

type LineHeight = Pick<TextStyle, 'lineHeight' | 'lineHeightFactor' | 'tightLineFactor'>;

const NO_LINE_HEIGHT: LineHeight = {
  lineHeight: undefined,
  lineHeightFactor: undefined,
  tightLineFactor: undefined,
};

function computeLineHeight(
  declared: Declarations,
  parent: TextStyle,
  fontSize: number,
  leadingDistribution: TextStyle['leadingDistribution'],
): LineHeight {
  if (declared.isKeyword('lineHeight')) return NO_LINE_HEIGHT;
  const ownFactor = parseNumber(declared.raw('lineHeight'));
  const ownPoints =
    ownFactor === undefined ? resolveLength(declared.size('lineHeight'), fontSize) : undefined;
  if (ownPoints !== undefined) return { ...NO_LINE_HEIGHT, lineHeight: ownPoints };
  const factor = ownFactor ?? parent.lineHeightFactor ?? parent.tightLineFactor;
  if (factor === undefined) return { ...NO_LINE_HEIGHT, lineHeight: parent.lineHeight };
  // A factor of 0 would print every line on top of the last, so it means the font's own height. With a
  // browser's lines it is kept, since style sheets use it to stop a superscript from making its line taller.
  if (factor < 0 || (factor === 0 && leadingDistribution !== 'browser'))
    return { ...NO_LINE_HEIGHT, lineHeightFactor: factor };

  // When a style has no `fontSize`, react-pdf multiplies the factor by 18 pt instead of the inherited size.
  // Documents written for it use factors below 1 to make up for that, and their lines would overlap if the
  // factor multiplied a small font size, so such factors keep react-pdf's meaning. Text with even leading, as
  // in `Html`, was written for CSS and is exempt.
  const isTuned = factor < 1 && !declared.has('fontSize') && leadingDistribution === 'below';
  const isTight = ownFactor === undefined ? parent.tightLineFactor !== undefined : isTuned;
  if (!isTight) return { ...NO_LINE_HEIGHT, lineHeight: factor * fontSize, lineHeightFactor: factor };
  const lineHeight = factor * Math.max(fontSize, DEFAULT_FONT_SIZE);
  return { ...NO_LINE_HEIGHT, lineHeight, tightLineFactor: factor };
}

/** Returns the text's decoration lines. An element's own lines add to the inherited lines, as in CSS. */
function computeDecorations(
  declared: Declarations,
  parent: TextStyle,
  textColor: Color,
): readonly Decoration[] {
  const lines = String(declared.raw('textDecorationLine'));
  const own = (['underline', 'line-through', 'overline'] as const).filter((line) => lines.includes(line));
  const style = declared.keyword('textDecorationStyle', DECORATION_STYLES);
  const color = declared.color('textDecorationColor', textColor);
  if (own.length === 0 && !style && !color) return parent.decorations;
  const inherited = parent.decorations
    .filter(({ line }) => !own.includes(line))
    .map((decoration) => ({
      ...decoration,
      style: style ?? decoration.style,
      color: color ?? decoration.color,
    }));
  return [...inherited, ...own.map((line) => ({ line, style: style ?? 'solid', color }))];
}
