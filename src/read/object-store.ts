import type { Limits } from '../limits.js';
import { emptyDictionary, isDictionary } from '../pdf/inspect.js';
import {
  type IndirectObject,
  type PdfDictionary,
  PdfName,
  type PdfObject,
  PdfRef,
  PdfStream,
} from '../pdf/objects.js';
import { decodeText } from '../pdf/text-string.js';
import { PdfWriter } from '../pdf/writer.js';
import { damaged } from './problems.js';
import { decodeStream } from './syntax/decode-stream.js';
import type { SourceFile } from './syntax/source-file.js';

/** The value of a dictionary entry or an array item, which is `undefined` if the file omits it. */
export type Value = IndirectObject | undefined;

const MAX_INDIRECTIONS = 16;
const NO_ENTRIES: PdfDictionary = Object.freeze(emptyDictionary());
const NO_ITEMS: readonly PdfObject[] = [];

/**
 * The objects of a file, with the edits made so far. An edit replaces an object and never mutates it. The
 * typed getters follow references, and return an empty value or `undefined` for an object of another type.
 */
export class ObjectStore {
  readonly source: SourceFile;
  readonly label: string;
  readonly limits: Limits;
  /** The objects that edits have added or replaced, by object number. A deleted object is `null`. */
  readonly changes = new Map<number, IndirectObject>();
  trailer: PdfDictionary;
  /** One more than the highest object number. */
  size = 1;
  readonly #derived = new Map<unknown, unknown>();
  #writer: PdfWriter | undefined;

  constructor(source: SourceFile) {
    this.source = source;
    this.label = source.label;
    this.limits = source.limits;
    this.trailer = source.index.trailer;
    this.size = Math.max(this.size, source.index.entries.end);
    const { Size } = this.trailer;
    if (typeof Size === 'number' && Size < 2 ** 23) this.size = Math.max(this.size, Math.ceil(Size));
  }

  /** A writer that adds its objects to this store, so that code for writing new files can also edit this one. */
  get writer(): PdfWriter {
    this.#writer ??= new StoreWriter(this);
    return this.#writer;
  }

  get catalogRef(): PdfRef {
    return this.trailer.Root as PdfRef;
  }

  get catalog(): PdfDictionary {
    return this.dictionary(this.catalogRef);
  }

  /** The PDF version: the header's, unless the catalog names a later one (ISO 32000-1, 7.7.2). */
  get version(): string {
    const stated = this.name(this.catalog.Version) ?? '';
    return /^\d\.\d$/.test(stated) && stated > this.source.version ? stated : this.source.version;
  }

  get isRepaired(): boolean {
    return this.source.index.lastSection === undefined;
  }

  /** Returns a copy of the store with the edits so far. Later edits to either store do not affect the other. */
  fork(): ObjectStore {
    const copy = new ObjectStore(this.source);
    for (const [objectNumber, object] of this.changes) copy.changes.set(objectNumber, object);
    copy.trailer = this.trailer;
    copy.size = this.size;
    return copy;
  }

  get(objectNumber: number): IndirectObject {
    const changed = this.changes.get(objectNumber);
    return changed === undefined ? this.source.get(objectNumber) : changed;
  }

