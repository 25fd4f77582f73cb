import type { LargeFile } from '../../assets/large-file.js';
import { indexOfText, lastIndexOfText } from './characters.js';
import { Malformed, Parser } from './parser.js';

/** How many bytes of a file on disk are first given to a parser or a search. Most objects fit in them. */
const FIRST_WINDOW = 2048;
const WINDOW_GROWTH = 8;
/** The longest run of syntax that is read from disk at once. The largest cross-reference table fits in it. */
const MAX_WINDOW = 256 * 1024 * 1024;
const SEARCH_WINDOW = 64 * 1024;
/** A parser that stops this close to the end of its window may have missed a keyword that comes next. */
const LOOKAHEAD = 32;

/** The bytes of a PDF, which are either in memory or on disk. The same parsing code works on both. */
export class FileBytes {
  readonly length: number;
  /** All the bytes, or `undefined` if they are on disk. */
  readonly inMemory: Uint8Array | undefined;
  readonly #content: Uint8Array | LargeFile;
  readonly #start: number;
  /** The one parser of a file in memory, which can thus share the values that its objects repeat. */
  readonly #parser: Parser | undefined;
  /** Windows are read into this one buffer, so that visiting every object of a file leaves no garbage. */
  #scratch: Uint8Array | undefined;

  /** The bytes of `content` before `start` are left out, and offsets count from there. */
  constructor(content: Uint8Array | LargeFile, start = 0) {
    this.length = content.length - start;
    this.inMemory = 'readInto' in content ? undefined : content.subarray(start);
    this.#content = content;
    this.#start = start;
    this.#parser = this.inMemory && new Parser(this.inMemory);
  }

  /** Returns the bytes from `start` to `end`, or to the end of the file. They must not be changed. */
  read(start: number, end: number): Uint8Array {
    if (this.inMemory) return this.inMemory.subarray(start, end);
    return this.#fill(new Uint8Array(this.#sizeOf(start, end)), start);
  }

  /**
   * Calls `use` with a parser that stands at `offset`. On disk the parser sees only a window of the file, and
   * `use` is called again with a larger one if it reaches the end. So `use` must have no other effect, and must
   * not read from this file itself. `origin` is the offset in the file from which the parser's `position` counts.
   */
  parse<T>(offset: number, use: (parser: Parser, origin: number) => T): T {
    if (!this.#parser) return this.#parseOnDisk(offset, use);
    this.#parser.position = offset;
    return use(this.#parser, 0);
  }

  #parseOnDisk<T>(offset: number, use: (parser: Parser, origin: number) => T): T {
    for (let size = FIRST_WINDOW; ; size = Math.min(size * WINDOW_GROWTH, MAX_WINDOW)) {
      const parser = new Parser(this.#window(offset, offset + size));
      const hadEnough = (): boolean => offset + size >= this.length || parser.position + LOOKAHEAD < size;
      try {
        const result = use(parser, offset);
        if (hadEnough()) return result;
      } catch (error) {
        if (hadEnough()) throw error;
      }
      if (size === MAX_WINDOW) throw new Malformed('an object has no end');
    }
  }

  indexOf(text: string, from: number): number {
    for (let start = from; start < this.length; start += SEARCH_WINDOW) {
      const found = indexOfText(this.#window(start, start + SEARCH_WINDOW + text.length), text);
      if (found >= 0) return start + found;
    }
    return -1;
  }

  lastIndexOf(text: string): number {
    for (let end = this.length; end > 0; end -= SEARCH_WINDOW) {
      const start = Math.max(0, end - SEARCH_WINDOW - text.length);
      const found = lastIndexOfText(this.#window(start, end), text);
      if (found >= 0) return start + found;
    }
    return -1;
  }

  /** Like `read`, but the result is valid only until the next call. */
  #window(start: number, end: number): Uint8Array {
    if (this.inMemory || end - start > 2 * SEARCH_WINDOW) return this.read(start, end);
    this.#scratch ??= new Uint8Array(2 * SEARCH_WINDOW);
    return this.#fill(this.#scratch.subarray(0, this.#sizeOf(start, end)), start);
  }

  #sizeOf(start: number, end: number): number {
    return Math.max(0, Math.min(end, this.length) - start);
  }

  #fill(target: Uint8Array, start: number): Uint8Array {
    (this.#content as LargeFile).readInto(target, this.#start + start);
    return target;
  }
}
