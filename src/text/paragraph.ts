import type { HyphenationCallback } from '../font/registry.js';
import type { FontStack } from '../font/types.js';
import { INITIAL_TEXT_STYLE, type TextStyle } from '../style/text-style.js';

/** A picture or box that stands in a line like a character. */
export interface InlineObject {
  readonly width: number;
  readonly height: number;
  /** The distance from the object's top to the line's baseline. */
  readonly ascent: number;
  /** The edge of the line that the object is aligned with, in place of the baseline. */
  readonly lineEdge?: 'top' | 'bottom';
  /** What the object adds to the min-content and max-content widths of its text, if that is not its `width`. */
  readonly contentWidths?: { readonly min: number; readonly max: number };
  /** Set on a leader, which takes the width that its line leaves. Returns the object made wider by `extra`. */
  widen?(extra: number): InlineObject;
}

/** A stretch of a paragraph's text in one style. */
export interface Run {
  /** The offset in the paragraph's text at which the run ends. It starts where the previous run ends. */
  readonly end: number;
  readonly style: TextStyle;
  readonly fonts: FontStack;
  /** How many points the run's baseline is raised, as for a superscript. */
  readonly rise: number;
  /**
   * Text or an object that is shown in place of the run's single placeholder character. A page number is such
   * a run, so that offsets in the paragraph's text are the same on every page, however long the number is.
   */
  readonly replacement: string | InlineObject | undefined;
  /** The original style of a number that was shrunk to fit. The line keeps the height of this style. */
  readonly fullSize?: TextStyle;
  /** Returns a run for the edge of each inline box that starts or ends with this run, in the order of the text. */
  readonly edgesAt?: (end: 'start' | 'end', isRightToLeft: boolean) => readonly Run[];
  /** Set on such a run. It has no text, and is as wide as the box's margin, border and padding on one side. */
  readonly edge?: { readonly side: 'left' | 'right'; readonly width: number };
}

export interface Paragraph<R extends Run = Run> {
  /** The text of all the runs together. A line feed in it starts a new line. */
  readonly text: string;
  readonly runs: readonly R[];
  readonly style: TextStyle;
  /** A run in the paragraph's own style, which sets the least height of each line, if lines are as in a browser. */
  readonly strut?: R;
  /** The width up to which text that may not wrap overflows its line. Wider text wraps anyway. */
  readonly overflowLimit?: number;
  readonly indent: number;
  /** The indent of all lines but the first, which takes the place of `indent` there. */
  readonly hang?: number;
  /**
   * How many points an overlong word may stick out of its line before it is clipped or hits something. It is
   * `undefined` if the caller fits the text itself, and then no word overhangs or is shrunk.
   */
  readonly overhang: number | undefined;
  readonly hyphenationCallback: HyphenationCallback | undefined;
  readonly hyphenationPenalty: number | undefined;
  onMissingGlyph(grapheme: string): void;
}

/** Counts by binary search how many indexes below `length` pass a test. Those that pass must all come first. */
export function countLeading(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Makes a paragraph in one style, for text that comes from no element, such as the value of a form field. */
export function plainParagraph(
  text: string,
  fonts: FontStack,
  declared: Partial<TextStyle>,
  onMissingGlyph: (grapheme: string) => void,
): Paragraph {
  const style: TextStyle = { ...INITIAL_TEXT_STYLE, hyphens: 'none', ...declared };
  return {
    text,
    runs: [{ end: text.length, style, fonts, rise: 0, replacement: undefined }],
    style,
    indent: 0,
    overhang: undefined,
    hyphenationCallback: undefined,
    hyphenationPenalty: undefined,
    onMissingGlyph,
  };
}
