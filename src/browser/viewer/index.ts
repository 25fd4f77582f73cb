// The viewer of `PDFPreview` and of `platen preview`. It is plain DOM, so that the command's page needs no React.
// A `Column` says where each page lies, and only the pages near the view get an element, a `Sheet`. PDFium runs in a
// worker, and is asked for one thing at a time, the most visible first, so that nothing waits for a page that was
// scrolled past.
import type { Rect, Size } from '../../geometry.js';
import type { Program } from '../../read/pdfium/engine.js';
import { Column } from './column.js';
import { element, position } from './dom.js';
import { zoomByGestures } from './gestures.js';
import type { Spot } from './reader.js';
import { ReaderThread } from './reader-thread.js';
import { Sheet, type Wanted } from './sheet.js';
import { adoptStyles } from './styles.js';

/** What a reader is looking at. */
export interface ViewerPlace {
  /** The spot at the top of the view, midway across. */
  spot: Spot;
  /** 1 is 100%. Unset, the pages fit the width. */
  zoom: number | undefined;
}

/** `view` follows each scroll, zoom or change of size, and `document` each new document. */
type ViewerEvent = 'view' | 'document' | 'error';

const PIXELS_PER_POINT = 96 / 72;
export const ZOOM_STEPS = [0.25, 0.33, 0.5, 0.67, 0.75, 1, 1.25, 1.5, 2, 3, 4];
/** How far above and below the view the pages are drawn, in heights of the view. */
const REACH = 0.5;

export class Viewer {
  readonly scroller: HTMLElement;
  readonly reader: ReaderThread;
  /** The sheets that exist, by the index of their page. */
  readonly sheets = new Map<number, Sheet>();
  /** Counts the documents that were shown. */
  version = 0;
  error: unknown;
  readonly #content = element('div', 'platen-column');
  readonly #events = new EventTarget();
  readonly #observer = new ResizeObserver(() => this.#layOut());
  #sizes: readonly Size[] = [];
  #column: Column | undefined;
  #zoom: number | undefined;
  /**
   * The spot at the top of the view. Only scrolling changes it, so it outlasts a document that is too short to have
   * it. It is unset at the very start of the document.
   */
  #spot: Spot | undefined;
  /** The scroll position that `#spot` was last set for. */
  #scrolled = '';
  /** The page that was last gone to. It counts as the current one, even if it cannot reach the top of the view. */
  #chosen: number | undefined;
  #opening: Blob | undefined;
  #isDrawing = false;
  #hasFailed = new WeakSet<Sheet>();

