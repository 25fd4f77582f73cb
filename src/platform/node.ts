import type * as AsyncHooks from 'node:async_hooks';
import type * as Buffers from 'node:buffer';
import type * as Stream from 'node:stream';
import type * as Timers from 'node:timers';
import type * as Zlib from 'node:zlib';
import { builtin } from './builtin.js';
import { deflate, deflateRuns, inflateLarge } from './node-deflate.js';
import type { FileAccess, LiveBytes, Platform } from './types.js';

const { Buffer } = builtin<typeof Buffers>('node:buffer');
const zlib = builtin<typeof Zlib>('node:zlib');
// `setImmediate` is captured when this file loads, so that fake timers in a user's test cannot stall a render.
const { setImmediate } = builtin<typeof Timers>('node:timers');

/** Node cuts a buffer of under 4 KiB from its pool, which is quicker than making one. */
const POOLED_CHUNK_BYTES = 4000;

function inflateStart(start: Uint8Array): Uint8Array {
  try {
    return zlib.inflateSync(start, {
      finishFlush: zlib.constants.Z_SYNC_FLUSH,
      chunkSize: POOLED_CHUNK_BYTES,
    });
  } catch {
    return new Uint8Array();
  }
}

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
  // An `error` event with no listener would end the process. Without a listener, the stream fails at its next
  // read.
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

let files: FileAccess | undefined;

export const platform: Platform = {
  deflate,
  deflateRuns,
  inflateLarge,
  inflate: (data, maxBytes) => zlib.inflateSync(data, { maxOutputLength: maxBytes }),
  inflateStart,
  decodeBase64: (text) => Buffer.from(text, 'base64'),
  haveSameBytes: (a, b) => Buffer.compare(a, b) === 0,
  searchable: (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  compileWasm: (deflated) => WebAssembly.compile(zlib.inflateSync(deflated) as BufferSource),
  resvgProgram: async () => (await import('./resvg-file.js')).readResvgFile(),
  toReadable,
  fontFolders,
  createAsyncStorage: () => new (builtin<typeof AsyncHooks>('node:async_hooks').AsyncLocalStorage)(),
  crypto: () => builtin('node:crypto'),
  files: () => (files ??= { fs: builtin('node:fs'), path: builtin('node:path'), url: builtin('node:url') }),
  network: () => ({
    dns: builtin('node:dns'),
    http: builtin('node:http'),
    https: builtin('node:https'),
    net: builtin('node:net'),
    stream: builtin('node:stream'),
    zlib,
  }),
};
