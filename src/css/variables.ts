// Custom properties and `var()`. A framework sets hundreds of properties and an element uses few, so each is
// resolved only when a value asks for it.
import { CSS_WIDE_KEYWORD, type Declaration, isCustomProperty, rollBack } from './cascade.js';
import type { Rule } from './syntax.js';
import { replaceCalls } from './tokens.js';

/** What an `@property` rule says of a custom property. */
interface Registration {
  readonly inherits: boolean;
  readonly initialValue: string | undefined;
}

export type Registry = ReadonlyMap<string, Registration>;

/** Called with the number of characters that a substitution adds. It throws if the source has grown too much. */
export type OnGrowth = (characters: number) => void;

/** The state of one call of `substitute`. */
interface Lookup {
  readonly onGrowth: OnGrowth;
  /** The properties that are being resolved, from the outermost. */
  readonly path: Variable[];
  /** How many `var()` calls are open. */
  depth: number;
}

interface Variable {
  readonly written: string;
  state: 'waiting' | 'resolving' | 'cyclic' | 'resolved';
  value?: string;
}

/** Variables that refer to each other can grow exponentially. A value past either limit is invalid. */
const MAX_VALUE_LENGTH = 65_536;
const MAX_DEPTH = 128;
/** Matches the start of a `var()`. */
const VAR = /(?<![\w-])var\(/i;

/** The custom properties of an element. They link to the parent's, so that none need be copied. */
export class Variables {
  readonly #own = new Map<string, Variable>();
  readonly #parent: Variables | undefined;
  readonly #registry: Registry;

  constructor(parent?: Variables, registry: Registry = new Map()) {
    this.#parent = parent;
    this.#registry = registry;
  }

  /** Returns the properties of a child that has these declarations, which run from the weakest to the strongest. */
  forChild(declarations: readonly Declaration[], registry: Registry = this.#registry): Variables {
    const custom = declarations.filter(({ property }) => isCustomProperty(property));
    // A child cannot share its parent's properties if some of them do not inherit.
    if (custom.length === 0 && registry.size === 0) return this;
    const child = new Variables(this, registry);
    for (const { property, value } of rollBack(custom)) {
      child.#own.set(property, { written: value, state: 'waiting' });
    }
    return child;
  }

  /** Replaces each `var()` in a value. Returns `undefined` if a variable has neither a value nor a fallback. */
  substitute(value: string, onGrowth: OnGrowth): string | undefined {
    return value.includes('(') && VAR.test(value)
      ? this.#expand(value, { onGrowth, path: [], depth: 0 })
      : value;
  }

  #expand(value: string, lookup: Lookup): string | undefined {
    if (lookup.depth >= MAX_DEPTH) return undefined;
    lookup.depth++;
    let length = 0;
    const expanded = replaceCalls(value, VAR, (_, argument) => {
      if (argument.length > MAX_VALUE_LENGTH) return undefined;
      const comma = argument.indexOf(',');
      const name = (comma < 0 ? argument : argument.slice(0, comma)).trim();
      const found =
        this.#valueOf(name, lookup) ??
        (comma < 0 ? undefined : this.#expand(argument.slice(comma + 1).trim(), lookup));
      length += found?.length ?? 0;
      return length > MAX_VALUE_LENGTH ? undefined : found;
    });
    lookup.depth--;
    if (expanded !== undefined && expanded.length > value.length)
      lookup.onGrowth(expanded.length - value.length);
    return expanded;
  }

  #valueOf(name: string, lookup: Lookup): string | undefined {
    const registration = this.#registry.get(name);
    // oxlint-disable-next-line no-this-alias
    for (let holder: Variables | undefined = this; holder; holder = holder.#parent) {
      const variable = holder.#own.get(name);
      const value = variable ? holder.#resolve(variable, lookup) : 'unset';
      if (value === undefined && !registration) return undefined;
      if (value !== undefined && !CSS_WIDE_KEYWORD.test(value)) return value;
      const keyword = value?.toLowerCase();
      if (keyword === 'initial' || (keyword !== 'inherit' && registration?.inherits === false)) break;
    }
    return registration?.initialValue;
  }

  #resolve(variable: Variable, lookup: Lookup): string | undefined {
    const { path } = lookup;
    if (variable.state === 'waiting') {
      variable.state = 'resolving';
      path.push(variable);
      try {
        const value = this.#expand(variable.written, lookup);
        if (variable.state === 'resolving') variable.value = value?.trim();
        variable.state = 'resolved';
      } catch (error) {
        // Later documents share this variable, and may have a higher limit on growth.
        variable.state = 'waiting';
        throw error;
      }
      path.pop();
    } else if (variable.state !== 'resolved') {
      // Every property in a cycle is invalid, even one that has a fallback.
      for (const member of path.slice(path.indexOf(variable))) member.state = 'cyclic';
    }
    return variable.value;
  }
}

export const NO_VARIABLES = new Variables();

/** Reads the valid `@property` rules among `rules`. */
export function registryOf(rules: readonly Rule[]): Registry {
  const registry = new Map<string, Registration>();
  for (const { name, prelude, declarations } of rules) {
    if (name !== 'property') continue;
    const [syntax, inherits, initialValue] = ['syntax', 'inherits', 'initial-value'].map(
      (descriptor) => declarations.findLast(({ property }) => property.toLowerCase() === descriptor)?.value,
    );
    const isComplete = syntax && inherits && (initialValue !== undefined || syntax.includes('*'));
    if (isComplete) registry.set(prelude, { inherits: inherits.toLowerCase() === 'true', initialValue });
  }
  return registry;
}
