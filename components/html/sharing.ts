// Most elements are styled like many others: the cells of a column, or the paragraphs of a chapter. This file
// finds the rules that apply to an element, and runs the cascade only if no earlier element had the same
// rules, the same style attributes and the same parent style. That element may be one of an earlier document with
// the same style sheets, as when a server prints one template again and again.
import { byImportance, type Declaration } from '../../src/css/cascade.js';
import { copyOf } from '../../src/css/memoize.js';
import type { Rule, Subject } from '../../src/css/rule-set.js';
import { type Registry, registryOf } from '../../src/css/variables.js';
import { WeightedCache } from '../../src/weighted-cache.js';
import type { Expansion } from '../markup/expansion.js';
import { quote, type Warnings } from '../markup/warnings.js';
import { sharedOriginals } from './by-style.js';
import { cascade, type Computed, type Matched } from './cascade.js';
import type { DomElement } from './dom.js';
import { presentationalHints } from './presentational-hints.js';
import { parseStyleAttribute, type StyleSheet } from './style-sheet.js';

/** The style sheet of each origin, from the weakest to the strongest. */
export interface StyleSheets {
  readonly defaults: StyleSheet;
  /** The rules of the `styles` prop. */
  readonly given: StyleSheet;
  readonly source: StyleSheet;
  /** Whether the page has a doctype, under which a browser ignores a length that has no unit. */
  readonly isStandardsMode?: boolean;
}

/** The rules that may style one subject of the elements with a certain name, `class` and `id`. */
export interface Candidates extends Record<'defaults' | 'given' | 'source', readonly Rule<DomElement>[]> {
  readonly subject: Subject;
  /** The rules of all origins that depend on more than the name, `class` and `id`, and so must be tested. */
  readonly uncertain: readonly Rule<DomElement>[];
  /** The styles so far, by the parent's style and then by what else sets an element apart. */
  readonly known: Map<Computed, Map<string, Shared>>;
}

/** The candidates for each subject. A pseudo-element has none if no rule could select it. */
export type CandidatesBySubject = { element: Candidates } & Partial<Record<Subject, Candidates>>;

interface Shared {
  readonly computed: Computed | undefined;
  /** How many characters `var()` added to the style. They count again for each element that has the style. */
  readonly growth: number;
  /** What the style leaves out, which each document that has it must be warned of. */
  readonly ignored: readonly string[];
}

/** What is known about the documents that have certain style sheets. */
interface Cache {
  /** The candidates by an element's name, and then by its `class` and `id`. */
  readonly candidates: Map<string, Map<string, CandidatesBySubject>>;
  /** The styles by the parent's style and then by the rules and attributes, so that equal styles are one object. */
  readonly interned: Map<Computed, Map<string, Shared>>;
  entries: number;
}

const MAX_KEY_LENGTH = 4096;
/** The cache of candidates is emptied at this size, in case a source gives each element a class of its own. */
const MAX_ENTRIES = 5000;
/** A cache is kept for later documents only while it is this small, counted in entries. */
const MAX_KEPT_ENTRIES = 1000;
const MAX_KEPT_CACHES = 8;
const NO_STYLE: Shared = { computed: undefined, growth: 0, ignored: [] };

/** The caches by their style sheets and viewport. */
const keptCaches = new WeightedCache<string, Cache>(MAX_KEPT_CACHES, Infinity);

/** Computes the styles of one source's elements. */
export class SharedStyles {
  readonly #sheets: StyleSheets;
  readonly #warnings: Warnings;
  readonly #expansion: Expansion;
  readonly #registry: Registry;
  readonly #cacheKey: string | undefined;
  readonly #cache: Cache;
  /**
   * This document's copy of each shared style, and the reverse. Later phases cache by a style's `css` map, and what
   * they find depends on the document.
   */
  readonly #copies = new Map<Computed, Computed>();
  readonly #originals = new Map<Computed, Computed>();

