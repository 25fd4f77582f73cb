import { PlatenError } from 'platen-pdf';
import type { ChartAxis, ChartReferenceLine, ComboChartProps, PieChartProps, PlotProps } from './props.js';

const AXIS_KEYS: (keyof ChartAxis)[] = [
  'title',
  'format',
  'parse',
  'scale',
  'min',
  'max',
  'ticks',
  'grid',
  'hidden',
];

export function invalid(name: string, message: string): PlatenError {
  return new PlatenError('invalid-prop', `<${name}>: ${message}`);
}

/**
 * Throws for chart props of the wrong type, which would otherwise be ignored or printed as `[object Object]`.
 */
export function checkProps(name: string, props: PlotProps<unknown>): void {
  const { data, title, emptyLabel, colors, xAxis, yAxis } = props;
  const { centerLabel, otherLabel, format } = props as Partial<PieChartProps<unknown>>;
  const { rightAxis, curve } = props as Partial<ComboChartProps<unknown>>;
  if (!['linear', 'smooth', 'step'].includes(curve ?? 'linear'))
    throw invalid(name, `curve is "${curve}". Give linear, smooth or step.`);
  checkReferenceLines(name, props.referenceLines);
  if (data != null && (typeof data !== 'object' || !(Symbol.iterator in data)))
    throw invalid(name, 'data is no array. Give an array of records, and await it first if it is async.');
  checkedIntl(() => Intl.getCanonicalLocales(props.locale));
  if (colors != null && !Array.isArray(colors))
    throw invalid(name, "colors is no array. Give one such as ['teal'], even for one series.");
  const size = ['width', 'height'].find((prop) => prop in props);
  if (size) throw invalid(name, `${size} is no prop of a chart. Put it in the style.`);
  for (const [prop, axis] of Object.entries({ xAxis, yAxis, rightAxis })) checkAxis(name, prop, axis);

  const texts = {
    title,
    emptyLabel,
    centerLabel,
    otherLabel,
    'xAxis.title': xAxis?.title,
    'yAxis.title': yAxis?.title,
    'rightAxis.title': rightAxis?.title,
  };
  for (const [prop, text] of Object.entries(texts)) {
    if (typeof text === 'object' && text !== null)
      throw invalid(name, `${prop} is an object. Give plain text.`);
  }
  const formats = {
    format,
    'xAxis.format': xAxis?.format,
    'yAxis.format': yAxis?.format,
    'rightAxis.format': rightAxis?.format,
  };
  for (const [prop, given] of Object.entries(formats)) {
    if (typeof given === 'string')
      throw invalid(
        name,
        `${prop} is a string. Give options for Intl, such as { style: 'percent' }, or a function.`,
      );
  }
}

function checkAxis(name: string, prop: string, axis: ChartAxis | undefined): void {
  if (axis === undefined) return;
  if (typeof axis !== 'object' || axis === null)
    throw invalid(name, `${prop} is no object. Give options such as { title: 'Sales' } or { hidden: true }.`);
  const unknown = Object.keys(axis).find((key) => !AXIS_KEYS.includes(key as keyof ChartAxis));
  if (unknown) throw invalid(name, `${prop} has no option ${unknown}. There are ${AXIS_KEYS.join(', ')}.`);
  if (!['linear', 'log'].includes(axis.scale ?? 'linear'))
    throw invalid(name, `${prop}.scale is "${axis.scale}". Give linear or log.`);
  if (typeof axis.ticks === 'object' && axis.ticks !== null)
    throw invalid(name, `${prop}.ticks is a list. Give about how many there are.`);
}

function checkReferenceLines(name: string, lines: PlotProps<unknown>['referenceLines']): void {
  const hasOnePlace = (line: ChartReferenceLine | undefined): boolean =>
    (line?.x == null) !== (line?.y == null);
  if (lines == null || (Array.isArray(lines) && lines.every(hasOnePlace))) return;
  throw invalid(
    name,
    "referenceLines is no list of lines that each have an x or a y. Give one such as [{ y: 100, label: 'Target' }].",
  );
}

export function checkedIntl<Formatter>(create: () => Formatter): Formatter {
  try {
    return create();
  } catch (cause) {
    const message = `Intl refuses a chart's locale or format. Correct it: ${(cause as Error).message}`;
    throw new PlatenError('invalid-prop', message, { cause });
  }
}
