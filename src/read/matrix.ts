import type { Matrix } from '../geometry.js';

/** `coordinates` are x, y, x, y and so on. */
export function transformPoints([a, b, c, d, e, f]: Matrix, coordinates: readonly number[]): number[] {
  return coordinates.map((value, at) =>
    at % 2 === 0 ? a * value + c * coordinates[at + 1] + e : b * coordinates[at - 1] + d * value + f,
  );
}
