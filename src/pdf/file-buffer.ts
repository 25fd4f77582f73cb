import { concatBytes } from '../bytes.js';
import { ByteBuffer } from './byte-buffer.js';
import { FileId } from './file-id.js';
import { type IndirectObject, type PdfRef, PdfStream } from './objects.js';
import { serialize, serializeStreamDictionary } from './serialize.js';

const FIRST_CAPACITY = 16 * 1024;
/** Longer data stays where it is until it is taken, which spares it a copy. */
const MAX_COPIED_BYTES = 16 * 1024;

/** The bytes of a file that are written, and not yet handed on. */
export class FileBuffer {
  /** For what lies between the objects. */
  readonly syntax: ByteBuffer = new ByteBuffer(FIRST_CAPACITY);
  readonly #id = new FileId();
  /** What comes before the bytes in `syntax`. */
  #chunks: Uint8Array[] = [];
  #syntaxOffset: number;

  constructor(offset = 0) {
    this.#syntaxOffset = offset;
  }

  /** Where in the file the next byte goes. */
  get offset(): number {
    return this.#syntaxOffset + this.syntax.length;
  }

  /** An identifier that is drawn from the objects so far. */
  get id(): Uint8Array {
    return this.#id.digest();
  }

  /** An indirect object (ISO 32000-1, 7.3.10). */
  addObject(ref: PdfRef, object: IndirectObject): void {
    const out = this.syntax;
    const start = out.length;
    out.ascii(`${ref.objectNumber} ${ref.generation} obj\n`);
    if (object instanceof PdfStream) serializeStreamDictionary(out, object);
    else serialize(out, object);
    this.#id.update(out.viewFrom(start));
    if (object instanceof PdfStream) this.#addStreamData(object.data);
    out.ascii('\nendobj\n');
  }

  take(): Uint8Array {
    this.#endChunk();
    const chunks = this.#chunks;
    this.#chunks = [];
    return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
  }

  #addStreamData(data: Uint8Array): void {
    this.#id.update(data);
    this.syntax.ascii('\nstream\n');
    if (data.length <= MAX_COPIED_BYTES) {
      this.syntax.bytes(data);
    } else {
      this.#endChunk();
      this.#chunks.push(data);
      this.#syntaxOffset += data.length;
    }
    this.syntax.ascii('\nendstream');
  }

  #endChunk(): void {
    this.#syntaxOffset += this.syntax.length;
    this.#chunks.push(this.syntax.take());
  }
}
