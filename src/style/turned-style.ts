import { toCamelCase, toKebabCase } from '../css/tokens.js';
import { beforeTurn, type WritingMode } from '../css/writing-modes.js';
import { flattenStyle } from './flatten.js';

/** Returns the `style` prop of a box inside a turned box, with its sides and sizes as they are before the turn. */
export function styleBeforeTurn(style: unknown, mode: WritingMode): object {
  const entries = Object.entries(flattenStyle(style)).map(([key, given]): [string, unknown] => {
    if (key.startsWith('@media')) return [key, styleBeforeTurn(given, mode)];
    const [property, value] = beforeTurn(toKebabCase(key), given, mode);
    return [toCamelCase(property), value];
  });
  return Object.fromEntries(entries);
}
