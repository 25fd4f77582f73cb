const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?/gs;

/**
 * Splits text at each character that `separator` matches outside parentheses and quotes. The parts are
 * trimmed, and may be empty.
 */
export function splitOutside(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  let quote: string | undefined;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (quote) quote = character === quote ? undefined : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (depth <= 0 && separator.test(character)) {
      parts.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  parts.push(text.slice(start).trim());
  return parts;
}

/** Splits like `splitOutside`, at white space by default, and drops the empty parts. */
export function splitValue(text: string, separator = /\s/): string[] {
  return splitOutside(text, separator).filter((part) => part !== '');
}

/**
 * Splits a style's value at white space if it is a string. Any other value, such as a number, stays whole.
 */
export function componentValues(value: unknown): unknown[] {
  return typeof value === 'string' ? splitValue(value) : [value];
}

/**
 * Splits a function call such as `rgb(0 0 0)` into its name, in lower case, and the text of its arguments.
 */
export function splitFunction(text: string): { name: string; inside: string } | undefined {
  const match = /^([a-z-]+)\((.*)\)$/is.exec(text);
  return match ? { name: match[1].toLowerCase(), inside: match[2] } : undefined;
}

/**
 * Replaces each outermost function call whose start, such as `var(`, matches `opening`. Returns `undefined`
 * if `replace` returns that for any call.
 */
export function replaceCalls(
  value: string,
  opening: RegExp,
  replace: (call: string, argument: string) => string | undefined,
): string | undefined {
  // Search in a copy whose strings are blanked out, since what looks like a call in a string is only text.
  const code = value.replace(STRING, (string) => ' '.repeat(string.length));
  let done = '';
  let from = 0;
  for (let match = opening.exec(code); match; match = opening.exec(code.slice(from))) {
    const call = from + match.index;
    const start = call + match[0].length;
    let end = start;
    for (let depth = 1; end < code.length; end++) {
      if (code[end] === '(') depth++;
      if (code[end] === ')' && --depth === 0) break;
    }
    const replacement = replace(value.slice(call, end + 1), value.slice(start, end));
    if (replacement === undefined) return undefined;
    done += value.slice(from, call) + replacement;
    from = end + 1;
  }
  return done + value.slice(from);
}

/**
 * Returns the text of a quoted CSS string with its escapes resolved, or `undefined` if the value is not a
 * string.
 */
export function unquote(value: string): string | undefined {
  return /^(["'])(.*)\1$/s
    .exec(value)?.[2]
    .replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, hex: string | undefined, character: string) =>
      hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : character,
    );
}

/**
 * Assigns a shorthand's values to its two or four longhands. Missing values repeat as in `margin`: the second
 * and third default to the first, and the fourth to the second.
 */
export function spreadOver<Value>(
  longhands: readonly string[],
  values: readonly Value[],
): Record<string, Value> {
  const [first, second = first, third = first, fourth = second] = values;
  return Object.fromEntries(longhands.map((longhand, at) => [longhand, [first, second, third, fourth][at]]));
}

export function toCamelCase(property: string): string {
  return property.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

export function toKebabCase(property: string): string {
  return property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
