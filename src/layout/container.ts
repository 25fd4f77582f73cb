import type { Rect } from '../geometry.js';
import { DEFAULT_LIMITS, limitExceeded } from '../limits.js';
import type { BoxModel } from '../style/box-model.js';
import { resolveLength } from '../style/length.js';
import type { ContentWidths } from '../text/line-breaking.js';
import { addPositioned } from './absolute.js';
import type { ContainerBox } from './box.js';
import type { LayoutContext, WidthQuery } from './context.js';
import { spills } from './extent.js';
import { layoutColumn } from './flex/column.js';
import { wrappedColumns } from './flex/content-widths.js';
import { layoutRow } from './flex/row.js';
import type { Track } from './flex/row-line.js';
import { moveExclusions } from './floats.js';
import { type Content, Frame, Trait } from './frame.js';
import { artworkOf } from './replaced.js';
import { boxModelOf, clampHeight, hasPercentHeight, isRow, statedHeight } from './sizing.js';
import {
  type Area,
  EPSILON,
  FINISHED,
  fitsIn,
  type Resume,
  type Region,
  regionInside,
  type Space,
} from './space.js';

interface ContainerResume extends Resume {
  /** The token of the container's content: `undefined` if it has not begun, and `FINISHED` if it has ended. */
  readonly children: readonly [Resume | undefined];
  /** The total height of the container's parts on earlier pages. */
  readonly consumed: number;
}

/**
 * Lays out a box that has children. This handles the box's border, padding and height; `layoutContent`
 * handles the children.
 */
export function layoutContainer(
  box: ContainerBox,
  space: Space,
  from: Resume | undefined,
  context: LayoutContext,
): Frame | undefined {
  const standIn = box.formatting?.standIn?.(box, space, from, context);
  if (standIn) return layoutContainer(standIn, space, from, context);
  const model = boxModelOf(box.style, space.parentWidth);
  const token = from as ContainerResume | undefined;
  const frame = space.region
    ? layoutPart(box, model, space, space.region, token, context)
    : layoutRest(box, model, space, token, context);
  if (!frame) return undefined;
  if (box.formatting?.clonesEdges) {
    frame.isSlicedTop = false;
    frame.isSlicedBottom = false;
  }
  if (box.backdrop) frame.setArtwork(artworkOf(box.backdrop, contentRectOf(frame, model)));
  if (box.positioned.length > 0) addPositioned(box, frame, model, token?.consumed ?? 0, context);
  return frame;
}

function contentRectOf(frame: Frame, { edge, edgeWidth }: BoxModel): Rect {
  const top = frame.isSlicedTop ? 0 : edge.top;
  const bottom = frame.isSlicedBottom ? 0 : edge.bottom;
  return { x: edge.left, y: top, width: frame.width - edgeWidth, height: frame.height - top - bottom };
}

function layoutChildren(
  box: ContainerBox,
  area: Area,
  from: ContainerResume | undefined,
  context: LayoutContext,
) {
  const token = from?.children[0];
  return token === FINISHED ? noContent() : layoutContent(box, area, token, context);
}

function noContent(): Content {
  return { children: [], height: 0, resume: undefined, traits: 0, presenceAhead: 0 };
}

function frameAround(content: Content, frame: Frame, left: number, top: number): Frame {
  if (left !== 0 || top !== 0) {
    for (const child of content.children) {
      child.x += left;
      child.y += top;
    }
  }
  frame.children = content.children;
  frame.traits |= content.traits;
  if (content.floats) frame.floats = moveExclusions(content.floats, left, top);
  return frame;
}

