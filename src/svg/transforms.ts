import { IDENTITY, type Matrix, multiply, type Rect } from '../geometry.js';
import { around } from '../style/transform.js';
import { length, read, transform } from './attributes.js';
import type { Point } from './path.js';
import type { Scope } from './scope.js';

/** From the outermost. The first three are the properties `translate`, `rotate` and `scale`. */
export const TRANSFORM_KEYS = ['ownTranslate', 'ownRotate', 'ownScale', 'transform'];
const ORIGIN_KEYWORDS = new Map([
  ['left', '0%'],
  ['top', '0%'],
  ['center', '50%'],
  ['right', '100%'],
  ['bottom', '100%'],
]);

/** Reads a `gradientTransform` or a `patternTransform`, about its `transform-origin`. */
export function readPaintTransform(scope: Scope, key: string): Matrix {
  const matrix = read(scope, key, transform);
  return matrix ? around(matrix, ...(read(scope, 'transformOrigin', origin) ?? [0, 0])) : IDENTITY;
}

/** `bounds` is asked for only by `transform-box: fill-box`. */
export function readTransform(scope: Scope, bounds?: () => Rect | undefined): Matrix | undefined {
  const parts = TRANSFORM_KEYS.map((key) => read(scope, key, transform)).filter((part) => part !== undefined);
  if (parts.length === 0) return undefined;
  const matrix = parts.reduce((outer, inner) => multiply(outer, inner));
  const box = scope.element.attributes.transformBox === 'fill-box' ? bounds?.() : undefined;
  const [x, y] = read({ ...scope, viewport: box ?? scope.viewport }, 'transformOrigin', origin) ?? [0, 0];
  return around(matrix, x + (box?.x ?? 0), y + (box?.y ?? 0));
}

function origin(value: unknown, scope: Scope): Point | undefined {
  const [first, second = 'center'] = String(value).split(/\s+/);
  const isSwapped = first === 'top' || first === 'bottom' || second === 'left' || second === 'right';
  const [horizontal, vertical] = isSwapped ? [second, first] : [first, second];
  const x = length('x')(ORIGIN_KEYWORDS.get(horizontal) ?? horizontal, scope);
  const y = length('y')(ORIGIN_KEYWORDS.get(vertical) ?? vertical, scope);
  return x === undefined || y === undefined ? undefined : [x, y];
}
