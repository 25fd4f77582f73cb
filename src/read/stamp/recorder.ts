import { isDictionary } from '../../pdf/inspect.js';
import { type IndirectObject, type PdfDictionary, PdfRef, PdfStream } from '../../pdf/objects.js';
import { PdfWriter, type Trailer, type WriterOptions } from '../../pdf/writer.js';
import type { ObjectStore } from '../object-store.js';

/**
 * A writer that keeps the objects of a render, under numbers that it reserves in an open file. They can thus enter
 * that file as they are, with nothing serialized, parsed or renumbered.
 */
export class Recorder extends PdfWriter {
  /** The objects by number. A sheet is recorded under the number of the page that it stamps. */
  readonly objects = new Map<number, IndirectObject>();
  /** The catalog of the render, once that has finished. */
  catalog: PdfDictionary = {};
  readonly #store: ObjectStore;
  readonly #inspect: WriterOptions['inspect'];
  readonly #formerSize: number;
  #reserved = 0;

  constructor(store: ObjectStore, options: WriterOptions) {
    const { version, inspect } = options;
    super({ version, compress: false });
    this.#store = store;
    this.#inspect = inspect;
    this.#formerSize = store.size;
  }

  get refs(): PdfRef[] {
    return Array.from(this.objects.keys(), (objectNumber) => new PdfRef(objectNumber));
  }

  override allocate(): PdfRef {
    this.#reserved++;
    return new PdfRef(this.#store.size++);
  }

  override write(object: IndirectObject, ref: PdfRef = this.allocate()): PdfRef {
    this.objects.set(ref.objectNumber, this.#inspected(object));
    return ref;
  }

  override writeStream(dictionary: PdfDictionary, data: Uint8Array, ref?: PdfRef): PdfRef {
    return this.write(new PdfStream(dictionary, data), ref);
  }

  override writeStreamAsIs(stream: PdfStream, ref: PdfRef): void {
    this.write(stream, ref);
  }

  override async finish({ Root }: Trailer): Promise<Uint8Array> {
    this.catalog = this.objects.get(Root.objectNumber) as PdfDictionary;
    return new Uint8Array();
  }

  #inspected(object: IndirectObject): IndirectObject {
    if (!(object instanceof PdfStream)) return this.#inspect?.(object) ?? object;
    const replaced = this.#inspect?.(object.dictionary, object.data);
    return replaced ? new PdfStream(replaced as PdfDictionary, object.data) : object;
  }

  /** Gives the reserved numbers back, unless another edit has taken numbers after them. */
  discard(): void {
    if (this.#store.size === this.#formerSize + this.#reserved) this.#store.size = this.#formerSize;
    this.#reserved = 0;
  }

  /**
   * Puts the recorded objects into the file, and calls `edit` to link them in. Those that stay unused, such as the
   * render's own page tree, are removed again. If `edit` throws, the file is as it was.
   */
  commit(edit: () => void): void {
    const store = this.#store;
    const before = new Map(store.changes);
    const { size } = store;
    try {
      for (const [objectNumber, object] of this.objects) store.set(new PdfRef(objectNumber), object);
      edit();
    } catch (error) {
      store.revertTo(before);
      store.size = size;
      throw error;
    }
    const unused = new Set(this.objects.keys());
    const waiting: (IndirectObject | undefined)[] = [];
    for (const [objectNumber, object] of store.changes)
      if (!unused.has(objectNumber) && before.get(objectNumber) !== object) waiting.push(object);
    while (waiting.length > 0) {
      const value = waiting.pop();
      if (value instanceof PdfRef) {
        if (unused.delete(value.objectNumber)) waiting.push(store.get(value.objectNumber));
      } else if (value instanceof PdfStream) {
        waiting.push(value.dictionary);
      } else if (Array.isArray(value) || isDictionary(value)) {
        for (const item of Object.values(value)) if (typeof item === 'object') waiting.push(item);
      }
    }
    for (const objectNumber of unused) store.changes.delete(objectNumber);
  }
}
