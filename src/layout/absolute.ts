import type { Origin } from '../errors.js';
import type { Rect } from '../geometry.js';
import type { HostNode } from '../react/host-node.js';
import { type BoxModel, mapSides } from '../style/box-model.js';
import { resolveLength } from '../style/length.js';
import type { Style } from '../style/style.js';
import { countLeading } from '../text/paragraph.js';
import type { Box, ContainerBox } from './box.js';
import type { LayoutContext } from './context.js';
import { alignmentOf, crossShare } from './flex/alignment.js';
import { runsRightToLeft } from './flex/row-line.js';
import { type Frame, type Placed, type Redraw, Trait } from './frame.js';
import { boxModelOf, clampHeight, clampWidth, fitWidth, isRow, statedWidth } from './sizing.js';
import { EPSILON, type Space, wholeSpace } from './space.js';

/** The border box of a container. Its `x` and `y` count from the top left of the containing block. */
interface Block extends Rect {
  readonly style: Style;
  readonly model: BoxModel;
  readonly isPage?: boolean;
}

/** For each absolute box that was moved up to its containing block, the element that it is a child of. */
export const staticParents = new WeakMap<Box, Origin>();

/**
 * Adds the absolutely positioned children of `box` that belong on `frame`, the part of the box that starts
 * `consumed` points below its top. A `fixed` child is on every part. A child with only a `bottom` offset is
 * on the last part.
 */
export function addPositioned(
  box: ContainerBox,
  frame: Frame,
  model: BoxModel,
  consumed: number,
  context: LayoutContext,
): void {
  const isPage = (box.origin as HostNode).type === 'PAGE';
  const block = { x: 0, y: 0, width: frame.width, height: frame.height, style: box.style, model, isPage };
  const children = [...frame.children];
  const isMiddlePart = frame.from !== undefined && frame.resume !== undefined;
  const candidates = isMiddlePart
    ? positionedBetween(box.positioned, consumed, consumed + frame.height)
    : box.positioned;
  let staticBlocks: Map<Origin, StaticBlock> | undefined;
  for (const child of candidates) {
    const { fixed } = child.behavior;
    const home = needsStaticPosition(child.style) ? staticParents.get(child) : undefined;
    const staticParent = home && (staticBlocks ??= findStaticBlocks(frame)).get(home);
    const followsParent = home && !hasVerticalOffset(child.style);
    const isDue = isPage && isInPageArea(child) ? !frame.from : isOnPart(child, frame, consumed);
    if (!fixed && !(followsParent ? staticParent?.isFirstPart : isDue)) continue;
    const shift = !fixed && offsetOf(child) > 0 ? consumed : 0;
    const parent = staticParent ?? block;
    const placed = findWaiting(child, block) ?? placeAbsolute(child, block, parent, context);
    if (placed.frame.traits & Trait.IsProvisional && !placed.redraw) {
      placed.redraw = redrawAnew(child, block, parent, placed);
      if (fixed && child.style.inset) child.lastProvisional = { placed, block };
    }
    frame.traits |= placed.frame.traits & ~Trait.NeedsRedraw;
    if (child.hasText && isInPageArea(child)) frame.traits |= Trait.HoldsAbsoluteText;
    children.push({ ...placed, y: placed.y - shift });
  }
  // Children are painted in source order, so the positioned children are sorted in among the others.
  const direction = box.style.flexDirection === 'column-reverse' ? -1 : 1;
  const orderOf = box.style.flow.webDisplay ? webPaintOrder(frame.children) : ({ order }: Box) => order;
  frame.children = children.sort(
    (a, b) =>
      (orderOf(a.frame.box) - orderOf(b.frame.box) || a.frame.box.order - b.frame.box.order) * direction,
  );
}

/**
 * A browser paints positioned boxes over those that are not. An absolute box therefore waits for the next of the
 * children in the flow that has a positioned box in it.
 */
function webPaintOrder(inFlow: readonly Placed[]): (box: Box) => number {
  const orders = inFlow.filter(({ frame }) => holdsPositioned(frame)).map(({ frame }) => frame.box.order);
  orders.sort((a, b) => a - b);
  return ({ order, style }) => {
    if (style.position !== 'absolute') return order;
    const next = orders[countLeading(orders.length, (index) => orders[index] < order)];
    return (next ?? Number.MAX_SAFE_INTEGER) - 0.5;
  };
}

function holdsPositioned({ box: { style }, children }: Frame): boolean {
  if (style.flow.webDisplay && style.position !== 'static') return true;
  return children.some(({ frame }) => holdsPositioned(frame));
}

/**
 * Whether an absolute child of a `Page` comes from HTML. Its containing block is then the first page's area inside the
 * margins, which are the `Page`'s padding.
 */
