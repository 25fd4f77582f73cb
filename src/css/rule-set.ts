// `src/css` is the CSS that HTML, SVG and the `style` prop share. A style sheet is split into rules (`syntax.ts`),
// flattened and cached (`sheet.ts`), and matched against elements (`matcher.ts`). Most other files parse one kind of
// value.
//
// This file joins the style sheets of one origin for one document: it answers their media queries, orders their
// layers, and finds the rules for an element.
import type { Declaration } from './cascade.js';
import { Matcher, type Tree } from './matcher.js';
import type { Subject } from './selectors.js';
import { parseSheet, type Scope, Sheet, type StyleRule } from './sheet.js';
import type { Rule as WrittenRule } from './syntax.js';

export type { Subject, Tree };

/** What differs between the style sheets of HTML and of SVG: the medium, and what is reported. */
export interface SheetReader {
  matchesMedia(queries: string): boolean;
  /** Rewrites a declaration, or drops it by returning `[]`. Results are cached by `Tree`, so its readers must agree. */
  normalize?(declaration: Declaration): Declaration | [];
  /** Called with the name of each rule that is added to `RuleSet.atRules`. */
  onUnknownAtRule?(name: string): void;
}

export interface Rule<Element> {
  /** The rank of its cascade layer. Rules outside any layer have the highest. */
  readonly layer: number;
  readonly specificity: number;
  /** The position among all the rules of the set, which decides between equal specificities. */
  readonly order: number;
  /** Whether the selector is no more than one tag name, class or id, so that it matches all its candidates. */
  readonly isCertain: boolean;
  matches(element: Element): boolean;
  readonly declarations: readonly Declaration[];
  /** If the rule cannot be applied, the at-rule or the selector that is the cause. It then has no declarations. */
  readonly unsupported: string | undefined;
}

interface Layer {
  /** The layers within this one, in the order of their first mention. */
  readonly inner: Map<string | symbol, Layer>;
  rank: number;
}

interface Entry {
  readonly sheet: Sheet;
  readonly reader: SheetReader;
  readonly mediaAnswers: Map<string, boolean>;
}

/** The rules of all the sheets that have one key, such as `.price`. */
interface Filed<Element> {
  /** The indexes of the entries that have rules under this key. */
  readonly entries: number[];
  /** Those of the rules whose media queries hold, once an element has needed them. */
  prepared?: Rule<Element>[];
}

/** What the sets of one `Tree` share, so that a cached sheet's rules are not compiled again for each document. */
interface Compiled<Element> {
  readonly matcher: Pick<Matcher<Element, Element>, 'compile' | 'startDocument'>;
  readonly rules: WeakMap<StyleRule, Rule<Element>>;
}

const compiledByTree = new WeakMap<object, unknown>();

/** More than the number of rules in any sheet, so that a later sheet's rules all come later. */
const ORDERS_PER_SHEET = 2 ** 30;
const UNLAYERED = Number.MAX_SAFE_INTEGER;

/**
 * The style rules of one origin. An element is tested against only the few rules that are filed under its name,
 * classes and id, and only those are ever compiled. Add all the sheets before the first match.
 */
export class RuleSet<Node, Element extends Node> {
  /** The at-rules that hold no style rules, such as `@page` and `@font-face`, if their conditions hold. */
  readonly atRules: WrittenRule[] = [];
  readonly #tree: Tree<Node, Element>;
  readonly #compiled: Compiled<Element>;
  readonly #entries: Entry[] = [];
  readonly #layers: Layer = { inner: new Map(), rank: UNLAYERED };
  #areLayersRanked = true;
  /** The rules of all the sheets by their subject, and then by their selector's key. */
  readonly #filed = new Map<Subject, Map<string, Filed<Element>>>();

