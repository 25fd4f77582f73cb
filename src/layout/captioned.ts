import type { ContentWidths } from '../text/line-breaking.js';
import type { Box, ContainerBox } from './box.js';
import type { Formatting } from './container.js';
import type { LayoutContext } from './context.js';
import { layoutColumn } from './flex/column.js';
import { measureFlexContent } from './flex/content-widths.js';
import type { Content } from './frame.js';
import type { Area, Region, Resume } from './space.js';

/**
 * The column of a `Figure`. An ordinary column leaves a caption alone on a page if the content takes a whole page,
 * as a tall picture does. This one gives the content less height in that case.
 */
export class CaptionedColumn implements Formatting {
  readonly #box: ContainerBox;

  constructor(box: ContainerBox) {
    this.#box = box;
  }

  measure(available: number, context: LayoutContext): ContentWidths {
    return measureFlexContent(this.#box, available, undefined, context);
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    const layOut = (region: Region | undefined, start: Resume | undefined): Content | undefined =>
      layoutColumn(box, { ...area, minHeight: 0, region }, start, context);
    const content = layoutColumn(box, area, from, context);
    const { region } = area;
    if (!region || !content?.resume || content.resume.forced) return content;
    const isAloneAbove =
      isCaption(content.children.at(-1)?.frame.box) && content.resume.children.length === 0;
    if (!isAloneAbove && !this.#isAtCaption(content.resume)) return content;
    if (!region.mustProgress && !region.isAtTop) return undefined;

    const caption = (isAloneAbove ? layOut(region, from) : layOut(undefined, content.resume)) as Content;
    // A caption that takes most of a page would leave too little of it for the content.
    if (caption.height > region.remaining * 0.75) return content;
    const taken = caption.height + (isAloneAbove ? 0 : region.reserve);
    const remaining = region.remaining - taken;
    const rest = { ...region, remaining, fresh: remaining, mustProgress: true };
    const body = layOut(rest, isAloneAbove ? caption.resume : from);
    if (!body) return content;
    if (isAloneAbove) return stacked(caption, body);
    return this.#isAtCaption(body.resume) ? stacked(body, caption) : body;
  }

  #isAtCaption(resume: Resume | undefined): boolean {
    return resume?.children.length === 0 && isCaption(this.#box.children.at(resume.position));
  }
}

function isCaption(box: Box | undefined): boolean {
  return box?.semantics.defaultRole === 'Caption';
}

function stacked(upper: Content, lower: Content): Content {
  for (const child of lower.children) child.y += upper.height;
  const children = [...upper.children, ...lower.children];
  return { ...lower, children, height: upper.height + lower.height, traits: upper.traits | lower.traits };
}
