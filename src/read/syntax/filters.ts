// The filters of ISO 32000-1, 7.4 that are not for pictures alone.
import { platform } from '#platform';
import { ByteBuffer } from '../../pdf/byte-buffer.js';
import { decodeHex } from './characters.js';
import { inflateWhatIsThere } from './inflate.js';
import { Malformed } from './parser.js';

/** `DecodeParms`, with the defaults filled in. */
export interface FilterParameters {
  readonly Predictor: number;
  readonly Colors: number;
  readonly BitsPerComponent: number;
  readonly Columns: number;
  readonly EarlyChange: number;
}

/** Gives `undefined` as soon as the output passes `maxBytes`. */
type Filter = (data: Uint8Array, maxBytes: number, parameters: FilterParameters) => Uint8Array | undefined;

export const FILTERS = new Map<string, Filter>([
  ['FlateDecode', decodeFlate],
  ['LZWDecode', decodeLzw],
  ['ASCII85Decode', decodeAscii85],
  ['ASCIIHexDecode', decodeHex],
  ['RunLengthDecode', decodeRunLength],
  // The stream was decrypted when it was read.
  ['Crypt', (data) => data],
]);

function decodeFlate(data: Uint8Array, maxBytes: number): Uint8Array | undefined {
  try {
    const inflated = platform.inflate(data, maxBytes);
    return new Uint8Array(inflated.buffer, inflated.byteOffset, inflated.length);
  } catch (error) {
    return (error as Error).name === 'RangeError' ? undefined : inflateWhatIsThere(data, maxBytes);
  }
}

const LZW_CLEAR = 256;
const LZW_END = 257;
const LZW_CODES = 4096;

function decodeLzw(
  data: Uint8Array,
  maxBytes: number,
  { EarlyChange }: FilterParameters,
): Uint8Array | undefined {
  // Each sequence of the table has been put out before, so its place in the output stands for it.
  const starts = new Uint32Array(LZW_CODES);
  const lengths = new Uint16Array(LZW_CODES);
  let out = new Uint8Array(data.length * 4 + LZW_CODES);
  let size = 0;
  let next = LZW_END + 1;
  for (let bit = 0, width = 9; bit + width <= data.length * 8; ) {
    const at = Math.floor(bit / 8);
    const window = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
    const code = (window >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === LZW_END || code >= next) break;
    if (code === LZW_CLEAR) {
      [next, width] = [LZW_END + 1, 9];
      continue;
    }
    const length = code < LZW_CLEAR ? 1 : lengths[code];
    if (size + length > maxBytes) return undefined;
    if (size + length > out.length) {
      const larger = new Uint8Array(out.length * 2);
      larger.set(out);
      out = larger;
    }
    if (code < LZW_CLEAR) out[size] = code;
    else for (let i = 0; i < length; i++) out[size + i] = out[starts[code] + i];
    if (next < LZW_CODES) {
      // The next entry is this sequence and the first byte of the one that follows it.
      starts[next] = size;
      lengths[next++] = length + 1;
    }
    size += length;
    if (width < 12 && next + EarlyChange > 1 << width) width++;
  }
  return out.subarray(0, size);
}

function decodeAscii85(data: Uint8Array, maxBytes: number): Uint8Array | undefined {
  const out = new ByteBuffer();
  let group = 0;
  let count = 0;
  const writeGroup = (bytes: number): void => {
    for (let i = 0; i < bytes; i++) out.byte(group >>> (24 - i * 8));
    group = 0;
    count = 0;
  };
  for (const byte of data) {
    if (byte === 0x7e) break;
    if (byte === 0x7a) writeGroup(4);
    if (out.length > maxBytes) return undefined;
    if (byte < 0x21 || byte > 0x75) continue;
    group = group * 85 + byte - 0x21;
    if (++count === 5) writeGroup(4);
  }
  for (let i = count; i < 5; i++) group = group * 85 + 84;
  writeGroup(count - 1);
  return out.take();
}

function decodeRunLength(data: Uint8Array, maxBytes: number): Uint8Array | undefined {
  const out = new ByteBuffer();
  for (let at = 0; at < data.length && data[at] !== 128; ) {
    const length = data[at++];
    if (length < 128) out.bytes(data.subarray(at, at + length + 1));
    else for (let i = length; i <= 256; i++) out.byte(data[at]);
    at += length < 128 ? length + 1 : 1;
    if (out.length > maxBytes) return undefined;
  }
  return out.take();
}

/** Undoes a predictor (7.4.4.4). Only pictures have TIFF prediction of other samples than bytes. */
export function undoPredictor(data: Uint8Array, parameters: FilterParameters): Uint8Array {
  const { Predictor, Colors, BitsPerComponent, Columns } = parameters;
  if (Predictor <= 1) return data;
  const rowBytes = Math.ceil((Colors * BitsPerComponent * Columns) / 8);
  const pixelBytes = Math.ceil((Colors * BitsPerComponent) / 8);
  const isTiff = Predictor === 2;
  if (!(rowBytes > 0) || (isTiff && BitsPerComponent !== 8))
    throw new Malformed('the predictor cannot be undone');

  const out = new Uint8Array(data.length);
  let size = 0;
  for (let at = 0; at < data.length; ) {
    const kind = isTiff ? 1 : data[at++];
    for (let column = 0; column < rowBytes && at < data.length; column++, size++) {
      const left = column < pixelBytes ? 0 : out[size - pixelBytes];
      const above = size < rowBytes ? 0 : out[size - rowBytes];
      const aboveLeft = column < pixelBytes || size < rowBytes ? 0 : out[size - rowBytes - pixelBytes];
      out[size] = data[at++] + predict(kind, left, above, aboveLeft);
    }
  }
  return out.subarray(0, size);
}

/** The filter types of PNG: None, Sub, Up, Average and Paeth. */
function predict(kind: number, left: number, above: number, aboveLeft: number): number {
  if (kind === 1) return left;
  if (kind === 2) return above;
  if (kind === 3) return (left + above) >> 1;
  if (kind !== 4) return 0;
  const estimate = left + above - aboveLeft;
  const toLeft = Math.abs(estimate - left);
  const toAbove = Math.abs(estimate - above);
  const toAboveLeft = Math.abs(estimate - aboveLeft);
  if (toLeft <= toAbove && toLeft <= toAboveLeft) return left;
  return toAbove <= toAboveLeft ? above : aboveLeft;
}
