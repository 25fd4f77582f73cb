import { limitExceeded } from '../limits.js';
import { Engine } from './engine.js';
import type { Redraw, Redrawn } from './frame.js';
import { layoutPage, type PageLayout, pageSetting } from './page.js';
import type { PageState } from './page-state.js';
import type { Resources } from './resources.js';
import type { Section } from './section.js';
import type { Resume } from './space.js';
import type { DocumentBoxes } from './tree/document.js';

/** What only the end of a document settles. */
export interface Totals {
  readonly pages: number;
  readonly pagesBySection: readonly number[];
}

export interface Sheet extends PageLayout {
  readonly pageNumber: number;
  readonly dpi: number;
  /** Whether nothing can follow it. */
  readonly isLast: boolean;
}

/** What is kept of a page, to draw its late content. */
interface PageRecord {
  state: PageState;
  readonly sectionIndex: number;
  readonly pageWidth: number;
  readonly pageHeight: number;
}

/** Hands out the pages of a document one by one. Both of its methods may throw `Pending`, and be called again. */
export class Paginator {
  readonly #document: DocumentBoxes;
  readonly #engine: Engine;
  readonly #guess: Totals | undefined;
  readonly #records: PageRecord[] = [];
  readonly #pagesBySection: number[] = [];
  #sectionIndex = 0;
  #resume: Resume | undefined;
  /** The page that is being filled. It stays the same object through every new attempt. */
  #current: PageRecord | undefined;

  /** `guess` is what an earlier pass over the document came to. */
  constructor(document: DocumentBoxes, resources: Resources, guess?: Totals) {
    this.#document = document;
    this.#guess = guess;
    this.#engine = new Engine(resources, (pageNumber) => this.#records[pageNumber - 1].state);
  }

  nextSheet(): Sheet | undefined {
    const { sections } = this.#document;
    for (let section = sections.at(this.#sectionIndex); section; section = sections.at(this.#sectionIndex)) {
      const record = this.#current ?? this.#turnPage(section);
      const layout = layoutPage(section, this.#resume, this.#engine);
      const isLast = !layout.resume && !sections.at(this.#sectionIndex + 1);
      this.#current = undefined;
      this.#resume = layout.resume;
      if (!layout.resume) this.#sectionIndex++;
      if (layout.isNeedless) continue;
      this.#records.push(record);
      this.#pagesBySection[record.sectionIndex] = record.state.subPageNumber;
      return { ...layout, pageNumber: record.state.pageNumber, dpi: section.dpi, isLast };
    }
    return undefined;
  }

  /** Ends the flow, and makes the totals known to all that is drawn from now on. */
  finish(): Totals {
    const totals = { pages: this.#records.length, pagesBySection: this.#pagesBySection };
    for (const record of this.#records) {
      record.state = {
        ...record.state,
        totalPages: totals.pages,
        subPageTotalPages: totals.pagesBySection[record.sectionIndex],
      };
    }
    return totals;
  }

  redraw(pageNumber: number, redraw: Redraw): Redrawn {
    const { state, pageWidth, pageHeight } = this.#records[pageNumber - 1];
    if (this.#engine.page !== state) this.#engine.turnTo({ page: state, pageWidth, pageHeight });
    return redraw(this.#engine);
  }

  #turnPage(section: Section): PageRecord {
    const { limits } = this.#engine.resources;
    const sectionIndex = this.#sectionIndex;
    const state: PageState = {
      pageNumber: this.#records.length + 1,
      totalPages: this.#guess?.pages,
      subPageNumber: (this.#pagesBySection[sectionIndex] ?? 0) + 1,
      subPageTotalPages: this.#guess?.pagesBySection[sectionIndex],
    };
    if (state.pageNumber > limits.pages) {
      throw limitExceeded(limits, 'pages', 'The document has more pages', section.box.origin);
    }
    const setting = pageSetting(section, state);
    this.#engine.turnTo(setting);
    this.#current = { state, sectionIndex, pageWidth: setting.pageWidth, pageHeight: setting.pageHeight };
    return this.#current;
  }
}
