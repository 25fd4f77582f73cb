// Layout turns boxes into frames, one page at a time. A box is an element with its computed style. A frame is
// the part of a box that lies on one page, and carries a resume token that says where the next page
// continues. Layout never changes or splits a box, so its cost is linear and any call can safely be repeated.
// This file sends each box to the layout for its kind; `paginator.ts` asks for the pages.
import { resolveLength } from '../style/length.js';
import { breaksLikeBrowser } from '../text/break-rules.js';
import { type ContentWidths, measureContentWidths } from '../text/line-breaking.js';
import type { Box, ContainerBox, DynamicBox, Resolution, TextBox } from './box.js';
import { layoutContainer } from './container.js';
import type { LayoutContext, PageState, WidthQuery } from './context.js';
import { overflowBottom } from './extent.js';
import { measureFlexContent } from './flex/content-widths.js';
import { layoutPlainRow } from './flex/plain-row.js';
import { FlexSolver } from './flex/solver.js';
import { endsNaturally, type Frame, isWhole } from './frame.js';
import { OneLineLayout } from './one-line.js';
import { layoutReplaced, measureReplaced } from './replaced.js';
import type { Resources } from './resources.js';
import { boxModelOf, isSameSpace, limitsHeight } from './sizing.js';
import { EPSILON, fitsIn, isSameRegion, type Region, type Resume, type Space } from './space.js';
import { layoutText, paragraphOf } from './text.js';

interface DynamicResume extends Resume {
  /** The number of the page whose values the content was rendered with. */
  readonly pageNumber: number;
}

export interface PageSetting {
  readonly page: PageState;
  readonly pageWidth: number;
  readonly pageHeight: number;
}

/** What the engine asks about the document. */
export interface Pagination {
  /** Returns the state of an earlier page, with any totals that have become known since. */
  pageAt(pageNumber: number): PageState;
  /**
   * If the document ends with its current section on `page`, and has only that page, returns the page's state
   * with final totals. Repeated calls return the same object.
   */
  asOnlyPage(page: PageState): PageState | undefined;
}

/** Sends each box to the layout for its kind, and caches the results until the page changes. */
export class Engine implements LayoutContext {
  readonly resources: Resources;
  readonly flex = new FlexSolver();
  page!: PageState;
  pageWidth = 0;
  pageHeight = 0;
  private readonly pagination: Pagination;
  private readonly oneLine: OneLineLayout;
  /**
   * Counts how often page-dependent content has been resolved. If the count rises while a box is measured,
   * the box's widths are valid for the current page only.
   */
  private resolutions = 0;

  constructor(resources: Resources, pagination: Pagination) {
    this.resources = resources;
    this.pagination = pagination;
    this.oneLine = new OneLineLayout(resources);
  }

  atSectionEnd(layOut: () => void): void {
    const { page } = this;
    this.page = this.pagination.asOnlyPage(page) ?? page;
    try {
      layOut();
    } finally {
      this.page = page;
    }
  }

  /** Starts another page, or another attempt at a page, and drops all cached frames. */
  turnTo({ page, pageWidth, pageHeight }: PageSetting): void {
    for (const box of this.resources.boxesWithFrames) box.lastFrame = undefined;
    this.resources.boxesWithFrames = [];
    this.page = page;
    this.pageWidth = pageWidth;
    this.pageHeight = pageHeight;
  }

  layout(box: Box, space: Space, from?: Resume): Frame | undefined {
    if (box.kind === 'dynamic') return this.layoutDynamic(box, space, from);
    if (box.kind === 'replaced') return layoutReplaced(box, space, this);

    const { region } = space;
    if (box.kind === 'container' && box.isPlainRow && !from && space.height === undefined) {
      const row = this.layoutPlainRow(box, space);
      if (row) return row;
    }
    if (region && !from && space.height === undefined && prefersWhole(box)) {
      const whole = this.layoutWhole(box, space);
      const verdict = judgeWhole(box, whole, region);
      if (verdict !== 'split') return verdict === 'stay' ? whole : undefined;
    }

    const { lastFrame } = box;
    if (lastFrame && lastFrame.from === from && canReuse(lastFrame, space)) return lastFrame;
    const frame =
      box.kind === 'text' ? this.layoutText(box, space, from) : layoutContainer(box, space, from, this);
    if (frame && space.height === undefined) this.remember(box, frame);
    return frame;
  }

  layoutWhole(box: Box, space: Space): Frame {
    return this.layout(box, space.region ? { ...space, region: undefined } : space) as Frame;
  }

