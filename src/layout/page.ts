import { PlatenError } from '../errors.js';
import type { Rect } from '../geometry.js';
import { type BoxModel, mapSides, resolveBoxModel } from '../style/box-model.js';
import { resolveLength } from '../style/length.js';
import { addPositioned } from './absolute.js';
import type { ContainerBox } from './box.js';
import type { LayoutContext } from './context.js';
import type { PageSetting } from './engine.js';
import { hasSubstance } from './extent.js';
import { layoutFlexContent } from './flex/content.js';
import { type Content, Frame, type Placed, Trait } from './frame.js';
import { hasLastVariant, layoutFurniture } from './furniture.js';
import type { PageState } from './page-state.js';
import { placeTemplate } from './page-template.js';
import { redrawInPlace } from './resize.js';
import type { Section } from './section.js';
import { type Area, FINISHED, type Resume } from './space.js';

/** What stands in for the height of a page that grows: the most that all readers take (ISO 32000-1, C.2). */
const MAX_PAGE_HEIGHT = 14_400;

interface PageResume extends Resume {
  /** The token of the content: `FINISHED` if only the last header and footer are left. */
  readonly children: readonly [Resume];
}

export interface PageLayout {
  /** The whole sheet. */
  readonly frame: Frame;
  readonly resume: Resume | undefined;
  /** Whether this is a continuation that shows nothing of the content, and need not exist. */
  readonly isNeedless: boolean;
}

/** A page's margins and padding both keep the content from the sheet's edges. */
function edgesOf({ box, size }: Section): BoxModel {
  const model = resolveBoxModel(box.style, size.width, size.height ?? size.width);
  const edge = mapSides((side) => model.margin[side] + model.edge[side]);
  return { ...model, edge, edgeWidth: edge.left + edge.right, edgeHeight: edge.top + edge.bottom };
}

export function pageSetting(section: Section, page: PageState): PageSetting {
  const { width, height = MAX_PAGE_HEIGHT } = section.size;
  return { page, pageWidth: width, pageHeight: height - edgesOf(section).edgeHeight };
}

/** Fills one sheet of a section, going on from `from`. */
export function layoutPage(section: Section, from: Resume | undefined, context: LayoutContext): PageLayout {
  const token = from as PageResume | undefined;
  const ordinary = layoutSheet(section, token, { isLast: false, reserve: 0 }, context);
  if (ordinary.resume || !hasLastVariant(section)) return ordinary;

  const last = layoutSheet(section, token, { isLast: true, reserve: 0 }, context);
  if (!last.resume) return { ...last, isNeedless: false };
  // The content fits only without the last variant, so its end moves on to one more page.
  const shortened = layoutSheet(section, token, { isLast: false, reserve: Infinity }, context);
  if (shortened.resume) return shortened;
  return layoutSheet(section, token, { isLast: false, reserve: 0, goesOn: true }, context);
}

interface Variant {
  readonly isLast: boolean;
  readonly reserve: number;
  /** Whether a page follows even if the content ends here. */
  readonly goesOn?: boolean;
}

function layoutSheet(
  section: Section,
  from: PageResume | undefined,
  variant: Variant,
  context: LayoutContext,
): PageLayout {
  const { box, size } = section;
  const edges = edgesOf(section);
  let area: Rect = {
    x: edges.edge.left,
    y: edges.edge.top,
    width: size.width - edges.edgeWidth,
    height: context.pageHeight,
  };
  const children: Placed[] = [];
  if (section.template) {
    const { placed, content } = placeTemplate(section.template, area, context);
    children.push(placed);
    area = content;
  }
  const header = layoutFurniture(section, section.headers, area.width, variant.isLast, context);
  const footer = layoutFurniture(section, section.footers, area.width, variant.isLast, context);
  const headerHeight = header?.height ?? 0;
  const furnitureHeight = headerHeight + (footer?.height ?? 0);
  checkRoom(section, area, furnitureHeight);

  const token = from?.children[0];
  const bodyArea = bodyAreaOf(
    section,
    area.width,
    area.height - furnitureHeight,
    furnitureHeight + edges.edgeHeight,
    variant,
  );
  const body = token === FINISHED ? undefined : layoutBody(box, bodyArea, token, context);
  const bodyHeight = size.height === undefined ? (body?.height ?? 0) : bodyArea.minHeight;
  const height = size.height ?? Math.max(1, bodyHeight + furnitureHeight + edges.edgeHeight);

  const space = {
    width: size.width,
    height,
    parentWidth: size.width,
    parentHeight: height,
    isSizedByContent: false,
    room: undefined,
  };
  const frame = new Frame(box, space, from, height);
  const add = (content: Content | undefined, top: number): void => {
    for (const child of content?.children ?? []) {
      child.x += area.x;
      child.y += area.y + top;
      if (child.frame.traits & Trait.NeedsRedraw && !child.late)
        redrawInPlace(child.frame.box, child, child.frame);
      frame.traits |= child.frame.traits;
      children.push(child);
    }
  };
  add(header, 0);
  add(body, headerHeight);
  add(footer, headerHeight + bodyHeight);
  frame.children = children;
  const next = body?.resume ?? (variant.goesOn ? FINISHED : undefined);
  frame.resume = next && { position: 0, children: [next] };
  addPositioned(box, frame, edges, (context.page.subPageNumber - 1) * height, context);

  // Every sheet has all of the page's border.
  frame.from = undefined;

  const isNeedless =
    from !== undefined && !next && !body?.children.some((child) => hasSubstance(child.frame));
  return { frame, resume: frame.resume, isNeedless };
}

function layoutBody(
  box: ContainerBox,
  area: Area,
  from: Resume | undefined,
  context: LayoutContext,
): Content {
  const body = layoutFlexContent(box, area, from, context);
  if (body) return body;
  // Every kind of box takes something on an empty page. If one does not, its content must not vanish.
  const message = `Nothing could be placed on page ${context.page.pageNumber}. Take a larger page.`;
  throw new PlatenError('no-room', message, { origin: box.origin });
}

function bodyAreaOf(
  { box, size }: Section,
  width: number,
  height: number,
  around: number,
  variant: Variant,
): Area {
  const isGrowing = size.height === undefined;
  const minHeight = resolveLength(box.style.minHeight, size.height) ?? 0;
  return {
    width,
    height: undefined,
    minHeight: isGrowing ? Math.max(0, minHeight - around) : height,
    maxHeight: Infinity,
    percentHeight: isGrowing ? undefined : height,
    isSizedByContent: false,
    room: isGrowing
      ? undefined
      : { remaining: height, reserve: variant.reserve, fresh: height, isAtTop: true, mustProgress: true },
  };
}

function checkRoom({ box, size }: Section, area: Rect, furnitureHeight: number): void {
  if (area.width > 0 && area.height > furnitureHeight) return;
  const cause =
    area.width > 0 && area.height > 0
      ? `Its header and footer (${Math.round(furnitureHeight)} pt) leave`
      : 'Its padding leaves';
  const message = `${cause} no room for content on a page of ${size.width} × ${size.height ?? 'auto'} pt. Take a larger page, or less of it.`;
  throw new PlatenError('no-room', message, { origin: box.origin });
}
