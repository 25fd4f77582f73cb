// Makes the axes of a chart: a scale, and as many tick labels as fit without touching.
import { scaleLinear, scaleTime, scaleUtc } from 'd3-scale';
import { DAY } from '../values/dates.js';
import { invalid } from './checks.js';
import { type Dataset, isFlat, type Key, type Span } from './dataset.js';
import { dateFormat, dateFormatsFor, dateLabels, keyFormat, startOfMonth, tickFormat } from './formats.js';
import { timeOfEnd } from './keys.js';
import type { Lettering } from './lettering.js';
import type { ChartAxis } from './props.js';

interface Tick {
  /** The tick's position along the axis, from 0 to 1. */
  readonly at: number;
  readonly lines: readonly string[];
}

/**
 * A scale with tick labels, chosen so that the labels do not touch in the space that the axis was made for.
 */
export interface Axis {
  /** Returns the position along the axis, from 0 to 1, of a value or of a category's index. */
  readonly place: (value: number) => number;
  readonly ticks: readonly Tick[];
  readonly isSlanted?: boolean;
  /**
   * Whether some category names were left out for lack of space. The reader cannot infer them, so the chart
   * warns.
   */
  readonly dropsNames?: boolean;
}

/** The space that an axis and its labels may take. Lengths are in points. */
export interface AxisSpace {
  readonly isVertical: boolean;
  readonly length: number;
  /** How far labels may reach away from the axis. */
  readonly depth: number;
  /** For a horizontal axis, the distance from the chart's left edge to the start of the axis. */
  readonly lead: number;
  readonly text: Lettering;
}

export type AxisMaker = (space: AxisSpace) => Axis;

/** Whether the labels of adjacent ticks leave a clear gap between them. */
export function standApart(ticks: readonly Tick[], { isVertical, length, text }: AxisSpace): boolean {
  const extents = ticks.map(({ lines }) =>
    isVertical ? lines.length * text.lineHeight : text.widest(lines),
  );
  const gap = text.size * (isVertical ? 0.8 : 0.7);
  return ticks.every(
    ({ at }, index) =>
      index === 0 ||
      (at - ticks[index - 1].at) * length + 0.01 >= (extents[index] + extents[index - 1]) / 2 + gap,
  );
}

type Place = Axis['place'];

const MAX_LINES = 3;

/**
 * Makes an axis that spaces the keys evenly. With `hasBands`, each key is centred in a band of its own, as
 * bars need. Otherwise the first and last keys lie at the ends of the axis.
 */
export function categoryAxis(
  dataset: Dataset,
  options: ChartAxis,
  locale: string,
  hasBands: boolean,
): AxisMaker {
  const { kind, keys, isUtc } = dataset;
  const isBanded = hasBands || keys.length === 1;
  const steps = isBanded ? keys.length : keys.length - 1;
  const place: Place = (index) => (index + (isBanded ? 0.5 : 0)) / steps;
  if (options.hidden) return () => ({ place, ticks: [] });
  const nameOf = keyFormat(dataset, options.format, locale);
  const areDates = kind === 'time' && !options.format;
  const months = areDates ? monthsOf(dataset) : undefined;
  const named = months ?? new Map(keys.entries());
  const dates = areDates ? dateFormatsFor([...named.values()] as number[], locale, isUtc) : undefined;

  /**
   * Labels every `stride`-th key, and raises the stride until the labels do not touch. Use it only where the
   * keys are a sequence, so that the reader can infer the missing labels.
   */
  const everyNth = (space: AxisSpace, stride: number): Tick[] => {
    const rows = [...named.keys()].filter((_, index) => index % stride === 0);
    const shown = rows.map((row) => named.get(row) as Key);
    const labels = dates ? dateLabels(shown as number[], dates) : shown.map((key) => [nameOf(key)]);
    const ticks = rows.map((row, index) => ({ at: place(row), lines: labels[index] }));
    return rows.length === 1 || standApart(ticks, space) ? ticks : everyNth(space, Math.ceil(stride * 1.2));
  };

  return (space) => {
    const step = space.length / steps;
    const stride = Math.ceil(space.text.lineHeight / step - 0.001);
    if (space.isVertical) {
      const ticks = verticalTicks(keys.map(nameOf), place, step, stride, space);
      return { place, ticks, dropsNames: kind === 'category' && stride > 1 };
    }
    if (kind !== 'category') return { place, ticks: everyNth(space, months ? 1 : stride) };
    const names = keys.map(nameOf);
    // Without bands, the first name is centred on the start of the axis, so half of it must fit to the left
    // of that.
    const slot = isBanded ? step : Math.min(step, 2 * space.lead);
    const level = stride === 1 ? horizontalNames(names, place, slot, space) : undefined;
    if (level) return level;
    const canBeThinned = !hasBands && space.text.widest(names) <= 2 * space.lead;
    return canBeThinned ? { place, ticks: everyNth(space, stride) } : slantedNames(names, place, step, space);
  };
}

