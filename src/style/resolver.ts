// `src/style` turns the `style` props that users write into computed styles. `Declarations` flattens a prop
// and expands its shorthands, `computeStyle` parses the values and applies inheritance, and this file caches
// the result, so that equal styles are computed once and share one object.
import { STYLE_PROPERTIES } from '../css/properties.js';
import type { Origin } from '../errors.js';
import { suggest } from '../known-names.js';
import type { Warn } from '../warnings.js';
import { Declarations, type Orientation } from './declarations.js';
import type { Units } from './length.js';
import { computeStyle, type Style } from './style.js';
import type { TextStyle } from './text-style.js';

/**
 * A node of the trie that caches computed styles. The path to a node alternates a style's property names and
 * values.
 */
class Branch {
  style: Style | undefined;
  faults: readonly string[] | undefined;
  unknownProperties: readonly string[] | undefined;
  readonly key: unknown;
  /** Most nodes have only one child, which is faster to find in a field than in a map. */
  private firstChild: Branch | undefined = undefined;
  private otherChildren: Map<unknown, Branch> | undefined = undefined;

  constructor(key?: unknown) {
    this.key = key;
  }

  child(key: unknown): Branch {
    const first = (this.firstChild ??= new Branch(key));
    return first.key === key ? first : this.otherChild(key);
  }

  private otherChild(key: unknown): Branch {
    this.otherChildren ??= new Map();
    let child = this.otherChildren.get(key);
    if (!child) {
      child = new Branch(key);
      this.otherChildren.set(key, child);
    }
    return child;
  }
}

/**
 * The cache is emptied at this size. Styles that come from data, such as the width of a chart's bar, rarely
 * repeat and would otherwise pile up.
 */
const MAX_STYLES = 3000;

/**
 * The root of the cache. Computed styles are immutable, so all renders share them. The first key is the page
 * format.
 */
let root = new Branch();
let count = 0;

/** The unknown properties that each render has already warned about, across all of its page formats. */
const unknownByRender = new WeakMap<Warn, Set<string>>();
const MAX_UNKNOWN_PROPERTIES = 200;

/** Returns a string that is equal for two page formats only if every style computes the same in both. */
export function formatKey({ em, rem, pageWidth, pageHeight, dpi }: Units, orientation: Orientation): string {
  return `${em} ${rem} ${pageWidth} ${pageHeight} ${dpi} ${orientation}`;
}

/**
 * Computes and caches styles for one page format. The cache compares styles by value, so a style that is
 * written inline costs no more than a style from a `StyleSheet`.
 */
export class StyleResolver {
  readonly units: Units;
  private readonly orientation: Orientation;
  private readonly warn: Warn;
  private readonly format: string;
  /** The cache's branch for this page format. It is kept because comparing the long key for each element is slow. */
  private formatBranch: Branch;
  /** The root that `formatBranch` belongs to, which tells when the cache has been emptied. */
  private root = root;
  /** The cached styles whose invalid values this resolver has already warned about. */
  private readonly reported = new WeakSet<Branch>();

  constructor(units: Units, orientation: Orientation, warn: Warn) {
    this.units = units;
    this.orientation = orientation;
    this.warn = warn;
    this.format = formatKey(units, orientation);
    this.formatBranch = root.child(this.format);
  }

  resolve(style: unknown, inherited: TextStyle, origin?: Origin): Style {
    if (count === MAX_STYLES) [root, count] = [new Branch(), 0];
    if (this.root !== root) {
      this.root = root;
      this.formatBranch = root.child(this.format);
    }
    const leaf = descend(this.formatBranch.child(inherited), style);
    if (!leaf.style) this.compute(leaf, style, inherited);
    if (leaf.faults && !this.reported.has(leaf)) {
      this.reported.add(leaf);
      for (const fault of leaf.faults) this.warn('invalid-style', fault, origin);
    }
    if (leaf.unknownProperties) this.warnOfUnknown(leaf.unknownProperties, origin);
    return leaf.style as Style;
  }

  private compute(leaf: Branch, style: unknown, inherited: TextStyle): void {
    const declareFor = (direction: unknown): Declarations =>
      new Declarations(style, this.units, this.orientation, describeFault, direction === 'rtl');
    let declared = declareFor(inherited.direction);
    // Logical properties follow the style's own direction, which may be written after them.
    if (declared.hasLogical && declared.has('direction')) declared = declareFor(declared.raw('direction'));
    let computed = computeStyle(declared, inherited);
    while (declared.restoreOverridden()) computed = computeStyle(declared, inherited);
    leaf.style = computed;
    if (declared.faults.size > 0) leaf.faults = [...declared.faults];
    if (declared.unknownProperties.size > 0) leaf.unknownProperties = [...declared.unknownProperties];
    count++;
  }

  private warnOfUnknown(properties: readonly string[], origin: Origin | undefined): void {
    const reported = unknownByRender.get(this.warn) ?? new Set<string>();
    unknownByRender.set(this.warn, reported);
    for (const property of properties) {
      if (reported.has(property) || reported.size === MAX_UNKNOWN_PROPERTIES) continue;
      reported.add(property);
      this.warn('invalid-style', describeUnknownProperty(property), origin);
    }
  }
}

function describeFault(property: string, value: unknown, expected: string): string {
  return `The style ${property}: ${describeValue(value)} is ignored. Give ${expected}.`;
}

function describeUnknownProperty(property: string): string {
  return `The style ${property.slice(0, 60)} is not known, and is ignored.${suggest(property, STYLE_PROPERTIES)}`;
}

/**
 * Walks the trie along a style prop's properties and values, adding nodes as needed, and returns the last
 * node.
 */
function descend(from: Branch, style: unknown): Branch {
  if (typeof style !== 'object' || style === null) return from;
  let branch = from;
  if (Array.isArray(style)) {
    for (const entry of style) branch = descend(branch, entry);
    return branch;
  }
  for (const property in style) {
    // Skip keys from the prototype, as `Declarations` does. V8 optimises this form of the check away in a
    // `for…in`, but not `Object.hasOwn`.
    if (!Object.prototype.hasOwnProperty.call(style, property)) continue;
    const value = (style as Record<string, unknown>)[property];
    if (value === undefined || value === null) continue;
    branch = branch.child(property);
    // The cache outlives the render and must not keep the user's objects alive, so an object is keyed by its
    // JSON.
    const isReference = typeof value === 'object' || typeof value === 'function';
    branch = isReference ? branch.child(Object).child(serialize(value)) : branch.child(value);
  }
  return branch;
}

function serialize(value: object | null): string {
  if (value instanceof Date) return value.toString();
  try {
    return JSON.stringify(value);
  } catch {
    // The value is circular or holds a BigInt, so it cannot be a valid style value.
    return Array.isArray(value) ? '[…]' : '{…}';
  }
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 60)}…` : value}'`;
  return typeof value === 'object'
    ? serialize(value).slice(0, 80)
    : String(value as number | symbol | undefined);
}
