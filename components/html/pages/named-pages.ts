// The `page` property puts an element on pages of a certain name, with a page break wherever that name changes.
// Each run of pages with one name becomes a `Page`, so the tree is cut there, and the elements around the cut are
// repeated on both sides of it.
import { isBlank } from '../dom.js';
import { KEPT } from '../packing.js';
import { isOutOfFlow, type StyledElement, type StyledNode } from '../styled-tree.js';
import { withCss } from './paged-content.js';

export interface Run<Node = StyledElement> {
  /** The name of the pages, or `''`. It is `undefined` for content that shows nothing, and goes with any name. */
  name: string | undefined;
  readonly content: Node;
}

/** Cuts an element wherever the name of its pages changes. `outerName` is the name that its parent is on. */
export function splitByPageName(element: StyledElement, outerName = ''): Run[] {
  const own = element.css.get('page');
  const name = own === undefined || own === 'auto' ? outerName : own;
  if (!stacksBlocks(element)) return [{ name, content: element }];

  const runs: Run<StyledNode[]>[] = [{ name: undefined, content: [] }];
  for (const child of element.children) {
    for (const part of partsOf(child, name)) {
      const last = runs[runs.length - 1];
      last.name ??= part.name;
      if (part.name === undefined || part.name === last.name) last.content.push(part.content);
      else runs.push({ name: part.name, content: [...takeTrailingPlaceholders(last.content), part.content] });
    }
  }
  if (runs.length === 1) return [{ name: runs[0].name ?? name, content: element }];
  return runs.map((run, index) => ({
    name: run.name,
    content: sliceOf(element, run.content, index > 0, index < runs.length - 1),
  }));
}

function partsOf(node: StyledNode, name: string): Run<StyledNode>[] {
  if (showsNothing(node) || (typeof node !== 'string' && isOutOfFlow(node)))
    return [{ name: undefined, content: node }];
  return typeof node !== 'string' && node.isBlock ? splitByPageName(node, name) : [{ name, content: node }];
}

/** Whether a node is white space, or the empty element that a running element has left behind. */
function showsNothing(node: StyledNode): boolean {
  if (typeof node === 'string') return isBlank(node);
  return node.name === '' && node.css.size === 0 && node.children.every(isBlank);
}

/** Removes and returns the placeholders of running elements at the end of a run. They belong to the next pages. */
function takeTrailingPlaceholders(nodes: StyledNode[]): StyledNode[] {
  return nodes.splice(nodes.findLastIndex((node) => !showsNothing(node)) + 1);
}

function stacksBlocks({ display, css, packedAt }: StyledElement): boolean {
  const isColumn = display === 'flex' && css.get('flex-direction') === 'column';
  const isStack = isColumn || /^(?:block|flow-root|inline|list-item)$/.test(display);
  const hasColumns = css.has('column-count') || css.has('column-width');
  const hasChildrenInMemory = packedAt === undefined || packedAt === KEPT;
  return isStack && !hasColumns && hasChildrenInMemory;
}

/** Returns one part of an element. Where it is cut, it has no margin, border or padding. */
function sliceOf(
  element: StyledElement,
  children: StyledNode[],
  isCutAbove: boolean,
  isCutBelow: boolean,
): StyledElement {
  const sides = [...(isCutAbove ? ['top'] : []), ...(isCutBelow ? ['bottom'] : [])];
  const dropped = sides.flatMap((side) => [`margin-${side}`, `padding-${side}`, `border-${side}-style`]);
  const changes = Object.fromEntries([...dropped, 'height', 'min-height'].map((name) => [name, undefined]));
  const slice = { ...withCss(element, changes), children };
  // The element's id and marks are kept under its serial number, and belong to its first part.
  return isCutAbove ? { ...slice, serial: 0, marker: undefined } : slice;
}
