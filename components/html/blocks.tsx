import { Columns, Heading, Link, type Style, Text, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { toStyleValue } from '../../src/css/lengths.js';
import { blockStyleOf } from './block-style.js';
import { type CommonProps, type Context, commonProps, PLAIN_LINK } from './context.js';
import { integerOf } from './counters.js';
import { isBlank, textOf } from './dom.js';
import {
  type Block,
  edgeAt,
  type End,
  type Flow,
  asChildren,
  fragmentOf,
  join,
  NO_EDGE,
  type Placement,
  stack,
} from './flow.js';
import { fitsInLine, linesOf } from './lines.js';
import { listItemOf, listPaddingOf } from './lists.js';
import { packedBlocksOf } from './long-sources.js';
import { indentOf, isLineOfBoxes, lineProps, paragraphOf } from './paragraphs.js';
import { childrenOrAlt, pictureOf } from './pictures.js';
import { headingLevelOf, isOutOfFlow, type StyledElement, type StyledNode } from './styled-tree.js';
import { isTable, tableOf } from './tables.js';
import { edgeOf, toStyle } from './to-style.js';

type BoxProps = CommonProps & Placement['props'] & { wrap?: boolean };
type Draw = (style: Style, props: BoxProps) => ReactElement | undefined;

const HOLDS_RUNS = /^(?:p|pre|h[1-6])$/;
/** Resets the default style of a `Heading`, so that only the CSS decides how it looks. */
const PLAIN_HEADING: Style = { fontSize: '1em', fontWeight: 'inherit', marginTop: 0, marginBottom: 0 };
const SOLID: Flow = { top: NO_EDGE, bottom: NO_EDGE, isEmpty: false, content: undefined };

/**
 * Returns the blocks inside a container: its block children, and a paragraph for each run of inline content
 * between them.
 */
export function blocksOf(nodes: readonly StyledNode[], parent: StyledElement, context: Context): Block[] {
  const blocks: Block[] = [];
  let run: StyledNode[] = [];
  const endRun = (): void => {
    if (run.length > 0) for (const block of paragraphOf(run, parent, context)) blocks.push(block);
    run = [];
  };
  for (const node of nodes) {
    if (typeof node === 'string' || !node.isBlock) {
      run.push(node);
    } else if (node.packedAt !== undefined) {
      const packed = packedBlocksOf(node, context);
      if (packed.length > 0) endRun();
      blocks.push(...packed);
    } else if (!context.references.isPlaced(node)) {
      endRun();
      blocks.push(blockOf(node, context));
    }
  }
  endRun();
  return blocks;
}

export function blockOf(element: StyledElement, context: Context, isInFlow = true): Block {
  const picture = context.components.has(element.name) ? undefined : pictureOf(element, context);
  const isUnread = element.name === 'img' && !picture;
  let style =
    picture || isUnread ? toStyle(element, context.warnings) : blockStyleOf(element, context, isInFlow);
  if (isUnread) style = { ...style, height: undefined, width: undefined };
  const [flow, draw] = picture ? [SOLID, picture] : contentOf(element, style, isInFlow, context);

  const props: BoxProps = commonProps(element, context);
  if (element.css.get('break-inside')?.startsWith('avoid')) props.wrap = false;
  const isEmpty = flow.isEmpty && !takesSpace(element, style);
  return {
    top: join(edgeAt('top', element), flow.top),
    bottom: join(edgeAt('bottom', element), flow.bottom),
    fontSize: element.fonts.em,
    kind: isOutOfFlow(element) ? 'apart' : isEmpty ? 'empty' : 'solid',
    render(placement) {
      if (isEmpty && isInFlow && flow.content === undefined && !props.id && !style.clear) return undefined;
      return draw(withMargins(style, placement?.margins), Object.assign({}, props, placement?.props));
    },
  };
}

/** Returns a copy of `style` with those of `margins` that are set. */
function withMargins(style: Readonly<Style>, margins: Style | undefined): Style {
  // V8 would make a hidden class for each spread copy that gains a key, and those pile up in a long source.
  const merged: Record<string, unknown> = Object.assign({}, style);
  for (const property in margins) {
    const value = margins[property as keyof Style];
    if (value !== undefined) merged[property] = value;
  }
  return merged as Style;
}

function takesSpace(element: StyledElement, { height, minHeight, aspectRatio }: Style): boolean {
  const hasEdges = edgeOf(element, 'top').points + edgeOf(element, 'bottom').points > 0;
  return hasEdges || Boolean(height ?? minHeight ?? aspectRatio);
}

function contentOf(element: StyledElement, style: Style, isInFlow: boolean, context: Context): [Flow, Draw] {
  const { name, display, css } = element;
  const Component = context.components.get(name);
  if (Component) {
    const children = HOLDS_RUNS.test(name)
      ? linesOf(element.children, element, context).content
      : stack(blocksOf(element.children, element, context), 'trims').content;
    const given = { attributes: element.attributes, text: textOf(element), children: asChildren(children) };
    const draw: Draw = (own, { id, ...props }) => {
      const box = <Component {...given} style={own} id={id} />;
      const needsBox = Object.keys(props).some((prop) => prop !== 'role');
      return needsBox ? <View {...props}>{box}</View> : box;
    };
    return [SOLID, draw];
  }
  if (isTable(element)) return [SOLID, tableOf(element, context)];
  if (/flex|grid/.test(display)) {
    const items = itemsOf(element, context);
    return [SOLID, (own, props) => boxOf(element, own, props, items, context)];
  }

  const children = childrenOrAlt(element);
  const columnCount = integerOf(css.get('column-count')) ?? 1;
  const isParagraph = !children.some(holdsBoxes) && columnCount < 2 && display !== 'list-item';
  if (
    isParagraph &&
    !isLineOfBoxes(children, context) &&
    !/^(?:a|ul|ol|blockquote|section|article)$/.test(name)
  ) {
    const { content, isEmpty, ids } = linesOf(children, element, context);
    if (!isEmpty) return [SOLID, (own, props) => textOfBlock(element, own, props, content)];
    if (ids.length === 0) return [{ ...SOLID, isEmpty }, (own, props) => <View {...props} style={own} />];
  }

  const isSealed = !isInFlow || columnCount > 1 || display === 'flow-root' || style.overflow === 'hidden';
  const endAt = (side: 'top' | 'bottom'): End => {
    if (isSealed || edgeOf(element, side).points > 0) return 'trims';
    return side === 'bottom' && style.minHeight !== undefined ? 'keeps' : 'passes';
  };
  const flow = stack(blocksOf(children, element, context), endAt('top'), endAt('bottom'));
  if (display === 'list-item')
    return [{ ...flow, isEmpty: false }, listItemOf(element, flow.content, context)];
  const content = columnCount > 1 ? columnsOf(element, columnCount, flow.content) : flow.content;
  return [
    flow,
    (own, props) => boxOf(element, { ...own, ...listPaddingOf(element) }, props, content, context),
  ];
}

/** Whether a node is or contains a block or a float, which a `Text` cannot hold. */
function holdsBoxes(node: StyledNode): boolean {
  if (typeof node === 'string') return false;
  if (node.isBlock || isOutOfFlow(node)) return true;
  return node.display === 'inline' && node.name !== 'svg' && node.children.some(holdsBoxes);
}

function textOfBlock(
  element: StyledElement,
  style: Style,
  props: BoxProps,
  content: ReactNode,
): ReactElement {
  const level = headingLevelOf(element);
  // The spreads come last for the reason given in `withMargins`.
  return level ? (
    <Heading level={level} style={[PLAIN_HEADING, style]} {...props}>
      {content}
    </Heading>
  ) : (
    <Text style={[indentOf(element), style]} {...props} {...lineProps(element)}>
      {content}
    </Text>
  );
}

function boxOf(
  element: StyledElement,
  style: Style,
  props: BoxProps,
  content: ReactNode,
  context: Context,
): ReactElement {
  const src = context.references.destinationOf(element);
  if (src) {
    return (
      <Link {...props} src={src} style={[PLAIN_LINK, style]}>
        {content}
      </Link>
    );
  }
  const level = headingLevelOf(element);
  if (level && textOf(element).trim() !== '' && fitsInLine(element)) {
    return (
      <Heading {...props} level={level} style={PLAIN_HEADING}>
        <View style={[{ width: '100%' }, style]}>{content}</View>
      </Heading>
    );
  }
  return (
    <View style={style} {...props}>
      {content}
    </View>
  );
}

/**
 * Renders the items of a flex or grid container. Every child element is an item, and so is each run of text.
 */
function itemsOf(container: StyledElement, context: Context): ReactNode {
  const items = container.children.flatMap((child) => {
    if (typeof child !== 'string') {
      return child.name === 'br' || context.references.isPlaced(child) ? [] : blockOf(child, context, false);
    }
    return isBlank(child) ? [] : paragraphOf([child], container, context);
  });
  return fragmentOf(
    items.map((item, at) => {
      const { pageBreak } = join(items[at - 1]?.bottom ?? NO_EDGE, item.top);
      return item.render({ margins: {}, props: pageBreak === 'page' ? { break: pageBreak } : {} });
    }),
  );
}

function columnsOf({ css, fonts }: StyledElement, count: number, content: ReactNode): ReactElement {
  const [gap, rule] = ['column-gap', 'column-rule'].map((property) =>
    toStyleValue(css.get(property) ?? '', fonts),
  );
  return (
    <Columns
      count={Math.min(count, 12)}
      gap={/^[\d.]/.test(gap ?? '') ? gap : undefined}
      rule={rule || undefined}
      balance={css.get('column-fill') !== 'auto'}
    >
      {content}
    </Columns>
  );
}
