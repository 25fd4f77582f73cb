import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import type { Readable } from 'node:stream';
import type * as Url from 'node:url';

export interface FileAccess {
  fs: typeof Fs;
  path: typeof Path;
  url: typeof Url;
}

/** The bytes of a file that is being made. */
export interface LiveBytes extends AsyncIterator<Uint8Array> {
  /** The receiver sets this to hear of a failure that comes while it is not reading. */
  onFailure?: (error: Error) => void;
}

/** All that differs between Node and a browser. `#platform` resolves to one of the two. */
export interface Platform {
  /** zlib-wrapped deflate. With `mayWait`, large inputs may go to another thread, which takes `level`. */
  deflate(data: Uint8Array, mayWait?: boolean, level?: number): Uint8Array | Promise<Uint8Array>;
  /** Throws on damaged data, and when the output would pass `maxBytes`. */
  inflate(data: Uint8Array, maxBytes: number): Uint8Array;
  /** Resolves once timers and I/O have had a turn. */
  nextTurn(): Promise<void>;
  /** Absent in a browser. */
  toReadable?(chunks: LiveBytes): Readable;
  /** Absent where there is no file system. */
  files?(): FileAccess;
  /** Where the operating system keeps its fonts. Absent in a browser. */
  fontFolders?(): string[];
}