  constructor(tree: Tree<Node, Element>) {
    this.#tree = tree;
    this.#compiled = (compiledByTree.get(tree) ?? {
      matcher: new Matcher(tree),
      rules: new WeakMap(),
    }) as Compiled<Element>;
    compiledByTree.set(tree, this.#compiled);
  }

  /** Adds the rules of a style sheet. As in a browser, an invalid rule is skipped. */
  addSheet(css: string, reader: SheetReader): void {
    this.#add(parseSheet(css, this.#tree.tooSlow), reader);
  }

  /** Adds rules that were not written as CSS text. */
  addRules(rules: readonly WrittenRule[], reader: SheetReader): void {
    this.#add(new Sheet(rules, 0, this.#tree.tooSlow), reader);
  }

  /** Returns a text that is equal only for sets of the same sheets, or `undefined` if a sheet is not cached. */
  sheetIds(): string | undefined {
    const ids = this.#entries.map(({ sheet }) => sheet.id);
    return ids.includes(undefined) ? undefined : ids.join();
  }

  /** Call this before each document, if the `Tree` serves several. */
  startDocument(): void {
    this.#compiled.matcher.startDocument();
  }

  /** Returns the declarations of all the rules that match, from the weakest rule to the strongest. */
  match(element: Element, subject: Subject = 'element'): Declaration[] {
    return this.candidates(element, subject).flatMap((rule) =>
      rule.matches(element) ? rule.declarations : [],
    );
  }

  /**
   * Returns the rules that may match, from the weakest to the strongest. They depend only on the element's name,
   * `class` and `id`.
   */
  candidates(element: Element, subject: Subject): Rule<Element>[] {
    if (!this.#filed.has(subject)) return [];
    const { getName, getAttributeValue } = this.#tree.adapter;
    const [id, classes] = [getAttributeValue(element, 'id'), getAttributeValue(element, 'class')];
    const keys = ['*', getName(element).toLowerCase()];
    if (id) keys.push(`#${id}`);
    if (classes) for (const name of new Set(classes.split(/\s+/))) keys.push(`.${name}`);
    let rules: Rule<Element>[] = [];
    for (const key of keys) {
      const filed = this.#rulesFor(subject, key);
      if (filed) rules = rules.concat(filed);
    }
    return rules.sort((a, b) => a.layer - b.layer || a.specificity - b.specificity || a.order - b.order);
  }

  /** Whether this `id` adds to an element's candidates. */
  selectsId(id: string): boolean {
    for (const byKey of this.#filed.values()) if (byKey.has(`#${id}`)) return true;
    return false;
  }

  #add(sheet: Sheet, reader: SheetReader): void {
    const entry: Entry = { sheet, reader, mediaAnswers: new Map() };
    const at = this.#entries.push(entry) - 1;
    for (const [subject, rules] of sheet.rules) {
      const byKey = this.#filed.get(subject) ?? new Map<string, Filed<Element>>();
      this.#filed.set(subject, byKey);
      for (const key of rules.keys()) {
        const filed = byKey.get(key);
        if (filed) filed.entries.push(at);
        else byKey.set(key, { entries: [at] });
      }
    }
    for (const scope of sheet.layers) if (applies(scope, entry)) this.#layerOf(scope);
    this.#areLayersRanked &&= sheet.layers.length === 0;
    for (const { rule, scope } of sheet.atRules) {
      if (!applies(scope, entry)) continue;
      this.atRules.push(rule);
      reader.onUnknownAtRule?.(rule.name as string);
    }
  }

  #rulesFor(subject: Subject, key: string): Rule<Element>[] | undefined {
    const filed = this.#filed.get(subject)?.get(key);
    if (!filed) return undefined;
    return (filed.prepared ??= filed.entries.flatMap((at) => {
      const entry = this.#entries[at];
      const rules = entry.sheet.rules.get(subject)?.get(key) ?? [];
      return rules.filter(({ scope }) => applies(scope, entry)).map((rule) => this.#prepare(rule, at));
    }));
  }

  #layerOf(scope: Scope): Layer {
    let layer = this.#layers;
    for (const name of scope.layer) {
      const inner = layer.inner.get(name) ?? { inner: new Map(), rank: 0 };
      layer.inner.set(name, inner);
      layer = inner;
    }
    return layer;
  }

  #prepare(written: StyleRule, at: number): Rule<Element> {
    const { selector, declarations, scope } = written;
    if (!this.#areLayersRanked) rankInner(this.#layers, 0);
    this.#areLayersRanked = true;
    const layer = this.#layerOf(scope).rank;
    const order = at * ORDERS_PER_SHEET + written.order;
    const known = this.#compiled.rules.get(written);
    if (known?.layer === layer && known.order === order) return known;

    const { normalize = (declaration) => declaration } = this.#entries[at].reader;
    // Rules are filed under tag names in lower case, which settles nothing where names are case-sensitive.
    const isCertain = selector.isOnlyKey && !this.#tree.xmlMode;
    const unsupported = selector.isUnsupported ? selector.text : scope.unsupported && `@${scope.unsupported}`;
    const rule: Rule<Element> = {
      layer,
      specificity: selector.specificity,
      order,
      isCertain,
      matches: isCertain ? () => true : this.#compiled.matcher.compile(selector.text),
      declarations: unsupported ? [] : declarations.flatMap((each) => normalize({ ...each, layer })),
      unsupported,
    };
    this.#compiled.rules.set(written, rule);
    return rule;
  }
}

function applies({ media }: Scope, { reader, mediaAnswers }: Entry): boolean {
  return media.every((queries) => {
    if (!mediaAnswers.has(queries)) mediaAnswers.set(queries, reader.matchesMedia(queries));
    return mediaAnswers.get(queries);
  });
}

/** Ranks the layers within `layer` from `first` on, each above its own inner layers. Returns the next free rank. */
function rankInner(layer: Layer, first: number): number {
  let next = first;
  for (const inner of layer.inner.values()) {
    inner.rank = rankInner(inner, next);
    next = inner.rank + 1;
  }
  return next;
}