  measure(box: Box, query: WidthQuery): ContentWidths {
    const { style, lastWidths } = box;
    const available = Math.min(query.available, resolveLength(style.maxWidth, query.parentWidth) ?? Infinity);
    if (box.kind === 'replaced') return measureReplaced(box, { ...query, available }, this);
    if (box.kind === 'dynamic')
      return this.measure(this.resolve(box, this.page, available, query).box, query);
    if (lastWidths?.available === available && (lastWidths.page ?? this.page) === this.page) {
      if (lastWidths.page) this.resolutions++;
      return lastWidths;
    }

    const resolutions = this.resolutions;
    const { edgeWidth, edgeHeight } = boxModelOf(style, query.parentWidth);
    const inner = Math.max(0, available - edgeWidth);
    let content: ContentWidths;
    if (box.kind === 'text') {
      const { min, max } = this.oneLine.measure(box) ?? measureContentWidths(paragraphOf(box, inner, this));
      const shift = box.decimalColumn?.shiftOf(box, this) ?? 0;
      content = { min: min + shift, max: Math.min(max + shift, inner) };
    } else if (box.formatting) {
      content = box.formatting.measure(inner, this, query);
    } else if (box.hasStream) {
      content = { min: 0, max: inner };
    } else {
      const height = resolveLength(style.height, query.parentHeight);
      content = measureFlexContent(box, inner, height === undefined ? undefined : height - edgeHeight, this);
    }
    if (style.flow.contentWidth) {
      const width = Math.max(content.min, content[style.flow.contentWidth]);
      content = { min: width, max: width };
    }
    const page = resolutions === this.resolutions ? undefined : this.page;
    box.lastWidths = { min: content.min + edgeWidth, max: content.max + edgeWidth, available, page };
    return box.lastWidths;
  }

  private remember(box: Box, frame: Frame): void {
    if (!box.lastFrame) this.resources.boxesWithFrames.push(box);
    box.lastFrame = frame;
  }

  /**
   * Tries the fast path for a row of short texts. Returns `undefined` unless the whole row fits on this page.
   */
  private layoutPlainRow(box: ContainerBox, space: Space): Frame | undefined {
    const { lastFrame } = box;
    const isKnown = lastFrame && isWhole(lastFrame) && isSameSpace(box, lastFrame.space, space);
    const frame = isKnown ? lastFrame : layoutPlainRow(box, space, this.oneLine, this);
    const { region } = space;
    if (!frame || (region && frame.height + region.reserve > region.remaining)) return undefined;
    this.remember(box, frame);
    return frame;
  }

  private layoutText(box: TextBox, space: Space, from: Resume | undefined): Frame | undefined {
    return (from ? undefined : this.oneLine.layout(box, space)) ?? layoutText(box, space, from, this);
  }

  private layoutDynamic(box: DynamicBox, space: Space, from: Resume | undefined): Frame | undefined {
    if (box.content.layoutPart && (space.region || from))
      return box.content.layoutPart(box, space, from, this);
    const token = from as DynamicResume | undefined;
    const keepsEarlier = token && !box.content.followsPage && token.pageNumber < this.page.pageNumber;
    const page = keepsEarlier ? this.pagination.pageAt(token.pageNumber) : this.page;
    const resolution = this.resolve(box, page, space.width, space);
    const frame = this.layout(resolution.box, space, token?.children[0])?.copy();
    if (!frame) return undefined;
    frame.from = from;
    frame.traits |= resolution.traits;
    if (frame.resume) {
      const resume: DynamicResume = { position: 0, children: [frame.resume], pageNumber: page.pageNumber };
      frame.resume = resume;
    }
    return frame;
  }

  private resolve(box: DynamicBox, page: PageState, width: number, parent: Space | WidthQuery): Resolution {
    const { edgeWidth, edgeHeight } = boxModelOf(box.style, parent.parentWidth);
    const height = resolveLength(box.style.height, parent.parentHeight);
    this.resolutions++;
    const resolution = box.content.resolve(
      page,
      Math.max(0, width - edgeWidth),
      height && height - edgeHeight,
    );
    resolution.box.order = box.order;
    return resolution;
  }
}

/**
 * Whether a box is first laid out without a page end, to see if it fits in one piece. That applies to a box
 * with `wrap={false}`, and to a box with a limited height that its children must share.
 */
function prefersWhole({ style, behavior, hasBreak }: Box): boolean {
  return !hasBreak && (!behavior.wrap || limitsHeight(style));
}

/** Decides whether a box that was laid out in one piece stays on this page, moves to the next, or is split. */
function judgeWhole(box: Box, whole: Frame, region: Region): 'stay' | 'move' | 'split' {
  const height =
    box.behavior.wrap || box.style.height !== undefined || whole.floats
      ? overflowBottom(whole)
      : whole.height;
  if (fitsIn(region, height)) return 'stay';
  // A box that clips its content to a stated height is kept whole, because splitting would reveal the clipped
  // part.
  const isCut = box.kind === 'text' || box.style.overflow === 'hidden';
  const isUnbreakable =
    !box.behavior.wrap || (isCut && (box.style.height ?? box.style.maxHeight) !== undefined);
  // A browser starts a page for a box that should stay whole, even if it has to split the box there.
  if (!box.behavior.wrap && !region.mustProgress && !region.isAtTop && breaksLikeBrowser(box.style.text))
    return 'move';
  if (!isUnbreakable || height > region.fresh + EPSILON) return 'split';
  if (!region.mustProgress) return 'move';
  return height <= region.remaining + EPSILON ? 'stay' : 'split';
}

/**
 * Whether a cached frame is valid for `space`. A paragraph that ended in one region of the page is the same
 * in any other region that is tall enough for it.
 */
function canReuse(frame: Frame, space: Space): boolean {
  const { box, height } = frame;
  if (!isSameSpace(box, frame.space, space)) return false;
  if (isSameRegion(frame.space.region, space.region)) return true;
  const isWholeText = box.kind === 'text' && endsNaturally(frame) && frame.space.region !== undefined;
  return isWholeText && space.region !== undefined && fitsIn(space.region, height);
}
