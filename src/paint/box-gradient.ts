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
/** Where stops are added between two that differ in both colour and alpha. */
const SHARES_BETWEEN = [0.03, 0.08, 0.15, 0.25, 0.4, 0.6, 0.75, 0.85, 0.92, 0.97];

/** A CSS gradient, laid over a box. */
export function placeGradient({ shape, stops, repeats }: CssGradient, box: Rect): Gradient {
  const ray = shape.kind === 'linear' ? linearRay(shape, box) : radialRay(shape, box);
  const all = premultiplied(placeStops(stops, ray.length));
  const placed = shape.kind === 'radial' ? fromCenter(all) : all;
  const from = placed[0].offset;
  const extent = Math.max(MIN_EXTENT, placed[placed.length - 1].offset - from);
  const gradient = {
    coords: [...ray.at(from), ...ray.at(from + extent)],
    stops: placed.map(({ offset, color }) => ({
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
function placeStops(stops: readonly ColorStop[], length: number): GradientStop[] {
  let reached = Number.NEGATIVE_INFINITY;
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

/** CSS weighs colours by their alpha when it mixes them, and PDF does not. So a fade to `transparent` has no grey. */
function premultiplied(stops: readonly GradientStop[]): GradientStop[] {
  if (stops.length === 1) return [...stops];
  return stops.slice(1).flatMap((to, i) => {
    const from = stops[i];
    const unseen = (stop: GradientStop, other: GradientStop) =>
      stop.color.alpha > 0 ? stop : { offset: stop.offset, color: { ...other.color, alpha: 0 } };
    const isCurved = from.color.alpha !== to.color.alpha && from.color.alpha * to.color.alpha > 0;
    const added = isCurved ? SHARES_BETWEEN.flatMap((share) => between(from, to, share) ?? []) : [];
    const isRepeated = i > 0 && from.color.alpha > 0;
    return [...(isRepeated ? [] : [unseen(from, to)]), ...added, unseen(to, from)];
  });
}

/** No circle has a radius below zero, so the centre takes the colour that the stops give it. */
function fromCenter(stops: readonly GradientStop[]): GradientStop[] {
  const inside = stops.findLast(({ offset }) => offset < 0);
  // A box too large to reckon with gives offsets that are no numbers.
  const rest = stops.filter(({ offset }) => !(offset < 0));
  if (!inside) return rest;
  const center =
    rest.length > 0 ? between(inside, rest[0], inside.offset / (inside.offset - rest[0].offset)) : undefined;
  return [{ ...(center ?? inside), offset: 0 }, ...rest];
}

/** `undefined` for spot colours and for colours of different spaces, which only the reader mixes. */
function between(from: GradientStop, to: GradientStop, share: number): GradientStop | undefined {
  const [a, b] = [from.color, to.color];
  if (a.spot || b.spot || a.components.length !== b.components.length) return undefined;
  const alpha = a.alpha + (b.alpha - a.alpha) * share;
  const weight = alpha > 0 ? (b.alpha * share) / alpha : share;
  const components = a.components.map((part, i) => part + (b.components[i] - part) * weight);
  return { offset: from.offset + (to.offset - from.offset) * share, color: { components, alpha } };
}