  constructor(sheets: StyleSheets, warnings: Warnings, expansion: Expansion) {
    this.#sheets = sheets;
    this.#warnings = warnings;
    this.#expansion = expansion;
    this.#registry = registryOf([...sheets.given.atRules, ...sheets.source.atRules]);
    this.#cacheKey = cacheKeyOf(sheets);
    this.#cache = cacheFor(this.#cacheKey);
    sheets.defaults.startDocument();
  }

  candidatesFor(element: DomElement): CandidatesBySubject {
    if (this.#cache.entries >= MAX_ENTRIES) {
      this.#cache.candidates.clear();
      this.#cache.entries = 0;
    }
    const { name, attributes, isSvg } = element;
    const { given, source } = this.#sheets;
    const { id, class: classes = '' } = attributes;
    const key = id && (given.selectsId(id) || source.selectsId(id)) ? `${classes}\0${id}` : classes;
    const known = innerMapOf(this.#cache.candidates, isSvg ? `svg ${name}` : name);
    let candidates = known.get(key);
    if (!candidates) {
      candidates = {
        element: this.#collect(element, 'element') as Candidates,
        before: this.#collect(element, 'before'),
        after: this.#collect(element, 'after'),
        marker: this.#collect(element, 'marker'),
        placeholder: this.#collect(element, 'placeholder'),
        'first-letter': this.#collect(element, 'first-letter'),
      };
      known.set(copyOf(key), candidates);
      this.#count(key);
    }
    return candidates;
  }

  /** Returns the style of an element or pseudo-element, or `undefined` for a pseudo-element that no rule selects. */
  styleOf(element: DomElement, candidates: Candidates, ownParent: Computed): Computed | undefined {
    const parent = this.#originals.get(ownParent) ?? ownParent;
    const isElement = candidates.subject === 'element';
    const hints = isElement && !element.isSvg ? presentationalHints(element) : [];
    const style = isElement ? element.attributes.style : undefined;
    const { uncertain } = candidates;
    let outcomes = '';
    for (let at = 0; at < uncertain.length; at++) if (uncertain[at].matches(element)) outcomes += `${at} `;
    const own = style || hints.length > 0 ? `${keyOf(hints)}\0${style ?? ''}` : '';
    const key = own ? `${outcomes}\0${own}` : outcomes;

    const known = innerMapOf(candidates.known, parent);
    let shared = known.get(key);
    if (shared) return this.#adopt(this.#reuse(shared));
    const rules = rulesThatMatch(candidates, outcomes);
    const isTable = isElement && element.name === 'table';
    const isReplaced = isElement && /^(?:img|svg|input|select|textarea)$/.test(element.name);
    const matchedOf = (): Matched => {
      const [defaults, given, source] = rules.map((list) => list.flatMap(({ declarations }) => declarations));
      const inline = style ? parseStyleAttribute(copyOf(style)) : [];
      const written = source
        .concat(inline)
        .filter((each) => !(this.#sheets.isStandardsMode && 'lacksUnit' in each));
      const stated = given.concat(hints, written).sort(byImportance);
      return { defaults, given, stated, isTable, isReplaced, isRoot: isElement && !element.parent };
    };
    const orders = rules.map((list) => list.map(({ order }) => order).join());
    shared =
      isElement || rules.some((list) => list.length > 0)
        ? this.#intern(`${isTable} ${isReplaced} ${orders.join(' ')}\0${own}`, rules, matchedOf, parent)
        : NO_STYLE;
    if (key.length < MAX_KEY_LENGTH) known.set(key, shared);
    this.#count(key);
    return this.#adopt(shared);
  }

  /** Returns this document's copy of a shared style. */
  #adopt({ computed, ignored }: Shared): Computed | undefined {
    if (!computed) return undefined;
    let copy = this.#copies.get(computed);
    if (!copy) {
      copy = { ...computed, css: new Map(computed.css) };
      this.#copies.set(computed, copy);
      this.#originals.set(copy, computed);
      sharedOriginals.set(copy.css, computed.css);
      for (const subject of ignored) this.#warnings.ignore(subject);
    }
    return copy;
  }

  /** Counts a new entry, and leaves the cache to this document alone once it is large. */
  #count(key: string): void {
    const isLarge = ++this.#cache.entries > MAX_KEPT_ENTRIES || key.length >= MAX_KEY_LENGTH;
    if (isLarge && this.#cacheKey !== undefined) keptCaches.delete(this.#cacheKey);
  }

  #collect(element: DomElement, subject: Subject): Candidates | undefined {
    const defaults = element.isSvg ? [] : this.#sheets.defaults.candidates(element, subject);
    const given = this.#sheets.given.candidates(element, subject);
    const source = this.#sheets.source.candidates(element, subject);
    if (subject !== 'element' && defaults.length + given.length + source.length === 0) return undefined;
    const uncertain = [...defaults, ...given, ...source].filter(({ isCertain }) => !isCertain);
    return { subject, defaults, given, source, uncertain, known: new Map() };
  }

  #intern(key: string, rules: Rule<DomElement>[][], matchedOf: () => Matched, parent: Computed): Shared {
    const known = innerMapOf(this.#cache.interned, parent);
    const earlier = known.get(key);
    if (earlier) return this.#reuse(earlier);
    const ignored = rules.flat().flatMap(({ unsupported }) => {
      if (unsupported === undefined) return [];
      return unsupported.startsWith('@')
        ? `The CSS rule ${unsupported}`
        : `The CSS selector ${quote(unsupported)}`;
    });
    const ignore = (subject: string): void => void ignored.push(subject);
    let growth = 0;
    const computed = cascade(matchedOf(), parent, this.#registry, { ignore }, (characters) => {
      growth += characters;
      this.#grow(characters);
    });
    const shared = { computed, growth, ignored };
    if (key.length < MAX_KEY_LENGTH) known.set(key, shared);
    return shared;
  }

