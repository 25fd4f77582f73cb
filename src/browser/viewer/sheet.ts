import type { Rect, Size } from '../../geometry.js';
import type { PageView } from '../../read/pdfium/draw.js';
import { element } from './dom.js';
import type { Spot } from './reader.js';
import type { ReaderThread } from './reader-thread.js';
import { textLayer } from './text-layer.js';

/**
 * The most pixels in the picture of a whole page. A page that is zoomed further gets a second, sharp picture of the
 * part in view, so that neither memory nor the time to draw grows with the zoom.
 */
const MAX_PIXELS = 5_000_000;
/** The longest side of a canvas that all browsers accept. */
const MAX_SIDE = 16_384;

/** What a sheet should show. */
export interface Wanted {
  /** Counts the documents that the viewer has shown. */
  version: number;
  /** The size of the page, and the part of it that is in view, in device pixels. */
  page: Size;
  visible: Rect | undefined;
}

/**
 * The element of one page. It outlives documents, and each of its parts stays until the replacement is ready, so
 * that nothing flashes.
 */
export class Sheet {
  readonly element = element('div', 'platen-page');
  /** Holds the marks of a search, in points. */
  readonly marks = element('div', 'platen-layer platen-marks');
  readonly #index: number;
  readonly #reader: ReaderThread;
  readonly #goTo: (target: Spot) => void;
  #picture: { canvas: HTMLCanvasElement; key: string } | undefined;
  #detail: { canvas: HTMLCanvasElement; key: string } | undefined;
  #text: { layer: HTMLElement; version: number; key: string } | undefined;

  constructor(index: number, reader: ReaderThread, goTo: (target: Spot) => void) {
    this.#index = index;
    this.#reader = reader;
    this.#goTo = goTo;
    Object.assign(this.element, { role: 'group', ariaLabel: `Page ${index + 1}` });
    this.element.dataset.number = String(index + 1);
    this.element.append(this.marks);
  }

  /** Starts to draw the next picture that is out of date. Returns `undefined` if there is none. */
  updatePicture({ version, page, visible }: Wanted): Promise<void> | undefined {
    const fitting = Math.sqrt(MAX_PIXELS / (page.width * page.height));
    const shrink = Math.min(1, fitting, MAX_SIDE / Math.max(page.width, page.height));
    const [width, height] = [page.width, page.height].map((side) => Math.max(1, Math.round(side * shrink)));
    const key = [version, width, height].join();
    if (this.#picture?.key !== key)
      return this.#draw({ x: 0, y: 0, width, height, page: { width, height } }).then((canvas) => {
        this.dropPictures();
        this.#picture = { canvas, key };
        this.element.prepend(canvas);
      });

    if (shrink === 1 || !visible) return undefined;
    const view = { ...visible, page };
    const detailKey = JSON.stringify(view);
    if (this.#detail?.key === detailKey) return undefined;
    return this.#draw(view).then((canvas) => {
      discard(this.#detail?.canvas);
      this.#detail = { canvas, key: detailKey };
      this.marks.before(canvas);
    });
  }

  /** Starts to read the text and links, if they are out of date. */
  updateText({ version }: Wanted): Promise<void> | undefined {
    if (this.#text?.version === version) return undefined;
    return this.#reader.ask('content', this.#index).then((content) => {
      const key = JSON.stringify(content);
      // Text that has not changed keeps its elements, and so its selection.
      if (this.#text?.key === key) return void (this.#text.version = version);
      const layer = textLayer(content, this.#goTo);
      // The keys must go on working when the link that has the focus is replaced.
      if (this.#text?.layer.matches(':focus-within'))
        this.element.closest<HTMLElement>('.platen-pages')?.focus({ preventScroll: true });
      this.#text?.layer.remove();
      this.#text = { layer, version, key };
      this.marks.after(layer);
    });
  }

  /** Whether the sheet holds the focus or a part of the selection, which would be lost with it. */
  get isInUse(): boolean {
    const selection = this.element.ownerDocument.getSelection();
    const isSelected = selection?.isCollapsed === false && selection.containsNode(this.element, true);
    return isSelected || this.element.matches(':focus-within');
  }

  dropPictures(): void {
    discard(this.#picture?.canvas);
    discard(this.#detail?.canvas);
    this.#picture = this.#detail = undefined;
  }

  async #draw(view: PageView): Promise<HTMLCanvasElement> {
    const { x, y, width, height, page } = view;
    const bitmap = await this.#reader.ask('draw', this.#index, view);
    const canvas = Object.assign(element('canvas', ''), { width, height, ariaHidden: 'true' });
    canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
    bitmap.close();
    // In percentages, the picture follows a zoom at once, and is replaced by a sharp one later.
    Object.assign(canvas.style, {
      left: `${(100 * x) / page.width}%`,
      top: `${(100 * y) / page.height}%`,
      width: `${(100 * width) / page.width}%`,
      height: `${(100 * height) / page.height}%`,
    });
    return canvas;
  }
}

/** Safari counts the memory of a canvas against a small limit until it is collected, unless it is emptied. */
function discard(canvas: HTMLCanvasElement | undefined): void {
  if (!canvas) return;
  canvas.remove();
  canvas.width = 0;
}
