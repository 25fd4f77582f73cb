// Lines across a plot at a value or a key, such as a target or the day of a launch. Their labels stand outside
// the plot, at the end of the line, where no mark can cover them.
import { Path } from 'platen-pdf';
import type { ReactElement } from 'react';
import type { Surface } from './chart-box.js';
import { invalid } from './checks.js';
import type { Dataset } from './dataset.js';
import { nameOf, timeOfEnd } from './keys.js';
import type { Rect } from './lettering.js';
import type { Insets } from './plot-layout.js';
import type { ChartReferenceLine } from './props.js';

export interface Reference {
  readonly axis: 'xAxis' | 'yAxis' | 'rightAxis';
  /** A value on that axis, or the index of a category. */
  readonly value: number;
  /** Whether the line runs horizontally on the page. */
  readonly isLevel: boolean;
  /** The lines of text of its label. */
  readonly lines: readonly string[];
  readonly color: string;
}

interface Setting {
  readonly name: string;
  readonly dataset: Dataset;
  readonly isCategorical: boolean;
  readonly isHorizontal: boolean;
  readonly hasSecondAxis: boolean;
}

/** The largest fraction of the chart's width that a label may take. */
const LABEL_SHARE = 0.2;
/** The distance between a line and its label, as a multiple of the font size. */
const GAP = 0.5;
/** A red that shows on the page and on dark bars alike. */
const COLOR = '#c8452f';

export function readReferences(
  given: readonly ChartReferenceLine[],
  setting: Setting,
  surface: Surface,
): Reference[] {
  const { text, area, locale } = surface;
  const width = area.width * LABEL_SHARE;
  return given.map(({ x, y, axis, label, color = COLOR }, index) => {
    const value = x == null ? Number(y) : keyPosition(x, setting, locale);
    if (!Number.isFinite(value))
      throw invalid(
        setting.name,
        `Reference line ${index + 1} is at "${String(x ?? y)}", which is not on its axis. Give a value of the same kind as the data.`,
      );
    const isLevel = (x == null) !== setting.isHorizontal;
    const lines = label == null ? [] : text.wrap(label, width, 2).map((line) => text.shorten(line, width));
    const valueAxis = axis === 'right' && setting.hasSecondAxis ? 'rightAxis' : 'yAxis';
    return { axis: x == null ? valueAxis : 'xAxis', value, isLevel, lines, color };
  });
}

function keyPosition(x: string | number | Date, { dataset, isCategorical }: Setting, locale: string): number {
  const { kind, keys, isUtc } = dataset;
  const key = kind === 'category' ? nameOf(x, locale) : kind === 'time' ? timeOfEnd(x, isUtc) : Number(x);
  if (!isCategorical) return key as number;
  return keys.includes(key) ? keys.indexOf(key) : Number.NaN;
}

/** Returns the margins that the plot needs for its marks (`reserved`) and for the labels of the lines. */
export function withLabelSpace(
  reserved: Insets,
  references: readonly Reference[],
  { text }: Surface,
): Insets {
  const insets = { ...reserved };
  for (const { isLevel, lines } of references) {
    if (lines.length === 0) continue;
    const [width, height] = [text.widest(lines), lines.length * text.lineHeight];
    if (isLevel) insets.right = Math.max(insets.right, reserved.right + GAP * text.size + width);
    insets.top = Math.max(insets.top, isLevel ? height / 2 : reserved.top + height + 1);
  }
  return insets;
}

/** A reference line with its coordinate across the plot. */
type PlacedReference = Reference & { readonly at: number };

/** Draws the lines, with a gap wherever one would strike through one of the `labels` of values. */
export function drawReferenceLines(
  references: readonly PlacedReference[],
  plot: Rect,
  labels: readonly Rect[],
): ReactElement[] {
  return references.map(({ isLevel, at, color }, index) => {
    const along = ({ x, y, width, height }: Rect): number[] => (isLevel ? [x, x + width] : [y, y + height]);
    const isCrossed = ({ x, y, width, height }: Rect): boolean =>
      isLevel ? at > y && at < y + height : at > x && at < x + width;
    const [start, end] = along(plot);
    const gaps = labels
      .filter(isCrossed)
      .map(along)
      .sort((a, b) => a[0] - b[0]);
    const parts = [...gaps, [end]].map(([to], gap) => [gaps[gap - 1]?.[1] ?? start, Math.min(to, end)]);
    const d = parts
      .filter(([from, to]) => from < to)
      .map(([from, to]) => (isLevel ? `M${from} ${at}H${to}` : `M${at} ${from}V${to}`));
    return <Path key={index} d={d.join('')} stroke={color} strokeWidth={0.9} strokeDasharray="3 2" />;
  });
}

/** Draws the labels above and to the right of the rectangle `free`, and moves apart those that would touch. */
export function drawReferenceLabels(
  references: readonly PlacedReference[],
  free: Rect,
  { text, area }: Surface,
): ReactElement[] {
  return [true, false].flatMap((isLevel) => {
    const own = references
      .filter((line) => line.isLevel === isLevel && line.lines.length > 0)
      .sort((a, b) => a.at - b.at);
    const sizes = own.map(({ lines }) =>
      isLevel ? lines.length * text.lineHeight : text.widest(lines) + text.size,
    );
    const starts = spreadOut(
      own.map(({ at }, index) => at - sizes[index] / 2),
      sizes,
      isLevel ? area.y + area.height : area.x + area.width,
    );
    return own.flatMap(({ lines, color }, index) =>
      lines.map((line, row) => {
        const top = isLevel ? starts[index] : free.y - 1 - lines.length * text.lineHeight;
        const x = isLevel ? free.x + free.width + GAP * text.size : starts[index] + sizes[index] / 2;
        return text.drawInRow(
          line,
          area,
          x,
          top + (row + 0.5) * text.lineHeight,
          isLevel ? 'start' : 'middle',
          color,
        );
      }),
    );
  });
}

/** Moves items from their `wanted` starts until none overlaps the next, and all lie between 0 and `limit`. */
function spreadOut(wanted: readonly number[], sizes: readonly number[], limit: number): number[] {
  const starts = [...wanted];
  for (let at = 0; at < starts.length; at++)
    starts[at] = Math.max(starts[at], at > 0 ? starts[at - 1] + sizes[at - 1] : 0);
  for (let at = starts.length - 1; at >= 0; at--)
    starts[at] = Math.min(starts[at], (starts[at + 1] ?? limit) - sizes[at]);
  return starts;
}
