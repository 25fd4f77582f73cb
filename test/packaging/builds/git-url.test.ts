import { pathToFileURL } from 'node:url';
import { test } from 'vitest';
import { createProject, expectReportFrom, REACT } from './project.js';
import { REPOSITORY } from './run.js';

test('the last commit builds itself when it is installed from a git URL', async () => {
  const dependencies = { 'platen-pdf': `git+${pathToFileURL(REPOSITORY).href}`, react: REACT };
  const project = await createProject(['documents', 'node'], { dependencies });
  await expectReportFrom(project, ['import.mjs']);
  await expectReportFrom(project, ['require.cjs']);
});
