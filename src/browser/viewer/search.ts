import type { Rect } from '../../geometry.js';
import { element, position } from './dom.js';
import type { Viewer } from './index.js';
import type { Sheet } from './sheet.js';

interface Match {
  index: number;
  rects: Rect[];
}

/** Finds a text in all pages, one page at a time so that drawing goes on, and marks it on those that have sheets. */
export class Search {
  isBusy = false;
  readonly #viewer: Viewer;
  readonly #onChange: () => void;
  #text = '';
  /** The matches of each page that has been searched. */
  #pages: Match[][] = [];
  #current: Match | undefined;
  #marked = new WeakSet<Sheet>();

  constructor(viewer: Viewer, onChange: () => void) {
    this.#viewer = viewer;
    this.#onChange = onChange;
    viewer.on('view', () => this.#mark());
    viewer.on('document', () => void this.#run(false));
  }

  /** The number of the current match, from 1, and how many there are. */
  get progress(): { number: number; count: number } {
    const matches = this.#pages.flat();
    return { number: this.#current ? matches.indexOf(this.#current) + 1 : 0, count: matches.length };
  }

  /** Goes to the first match from the current page on. An empty text ends the search. */
  find(text: string): void {
    this.#text = text.trim();
    void this.#run(true);
  }

  step(by: 1 | -1): void {
    const matches = this.#pages.flat();
    const match = matches.at((this.progress.number - 1 + by) % matches.length);
    if (match) this.#choose(match, true);
  }

  async #run(reveals: boolean): Promise<void> {
    const { reader, pageCount, pageIndex } = this.#viewer;
    const pages: Match[][] = (this.#pages = []);
    const text = this.#text;
    this.isBusy = text !== '';
    this.#choose(undefined, false);
    for (let done = 0; text && done < pageCount; done++) {
      const index = (pageIndex + done) % pageCount;
      // A page that cannot be read has no matches. The viewer reports it when it is shown.
      const found = await reader.ask('find', index, text).catch(() => []);
      if (this.#pages !== pages) return;
      pages[index] = found.map((rects) => ({ index, rects }));
      if (found.length === 0) continue;
      const sheet = this.#viewer.sheets.get(index);
      if (sheet) this.#marked.delete(sheet);
      if (!this.#current) this.#choose(pages[index][0], reveals);
      this.#mark();
      this.#onChange();
    }
    this.isBusy = false;
    this.#onChange();
  }

  #choose(match: Match | undefined, reveals: boolean): void {
    this.#current = match;
    this.#marked = new WeakSet();
    if (match && reveals) this.#viewer.reveal(match.index, match.rects[0]);
    this.#mark();
    this.#onChange();
  }

  #mark(): void {
    for (const [index, sheet] of this.#viewer.sheets) {
      if (this.#marked.has(sheet)) continue;
      this.#marked.add(sheet);
      sheet.marks.replaceChildren();
      for (const match of this.#pages[index] ?? [])
        for (const rect of match.rects)
          sheet.marks.append(
            position(element('mark', match === this.#current ? 'platen-current' : ''), rect),
          );
    }
  }
}
