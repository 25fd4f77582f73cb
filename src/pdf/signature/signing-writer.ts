import { concatBytes } from '../../bytes.js';
import { isDictionary, isName } from '../inspect.js';
import type { IndirectObject, PdfRef } from '../objects.js';
import { PdfWriter, type Trailer, type WriterOptions } from '../writer.js';
import { PendingSignature, type Signature } from './pending-signature.js';

export interface WrittenSignature extends Signature {
  readonly certifies: boolean;
  /** Returns the signed file with further updates appended. If it is set, the whole file is kept in memory for it. */
  readonly extend: ((file: Uint8Array) => Promise<Uint8Array>) | undefined;
}

/**
 * Writes a signed file from front to back. Bytes are hashed as they leave, and the signature is among the
 * last objects, so only the end of the file is held back.
 */
export class SigningWriter extends PdfWriter {
  readonly signatureRef: PdfRef = this.allocate();
  readonly #signature: WrittenSignature;
  readonly #pending: PendingSignature;
  readonly #kept: Uint8Array[] = [];

  constructor(options: WriterOptions, signature: WrittenSignature) {
    super(options);
    this.#signature = signature;
    this.#pending = new PendingSignature(signature, this.signatureRef);
  }

  /** Names a certifying signature in the catalog, which is where viewers look for it (ISO 32000-1, 12.8.4). */
  override write(value: IndirectObject, ref?: PdfRef): PdfRef {
    const needsPerms = this.#signature.certifies && isDictionary(value) && isName(value.Type, 'Catalog');
    return super.write(needsPerms ? { ...value, Perms: { DocMDP: this.signatureRef } } : value, ref);
  }

  override async flushDownTo(backlog: number): Promise<Uint8Array[]> {
    const parts = await super.flushDownTo(backlog);
    this.#pending.cover(parts);
    if (this.#signature.extend) this.#kept.push(concatBytes(parts));
    return parts;
  }

  override async finish(trailer: Trailer): Promise<Uint8Array> {
    const body = await this.flush();
    this.writeUnpacked(this.#pending.dictionary, this.signatureRef);
    const tail = await super.finish(trailer);
    await this.#pending.complete(tail);
    const { extend } = this.#signature;
    if (!extend) return concatBytes([body, tail]);
    const signed = concatBytes([...this.#kept.splice(0), tail]);
    return concatBytes([body, tail, (await extend(signed)).subarray(signed.length)]);
  }
}
