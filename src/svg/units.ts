import { type Rect, transformRect } from '../geometry.js';
import { type Axis, keyword, length, read } from './attributes.js';
import { unitSquareTo } from './matrix.js';
import type { Scope } from './scope.js';

export type Units = 'userSpaceOnUse' | 'objectBoundingBox';

export const UNIT_SQUARE = { width: 1, height: 1 };

/** The region of a mask or a filter that states none. */
export const DEFAULT_REGION = { start: '-10%', size: '120%' };

export function readUnits(scope: Scope, key: string): Units | undefined {
  return read(scope, key, keyword('userSpaceOnUse', 'objectBoundingBox'));
}

export function readCoordinate(scope: Scope, key: string, axis: Axis, fallback: number | string): number {
  return read(scope, key, length(axis)) ?? length(axis)(fallback, scope) ?? 0;
}

/** The `x`, `y`, `width` and `height` of a pattern, mask or filter, in the space of the element with these bounds. */
export function readRegion(
  scope: Scope,
  unitsKey: string,
  bounds: Rect,
  defaults: { start: number | string; size: number | string },
): Rect {
  const isRelative = readUnits(scope, unitsKey) !== 'userSpaceOnUse';
  const base = isRelative ? { ...scope, viewport: UNIT_SQUARE } : scope;
  const region = {
    x: readCoordinate(base, 'x', 'x', defaults.start),
    y: readCoordinate(base, 'y', 'y', defaults.start),
    width: Math.max(0, readCoordinate(base, 'width', 'x', defaults.size)),
    height: Math.max(0, readCoordinate(base, 'height', 'y', defaults.size)),
  };
  return isRelative ? transformRect(unitSquareTo(bounds), region) : region;
}
