export { AreaChart, BarChart, ComboChart, LineChart, PieChart, ScatterChart } from './charts.js';
export type {
  AreaChartProps,
  BarChartProps,
  ChartAxis,
  ChartReferenceLine,
  ChartSeries,
  ComboChartProps,
  ComboSeries,
  LineChartProps,
  PieChartProps,
  ScatterChartProps,
} from './props.js';