  set(ref: PdfRef, object: IndirectObject): void {
    this.changes.set(ref.objectNumber, object);
    if (this.#derived.size > 0) this.#derived.clear();
  }

  /** Undoes the edits that were made since `changes` was copied. */
  revertTo(changes: ReadonlyMap<number, IndirectObject>): void {
    this.changes.clear();
    for (const [objectNumber, object] of changes) this.changes.set(objectNumber, object);
    this.#derived.clear();
  }

  /**
   * Caches the result of `derive` under `key` until the next edit, so that per-page work does not rescan the
   * file.
   */
  remember<T>(key: unknown, derive: () => T): T {
    if (!this.#derived.has(key)) this.#derived.set(key, derive());
    return this.#derived.get(key) as T;
  }

  /** Sets entries of the dictionary at `ref`. An entry whose value is `undefined` is removed. */
  update(ref: PdfRef, entries: PdfDictionary): void {
    this.set(ref, { ...this.dictionary(ref), ...entries });
  }

  /** Sets entries of the dictionary that the catalog holds under `key`, directly or by reference. */
  updateInCatalog(key: string, entries: PdfDictionary): void {
    const held = this.catalog[key];
    if (held instanceof PdfRef) this.update(held, entries);
    else this.update(this.catalogRef, { [key]: { ...this.dictionary(held), ...entries } });
  }

  resolve(value: Value): Value {
    if (!(value instanceof PdfRef)) return value ?? undefined;
    let object: Value = value;
    for (let step = 0; object instanceof PdfRef; step++) {
      object = step < MAX_INDIRECTIONS ? this.get(object.objectNumber) : null;
    }
    return object ?? undefined;
  }

  /**
   * Like `resolve`, for a walk over all pages: a file on disk does not keep the object, so that the walk does not fill
   * the memory. Such an object cannot be told apart from others by its identity.
   */
  peek(value: Value): Value {
    if (this.source.bytes || !(value instanceof PdfRef) || this.changes.has(value.objectNumber))
      return this.resolve(value);
    return this.resolve(this.source.get(value.objectNumber, false));
  }

  /** Returns the value as a dictionary: a stream's own dictionary, or an empty one for any other type. */
  dictionary(value: Value): PdfDictionary {
    const object = this.resolve(value);
    if (object === undefined) return NO_ENTRIES;
    if (object instanceof PdfStream) return object.dictionary;
    return isDictionary(object) ? object : NO_ENTRIES;
  }

  array(value: Value): readonly PdfObject[] {
    const object = this.resolve(value);
    return Array.isArray(object) ? object : NO_ITEMS;
  }

  /** Returns the items of an entry that may be either a single value or an array of values. */
  list(value: PdfObject | undefined): readonly PdfObject[] {
    const object = this.resolve(value);
    if (object === undefined) return NO_ITEMS;
    return Array.isArray(object) ? object : [value as PdfObject];
  }

  /** Returns the items of an array, without the references to objects that have been deleted. */
  remaining(value: Value): PdfObject[] {
    return this.array(value).filter((item) => this.resolve(item));
  }

  number(value: Value): number | undefined {
    const object = this.resolve(value);
    return typeof object === 'number' ? object : undefined;
  }

  numbers(value: Value): number[] {
    return this.array(value).map((item) => this.number(item) ?? 0);
  }

  name(value: Value): string | undefined {
    const object = this.resolve(value);
    return object instanceof PdfName ? object.value : undefined;
  }

  text(value: Value): string | undefined {
    const object = this.resolve(value);
    if (object instanceof Uint8Array) return decodeText(object);
    return typeof object === 'string' ? object : undefined;
  }

  stream(value: Value): PdfStream | undefined {
    const object = this.resolve(value);
    return object instanceof PdfStream ? object : undefined;
  }

  /** Returns a stream's decoded data. Throws if a filter fails, or is an image filter such as `DCTDecode`. */
  decode(stream: PdfStream): Uint8Array {
    const { data, remainingFilter } = decodeStream(stream, this);
    if (remainingFilter) throw damaged(this.label, `a stream cannot be decoded with ${remainingFilter}`);
    return data;
  }
}

class StoreWriter extends PdfWriter {
  readonly #store: ObjectStore;

  constructor(store: ObjectStore) {
    super();
    this.#store = store;
  }

  override allocate(): PdfRef {
    return new PdfRef(this.#store.size++);
  }

  override write(object: IndirectObject, ref: PdfRef = this.allocate()): PdfRef {
    this.#store.set(ref, object);
    return ref;
  }

  override writeStream(dictionary: PdfDictionary, data: Uint8Array, ref?: PdfRef): PdfRef {
    return this.write(new PdfStream(dictionary, data), ref);
  }
}
