import type { Style } from 'platen-pdf';
import { parseLength } from '../../src/css/lengths.js';
import { byStyle } from './by-style.js';
import type { Context } from './context.js';
import { integerOf } from './counters.js';
import { isBlank } from './dom.js';
import type { StyledElement } from './styled-tree.js';
import { toStyle } from './to-style.js';

const ALIGNMENTS = { center: 'center', right: 'flex-end', end: 'flex-end' } as const;

/**
 * Returns the flex alignment that positions a box as `text-align` would position text, or `undefined` for the
 * start.
 */
export function alignmentOf(textAlign: string, direction: string): 'center' | 'flex-end' | undefined {
  const side = textAlign.replace('-webkit-', '');
  const mirrored = direction === 'rtl' ? { left: 'right', right: 'left' }[side] : undefined;
  return ALIGNMENTS[(mirrored ?? side) as keyof typeof ALIGNMENTS];
}

/**
 * A style with the mark by which the engine lays a box out as a browser does: with floats that reach into and out
 * of blocks, flex items that keep their longest word, and `position: static` by default.
 */
export type WebStyle = Style & {
  webDisplay?: 'block' | 'flow-root' | 'flex' | 'grid';
  webWidth?: 'min' | 'max';
  /** The number of characters before a float, in the paragraph that it stands amid. */
  webTextBefore?: number;
};

/** The style of a box that stands for no element, and changes nothing in the layout of its content. */
export const ANONYMOUS_BLOCK: WebStyle = { webDisplay: 'block' };

/** The properties that only flex and grid containers have. */
export const CONTAINER_PROPERTY =
  /^(?:display|flex(?:Direction|Wrap|Flow)|(?:align|justify)(?:Items|Content)|(?:g|rowG|columnG)ap|grid(?:Template|Auto)\w*)$/;
const MAX_COLUMNS = 12;
const ITEM_PROPERTY = /^(?:flex(?:|Grow|Shrink|Basis)|alignSelf|order)$/;
const SIZE_BY_CONTENT = /^(?:fit|max|min)-content$/;
const SIZES = ['width', 'minWidth', 'maxWidth', 'height', 'minHeight', 'maxHeight'] as const;

/**
 * Returns the style of an element's box. `isInFlow` is true for a block in normal flow, which fills its
 * parent's width.
 */
export function blockStyleOf(
  element: StyledElement,
  context: Context,
  isInFlow: boolean,
): Readonly<WebStyle> {
  const { css } = element;
  const isEmpty = (css.has('height') || css.has('max-height')) && showsOnlyBoxes(element);
  const variant = (isInFlow ? 2 : 0) + (isEmpty ? 1 : 0);
  return (variantsOf(element)[variant] ??= computeBlockStyle(element, context, isInFlow, isEmpty));
}

/** The box styles of a computed style: in the flow or out of it, and with content or without. */
const variantsOf = byStyle((): WebStyle[] => []);

/** Whether an element has no text and no picture in it, so that nothing is lost if it is too short. */
function showsOnlyBoxes({ children }: StyledElement): boolean {
  return children.every((child) =>
    typeof child === 'string' ? isBlank(child) : !/^(?:img|svg)$|-/.test(child.name) && showsOnlyBoxes(child),
  );
}

/** Returns the style of an image or the like, which has a size of its own. */
export function pictureStyleOf(element: StyledElement, { warnings }: Context, isInFlow: boolean): WebStyle {
  const style: WebStyle = { ...toStyle(element, warnings), webDisplay: 'flow-root' };
  const container = containerOf(element, isInFlow);
  adaptToParent(style, element, container);
  // An `Image` aligns itself at the start by default, and a flex item must follow its container instead.
  if (container === 'flex') style.alignSelf ??= 'auto';
  if (container === 'grid' && !element.parent.css.has('justify-items')) style.justifySelf ??= 'start';
  if (container === 'grid' && element.parent.css.has('align-items')) style.alignSelf ??= 'auto';
  return style;
}

function computeBlockStyle(
  element: StyledElement,
  context: Context,
  isInFlow: boolean,
  isEmpty: boolean,
): WebStyle {
  const style: WebStyle = { ...toStyle(element, context.warnings) };
  const { name, display, css } = element;
  // The overflow of the root belongs to the window, which paper does not have.
  if (name === 'html' || name === 'body') delete style.overflow;
  const scrolls = /auto|scroll/.test(css.get('overflow') ?? '') && name !== 'html' && name !== 'body';
  if (display.endsWith('flex')) {
    style.webDisplay = 'flex';
    if (!css.has('flex-flow')) style.flexDirection ??= 'row';
    style.alignContent ??= 'stretch';
  } else if (display.endsWith('grid')) {
    Object.assign(style, { webDisplay: 'grid', display: 'grid', flexDirection: undefined });
  } else {
    const isPlain = /^(?:block|inline|list-item)$/.test(display) && style.overflow !== 'hidden' && !scrolls;
    style.webDisplay =
      isInFlow && isPlain && columnCountOf(element) === 1 && !isTurned(element) ? 'block' : 'flow-root';
    remove(style, CONTAINER_PROPERTY);
  }
  const container = containerOf(element, isInFlow);
  adaptToParent(style, element, container);
  if (css.get('width') === 'min-content') style.webWidth = 'min';
  else if (css.get('width') === 'max-content' || /^(?:fit|max)-/.test(css.get('min-width') ?? ''))
    style.webWidth = 'max';
  if (container && scrolls) style.minWidth ??= 0;
  if (!display.endsWith('table') && css.get('box-sizing') !== 'border-box') addEdgesToPercentages(style);

  // Paper cannot scroll, so a box that would scroll grows instead.
  const mayGrow = (!context.isPage && style.overflow !== 'hidden' && !isEmpty) || scrolls;
  if (mayGrow && !isTurned(element)) letGrow(style);
  if (isTurned(element) && (name === 'html' || name === 'body')) style.width ??= '100%';
  if (!context.isPage) fitFragment(style, element, isInFlow);
  if (isInFlow) alignInFlow(style, element);
  return style;
}

