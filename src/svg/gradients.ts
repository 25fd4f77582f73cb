import { IDENTITY, multiply, type Rect } from '../geometry.js';
import { BLACK } from '../style/color.js';
import { type Axis, color, fraction, keyword, read, transform } from './attributes.js';
import { enter } from './inherit.js';
import type { Gradient, GradientStop } from './items.js';
import { unitSquareTo } from './matrix.js';
import type { Scope } from './scope.js';
import { pad, spread } from './spread.js';
import { resolveTemplates } from './templates.js';
import { childElements, type SvgElement } from './tree.js';
import { readCoordinate, readUnits, UNIT_SQUARE } from './units.js';

export const GRADIENT_NAMES = ['linearGradient', 'radialGradient'];

/** The gradient as it paints the element of `user`. `undefined` if it paints nothing. */
export function resolveGradient(user: Scope, element: SvgElement, bounds: Rect): Gradient | undefined {
  const resolved = resolveTemplates(user, element, GRADIENT_NAMES, ({ name }) => name === 'stop');
  if (!resolved) return undefined;
  const { scope, content } = resolved;
  const isRelative = readUnits(scope, 'gradientUnits') !== 'userSpaceOnUse';
  if (isRelative && user.document.isFile && !(bounds.width > 0 && bounds.height > 0)) return undefined;

  const own = read(scope, 'gradientTransform', transform) ?? IDENTITY;
  const gradient = {
    coords: readCoords(isRelative ? { ...scope, viewport: UNIT_SQUARE } : scope),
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

/** A browser drops the gradient of a level or upright line. A component keeps it, by lending it a thickness. */
function withArea({ x, y, width, height }: Rect): Rect {
  const side = Math.max(width, height) || 1;
  return {
    x: width ? x : x - side / 2,
    y: height ? y : y - side / 2,
    width: width || side,
    height: height || side,
  };
}
