import { OnDemand } from '../../pending.js';
import { primitiveName } from '../../react/fiber.js';
import { type HostNode, isPageDependent, misplaced, type TreeNode } from '../../react/host-node.js';
import { isShown, isTextNode } from '../../react/node.js';
import type { BuilderName } from '../../react/primitive-table.js';
import { Slot } from '../../react/slot.js';
import type { Style } from '../../style/style.js';
import type { Warning } from '../../warnings.js';
import { fieldGroupOf } from '../annotation.js';
import { type Behavior, type Box, ContainerBox, DynamicBox } from '../box.js';
import { LeaderRow } from '../leader.js';
import { clearanceInside, clearanceOf } from '../overhang.js';
import { behaviorOf, DEFAULT_BEHAVIOR, withBreaks } from './behavior.js';
import { type BuildContext, checkDepth, contextInCell, contextInside, styleOf } from './build-context.js';
import { buildColumns, buildContainer, isAllText, type TextHandling, warnOfStrayText } from './container.js';
import { buildButton, buildControl, buildSquare } from './control.js';
import { isPostponed, postponedContent, SlotBuilder } from './dynamic.js';
import { buildFigure } from './figure.js';
import { placeFigure } from './floating.js';
import { makeGrid } from './grid.js';
import { headingBehavior, withHeadingNumber } from './heading.js';
import { addBackdrop, buildGraphic, buildImage } from './replaced.js';
import { alignedAsWhole } from './table-styles.js';
import { buildAnonymousText, buildPlainText, buildText, staysPlain } from './text.js';
import { buildRuby, buildTurned, buildUpright, isTurned, staysUpright } from './turned.js';

const tableCode = new OnDemand(() => import('./table.js'));

/** Returns `undefined` for an element that leaves no box. */
type Builder = (node: HostNode, style: Style, behavior: Behavior, context: BuildContext) => Box | undefined;

/** Each row of the table of primitives names one of these builders. */
const BUILDERS: Record<BuilderName, Builder> = {
  parent: buildParent,
  heading: (node, style, behavior, context) => buildParent(withHeadingNumber(node), style, behavior, context),
  figure(node, style, behavior, context) {
    const figure = buildFigure(node, style, behavior, { ...context, figureHost: undefined });
    return placeFigure(node, figure, context);
  },
  table: (node, style, behavior, context) => tableCode.get().buildTable(node, style, behavior, context),
  columns: buildColumns,
  ruby: buildRuby,
  image: childless(buildImage),
  canvas: childless(buildGraphic),
  graphic: buildGraphic,
  field: childless((node, style, behavior) => buildControl(node, style, behavior)),
  square: childless(buildSquare),
  button: buildButton,
  empty: (node, style, behavior) => new ContainerBox(node, style, { ...behavior, wrap: false }),
  fieldGroup(node, style, behavior, context) {
    const fieldGroup = fieldGroupOf(node, context.fieldGroup);
    return buildParent(node, style, behavior, { ...context, fieldGroup });
  },
  span: (node, _style, _behavior, context) => buildAnonymousText(node, [node], context),
  pageNumber(node, style, behavior, context) {
    const { scope, to } = node.props;
    // The link of a `PageRef` belongs to its text, and not to the whole box.
    const own = behavior.extras ? { ...behavior, extras: { ...behavior.extras, link: undefined } } : behavior;
    return buildText(node, [node.withProps({ scope, to })], style, own, contextInside(context, style));
  },
  warning(node, _style, _behavior, { resources }) {
    const { code, message } = node.props as unknown as Warning;
    resources.warn(code, message, node);
    return undefined;
  },
  misplaced(node) {
    throw misplaced(node);
  },
};

/** Builds the box of an element that stands among boxes. Returns `undefined` if the element leaves none. */
export function buildElement(node: HostNode, context: BuildContext): Box | undefined {
  checkDepth(node, context.depth, context.resources);
  const style = styleOf(node, context);
  if (style.display === 'none') return undefined;
  const { builder, defaultRole } = node.primitive;
  if (staysUpright(node, context)) return buildUpright(node, context);
  const behavior = defaultRole === 'H' ? headingBehavior(node, context) : behaviorOf(node, context);
  // A box that is repeated would send its figures off on every page.
  const around = behavior.fixed ? { ...context, figureHost: undefined } : context;
  return BUILDERS[builder](node, style, withBreaks(behavior, style), around);
}