/** Whether an element has another writing mode than its parent. Its height is then the length of its lines. */
export function isTurned({ inherited, parent }: StyledElement): boolean {
  return inherited['writing-mode'] !== parent.inherited['writing-mode'];
}

/** Returns the most columns that an element's content flows in. With a `column-width`, layout may take fewer. */
export function columnCountOf({ css, fonts }: StyledElement): number {
  const hasWidth = css.has('column-width') && parseLength(css.get('column-width'), fonts) !== undefined;
  return Math.max(1, Math.min(integerOf(css.get('column-count')) ?? (hasWidth ? Infinity : 1), MAX_COLUMNS));
}

function isSizedByContent(css: StyledElement['css']): boolean {
  const width = css.get('width') ?? 'auto';
  return SIZE_BY_CONTENT.test(width === 'auto' ? (css.get('max-width') ?? '') : width);
}

function remove(style: Style, properties: RegExp): void {
  for (const property in style) if (properties.test(property)) delete style[property as keyof Style];
}

/** Returns the kind of container that an element is an item of, or `undefined` if it is no item. */
function containerOf({ parent, css }: StyledElement, isInFlow: boolean): 'flex' | 'grid' | undefined {
  const display = parent.css.get('display') ?? '';
  if (display.endsWith('grid')) return 'grid';
  // The container of a child of `display: contents` is not known here.
  const isLifted = display === 'contents' && !isInFlow && !css.has('float');
  return display.endsWith('flex') || isLifted ? 'flex' : undefined;
}

/** Leaves only the properties that count in the element's container. */
function adaptToParent(
  style: Style,
  { css, parent }: StyledElement,
  container: 'flex' | 'grid' | undefined,
): void {
  if (!container) return remove(style, ITEM_PROPERTY);
  remove(style, /^(?:float|clear)$/);
  // A grid's item fills the height of its rows anyway.
  if (container === 'grid' && style.height === '100%')
    Object.assign(style, { height: undefined, alignSelf: 'stretch' });
  if (!isSizedByContent(css)) return;
  if (container === 'grid') {
    if (!parent.css.has('justify-items')) style.justifySelf ??= 'start';
  } else if (/column/.test(parent.css.get('flex-direction') ?? parent.css.get('flex-flow') ?? '')) {
    if (/^(?:stretch|normal)$/.test(parent.css.get('align-items') ?? 'normal'))
      style.alignSelf ??= 'flex-start';
  }
}

/** `toStyle` adds the padding and border to sizes that are lengths. This does so for percentages. */
function addEdgesToPercentages(style: Style): void {
  for (const size of SIZES) {
    if (!String(style[size]).includes('%')) continue;
    const sides = /width/i.test(size) ? (['Left', 'Right'] as const) : (['Top', 'Bottom'] as const);
    const edges = sides.flatMap((side) => [style[`padding${side}`], style[`border${side}Width`]]);
    const added = edges.filter((edge) => edge !== undefined && Number.parseFloat(String(edge)) !== 0);
    if (added.length > 0) style[size] = `calc(${[style[size], ...added].join(' + ')})`;
  }
}

/** Turns a height into a minimum height, so that the content cannot overflow the box. */
function letGrow(style: Style): void {
  if (style.height !== undefined && style.height !== 'auto') style.minHeight = style.height;
  delete style.height;
  delete style.maxHeight;
}

/** A fragment has no window of its own, so it takes no height from one, and is no wider than its place. */
function fitFragment(style: Style, { css, display }: StyledElement, isInFlow: boolean): void {
  if (/vh/.test(`${css.get('height')} ${css.get('min-height')}`)) remove(style, /^(?:height|minHeight)$/);
  const { width, maxWidth, position } = style;
  if (width === undefined || width === 'auto' || String(width).endsWith('%') || position === 'absolute')
    return;
  if (!isInFlow) style.maxWidth ??= '100%';
  else if (!display.endsWith('table')) style.width = `min(100%, ${width})`;
  else if (maxWidth === undefined || maxWidth === '100%')
    Object.assign(style, { width: '100%', maxWidth: width });
}

/** Places a block that is narrower than its parent. */
function alignInFlow(style: Style, { display, css, parent }: StyledElement): void {
  const textAlign = parent.inherited['text-align'];
  const alignSelf = textAlign.startsWith('-webkit-')
    ? alignmentOf(textAlign, parent.inherited.direction)
    : undefined;
  const isTable = display.endsWith('table');
  const hasAutoMargin = style.marginLeft === 'auto' || style.marginRight === 'auto';
  if (alignSelf && (isTable || style.width !== undefined || style.maxWidth !== undefined))
    style.alignSelf = alignSelf;
  if (isSizedByContent(css)) style.alignSelf ??= 'flex-start';
  else if (!isTable && (hasAutoMargin || style.alignSelf) && (style.width ?? 'auto') === 'auto')
    style.width = '100%';
}
