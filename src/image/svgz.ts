import { Inflate } from 'pako';
import { concatBytes } from '../bytes.js';
import { PlatenError } from '../errors.js';
import { sniffFormat } from './format.js';

/** The most bytes that an SVGZ file may unpack to. Parsing needs many times as much memory. */
const MAX_BYTES = 32 * 1024 * 1024;

/** Unpacks a gzip file. Returns `undefined` if it is damaged, or does not hold SVG. */
export function unpackSvgz(bytes: Uint8Array, label: string, maxBytes: number): Uint8Array | undefined {
  const limit = Math.min(MAX_BYTES, maxBytes);
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate();
  inflater.onData = (chunk: Uint8Array) => {
    size += chunk.length;
    if (size > limit)
      throw new PlatenError(
        'limit-exceeded',
        `Cannot draw ${label}: it unpacks to more than ${limit} bytes. Unpack it first.`,
      );
    chunks.push(chunk);
  };
  inflater.push(bytes, true);
  const unpacked = concatBytes(chunks);
  return !inflater.err && sniffFormat(unpacked) === 'SVG' ? unpacked : undefined;
}
