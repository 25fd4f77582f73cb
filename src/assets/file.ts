import type { Stats } from 'node:fs';
import { platform } from '#platform';
import { messageOf, type PlatenError } from '../errors.js';
import type { FileAccess } from '../platform/types.js';
import { type FileLocation, unavailable } from './location.js';

/**
 * Returns the file system modules. Call it only for a `FileLocation`, which exists only on a platform that has them.
 */
export function fileAccess(): FileAccess {
  return platform.files?.() as FileAccess;
}

/**
 * Returns the stats of a regular file. Refuses folders, and also devices and pipes, since reading those may never
 * end.
 */
export async function statFile(location: FileLocation, path: string): Promise<Stats> {
  const { fs } = fileAccess();
  const stats = await fs.promises.stat(path).catch((error: unknown) => {
    throw fileError(location, error);
  });
  if (!stats.isFile()) throw unavailable(location.label, 'it is not a regular file');
  return stats;
}

export async function readFile(location: FileLocation, path: string): Promise<Uint8Array> {
  const { fs } = fileAccess();
  const buffer = await fs.promises.readFile(path).catch((error: unknown) => {
    throw fileError(location, error);
  });
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

/** Whether a file has been neither written to nor replaced between two readings of its stats. */
export function isUnchanged(a: Stats, b: Stats): boolean {
  return a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs;
}

/** Returns a function that tells whether the file is still as it was when it had these `stats`. */
export function watchFile({ path }: FileLocation, stats: Stats): () => boolean {
  return () => {
    try {
      return isUnchanged(stats, fileAccess().fs.statSync(path));
    } catch {
      // A deleted file counts as unchanged, because a program may delete a font once it has loaded.
      return true;
    }
  };
}

export function fileError({ label, path, isSensitive }: FileLocation, error: unknown): PlatenError {
  const { code } = error as { code?: string };
  // Leave out the system's error, because it quotes the whole path, which may hold a secret.
  if (isSensitive)
    return unavailable(label, `it cannot be read as a file (${code}). Start a URL with https://`);
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    const place = fileAccess().path.isAbsolute(label) || label.startsWith('file:') ? '' : ` at ${path}`;
    return unavailable(label, `there is no such file${place}. Check the path`, error);
  }
  return unavailable(label, code === 'ENAMETOOLONG' ? 'it is too long for a path' : messageOf(error), error);
}
