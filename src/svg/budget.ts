import { type Origin, PlatenError } from '../errors.js';
import { childElements, hrefOf, type SvgElement, textOf } from './tree.js';

/**
 * The most elements that one drawing may draw. Nested references multiply, so without a limit a small file
 * could use up all memory.
 */
const MAX_ELEMENTS = 1_000_000;
/** The most parts that one drawing may repeat. A part is a path segment, character, dash or gradient stop. */
const MAX_PARTS = 2_000_000;
/** How deeply references may nest. The limit prevents a stack overflow. */
const MAX_REFERENCES = 64;
/** How deeply elements may nest once references are followed. The limit prevents a stack overflow. */
const MAX_DRAWN_DEPTH = 400;

/** The most filter primitives that one drawing may apply. Each takes time, however few pixels it has. */
const MAX_PRIMITIVES = 50_000;

export function tooComplex(label: string, excess: string, origin?: Origin): PlatenError {
  return new PlatenError('limit-exceeded', `Cannot draw ${label}: it ${excess}. Simplify it.`, { origin });
}

/**
 * Counts the work of one drawing, including the SVG files embedded in it, and throws when it passes a limit.
 */
export class Budget {
  readonly #label: string;
  readonly #origin: Origin | undefined;
  #elements = 0;
  #parts = 0;
  #primitives = 0;
  #references = 0;
  #depth = 0;

  constructor(label: string, origin: Origin | undefined) {
    this.#label = label;
    this.#origin = origin;
  }

  /**
   * Whether the current element is being drawn through a reference, such as a `use` or a marker. Only
   * references can make a drawing larger than its source.
   */
  get isInReference(): boolean {
    return this.#references > 0;
  }

  /** Throws if drawing `count` more elements would pass the limit, without counting them yet. */
  expectElements(count: number): void {
    if (this.#elements + count > MAX_ELEMENTS) this.refuse(`draws more than ${MAX_ELEMENTS} elements`);
  }

  addElement(): void {
    this.expectElements(1);
    this.#elements++;
  }

  addParts(count: number): void {
    this.#parts += count;
    if (this.#parts > MAX_PARTS) this.refuse(`repeats more than ${MAX_PARTS} segments, characters and stops`);
  }

  get hasFilters(): boolean {
    return this.#primitives > 0;
  }

  addFilter(primitives: number): void {
    this.#primitives += primitives;
    if (this.#primitives > MAX_PRIMITIVES)
      this.refuse(`applies more than ${MAX_PRIMITIVES} filter primitives`);
  }

  inReference<T>(draw: () => T): T {
    if (this.#references === MAX_REFERENCES) this.refuse(`nests more than ${MAX_REFERENCES} references`);
    this.#references++;
    try {
      return draw();
    } finally {
      this.#references--;
    }
  }

  inElement<T>(draw: () => T): T {
    if (this.isInReference && this.#depth >= MAX_DRAWN_DEPTH)
      this.refuse(`nests more than ${MAX_DRAWN_DEPTH} elements through its references`);
    this.#depth++;
    try {
      return draw();
    } finally {
      this.#depth--;
    }
  }

  refuse(excess: string): never {
    throw tooComplex(this.#label, excess, this.#origin);
  }
}

const LOCAL_URL = /^url\(["']?#([^"')]*)/;

/**
 * Predicts how many elements a reference will draw, without drawing them, so that a file whose references
 * multiply into billions of elements is refused at once.
 */
export class Forecast {
  readonly #byId: ReadonlyMap<string, SvgElement>;
  readonly #counts = new Map<SvgElement, number>();

  constructor(byId: ReadonlyMap<string, SvgElement>) {
    this.#byId = byId;
  }

  elementsIn(element: SvgElement, depth = 0): number {
    const known = this.#counts.get(element);
    if (known !== undefined || depth > MAX_DRAWN_DEPTH) return known ?? 0;
    // Store 0 first, so that a circular reference to this element counts as nothing and the recursion ends.
    this.#counts.set(element, 0);
    const inner = element.attributes.display === 'none' ? [] : this.#drawnWith(element);
    const count = inner.reduce((sum, other) => sum + this.elementsIn(other, depth + 1), 1);
    this.#counts.set(element, count);
    return count;
  }

  /**
   * Returns the elements that are drawn along with this one: its children, mask, clip path and `use` target.
   * Markers depend on inherited style, so they are not predicted, and are counted when they are drawn.
   */
  #drawnWith(element: SvgElement): SvgElement[] {
    const { mask, clipPath } = element.attributes;
    const ids = [mask, clipPath].map((value) => LOCAL_URL.exec(textOf(value))?.[1]);
    if (element.name === 'use') ids.push(hrefOf(element)?.slice(1));
    const targets = ids.flatMap((id) => this.#byId.get(id ?? '') ?? []);
    return [...childElements(element).filter(({ name }) => name !== 'defs'), ...targets];
  }
}
