import { ClipPath, Defs, G, Path, Rect as Rectangle } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { theme } from '../theme.js';
import { type Axis, type AxisMaker, type AxisSpace, categoryAxis, numberAxis, timeAxis } from './axes.js';
import type { Surface } from './chart-box.js';
import { invalid } from './checks.js';
import { type Dataset, extentOf, type Series, type Span } from './dataset.js';
import { areYears } from './formats.js';
import { layoutLegend, type Swatch } from './legend.js';
import type { Anchor, Lettering, Rect } from './lettering.js';
import { logAxis } from './log-axis.js';
import { type Insets, LABEL_GAP, layoutPlot, type PlotLayout } from './plot-layout.js';
import type { ChartAxis, PlotProps } from './props.js';
import {
  drawReferenceLabels,
  drawReferenceLines,
  readReferences,
  type Reference,
  withLabelSpace,
} from './reference-lines.js';
import { alignedAxis, valueAxis, type ValueScale } from './value-axes.js';

/**
 * Converts a row of the dataset, or a value, to a coordinate in the chart. `plot` is the area inside the
 * axes.
 */
interface Projection {
  readonly plot: Rect;
  readonly ofRow: (row: number) => number;
  readonly ofValue: (value: number) => number;
  readonly ofSecondValue: (value: number) => number;
}

/** What differs between bar, line, area and scatter charts. `drawPlot` does everything that they share. */
export interface PlotKind {
  readonly name: string;
  /**
   * How keys are placed on their axis: each in a band (bars), from one end to the other (lines), or on an
   * axis that extends to round numbers (scatter).
   */
  readonly keys: 'bands' | 'span' | 'rounded';
  readonly isHorizontal?: boolean;
  readonly extent: Span;
  /** A second axis of values, with the colour of its labels. */
  readonly second?: ValueScale & { readonly color: string | undefined };
  /** The series that the legend lists, if they are not just those of the dataset. */
  readonly legend?: readonly Series[];
  readonly swatch: Swatch;
  /** How far, in points, the bars, lines or dots and their labels may extend beyond the plot on each side. */
  readonly reserved: Partial<Insets>;
  readonly draw: (projection: Projection) => { marks: ReactNode; labels: ValueLabel[] };
}

/**
 * Draws the legend, the grid, the marks and the axes. All is laid out from left to right. In a right-to-left chart
 * the shapes are then mirrored as a whole, and each text is drawn at the mirrored place.
 */
