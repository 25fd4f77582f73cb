// The boxes within a line. An inline box is a run of text with margins, borders and padding, which wraps: it has
// one fragment on each line. An inline block is a whole box that stands in a line like one large letter.
import type { FontStack } from '../font/types.js';
import { type Rect, PIXEL } from '../geometry.js';
import type { Style } from '../style/style.js';
import type { TextStyle } from '../style/text-style.js';
import type { Line } from '../text/line.js';
import { extentOf } from '../text/line-height.js';
import type { InlineObject } from '../text/paragraph.js';
import type { Inline, InlineBox } from './box.js';
import { firstBaseline, heightOfLines, isInFlow } from './extent.js';
import { Frame, type InlineRun } from './frame.js';
import type { Resources } from './resources.js';
import { boxModelOf, isRow } from './sizing.js';
import { wholeSpace } from './space.js';

/** The typical measures of a font in ems, for alignments that are decided before the font has loaded. */
const ASCENT = 0.9;
const DESCENT = 0.2;
const X_HEIGHT = 0.5;

/** Returns the points by which a run's `verticalAlign` raises its baseline above that of the text around it. */
export function riseOf({ verticalAlign, isInlineBox, text }: Style, outer: TextStyle): number {
  if (typeof verticalAlign === 'number') return verticalAlign;
  const { fontSize, lineHeight = (ASCENT + DESCENT) * fontSize } = text;
  const isLikeBrowser = isInlineBox || text.leadingDistribution === 'browser';
  if (verticalAlign === 'super') return isLikeBrowser ? outer.fontSize / 3 + PIXEL : 0.4 * fontSize;
  if (verticalAlign === 'sub') return isLikeBrowser ? -outer.fontSize / 5 - PIXEL : -0.2 * fontSize;
  if (verticalAlign === 'baseline' || (!isLikeBrowser && !verticalAlign.startsWith('text-'))) return 0;
  const ascent = (lineHeight + (ASCENT - DESCENT) * fontSize) / 2;
  const { fontSize: outerSize, lineHeight: outerHeight = (ASCENT + DESCENT) * outerSize } = outer;
  const leading = verticalAlign.startsWith('text-') ? 0 : (outerHeight - (ASCENT + DESCENT) * outerSize) / 2;
  if (verticalAlign === 'middle') return (lineHeight + X_HEIGHT * outerSize) / 2 - ascent;
  return verticalAlign.endsWith('top')
    ? ASCENT * outerSize + leading - ascent
    : lineHeight - ascent - DESCENT * outerSize - leading;
}

/** Returns where a picture or an inline block of the outer `height` stands in its line. */
export function alignObject(
  frame: Frame,
  height: number,
  { style: { text }, rise }: Inline,
  fonts: FontStack,
): Pick<InlineObject, 'ascent' | 'lineEdge'> {
  const { style } = frame.box;
  const { verticalAlign } = style;
  const { fontSize } = text;
  const isLikeBrowser = text.leadingDistribution === 'browser';
  const { metrics } = fonts.primary.face;
  const { ascent, descent } = isLikeBrowser
    ? extentOf(metrics, fontSize)
    : { ascent: fontSize * (1 - DESCENT), descent: fontSize * DESCENT };
  const lineEdge =
    isLikeBrowser && (verticalAlign === 'top' || verticalAlign === 'bottom') ? verticalAlign : undefined;
  if (verticalAlign === 'top' || verticalAlign === 'text-top') return { ascent: ascent + rise, lineEdge };
  if (verticalAlign === 'bottom' || verticalAlign === 'text-bottom')
    return { ascent: height - descent + rise, lineEdge };
  if (verticalAlign === 'middle') return { ascent: (height + fontSize * X_HEIGHT) / 2 + rise, lineEdge };

  // An upright box stands in the middle of a vertical line, as an ideograph does.
  if (text.layoutMode.startsWith('vertical') && style.text.writingMode === 'horizontal-tb')
    return { ascent: (height + (metrics.ascent - metrics.descent) * fontSize) / 2 + rise, lineEdge };

  const baseline = isLikeBrowser ? lastBaseline(frame) : firstBaseline(frame);
  const own =
    baseline === undefined ? height : boxModelOf(style, frame.space.parentWidth).margin.top + baseline;
  const shift = isLikeBrowser || typeof verticalAlign === 'number' ? riseOf(style, text) : 0;
  return { ascent: own + shift + rise, lineEdge };
}

/**
 * Returns the baseline of an inline block in CSS: that of its last line, or of the first in a row or a table. A
 * box that clips has none.
 */
