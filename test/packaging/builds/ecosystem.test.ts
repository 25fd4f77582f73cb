import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { type PageInfo, rasterize, readPdf } from '../../support/pdfium.js';
import { createProject, PACKED, REACT } from './project.js';
import { type Output, REPOSITORY, run } from './run.js';

let project: string;
let output: Output;
let bytes: Uint8Array;
let pages: PageInfo[];

/** The recipe in the manual, with the packed package in place of the published one. */
async function recipe() {
  const manual = await readFile(join(REPOSITORY, 'docs/builds.md'), 'utf8');
  const json = /```json\n([^`]*"overrides"[^`]*)```/.exec(manual)?.[1] ?? '';
  return JSON.parse(json.replaceAll(/npm:platen-pdf[^"]*/g, PACKED));
}

beforeAll(async () => {
  const { dependencies, overrides } = await recipe();
  const packages = {
    react: REACT,
    'react-pdf-html': '~2.1.5',
    'react-pdf-tailwind': '~3.0.0',
    '@ag-media/react-pdf-table': '~2.0.3',
  };
  project = await createProject(['ecosystem'], { dependencies: { ...dependencies, ...packages }, overrides });
  await build({
    entryPoints: [join(project, 'ecosystem.jsx')],
    outfile: join(project, 'ecosystem.mjs'),
    jsx: 'automatic',
  });
  output = await run(project, [process.execPath, 'ecosystem.mjs']);
  bytes = await readFile(join(project, 'ecosystem.pdf'));
  pages = (await readPdf(bytes)).pages;
});

function word(page: number, text: string) {
  const found = pages[page - 1].words.find((candidate) => candidate.text === text);
  if (!found) throw new Error(`Page ${page} lacks "${text}": ${pages[page - 1].text}`);
  return found;
}

test('the recipe leaves Platen as the only renderer, and nothing warns', async () => {
  const { stdout } = await run(project, ['npm', 'ls', '--all', '--parseable']);
  const renderers = stdout.split('\n').filter((path) => path.endsWith('@react-pdf/renderer'));
  expect(renderers).toHaveLength(1);
  expect(JSON.parse(await readFile(join(renderers[0], 'package.json'), 'utf8')).name).toBe('platen-pdf');
  expect(output).toEqual({ stdout: '', stderr: '' });
});

test('react-pdf-html', () => {
  expect(pages[0].text).toBe('Heading\nPlain, bold and linked\nNote\n1. First\n2. Second\nLeft Right');
  expect(word(1, 'Heading').fontSize).toBeGreaterThan(word(1, 'bold').fontSize);
  expect(word(1, 'Note')).toMatchObject({ x: expect.closeTo(50, 0), fontSize: 10 });
  expect(word(1, 'Right').x).toBeCloseTo(200, -1);
  expect(pages[0].links.map((link) => link.uri)).toEqual(['https://example.com/']);
});

test('react-pdf-tailwind', async () => {
  expect(word(2, 'Start')).toMatchObject({ x: expect.closeTo(12, 0), fontSize: 15 });
  expect(word(2, 'END').x + word(2, 'END').width).toBeCloseTo(388, 0);
  expect((await rasterize(bytes, { page: 2 })).at(200, 20)).toEqual([0, 0, 255]);
});

test('@ag-media/react-pdf-table', () => {
  expect(pages[2].text).toBe('Item Price\nPaper 4.50');
  expect(word(3, 'Price').x).toBeCloseTo(300, -1);
  expect(word(3, '4.50').x).toBeCloseTo(word(3, 'Price').x, 0);
});
