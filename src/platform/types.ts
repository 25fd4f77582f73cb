import type { AsyncLocalStorage } from 'node:async_hooks';
import type * as Crypto from 'node:crypto';
import type * as Dns from 'node:dns';
import type * as Fs from 'node:fs';
import type * as Http from 'node:http';
import type * as Https from 'node:https';
import type * as Net from 'node:net';
import type * as Path from 'node:path';
import type * as Stream from 'node:stream';
import type * as Url from 'node:url';
import type * as Zlib from 'node:zlib';

export interface FileAccess {
  fs: typeof Fs;
  path: typeof Path;
  url: typeof Url;
}

export interface NetworkAccess {
  dns: typeof Dns;
  http: typeof Http;
  https: typeof Https;
  net: typeof Net;
  stream: typeof Stream;
  zlib: typeof Zlib;
}

/** The chunks of a file that is still being rendered. */
export interface LiveBytes extends AsyncIterator<Uint8Array> {
  /** The reader sets this callback to learn of a failure that happens between two reads. */
  onFailure?: (error: Error) => void;
}

/**
 * Everything that differs between runtimes. The import `#platform` resolves to node.ts, browser.ts or edge.ts, so
 * that the rest of the source runs unchanged in all of them.
 */
export interface Platform {
  /** Whether this is an edge runtime: a server that has only a browser's means. */
  readonly isEdge?: boolean;
  /** Decodes base64 faster than `atob` does. Absent in a browser. */
  decodeBase64?(text: string): Uint8Array;
  /**
   * Compresses in the zlib format. With `mayWait`, large data may be compressed on another thread; only then does
   * `level` apply.
   */
  deflate(data: Uint8Array, mayWait?: boolean, level?: number): Uint8Array | Promise<Uint8Array>;
  /** Decompresses zlib data. Throws if the data is damaged, or if the output would exceed `maxBytes`. */
  inflate(data: Uint8Array, maxBytes: number): Uint8Array;
  /** Inflates as much as the first few bytes of zlib data hold. It gives no bytes if they are garbled. */
  inflateStart?(start: Uint8Array): Uint8Array;
  /** Like `deflate` with `mayWait`, but looks only for runs of one byte, which is several times as fast. */
  deflateRuns(data: Uint8Array): Uint8Array | Promise<Uint8Array>;
  /** Like `inflate`, for output that is expected to be nearly `maxBytes` long. It may work on another thread. */
  inflateLarge(data: Uint8Array, maxBytes: number): Uint8Array | Promise<Uint8Array>;
  /** Compares bytes natively, ten times as fast as a loop does. Absent in a browser. */
  readonly haveSameBytes?: (a: Uint8Array, b: Uint8Array) => boolean;
  /** Returns a view of the same bytes whose `indexOf` is twice as fast. Absent in a browser. */
  searchable?(bytes: Uint8Array): Uint8Array;
  /** Inflates and compiles WebAssembly. Next.js refuses an edge route that so much as mentions `WebAssembly.compile`. */
  compileWasm(deflated: Uint8Array): Promise<WebAssembly.Module>;
  /** Loads the WebAssembly of resvg, which draws SVG filters. */
  resvgProgram(): Promise<Uint8Array>;
  /** Resolves once timers and I/O have had a turn. */
  nextTurn(): Promise<void>;
  /** Wraps the chunks in a Node stream. Absent in a browser. */
  toReadable?(chunks: LiveBytes): Stream.Readable;
  /** Loads Node's modules for files. Absent where there is no file system. */
  files?(): FileAccess;
  /** Loads Node's network modules. Absent in a browser, which enforces its own rules on connections. */
  network?(): NetworkAccess;
  /** Loads Node's crypto module, which is faster than ciphers in JavaScript. Absent in a browser. */
  crypto?(): typeof Crypto;
  /** Where the operating system keeps its fonts. Absent in a browser. */
  fontFolders?(): string[];
  /** Creates a store whose value stays available across each `await` of a call. Absent in a browser. */
  createAsyncStorage?<T>(): AsyncLocalStorage<T>;
}
