import { arc, pie } from 'd3-shape';
import { G, Path } from 'platen-pdf';
import type { ReactElement } from 'react';
import { labelsFor } from '../values/labels.js';
import { OwnTotalsGuard } from '../values/own-totals.js';
import { sumOf } from '../values/sums.js';
import { ChartBox, type Surface } from './chart-box.js';
import { invalid } from './checks.js';
import { type Dataset, readDataset } from './dataset.js';
import { keyFormat, nameKind, numberFormat, valueFormat } from './formats.js';
import { layoutPieLegend, type Slice } from './legend.js';
import type { Rect } from './lettering.js';
import { colorAt, inkOn, PALETTE_SIZE } from './palette.js';
import type { PieChartProps } from './props.js';

type Props = PieChartProps<unknown>;

/** The radius of a donut's hole, as a fraction of the outer radius. */
const HOLE = 0.6;
/** The width of the gap between slices, in points. */
const SEAM = 1;

export default function Slices(props: Props): ReactElement {
  const dataset = readDataset(props, { name: 'PieChart', sorts: false, merges: true });
  const { maxSlices = PALETTE_SIZE } = props;
  if (dataset.series.length !== 1)
    throw invalid('PieChart', 'y is a list, and a pie shows one value. Give one key.');
  if (!(maxSlices >= 2)) throw invalid('PieChart', `maxSlices is ${maxSlices}. Give 2 or more.`);
  const { values } = dataset.series[0];
  const negative = values.findIndex((value = 0) => value < 0);
  if (negative >= 0) {
    const cause = `"${keyFormat(dataset, undefined, 'en')(dataset.keys[negative])}" is ${values[negative]}`;
    throw invalid('PieChart', `${cause}, and a share cannot be negative. Use a BarChart, or filter it out.`);
  }
  const total = sumOf(values.map((value) => value ?? 0));
  refuseOwnTotals(dataset);
  const slicesIn = (locale: string): Slice[] => slicesOf(dataset, total, maxSlices, props, locale);
  return (
    <ChartBox
      name="PieChart"
      chart={props}
      isEmpty={total === 0}
      describe={(locale) => {
        const entries = slicesIn(locale).map(({ name, amount, share }) => `${name}: ${amount} (${share})`);
        return `${nameKind(props.donut ? 'Donut chart' : 'Pie chart', locale)} ${entries.join(', ')}.`;
      }}
      draw={(surface) => {
        const slices = slicesIn(surface.locale);
        const legend = props.legend === false ? undefined : layoutPieLegend(slices, surface);
        const area = legend?.rest ?? surface.area;
        return (
          <G>
            {drawSlices(slices, area, props, surface)}
            {props.donut &&
              drawCenter(
                props.centerLabel ?? valueFormat(dataset, props.format, surface.locale, total)(total),
                area,
                surface,
              )}
            {legend?.elements}
          </G>
        );
      }}
    />
  );
}
Slices.isPlatenInternal = true;

function refuseOwnTotals({ keys, series: [{ values }] }: Dataset): void {
  const guard = new OwnTotalsGuard((message) => invalid('PieChart', message));
  for (const [index, value] of values.entries())
    guard.add({ row: index + 1, amounts: [value], cells: [keys[index]] });
  guard.finish();
}

function slicesOf(dataset: Dataset, total: number, limit: number, props: Props, locale: string): Slice[] {
  const nameOf = keyFormat(dataset, undefined, locale);
  const all = dataset.series[0].values.flatMap((value, row) =>
    value === undefined ? [] : [{ name: nameOf(dataset.keys[row]), value }],
  );
  const otherLabel = props.otherLabel ?? labelsFor(locale).other;
  const ranked = all.filter(({ name }) => name !== otherLabel).sort((a, b) => b.value - a.value);
  const largest = new Set(all.length > limit ? ranked.slice(0, limit - 1) : all);
  const rest = all.filter((entry) => !largest.has(entry));
  const other = { name: otherLabel, value: sumOf(rest.map(({ value }) => value)) };
  const shown = [...all.filter((entry) => largest.has(entry)), ...(rest.length > 0 ? [other] : [])];

  const amountOf = valueFormat(dataset, props.format, locale, total);
  const decimals = shown.some(({ value }) => value > 0 && value / total < 0.01) ? 1 : 0;
  const shareOf = numberFormat({ style: 'percent', minimumFractionDigits: decimals }, locale);
  return shown.map(({ name, value }, index) => ({
    name,
    value,
    amount: amountOf(value),
    share: shareOf(value / total),
    color: colorAt(index, props.colors),
  }));
}

function circleIn({ x, y, width, height }: Rect): { x: number; y: number; radius: number } {
  return { x: x + width / 2, y: y + height / 2, radius: Math.max(0, Math.min(width, height) / 2) };
}

function drawSlices(
  slices: readonly Slice[],
  area: Rect,
  props: Props,
  { text, ink }: Surface,
): ReactElement[] {
  const { x, y, radius } = circleIn(area);
  const visible = slices.filter(({ value }) => value > 0);
  const hole = props.donut ? radius * HOLE : 0;
  const labelRadius = props.donut ? (radius + hole) / 2 : visible.length > 1 ? radius * 0.66 : 0;
  const { labels = props.legend === false } = props;
  // A right-to-left pie runs anticlockwise.
  const turn = text.isRightToLeft ? -1 : 1;
  const sectors = pie<Slice>()
    .sort(null)
    .value(({ value }) => value)(visible);

  return sectors.map(({ data: { color, share }, startAngle, endAngle }, index) => {
    const sweep = endAngle - startAngle;
    // The gap takes at most a third of a slice's angle, so that a thin slice stays visible.
    const padAngle = visible.length > 1 ? Math.min(SEAM / (radius || 1), sweep / 3) : 0;
    const innerRadius = visible.length > 1 ? Math.max(hole, Math.min(SEAM, radius)) : hole;
    const outline = arc().padRadius(radius)({
      startAngle,
      endAngle,
      padAngle,
      innerRadius,
      outerRadius: radius,
    });
    const middle = startAngle + sweep / 2;
    const diagonal = Math.hypot(text.width(share), text.size * 0.8);
    const chord = sweep >= Math.PI ? Infinity : 2 * labelRadius * Math.sin(sweep / 2);
    const fits = diagonal + SEAM <= chord && diagonal <= 2 * (radius - labelRadius);
    const place = [x + turn * labelRadius * Math.sin(middle), y - labelRadius * Math.cos(middle)] as const;
    return (
      <G key={index}>
        <Path d={outline ?? ''} fill={color} transform={`translate(${x} ${y}) scale(${turn} 1)`} />
        {labels && fits && text.draw(share, ...place, 'middle', { color: inkOn(color) ?? ink })}
      </G>
    );
  });
}

function drawCenter(label: string, area: Rect, { text, ink }: Surface): ReactElement | undefined {
  const { x, y, radius } = circleIn(area);
  if (label === '') return undefined;
  const scale = Math.min((radius * HOLE * 1.45) / text.bold(1, ink).width(label), (radius * 0.3) / text.size);
  return text.bold(scale, ink).draw(label, x, y, 'middle');
}
