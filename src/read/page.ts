import { PlatenError } from '../errors.js';
import type { PdfRef } from '../pdf/objects.js';
import { OnDemand } from '../pending.js';
import type { PdfDocument } from './document.js';
import type { TextMatch } from './find.js';
import { type PdfPageFont, readFonts } from './fonts.js';
import { geometryOfNode, pageDictionary, type PageGeometry, type Rotation } from './page-tree.js';
import type { PdfPageImage } from './pdfium/images.js';
import type { PageImageOptions } from './pdfium/index.js';
import type { PdfTextItem, PlacedWord } from './pdfium/text.js';
import { checkOptions, checkSwitch } from './problems.js';

const plainText = new OnDemand(() => import('./plain-text/index.js'));
const pdfium = new OnDemand(() => import('./pdfium/index.js'));

/** How the text of a page is given. */
export interface PageTextOptions {
  /** Puts what stands side by side on one line, such as a row of a table, and lines columns up with spaces. */
  layout?: boolean;
}

/** A page of an open file. It stays the same page when others are moved or removed. */
export class PdfPage {
  readonly #currentDocument: () => PdfDocument;
  readonly #ref: PdfRef;
  #lastIndex: number;

  /** @internal */
  constructor(currentDocument: () => PdfDocument, pageNumber: number) {
    this.#currentDocument = currentDocument;
    this.#lastIndex = pageNumber - 1;
    this.#ref = currentDocument().pages[this.#lastIndex].ref;
  }

  /** The page's current number, counted from 1. */
  get number(): number {
    const { pages, store } = this.#currentDocument();
    if (pages[this.#lastIndex]?.ref !== this.#ref)
      this.#lastIndex = pages.findIndex(({ ref }) => ref === this.#ref);
    if (this.#lastIndex >= 0) return this.#lastIndex + 1;
    throw new PlatenError(
      'page-out-of-range',
      `This page was removed from ${store.label}. Read it before that.`,
    );
  }

  /** The object number of the page's dictionary, for `getObject`. */
  get objectNumber(): number {
    return this.#ref.objectNumber;
  }

  /** The width in points, as the page is displayed: cropped and rotated. */
  get width(): number {
    return this.#geometry().width;
  }

  /** The height in points, as the page is displayed: cropped and rotated. */
  get height(): number {
    return this.#geometry().height;
  }

  /** The page's clockwise rotation, in degrees. */
  get rotation(): Rotation {
    return this.#geometry().rotation;
  }

  /** The page's text in reading order, with a line feed between lines. */
  async text(options: PageTextOptions = {}): Promise<string> {
    checkOptions(options, 'text', ['layout']);
    if (checkSwitch('layout', options.layout)) {
      const words = await this.#words();
      return (await import('./text-grid.js')).layOutText(words);
    }
    const plain = (await plainText.load()).readPlainText(this.#currentDocument(), this.number);
    if (plain !== undefined) return plain;
    const words = await this.#words();
    const separatorBefore = (index: number): string =>
      words[index - 1].line === words[index].line ? ' ' : '\n';
    return words.map(({ text }, index) => (index === 0 ? text : separatorBefore(index) + text)).join('');
  }

  /** The page's words in reading order, each with its place and font. */
  async textItems(): Promise<PdfTextItem[]> {
    return (await this.#words()).map(({ boxes: _boxes, ...item }) => item);
  }

  /**
   * Finds every place that has a text, in reading order. A string is case-sensitive, and is found across the ends of
   * lines too. A regular expression is matched against the words, with a space or a line feed between them.
   */
  async find(textOrPattern: string | RegExp): Promise<TextMatch[]> {
    const { findInWords, patternFor } = await import('./find.js');
    const pattern = patternFor(textOrPattern);
    return findInWords(await this.#words(), pattern);
  }

  /** The page's pictures as files, in the order that they are drawn. */
  async images(): Promise<PdfPageImage[]> {
    return (await pdfium.load()).readImages(this.#currentDocument(), this.number);
  }

  /** The fonts that the page uses, with their files where they are embedded. */
  async fonts(): Promise<PdfPageFont[]> {
    const { store, pages } = this.#currentDocument();
    return readFonts(store, pageDictionary(store, pages[this.number - 1]));
  }

  /** The page as a PNG or JPEG file, with its annotations and fields, on white. */
  async toImage(options: PageImageOptions = {}): Promise<Uint8Array> {
    checkOptions(options, 'toImage', ['format', 'dpi', 'quality', 'region']);
    return (await pdfium.load()).drawPage(this.#currentDocument(), this.number, options);
  }

  async #words(): Promise<PlacedWord[]> {
    return (await pdfium.load()).readPlacedWords(this.#currentDocument(), this.number);
  }

  #geometry(): PageGeometry {
    const { store, pages } = this.#currentDocument();
    return geometryOfNode(store, pages[this.number - 1]);
  }
}
