import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import type { Box } from '../box.js';
import type { LayoutContext } from '../context.js';
import { textMinHeight } from '../extent.js';
import { type Exclusion, moveExclusions } from '../floats.js';
import { type Frame, type Placed, Trait } from '../frame.js';
import { redrawInPlace, type Reposition } from '../redraw.js';
import { boxModelOf, clampWidth, fitWidth, queryIn, resize, statedWidth } from '../sizing.js';
import { type Area, childSpace, EPSILON, type Region, type Resume } from '../space.js';
import { alignmentOf, crossShare } from './alignment.js';
import type { FlexItem } from './solver.js';

/** A child in a column. It is a class so that V8 never makes it in its old heap, where it would outlive its page. */
export class ColumnItem implements Placed {
  frame: Frame;
  x: number;
  y: number;
  declare redraw?: Placed['redraw'];
  readonly box: Box;
  /** The child's index among the children in flow, or -1 for a repeated (`fixed`) box. */
  readonly index: number;
  /** The child's frame before any flexing. */
  readonly natural: Frame;
  /** The child's margins on this page, which a page break may have reduced. */
  readonly marginTop: number;
  marginBottom: number;
  declare readonly isFloat?: boolean;
  /** Whether the child's width and x were decided by floats, and not by the column's alignment. */
  declare readonly isBesideFloat?: boolean;

  constructor(box: Box, index: number, frame: Frame, x: number, y: number, marginTop = 0, marginBottom = 0) {
    this.frame = frame;
    this.x = x;
    this.y = y;
    this.box = box;
    this.index = index;
    this.natural = frame;
    this.marginTop = marginTop;
    this.marginBottom = marginBottom;
  }
}

function isStretched(child: Style, parent: Style): boolean {
  return (
    alignmentOf(child, parent) === 'stretch' && child.margin.left !== 'auto' && child.margin.right !== 'auto'
  );
}

function widthInColumn(child: Box, parent: Style, area: Area, context: LayoutContext): number {
  const { style } = child;
  const { marginWidth } = boxModelOf(style, area.width);
  if (!isStretched(style, parent) || (child.kind === 'container' && child.formatting?.shrinksToFit)) {
    return fitWidth(child, queryIn(area, marginWidth), context);
  }
  const width = statedWidth(style, area.width, area.percentHeight) ?? area.width - marginWidth;
  return clampWidth(style, width, area.width);
}

/**
 * Returns the x of a child that is `width` wide, from its margins and its alignment in a column of
 * `columnWidth`.
 */
export function xInColumn(
  child: Style,
  parent: Style,
  area: Area,
  width: number,
  columnWidth = area.width,
): number {
  const { margin, marginWidth } = boxModelOf(child, area.width);
  const free = columnWidth - marginWidth - width;
  const alignment = alignmentOf(child, parent);
  if (parent.text.direction === 'ltr') {
    return margin.left + crossShare(alignment, child.margin.left, child.margin.right, free);
  }
  return margin.left + free - crossShare(alignment, child.margin.right, child.margin.left, free);
}

export function layoutInColumn(
  child: Box,
  parent: Style,
  area: Area,
  region: Region | undefined,
  from: Resume | undefined,
  context: LayoutContext,
  exclusions?: readonly Exclusion[],
): Frame | undefined {
  const { style } = child;
  const isSizedByContent = style.width === undefined && !isStretched(style, parent);
  const width = widthInColumn(child, parent, area, context);
  const floats = exclusions && moveExclusions(exclusions, -xInColumn(style, parent, area, width), 0);
  const frame = context.layout(child, childSpace(area, width, isSizedByContent, region, floats), from);
  if (!frame || style.flexBasis === undefined || area.height !== undefined || from || frame.resume)
    return frame;
  // In a column with no definite height, `flexBasis` acts as a minimum, so the content is never squeezed.
  const basis = Math.min(
    resolveLength(style.flexBasis, area.percentHeight) ?? 0,
    region?.remaining ?? Infinity,
  );
  return basis > frame.height ? resize(child, frame, basis, context) : frame;
}

