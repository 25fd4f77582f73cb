import { mkdtemp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, inject, test } from 'vitest';
import { createProject, expectReport, expectReportFrom, PACKED, REACT } from './project.js';
import { run } from './run.js';

let project: string;
beforeAll(async () => {
  const dependencies = {
    'platen-pdf': PACKED,
    react: REACT,
    jest: '~30.5.2',
    'jest-environment-jsdom': '^30.0.0',
  };
  project = await createProject(['documents', 'node'], { dependencies });
});

test('import and require share one font registry', () => expectReportFrom(project, ['mixed.mjs']));

test.each([
  { setting: 'with no configuration', flags: [] },
  { setting: 'in its jsdom environment', flags: ['--env=jsdom'] },
])('Jest works $setting', async ({ flags }) => {
  const { stdout, stderr } = await run(project, ['npx', 'jest', ...flags]);
  expect(stdout + stderr).not.toMatch(/console\.|did not exit/);
  await expectReport(await readFile(join(project, 'jest.pdf')));
});

test.each([
  { entry: 'require.cjs', format: 'cjs', minify: false },
  { entry: 'import.mjs', format: 'cjs', minify: true },
  { entry: 'import.mjs', format: 'esm', minify: false },
  { entry: 'import.mjs', format: 'esm', minify: true },
] as const)('esbuild makes $entry one $format file that runs alone (minify: $minify)', async (options) => {
  const { entry, format, minify } = options;
  const alone = await mkdtemp(join(inject('scratch'), 'bundle-'));
  const outfile = join(alone, format === 'esm' ? 'job.mjs' : 'job.cjs');
  const entryPoints = [join(project, entry)];
  const { warnings } = await build({ entryPoints, outfile, bundle: true, platform: 'node', format, minify });
  expect(warnings).toEqual([]);
  await expectReportFrom(alone, [outfile]);
});
