export interface Percentage {
  readonly percent: number;
}

/** Points, or a share of something that only layout knows. */
export type Length = number | Percentage;

/** What the relative units stand for. */
export interface Units {
  readonly em: number;
  readonly rem: number;
  /** The page's size; a page as tall as its content has no `pageHeight`. */
  readonly pageWidth: number;
  readonly pageHeight: number | undefined;
  readonly dpi: number;
}

export const DEFAULT_FONT_SIZE = 18;

/** For lengths that have no page and no font around them. */
export const ABSOLUTE_UNITS: Units = {
  em: DEFAULT_FONT_SIZE,
  rem: DEFAULT_FONT_SIZE,
  pageWidth: Number.NaN,
  pageHeight: undefined,
  dpi: 72,
};

const DIMENSION = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*|%)$/i;

function pointsPer(unit: string, units: Units): number | undefined {
  switch (unit) {
    case '':
    case 'pt':
      return 1;
    case 'in':
      return 72;
    case 'cm':
      return 72 / 2.54;
    case 'mm':
      return 72 / 25.4;
    case 'pc':
      return 12;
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
      return undefined;
  }
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

// Every parser in this folder gives `undefined` for a value that means nothing.

export function parseNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return finite(value);
  return typeof value === 'string' && value.trim() !== '' ? finite(Number(value)) : undefined;
}

export function parseLength(value: unknown, units: Units): Length | undefined {
  if (typeof value === 'number') return finite(value);
  const match = typeof value === 'string' ? DIMENSION.exec(value.trim()) : null;
  if (!match) return undefined;
  const amount = Number(match[1]);
  if (match[2] === '%') return Number.isFinite(amount) ? { percent: amount } : undefined;
  return finite(amount * (pointsPer(match[2].toLowerCase(), units) ?? Number.NaN));
}

/** A length in points; a percentage counts only where `percentBase` is given. */
export function parsePoints(value: unknown, units: Units, percentBase?: number): number | undefined {
  return resolveLength(parseLength(value, units), percentBase);
}

/** A percentage of something unknown is itself unknown. */
export function resolveLength(length: Length, base: number): number;
export function resolveLength(length: Length | undefined, base: number | undefined): number | undefined;
export function resolveLength(length: Length | undefined, base: number | undefined): number | undefined {
  if (length === undefined || typeof length === 'number') return length;
  return base === undefined ? undefined : (length.percent * base) / 100;
}
