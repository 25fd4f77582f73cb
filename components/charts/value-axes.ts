// The axes of values: linear or logarithmic, and a second one whose ticks lie on the grid of the first.
import { type Axis, type AxisMaker, numberAxis } from './axes.js';
import { type Dataset, extentOf, formatFor, type Span } from './dataset.js';
import { tickFormat } from './formats.js';
import { checkPositive, logAxis } from './log-axis.js';
import type { ChartAxis } from './props.js';

/** The series that are measured on one axis. */
export interface ValueScale {
  readonly prop: 'yAxis' | 'rightAxis';
  readonly dataset: Dataset;
  readonly options: ChartAxis;
  /** The range of the marks. It includes 0 if they rise from there. */
  readonly extent: Span;
}

/** The leading digits that the step between two ticks of a second axis may have. */
const STEPS = [1, 2, 3, 4, 5, 6, 8];

function hasOnlyIntegers({ series }: Dataset): boolean {
  return series.every(({ values }) => values.every((value) => Number.isInteger(value ?? 0)));
}

/** `references` are the values of reference lines, which the axis must reach too. */
export function valueAxis(
  name: string,
  scale: ValueScale,
  references: readonly number[],
  locale: string,
): AxisMaker {
  const { prop, dataset, options, extent } = scale;
  const continuum = {
    origin: [name, prop] as const,
    extent: extentOf([...extent, ...references]),
    options: { ...options, format: formatFor(dataset, options.format) },
    locale,
    isRounded: !options.hidden,
  };
  if (options.scale !== 'log') return numberAxis(continuum, hasOnlyIntegers(dataset));
  checkPositive(name, prop, dataset);
  const values = dataset.series.flatMap((series) => series.values);
  return logAxis({ ...continuum, extent: extentOf([...values, extent[1], ...references]) }, extent[0] === 0);
}

/**
 * Returns a second axis that has a tick at each tick of `first`, so that one grid serves both, and has its 0 at the
 * same height if it can. Returns `undefined` if the options of either axis rule that out.
 */
export function alignedAxis(
  first: Axis,
  scale: ValueScale,
  references: readonly number[],
  locale: string,
): Axis | undefined {
  const { dataset, options } = scale;
  const count = first.ticks.length - 1;
  const isEven = count > 0 && first.ticks.every(({ at }, index) => Math.abs(at - index / count) < 1e-6);
  const [lowest, most] = extentOf([...scale.extent, ...references]);
  // Readers assume that both axes share the zero line. So this axis includes 0 too, unless its values are so close
  // together that their line would then look flat.
  const least = first.place(0) >= 0 && lowest < most * 0.75 ? Math.min(0, lowest) : lowest;
  const isAutomatic = (options.min ?? options.max ?? options.ticks) == null && options.scale !== 'log';
  if (!isEven || !isAutomatic || !(most > least) || (count === 1 && least < 0 && most > 0)) return undefined;

  const zeroTick = Math.round(first.place(0) * count);
  const hasSpaceBelow = least === 0 ? zeroTick >= 0 : least < 0 && zeroTick > 0;
  const sharesZero = hasSpaceBelow && (most === 0 ? zeroTick <= count : most > 0 && zeroTick < count);
  const areWhole = hasOnlyIntegers(dataset);
  const finest = Math.floor(Math.log10((most - least) / count));
  for (let power = areWhole ? Math.max(0, finest) : finest; power < finest + 20; power++) {
    for (const step of STEPS.map((digit) => Number(`${digit}e${power}`))) {
      const start = sharesZero ? -zeroTick : Math.floor(least / step + 1e-9);
      if (start > least / step + 1e-9 || start + count < most / step - 1e-9) continue;
      const values = first.ticks.map((_, index) => Number(((start + index) * step).toPrecision(15)));
      const format = tickFormat(formatFor(dataset, options.format), locale, values);
      return {
        place: (value) => (value / step - start) / count,
        ticks: values.map((value, index) => ({ at: index / count, lines: [format(value)] })),
      };
    }
  }
  return undefined;
}