/**
 * For daily data that covers three months or more, maps the first row of each month to the start of that
 * month, so that only months are labelled. Returns `undefined` for other data.
 */
function monthsOf({ keys, isUtc }: Dataset): Map<number, Key> | undefined {
  const starts = keys.map((key) => startOfMonth(Number(key), isUtc));
  // A month's first row may be up to four days in, because business data skips weekends and holidays.
  const months = [...starts.entries()].filter(
    ([row, start]) => start !== starts[row - 1] && Number(keys[row]) - start < 4 * DAY,
  );
  return months.length >= 3 && keys.length >= months.length * 10 ? new Map(months) : undefined;
}

function verticalTicks(
  names: string[],
  place: Place,
  step: number,
  stride: number,
  space: AxisSpace,
): Tick[] {
  const { text, depth } = space;
  const maxLines = Math.min(MAX_LINES, Math.max(1, Math.floor(step / text.lineHeight - 0.3)));
  const linesOf = (name: string): string[] =>
    text.wrap(name, depth, maxLines).map((line) => text.shorten(line, depth));
  return names.flatMap((name, row) => (row % stride === 0 ? [{ at: place(row), lines: linesOf(name) }] : []));
}

function horizontalNames(names: string[], place: Place, step: number, space: AxisSpace): Axis | undefined {
  const { text, depth } = space;
  const maxLines = Math.min(MAX_LINES, Math.max(1, Math.floor(depth / text.lineHeight)));
  const ticks = names.map((name, row) => ({
    at: place(row),
    lines: text.wrap(name, step - text.size * 0.7, maxLines),
  }));
  const fits = ticks.every(({ lines }) => text.widest(lines) <= step * 1.2) && standApart(ticks, space);
  return fits ? { place, ticks } : undefined;
}

/** Labels the categories with names that are slanted at 45 degrees and end at their ticks. */
function slantedNames(
  names: string[],
  place: Place,
  step: number,
  { text, depth, lead, length }: AxisSpace,
): Axis {
  const stride = Math.ceil((text.size * 1.1 * Math.SQRT2) / step);
  const ticks = names.flatMap((name, row) => {
    if (row % stride !== 0) return [];
    const reach = Math.min(depth - text.size, lead + place(row) * length - text.size / 2);
    return [{ at: place(row), lines: [text.shorten(name, reach * Math.SQRT2)] }];
  });
  return { place, ticks, isSlanted: true, dropsNames: stride > 1 };
}

export interface Continuum {
  /** The names of the component and of the axis prop, for error messages. */
  readonly origin: readonly [name: string, prop: string];
  readonly extent: Span;
  readonly options: ChartAxis;
  readonly locale: string;
  /** Whether the axis extends beyond the data to round numbers, instead of ending at the last value. */
  readonly isRounded: boolean;
}

/** The preferred distance between ticks, as a multiple of the font size. */
const SPACING = { vertical: 4, horizontal: 7 };
const MAX_TICKS = 50;
/**
 * If rounding its ends makes an axis more than this many times as long as the data's range, finer ticks are
 * used.
 */
const MAX_SLACK = 1.4;

export function numberAxis(continuum: Continuum, isWhole: boolean): AxisMaker {
  const { options, locale, isRounded } = continuum;
  const domain = domainOf(continuum, Number, (value) => (isWhole ? 1 : Math.abs(value) / 10 || 1));
  const roundedTo = (count: number): readonly number[] =>
    isRounded ? scaleLinear().domain(domain).nice(count).domain() : domain;
  const isWasteful = (count: number): boolean => {
    const [from, to] = roundedTo(count);
    return to - from > (domain[1] - domain[0]) * MAX_SLACK;
  };
  return (space) =>
    withFittingTicks(space, tickCount(space, options, isWasteful), options, (wanted) => {
      const count = isWhole ? Math.max(1, Math.min(wanted, Math.floor(domain[1] - domain[0]))) : wanted;
      const rounded = roundedTo(count);
      const ends = [options.min, options.max].map((given, end) => (given == null ? rounded : domain)[end]);
      const scale = scaleLinear().domain(ends);
      const values = scale.ticks(count);
      const format = tickFormat(options.format, locale, values.length > 0 ? values : ends);
      return { place: scale, ticks: values.map((value) => ({ at: scale(value), lines: [format(value)] })) };
    });
}

