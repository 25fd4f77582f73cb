/** What content may know of the page that it is on. Totals are `undefined` until the end, or a guess. */
export interface PageState {
  readonly pageNumber: number;
  readonly totalPages: number | undefined;
  readonly subPageNumber: number;
  readonly subPageTotalPages: number | undefined;
}