/** Lays out all that is left of the box in one piece, with no page end. */
function layoutRest(
  box: ContainerBox,
  model: BoxModel,
  space: Space,
  from: ContainerResume | undefined,
  context: LayoutContext,
  givenHeight = space.height,
): Frame {
  const { style } = box;
  const { edge, edgeWidth } = model;
  const top = from && !box.formatting?.clonesEdges ? 0 : edge.top;
  const edges = top + edge.bottom;
  const height = from ? undefined : (givenHeight ?? statedHeight(style, space));
  const innerHeight = height === undefined ? undefined : Math.max(0, height - edges);
  const area: Area = {
    width: Math.max(0, space.width - edgeWidth),
    height: innerHeight,
    minHeight: innerHeight ?? clampHeight(style, 0, space) - edges,
    maxHeight: innerHeight ?? clampHeight(style, Infinity, space) - edges,
    percentHeight: innerHeight,
    parentHeight: space.parentHeight,
    isSizedByContent: space.isSizedByContent && !box.hasStream,
    region: undefined,
    holdsStream: box.hasStream,
    exclusions: space.exclusions && moveExclusions(space.exclusions, -edge.left, -top),
  };
  const content = layoutChildren(box, area, from, context) as Content;
  const frame = new Frame(box, space, from, height ?? content.height + edges);
  if (box.formatting?.outgrowsHeight) frame.height = Math.max(frame.height, content.height + edges);
  frame.presenceAhead = content.presenceAhead;
  frameAround(content, frame, edge.left, top);
  if (area.maxHeight === Infinity || !spills(frame)) return frame;
  // In a browser, an `aspectRatio` gives way to content that needs more height.
  if (
    style.flow.webDisplay &&
    style.aspectRatio &&
    (style.height ?? style.maxHeight ?? givenHeight) === undefined
  ) {
    const needed = Math.max(...content.children.map((child) => child.y + child.frame.height)) + edge.bottom;
    return layoutRest(box, model, space, from, context, needed);
  }
  frame.traits |= Trait.Spills;
  return frame;
}

/**
 * Lays out as much of the box as fits in `region`. A stated height acts as a minimum and is spread over
 * pages.
 */
function layoutPart(
  box: ContainerBox,
  { edge, edgeWidth, edgeHeight }: BoxModel,
  space: Space,
  region: Region,
  from: ContainerResume | undefined,
  context: LayoutContext,
): Frame | undefined {
  const { style } = box;
  const clonesEdges = box.formatting?.clonesEdges;
  const top = from && !clonesEdges ? 0 : edge.top;
  const consumed = from?.consumed ?? 0;
  const stated = statedHeight(style, space);
  const wanted = space.height ?? wantedHeight(box, stated, space, region, consumed);
  const area: Area = {
    width: Math.max(0, space.width - edgeWidth),
    height: undefined,
    minHeight: Math.max(0, Math.min(wanted - edge.bottom, region.remaining) - top),
    maxHeight: Infinity,
    percentHeight: stated === undefined ? undefined : Math.max(0, stated - edgeHeight),
    parentHeight: space.parentHeight,
    isSizedByContent: space.isSizedByContent && !box.hasStream,
    region: clonesEdges ? regionInside(region, top + edge.bottom, 0) : regionInside(region, top, edge.bottom),
    holdsStream: box.hasStream,
    exclusions: space.exclusions && moveExclusions(space.exclusions, -edge.left, -top),
  };
  // If the top padding alone fills the page, the children start on the next page.
  const isOnlyEdge =
    region.mustProgress &&
    !from &&
    top > 0 &&
    region.remaining - top < style.text.fontSize &&
    top > region.fresh / 2;
  const content = isOnlyEdge ? noContent() : layoutChildren(box, area, from, context);
  if (!content) return undefined;

  const height = Math.max(wanted, top + content.height + edge.bottom);
  const goesOn =
    isOnlyEdge || content.resume !== undefined || wanted > Math.max(0, region.remaining) + EPSILON;
  if (!region.mustProgress) {
    const hasContent = content.children.some(({ frame }) => frame.height > 0 && !frame.box.behavior.fixed);
    const hasSpace = goesOn ? region.remaining > top + EPSILON : fitsIn(region, height);
    if (!hasContent && !hasSpace) return undefined;
  }

  const frame = new Frame(
    box,
    space,
    from,
    Math.max(0, goesOn && !clonesEdges ? region.remaining : Math.min(height, region.remaining)),
  );
  frameAround(content, frame, edge.left, top);
  if (goesOn) {
    if (from) refuseEndlessHeight(box, wanted / Math.max(region.fresh, 1), context);
    const children = [isOnlyEdge ? undefined : (content.resume ?? FINISHED)] as const;
    // Each page consumes at least 1 pt, so that a stated height runs out even on pages with no space.
    const resume: ContainerResume = { position: 0, children, consumed: consumed + Math.max(frame.height, 1) };
    frame.resume = resume;
    frame.isSlicedBottom = true;
  } else {
    frame.presenceAhead = content.presenceAhead;
    if (frame.height < height || stated !== undefined || wanted > 0) frame.traits |= Trait.Adapted;
  }
  return frame;
}