export function flexItemOf(
  { box: { style, kind }, frame, marginTop, marginBottom }: ColumnItem,
  area: Area,
): FlexItem {
  const canSqueeze = area.height !== undefined || area.maxHeight !== Infinity;
  const basis = frame.from ? undefined : resolveLength(style.flexBasis, area.height ?? area.minHeight);
  const maxHeight = resolveLength(style.maxHeight, area.percentHeight) ?? Infinity;
  // A browser keeps space for all of an item's content, and not only for its text.
  const isRigid =
    style.flow.webDisplay &&
    style.overflow === 'visible' &&
    (style.height === undefined || kind === 'replaced');
  const floor = canSqueeze && !isRigid ? textMinHeight(frame) : frame.height;
  return {
    basis: basis ?? frame.height,
    grow: style.flexGrow,
    shrink: style.flexShrink,
    min: canSqueeze ? (resolveLength(style.minHeight, area.percentHeight) ?? 0) : 0,
    max: canSqueeze ? maxHeight : Math.max(maxHeight, frame.height),
    edge: area.region ? 0 : boxModelOf(style, area.width).edgeHeight,
    marginStart: style.margin.top === 'auto' ? 'auto' : marginTop,
    marginEnd: style.margin.bottom === 'auto' ? 'auto' : marginBottom,
    // A stated `minHeight` replaces the automatic minimum size of the content, as in CSS.
    floor: canSqueeze && style.minHeight !== undefined ? 0 : floor,
  };
}

/** Distributes `height` among the items of one flex line, and sets their frames and vertical positions. */
export function flexColumn(
  items: readonly ColumnItem[],
  parent: Style,
  area: Area,
  height: number,
  context: LayoutContext,
): void {
  // Items are stored from top to bottom, but the main axis of a reversed column runs from bottom to top.
  const isReversed = parent.flexDirection === 'column-reverse';
  const ordered = isReversed ? items.toReversed() : items;
  const flexItems = ordered.map((item) => {
    const flexItem = flexItemOf(item, area);
    return isReversed
      ? { ...flexItem, marginStart: flexItem.marginEnd, marginEnd: flexItem.marginStart }
      : flexItem;
  });
  const gap = resolveLength(parent.rowGap, area.percentHeight) ?? 0;
  const slots = context.flex.solve({ items: flexItems, size: height, gap, justify: parent.justifyContent });
  for (const [index, item] of ordered.entries()) {
    const { offset, size } = slots[index];
    if (item.box.style.aspectRatio) keepRatio(item, size, parent, area, context);
    item.frame = resize(item.box, item.frame, size, context);
    item.y = isReversed ? height - offset - size : offset;
  }
}

/** As in Yoga, the width of a box with an `aspectRatio` follows the height that it is flexed to. */
function keepRatio(
  item: ColumnItem,
  height: number,
  parent: Style,
  area: Area,
  context: LayoutContext,
): void {
  const { box, frame } = item;
  const { style } = box;
  if (Math.abs(height - frame.height) < EPSILON || frame.from || frame.traits & Trait.Adapted) return;
  const width = clampWidth(style, height * (style.aspectRatio as number), area.width);
  item.x += xInColumn(style, parent, area, width) - xInColumn(style, parent, area, frame.width);
  item.frame = context.layoutWhole(box, { ...frame.space, width, height });
}

/**
 * Returns the combined traits of a column's items, and sets up a redraw for items that read a provisional
 * value.
 */
export function collectTraits(items: readonly ColumnItem[], parent: Style, area: Area): number {
  let traits = 0;
  for (const item of items) {
    const { box, frame } = item;
    // A repeated box is redrawn as a whole, because a change in one of its children may move the others.
    const redrawsOn = box.behavior.fixed ? Trait.IsProvisional : Trait.NeedsRedraw;
    if (!(frame.traits & redrawsOn) || area.isSizedByContent) traits |= frame.traits;
    else if (item.isBesideFloat) traits |= redrawInPlace(box, item, item.natural);
    else traits |= redrawInPlace(box, item, item.natural, repositionIn(box, parent, area, frame.width));
  }
  return traits;
}

function repositionIn(box: Box, parent: Style, area: Area, oldWidth: number): Reposition {
  return (context) => {
    const width = widthInColumn(box, parent, area, context);
    return {
      width,
      dx: xInColumn(box.style, parent, area, width) - xInColumn(box.style, parent, area, oldWidth),
    };
  };
}
