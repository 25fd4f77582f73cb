// The filter functions of CSS, as the primitives that Filter Effects 1, section 13.1, defines them by.
import { splitFunction, splitValue } from '../../css/tokens.js';
import { parseDimension } from '../../css/units.js';
import { color, toUserUnits } from '../attributes.js';
import type { FilterPrimitive } from '../items.js';
import type { Scope } from '../scope.js';
import { BLUR_REACH, colorAttributes, dropShadow, primitive } from './primitives.js';

export interface FilterFunction {
  readonly primitives: readonly FilterPrimitive[];
  /** How far the function draws beyond its input. */
  readonly reach: number;
}

const DEGREES_PER_UNIT = new Map(Object.entries({ deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }));
const SEPIA = [
  [0.393, 0.769, 0.189],
  [0.349, 0.686, 0.168],
  [0.272, 0.534, 0.131],
];

const BY_AMOUNT = new Map<string, (amount: number) => FilterPrimitive>([
  ['brightness', (amount) => linearTransfer('RGB', amount, 0)],
  ['contrast', (amount) => linearTransfer('RGB', amount, (1 - amount) / 2)],
  ['invert', (amount) => linearTransfer('RGB', 1 - 2 * Math.min(1, amount), Math.min(1, amount))],
  ['opacity', (amount) => linearTransfer('A', Math.min(1, amount), 0)],
  ['grayscale', (amount) => saturation(Math.max(0, 1 - amount))],
  ['saturate', saturation],
  ['sepia', (amount) => towardsMatrix(SEPIA, Math.min(1, amount))],
]);

export function parseFilterFunction(text: string, scope: Scope): FilterFunction | undefined {
  const call = splitFunction(text);
  if (!call) return undefined;
  const argument = call.inside.trim();
  if (call.name === 'drop-shadow') return parseDropShadow(argument, scope);
  if (call.name === 'blur') {
    const stdDeviation = toUserUnits(argument || 0, scope, Number.NaN) ?? -1;
    if (stdDeviation < 0) return undefined;
    return { primitives: [primitive('feGaussianBlur', { stdDeviation })], reach: BLUR_REACH * stdDeviation };
  }
  const recolor = call.name === 'hue-rotate' ? parseHueRotation(argument) : parseAmount(call.name, argument);
  return recolor && { primitives: [recolor], reach: 0 };
}

function parseDropShadow(argument: string, scope: Scope): FilterFunction | undefined {
  const parts = splitValue(argument);
  const lengths = parts.filter((part) => parseDimension(part));
  const [paint = 'currentColor', ...others] = parts.filter((part) => !parseDimension(part));
  const [dx, dy, stdDeviation = 0] = lengths.map(
    (part) => toUserUnits(part, scope, Number.NaN) ?? Number.NaN,
  );
  const shade = color(paint, scope);
  const reach = Math.max(Math.abs(dx), Math.abs(dy)) + BLUR_REACH * stdDeviation;
  if (!shade || others.length > 0 || lengths.length > 3 || stdDeviation < 0 || Number.isNaN(reach))
    return undefined;
  const shadow = { in: 'SourceGraphic', dx, dy, stdDeviation, ...colorAttributes('flood', shade) };
  return { primitives: dropShadow(primitive('feDropShadow', shadow)), reach };
}

function parseHueRotation(argument: string): FilterPrimitive | undefined {
  const angle = parseDimension(argument || '0');
  const degrees = angle && (angle.amount === 0 ? 1 : DEGREES_PER_UNIT.get(angle.unit));
  if (!angle || !degrees) return undefined;
  return primitive('feColorMatrix', { type: 'hueRotate', values: angle.amount * degrees });
}

function parseAmount(name: string, argument: string): FilterPrimitive | undefined {
  const { amount, unit } = parseDimension(argument || '1') ?? { amount: -1 };
  if (amount < 0 || (unit !== '' && unit !== '%')) return undefined;
  return BY_AMOUNT.get(name)?.(unit === '%' ? amount / 100 : amount);
}

function linearTransfer(channels: string, slope: number, intercept: number): FilterPrimitive {
  const transfer = { type: 'linear', slope, intercept };
  const children = channels.split('').map((channel) => primitive(`feFunc${channel}`, transfer));
  return primitive('feComponentTransfer', {}, children);
}

/** A matrix is used because resvg clamps the `saturate` type of `feColorMatrix` to 1. */
function saturation(amount: number): FilterPrimitive {
  const grey = [0.213, 0.715, 0.072];
  return towardsMatrix([grey, grey, grey], 1 - amount);
}

/** Returns the colour matrix that lies `share` of the way from no change to the 3 × 3 matrix `target`. */
function towardsMatrix(target: readonly number[][], share: number): FilterPrimitive {
  const rows = target.map((weights, row) =>
    weights.map((weight, column) => weight * share + (row === column ? 1 - share : 0)).join(' '),
  );
  return primitive('feColorMatrix', { values: `${rows.join(' 0 0 ')} 0 0 0 0 0 1 0` });
}
