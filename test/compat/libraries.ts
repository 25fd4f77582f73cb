import * as reactPdf from '@react-pdf/renderer';
import * as platen from 'platen-pdf';
import { cloneElement, type ReactElement } from 'react';

export type Api = typeof platen;

/** A document that either library can render. */
export type Sample = (api: Api) => ReactElement<platen.DocumentProps>;

export const PLATEN: Api = platen;
export const REACT_PDF = reactPdf as unknown as Api;

/** An element as `onRender` is given it. Its box counts from its parent's corner. */
export interface LayoutNode {
  type: string;
  props?: { id?: string };
  /** react-pdf adds the edges, as `paddingTop`, `borderTopWidth` and so on. */
  box?: Record<string, number>;
  style?: platen.Style;
  children?: LayoutNode[];
  lines?: { string: string }[];
}

/** An element's border box, from the top left of its page. */
export interface PageBox {
  node: LayoutNode;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Rendering {
  bytes: Uint8Array;
  /** The boxes of each page, parents first. */
  pages: PageBox[][];
}

export const TOLERANCE = 1;

export async function renderWith(
  api: Api,
  sample: Sample,
  options: platen.RenderOptions = { strict: true },
): Promise<Rendering> {
  let pages: LayoutNode[] = [];
  const onRender = (result: object): void => {
    pages = (result as { _INTERNAL__LAYOUT__DATA_: { children: LayoutNode[] } })._INTERNAL__LAYOUT__DATA_
      .children;
  };
  const bytes = await api.renderToBuffer(cloneElement(sample(api), { onRender }), options);
  return { bytes, pages: pages.map((page) => boxesIn(page, 0, 0)) };
}

function boxesIn(parent: LayoutNode, left: number, top: number): PageBox[] {
  // Runs of text and shapes have no boxes of their own.
  if (parent.type === 'TEXT' || parent.type === 'SVG') return [];
  return (parent.children ?? []).flatMap((node) => {
    if (!node.box) return [];
    const { width, height } = node.box;
    const x = left + node.box.left;
    const y = top + node.box.top;
    return [{ node, x, y, width, height }, ...boxesIn(node, x, y)];
  });
}

export function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= TOLERANCE;
}

export function isSameBox(a: PageBox, b: PageBox): boolean {
  return (['x', 'y', 'width', 'height'] as const).every((key) => isNear(a[key], b[key]));
}

export function describeBox({ x, y, width, height }: PageBox): string {
  return `${width.toFixed(1)} × ${height.toFixed(1)} at ${x.toFixed(1)}, ${y.toFixed(1)}`;
}
