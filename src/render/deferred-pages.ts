import { type OpenPage, PdfFile } from '../document/file.js';
import { PlatenError } from '../errors.js';
import { type Redrawn, Trait } from '../layout/frame.js';
import type { Paginator } from '../layout/paginator.js';
import type { DeferredContent } from '../paint/painter.js';
import type { Job } from './job.js';
import { PageQueue } from './packed-pages.js';

const NEEDS_MORE_SPACE =
  'With the final page numbers it needs far more space than was kept for it, so it is very small. ' +
  'Give it a minHeight that is enough for any number.';
const HAS_NO_PLACE =
  'It was empty until the page numbers were final, and then had no space, so it would be printed over what follows or off the page. ' +
  "Give it a minHeight that is enough for its content, or position: 'absolute'.";
const MISSES_NEXT_PAGE =
  'With the final page numbers it breaks at another place than the next page goes on from, so content would be lost or repeated. ' +
  'Read the total in a render prop of the one Text that shows it, and give that a minHeight.';

/** Tracks the pages that are written except for deferred content, which waits for a total or a page reference. */
export class DeferredPages {
  readonly #file: PdfFile;
  readonly #paginator: Paginator;
  readonly #job: Job;
  /**
   * The waiting pages whose section has not ended. They move to `#inDocument` if they must wait for the document's
   * end.
   */
  readonly #inSection = new PageQueue();
  readonly #inDocument = new PageQueue();

  constructor(file: PdfFile, paginator: Paginator, job: Job) {
    this.#file = file;
    this.#paginator = paginator;
    this.#job = job;
  }

  add(page: OpenPage | undefined): void {
    if (!page) return;
    // A page may not overtake those that wait for their section, because pages are drawn in their order.
    const skipsSection =
      this.#inSection.isEmpty && page.deferred.every(({ awaitsDocument }) => awaitsDocument);
    (skipsSection ? this.#inDocument : this.#inSection).push(page);
  }

  get hasSettledSection(): boolean {
    return (this.#inSection.nextPageNumber ?? Infinity) <= this.#paginator.settledPages;
  }

  get isDone(): boolean {
    return this.#inSection.isEmpty && this.#inDocument.isEmpty;
  }

  /**
   * Draws the deferred content of sections that have ended, so that a long batch of documents keeps no pages
   * waiting.
   */
  async drawSections(): Promise<void> {
    while (this.hasSettledSection) {
      const open = this.#inSection.shift() as OpenPage;
      const waiting: DeferredContent[] = [];
      for (const deferred of open.deferred) {
        const redrawn = deferred.awaitsDocument ? undefined : await this.#redraw(open, deferred);
        if (redrawn?.fits && !(redrawn.frame.traits & Trait.AwaitsDocument))
          this.#file.paintDeferred(open.page, deferred, redrawn);
        else waiting.push(deferred);
      }
      if (waiting.length === open.deferred.length) this.#inDocument.push(open);
      else if (waiting.length > 0) this.#inDocument.push({ ...open, deferred: waiting });
      else this.#file.closePage(open);
    }
  }

  /**
   * Finishes the next `count` waiting pages, after the document has ended. Returns false if some content no longer
   * fits its space and another layout pass is needed, which it never does if `isFinal`.
   */
  async drawNext(count: number, isFinal: boolean): Promise<boolean> {
    for (let drawn = 0; drawn < count; drawn++) {
      const open = this.#inDocument.shift() ?? this.#inSection.shift();
      if (!open) break;
      for (const deferred of open.deferred) {
        const redrawn = await this.#redraw(open, deferred);
        if (!redrawn.fits && !isFinal) return false;
        const { origin } = redrawn.frame.box;
        if (redrawn.missesNextPage)
          throw new PlatenError('late-content-overflow', MISSES_NEXT_PAGE, { origin });
        if (redrawn.hasNoPlace) throw new PlatenError('late-content-overflow', HAS_NO_PLACE, { origin });
        if (!redrawn.fits && !redrawn.keepsPlace)
          this.#job.resources.warn('late-content-overflow', NEEDS_MORE_SPACE, origin);
        this.#file.paintDeferred(open.page, deferred, redrawn);
      }
      this.#file.closePage(open);
    }
    return true;
  }

  #redraw({ page }: OpenPage, { redraw }: DeferredContent): Promise<Redrawn> {
    return this.#job.step(() => {
      const redrawn = this.#paginator.redraw(page.pageNumber, redraw);
      PdfFile.prepare(redrawn.frame, this.#job.resources);
      return redrawn;
    });
  }
}
