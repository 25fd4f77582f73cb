import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CORPUS = process.env.PLATEN_CORPUS ?? fileURLToPath(new URL('../../../shared/corpus', import.meta.url));

/** The paths of one folder's files, sorted. The files are other people's, and stay out of the repository. */
export function corpusFiles(folder: string): string[] {
  const path = join(CORPUS, folder);
  if (!existsSync(path))
    throw new Error(`The conformance tests need the corpus at ${path}, or its folder in PLATEN_CORPUS.`);
  return readdirSync(path)
    .sort()
    .map((file) => join(path, file));
}
