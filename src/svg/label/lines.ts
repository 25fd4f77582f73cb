// Breaks a label's paragraphs into lines, and draws them (CSS 2, 10.8).
import { translation } from '../../geometry.js';
import { inheritedAttribute } from '../inherit.js';
import type { DrawingItem, Paint } from '../items.js';
import { rectangle } from '../outlines.js';
import type { Scope } from '../scope.js';
import { decorate, decorationOf, fontStackOf, shapeRuns, widthOf } from '../text/runs.js';
import { type Box, type Paragraph, type Word, wordOf } from './boxes.js';
import { alignmentOf, keywordOf, lineHeightOf, paintOf } from './styles.js';

/** Content that has been laid out, with its top left corner at the origin. */
export interface Placed {
  readonly width: number;
  readonly height: number;
  /** The distance from the top to the baseline of the last line, if there is one. */
  readonly baseline?: number;
  readonly items: readonly DrawingItem[];
}

/** A word, or an inline block that has been laid out. */
type Part = Word | (Placed & { readonly kind: 'placed'; readonly scope: Scope });

/** A part of a line, which reaches `above` and `below` the line's baseline. */
interface Fragment {
  readonly width: number;
  readonly above: number;
  readonly below: number;
  /** The items, with the origin on the baseline at the fragment's left end. */
  readonly items: readonly DrawingItem[];
}

/** A label's box was measured in a browser, so text that is this little too wide still counts as fitting. */
const TOLERANCE = 0.5;
/** The least `line-height: normal`, which is that of Arial and Times New Roman. */
const NORMAL_LINE_HEIGHT = 1.15;
/** How far `vertical-align` raises text, as a fraction of the parent's font size. */
const RISES = new Map(Object.entries({ super: 1 / 3, sub: -1 / 5 }));

export function moved(items: readonly DrawingItem[], x: number, y: number): DrawingItem[] {
  return items.length > 0 ? [{ kind: 'group', transform: translation(x, y), items }] : [];
}

/** Returns the width of the widest line when the paragraph is broken at `width`. */
export function widestLine(paragraph: Paragraph, width: number, measureBox: (box: Box) => number): number {
  const parts = partsOf(paragraph, (box) => ({ width: measureBox(box), height: 0, items: [] }));
  return breakLines(parts, width).reduce((widest, line) => Math.max(widest, lineWidth(line)), 0);
}

export function layOutParagraph(
  paragraph: Paragraph,
  width: number,
  layOutBox: (box: Box) => Placed,
): Placed {
  const { scope } = paragraph;
  const parts = partsOf(paragraph, layOutBox).flatMap((part) => splitIfTooWide(part, width));
  // Every line is at least as high as an empty text in the paragraph's own style, which CSS calls the strut.
  const strut = drawWords('', scope, scope);
  const items: DrawingItem[] = [];
  let height = 0;
  let baseline: number | undefined;
  for (const line of breakLines(parts, width)) {
    const fragments = fragmentsOf(line, scope);
    if (scope.style.direction === 'rtl') fragments.reverse();
    baseline = height + fragments.reduce((most, { above }) => Math.max(most, above), strut.above);
    height = baseline + fragments.reduce((most, { below }) => Math.max(most, below), strut.below);
    let x = (width - fragments.reduce((sum, fragment) => sum + fragment.width, 0)) * alignmentOf(scope);
    for (const fragment of fragments) {
      items.push(...moved(fragment.items, x, baseline));
      x += fragment.width;
    }
  }
  return { width, height, baseline, items };
}

function partsOf({ parts }: Paragraph, place: (box: Box) => Placed): Part[] {
  return parts.map((part) =>
    part.kind === 'word' ? part : { kind: 'placed', scope: part.scope, ...place(part) },
  );
}

/** Lets a word that is wider than the line break between its letters, if its style allows that. */
function splitIfTooWide(part: Part, width: number): Part[] {
  if (part.kind !== 'word' || part.width <= width + TOLERANCE) return [part];
  const { scope, text, spaces, breakAfter } = part;
  const rules = ['overflowWrap', 'wordWrap', 'wordBreak'].map((key) => inheritedAttribute(scope, key));
  const wraps = !/^(?:pre|nowrap)$/.test(inheritedAttribute(scope, 'whiteSpace') ?? '');
  if (!wraps || !/break-|anywhere/.test(rules.join())) return [part];
  const letters = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  const last = wordOf(`${letters.pop()}${spaces}`, scope, breakAfter);
  return [...letters.map((letter) => wordOf(letter, scope, 'allowed')), last];
}

