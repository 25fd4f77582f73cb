import type { Matrix, Rect } from '../geometry.js';

/** By how much a matrix scales lengths, on average. 0 if it flattens everything. */
export function meanScale([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

export function isInvertible(matrix: Matrix): boolean {
  return matrix.every(Number.isFinite) && meanScale(matrix) > 0;
}

/** Whether circles stay circles. */
export function isSimilarity([a, b, c, d]: Matrix): boolean {
  const tolerance = (a * a + b * b) * 1e-6;
  return Math.abs(a * a + b * b - c * c - d * d) <= tolerance && Math.abs(a * c + b * d) <= tolerance;
}

export function unitSquareTo({ x, y, width, height }: Rect): Matrix {
  return [width, 0, 0, height, x, y];
}
