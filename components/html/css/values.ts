/** Splits at the characters that `separator` matches, outside of parentheses and quotes. */
export function splitValue(value: string, separator = /\s/): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of value.matchAll(/"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|./gs)) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (depth === 0 && token.length === 1 && separator.test(token)) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter((part) => part !== '');
}

/** Replaces each outermost call that `opening` finds. It gives `undefined` if `replace` does for any. */
export function replaceCalls(
  value: string,
  opening: RegExp,
  replace: (call: string, argument: string) => string | undefined,
): string | undefined {
  let done = '';
  let rest = value;
  for (let match = opening.exec(rest); match; match = opening.exec(rest)) {
    const start = match.index + match[0].length;
    let end = start;
    for (let depth = 1; end < rest.length; end++) {
      if (rest[end] === '(') depth++;
      if (rest[end] === ')' && --depth === 0) break;
    }
    const replacement = replace(rest.slice(match.index, end + 1), rest.slice(start, end));
    if (replacement === undefined) return undefined;
    done += rest.slice(0, match.index) + replacement;
    rest = rest.slice(end + 1);
  }
  return done + rest;
}

/** The text of a quoted string. `undefined` for any other value. */
export function unquote(value: string): string | undefined {
  return /^(["'])(.*)\1$/s
    .exec(value)?.[2]
    .replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, hex: string | undefined, character: string) =>
      hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : character,
    );
}
