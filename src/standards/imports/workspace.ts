import type { FontFace } from '../../font/face.js';
import { isDictionary, mapEntries } from '../../pdf/inspect.js';
import {
  type IndirectObject,
  type PdfDictionary,
  type PdfObject,
  PdfRef,
  PdfStream,
} from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../../read/object-store.js';
import type { Warn } from '../../warnings.js';
import type { Audit } from '../conformance/audit.js';
import type { Claims } from '../conformance/claims.js';

const ALLOWED_FILTER = /^(ASCIIHex|ASCII85|Flate|RunLength|CCITTFax|JBIG2|DCT|JPX)Decode$/;
/** Entries that draw nothing, and that PDF/A forbids or has rules for. `Metadata` may hold any XMP at all. */
const LEFT_OUT = new Set(['Metadata', 'PieceInfo', 'OPI', 'Alternates', 'PS', 'Subtype2', 'Ref']);
/** Entries that lead away from what a page draws, to other pages, fields and annotations. */
const TIES = new Set(['P', 'Parent', 'Dest', 'D', 'SD', 'IRT', 'Popup', 'Kids']);

/** One file whose pages are being made to conform: its original objects, and a copy that takes the changes. */
export class Workspace {
  readonly source: ObjectStore;
  readonly target: ObjectStore;
  readonly audit: Audit;
  readonly claims: Claims;
  /** The faces that are embedded in place of standard fonts, by those fonts' names. */
  readonly standIns: ReadonlyMap<string, FontFace>;
  readonly #warn: Warn;
  readonly #replaced = new Set<number>();
  readonly #cleaned = new Set<number>();
  readonly #made = new Map<unknown, unknown>();

  constructor(source: ObjectStore, audit: Audit, standIns: ReadonlyMap<string, FontFace>, warn: Warn) {
    this.source = source;
    this.target = source.fork();
    this.audit = audit;
    this.claims = audit.claims;
    this.standIns = standIns;
    this.#warn = warn;
  }

  add(object: IndirectObject): PdfRef {
    return this.target.writer.write(object);
  }

  /**
   * Stores the conforming version of `original`. The first version keeps the object's number, by which tags refer
   * to it.
   */
  replace(original: Value, object: IndirectObject): PdfRef {
    if (!(original instanceof PdfRef) || this.#replaced.has(original.objectNumber)) return this.add(object);
    this.#replaced.add(original.objectNumber);
    this.#cleaned.delete(original.objectNumber);
    return this.target.writer.write(object, original);
  }

  /** Calls `make` only the first time that `key` is given. */
  once<T>(key: unknown, make: () => T): T {
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as T;
  }

  /** Warns that `what`, which no page shows, is not carried over. */
  warnOfLoss(what: string): void {
    const message = `The ${what} of ${this.source.label} are left out, because the conformance does not allow them.`;
    this.once(message, () => this.#warn('unsupported', message));
  }

  /**
   * Applies the rules that hold for any object to all that `entries` lead to, and returns the entries to write.
   * A work list replaces recursion, because references can form chains as long as the file.
   */
  clean(entries: PdfDictionary): PdfDictionary {
    const waiting: PdfRef[] = [];
    const visit = (value: PdfObject): PdfObject => {
      if (Array.isArray(value)) return value.map(visit);
      if (isDictionary(value)) {
        return mapEntries(value, (entry, key) => {
          // The keys of `CharProcs` are the names of glyphs, which may be any.
          if (key === 'CharProcs' && isDictionary(entry)) return mapEntries(entry, visit);
          if (LEFT_OUT.has(key)) return undefined;
          return TIES.has(key) ? entry : visit(entry);
        });
      }
      if (value instanceof PdfRef) waiting.push(value);
      return value;
    };
    const cleaned = visit(entries) as PdfDictionary;
    this.audit.checkLimits(cleaned);
    for (let ref = waiting.pop(); ref; ref = waiting.pop()) {
      const object = this.target.resolve(ref);
      if (object === undefined || this.#cleaned.has(ref.objectNumber)) continue;
      this.#cleaned.add(ref.objectNumber);
      if (
        /^(Page|Pages|Catalog|StructElem)$/.test(this.target.name(this.target.dictionary(object).Type) ?? '')
      )
        continue;
      const stream = object instanceof PdfStream ? this.#withAllowedFilters(object) : undefined;
      const value = visit(stream ? stream.dictionary : (object as PdfObject));
      this.audit.checkLimits(value);
      this.target.set(ref, stream ? new PdfStream(value as PdfDictionary, stream.data) : value);
    }
    return cleaned;
  }

  /** Decodes a stream whose filter PDF/A forbids, such as LZW. The writer then deflates it. */
  #withAllowedFilters(stream: PdfStream): PdfStream {
    const { target } = this;
    const { dictionary } = stream;
    if (dictionary.F ?? dictionary.FFilter ?? dictionary.FDecodeParms)
      this.claims.refuseA(['6.1.7', '6.1.7.1', '6.1.6.1'], 'A stream keeps its data in another file.');
    const filters = target.list(dictionary.Filter).map((filter) => target.name(filter) ?? '');
    if (filters.every((filter) => filter === 'Crypt' || ALLOWED_FILTER.test(filter))) return stream;
    return new PdfStream({ ...dictionary, Filter: undefined, DecodeParms: undefined }, target.decode(stream));
  }
}
