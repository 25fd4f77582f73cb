// Lays out one sheet of a `Page` element: its template, header, body, insertions, footer and positioned
// boxes. The header and footer are measured first, and the body flows into the height that is left between
// them.
import { PlatenError } from '../../errors.js';
import type { Rect, Size } from '../../geometry.js';
import { type BoxModel, mapSides, resolveBoxModel } from '../../style/box-model.js';
import { resolveLength } from '../../style/length.js';
import { addPositioned, isInPageArea } from '../absolute.js';
import { ContainerBox } from '../box.js';
import { layoutContent } from '../container.js';
import type { LayoutContext, PageState } from '../context.js';
import type { PageSetting } from '../engine.js';
import { hasSubstance } from '../extent.js';
import { type Content, Frame, type Placed, Trait } from '../frame.js';
import { redrawInPlace } from '../redraw.js';
import type { Section } from '../section.js';
import { type Area, FINISHED, flowArea, type Resume, wholeSpace } from '../space.js';
import { DEFAULT_BEHAVIOR } from '../tree/behavior.js';
import type { Footnote } from './footnotes.js';
import { hasLastVariant, layoutFurniture, placeTemplate } from './furniture.js';
import {
  type FigureHost,
  fitFigures,
  type Flow,
  InsertionFitter,
  type InsertionHost,
  type InsertionQueue,
  type LayoutBody,
  NO_INSERTIONS,
  queueFigures,
} from './insertions.js';
import { flowAbsoluteBoxes, type Overflow } from './overflowing.js';
import { placeSlip } from './slip.js';

/**
 * The longest page side that all PDF readers accept, in points (ISO 32000-1, C.2). It is also the assumed
 * height of a page that grows with its content.
 */
const MAX_PAGE_HEIGHT = 14_400;
const TOO_LARGE =
  'A side of it is longer than 14,400 pt, where some readers cut a page off. Give it a smaller size, with a height.';

interface PageResume extends Resume {
  /** The body's token. It is `FINISHED` if only insertions, or the last header and footer, are left. */
  readonly children: readonly [Resume | undefined];
  readonly waiting: InsertionQueue<Footnote>;
  /** Whether an earlier sheet has taken the insertions anchored in boxes that are positioned from the bottom. */
  readonly hasBottomInsertions: boolean;
  readonly overflows?: readonly Overflow[];
}

/** A placeholder token that marks a sheet as not being the last, before its real token is known. */
const GOES_ON: Resume = { position: 0, children: [] };

export interface PageLayout {
  /** The whole sheet. */
  readonly frame: Frame;
  readonly resume: Resume | undefined;
  /** Whether this is a continuation page that shows none of the section's content, and can be dropped. */
  readonly isNeedless: boolean;
}

/** One way to lay out a sheet. `isLast` shows the headers and footers that have `pages="last"`. */
interface Variant {
  readonly isLast: boolean;
  readonly reserve: number;
  /** Whether a page follows even if the content ends here. */
  readonly goesOn?: boolean;
}

/**
 * Returns the page's box model with its margins added to its edges, swapped on even pages for
 * `mirrorMargins`.
 */
function edgesOf({ box, size, mirrorMargins, marginsOf }: Section, page: PageState): BoxModel {
  const model = resolveBoxModel(box.style, size.width, size.height ?? size.width);
  const own = marginsOf?.(page) ?? mapSides((side) => model.margin[side] + model.edge[side]);
  const edge =
    mirrorMargins && page.pageNumber % 2 === 0 ? { ...own, left: own.right, right: own.left } : own;
  return { ...model, edge, edgeWidth: edge.left + edge.right, edgeHeight: edge.top + edge.bottom };
}

export function pageSetting(section: Section, page: PageState): PageSetting {
  const { width, height = MAX_PAGE_HEIGHT } = section.size;
  return { page, pageWidth: width, pageHeight: height - edgesOf(section, page).edgeHeight };
}

export function blankSheet({ box, plainStyle }: Section, size: Size): Frame {
  return sheetFrame(new ContainerBox(box.origin, plainStyle, DEFAULT_BEHAVIOR), size, undefined);
}

function sheetFrame(box: ContainerBox, { width, height }: Size, from: Resume | undefined): Frame {
  return new Frame(box, { ...wholeSpace(width), height, parentHeight: height }, from, height);
}

