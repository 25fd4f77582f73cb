import type * as Zlib from 'node:zlib';
import { concatBytes } from '../bytes.js';
import { builtin } from './builtin.js';

/** Below this size, handing the work to the thread pool costs more than doing it. */
const OFF_THREAD_BYTES = 4096;
/** What the render itself has to wait for is deflated in two thirds of the time, and a few percent longer. */
const ON_THREAD_LEVEL = 2;
const MIN_CHUNK_BYTES = 1024;
const MAX_WINDOW_BITS = 15;
/** The part of its window that zlib finds no matches in. */
const LOOKAHEAD_BYTES = 262;
/** A stream that is destroyed with no reason makes one up, stack trace and all. */
const FINISHED = new Error('The data is deflated.');

const zlib = builtin<typeof Zlib>('node:zlib');

export function deflate(
  data: Uint8Array,
  mayWait?: boolean,
  level?: number,
): Uint8Array | Promise<Uint8Array> {
  // zlib clears all of its window first, which for short data is most of the work. A state that is used
  // again would spare that, but what is left in its window can change the bytes.
  const windowBits = Math.min(Math.ceil(Math.log2(data.length + LOOKAHEAD_BYTES)), MAX_WINDOW_BITS);
  // With room for the whole output, the thread finishes without coming back to the event loop.
  const chunkSize = data.length + MIN_CHUNK_BYTES;
  if (!mayWait || data.length < OFF_THREAD_BYTES)
    return zlib.deflateSync(data, { windowBits, chunkSize, level: ON_THREAD_LEVEL });
  return deflateOffThread(data, { windowBits, chunkSize, level, flush: zlib.constants.Z_FINISH });
}

/** `zlib.deflate` would make a second trip to the thread, to flush what is complete already. */
function deflateOffThread(data: Uint8Array, options: Zlib.ZlibOptions): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const stream = zlib.createDeflate(options);
    const chunks: Uint8Array[] = [];
    stream.on('data', (chunk: Uint8Array) => chunks.push(chunk));
    stream.on('error', reject);
    stream.write(data, (error) => {
      // Whatever has not flowed out yet comes now.
      stream.read();
      stream.destroy(FINISHED);
      if (error) reject(error);
      else resolve(chunks.length === 1 ? chunks[0] : concatBytes(chunks));
    });
  });
}
