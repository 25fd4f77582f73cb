// Evaluates the calculations that need no font and no box: those of numbers, angles and percentages.
import { parseCalculation } from './calc.js';
import { parseDimension } from './units.js';

export const DEGREES_PER_UNIT: ReadonlyMap<string, number> = new Map(
  Object.entries({ deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }),
);

/**
 * Writes a calculation in lower case as one number, angle or percentage. `keywords` are further operands.
 * Returns `undefined` if it is invalid, or holds a length.
 */
export function simplifyNumber(text: string, keywords?: ReadonlyMap<string, number>): string | undefined {
  let resultUnit = '';
  const calculation = parseCalculation(text, (operand) => {
    const { amount = keywords?.get(operand), unit = '' } = parseDimension(operand) ?? {};
    const factor = unit === '' || unit === '%' ? 1 : DEGREES_PER_UNIT.get(unit);
    if (amount === undefined || factor === undefined) return undefined;
    if (unit !== '') resultUnit = unit === '%' ? unit : 'deg';
    return () => amount * factor;
  });
  const result = calculation?.(0) ?? Number.NaN;
  return Number.isFinite(result) ? `${Number(result.toFixed(6))}${resultUnit}` : undefined;
}
