import { ByteBuffer } from './byte-buffer.js';
import type { PdfDictionary } from './objects.js';

/** One entry of a cross-reference section, with the three fields of ISO 32000-1, table 18. */
export type Row = readonly [type: number, place: number, generation: number];

/** The entries of consecutive objects, starting at the object number `first`. */
export interface Subsection {
  readonly first: number;
  readonly rows: Row[];
}

export const FREE = 0;
export const IN_FILE = 1;
export const IN_OBJECT_STREAM = 2;
export const LAST_GENERATION = 0xffff;
const PNG_UP_FILTER = 2;
const FIRST_CAPACITY = 64;

/** Records where each object is in the file, to be written as a table (ISO 32000-1, 7.5.4) or a stream (7.5.8). */
export class CrossReference {
  // The rows are kept in typed arrays, outside the JavaScript heap. V8 lets that heap grow to several times its live
  // size, so a long document would pay for each row several times.
  private types = new Uint8Array(FIRST_CAPACITY);
  /** By object number: the object's byte offset, or the number of the object stream that holds it. */
  private places = new Float64Array(FIRST_CAPACITY);
  /** By object number: the object's generation, or its index in the object stream that holds it. */
  private indexes = new Uint16Array(FIRST_CAPACITY);
  private count = 1;

  constructor() {
    this.indexes[0] = LAST_GENERATION;
  }

  get size(): number {
    return this.count;
  }

  /** Adds a free object, and returns its number. */
  allocate(): number {
    if (this.count === this.types.length) this.grow();
    return this.count++;
  }

  private grow(): void {
    const [types, places, indexes] = [this.types, this.places, this.indexes];
    this.types = new Uint8Array(types.length * 2);
    this.types.set(types);
    this.places = new Float64Array(types.length * 2);
    this.places.set(places);
    this.indexes = new Uint16Array(types.length * 2);
    this.indexes.set(indexes);
  }

  setOffset(objectNumber: number, offset: number): void {
    this.types[objectNumber] = IN_FILE;
    this.places[objectNumber] = offset;
  }

  setCompressed(objectNumber: number, streamNumber: number, index: number): void {
    this.types[objectNumber] = IN_OBJECT_STREAM;
    this.places[objectNumber] = streamNumber;
    this.indexes[objectNumber] = index;
  }

  toTable(): Uint8Array {
    const rows = Array.from(
      { length: this.count },
      (_, i): Row => [this.types[i], this.places[i], this.indexes[i]],
    );
    return encodeTable([{ first: 0, rows }]);
  }

  /**
   * Returns the entries and data of a cross-reference stream. With `predict`, each row is stored as its
   * difference from the row above, which deflates far better.
   */
  toStream(fileSize: number, predict: boolean): { entries: PdfDictionary; data: Uint8Array } {
    const placeBytes = Math.ceil(Math.log2(Math.max(fileSize, this.size) + 1) / 8);
    const columns = placeBytes + 3;
    const out = new ByteBuffer(this.size * (columns + 1));
    const above = new Uint8Array(columns);
    const row = new Uint8Array(columns);
    for (let i = 0; i < this.size; i++) {
      row[0] = this.types[i];
      for (let at = placeBytes, rest = this.places[i]; at > 0; at--, rest = Math.floor(rest / 256)) {
        row[at] = rest % 256;
      }
      row[columns - 2] = this.indexes[i] >> 8;
      row[columns - 1] = this.indexes[i];
      if (predict) out.byte(PNG_UP_FILTER);
      for (let at = 0; at < columns; at++) out.byte(row[at] - above[at]);
      if (predict) above.set(row);
    }
    const DecodeParms = predict ? { Predictor: 12, Columns: columns } : undefined;
    return { entries: { W: [1, placeBytes, 2], DecodeParms }, data: out.takePooled() };
  }
}

/** Encodes a cross-reference table (7.5.4), without its trailer. */
export function encodeTable(subsections: readonly Subsection[]): Uint8Array {
  const out = new ByteBuffer();
  out.ascii('xref\n');
  for (const { first, rows } of subsections) {
    out.ascii(`${first} ${rows.length}\n`);
    for (const [type, offset, generation] of rows) {
      const numbers = `${String(offset).padStart(10, '0')} ${String(generation).padStart(5, '0')}`;
      out.ascii(`${numbers} ${type === FREE ? 'f' : 'n'} \n`);
    }
  }
  return out.take();
}