export function drawPlot(
  kind: PlotKind,
  dataset: Dataset,
  props: PlotProps<unknown>,
  surface: Surface,
): ReactElement {
  const { name, second, isHorizontal = false, legend: entries = dataset.series } = kind;
  const { xAxis = {}, yAxis = {}, gridColor = theme.rule, legend = entries.length > 1 } = props;
  const { text, locale } = surface;
  const key = legend ? layoutLegend(entries, kind.swatch, surface) : undefined;
  const isCategorical = kind.keys === 'bands' || dataset.kind === 'category';
  const setting = { name, dataset, isCategorical, isHorizontal, hasSecondAxis: second !== undefined };
  const references = readReferences(props.referenceLines ?? [], setting, surface);
  const referencesOn = (axis: Reference['axis']): number[] =>
    references.filter((line) => line.axis === axis).map(({ value }) => value);
  const scale = { prop: 'yAxis', dataset, options: yAxis, extent: kind.extent } as const;
  const values = valueAxis(name, scale, referencesOn('yAxis'), locale);
  const keys = keyAxis(kind, dataset, xAxis, referencesOn('xAxis'), locale);
  const keyOptions = { grid: kind.keys === 'rounded' && !props.labels, ...xAxis };
  // Grid lines are off by default when values are labelled: they would cross the labels, and are not needed.
  const valueOptions = { grid: !props.labels, ...yAxis };
  const [left, bottom] = isHorizontal ? [keyOptions, valueOptions] : [valueOptions, keyOptions];
  const right = second?.options ?? {};
  const makers = {
    left: shownAs(left, isHorizontal ? keys : values),
    bottom: shownAs(bottom, isHorizontal ? values : keys),
    right: second && secondAxis(name, second, referencesOn('rightAxis'), locale),
  };

  const whole = inset(surface.area, { top: key?.height });
  const titleSpace = (axis: ChartAxis): number => (axis.title && !axis.hidden ? text.size * 1.8 : 0);
  const area = inset(whole, { left: titleSpace(left), bottom: titleSpace(bottom), right: titleSpace(right) });
  const reserved = { top: 0.5, right: 0, bottom: 0.5, left: 0, ...kind.reserved };
  const margins = withLabelSpace(reserved, references, surface);
  const layout = layoutPlot(area, makers, margins, text);
  const { plot } = layout;
  if (Math.min(plot.width, plot.height) <= 1) surface.omit('its marks');
  if (layout.left.dropsNames || layout.bottom.dropsNames) surface.omit('the name of every category');

  const across = (at: number): number => plot.x + at * plot.width;
  // In a horizontal chart the vertical axis holds categories, which run downwards. Otherwise values run
  // upwards.
  const down = (at: number): number => plot.y + (isHorizontal ? at : 1 - at) * plot.height;
  const ofLeft = (value: number): number => down(layout.left.place(value));
  const ofBottom = (value: number): number => across(layout.bottom.place(value));
  const ofSecondValue = (value: number): number => down((layout.right ?? layout.left).place(value));
  const [ofKey, ofValue] = isHorizontal ? [ofLeft, ofBottom] : [ofBottom, ofLeft];
  const ofRow = (row: number): number => ofKey(isCategorical ? row : Number(dataset.keys[row]));
  const { marks, labels } = kind.draw({ plot, ofRow, ofValue, ofSecondValue });
  const projections = { xAxis: ofKey, yAxis: ofValue, rightAxis: ofSecondValue };
  const shownReferences = references
    .map((line) => ({ ...line, at: projections[line.axis](line.value) }))
    .filter(({ isLevel, at }) =>
      isLevel ? isWithin(at, 0, plot.y, plot.height) : isWithin(at, 0, plot.x, plot.width),
    );

  const level = (y: number): string => `M${plot.x} ${y}h${plot.width}`;
  const upright = (x: number): string => `M${x} ${plot.y}v${plot.height}`;
  const grid = [
    ...(left.grid ? layout.left.ticks.map(({ at }) => level(down(at))) : []),
    ...(right.grid ? (layout.right?.ticks ?? []).map(({ at }) => level(down(at))) : []),
    ...(bottom.grid ? layout.bottom.ticks.map(({ at }) => upright(across(at))) : []),
  ];
  const isClipped = [xAxis, yAxis, right].some(({ min, max }) => (min ?? max) != null);
  const free = inset(plot, reserved, -1);
  const shownLabels = placeValueLabels(labels, free, text);
  const zeroAt = (isHorizontal ? layout.bottom : layout.left).place(0);
  const showsZero = zeroAt >= 0 && zeroAt <= 1 && (kind.keys === 'bands' || !yAxis.hidden);
  const foot = left.grid ? plot.y + plot.height : free.y + free.height;
  const tickMarks = kind.keys !== 'bands' && !bottom.grid ? layout.bottom.ticks : [];
  if (tickMarks.length > 0 && !left.grid) grid.push(level(foot));
  const rules = [
    ...tickMarks.map(({ at }) => `M${across(at)} ${foot}v2.5`),
    ...(showsZero ? [(isHorizontal ? upright : level)(ofValue(0))] : []),
  ];
  const overhang = kind.keys === 'bands' ? 0 : -3;

  return (
    <G>
      {key?.elements}
      <Defs>
        <ClipPath id="plot">
          <Rectangle {...inset(plot, { top: overhang, right: overhang, bottom: overhang, left: overhang })} />
        </ClipPath>
      </Defs>
      <G {...(text.isRightToLeft && { transform: `translate(${surface.area.width} 0) scale(-1 1)` })}>
        {grid.length > 0 && <Path d={grid.join('')} stroke={gridColor} strokeWidth={0.5} />}
        <G {...(isClipped && { clipPath: 'url(#plot)' })}>{marks}</G>
        {rules.length > 0 && <Path d={rules.join('')} stroke={text.color} strokeWidth={0.6} />}
        {drawReferenceLines(
          shownReferences,
          plot,
          shownLabels.map(({ box }) => box),
        )}
      </G>
      {drawTickLabels(layout, { across, down }, inset(plot, margins, -1), surface, second?.color)}
      {titleSpace(left) > 0 && drawTitle(left, whole, plot, text, 'left')}
      {titleSpace(right) > 0 && drawTitle(right, whole, plot, text, 'right', second?.color)}
      {titleSpace(bottom) > 0 && drawTitle(bottom, whole, plot, text, 'bottom')}
      {drawReferenceLabels(shownReferences, free, surface)}
      {shownLabels.map(({ text: value, x, y, color = surface.ink }) =>
        text.drawInRow(value, surface.area, x, y, 'middle', color),
      )}
    </G>
  );
}

function keyAxis(
  { name, keys }: PlotKind,
  dataset: Dataset,
  options: ChartAxis,
  references: readonly number[],
  locale: string,
): AxisMaker {
  if (options.scale === 'log' && (keys === 'bands' || dataset.kind !== 'number'))
    throw invalid(
      name,
      'xAxis is logarithmic, which dates, categories and the x of bars cannot be. The values are on yAxis.',
    );
  if (keys === 'bands' || dataset.kind === 'category')
    return categoryAxis(dataset, options, locale, keys !== 'span');
  const numbers = dataset.keys as readonly number[];
  const origin = [name, 'xAxis'] as const;
  const extent = extentOf([...numbers, ...references]);
  const continuum = { origin, extent, options, locale, isRounded: keys === 'rounded' };
  if (dataset.kind === 'time') return timeAxis(continuum, numbers, dataset.isUtc);
  if (options.scale === 'log') return logAxis(continuum, false);
  const format = options.format ?? (areYears(dataset) ? String : undefined);
  return numberAxis({ ...continuum, options: { ...options, format } }, numbers.every(Number.isInteger));
}

