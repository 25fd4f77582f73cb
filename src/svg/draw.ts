// Walks a tree of SVG elements from its root, and returns the display list that each element draws.
import { type Rect, scaling, type Size, translation } from '../geometry.js';
import { OnDemand } from '../pending.js';
import { parseNumber } from '../style/length.js';
import { atLeast, color, keyword, read, readLength, toUserUnits, viewBox } from './attributes.js';
import { groupBox, NO_BOUNDS } from './bounds.js';
import {
  clipToRect,
  drawChildren,
  fitViewBox,
  isRendered,
  readAspectRule,
  showsOverflow,
} from './containers.js';
import { applyEffects } from './effects.js';
import { drawGlyph } from './glyph.js';
import type { Graphic } from './graphic.js';
import { drawImage } from './image.js';
import { enter, scopeOf } from './inherit.js';
import type { DrawingItem, Stroke } from './items.js';
import { drawMarkers } from './markers.js';
import { rectangle } from './outlines.js';
import { inPaintOrder, resolvePaints, withContextPaints } from './paints.js';
import { flatten, lengthOf, type Path, pathBounds } from './path.js';
import { type DocumentOptions, type Scope, SvgDocument } from './scope.js';
import { isShape, outlineOf, point } from './shapes.js';
import { drawText } from './text/text.js';
import { childElements, hrefOf } from './tree.js';

const labels = new OnDemand(() => import('./label/label.js'));
const rasterizer = new OnDemand(() => import('./filter/rasterize.js'));

/**
 * Returns the `width`, `height` and `viewBox` of the outermost `svg` element. A percentage counts as not
 * given.
 */
export function statedSize(options: DocumentOptions): { width?: number; height?: number; box?: Rect } {
  // The children are left out, so that reading three attributes does not index the whole tree.
  const root = { ...options.root, children: [] };
  const scope = scopeOf(new SvgDocument({ ...options, root }, drawElement), root, { width: 0, height: 0 });
  const side = (value: unknown) => {
    const units = toUserUnits(value, scope, Number.NaN);
    return units !== undefined && units >= 0 ? units : undefined;
  };
  const { width, height, viewBox: box } = root.attributes;
  return { width: side(width), height: side(height), box: viewBox(box) };
}

/** Draws the children of the root in their own coordinates, for a file that must be measured by its content. */
export function drawContents(options: DocumentOptions, size: Size): DrawingItem[] {
  return drawChildren(scopeOf(new SvgDocument({ ...options, size }, drawElement), options.root, size));
}

/** Draws the root at `size`. `scale` is the size in points of the pixels that the root's own lengths are in. */
export function drawRoot(options: DocumentOptions, size: Size, scale = 1): DrawingItem[] {
  const port = { x: 0, y: 0, width: size.width / scale, height: size.height / scale };
  const viewport = viewBox(options.root.attributes.viewBox) ?? port;
  const document = new SvgDocument({ ...options, size: port }, drawElement);
  const scope = scopeOf(document, options.root, viewport);
  const content = [...drawBackground(scope, port), ...drawViewport(scope, port)];
  const drawn = applyEffects({ ...scope, viewport: port }, content);
  const scaled: DrawingItem[] =
    scale === 1 ? drawn : [{ kind: 'group', items: drawn, transform: scaling(scale, scale) }];
  const items = withPictures(document, scaled, showsOverflow(scope) ? undefined : { x: 0, y: 0, ...size });
  // Isolate the drawing so that, as in a browser, its elements blend with each other and not with the page.
  return document.hasBlending ? [{ kind: 'group', items, isIsolated: true }] : items;
}

/**
 * Turns the filtered elements of a finished drawing into pictures. An embedded file leaves that to the drawing
 * around it, which knows the printed size.
 */
export function withPictures(
  { budget, options }: SvgDocument,
  items: DrawingItem[],
  visible?: Rect,
): DrawingItem[] {
  return budget.hasFilters && !options.budget
    ? rasterizer.get().rasterizeFilters(items, visible, budget)
    : items;
}

/**
 * Draws the CSS `background-color` of an SVG file's root, which diagram programs often set. The background of
 * an `Svg` component is painted with its box instead.
 */
function drawBackground(scope: Scope, port: Rect): DrawingItem[] {
  const paper = scope.document.isFile ? read(scope, 'backgroundColor', color) : undefined;
  if (!paper?.alpha) return [];
  const fill = { kind: 'color', color: paper, opacity: 1 } as const;
  return [{ kind: 'path', path: rectangle(port), fillRule: 'nonzero', fill }];
}

/**
 * Wraps a `draw` function so that it returns its last result when the size is unchanged. A graphic in a page
 * header is then computed once, and not once per page.
 */
export function keepLastDrawing(draw: Graphic['draw']): Graphic['draw'] {
  let last: (Size & { items: readonly DrawingItem[] }) | undefined;
  return ({ width, height }) => {
    if (last?.width !== width || last.height !== height)
      last = { width, height, items: draw({ width, height }) };
    return last.items;
  };
}

