// What browsers and edge runtimes share. `CompressionStream` would not do, since it cannot work synchronously.
import { Unzlib, zlibSync } from 'fflate';
import { concatBytes } from '../bytes.js';
import type { Platform } from './types.js';

/** Data is inflated in slices of this size, so that it cannot grow by more than 16 MB past its limit. */
const SLICE_BYTES = 16_384;

function inflate(data: Uint8Array, maxBytes: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Unzlib((chunk) => {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError(`The data inflates to more than ${maxBytes} bytes`);
    chunks.push(chunk);
  });
  let start = 0;
  for (; start + SLICE_BYTES < data.length; start += SLICE_BYTES)
    inflater.push(data.subarray(start, start + SLICE_BYTES));
  inflater.push(data.subarray(start), true);
  return concatBytes(chunks);
}

export const compression = {
  deflate: (data) => zlibSync(data),
  deflateRuns: (data) => zlibSync(data, { level: 1 }),
  inflate,
  inflateLarge: inflate,
} satisfies Partial<Platform>;
