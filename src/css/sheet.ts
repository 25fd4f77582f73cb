// Flattens a style sheet: resolves nesting and `@supports`, and files each selector under a name that it requires.
// The result depends on the text alone and never changes, so renders share it.
import { WeightedCache } from '../weighted-cache.js';
import type { Declaration } from './cascade.js';
import { isSupported } from './conditions.js';
import { copyOf } from './memoize.js';
import { parseSelectors, resolveNesting, type Selector, type Subject } from './selectors.js';
import { type Block, parseRules, type Rule } from './syntax.js';
import { splitOutside, splitValue } from './tokens.js';

/** What the at-rules around a rule say about it. */
export interface Scope {
  /** The media query lists that must all hold. */
  readonly media: readonly string[];
  /** The names of its cascade layer, from the outermost. An anonymous layer has a symbol. */
  readonly layer: readonly (string | symbol)[];
  /** The name of an enclosing at-rule that cannot be evaluated, such as `container`. */
  readonly unsupported?: string;
}

export interface StyleRule {
  readonly selector: Selector;
  readonly declarations: readonly Declaration[];
  readonly scope: Scope;
  /** The position in the sheet, which decides between equal specificities. */
  readonly order: number;
}

/** The most characters of one selector, once its nesting is resolved. */
const MAX_SELECTOR_LENGTH = 10_000;
/** The most levels of rules in rules, and of parentheses in a selector. */
const MAX_DEPTH = 32;
/** Nesting may make the selectors of a sheet this many times as long as the sheet, plus `FREE_CHARACTERS`. */
const MAX_GROWTH = 10;
const FREE_CHARACTERS = 1_000_000;
const NO_EFFECT = /^(?:none|transparent|inherit)$/i;
const MAX_CACHED_SHEETS = 64;
const MAX_CACHED_CHARACTERS = 1_000_000;

export class Sheet {
  /** A unique number, for use in cache keys. A sheet that is not cached has none, since it is never used again. */
  id: number | undefined;
  /** The style rules by their subject, and then by their selector's key. */
  readonly rules = new Map<Subject, Map<string, StyleRule[]>>();
  /** A scope for each mention of a layer, in order. */
  readonly layers: Scope[] = [];
  /** The at-rules that hold no style rules, such as `@page`, `@font-face` and `@property`. */
  readonly atRules: { rule: Rule; scope: Scope }[] = [];
  readonly #tooComplex: () => Error;
  #charactersLeft: number;
  #count = 0;

  constructor(rules: readonly Rule[], length: number, tooComplex: () => Error) {
    this.#tooComplex = tooComplex;
    this.#charactersLeft = FREE_CHARACTERS + MAX_GROWTH * length;
    for (const rule of rules) this.#addRule(rule, undefined, { media: [], layer: [] }, 1);
  }

  #addRule(rule: Rule, parents: readonly Selector[] | undefined, scope: Scope, depth: number): void {
    if (depth > MAX_DEPTH) throw this.#tooComplex();
    const { name, prelude } = rule;
    if (name === undefined) {
      const selectors = this.#selectorsOf(prelude, parents);
      if (selectors.length > 0) this.#addBlock(rule, selectors, scope, depth);
    } else if (name === 'media') {
      this.#addBlock(rule, parents, { ...scope, media: [...scope.media, prelude] }, depth);
    } else if (name === 'supports') {
      if (isSupported(prelude)) this.#addBlock(rule, parents, scope, depth);
    } else if (name === 'layer') {
      const layers = this.#declareLayers(rule, scope);
      if (layers.length === 1) this.#addBlock(rule, parents, layers[0], depth);
    } else if (name === 'container' || name === 'scope') {
      this.#addBlock(rule, parents, { ...scope, unsupported: name }, depth);
    } else if (!parents) {
      this.atRules.push({ rule, scope });
    }
  }

  /** Declarations that follow a nested rule come after it in the cascade, so each run of them is filed apart. */
  #addBlock(block: Block, selectors: readonly Selector[] | undefined, scope: Scope, depth: number): void {
    let from = 0;
    for (const rule of block.rules) {
      this.#file(selectors ?? [], block.declarations.slice(from, rule.position), scope);
      this.#addRule(rule, selectors, scope, depth + 1);
      from = rule.position;
    }
    this.#file(selectors ?? [], block.declarations.slice(from), scope);
  }

  #file(selectors: readonly Selector[], declarations: readonly Declaration[], scope: Scope): void {
    if (declarations.length === 0) return;
    const onlyResets = declarations.every(({ value }) => NO_EFFECT.test(value));
    for (const selector of selectors) {
      // Print style sheets reset the first line and letter of every paragraph, which changes nothing here.
      if (onlyResets && (selector.isUnsupported || selector.subject === 'first-letter')) continue;
      this.#spend(selector.text.length);
      const byKey = this.rules.get(selector.subject) ?? new Map<string, StyleRule[]>();
      const rules = byKey.get(selector.key) ?? [];
      rules.push({ selector, declarations, scope, order: this.#count++ });
      this.rules.set(selector.subject, byKey.set(selector.key, rules));
    }
  }

  #declareLayers({ prelude, hasBlock }: Rule, scope: Scope): Scope[] {
    const paths = splitValue(prelude, /,/).map((name) => name.split('.'));
    if (paths.some((path) => scope.layer.length + path.length > MAX_DEPTH)) throw this.#tooComplex();
    const layers = (hasBlock && paths.length === 0 ? [[Symbol()]] : paths).map((path) => ({
      ...scope,
      layer: [...scope.layer, ...path],
    }));
    for (const layer of layers) this.layers.push(layer);
    return layers;
  }

  #selectorsOf(prelude: string, parents: readonly Selector[] | undefined): Selector[] {
    const list = splitOutside(prelude, /,/);
    if (list.includes('')) return [];
    const outer = parents?.map(({ text }) => text);
    const texts = list.map((written) => {
      const pieces = outer ? resolveNesting(written, outer) : [written];
      const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
      if (length > MAX_SELECTOR_LENGTH) throw this.#tooComplex();
      this.#spend(length);
      const text = pieces.join('');
      if (depthOf(text) > MAX_DEPTH) throw this.#tooComplex();
      return text;
    });
    return parseSelectors(texts);
  }

  #spend(characters: number): void {
    this.#charactersLeft -= characters;
    if (this.#charactersLeft < 0) throw this.#tooComplex();
  }
}

/** Returns how deep the parentheses of a selector nest. */
function depthOf(selector: string): number {
  let [depth, deepest] = [0, 0];
  for (const found of selector.match(/\\.|[()]/g) ?? []) {
    if (found === '(') deepest = Math.max(deepest, ++depth);
    if (found === ')' && depth > 0) depth--;
  }
  return deepest;
}

/** The sheets by their text. */
const cache = new WeightedCache<string, Sheet>(MAX_CACHED_SHEETS, MAX_CACHED_CHARACTERS);
let lastId = 0;

/** Parses a style sheet, or finds it among the last few. A server prints the same framework again and again. */
export function parseSheet(css: string, tooComplex: () => Error): Sheet {
  let sheet = cache.get(css);
  if (!sheet) {
    const text = copyOf(css);
    sheet = new Sheet(parseRules(text), text.length, tooComplex);
    if (text.length <= MAX_CACHED_CHARACTERS) sheet.id = ++lastId;
    cache.set(text, sheet, text.length);
  }
  return sheet;
}
