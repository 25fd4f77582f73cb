// Gradients and patterns, which SVG calls paint servers: elements that a fill or a stroke refers to by
// `url(#id)`.
import { IDENTITY, type Matrix, multiply, type Rect, scaling, type Size, translation } from '../geometry.js';
import { BLACK, type Color } from '../style/color.js';
import { type Axis, color, fraction, keyword, read, viewBox } from './attributes.js';
import { drawChildren, fitViewBox, isRendered, readAspectRule } from './containers.js';
import { enter, scopeOf } from './inherit.js';
import type { DrawingItem, Gradient, GradientStop, Pattern } from './items.js';
import { unitSquareTo } from './matrix.js';
import { type Segment, transformPath } from './path.js';
import type { Scope } from './scope.js';
import { pad, spread } from './spread.js';
import { readPaintTransform } from './transforms.js';
import { childElements, hrefOf, type SvgElement } from './tree.js';
import { readCoordinate, readRegion, readUnits, UNIT_SQUARE } from './units.js';

export const GRADIENT_NAMES = ['linearGradient', 'radialGradient'];

/**
 * Resolves a gradient element for painting the shape `user`, whose bounding box is `bounds`. Returns
 * `undefined` if the gradient paints nothing.
 */
export function resolveGradient(user: Scope, element: SvgElement, bounds: Rect): Gradient | undefined {
  const resolved = resolveTemplates(user, element, GRADIENT_NAMES, ({ name }) => name === 'stop');
  if (!resolved) return undefined;
  const { scope, content } = resolved;
  const isRelative = readUnits(scope, 'gradientUnits') !== 'userSpaceOnUse';
  if (isRelative && user.document.isFile && !(bounds.width > 0 && bounds.height > 0)) return undefined;

  const inUnits = isRelative ? { ...scope, viewport: UNIT_SQUARE } : scope;
  const own = readPaintTransform(inUnits, 'gradientTransform');
  const gradient = {
    coords: readCoords(inUnits),
    stops: readStops(content),
    transform: isRelative ? multiply(unitSquareTo(withArea(bounds)), own) : own,
  };
  const method = read(scope, 'spreadMethod', keyword('pad', 'reflect', 'repeat')) ?? 'pad';
  const area = withStroke(bounds, user);
  const placed = method === 'pad' ? pad(gradient, area) : spread(gradient, method, area);
  user.document.budget.addParts(Math.max(placed.stops.length, gradient.stops.length));
  return placed;
}

function withStroke({ x, y, width, height }: Rect, { style }: Scope): Rect {
  const reach = style.stroke === 'none' ? 0 : 2 * style.strokeWidth;
  return { x: x - reach, y: y - reach, width: width + 2 * reach, height: height + 2 * reach };
}

function readCoords(scope: Scope): number[] {
  const coordinate = (key: string, axis: Axis, fallback: number | string) =>
    readCoordinate(scope, key, axis, fallback);
  if (scope.element.name === 'linearGradient') {
    return [
      coordinate('x1', 'x', 0),
      coordinate('y1', 'y', 0),
      coordinate('x2', 'x', '100%'),
      coordinate('y2', 'y', 0),
    ];
  }
  const cx = coordinate('cx', 'x', '50%');
  const cy = coordinate('cy', 'y', '50%');
  const radius = Math.max(0, coordinate('r', 'diagonal', '50%'));
  const focalRadius = Math.max(0, coordinate('fr', 'diagonal', 0));
  return [coordinate('fx', 'x', cx), coordinate('fy', 'y', cy), focalRadius, cx, cy, radius];
}

function readStops(gradient: Scope): GradientStop[] {
  const stops: GradientStop[] = [];
  for (const element of childElements(gradient.element)) {
    if (element.name !== 'stop') continue;
    const scope = enter(gradient, element);
    const offset = Math.max(read(scope, 'offset', fraction) ?? 0, stops.at(-1)?.offset ?? 0);
    const given = read(scope, 'stopColor', color) ?? BLACK;
    stops.push({
      offset,
      color: { ...given, alpha: given.alpha * (read(scope, 'stopOpacity', fraction) ?? 1) },
    });
  }
  return stops;
}

/**
 * Gives a thickness to the bounding box of a horizontal or vertical line, so that a gradient can be mapped
 * onto it. Only components need this: in a file such a line gets no gradient, as in a browser.
 */
