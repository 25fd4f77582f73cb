import { DeferredStream, withDictionary } from '../../pdf/deferred-stream.js';
import { markRecurring } from '../../pdf/deflate.js';
import { emptyDictionary, isDictionary, keepDigits, mapEntries } from '../../pdf/inspect.js';
import {
  type IndirectObject,
  type PdfDictionary,
  PdfName,
  type PdfObject,
  PdfRef,
  PdfStream,
} from '../../pdf/objects.js';
import type { ObjectStore } from '../object-store.js';
import { mayExceedLimit, pageContent, usedResources } from './resources.js';

/** Moves a file's objects to where its pages are going: into another file, or back into the same file. */
export interface Carrier {
  /** Returns `dictionary` as it must be written in the target file, copying the objects that it refers to. */
  copyEntries(dictionary: PdfDictionary): PdfDictionary;
  /**
   * Returns a reference for an object that the caller builds from `original`. Each call returns a different
   * reference.
   */
  refFor(original: PdfObject | undefined): PdfRef;
  write(object: IndirectObject, ref: PdfRef): void;
  /** Returns what a destination must name in place of a structure element. Unset, destinations name only pages. */
  elementFor: ((element: PdfObject) => PdfObject | undefined) | undefined;
}

/** The part of a `PdfWriter` that takes the copies. */
export interface CopyTarget {
  allocate(): PdfRef;
  write(object: IndirectObject, ref: PdfRef): void;
  writeStreamAsIs(stream: PdfStream, ref: PdfRef): void;
}

/**
 * How much an `ObjectCopier` copies:
 * - `all`: everything that is referred to.
 * - `used`: like `all`, but only the resources that the content names, and no private data of editors.
 * - `page parts`: like `used`, but references to other pages, annotations, fields and tags become null.
 */
export type CopyScope = 'all' | 'used' | 'page parts';

const DOCUMENT_TYPES = new Set([
  'Catalog',
  'Pages',
  'Page',
  'StructTreeRoot',
  'StructElem',
  'Annot',
  'Thread',
]);
const STRUCTURE_KEYS = new Set(['StructParent', 'StructParents']);
/**
 * When a whole file is copied, its unencoded streams are passed through up to this share of its size. Many
 * producers leave a few short ones, which take long to deflate for the little that is saved.
 */
const UNENCODED_SHARE = 0.1;

/** Copies objects into another file, each once. Encoded streams are passed through without being decoded. */
export class ObjectCopier implements Carrier {
  readonly store: ObjectStore;
  /** The reference of each copy, by the object number of its original. */
  readonly copies: Map<number, PdfRef> = new Map();
  readonly #writer: CopyTarget;
  readonly #scope: CopyScope;
  /**
   * The objects still to copy. A work list replaces recursion, because references can form chains as long as
   * the file.
   */
  readonly #waiting: { object: IndirectObject; ref: PdfRef }[] = [];
  /** The copies of resource dictionaries that are direct objects, which any number of pages may inherit. */
  readonly #directResources = new Map<PdfDictionary, PdfRef>();
  #unencodedBytes = 0;
  /**
   * Whether every page of the file is copied. No resource can then reveal a page that stays behind, so content
   * streams need not be inflated to find the ones in use.
   */
  takesAllPages = false;
  /** How many bytes of unencoded streams are passed through, unless `takesAllPages` is set. */
  spareBytes = 0;
  /** Is called once, with the first resources that are trimmed, before they are copied. */
  onFirstResources: ((resources: PdfDictionary) => void) | undefined;
  /** Is called with each stream before it is copied. */
  onStream: ((stream: PdfStream) => void) | undefined;
  /**
   * Maps a `StructParent` or `StructParents` key to its new number, in the scope `page parts`. If unset,
   * these entries are dropped.
   */
  structureKeyFor: ((key: number) => number | undefined) | undefined;
  elementFor: Carrier['elementFor'];

