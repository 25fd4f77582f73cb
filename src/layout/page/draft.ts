import { PlatenError } from '../../errors.js';
import type { Extras } from '../box.js';
import type { PageState } from '../context.js';
import type { Engine } from '../engine.js';
import { Trait } from '../frame.js';
import type { Section } from '../section.js';
import type { Resume } from '../space.js';
import { finalMarks, redrawWithMarks } from './marks.js';
import { extrasIn, PageReferences, type Register } from './references.js';
import { layoutPage, type PageLayout, pageSetting } from './sheet.js';

export interface SettledPage {
  readonly layout: PageLayout;
  /** The state of the page, including the marks that were found on it. */
  readonly state: PageState;
  /** The `Extras` of the elements that begin on the page. */
  readonly found: readonly Extras[];
}

export type Draft = Pick<PageDraft, 'settle'>;

const MAX_ATTEMPTS = 4;
const MARKS_OVERFLOW =
  'With the marks of its page it needs far more space than was kept for it, so it cannot be shown at a legible size. ' +
  'Give it a minHeight that is enough for any value.';

/**
 * A page that is being filled. Footnote numbers and marks depend on what lands on the page, and can in turn
 * change the layout, so the page is laid out again until they agree, at most `MAX_ATTEMPTS` times.
 */
export class PageDraft {
  readonly #section: Section;
  readonly #from: Resume | undefined;
  readonly #engine: Engine;
  readonly #register: Register;
  #state!: PageState;
  #attempts = 0;
  /** Whether the document had any insertion when this attempt at the page began. */
  #expectsInsertions: boolean;
  /**
   * The finished layout is kept if `Pending` is thrown, so that suspended content is retried with the same
   * values.
   */
  #settled: SettledPage | undefined;

  constructor(
    section: Section,
    from: Resume | undefined,
    state: PageState,
    engine: Engine,
    register: Register,
  ) {
    this.#section = section;
    this.#from = from;
    this.#engine = engine;
    this.#register = register;
    this.#expectsInsertions = engine.resources.hasInsertions;
    this.#attemptWith(state);
  }

  /** Returns the final layout of the page. If it throws `Pending`, it can be called again. */
  settle(): SettledPage {
    for (;;) {
      this.#settled ??= this.#layOut();
      const { layout, state } = this.#settled;
      if (!(layout.frame.traits & Trait.AwaitsPage)) return this.#settled;

      if (this.#engine.page !== state) this.#engine.turnTo(pageSetting(this.#section, state));
      const misfits = redrawWithMarks(layout.frame, this.#engine);
      if (misfits.length === 0) return this.#settled;
      if (this.#attempts >= MAX_ATTEMPTS) {
        for (const { frame, keepsPlace, hasNoPlace } of misfits) {
          const { origin } = frame.box;
          if (hasNoPlace) throw new PlatenError('late-content-overflow', MARKS_OVERFLOW, { origin });
          if (!keepsPlace) this.#engine.resources.warn('late-content-overflow', MARKS_OVERFLOW, origin);
        }
        return this.#settled;
      }
      this.#attemptWith({ ...state });
    }
  }

  #layOut(): SettledPage {
    for (;;) {
      const state = this.#state;
      const layout = layoutPage(this.#section, this.#from, this.#engine);
      // The document's first insertion may be built inside a positioned box, after the body has taken the
      // whole page. The page is then laid out again with space for the insertion.
      if (!this.#expectsInsertions && this.#engine.resources.hasInsertions) {
        this.#expectsInsertions = true;
        this.#engine.turnTo(pageSetting(this.#section, state));
        continue;
      }
      const { extras } = this.#section.box.behavior;
      const found = extrasIn(layout.frame.children, extras && !this.#from ? [extras] : []);
      const order = this.#register.newFootnotes(found);
      if (state.references.hasOrder(order) || this.#attempts >= MAX_ATTEMPTS) {
        const marks = finalMarks(state.marks, found);
        return { layout, found, state: marks === state.marks ? state : { ...state, marks } };
      }
      this.#attemptWith({ ...state, references: new PageReferences(this.#register, order) });
    }
  }

  #attemptWith(state: PageState): void {
    this.#attempts++;
    this.#state = state;
    this.#settled = undefined;
    this.#engine.turnTo(pageSetting(this.#section, state));
  }
}
