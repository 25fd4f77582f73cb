// Opens the bytes of a PDF: finds the cross-reference, rebuilds it by scanning if it is damaged, and unlocks
// the encryption. Objects are parsed only on first use, so that opening a large file is cheap. All work is
// bounded, because the file may come from anyone.
import type { LargeFile } from '../../assets/large-file.js';
import { decodeLatin1 } from '../../bytes.js';
import { PlatenError } from '../../errors.js';
import { limitExceeded, type Limits } from '../../limits.js';
import { DeferredStream } from '../../pdf/deferred-stream.js';
import { isDictionary, isName, mapEntries } from '../../pdf/inspect.js';
import {
  type IndirectObject,
  type PdfDictionary,
  PdfName,
  type PdfObject,
  PdfRef,
  PdfStream,
} from '../../pdf/objects.js';
import type { StandardSecurity } from '../../pdf/security/standard-security.js';
import { cutOff, damaged, notPdf } from '../problems.js';
import { indexOfText } from './characters.js';
import { type ObjectIndex, readObjectIndex } from './cross-reference.js';
import { decodeStream } from './decode-stream.js';
import { FileBytes } from './file-bytes.js';
import { readIndirectObject } from './indirect-object.js';
import { type Entry, type EntryCode, ObjectTable, packedCode, plainCode } from './object-table.js';
import { Malformed, MAX_OBJECT_NUMBER, Parser } from './parser.js';
import { scanObjects } from './repair.js';

export interface SourceOptions {
  readonly label: string;
  readonly limits: Limits;
  readonly password: string | undefined;
  /** For a file that Platen has just written: its encryption, which makes a password needless. */
  readonly security?: StandardSecurity | undefined;
}

interface ObjectStream {
  readonly parser: Parser;
  readonly offsets: Map<number, number>;
}

/** Viewers search this many bytes for `%PDF-`, since a mail or print program may have put data before it. */
const HEADER_REACH = 1024;
/** The deepest chain of objects that need each other to be parsed, as a stream needs its `Length`. */
const MAX_WAITING = 32;
/**
 * Bounds the objects parsed from object streams, by file size. Two bytes there can take a hundred in memory,
 * and deflate to almost nothing.
 */
const PACKED_OBJECTS = { base: 500_000, perFileByte: 4 };

/** The objects of a file as it is on disk, each parsed and decrypted at its first use. */
export class SourceFile {
  readonly label: string;
  readonly limits: Limits;
  /** The whole file, or `undefined` for a large one that stays on disk. */
  readonly bytes: Uint8Array | undefined;
  /** The bytes from the `%PDF-` header on, which is where offsets count from. */
  readonly body: FileBytes;
  readonly version: string;
  index: ObjectIndex = { entries: new ObjectTable(), trailer: {}, lastSection: undefined };
  security: StandardSecurity | undefined;

  readonly #whole: FileBytes;
  readonly #knownSecurity: StandardSecurity | undefined;
  readonly #objects = new Map<number, IndirectObject>();
  /** The object streams that have been decoded. One that was not kept is `undefined`. */
  readonly #objectStreams = new Map<number, ObjectStream | undefined>();
  /** The number of the object stream that is dropped when the next one is decoded. */
  #passingStream: number | undefined;
  readonly #waiting: number[] = [];
  #packedBytes = 0;
  #packedObjects = 0;
  #needsPassword: boolean | undefined;

  private constructor(content: Uint8Array | LargeFile, { label, limits, security }: SourceOptions) {
    this.#knownSecurity = security;
    this.#whole = new FileBytes(content);
    const start = this.#whole.read(0, HEADER_REACH);
    const header = indexOfText(start, '%PDF-');
    if (header < 0) throw notPdf(label, start);
    this.label = label;
    this.limits = limits;
    this.bytes = this.#whole.inMemory;
    this.body = new FileBytes(content, header);
    this.version = /^\d\.\d/.exec(decodeLatin1(this.body.read(5, 8)))?.[0] ?? '1.7';
  }

