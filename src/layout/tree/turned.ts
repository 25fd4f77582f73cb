// Builds the boxes of `writingMode` and `Ruby`. Their layout is in `layout/turned`, which loads on demand.
import { OnDemand } from '../../pending.js';
import type { HostNode } from '../../react/host-node.js';
import type { BuilderName } from '../../react/primitive-table.js';
import type { Style } from '../../style/style.js';
import type { TextStyle } from '../../style/text-style.js';
import { type Behavior, type Box, ContainerBox } from '../box.js';
import { rubyCode } from '../text.js';
import { DEFAULT_BEHAVIOR } from './behavior.js';
import { type BuildContext, contextInside } from './build-context.js';
import { buildContainer } from './container.js';

const turning = new OnDemand(() => import('../turned/turned.js'));

type BuildContent = (node: HostNode, style: Style, behavior: Behavior, context: BuildContext) => Box;

/** Whether a box has another writing mode than the lines around it. */
export function isTurned({ text }: Style): boolean {
  return text.writingMode !== text.layoutMode;
}

const turnedTexts = new WeakMap<TextStyle, TextStyle>();

/** Returns the text style inside a turned box. Vertical text runs down the middle of its line. */
function textInside(text: TextStyle): TextStyle {
  const { writingMode, leadingDistribution } = text;
  const isCentred = leadingDistribution === 'below' && writingMode.startsWith('vertical');
  const inside = turnedTexts.get(text) ?? {
    ...text,
    layoutMode: writingMode,
    leadingDistribution: isCentred ? 'even' : leadingDistribution,
  };
  turnedTexts.set(text, inside);
  return inside;
}

/** Returns the style of the anonymous box that holds a turned box's content, and arranges it as `style` says. */
function contentStyleOf(style: Style, { styles }: BuildContext): Style {
  const plain = styles.resolve(undefined, textInside(style.text));
  const { flexDirection, flexWrap, justifyContent, alignContent, alignItems, rowGap, columnGap } = style;
  const { grid, webDisplay } = style.flow;
  return {
    ...plain,
    flexDirection,
    flexWrap,
    justifyContent,
    alignContent,
    alignItems,
    rowGap,
    columnGap,
    textIndent: style.textIndent,
    maxLines: style.maxLines,
    textOverflow: style.textOverflow,
    flow: { ...plain.flow, grid, webDisplay },
    // Being out of the flow, it gives no height or baseline to the boxes around it, whose lines run the other way.
    position: 'absolute',
  };
}

/**
 * Builds a box with a `writingMode`. The box itself is not turned, and has the element's size, borders and
 * background. `buildContent` builds the one box in it, which is laid out horizontally and painted turned.
 */
export function buildTurned(
  node: HostNode,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
  buildContent: BuildContent,
): Box {
  const inner = contentStyleOf(style, context);
  // A heading is tagged by the box that has its lines, which therefore must not count as anonymous.
  const origin = node.primitive.defaultRole === 'H' ? node.withProps(node.props, node.children) : node;
  const { orphans, widows, hyphenationCallback, hyphenationPenalty } = behavior;
  const ofText = { ...DEFAULT_BEHAVIOR, orphans, widows, hyphenationCallback, hyphenationPenalty };
  const inside = contextInside(context, inner, behavior.extras?.bookmark);
  const content = buildContent(origin, inner, ofText, { ...inside, decimalColumn: undefined });

  const box = new ContainerBox(node, style, behavior);
  const turned = { origin: node, style, content, plainStyle: context.styles.resolve(undefined, style.text) };
  box.hasText = true;
  box.hasBreak = content.hasBreak;
  box.hasStream = content.hasStream;
  box.formatting = {
    // In a browser, a turned block is as wide as its lines are together.
    shrinksToFit: style.flow.webDisplay !== undefined,
    outgrowsHeight: style.overflow !== 'hidden',
    layout: (_box, area, from, layout) => turning.get().layoutTurned(turned, area, from, layout),
    measure: (available, layout, query) => turning.get().measureTurned(turned, available, layout, query),
  };
  return box;
}

const REPLACED = new Set<BuilderName>(['image', 'canvas', 'graphic', 'field', 'square', 'button']);

/** Whether an element is a picture or a field inside a turned box. A formula is text, and turns with its line. */
export function staysUpright({ primitive, props }: HostNode, { inherited }: BuildContext): boolean {
  return (
    inherited.layoutMode !== 'horizontal-tb' && REPLACED.has(primitive.builder) && props.role !== 'Formula'
  );
}

/** Builds a picture or a field inside a turned box, wrapped in a box that turns it upright again. */
export function buildUpright(node: HostNode, context: BuildContext): Box {
  const style = context.styles.resolve(
    { writingMode: 'horizontal-tb', alignSelf: 'flex-start' },
    context.inherited,
  );
  const holder = node.generate('VIEW', {});
  return buildTurned(holder, style, DEFAULT_BEHAVIOR, context, (origin, inner, behavior, inside) =>
    buildContainer(origin, [node], inner, behavior, inside, false),
  );
}

/** Builds a base text with its annotation. `Ruby` gives the element one `Text` for each. */
export function buildRuby(node: HostNode, style: Style, behavior: Behavior, context: BuildContext): Box {
  const inside = contextInside(context, style);
  const box = buildContainer(node, node.children, style, { ...behavior, wrap: false }, inside, false);
  box.formatting = {
    clonesEdges: true,
    shrinksToFit: true,
    layout: (_box, area, _from, layout) => rubyCode.get().layoutRuby(box, area, layout),
    measure: (available, layout) => rubyCode.get().measureRuby(box, available, layout),
  };
  return box;
}