function lastBaseline(frame: Frame): number | undefined {
  const { box, lines, children, space } = frame;
  if (isRow(box.style) || (box.kind === 'container' && box.formatting?.clonesEdges !== undefined))
    return firstBaseline(frame);
  if (box.style.overflow === 'hidden') return undefined;
  if (frame.artwork) return firstBaseline(frame);
  const last = lines.at(-1);
  if (last)
    return (
      boxModelOf(box.style, space.parentWidth).edge.top + heightOfLines(lines) - last.height + last.baseline
    );
  for (const child of children.toReversed()) {
    const baseline = isInFlow(child.frame) ? lastBaseline(child.frame) : undefined;
    if (baseline !== undefined) return child.y + baseline;
  }
  return undefined;
}

/** Returns the inline boxes around a run, outermost first. */
function boxesAround(inline: Inline | undefined): InlineBox[] {
  const boxes: InlineBox[] = [];
  for (let box = inline?.within; box; box = box.parent) boxes.unshift(box);
  return boxes;
}

/** Gives a run the edges of the inline boxes that start or end with it. `width` is the base of percentages. */
export function withEdges(
  run: InlineRun,
  neighbours: { readonly start: Inline | undefined; readonly end: Inline | undefined },
  width: number,
): InlineRun {
  const edgesAt = (end: 'start' | 'end', isRightToLeft: boolean): InlineRun[] => {
    const side = (end === 'start') === isRightToLeft ? 'right' : 'left';
    const shared = boxesAround(neighbours[end]);
    const boxes = boxesAround(run.inline).filter((box, depth) => box !== shared[depth]);
    return (end === 'start' ? boxes : boxes.reverse()).map((within) => {
      const { margin, edge } = boxModelOf(within.box.style, width);
      const inline = { ...(run.inline as Inline), within };
      return { ...run, replacement: '', inline, edge: { side, width: margin[side] + edge[side] } };
    });
  };
  return { ...run, edgesAt };
}

/** The part of an inline box that is on one line. */
export interface Fragment {
  /** The box's border box. At an end where the box continues on another line, it reaches beyond `clip`. */
  readonly frame: Frame;
  readonly x: number;
  readonly y: number;
  readonly clip: Rect | undefined;
}

/** The horizontal extent of an inline box on one line. `left` and `right` say which of its own edges are there. */
interface Reach {
  readonly from: number;
  to: number;
  left?: boolean;
  right?: boolean;
}

/** How many points a fragment is extended at a cut end, so that its border and corners there are clipped away. */
const CUT_LENGTH = 200;

/**
 * Returns the fragments that have something to paint, outermost first. They are placed from the top left of the
 * line, in a paragraph of `width`.
 */
export function fragmentsOf(line: Line<InlineRun>, width: number, resources: Resources): Fragment[] {
  const reaches = new Map<InlineBox, Reach>();
  let x = line.x;
  for (const [index, { run, width: own, gap, spaces }] of line.pieces.entries()) {
    const to = x + own + (index + 1 < line.pieces.length ? gap + spaces * line.extraSpacing : 0);
    for (const box of boxesAround(run.inline)) {
      const reach = reaches.get(box) ?? { from: x, to };
      reach.to = to;
      if (run.edge && box === run.inline?.within) reach[run.edge.side] = true;
      if (box.box.style.isDecorated || box.box.behavior.extras?.backgrounds) reaches.set(box, reach);
    }
    x = to;
  }

  return [...reaches].map(([{ box, rise }, { from, to, left, right }]) => {
    const { text } = box.style;
    const { margin, edge, edgeHeight } = boxModelOf(box.style, width);
    const { ascent, descent } = extentOf(
      resources.fontStack(text, box.origin).primary.face.metrics,
      text.fontSize,
    );
    const start = left ? from + margin.left : from - CUT_LENGTH;
    const end = right ? to - margin.right : to + CUT_LENGTH;
    const y = line.baseline - rise - ascent - edge.top;
    const frame = new Frame(box, wholeSpace(end - start, width), undefined, ascent + descent + edgeHeight);
    const [clipStart, clipEnd] = [left ? from - CUT_LENGTH : from, right ? to + CUT_LENGTH : to];
    const clip = {
      x: clipStart,
      y: y - CUT_LENGTH,
      width: clipEnd - clipStart,
      height: frame.height + 2 * CUT_LENGTH,
    };
    return { frame, x: start, y, clip: left && right ? undefined : clip };
  });
}
