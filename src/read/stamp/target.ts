// This folder stamps the pages of an open file. The stamp is an ordinary render with a sheet for each chosen page,
// whose objects are recorded instead of written. Once the render has succeeded, `apply.ts` makes each sheet a form
// XObject that its page paints, and `graft.ts` joins the stamp's fields, tags and destinations to those of the file.
import { getOrCreate } from '../../font/bounded-cache.js';
import type { FontRules } from '../../font/embedder.js';
import type { Matrix, Size } from '../../geometry.js';
import { type PdfDictionary, PdfRef } from '../../pdf/objects.js';
import type { PdfWriter, WriterOptions } from '../../pdf/writer.js';
import { Targets } from '../destinations.js';
import type { PdfDocument } from '../document.js';
import { geometryReader, pageDictionary, type PageGeometry, rectArray } from '../page-tree.js';
import { Recorder } from './recorder.js';

/** The size of a page as it shows, and its place in the page's own coordinates. Equal pages share one object. */
export interface PageFormat extends Size {
  /** Maps layout coordinates to the page's default user space. */
  readonly matrix: Matrix;
  /** The visible part of the page in that space, as a PDF rectangle. */
  readonly box: readonly number[];
}

/** A page of the open file. */
export interface TargetPage extends Size {
  readonly ref: PdfRef;
  readonly pageNumber: number;
  readonly totalPages: number;
  /** How many of the file's pages are stamped. */
  readonly stampedPages: number;
  readonly matrix: Matrix;
  readonly format: PageFormat;
}

/** What a render needs to know of the file that it stamps. */
export class StampTarget {
  readonly document: PdfDocument;
  /** The pages to stamp, in the order of the file. */
  readonly pages: readonly TargetPage[];
  /** Whether the stamp becomes an annotation, whose appearance cannot hold tags. */
  readonly isAnnotation: boolean;
  readonly isTagged: boolean;
  /** What embeds the standard fonts, so that the stamp looks the same in every viewer. */
  readonly fontRules: FontRules;
  /** The writer of the latest layout pass. */
  recorder: Recorder | undefined;
  /** The text of the stamp, which layout fills in to describe an annotation. */
  text = '';
  readonly #stampedPages: number;
  readonly #formats = new Map<string, PageFormat>();
  readonly #geometryOf: (page: PdfDictionary) => PageGeometry;
  #last: { geometry: PageGeometry; format: PageFormat } | undefined;

  constructor(
    document: PdfDocument,
    pageNumbers: readonly number[],
    isAnnotation: boolean,
    fontRules: FontRules,
  ) {
    this.fontRules = fontRules;
    this.isAnnotation = isAnnotation;
    this.document = document;
    const { store } = document;
    const { StructTreeRoot } = store.catalog;
    this.isTagged = StructTreeRoot instanceof PdfRef && store.resolve(StructTreeRoot) !== undefined;
    this.#geometryOf = geometryReader(store);
    const chosen = [...new Set(pageNumbers)].sort((a, b) => a - b);
    this.#stampedPages = chosen.length;
    this.pages = chosen.map((pageNumber) => this.pageAt(pageNumber) as TargetPage);
  }

  pageAt(pageNumber: number): TargetPage | undefined {
    const { store, pages } = this.document;
    const node = pages[pageNumber - 1];
    if (!node) return undefined;
    const format = this.#formatOf(this.#geometryOf(pageDictionary(store, node)));
    const { width, height, matrix } = format;
    const totalPages = pages.length;
    const stampedPages = this.#stampedPages;
    return { ref: node.ref, pageNumber, totalPages, stampedPages, width, height, matrix, format };
  }

  hasDestination(id: string): boolean {
    return Targets.of(this.document).named.has(id);
  }

  createWriter(options: WriterOptions): PdfWriter {
    this.recorder?.discard();
    this.recorder = new Recorder(this.document.store, options);
    return this.recorder;
  }

  #formatOf(geometry: PageGeometry): PageFormat {
    if (this.#last?.geometry === geometry) return this.#last.format;
    const { width, height, toView, fromView, box } = geometry;
    const create = (): PageFormat => ({ width, height, matrix: fromView, box: rectArray(box) });
    const format = getOrCreate(this.#formats, [width, height, ...toView].join(), create);
    this.#last = { geometry, format };
    return format;
  }
}
