const encoder = new TextEncoder();
const decoder = new TextDecoder();
const MAX_BYTES_PER_CHARACTER = 3;
/** Values are stored in blocks of this many bytes, so that a shelf can grow without copying what it holds. */
const BLOCK_SIZE = 256 * 1024;
/** Ends each value. JSON cannot hold this byte, and a new block is filled with it. */
const TERMINATOR = 0;

/**
 * Stores values as JSON in byte arrays. A tree of objects takes about twenty times the memory of its text,
 * and V8 lets its heap grow to four times the live data. A byte array lies outside that heap.
 */
export class Shelf<Value> {
  readonly #blocks: Uint8Array[] = [];
  /** How many bytes of the last block are taken. */
  #used = BLOCK_SIZE;

  /** Stores a value, and returns the address to pass to `get`. */
  put(value: Value): number {
    const json = JSON.stringify(value);
    const mostBytes = MAX_BYTES_PER_CHARACTER * json.length + 1;
    if (this.#used + mostBytes > BLOCK_SIZE) {
      this.#blocks.push(new Uint8Array(Math.max(BLOCK_SIZE, mostBytes)));
      this.#used = 0;
    }
    const index = this.#blocks.length - 1;
    const start = this.#used;
    this.#used += encoder.encodeInto(json, this.#blocks[index].subarray(start)).written + 1;
    return index * BLOCK_SIZE + start;
  }

  /** Frees the memory at once where the runtime can, since a collection may be far off. No value can be read after it. */
  discard(): void {
    for (const { buffer } of this.#blocks.splice(0))
      (buffer as { transfer?(length: number): unknown }).transfer?.(0);
  }

  /** Returns a new copy of the value that was stored at `address`. */
  get(address: number): Value {
    const block = this.#blocks[Math.floor(address / BLOCK_SIZE)];
    const start = address % BLOCK_SIZE;
    return JSON.parse(decoder.decode(block.subarray(start, block.indexOf(TERMINATOR, start)))) as Value;
  }
}
