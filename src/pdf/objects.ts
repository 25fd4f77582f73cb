/** A name object (ISO 32000-1, 7.3.5). */
export class PdfName {
  readonly value: string;

  constructor(value: string) {
    this.value = value;
  }
}

/** A reference to an indirect object (7.3.10). */
export class PdfRef {
  readonly objectNumber: number;
  /** Above 0 only in a file that has been updated. */
  readonly generation: number;

  constructor(objectNumber: number, generation = 0) {
    this.objectNumber = objectNumber;
    this.generation = generation;
  }
}

/** A number that is written with all its digits. A plain number is rounded to five decimal places. */
export class PdfExactNumber {
  readonly exact: number;

  constructor(value: number) {
    this.exact = value;
  }
}

/** A dictionary (7.3.7). Entries whose value is `undefined` are left out. */
export interface PdfDictionary {
  readonly [key: string]: PdfObject | undefined;
}

/**
 * A direct object. A JavaScript string is always a text string (7.9.2.2), so users' text cannot
 * turn into syntax; a `Uint8Array` is a byte string, and a `Date` a date string (7.9.4).
 */
export type PdfObject =
  | null
  | boolean
  | number
  | string
  | Uint8Array
  | Date
  | PdfName
  | PdfRef
  | PdfExactNumber
  | readonly PdfObject[]
  | PdfDictionary;

/** A stream (7.3.8). `data` is encoded as the dictionary's `Filter` says. Its `Length` is set on writing. */
export class PdfStream {
  readonly dictionary: PdfDictionary;
  readonly data: Uint8Array;

  constructor(dictionary: PdfDictionary, data: Uint8Array) {
    this.dictionary = dictionary;
    this.data = data;
  }
}

/** What an object number stands for. A stream can be nothing but an indirect object. */
export type IndirectObject = PdfObject | PdfStream;

/** Makes a name object: `name('Page')` is written `/Page`. */
export function name(value: string): PdfName {
  return new PdfName(value);
}
