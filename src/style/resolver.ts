import type { Origin } from '../errors.js';
import type { Warn } from '../warnings.js';
import { Declarations } from './declarations.js';
import type { Units } from './length.js';
import type { Orientation } from './media-query.js';
import { computeStyle, type Style } from './style.js';
import type { TextStyle } from './text-style.js';

/** A node of the trie that is walked with a style's properties and values, in turn. */
class Branch {
  style: Style | undefined;
  #children: Map<unknown, Branch> | undefined;

  child(key: unknown): Branch {
    this.#children ??= new Map();
    let child = this.#children.get(key);
    if (!child) {
      child = new Branch();
      this.#children.set(key, child);
    }
    return child;
  }
}

/** Styles made from data (a bar's width) never repeat, and must not pile up in a long document. */
const MAX_STYLES = 5000;

/**
 * Computes the styles of one page format, each once. It goes by value and not by identity,
 * so a style that is written inline costs no more than one from a `StyleSheet`.
 */
export class StyleResolver {
  readonly units: Units;
  readonly #orientation: Orientation;
  readonly #warn: Warn;
  #root = new Branch();
  #count = 0;

  constructor(units: Units, orientation: Orientation, warn: Warn) {
    this.units = units;
    this.#orientation = orientation;
    this.#warn = warn;
  }

  resolve(style: unknown, inherited: TextStyle, origin?: Origin): Style {
    if (this.#count === MAX_STYLES) {
      this.#root = new Branch();
      this.#count = 0;
    }
    const leaf = descend(this.#root.child(inherited), style);
    leaf.style ??= this.#compute(style, inherited, origin);
    return leaf.style;
  }

  #compute(style: unknown, inherited: TextStyle, origin: Origin | undefined): Style {
    this.#count++;
    const declared = new Declarations(style, this.units, this.#orientation, (property, value, expected) => {
      const message = `The style ${property}: ${describeValue(value)} is ignored. Give ${expected}.`;
      this.#warn('invalid-style', message, origin);
    });
    let computed = computeStyle(declared, inherited);
    while (declared.restoreOverridden()) computed = computeStyle(declared, inherited);
    return computed;
  }
}

function descend(from: Branch, style: unknown): Branch {
  if (typeof style !== 'object' || style === null) return from;
  let branch = from;
  if (Array.isArray(style)) {
    for (const entry of style) branch = descend(branch, entry);
    return branch;
  }
  for (const property in style) {
    const value = (style as Record<string, unknown>)[property];
    if (value === undefined || value === null) continue;
    branch = branch.child(property);
    branch = typeof value === 'object' ? branch.child(Object).child(serialize(value)) : branch.child(value);
  }
  return branch;
}

function serialize(value: object | null): string {
  if (value instanceof Date) return value.toString();
  try {
    return JSON.stringify(value);
  } catch {
    // It is circular or holds a BigInt, so it is no style value.
    return Array.isArray(value) ? '[…]' : '{…}';
  }
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 60)}…` : value}'`;
  return typeof value === 'object'
    ? serialize(value).slice(0, 80)
    : String(value as number | symbol | undefined);
}
