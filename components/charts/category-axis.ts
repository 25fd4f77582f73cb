import { type Axis, type AxisMaker, type Room, standApart, type Tick } from './axis.js';
import type { Dataset, Key } from './dataset.js';
import { DAY, dateFormatsFor, dateLabels, startOfMonth } from './dates.js';
import { keyFormat } from './formats.js';
import type { ChartAxis } from './props.js';

type Place = Axis['place'];

const MAX_LINES = 3;

/** Keys at equal distances. With `hasBands` each has a band, and otherwise the outer ones lie at the ends. */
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

  /** Names that are in order can be told from their neighbours, so it does no harm to leave some out. */
  const everyNth = (room: Room, stride: number): Tick[] => {
    const rows = [...named.keys()].filter((_, index) => index % stride === 0);
    const shown = rows.map((row) => named.get(row) as Key);
    const labels = dates ? dateLabels(shown as number[], dates) : shown.map((key) => [nameOf(key)]);
    const ticks = rows.map((row, index) => ({ at: place(row), lines: labels[index] }));
    return rows.length === 1 || standApart(ticks, room) ? ticks : everyNth(room, Math.ceil(stride * 1.2));
  };

  return (room) => {
    const step = room.length / steps;
    const stride = Math.ceil(room.text.lineHeight / step - 0.001);
    if (room.isUpright) {
      const axis = uprightNames(keys.map(nameOf), place, step, room);
      return { ...axis, dropsNames: kind === 'category' && stride > 1 };
    }
    if (kind !== 'category') return { place, ticks: everyNth(room, months ? 1 : stride) };
    const names = keys.map(nameOf);
    // A name at an end of the axis reaches beyond it by half.
    const slot = isBanded ? step : Math.min(step, 2 * room.lead);
    const level = stride === 1 ? levelNames(names, place, slot, room) : undefined;
    if (level) return level;
    const canBeThinned = !hasBands && room.text.widest(names) <= 2 * room.lead;
    return canBeThinned ? { place, ticks: everyNth(room, stride) } : slantedNames(names, place, step, room);
  };
}

/** Months of daily values are named where they begin: each one's start, by its first row. */
function monthsOf({ keys, isUtc }: Dataset): Map<number, Key> | undefined {
  const starts = keys.map((key) => startOfMonth(Number(key), isUtc));
  // A weekend or a holiday may come first.
  const months = [...starts.entries()].filter(
    ([row, start]) => start !== starts[row - 1] && Number(keys[row]) - start < 4 * DAY,
  );
  return months.length >= 3 && keys.length >= months.length * 10 ? new Map(months) : undefined;
}

function uprightNames(names: string[], place: Place, step: number, { text, depth }: Room): Axis {
  const stride = Math.ceil(text.lineHeight / step - 0.001);
  const maxLines = Math.min(MAX_LINES, Math.max(1, Math.floor(step / text.lineHeight - 0.3)));
  const linesOf = (name: string): string[] =>
    text.wrap(name, depth, maxLines).map((line) => text.shorten(line, depth));
  const ticks = names.flatMap((name, row) =>
    row % stride === 0 ? [{ at: place(row), lines: linesOf(name) }] : [],
  );
  return { place, ticks };
}

function levelNames(names: string[], place: Place, step: number, room: Room): Axis | undefined {
  const { text, depth } = room;
  const maxLines = Math.min(MAX_LINES, Math.max(1, Math.floor(depth / text.lineHeight)));
  const ticks = names.map((name, row) => ({
    at: place(row),
    lines: text.wrap(name, step - text.size * 0.7, maxLines),
  }));
  const fits = ticks.every(({ lines }) => text.widest(lines) <= step * 1.2) && standApart(ticks, room);
  return fits ? { place, ticks } : undefined;
}

/** At 45 degrees, ending at their ticks. */
function slantedNames(
  names: string[],
  place: Place,
  step: number,
  { text, depth, lead, length }: Room,
): Axis {
  const stride = Math.ceil((text.size * 1.1 * Math.SQRT2) / step);
  const ticks = names.flatMap((name, row) => {
    if (row % stride !== 0) return [];
    const reach = Math.min(depth - text.size, lead + place(row) * length - text.size / 2);
    return [{ at: place(row), lines: [text.shorten(name, reach * Math.SQRT2)] }];
  });
  return { place, ticks, isSlanted: true, dropsNames: stride > 1 };
}
