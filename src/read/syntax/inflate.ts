import { Inflate } from 'pako';
import { concatBytes } from '../../bytes.js';
import { Malformed } from './parser.js';

const Z_DATA_ERROR = -3;
const ZLIB_HEADER_BYTES = 2;

/**
 * For deflated data with a wrong checksum or no end, which many producers write and all viewers show.
 * Gives `undefined` once the output passes `maxBytes`, and throws `Malformed` if the data is garbled.
 */
export function inflateWhatIsThere(data: Uint8Array, maxBytes: number): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate({ raw: true });
  inflater.onData = (chunk: Uint8Array) => {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError();
    chunks.push(chunk);
  };
  try {
    inflater.push(data.subarray(ZLIB_HEADER_BYTES), true);
  } catch {
    return undefined;
  }
  if (inflater.err === Z_DATA_ERROR) throw new Malformed(inflater.msg);
  return concatBytes(chunks);
}
