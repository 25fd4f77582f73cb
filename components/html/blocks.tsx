import { Columns, Heading, Link, type Style, Text, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { parseLength, toStyleValue } from '../../src/css/lengths.js';
import { splitValue } from '../../src/css/tokens.js';
import {
  ANONYMOUS_BLOCK,
  blockStyleOf,
  columnCountOf,
  CONTAINER_PROPERTY,
  pictureStyleOf,
  type WebStyle,
} from './block-style.js';
import { type CommonProps, type Context, commonProps, PLAIN_LINK } from './context.js';
import { isBlank, textOf } from './dom.js';
import {
  type Block,
  edgeAt,
  type End,
  type Flow,
  asChildren,
  asStated,
  join,
  NO_EDGE,
  type Placement,
  stack,
} from './flow.js';
import { itemsOf } from './items.js';
import { legendOnBorder } from './legend.js';
import { fitsInLine, linesOf } from './lines.js';
import { listItemOf, listPaddingOf } from './lists.js';
import { packedBlocksOf } from './long-sources.js';
import { indentOf, isLineOfBoxes, lineProps, paragraphOf } from './paragraphs.js';
import { childrenOrAlt, pictureOf } from './pictures.js';
import { headingLevelOf, isOutOfFlow, type StyledElement, type StyledNode } from './styled-tree.js';
import { isTable, tableOf } from './tables.js';
import { edgeOf } from './to-style.js';

type BoxProps = CommonProps & Placement['props'];
type Draw = (style: Style, props: BoxProps) => ReactElement | undefined;

const HOLDS_RUNS = /^(?:p|pre|h[1-6])$/;
/** Resets the default style of a `Heading`, so that only the CSS decides how it looks. */
const PLAIN_HEADING: Style = { fontSize: '1em', fontWeight: 'inherit', marginTop: 0, marginBottom: 0 };
/** A height that layout counts as content, but that fits even on a full page. */
const LEAST_HEIGHT = 0.001;
/** A button centres its content in its height. */
const CENTRED: WebStyle = { webDisplay: 'flex', justifyContent: 'center' };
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

export function blockOf(element: StyledElement, context: Context, isAmongBlocks = true): Block {
  const isInFlow = isAmongBlocks && !isOutOfFlow(element);
  const picture = context.components.has(element.name) ? undefined : pictureOf(element, context);
  const isUnread = element.name === 'img' && !picture;
  let style =
    picture || isUnread
      ? pictureStyleOf(element, context, isInFlow)
      : blockStyleOf(element, context, isInFlow);
  if (isUnread) style = { ...style, height: undefined, width: undefined };
  const [flow, draw] = picture ? [SOLID, picture] : contentOf(element, style, context);

  const props: BoxProps = commonProps(element, context);
  if (headingLevelOf(element) && !context.components.has(element.name)) {
    // A `Heading` stays with what follows it, but a browser's does so only if the CSS asks for it.
    if (context.isPage) props.minPresenceAhead = 0;
    if (context.references.hasPackedBlocks) props['data-serial'] = element.serial;
  }
  if (element.css.get('break-inside')?.startsWith('avoid')) props.wrap = false;
  const [top, bottom] = [edgeAt('top', element), edgeAt('bottom', element)];
  // In a browser, an empty box between two forced breaks gets a page of its own, so it counts as content.
  if (context.isPage && flow.isEmpty && (top.pageBreak === 'page' || bottom.pageBreak === 'page'))
    style = { minHeight: LEAST_HEIGHT, ...style };
  const isEmpty = flow.isEmpty && !takesSpace(element, style);
  const clears = style.clear !== undefined && style.clear !== 'none';
  return {
    top: join(context.isPage ? asStated(top) : top, flow.top),
    bottom: join(context.isPage ? asStated(bottom) : bottom, flow.bottom),
    fontSize: element.fonts.em,
    kind: isOutOfFlow(element) ? 'apart' : isEmpty ? 'empty' : 'solid',
    clears,
    hasChildren: flow.content !== undefined,
    render(placement) {
      const isNeeded = flow.content !== undefined || props.id || props.marks || clears;
      if (isEmpty && !isNeeded && isInFlow) return undefined;
      const box = draw(withMargins(style, placement?.margins), Object.assign({}, props, placement?.props));
      // An empty box marks the place in the flow where the absolute box would have been.
      return !placement && staysAtItsPlace(style) ? <View style={ANONYMOUS_BLOCK}>{box}</View> : box;
    },
  };
}

function staysAtItsPlace({ position, top = 'auto', bottom = 'auto' }: Style): boolean {
  return position === 'absolute' && top === 'auto' && bottom === 'auto';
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
  return (
    hasEdge(element, 'top') ||
    hasEdge(element, 'bottom') ||
    isSet(height) ||
    isSet(minHeight) ||
    isSet(aspectRatio)
  );
}

function hasEdge(element: StyledElement, side: 'top' | 'bottom'): boolean {
  return (
    edgeOf(element, side).points > 0 ||
    isSet(element.css.get(side === 'top' ? 'padding-top' : 'padding-bottom'))
  );
}

/** Whether a size is neither absent, a keyword nor zero. */
function isSet(size: Style['height']): boolean {
  return size !== undefined && size !== 'auto' && size !== 'none' && Number.parseFloat(String(size)) !== 0;
}

/**
 * Whether a box is probably taller than its content, so that its last child's margin does not reach its bottom. A
 * `min-height` of less than a line, like the 1px of Bootstrap's columns, never makes it so.
 */
function holdsLastMargin({ css, fonts }: StyledElement): boolean {
  const minHeight = css.get('min-height');
  const isTall = isSet(minHeight) && (parseLength(minHeight, fonts)?.points ?? Infinity) > fonts.em.points;
  return isTall || isSet(css.get('height'));
}

/** Whether text may overflow a box's height. A `Text` would cut it off, so such text needs a box around it. */
function mayOverflow({ height, maxHeight, aspectRatio, overflow }: Style): boolean {
  const isLimited = (height !== undefined && height !== 'auto') || isSet(maxHeight) || isSet(aspectRatio);
  return isLimited && overflow !== 'hidden';
}

function contentOf(element: StyledElement, style: WebStyle, context: Context): [Flow, Draw] {
  const { name, display } = element;
  const Component = context.components.get(name);
  if (Component) {
    const children = HOLDS_RUNS.test(name)
      ? linesOf(element.children, element, context).content
      : stack(blocksOf(element.children, element, context), 'trims').content;
    const given = { attributes: element.attributes, text: textOf(element), children: asChildren(children) };
    const draw: Draw = ({ ...own }: WebStyle, { id, ...props }) => {
      // The component lays its own box out, by Platen's rules.
      delete own.webDisplay;
      const box = <Component {...given} style={own} id={id} />;
      const needsBox = Object.keys(props).some((prop) => prop !== 'role');
      return needsBox ? <View {...props}>{box}</View> : box;
    };
    return [SOLID, draw];
  }
  // Bootstrap's clearfix is a pair of empty tables, which stop margins from collapsing.
  if (name === '' && isTable(element) && element.children.every(isBlank)) return [SOLID, emptyBox];
  if (isTable(element)) return [SOLID, tableOf(element, context)];
  if (name === 'button' && !/flex|grid/.test(display) && (isSet(style.height) || isSet(style.minHeight))) {
    const label = (
      <View style={ANONYMOUS_BLOCK}>
        {stack(blocksOf(element.children, element, context), 'keeps').content}
      </View>
    );
    return [SOLID, (own, props) => boxOf(element, { ...own, ...CENTRED }, props, label, context)];
  }
  if (/flex|grid/.test(display)) {
    const items = itemsOf(element, context);
    return [SOLID, (own, props) => boxOf(element, own, props, items, context)];
  }

  const legend = context.isPage && name === 'fieldset' ? legendOnBorder(element) : undefined;
  const children = legend?.children ?? childrenOrAlt(element);
  const columnCount = columnCountOf(element);
  const isParagraph =
    !children.some(holdsBoxes) && columnCount < 2 && display !== 'list-item' && !mayOverflow(style);
  if (
    isParagraph &&
    !isLineOfBoxes(children, context) &&
    !/^(?:a|ul|ol|blockquote|section|article)$/.test(name)
  ) {
    const { content, isEmpty, ids } = linesOf(children, element, context);
    if (!isEmpty) return [SOLID, (own, props) => textOfBlock(element, own, props, content)];
    if (ids.length === 0) return [{ ...SOLID, isEmpty }, emptyBox];
  }

  const isSealed = style.webDisplay !== 'block';
  const endAt = (side: 'top' | 'bottom'): End => {
    if (isSealed || hasEdge(element, side)) return 'trims';
    return side === 'bottom' && holdsLastMargin(element) ? 'keeps' : 'passes';
  };
  const flow = stack(blocksOf(children, element, context), endAt('top'), endAt('bottom'));
  if (display === 'list-item')
    return [{ ...flow, isEmpty: false }, listItemOf(element, flow.content, context)];
  const content = columnCount > 1 ? columnsOf(element, columnCount, flow.content, context) : flow.content;
  return [
    // A box that holds its own floats is as tall as they are.
    isSealed && flow.content ? { ...flow, isEmpty: false } : flow,
    (own, props) =>
      boxOf(
        element,
        { ...own, ...listPaddingOf(element), ...legend?.marginOf(own) },
        props,
        content,
        context,
      ),
  ];
}

function emptyBox(style: Style, props: BoxProps): ReactElement {
  return <View {...props} style={style} />;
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
    return headingOfBoxes(element, level, style, props, content);
  }
  return (
    <View style={style} {...props}>
      {content}
    </View>
  );
}