/** Fills one sheet of a section, continuing from the token `from`. */
export function layoutPage(section: Section, from: Resume | undefined, context: LayoutContext): PageLayout {
  const token = from as PageResume | undefined;
  const ordinary = layoutSheet(section, token, { isLast: false, reserve: 0 }, context);
  if (ordinary.resume || !hasLastVariant(section)) return ordinary;

  const last = layoutSheet(section, token, { isLast: true, reserve: 0 }, context);
  if (!last.resume) return { ...last, isNeedless: false };
  // The content fits only without the last page's header and footer. An infinite reserve pushes the end of
  // the content onto one more page, which can then show them.
  const shortened = layoutSheet(section, token, { isLast: false, reserve: Infinity }, context);
  if (shortened.resume) return shortened;
  return layoutSheet(section, token, { isLast: false, reserve: 0, goesOn: true }, context);
}

function layoutSheet(
  section: Section,
  from: PageResume | undefined,
  { isLast, reserve, goesOn }: Variant,
  context: LayoutContext,
): PageLayout {
  const { box, size } = section;
  const edges = edgesOf(section, context.page);
  const { left: x, top: y } = edges.edge;
  const inner: Rect = { x, y, width: size.width - edges.edgeWidth, height: context.pageHeight };
  const template = section.template && placeTemplate(section.template, inner, context);
  const area = template?.content ?? inner;
  const header = layoutFurniture(section, section.headers, area.width, isLast, context);
  const footer = layoutFurniture(section, section.footers, area.width, isLast, context);
  const headerHeight = header?.height ?? 0;
  const furnitureHeight = headerHeight + (footer?.height ?? 0);
  checkSpace(section, area, furnitureHeight);

  const bodyFrom = from?.children[0];
  const around = furnitureHeight + edges.edgeHeight;
  const sheetsBefore = from ? context.page.subPageNumber - 1 : 0;
  // Boxes that are positioned from the bottom go on the last sheet, and so do their insertions. Those
  // insertions wait for an added page only once, since they may be the reason that the last footer does not
  // fit.
  const takesBottomInsertions = !from?.hasBottomInsertions && (!goesOn || bodyFrom === FINISHED);
  const framesAround = (body: Content | undefined): Placed[] => {
    const endsHere = body ? !body.resume : bodyFrom === FINISHED;
    const positioned = sheetFrame(box, { width: size.width, height: size.height ?? MAX_PAGE_HEIGHT }, from);
    if (!endsHere || !takesBottomInsertions) positioned.resume = GOES_ON;
    addPositioned(box, positioned, edges, sheetsBefore * positioned.height, context);
    const stacks = [header, footer].flatMap((stack) => stack?.children ?? []);
    return [...(template ? [template.placed] : []), ...stacks, ...positioned.children];
  };
  const host = {
    section,
    width: area.width,
    height: area.height - furnitureHeight,
    around,
    reserve,
    carried: from?.waiting ?? NO_INSERTIONS,
    framesAround,
  };
  const { body, bodyHeight, notes, waiting } = layoutFlow(host, bodyFrom, context);
  const flowHeight = bodyHeight + (notes?.height ?? 0);
  const below = [
    ...place(notes, area, headerHeight + bodyHeight),
    ...place(footer, area, headerHeight + flowHeight),
  ];
  const height = size.height ?? Math.max(1, flowHeight + around);
  if (Math.max(size.width, height) > MAX_PAGE_HEIGHT)
    context.resources.warn('content-overflow', TOO_LARGE, box.origin);

  const frame = sheetFrame(box, { width: size.width, height }, from);
  frame.setArtwork(section.backdrop?.(frame, context.page, from !== undefined));
  const above = [...(template ? [template.placed] : []), ...place(header, area, 0)];
  frame.children = place(body, area, headerHeight);
  for (const child of [...above, ...frame.children, ...below]) frame.traits |= child.frame.traits;

  const bodyLeft = body ? (body.resume ?? FINISHED) : bodyFrom;
  const isOver = bodyLeft === FINISHED && waiting.insertions.length === 0 && !goesOn;
  const hasBottomInsertions = bodyFrom === FINISHED || (bodyLeft === FINISHED && takesBottomInsertions);
  const rest: PageResume = { position: 0, children: [bodyLeft], waiting, hasBottomInsertions };
  let resume = isOver ? undefined : rest;
  frame.resume = resume;
  const placePositioned = (): void => addPositioned(box, frame, edges, sheetsBefore * height, context);
  const holdsAbsolute = (frame.traits & Trait.HoldsAbsoluteText) !== 0 || from?.overflows !== undefined;
  const mayOverflow = size.height !== undefined && (holdsAbsolute || box.positioned.some(isInPageArea));
  // Totals are not final if the section has a last-page header or footer, which may still add another page.
  if (isOver && !hasLastVariant(section) && !mayOverflow) context.atSectionEnd(placePositioned);
  else placePositioned();
  if (mayOverflow) {
    const overflows = flowAbsoluteBoxes(
      frame,
      from?.overflows ?? [],
      { top: y, bottom: y + inner.height },
      context,
    );
    if (overflows.length > 0) resume = { ...rest, overflows };
    frame.resume = resume;
  }
  const showsContent = notes !== undefined || frame.children.some((child) => hasSubstance(child.frame));
  frame.children = aroundFlow(above, frame.children, below);
  if (frame.traits & Trait.HasSlip) placeSlip(frame, below);
  // The page's border is drawn in full on every sheet, including continuations.
  frame.isSlicedTop = false;
  return { frame, resume, isNeedless: from !== undefined && !resume && !showsContent };
}

