import type { Matrix } from '../geometry.js';

/** For a matrix that has an inverse. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const scale = 1 / (a * d - b * c);
  return [d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale];
}

/** `coordinates` are x, y, x, y and so on. */
export function transformPoints([a, b, c, d, e, f]: Matrix, coordinates: readonly number[]): number[] {
  return coordinates.map((value, at) =>
    at % 2 === 0 ? a * value + c * coordinates[at + 1] + e : b * coordinates[at - 1] + d * value + f,
  );
}
