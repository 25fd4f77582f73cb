import { deflate, Inflate } from 'pako';
import { concatBytes } from '../bytes.js';
import type { Platform } from './types.js';

/** zlib's number for the strategy that finds only runs of one byte. */
const Z_RLE = 3;

function inflate(data: Uint8Array, maxBytes: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate();
  inflater.onData = (chunk: Uint8Array) => {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError(`The data inflates to more than ${maxBytes} bytes`);
    chunks.push(chunk);
  };
  inflater.push(data, true);
  if (inflater.err || !inflater.ended) throw new Error(inflater.msg || 'unexpected end of file');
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
  deflate: (data) => deflate(data),
  deflateRuns: (data) => deflate(data, { strategy: Z_RLE }),
  inflate,
  inflateLarge: inflate,
  nextTurn,
  resvgProgram: async () => (await import('./resvg-url.js')).fetchResvgFile(),
};
