import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { SAMPLE_PDF } from '../../read/hand-made.js';
import { launchChromium, visit } from './chromium.js';
import { createProject, PACKED, REACT, typeCheck } from './project.js';
import { run } from './run.js';

const EXPECTED = { text: 'Stamped\nΖωή\nSample', png: 0x89, jpeg: 0xff, sharesClasses: true };

let project: string;
beforeAll(async () => {
  const dependencies = { 'platen-pdf': PACKED, react: REACT, jest: '~30.5.2', typescript: '~5.9.3' };
  project = await createProject(['existing'], { dependencies });
  await writeFile(join(project, 'plain.pdf'), SAMPLE_PDF);
  await run(project, ['qpdf', '--encrypt', 'user', 'owner', '256', '--', 'plain.pdf', 'encrypted.pdf']);
  const encrypted = await readFile(join(project, 'encrypted.pdf'), 'base64');
  await writeFile(join(project, 'input.cjs'), `exports.encrypted = '${encrypted}';`);
});

async function expectTour(folder: string, file: string): Promise<void> {
  const { stdout, stderr } = await run(folder, [process.execPath, file]);
  expect([JSON.parse(stdout), stderr]).toEqual([EXPECTED, '']);
}

test.each(['job.mjs', 'job.cjs'])('existing PDFs work from %s', (file) => expectTour(project, file));

test('they work in Jest', async () => {
  await run(project, ['npx', 'jest']);
  expect(JSON.parse(await readFile(join(project, 'jest.json'), 'utf8'))).toEqual(EXPECTED);
});

test('they work in one file that runs alone', async () => {
  const alone = await mkdtemp(join(inject('scratch'), 'bundle-'));
  const outfile = join(alone, 'job.mjs');
  await build({
    entryPoints: [join(project, 'job.mjs')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
  });
  await expectTour(alone, outfile);
});

test('they work in a browser, under a strict CSP', async () => {
  const outdir = join(project, 'site');
  await build({
    entryPoints: [join(project, 'job.mjs')],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
  });
  await writeFile(
    join(outdir, 'job.html'),
    '<!doctype html><body><script type="module" src="job.js"></script>',
  );
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const { page, problems } = await visit(browser, outdir, 'job.html');
  expect([JSON.parse((await page.getByText('sharesClasses').textContent()) ?? ''), problems]).toEqual([
    EXPECTED,
    [],
  ]);
});

test('reading loads neither React nor PDFium, and rendering no reader', async () => {
  const loadedBy = async (script: string) => {
    const report = '.then(() => console.log(Object.keys(require.cache).join()))';
    return (await run(project, [process.execPath, '-e', script + report])).stdout;
  };
  const reading = await loadedBy(
    "require('platen-pdf/read').openPdf('plain.pdf').then((file) => file.save())",
  );
  expect(reading).toContain('read.cjs');
  expect(reading).not.toMatch(/pdfium|node_modules\/react\/|security/);
  const page = "require('react').createElement('DOCUMENT', null, require('react').createElement('PAGE'))";
  expect(await loadedBy(`require('platen-pdf').renderToBytes(${page})`)).not.toMatch(
    /pdfium|imported-file|\/(read|pdf)\.cjs/,
  );
});

test('the types demand the required keys', async () => {
  expect(await typeCheck(project, 'types.mts', { module: 'nodenext' })).toBe('');
});
