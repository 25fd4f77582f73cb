// Reads the attributes of SVG elements. `read` fetches a value and warns if it is invalid; the parsers give
// it a type.
import { isCalculation, parseCalculation } from '../css/calc.js';
import { PIXELS_PER_POINT, POINTS_PER_UNIT, parseDimension } from '../css/units.js';
import type { Matrix, Rect, Size } from '../geometry.js';
import { type Color, resolveColor } from '../style/color.js';
import { ABSOLUTE_UNITS, parseNumber, parsePoints } from '../style/length.js';
import { parseTransform } from '../style/transform.js';
import type { Scope } from './scope.js';
import { textOf } from './tree.js';

/** Which side of the viewport a percentage refers to. */
export type Axis = 'x' | 'y' | 'diagonal';

/** Parses an attribute's value, and returns `undefined` if the value is invalid. */
export type Parser<T> = (value: unknown, scope: Scope) => T | undefined;

const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const PLAIN_NUMBER = /^-?(?:\d+(?:\.\d+)?|\.\d+)$/;
const VIEWPORT_UNIT = /^[dls]?v(w|h|min|max)$/;
const POINTS_PER_QUARTER_MILLIMETER = 18 / 25.4;
/** Plain attributes, which are no CSS properties and so cannot be inherited. */
const NEVER_INHERITED = /^(?:[cdfr]?[xy][12]?|r|width|height)$/;
export const BROWSER_FONT_SIZE = 16;
const URL_REFERENCE = /^\s*url\(\s*["']?([^"')]*)["']?\s*\)(.*)$/s;
const MAX_QUOTED_LENGTH = 60;

/**
 * Returns an attribute's parsed value, or `undefined` if it is not set. An invalid value also gives
 * `undefined`, with a warning.
 */
export function read<T>(scope: Scope, key: string, parse: Parser<T>): T | undefined {
  const given = scope.element.attributes[key];
  const value = typeof given === 'string' ? given.trim() : given;
  if (value === undefined || value === null || value === false || value === '' || value === 'unset')
    return undefined;
  if (value === 'inherit')
    return scope.parent && !NEVER_INHERITED.test(key) ? read(scope.parent, key, parse) : undefined;
  const parsed = parse(value, scope);
  if (parsed === undefined) {
    const message = `${key} cannot be "${textOf(value).slice(0, MAX_QUOTED_LENGTH)}". It is ignored.`;
    scope.document.warn(scope.element, 'invalid-prop', message);
  }
  return parsed;
}

export function readLength(scope: Scope, key: string, axis: Axis): number | undefined {
  return scope.element.attributes[key] === 'auto' ? undefined : read(scope, key, length(axis));
}

export function length(axis: Axis): Parser<number> {
  return (value, scope) => toUserUnits(value, scope, percentBase(scope.viewport, axis));
}

export function lengths(axis: Axis): Parser<number[]> {
  return (value, scope) => {
    const parts: unknown[] = Array.isArray(value) ? value : String(value).split(/[\s,]+/);
    const parsed = parts.filter((part) => part !== '').map((part) => length(axis)(part, scope));
    return parsed.every((part) => part !== undefined) ? parsed : undefined;
  };
}

/**
 * Converts a length to user units, which are points in an `Svg` component and CSS pixels in an SVG file.
 * Percentages refer to `base`.
 */
export function toUserUnits(value: unknown, scope: Scope, base: number): number | undefined {
  if (typeof value === 'number') return parseNumber(value);
  const text = String(value);
  if (PLAIN_NUMBER.test(text)) return parseNumber(text);
  if (isCalculation(text)) {
    const calculation = parseCalculation(text.toLowerCase(), (operand) => {
      const size = toUserUnits(operand, scope, base);
      return size === undefined ? undefined : () => size;
    });
    return parseNumber(calculation?.(base));
  }
  const dimension = parseDimension(text.trim());
  return dimension && parseNumber(dimension.amount * sizeOfUnit(dimension.unit, scope, base));
}

/** Returns the size of a CSS unit in user units, or NaN if it is unknown. */
function sizeOfUnit(unit: string, scope: Scope, base: number): number {
  const { document, style } = scope;
  if (unit === '' || unit === 'px') return 1;
  if (unit === '%') return base / 100;
  if (unit === 'em') return style.fontSize;
  // CSS gives half an em for both where the font is not consulted.
  if (unit === 'ex' || unit === 'ch') return style.fontSize / 2;
  if (unit === 'rem') return document.isFile ? rootOf(scope).style.fontSize : ABSOLUTE_UNITS.rem;
  const side = VIEWPORT_UNIT.exec(unit)?.[1];
  if (side) {
    const { width, height } = document.options.size ?? { width: Number.NaN, height: Number.NaN };
    const sides: Record<string, number> = {
      w: width,
      h: height,
      min: Math.min(width, height),
      max: Math.max(width, height),
    };
    return sides[side] / 100;
  }
  const points = unit === 'q' ? POINTS_PER_QUARTER_MILLIMETER : (POINTS_PER_UNIT.get(unit) ?? Number.NaN);
  return document.isFile ? points * PIXELS_PER_POINT : points;
}

/** Returns the scope of the root element. Its parent stands for what lies outside the drawing. */
function rootOf(scope: Scope): Scope {
  let root = scope;
  while (root.parent?.parent) root = root.parent;
  return root;
}

export function keyword<const Keyword extends string>(...keywords: Keyword[]): Parser<Keyword> {
  return (value) => keywords.find((candidate) => candidate === value);
}

export function atLeast(minimum: number, parse: Parser<number>): Parser<number> {
  return (value, scope) => {
    const parsed = parse(value, scope);
    return parsed !== undefined && parsed >= minimum ? parsed : undefined;
  };
}

/** Parses a number or a percentage, and clamps it to the range from 0 to 1. */
export function fraction(value: unknown): number | undefined {
  const parsed = /[a-z]$/i.test(String(value)) ? undefined : parsePoints(value, ABSOLUTE_UNITS, 1);
  return parsed === undefined ? undefined : Math.min(1, Math.max(0, parsed));
}

export function numbers(value: unknown): number[] | undefined {
  const text = String(value);
  const parsed = (text.match(NUMBER) ?? []).map(Number);
  return /[^\s,]/.test(text.replace(NUMBER, '')) || !parsed.every(Number.isFinite) ? undefined : parsed;
}

export function viewBox(value: unknown): Rect | undefined {
  const [x, y, width, height, extra] = numbers(value) ?? [];
  return width > 0 && height > 0 && extra === undefined ? { x, y, width, height } : undefined;
}

export function transform(value: unknown): Matrix | undefined {
  return parseTransform(value);
}

export function color(value: unknown, scope: Scope): Color | undefined {
  return resolveColor(String(value), scope.style.color);
}

export function isCurrentColor(value: unknown): boolean {
  return String(value).toLowerCase() === 'currentcolor';
}

/** Splits a value such as `url(#a) red` into the reference inside `url()` and the text that follows. */
export function splitUrl(value: unknown): { reference: string; rest: string } | undefined {
  const match = URL_REFERENCE.exec(String(value));
  return match ? { reference: match[1].trim(), rest: match[2].trim() } : undefined;
}

export function urlOrNone(value: unknown): string | undefined {
  return value === 'none' ? value : splitUrl(value)?.reference;
}

function percentBase({ width, height }: Size, axis: Axis): number {
  if (axis === 'diagonal') return Math.hypot(width, height) / Math.SQRT2;
  return axis === 'x' ? width : height;
}
