import { concatBytes } from '../bytes.js';
import { refuseUnknownOptions } from '../known-names.js';
import type { ByteBuffer } from './byte-buffer.js';
import { CrossReference } from './cross-reference.js';
import { DeferredStream } from './deferred-stream.js';
import { deflate } from './deflate.js';
import { FileBuffer } from './file-buffer.js';
import { isName } from './inspect.js';
import { ObjectPacker, type PackedObjects } from './object-stream.js';
import {
  type IndirectObject,
  name,
  type PdfDictionary,
  type PdfObject,
  PdfRef,
  PdfStream,
} from './objects.js';
import { serialize } from './serialize.js';

/** Encrypts the strings and streams of one file (7.6). */
export interface Encryption {
  /** The trailer's `Encrypt`. */
  readonly dictionary: PdfDictionary;
  /** The first part of the trailer's `ID`, from which the encryption key is derived. */
  readonly fileId: Uint8Array;
  encrypt(object: IndirectObject, ref: PdfRef): IndirectObject;
}

/** How a `PdfWriter` writes. */
export interface WriterOptions {
  /** The number in the file's header. The default is `'1.7'`. */
  version?: string;
  /** `false` makes a file that can be read in an editor. */
  compress?: boolean;
  /** @internal */
  encryption?: Encryption;
  /**
   * @internal Is called with each object before it is written, and may throw to refuse it. `data` is set for
   * streams. If it returns an object, that is written instead.
   */
  inspect?: (value: PdfObject, data?: Uint8Array) => PdfObject | void;
}

/** The entries of the file trailer (7.5.5) that the writer cannot know by itself. */
export interface Trailer {
  Root: PdfRef;
  Info?: PdfRef;
  /** @internal The first part of the file identifier, for a new version of an old file. */
  permanentId?: Uint8Array;
}

/** An object that waits to be written. Objects are written in the order given, so equal input gives equal bytes. */
interface Queued {
  ref: PdfRef;
  value: PdfObject | DeferredStream;
  data: Uint8Array | undefined;
  deflating: Promise<void> | undefined;
}

/**
 * Streams are deflated synchronously up to this total, since so short a file is done before another thread
 * could help.
 */
const AT_ONCE_BYTES = 64 * 1024;
/** `drainTo` passes bytes on once it has this many. */
const PIECE_BYTES = 256 * 1024;
/** Shorter data is not deflated, because the zlib header and the `Filter` entry would cost more than is saved. */
const MIN_DEFLATE_BYTES = 160;
/**
 * The few objects that are left after the last object stream are not deflated below this size. That would save a few
 * hundred bytes of a file with many more, and take as long as writing all else of a copied page.
 */
const MIN_DEFLATED_REST_BYTES = 1024;
/**
 * A file that has needed no deflating, such as one of copied pages, keeps its only object stream as it is if that has at
 * most this size, and this share of the data that came encoded. That saves a twentieth of the time, and costs 2 KB.
 */
const MAX_PLAIN_OBJECTS_BYTES = 4096;
const PLAIN_OBJECTS_SHARE = 1 / 6;
/** Deflating a shorter cross-reference stream saves at most 200 bytes, since its dictionary grows by 60. */
const MIN_DEFLATED_ROWS = 64;
const FLATE_DECODE = name('FlateDecode');
const OBJECT_STREAM = name('ObjStm');
/**
 * The zlib level for object streams and for long streams, which are mostly drawings. On their many digits the
 * default level takes two to four times as long, for 5% fewer bytes.
 */
const QUICK_LEVEL = 4;

/**
 * Whether a stream should be deflated. XMP metadata is not, so that programs that do not know PDF can read it
 * (PDF/A-1).
 */
export function isCompressible({ Filter, Type }: PdfDictionary, data: Uint8Array): boolean {
  return !Filter && data.length >= MIN_DEFLATE_BYTES && !isName(Type, 'Metadata');
}

/** Writes a file from front to back (ISO 32000-1, 7.5), and keeps nothing of an object but its offset. */
export class PdfWriter {
  readonly version: string;
  /** @internal Whether objects other than streams go into object streams. */
  readonly packsObjects: boolean;
  /** @internal How many bytes of stream data have been written since the last flush. */
  unflushedBytes = 0;
  readonly #compress: boolean;
  readonly #inspect: WriterOptions['inspect'];
  readonly #usesStreams: boolean;
  readonly #crossReference = new CrossReference();
  readonly #file = new FileBuffer();
  readonly #queue: Queued[] = [];
  #deflatedBytes = 0;
  #encodedBytes = 0;
  #encryption: Encryption | undefined;

  readonly #packer = new ObjectPacker();
  #hasObjectStream = false;

