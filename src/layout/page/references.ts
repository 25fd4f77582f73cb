import type { Origin } from '../../errors.js';
import type { Extras } from '../box.js';
import { type Frame, Trait } from '../frame.js';

/** The label of the page that each id is on. */
export interface PageLabels {
  labelOf(id: string): string | undefined;
}

/**
 * Records, for one layout pass, the page label of each id and the number of each footnote on the finished
 * pages.
 */
export class Register implements PageLabels {
  readonly printedInsertions = new WeakSet<Origin>();
  readonly footnoteNumbers = new WeakMap<Origin, number>();
  /** The number of the sheet that each id is on, and of each footnote that has an id. */
  readonly sheetNumbers = new Map<string, number>();
  readonly noteNumbersById = new Map<string, number | undefined>();
  /** The page labels from an earlier layout pass, used as guesses for ids that this pass has not reached. */
  readonly guessedLabels: PageLabels | undefined;
  /** The labels of the sheets that have ids, by the sheet's number. */
  readonly #labels = new Map<number, string>();
  isComplete = false;
  nextFootnote = 1;

  constructor(guessedLabels: PageLabels | undefined) {
    this.guessedLabels = guessedLabels;
  }

  /**
   * Returns the footnotes in `found` that still need a number. A call in a repeated box is numbered only
   * once.
   */
  newFootnotes(found: readonly Extras[]): Origin[] {
    const calls = found
      .filter(({ insertion }) => insertion?.kind === 'footnote' && insertion.isNumbered)
      .map(({ origin }) => origin);
    return [...new Set(calls)].filter((note) => !this.footnoteNumbers.has(note));
  }

  labelOf(id: string): string | undefined {
    return this.#labels.get(this.sheetNumbers.get(id) ?? 0);
  }

  addPage(label: string, found: readonly Extras[], sheetNumber: number): void {
    for (const note of this.newFootnotes(found)) this.footnoteNumbers.set(note, this.nextFootnote++);
    for (const { id, origin, insertion } of found) {
      if (insertion) this.printedInsertions.add(origin);
      if (id === undefined || this.sheetNumbers.has(id)) continue;
      this.#labels.set(sheetNumber, label);
      this.sheetNumbers.set(id, sheetNumber);
      if (insertion) this.noteNumbersById.set(id, this.footnoteNumbers.get(origin));
    }
  }
}

/**
 * The references that one attempt at a page sees. New footnotes are numbered in the order that layout reaches
 * them, which is nearly always their order on the page. If it is not, the next attempt is given the right
 * `order`.
 */
export class PageReferences {
  readonly #register: Register;
  #numbers: WeakMap<Origin, number> | undefined;
  #next: number;

  constructor(register: Register, order: readonly Origin[] = []) {
    this.#register = register;
    this.#next = register.nextFootnote;
    for (const note of order) this.footnoteNumber(note);
  }

  /** Returns the label of the page that an element begins on. The label is a guess, or missing, until `isSettled`. */
  labelOf(id: string): { label: string | undefined; isSettled: boolean } {
    const { guessedLabels, isComplete } = this.#register;
    const label = this.#register.labelOf(id);
    const isSettled = isComplete || label !== undefined;
    return { label: isSettled ? label : guessedLabels?.labelOf(id), isSettled };
  }

  sheetNumberOf(id: string): number | undefined {
    return this.#register.sheetNumbers.get(id);
  }

  noteNumberOf(id: string): number | undefined {
    return this.#register.noteNumbersById.get(id);
  }

  footnoteNumber(note: Origin): number {
    this.#numbers ??= new WeakMap();
    const known = this.#register.footnoteNumbers.get(note) ?? this.#numbers.get(note);
    if (known !== undefined) return known;
    this.#numbers.set(note, this.#next);
    return this.#next++;
  }

  /**
   * Whether this object has numbered no footnote and is still up to date. The next page then reuses it, so
   * that a long document does not keep one object per page.
   */
  get isUnused(): boolean {
    return !this.#numbers && this.#next === this.#register.nextFootnote;
  }

  /** Whether an earlier page has already taken this insertion. */
  isPrinted(insertion: Origin): boolean {
    return this.#register.printedInsertions.has(insertion);
  }

  hasOrder(order: readonly Origin[]): boolean {
    return order.every((note, index) => this.footnoteNumber(note) === this.#register.nextFootnote + index);
  }
}

/**
 * Collects the `Extras` (ids, marks and insertions) of the elements that begin in `frames`, in document
 * order.
 */
export function extrasIn(frames: readonly { frame: Frame }[], found: Extras[] = []): Extras[] {
  for (const { frame } of frames) {
    if (!(frame.traits & Trait.HasExtras)) continue;
    const { extras } = frame.box.behavior;
    if (extras && !frame.from) found.push(extras);
    addInlineExtras(frame, found);
    extrasIn(frame.children, found);
  }
  return found;
}

function addInlineExtras({ lines }: Frame, found: Extras[]): void {
  for (const line of lines) {
    const marked = line.pieces.filter(
      ({ run }) => run.inline?.targets || typeof run.replacement === 'object',
    );
    if (marked.length === 0) continue;
    const runs = new Set(marked.map(({ run }) => run));
    for (const { inline, end, replacement } of [...runs].sort((a, b) => a.end - b.end)) {
      if (inline?.targets && end - inline.text.length >= line.start) found.push(...inline.targets);
      if (typeof replacement === 'object') extrasIn([replacement], found);
    }
  }
}
