import type { Declaration } from './declarations.js';
import { replaceCalls } from './values.js';

export type Variables = ReadonlyMap<string, string | undefined>;

/** Variables that are made of each other could otherwise grow without bound. */
const MAX_VALUE_LENGTH = 4096;
const MAX_NESTING = 32;

/** An element's custom properties. One that refers to itself has no value. */
export function variablesOf(declarations: readonly Declaration[], inherited: Variables): Variables {
  const own = declarations.filter(({ property }) => property.startsWith('--'));
  if (own.length === 0) return inherited;
  const waiting = new Map(own.map(({ property, value }) => [property, value]));
  const variables = new Map(inherited);
  const lookUp = (name: string, depth: number): string | undefined => {
    const value = waiting.get(name);
    if (value !== undefined) {
      waiting.delete(name);
      variables.delete(name);
      variables.set(name, expand(value, lookUp, depth + 1));
    }
    return variables.get(name);
  };
  for (const name of waiting.keys()) lookUp(name, 0);
  return variables;
}

/** `undefined` if a variable has no value and no fallback. */
export function substitute(value: string, variables: Variables): string | undefined {
  return expand(value, (name) => variables.get(name), 0);
}

function expand(
  value: string,
  lookUp: (name: string, depth: number) => string | undefined,
  depth: number,
): string | undefined {
  if (depth > MAX_NESTING) return undefined;
  let length = 0;
  return replaceCalls(value, /\bvar\(/i, (_, argument) => {
    if (argument.length > MAX_VALUE_LENGTH) return undefined;
    const [name, ...fallback] = argument.split(',');
    const found =
      lookUp(name.trim(), depth) ??
      (fallback.length > 0 ? expand(fallback.join().trim(), lookUp, depth + 1) : undefined);
    length += found?.length ?? 0;
    return length > MAX_VALUE_LENGTH ? undefined : found;
  });
}
