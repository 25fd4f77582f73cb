import { ByteBuffer } from './byte-buffer.js';
import type { PdfRef } from './objects.js';

const SPACE = 0x20;
const NEWLINE = 0x0a;
const MAX_OBJECTS = 1000;
/** A stream of large objects, such as the leaves of a long name tree, ends here, so that its buffers stay small. */
const MAX_BYTES = 512 * 1024;

/** The content of an object stream (ISO 32000-1, 7.5.7), before it is deflated. */
export interface PackedObjects {
  readonly objectNumbers: readonly number[];
  /** The offset in `data` of the first object, which follows the header. */
  readonly first: number;
  readonly data: Uint8Array;
}

/** Collects serialized objects for an object stream. */
export class ObjectPacker {
  private readonly objects = new ByteBuffer(4096);
  /** The object number and the offset of each object in `objects`. */
  private readonly header = new ByteBuffer(256);
  private objectNumbers: number[] = [];

  get count(): number {
    return this.objectNumbers.length;
  }

  get isFull(): boolean {
    return this.count >= MAX_OBJECTS || this.objects.length >= MAX_BYTES;
  }

  add<Value>(ref: PdfRef, value: Value, write: (out: ByteBuffer, value: Value) => void): void {
    const header = this.header;
    header.count(ref.objectNumber);
    header.byte(SPACE);
    header.count(this.objects.length);
    header.byte(SPACE);
    write(this.objects, value);
    this.objects.byte(NEWLINE);
    this.objectNumbers.push(ref.objectNumber);
  }

  /** Returns the objects added so far, and empties the packer. */
  take(): PackedObjects {
    const objectNumbers = this.objectNumbers;
    this.objectNumbers = [];
    const first = this.header.length;
    this.header.bytes(this.objects.viewFrom(0));
    this.objects.clear();
    const data = this.header.takePooled();
    return { objectNumbers, first, data };
  }
}
