import type { PageState } from '../context.js';
import { type PageLabel, writeLabel } from './numbering.js';

/** What is kept of a finished page besides its state, to draw its deferred content later. */
export interface PagePlace {
  readonly sectionIndex: number;
  readonly pageWidth: number;
  readonly pageHeight: number;
}

/** Consecutive pages that differ only in their numbers. `first` and `label` are those of the first one. */
interface Run {
  readonly first: PageState;
  readonly label: PageLabel;
  readonly place: PagePlace;
}

/** The states and places of the finished pages. They are kept as runs, so that memory hardly grows with their number. */
export class FinishedPages {
  /** The run of each page. A page that was skipped has none. */
  readonly #runs: Run[] = [];
  #last: PageState | undefined;

  get count(): number {
    return this.#runs.length;
  }

  get last(): PageState | undefined {
    return this.#last;
  }

  add(state: PageState, label: PageLabel, place: PagePlace): void {
    const run = this.#runs.at(-1);
    this.#runs.push(run && continues(run, state, label, place) ? run : { first: state, label, place });
    this.#last = state;
  }

  /** Leaves out pages, so that the next one has this number. */
  skipTo(pageNumber: number): void {
    if (pageNumber - 1 === this.count) return;
    this.#runs.length = pageNumber - 1;
    this.#last = undefined;
  }

  placeOf(pageNumber: number): PagePlace {
    return this.#runs[pageNumber - 1].place;
  }

  /** Returns the state that the last page was laid out with, or an equal one for an earlier page. */
  stateOf(pageNumber: number): PageState {
    if (this.#last?.pageNumber === pageNumber) return this.#last;
    const { first, label } = this.#runs[pageNumber - 1];
    const offset = pageNumber - first.pageNumber;
    if (offset === 0) return first;
    const pageLabel = writeLabel({ ...label, number: label.number + offset });
    return { ...first, pageNumber, subPageNumber: first.subPageNumber + offset, pageLabel };
  }
}

function continues(run: Run, state: PageState, label: PageLabel, place: PagePlace): boolean {
  const { first } = run;
  const offset = state.pageNumber - first.pageNumber;
  return (
    place.sectionIndex === run.place.sectionIndex &&
    place.pageWidth === run.place.pageWidth &&
    place.pageHeight === run.place.pageHeight &&
    label.number === run.label.number + offset &&
    label.format === run.label.format &&
    label.prefix === run.label.prefix &&
    state.subPageNumber === first.subPageNumber + offset &&
    state.totalPages === first.totalPages &&
    state.subPageTotalPages === first.subPageTotalPages &&
    state.hasFinalTotals === first.hasFinalTotals &&
    state.marks === first.marks &&
    state.references === first.references
  );
}
