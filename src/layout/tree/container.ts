import { lazyPattern } from '../../lazy-pattern.js';
import type { Origin } from '../../errors.js';
import { OnDemand } from '../../pending.js';
import { type HostNode, misplaced, type TreeNode } from '../../react/host-node.js';
import { isShown, isTextNode } from '../../react/node.js';
import { MAX_TRACKS } from '../../style/grid.js';
import { parseNumber, resolveLength } from '../../style/length.js';
import { describeValue } from '../../style/resolver.js';
import type { Style } from '../../style/style.js';
import { type Behavior, type Box, ContainerBox } from '../box.js';
import { type Part, Producer } from '../lazy-sequence.js';
import { adopt, adoptStreamed } from './adopt.js';
import { type BuildContext, contextInside } from './build-context.js';
import { withDistance } from './distance.js';
import { invalidProp } from './page-setup.js';
import { buildAnonymousText } from './text.js';

const columnsCode = new OnDemand(() => import('../multicol.js'));

/** Whether a node is text that no `Text` holds: a string, or generated text such as a `PageNumber`. */
function isBareText(node: TreeNode): boolean {
  return isTextNode(node) || node.primitive.inText === 'generated';
}

function isInline(node: TreeNode): boolean {
  return isTextNode(node) || node.primitive.inText !== undefined;
}

/**
 * How a container treats text that is not inside a `Text`. With `false` it warns, with `bare` it makes a paragraph
 * of the text, and with `mixed` that paragraph also takes in the `Text`s and `Link`s next to the text.
 */
export type TextHandling = false | 'bare' | 'mixed';

function hasBareText(nodes: readonly TreeNode[]): boolean {
  return nodes.some((node) => (isTextNode(node) ? node.value !== '' : isBareText(node)));
}

/** Whether `nodes` are all inline and include bare text, so that they form a single paragraph in a table cell. */
export function isAllText(nodes: readonly TreeNode[]): boolean {
  if (nodes.length === 1 && isTextNode(nodes[0])) return nodes[0].value !== '';
  return hasBareText(nodes) && nodes.every(isInline);
}

/** Builds a container whose children are the boxes of `nodes`. `context` is the context inside the container. */
export function buildContainer(
  origin: Origin,
  nodes: readonly TreeNode[],
  style: Style,
  behavior: Behavior,
  context: BuildContext,
  text: TextHandling,
): ContainerBox {
  const box = new ContainerBox(origin, style, behavior);
  const { slices } = context.resources;
  const parts =
    slices.isSlicing(origin) && !text
      ? slices.build(origin, nodes, (some) => buildChildren(origin, some, style, context, text, nodes))
      : buildChildren(origin, nodes, style, context, text);
  let hasOrder = false;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part instanceof Producer) return adoptStreamed(box, parts, context);
    hasOrder ||= part.style.flow.order !== 0;
  }
  const boxes = parts as Box[];
  // The sort is stable, so boxes with the same `order` keep their places.
  if (hasOrder) boxes.sort((a, b) => a.style.flow.order - b.style.flow.order);
  return adopt(box, boxes);
}

/** `siblings` are all the children of the parent, if `nodes` are only a slice of them. */
function buildChildren(
  origin: Origin,
  nodes: readonly TreeNode[],
  style: Style,
  context: BuildContext,
  text: TextHandling,
  siblings = nodes,
): Part<Box>[] {
  const children: Part<Box>[] = [];
  const joinsParagraph = text === 'mixed' && hasBareText(nodes) ? isInline : isBareText;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    let child: Part<Box> | undefined;
    if (text && joinsParagraph(node)) {
      const start = index;
      while (nodes[index + 1] && joinsParagraph(nodes[index + 1])) index++;
      child = buildAnonymousText(origin, nodes.slice(start, index + 1), context);
    } else if (isTextNode(node)) {
      const start = index;
      while (nodes[index + 1] && isTextNode(nodes[index + 1])) index++;
      child = buildStrayText(origin, nodes.slice(start, index + 1), context);
    } else if (node.type === 'STREAM' && isShown(node)) {
      if (style.flexDirection === 'column-reverse') throw misplaced(node);
      child = context.resources.streams.open(node, (items) =>
        buildChildren(node, items, style, context, text),
      );
    } else if (isShown(node)) {
      const keepsDistance = node.props['data-distance'] !== undefined;
      child = context.builders.element(keepsDistance ? withDistance(node, siblings, style) : node, context);
    }
    if (child) children.push(child);
  }
  return children;
}

/**
 * Matches text that is surely a slip in the JSX: the 0 or NaN that `count && <View />` leaves, a comment without
 * braces, or punctuation alone.
 */
const DEBRIS = lazyPattern(String.raw`^\s*(?:(?:0|NaN)\s*$|\/[/*]|[^\p{L}\p{N}\p{So}]*$)`);

/** Warns of text that is not inside a `Text`, and builds a paragraph of it unless it is only a slip in the JSX. */
function buildStrayText(origin: Origin, nodes: readonly TreeNode[], context: BuildContext): Box | undefined {
  const texts = nodes.filter(isShown).filter(isTextNode);
  const text = texts.map(({ value }) => value).join('');
  if (DEBRIS().test(text) || texts.every(({ value }) => DEBRIS().test(value))) {
    warnOfStrayText(text, origin, context);
    return undefined;
  }
  const message = `The text ${describeValue(text)} is not inside a <Text>, and is printed as a paragraph of its own. Wrap it in one.`;
  context.resources.warn('stray-text', message, origin);
  return buildAnonymousText(origin, texts, context);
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

const DEFAULT_RULE = '0.5 solid #b0b5bb';

export function buildColumns(node: HostNode, style: Style, behavior: Behavior, context: BuildContext): Box {
  const { count: given = 2, balance, rule } = node.props;
  const count = parseNumber(given) ?? 0;
  if (!Number.isInteger(count) || count < 1 || count > MAX_TRACKS)
    throw invalidProp('count', given, `a whole number from 1 to ${MAX_TRACKS}`, node);
  const inside = { ...contextInside(context, style, behavior.extras?.bookmark), figureHost: node };
  const box = buildContainer(node, node.children, style, behavior, inside, false);
  const borderLeft = rule === true ? DEFAULT_RULE : rule;
  const border = context.styles.resolve({ borderLeft }, style.text, node).border.left;
  box.formatting = new (columnsCode.get().Multicol)({
    count,
    leastWidth: parseNumber(node.props['data-column-width']),
    gap: resolveLength(style.columnGap, context.styles.units.pageWidth),
    fontSize: style.text.fontSize,
    isBalanced: Boolean(balance),
    rule: border.width > 0 ? border : undefined,
  });
  return box;
}
