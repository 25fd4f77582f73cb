import { messageOf, PlatenError } from '../errors.js';
import { fileAccess, fileError } from './file.js';
import { type FileLocation, labelOfUrl } from './location.js';
import type { AssetOptions } from './types.js';

export async function checkUrl(options: AssetOptions, url: URL): Promise<void> {
  if (!options.allow) return;
  let isAllowed: boolean;
  try {
    // A copy, so that the callback cannot change what is read.
    isAllowed = await options.allow(new URL(url));
  } catch (error) {
    throw denied(labelOfUrl(url), `assets.allow threw "${messageOf(error)}"`, error);
  }
  if (!isAllowed) throw denied(labelOfUrl(url), 'assets.allow refused it');
}

/** Gives the path to read, which under a `root` has its links resolved. */
export async function checkFile(options: AssetOptions, location: FileLocation): Promise<string> {
  const { url } = fileAccess();
  if (location.url) await checkUrl(options, location.url);
  if (options.root !== undefined) return confine(options.root, location);
  // With no root to vouch for a path, it must not be a way round `allow`.
  if (!location.url && options.allow) await checkUrl(options, url.pathToFileURL(location.path));
  return location.path;
}

export function denied(label: string, reason: string, cause?: unknown): PlatenError {
  return new PlatenError('asset-denied', `Reading ${label} is not allowed: ${reason}.`, { cause });
}

async function confine(root: string, location: FileLocation): Promise<string> {
  const { fs } = fileAccess();
  const outside = () => denied(location.label, 'it lies outside assets.root');
  const realRoot = await fs.promises.realpath(root || '.').catch((error: unknown) => {
    const message = `assets.root is "${root}", which cannot be opened. Give a folder that exists.`;
    throw new PlatenError('invalid-option', message, { cause: error });
  });
  // Before the file is touched, so that the answer does not tell what exists outside.
  if (!contains(root, location.path) && !contains(realRoot, location.path)) throw outside();
  const realPath = await fs.promises.realpath(location.path).catch((error: unknown) => {
    throw fileError(location, error);
  });
  if (!contains(realRoot, realPath)) throw outside();
  return realPath;
}

function contains(folder: string, file: string): boolean {
  const { path } = fileAccess();
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