  static async open(content: Uint8Array | LargeFile, options: SourceOptions): Promise<SourceFile> {
    const file = new SourceFile(content, options);
    const endsEarly = file.#endsEarly();
    if (endsEarly === 'inside its objects') throw cutOff(file.label);
    if (await file.#useCrossReference(options.password)) return file;
    const { inMemory } = file.body;
    if (inMemory) {
      await file.#repair(inMemory, options.password, endsEarly !== undefined);
      return file;
    }
    // A repair looks at every byte, so it needs the file in memory.
    if (content.length <= file.limits.assetBytes) return SourceFile.open(file.readAll(), options);
    const cause = `${file.label} is damaged, and repairing it in memory takes more bytes`;
    throw limitExceeded(file.limits, 'assetBytes', cause);
  }

  /** Returns all the bytes of the file. They must not be changed. */
  readAll(): Uint8Array {
    return this.#whole.read(0, this.#whole.length);
  }

  /** Whether the file needed no repair and starts with its header, so that all readers agree on its offsets. */
  get isSound(): boolean {
    return this.index.lastSection !== undefined && this.body.length === this.#whole.length;
  }

  /** Whether opening the file takes a password. An encrypted file with only an owner password opens without one. */
  get needsPassword(): boolean {
    this.#needsPassword ??= this.security?.opensWith('') === false;
    return this.#needsPassword;
  }

  /**
   * Returns an object, or `null` if the file has none with that number. Without `keeps`, an object that had to be
   * parsed is not remembered, so the next call returns an equal object and not the same one.
   */
  get(objectNumber: number, keeps = true): IndirectObject {
    const known = this.#objects.get(objectNumber);
    if (known !== undefined) return known;
    const entry = this.index.entries.get(objectNumber);
    if (!entry || this.#waiting.includes(objectNumber) || this.#waiting.length > MAX_WAITING) return null;
    this.#waiting.push(objectNumber);
    try {
      const object = this.#read(objectNumber, entry, keeps);
      if (keeps) this.#objects.set(objectNumber, object);
      return object;
    } catch (error) {
      throw error instanceof Malformed
        ? damaged(this.label, `in object ${objectNumber}, ${error.message}`)
        : error;
    } finally {
      this.#waiting.pop();
    }
  }

  resolve(value: PdfObject | undefined): IndirectObject | undefined {
    return value instanceof PdfRef ? this.get(value.objectNumber) : value;
  }

  /**
   * Tells where a truncated file ends. If only its last cross-reference table is cut off, it can still be
   * repaired.
   */
  #endsEarly(): 'inside its objects' | 'inside its table' | undefined {
    const { body } = this;
    const lastObjectEnd = body.lastIndexOf('endobj');
    if (lastObjectEnd < 0) return body.lastIndexOf('%%EOF') < 0 ? 'inside its objects' : undefined;
    const endMark = body.indexOf('%%EOF', lastObjectEnd);
    if (endMark >= 0) {
      const startsUpdate = body.parse(endMark, (parser) => parser.objectHeader()) !== undefined;
      return startsUpdate ? 'inside its objects' : undefined;
    }
    const hasTable = ['xref', 'trailer'].some((keyword) => body.indexOf(keyword, lastObjectEnd) >= 0);
    if (!hasTable) return 'inside its objects';
    // A linearized file also has a table near its start, so its stated length `L` decides whether objects are
    // missing.
    const stated = /\/Linearized\b[^>]*?\/L\s+(\d+)/.exec(decodeLatin1(body.read(0, HEADER_REACH)))?.[1];
    return body.length < Number(stated) / 2 ? 'inside its objects' : 'inside its table';
  }

  async #useCrossReference(password: string | undefined): Promise<boolean> {
    try {
      this.index = readObjectIndex(this.body, this);
    } catch (error) {
      if (error instanceof Malformed) return false;
      throw error;
    }
    await this.#unlock(password);
    return this.#isCatalog(this.index.trailer.Root);
  }

  async #repair(body: Uint8Array, password: string | undefined, endsEarly: boolean): Promise<void> {
    const { objects, trailer } = scanObjects(body);
    const entries = new ObjectTable();
    const inFileOrder: number[] = [];
    const add = (objectNumber: number, code: EntryCode): void => {
      if (!entries.has(objectNumber)) inFileOrder.push(objectNumber);
      entries.set(objectNumber, code);
    };
    const addPlain = (ref: PdfRef, offset: number): void =>
      add(ref.objectNumber, plainCode(offset, ref.generation));
    for (const { ref, offset } of objects) addPlain(ref, offset);
    this.index = { entries, trailer, lastSection: undefined };
    // The key is derived from the trailer's `ID`. If that was cut off, the right password would be reported
    // as wrong.
    if (endsEarly && trailer.Encrypt && !trailer.ID) throw cutOff(this.label);
    await this.#unlock(password);

    // Object streams can be read only after unlocking. All objects are added again in file order, so that the
    // later of two definitions wins.
    for (const { ref, offset, isObjectStream } of objects) {
      addPlain(ref, offset);
      const packed = isObjectStream ? this.#objectStream(ref.objectNumber).offsets.keys() : [];
      for (const [index, number] of [...packed].entries()) add(number, packedCode(ref.objectNumber, index));
    }
    this.#objects.clear();
    if (this.#isCatalog(trailer.Root)) return;
    const Root = inFileOrder.map((number) => new PdfRef(number)).findLast((ref) => this.#isCatalog(ref));
    if (!Root) throw endsEarly ? cutOff(this.label) : damaged(this.label, 'it has no catalog of its pages');
    this.index = { ...this.index, trailer: { ...trailer, Root } };
  }

  #isCatalog(value: PdfObject | undefined): boolean {
    const catalog = value instanceof PdfRef ? this.resolve(value) : undefined;
    return isDictionary(catalog) && isDictionary(this.resolve(catalog.Pages));
  }

