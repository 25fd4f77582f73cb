import { area, curveLinear, curveMonotoneX, curveStepAfter, line } from 'd3-shape';
import { G, Path } from 'platen-pdf';
import type { ReactElement } from 'react';
import { ChartBox, type Surface } from './chart-box.js';
import { invalid } from './checks.js';
import { type Dataset, readDataset } from './dataset.js';
import { describe } from './describe.js';
import { valueFormat } from './formats.js';
import { type Swatch, squareSwatch } from './legend.js';
import { markersOf } from './markers.js';
import { drawPlot, type PlotKind } from './plot.js';
import type { AreaChartProps } from './props.js';
import { extentOf, isFlat, type Span, spansOf } from './spans.js';
import type { ValueLabel } from './value-labels.js';

type Props = AreaChartProps<unknown> & { isFilled: boolean };

interface Point {
  readonly x: number;
  readonly y: number;
  readonly base: number;
  readonly value: number | undefined;
  readonly isDrawn: boolean;
}

const CURVES = { linear: curveLinear, smooth: curveMonotoneX, step: curveStepAfter };
/** Thin lines show their lightness less than areas do, so all but the first two have a pattern too. */
const DASHES = [undefined, undefined, '5 3', undefined, '0.1 3', '7 3 0.1 3', '2.5 3'];
const STROKE = { strokeWidth: 1.5, strokeLinecap: 'round', strokeLinejoin: 'round' } as const;
const DOT_SIZE = 4;
/** How many points of width each value needs for its dot to be shown unasked. */
const DOT_ROOM = 14;

export default function Lines(props: Props): ReactElement {
  const name = props.isFilled ? 'AreaChart' : 'LineChart';
  const dataset = readDataset(props, { name, sorts: true, merges: true });
  if (!Object.hasOwn(CURVES, props.curve ?? 'linear')) {
    throw invalid(name, `curve is "${props.curve}". Give linear, smooth or step.`);
  }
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

function linesOf(
  name: string,
  dataset: Dataset,
  props: Props,
  { text, locale, area: room }: Surface,
): PlotKind {
  const { series, keys } = dataset;
  const { isFilled, labels: hasLabels } = props;
  const isStacked = isFilled && Boolean(props.stacked) && series.length > 1;
  const spans = spansOf(isStacked ? withZeros(dataset) : dataset, isStacked);
  const extent = isFilled
    ? extentOf(spans.flat(2))
    : nearZero(extentOf(series.flatMap(({ values }) => values)));
  const format = valueFormat(dataset, props.yAxis?.format, locale, Math.max(-extent[0], extent[1]));
  const curve = CURVES[props.curve ?? 'linear'];
  const hasDots = props.dots ?? (!isFilled && !props.xAxis?.hidden && room.width / keys.length >= DOT_ROOM);
  const strokeOf = (index: number): object => {
    const dashes = hasDots || isFilled ? undefined : DASHES[index % DASHES.length];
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
      // A value between two gaps makes no line, and would be lost without its dot.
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
          {dotted.length > 0 && <Path d={markersOf(index, DOT_SIZE, dotted)} fill={color} />}
        </G>
      );
    });
    return { marks, labels };
  };

  /** Above its point, unless the line is there: then beside it, or in a valley below it. */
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
    width: 2.2,
    draw: (index, x, y, width) => (
      <G>
        <Path d={`M${x + 1} ${y}h${width - 2}`} {...strokeOf(index)} />
        {hasDots && (
          <Path d={markersOf(index, DOT_SIZE, [{ x: x + width / 2, y }])} fill={series[index].color} />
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

/** In a stack, a gap in one layer would leave those above it hanging. */
function withZeros(dataset: Dataset): Dataset {
  const series = dataset.series.map((entry) => ({
    ...entry,
    values: entry.values.map((value) => value ?? 0),
  }));
  return { ...dataset, series };
}

/** An axis that nearly reaches zero, or has a single value, goes to zero. */
function nearZero([least, most]: Span): Span {
  if (isFlat([least, most])) return [Math.min(0, least), Math.max(0, most)];
  if (least > 0 && least < most / 3) return [0, most];
  return most < 0 && most > least / 3 ? [least, 0] : [least, most];
}
