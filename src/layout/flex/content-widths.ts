import { OnDemand } from '../../pending.js';
import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { Box, ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { boxModelOf, clampWidth, isRow, statedWidth } from '../sizing.js';
import { EPSILON, flowArea } from '../space.js';

export const wrappedColumns = new OnDemand(() => import('./column-wrap.js'));

/**
 * Returns the min-content and max-content widths of a flex container's children, in at most `available`
 * points.
 */
export function measureFlexContent(
  box: ContainerBox,
  available: number,
  height: number | undefined,
  context: LayoutContext,
): ContentWidths {
  const { style, children } = box;
  const inRow = isRow(style);
  const isWeb = style.flow.webDisplay !== undefined;
  const gap = resolveLength(style.columnGap, available);
  if (!inRow && style.flexWrap !== 'nowrap' && height !== undefined) {
    const area = { ...flowArea(available, undefined), height, percentHeight: height, isSizedByContent: true };
    const width = wrappedColumns
      .get()
      .collectWrappedLines(box, area, context)
      .reduce((sum, line) => sum + line.width + gap, -gap);
    return { min: Math.max(0, width), max: Math.max(0, width) };
  }

  const wraps = !inRow || style.flexWrap !== 'nowrap';
  let min = wraps ? 0 : -gap;
  let max = 0;
  let line = -gap;
  let followsFloat = false;
  const add = (child: Box): void => {
    const widths = outerWidths(child, style, available, height, context);
    const isFull = line + gap + widths.max > available + EPSILON;
    const { float, clear } = child.style.flow;
    // In a browser, floats lie beside each other and beside the box that follows them.
    const startsLine = inRow ? wraps && isFull && !isWeb : !followsFloat || clear !== undefined;
    followsFloat = isWeb && float !== undefined;
    // A line's width counts only once the line is complete, because a later negative margin may shorten it.
    if (startsLine) max = Math.max(max, line);
    line = startsLine ? widths.max : line + gap + widths.max;
    min = wraps ? Math.max(min, widths.min) : min + gap + widths.min;
  };
  for (const child of box.repeated) add(child);
  for (let index = 0, child = children.at(0); child; child = children.at(++index)) add(child);
  max = Math.max(max, line);
  // A row with text is capped at the available width, since text wraps. Other content may overflow, as in
  // Yoga. In a browser, all content wraps or shrinks as far as it can.
  const limit = box.hasText && inRow ? Math.max(available, 0) : Infinity;
  return { min: Math.max(0, min), max: Math.min(max, isWeb ? Math.max(available, min, 0) : limit) };
}

function outerWidths(
  child: Box,
  parent: Style,
  parentWidth: number,
  parentHeight: number | undefined,
  context: LayoutContext,
): ContentWidths {
  const { style } = child;
  const { marginWidth } = boxModelOf(style, parentWidth);
  if (parent.flow.webDisplay || style.flow.webDisplay || style.text.leadingDistribution === 'browser')
    return outerWidthsInBrowser(child, parentWidth, parentHeight, context);
  const basis = isRow(parent) ? resolveLength(style.flexBasis, parentWidth) : undefined;
  // `flex: 1` sets a basis of 0. That basis is ignored for a child with text, which would otherwise get no
  // width.
  const stated =
    (basis === 0 && child.hasText ? undefined : basis) ?? statedWidth(style, parentWidth, parentHeight);
  const { min, max } =
    stated === undefined
      ? context.measure(child, { available: parentWidth - marginWidth, parentWidth, parentHeight })
      : { min: typeof style.width === 'object' ? 0 : stated, max: stated };
  return {
    min: clampWidth(style, min, parentWidth) + marginWidth,
    max: clampWidth(style, max, parentWidth) + marginWidth,
  };
}

/** A browser ignores the flex basis here, and takes a percentage of the width that is being sought as `auto`. */
export function outerWidthsInBrowser(
  child: Box,
  parentWidth: number,
  parentHeight: number | undefined,
  context: LayoutContext,
): ContentWidths {
  const { style } = child;
  const { marginWidth } = boxModelOf(style, parentWidth);
  const isPercentage = typeof style.width === 'object' && !style.width.calculate;
  const stated = isPercentage ? undefined : statedWidth(style, parentWidth, parentHeight);
  const query = { available: parentWidth - marginWidth, parentWidth, parentHeight };
  const { min, max } = stated === undefined ? context.measure(child, query) : { min: stated, max: stated };
  // A picture whose size depends on its parent's can be as narrow as that parent needs.
  const isRelative =
    typeof style.width === 'object' || (typeof style.maxWidth === 'object' && style.flexShrink > 0);
  const yields = isRelative && (child.kind === 'replaced' || stated !== undefined);
  return {
    min: clampWidth(style, yields ? 0 : min, parentWidth) + marginWidth,
    max: clampWidth(style, max, parentWidth) + marginWidth,
  };
}
