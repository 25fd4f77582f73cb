// Most elements are styled like many others: the cells of a column, or the paragraphs of a chapter. This file
// finds the rules that apply to an element, and runs the cascade only if no earlier element had the same
// rules, the same style attributes and the same parent style.
import { byImportance, type Declaration } from '../../src/css/cascade.js';
import type { Rule, Subject } from '../../src/css/rule-set.js';
import { type Registry, registryOf } from '../../src/css/variables.js';
import type { Expansion } from '../markup/expansion.js';
import { quote, type Warnings } from '../markup/warnings.js';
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
}

/** The rules that may style one subject of the elements with a certain name, `class` and `id`. */
export interface Candidates extends Record<keyof StyleSheets, readonly Rule<DomElement>[]> {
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
}

const MAX_KEY_LENGTH = 4096;
/** The cache of candidates is emptied at this size, in case a source gives each element a class of its own. */
const MAX_ENTRIES = 5000;
const NO_STYLE: Shared = { computed: undefined, growth: 0 };

/** Computes the styles of one source's elements. */
export class SharedStyles {
  readonly #sheets: StyleSheets;
  readonly #warnings: Warnings;
  readonly #expansion: Expansion;
  readonly #registry: Registry;
  /** The candidates by an element's name, and then by its `class` and `id`. */
  readonly #candidates = new Map<string, Map<string, CandidatesBySubject>>();
  #entries = 0;
  /** The styles by the parent's style and then by the rules and attributes, so that equal styles are one object. */
  readonly #interned = new Map<Computed, Map<string, Shared>>();

  constructor(sheets: StyleSheets, warnings: Warnings, expansion: Expansion) {
    this.#sheets = sheets;
    this.#warnings = warnings;
    this.#expansion = expansion;
    this.#registry = registryOf([...sheets.given.atRules, ...sheets.source.atRules]);
    sheets.defaults.startDocument();
  }

  candidatesFor(element: DomElement): CandidatesBySubject {
    if (this.#entries >= MAX_ENTRIES) {
      this.#candidates.clear();
      this.#entries = 0;
    }
    const { name, attributes, isSvg } = element;
    const { given, source } = this.#sheets;
    const { id, class: classes = '' } = attributes;
    const key = id && (given.selectsId(id) || source.selectsId(id)) ? `${classes}\0${id}` : classes;
    const known = innerMapOf(this.#candidates, isSvg ? `svg ${name}` : name);
    let candidates = known.get(key);
    if (!candidates) {
      candidates = {
        element: this.#collect(element, 'element') as Candidates,
        before: this.#collect(element, 'before'),
        after: this.#collect(element, 'after'),
        marker: this.#collect(element, 'marker'),
      };
      known.set(key, candidates);
      this.#entries++;
    }
    return candidates;
  }

  /** Returns the style of an element or pseudo-element, or `undefined` for a pseudo-element that no rule selects. */
  styleOf(element: DomElement, candidates: Candidates, parent: Computed): Computed | undefined {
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
    if (shared) return this.#reuse(shared).computed;
    const rules = this.#rulesThatMatch(candidates, outcomes);
    const isTable = isElement && element.name === 'table';
    const matchedOf = (): Matched => {
      const [defaults, given, source] = rules.map((list) => list.flatMap(({ declarations }) => declarations));
      const inline = style ? parseStyleAttribute(style) : [];
      const stated = given.concat(hints, source, inline).sort(byImportance);
      return { defaults, given, stated, isTable, isRoot: isElement && !element.parent };
    };
    const orders = rules.map((list) => list.map(({ order }) => order).join());
    shared =
      isElement || rules.some((list) => list.length > 0)
        ? this.#intern(`${isTable} ${orders.join(' ')}\0${own}`, matchedOf, parent)
        : NO_STYLE;
    if (key.length < MAX_KEY_LENGTH) known.set(key, shared);
    this.#entries++;
    return shared.computed;
  }

  #collect(element: DomElement, subject: Subject): Candidates | undefined {
    const defaults = element.isSvg ? [] : this.#sheets.defaults.candidates(element, subject);
    const given = this.#sheets.given.candidates(element, subject);
    const source = this.#sheets.source.candidates(element, subject);
    if (subject !== 'element' && defaults.length + given.length + source.length === 0) return undefined;
    const uncertain = [...defaults, ...given, ...source].filter(({ isCertain }) => !isCertain);
    return { subject, defaults, given, source, uncertain, known: new Map() };
  }

  /** Returns the matching rules of each origin. `outcomes` lists the indexes of the uncertain rules that match. */
  #rulesThatMatch(candidates: Candidates, outcomes: string): Rule<DomElement>[][] {
    const { defaults, given, source, uncertain } = candidates;
    const matching = new Set(outcomes.match(/\d+/g)?.map((at) => uncertain[Number(at)]));
    const rules = [defaults, given, source].map((list) =>
      list.filter((rule) => rule.isCertain || matching.has(rule)),
    );
    for (const { unsupported } of rules.flat()) {
      if (unsupported?.startsWith('@')) this.#warnings.ignore(`The CSS rule ${unsupported}`);
      else if (unsupported) this.#warnings.ignore(`The CSS selector ${quote(unsupported)}`);
    }
    return rules;
  }

  #intern(key: string, matchedOf: () => Matched, parent: Computed): Shared {
    const known = innerMapOf(this.#interned, parent);
    const earlier = known.get(key);
    if (earlier) return this.#reuse(earlier);
    let growth = 0;
    const computed = cascade(matchedOf(), parent, this.#registry, this.#warnings, (characters) => {
      growth += characters;
      this.#grow(characters);
    });
    const shared = { computed, growth };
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
