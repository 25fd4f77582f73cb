import { splitValue, unquote } from '../../src/css/tokens.js';
import { LATIN, toLetters, toRoman } from '../../src/css/numerals.js';
import type { Expansion } from '../markup/expansion.js';
import { childElements, type DomElement } from './dom.js';

interface Counter {
  value: number;
  /** The amount that each list item adds: 1, or -1 in a reversed list. */
  readonly step: number;
  /** The element at whose end the counter goes out of scope. */
  readonly scope: DomElement | null;
  /**
   * For the Quill editor's indented list items, the current number at each indent level. The last entry is
   * the current item's number.
   */
  indented?: number[];
}

const LISTS = new Set(['ol', 'ul', 'menu', 'dir']);
const QUILL_LEVEL = /(?:^|\s)ql-indent-(\d)(?:\s|$)/;
const BULLETS = new Map(
  Object.entries({
    disc: '•',
    circle: '◦',
    square: '▪',
    'disclosure-closed': '►',
    'disclosure-open': '▼',
    none: '',
  }),
);
const ALPHABETS = new Map(Object.entries({ alpha: LATIN, latin: LATIN, greek: 'αβγδεζηθικλμνξοπρστυφχψω' }));
const QUOTES = new Map(Object.entries({ 'open-quote': '“', 'close-quote': '”' }));

/** The values of the CSS counters at the current position of a walk through the document. */
export class Counters {
  readonly #stacks = new Map<string, Counter[]>();
  /** The names of the counters that go out of scope at the end of each element. */
  readonly #namesByScope = new WeakMap<DomElement, Set<string>>();
  readonly #expansion: Expansion;

  constructor(expansion: Expansion) {
    this.#expansion = expansion;
  }

  /**
   * Applies the `counter-reset`, `counter-increment` and `counter-set` in `css`. `scope` is the parent of the
   * element or pseudo-element that declares them.
   */
  apply(css: ReadonlyMap<string, string>, scope: DomElement | null): void {
    if (!css.has('counter-reset') && !css.has('counter-increment') && !css.has('counter-set')) return;
    for (const [name, value] of changesIn(css.get('counter-reset'), 0)) this.#reset(name, value, scope);
    for (const [name, by] of changesIn(css.get('counter-increment'), 1)) this.#find(name, scope).value += by;
    for (const [name, value] of changesIn(css.get('counter-set'), 0)) this.#find(name, scope).value = value;
  }

  enter(element: DomElement, css: ReadonlyMap<string, string>, isListItem: boolean): void {
    const { name, attributes, parent } = element;
    this.apply(css, parent);
    if (LISTS.has(name)) {
      const step = attributes.reversed === undefined ? 1 : -1;
      const first = step > 0 ? 1 : childElements(element).filter((child) => child.name === 'li').length;
      this.#reset('list-item', (integerOf(attributes.start) ?? first) - step, element, step);
    }
    if (isListItem) this.#countItem(element, !css.get('counter-increment')?.includes('list-item'));
  }

