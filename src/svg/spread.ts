import { invert, type Rect, transformRect } from '../geometry.js';
import type { Gradient, GradientStop } from './items.js';
import { isInvertible } from './matrix.js';

/**
 * The most times that a gradient is repeated. PDF readers sample a shading at only a few hundred places, so
 * more repeats would show as noise.
 */
const MAX_PERIODS = 400;
/**
 * The approximate limit on stops after repeating, so that a gradient with many stops is repeated fewer times.
 */
const MAX_STOPS = 50_000;
const EPSILON = 1e-6;

/**
 * Repeats or reflects a gradient. PDF can only extend a gradient's end colours, so the result is one longer
 * gradient, with the stops copied often enough to cover `area`.
 */
export function spread(gradient: Gradient, method: 'reflect' | 'repeat', area: Rect): Gradient {
  const { coords, stops, transform } = gradient;
  if (!isInvertible(transform)) return gradient;
  const [from, to] = reachOver(coords, transformRect(invert(transform), area));
  const periods = Math.min(MAX_PERIODS, 2 * Math.ceil(MAX_STOPS / 2 / stops.length));
  const first = Math.max(Math.floor(from + EPSILON), -periods / 2);
  const count = Math.max(1, Math.min(Math.ceil(to - EPSILON) - first, periods));
  if (!Number.isFinite(from + to)) return gradient;

  const period = [{ ...stops[0], offset: 0 }, ...stops, { ...stops[stops.length - 1], offset: 1 }];
  const mirrored = period.map((stop) => ({ ...stop, offset: 1 - stop.offset })).reverse();
  const all: GradientStop[] = [];
  for (let i = 0; i < count; i++) {
    const isMirrored = method === 'reflect' && (first + i) % 2 !== 0;
    for (const stop of isMirrored ? mirrored : period)
      all.push({ ...stop, offset: (i + stop.offset) / count });
  }
  const half = coords.length / 2;
  const at = (t: number) => coords.slice(0, half).map((start, i) => start + (coords[half + i] - start) * t);
  return { coords: [...at(first), ...at(first + count)], stops: all, transform };
}

/**
 * Removes the outer stop of a sharp edge at either end of a linear gradient, if `area` does not extend past
 * that end. The stop's colour should be invisible, but PDF readers would show it as a thin fringe.
 */
export function pad(gradient: Gradient, area: Rect): Gradient {
  const { coords, stops, transform } = gradient;
  if (coords.length !== 4 || !isInvertible(transform)) return gradient;
  const [from, to] = reachOver(coords, transformRect(invert(transform), area));
  const isUnseen = (i: number) =>
    (from > -EPSILON && stops[i + 1]?.offset === 0) || (to < 1 + EPSILON && stops[i - 1]?.offset === 1);
  return { ...gradient, stops: stops.filter((_, i) => !isUnseen(i)) };
}

/**
 * Returns the range of gradient offsets needed to cover a rectangle. The gradient itself runs from 0 to 1.
 */
function reachOver(coords: readonly number[], { x, y, width, height }: Rect): [from: number, to: number] {
  const corners = [x, x + width].flatMap((cornerX) =>
    [y, y + height].map((cornerY) => [cornerX - coords[0], cornerY - coords[1]]),
  );
  if (coords.length === 4) {
    const [dx, dy] = [coords[2] - coords[0], coords[3] - coords[1]];
    const places = corners.map(([px, py]) => (px * dx + py * dy) / (dx * dx + dy * dy));
    return [Math.min(...places), Math.max(...places)];
  }
  const [x0, y0, r0, x1, y1, r1] = coords;
  // How far the circle's edge advances with each repeat, on the side where it advances least. The lower bound
  // keeps the number positive when the centre moves faster than the radius grows.
  const gain = Math.max(r1 - r0 - Math.hypot(x1 - x0, y1 - y0), (r1 - r0) / 20);
  const farthest = Math.max(...corners.map(([px, py]) => Math.hypot(px, py)));
  // The range starts at the last whole repeat inwards whose radius is not negative, which PDF requires.
  return [-Math.floor(r0 / (r1 - r0)), (farthest - r0) / gain];
}