export function isInPageArea({ style, behavior }: Box): boolean {
  return style.flow.webDisplay !== undefined && style.position === 'absolute' && !behavior.fixed;
}

function hasVerticalOffset({ inset }: Style): boolean {
  return (inset?.top ?? inset?.bottom) !== undefined;
}

function needsStaticPosition(style: Style): boolean {
  return !hasVerticalOffset(style) || (style.inset?.left ?? style.inset?.right) === undefined;
}

function isOnPart(box: Box, { from, resume, height }: Frame, consumed: number): boolean {
  const { inset } = box.style;
  if (inset?.top === undefined && inset?.bottom !== undefined) return !resume;
  const offset = offsetOf(box);
  if (from && offset === 0 && inset?.bottom === undefined) return false;
  return (!from || offset >= consumed) && (!resume || offset < consumed + height);
}

/**
 * Finds the `position: 'static'` boxes within a frame, by their elements. Such a box is not a containing
 * block, but it still decides where an absolute child lies along an axis that has no offset.
 */
function findStaticBlocks(
  within: Frame,
  left = 0,
  top = 0,
  found = new Map<Origin, StaticBlock>(),
): Map<Origin, StaticBlock> {
  for (const { frame, x, y } of within.children) {
    const { style, origin } = frame.box;
    if (style.position !== 'static' || frame.rules) continue;
    const { width, height, space, from } = frame;
    const model = boxModelOf(style, space.parentWidth);
    // The rows of a grid have the grid's own element.
    if (!found.has(origin))
      found.set(origin, { x: left + x, y: top + y, width, height, style, model, isFirstPart: !from });
    findStaticBlocks(frame, left + x, top + y, found);
  }
  return found;
}

interface StaticBlock extends Block {
  readonly isFirstPart: boolean;
}

export interface ProvisionalPlace {
  readonly placed: Placed;
  readonly block: Block;
}

/**
 * Returns an earlier page's layout of a fixed box that reads a document total. The box is laid out again at
 * the end of the document anyway, so one provisional layout serves all pages of the same size.
 */
function findWaiting(box: Box, { width, height, model }: Block): Placed | undefined {
  if (!box.lastProvisional) return undefined;
  const { placed, block } = box.lastProvisional;
  const isAlike =
    block.width === width && block.height === height && block.model.edge.left === model.edge.left;
  const { traits } = placed.frame;
  return isAlike && traits & Trait.AwaitsDocument && !(traits & Trait.HasExtras) ? placed : undefined;
}

/** Returns a redraw that places an absolute box from scratch, and reports how far it has moved from `x` and `y`. */
function redrawAnew(box: Box, block: Block, parent: Block, { x, y }: Placed): Redraw {
  return (context) => {
    const final = placeAbsolute(box, block, parent, context);
    return { frame: final.frame, dx: final.x - x, dy: final.y - y, fits: true };
  };
}

function placeAbsolute(box: Box, block: Block, parent: Block, context: LayoutContext): Placed {
  const { style } = box;
  const border =
    block.isPage && isInPageArea(box) ? block.model.edge : mapSides((side) => block.style.border[side].width);
  const parentWidth = block.width - border.left - border.right;
  const parentHeight = block.height - border.top - border.bottom;
  const { top, right, bottom, left } = mapSides((side) =>
    resolveLength(style.inset?.[side], side === 'left' || side === 'right' ? parentWidth : parentHeight),
  );
  const { margin, marginWidth, marginHeight } = boxModelOf(style, parentWidth);
  const query = { available: parentWidth - marginWidth, parentWidth, parentHeight };

  const isStretched = style.height === undefined && top !== undefined && bottom !== undefined;
  const height = isStretched
    ? clampHeight(style, parentHeight - top - bottom - marginHeight, query)
    : undefined;
  let width = statedWidth(style, parentWidth, parentHeight);
  if (style.width === undefined && left !== undefined && right !== undefined)
    width = query.available - left - right;
  if (style.aspectRatio && height !== undefined) width ??= height * style.aspectRatio;
  if (width === undefined && style.flow.webDisplay) {
    const available = Math.max(0, query.available - (left ?? right ?? 0));
    const { min, max } = context.measure(box, { ...query, available });
    width = Math.max(min, max);
  }
  if (width === undefined) {
    const canWrap = box.hasText || style.flexWrap !== 'nowrap';
    // This follows Yoga, which does not limit the width if the containing block is a row or has no width.
    const isUnlimited = canWrap && (isRow(block.style) || parentWidth <= 0);
    const available = isUnlimited ? Math.max(query.available, context.pageWidth) : query.available;
    width = fitWidth(box, { ...query, available }, context);
    // Text that wraps anyway is narrowed by its offset, so that it stays inside the containing block.
    const inside = query.available - Math.max(0, left ?? right ?? 0);
    if (box.hasText && width >= available - EPSILON && inside > 0) width = Math.min(width, inside);
    // Text that is positioned against a small box may be wider than that box, to keep its words whole, as in
    // CSS.
    if (box.hasText && parentWidth < context.pageWidth / 2) {
      const { min } = context.measure(box, { ...query, available: context.pageWidth });
      width = Math.max(width, Math.min(min, context.pageWidth / 2));
    }
  }
  width = clampWidth(style, width, parentWidth);

  const space: Space = { ...wholeSpace(width, parentWidth, true), height, parentHeight };
  const frame = context.layoutWhole(box, space);
  const { edge, edgeWidth, edgeHeight } = parent.model;
  const shares = staticShares(style, parent.style);
  let x = parent.x + edge.left + margin.left + (parent.width - edgeWidth - marginWidth - width) * shares.x;
  let y =
    parent.y + edge.top + margin.top + (parent.height - edgeHeight - marginHeight - frame.height) * shares.y;
  if (left !== undefined) x = border.left + left + margin.left;
  else if (right !== undefined) x = block.width - border.right - right - margin.right - width;
  if (top !== undefined) y = border.top + top + margin.top;
  else if (bottom !== undefined) y = block.height - border.bottom - bottom - margin.bottom - frame.height;
  // As in CSS, `auto` margins share the space that two opposite offsets leave.
  if (left !== undefined && right !== undefined && style.flow.webDisplay)
    x += crossShare(
      'flex-start',
      style.margin.left,
      style.margin.right,
      query.available - left - right - width,
    );
  if (top !== undefined && bottom !== undefined && style.flow.webDisplay) {
    const free = parentHeight - top - bottom - marginHeight - frame.height;
    y += crossShare('flex-start', style.margin.top, style.margin.bottom, free);
  }
  return { frame, x, y };
}

