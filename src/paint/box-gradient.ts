import { type Matrix, type Rect, translation } from '../geometry.js';
import type { ColorStop, CssGradient, LinearShape, RadialShape } from '../style/gradient.js';
import { resolveLength } from '../style/length.js';
import type { Gradient, GradientStop } from '../svg/items.js';
import { spread } from '../svg/spread.js';

/** The line along which a gradient's stops lie. */
interface Ray {
  readonly length: number;
  readonly transform: Matrix;
  /** The point or the circle at a share of the length. */
  at(share: number): number[];
}

/** A gradient with no extent would be drawn as its last colour alone, and not as a sharp edge. */
const MIN_EXTENT = 1e-3;

/** A CSS gradient, laid over a box. */
export function placeGradient({ shape, stops, repeats }: CssGradient, box: Rect): Gradient {
  const ray = shape.kind === 'linear' ? linearRay(shape, box) : radialRay(shape, box);
  const placed = placeStops(stops, ray.length, shape.kind === 'radial' ? 0 : Number.NEGATIVE_INFINITY);
  const from = placed[0].offset;
  const extent = Math.max(MIN_EXTENT, placed[placed.length - 1].offset - from);
  const gradient = {
    coords: [...ray.at(from), ...ray.at(from + extent)],
    stops: withoutGreyFringes(placed).map(({ offset, color }) => ({
      offset: (offset - from) / extent,
      color,
    })),
    transform: ray.transform,
  };
  return repeats ? spread(gradient, 'repeat', box) : gradient;
}

/** Through the centre, and so long that its ends are level with two corners. */
function linearRay({ direction }: LinearShape, { x, y, width, height }: Rect): Ray {
  const angle =
    typeof direction === 'number' ? direction : Math.atan2(direction[0] * height, -direction[1] * width);
  const [dx, dy] = [Math.sin(angle), -Math.cos(angle)];
  const length = Math.abs(width * dx) + Math.abs(height * dy);
  return {
    length,
    transform: translation(x + width / 2, y + height / 2),
    at: (share) => [dx * length * (share - 0.5), dy * length * (share - 0.5)],
  };
}

function radialRay(shape: RadialShape, box: Rect): Ray {
  const x = resolveLength(shape.center[0], box.width);
  const y = resolveLength(shape.center[1], box.height);
  const [rx, ry] = radiiOf(shape, x, y, box).map((radius) => Math.max(MIN_EXTENT, radius));
  return {
    length: rx,
    transform: [1, 0, 0, ry / rx, box.x + x, box.y + y],
    at: (share) => [0, 0, rx * share],
  };
}

function radiiOf({ size, isCircle }: RadialShape, x: number, y: number, { width, height }: Rect): number[] {
  if (typeof size !== 'string') {
    const rx = resolveLength(size[0], width);
    return [rx, isCircle ? rx : resolveLength(size[1], height)];
  }
  const pick = size.startsWith('closest') ? Math.min : Math.max;
  const sides = [pick(Math.abs(x), Math.abs(width - x)), pick(Math.abs(y), Math.abs(height - y))];
  const reachesCorner = size.endsWith('corner');
  if (!isCircle) return sides.map((side) => (reachesCorner ? side * Math.SQRT2 : side));
  const radius = reachesCorner ? Math.hypot(...sides) : pick(...sides);
  return [radius, radius];
}

/** Offsets never fall, and stops without one share the room between those that have one. */
function placeStops(stops: readonly ColorStop[], length: number, lowest: number): GradientStop[] {
  let reached = lowest;
  const stated = stops.map(({ position }, i) => {
    const atEnd = i === 0 ? 0 : i === stops.length - 1 ? length : undefined;
    const distance = resolveLength(position, length) ?? atEnd;
    if (distance === undefined) return undefined;
    reached = Math.max(reached, distance / length);
    return reached;
  });
  let before = 0;
  return stops.map(({ color }, i) => {
    if (stated[i] !== undefined) before = i;
    const after = stated.findIndex((offset, other) => other >= i && offset !== undefined);
    const [start = 0, end = 0] = [stated[before], stated[after]];
    return { color, offset: start + ((end - start) * (i - before)) / (after - before || 1) };
  });
}

/** In CSS a fully transparent stop has no colour of its own. It takes its neighbour's on either side. */
function withoutGreyFringes(stops: readonly GradientStop[]): GradientStop[] {
  return stops.flatMap((stop, i) => {
    if (stop.color.alpha > 0 || stops.length === 1) return stop;
    const neighbours = [stops[i - 1], stops[i + 1]].filter(Boolean);
    return neighbours.map(({ color }) => ({ offset: stop.offset, color: { ...color, alpha: 0 } }));
  });
}
