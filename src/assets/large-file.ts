import type { Stats } from 'node:fs';
import { PlatenError } from '../errors.js';
import { fileAccess, fileError, isUnchanged } from './file.js';
import type { FileLocation } from './location.js';

/** Node reads less than 2 GiB in one call. */
const MAX_BYTES_PER_READ = 2 ** 30;

/**
 * A file that stays on disk, and of which parts are read as they are needed. Every read checks that the file is
 * still the one that was opened, since parts of two versions would make a corrupt result.
 */
export class LargeFile {
  /** The file's name, for error messages. */
  readonly label: string;
  readonly length: number;
  readonly #location: FileLocation;
  readonly #path: string;
  readonly #stats: Stats;
  #descriptor: number | undefined;

  /** `path` is the one that the asset policy has checked, and `stats` are those of the file at that time. */
  constructor(location: FileLocation, path: string, stats: Stats) {
    this.label = location.label;
    this.length = stats.size;
    this.#location = location;
    this.#path = path;
    this.#stats = stats;
  }

  /** Fills `target` with the bytes from `position` on, which must all lie inside the file. */
  readInto(target: Uint8Array, position: number): void {
    const { fs } = fileAccess();
    try {
      const descriptor = this.#open();
      let filled = 0;
      for (let count = 1; count > 0 && filled < target.length; filled += count) {
        const wanted = Math.min(target.length - filled, MAX_BYTES_PER_READ);
        count = fs.readSync(descriptor, target, filled, wanted, position + filled);
      }
      // The check follows the read, so that it also notices a change that was made during the read.
      if (filled === target.length && isUnchanged(this.#stats, fs.fstatSync(descriptor))) return;
    } catch (error) {
      if ((error as { code?: string }).code !== 'ENOENT') throw fileError(this.#location, error);
    }
    throw new PlatenError(
      'file-changed',
      `${this.label} has been changed or removed since it was opened, and a file this large is read only as needed. Open it again.`,
    );
  }

  /**
   * Opens the file until the running code next waits. A PDF that is never closed thus leaks no file handle, and
   * Windows lets the file be replaced.
   */
  #open(): number {
    if (this.#descriptor !== undefined) return this.#descriptor;
    const { fs } = fileAccess();
    // Without `O_NONBLOCK`, opening would never return if a pipe had taken the file's place.
    const descriptor = fs.openSync(this.#path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    this.#descriptor = descriptor;
    void Promise.resolve().then(() => {
      this.#descriptor = undefined;
      fs.closeSync(descriptor);
    });
    return descriptor;
  }
}
