import { area, curveLinear, curveMonotoneX, curveStepAfter, line } from 'd3-shape';
import { G, Path } from 'platen-pdf';
import type { ReactElement } from 'react';
import { ChartBox, type Surface } from './chart-box.js';
import { type Dataset, extentOf, isFlat, readDataset, type Span, spansOf } from './dataset.js';
import { describe, valueFormat } from './formats.js';
import { squareSwatch, type Swatch } from './legend.js';
import { markersOf } from './markers.js';
import { drawPlot, type PlotKind, type ValueLabel } from './plot.js';
import type { AreaChartProps } from './props.js';

type Props = AreaChartProps<unknown> & { isFilled: boolean };

interface Point {
  readonly x: number;
  readonly y: number;
  readonly base: number;
  readonly value: number | undefined;
  readonly isDrawn: boolean;
}

const CURVES = { linear: curveLinear, smooth: curveMonotoneX, step: curveStepAfter };
/**
 * The dash pattern of each series' line. Thin lines are hard to tell apart by colour alone, above all in
 * greyscale, so most series after the second are dashed.
 */
const DASHES = [undefined, undefined, '5 3', undefined, '0.1 3', '7 3 0.1 3', '2.5 3'];
const STROKE = { strokeWidth: 1.5, strokeLinecap: 'round', strokeLinejoin: 'round' } as const;
const DOT_SIZE = 4;
/** Dots are shown by default if the chart has at least this many points of width for each key. */
const MIN_DOT_SPACING = 14;

export default function Lines(props: Props): ReactElement {
  const name = props.isFilled ? 'AreaChart' : 'LineChart';
  const dataset = readDataset(props, { name, sorts: true, merges: true });
  const kind = props.isFilled ? 'Area chart' : 'Line chart';
  return (
    <ChartBox
      name={name}
      chart={props}
      isEmpty={dataset.isEmpty}
      describe={(locale) => describe(kind, dataset, props, locale)}
      draw={(surface) => drawPlot(linesOf(name, dataset, props, surface), dataset, props, surface)}
    />
  );
}
Lines.isPlatenInternal = true;

/** `firstLook` is the number of lines in the chart before these, which have other markers and dashes. */
export function linesOf(
  name: string,
  dataset: Dataset,
  props: Props,
  { text, locale, area: bounds }: Surface,
  firstLook = 0,
): PlotKind {
  const { series, keys } = dataset;
  const { isFilled, labels: hasLabels } = props;
  const isStacked = isFilled && Boolean(props.stacked) && series.length > 1;
  const spans = spansOf(isStacked ? withZeros(dataset) : dataset, isStacked);
  const range = extentOf(isFilled ? spans.flat(2) : series.flatMap(({ values }) => values));
  const extent = isFilled || props.yAxis?.scale === 'log' ? range : nearZero(range);
  const format = valueFormat(dataset, props.yAxis?.format, locale, Math.max(-extent[0], extent[1]));
  const curve = CURVES[props.curve ?? 'linear'];
  const hasDots =
    props.dots ?? (!isFilled && !props.xAxis?.hidden && bounds.width / keys.length >= MIN_DOT_SPACING);
  const strokeOf = (index: number): object => {
    const dashes = hasDots || isFilled ? undefined : DASHES[(firstLook + index) % DASHES.length];
    return { ...STROKE, stroke: series[index].color, ...(dashes && { strokeDasharray: dashes }) };
  };

  const draw: PlotKind['draw'] = ({ ofRow, ofValue }) => {
    const labels: ValueLabel[] = [];
    const marks = series.map(({ color, values }, index) => {
      const all = spans[index].map((span, row): Point => {
        const [base, y] = (span ?? [0, 0]).map(ofValue);
        return { x: ofRow(row), y, base, value: values[row], isDrawn: span !== undefined };
      });
      const points = props.connectMissing ? all.filter(({ isDrawn }) => isDrawn) : all;
      const isDrawn = (point: Point | undefined): boolean => point?.isDrawn ?? false;
      const [x, y] = [(point: Point) => point.x, (point: Point) => point.y];
      const outline = line(x, y).defined(isDrawn).curve(curve)(points);
      const fill =
        isFilled &&
        area(x, (point: Point) => point.base, y)
          .defined(isDrawn)
          .curve(curve)(points);
      // A value with a gap on both sides draws no line, so it gets a dot even when dots are off.
      const dotted = points.filter(
        (point, at) =>
          point.value !== undefined && (hasDots || !(isDrawn(points[at - 1]) || isDrawn(points[at + 1]))),
      );
      if (hasLabels)
        for (const [at, point] of points.entries()) addLabel(labels, point, points[at - 1], points[at + 1]);
      return (
        <G key={index}>
          {fill && <Path d={fill} fill={color} fillOpacity={isStacked ? 1 : 0.16} />}
          {outline && !(isStacked && keys.length > 1) && <Path d={outline} {...strokeOf(index)} />}
          {dotted.length > 0 && <Path d={markersOf(firstLook + index, DOT_SIZE, dotted)} fill={color} />}
        </G>
      );
    });
    return { marks, labels };
  };

  /**
   * Adds the label for a point. It goes above the point, shifted sideways if the line rises steeply on one
   * side, or below the point if the line rises on both sides.
   */
  function addLabel(labels: ValueLabel[], { x, y, value }: Point, before?: Point, after?: Point): void {
    if (value === undefined) return;
    const caption = format(value);
    const reach = text.width(caption) / 2 + 1;
    const [left, right] = [before, after].map((other) =>
      other?.isDrawn ? ((y - other.y) * reach) / Math.abs(other.x - x) > DOT_SIZE / 2 : undefined,
    );
    const isValley = !isFilled && (left || right) && left !== false && right !== false;
    const shift = isValley ? 0 : (Number(left ?? 0) - Number(right ?? 0)) * reach;
    labels.push({ text: caption, x: x + shift, y: y + (isValley ? 1 : -1) * (DOT_SIZE + text.size / 2) });
  }

  const lineSwatch: Swatch = {
    width: () => 2.2,
    draw: (index, x, y, width) => (
      <G>
        <Path d={`M${x + 1} ${y}h${width - 2}`} {...strokeOf(index)} />
        {hasDots && (
          <Path
            d={markersOf(firstLook + index, DOT_SIZE, [{ x: x + width / 2, y }])}
            fill={series[index].color}
          />
        )}
      </G>
    ),
  };
  const margin = hasDots ? DOT_SIZE : 1;
  const side = Math.max(margin, hasLabels ? text.widest(extent.map(format)) / 2 + 2 : 0);
  return {
    name,
    keys: 'span',
    extent,
    swatch: isFilled ? squareSwatch(series) : lineSwatch,
    reserved: {
      top: hasLabels ? DOT_SIZE + text.size : margin,
      bottom: hasLabels && !isFilled ? DOT_SIZE + text.size : props.xAxis?.hidden ? margin : 0.5,
      left: side,
      right: side,
    },
    draw,
  };
}

/**
 * Replaces missing values with 0. In a stacked area chart, a gap in one layer would leave a hole under those
 * above.
 */
function withZeros(dataset: Dataset): Dataset {
  const series = dataset.series.map((entry) => ({
    ...entry,
    values: entry.values.map((value) => value ?? 0),
  }));
  return { ...dataset, series };
}

/** Extends a range to include zero if it already comes close to zero, or if it is a single value. */
function nearZero([least, most]: Span): Span {
  if (isFlat([least, most])) return [Math.min(0, least), Math.max(0, most)];
  if (least > 0 && least < most / 3) return [0, most];
  return most < 0 && most > least / 3 ? [least, 0] : [least, most];
}
