import type { ContentWidths } from '../text/line-breaking.js';
import type { Box, ContainerBox } from './box.js';
import type { Formatting } from './container.js';
import type { LayoutContext } from './context.js';
import { layoutColumn } from './flex/column.js';
import { measureFlexContent } from './flex/content-widths.js';
import { type Content, type Frame, Trait } from './frame.js';
import { limitsHeight } from './sizing.js';
import type { Area, Region, Resume } from './space.js';

/** Content that would have to be scaled below this factor is split instead. */
const LEAST_SCALE = 0.5;

/**
 * The column of a `Figure`. An ordinary column leaves a caption alone on a page if the content takes a whole page,
 * as a tall picture does. This one gives the content less height in that case, or scales it down.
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
    const mayScale =
      !from && !box.hasBreak && content.children.every(({ frame }) => isCaption(frame.box) || isSolid(frame));
    const whole = mayScale ? layOut(undefined, undefined) : undefined;
    if (whole && (region.mustProgress || region.isAtTop)) {
      const scaled = scaledTo(region.remaining - region.reserve, whole);
      if (scaled) return scaled;
    } else if (whole && scaledTo(region.fresh - region.reserve, whole)) {
      return undefined;
    }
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

/** Whether a frame is one block that a page end would cut through, as a chart or a box of a stated height is. */
function isSolid({ box, children }: Frame): boolean {
  if (box.kind !== 'container') return false;
  if (!box.behavior.wrap || limitsHeight(box.style)) return true;
  return children.length === 1 && isSolid(children[0].frame);
}

/** Scales the solid content of a figure down, so that it fits in `height` with its caption. Returns `undefined` if it cannot. */
function scaledTo(height: number, whole: Content): Content | undefined {
  const [body, ...others] = whole.children.filter(({ frame }) => !isCaption(frame.box));
  if (!body || others.length > 0 || body.redraw || !isSolid(body.frame)) return undefined;
  const excess = whole.height - height;
  const scale = 1 - excess / body.frame.height;
  if (excess <= 0 || scale < LEAST_SCALE) return undefined;
  const frame = body.frame.copy();
  frame.scale = scale;
  const children = whole.children.map((child) => {
    if (child === body) return { ...child, frame, x: child.x + (frame.width * (1 - scale)) / 2 };
    return child.y > body.y ? { ...child, y: child.y - excess } : child;
  });
  return { ...whole, children, height, traits: whole.traits | Trait.Adapted };
}

function stacked(upper: Content, lower: Content): Content {
  for (const child of lower.children) child.y += upper.height;
  const children = [...upper.children, ...lower.children];
  return { ...lower, children, height: upper.height + lower.height, traits: upper.traits | lower.traits };
}
