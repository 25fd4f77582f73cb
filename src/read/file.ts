// This folder opens existing PDFs: `syntax` parses objects on first use, and an `ObjectStore` lays edits over them
// without changing the source. `edit` and `form` make the edits and save them, `transfer` copies pages with their
// links, fields and tags, `import` brings pages into a render, and `pdfium` extracts text and images.
import type { AssetLoader } from '../assets/loader.js';
import { PlatenError } from '../errors.js';
import {
  type IndirectObject,
  type PdfDictionary,
  type PdfObject,
  type PdfRef,
  PdfStream,
} from '../pdf/objects.js';
import type { Warn } from '../warnings.js';
import { type PdfAttachment, readAttachments } from './attachments.js';
import { closeStore } from './closing.js';
import { describeTarget, type Destination, destinationArray, Targets } from './destinations.js';
import type { PdfDocument } from './document.js';
import { attach, detach, type NewAttachment } from './edit/attach.js';
import { type Edit, saveDocument, type SaveOptions } from './edit/save.js';
import { selectPages, setNamedDestinations } from './edit/select-pages.js';
import { toStructureDestination } from './edit/structure-destinations.js';
import { type PdfField, readFields } from './form/fields.js';
import type { FieldValue } from './form/values.js';
import { type PdfInfo, readInfo, readXmp, setInfo, setXmp } from './info.js';
import { type OutlineEntry, type OutlineNode, readOutline, setOutline } from './outline.js';
import { PdfPage } from './page.js';
import { checkPageNumber, type PageSelection, selectPageNumbers } from './page-selection.js';
import { geometryOfNode, toRotation } from './page-tree.js';
import { checkObject, checkOptions, invalidOption } from './problems.js';
import { PROTECTION_OPTIONS } from './protection.js';
import type { PdfSignature } from './sign/check.js';
import { Signatures } from './signatures.js';

/** How a form is filled. */
export interface FillOptions {
  /** Makes all the fields part of their pages, so that they can no longer be changed. */
  flatten?: boolean;
  /** Families from `Font.register` to set the values in, before the standard fonts and DejaVu Sans. */
  fontFamily?: string | readonly string[];
}

const SAVE_OPTIONS = ['incremental', 'dropSignatures', 'attachments', 'sign', ...PROTECTION_OPTIONS];

/** An open PDF. Edits change it in memory, and page numbers always mean its present state. */
export class PdfFile {
  #open: PdfDocument | undefined;
  /** The kinds of edit made so far, which decide whether the file's signatures can be kept. */
  readonly #edits = new Set<Edit>();
  readonly #assets: AssetLoader;
  readonly #warn: Warn;

  /** @internal */
  constructor(document: PdfDocument, assets: AssetLoader, warn: Warn) {
    this.#open = document;
    this.#assets = assets;
    this.#warn = warn;
  }

