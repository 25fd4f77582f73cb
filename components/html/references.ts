import { percentDecoded, type Trust } from '../markup/trust.js';
import { type DomElement, elementsOf } from './dom.js';
import type { StyledElement } from './styled-tree.js';

/** Takes the `href` from the links that may not be followed, so that they are not styled as links either. */
export function vetLinks(root: DomElement, trust: Trust): void {
  for (const { name, attributes, isSvg } of elementsOf(root)) {
    if (name === 'a' && !isSvg && attributes.href !== undefined)
      attributes.href = trust.link(attributes.href);
  }
}

export interface Note {
  readonly element: StyledElement;
  /** The number that the source gives it, where the document's own count would not do. */
  readonly marker: string | undefined;
}

/** What leads where within one source: its links, and the calls of its footnotes. */
export class References {
  readonly #prefix: string | undefined;
  readonly #targets = new Map<string, StyledElement>();
  readonly #linked = new Set<string>();
  /** The first call of each note that can go to the foot of a page. */
  readonly #calls = new Map<StyledElement, StyledElement>();
  readonly #placed = new Set<StyledElement>();
  #needsOwnNumbers = false;

  constructor(root: StyledElement, prefix: string | undefined) {
    this.#prefix = prefix;
    for (const element of elementsOf(root)) {
      const id = nameOf(element);
      if (id && !this.#targets.has(id)) this.#targets.set(id, element);
    }
    this.#follow(root, true);
  }

  /** The id that an element has in the document. */
  idOf(element: StyledElement): string | undefined {
    const id = nameOf(element);
    if (!id || this.#targets.get(id) !== element) return undefined;
    return this.#prefix !== undefined || this.#linked.has(id) ? (this.#prefix ?? '') + id : undefined;
  }

  destinationOf(link: StyledElement): string | undefined {
    const id = linkedIdOf(link);
    if (id === undefined) return link.name === 'a' ? link.attributes.href : undefined;
    if (this.#targets.has(id)) return `#${this.#prefix ?? ''}${id}`;
    return id === 'top' ? undefined : `#${id}`;
  }

  noteCalledBy(call: StyledElement, label: () => string): Note | undefined {
    const element = this.#calls.get(call);
    return element && { element, marker: this.#needsOwnNumbers ? label() : undefined };
  }

  /** Whether it is a note that has gone to the foot of a page. */
  isPlaced(element: StyledElement): boolean {
    return this.#placed.has(element);
  }

  #follow(element: StyledElement, mayCall: boolean): void {
    const id = linkedIdOf(element);
    const target = id === undefined ? undefined : this.#targets.get(id);
    const isCall = element.attributes.role === 'doc-noteref' && target !== undefined && isNote(target);
    if (isCall && mayCall && !this.#placed.has(target)) {
      this.#calls.set(element, target);
      this.#placed.add(target);
    } else if (id !== undefined) {
      this.#linked.add(id);
      this.#needsOwnNumbers ||= isCall;
    }
    // Notes do not nest, and a table's head is on many pages.
    const mayCallInside = mayCall && !isNote(element) && element.name !== 'thead';
    for (const child of element.children) if (typeof child !== 'string') this.#follow(child, mayCallInside);
  }
}

function isNote({ attributes }: StyledElement): boolean {
  return attributes.role === 'doc-footnote';
}

function nameOf({ name, attributes }: StyledElement): string | undefined {
  return attributes.id || (name === 'a' ? attributes.name : undefined);
}

function linkedIdOf({ name, attributes: { href } }: StyledElement): string | undefined {
  return name === 'a' && href?.startsWith('#') ? percentDecoded(href.slice(1)) : undefined;
}
