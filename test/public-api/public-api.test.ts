// A change to the API fails here until `npm run api` has written it into the report, where a review sees it.
import { Readable } from 'node:stream';
import { afterAll, describe, expect, test } from 'vitest';
import { main } from '../../src/cli/main.js';
import * as browserBuild from '../../src/index.browser.js';
import * as nodeBuild from '../../src/index.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import * as pdfFormat from '../../src/pdf/index.js';
import { ROUTES } from '../../src/server/routes.js';
import { readPage } from '../docs/markdown.js';
import { Declarations } from './declarations.js';
import { Manual } from './manual.js';
import { referenceOf } from './reference.js';
import { reportOf } from './report.js';
import { reportOfRoutes } from './routes.js';

const declarations = new Declarations();
afterAll(() => declarations.close());

describe.each(declarations.entries)('$specifier', (entry) => {
  test('is as its report says', async () => {
    await expect(reportOf(declarations, entry)).toMatchFileSnapshot(`report/${entry.name}.txt`);
  });

  test('has a doc comment on every export', () => {
    const bare = [...entry.exports].filter(([, symbol]) => !declarations.commentOf(symbol));
    expect(bare.map(([name]) => name)).toEqual([]);
  });
});

test('a browser gets the same names as Node', () => {
  expect(Object.keys(browserBuild).toSorted()).toEqual(Object.keys(nodeBuild).toSorted());
});

test('the commands and their flags are as their report says', async () => {
  async function helpOn(...words: string[]) {
    let text = '';
    const output = { write: (data) => (text += data) };
    await main(['help', ...words], { stdin: Readable.from([]), stdout: output, stderr: output });
    return text;
  }
  const lines = ['# The command. `npm run api` writes this file.'];
  for (const name of (await helpOn()).match(/(?<=^ {2})[a-z]+/gm)) {
    const help = await helpOn(name);
    lines.push('', help.split('\n')[0], ...help.match(/^ +(-\w, )?--\S+( \S+)?/gm));
  }
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('report/command.txt');
});

test('the HTTP routes are as their report says, and in the manual', async () => {
  await expect(await reportOfRoutes()).toMatchFileSnapshot('report/http.txt');
  const page = readPage('docs/deploying.md');
  expect(ROUTES.filter(({ methods, path }) => !page.includes(`\`${methods[0]} ${path}\``))).toEqual([]);
});

test('the manual explains every component, prop, style property and option, and lists it', async () => {
  const manual = new Manual();
  await expect(referenceOf(declarations, manual)).toMatchFileSnapshot('../../docs/reference.md');
  expect(manual.unexplained).toEqual([]);
});

test('the manual names every export of platen-pdf/pdf, and every flag of the command', () => {
  // It names `linkAnnotation` as `link`, among the annotations.
  const writers = Object.keys(pdfFormat).map((name) => name.replace(/(?<=.)(Action|Annotation)$/, ''));
  const page = readPage('docs/pdf-format.md') + readPage('docs/errors.md');
  expect(writers.filter((name) => !new RegExp(`\`(new )?${name}\\b`).test(page))).toEqual([]);

  const flags = new Set(readPage('test/public-api/report/command.txt').match(/--[a-z-]+/g));
  const pages = readPage('docs/command.md') + readPage('docs/preview.md');
  expect([...flags].filter((flag) => !pages.includes(flag))).toEqual([]);
});

test.each(Object.entries(DEFAULT_LIMITS))('the manual gives the default of limits.%s', (name, value) => {
  const written = name.endsWith('Bytes') ? `${value / 2 ** 20} MiB` : value.toLocaleString('en');
  expect(readPage('docs/limits.md')).toContain(`| \`${name}\` | ${written} |`);
});
