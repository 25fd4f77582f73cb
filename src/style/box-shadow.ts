import { type Color, resolveColor } from './color.js';
import { parsePoints, type Units } from './length.js';
import { splitOutside, splitValue } from '../css/tokens.js';

export interface BoxShadow {
  readonly x: number;
  readonly y: number;
  readonly blur: number;
  readonly spread: number;
  readonly color: Color;
  readonly isInset: boolean;
}

/** Parses a `boxShadow` value. The first shadow in the list is painted on top. */
export function parseBoxShadows(value: unknown, units: Units, currentColor: Color): BoxShadow[] | undefined {
  if (typeof value !== 'string') return undefined;
  const shadows = splitOutside(value, /,/).map((text) => parseShadow(splitValue(text), units, currentColor));
  // Frameworks fill their lists with transparent shadows, which need not be painted.
  return shadows.every((shadow) => shadow !== undefined)
    ? shadows.filter(({ color }) => color.alpha > 0)
    : undefined;
}

function parseShadow(words: readonly string[], units: Units, currentColor: Color): BoxShadow | undefined {
  const lengths: number[] = [];
  const colors: (Color | undefined)[] = [];
  let isInset = false;
  for (const word of words) {
    const length = parsePoints(word, units);
    if (length !== undefined) lengths.push(length);
    else if (word.toLowerCase() === 'inset') isInset = true;
    else colors.push(resolveColor(word, currentColor));
  }
  const [x, y, blur = 0, spread = 0] = lengths;
  const color = colors.length === 0 ? currentColor : colors[0];
  const isValid = lengths.length >= 2 && lengths.length <= 4 && blur >= 0 && colors.length <= 1;
  return isValid && color ? { x, y, blur, spread, color, isInset } : undefined;
}
