import { type Matrix, multiply, type Rect, type Size, transformRect } from '../geometry.js';
import type { ImportedArtwork } from '../layout/frame.js';
import type { PdfDictionary, PdfRef } from '../pdf/objects.js';
import type { PdfWriter } from '../pdf/writer.js';
import type { Importer } from '../read/import/importer.js';
import type { HostTree } from '../read/transfer/structure-transfer.js';
import type { Warn } from '../warnings.js';
import type { Navigation, PageInFile } from './navigation.js';
import type { PaintTarget } from './painter.js';

/** Copies pages of existing PDFs into the file that is being written, as sheets or as pictures. */
export class ImportedPages {
  readonly #writer: PdfWriter;
  readonly #tags: HostTree | undefined;
  #importer: Importer | undefined;
  /**
   * The imported pages that have annotations. Their links may lead to later pages, so their dictionaries are
   * written at the end.
   */
  readonly #waiting = new Map<PdfRef, { dictionary?: PdfDictionary; annotations?: PdfRef[] }>();

  /** `tags` is the structure tree of the file that is being written, or `undefined` if the file is not tagged. */
  constructor(writer: PdfWriter, tags: HostTree | undefined) {
    this.#writer = writer;
    this.#tags = tags;
  }

  /**
   * Makes `page` the copy of a page that a `PdfPages` imports. Returns the page boxes and the rotation for its
   * dictionary.
   */
  adopt({ imported, asSheet }: ImportedArtwork, page: PageInFile): PdfDictionary {
    this.#importer ??= imported.createImporter(this.#writer, this.#tags);
    if (imported.dictionary.Annots) this.#waiting.set(page.ref, {});
    return this.#importer.place(imported, page.ref, page.pageNumber, asSheet?.keepsOutline === true);
  }

  /** Paints a page into `rect`. The caller saves and restores the graphics state. */
  paint(
    { imported, asSheet, isUntrusted }: ImportedArtwork,
    rect: Rect,
    opacity: number,
    target: PaintTarget,
  ): void {
    const { surface, page } = target;
    // Some readers give up on a page that has a matrix with no inverse.
    if (!(rect.width > 0 && rect.height > 0)) return;
    this.#importer ??= imported.createImporter(this.#writer, this.#tags);
    const form = asSheet
      ? this.#importer.sheetContentOf(imported)
      : this.#importer.pictureOf(imported, opacity < 1);
    const { toView } = imported.geometry;
    surface.transform(asSheet ? toView : multiply(fitInto(rect, imported), toView));
    surface.setDefaultState(opacity);
    // A sheet takes over only one page, so a fixed name serves, and none has to be built.
    surface.content.paintXObject(surface.use('XObject', form, asSheet && 'Page'));
    if (asSheet || isUntrusted) return;
    const toPage = multiply(target.matrix, surface.matrix);
    const sheet = transformRect(page.matrix, { x: 0, y: 0, width: page.width, height: page.height });
    page.annotations.push(...this.#importer.annotationsOf(imported, toPage, sheet, page.ref));
  }

  /**
   * Keeps the dictionary of a page that must wait for `finish`. Returns true if so, and the caller must then not
   * write it.
   */
  holdsBack({ ref, annotations }: PageInFile, dictionary: PdfDictionary): boolean {
    const waits = this.#waiting.has(ref);
    if (waits) this.#waiting.set(ref, { dictionary, annotations });
    return waits;
  }

  /** Writes the pages that have waited, and returns the catalog entries that the imported files bring. */
  async finish(navigation: Navigation, warn: Warn, invoiceName?: string): Promise<PdfDictionary | undefined> {
    const imported = this.#importer?.finish(navigation.pageCount, warn, invoiceName);
    if (!imported) return undefined;
    for (const [ref, { dictionary, annotations = [] }] of this.#waiting) {
      const Annots = [...(imported.annotations.get(ref) ?? []), ...annotations];
      this.#writer.write({ ...dictionary, Annots: Annots.length > 0 ? Annots : undefined }, ref);
    }
    await navigation.addImported(imported);
    return imported.catalog;
  }
}

/** Returns the matrix that stretches a page of this size over `rect`. */
function fitInto(rect: Rect, { width, height }: Size): Matrix {
  return [rect.width / width, 0, 0, rect.height / height, rect.x, rect.y];
}
