export { AreaChart, BarChart, LineChart, PieChart, ScatterChart } from './charts.js';
export type {
  AreaChartProps,
  BarChartProps,
  ChartAxis,
  ChartSeries,
  LineChartProps,
  PieChartProps,
  ScatterChartProps,
} from './props.js';