  #reuse(shared: Shared): Shared {
    if (shared.growth > 0) this.#grow(shared.growth);
    return shared;
  }

  #grow(characters: number): void {
    this.#expansion.addText(characters, 'long custom properties that many elements use');
  }
}

function cacheKeyOf({ defaults, given, source, isStandardsMode }: StyleSheets): string | undefined {
  const ids = [defaults, given, source].map((sheet) => sheet.sheetIds());
  const sizes = [given, source].map(({ viewport }) => `${viewport.width}x${viewport.height}`);
  return ids.includes(undefined) ? undefined : [...ids, ...sizes, isStandardsMode].join(' ');
}

function cacheFor(key: string | undefined): Cache {
  const cache = keptCaches.get(key ?? '') ?? { candidates: new Map(), interned: new Map(), entries: 0 };
  if (key !== undefined) keptCaches.set(key, cache, 0);
  return cache;
}

/** Returns the matching rules of each origin. `outcomes` lists the indexes of the uncertain rules that match. */
function rulesThatMatch(
  { defaults, given, source, uncertain }: Candidates,
  outcomes: string,
): Rule<DomElement>[][] {
  const matching = new Set(outcomes.match(/\d+/g)?.map((at) => uncertain[Number(at)]));
  return [defaults, given, source].map((list) => list.filter((rule) => rule.isCertain || matching.has(rule)));
}

function keyOf(declarations: readonly Declaration[]): string {
  let key = '';
  for (const { property, value } of declarations) key += `${property}\0${value}\0`;
  return key;
}

function innerMapOf<Key, Value>(maps: Map<Key, Map<string, Value>>, key: Key): Map<string, Value> {
  let inner = maps.get(key);
  if (!inner) {
    inner = new Map();
    maps.set(key, inner);
  }
  return inner;
}
