import { PlatenError } from '../../errors.js';
import type { Rect } from '../../geometry.js';
import type { PageSelector } from '../../react/props.js';
import { type Box, ContainerBox } from '../box.js';
import type { LayoutContext, PageState } from '../context.js';
import { isInFlow } from '../extent.js';
import { layoutColumn } from '../flex/column.js';
import type { Content, Frame, Placed, Redraw } from '../frame.js';
import type { Furniture, Section } from '../section.js';
import { boxModelOf } from '../sizing.js';
import { EPSILON, flowArea, wholeSpace } from '../space.js';

function isOnPage(pages: PageSelector, { pageNumber, subPageNumber }: PageState, isLast: boolean): boolean {
  switch (pages) {
    case 'all':
      return true;
    case 'first':
      return subPageNumber === 1;
    case 'rest':
      return subPageNumber > 1;
    case 'odd':
      return pageNumber % 2 === 1;
    case 'even':
      return pageNumber % 2 === 0;
    case 'last':
      return isLast;
  }
}

export function hasLastVariant({ headers, footers }: Section): boolean {
  return headers.some(isOnLastPage) || footers.some(isOnLastPage);
}

function isOnLastPage({ pages }: Furniture): boolean {
  return pages === 'last';
}

/** Stacks the headers, or the footers, whose `pages` prop selects the current page. */
export function layoutFurniture(
  section: Section,
  furniture: readonly Furniture[],
  width: number,
  isLast: boolean,
  context: LayoutContext,
): Content | undefined {
  const shown = furniture.filter(({ pages }) => isOnPage(pages, context.page, isLast));
  if (shown.length === 0) return undefined;
  const stack = new ContainerBox(section.box.origin, section.plainStyle, section.box.behavior);
  stack.children = shown.map(({ box }) => box);
  const area = { ...flowArea(width, undefined), percentHeight: context.pageHeight };
  const content = layoutColumn(stack, area, undefined, context);
  if (!content || furniture !== section.headers || shown.at(-1)?.setsDistance) return content;
  // The body keeps one em away from what a header shows. Empty space at the header's end counts towards that.
  const clear = visibleBottom(content.children) + section.plainStyle.text.fontSize;
  return clear > content.height ? { ...content, height: clear } : content;
}

/** Returns the y of the lowest text, picture, background or border in the flow, or `-Infinity` if there is none. */
function visibleBottom(children: readonly Placed[]): number {
  let bottom = -Infinity;
  for (const { frame, y } of children) {
    if (!isInFlow(frame)) continue;
    const { style } = frame.box;
    let own = frame.height;
    if (!style.isDecorated && !frame.artwork) {
      const padding = boxModelOf(style, frame.space.parentWidth).edge.bottom;
      own = frame.lines.length > 0 ? own - padding : Math.min(own, visibleBottom(frame.children));
    }
    bottom = Math.max(bottom, y + own);
  }
  return bottom;
}

/**
 * Lays out the `layout` prop of a `Page` in `area`, and finds the rectangle that it leaves for the page's
 * content.
 */
export function placeTemplate(
  template: Box,
  area: Rect,
  context: LayoutContext,
): { placed: Placed; content: Rect } {
  const { frame, content } = layoutTemplate(template, area, context);
  const redraw: Redraw = (finalContext) => {
    const final = layoutTemplate(template, area, finalContext);
    const fits = (['x', 'y', 'width', 'height'] as const).every(
      (key) => Math.abs(final.content[key] - content[key]) < EPSILON,
    );
    return { frame: final.frame, dx: 0, dy: 0, fits };
  };
  return { placed: { frame, x: area.x, y: area.y, redraw }, content };
}

function layoutTemplate(template: Box, area: Rect, context: LayoutContext): { frame: Frame; content: Rect } {
  const { width, height } = area;
  const space = { ...wholeSpace(width), height, parentHeight: height };
  const frame = context.layoutWhole(template, space);
  const places = findPlaces(frame, area.x, area.y);
  if (places.length === 1) return { frame, content: places[0] };
  const message = `Its layout places children ${places.length} times. Place them exactly once.`;
  throw new PlatenError('invalid-prop', message, { origin: template.origin });
}

function findPlaces(frame: Frame, x: number, y: number): Rect[] {
  if (frame.rules) return [];
  if (frame.box.semantics.part === 'content') return [{ x, y, width: frame.width, height: frame.height }];
  return frame.children.flatMap((child) => findPlaces(child.frame, x + child.x, y + child.y));
}
