// resvg cannot be interrupted, so the work of a drawing's filters is estimated before any of them runs.
import type { Matrix, Size } from '../../geometry.js';
import { numbers } from '../attributes.js';
import type { Filter, FilterPrimitive } from '../items.js';

/** The most steps for one drawing. A step is one simple operation on one pixel. */
export const MAX_STEPS = 100_000_000;
/** The most pixels in one picture. resvg keeps several copies of it in memory. */
export const MAX_PIXELS = 20_000_000;
/** The resolutions to choose from, in dots per inch. Only a drawing that would pass a limit gets a lower one. */
export const RESOLUTIONS = [300, 200, 150, 100, 72];

export const POINTS_PER_INCH = 72;
/** Filling a pixel, or looking at a neighbouring one, is this many times as fast as a step. */
const SAMPLES_PER_STEP = 8;
/** The steps for each pixel that clearing, converting and compressing a filter's picture take. */
const STEPS_AROUND_FILTER = 3;
const STEPS_OF_COSTLY = new Map(
  Object.entries({ feGaussianBlur: 4, feDiffuseLighting: 6, feSpecularLighting: 8 }),
);
const STEPS_PER_OCTAVE = 6;

/** Adds up the work of a drawing's pictures. Areas are in square points. */
export class Work {
  #fixedSteps = 0;
  /** The steps at one pixel to the point, which grow with the number of pixels. */
  #steps = 0;
  /** The steps of `feMorphology`, which grow with the square of the number of pixels, since its radius grows too. */
  #squaredSteps = 0;
  #largestArea = 0;

  /** Returns the highest resolution that stays within the limits, in pixels to the point. */
  bestScale(): number | undefined {
    return RESOLUTIONS.map((dpi) => dpi / POINTS_PER_INCH).find((scale) => {
      const pixels = scale * scale;
      const steps = this.#fixedSteps + this.#steps * pixels + this.#squaredSteps * pixels * pixels;
      return steps <= MAX_STEPS && this.#largestArea * pixels <= MAX_PIXELS;
    });
  }

  addShape(area: number): void {
    this.#steps += area / SAMPLES_PER_STEP;
  }

  addImage(pixels: number): void {
    this.#fixedSteps += pixels;
  }

  addLayer(area: number, steps = 1): void {
    this.#steps += area * steps;
    this.#largestArea = Math.max(this.#largestArea, area);
  }

  addFilter(filter: Filter, matrix: Matrix): void {
    const { width, height } = printedSize(filter.region, matrix);
    // However thin a region is, its picture is at least one pixel wide and high.
    const area = Math.max(1, width) * Math.max(1, height);
    const unit = printedSize({ width: 1, height: 1 }, matrix);
    this.addLayer(area, STEPS_AROUND_FILTER);
    for (const primitive of filter.primitives) {
      this.addLayer(area, stepsOf(primitive));
      if (primitive.name !== 'feMorphology') continue;
      // resvg takes a radius of 0 as 1.
      const [x, y] = pairOf(primitive, 'radius', 1).map((radius) => radius || 1);
      const window = Math.min(width, 2 * x * unit.width + 1) * Math.min(height, 2 * y * unit.height + 1);
      this.#squaredSteps += (area * window) / SAMPLES_PER_STEP;
    }
  }
}

/** Returns the lengths in points of a rectangle's sides, however it is rotated. */
export function printedSize({ width, height }: Size, [a, b, c, d]: Matrix): Size {
  return { width: width * Math.hypot(a, b), height: height * Math.hypot(c, d) };
}

/** Reads an attribute of one or two numbers, such as `radius`, without their signs. */
export function pairOf({ attributes }: FilterPrimitive, key: string, fallback: number): [number, number] {
  const [x = fallback, y = x] = numbers(attributes[key] ?? '') ?? [];
  return [Math.abs(x), Math.abs(y)];
}

function stepsOf(primitive: FilterPrimitive): number {
  const { name, children } = primitive;
  if (name === 'feTurbulence') return STEPS_PER_OCTAVE * Math.max(1, pairOf(primitive, 'numOctaves', 1)[0]);
  if (name !== 'feConvolveMatrix') return STEPS_OF_COSTLY.get(name) ?? Math.max(1, children.length);
  const [columns, rows] = pairOf(primitive, 'order', 3);
  return 1 + (columns * rows) / 2;
}
