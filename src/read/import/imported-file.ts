// What a render needs of existing PDFs. It loads with the first one that a document uses.
import type { Matrix, Size } from '../../geometry.js';
import type { Limits } from '../../limits.js';
import type { PdfDictionary } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { type PdfDocument, parseDocument } from '../document.js';
import { invert } from '../matrix.js';
import { type PageSelection, selectPageNumbers } from '../page-selection.js';
import { geometryOf, type PageGeometry, pageDictionary } from '../page-tree.js';
import type { Excerpt } from '../transfer/assembly.js';
import { Importer } from './importer.js';

/** A page of another file, with the size that it shows at. */
export class ImportedPage implements Size {
  readonly excerpt: Excerpt;
  readonly index: number;
  readonly dictionary: PdfDictionary;
  readonly geometry: PageGeometry;
  readonly width: number;
  readonly height: number;

  constructor(excerpt: Excerpt, index: number) {
    const { store, pages } = excerpt.document;
    this.excerpt = excerpt;
    this.index = index;
    this.dictionary = pageDictionary(store, pages[index]);
    this.geometry = geometryOf(store, this.dictionary);
    this.width = this.geometry.width;
    this.height = this.geometry.height;
  }

  /** From the space that layout works in to the page's default space. */
  get fromView(): Matrix {
    return invert(this.geometry.toView);
  }

  /** Here, so that the painter needs no import of its own. */
  createImporter(writer: PdfWriter): Importer {
    return new Importer(writer);
  }
}

export class ImportedFile {
  readonly #document: PdfDocument;

  private constructor(document: PdfDocument) {
    this.#document = document;
  }

  static async open(
    bytes: Uint8Array,
    label: string,
    password: unknown,
    limits: Limits,
  ): Promise<ImportedFile> {
    return new ImportedFile(await parseDocument(bytes, label, password, limits));
  }

  select(selection: unknown): ImportedPage[] {
    const document = this.#document;
    const excerpt = { document };
    const numbers = selectPageNumbers(
      (selection ?? undefined) as PageSelection,
      document.pages.length,
      document.store.label,
    );
    return numbers.map((pageNumber) => new ImportedPage(excerpt, pageNumber - 1));
  }
}
