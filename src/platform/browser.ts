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

/**
 * Resolves in a later task of the event loop. It posts a message, because browsers throttle timers in background
 * tabs.
 */
function nextTurn(): Promise<void> {
  if (typeof MessageChannel === 'undefined') return new Promise((resolve) => setTimeout(resolve));
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export const platform: Platform = {
  deflate: (data) => zlibSync(data),
  deflateRuns: (data) => zlibSync(data, { level: 1 }),
  inflate,
  inflateLarge: inflate,
  nextTurn,
  resvgProgram: async () => (await import('./resvg-url.js')).fetchResvgFile(),
};
