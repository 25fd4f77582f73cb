// Estimates, before layout, the least width of a table and of text that does not wrap.
import { measureText } from 'platen-pdf';
import { childElements, textOf } from '../dom.js';
import type { StyledElement, StyledNode } from '../styled-tree.js';
import { edgeOf } from '../to-style.js';

interface Word {
  readonly text: string;
  readonly element: StyledElement;
  readonly isBold: boolean;
}

/** The default `border-spacing` of 2 pixels, in points. */
const BORDER_SPACING = 1.5;
/** Matches text in which a line cannot break. Scripts past Cyrillic are left out, since some have no spaces. */
const UNBROKEN = /[!-,.->@-\u052f]{1,200}[-?]?/g;
/** A line of this many characters is too wide for any paper, so the rest of it need not be measured. */
const MAX_LINE_LENGTH = 1000;
const BOLD = /^(?:bold|[6-9]00)/;
/** No word is wider than this many ems for each character, so a table that fits even then is not measured. */
const WIDEST_AVERAGE = 0.8;

/** Returns the width that a table needs if that is more than `available`, and otherwise 0. */
export function excessiveWidthOf(table: StyledElement, available: number): number {
  if (table.css.get('table-layout') === 'fixed') return 0;
  const rows = childElements(table)
    .flatMap((child) => (child.display === 'table-row' ? child : childElements(child)))
    .map(childElements);
  // The cells of a row with spans do not tell which columns they are in.
  const count = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const full = rows.filter(({ length }) => length === count);
  const columns = Array.from({ length: count }, (_, at) => ({
    edges: edgeOf(full[0][at], 'left').points + edgeOf(full[0][at], 'right').points,
    // A heading is often bold, and so wider than a longer word below it.
    words: [full.slice(0, 1), full.slice(1)].map((part) =>
      longestOf(part.map((row) => longestIn(row[at], false))),
    ),
  }));
  const spacing = table.css.get('border-collapse') === 'collapse' ? 0 : BORDER_SPACING;
  const totalBy = (widthOf: (word: Word) => number): number =>
    columns.reduce(
      (sum, { edges, words }) =>
        sum + edges + spacing + Math.max(...words.map((word) => (word ? widthOf(word) : 0))),
      spacing,
    );
  if (totalBy((word) => WIDEST_AVERAGE * roughWidthOf(word)) <= available) return 0;
  const width = totalBy(measure);
  return width > available ? width : 0;
}

/** Returns the width of a block's longest line if its text does not wrap and needs more than `available`, or else 0. */
export function excessiveLineOf(element: StyledElement, available: number): number {
  const { name, css, defaulted, inherited, children } = element;
  const keepsLines = inherited['white-space'] === 'pre' || (name === 'pre' && defaulted.has('white-space'));
  if (!element.isBlock || (!keepsLines && inherited['white-space'] !== 'nowrap')) return 0;
  if (!children.every(isPlainInline)) return 0;
  const lines = keepsLines ? textOf(element).split('\n') : [textOf(element).trim().replace(/\s+/g, ' ')];
  const isBold = BOLD.test(css.get('font-weight') ?? '');
  const longest = longestOf(lines.map((line) => ({ text: line.slice(0, MAX_LINE_LENGTH), element, isBold })));
  if (!longest || WIDEST_AVERAGE * roughWidthOf(longest) <= available) return 0;
  const width = measure(longest);
  return width > available ? width : 0;
}

/** Whether a node is text in the size of its parent, with no box and no line break of its own. */
function isPlainInline(node: StyledNode): boolean {
  if (typeof node === 'string') return true;
  const { name, display, css, children } = node;
  return (
    name !== 'br' &&
    display === 'inline' &&
    !css.has('font-size') &&
    !css.has('white-space') &&
    children.every(isPlainInline)
  );
}

function longestIn(element: StyledElement, isInBold: boolean): Word | undefined {
  const { css, inherited, children } = element;
  const isBold = css.has('font-weight') ? BOLD.test(css.get('font-weight') ?? '') : isInBold;
  // A table within a cell is estimated by itself.
  if (element.display.endsWith('table')) return undefined;
  if (css.has('word-break') || css.get('overflow-wrap') === 'anywhere' || css.has('overflow'))
    return undefined;
  const words = children.map((child) => {
    if (typeof child !== 'string') return longestIn(child, isBold);
    const texts =
      inherited['white-space'] === 'nowrap' ? [child.trim().replace(/\s+/g, ' ')] : child.match(UNBROKEN);
    return longestOf(texts?.map((text) => ({ text, element, isBold })) ?? []);
  });
  return longestOf(words);
}

function longestOf(words: readonly (Word | undefined)[]): Word | undefined {
  return words.reduce(
    (best, word) => (word && (!best || roughWidthOf(word) > roughWidthOf(best)) ? word : best),
    undefined,
  );
}

/** Returns the width in points that a word would have if each character took one em. */
function roughWidthOf({ text, element }: Word): number {
  return text.length * element.fonts.em.points;
}

function genericFamilyOf(families: string): string {
  if (/mono/i.test(families)) return 'monospace';
  return families === '' || /(?<!sans-)serif|times/i.test(families) ? 'serif' : 'sans-serif';
}

/** Measures a word in the standard font that is most like its own. */
function measure({ text, element, isBold }: Word): number {
  const fontFamily = genericFamilyOf(element.inherited['font-family']);
  const style = { fontFamily, fontWeight: isBold ? 700 : 400, fontSize: element.fonts.em.points };
  return measureText(text, { ...style, fontFeatureSettings: { kern: 0 } }).width;
}
