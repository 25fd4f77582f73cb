import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readPdf } from '../../support/pdfium.js';
import { launchChromium, visit } from './chromium.js';
import { createProject, expectReport, PACKED, REACT } from './project.js';
import { run } from './run.js';

const FIRST_LOAD_BUDGET = 220_000;

let browser: Browser;
let project: string;
beforeAll(async () => {
  const bundlers = {
    vite: '^8.3.0',
    webpack: '^5.114.1',
    'webpack-cli': '^6.0.1',
    'esbuild-loader': '^4.4.0',
  };
  const dependencies = { 'platen-pdf': PACKED, react: REACT, 'react-dom': REACT, ...bundlers };
  project = await createProject(['documents', 'browser'], { dependencies });
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** For the bundlers that make no HTML. */
async function writePage(folder: string): Promise<string> {
  const html = await readFile(join(folder, '../app.html'), 'utf8');
  await writeFile(join(folder, 'app.html'), html.replace('app.jsx', 'app.js'));
  return folder;
}

async function buildWithVite(): Promise<string> {
  const { stdout, stderr } = await run(project, ['npx', 'vite', 'build']);
  expect(stdout + stderr).not.toContain('externalized for browser compatibility');
  return join(project, 'vite');
}

async function buildWithWebpack(): Promise<string> {
  await run(project, ['npx', 'webpack', '--fail-on-warnings']);
  return writePage(join(project, 'webpack'));
}

async function buildWithEsbuild(root: string, minify: boolean): Promise<string> {
  const outdir = join(root, 'esbuild');
  const entryPoints = [join(root, 'app.jsx'), join(root, 'worker.js')];
  const options = { bundle: true, splitting: true, format: 'esm', jsx: 'automatic' } as const;
  const { warnings } = await build({ entryPoints, outdir, minify, ...options });
  expect(warnings).toEqual([]);
  return writePage(outdir);
}

/** Edits the page's state, and checks the files made on the page and in a worker. */
async function expectWorkingApp(site: string): Promise<void> {
  const { page, problems, download } = await visit(browser, site, 'app.html');
  await download('Invoice of nobody');
  await page.getByRole('textbox').first().clear();
  await page.getByRole('textbox').first().pressSequentially('Ada Lovelace');
  const { fileName, bytes } = await download('Invoice of Ada Lovelace');
  expect(fileName).toBe('invoice.pdf');
  expect((await readPdf(bytes)).pages[0].text).toBe('Invoice for Ada Lovelace\n1 of 1');
  expect(await page.locator('iframe[src]').getAttribute('src')).toMatch(/^blob:.*#toolbar=0$/);
  await page.getByRole('group', { name: 'Page 1' }).getByText('Invoice for Ada Lovelace').waitFor();
  expect(page.workers()).toHaveLength(1);

  await expectReport((await download('Report from the page')).bytes);
  await page.getByRole('button', { name: 'Start the worker' }).click();
  await expectReport((await download('Report from the worker')).bytes);
  expect(problems).toEqual([]);
  // A name that a minifier has made up is left out.
  expect(await page.evaluate('messageOfChart()')).toMatch(/^<Svg>( in <BarChart>)?: No font/);
  // This comes last, because React 18 logs the error.
  expect(await page.evaluate('messageOfFormula()')).toContain('npm install @mathjax/src@4');
}

describe('Vite', () => {
  let site: string;
  beforeAll(async () => {
    site = await buildWithVite();
  });

  test('runs under a strict CSP, on the page and in a worker', () => expectWorkingApp(site));

  test('the first document in the standard fonts loads at most 220 KB gzipped', async () => {
    const { scripts, problems, download } = await visit(browser, site, 'first-load.html');
    const { bytes } = await download('Invoice');
    expect((await readPdf(bytes)).pages[0].text).toBe('Invoice for Ada\n1 of 1');
    expect(problems).toEqual([]);

    const size = scripts.reduce((total, script) => total + gzipSync(script).length, 0);
    console.info(`First load: ${Math.round(size / 1000)} KB gzipped, in ${scripts.length} files`);
    expect(size).toBeLessThanOrEqual(FIRST_LOAD_BUDGET);
  });
});

test('webpack', async () => expectWorkingApp(await buildWithWebpack()));

// Unless it minifies, esbuild picks React's development build, where StrictMode runs effects twice.
test('esbuild, in development', async () => expectWorkingApp(await buildWithEsbuild(project, false)));

test('esbuild, minified, with React 18', async () => {
  const dependencies = { 'platen-pdf': PACKED, react: '~18.3.0', 'react-dom': '~18.3.0' };
  const older = await createProject(['documents', 'browser'], { dependencies });
  await expectWorkingApp(await buildWithEsbuild(older, true));
});