  /** @internal */
  get document(): PdfDocument {
    if (this.#open) return this.#open;
    throw new PlatenError('file-closed', 'The PDF is used after close(). Open it again.');
  }

  get pageCount(): number {
    return this.document.pages.length;
  }

  /** The PDF version, such as `'1.7'`. */
  get version(): string {
    return this.document.store.version;
  }

  get isEncrypted(): boolean {
    return this.document.store.source.security !== undefined;
  }

  /** Whether the cross-reference table was damaged, and has been rebuilt. */
  get isRepaired(): boolean {
    return this.document.store.isRepaired;
  }

  get info(): PdfInfo {
    return readInfo(this.document.store);
  }

  /** The XMP metadata as XML, if the file has any. */
  get xmp(): string | undefined {
    return readXmp(this.document.store);
  }

  /** The bookmarks. */
  get outline(): OutlineNode[] {
    return readOutline(this.document);
  }

  /** The places that links can name, as in `report.pdf#prices`. */
  get destinations(): Record<string, Destination> {
    const targets = Targets.of(this.document);
    const entries = [...targets.named].flatMap(([key, value]) => {
      const target = targets.find(value);
      return target ? [[key, describeTarget(this.document, target)] as const] : [];
    });
    return Object.fromEntries(entries);
  }

  get fields(): PdfField[] {
    return readFields(this.document);
  }

  get attachments(): PdfAttachment[] {
    return readAttachments(this.document);
  }

  /** The file's trailer, whose `Root` leads to the catalog and from there to every object. */
  get trailer(): PdfDictionary {
    const { Root, Info, ID, Encrypt } = this.document.store.trailer;
    return { Size: this.document.store.size, Root, Info, ID, Encrypt };
  }

  /** An object by its number, decrypted, with its strings as bytes. `null` if there is none. Do not change it. */
  getObject(object: number | PdfRef): IndirectObject {
    const { store } = this.document;
    const objectNumber = typeof object === 'number' ? object : object?.objectNumber;
    const found = store.get(objectNumber);
    // The data of a stream that a stamp has added shares its `ArrayBuffer` with other renders, so it is copied.
    const isAdded = found instanceof PdfStream && store.changes.has(objectNumber);
    return isAdded ? new PdfStream(found.dictionary, new Uint8Array(found.data)) : found;
  }

  /** The data of a stream from `getObject`, with its filters undone. Not for JPEG, JBIG2 or fax data. */
  decodeStream(stream: PdfStream): Uint8Array {
    if (!(stream instanceof PdfStream)) throw invalidOption('decodeStream takes a stream from getObject.');
    return this.document.store.decode(stream).slice();
  }

  page(pageNumber: number): PdfPage {
    const { pages, store } = this.document;
    return new PdfPage(() => this.document, checkPageNumber(pageNumber, pages.length, store.label));
  }

  /** Keeps these pages, in this order. The bookmarks, links and fields that still apply stay with them. */
  selectPages(pages: PageSelection): void {
    const numbers = this.#numbersOf(pages);
    if (numbers.length === 0) throw invalidOption('That would leave no pages. Keep at least one.');
    const { document, pageCount } = this;
    if (numbers.length === pageCount && numbers.every((pageNumber, index) => pageNumber === index + 1))
      return;
    const hasLostPages = document.hasLostPages || new Set(numbers).size < pageCount;
    this.#open = { ...selectPages(document, numbers), hasLostPages };
    this.#edits.add('Removing or moving pages');
  }

  deletePages(pages: PageSelection): void {
    const deleted = new Set(this.#numbersOf(pages));
    this.selectPages(this.#numbersOf(undefined).filter((pageNumber) => !deleted.has(pageNumber)));
  }

  /** Turns pages clockwise from how they show now, by a multiple of 90 degrees. */
  rotatePages(pages: PageSelection, degrees: number): void {
    if (typeof degrees !== 'number' || degrees % 90 !== 0) {
      throw invalidOption(`Pages cannot be rotated by ${degrees} degrees. Give a multiple of 90.`);
    }
    const { store, pages: nodes } = this.document;
    for (const pageNumber of new Set(this.#numbersOf(pages))) {
      const node = nodes[pageNumber - 1];
      const { rotation } = geometryOfNode(store, node);
      store.update(node.ref, { Rotate: toRotation(rotation + degrees) });
      if (degrees % 360 !== 0) this.#edits.add('Rotating pages');
    }
  }

  /** Changes the entries that are given, in the XMP metadata too. One that is `undefined` is removed. */
  setInfo(info: PdfInfo): void {
    checkObject(info, 'setInfo');
    setInfo(this.document.store, info);
    this.#edits.add('Changing the metadata');
  }

  /** Replaces the XMP metadata, or removes it. */
  setXmp(xml: string | undefined): void {
    setXmp(this.document.store, xml);
    this.#edits.add('Changing the metadata');
  }

  /** Replaces all the bookmarks. */
  setOutline(entries: readonly OutlineEntry[]): void {
    setOutline(this.document, entries);
    this.#edits.add('Changing the bookmarks');
  }

  /** Adds or moves named destinations. One that is `undefined` is removed, and those not given stay. */
  setDestinations(destinations: Readonly<Record<string, Destination | undefined>>): void {
    checkObject(destinations, 'setDestinations');
    const { document } = this;
    const { store } = document;
    const named = new Map(Targets.of(document).named);
    for (const [key, place] of Object.entries(destinations)) {
      const onPage = place ? destinationArray(document, place) : undefined;
      named.set(key, onPage && (toStructureDestination(store, onPage) ?? onPage));
    }
    const entries = [...named].filter((entry): entry is [string, PdfObject] => entry[1] !== undefined);
    setNamedDestinations(store, entries);
    this.#edits.add('Changing the destinations');
    // Links that give their destination as a name object look it up in the catalog's `Dests` dictionary (PDF
    // 1.1).
    if (store.catalog.Dests) store.update(store.catalogRef, { Dests: Object.fromEntries(entries) });
  }

  /** Attaches a file to the document as a whole. */
  attach(attachment: NewAttachment): void {
    attach(this.document, attachment, this.#warn);
    this.#edits.add('Adding attachments');
  }

  /** Removes the attachments of this name, whether they belong to the document or to a page. */
  detach(name: string): void {
    detach(this.document, name);
    this.#edits.add('Removing attachments');
  }

  /** Sets the values of form fields by name. If one is invalid, none is set. */
  async fill(values: Readonly<Record<string, FieldValue>>, options: FillOptions = {}): Promise<void> {
    checkOptions(options, 'fill', ['flatten', 'fontFamily']);
    const { flatten, fontFamily = [] } = options;
    const { fillFields, flattenFields } = await import('./form/fill.js');
    const { store } = this.document;
    await fillFields(values, {
      store,
      assets: this.#assets,
      warn: this.#warn,
      fontFamily: [fontFamily].flat(),
    });
    this.#edits.add('Filling fields');
    if (!flatten) return;
    flattenFields(this.document);
    this.#edits.add('Flattening');
  }

  /** The bytes of the file with its edits. It stays open, and its source is never written to. */
  async save(options: SaveOptions = {}): Promise<Uint8Array> {
    checkOptions(options, 'save', SAVE_OPTIONS);
    return saveDocument(this.document, this.#edits, options, { assets: this.#assets, warn: this.#warn });
  }

  /**
   * Checks the signatures that the file had when it was opened, oldest first. It tells whether the signed bytes
   * are unchanged, and does not judge whether a signer can be trusted.
   */
  async signatures(): Promise<PdfSignature[]> {
    const { store } = this.document;
    if (!Signatures.of(store).exist) return [];
    const { checkSignatures } = await import('./sign/check.js');
    return checkSignatures(store.source, this.#warn);
  }

  /** @internal Records an edit that was made straight in the store, so that `save` can judge it. */
  noteEdit(edit: Edit): void {
    this.#edits.add(edit);
  }

  /** Releases the file's memory. No file handle is held, so a file that is never closed leaks nothing. */
  async close(): Promise<void> {
    if (this.#open) closeStore(this.#open.store);
    this.#open = undefined;
  }

  #numbersOf(pages: PageSelection | undefined): number[] {
    return selectPageNumbers(pages, this.pageCount, this.document.store.label);
  }
}