  /** `scroller` must be in its document already. */
  constructor(scroller: HTMLElement, loadProgram: () => Promise<Program>) {
    this.scroller = scroller;
    this.reader = new ReaderThread(loadProgram);
    adoptStyles(scroller);
    scroller.classList.add('platen-pages');
    Object.assign(scroller, { tabIndex: 0, ariaLabel: 'Pages' });
    scroller.append(this.#content);
    scroller.addEventListener('scroll', () => this.#refresh());
    zoomByGestures(scroller, (factor, point) => this.zoomTo(this.zoom * factor, point));
    this.#observer.observe(scroller);
  }

  on(event: ViewerEvent, listener: () => void): void {
    this.#events.addEventListener(event, listener);
  }

  /** Shows a file in place of the last one, at the same place. */
  async show(file: Blob, password?: string): Promise<void> {
    this.#opening = file;
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (this.#opening !== file) return;
      const sizes = await this.reader.ask('open', bytes, password);
      if (this.#opening !== file) return;
      this.#sizes = sizes;
      this.version++;
      this.#hasFailed = new WeakSet();
      this.#opening = this.error = undefined;
      this.#layOut();
      this.#emit('document');
    } catch (error) {
      if (this.#opening !== file) return;
      this.#opening = undefined;
      this.#fail(error);
    }
  }

  close(): void {
    this.#observer.disconnect();
    this.reader.close();
    for (const sheet of this.sheets.values()) sheet.dropPictures();
  }

  get isOpening(): boolean {
    return this.#opening !== undefined;
  }

  get pageCount(): number {
    return this.#sizes.length;
  }

  /** The CSS pixels per point of a page. */
  scaleOf(index: number): number {
    return this.#column?.scales[index] ?? PIXELS_PER_POINT;
  }

  /** The zoom of the page that is being read. Where the pages fit the width, each has its own. */
  get zoom(): number {
    return this.scaleOf(this.pageIndex) / PIXELS_PER_POINT;
  }

  /** The index of the page that is being read. */
  get pageIndex(): number {
    const { scrollTop, scrollHeight, clientHeight } = this.scroller;
    // At the ends of the document its first or last page counts, however little of the view it takes.
    const line = scrollTop < 1 ? 0 : scrollTop + clientHeight > scrollHeight - 1 ? 1 : 0.4;
    const index = this.#chosen ?? this.#column?.indexAt(scrollTop + line * clientHeight) ?? 0;
    return Math.max(0, Math.min(index, this.pageCount - 1));
  }

  get place(): ViewerPlace | undefined {
    if (!this.#spot && this.#zoom === undefined) return undefined;
    return { spot: this.#spot ?? this.#spotAtTop() ?? { index: 0, x: 0, y: 0 }, zoom: this.#zoom };
  }

  /** Goes to a place, at once or when the first document is shown. */
  set place(place: ViewerPlace | undefined) {
    this.#spot = place?.spot;
    this.#zoom = place?.zoom;
    this.#layOut();
  }

  /** Zooms about a point of the window, by default the centre of the view. `undefined` fits the width. */
  zoomTo(zoom: number | undefined, about?: { x: number; y: number }): void {
    const { scroller } = this;
    if (!this.#column) return;
    const frame = scroller.getBoundingClientRect();
    const x = about ? about.x - frame.x : scroller.clientWidth / 2;
    const y = about ? about.y - frame.y : scroller.clientHeight / 2;
    const spot = this.#column.spotAt(scroller.scrollLeft + x, scroller.scrollTop + y);
    const [least, most] = [Math.min(ZOOM_STEPS[0], this.zoom), ZOOM_STEPS[ZOOM_STEPS.length - 1]];
    this.#zoom = zoom && Math.max(least, Math.min(most, zoom));
    const point = this.#stack().pointOf(spot);
    scroller.scrollTo(point.x - x, point.y - y);
    this.#scrolled = '';
    this.#refresh();
  }

  /** Puts a height of a page, in points, at the top of the view. */
  goTo(index: number, y = 0): void {
    const column = this.#column;
    if (!column) return;
    const chosen = Math.max(0, Math.min(index, this.pageCount - 1));
    this.scroller.scrollTop = column.pointOf({ index: chosen, x: 0, y }).y - column.gap;
    this.#noteScroll();
    this.#chosen = chosen;
    this.#refresh();
  }

  /** Scrolls a rectangle of a page, in points, to the middle of the view, unless it is in view. */
  reveal(index: number, rect: Rect): void {
    const { scroller } = this;
    const scale = this.scaleOf(index);
    if (!this.#column) return;
    const { x, y } = this.#column.pointOf({ index, x: rect.x, y: rect.y });
    const scrollFor = (start: number, size: number, scrolled: number, view: number): number => {
      const shown = Math.min(start + size, scrolled + view) - Math.max(start, scrolled);
      return shown >= Math.min(size, view / 2) - 1 ? scrolled : start - Math.max(0, view - size) / 2;
    };
    scroller.scrollTo(
      scrollFor(x, rect.width * scale, scroller.scrollLeft, scroller.clientWidth),
      scrollFor(y, rect.height * scale, scroller.scrollTop, scroller.clientHeight),
    );
    this.#refresh();
  }

  #emit(event: ViewerEvent): void {
    this.#events.dispatchEvent(new Event(event));
  }

  #fail(error: unknown): void {
    console.error(error);
    this.error = error;
    this.#emit('error');
  }

  /** Stacks the pages again, and returns to the spot that was being read. */
  #layOut(): void {
    const { scroller } = this;
    if (this.pageCount === 0 || scroller.clientWidth === 0) return;
    if (this.#column) this.#noteScroll();
    const column = this.#stack();
    const point = this.#spot ? column.pointOf(this.#spot) : { x: column.width / 2, y: 0 };
    scroller.scrollTo(point.x - scroller.clientWidth / 2, point.y);
    this.#scrolled = this.#scrollPosition();
    this.#refresh();
  }

  #stack(): Column {
    const scale = this.#zoom && this.#zoom * PIXELS_PER_POINT;
    const column = new Column(this.#sizes, this.scroller.clientWidth, scale, PIXELS_PER_POINT);
    Object.assign(this.#content.style, { width: `${column.width}px`, height: `${column.height}px` });
    return (this.#column = column);
  }

  #scrollPosition(): string {
    return `${this.scroller.scrollLeft} ${this.scroller.scrollTop}`;
  }

  #spotAtTop(): Spot | undefined {
    const { scrollLeft, scrollTop, clientWidth } = this.scroller;
    return this.#column?.spotAt(scrollLeft + clientWidth / 2, scrollTop);
  }

  #noteScroll(): void {
    if (this.#scrolled === this.#scrollPosition()) return;
    this.#scrolled = this.#scrollPosition();
    this.#spot = this.#scrolled === '0 0' ? undefined : this.#spotAtTop();
    this.#chosen = undefined;
  }

  /** Gives the pages near the view their sheets, and takes those of the others away. */
  #refresh(): void {
    const column = this.#column;
    if (!column || this.scroller.clientWidth === 0) return;
    this.#noteScroll();
    const [first, last] = this.#nearRange(column);
    for (const [index, sheet] of this.sheets) {
      if (index >= first && index <= last) continue;
      sheet.dropPictures();
      if (index < this.pageCount && sheet.isInUse) continue;
      sheet.element.remove();
      this.sheets.delete(index);
    }
    for (let index = first; index <= last; index++) if (!this.sheets.has(index)) this.#addSheet(index);
    for (const [index, sheet] of this.sheets) {
      position(sheet.element, column.rects[index]);
      sheet.element.style.setProperty('--platen-scale', String(column.scales[index]));
    }
    this.#emit('view');
    void this.#draw();
  }

  #nearRange(column: Column): [first: number, last: number] {
    const { scrollTop, clientHeight } = this.scroller;
    const reach = REACH * clientHeight;
    return [column.indexAt(scrollTop - reach), column.indexAt(scrollTop + clientHeight + reach)];
  }

  #addSheet(index: number): void {
    const sheet = new Sheet(index, this.reader, (target) => void this.#follow(target));
    // Selection and the Tab key follow the order of the elements.
    const next = Math.min(...[...this.sheets.keys()].filter((other) => other > index));
    this.#content.insertBefore(sheet.element, this.sheets.get(next)?.element ?? null);
    this.sheets.set(index, sheet);
  }

  async #follow(target: Spot): Promise<void> {
    const { index, y } = await this.reader.ask('locate', target);
    this.scroller.focus({ preventScroll: true });
    this.goTo(index, Math.max(0, y));
  }

  async #draw(): Promise<void> {
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    for (let job = this.#startJob(); job; job = this.#startJob()) {
      const { version } = this;
      const { sheet } = job;
      await job.done.catch((error: unknown) => {
        // A question about a document that is being replaced may fail, and is asked again.
        if (this.isOpening || version !== this.version) return;
        this.#hasFailed.add(sheet);
        this.#fail(error);
      });
    }
    this.#isDrawing = false;
  }

  /** Starts the most urgent work: the pictures in view, then their text, then the pages just outside. */
  #startJob(): { sheet: Sheet; done: Promise<void> } | undefined {
    const column = this.#column;
    if (!column || this.isOpening || column.rects.length !== this.pageCount) return undefined;
    const [first, last] = this.#nearRange(column);
    const near = [...this.sheets]
      .filter(([index, sheet]) => index >= first && index <= last && !this.#hasFailed.has(sheet))
      .map(([index, sheet]) => ({ sheet, wanted: this.#wantedOf(column.rects[index]) }))
      .sort((a, b) => (b.wanted.visible?.height ?? 0) - (a.wanted.visible?.height ?? 0));
    for (const group of [near.filter(({ wanted }) => wanted.visible), near])
      for (const update of ['updatePicture', 'updateText'] as const)
        for (const { sheet, wanted } of group) {
          const done = sheet[update](wanted);
          if (done) return { sheet, done };
        }
    return undefined;
  }

  #wantedOf(page: Rect): Wanted {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.scroller;
    const toDevice = (length: number, size: number): number =>
      Math.round(Math.max(0, Math.min(size, length)) * devicePixelRatio);
    const [x, right, pageWidth] = [scrollLeft - page.x, scrollLeft - page.x + clientWidth, page.width].map(
      (length) => toDevice(length, page.width),
    );
    const [y, bottom, pageHeight] = [scrollTop - page.y, scrollTop - page.y + clientHeight, page.height].map(
      (length) => toDevice(length, page.height),
    );
    return {
      version: this.version,
      page: { width: Math.max(1, pageWidth), height: Math.max(1, pageHeight) },
      visible: right > x && bottom > y ? { x, y, width: right - x, height: bottom - y } : undefined,
    };
  }
}
