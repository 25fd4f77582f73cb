import type { Origin } from '../../errors.js';
import type { Extras } from '../box.js';
import type { References } from '../page-state.js';

/** The labels of ids, and the numbers of footnotes, on the finished pages of one pass. */
export class Register {
  readonly labels = new Map<string, string>();
  readonly footnoteNumbers = new WeakMap<Origin, number>();
  /** The labels that an earlier pass came to. */
  readonly guessedLabels: ReadonlyMap<string, string> | undefined;
  isComplete = false;
  nextFootnote = 1;

  constructor(guessedLabels: ReadonlyMap<string, string> | undefined) {
    this.guessedLabels = guessedLabels;
  }

  /** The notes among `found` that need a number. A call in a repeated box has had its own before. */
  newFootnotes(found: readonly Extras[]): Origin[] {
    const calls = found.filter(({ footnote }) => footnote?.isNumbered).map(({ origin }) => origin);
    return [...new Set(calls)].filter((note) => !this.footnoteNumbers.has(note));
  }

  addPage(label: string, found: readonly Extras[]): void {
    for (const note of this.newFootnotes(found)) this.footnoteNumbers.set(note, this.nextFootnote++);
    for (const { id, footnote, origin } of found) {
      if (id !== undefined && !this.labels.has(id)) this.labels.set(id, label);
      if (footnote && !footnote.isNumbered) this.footnoteNumbers.set(origin, 0);
    }
  }
}

/**
 * What one attempt at a page knows. Its footnotes are numbered as layout comes to them, which is
 * nearly always their order on the page. Where it is not, the next attempt is given that order.
 */
export class PageReferences implements References {
  readonly #register: Register;
  #numbers: WeakMap<Origin, number> | undefined;
  #next: number;

  constructor(register: Register, order: readonly Origin[] = []) {
    this.#register = register;
    this.#next = register.nextFootnote;
    for (const note of order) this.footnoteNumber(note);
  }

  labelOf(id: string): ReturnType<References['labelOf']> {
    const { labels, guessedLabels, isComplete } = this.#register;
    const label = labels.get(id);
    const isSettled = isComplete || label !== undefined;
    return { label: isSettled ? label : guessedLabels?.get(id), isSettled };
  }

  footnoteNumber(note: Origin): number {
    this.#numbers ??= new WeakMap();
    const known = this.#register.footnoteNumbers.get(note) ?? this.#numbers.get(note);
    if (known !== undefined) return known;
    this.#numbers.set(note, this.#next);
    return this.#next++;
  }

  /** Whether the next page can have this one too, which spares a long document one for each. */
  get isUnused(): boolean {
    return !this.#numbers && this.#next === this.#register.nextFootnote;
  }

  isPrinted(note: Origin): boolean {
    return this.#register.footnoteNumbers.has(note);
  }

  hasOrder(order: readonly Origin[]): boolean {
    return order.every((note, index) => this.footnoteNumber(note) === this.#register.nextFootnote + index);
  }
}
