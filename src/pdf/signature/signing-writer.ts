import { bytesToHex } from '@noble/hashes/utils.js';
import { concatBytes } from '../../bytes.js';
import type { PdfDictionary, PdfRef } from '../objects.js';
import { createHasher } from '../security/primitives.js';
import { PdfWriter, type Trailer, type WriterOptions } from '../writer.js';
import { signingFailed } from './problems.js';

export interface Signature {
  /** The entries of the signature dictionary (ISO 32000-1, 12.8.1), except `ByteRange` and `Contents`. */
  readonly entries: PdfDictionary;
  readonly reservedBytes: number;
  /** Signs the SHA-256 digest of the file, and returns the bytes for `Contents`. */
  sign(digest: Uint8Array): Promise<Uint8Array>;
}

/** A placeholder in `ByteRange` that reserves space for the digits of the real offset. */
const LARGE = 999_999_999_999;
const ZERO = 0x30;

/**
 * Writes a signed file from front to back. Bytes are hashed as they leave, and the signature is among the
 * last objects, so only the end of the file is held back.
 */
export class SigningWriter extends PdfWriter {
  readonly signatureRef: PdfRef = this.allocate();
  readonly #signature: Signature;
  readonly #hash = createHasher('sha256');
  #hashedBytes = 0;

  constructor(options: WriterOptions, signature: Signature) {
    super(options);
    this.#signature = signature;
  }

  override async flushDownTo(backlog: number): Promise<Uint8Array[]> {
    const parts = await super.flushDownTo(backlog);
    for (const part of parts) {
      this.#hash.update(part);
      this.#hashedBytes += part.length;
    }
    return parts;
  }

  override async finish(trailer: Trailer): Promise<Uint8Array> {
    const { entries, reservedBytes } = this.#signature;
    const body = await this.flush();
    const placeholders = {
      ByteRange: [0, LARGE, LARGE, LARGE],
      Contents: new Uint8Array(2 * reservedBytes).fill(ZERO),
    };
    this.writeUnpacked({ ...placeholders, ...entries }, this.signatureRef);
    const tail = await super.finish(trailer);

    // The tail starts with the signature dictionary, whose first entries are the placeholders. So the first
    // `[` opens `ByteRange` and the first `(` opens `Contents`.
    const find = (character: string): number => tail.indexOf(character.charCodeAt(0));
    const overwrite = (at: number, text: string): void => tail.set(new TextEncoder().encode(text), at);
    const start = find('(');
    const end = start + placeholders.Contents.length + 2;
    const range = `0 ${this.#hashedBytes + start} ${this.#hashedBytes + end} ${tail.length - end}`;
    overwrite(find('[') + 1, `${range}]`.padEnd(find(']') - find('[')));

    const digest = this.#hash.update(tail.subarray(0, start)).update(tail.subarray(end)).digest();
    const contents = await this.#signature.sign(digest);
    if (contents.length > reservedBytes)
      throw signingFailed(
        `The signature takes ${contents.length} bytes, and ${reservedBytes} are kept for it. Raise sign.reservedBytes.`,
      );
    overwrite(start, `<${bytesToHex(contents).padEnd(2 * reservedBytes, '0')}>`);
    return concatBytes([body, tail]);
  }
}