export function drawElement(scope: Scope): DrawingItem[] {
  const { name, attributes } = scope.element;
  if (attributes.display === 'none') return [];
  // As in SVG 1.1, a `symbol` has no transform of its own.
  const element = name === 'symbol' && {
    ...scope.element,
    attributes: { ...attributes, transform: undefined },
  };
  return applyEffects(element ? { ...scope, element } : scope, drawContent(scope));
}

/**
 * Draws the children of an `svg` or `symbol`, fitted into `port`, and clipped to it unless overflow is
 * visible.
 */
function drawViewport(scope: Scope, port: Rect): DrawingItem[] {
  if (!(port.width > 0 && port.height > 0)) return [];
  const box = read(scope, 'viewBox', viewBox);
  const transform = box ? fitViewBox(box, port, readAspectRule(scope)) : translation(port.x, port.y);
  const content: DrawingItem = {
    kind: 'group',
    transform,
    items: drawChildren({ ...scope, viewport: box ?? port }),
  };
  return [showsOverflow(scope) ? content : clipToRect([content], port)];
}

function drawContent(scope: Scope): DrawingItem[] {
  const { name } = scope.element;
  if (isShape(name)) return drawShape(scope);
  switch (name) {
    case 'g':
    case 'a':
      return drawChildren(scope);
    case 'switch':
      return drawSwitch(scope);
    case 'svg':
    case 'symbol':
      return drawNestedSvg(scope);
    case 'use':
      return drawUse(scope);
    case 'text':
      return drawText(scope);
    case '#glyph':
      return drawGlyph(scope);
    case 'image':
      return drawImage(scope);
    case 'foreignObject':
      return labels.get().drawLabel(scope);
    default:
      scope.document.unsupported(scope.element, `<${name}>`);
      return [];
  }
}

const vectorEffect = keyword('none', 'non-scaling-stroke');

function drawShape(scope: Scope): DrawingItem[] {
  const path = outlineOf(scope);
  if (path.length === 0) return [];
  const bounds = () => pathBounds(path) as Rect;
  const { fill, stroke: stated } = resolvePaints(scope, 'none', bounds);
  const stroke = stated && toPathLength(scope, stated, path);
  const markers = withContextPaints(drawMarkers(scope, path), scope, bounds);
  const isNonScaling = read(scope, 'vectorEffect', vectorEffect) === 'non-scaling-stroke';
  const pen = stroke && isNonScaling ? { isNonScaling, ...stroke } : stroke;
  return inPaintOrder(
    scope,
    { kind: 'path', path, fillRule: scope.style.fillRule, fill, stroke: pen },
    markers,
  );
}

/**
 * Scales a stroke's dashes for the `pathLength` attribute. With `pathLength="100"`, for example, dash lengths
 * are percentages of the path's real length.
 */
function toPathLength(scope: Scope, stroke: Stroke, path: Path): Stroke {
  const claimed = stroke.dashes.length > 0 && read(scope, 'pathLength', atLeast(0, parseNumber));
  if (!claimed) return stroke;
  const scale = lengthOf(flatten(path)) / claimed;
  const dashes = scale > 0 ? stroke.dashes.map((dash) => dash * scale) : [];
  return { ...stroke, dashes, dashOffset: stroke.dashOffset * scale };
}

/**
 * Draws the first child of a `switch` that can be drawn. A `foreignObject` with no HTML is skipped: drawing
 * programs put their private data in one, and follow it with plain SVG.
 */
function drawSwitch(scope: Scope): DrawingItem[] {
  const chosen = childElements(scope.element).find(
    (child) => isRendered(child) && (child.name !== 'foreignObject' || childElements(child).length > 0),
  );
  return chosen ? scope.document.draw(enter(scope, chosen)) : [];
}

function drawNestedSvg(scope: Scope): DrawingItem[] {
  const [x, y] = point(scope, 'x', 'y');
  // When a `use` refers to this element, the width and height of the `use` win over the element's own.
  const user = scope.parent?.element.name === 'use' ? scope.parent : scope;
  const width = readLength(user, 'width', 'x') ?? readLength(scope, 'width', 'x') ?? scope.viewport.width;
  const height = readLength(user, 'height', 'y') ?? readLength(scope, 'height', 'y') ?? scope.viewport.height;
  return drawViewport(scope, { x, y, width, height });
}

/**
 * Draws the element that a `use` refers to. That element inherits its style from the `use`, and not from its
 * own parent.
 */
function drawUse(scope: Scope): DrawingItem[] {
  const { document, element } = scope;
  const href = hrefOf(element);
  const target = href === undefined ? undefined : document.find(element, href);
  if (!target || !(isRendered(target) || target.name === 'symbol')) return [];
  if (document.lineage(element).includes(target)) {
    document.warnOfLoop(target);
    return [];
  }
  const drawn = document.follow(target, () => document.draw(enter(scope, target))) ?? [];
  return drawn.length > 0 ? withContextPaints(drawn, scope, () => groupBox(drawn) ?? NO_BOUNDS) : [];
}
