import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { REPOSITORY, run } from './run.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** Outside the repository, so that no project can find a package that it did not install. */
    scratch: string;
    tarball: string;
  }
}

export default async function pack(project: TestProject): Promise<() => Promise<void>> {
  const scratch = await mkdtemp(join(tmpdir(), 'platen-builds-'));
  await run(REPOSITORY, ['npm', 'pack', '--pack-destination', scratch]);
  const [tarball] = await readdir(scratch);
  project.provide('scratch', scratch);
  project.provide('tarball', join(scratch, tarball));
  return () => rm(scratch, { recursive: true, force: true });
}
