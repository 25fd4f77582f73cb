import { PlatenError } from 'platen-pdf';
import { type Dataset, extentOf, isFlat, type Key } from './dataset.js';
import type { ChartFormat } from './props.js';

export type Format<Value = number> = (value: Value) => string;

const MILLION = 1e6;
const MAX_DECIMALS = 20;

function checked<Formatter>(create: () => Formatter): Formatter {
  try {
    return create();
  } catch (cause) {
    const message = `Intl refuses a chart's locale or format. Correct it: ${(cause as Error).message}`;
    throw new PlatenError('invalid-prop', message, { cause });
  }
}

export function numberFormat(format: ChartFormat | undefined, locale: string): Format {
  if (typeof format === 'function') return (value) => String(format(value));
  if (format instanceof Intl.NumberFormat) return (value) => format.format(value);
  const formatter = checked(() => new Intl.NumberFormat(locale, format as Intl.NumberFormatOptions));
  // Adding 0 turns -0 into 0.
  return (value) => formatter.format(value + 0);
}

/** Gives values the decimals that tell them apart, unless the format says how many. */
export function valueFormat(
  { series }: Dataset,
  format: ChartFormat | undefined,
  locale: string,
  largest = 0,
): Format {
  const values = series.flatMap((entry) => entry.values);
  const [least, most] = extentOf(values);
  const spread = (isFlat([least, most]) ? Math.abs(most) : most - least) || 1;
  const decimalsFor = (digits: number): number => clampDecimals(digits - 1 - Math.floor(Math.log10(spread)));
  if (format) {
    const options = format as Intl.NumberFormatOptions;
    const isOpen = options.style === 'percent' && !statesDigits(options);
    return numberFormat(isOpen ? { ...options, maximumFractionDigits: decimalsFor(0) } : format, locale);
  }
  // Amounts such as 1,234.56 stay exact. It is the results of divisions that are rounded.
  const areExact = values.every((value = 0) => Math.abs(value * 100 - Math.round(value * 100)) < 1e-6);
  const usual = numberFormat(
    largest >= MILLION
      ? { notation: 'compact', maximumSignificantDigits: 3 }
      : { maximumFractionDigits: areExact ? 2 : decimalsFor(3) },
    locale,
  );
  const tiny = numberFormat({ maximumSignificantDigits: 3 }, locale);
  return (value) => (Math.abs(value) < 1 ? tiny : usual)(value);
}

function statesDigits(options: Intl.NumberFormatOptions): boolean {
  return Object.keys(options).some((key) => /(Fraction|Significant)Digits/.test(key));
}

function clampDecimals(decimals: number): number {
  return Math.min(MAX_DECIMALS, Math.max(0, decimals));
}

/** Gives ticks as many decimals as their step needs, unless the format says how many. */
export function tickFormat(
  format: ChartFormat | undefined,
  locale: string,
  ticks: readonly number[],
): Format {
  if (typeof format === 'function' || format instanceof Intl.NumberFormat)
    return numberFormat(format, locale);
  const options = (format ?? {}) as Intl.NumberFormatOptions;
  if (statesDigits(options)) return numberFormat(format, locale);
  const step = ticks.length > 1 ? ticks[1] - ticks[0] : Math.abs(ticks[0]) || 1;
  const largest = Math.max(...ticks.map(Math.abs));
  const isExtreme = largest >= 1e15 || step < 1e-7;
  const isRound = largest >= MILLION && step >= largest / 100;
  const notation = options.notation ?? (isExtreme ? 'scientific' : isRound ? 'compact' : 'standard');
  if (notation !== 'standard')
    return numberFormat({ ...options, notation, maximumSignificantDigits: 12 }, locale);
  const shownStep = options.style === 'percent' ? step * 100 : step;
  const decimals = clampDecimals(Math.ceil(-Math.log10(shownStep) - 1e-6));
  return numberFormat(
    { ...options, minimumFractionDigits: decimals, maximumFractionDigits: decimals },
    locale,
  );
}

export function dateFormat(format: ChartFormat, locale: string, isUtc: boolean): Format {
  if (typeof format === 'function') return (time) => String(format(new Date(time)));
  if (format instanceof Intl.DateTimeFormat) return (time) => format.format(time);
  const options = { ...(isUtc && { timeZone: 'UTC' }), ...(format as Intl.DateTimeFormatOptions) };
  const formatter = checked(() => new Intl.DateTimeFormat(locale, options));
  return (time) => formatter.format(time);
}

export interface DateFormats {
  /** What tells a date from its neighbours. */
  readonly detail: Format;
  /** What it shares with them, such as the year. */
  readonly context: Format | undefined;
  readonly whole: Format;
}

/** Formats as coarse as the dates allow: years, months, days or times. */
export function dateFormatsFor(times: readonly number[], locale: string, isUtc: boolean): DateFormats {
  const clocks = times.map(
    (time) => new Date(isUtc ? time : time - new Date(time).getTimezoneOffset() * 60_000),
  );
  const allEnd = (pattern: RegExp): boolean => clocks.every((clock) => pattern.test(clock.toISOString()));
  const formats = (
    detail: Intl.DateTimeFormatOptions,
    context?: Intl.DateTimeFormatOptions,
  ): DateFormats => ({
    detail: dateFormat(detail, locale, isUtc),
    context: context && dateFormat(context, locale, isUtc),
    whole: dateFormat({ ...context, ...detail }, locale, isUtc),
  });
  const year = { year: 'numeric' } as const;
  const day = { day: 'numeric', month: 'short' } as const;
  const minute = { hour: 'numeric', minute: '2-digit' } as const;
  if (allEnd(/-01-01T00:00:00.000/)) return formats(year);
  if (allEnd(/-01T00:00:00.000/)) return formats({ month: 'short' }, year);
  if (allEnd(/T00:00:00.000/)) return formats(day, year);
  if (allEnd(/:00.000Z/)) return formats(minute, day);
  const second = { ...minute, second: '2-digit' } as const;
  return formats(allEnd(/\.000Z/) ? second : { ...second, fractionalSecondDigits: 3 }, day);
}

/** The lines of each date's label. The context is printed only where it changes. */
export function dateLabels(times: readonly number[], { detail, context }: DateFormats): string[][] {
  const contexts = times.map((time) => context?.(time));
  return times.map((time, index) => {
    const own = contexts[index];
    return own === undefined || own === contexts[index - 1] ? [detail(time)] : [detail(time), own];
  });
}

export function startOfMonth(time: number, isUtc: boolean): number {
  const date = new Date(time);
  return isUtc
    ? Date.UTC(date.getUTCFullYear(), date.getUTCMonth())
    : new Date(date.getFullYear(), date.getMonth()).getTime();
}

/** Years are written with no separator of thousands. */
export function areYears({ kind, keys }: Dataset): boolean {
  return kind === 'number' && keys.every((key) => Number.isInteger(key) && +key >= 1000 && +key <= 2200);
}

/** Names a key on its own. */
export function keyFormat(dataset: Dataset, format: ChartFormat | undefined, locale: string): Format<Key> {
  const { kind, keys, isUtc } = dataset;
  if (kind === 'category') return typeof format === 'function' ? (key) => String(format(key)) : String;
  if (kind === 'number')
    return (
      format || !areYears(dataset) ? numberFormat(format ?? { maximumSignificantDigits: 15 }, locale) : String
    ) as Format<Key>;
  const dates = format
    ? dateFormat(format, locale, isUtc)
    : dateFormatsFor(keys as number[], locale, isUtc).whole;
  return dates as Format<Key>;
}
