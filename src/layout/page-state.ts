import type { Origin } from '../errors.js';
import type { PageMarks } from './page/marks.js';

/** What the pages so far have settled. */
export interface References {
  /** The label of the page that an element begins on. It is a guess, or missing, until `isSettled`. */
  labelOf(id: string): { label: string | undefined; isSettled: boolean };
  footnoteNumber(note: Origin): number;
  /** Whether an earlier page has begun this footnote. */
  isPrinted(note: Origin): boolean;
}

/** What content may know of the page that it is on. Totals are `undefined` until the end, or a guess. */
export interface PageState {
  readonly pageNumber: number;
  readonly totalPages: number | undefined;
  readonly subPageNumber: number;
  readonly subPageTotalPages: number | undefined;
  /** Set where no page can follow, so that what reads a total need not wait for it. */
  readonly hasFinalTotals?: true;
  readonly pageLabel: string;
  readonly marks: PageMarks;
  readonly references: References;
}
