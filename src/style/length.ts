import { type Calculation, isCalculation, parseCalculation } from '../css/calc.js';
import { parseDimension, POINTS_PER_UNIT } from '../css/units.js';

export interface Percentage {
  readonly percent: number;
  /** Set for a `calc()` or the like. It replaces `percent`, which is then 0. */
  readonly calculate?: Calculation;
}

/** A length in points, or a percentage of a size that only layout knows. */
export type Length = number | Percentage;

/** The sizes in points that relative units refer to. */
export interface Units {
  readonly em: number;
  readonly rem: number;
  /** The page's size in points. `pageHeight` is `undefined` for a page that grows to fit its content. */
  readonly pageWidth: number;
  readonly pageHeight: number | undefined;
  readonly dpi: number;
}

export const DEFAULT_FONT_SIZE = 18;

/** The units for lengths that belong to no page and no text, such as the size of a page itself. */
export const ABSOLUTE_UNITS: Units = {
  em: DEFAULT_FONT_SIZE,
  rem: DEFAULT_FONT_SIZE,
  pageWidth: Number.NaN,
  pageHeight: undefined,
  dpi: 72,
};

function pointsPer(unit: string, units: Units): number | undefined {
  switch (unit) {
    case '':
      return 1;
    case 'px':
      return 72 / units.dpi;
    case 'em':
      return units.em;
    case 'rem':
      return units.rem;
    case 'vw':
      return units.pageWidth / 100;
    case 'vh':
      return units.pageHeight === undefined ? undefined : units.pageHeight / 100;
    default:
      return POINTS_PER_UNIT.get(unit);
  }
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

// Every parser in this folder returns `undefined` for an invalid value.

export function parseNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return finite(value);
  return typeof value === 'string' && value.trim() !== '' ? finite(Number(value)) : undefined;
}

export function parseLength(value: unknown, units: Units): Length | undefined {
  if (typeof value === 'number') return finite(value);
  const dimension = typeof value === 'string' ? parseDimension(value.trim()) : undefined;
  if (!dimension)
    return typeof value === 'string' ? parseCalculated(value.trim().toLowerCase(), units) : undefined;
  const { amount, unit } = dimension;
  if (unit === '%') return Number.isFinite(amount) ? { percent: amount } : undefined;
  return finite(amount * (pointsPer(unit, units) ?? Number.NaN));
}

function parseCalculated(text: string, units: Units): Length | undefined {
  if (!isCalculation(text)) return undefined;
  const calculate = parseCalculation(text, (operand) => {
    const length = parseDimension(operand) && parseLength(operand, units);
    return length === undefined ? undefined : (base) => resolveLength(length, base);
  });
  if (!calculate || !Number.isFinite(calculate(100))) return undefined;
  return text.includes('%')
    ? { percent: 0, calculate: (base) => finite(calculate(base)) ?? 0 }
    : calculate(0);
}

/** Raises a negative length to 0. */
export function atLeastZero(length: Length): Length {
  if (typeof length === 'number') return Math.max(0, length);
  const { percent, calculate } = length;
  if (calculate) return { percent, calculate: (base) => Math.max(0, calculate(base)) };
  return percent < 0 ? 0 : length;
}

/** Parses a length into points. A percentage is valid only if `percentBase` is given. */
export function parsePoints(value: unknown, units: Units, percentBase?: number): number | undefined {
  return resolveLength(parseLength(value, units), percentBase);
}

/**
 * Returns a length in points, taking a percentage of `base`. A percentage of an unknown base gives
 * `undefined`.
 */
export function resolveLength(length: Length, base: number): number;
export function resolveLength(length: Length | undefined, base: number | undefined): number | undefined;
export function resolveLength(length: Length | undefined, base: number | undefined): number | undefined {
  if (length === undefined || typeof length === 'number') return length;
  if (base === undefined) return undefined;
  return length.calculate ? length.calculate(base) : (length.percent * base) / 100;
}

export const POSITION_KEYWORDS: ReadonlyMap<unknown, Percentage> = new Map([
  ['left', { percent: 0 }],
  ['top', { percent: 0 }],
  ['center', { percent: 50 }],
  ['right', { percent: 100 }],
  ['bottom', { percent: 100 }],
]);

/**
 * Orders the two values of a CSS position as x and y. Keywords may come in either order, as in `top left`.
 */
export function inAxisOrder([first = 'center', second = 'center']: readonly unknown[]): [unknown, unknown] {
  const isSwapped = first === 'top' || first === 'bottom' || second === 'left' || second === 'right';
  return isSwapped ? [second, first] : [first, second];
}

export function parsePosition(values: readonly unknown[], units: Units): [x: Length, y: Length] | undefined {
  const [x, y] = inAxisOrder(values).map(
    (value) => POSITION_KEYWORDS.get(value) ?? parseLength(value, units),
  );
  return x !== undefined && y !== undefined && values.length <= 2 ? [x, y] : undefined;
}