/**
 * Refuses at once a stated height that would take more pages than the limit allows. `pages` is only an
 * estimate, since later pages may hold more, so a limit below the default is not applied here.
 */
function refuseEndlessHeight({ origin }: ContainerBox, pages: number, { resources }: LayoutContext): void {
  if (pages <= Math.max(resources.limits.pages, DEFAULT_LIMITS.pages)) return;
  throw limitExceeded(resources.limits, 'pages', 'Its height takes more pages', origin);
}

/** Returns how much of the stated `height` or `minHeight` is left after the parts on earlier pages. */
function wantedHeight(
  { style }: ContainerBox,
  stated: number | undefined,
  space: Space,
  region: Region,
  consumed: number,
): number {
  const whole = stated ?? resolveLength(style.minHeight, space.parentHeight) ?? 0;
  if (!hasPercentHeight(style) || whole > (space.parentHeight ?? 0) + EPSILON)
    return Math.max(0, whole - consumed);
  // A height of up to 100% means "fill the page". It is cut to the space that fixed boxes and margins leave,
  // so that it does not spill onto another page.
  const fillsPage = region.isAtTop || stated === undefined;
  return Math.max(0, fillsPage ? Math.min(whole - consumed, region.remaining) : whole - consumed);
}

/** A way to lay out a container's children other than flexbox: as a table, a grid or columns. */
export interface Formatting {
  /**
   * Whether each part of a split box has all four borders, as with `box-decoration-break: clone`. Such a part
   * ends with its content, and does not extend to the end of the page.
   */
  readonly clonesEdges?: boolean;
  /** Whether the box takes the width of its content even where its parent would stretch it. */
  readonly shrinksToFit?: boolean;
  /** Whether the box grows beyond a stated height that its content does not fit in. */
  readonly outgrowsHeight?: boolean;
  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined;
  /** Returns a box to lay out in place of `box`, as for a table that is too wide for `space`. */
  standIn?(
    box: ContainerBox,
    space: Space,
    from: Resume | undefined,
    context: LayoutContext,
  ): ContainerBox | undefined;
  /** For a table row with one cell in each column, returns those columns. The fast path for rows uses them. */
  cellTracks?(width: number, context: LayoutContext): readonly Track[] | undefined;
  measure(available: number, context: LayoutContext, query: WidthQuery): ContentWidths;
}

/** Lays out the children of a container. Returns `undefined` if none of them can start on this page. */
export function layoutContent(
  box: ContainerBox,
  area: Area,
  from: Resume | undefined,
  context: LayoutContext,
): Content | undefined {
  if (box.formatting) return box.formatting.layout(box, area, from, context);
  if (isRow(box.style)) return layoutRow(box, area, from, context);
  const hasLimit = area.height !== undefined || area.maxHeight !== Infinity;
  if (box.style.flexWrap !== 'nowrap' && hasLimit && !from)
    return wrappedColumns.get().layoutWrappedColumn(box, area, context);
  return layoutColumn(box, area, from, context);
}
