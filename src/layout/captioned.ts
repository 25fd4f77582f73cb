import type { ContentWidths } from '../text/line-breaking.js';
import type { ContainerBox } from './box.js';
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
    if (!region?.mustProgress || !content?.resume || content.resume.forced) return content;

    if (
      content.children.at(-1)?.frame.box.semantics.defaultRole === 'Caption' &&
      !content.resume.children[0]
    ) {
      const caption = layOut(region, from) as Content;
      if (!sharesPage(caption, region)) return content;
      return stacked(caption, layOut(shortened(region, caption.height), caption.resume));
    }
    if (!this.#isAtCaption(content.resume)) return content;
    const caption = layOut(undefined, content.resume) as Content;
    if (!sharesPage(caption, region)) return content;
    const shorter = layOut(shortened(region, caption.height + region.reserve), from) ?? content;
    return this.#isAtCaption(shorter.resume) ? stacked(shorter, caption) : shorter;
  }

  #isAtCaption(resume: Resume | undefined): boolean {
    if (!resume || resume.children.length > 0) return false;
    return this.#box.children.at(resume.position)?.semantics.defaultRole === 'Caption';
  }
}

/** A caption that takes most of a page leaves too little of it for the content. */
function sharesPage(caption: Content, region: Region): boolean {
  return caption.height + region.reserve < region.remaining * 0.75;
}

function shortened(region: Region, height: number): Region {
  const remaining = region.remaining - height;
  return { ...region, remaining, fresh: remaining };
}

function stacked(upper: Content, lower: Content | undefined): Content {
  if (!lower) return upper;
  for (const child of lower.children) child.y += upper.height;
  const children = [...upper.children, ...lower.children];
  return { ...lower, children, height: upper.height + lower.height, traits: upper.traits | lower.traits };
}
