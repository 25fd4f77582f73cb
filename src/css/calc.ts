// The grammar of `calc()`, `min()`, `max()` and `clamp()`. The caller says what the operands mean.
import { splitValue } from './tokens.js';

/** A quantity, as a function of the size that its percentages refer to. */
export type Calculation = (base: number) => number;

/** Reads one operand, such as `2em`, `50%` or `3`. Returns `undefined` if it is invalid. */
type ReadOperand = (text: string) => Calculation | undefined;

const CALL = /^(calc|min|max|clamp|)\((.*)\)$/s;
/** The longest expression that is parsed, in characters. This bounds the recursion. */
const MAX_LENGTH = 500;

export function isCalculation(text: string): boolean {
  return /^(?:calc|min|max|clamp)\(/i.test(text);
}

/** Parses a math function, or a single operand, in lower case. Returns `undefined` if it is invalid. */
export function parseCalculation(text: string, readOperand: ReadOperand): Calculation | undefined {
  const [, name, inside] = CALL.exec(text) ?? [];
  if (inside === undefined) return readOperand(text);
  if (text.length > MAX_LENGTH) return undefined;
  const sums = splitValue(inside, /,/).map((sum) => parseSum(sum, readOperand));
  if (sums.length === 0 || !sums.every((sum) => sum !== undefined)) return undefined;
  if (name === 'min' || name === 'max') return (base) => Math[name](...sums.map((sum) => sum(base)));
  if (sums.length !== (name === 'clamp' ? 3 : 1)) return undefined;
  const [least, preferred, most] = sums;
  return name === 'clamp' ? (base) => Math.max(least(base), Math.min(preferred(base), most(base))) : least;
}

function parseSum(text: string, readOperand: ReadOperand): Calculation | undefined {
  const tokens = ['+', ...splitValue(text.replace(/[*/]/g, ' $& '))];
  const terms: Calculation[] = [];
  for (let at = 0; at < tokens.length; at += 2) {
    const operator = tokens[at];
    const operand = parseCalculation(tokens[at + 1] ?? '', readOperand);
    if (!operand) return undefined;
    if (operator === '+') {
      terms.push(operand);
    } else if (operator === '-') {
      terms.push((base) => -operand(base));
    } else if (operator === '*' || operator === '/') {
      const left = terms.pop() as Calculation;
      terms.push((base) => (operator === '*' ? left(base) * operand(base) : left(base) / operand(base)));
    } else {
      return undefined;
    }
  }
  return (base) => terms.reduce((sum, term) => sum + term(base), 0);
}
