const FNV_PRIME = 0x01000193;
const FNV_OFFSET = 0x811c9dc5;
const SAMPLES_PER_CHUNK = 256;

/**
 * The file identifier (ISO 32000-1, 14.4), drawn from the content so that equal input gives equal bytes.
 * It tells files apart and secures nothing, so a sample of each chunk is enough.
 */
export class FileId {
  readonly #lanes = Uint32Array.of(FNV_OFFSET, FNV_OFFSET + 1, FNV_OFFSET + 2, FNV_OFFSET + 3);

  update(chunk: Uint8Array): void {
    const lanes = this.#lanes;
    const step = Math.ceil(chunk.length / SAMPLES_PER_CHUNK);
    let carry = chunk.length;
    // From the end, where deflated data keeps the checksum of all its content.
    for (let at = chunk.length - 1, count = 0; at >= 0; at -= count < 4 ? 1 : step, count++) {
      carry = Math.imul(lanes[count & 3] ^ chunk[at] ^ (carry >>> 15), FNV_PRIME);
      lanes[count & 3] = carry;
    }
  }

  digest(): Uint8Array {
    const digest = new Uint8Array(16);
    for (let at = 0; at < digest.length; at++) digest[at] = this.#lanes[at >> 2] >>> (8 * (at & 3));
    return digest;
  }
}
