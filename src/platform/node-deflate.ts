import type * as Zlib from 'node:zlib';
import { concatBytes } from '../bytes.js';
import { builtin } from './builtin.js';

/** Below this size, handing the work to the thread pool costs more than doing it. */
const OFF_THREAD_BYTES = 4096;
/**
 * The zlib level for data that is deflated on the main thread. It takes two thirds of the default level's time,
 * and the output is a few percent larger.
 */
const ON_THREAD_LEVEL = 2;
const MIN_CHUNK_BYTES = 1024;
/** Data of up to this size is mostly the operators of pages, or object streams, which deflate well. */
const MAX_PAGE_BYTES = 576 * 1024;
const MIN_PAGE_CHUNK_BYTES = 256;
const MAX_WINDOW_BITS = 15;
/**
 * zlib reserves this many bytes of its window for lookahead, so the window must be larger than the data by as
 * much.
 */
const LOOKAHEAD_BYTES = 262;
/** Deflated data inflates to at most this many times its size. */
const MAX_INFLATION = 1032;
/** Passed to `destroy`, because Node otherwise creates an error with a costly stack trace for each stream. */
const FINISHED = new Error('The data is deflated.');

const zlib = builtin<typeof Zlib>('node:zlib');

export function deflate(
  data: Uint8Array,
  mayWait?: boolean,
  level?: number,
  strategy?: number,
): Uint8Array | Promise<Uint8Array> {
  // Use the smallest window that fits the data, because clearing the window is most of zlib's work on short data.
  // Reusing a zlib state would avoid that too, but leftovers in its window can change the output.
  const windowBits = Math.min(Math.ceil(Math.log2(data.length + LOOKAHEAD_BYTES)), MAX_WINDOW_BITS);
  const chunkSize = outputSizeFor(data, mayWait, strategy);
  if (!mayWait || data.length < OFF_THREAD_BYTES)
    return zlib.deflateSync(data, { windowBits, chunkSize, level: ON_THREAD_LEVEL, strategy });
  return deflateOffThread(data, { windowBits, chunkSize, level, strategy, flush: zlib.constants.Z_FINISH });
}

/**
 * Returns the size of zlib's output buffer. If the output fits, zlib finishes in one go. The pages of a long document
 * get just the size that they are likely to need, because their buffers pile up until a full garbage collection.
 */
function outputSizeFor({ length }: Uint8Array, mayWait?: boolean, strategy?: number): number {
  if (strategy === zlib.constants.Z_RLE) return (length >> 4) + MIN_CHUNK_BYTES;
  if (mayWait && length <= MAX_PAGE_BYTES) return Math.ceil(length / 3) + MIN_PAGE_CHUNK_BYTES;
  return length + MIN_CHUNK_BYTES;
}

export function deflateRuns(data: Uint8Array): Uint8Array | Promise<Uint8Array> {
  return deflate(data, true, undefined, zlib.constants.Z_RLE);
}

export function inflateLarge(data: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  // One buffer for the whole output saves a trip to the thread pool for each chunk, and joining the chunks.
  const chunkSize = Math.min(maxBytes, data.length * MAX_INFLATION) + MIN_CHUNK_BYTES;
  return new Promise((resolve, reject) => {
    zlib.inflate(data, { chunkSize, maxOutputLength: maxBytes }, (error, inflated) =>
      error ? reject(error) : resolve(inflated),
    );
  });
}

/** Deflates on Node's thread pool in a single trip. `zlib.deflate` would make a second trip only to flush. */
async function deflateOffThread(data: Uint8Array, options: Zlib.ZlibOptions): Promise<Uint8Array> {
  const stream = zlib.createDeflate(options);
  const chunks: Uint8Array[] = [];
  stream.on('data', (chunk: Uint8Array) => chunks.push(chunk));
  const failure = await writeOnce(stream, data);
  // `read` emits any output that is still buffered as a `data` event.
  stream.read();
  stream.destroy(FINISHED);
  if (failure) throw failure;
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}

/** Resolves to the error, if there is one. No listener is made here, since it would keep `data` as long as the stream. */
function writeOnce(stream: Zlib.Deflate, data: Uint8Array): Promise<Error | null | undefined> {
  return new Promise((resolve) => stream.on('error', resolve).write(data, resolve));
}
