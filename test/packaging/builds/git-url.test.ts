import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createProject, expectReportFrom, REACT, typeCheck } from './project.js';
import { REPOSITORY } from './run.js';

test('the last commit builds itself when it is installed from a git URL', async () => {
  const dependencies = {
    'platen-pdf': `git+${pathToFileURL(REPOSITORY).href}`,
    react: REACT,
    '@types/react': REACT,
    typescript: '~7.1.0',
  };
  const project = await createProject(['documents', 'node', 'types'], { dependencies });
  await expectReportFrom(project, ['import.mjs']);
  await expectReportFrom(project, ['require.cjs']);
  expect(await typeCheck(project, 'client.tsx', { module: 'esnext', moduleResolution: 'bundler' })).toBe('');
});