export function timeAxis(continuum: Continuum, dates: readonly number[], isUtc: boolean): AxisMaker {
  const areDays = dates.every((time) => time % DAY === 0 || new Date(time).setHours(0, 0, 0, 0) === time);
  const { options, locale, isRounded } = continuum;
  const domain = domainOf(
    continuum,
    (end) => timeOfEnd(end, isUtc),
    () => DAY,
  );
  const margin = isRounded ? (domain[1] - domain[0]) / 40 : 0;
  const ends = [
    options.min == null ? domain[0] - margin : domain[0],
    options.max == null ? domain[1] + margin : domain[1],
  ];
  const scale = (isUtc ? scaleUtc() : scaleTime()).domain(ends);
  const place = scaleLinear().domain(ends);
  const format = options.format && dateFormat(options.format, locale, isUtc);
  // If all dates are month ends, the ticks go on those dates. With ticks on the first of each month, the
  // value for 31 January would appear above the label for February.
  const endsMonth = (time: number): boolean =>
    startOfMonth(time + 1.5 * DAY, isUtc) !== startOfMonth(time, isUtc);
  const ownDates =
    areDays && dates.every(endsMonth)
      ? [...new Set(dates)].filter((time) => time >= ends[0] && time <= ends[1]).sort((a, b) => a - b)
      : undefined;
  return (space) =>
    withFittingTicks(space, tickCount(space, options), options, (wanted) => {
      // If the data holds whole days, allow at most one tick per day, so that no tick falls on an hour.
      const count = areDays ? Math.min(wanted, Math.max(1, (domain[1] - domain[0]) / DAY)) : wanted;
      const stride = Math.ceil((ownDates?.length ?? 0) / (count * 1.5));
      const times = ownDates?.filter((_, index) => index % stride === 0) ?? scale.ticks(count).map(Number);
      const labels = format
        ? times.map((time) => [format(time)])
        : dateLabels(times, dateFormatsFor(times, locale, isUtc));
      return { place, ticks: times.map((time, index) => ({ at: place(time), lines: labels[index] })) };
    });
}

/**
 * Returns the range of an axis: the user's `min` and `max` where given, and otherwise the data's. A range of
 * a single value is widened by `spreadAround`.
 */
export function domainOf(
  { origin: [name, prop], extent, options }: Continuum,
  read: (given: number | Date | string) => number,
  spreadAround: (value: number) => number,
): Span {
  const [min, max] = [options.min, options.max].map((given) => (given == null ? undefined : read(given)));
  if (![min ?? 0, max ?? 0].every(Number.isFinite) || (min ?? -Infinity) >= (max ?? Infinity)) {
    const given = `${prop} goes from ${String(options.min)} to ${String(options.max)}.`;
    throw invalid(name, `${given} Give a min below its max, of the same kind as the data.`);
  }
  const [least, most] = [
    min ?? Math.min(extent[0], max ?? Infinity),
    max ?? Math.max(extent[1], min ?? -Infinity),
  ];
  if (!isFlat([least, most])) return [least, most];
  const spread = spreadAround(least);
  return [min ?? (least === 0 && max === undefined ? 0 : least - spread), max ?? most + spread];
}

export function tickCount(
  space: AxisSpace,
  { ticks }: ChartAxis,
  isWasteful?: (count: number) => boolean,
): number {
  const spacing = space.text.size * (space.isVertical ? SPACING.vertical : SPACING.horizontal);
  const count = Math.min(MAX_TICKS, Math.max(2, Math.round(ticks || space.length / spacing || 0)));
  return !ticks && isWasteful?.(count) ? Math.ceil(count * 1.6) : count;
}

/** Returns the axis with the most ticks, up to `wanted`, whose labels neither touch nor repeat. */
function withFittingTicks(
  space: AxisSpace,
  wanted: number,
  { hidden }: ChartAxis,
  axisWith: (count: number) => Axis,
): Axis {
  for (let count = wanted; count >= 1; count--) {
    const axis = axisWith(count);
    const repeats = axis.ticks.some(
      ({ lines }, index) => lines.join() === axis.ticks[index - 1]?.lines.join(),
    );
    if (hidden || (!repeats && standApart(axis.ticks, space))) return axis;
  }
  const axis = axisWith(1);
  const ends = axis.ticks.filter((_, index) => index === 0 || index === axis.ticks.length - 1);
  return { ...axis, ticks: standApart(ends, space) ? ends : ends.slice(-1) };
}