function withArea({ x, y, width, height }: Rect): Rect {
  const side = Math.max(width, height) || 1;
  return {
    x: width ? x : x - side / 2,
    y: height ? y : y - side / 2,
    width: width || side,
    height: height || side,
  };
}

const EPSILON = 1e-6;

/**
 * Resolves a pattern element for painting the shape `user`, whose bounding box is `bounds`. Returns
 * `undefined` if the pattern paints nothing.
 */
export function resolvePattern(user: Scope, element: SvgElement, bounds: Rect): Pattern | undefined {
  const { document } = user;
  const resolved = resolveTemplates(user, element, ['pattern'], isRendered);
  if (!resolved) return undefined;
  const { scope, content } = resolved;
  const { x, y, width, height } = readRegion(scope, 'patternUnits', bounds, { start: 0, size: 0 });
  if (!(width > 0 && height > 0)) return undefined;

  const box = read(scope, 'viewBox', viewBox);
  const isRelative = readUnits(scope, 'patternContentUnits') === 'objectBoundingBox';
  const unitScale = isRelative ? scaling(bounds.width, bounds.height) : IDENTITY;
  const contentTransform = box
    ? fitViewBox(box, { x: 0, y: 0, width, height }, readAspectRule(scope))
    : unitScale;
  const items =
    document.tiles.get(content.element) ?? document.follow(content.element, () => drawChildren(content));
  if (!items) return undefined;
  document.tiles.set(content.element, items);
  const own = readPaintTransform(scope, 'patternTransform');
  const ground = groundOf(items[0], contentTransform, { width, height });
  return { width, height, items, ground, contentTransform, transform: multiply(own, translation(x, y)) };
}

/** Returns the item's fill colour if the item is an opaque rectangle that covers the whole tile. */
function groundOf(item: DrawingItem | undefined, matrix: Matrix, tile: Size): Color | undefined {
  if (item?.kind !== 'path' || item.fill?.kind !== 'color') return undefined;
  const { color, opacity } = item.fill;
  const outline = transformPath(item.path, matrix).filter(({ command }) => command !== 'Z');
  const corners = outline.map((segment) => cornerBeyond(segment, tile));
  const coversTile = ['0123', '0321'].includes(corners.join(''));
  return color.alpha * opacity === 1 && coversTile ? color : undefined;
}

/**
 * Returns the corner of the tile at or beyond which a straight segment ends, from 0 for the top left
 * clockwise to 3. Returns -1 for a curve, or for a segment that ends elsewhere.
 */
function cornerBeyond({ command, points: [x, y] }: Segment, { width, height }: Size): number {
  if (command === 'C') return -1;
  const isLeft = x < EPSILON;
  const isRight = x > width - EPSILON;
  const isTop = y < EPSILON;
  const isBottom = y > height - EPSILON;
  return [isLeft && isTop, isRight && isTop, isRight && isBottom, isLeft && isBottom].indexOf(true);
}

/** The attributes that a linear gradient can inherit from a radial one, and the other way round. */
const OF_ANY_GRADIENT = ['gradientUnits', 'gradientTransform', 'spreadMethod'];

/**
 * Follows the `href` chain of a gradient, pattern or filter, which inherits the attributes and children that it
 * lacks. In the result, `scope` has the merged attributes, and `content` is the first element in the chain
 * with a child that `counts` accepts. Returns `undefined` if there is no such element.
 */
export function resolveTemplates(
  { document, viewport }: Scope,
  element: SvgElement,
  names: readonly string[],
  counts: (child: SvgElement) => boolean,
): { scope: Scope; content: Scope } | undefined {
  const chain = new Set([element]);
  for (const link of chain) {
    const href = hrefOf(link);
    const template = href === undefined ? undefined : document.find(link, href, names);
    if (template) chain.add(template);
  }
  const links = [...chain];
  document.budget.addParts(links.length - 1);
  const filled = links.find((link) => childElements(link).some(counts));
  if (!filled) return undefined;
  const lent = links.map(({ name, attributes }) =>
    Object.entries(attributes).filter(([key]) => name === element.name || OF_ANY_GRADIENT.includes(key)),
  );
  const attributes = Object.fromEntries(lent.reverse().flat());
  return {
    scope: { ...scopeOf(document, element, viewport), element: { ...element, attributes } },
    content: scopeOf(document, filled, viewport),
  };
}
