import type { HostNode, TreeNode } from '../../react/host-node.js';
import { isTextNode } from '../../react/node.js';
import type { Style } from '../../style/style.js';
import type { Behavior, Box } from '../box.js';
import { CaptionedColumn } from '../captioned.js';
import { type BuildContext, contextInside, styleOf } from './build-context.js';
import { buildContainer } from './container.js';
import { makeGrid } from './grid.js';

const CENTRING = { style: { alignItems: 'center' } };

/** Builds a `Figure`. Content with a size of its own is centred, and any other fills the width. */
export function buildFigure(node: HostNode, style: Style, behavior: Behavior, context: BuildContext): Box {
  const inside = contextInside(context, style, behavior.extras?.bookmark);
  const isStretching = style.flexDirection === 'column' && style.alignItems === 'stretch';
  const children = node.children.map((child) =>
    isStretching && hasOwnWidth(child, inside) ? node.generate('VIEW', CENTRING, [child]) : child,
  );
  const box = buildContainer(node, children, style, behavior, inside, 'mixed');
  if (style.flow.grid) makeGrid(box, inside);
  else if (style.flexDirection === 'column' && !box.hasStream) box.formatting = new CaptionedColumn(box);
  return box;
}

function hasOwnWidth(node: TreeNode, context: BuildContext): boolean {
  if (isTextNode(node)) return false;
  const { width, height, position } = styleOf(node, context);
  const isPicture = node.primitive.defaultRole === 'Figure';
  return position !== 'absolute' && (width !== undefined || (isPicture && height !== undefined));
}
