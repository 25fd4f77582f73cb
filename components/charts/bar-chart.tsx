import { Path } from 'platen-pdf';
import type { ReactElement } from 'react';
import { ChartBox, DEFAULT_HEIGHT, type Surface } from './chart-box.js';
import { type Dataset, extentOf, readDataset, spansOf } from './dataset.js';
import { describe, valueFormat } from './formats.js';
import { squareSwatch } from './legend.js';
import { inkOn } from './palette.js';
import { drawPlot, type PlotKind, type ValueLabel } from './plot.js';
import type { BarChartProps } from './props.js';

type Props = BarChartProps<unknown>;

/** The fraction of a category's band that its bars fill. */
const FILL = 0.72;
const MAX_THICKNESS = 44;
/**
 * How a horizontal chart's default height grows, in points: for each bar, for each category, a fixed amount
 * for the title, legend and axis, and the upper limit.
 */
const GROWTH = { bar: 11, category: 6, fixed: 50, limit: 480 };

export default function Bars(props: Props): ReactElement {
  const dataset = readDataset(props, { name: 'BarChart', sorts: false, merges: true });
  const barsPerKey = props.stacked ? 1 : dataset.series.length;
  const grown = GROWTH.fixed + dataset.keys.length * (barsPerKey * GROWTH.bar + GROWTH.category);
  return (
    <ChartBox
      name="BarChart"
      chart={props}
      isEmpty={dataset.isEmpty}
      height={props.horizontal ? Math.min(GROWTH.limit, Math.max(DEFAULT_HEIGHT, grown)) : undefined}
      describe={(locale) => describe('Bar chart', dataset, props, locale)}
      draw={(surface) => drawPlot(barsOf(dataset, props, surface), dataset, props, surface)}
    />
  );
}
Bars.isPlatenInternal = true;

/** `shared` is given if other bars stand beside these: the first lane of these, and the number of all lanes. */
export function barsOf(
  dataset: Dataset,
  props: Props,
  { text, locale }: Surface,
  shared?: { first: number; count: number },
): PlotKind {
  const { series, keys } = dataset;
  const { horizontal: isHorizontal = false } = props;
  const isStacked = Boolean(props.stacked) && series.length > 1;
  const spans = spansOf(dataset, isStacked);
  const extent = extentOf(spans.flat(2));
  const format = valueFormat(dataset, props.yAxis?.format, locale, Math.max(-extent[0], extent[1]));
  const captions = series.map(({ values }) =>
    values.map((value) => (props.labels && value !== undefined ? format(value) : '')),
  );
  const gap = text.size * 0.4;
  const outside =
    props.labels && !isStacked ? gap + (isHorizontal ? text.widest(captions.flat()) : text.size) : 0;
  const [before, after] = [extent[0] < 0 ? outside : 0, extent[1] >= 0 ? outside : 0];

  const draw: PlotKind['draw'] = ({ plot, ofRow, ofValue }) => {
    const band = (isHorizontal ? plot.height : plot.width) / keys.length;
    const lanes = shared?.count ?? (isStacked ? 1 : series.length);
    const pitch = Math.min(MAX_THICKNESS, (band * FILL) / lanes);
    const thickness = lanes > 1 ? pitch - Math.min(1, pitch / 8) : pitch;
    const labels: ValueLabel[] = [];

    const marks = series.map(({ color }, index) => {
      const outlines = spans[index].map((span, row) => {
        if (!span) return '';
        const lane = (shared?.first ?? 0) + (isStacked ? 0 : index);
        const middle = ofRow(row) + (lane - (lanes - 1) / 2) * pitch;
        const [from, to] = span.map(ofValue);
        const caption = captions[index][row];
        if (caption) {
          const [along, across] = isHorizontal
            ? [text.width(caption), text.size]
            : [text.size, text.width(caption)];
          const direction = (span[1] < 0 ? -1 : 1) * (isHorizontal ? 1 : -1);
          const at = isStacked ? (from + to) / 2 : to + direction * (gap + along / 2);
          const fits = isStacked
            ? along + 2 <= Math.abs(to - from) && across + 1 <= thickness
            : across <= (lanes > 1 ? pitch + 0.5 : band);
          const place = isHorizontal ? { x: at, y: middle } : { x: middle, y: at };
          if (fits) labels.push({ text: caption, ...place, color: isStacked ? inkOn(color) : undefined });
        }
        const edge = middle - thickness / 2;
        return isHorizontal
          ? `M${from} ${edge}H${to}v${thickness}H${from}Z`
          : `M${edge} ${from}V${to}h${thickness}V${from}Z`;
      });
      const d = outlines.join('');
      return d && <Path key={index} d={d} fill={color} />;
    });
    return { marks: marks.filter(Boolean), labels };
  };

  return {
    name: 'BarChart',
    keys: 'bands',
    isHorizontal,
    extent,
    swatch: squareSwatch(series),
    reserved: isHorizontal
      ? { left: before + 0.5, right: after + 0.5 }
      : { bottom: before + 0.5, top: after + 0.5 },
    draw,
  };
}
