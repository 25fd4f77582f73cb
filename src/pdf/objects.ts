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

  constructor(objectNumber: number) {
    this.objectNumber = objectNumber;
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
  | readonly PdfObject[]
  | PdfDictionary;

export function name(value: string): PdfName {
  return new PdfName(value);
}