/** Fills each line with as many unbreakable stretches of parts as fit. */
function breakLines(parts: readonly Part[], width: number): Part[][] {
  const lines: Part[][] = [];
  let stretch: Part[] = [];
  let used = 0;
  let isLineOpen = false;
  for (const [index, part] of parts.entries()) {
    stretch.push(part);
    const breakAfter = breakBetween(part, parts[index + 1]);
    if (breakAfter === 'never') continue;
    const needed = lineWidth(stretch);
    if (!isLineOpen || (needed > 0 && used + needed > width + TOLERANCE)) {
      lines.push([]);
      used = 0;
    }
    for (const each of stretch) lines[lines.length - 1].push(each);
    used += needed + spaceAfter(part);
    isLineOpen = breakAfter !== 'forced';
    stretch = [];
  }
  return lines;
}

function breakBetween(part: Part, next: Part | undefined): Word['breakAfter'] {
  if (part.kind === 'word' && part.breakAfter !== 'never') return part.breakAfter;
  if (!next) return 'forced';
  const isBesideBlock = part.kind === 'placed' || next.kind === 'placed';
  return isBesideBlock && inheritedAttribute(part.scope.parent, 'whiteSpace') !== 'nowrap'
    ? 'allowed'
    : 'never';
}

function spaceAfter(part: Part): number {
  return part.kind === 'word' ? part.spacesWidth : 0;
}

function lineWidth(line: readonly Part[]): number {
  const end = lastShown(line);
  return line.reduce((sum, part, index) => sum + part.width + (index < end ? spaceAfter(part) : 0), 0);
}

/** Returns the index of the last part that is more than white space. The spaces after it take no width. */
function lastShown(line: readonly Part[]): number {
  let index = line.length - 1;
  while (index > 0 && line[index].kind === 'word' && (line[index] as Word).text === '') index--;
  return index;
}

/** Draws the parts of a line. Neighbouring words of one element are joined, so that they are shaped as one text. */
function fragmentsOf(line: readonly Part[], block: Scope): Fragment[] {
  const fragments: Fragment[] = [];
  const end = lastShown(line);
  let text = '';
  for (const [index, part] of line.entries()) {
    if (part.kind === 'placed') {
      fragments.push(alignBlock(part, part.scope, block));
    } else if (part.isMarker) {
      const marker = drawWords(part.text, part.scope, block);
      const x = block.style.direction === 'rtl' ? 0 : -marker.width;
      fragments.push({ ...marker, width: 0, items: moved(marker.items, x, 0) });
    } else {
      text += index < end ? part.text + part.spaces : part.text;
      if (line[index + 1]?.scope === part.scope) continue;
      fragments.push(drawWords(text, part.scope, block));
      text = '';
    }
  }
  return fragments;
}

function alignBlock(
  { width, height, baseline = height, items }: Placed,
  scope: Scope,
  block: Scope,
): Fragment {
  const strut = drawWords('', block, block);
  const aboveByAlignment = new Map([
    ['top', strut.above],
    ['bottom', height - strut.below],
    ['middle', height / 2 + block.style.fontSize / 4],
  ]);
  const above = aboveByAlignment.get(keywordOf(scope, 'verticalAlign')) ?? baseline;
  return { width, above, below: height - above, items: moved(items, 0, -above) };
}

/** Draws text over the backgrounds of the inline elements between it and its `block`. */
function drawWords(text: string, scope: Scope, block: Scope): Fragment {
  const { style, document } = scope;
  const { metrics } = fontStackOf(style, document.options.context).primary.face;
  const [ascent, descent] = [metrics.ascent, metrics.descent].map((share) =>
    Math.round(share * style.fontSize),
  );
  const lineHeight = lineHeightOf(scope) ?? Math.max(metrics.lineHeight, NORMAL_LINE_HEIGHT) * style.fontSize;
  // Browsers put the baseline on a whole pixel, and labels are placed to look right there.
  const baseline = ascent + Math.floor((lineHeight - ascent - descent) / 2);
  const runs = shapeRuns(text, style, document.options.context);
  const width = widthOf(runs);

  let rise = 0;
  const items: DrawingItem[] = [];
  const path = rectangle({ x: 0, y: -ascent, width, height: ascent + descent });
  for (let inline = scope; inline !== block && inline.parent; inline = inline.parent) {
    rise += (RISES.get(keywordOf(inline, 'verticalAlign')) ?? 0) * inline.parent.style.fontSize;
    const background = width > 0 && paintOf(inline, 'backgroundColor');
    if (background) items.unshift({ kind: 'path', path, fillRule: 'nonzero', fill: background });
  }
  const fill: Paint = { kind: 'color', color: style.color, opacity: 1 };
  let x = 0;
  for (const run of style.visibility === 'visible' ? runs : []) {
    items.push(...decorate({ kind: 'text', run, x, y: 0, fill }, decorationOf(style.textDecoration)));
    x += run.width;
  }
  const [above, below] = [baseline + rise, lineHeight - baseline - rise];
  return { width, above, below, items: rise === 0 ? items : moved(items, 0, -rise) };
}