/**
 * Returns the static position of an absolute box, as the fraction of the free space that lies before it on
 * each axis. The box lies where it would if it were its parent's only flex item.
 */
function staticShares(style: Style, parent: Style): { x: number; y: number } {
  const { justifyContent, flexWrap, flexDirection, text } = parent;
  const isCentered =
    justifyContent === 'center' || justifyContent === 'space-around' || justifyContent === 'space-evenly';
  const main = isCentered ? 0.5 : Number(justifyContent === 'flex-end');
  const alignment = alignmentOf(style, parent);
  const cross =
    alignment === 'center' ? 0.5 : Number((alignment === 'flex-end') !== (flexWrap === 'wrap-reverse'));
  if (isRow(parent)) return { x: runsRightToLeft(parent) ? 1 - main : main, y: cross };
  return {
    x: text.direction === 'rtl' ? 1 - cross : cross,
    y: flexDirection === 'column-reverse' ? 1 - main : main,
  };
}

/** With fewer absolute boxes than this, scanning all of them for each page is faster than building an index. */
const MIN_INDEXED = 64;

interface Index {
  /** Indexes into the list of boxes: first of those that may be on any page, then of the others sorted by their `top`. */
  readonly fixed: readonly number[];
  readonly byOffset: readonly number[];
}

const indexes = new WeakMap<readonly Box[], Index>();

/** Returns a box's `top` offset if that is a positive number of points, and 0 otherwise. */
export function offsetOf({ style }: Box): number {
  const top = style.inset?.top;
  return typeof top === 'number' ? Math.max(0, top) : 0;
}

/**
 * Returns, in source order, the boxes that are `fixed` or whose offset lies between `top` and `bottom`. The
 * result may include other boxes. The index keeps a long container from scanning all its boxes for every
 * page.
 */
function positionedBetween(boxes: readonly Box[], top: number, bottom: number): readonly Box[] {
  if (boxes.length < MIN_INDEXED) return boxes;
  const { fixed, byOffset } = indexOf(boxes);
  const countAbove = (offset: number): number =>
    countLeading(byOffset.length, (index) => offsetOf(boxes[byOffset[index]]) < offset);
  const places = [...fixed, ...byOffset.slice(countAbove(top), countAbove(bottom))];
  return places.sort((a, b) => a - b).map((place) => boxes[place]);
}

function indexOf(boxes: readonly Box[]): Index {
  let index = indexes.get(boxes);
  if (!index) {
    const places = [...boxes.keys()];
    const isFixed = (place: number): boolean =>
      boxes[place].behavior.fixed ||
      (staticParents.has(boxes[place]) && !hasVerticalOffset(boxes[place].style));
    const byOffset = places.filter((place) => !isFixed(place));
    byOffset.sort((a, b) => offsetOf(boxes[a]) - offsetOf(boxes[b]));
    index = { fixed: places.filter(isFixed), byOffset };
    indexes.set(boxes, index);
  }
  return index;
}