/**
 * A `Heading` is a paragraph, so its boxes go into one inline box, which gets the properties that arrange them. The
 * rest of the style goes to a box around the heading.
 */
function headingOfBoxes(
  element: StyledElement,
  level: number,
  style: WebStyle,
  props: BoxProps,
  content: ReactNode,
): ReactElement {
  const entries = Object.entries(style);
  const outer: WebStyle = Object.fromEntries(
    entries.filter(([property]) => !CONTAINER_PROPERTY.test(property)),
  );
  const inner: WebStyle = Object.fromEntries(
    entries.filter(([property]) => CONTAINER_PROPERTY.test(property)),
  );
  inner.webDisplay = style.webDisplay === 'block' ? 'flow-root' : style.webDisplay;
  if (style.webDisplay !== 'block') outer.webDisplay = 'flow-root';
  // A box with no text in its flow would stand on the baseline.
  if (element.children.every((child) => (typeof child === 'string' ? isBlank(child) : isOutOfFlow(child))))
    inner.verticalAlign = 'top';
  const isInRow =
    element.parent.css.get('display')?.endsWith('flex') &&
    !element.parent.css.get('flex-direction')?.startsWith('column');
  if (!isInRow && !isOutOfFlow(element) && element.isBlock) inner.width = '100%';
  return (
    <View {...props} style={outer}>
      <Heading
        level={level}
        style={PLAIN_HEADING}
        minPresenceAhead={props.minPresenceAhead}
        data-serial={props['data-serial']}
      >
        <View style={inner}>{content}</View>
      </Heading>
    </View>
  );
}

function columnsOf(
  { css, fonts }: StyledElement,
  count: number,
  content: ReactNode,
  { isPage }: Context,
): ReactElement {
  const gap = toStyleValue(css.get('column-gap') ?? splitValue(css.get('gap') ?? '').at(-1) ?? '', fonts);
  const rule = toStyleValue(css.get('column-rule') ?? '', fonts);
  return (
    <Columns
      count={count}
      data-column-width={parseLength(css.get('column-width'), fonts)?.points}
      gap={/^[\d.]/.test(gap) ? gap : isPage ? '1em' : undefined}
      rule={rule || undefined}
      balance={css.get('column-fill') !== 'auto'}
    >
      {content}
    </Columns>
  );
}
