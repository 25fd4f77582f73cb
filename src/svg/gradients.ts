import { IDENTITY, multiply, type Rect } from '../geometry.js';
import { BLACK } from '../style/color.js';
import { type Axis, color, fraction, keyword, length, read, transform } from './attributes.js';
import { enter, scopeOf } from './inherit.js';
import type { Gradient, GradientStop } from './items.js';
import { unitSquareTo } from './matrix.js';
import type { Scope, SvgDocument } from './scope.js';
import { childElements, type SvgElement } from './tree.js';

export const GRADIENT_NAMES = ['linearGradient', 'radialGradient'];

const UNIT_SQUARE = { width: 1, height: 1 };

/** The gradient as it paints the element of `user`. `undefined` if it has no stops. */
export function resolveGradient(user: Scope, element: SvgElement, bounds: Rect): Gradient | undefined {
  const { document, viewport } = user;
  const chain = templateChain(document, element);
  const withStops = chain.find((link) => childElements(link).some(({ name }) => name === 'stop'));
  if (!withStops) return undefined;

  const attributes = Object.assign({}, ...chain.map((link) => link.attributes).reverse());
  const scope = { ...scopeOf(document, element, viewport), element: { ...element, attributes } };
  if ((attributes.spreadMethod ?? 'pad') !== 'pad') document.unsupported(element, 'spreadMethod');

  const stops = readStops(scopeOf(document, withStops, viewport));
  const own = read(scope, 'gradientTransform', transform) ?? IDENTITY;
  if (read(scope, 'gradientUnits', keyword('userSpaceOnUse', 'objectBoundingBox')) === 'userSpaceOnUse') {
    return { coords: readCoords(scope), stops, transform: own };
  }
  const coords = readCoords({ ...scope, viewport: UNIT_SQUARE });
  return { coords, stops, transform: multiply(unitSquareTo(withArea(bounds)), own) };
}

/** A gradient, then those that it takes its missing attributes and stops from. */
function templateChain(document: SvgDocument, element: SvgElement): SvgElement[] {
  const chain = new Set([element]);
  for (const link of chain) {
    const href = link.attributes.href ?? link.attributes.xlinkHref;
    if (typeof href !== 'string') break;
    const template = document.find(link, href, GRADIENT_NAMES);
    if (template) chain.add(template);
  }
  return [...chain];
}

function readCoords(scope: Scope): number[] {
  const coordinate = (key: string, axis: Axis, fallback: number | string) =>
    read(scope, key, length(axis)) ?? length(axis)(fallback, scope) ?? 0;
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
    const { components, alpha } = read(scope, 'stopColor', color) ?? BLACK;
    stops.push({ offset, color: { components, alpha: alpha * (read(scope, 'stopOpacity', fraction) ?? 1) } });
  }
  return stops;
}

/** A browser drops the gradient of a level or upright line. Lending it a thickness keeps the line. */
function withArea({ x, y, width, height }: Rect): Rect {
  const side = Math.max(width, height) || 1;
  return {
    x: width ? x : x - side / 2,
    y: height ? y : y - side / 2,
    width: width || side,
    height: height || side,
  };
}
