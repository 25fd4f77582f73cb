import { BoundedCache } from '../font/bounded-cache.js';
import { PlatenError } from '../errors.js';
import type { Size } from '../geometry.js';
import { limitExceeded } from '../limits.js';
import type { TargetPage } from '../read/stamp/target.js';
import type { PageState } from './context.js';
import { DeepEngine } from './deep-engine.js';
import type { Pagination } from './engine.js';
import { type Frame, type Redraw, type Redrawn, Trait } from './frame.js';
import { type Draft, PageDraft } from './page/draft.js';
import { FinishedPages } from './page/finished-pages.js';
import { finalMarks, marksInForce, NO_MARKS } from './page/marks.js';
import { firstLabel, nextLabel, type PageLabel, writeLabel } from './page/numbering.js';
import { freeHeightsOf, warnOfOverprinting } from './page/overprint.js';
import { type PageLabels, PageReferences, Register } from './page/references.js';
import { blankSheet } from './page/sheet.js';
import type { Resources } from './resources.js';
import type { PaperSetup, Section } from './section.js';
import type { Resume } from './space.js';
import type { DocumentBoxes } from './tree/document.js';

/** The values that are known only when the whole document has been laid out. */
export interface Totals {
  readonly pages: number;
  readonly pagesBySection: readonly number[];
  readonly labels: PageLabels;
}

export interface Sheet {
  readonly frame: Frame;
  readonly pageNumber: number;
  readonly label: PageLabel;
  readonly paper: PaperSetup;
  /** Whether this sheet is known to be the last of the document. */
  readonly isLast: boolean;
  readonly stamped?: TargetPage;
}

const REMEMBERED_STATES = 64;

/** Produces the pages of a document one by one. A method that throws `Pending` can be called again later. */
export class Paginator implements Pagination {
  readonly #sections: ReturnType<DocumentBoxes['sections']>;
  readonly #engine: DeepEngine;
  readonly #guess: Totals | undefined;
  readonly #register: Register;
  #references: PageReferences;
  readonly #finished = new FinishedPages();
  readonly #pagesBySection: number[] = [];
  /** For deferred content that took no height, the empty space below it, by the number of its page. */
  readonly #freeHeights = new WeakMap<Redraw, Map<number, number>>();
  #settledStates = new BoundedCache<number, PageState>(REMEMBERED_STATES);
  #totalPages: number | undefined;
  #sectionIndex = 0;
  /** How many sheets the current section has so far. */
  #subPages = 0;
  #resume: Resume | undefined;
  #draft: Draft | undefined;
  #onlyPage: { draft: PageState; final: PageState } | undefined;
  #previous: { label: PageLabel; paper: PaperSetup; size: Size } | undefined;

  /** `guess` holds the totals from an earlier layout pass over the same document, if there was one. */
  constructor(document: DocumentBoxes, resources: Resources, guess?: Totals) {
    this.#sections = document.sections();
    this.#guess = guess;
    this.#register = new Register(guess?.labels);
    this.#references = new PageReferences(this.#register);
    this.#engine = new DeepEngine(resources, this);
  }

  /** The number of pages in sections that have ended, whose `subPageTotalPages` is therefore final. */
  get settledPages(): number {
    return this.#finished.count - this.#subPages;
  }

