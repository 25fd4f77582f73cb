import { DEGREES_PER_UNIT, simplifyNumber } from '../css/numbers.js';
import { splitFunction, splitValue } from '../css/tokens.js';
import { parseDimension } from '../css/units.js';
import { IDENTITY, type Matrix, multiply, rotation, scaling, type Size, translation } from '../geometry.js';
import { ABSOLUTE_UNITS, parsePoints, type Units } from './length.js';

interface TransformFunction {
  operation: string;
  value: unknown[];
}

const ARGUMENT = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[a-z%]*|[^\s,]+/gi;

/**
 * Reads a transform list in the syntax of CSS or SVG, or as an array of `{ operation, value }`.
 * Percentages in a translation refer to `box`.
 */
export function parseTransform(
  value: unknown,
  units: Units = ABSOLUTE_UNITS,
  box?: Size,
): Matrix | undefined {
  const functions = typeof value === 'string' ? splitFunctions(value) : value;
  if (!Array.isArray(functions)) return undefined;
  let matrix = IDENTITY;
  for (const entry of functions as (Partial<TransformFunction> | null)[]) {
    if (!Array.isArray(entry?.value)) return undefined;
    const next = toMatrix(String(entry.operation).toLowerCase(), entry.value, units, box);
    if (!next?.every(Number.isFinite)) return undefined;
    matrix = multiply(matrix, next);
  }
  return matrix;
}

function splitFunctions(text: string): TransformFunction[] | undefined {
  if (text.trim() === 'none') return [];
  if (/(?:calc|min|max|clamp)\(/i.test(text)) return splitValue(text).map(splitWithCalculations);
  const parts = text.split(')');
  if (parts.pop()?.trim() !== '') return undefined;
  return parts.map((part) => {
    const [operation, list = ''] = part.split('(');
    return { operation: operation.replace(/[\s,]/g, ''), value: list.match(ARGUMENT) ?? [] };
  });
}

/** Splits a function in the syntax of CSS alone, whose arguments may hold parentheses. */
function splitWithCalculations(text: string): TransformFunction {
  const { name = '', inside = '' } = splitFunction(text) ?? {};
  return { operation: name, value: splitValue(inside, /,/) };
}

/** Returns an angle in radians, or NaN. A plain number is in degrees. */
export function parseAngle(value: unknown): number {
  const text = String(value).trim().toLowerCase();
  const { amount = Number.NaN, unit = '' } =
    parseDimension(text) ?? parseDimension(simplifyNumber(text) ?? '') ?? {};
  return amount * (DEGREES_PER_UNIT.get(unit || 'deg') ?? Number.NaN) * (Math.PI / 180);
}

function toMatrix(operation: string, values: unknown[], units: Units, box?: Size): Matrix | undefined {
  const x = (value: unknown): number => parsePoints(value, units, box?.width) ?? Number.NaN;
  const y = (value: unknown): number => parsePoints(value, units, box?.height) ?? Number.NaN;
  const factor = (value: unknown): number => parsePoints(value, units, 1) ?? Number.NaN;
  const [first, second, third] = values;
  switch (operation) {
    case 'translate':
    case 'translate3d':
      return translation(x(first), y(second ?? 0));
    case 'translatex':
      return translation(x(first), 0);
    case 'translatey':
      return translation(0, y(first));
    case 'translatez':
    case 'scalez':
      return IDENTITY;
    case 'scale':
    case 'scale3d':
      return scaling(factor(first), factor(second ?? first));
    case 'scalex':
      return scaling(factor(first), 1);
    case 'scaley':
      return scaling(1, factor(first));
    case 'rotatex':
      return scaling(1, Math.cos(parseAngle(first)));
    case 'rotatey':
      return scaling(Math.cos(parseAngle(first)), 1);
    case 'rotate':
    case 'rotatez':
      return around(rotation(parseAngle(first)), x(second ?? 0), y(third ?? 0));
    case 'skew':
      return [1, Math.tan(parseAngle(second ?? 0)), Math.tan(parseAngle(first)), 1, 0, 0];
    case 'skewx':
      return [1, 0, Math.tan(parseAngle(first)), 1, 0, 0];
    case 'skewy':
      return [1, Math.tan(parseAngle(first)), 0, 1, 0, 0];
    case 'matrix':
      return values.length === 6 ? (values.map(factor) as unknown as Matrix) : undefined;
    default:
      return undefined;
  }
}

/** Returns a matrix that applies `matrix` around the point (x, y) instead of the origin. */
export function around(matrix: Matrix, x: number, y: number): Matrix {
  return multiply(translation(x, y), multiply(matrix, translation(-x, -y)));
}
