import type { Expansion } from '../../markup/expansion.js';
import type { Declaration } from './declarations.js';
import { replaceCalls } from './values.js';

/** A chain, so that an element that sets one custom property does not copy all that it inherits. */
export interface Variables {
  readonly own: ReadonlyMap<string, string | undefined>;
  readonly inherited?: Variables;
}

type LookUp = (name: string, depth: number) => string | undefined;

/** Variables that are made of each other could otherwise grow without bound. */
const MAX_VALUE_LENGTH = 4096;
const MAX_NESTING = 32;

/** An element's custom properties. One that refers to itself has no value. */
export function variablesOf(
  declarations: readonly Declaration[],
  inherited: Variables,
  expansion: Expansion,
): Variables {
  const custom = declarations.filter(({ property }) => property.startsWith('--'));
  if (custom.length === 0) return inherited;
  const waiting = new Map(custom.map(({ property, value }) => [property, value]));
  const own = new Map<string, string | undefined>();
  const lookUp: LookUp = (name, depth) => {
    const value = waiting.get(name);
    if (value !== undefined) {
      waiting.delete(name);
      own.set(name, undefined);
      own.set(name, expandWithin(expansion, value, lookUp, depth + 1));
    }
    return valueOf(name, { own, inherited });
  };
  for (const name of waiting.keys()) lookUp(name, 0);
  return { own, inherited };
}

/** `undefined` if a variable has no value and no fallback. */
export function substitute(value: string, variables: Variables, expansion: Expansion): string | undefined {
  return expandWithin(expansion, value, (name) => valueOf(name, variables), 0);
}

function valueOf(name: string, variables: Variables): string | undefined {
  let holder = variables;
  while (holder.inherited && !holder.own.has(name)) holder = holder.inherited;
  return holder.own.get(name);
}

function expandWithin(
  expansion: Expansion,
  value: string,
  lookUp: LookUp,
  depth: number,
): string | undefined {
  const expanded = expand(value, lookUp, depth);
  const growth = (expanded?.length ?? 0) - value.length;
  if (growth > 0) expansion.addText(growth, 'long custom properties that many elements use');
  return expanded;
}

function expand(value: string, lookUp: LookUp, depth: number): string | undefined {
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