  /**
   * Advances the `list-item` counter. The Quill editor writes nested lists as one flat list, with each item's
   * level in a class name.
   */
  #countItem({ attributes, parent }: DomElement, takesNumber: boolean): void {
    const counter = this.#find('list-item', parent);
    const level = Number(QUILL_LEVEL.exec(attributes.class ?? '')?.[1] ?? 0);
    const indented = level > 0 ? Array.from({ length: level }, (_, at) => counter.indented?.[at] ?? 0) : [];
    counter.indented = indented;
    if (!takesNumber) return;
    if (level > 0) indented[level - 1]++;
    else counter.value = integerOf(attributes.value) ?? counter.value + counter.step;
  }

  leave(element: DomElement): void {
    const names = this.#namesByScope.get(element);
    if (!names) return;
    for (const name of names) {
      const stack = this.#stacks.get(name) ?? [];
      while (stack.at(-1)?.scope === element) stack.pop();
      if (stack.length === 0) this.#stacks.delete(name);
    }
    this.#namesByScope.delete(element);
  }

  /** Returns the marker text of the current list item, or `undefined` for an unknown `list-style-type`. */
  marker(type: string): string | undefined {
    const sign = unquote(type) ?? BULLETS.get(type);
    if (sign !== undefined) return this.#counted(sign);
    const counter = this.#stacks.get('list-item')?.at(-1);
    const number = formatCounter(counter?.indented?.at(-1) ?? counter?.value ?? 0, type);
    return number && `${number}.`;
  }

  /** Returns the text that a `content` property generates, or `undefined` if any part of it is not text. */
  content(value: string, { attributes }: Pick<DomElement, 'attributes'>): string | undefined {
    const written = splitValue(splitValue(value, /\//)[0] ?? '');
    const parts = written.map((part) => this.#counted(this.#textOf(part, attributes)));
    return parts.includes(undefined) ? undefined : parts.join('');
  }

  /** Returns the values of all the counters at this position. */
  snapshot(): Map<string, number[]> {
    const values = new Map([...this.#stacks.keys()].map((name) => [name, this.#values(name)]));
    for (const { length } of values.values())
      this.#expansion.addText(length, 'many counters and many ids, with target-counter()');
    return values;
  }

  #textOf(part: string, attributes: DomElement['attributes']): string | undefined {
    const [, call, inside = ''] = /^(\w+)\((.*)\)$/s.exec(part) ?? [];
    const [name, second, third] = splitValue(inside, /,/);
    if (call === 'attr') return attributes[name] ?? '';
    if (call === 'counter') return formatCounter(this.#values(name).at(-1) as number, second);
    if (call !== 'counters') return unquote(part) ?? QUOTES.get(part);
    const separator = unquote(second ?? '') ?? '';
    const numbers = this.#values(name).map((number) => formatCounter(number, third) ?? '');
    // Count the separators against the limit before joining, since the joined text could exceed the maximum
    // length of a string.
    for (const _ of numbers) this.#counted(separator);
    return numbers.join(separator);
  }

  #counted(text: string | undefined): string | undefined {
    this.#expansion.addText(text?.length ?? 0, 'CSS that gives many elements a long content or marker');
    return text;
  }

  #values(name: string): number[] {
    return this.#stacks.get(name)?.map(({ value }) => value) ?? [0];
  }

  #reset(name: string, value: number, scope: DomElement | null, step = 1): Counter {
    const stack = this.#stacks.get(name) ?? [];
    if (stack.at(-1)?.scope === scope) stack.pop();
    this.#stacks.set(name, [...stack, { value, step, scope }]);
    if (scope) this.#namesByScope.set(scope, (this.#namesByScope.get(scope) ?? new Set<string>()).add(name));
    return this.#find(name, scope);
  }

  #find(name: string, scope: DomElement | null): Counter {
    return this.#stacks.get(name)?.at(-1) ?? this.#reset(name, 0, scope);
  }
}

function changesIn(value: string | undefined, byDefault: number): [string, number][] {
  if (value === undefined || value === 'none') return [];
  const changes = value.matchAll(/([a-z_][\w-]*)(?:\s+([+-]?\d+))?/gi);
  return Array.from(changes, ([, name, number]) => [name, integerOf(number) ?? byDefault]);
}

export function integerOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const number = parseInt(text, 10);
  return Number.isSafeInteger(number) ? number : undefined;
}

export function formatCounter(number: number, type = 'decimal'): string | undefined {
  if (type === 'decimal') return String(number);
  if (type === 'decimal-leading-zero') return String(number).padStart(2, '0');
  const [, letterCase, system] = /^(lower|upper)-(alpha|latin|greek|roman)$/.exec(type) ?? [];
  if (!system) return BULLETS.get(type);
  const alphabet = ALPHABETS.get(system);
  if (number < 1 || (!alphabet && number > 3999)) return String(number);
  const written = alphabet ? toLetters(number, alphabet) : toRoman(number);
  return letterCase === 'upper' ? written.toUpperCase() : written;
}
