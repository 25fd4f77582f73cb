import { lazy, type ReactElement } from 'react';
import type {
  AreaChartProps,
  BarChartProps,
  LineChartProps,
  PieChartProps,
  ScatterChartProps,
} from './props.js';

// oxlint-disable-next-line typescript/no-explicit-any -- The drawing code takes records of any type.
type Erased = any;

const Bars = lazy(() => import('./bar-chart.js'));
const Lines = lazy(() => import('./line-chart.js'));
const Dots = lazy(() => import('./scatter-chart.js'));
const Slices = lazy(() => import('./pie-chart.js'));

/** Bars for each category: side by side or stacked, upright or horizontal. */
export function BarChart<Item>(props: BarChartProps<Item>): ReactElement {
  return <Bars {...(props as BarChartProps<Erased>)} />;
}

/** A line for each series, over categories, dates or numbers. */
export function LineChart<Item>(props: LineChartProps<Item>): ReactElement {
  return <Lines {...(props as LineChartProps<Erased>)} isFilled={false} />;
}

/** Lines that are filled down to zero, or stacked. */
export function AreaChart<Item>(props: AreaChartProps<Item>): ReactElement {
  return <Lines {...(props as AreaChartProps<Erased>)} isFilled />;
}

/** A dot for each record. */
export function ScatterChart<Item>(props: ScatterChartProps<Item>): ReactElement {
  return <Dots {...(props as ScatterChartProps<Erased>)} />;
}

/** The shares of a whole, as a pie or a donut. */
export function PieChart<Item>(props: PieChartProps<Item>): ReactElement {
  return <Slices {...(props as PieChartProps<Erased>)} />;
}
