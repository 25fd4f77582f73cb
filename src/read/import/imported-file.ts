// Lets a render use the pages of existing PDFs. This module loads only when a document first uses such a
// file.
import type { Size } from '../../geometry.js';
import type { PdfDictionary } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { OnDemand } from '../../pending.js';
import type { Warn } from '../../warnings.js';
import { coversDocument, type LoadContext, parseDocument, type PdfDocument } from '../document.js';
import { needsAppearances, readFieldTree, signedFields } from '../form/field-tree.js';
import type { ObjectStore } from '../object-store.js';
import { type PageSelection, selectPageNumbers } from '../page-selection.js';
import { geometryReader, pageDictionary, type PageGeometry } from '../page-tree.js';
import { checkSwitch } from '../problems.js';
import { refuseToUnlock } from '../protection.js';
import type { Excerpt } from '../transfer/assembly.js';
import { hasTags, type HostTree } from '../transfer/structure-transfer.js';
import { Importer } from './importer.js';

/** A page of another file, with its displayed size in points. */
export class ImportedPage implements Size {
  readonly excerpt: Excerpt;
  readonly index: number;
  readonly dictionary: PdfDictionary;
  readonly geometry: PageGeometry;
  readonly width: number;
  readonly height: number;

  constructor(excerpt: Excerpt, index: number, dictionary: PdfDictionary, geometry: PageGeometry) {
    this.excerpt = excerpt;
    this.index = index;
    this.dictionary = dictionary;
    this.geometry = geometry;
    this.width = this.geometry.width;
    this.height = this.geometry.height;
  }

  get hasTags(): boolean {
    return hasTags(this.excerpt.document.store);
  }

  /**
   * Creates the importer for a file. It is a method so that the painter does not import, and always load, the
   * reader.
   */
  createImporter(writer: PdfWriter, host: HostTree | undefined): Importer {
    return new Importer(writer, host);
  }
}

export interface ImportContext extends LoadContext {
  readonly warn: Warn;
}

/** The unchecked props that select pages of a file, and how the pages will be used. */
export interface PageChoice {
  readonly pages: unknown;
  readonly decrypt: unknown;
  readonly attachments: unknown;
  readonly asPictures: boolean;
  /** Whether the pages go into a file that opens without a password. */
  readonly intoOpenFile: boolean;
  /** Returns a copy of the document in which the pages meet a standard. It may throw `Pending`. */
  readonly conform?: (pages: PagesToConform) => PdfDocument;
}

export interface PagesToConform extends Pick<Excerpt, 'document' | 'attachments'> {
  readonly pageNumbers: readonly number[];
  readonly asPictures: boolean;
}

export class ImportedFile {
  readonly #document: PdfDocument;
  /**
   * A copy of the document with field appearances drawn in. It is unset if every field already has an
   * appearance.
   */
  readonly #withAppearances: OnDemand<PdfDocument> | undefined;

  private constructor(document: PdfDocument, withAppearances: OnDemand<PdfDocument> | undefined) {
    this.#document = document;
    this.#withAppearances = withAppearances;
  }

  static async open(
    bytes: Uint8Array,
    label: string,
    password: unknown,
    { assets, limits, warn }: ImportContext,
  ): Promise<ImportedFile> {
    const document = await parseDocument(bytes, label, password, limits);
    if (signedFields(document.store).length > 0) {
      const fix = 'To keep them valid, add the file as an <Attachment> too.';
      warn('signature-invalidated', `${label} is signed, and its signatures do not carry over. ${fix}`);
    }
    const withAppearances = new OnDemand(async () => {
      const copy = await parseDocument(bytes, label, password, limits);
      const { fillFields } = await import('../form/fill.js');
      await fillFields({}, { store: copy.store, assets, warn, fontFamily: [] });
      return copy;
    });
    return new ImportedFile(document, lacksAppearances(document.store) ? withAppearances : undefined);
  }

  /**
   * Returns the chosen pages. With `asPictures`, it throws `Pending` while missing field appearances are
   * being drawn.
   */
  select(choice: PageChoice): ImportedPage[] {
    if (choice.intoOpenFile && !checkSwitch('decrypt', choice.decrypt))
      refuseToUnlock(this.#document.store.source);
    const { asPictures, conform } = choice;
    const original = ((asPictures || conform) && this.#withAppearances?.get()) || this.#document;
    const { pages, store } = original;
    const attachments = checkSwitch('attachments', choice.attachments);
    const numbers = selectPageNumbers(
      (choice.pages ?? undefined) as PageSelection,
      pages.length,
      store.label,
    );
    const document =
      conform?.({ document: original, pageNumbers: numbers, asPictures, attachments }) ?? original;
    const excerpt = {
      document,
      attachments,
      isWhole: !choice.asPictures && coversDocument(document, numbers),
    };
    const geometryOf = geometryReader(document.store);
    return numbers.map((pageNumber) => {
      const dictionary = pageDictionary(document.store, document.pages[pageNumber - 1]);
      return new ImportedPage(excerpt, pageNumber - 1, dictionary, geometryOf(dictionary));
    });
  }
}

export function lacksAppearances(store: ObjectStore): boolean {
  const widgets = readFieldTree(store).flatMap((field) => field.widgets);
  const areStale = needsAppearances(store);
  return widgets.some((widget) => areStale || !store.dictionary(widget).AP);
}
