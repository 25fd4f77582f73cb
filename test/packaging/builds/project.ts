import { cp, mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { encode } from 'fast-png';
import { expect, inject } from 'vitest';
import { SOURCE_SANS_WOFF2 } from '../../support/fonts.js';
import { rasterize, readPdf } from '../../support/pdfium.js';
import { run } from './run.js';

export const PACKED = `file:${inject('tarball')}`;
/** The newest React that these checks know of. */
export const REACT = '~19.3.0';

const TEMPLATES = fileURLToPath(new URL('projects', import.meta.url));

interface Manifest {
  dependencies: Record<string, string>;
  overrides?: Record<string, string>;
}

/** Makes a project from folders of `projects`, installs its packages, and gives its path. */
export async function createProject(templates: string[], manifest: Manifest): Promise<string> {
  const folder = await mkdtemp(join(inject('scratch'), 'project-'));
  for (const template of templates) await cp(join(TEMPLATES, template), folder, { recursive: true });
  if (templates.includes('documents')) await compileReport(folder);
  await writeFile(join(folder, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  await run(folder, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund']);
  return folder;
}

/** Writes the report's assets, and copies of it without JSX for the projects that have no compiler. */
async function compileReport(folder: string): Promise<void> {
  const halfClearRed = encode({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 128) });
  const assets = {
    font: `data:font/woff2;base64,${await readFile(SOURCE_SANS_WOFF2, 'base64')}`,
    picture: `data:image/png;base64,${Buffer.from(halfClearRed).toString('base64')}`,
  };
  await writeFile(join(folder, 'assets.cjs'), `exports.assets = ${JSON.stringify(assets)};`);

  const source = await readFile(join(folder, 'report.jsx'), 'utf8');
  const options = { loader: 'jsx', jsx: 'automatic' } as const;
  await writeFile(join(folder, 'report.mjs'), (await transform(source, { ...options, format: 'esm' })).code);
  await writeFile(join(folder, 'report.cjs'), (await transform(source, { ...options, format: 'cjs' })).code);
}

/** Checks a file made from `projects/documents/report.jsx`. */
export async function expectReport(bytes: Uint8Array, { serverReact = false } = {}): Promise<void> {
  const { pages, intact } = await readPdf(bytes);
  expect(intact).toBe(true);
  expect(pages.map((page) => page.text.split('\n'))).toEqual([
    expect.arrayContaining([
      'Sum 42',
      serverReact ? 'No state on the server' : 'State 2 from context',
      'Loaded late',
      'Győr, Київ, x ≠ y',
      'A registered office',
      'Hook on 1',
      ...(serverReact ? [] : ['After the effect']),
      'Plain text on 1',
      'Hook in a prop on 1',
      'Page 1 of 2',
    ]),
    expect.arrayContaining(['From components', 'Hook on 2', 'Page 2 of 2']),
  ]);
  expect(pages[0].text).not.toContain('Waiting');
  expect(pages[1].text).toMatch(/\w-\n\w/);

  const picture = await rasterize(bytes);
  const near = (value: number) => expect.closeTo(value, -1);
  expect(picture.at(30, 30)).toEqual([255, near(127), near(127)]);
  expect(picture.at(50, 30)).toEqual([0, 0, 255]);
  expect(picture.at(70, 30)).toEqual([near(0), 255, near(0)]);
}

/** Runs a Node program that takes the path to write the report to, and checks that it does so in silence. */
export async function expectReportFrom(
  folder: string,
  parameters: string[],
  { mode = 'development', serverReact = false } = {},
): Promise<void> {
  const file = join(await mkdtemp(join(inject('scratch'), 'output-')), 'report.pdf');
  const output = await run(folder, [process.execPath, ...parameters, file], { NODE_ENV: mode });
  expect(output).toEqual({ stdout: '', stderr: '' });
  await expectReport(await readFile(file), { serverReact });
}

/** Gives what TypeScript has to say of a file of the project. */
export async function typeCheck(project: string, file: string, options: object): Promise<string> {
  const compilerOptions = { strict: true, noEmit: true, jsx: 'react-jsx', target: 'es2022', ...options };
  await writeFile(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }));
  return (await run(project, ['npx', 'tsc'])).stdout;
}
