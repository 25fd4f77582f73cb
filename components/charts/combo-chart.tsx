// Bars and lines in one plot. The bars and the lines of each axis are drawn as a chart of their own would draw them.
import { G } from 'platen-pdf';
import type { ReactElement } from 'react';
import { labelsFor } from '../values/labels.js';
import { barsOf } from './bar-chart.js';
import { ChartBox, type Surface } from './chart-box.js';
import { checkProps, invalid } from './checks.js';
import { type Dataset, extentOf, readDataset } from './dataset.js';
import { describe, nameKind } from './formats.js';
import { linesOf } from './line-chart.js';
import { comboColorAt } from './palette.js';
import { drawPlot, type PlotKind } from './plot.js';
import type { ComboChartProps, ComboSeries, PlotProps } from './props.js';

const NAME = 'ComboChart';
const KIND = 'Bar and line chart';

type Props = ComboChartProps<unknown>;

/** The bars, or the lines, that are measured on one axis. */
interface Layer {
  readonly isBars: boolean;
  readonly isOnRight: boolean;
  readonly dataset: Dataset;
  /** The chart's props, with the layer's series as `y` and its axis as `yAxis`. */
  readonly props: Props & PlotProps<unknown>;
}

export default function Combo(props: Props): ReactElement {
  const chart = { ...props, y: [] };
  checkProps(NAME, chart);
  const layers = layersOf(props);
  const axes = [false, true].map((side) => layers.filter(({ isOnRight }) => isOnRight === side));
  const [first, second] = axes.filter((own) => own.length > 0);
  const describeAxis = (own: readonly Layer[], locale: string): string =>
    describe(KIND, joinDatasets(own), own[0].props, locale);
  return (
    <ChartBox
      name={NAME}
      chart={chart}
      isEmpty={layers.every(({ dataset }) => dataset.isEmpty)}
      describe={(locale) =>
        describeAxis(first, locale) +
        (second ? describeAxis(second, locale).slice(nameKind(KIND, locale).length) : '')
      }
      draw={(surface) =>
        drawPlot(comboOf(layers, first, second, surface), joinDatasets(first), first[0].props, surface)
      }
    />
  );
}
Combo.isPlatenInternal = true;

/** Groups the series into at most four layers: bars before lines, and of each the left axis before the right. */
function layersOf(props: Props): Layer[] {
  const [bars, lines] = [props.bars, props.lines].map((list) =>
    [list ?? []]
      .flat()
      .map((entry): ComboSeries<unknown> => (typeof entry === 'object' && entry ? entry : { key: entry })),
  );
  if (bars.length + lines.length === 0)
    throw invalid(NAME, "It has no series. Give bars={['sales']}, lines, or both.");
  const all = [...bars, ...lines].map((series, index) => {
    const isBars = index < bars.length;
    const { key, axis = 'left' } = series;
    if (axis !== 'left' && axis !== 'right')
      throw invalid(NAME, `A series has the axis "${String(axis)}". Give left or right.`);
    const color =
      series.color ?? props.colors?.[index] ?? comboColorAt(isBars ? index : index - bars.length, isBars);
    const label =
      series.label ?? (typeof key === 'string' ? key : `${labelsFor(props.locale).series} ${index + 1}`);
    return { ...series, color, label, isBars, isOnRight: axis === 'right' };
  });
  return [true, false].flatMap((isBars) =>
    [false, true].flatMap((isOnRight) => {
      const y = all.filter((series) => series.isBars === isBars && series.isOnRight === isOnRight);
      if (y.length === 0) return [];
      const own = { ...props, y, yAxis: isOnRight ? props.rightAxis : props.yAxis };
      return {
        isBars,
        isOnRight,
        props: own,
        dataset: readDataset(own, { name: NAME, sorts: false, merges: true }),
      };
    }),
  );
}

function joinDatasets(layers: readonly Layer[]): Dataset {
  const datasets = layers.map(({ dataset }) => dataset);
  const isPercent = datasets.every((dataset) => dataset.isPercent);
  return { ...datasets[0], series: datasets.flatMap(({ series }) => series), isPercent };
}

/** Counts the bars that stand side by side in one category. A stack counts as one. */
function countLanes(layers: readonly Layer[]): number {
  return layers
    .filter(({ isBars }) => isBars)
    .reduce((count, { dataset, props }) => count + (props.stacked ? 1 : dataset.series.length), 0);
}

/** Returns how the layer at `at` is drawn. Its bars or lines are counted on from those of the layers before it. */
function kindOfLayer(layers: readonly Layer[], at: number, surface: Surface): PlotKind {
  const { isBars, dataset, props } = layers[at];
  const earlier = layers.slice(0, at);
  if (isBars)
    return barsOf(dataset, props, surface, { first: countLanes(earlier), count: countLanes(layers) });
  const earlierLines = earlier.find((layer) => !layer.isBars)?.dataset.series.length ?? 0;
  return linesOf(NAME, dataset, { ...props, isFilled: false }, surface, earlierLines);
}

/** Joins the layers into one plot. `first` and `second` are the layers of each value axis. */
function comboOf(
  layers: readonly Layer[],
  first: readonly Layer[],
  second: readonly Layer[] | undefined,
  surface: Surface,
): PlotKind {
  const kinds = layers.map((_, at) => kindOfLayer(layers, at, surface));
  const extentIn = (own: readonly Layer[]): PlotKind['extent'] => {
    const ends = own.flatMap((layer) => kinds[layers.indexOf(layer)].extent).filter(Number.isFinite);
    return ends.length > 0 ? extentOf(ends) : [0, 1];
  };
  const swatches = layers.flatMap(({ dataset }, at) =>
    dataset.series.map((_, index) => ({ index, swatch: kinds[at].swatch })),
  );
  const reserved = (side: 'top' | 'bottom'): number =>
    Math.max(...kinds.map((kind) => kind.reserved[side] ?? 0));
  const secondSeries = second && joinDatasets(second);
  // Labels in the colour of their only line tell the reader which axis that line belongs to.
  const isOneLine = secondSeries?.series.length === 1 && !second?.[0].isBars;
  return {
    name: NAME,
    keys: 'bands',
    extent: extentIn(first),
    second: secondSeries && {
      prop: 'rightAxis',
      dataset: secondSeries,
      options: second[0].props.yAxis ?? {},
      extent: extentIn(second),
      color: isOneLine ? secondSeries.series[0].color : undefined,
    },
    legend: joinDatasets(layers).series,
    swatch: {
      width: (at) => swatches[at].swatch.width(swatches[at].index),
      draw: (at, ...place) => swatches[at].swatch.draw(swatches[at].index, ...place),
    },
    reserved: {
      top: reserved('top'),
      bottom: layers.some(({ isBars }) => isBars) ? kinds[0].reserved.bottom : reserved('bottom'),
    },
    draw: (projection) => {
      const drawn = kinds.map((kind, at) =>
        kind.draw(
          second?.includes(layers[at]) ? { ...projection, ofValue: projection.ofSecondValue } : projection,
        ),
      );
      return {
        marks: drawn.map(({ marks }, at) => <G key={at}>{marks}</G>),
        labels: drawn.flatMap(({ labels }) => labels),
      };
    },
  };
}
