import { bytesToHex } from '@noble/hashes/utils.js';
import type { PdfDictionary, PdfRef } from '../objects.js';
import { createHasher, type Hasher } from '../security/primitives.js';
import { type Hash, HASHES } from './hashes.js';
import { signingFailed } from './problems.js';

export interface Signature {
  /** The entries of the signature dictionary (ISO 32000-1, 12.8.1), except `ByteRange` and `Contents`. */
  readonly entries: PdfDictionary;
  readonly reservedBytes: number;
  readonly hash: Hash;
  /** Signs the digest of the file, and returns the bytes for `Contents`. */
  sign(this: void, digest: Uint8Array): Promise<Uint8Array>;
}

/** A placeholder in `ByteRange` that reserves space for the digits of the real offset. */
const LARGE = 999_999_999_999;
const ZERO = 0x30;

/**
 * A signature covers the file that holds it. So its dictionary is written with placeholders, as the last object before
 * the cross-reference, and these are overwritten once all other bytes are known.
 */
export class PendingSignature {
  readonly ref: PdfRef;
  /** The signature dictionary, with its placeholders. */
  readonly dictionary: PdfDictionary;
  readonly reservedBytes: number;
  readonly #signature: Signature;
  readonly #hasher: Hasher;
  #coveredBytes = 0;

  constructor(signature: Signature, ref: PdfRef) {
    const { entries, reservedBytes, hash } = signature;
    const Contents = new Uint8Array(2 * reservedBytes).fill(ZERO);
    this.ref = ref;
    this.reservedBytes = reservedBytes;
    this.dictionary = { ByteRange: [0, LARGE, LARGE, LARGE], Contents, ...entries };
    this.#signature = signature;
    this.#hasher = createHasher(HASHES[hash].algorithm);
  }

  /** Takes the next bytes of the file that come before the signature dictionary. */
  cover(parts: readonly Uint8Array[]): void {
    for (const part of parts) {
      this.#hasher.update(part);
      this.#coveredBytes += part.length;
    }
  }

  /** Signs the file, and overwrites the placeholders in `tail`, which is the file from the signature dictionary on. */
  async complete(tail: Uint8Array): Promise<void> {
    const { reservedBytes, sign } = this.#signature;
    // The placeholders are the first entries, so the first `[` opens `ByteRange` and the first `(` opens `Contents`.
    const find = (character: string): number => tail.indexOf(character.charCodeAt(0));
    const overwrite = (at: number, text: string): void => tail.set(new TextEncoder().encode(text), at);
    const start = find('(');
    const end = start + 2 * reservedBytes + 2;
    const range = `0 ${this.#coveredBytes + start} ${this.#coveredBytes + end} ${tail.length - end}`;
    overwrite(find('[') + 1, `${range}]`.padEnd(find(']') - find('[')));

    const contents = await sign(
      this.#hasher.update(tail.subarray(0, start)).update(tail.subarray(end)).digest(),
    );
    if (contents.length > reservedBytes)
      throw signingFailed(
        `The signature takes ${contents.length} bytes, and ${reservedBytes} are kept for it. Raise sign.reservedBytes.`,
      );
    overwrite(start, `<${bytesToHex(contents).padEnd(2 * reservedBytes, '0')}>`);
  }
}