/**
 * Moves content to `top` within `area`. A child that has read a provisional value, and has no redraw set up
 * yet, is set up to be redrawn as a whole.
 */
function place(content: Content | undefined, area: Rect, top: number): readonly Placed[] {
  const children = content?.children ?? [];
  for (const child of children) {
    child.x += area.x;
    child.y += area.y + top;
    if (child.frame.traits & Trait.NeedsRedraw && !child.redraw)
      redrawInPlace(child.frame.box, child, child.frame);
  }
  return children;
}

/**
 * Orders a sheet's frames for painting, which is also the order of copied text: header, body, footer.
 * Absolute boxes that precede the flow come before all of those, as backgrounds, and those that follow it
 * come last.
 */
function aroundFlow(above: Placed[], body: readonly Placed[], below: Placed[]): Placed[] {
  const isInFlow = ({ frame }: Placed): boolean => frame.box.style.position !== 'absolute';
  const end = body.findLastIndex(isInFlow) + 1 || body.length;
  const start = body.some(isInFlow) ? body.findIndex(isInFlow) : end;
  return [...body.slice(0, start), ...above, ...body.slice(start, end), ...below, ...body.slice(end)];
}

function checkSpace({ box, size, template }: Section, area: Rect, furnitureHeight: number): void {
  if (area.width > 0 && area.height > furnitureHeight) return;
  const cause =
    area.width > 0 && area.height > 0
      ? `Its header and footer (${Math.round(furnitureHeight)} pt) leave`
      : `Its ${template ? 'layout' : 'padding'} leaves`;
  const message = `${cause} no space for content on a page of ${size.width} × ${size.height ?? 'auto'} pt. Take a larger page, or less of it.`;
  throw new PlatenError('no-room', message, { origin: box.origin });
}

/** The part of a sheet between its header and its footer. */
interface BodyArea extends InsertionHost {
  readonly height: number;
  /** The height that the sheet's margins, padding, header and footer take together. */
  readonly around: number;
  readonly reserve: number;
}

const WHOLE_PAGE: FigureHost = { takes: () => true, startsPage: true };

/** Lays out the body of one sheet, and the insertions that are anchored on that sheet. */
function layoutFlow(host: BodyArea, from: Resume | undefined, context: LayoutContext): Flow {
  const { width, height, around, reserve } = host;
  const { box, size } = host.section;
  const layoutWithFigures = (area: Area): Content | undefined =>
    fitFigures(WHOLE_PAGE, area, from, context, (between, above) =>
      queueFigures(box.origin, from, above, context, (text) => layoutContent(box, between, text, context)),
    );
  if (size.height === undefined) {
    const minHeight = Math.max(0, (resolveLength(box.style.minHeight, undefined) ?? 0) - around);
    const body = layoutWithFigures({ ...flowArea(width, undefined), minHeight });
    return new InsertionFitter(host, context).append(body);
  }

  const layoutIn: LayoutBody = (remaining, mustProgress) => {
    if (from === FINISHED) return undefined;
    const region = { remaining, reserve, fresh: height, isAtTop: true, mustProgress, heldColumns: undefined };
    const area = { ...flowArea(width, region), minHeight: remaining, percentHeight: height };
    const body = layoutWithFigures(area);
    if (body || !mustProgress) return body;
    // Every kind of box should place something on an empty page. If one does not, fail and do not lose its
    // content.
    const message = `Nothing could be placed on page ${context.page.pageNumber}. Take a larger page.`;
    throw new PlatenError('no-room', message, { origin: box.origin });
  };
  const body = layoutIn(height, true);
  if (!context.resources.hasInsertions)
    return { body, bodyHeight: height, notes: undefined, waiting: NO_INSERTIONS };
  return new InsertionFitter(host, context).fit(height, body, layoutIn);
}
