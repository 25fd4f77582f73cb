import type { Declarations } from './declarations.js';
import { parsePoints } from './length.js';
import type { TextStyle } from './text-style.js';

const VERTICAL_ALIGNS = [
  'baseline',
  'super',
  'sub',
  'top',
  'middle',
  'bottom',
  'text-top',
  'text-bottom',
] as const;
/** The line height, in ems, that a percentage refers to if the font decides the height. */
const NORMAL_LINE_HEIGHT = 1.15;

/** The styles that apply only to text or a box inside a line: its vertical alignment, and whether it has edges. */
export interface InlineStyle {
  /** A keyword, or the points by which the baseline is raised. */
  readonly verticalAlign: (typeof VERTICAL_ALIGNS)[number] | number;
  /** Whether a `Text` within another has its margins, borders and padding, as an inline box of CSS does. */
  readonly isInlineBox: boolean;
}

export function computeInlineStyle(declared: Declarations, { lineHeight, fontSize }: TextStyle): InlineStyle {
  const parse = (value: unknown): InlineStyle['verticalAlign'] | undefined =>
    VERTICAL_ALIGNS.find((keyword) => keyword === value) ??
    parsePoints(value, declared.units, lineHeight ?? NORMAL_LINE_HEIGHT * fontSize);
  const expected = `a length or one of ${VERTICAL_ALIGNS.join(', ')}`;
  return {
    verticalAlign: declared.read('verticalAlign', expected, parse) ?? 'baseline',
    isInlineBox: declared.raw('display') === 'inline',
  };
}