  async #unlock(password: string | undefined): Promise<void> {
    this.security = undefined;
    this.#objects.clear();
    this.#objectStreams.clear();
    this.#passingStream = undefined;
    this.#packedBytes = 0;
    const { Encrypt, ID } = this.index.trailer;
    if (!Encrypt) return;
    if (this.#knownSecurity) {
      this.security = this.#knownSecurity;
      return;
    }
    const dictionary = this.#withoutRefs(Encrypt, 0);
    if (!isDictionary(dictionary)) throw damaged(this.label, 'its encryption dictionary is missing');
    if (!isName(dictionary.Filter, 'Standard')) {
      const handler = dictionary.Filter instanceof PdfName ? dictionary.Filter.value : 'unknown';
      const message = `Cannot open ${this.label}: it is encrypted for a certificate or a plug-in (${handler}).`;
      throw new PlatenError('unsupported', `${message} Ask for a copy that opens with a password.`);
    }
    if ([dictionary.R, dictionary.P, dictionary.V ?? 0].some((entry) => typeof entry !== 'number'))
      throw damaged(this.label, 'its encryption dictionary is incomplete');
    const [id] = [this.#withoutRefs(ID ?? null, 0)].flat();
    const fileId = id instanceof Uint8Array ? id : new Uint8Array(0);
    const { StandardSecurity } = await import('../../pdf/security/standard-security.js');
    const unlock = (attempt: string): StandardSecurity | undefined =>
      StandardSecurity.unlock(dictionary, fileId, attempt);
    // A file with an empty user password opens even if a wrong password is given.
    this.security = (password ? unlock(password) : undefined) ?? unlock('');
    this.#objects.clear();
    if (this.security) return;
    const cause = password
      ? 'the password is wrong. Give its user or owner password'
      : 'it is encrypted. Give its password';
    throw new PlatenError('pdf-password', `Cannot open ${this.label}: ${cause}.`);
  }

  #withoutRefs(value: PdfObject, depth: number): PdfObject {
    const object = this.resolve(value) ?? null;
    if (object instanceof PdfStream || depth > 3) return null;
    if (Array.isArray(object)) return object.map((item: PdfObject) => this.#withoutRefs(item, depth + 1));
    return isDictionary(object) ? mapEntries(object, (entry) => this.#withoutRefs(entry, depth + 1)) : object;
  }

  readonly #resolveLength = (length: PdfObject | undefined): IndirectObject | undefined =>
    this.resolve(length);

  #read(objectNumber: number, entry: Entry, keeps: boolean): IndirectObject {
    if (entry.kind === 'free') return null;
    if (entry.kind === 'packed') {
      const { parser, offsets } = this.#objectStream(entry.streamNumber, keeps);
      const offset = offsets.get(objectNumber);
      if (offset === undefined) throw new Malformed('the stream that should hold it does not');
      parser.position = offset;
      return parser.object();
    }
    const { ref, object } = readIndirectObject(this.body, entry.offset, this.#resolveLength);
    const { security } = this;
    if (!security) return object;
    if (!(object instanceof DeferredStream)) return security.decrypt(object, ref);
    const decrypt = (stream: PdfStream): PdfStream => security.decrypt(stream, ref) as PdfStream;
    const { dictionary } = decrypt(new PdfStream(object.dictionary, new Uint8Array(0)));
    return new DeferredStream(dictionary, () => decrypt(object).data);
  }

  /**
   * Decodes and caches an object stream (ISO 32000-1, 7.5.7), with the offset of each object in it. Without `keeps`,
   * it is cached only until the next one, unless it has been decoded before. So none is decoded more than twice.
   */
  #objectStream(streamNumber: number, keeps = true): ObjectStream {
    const known = this.#objectStreams.get(streamNumber);
    if (known) return known;
    const stream = this.get(streamNumber);
    const { N, First }: PdfDictionary = stream instanceof PdfStream ? stream.dictionary : {};
    const data = stream instanceof PdfStream ? decodeStream(stream, this).data : new Uint8Array(0);
    const isNew = !this.#objectStreams.has(streamNumber);
    if (isNew) this.#packedBytes += data.length;
    if (this.#packedBytes > this.limits.inflatedBytes)
      throw limitExceeded(
        this.limits,
        'inflatedBytes',
        `The object streams of ${this.label} inflate to more bytes`,
      );
    const parser = new Parser(data, 0, () => this.#countPackedObject());
    const offsets = new Map<number, number>();
    const countAt = (value: PdfObject | undefined): number => {
      const count = this.resolve(value);
      return typeof count === 'number' ? count : 0;
    };
    for (let left = countAt(N); left > 0; left--) {
      const number = parser.integer();
      const offset = parser.integer();
      if (number === undefined || offset === undefined) break;
      this.#countPackedObject();
      if (number <= MAX_OBJECT_NUMBER) offsets.set(number, countAt(First) + offset);
    }
    if (isNew && !keeps) {
      if (this.#passingStream !== undefined) this.#objectStreams.set(this.#passingStream, undefined);
      this.#passingStream = streamNumber;
    }
    this.#objectStreams.set(streamNumber, { parser, offsets });
    return { parser, offsets };
  }

  #countPackedObject(): void {
    if (++this.#packedObjects <= PACKED_OBJECTS.base + PACKED_OBJECTS.perFileByte * this.#whole.length)
      return;
    const message = `Cannot read ${this.label}: it unpacks to far more objects than a file of its size holds. Get it again from its source.`;
    throw new PlatenError('limit-exceeded', message);
  }
}
