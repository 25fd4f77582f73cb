import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import type { Box, ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { boxModelOf, clampWidth, queryIn, statedWidth } from '../sizing.js';
import { type Area, EPSILON } from '../space.js';
import { alignmentOf } from './alignment.js';
import { type FlexItem, hypotheticalSize, outerSize } from './solver.js';

/** The horizontal position and width of a row's child. They are the same on every page that the row reaches. */
export interface Track {
  readonly x: number;
  readonly width: number;
  readonly isSizedByContent: boolean;
}

/** One flex line of a row: its children, and the track of each child. */
export interface RowLine {
  readonly boxes: readonly Box[];
  readonly tracks: readonly Track[];
  /** Whether every child is as tall as the line, however it is aligned, as a table's cells are. */
  readonly fillsHeight?: boolean;
}

interface RowItem extends FlexItem {
  readonly box: Box;
  /** The item's min-content width. It is set only if the item's flex basis comes from its content. */
  readonly minContent: number | undefined;
}

/**
 * The cached tracks of a row whose widths depend only on styles, with the row width and child styles they are
 * for.
 */
interface Shape {
  readonly width: number;
  readonly styles: readonly Style[];
  readonly tracks: readonly Track[];
}

const shapes = new WeakMap<Style, Shape>();

/** Collects the children from the index `start` on that fit on one flex line, and computes their tracks. */
export function collectRowLine(
  box: ContainerBox,
  start: number,
  area: Area,
  context: LayoutContext,
): RowLine {
  const known = knownTracks(box, area.width);
  if (known) return { boxes: box.children as readonly Box[], tracks: known };

  const { style, children } = box;
  const gap = resolveLength(style.columnGap, area.width);
  const isWeb = style.flow.webDisplay === 'flex';
  const items: RowItem[] = [];
  let used = -gap;
  for (let index = start, child = children.at(start); child; child = children.at(++index)) {
    const item = rowItemOf(child, style, area, context);
    if (isWeb) sizeAsBrowser(item, area, context);
    const size = outerSize(item) + Math.max(0, item.floor - hypotheticalSize(item));
    const isFull = used + gap + size > area.width + EPSILON;
    const startsPage = child.behavior.breakBefore && area.region !== undefined;
    if (style.flexWrap !== 'nowrap' && items.length > 0 && (isFull || startsPage)) break;
    items.push(item);
    used += gap + size;
  }
  const isOverfull = used > area.width + EPSILON;
  if (isOverfull && !isWeb) shrinkTextFirst(items, used - area.width);
  // A wrapped line that fits never shrinks, so shrinking is turned off. This avoids a quirk of Yoga, which
  // ignores the basis of an item that is the only one on its line that can both grow and shrink.
  if (!isOverfull && style.flexWrap !== 'nowrap') for (const item of items) item.shrink = 0;

  const isMirrored = runsRightToLeft(style);
  const slots = context.flex.solve({ items, size: area.width, gap, justify: style.justifyContent });
  const tracks = slots.map(({ offset, size }, index) => ({
    x: isMirrored ? area.width - offset - size : offset,
    width: size,
    isSizedByContent: items[index].minContent !== undefined,
  }));
  const boxes = items.map((item) => item.box);
  const isShape = (track: Track, index: number): boolean =>
    !track.isSizedByContent && boxes[index].style.aspectRatio === undefined;
  if (style.flexWrap === 'nowrap' && !isWeb && tracks.every(isShape)) {
    shapes.set(style, { width: area.width, styles: boxes.map((child) => child.style), tracks });
  }
  return { boxes, tracks };
}

/**
 * Returns the cached tracks if an earlier row had the same width and styles, as the rows of a list usually
 * do.
 */
function knownTracks({ style, children }: ContainerBox, width: number): readonly Track[] | undefined {
  const shape = shapes.get(style);
  if (shape?.width !== width || !Array.isArray(children)) return undefined;
  const boxes = children as readonly Box[];
  if (boxes.length !== shape.styles.length) return undefined;
  for (let index = 0; index < boxes.length; index++) {
    if (boxes[index].style !== shape.styles[index]) return undefined;
  }
  return shape.tracks;
}

export function runsRightToLeft({ flexDirection, text }: Style): boolean {
  return (flexDirection === 'row-reverse') !== (text.direction === 'rtl');
}

function rowItemOf(box: Box, parent: Style, area: Area, context: LayoutContext): RowItem {
  const { style } = box;
  const { margin, marginWidth, marginHeight, edgeWidth } = boxModelOf(style, area.width);
  let basis =
    resolveLength(style.flexBasis, area.width) ?? statedWidth(style, area.width, area.percentHeight);
  if (
    basis === undefined &&
    style.aspectRatio &&
    area.height !== undefined &&
    alignmentOf(style, parent) === 'stretch'
  ) {
    basis = (area.height - marginHeight) * style.aspectRatio;
  }
  let minContent: number | undefined;
  if (basis === undefined) {
    const widths = context.measure(box, queryIn(area, marginWidth));
    basis = clampWidth(style, widths.max, area.width);
    minContent = widths.min;
  }
  const left = style.margin.left === 'auto' ? 'auto' : margin.left;
  const right = style.margin.right === 'auto' ? 'auto' : margin.right;
  const isMirrored = runsRightToLeft(parent);
  return {
    basis,
    grow: style.flexGrow,
    shrink: style.flexShrink,
    min: resolveLength(style.minWidth, area.width) ?? 0,
    max: resolveLength(style.maxWidth, area.width) ?? Infinity,
    edge: edgeWidth,
    marginStart: isMirrored ? right : left,
    marginEnd: isMirrored ? left : right,
    floor: 0,
    box,
    minContent,
  };
}

/** The widest that an item's content is measured, as a multiple of its row's width. */
const WIDEST_CONTENT = 20;

/**
 * Gives an item the sizes that it has in a browser. Its basis is the width of its text on one line, even if that is
 * wider than the row, and it does not shrink below its longest word.
 */
function sizeAsBrowser(item: RowItem, area: Area, context: LayoutContext): void {
  const { box } = item;
  const { style } = box;
  const query = queryIn(area, boxModelOf(style, area.width).marginWidth);
  const hasAutomaticMinimum = style.minWidth === undefined && style.overflow === 'visible';
  const content = hasAutomaticMinimum ? (item.minContent ?? context.measure(box, query).min) : 0;
  const stated = statedWidth(style, area.width, area.percentHeight) ?? Infinity;
  // The solver enforces a floor exactly, which Yoga does not do for a minimum.
  item.floor = Math.max(item.min, Math.min(content, stated, item.max, query.available));
  item.min = 0;
  if (item.minContent !== undefined && box.hasText && item.basis >= query.available - EPSILON) {
    const { max } = context.measure(box, { ...query, available: query.available * WIDEST_CONTENT });
    item.basis = clampWidth(style, max, area.width);
  }
}

/**
 * Adjusts the items of a line that is `excess` points too wide, so that text shrinks and other items keep
 * their widths. Each text keeps its longest word whole if there is space. Otherwise the widest words break
 * first.
 */
function shrinkTextFirst(items: RowItem[], excess: number): void {
  const texts = items.filter(
    ({ box, minContent, shrink }) => box.hasText && minContent !== undefined && shrink > 0,
  );
  let available = texts.reduce((sum, item) => sum + hypotheticalSize(item), -excess);
  const leastUseful = texts.reduce(
    (sum, item) => sum + Math.max(item.min, item.edge + item.box.style.text.fontSize),
    0,
  );
  if (texts.length === 0 || available < leastUseful) return;

  const wanted = (item: RowItem): number =>
    Math.max(item.min, Math.min(item.minContent as number, hypotheticalSize(item)));
  // Items with a `minWidth` get their share first, followed by those whose longest word is narrowest.
  texts.sort((a, b) => Number(b.min > 0) - Number(a.min > 0) || wanted(a) - wanted(b));
  for (const [index, item] of texts.entries()) {
    item.floor = Math.max(item.min, item.edge, Math.min(wanted(item), available / (texts.length - index)));
    // The minimum width is now part of `floor`, which the solver enforces itself. Yoga gets a clamped basis
    // and no minimum, because its results are inexact when an item runs into a bound.
    item.basis = hypotheticalSize(item);
    item.min = 0;
    available -= item.floor;
  }
  for (const item of items) {
    if (item.floor === 0 && !texts.includes(item)) item.shrink = 0;
  }
}