  nextSheet(): Sheet | undefined {
    const { streams } = this.#engine.resources;
    streams.prefetch();
    for (;;) {
      const section = this.#sections.at(this.#sectionIndex);
      if (!section) return undefined;
      if (this.#needsBlankSheet(section)) return this.#addBlankSheet(section);

      const { stamped } = section;
      const isOverflow = this.#resume !== undefined;
      if (stamped && !isOverflow) this.#skipTo(stamped);
      const label = this.#labelFor(section);
      this.#draft ??= this.#startPage(section, label);
      const { layout, state, found } = this.#draft.settle();
      const isLast = !layout.resume && this.#isInLastSection;
      this.#draft = undefined;
      this.#resume = layout.resume;
      if (layout.isNeedless) {
        this.#endSection(section);
        continue;
      }
      if (stamped && isOverflow) {
        const message = `The stamp does not fit on page ${stamped.pageNumber}. Make it smaller, and let it have no page break.`;
        throw new PlatenError('content-overflow', message);
      }
      if (layout.frame.traits & (Trait.Spills | Trait.Overfull))
        warnOfOverprinting(layout.frame, this.#engine.resources);
      this.#noteFreeHeights(layout.frame, state.pageNumber);
      if (found.length > 0) this.#register.addPage(state.pageLabel, found, state.pageNumber);
      this.#subPages++;
      const sheet = this.#addSheet(layout.frame, state, label, section.paper, isLast, stamped);
      if (!layout.resume) this.#endSection(section);
      streams.endPage();
      return sheet;
    }
  }

  /**
   * Marks the document as complete, so that deferred content that is drawn from now on sees the final totals.
   */
  finish(): Totals {
    const pages = this.#finished.count;
    this.#totalPages ??= pages;
    this.#register.isComplete = true;
    this.#settledStates = new BoundedCache(REMEMBERED_STATES);
    return { pages, pagesBySection: this.#pagesBySection, labels: this.#register };
  }

  /** Lays out deferred content of a finished page. It must not be called while another page is being filled. */
  redraw(pageNumber: number, redraw: Redraw): Redrawn {
    const { pageWidth, pageHeight } = this.#finished.placeOf(pageNumber);
    const page = this.pageAt(pageNumber);
    if (this.#engine.page !== page) this.#engine.turnTo({ page, pageWidth, pageHeight });
    return redraw(this.#engine, this.#freeHeights.get(redraw)?.get(pageNumber));
  }

  /**
   * Returns the state of a finished page with the totals known so far. Repeated calls return the same object
   * where possible, because rendered content is cached by the identity of the state.
   */
  pageAt(pageNumber: number): PageState {
    const state = this.#finished.stateOf(pageNumber);
    const { sectionIndex } = this.#finished.placeOf(pageNumber);
    const totalPages = this.#totalPages ?? state.totalPages;
    const subPageTotalPages = this.#pagesBySection[sectionIndex] ?? state.subPageTotalPages;
    // Once the document is complete, a new state object is made even if the guessed totals were right. That
    // makes content render again, in case a guessed page reference was wrong.
    const known = this.#settledStates.get(pageNumber) ?? (this.#register.isComplete ? undefined : state);
    const isCurrent = known?.totalPages === totalPages && known?.subPageTotalPages === subPageTotalPages;
    const settled = known && isCurrent ? known : { ...state, totalPages, subPageTotalPages };
    this.#settledStates.set(pageNumber, settled);
    return settled;
  }

  asOnlyPage(page: PageState): PageState | undefined {
    // Fitting insertions lays out positioned boxes before it is known whether another page follows, so a
    // document with insertions never counts as having only one page.
    if (page.hasFinalTotals) return undefined;
    if (page.pageNumber > 1 || this.#engine.resources.hasInsertions || !this.#isInLastSection)
      return undefined;
    // The final state is cached, because content that suspends must be rendered again with the same object.
    if (this.#onlyPage?.draft !== page) {
      this.#onlyPage = {
        draft: page,
        final: { ...page, totalPages: 1, subPageTotalPages: 1, hasFinalTotals: true },
      };
    }
    return this.#onlyPage.final;
  }

  /**
   * Whether no section follows. With a `Stream` the answer is no, since looking ahead would delay this page.
   */
  get #isInLastSection(): boolean {
    return !this.#engine.resources.streams.isUsed && !this.#sections.at(this.#sectionIndex + 1);
  }

  #noteFreeHeights(sheet: Frame, pageNumber: number): void {
    for (const [redraw, height] of freeHeightsOf(sheet)) {
      const byPage = this.#freeHeights.get(redraw) ?? new Map<number, number>();
      byPage.set(pageNumber, Math.min(height, byPage.get(pageNumber) ?? Infinity));
      this.#freeHeights.set(redraw, byPage);
    }
  }

  /** Passes over the pages of an open file that get no stamp, so that the next sheet has the number of its page. */
  #skipTo({ pageNumber, totalPages }: TargetPage): void {
    this.#finished.skipTo(pageNumber);
    this.#totalPages = totalPages;
  }

  #labelFor({ numbering, stamped }: Section): PageLabel {
    if (stamped) return firstLabel({ start: stamped.pageNumber });
    const before = this.#previous?.label;
    return this.#subPages === 0 ? firstLabel(numbering, before) : nextLabel(before);
  }

  #startPage(section: Section, label: PageLabel): Draft {
    const { restartFootnotes, repeater } = section;
    if (restartFootnotes === 'page' || (restartFootnotes && this.#subPages === 0))
      this.#register.nextFootnote = 1;
    const state = this.#nextState(section, label);
    const layOut = (): Draft => new PageDraft(section, this.#resume, state, this.#engine, this.#register);
    return repeater && !this.#resume ? repeater.draftOf(section, state, layOut) : layOut();
  }

  #nextState(section: Section, label: PageLabel): PageState {
    const { limits } = this.#engine.resources;
    const pageNumber = this.#finished.count + 1;
    if (pageNumber > limits.pages) {
      throw limitExceeded(limits, 'pages', 'The document has more pages', section.box.origin);
    }
    if (!this.#references.isUnused) this.#references = new PageReferences(this.#register);
    const state = {
      pageNumber,
      totalPages: this.#guess?.pages,
      subPageNumber: this.#subPages + 1,
      subPageTotalPages: this.#guess?.pagesBySection[this.#pagesBySection.length],
      pageLabel: writeLabel(label),
      marks: marksInForce(this.#finished.last?.marks ?? NO_MARKS),
      references: this.#references,
    };
    if (!section.stamped) return state;
    const { totalPages, stampedPages } = section.stamped;
    return { ...state, totalPages, subPageTotalPages: stampedPages, hasFinalTotals: true };
  }

  #addSheet(
    frame: Frame,
    state: PageState,
    label: PageLabel,
    paper: PaperSetup,
    isLast: boolean,
    stamped?: TargetPage,
  ): Sheet {
    const { pageWidth, pageHeight } = this.#engine;
    const sectionIndex = this.#pagesBySection.length;
    this.#finished.add(state, label, { sectionIndex, pageWidth, pageHeight });
    this.#previous = { label, paper, size: { width: frame.width, height: frame.height } };
    return { frame, pageNumber: state.pageNumber, label, paper, isLast, stamped };
  }

  #endSection({ isContinued }: Section): void {
    this.#sectionIndex++;
    if (isContinued) return;
    this.#pagesBySection.push(this.#subPages);
    this.#subPages = 0;
  }

  #needsBlankSheet({ startOn }: Section): boolean {
    const isNextOdd = this.#finished.count % 2 === 0;
    return startOn !== undefined && this.#subPages === 0 && isNextOdd !== (startOn === 'odd');
  }

  /**
   * Adds the empty page that makes a section start on an odd or even page. That page is the back of the
   * previous sheet, so it takes the previous sheet's size and continues its numbering.
   */
  #addBlankSheet(section: Section): Sheet {
    const { width, height = width } = section.size;
    const { paper, size } = this.#previous ?? { paper: section.paper, size: { width, height } };
    const label = nextLabel(this.#previous?.label);
    const state = this.#nextState(section, label);
    const marks = finalMarks(state.marks, []);
    return this.#addSheet(blankSheet(section, size), { ...state, marks }, label, paper, false);
  }
}
