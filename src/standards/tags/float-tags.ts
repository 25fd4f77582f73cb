import type { Origin } from '../../errors.js';
import type { Element, Place } from './element.js';
import { pathTo } from './nesting.js';
import type { StructureTree } from './structure-tree.js';

/**
 * Puts each floating figure where its anchor is in the reading order, so that it never interrupts a paragraph.
 * Either of the two may be painted first, so the figure gets a `Sect` that joins the tree when the anchor is met.
 */
export class FloatTags {
  readonly #tree: StructureTree;
  readonly #elements = new WeakMap<Origin, Element>();
  readonly #unanchored = new Set<Element>();

  constructor(tree: StructureTree) {
    this.#tree = tree;
  }

  /** Returns the element that holds a figure. The figure's holder and its anchor have the same `origin`. */
  elementOf(origin: Origin): Element {
    let element = this.#elements.get(origin);
    if (!element) {
      element = this.#tree.open('Sect', { element: this.#tree.document, kids: [] });
      this.#tree.hold(element);
      this.#elements.set(origin, element);
      this.#unanchored.add(element);
    }
    return element;
  }

  /** Adds a figure to the tree at `place`. Returns the elements that had to be opened around it. */
  anchor(origin: Origin, place: Place): Element[] {
    const element = this.elementOf(origin);
    const path = pathTo('Div', place.element.type);
    if (path.length === 0 || !this.#unanchored.delete(element)) return [];
    const opened: Element[] = [];
    for (const type of path.slice(0, -1)) opened.push(this.#tree.open(type, opened.at(-1) ?? place));
    const inner = opened.at(-1) ?? place;
    element.parent = inner.element;
    inner.kids.push(element.ref);
    return opened;
  }

  /** A figure whose anchor is where no block may stand, as in an artifact or a phrase, is read last. */
  finish(): void {
    for (const { ref } of this.#unanchored) this.#tree.document.kids.push(ref);
  }
}
