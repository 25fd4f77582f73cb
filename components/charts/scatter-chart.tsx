import { Path } from 'platen-pdf';
import type { ReactElement } from 'react';
import { ChartBox, type Surface } from './chart-box.js';
import { invalid } from './checks.js';
import { type Dataset, extentOf, readDataset } from './dataset.js';
import { describe, valueFormat } from './formats.js';
import { markersOf } from './markers.js';
import { drawPlot, type PlotKind } from './plot.js';
import type { ScatterChartProps } from './props.js';

type Props = ScatterChartProps<unknown>;

export default function Dots(props: Props): ReactElement {
  const dataset = readDataset(props, { name: 'ScatterChart', sorts: true, merges: false });
  const { dotSize = 4.5 } = props;
  if (!(Number.isFinite(dotSize) && dotSize > 0))
    throw invalid('ScatterChart', `dotSize is ${dotSize}. Give points above 0.`);
  // Many dots may share a category, which has one place on the axis.
  const places = dataset.kind === 'category' ? { ...dataset, keys: [...new Set(dataset.keys)] } : dataset;
  return (
    <ChartBox
      name="ScatterChart"
      chart={props}
      isEmpty={dataset.isEmpty}
      describe={(locale) => describe('Scatter chart', dataset, props, locale)}
      draw={(surface) => drawPlot(dotsOf(dataset, places, dotSize, props, surface), places, props, surface)}
    />
  );
}
Dots.isPlatenInternal = true;

function dotsOf(
  dataset: Dataset,
  places: Dataset,
  size: number,
  props: Props,
  { text, locale }: Surface,
): PlotKind {
  const { series, keys } = dataset;
  const extent = extentOf(series.flatMap(({ values }) => values));
  const format = valueFormat(dataset, props.yAxis?.format, locale, Math.max(-extent[0], extent[1]));
  const rowOfKey = new Map(places.keys.map((key, row) => [key, row]));

  const draw: PlotKind['draw'] = ({ ofRow, ofValue }) => {
    const dots = series.map(({ values }) =>
      values.flatMap((value, at) =>
        value === undefined ? [] : [{ value, x: ofRow(rowOfKey.get(keys[at]) as number), y: ofValue(value) }],
      ),
    );
    const marks = dots.map(
      (own, index) =>
        own.length > 0 && <Path key={index} d={markersOf(index, size, own)} fill={series[index].color} />,
    );
    const labelled = props.labels ? dots.flat() : [];
    return {
      marks,
      labels: labelled.map(({ value, x, y }) => ({ text: format(value), x, y: y - size - text.size / 2 })),
    };
  };

  return {
    name: 'ScatterChart',
    keys: 'rounded',
    extent,
    swatch: {
      width: () => 0.9,
      draw: (index, x, y, width) => (
        <Path d={markersOf(index, width * 0.7, [{ x: x + width / 2, y }])} fill={series[index].color} />
      ),
    },
    reserved: {
      top: size + (props.labels ? text.size : 0),
      right: size,
      bottom: props.xAxis?.hidden ? size : 0.5,
      left: props.yAxis?.hidden ? size : 0,
    },
    draw,
  };
}
