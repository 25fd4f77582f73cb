import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, PACKED, REACT } from './project.js';

const INSTALLED_BUDGET = 38_000_000;

test('installed with React and no optional peer, the package takes at most 38 MB', async () => {
  const project = await createProject([], { dependencies: { 'platen-pdf': PACKED, react: REACT } });
  const folder = join(project, 'node_modules');
  const paths = await readdir(folder, { recursive: true });
  const entries = await Promise.all(paths.map((path) => lstat(join(folder, path))));
  const size = entries.reduce((total, entry) => total + (entry.isFile() ? entry.size : 0), 0);
  console.info(`Installed: ${(size / 1e6).toFixed(2)} MB`);
  expect(size).toBeLessThanOrEqual(INSTALLED_BUDGET);
});
