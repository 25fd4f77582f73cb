import type { Origin } from '../../errors.js';
import type { HostNode } from '../../react/host-node.js';
import { isShown, isTextNode, type Node } from '../../react/node.js';
import { describeValue } from '../../style/resolver.js';
import type { Style } from '../../style/style.js';
import { type Behavior, type Box, ContainerBox } from '../box.js';
import { isRow } from '../sizing.js';
import { DEFAULT_BEHAVIOR } from './behavior.js';
import type { BuildContext } from './build-context.js';
import { buildText } from './text.js';

const INLINE_TYPES = new Set(['TEXT_INSTANCE', 'PAGE_NUMBER', 'TOTAL_PAGES']);

/**
 * A box around the boxes of `nodes`. `context` is the one inside it.
 * With `takesText`, bare text becomes a paragraph; without, it is left out with a warning.
 */
export function buildContainer(
  origin: Origin,
  nodes: readonly Node[],
  style: Style,
  behavior: Behavior,
  context: BuildContext,
  takesText: boolean,
): ContainerBox {
  const children: Box[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    let child: Box | undefined;
    if (takesText && INLINE_TYPES.has(node.type)) {
      const start = index;
      while (INLINE_TYPES.has(nodes[index + 1]?.type)) index++;
      const plain = context.styles.resolve(undefined, context.inherited);
      child = buildText(origin, nodes.slice(start, index + 1), plain, DEFAULT_BEHAVIOR, context);
    } else if (isTextNode(node)) {
      warnOfStrayText(node.value, origin, context);
    } else if (isShown(node)) {
      child = context.build(node as HostNode, context);
    }
    if (child) children.push(child);
  }
  return adopt(new ContainerBox(origin, style, behavior), children);
}

export function warnOfStrayText(
  text: string,
  origin: Origin | undefined,
  { resources }: Pick<BuildContext, 'resources'>,
): void {
  if (text.trim() === '') return;
  const message = `The text ${describeValue(text)} is not inside a <Text>, and is left out. Wrap it in one.`;
  resources.warn('stray-text', message, origin);
}

/** Sorts children by the way that they are laid out. */
export function adopt(box: ContainerBox, children: Box[]): ContainerBox {
  const { style } = box;
  const isReversed = style.flexDirection === 'column-reverse';
  if (isReversed) children.reverse();
  let isAllInFlow = true;
  const positioned: Box[] = [];
  for (let order = 0; order < children.length; order++) {
    const child = children[order];
    child.order = order;
    if (child.kind === 'container' && child.style.position === 'static')
      positioned.push(...hoistPositioned(child));
    if (child.style.position === 'absolute') {
      positioned.push(child);
      isAllInFlow = false;
      continue;
    }
    if (child.hasText) box.hasText = true;
    if (child.behavior.fixed) isAllInFlow = false;
    else if (child.hasBreak || child.behavior.breakBefore) box.hasBreak = true;
  }
  if (positioned.length > 0) box.positioned = positioned;
  if (isAllInFlow) {
    box.children = children;
    return box;
  }
  const inFlow = children.filter((child) => child.style.position !== 'absolute');
  // A row repeats its fixed cells in their places.
  box.repeated = isRow(style) ? [] : inFlow.filter((child) => child.behavior.fixed);
  box.children = isRow(style) ? inFlow : inFlow.filter((child) => !child.behavior.fixed);
  return box;
}

/** A static box is no containing block, so the boxes in it that have offsets go to its parent. */
function hoistPositioned(from: ContainerBox): Box[] {
  const hoisted = from.positioned.filter((child) => child.style.inset);
  for (const child of hoisted) child.order = from.order + 0.5;
  from.positioned = from.positioned.filter((child) => !child.style.inset);
  return hoisted;
}
