import type { ViewProps } from 'platen-pdf';
import type { Parse } from '../values/column.js';
import type { RecordKey } from '../values/keys.js';

/** The name of a record's property, or a function that computes a value. */
export type Accessor<Item> = string | ((record: Item, index: number) => unknown);

export type ChartFormat =
  | Intl.NumberFormatOptions
  | Intl.DateTimeFormatOptions
  | Intl.NumberFormat
  | Intl.DateTimeFormat
  // oxlint-disable-next-line typescript/no-explicit-any -- It gets a number, a Date or a category's name.
  | ((value: any) => string);

/** One set of bars, one line or one kind of dots. */
export interface ChartSeries<Item> {
  /** A property, or a function of a record. */
  key: Accessor<Item>;
  /** The name of the series in the legend. The default is the key. */
  label?: string;
  color?: string;
  /** How its text is read, in place of the chart's `parse`. */
  parse?: Parse;
  /** Allows a key that no record has, which is otherwise an error. */
  optional?: boolean;
}

/** The scale and labels of an axis. */
export interface ChartAxis {
  title?: string;
  /** Options for `Intl`, an `Intl` formatter, or a function. */
  format?: ChartFormat;
  /** How the text of this axis is read: a locale such as `de-DE`, `iso`, `spreadsheet`, or a function. */
  parse?: Parse;
  /** On a `log` scale, equal distances stand for equal ratios. It is for numbers above 0. */
  scale?: 'linear' | 'log';
  /** Ends of an axis of numbers or dates. Marks beyond them are cut off. */
  min?: number | Date | string;
  max?: number | Date | string;
  /** About how many ticks an axis of numbers or dates has. It has fewer if their labels would touch. */
  ticks?: number;
  /** Draws grid lines at the ticks. The value axis has them by default, unless the chart has `labels`. */
  grid?: boolean;
  /** Leaves out the labels, the title and the lines. */
  hidden?: boolean;
}

/** A dashed line across a plot. It has either an `x` or a `y`. */
export interface ChartReferenceLine {
  /** A category, a date or a number on the axis of `x`. */
  x?: string | number | Date;
  /** A value. */
  y?: number;
  label?: string;
  color?: string;
  /** In a `ComboChart`, the axis that `y` is measured on. */
  axis?: 'left' | 'right';
}

export interface ChartProps<Item, Key extends string = never> extends Omit<ViewProps, 'render' | 'wrap'> {
  data: Iterable<Item>;
  /** The category, date or number that a record is placed by. */
  x: RecordKey<Item, Key> | ((record: Item, index: number) => unknown);
  /** The value, or a list with one entry for each series. */
  y: Accessor<Item> | readonly (Accessor<Item> | ChartSeries<Item>)[];
  /** How values that are text are read: a locale such as `de-DE`, `iso`, or a function. */
  parse?: Parse;
  title?: string;
  /** The colours of the series or slices, in order. */
  colors?: readonly string[];
  /** The colour of all text. The default is the `color` in the chart's own style, or else dark greys. */
  textColor?: string;
  /** Whether to show a legend. By default, pies and charts with more than one series have one. */
  legend?: boolean;
  /** Prints each value next to its bar, point or slice, where there is space. */
  labels?: boolean;
  /** For reading and printing numbers and dates, and for built-in labels. The default is the inherited `language`, or else `en`. */
  locale?: string;
  /** What a chart with no values says. The default is `No data`, in the chart's language. */
  emptyLabel?: string;
}

export interface PlotProps<Item, Key extends string = never> extends ChartProps<Item, Key> {
  /** Makes a series of each distinct value of this property. */
  groupBy?: RecordKey<Item, Key> | ((record: Item, index: number) => unknown);
  /** The axis of the `x` values. In a horizontal bar chart it is the vertical axis. */
  xAxis?: ChartAxis;
  /** The axis of the `y` values. */
  yAxis?: ChartAxis;
  gridColor?: string;
  /** Lines across the plot, such as a target or a date. The axes reach as far as they do. */
  referenceLines?: readonly ChartReferenceLine[];
}

/** The props of `BarChart`. */
export interface BarChartProps<Item, Key extends string = never> extends PlotProps<Item, Key> {
  /** Puts the series on top of each other, and not side by side. */
  stacked?: boolean;
  horizontal?: boolean;
}

/** The props of `LineChart`. */
export interface LineChartProps<Item, Key extends string = never> extends PlotProps<Item, Key> {
  /** How points are joined. A `smooth` curve never overshoots its values. */
  curve?: 'linear' | 'smooth' | 'step';
  /** Draws a dot at each value. By default, a line chart has dots if they would be well apart. */
  dots?: boolean;
  /** Draws the line across missing values, in place of a gap. */
  connectMissing?: boolean;
}

/** The props of `AreaChart`. */
export interface AreaChartProps<Item, Key extends string = never> extends LineChartProps<Item, Key> {
  stacked?: boolean;
}

/** One set of bars or one line of a `ComboChart`. */
export interface ComboSeries<Item> extends ChartSeries<Item> {
  /** The axis that it is measured on. The two change sides in a right-to-left chart. */
  axis?: 'left' | 'right';
}

/** The props of `ComboChart`. */
export interface ComboChartProps<Item, Key extends string = never>
  extends Omit<LineChartProps<Item, Key>, 'y' | 'groupBy'> {
  /** The series that are drawn as bars. */
  bars?: Accessor<Item> | readonly (Accessor<Item> | ComboSeries<Item>)[];
  /** The series that are drawn as lines, in front of the bars. */
  lines?: Accessor<Item> | readonly (Accessor<Item> | ComboSeries<Item>)[];
  /** The axis of the series that have `axis: 'right'`. */
  rightAxis?: ChartAxis;
  /** Puts the bars of each axis on top of each other. */
  stacked?: boolean;
}

/** The props of `ScatterChart`. */
export interface ScatterChartProps<Item, Key extends string = never> extends PlotProps<Item, Key> {
  /** The width of a dot, in points. The default is 4.5. */
  dotSize?: number;
}

/** The props of `PieChart`. */
export interface PieChartProps<Item, Key extends string = never> extends Omit<ChartProps<Item, Key>, 'y'> {
  y: Accessor<Item>;
  /** Leaves a hole, which shows the total. */
  donut?: boolean;
  /** What the hole shows in place of the total. */
  centerLabel?: string;
  /** The format of the values in the legend, and of the total. */
  format?: ChartFormat;
  /** The most slices to show. If there are more, the smallest are combined into one. The default is 7. */
  maxSlices?: number;
  /**
   * The name of the slice that combines the smallest ones. The default is `Other`, in the chart's language.
   */
  otherLabel?: string;
}
