import { type Length, parseLength, type Percentage, type Units } from './length.js';

export const POSITION_KEYWORDS: ReadonlyMap<unknown, Percentage> = new Map([
  ['left', { percent: 0 }],
  ['top', { percent: 0 }],
  ['center', { percent: 50 }],
  ['right', { percent: 100 }],
  ['bottom', { percent: 100 }],
]);

/** The x and the y among the values of a point, whose keywords may come in either order. */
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