  constructor(options: WriterOptions = {}) {
    const { encryption, inspect, ...given } = options;
    refuseUnknownOptions('PdfWriter', given, ['version', 'compress']);
    const { version = '1.7', compress = true } = given;
    if (encryption) inspect?.(encryption.dictionary);
    this.#inspect = inspect;
    this.#encryption = encryption;
    this.version = version;
    this.#compress = compress;
    this.#usesStreams = Number(version) >= 1.5;
    // A caller who turns compression off wants to read the file in an editor, so object streams are off too.
    this.packsObjects = this.#usesStreams && compress;
    this.#file.syntax.ascii(`%PDF-${version}\n%\xe2\xe3\xcf\xd3\n`);
  }

  /** @internal The number that `allocate` gives next. */
  get nextObjectNumber(): number {
    return this.#crossReference.size;
  }

  /** Returns a new reference for an object that will be written later. */
  allocate(): PdfRef {
    return new PdfRef(this.#crossReference.allocate());
  }

  /** Writes an indirect object, under a new reference or one from `allocate`. */
  write(value: IndirectObject, ref: PdfRef = this.allocate()): PdfRef {
    if (value instanceof PdfStream) return this.#writeStreamObject(value, ref);
    const checked = this.#inspect?.(value) ?? value;
    if (this.packsObjects) this.pack(ref, checked, serialize);
    else this.writeUnpacked(checked, ref);
    return ref;
  }

  /** Deflates `data`, unless `dictionary` names a filter that it is encoded with already. */
  writeStream(dictionary: PdfDictionary, data: Uint8Array, ref: PdfRef = this.allocate()): PdfRef {
    const queued = this.#queueStream(dictionary, data, ref);
    if (!this.#compress || !isCompressible(dictionary, data)) return ref;

    queued.value = { ...(queued.value as PdfDictionary), Filter: FLATE_DECODE };
    this.#deflatedBytes += data.length;
    const level = dictionary.Type === OBJECT_STREAM || data.length > AT_ONCE_BYTES ? QUICK_LEVEL : undefined;
    const deflated = deflate(data, this.#deflatedBytes > AT_ONCE_BYTES, level);
    if ('then' in deflated) {
      queued.deflating = deflated.then((result) => {
        queued.data = result;
        queued.deflating = undefined;
      });
      // `flush` reports a failure. This handler prevents an unhandled rejection if the render ends before
      // that.
      queued.deflating.catch(() => {});
    } else {
      queued.data = deflated;
    }
    return ref;
  }

  /** @internal Writes a stream without deflating it. */
  writeStreamAsIs({ dictionary, data }: PdfStream, ref: PdfRef): void {
    this.#queueStream(dictionary, data, ref);
  }

  /** Returns the bytes of the file that have been written since the last call. */
  async flush(): Promise<Uint8Array> {
    return concatBytes(await this.flushDownTo(0));
  }

  /**
   * @internal Like `flush`, but waits only while more than `backlog` objects are queued, and leaves it to the caller
   * to join the parts.
   */
  async flushDownTo(backlog: number): Promise<Uint8Array[]> {
    this.unflushedBytes = 0;
    await this.#emitQueue(backlog);
    return this.#file.takeParts();
  }

  /**
   * @internal Passes the objects written so far to `write` in pieces. Streams on disk are read one at a time, so
   * they need not fit in memory together.
   */
  async drainTo(write: (piece: Uint8Array) => Promise<void>): Promise<void> {
    const file = this.#file;
    let passedOn = 0;
    for (const queued of this.#queue.splice(0)) {
      if (queued.deflating) await queued.deflating;
      this.#emitQueued(queued);
      if (file.offset - passedOn < PIECE_BYTES) continue;
      passedOn = file.offset;
      await write(file.take());
    }
  }

  /** Writes the cross-reference and the trailer, and returns all the bytes that have not been flushed. */
  async finish(trailer: Trailer): Promise<Uint8Array> {
    const { permanentId, ...given } = trailer;
    const file = this.#file;
    const spareBytes = this.#deflatedBytes > 0 ? 0 : this.#encodedBytes * PLAIN_OBJECTS_SHARE;
    if (this.#packer.count > 0) this.writePacked(this.#packer.take(), spareBytes);
    await this.#emitQueue(0);
    // Neither the encryption dictionary nor the cross-reference is encrypted.
    const encryption = this.#encryption;
    this.#encryption = undefined;
    const Encrypt = encryption && this.#emit(this.allocate(), encryption.dictionary);
    const { offset, id } = file;
    const entries = { ...given, Encrypt, ID: [encryption?.fileId ?? permanentId ?? id, id] };
    const table = this.#crossReference;
    if (this.#usesStreams) this.#writeCrossReferenceStream(entries);
    else file.addTable(table.toTable(), { Size: table.size, ...entries });
    await this.#emitQueue(0);
    file.syntax.ascii(`startxref\n${offset}\n%%EOF\n`);
    return file.take();
  }

  /** @internal Writes an object outside the object streams. */
  protected writeUnpacked(value: PdfObject, ref: PdfRef): PdfRef {
    this.#queue.push({ ref, value, data: undefined, deflating: undefined });
    return ref;
  }

  /**
   * @internal Adds an object to the next object stream, serialized by `write`. The `inspect` option does not
   * see it.
   */
  pack<Value>(ref: PdfRef, value: Value, write: (out: ByteBuffer, value: Value) => void): void {
    this.#packer.add(ref, value, write);
    if (this.#packer.isFull) this.writePacked(this.#packer.take());
  }

  /**
   * @internal Writes an object stream (7.5.7). The `inspect` option does not see the objects in it. It is not deflated
   * if it is short, and has at most `spareBytes`.
   */
  writePacked({ objectNumbers, first, data }: PackedObjects, spareBytes = 0): void {
    const stream = this.allocate();
    for (let index = 0; index < objectNumbers.length; index++) {
      this.#crossReference.setCompressed(objectNumbers[index], stream.objectNumber, index);
    }
    const dictionary = { Type: OBJECT_STREAM, N: objectNumbers.length, First: first };
    const isShortRest =
      (this.#hasObjectStream && data.length < MIN_DEFLATED_REST_BYTES) ||
      data.length <= Math.min(spareBytes, MAX_PLAIN_OBJECTS_BYTES);
    this.#hasObjectStream = true;
    if (isShortRest) this.#queueStream(dictionary, data, stream);
    else this.writeStream(dictionary, data, stream);
  }

  #queueStream(dictionary: PdfDictionary, data: Uint8Array, ref: PdfRef): Queued {
    const value = this.#inspect?.(dictionary, data) ?? dictionary;
    const queued: Queued = { ref, value, data, deflating: undefined };
    this.#queue.push(queued);
    this.unflushedBytes += data.length;
    if (dictionary.Filter) this.#encodedBytes += data.length;
    return queued;
  }

  #writeStreamObject(stream: PdfStream, ref: PdfRef): PdfRef {
    const staysOnDisk = stream instanceof DeferredStream && !this.#inspect;
    if (!staysOnDisk) return this.writeStream(stream.dictionary, stream.data, ref);
    this.#queue.push({ ref, value: stream, data: undefined, deflating: undefined });
    return ref;
  }

  #writeCrossReferenceStream(trailer: PdfDictionary): void {
    const ref = this.allocate();
    const table = this.#crossReference;
    const { offset } = this.#file;
    table.setOffset(ref.objectNumber, offset);
    const isDeflated = this.#compress && table.size >= MIN_DEFLATED_ROWS;
    const { entries, data } = table.toStream(offset, isDeflated);
    const dictionary = { Type: name('XRef'), Size: table.size, ...entries, ...trailer };
    if (isDeflated) this.writeStream(dictionary, data, ref);
    else this.#queueStream(dictionary, data, ref);
  }

  /**
   * Writes the queued objects in order. At an object that is still being deflated it waits, unless no more
   * than `backlog` objects are left, in which case it stops.
   */
  async #emitQueue(backlog: number): Promise<void> {
    const queue = this.#queue;
    let done = 0;
    for (; done < queue.length; done++) {
      const { deflating } = queue[done];
      if (deflating && queue.length - done <= backlog) break;
      if (deflating) await deflating;
      this.#emitQueued(queue[done]);
    }
    queue.splice(0, done);
  }

  #emitQueued({ ref, value, data }: Queued): void {
    if (data) this.#emit(ref, new PdfStream(value as PdfDictionary, data));
    else this.#emit(ref, value instanceof DeferredStream ? this.#readFromDisk(value) : value);
  }

  #readFromDisk({ dictionary, data }: DeferredStream): PdfStream {
    if (!this.#compress || !isCompressible(dictionary, data)) return new PdfStream(dictionary, data);
    // Data that may not wait for another thread is never deflated to a promise.
    return new PdfStream({ ...dictionary, Filter: FLATE_DECODE }, deflate(data, false) as Uint8Array);
  }

  #emit(ref: PdfRef, object: IndirectObject): PdfRef {
    this.#crossReference.setOffset(ref.objectNumber, this.#file.offset);
    this.#file.addObject(ref, this.#encryption ? this.#encryption.encrypt(object, ref) : object);
    return ref;
  }
}
