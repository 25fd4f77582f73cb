import type { HostNode, TreeNode } from '../../react/host-node.js';
import { isShown, isTextNode } from '../../react/node.js';
import { flattenStyle } from '../../style/flatten.js';
import type { Style } from '../../style/style.js';
import { isRow } from '../sizing.js';

/**
 * Returns an element with the margins that its `data-distance` prop asks for, as a chart's does. It
 * gets one only on a side where it has a neighbour, so it still fills a cell or a panel of its own. Nothing is
 * added if the parent has a gap, and the element's own margins win.
 */
export function withDistance(node: HostNode, siblings: readonly TreeNode[], parent: Style): HostNode {
  const { 'data-distance': distance, style } = node.props;
  const isAcross = isRow(parent);
  const gap = isAcross ? parent.columnGap : parent.rowGap;
  if (gap || parent.flow.grid || flattenStyle(style).position === 'absolute') return node;

  const marginTowards = (sibling: TreeNode | undefined): unknown => {
    if (!sibling || isTextNode(sibling) || !isShown(sibling) || sibling.type === 'CAPTION') return 0;
    // Boxes in a row often share its whole width, so only text is kept away there.
    return !isAcross || sibling.primitive.text === 'paragraph' ? distance : 0;
  };
  // A `Stream` is built in batches, so an item's neighbour may be in another batch.
  const beyond =
    siblings === node.container.children && node.container.owner?.type === 'STREAM' ? node : undefined;
  const index = siblings.indexOf(node);
  const sides = [marginTowards(siblings[index - 1] ?? beyond), marginTowards(siblings[index + 1] ?? beyond)];
  const isReversed =
    parent.flexDirection.endsWith('reverse') !== (isAcross && parent.text.direction === 'rtl');
  const [first, second] = isReversed ? sides.toReversed() : sides;
  const margins = isAcross
    ? { marginLeft: first, marginRight: second }
    : { marginTop: first, marginBottom: second };
  return node.withProps({ ...node.props, style: [margins, style] }, node.children);
}
