import { parseCalculation } from './calc.js';
import { simplifyNumber } from './numbers.js';
import { replaceCalls } from './tokens.js';
import { parseDimension, POINTS_PER_UNIT } from './units.js';

/**
 * A length in HTML. The font size that the markup inherits is not known until layout, so lengths that depend
 * on it are computed as if it were `NOMINAL_FONT_SIZE`, and `toStyleLength` turns them back into `em`.
 */
export interface Length {
  readonly points: number;
  /** Whether the length grows with the inherited font size, as `2em` does and `2mm` does not. */
  readonly scales: boolean;
}

/** The size in points of a page's area, within its margins. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
}

/** What relative units refer to. */
export interface FontSizes {
  readonly em: Length;
  readonly rem: Length;
  readonly viewport: Viewport;
}

/** The viewport of a fragment: the area inside a browser's default margins on A4. */
export const DEFAULT_VIEWPORT: Viewport = { width: 538, height: 785 };
export const NOMINAL_FONT_SIZE: Length = { points: 12, scales: true };
/**
 * The assumed width of the containing block, for percentages that must be combined with other lengths before
 * layout.
 */
export const NOMINAL_WIDTH: Length = { points: 480, scales: false };
export const ZERO: Length = { points: 0, scales: true };

const POINTS_PER = new Map([...POINTS_PER_UNIT, ['px', 0.75], ['q', 18 / 25.4]]);
const EMS_PER = new Map(Object.entries({ em: 1, ex: 0.5, ch: 0.55 }));
/** Lengths in units that Platen's styles lack, or give another size than CSS does. */
const FOREIGN_DIMENSIONS =
  /(?<![\w#.-])[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:px|rem|ex|ch|q|(?:[sld]?v|cq)(?:[whib]|min|max))\b/gi;
const MATH = /(?<![\w-])(?:calc|min|max|clamp)\(/i;
/** The points that an infinite length has. Style sheets write `calc(infinity * 1px)` for a fully round corner. */
const INFINITE_POINTS = 2 ** 24;
const CONSTANTS = new Map(
  Object.entries({ infinity: Infinity, '-infinity': -Infinity, pi: Math.PI, e: Math.E }),
);
const FONT_SIZE_KEYWORDS = new Map(
  Object.entries({
    'xx-small': 9 / 16,
    'x-small': 10 / 16,
    small: 13 / 16,
    medium: 1,
    large: 18 / 16,
    'x-large': 1.5,
    'xx-large': 2,
    'xxx-large': 3,
  }),
);
const RELATIVE_FONT_SIZES = new Map(Object.entries({ smaller: 1 / 1.2, larger: 1.2 }));

export function times({ points, scales }: Length, factor: number): Length {
  return { points: points * factor, scales };
}

export function plus(a: Length, b: Length): Length {
  return { points: a.points + b.points, scales: a.scales && b.scales };
}

/**
 * Evaluates a length, which may use `calc()`, `min()`, `max()` or `clamp()`. Percentages refer to `whole`.
 * Returns `undefined` if the value is invalid.
 */
export function parseLength(value: string | undefined, fonts: FontSizes, whole?: Length): Length | undefined {
  if (value === undefined) return undefined;
  let scales = true;
  const calculation = parseCalculation(value.trim().toLowerCase(), (operand) => {
    // A number without a unit counts as that many points, so that it can serve as a factor.
    const { amount, unit } = parseDimension(operand) ?? { amount: CONSTANTS.get(operand), unit: '' };
    const size = sizeOfUnit(unit, fonts, whole);
    if (amount === undefined || !size) return undefined;
    scales &&= size.scales;
    return () => amount * size.points;
  });
  const points = calculation?.(0) ?? Number.NaN;
  if (Number.isNaN(points)) return undefined;
  return { points: Number.isFinite(points) ? points : Math.sign(points) * INFINITE_POINTS, scales };
}

export function parseFontSize(value: string, parent: FontSizes): Length | undefined {
  const [absolute, relative] = [FONT_SIZE_KEYWORDS.get(value), RELATIVE_FONT_SIZES.get(value)];
  if (absolute) return times(NOMINAL_FONT_SIZE, absolute);
  const size = relative ? times(parent.em, relative) : parseLength(value, parent, parent.em);
  return size && size.points >= 0 ? size : undefined;
}

/**
 * Writes a length for the style of an element whose font size is `em`: in `em` if the length scales, and
 * otherwise in points.
 */
export function toStyleLength({ points, scales }: Length, em: Length): number | string {
  const isRelative = scales && em.scales && em.points > 0 && points !== 0;
  return isRelative ? `${round(points / em.points)}em` : round(points);
}

/**
 * Rewrites a CSS value for Platen's styles, which lack some units and have 72 pixels to the inch where CSS has 96.
 * Calculations are replaced by their results. One that mixes a percentage with a length is left for layout.
 */
export function toStyleValue(value: string, fonts: FontSizes): string {
  if (value === '0' || !/\d/.test(value)) return value;
  const write = (text: string): string => {
    // A fragment does not know its page, so it leaves `vw` and `vh` to the engine.
    if (fonts.viewport === DEFAULT_VIEWPORT && /^[^(]*v[wh]$/i.test(text))
      return text.replace(/[sld]v/i, 'v');
    const length = parseLength(text, fonts);
    const written = length ? toStyleLength(length, fonts.em) : text;
    return typeof written === 'number' ? `${written}pt` : written;
  };
  const calculated = replaceCalls(value, MATH, (call) => simplifyNumber(call.toLowerCase()) ?? write(call));
  return (calculated ?? value).replace(FOREIGN_DIMENSIONS, write);
}

function round(number: number): number {
  return Math.round(number * 1e4) / 1e4;
}

function sizeOfUnit(unit: string, fonts: FontSizes, whole: Length | undefined): Length | undefined {
  if (unit === '') return { points: 1, scales: true };
  if (unit === '%') return whole && times(whole, 0.01);
  if (unit === 'rem') return fonts.rem;
  const [points, ems] = [POINTS_PER.get(unit) ?? sizeOfViewportUnit(unit, fonts.viewport), EMS_PER.get(unit)];
  if (ems) return times(fonts.em, ems);
  return points ? { points, scales: false } : undefined;
}

/** On paper, `svw`, `lvw` and `dvw` all equal `vw`. Container units such as `cqw` refer to the viewport too. */
function sizeOfViewportUnit(unit: string, { width, height }: Viewport): number | undefined {
  const side = /^(?:[sld]?v|cq)([whib]|min|max)$/.exec(unit)?.[1];
  if (side === undefined) return undefined;
  if (side === 'min' || side === 'max') return Math[side](width, height) / 100;
  return (side === 'w' || side === 'i' ? width : height) / 100;
}
