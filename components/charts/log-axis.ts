// A logarithmic axis, on which equal distances stand for equal ratios.
import { type Axis, type AxisMaker, type Continuum, domainOf, standApart, tickCount } from './axes.js';
import { invalid } from './checks.js';
import type { Dataset, Span } from './dataset.js';
import { keyFormat, tickFormat } from './formats.js';

/** The leading digits of the ticks within each power of ten, from the finest set to the coarsest. */
const MANTISSAS = [[1, 2, 3, 4, 5, 6, 7, 8, 9], [1, 2, 5], [1]];

/** Throws if a series has a value that has no logarithm. */
export function checkPositive(name: string, prop: string, dataset: Dataset): void {
  for (const { label, values } of dataset.series) {
    const row = values.findIndex((value = 1) => value <= 0);
    if (row < 0) continue;
    const key = keyFormat(dataset, undefined, 'en')(dataset.keys[row]);
    throw notPositive(name, prop, `"${label}" is ${values[row]} at "${key}"`);
  }
}

function notPositive(name: string, prop: string, cause: string): Error {
  const fix = 'Leave out zero and negative values, or use a linear scale.';
  return invalid(name, `${cause}, and the logarithmic ${prop} shows only values above 0. ${fix}`);
}

/** With `hasBase`, the axis starts below the least value, so that its bar or area has some height. */
export function logAxis(continuum: Continuum, hasBase: boolean): AxisMaker {
  const { origin, extent, options, locale, isRounded } = continuum;
  const least = Math.min(extent[0], Number(options.min ?? 1), Number(options.max ?? 1));
  if (least <= 0) throw notPositive(...origin, `A value, a reference line, min or max is ${least}`);
  const domain = domainOf(continuum, Number, (value) => value / 2);
  const start = hasBase && options.min == null ? domain[0] / 1.2 : domain[0];

  const axisWith = (mantissas: readonly number[], stride: number): Axis => {
    const candidates = ticksAround([start, domain[1]], mantissas, stride);
    const from = isRounded && options.min == null ? candidates.findLast((tick) => tick <= start) : start;
    const to = isRounded && options.max == null ? candidates.find((tick) => tick >= domain[1]) : domain[1];
    const [low, high] = [from || start, to ?? domain[1]];
    // Bars and areas rise from 0, which lies infinitely far below the axis.
    const place = (value: number): number =>
      value > 0 ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low)) : 0;
    const inside = candidates.filter((tick) => tick >= low && tick <= high);
    const values = inside.length >= 2 ? inside : [low, high].map((end) => Number(end.toPrecision(3)));
    // If one tick is shortened to 1M, all are.
    const isCompact = (values.at(-1) as number) >= 1e6 && high < 1e15;
    const format = options.format ?? (isCompact ? { notation: 'compact' } : undefined);
    // Each tick is formatted alone, because ticks that differ by powers of ten share no number of decimals.
    const labelOf = (value: number): string =>
      tickFormat(format, locale, inside.length >= 2 ? [value] : [value, value * 1.01])(value);
    return { place, ticks: values.map((value) => ({ at: place(value), lines: [labelOf(value)] })) };
  };

  return (space) => {
    const most = Math.max(3, tickCount(space, options) * 2);
    const suits = ({ ticks }: Axis): boolean => ticks.length <= most && standApart(ticks, space);
    const decades = Math.log10(domain[1]) - Math.log10(start);
    const fine = MANTISSAS.slice(decades > 1 ? 1 : 0).filter((set) => decades * set.length <= most);
    const found = fine.map((mantissas) => axisWith(mantissas, 1)).find(suits);
    for (let stride = Math.max(1, Math.floor(decades / most)); !found; stride++) {
      const axis = axisWith([1], stride);
      if (suits(axis) || stride > decades) return axis;
    }
    return found;
  };
}

/** Returns round numbers from below a range to above it, in every `stride`-th power of ten. */
function ticksAround([least, most]: Span, mantissas: readonly number[], stride: number): number[] {
  const ticks: number[] = [];
  const first = Math.floor(Math.log10(least) / stride) * stride;
  for (let power = first; power <= Math.log10(most) + stride; power += stride)
    ticks.push(...mantissas.map((mantissa) => Number(`${mantissa}e${power}`)));
  return ticks.filter(Number.isFinite);
}