  constructor(store: ObjectStore, writer: CopyTarget, scope: CopyScope) {
    this.store = store;
    this.#writer = writer;
    this.#scope = scope;
  }

  copy(value: PdfObject): PdfObject {
    const copy = this.#convert(value);
    this.#copyWaiting();
    return copy;
  }

  /** Copies the value of a dictionary's entry `key`. Returns `undefined` if the copy is to have no such entry. */
  copyEntry(value: PdfObject | undefined, key: string): PdfObject | undefined {
    if (value === undefined) return undefined;
    const copy = this.#convertEntry(value, key);
    this.#copyWaiting();
    return copy;
  }

  copyEntries(dictionary: PdfDictionary): PdfDictionary {
    return this.copy(dictionary) as PdfDictionary;
  }

  refFor(original: PdfObject | undefined): PdfRef {
    const ref = this.#writer.allocate();
    if (original instanceof PdfRef) this.alias(original, ref);
    return ref;
  }

  /** Makes references to `original` lead to `ref` in the new file, unless `original` already has a copy. */
  alias(original: PdfRef, ref: PdfRef): void {
    if (!this.hasCopied(original)) this.copies.set(original.objectNumber, ref);
  }

  hasCopied(original: PdfObject): boolean {
    return original instanceof PdfRef && this.copies.has(original.objectNumber);
  }

  /** Returns the resources to copy with `content`, which belongs to the page, form or font `holder`. */
  resourcesFor({ Resources }: PdfDictionary, content: readonly PdfStream[]): PdfObject {
    const { store } = this;
    // Content that might exceed the limit is inflated in any case, so that it is refused here and not passed on.
    if (!this.takesAllPages || mayExceedLimit(store, content))
      return usedResources(store, Resources, content);
    return Resources && isDictionary(store.resolve(Resources)) ? Resources : {};
  }

  write(object: IndirectObject, ref: PdfRef): void {
    this.#writer.write(object, ref);
  }

  #copyWaiting(): void {
    for (let next = this.#waiting.pop(); next; next = this.#waiting.pop()) {
      const { object, ref } = next;
      if (object instanceof PdfStream) this.#writeStream(this.#convertStream(object), ref);
      else this.write(this.#convert(object), ref);
    }
  }

  #convert(value: PdfObject): PdfObject {
    if (typeof value === 'number') return keepDigits(value);
    if (value instanceof PdfRef) return this.#follow(value);
    if (value instanceof PdfName) return value;
    if (Array.isArray(value)) return value.map(this.#convertItem);
    if (!isDictionary(value)) return value;
    const content = this.#scope === 'all' ? undefined : this.#contentOf(value);
    return mapEntries(content ? this.#trimmed(value, content) : value, this.#convertEntry);
  }

  /** The long arrays are the widths of fonts, whose whole numbers stay as they are. */
  readonly #convertItem = (item: PdfObject): PdfObject =>
    typeof item === 'number' && item === (item | 0) ? item : this.#convert(item);

  /** Returns the content streams of a page or a Type 3 font, which decide what it uses of its resources. */
  #contentOf(holder: PdfDictionary): PdfStream[] | undefined {
    const { store } = this;
    if (holder.Type && store.name(holder.Type) === 'Page') return pageContent(store, holder);
    if (!holder.CharProcs || !holder.Resources) return undefined;
    return Object.values(store.dictionary(holder.CharProcs)).flatMap((glyph) => store.stream(glyph) ?? []);
  }

  readonly #convertEntry = (value: PdfObject, key: string): PdfObject | undefined => {
    // `PieceInfo` is an editor's private data, which can hold the whole source document.
    if (this.#scope !== 'all' && key === 'PieceInfo') return undefined;
    if (this.#scope === 'page parts' && STRUCTURE_KEYS.has(key))
      return this.structureKeyFor?.(this.store.number(value) ?? -1);
    if (key === 'Resources' && this.takesAllPages && isDictionary(value)) return this.#shareResources(value);
    return this.#convert(value) ?? undefined;
  };

  #shareResources(resources: PdfDictionary): PdfRef {
    const known = this.#directResources.get(resources);
    if (known) return known;
    const ref = this.#writer.allocate();
    this.#directResources.set(resources, ref);
    this.#waiting.push({ object: resources, ref });
    return ref;
  }

