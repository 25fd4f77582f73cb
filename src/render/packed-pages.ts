// A footer that shows the total keeps every page of a long document open until the end. Such pages usually differ
// only in their numbers, so a run of them is stored as its first page, from which the others are rebuilt.
import type { OpenPage } from '../document/file.js';
import { PdfRef } from '../pdf/objects.js';

/** Consecutive open pages that equal `model`, except for their page numbers and the numbers of their objects. */
interface Run {
  readonly model: OpenPage;
  /** How much the object numbers grow from one page to the next. */
  step: number;
  count: number;
}

/** A first-in, first-out queue of open pages. */
export class PageQueue {
  #runs: Run[] = [];
  /** Where the next page to be taken is: the index of its run, and its index in that run. */
  #runIndex = 0;
  #taken = 0;

  get isEmpty(): boolean {
    return this.#runIndex === this.#runs.length;
  }

  /** The number of the page that `shift` returns next, or `undefined` if the queue is empty. */
  get nextPageNumber(): number | undefined {
    const run = this.#runs.at(this.#runIndex);
    return run && run.model.page.pageNumber + this.#taken;
  }

  push(open: OpenPage): void {
    const run = this.#runs.at(-1);
    if (run?.model.format === open.format) {
      if (run.count === 1) run.step = open.page.ref.objectNumber - run.model.page.ref.objectNumber;
      if (isEqual(rebuild(run, run.count), open)) {
        run.count++;
        return;
      }
    }
    this.#runs.push({ model: open, step: 0, count: 1 });
  }

  shift(): OpenPage | undefined {
    const run = this.#runs.at(this.#runIndex);
    if (!run) return undefined;
    const open = this.#taken === 0 ? run.model : rebuild(run, this.#taken);
    if (++this.#taken === run.count) {
      this.#taken = 0;
      this.#runIndex++;
    }
    // Dropping the finished runs one at a time would take quadratic time.
    if (2 * this.#runIndex >= this.#runs.length) {
      this.#runs = this.#runs.slice(this.#runIndex);
      this.#runIndex = 0;
    }
    return open;
  }
}

function rebuild({ model, step }: Run, index: number): OpenPage {
  const { page, own } = model;
  const shifted = (ref: unknown): PdfRef => new PdfRef((ref as PdfRef).objectNumber + index * step);
  const pageNumber = page.pageNumber + index;
  return {
    page: { ...page, pageNumber, ref: shifted(page.ref), annotations: [], entries: {} },
    format: model.format,
    own: { Parent: own.Parent, Resources: shifted(own.Resources), Contents: shifted(own.Contents) },
    deferred: model.deferred.map((content) => ({ ...content, form: shifted(content.form) })),
  };
}

/** Compares plain objects, arrays and references by their contents, and anything else by its identity. */
function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isPlainData(a) || !isPlainData(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isEqual(a[key], b[key]));
}

function isPlainData(value: unknown): value is Record<string, unknown> {
  return value instanceof PdfRef || Array.isArray(value) || value?.constructor === Object;
}