/** Wraps the builder of an element that takes no children, so that children are reported and not lost. */
function childless(build: Builder): Builder {
  return (node, style, behavior, context) => {
    for (const child of node.children.filter(isShown)) {
      if (isTextNode(child)) warnOfStrayText(child.value, node, context);
      else throw misplaced(child, `<${primitiveName(node.type)}> has no children: put it beside it.`);
    }
    return build(node, style, behavior, context);
  };
}

/**
 * Builds an element that has children, such as a `View`, a `Text` or a table cell. The children may depend on the
 * page.
 */
export function buildParent(node: HostNode, style: Style, behavior: Behavior, context: BuildContext): Box {
  if (isTurned(style)) return buildTurned(node, style, behavior, context, buildParent);
  const { primitive, loneText } = node;
  const isCell = primitive.part === 'cell';
  const isParagraph = primitive.text === 'paragraph' || (isCell && alignsAsText(style));
  if (loneText && isParagraph && staysPlain(loneText, context)) {
    const clearance = isCell ? clearanceOf(style, true) : clearanceInside(context.clearance, style);
    return buildPlainText(node, loneText, style, behavior, context, clearance);
  }
  const isBareCell = isCell && behavior === DEFAULT_BEHAVIOR && node.props.rowSpan === undefined;
  if (loneText && isBareCell && staysPlain(loneText, context)) {
    const whole = alignedAsWhole(style);
    if (whole) return buildParent(node, whole, behavior, context);
  }

  const inside = (isCell ? contextInCell : contextInside)(context, style, behavior.extras?.bookmark);
  if (isPageDependent(node.primitive, node.props) || isPostponed(context))
    return buildLater(node, style, behavior, inside);
  return buildFrom(node, node.children, style, behavior, inside);
}

/**
 * Builds a box whose children are built only when layout reaches it, because they depend on the page or lie very
 * deep.
 */
function buildLater(node: HostNode, style: Style, behavior: Behavior, inside: BuildContext): Box {
  const build = (nodes: readonly TreeNode[]): Box => buildFrom(node, nodes, style, behavior, inside);
  const content = isPageDependent(node.primitive, node.props)
    ? new SlotBuilder(new Slot(node), build, style.text).asContent(false)
    : postponedContent(() => build(node.children));
  const box = new DynamicBox(node, style, behavior, content);
  box.isParagraph = node.type === 'TEXT';
  return box;
}

function buildFrom(
  node: HostNode,
  nodes: readonly TreeNode[],
  style: Style,
  behavior: Behavior,
  inside: BuildContext,
): Box {
  const { type, primitive, props } = node;
  const isText = primitive.text === 'paragraph' || (primitive.inText === 'span' && nodes.some(isTextNode));
  if (isText || (primitive.part === 'cell' && alignsAsText(style) && isAllText(nodes))) {
    return buildText(node, nodes, style, behavior, inside);
  }
  const box = buildContainer(node, nodes, style, behavior, inside, textHandlingOf(node));
  if (style.flow.grid) makeGrid(box, inside);
  if (props['data-leader']) box.formatting = new LeaderRow(box);
  if (type === 'IMAGE_BACKGROUND') {
    const imageStyle = inside.styles.resolve([props.style, props.imageStyle], inside.inherited, node);
    addBackdrop(box, node, imageStyle, inside);
  }
  return box;
}

/**
 * Whether a cell's style lets the cell be a paragraph itself, with no container around its text. That needs the
 * text to start at the top and fill the width.
 */
function alignsAsText({ justifyContent, alignItems, alignSelf, isDecorated }: Style): boolean {
  // Text that is aligned on the row's baseline moves down, while the cell's background must still start at the
  // top.
  if (alignSelf === 'baseline' && isDecorated) return false;
  return justifyContent === 'flex-start' && alignItems === 'stretch';
}

function textHandlingOf({ primitive: { text }, props }: HostNode): TextHandling {
  if (text === 'mixed' || text === 'bare') return text;
  return props.render !== undefined && 'bare';
}
