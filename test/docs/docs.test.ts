import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { REPOSITORY } from './markdown.js';
import { readSamples, type Sample } from './samples.js';
import { standInFor } from './stand-ins.js';
import { readPdf } from '../support/pdfium.js';

const RELATIVE_PATH = /(?<=['"])(\.\/)?\w[\w/-]*\.\w+(?=['"])/g;

const PATCHES = new URL('../support/patch-libraries.mjs', import.meta.url).href;

const samples = readSamples();
const scratch = await mkdtemp(join(tmpdir(), 'platen-docs-'));
const sourceOf = (sample: Sample) => join(scratch, `${sample.name}.tsx`);
/** Its working folder, which holds its compiled code too, so that either kind of relative path works. */
const folderOf = (sample: Sample) => join(scratch, sample.runtime, sample.name);

function runNode(cwd: string, parameters: string[]) {
  return new Promise<{ failed: boolean; stdout: string; stderr: string }>((resolve) => {
    const options = { cwd, env: { ...process.env, PLATEN_REPOSITORY: REPOSITORY }, timeout: 50_000 };
    execFile(process.execPath, parameters, options, (error, stdout, stderr) =>
      resolve({ failed: error !== null, stdout, stderr }),
    );
  });
}

const emptyWorkerScripts: Plugin = {
  name: 'empty-worker-scripts',
  setup: ({ onLoad }) =>
    onLoad({ filter: /worker\.ts$/ }, ({ suffix }) =>
      suffix === '?bundled' ? { contents: '', loader: 'text' } : undefined,
    ),
};

/** Compiles against the source, so that no build is needed. */
function compile(runtime: Sample['runtime']) {
  const own = samples.filter((sample) => sample.runtime === runtime);
  return build({
    entryPoints: [
      { in: join(REPOSITORY, 'test/docs/run-sample.ts'), out: 'run-sample' },
      ...own.map((sample) => ({ in: sourceOf(sample), out: `${sample.name}/sample` })),
    ],
    outdir: join(scratch, runtime),
    bundle: true,
    splitting: true,
    format: 'esm',
    packages: 'external',
    // Only the real build can make the script of the viewer's worker, and no sample starts it.
    plugins: [emptyWorkerScripts],
    conditions: [runtime],
    platform: 'node',
    tsconfigRaw: { compilerOptions: { jsx: 'react-jsx', target: 'es2022' } },
    alias: {
      'platen-pdf': join(REPOSITORY, runtime === 'node' ? 'src/index.ts' : 'src/index.browser.ts'),
      'platen-pdf/components': join(REPOSITORY, 'components/index.ts'),
      'platen-pdf/read': join(REPOSITORY, 'src/reader.ts'),
      vitest: join(REPOSITORY, 'test/docs/vitest-stand-in.ts'),
      'platen-pdf/pdf': join(REPOSITORY, 'src/pdf/index.ts'),
    },
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  });
}

beforeAll(async () => {
  const tsconfig = {
    extends: join(REPOSITORY, 'tsconfig.json'),
    compilerOptions: { moduleDetection: 'force', noUnusedLocals: false, noUnusedParameters: false },
    include: ['*.tsx', join(REPOSITORY, 'src/**/*.d.ts'), join(REPOSITORY, 'components/**/*.d.ts')],
  };
  await symlink(join(REPOSITORY, 'node_modules'), join(scratch, 'node_modules'), 'junction');
  await writeFile(join(scratch, 'package.json'), '{ "type": "module" }');
  await writeFile(join(scratch, 'tsconfig.json'), JSON.stringify(tsconfig));
  for (const sample of samples) await writeFile(sourceOf(sample), sample.code);
  await Promise.all([compile('node'), compile('browser')]);
}, 60_000);

afterAll(() => rm(scratch, { recursive: true }));

test('every sample type-checks', async () => {
  expect(samples).not.toEqual([]);
  const result = await runNode(scratch, ['node_modules/typescript/bin/tsc']);
  expect(result).toEqual({ failed: false, stdout: '', stderr: '' });
});

test.concurrent.each(samples)('the sample at $place runs without a warning', async (sample) => {
  const folder = folderOf(sample);
  for (const path of sample.code.match(RELATIVE_PATH) ?? []) {
    const bytes = standInFor(path);
    await mkdir(dirname(join(folder, path)), { recursive: true });
    if (bytes) await writeFile(join(folder, path), bytes);
  }

  const compiled = pathToFileURL(join(folder, 'sample.js')).href;
  const result = await runNode(folder, ['--import', PATCHES, '../run-sample.js', compiled, sample.runtime]);
  expect(result).toMatchObject({ failed: false, stderr: '' });

  for (const file of await readdir(folder, { recursive: true })) {
    if (file.endsWith('.pdf')) expect((await readPdf(await readFile(join(folder, file)))).intact).toBe(true);
  }
});
