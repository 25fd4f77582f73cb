import type { Node } from '../../react/node.js';
import type { Slot, SlotValues } from '../../react/slot.js';
import { fontOf } from '../../style/font-of.js';
import type { TextStyle } from '../../style/text-style.js';
import type { Box, DynamicContent } from '../box.js';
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

/** The values that are not final when a page is laid out. */
const PROVISIONAL = {
  totalPages: Trait.AwaitsDocument,
  subPageTotalPages: Trait.AwaitsSection,
  marks: Trait.AwaitsPage,
};

/** Builds what a slot renders, and renders again only when something that the content reads has changed. */
export class SlotBuilder<T> {
  readonly #slot: Slot;
  readonly #build: (nodes: readonly Node[]) => T;
  readonly #text: TextStyle | undefined;
  /** Set once the content has turned out to read nothing. */
  #constant: Built<T> | undefined;
  #page: PageState | undefined;
  #attempts: Attempt<T>[] = [];

  constructor(slot: Slot, build: (nodes: readonly Node[]) => T, text?: TextStyle) {
    this.#slot = slot;
    this.#text = text;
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
      const { references: _, ...values } = page;
      attempt = { values: { ...values, width, height, ...(this.#text && fontOf(this.#text)) } };
      this.#attempts.push(attempt);
    }
    if (attempt.built) return attempt.built;

    const { nodes, reads } = this.#slot.render(attempt.values);
    let traits = 0;
    for (const [key, trait] of Object.entries(PROVISIONAL))
      if (reads.has(key)) traits |= trait | Trait.NeedsRedraw;
    attempt.built = { value: this.#build(nodes), traits };
    attempt.readsSize = reads.has('width') || reads.has('height');
    if (reads.size === 0) this.#constant = attempt.built;
    return attempt.built;
  }

  asContent(this: SlotBuilder<Box>, followsPage: boolean): DynamicContent {
    const resolve: DynamicContent['resolve'] = (page, width, height) => {
      const { value, traits } = this.resolve(page, width, height);
      return { box: value, traits };
    };
    return { followsPage, resolve };
  }
}
