// The server's side of `platen preview`, and the watching that it shares with `render --watch`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { encode } from 'fast-png';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import type { PlacedBox, PreviewState } from '../../src/cli/preview/state.js';
import { formatPlace } from '../../src/cli/problem.js';
import { type Files, install, writeFiles } from '../server/installed.js';
import { rasterize } from '../support/pdfium.js';
import { enterFolder, textsOf } from './support.js';

const installed = await install();
afterAll(installed.remove);

const PATIENCE = { timeout: 30_000, interval: 25 };

const templateOf = (
  content: string,
  imports = '',
) => `import { Document, Image, Page, Text } from 'platen-pdf';
${imports}
export default ({ name, id }) => <Document><Page>${content}</Page></Document>;`;

function start(line: string, env = {}) {
  const child = spawn(process.execPath, [installed.command, ...line.split(' ')], {
    env: { ...process.env, NODE_ENV: '', ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  return { child, said: () => said };
}

async function preview(line: string, env = {}) {
  const { child } = start(`preview ${line} --port 0`, env);
  const [origin] = /http:\/\/[\d.:]+/.exec(String(await once(child.stdout, 'data'))) as RegExpExecArray;
  const get = (path: string) => fetch(origin + path);
  const state = async (template = '') =>
    (await (await get(`/state?template=${template}`)).json()) as PreviewState;
  async function rendered(template = '') {
    await expect.poll(async () => (await state(template)).isRendering, PATIENCE).toBe(false);
    return state(template);
  }
  async function pdf(template = '') {
    const { document } = await rendered(template);
    return new Uint8Array(await (await get(`/documents/${document?.id}.pdf`)).arrayBuffer());
  }
  return { child, origin, get, state, rendered, pdf };
}

test('a folder lists its templates, and shows each with its own data', async () => {
  await enterFolder({
    'in/a.tsx': templateOf('<Text>A {name}</Text>'),
    'in/a.json': '{ "name": "Ada" }',
    'in/b.jsx': templateOf('<Text>Our records, {name}, show</Text>'),
    'in/b.csv': 'name,id\nBo,1\nCy,2',
    'in/part.tsx': 'export const part = 1;',
    'in/eslint.config.js': 'export default [];',
    'in/script.mjs': 'export default 1;',
    'outside.tsx': templateOf('<Text>Outside</Text>'),
  });
  const { child, origin, get, state, rendered, pdf } = await preview('in');
  expect((await state()).templates).toEqual([
    { name: 'a.tsx', data: 'a.json' },
    { name: 'b.jsx', data: 'b.csv' },
  ]);
  expect(await textsOf(await pdf('b.jsx'))).toEqual(['Our records, Bo, show']);
  expect((await state('b.jsx')).warnings).toMatchObject([
    { message: expect.stringMatching(/record 1 of 2.*--record/), place: { line: 2 } },
  ]);
  expect(await textsOf(await pdf('../outside.tsx'))).toEqual(['A Ada']);

  const { revision } = await (await get('/state')).json();
  await fetch(`${origin}/data?template=b.jsx`, { method: 'PUT', body: '{ "name": "Di" }' });
  await expect.poll(async () => textsOf(await pdf('b.jsx')), PATIENCE).toEqual(['Our records, Di, show']);
  expect((await get(`/state?since=${revision}`)).status).toBe(204);

  await writeFiles('in', { 'c.tsx': templateOf(''), 'a.tsx': 'export const a = 1;' });
  await rm('in/b.jsx');
  const names = async () => (await state()).templates?.map(({ name }) => name);
  await expect.poll(names, PATIENCE).toEqual(['a.tsx', 'c.tsx']);
  await expect.poll(async () => (await rendered()).error?.message, PATIENCE).toContain('default export');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a folder without templates says how to make one', async () => {
  await enterFolder({ 'README.md': '# A' });
  const { child, said } = start('preview .');
  expect([(await once(child, 'close'))[0], said()]).toEqual([1, expect.stringContaining('"platen init"')]);
});

const PART = `import { Text, View } from 'platen-pdf';
export function Part() {
  return (
    <View>
      <Text>{'\\u{10000}'}</Text>
    </View>
  );
}`;
const WITH_PART = {
  'a.tsx': templateOf('<Part />', "import { Part } from './parts/b';"),
  'parts/b.tsx': PART,
};

test('boxes, warnings and errors have their place in an imported file', async () => {
  await enterFolder(WITH_PART);
  const { get, rendered } = await preview('a.tsx');
  const { document, warnings } = await rendered();
  const page: PlacedBox = await (await get(`/documents/${document?.id}/1.json`)).json();
  const places = [page, page.children[0], page.children[0].children[0], warnings[0]].map(({ place }) =>
    formatPlace(place!),
  );
  expect(places).toEqual(['a.tsx:3:44', 'parts/b.tsx:4:5', 'parts/b.tsx:5:7', 'parts/b.tsx:5:7']);

  const failure = async () => {
    const { error } = await rendered();
    return error && `${formatPlace(error.place!)} ${error.message}`;
  };
  for (const [source, expected] of [
    [PART.replace("'\\u{10000}'", '{ a: 1 }'), /^parts\/b.tsx:5:7 Objects are not valid/],
    [PART.replace('Text,', 'Txet as Text,'), /^parts\/b.tsx:1:10 "platen-pdf" has no export "Txet". .*Text/],
    [
      `\nimport { useStat } from 'react'; useStat();\n${PART}`,
      /^parts\/b.tsx:2:10 "react" has no export "useStat". .*useState/,
    ],
    [
      PART.replace('View }', 'Barcode as View }'),
      /^parts\/b.tsx:1:16 .*Import it from "platen-pdf\/components"/,
    ],
    [
      `const none = {};\n${PART.replaceAll('Text>', 'none.Text>')}`,
      /^parts\/b.tsx:6:7 Element type is invalid/,
    ],
    [PART.replace('<Text>', '<Text render={() => ({})}>'), /^parts\/b.tsx:5:7 Objects are not valid/],
    [
      `import { DataTable } from 'platen-pdf/components';\n${PART.replace('<Text>', "<DataTable data={[{ a: 1 }]} columns={[{ key: 'b' }]} /><Text>")}`,
      /^parts\/b.tsx:6:7 <DataTable>: The key/,
    ],
  ] as const) {
    await writeFile('parts/b.tsx', source);
    await expect.poll(failure, PATIENCE).toMatch(expected);
  }
});

test.skipIf(process.platform === 'win32')(
  'the page, and only it, opens the sources in the editor',
  async () => {
    await enterFolder({ ...WITH_PART, 'secret.txt': '' });
    await writeFile('code', '#!/bin/sh\necho "$@" >> opened.txt', { mode: 0o755 });
    const { origin, rendered } = await preview('a.tsx', { LAUNCH_EDITOR: resolve('code') });
    await rendered();
    const open = async (place: unknown, headers: Record<string, string> = { Origin: origin }) =>
      (await fetch(`${origin}/open`, { method: 'POST', headers, body: JSON.stringify(place) })).status;
    const place = { file: 'parts/b.tsx', line: 5, column: 7 };

    expect([await open(place, {}), await open(place, { Origin: 'http://site.example' })]).toEqual([403, 403]);
    expect([
      await open({ file: 'secret.txt' }),
      await open({ ...place, line: '1 -x' }),
      await open(null),
    ]).toEqual([404, 400, 400]);
    expect(await open(place)).toBe(204);
    await expect
      .poll(() => readFile('opened.txt', 'utf8'), PATIENCE)
      .toBe(`-r -g ${resolve('parts/b.tsx')}:5:7\n`);
    await rm('code');
    expect(await open(place)).toBe(503);
  },
);

describe('a picture is watched while it is missing, and after that', () => {
  const picture = templateOf('<Image src="new/p.png" style={{ width: 200 }} />');
  const html = '<body style="margin: 0"><img src="new/p.png" width="300">';

  async function expectFollowed(path: string, pdf: () => Promise<Uint8Array>) {
    const color = async () => (await rasterize(await pdf())).at(90, 90);
    for (const expected of [
      [255, 0, 0],
      [0, 0, 255],
    ]) {
      const square = encode({
        width: 200,
        height: 200,
        channels: 3,
        data: Uint8Array.from({ length: 120_000 }, (_, index) => expected[index % 3]),
      });
      await writeFiles('.', { [path]: square });
      await expect.poll(color, PATIENCE).toEqual(expected);
    }
  }

  test.each<[string, Files, string]>([
    ['doc/a.md', { 'doc/a.md': '![A](new/p.png)' }, 'doc/new/p.png'],
    ['a.tsx --root art', { 'a.tsx': picture, 'art/other': '' }, 'art/new/p.png'],
  ])('by preview %s', async (line, files, path) => {
    await enterFolder(files);
    const { rendered, pdf } = await preview(line);
    expect(JSON.stringify(await rendered())).toContain('no such file');
    await expectFollowed(path, pdf);
  });

  test.each<[string, Files, string]>([
    ['doc/a.html -o 1.pdf', { 'doc/a.html': html }, 'doc/new/p.png'],
    [
      'a.tsx --root art -d a.csv --each -o {id}.pdf',
      { 'a.tsx': picture, 'a.csv': 'id,name\n1,A', 'art/other': '' },
      'art/new/p.png',
    ],
  ])('by render %s --watch', async (line, files, path) => {
    await enterFolder(files);
    const { said } = start(`render ${line} --watch`);
    await expect.poll(said, PATIENCE).toContain('no such file');
    await expectFollowed(path, () => readFile('1.pdf'));
  });
});
