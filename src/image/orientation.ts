import type { Matrix } from '../geometry.js';
import type { Orientation } from './types.js';

/**
 * For each EXIF orientation, the matrix that maps PDF's image space (where the first row is at y = 1) to an
 * upright unit square whose y axis points down.
 */
export const UPRIGHT: Record<Orientation, Matrix> = {
  1: [1, 0, 0, -1, 0, 1],
  2: [-1, 0, 0, -1, 1, 1],
  3: [-1, 0, 0, 1, 1, 0],
  4: [1, 0, 0, 1, 0, 0],
  5: [0, 1, -1, 0, 1, 0],
  6: [0, 1, 1, 0, 0, 0],
  7: [0, -1, 1, 0, 0, 1],
  8: [0, -1, -1, 0, 1, 1],
};