function secondAxis(
  name: string,
  scale: ValueScale,
  references: readonly number[],
  locale: string,
): (space: AxisSpace, first: Axis) => Axis {
  const own = valueAxis(name, scale, references, locale);
  return (space, first) =>
    shownAs(scale.options, () => alignedAxis(first, scale, references, locale) ?? own(space))(space);
}

/** A hidden axis still places values, but has no ticks. */
function shownAs({ hidden }: ChartAxis, maker: AxisMaker): AxisMaker {
  return hidden ? (space) => ({ place: maker(space).place, ticks: [] }) : maker;
}

/** Moves each edge of a rectangle inwards by its inset times `factor`. A negative factor moves it outwards. */
function inset(rect: Rect, { top = 0, right = 0, bottom = 0, left = 0 }: Partial<Insets>, factor = 1): Rect {
  return {
    x: rect.x + left * factor,
    y: rect.y + top * factor,
    width: rect.width - left * factor - right * factor,
    height: rect.height - top * factor - bottom * factor,
  };
}

function drawTickLabels(
  { left, bottom, right }: PlotLayout,
  { across, down }: Record<'across' | 'down', (at: number) => number>,
  free: Rect,
  { text, area }: Surface,
  rightColor: string | undefined,
): ReactElement[] {
  const gap = text.size * LABEL_GAP;
  const top = free.y + free.height + gap;
  const beside = (axis: Axis | undefined, x: number, anchor: Anchor, color?: string): ReactElement[] =>
    (axis?.ticks ?? []).flatMap(({ at, lines }) =>
      lines.map((line, index) =>
        text.drawInRow(
          line,
          area,
          x,
          down(at) + (index - (lines.length - 1) / 2) * text.lineHeight,
          anchor,
          color,
        ),
      ),
    );
  const below = bottom.ticks.flatMap(({ at, lines }) =>
    lines.map((line, index) =>
      bottom.isSlanted
        ? text.drawInRow(line, area, across(at), top + text.size / 4, 'end', text.color, 45)
        : text.drawInRow(line, area, across(at), top + (index + 0.5) * text.lineHeight, 'middle'),
    ),
  );
  return [
    ...beside(left, free.x - gap, 'end'),
    ...below,
    ...beside(right, free.x + free.width + gap, 'start', rightColor),
  ];
}

function drawTitle(
  { title = '' }: ChartAxis,
  whole: Rect,
  plot: Rect,
  text: Lettering,
  side: 'left' | 'right' | 'bottom',
  color?: string,
): ReactElement {
  const half = text.lineHeight / 2;
  const shown = text.shorten(title, side === 'bottom' ? plot.width : plot.height);
  if (side === 'bottom')
    return text.drawInRow(shown, whole, plot.x + plot.width / 2, whole.y + whole.height - half, 'middle');
  const [x, angle] = side === 'left' ? [half, 90] : [whole.width - half, -90];
  return text.drawInRow(shown, whole, x, plot.y + plot.height / 2, 'middle', color, angle);
}

function isWithin(middle: number, size: number, start: number, length: number): boolean {
  return middle - size / 2 >= start - 0.01 && middle + size / 2 <= start + length + 0.01;
}

export interface ValueLabel {
  readonly text: string;
  /** `x` and `y` give the centre of the label. */
  readonly x: number;
  readonly y: number;
  readonly color?: string;
}

/** Returns the value labels with their boxes, skipping any that would extend beyond `bounds` or overlap an earlier label. */
function placeValueLabels(
  labels: readonly ValueLabel[],
  bounds: Rect,
  text: Lettering,
): (ValueLabel & { box: Rect })[] {
  const placed: (ValueLabel & { box: Rect })[] = [];
  for (const label of labels) {
    const width = text.width(label.text);
    const { x, y } = label;
    if (!isWithin(x, width, bounds.x, bounds.width) || !isWithin(y, text.size, bounds.y, bounds.height))
      continue;
    const collides = placed.some(
      (other) =>
        Math.abs(other.x - x) < (other.box.width + width) / 2 + text.size * 0.65 &&
        Math.abs(other.y - y) < text.size * 1.15,
    );
    if (!collides)
      placed.push({ ...label, box: { x: x - width / 2, y: y - text.size / 2, width, height: text.size } });
  }
  return placed;
}
