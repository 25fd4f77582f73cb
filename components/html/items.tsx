// The items of flex and grid containers.
import type { Style } from 'platen-pdf';
import type { ReactNode } from 'react';
import type { Context } from './context.js';
import { isBlank } from './dom.js';
import { type Block, fragmentOf, join, NO_EDGE } from './flow.js';
import { paragraphOf } from './paragraphs.js';
import type { StyledElement, StyledNode } from './styled-tree.js';
import { runStyleOf, styleWithin } from './to-style.js';

/** Renders the items of a container. Every child element is an item, and so is each run of text. */
export function itemsOf(container: StyledElement, context: Context): ReactNode {
  const items = collectItems(container, container, {}, context);
  return fragmentOf(
    items.map(({ block, inherited }, at) => {
      const { pageBreak } = join(items[at - 1]?.block.bottom ?? NO_EDGE, block.top);
      return block.render({ margins: inherited, props: pageBreak === 'page' ? { break: pageBreak } : {} });
    }),
  );
}

interface Item {
  readonly block: Block;
  /** The text styles of the elements with `display: contents` around the item, which have no box to pass them on. */
  readonly inherited: Style;
}

function collectItems(
  parent: StyledElement,
  container: StyledElement,
  inherited: Style,
  context: Context,
): Item[] {
  return groupTextRuns(parent.children).flatMap((child) => {
    if (Array.isArray(child)) {
      const blocks = child.every(isBlank) ? [] : paragraphOf(child, parent, context);
      return blocks.map((block) => ({ block, inherited }));
    }
    if (context.references.isPlaced(child)) return [];
    const isContents = child.css.get('display') === 'contents';
    if (parent === container && !isContents)
      return { block: context.block(child, context, false), inherited };
    const { fontSize } = styleWithin(container, child, context.warnings);
    const own = {
      ...inherited,
      ...runStyleOf(child, context.warnings),
      fontSize,
      backgroundColor: undefined,
    };
    if (isContents) return collectItems(child, container, own, context);
    return { block: context.block(child, context, false), inherited: own };
  });
}

/** Gathers consecutive texts and line breaks, which form one item. */
function groupTextRuns(nodes: readonly StyledNode[]): (StyledElement | StyledNode[])[] {
  const parts: (StyledElement | StyledNode[])[] = [];
  for (const node of nodes) {
    const last = parts.at(-1);
    if (typeof node !== 'string' && node.name !== 'br') parts.push(node);
    else if (Array.isArray(last)) last.push(node);
    else parts.push([node]);
  }
  return parts;
}
