import { ByteBuffer } from './byte-buffer.js';
import type { PdfDictionary } from './objects.js';

const FREE = 0;
const IN_FILE = 1;
const IN_OBJECT_STREAM = 2;
const LAST_GENERATION = 0xffff;
const PNG_UP_FILTER = 2;

/** Where each object lies, to be written as a table (ISO 32000-1, 7.5.4) or as a stream (7.5.8). */
export class CrossReference {
  readonly #types: number[] = [FREE];
  /** A byte offset, or the number of an object stream. */
  readonly #places: number[] = [0];
  /** A generation, or an index in an object stream. */
  readonly #indexes: number[] = [LAST_GENERATION];

  get size(): number {
    return this.#types.length;
  }

  allocate(): number {
    this.#places.push(0);
    this.#indexes.push(0);
    return this.#types.push(FREE) - 1;
  }

  setOffset(objectNumber: number, offset: number): void {
    this.#types[objectNumber] = IN_FILE;
    this.#places[objectNumber] = offset;
  }

  setCompressed(objectNumber: number, streamNumber: number, index: number): void {
    this.#types[objectNumber] = IN_OBJECT_STREAM;
    this.#places[objectNumber] = streamNumber;
    this.#indexes[objectNumber] = index;
  }

  toTable(): Uint8Array {
    const out = new ByteBuffer(this.size * 20 + 32);
    out.ascii(`xref\n0 ${this.size}\n`);
    for (let i = 0; i < this.size; i++) {
      const offset = String(this.#places[i]).padStart(10, '0');
      const generation = String(this.#indexes[i]).padStart(5, '0');
      out.ascii(`${offset} ${generation} ${this.#types[i] === FREE ? 'f' : 'n'} \n`);
    }
    return out.take();
  }

  /** `predict` stores each row as its difference from the one above, which deflates far better. */
  toStream(fileSize: number, predict: boolean): { entries: PdfDictionary; data: Uint8Array } {
    const placeBytes = Math.ceil(Math.log2(Math.max(fileSize, this.size) + 1) / 8);
    const columns = placeBytes + 3;
    const out = new ByteBuffer(this.size * (columns + 1));
    const above = new Uint8Array(columns);
    const row = new Uint8Array(columns);
    for (let i = 0; i < this.size; i++) {
      row[0] = this.#types[i];
      for (let at = placeBytes, rest = this.#places[i]; at > 0; at--, rest = Math.floor(rest / 256)) {
        row[at] = rest % 256;
      }
      row[columns - 2] = this.#indexes[i] >> 8;
      row[columns - 1] = this.#indexes[i];
      if (predict) out.byte(PNG_UP_FILTER);
      for (let at = 0; at < columns; at++) out.byte(row[at] - above[at]);
      if (predict) above.set(row);
    }
    const DecodeParms = predict ? { Predictor: 12, Columns: columns } : undefined;
    return { entries: { W: [1, placeBytes, 2], DecodeParms }, data: out.take() };
  }
}
