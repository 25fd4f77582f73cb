import type { Node } from '../../react/node.js';
import type { Slot, SlotValues } from '../../react/slot.js';
import { Trait } from '../frame.js';
import type { PageState } from '../page-state.js';

export interface Built<T> {
  readonly value: T;
  readonly traits: number;
}

interface Attempt<T> {
  readonly values: SlotValues;
  built?: Built<T>;
  readsSize?: boolean;
}

export const READS_TOTAL = Trait.ReadsTotal | Trait.NeedsRedraw;

/** Builds what a slot renders, and renders again only when something that the content reads has changed. */
export class SlotBuilder<T> {
  readonly #slot: Slot;
  readonly #build: (nodes: readonly Node[]) => T;
  /** Set once the content has turned out to read nothing. */
  #constant: Built<T> | undefined;
  #page: PageState | undefined;
  #attempts: Attempt<T>[] = [];

  constructor(slot: Slot, build: (nodes: readonly Node[]) => T) {
    this.#slot = slot;
    this.#build = build;
  }

  /** May throw `Pending`. */
  resolve(page: PageState, width: number, height: number | undefined): Built<T> {
    if (this.#constant) return this.#constant;
    if (page !== this.#page) this.#attempts = [];
    this.#page = page;
    let attempt = this.#attempts.find(
      ({ values, readsSize }) => readsSize === false || (values.width === width && values.height === height),
    );
    if (!attempt) {
      const { pageNumber, totalPages, subPageNumber, subPageTotalPages } = page;
      attempt = { values: { pageNumber, totalPages, subPageNumber, subPageTotalPages, width, height } };
      this.#attempts.push(attempt);
    }
    if (attempt.built) return attempt.built;

    const { nodes, reads } = this.#slot.render(attempt.values);
    const readsTotal = reads.has('totalPages') || reads.has('subPageTotalPages');
    attempt.built = { value: this.#build(nodes), traits: readsTotal ? READS_TOTAL : 0 };
    attempt.readsSize = reads.has('width') || reads.has('height');
    if (reads.size === 0) this.#constant = attempt.built;
    return attempt.built;
  }
}
