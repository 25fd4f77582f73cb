import { limitExceeded } from '../../limits.js';
import { primitiveName } from '../../react/fiber.js';
import { type HostNode, isPageDependent } from '../../react/host-node.js';
import { misplaced } from '../../react/nesting.js';
import { isTextNode, type Node } from '../../react/node.js';
import { Slot } from '../../react/slot.js';
import type { Style } from '../../style/style.js';
import { type Behavior, type Box, ContainerBox, DynamicBox } from '../box.js';
import { behaviorOf, DEFAULT_BEHAVIOR } from './behavior.js';
import { type BuildContext, contextInside, styleOf } from './build-context.js';
import { buildContainer } from './container.js';
import { SlotBuilder } from './dynamic.js';
import { buildGraphic, buildImage } from './replaced.js';
import { buildText } from './text.js';

const SHAPES = new Set(['G', 'PATH', 'RECT', 'LINE', 'CIRCLE', 'ELLIPSE', 'ARC', 'POLYGON', 'POLYLINE']);

/** Turns an element that stands among boxes into one. */
export function buildElement(node: HostNode, context: BuildContext): Box | undefined {
  const { limits } = context.resources;
  if (context.depth > limits.depth) throw limitExceeded(limits, 'depth', 'Elements are nested deeper', node);
  const style = boxStyleOf(node, context);
  if (style.display === 'none') return undefined;
  const behavior = behaviorOf(node, context);

  switch (node.type) {
    case 'VIEW':
    case 'TEXT':
    case 'LINK':
    case 'IMAGE_BACKGROUND':
    case 'FIELD_SET':
      return buildParent(node, style, behavior, context);
    case 'IMAGE':
      return buildImage(node, style, behavior, context);
    case 'SVG':
    case 'CANVAS':
      return buildGraphic(node, style, behavior, context);
    case 'PAGE_NUMBER':
    case 'TOTAL_PAGES':
      return buildText(
        node,
        [node.withProps({ ...node.props, style: undefined })],
        style,
        behavior,
        contextInside(context, style),
      );
    case 'NOTE':
    case 'PAGE_CONTENT':
      return new ContainerBox(node, style, { ...behavior, wrap: false });
    case 'TEXT_INPUT':
    case 'CHECKBOX':
    case 'SELECT':
    case 'LIST':
      context.resources.warn(
        'unsupported',
        `Form fields are not supported, so <${primitiveName(node.type)}> is an empty box.`,
        node,
      );
      return new ContainerBox(node, style, behavior);
    default:
      if (SHAPES.has(node.type)) return buildGraphic(node, style, behavior, context);
      throw misplaced(node);
  }
}

function boxStyleOf(node: HostNode, context: BuildContext): Style {
  const { width, height, style } = node.props;
  const { styles, inherited } = context;
  // The attributes of an `Svg` size its box, and a shape that stands alone keeps its own bounds.
  if (node.type === 'SVG') return styles.resolve([{ width, height }, style], inherited, node);
  if (SHAPES.has(node.type)) return styles.resolve([{ alignSelf: 'flex-start' }, style], inherited, node);
  return styleOf(node, context);
}

/** An element with children, which may depend on the page. */
export function buildParent(node: HostNode, style: Style, behavior: Behavior, context: BuildContext): Box {
  const inside = contextInside(context, style, behavior.extras?.bookmark);
  if (!isPageDependent(node.type, node.props)) return buildFrom(node, node.children, style, behavior, inside);

  const builder = new SlotBuilder(new Slot(node), (nodes) => buildFrom(node, nodes, style, behavior, inside));
  return new DynamicBox(node, style, behavior, {
    followsPage: false,
    resolve(page, width, height) {
      const { value, traits } = builder.resolve(page, width, height);
      return { box: value, traits };
    },
  });
}

function buildFrom(
  node: HostNode,
  nodes: readonly Node[],
  style: Style,
  behavior: Behavior,
  inside: BuildContext,
): Box {
  const { type, props } = node;
  if (type === 'TEXT' || (type === 'LINK' && nodes.some(isTextNode))) {
    return buildText(node, nodes, style, behavior, inside);
  }
  const takesText = type === 'HEADER' || type === 'FOOTER' || props.render !== undefined;
  const box = buildContainer(node, nodes, style, behavior, inside, takesText);
  if (type === 'IMAGE_BACKGROUND') {
    const imageStyle = inside.styles.resolve([props.style, props.imageStyle], inside.inherited, node);
    box.backdrop = buildImage(node, imageStyle, DEFAULT_BEHAVIOR, inside);
  }
  return box;
}
