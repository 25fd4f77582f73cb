// The styles of text and of inline elements, where Platen's properties differ from those of CSS.
import type { Style } from 'platen-pdf';
import type { Computed } from './cascade.js';

const WORD_BREAK = /^(?:normal|break-all|keep-all|break-word)$/;
const OVERFLOW_WRAP = /^(?:normal|break-word|anywhere)$/;
/** The properties of an inline element that make it an inline box, which has edges and is painted. */
const OF_INLINE_BOX =
  /^(?:margin(?:Left|Right)|padding|border(?:Top|Right|Bottom|Left|Radius)|background|boxShadow)/;
const NOTHING = /^(?:0[a-z]*|none|auto|transparent)$/;

/** Returns the style for the rules by which an element's text is broken into lines. */
export function wrappingOf({ css }: Computed): Style {
  const style: Record<string, string | undefined> = {};
  const [whiteSpace, textWrap] = [css.get('white-space'), css.get('text-wrap-mode') ?? css.get('text-wrap')];
  // The text that Platen gets is collapsed already, so it only needs to know whether lines wrap.
  if (whiteSpace) style.whiteSpace = whiteSpace === 'nowrap' || whiteSpace === 'pre' ? 'pre' : 'pre-wrap';
  if (textWrap === 'nowrap') Object.assign(style, { whiteSpace: 'pre', textWrap: undefined });
  const overflowWrap = OVERFLOW_WRAP.exec(css.get('overflow-wrap') ?? css.get('word-wrap') ?? '');
  if (overflowWrap) style.overflowWrap = overflowWrap[0];
  const wordBreak = WORD_BREAK.exec(css.get('word-break') ?? '');
  if (wordBreak) style.wordBreak = wordBreak[0];
  return style as Style;
}

/** Returns what an inline element needs besides the properties of its text. `style` is its whole style. */
export function inlineBoxOf(style: Readonly<Style>): Style {
  const entries = Object.entries(style).filter(
    ([property, value]) => OF_INLINE_BOX.test(property) && !NOTHING.test(value as string),
  );
  const hasBox = entries.some(([property]) => !property.endsWith('Radius'));
  return { ...(hasBox && { ...Object.fromEntries(entries), display: 'inline' }), ...offsetOf(style) };
}

/** Raises a relatively positioned run by its baseline, since a run has no position of its own. */
function offsetOf({ position, top, bottom, verticalAlign = 'baseline' }: Readonly<Style>): Style | undefined {
  if (position !== 'relative' || verticalAlign !== 'baseline') return undefined;
  const rise = top === undefined || top === 'auto' ? String(bottom) : `-${top}`.replace('--', '');
  return parseFloat(rise) && !rise.endsWith('%') ? { verticalAlign: rise } : undefined;
}
