import { concatBytes } from '../bytes.js';
import { ByteBuffer } from './byte-buffer.js';
import { type IndirectObject, type PdfDictionary, type PdfRef, PdfStream } from './objects.js';
import { serialize, serializeStreamDictionary } from './serialize.js';

const FIRST_CAPACITY = 2048;
/** How many bytes of an object go into the file identifier. In encoded data, any change shows in most later bytes. */
const SAMPLES = 256;
const SAMPLES_OF_ENCODED = 32;

/** The data of a stream, which belongs at `position` in the syntax around it. */
interface StreamData {
  readonly position: number;
  readonly data: Uint8Array;
}

/** Holds the bytes of a file that have been written and not yet taken by the caller. */
export class FileBuffer {
  /** The buffer being filled. Callers write the header, cross-reference table and trailer straight into it. */
  readonly syntax: ByteBuffer = new ByteBuffer(FIRST_CAPACITY);
  private readonly fileId = new FileId();
  /** Stream data is kept by reference until it is taken, so that it is copied only once. */
  private streams: StreamData[] = [];
  /** The number of bytes so far that are not in `syntax`: those already taken, and those of `streams`. */
  private otherBytes: number;

  constructor(offset = 0) {
    this.otherBytes = offset;
  }

  /** The byte offset in the file at which the next byte will be written. */
  get offset(): number {
    return this.otherBytes + this.syntax.length;
  }

  /** A file identifier, hashed from the objects written so far. */
  get id(): Uint8Array {
    return this.fileId.digest();
  }

  /** Writes an indirect object (ISO 32000-1, 7.3.10). */
  addObject(ref: PdfRef, object: IndirectObject): void {
    const out = this.syntax;
    const start = out.length;
    out.count(ref.objectNumber);
    out.ascii(ref.generation === 0 ? ' 0 obj\n' : ` ${ref.generation} obj\n`);
    if (object instanceof PdfStream) serializeStreamDictionary(out, object);
    else serialize(out, object);
    this.fileId.update(out.viewFrom(start), SAMPLES);
    if (object instanceof PdfStream) this.addStreamData(object);
    out.ascii('\nendobj\n');
  }

  /** Writes a cross-reference table, and the trailer that follows it (7.5.5). */
  addTable(table: Uint8Array, trailer: PdfDictionary): void {
    this.syntax.bytes(table);
    this.syntax.ascii('trailer\n');
    serialize(this.syntax, trailer);
    this.syntax.ascii('\n');
  }

  /** Returns the bytes that have been written since the last call. */
  take(): Uint8Array {
    return concatBytes(this.takeParts());
  }

  /** Like `take`, but copies no stream data. The parts may be shared with caches, and so must not be changed. */
  takeParts(): Uint8Array[] {
    this.otherBytes = this.offset;
    const syntax = this.syntax.takePooled();
    const parts: Uint8Array[] = [];
    let start = 0;
    for (const { position, data } of this.streams) {
      parts.push(syntax.subarray(start, position), data);
      start = position;
    }
    if (start < syntax.length) parts.push(syntax.subarray(start));
    this.streams = [];
    return parts;
  }

  private addStreamData({ dictionary, data }: PdfStream): void {
    this.fileId.update(data, dictionary.Filter ? SAMPLES_OF_ENCODED : SAMPLES);
    this.syntax.ascii('\nstream\n');
    this.streams.push({ position: this.syntax.length, data });
    this.otherBytes += data.length;
    this.syntax.ascii('\nendstream');
  }
}

const FNV_PRIME = 0x01000193;
const FNV_OFFSET = 0x811c9dc5;

/**
 * Computes the file identifier (ISO 32000-1, 14.4) from the content, so that equal input gives equal bytes.
 * The identifier only tells files apart and secures nothing, so hashing a sample of each chunk is enough.
 */
class FileId {
  private readonly lanes = Uint32Array.of(FNV_OFFSET, FNV_OFFSET + 1, FNV_OFFSET + 2, FNV_OFFSET + 3);

  update(chunk: Uint8Array, samples: number): void {
    const lanes = this.lanes;
    const step = Math.ceil(chunk.length / samples);
    let carry = chunk.length;
    // Sampling starts with the last four bytes, where deflated data keeps a checksum of all its content.
    for (let at = chunk.length - 1, count = 0; at >= 0; at -= count < 4 ? 1 : step, count++) {
      carry = Math.imul(lanes[count & 3] ^ chunk[at] ^ (carry >>> 15), FNV_PRIME);
      lanes[count & 3] = carry;
    }
  }

  digest(): Uint8Array {
    const digest = new Uint8Array(16);
    for (let at = 0; at < digest.length; at++) digest[at] = this.lanes[at >> 2] >>> (8 * (at & 3));
    return digest;
  }
}