  #writeStream(stream: PdfStream, ref: PdfRef): void {
    if (stream.dictionary.Filter || stream instanceof DeferredStream) return this.write(stream, ref);
    const { data } = stream;
    const allowance = this.takesAllPages ? this.store.source.body.length * UNENCODED_SHARE : this.spareBytes;
    if (this.#unencodedBytes + data.length <= allowance) {
      this.#unencodedBytes += data.length;
      return this.#writer.writeStreamAsIs(stream, ref);
    }
    // Each part of a split file gets the same fonts, whose unencoded streams are then deflated only once.
    if (this.#scope === 'page parts') markRecurring(data);
    this.write(stream, ref);
  }

  #convertStream(stream: PdfStream): PdfStream {
    this.onStream?.(stream);
    const { dictionary } = stream;
    const { Resources } = dictionary;
    const { XObject, Pattern, Properties } = this.store.dictionary(Resources);
    const mayShare = Resources instanceof PdfRef || (XObject ?? Pattern ?? Properties) !== undefined;
    const entries = this.#scope !== 'all' && mayShare ? this.#trimmed(dictionary, [stream]) : dictionary;
    const isFilterPlain = dictionary.Filter instanceof PdfName && dictionary.Filter.value !== 'Crypt';
    const filtered = isFilterPlain
      ? entries
      : Object.assign(emptyDictionary(), entries, this.#filtersOf(dictionary));
    return withDictionary(stream, mapEntries(filtered, this.#convertStreamEntry));
  }

  readonly #convertStreamEntry = (value: PdfObject, key: string): PdfObject | undefined =>
    key === 'Length' ? undefined : this.#convertEntry(value, key);

  /**
   * Returns a stream's filter entries without a `Crypt` filter, which belongs to the encryption of the old
   * file.
   */
  #filtersOf({ Filter, DecodeParms }: PdfDictionary): PdfDictionary {
    const { store } = this;
    const filters = store.list(Filter);
    const skipped = store.name(filters[0]) === 'Crypt' ? 1 : 0;
    // The writer deflates a stream with no filter, so leftover `DecodeParms` would wrongly apply to that.
    if (filters.length === skipped) return { Filter: undefined, DecodeParms: undefined };
    if (skipped === 0) return { Filter, DecodeParms };
    const parameters = store.list(DecodeParms).slice(1);
    return { Filter: filters.slice(1), DecodeParms: parameters.length > 0 ? parameters : undefined };
  }

  #trimmed(holder: PdfDictionary, content: readonly PdfStream[]): PdfDictionary {
    const Resources = this.resourcesFor(holder, content);
    this.onFirstResources?.(this.store.dictionary(Resources));
    this.onFirstResources = undefined;
    return Resources === holder.Resources ? holder : Object.assign(emptyDictionary(), holder, { Resources });
  }

  #follow(original: PdfRef): PdfObject {
    const known = this.copies.get(original.objectNumber);
    if (known) return known;
    const object = this.store.resolve(original);
    if (object === undefined || (this.#scope === 'page parts' && this.#belongsToDocument(object)))
      return null;
    const ref = this.refFor(original);
    this.#waiting.push({ object, ref });
    return ref;
  }

  #belongsToDocument(object: IndirectObject): boolean {
    if (!isDictionary(object)) return false;
    const isAnnotation = object.Rect !== undefined && object.Subtype !== undefined;
    const isField =
      object.FT !== undefined || (object.T !== undefined && (object.Kids ?? object.Parent) !== undefined);
    return isAnnotation || isField || DOCUMENT_TYPES.has(this.store.name(object.Type) ?? '');
  }
}
