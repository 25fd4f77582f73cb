import { MAX_DRAWN_DEPTH } from './budget.js';
import { childElements, hrefOf, type SvgElement, textOf } from './tree.js';

const LOCAL_URL = /^url\(["']?#([^"')]*)/;

/** Tells how many elements a reference will draw without drawing them, so that a billion are refused at once. */
export class Forecast {
  readonly #byId: ReadonlyMap<string, SvgElement>;
  readonly #counts = new Map<SvgElement, number>();

  constructor(byId: ReadonlyMap<string, SvgElement>) {
    this.#byId = byId;
  }

  elementsIn(element: SvgElement, depth = 0): number {
    const known = this.#counts.get(element);
    if (known !== undefined || depth > MAX_DRAWN_DEPTH) return known ?? 0;
    // A reference that leads back here draws nothing.
    this.#counts.set(element, 0);
    const inner = element.attributes.display === 'none' ? [] : this.#drawnWith(element);
    const count = inner.reduce((sum, other) => sum + this.elementsIn(other, depth + 1), 1);
    this.#counts.set(element, count);
    return count;
  }

  /** Markers are inherited, and so are counted only as they are drawn. */
  #drawnWith(element: SvgElement): SvgElement[] {
    const { mask, clipPath } = element.attributes;
    const ids = [mask, clipPath].map((value) => LOCAL_URL.exec(textOf(value))?.[1]);
    if (element.name === 'use') ids.push(hrefOf(element)?.slice(1));
    const targets = ids.flatMap((id) => this.#byId.get(id ?? '') ?? []);
    return [...childElements(element).filter(({ name }) => name !== 'defs'), ...targets];
  }
}
