import type { Rect, Sides } from '../geometry.js';
import type { Frame } from '../layout/frame.js';
import { boxModelOf, relativeOffset } from '../layout/sizing.js';
import type { HostNode } from '../react/host-node.js';
import type { Props } from '../react/node.js';
import { mapSides } from '../style/box-model.js';
import { flattenStyle } from '../style/flatten.js';
import type { Line } from '../text/line.js';

/** The part of a box that is on one page. Its border box is in points from the page's top left, before transforms. */
export interface BoxLayout extends Rect {
  /** The element and the component that holds it, such as `<Image> in <Logo>`. */
  name: string;
  margin: Sides;
  border: Sides;
  padding: Sides;
  children: BoxLayout[];
  /** @internal With `reportsSites`, the stack frames of the place where the element was written. */
  sites?: string;
}

/** Where the boxes of a page lie. */
export interface PageLayout {
  pageNumber: number;
  /** The box of the page itself, which holds all the others. */
  box: BoxLayout;
}

export function describePage(pageNumber: number, frame: Frame, withSites = false): PageLayout {
  return { pageNumber, box: describeBox(frame, 0, 0, withSites) };
}

function describeBox(frame: Frame, left: number, top: number, withSites: boolean): BoxLayout {
  const { style, origin } = frame.box;
  const offset = relativeOffset(frame);
  const [x, y] = [left + (offset?.x ?? 0), top + (offset?.y ?? 0)];
  const { margin, edge } = boxModelOf(style, frame.space.parentWidth);
  const isSliced = { top: frame.isSlicedTop, right: false, bottom: frame.isSlicedBottom, left: false };
  const onThisPage = (widthOf: (side: keyof Sides) => number): Sides =>
    mapSides((side) => (isSliced[side] ? 0 : widthOf(side)));
  return {
    name: origin.describe(),
    ...(withSites && { sites: origin.sites?.() }),
    x,
    y,
    width: frame.width,
    height: frame.height,
    margin: onThisPage((side) => margin[side]),
    border: onThisPage((side) => style.border[side].width),
    padding: onThisPage((side) => edge[side] - style.border[side].width),
    children: frame.children
      .filter((child) => !child.frame.rules)
      .map((child) => describeBox(child.frame, x + child.x, y + child.y, withSites)),
  };
}

/** A laid-out element, in the shape that react-pdf hands to `onRender`. */
export interface LayoutData {
  type: string;
  props: Props;
  style: Record<string, unknown>;
  /** The element's border box, in points from the top left of its parent. */
  box: { left: number; top: number; width: number; height: number };
  children: (LayoutData | { type: 'TEXT_INSTANCE'; value: string })[];
  lines?: { string: string }[];
}

function textOf({ pieces }: Line): string {
  const inOrder = pieces.toSorted((a, b) => a.start - b.start);
  return inOrder.map(({ shaped, spaces }) => shaped.text + ' '.repeat(spaces)).join('');
}

export function describeFrame(frame: Frame, left = 0, top = 0): LayoutData {
  const { type, props } = frame.box.origin as HostNode;
  const { x = 0, y = 0 } = relativeOffset(frame) ?? {};
  const box = { left: left + x, top: top + y, width: frame.width, height: frame.height };
  const data = { type, props, style: flattenStyle(props.style), box };
  if (frame.box.kind !== 'text') {
    return { ...data, children: frame.children.map((child) => describeFrame(child.frame, child.x, child.y)) };
  }
  const lines = frame.lines.map((line) => ({ string: textOf(line) }));
  return {
    ...data,
    lines,
    children: [{ type: 'TEXT_INSTANCE', value: lines.map((line) => line.string).join('') }],
  };
}
