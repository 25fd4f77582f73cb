import type { Rect, Size } from '../geometry.js';
import { color, read, toUserUnits, viewBox } from './attributes.js';
import { drawElement, drawViewport } from './draw.js';
import { applyEffects } from './effects.js';
import type { Graphic } from './graphic.js';
import { scopeOf } from './inherit.js';
import type { DrawingItem } from './items.js';
import { rectangle } from './outlines.js';
import { type DocumentOptions, type Scope, SvgDocument } from './scope.js';

/** What the outermost `svg` element says of its size. A percentage says nothing. */
export function statedSize(options: DocumentOptions): { width?: number; height?: number; box?: Rect } {
  // Without its children, which need not be indexed for this.
  const root = { ...options.root, children: [] };
  const scope = scopeOf(new SvgDocument({ ...options, root }, drawElement), root, { width: 0, height: 0 });
  const side = (value: unknown) => {
    const units = toUserUnits(value, scope, Number.NaN);
    return units !== undefined && units >= 0 ? units : undefined;
  };
  const { width, height, viewBox: box } = root.attributes;
  return { width: side(width), height: side(height), box: viewBox(box) };
}

export function drawRoot(options: DocumentOptions, size: Size): DrawingItem[] {
  const port = { x: 0, y: 0, width: size.width, height: size.height };
  const viewport = viewBox(options.root.attributes.viewBox) ?? port;
  const document = new SvgDocument(options, drawElement);
  const scope = scopeOf(document, options.root, viewport);
  const content = [...drawBackground(scope, port), ...drawViewport(scope, port)];
  const items = applyEffects({ ...scope, viewport: port }, content);
  // As in a browser, its parts blend with each other and not with the page.
  return document.hasBlending ? [{ kind: 'group', items, isIsolated: true }] : items;
}

/** Diagram programs give their paper as CSS. A component's background belongs to its box. */
function drawBackground(scope: Scope, port: Rect): DrawingItem[] {
  const paper = scope.document.isFile ? read(scope, 'backgroundColor', color) : undefined;
  if (!paper?.alpha) return [];
  const fill = { kind: 'color', color: paper, opacity: 1 } as const;
  return [{ kind: 'path', path: rectangle(port), fillRule: 'nonzero', fill }];
}

/** A graphic in a header is drawn at one size on every page, and need be worked out only once. */
export function keepLastDrawing(draw: Graphic['draw']): Graphic['draw'] {
  let last: (Size & { items: readonly DrawingItem[] }) | undefined;
  return ({ width, height }) => {
    if (last?.width !== width || last.height !== height)
      last = { width, height, items: draw({ width, height }) };
    return last.items;
  };
}
