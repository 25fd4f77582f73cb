import type { PageSelector } from '../../react/props.js';
import { ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { layoutColumn } from '../flex/column.js';
import type { Content } from '../frame.js';
import type { PageState } from '../page-state.js';
import type { Furniture, Section } from '../section.js';
import { flowArea } from '../space.js';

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

function isLastVariant({ pages }: Furniture): boolean {
  return pages === 'last';
}

export function hasLastVariant({ headers, footers }: Section): boolean {
  return headers.some(isLastVariant) || footers.some(isLastVariant);
}

/** Stacks those of a section's headers, or of its footers, that belong on this page. */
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
  return layoutColumn(stack, area, undefined, context);
}
