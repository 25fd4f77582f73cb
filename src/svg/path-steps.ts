import type { Path, Point } from './path.js';

const STEPS_PER_CURVE = 48;

/** A straight part of a path, which starts `distance` along it. */
export interface Step {
  readonly from: Point;
  readonly angle: number;
  readonly distance: number;
  readonly length: number;
}

export function lengthOf(steps: readonly Step[]): number {
  const last = steps.at(-1);
  return last ? last.distance + last.length : 0;
}

/** The last step that starts no later than `distance`. */
export function stepAt(steps: readonly Step[], distance: number): Step | undefined {
  let low = 0;
  let high = steps.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (steps[middle].distance <= distance) low = middle + 1;
    else high = middle;
  }
  return steps[low - 1];
}

export function flatten(path: Path): Step[] {
  const steps: Step[] = [];
  let start: Point = [0, 0];
  let pen = start;
  let distance = 0;
  const lineTo = (to: Point) => {
    const [dx, dy] = [to[0] - pen[0], to[1] - pen[1]];
    const length = Math.hypot(dx, dy);
    if (length > 0) steps.push({ from: pen, angle: Math.atan2(dy, dx), distance, length });
    distance += length;
    pen = to;
  };
  for (const { command, points } of path) {
    if (command === 'M') {
      start = [points[0], points[1]];
      pen = start;
    } else if (command === 'C') {
      const controls = [...pen, ...points];
      for (let i = 1; i <= STEPS_PER_CURVE; i++) lineTo(pointOnCurve(controls, i / STEPS_PER_CURVE));
    } else {
      lineTo(command === 'Z' ? start : [points[0], points[1]]);
    }
  }
  return steps;
}

function pointOnCurve(controls: readonly number[], t: number): Point {
  const weights = [(1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t * t, t ** 3];
  const along = (axis: number) =>
    weights.reduce((sum, weight, i) => sum + weight * controls[2 * i + axis], 0);
  return [along(0), along(1)];
}
