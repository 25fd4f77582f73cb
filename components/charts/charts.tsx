// The chart components, which load their code on demand. Each reads its records into a table (dataset.ts),
// and gets its size from layout (chart-box.tsx). It then fits its axes and labels into that size (plot.tsx),
// and draws itself as one `Svg` with alternative text.
import { WithLanguage } from 'platen-pdf';
import { type ComponentType, lazy, type ReactElement } from 'react';
import { statedLocale } from '../values/locale.js';
import type {
  AreaChartProps,
  BarChartProps,
  ComboChartProps,
  LineChartProps,
  PieChartProps,
  ScatterChartProps,
} from './props.js';

// oxlint-disable-next-line typescript/no-explicit-any -- The drawing code takes records of any type.
type Erased = any;

const Bars = /* @__PURE__ */ lazy(() => import('./bar-chart.js'));
const Lines = /* @__PURE__ */ lazy(() => import('./line-chart.js'));
const Combo = /* @__PURE__ */ lazy(() => import('./combo-chart.js'));
const Dots = /* @__PURE__ */ lazy(() => import('./scatter-chart.js'));
const Slices = /* @__PURE__ */ lazy(() => import('./pie-chart.js'));

/**
 * Passes the inherited language to a chart as its `locale`. The chart needs it to parse its data, which
 * happens before layout would tell it the language.
 */
function withLocale<Props extends { locale?: string; language?: string }>(
  Chart: ComponentType<Erased>,
  props: Props,
): ReactElement {
  return (
    <WithLanguage>
      {(language) => <Chart {...props} locale={statedLocale(props.locale, props.language ?? language)} />}
    </WithLanguage>
  );
}

/** Bars for each category: side by side or stacked, upright or horizontal. */
export function BarChart<Item, Key extends string = never>(props: BarChartProps<Item, Key>): ReactElement {
  return withLocale(Bars, props);
}

/** A line for each series, over categories, dates or numbers. */
export function LineChart<Item, Key extends string = never>(props: LineChartProps<Item, Key>): ReactElement {
  return withLocale(Lines, { ...props, isFilled: false });
}

/** Lines that are filled down to zero, or stacked. */
export function AreaChart<Item, Key extends string = never>(props: AreaChartProps<Item, Key>): ReactElement {
  return withLocale(Lines, { ...props, isFilled: true });
}

/** Bars and lines over the same categories, on one axis of values or two. */
export function ComboChart<Item, Key extends string = never>(
  props: ComboChartProps<Item, Key>,
): ReactElement {
  return withLocale(Combo, props);
}

/** A dot for each record. */
export function ScatterChart<Item, Key extends string = never>(
  props: ScatterChartProps<Item, Key>,
): ReactElement {
  return withLocale(Dots, props);
}

/** The shares of a whole, as a pie or a donut. */
export function PieChart<Item, Key extends string = never>(props: PieChartProps<Item, Key>): ReactElement {
  return withLocale(Slices, props);
}
