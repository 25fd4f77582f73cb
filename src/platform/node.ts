import type * as Stream from 'node:stream';
import type * as Timers from 'node:timers';
import type * as Zlib from 'node:zlib';
import { concatBytes } from '../bytes.js';
import { builtin } from './builtin.js';
import type { LiveBytes, Platform } from './types.js';

/** Below this size, handing the work to the thread pool costs more than doing it. */
const OFF_THREAD_BYTES = 4096;
/** What the render itself has to wait for is deflated in two thirds of the time, and a few percent longer. */
const ON_THREAD_LEVEL = 2;
const MIN_CHUNK_BYTES = 1024;
const MAX_WINDOW_BITS = 15;
/** The part of its window that zlib finds no matches in. */
const LOOKAHEAD_BYTES = 262;

const zlib = builtin<typeof Zlib>('node:zlib');
// Taken at load, so that a test's fake timers cannot stall a render.
const { setImmediate } = builtin<typeof Timers>('node:timers');

function toReadable(chunks: LiveBytes): Stream.Readable {
  const { Readable } = builtin<typeof Stream>('node:stream');
  const stream = new Readable({
    read() {
      chunks.next().then(
        ({ done, value }) => this.push(done ? null : value),
        (error: Error) => this.destroy(error),
      );
    },
    destroy(error, callback) {
      void chunks.return?.();
      callback(error);
    },
  });
  // An error that nobody listens for would end the process. Such a stream fails when it is read.
  chunks.onFailure = (error) => {
    if (stream.listenerCount('error') > 0) stream.destroy(error);
  };
  return stream;
}

function fontFolders(): string[] {
  const { HOME, XDG_DATA_HOME = `${HOME}/.local/share`, WINDIR, LOCALAPPDATA } = process.env;
  if (process.platform === 'win32') return [`${LOCALAPPDATA}/Microsoft/Windows/Fonts`, `${WINDIR}/Fonts`];
  if (process.platform === 'darwin')
    return [`${HOME}/Library/Fonts`, '/Library/Fonts', '/System/Library/Fonts'];
  return [`${XDG_DATA_HOME}/fonts`, `${HOME}/.fonts`, '/usr/local/share/fonts', '/usr/share/fonts'];
}

function deflateOptions({ length }: Uint8Array): Zlib.ZlibOptions {
  // zlib clears all of its window first, which for short data is most of the work.
  const windowBits = Math.min(Math.ceil(Math.log2(length + LOOKAHEAD_BYTES)), MAX_WINDOW_BITS);
  // With room for the whole output, the thread finishes without coming back to the event loop.
  return { windowBits, chunkSize: length + MIN_CHUNK_BYTES };
}

/** A stream that is destroyed with no reason makes one up, stack trace and all. */
const FINISHED = new Error('The data is deflated.');

/** `zlib.deflate` would make a second trip to the thread, to flush what is complete already. */
function deflateOffThread(data: Uint8Array, options: Zlib.ZlibOptions): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const stream = zlib.createDeflate({ ...options, flush: zlib.constants.Z_FINISH });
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

export const platform: Platform = {
  deflate(data, mayWait) {
    const options = deflateOptions(data);
    if (mayWait && data.length >= OFF_THREAD_BYTES) return deflateOffThread(data, options);
    return zlib.deflateSync(data, { ...options, level: ON_THREAD_LEVEL });
  },
  inflate: (data, maxBytes) => zlib.inflateSync(data, { maxOutputLength: maxBytes }),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  toReadable,
  fontFolders,
  files: () => ({ fs: builtin('node:fs'), path: builtin('node:path'), url: builtin('node:url') }),
};
