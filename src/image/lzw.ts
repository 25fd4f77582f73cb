const MAX_CODE_BITS = 12;
const TABLE_SIZE = 1 << MAX_CODE_BITS;

/** GIF packs codes from the low bit up. TIFF packs them from the high bit down, and widens them a code early. */
export type LzwDialect = 'GIF' | 'TIFF';

/** Gives exactly `length` symbols, of `symbolBits` each. */
export function decodeLzw(
  data: Uint8Array,
  length: number,
  symbolBits: number,
  dialect: LzwDialect,
): Uint8Array {
  const output = new Uint8Array(length);
  // A code stands for a stretch of the output so far.
  const starts = new Uint32Array(TABLE_SIZE);
  const lengths = new Uint16Array(TABLE_SIZE);
  const clear = 1 << symbolBits;
  const end = clear + 1;
  const early = dialect === 'TIFF' ? 1 : 0;
  let next = end + 1;
  let bits = symbolBits + 1;
  let written = 0;
  let previousLength = 0;

  for (let position = 0; written < length && position + bits <= data.length * 8; ) {
    const code = readCode(data, position, bits, dialect);
    position += bits;
    if (code === end) break;
    if (code === clear) {
      [next, bits, previousLength] = [end + 1, symbolBits + 1, 0];
      continue;
    }
    if (previousLength > 0 && next < TABLE_SIZE) {
      starts[next] = written - previousLength;
      lengths[next++] = previousLength + 1;
    }
    if (code >= next) throw new Error('has damaged pixel data');
    if (next + early >= 1 << bits && bits < MAX_CODE_BITS) bits++;

    previousLength = code < clear ? 1 : lengths[code];
    if (code < clear) output[written] = code;
    else for (let i = 0; i < previousLength; i++) output[written + i] = output[starts[code] + i];
    written += previousLength;
  }
  if (written < length) throw new Error('has fewer pixels than its header states');
  return output;
}

function readCode(data: Uint8Array, position: number, bits: number, dialect: LzwDialect): number {
  const offset = Math.floor(position / 8);
  const skipped = position % 8;
  const mask = (1 << bits) - 1;
  if (dialect === 'GIF')
    return ((data[offset] | (data[offset + 1] << 8) | (data[offset + 2] << 16)) >> skipped) & mask;
  return (
    (((data[offset] << 16) | (data[offset + 1] << 8) | data[offset + 2]) >> (24 - skipped - bits)) & mask
  );
}
