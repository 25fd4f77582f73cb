import { LAST_GENERATION } from '../../pdf/cross-reference.js';
import { MAX_OBJECT_NUMBER } from './parser.js';

export type Entry =
  | { readonly kind: 'free' }
  | { readonly kind: 'plain'; readonly offset: number; readonly generation: number }
  | { readonly kind: 'packed'; readonly streamNumber: number; readonly index: number };

/**
 * An `Entry` as one number: positive for a plain object, negative for a packed one. A file may have millions of
 * entries, and an object for each would take ten times the memory.
 */
export type EntryCode = number;

export const FREE_CODE: EntryCode = 0;
const FREE: Entry = { kind: 'free' };
const GENERATIONS = LAST_GENERATION + 1;
const INDEXES = MAX_OBJECT_NUMBER + 1;
/** A table with more object numbers than this for each entry is sparse. */
const MAX_NUMBERS_PER_ENTRY = 8;

/** The code is exact for offsets of up to 128 GiB. */
export function plainCode(offset: number, generation: number): EntryCode {
  return 1 + offset * GENERATIONS + Math.min(generation, LAST_GENERATION);
}

export function packedCode(streamNumber: number, index: number): EntryCode {
  return -1 - streamNumber * INDEXES - Math.min(index, MAX_OBJECT_NUMBER);
}

function entryOf(code: EntryCode): Entry {
  if (code === FREE_CODE) return FREE;
  const fields = Math.abs(code) - 1;
  if (code > 0) {
    const offset = Math.floor(fields / GENERATIONS);
    return { kind: 'plain', offset, generation: fields - offset * GENERATIONS };
  }
  const streamNumber = Math.floor(fields / INDEXES);
  return { kind: 'packed', streamNumber, index: fields - streamNumber * INDEXES };
}

/** Where each object of a file is stored, by object number. */
export class ObjectTable {
  /** Unused numbers are holes, which take no memory if there are many. */
  readonly #codes: (EntryCode | undefined)[] = [];
  #size = 0;

  /** How many objects have an entry. */
  get size(): number {
    return this.#size;
  }

  /** One more than the highest object number. */
  get end(): number {
    return this.#codes.length;
  }

  has(objectNumber: number): boolean {
    return this.#codes[objectNumber] !== undefined;
  }

  get(objectNumber: number): Entry | undefined {
    const code = this.#codes[objectNumber];
    return typeof code === 'number' ? entryOf(code) : undefined;
  }

  set(objectNumber: number, code: EntryCode): void {
    if (!this.has(objectNumber)) this.#size++;
    this.#codes[objectNumber] = code;
  }

  /** Returns the numbers of the objects, in ascending order. */
  keys(): number[] {
    return Object.keys(this.#codes).map(Number);
  }

  forEach(visit: (entry: Entry, objectNumber: number) => void): void {
    const codes = this.#codes;
    const visitCode = (code: EntryCode | undefined, objectNumber: number): void =>
      visit(entryOf(code as EntryCode), objectNumber);
    // An array's `forEach` looks at every hole, and a short file may number its objects up to eight million.
    if (this.end <= MAX_NUMBERS_PER_ENTRY * this.#size) codes.forEach(visitCode);
    else for (const objectNumber of this.keys()) visitCode(codes[objectNumber], objectNumber);
  }
}
