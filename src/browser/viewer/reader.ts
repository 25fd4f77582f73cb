// The viewer's use of PDFium. It runs in a worker, so all that it takes and returns can be posted.
import { invert, type Matrix, type Rect, type Size, transformPoints, transformRect } from '../../geometry.js';
import { findInWords, patternFor } from '../../read/find.js';
import { type PageView, REVERSE_BYTE_ORDER, withDrawnPage } from '../../read/pdfium/draw.js';
import { Engine, type Program } from '../../read/pdfium/engine.js';
import { type PdfTextItem, type PlacedWord, readWords } from '../../read/pdfium/text.js';
import { withoutAccents, wordWithoutAccents } from './accents.js';

/** A point of the document: the index of a page, and points from its top left corner. */
export interface Spot {
  index: number;
  x: number;
  y: number;
}

export interface Link extends Rect {
  /** A URL, or a spot in this document. */
  target: string | Spot;
}

export interface PageContent {
  words: PdfTextItem[];
  links: Link[];
}

type Handle = ReturnType<Engine['open']>;

interface OpenFile {
  sizes: Size[];
  forPictures: Handle;
  /** Reading words flattens the annotations of a page, links among them, so it gets a handle of its own. */
  forWords: Handle;
  /** The text of each page that was searched. A later search reads only the pages that match again. */
  texts: Map<number, string>;
}

const URI_ACTION = 3;
/** PDFium maps points to whole pixels, so the mapping is asked for at this many pixels per point. */
const PRECISION = 1000;

export class Reader {
  #engine!: Engine;
  #file: OpenFile | undefined;

  async start(program: Program): Promise<void> {
    this.#engine = await Engine.start(program);
  }

  /** Opens a file in place of the last one, and returns the sizes of its pages in points. */
  open(bytes: Uint8Array, password: string | undefined): Size[] {
    const engine = this.#engine;
    const [forPictures, forWords] = [engine.open(bytes, password), engine.open(bytes, password)];
    const length = engine.pdfium.FPDF_GetPageCount(forPictures.document);
    const sizes = Array.from({ length }, (_, index) => {
      engine.pdfium.FPDF_GetPageSizeByIndexF(forPictures.document, index, engine.out);
      const [width, height] = engine.outFloats(2);
      return { width, height };
    });
    this.#file?.forPictures.close();
    this.#file?.forWords.close();
    this.#file = { sizes, forPictures, forWords, texts: new Map() };
    return sizes;
  }

  draw(index: number, view: PageView): Promise<ImageBitmap> {
    const place = { document: this.#opened.forPictures.document, index };
    const image = withDrawnPage(this.#engine, place, view, REVERSE_BYTE_ORDER, ({ pixels, width }) => {
      const bytes = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength);
      return new ImageData(bytes.slice(), width);
    });
    return createImageBitmap(image);
  }

  content(index: number): PageContent {
    const words = this.#words(index).map(({ boxes: _boxes, ...word }) => word);
    return { words, links: this.#links(index) };
  }

  /** Returns the rectangles of each match on a page, whatever the case and accents of its letters. */
  find(index: number, text: string): Rect[][] {
    const pattern = new RegExp(patternFor(withoutAccents(text)), 'gi');
    const { texts } = this.#opened;
    if (texts.get(index)?.search(pattern) === -1) return [];
    const words = this.#words(index).map(wordWithoutAccents);
    const separatorAfter = (at: number): string => (words[at].line === words[at + 1]?.line ? ' ' : '\n');
    texts.set(index, words.map((word, at) => word.text + separatorAfter(at)).join(''));
    return findInWords(words, pattern).map(({ rects }) => rects);
  }

  /** Converts a link's destination, which is in the coordinates of its page, to a spot on the page as it shows. */
  locate({ index, x, y }: Spot): Spot {
    const [left, top] = transformPoints(this.#toView(index), [x, y]);
    return { index, x: left || 0, y: top || 0 };
  }

  get #opened(): OpenFile {
    if (!this.#file) throw new Error('No document is open.');
    return this.#file;
  }

  #words(index: number): PlacedWord[] {
    const { forWords, sizes } = this.#opened;
    const geometry = { ...sizes[index], toView: this.#toView(index) };
    return readWords(this.#engine, { document: forWords.document, index }, geometry);
  }

  /** Asks PDFium where three corners of the page as it shows lie in the page's own coordinates. */
  #toView(index: number): Matrix {
    const engine = this.#engine;
    const { forPictures, sizes } = this.#opened;
    const device = [sizes[index].width, sizes[index].height].map((side) => Math.round(side * PRECISION));
    return engine.withPage({ document: forPictures.document, index }, (page) => {
      const pointAt = (x: number, y: number): number[] => {
        engine.pdfium.FPDF_DeviceToPage(page, 0, 0, ...device, 0, x, y, engine.out, engine.out + 8);
        return [0, 8].map((offset) => engine.memory.getFloat64(engine.out + offset, true));
      };
      const origin = pointAt(0, 0);
      const stepTo = (point: number[]): number[] => point.map((at, axis) => Math.round(at - origin[axis]));
      const [[a, b], [c, d]] = [pointAt(PRECISION, 0), pointAt(0, PRECISION)].map(stepTo);
      return invert([a, b, c, d, origin[0], origin[1]]);
    });
  }

  #links(index: number): Link[] {
    const engine = this.#engine;
    const { pdfium, out } = engine;
    const toView = this.#toView(index);
    return engine.withPage({ document: this.#opened.forPictures.document, index }, (page) => {
      const links: Link[] = [];
      for (let next = 0; ; ) {
        engine.memory.setInt32(out, next, true);
        if (!pdfium.FPDFLink_Enumerate(page, out, out + 4)) return links;
        next = engine.memory.getInt32(out, true);
        const link = engine.memory.getUint32(out + 4, true);
        const target = this.#targetOf(link);
        if (!target || !pdfium.FPDFLink_GetAnnotRect(link, out)) continue;
        const [left, top, right, bottom] = engine.outFloats(4);
        const rect = transformRect(toView, { x: left, y: bottom, width: right - left, height: top - bottom });
        links.push({ ...rect, target });
      }
    });
  }

  /** A destination stays in the coordinates of its page, since converting it would load that page. See `locate`. */
  #targetOf(link: number): Link['target'] | undefined {
    const engine = this.#engine;
    const { pdfium, out } = engine;
    const { document } = this.#opened.forPictures;
    const action = pdfium.FPDFLink_GetAction(link);
    if (action && pdfium.FPDFAction_GetType(action) === URI_ACTION)
      return engine.readString((buffer, size) =>
        pdfium.FPDFAction_GetURIPath(document, action, buffer, size),
      );
    const destination = pdfium.FPDFLink_GetDest(document, link);
    const index = destination ? pdfium.FPDFDest_GetDestPageIndex(document, destination) : -1;
    if (index < 0) return undefined;
    const [x, y, zoom, hasX, hasY, hasZoom] = [0, 4, 8, 12, 16, 20].map((offset) => out + offset);
    const isPoint = pdfium.FPDFDest_GetLocationInPage(destination, hasX, hasY, hasZoom, x, y, zoom);
    const [left, top] = engine.outFloats(2);
    const has = (flag: number): boolean => isPoint !== 0 && engine.memory.getInt32(flag, true) !== 0;
    return { index, x: has(hasX) ? left : 0, y: has(hasY) ? top : Number.NaN };
  }
}
