// LZW, as PDF (ISO 32000-1, 7.4.4), TIFF and GIF have it.
const MAX_CODE_BITS = 12;
const TABLE_SIZE = 1 << MAX_CODE_BITS;
/** Data with no end code may be followed by a line end, which reads as a wrong code. */
const LINE_END_BYTES = 2;

export interface LzwDialect {
  readonly symbolBits: number;
  readonly isLowBitFirst: boolean;
  /** How many codes early they widen. */
  readonly earlyChange: number;
}

/**
 * Stops once it has `limit` symbols, and at first makes room for `capacity`.
 * Gives `undefined` if the data is garbled.
 */
export function decodeLzw(
  data: Uint8Array,
  { symbolBits, isLowBitFirst, earlyChange }: LzwDialect,
  limit: number,
  capacity = limit,
): Uint8Array | undefined {
  let output = new Uint8Array(Math.min(capacity, limit));
  // A code stands for a stretch of the output so far.
  const starts = new Uint32Array(TABLE_SIZE);
  const lengths = new Uint16Array(TABLE_SIZE);
  const clear = 1 << symbolBits;
  const end = clear + 1;
  let next = end + 1;
  let bits = symbolBits + 1;
  let written = 0;
  let length = 0;

  for (let position = 0; written < limit && position + bits <= data.length * 8; ) {
    const code = readCode(data, position, bits, isLowBitFirst);
    position += bits;
    if (code === end) break;
    if (code === clear) {
      next = end + 1;
      bits = symbolBits + 1;
      length = 0;
      continue;
    }
    if (length > 0 && next < TABLE_SIZE) {
      starts[next] = written - length;
      lengths[next++] = length + 1;
    }
    if (code >= next) {
      if (position < (data.length - LINE_END_BYTES) * 8) return undefined;
      break;
    }
    if (next + earlyChange >= 1 << bits && bits < MAX_CODE_BITS) bits++;

    length = code < clear ? 1 : lengths[code];
    if (written + length > output.length && output.length < limit) {
      const larger = new Uint8Array(Math.min(2 * (written + length), limit));
      larger.set(output);
      output = larger;
    }
    if (code < clear) output[written] = code;
    else for (let i = 0; i < length; i++) output[written + i] = output[starts[code] + i];
    written += length;
  }
  return output.subarray(0, written);
}

function readCode(data: Uint8Array, position: number, bits: number, isLowBitFirst: boolean): number {
  const at = Math.floor(position / 8);
  const skipped = position % 8;
  const shifted = isLowBitFirst
    ? (data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >> skipped
    : ((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) >> (24 - skipped - bits);
  return shifted & ((1 << bits) - 1);
}
