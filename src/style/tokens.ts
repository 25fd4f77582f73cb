/** Splits at a separator that is outside parentheses and quotes. The parts are trimmed, and may be empty. */
export function splitOutside(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  let quote: string | undefined;
  for (const character of text) {
    if (quote) quote = character === quote ? undefined : quote;
    else if (character === '"' || character === "'") quote = character;
    else if (character === '(') depth++;
    else if (character === ')') depth--;

    if (depth <= 0 && !quote && separator.test(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

/** The values that white space separates. A function with its arguments is one value. */
export function splitWords(text: string): string[] {
  return splitOutside(text, /\s/).filter((word) => word !== '');
}

/** The words of a string. Anything else is one value. */
export function splitValues(value: unknown): unknown[] {
  return typeof value === 'string' ? splitWords(value) : [value];
}

/** `name(inside)`, with the name in lower case. */
export function splitFunction(text: string): { name: string; inside: string } | undefined {
  const match = /^([a-z-]+)\((.*)\)$/is.exec(text);
  return match ? { name: match[1].toLowerCase(), inside: match[2] } : undefined;
}
