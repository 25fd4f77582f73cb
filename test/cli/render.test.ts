import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decode, encode } from 'fast-png';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { install } from '../server/installed.js';
import { rasterize, readPdf } from '../support/pdfium.js';
import { enterFolder, textsOf } from './support.js';

const installed = await install();
afterAll(installed.remove);

const PATIENCE = { timeout: 30_000 };
const pixel = (...color: number[]) =>
  encode({ width: 2, height: 1, channels: 3, data: Uint8Array.of(...color, ...color) });

const LETTER = `import { Document, Page, Text, View } from 'platen-pdf';
export default function Letter({ id, name }: { id: string; name: string }) {
  if (name === 'throw') throw new RangeError('No such customer');
  while (name === 'loop');
  return (
    <Document>
      <Page size={[200, 100]}>
        <Text>{id} {name === 'object' ? { name } : name}</Text>
        {name === 'nest' && <View><Page /></View>}
        {name === 'long' && <Text break>More</Text>}
      </Page>
    </Document>
  );
}`;

function start(line: string) {
  const command = join(installed.project, 'node_modules/platen-pdf/dist/node/platen.cjs');
  const child = spawn(process.execPath, [command, ...line.split(' ')], {
    env: { ...process.env, NODE_ENV: '' },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let said = '';
  child.stderr.on('data', (chunk) => (said += chunk));
  return { child, said: () => said, ended: once(child, 'close').then(([code]) => code) };
}

async function platen(line: string, input = '') {
  const { child, said, ended } = start(line);
  child.stdin.end(input);
  return { out: await buffer(child.stdout), code: await ended, said: said() };
}

// A limit on the size of files stands in for a full disk.
test.skipIf(process.platform === 'win32')('standard output that is cut short is a failure', async () => {
  await enterFolder({ 'a.md': Array.from({ length: 900 }, (_, line) => `# ${line ** 3}`).join('\n') });
  const line = 'ulimit -f 8; "$0" "$1" render a.md -o - > a.pdf';
  const { status, stderr } = spawnSync('sh', ['-c', line, process.execPath, installed.command]);
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining('larger than the system allows')]);
});

describe('a src from the data', () => {
  const PHOTO = `import { Document, Image, Page } from 'platen-pdf';
    export default ({ src }) => <Document><Page><Image src={src} /></Page></Document>;`;

  test.each(['', ' --each'])('reaches the folders of the command line, and no other%s', async (each) => {
    const [other, beside] = [await installed.folder({ 'a.png': pixel(9, 9, 9) }), await installed.folder()];
    await enterFolder({ 'a.jsx': PHOTO, '.secret.png': pixel(9, 9, 9) });
    await writeFile(join(beside, 'b.png'), pixel(9, 9, 9));
    const render = async (src: string, flags = '') => {
      await writeFile(join(beside, 'a.json'), JSON.stringify({ id: 'x', src }));
      return platen(`render a.jsx -q -d ${beside}/a.json -o ${each ? '{id}' : 'x'}.pdf${each}${flags}`);
    };
    expect(await render(join(beside, 'b.png'))).toMatchObject({ code: 0, said: '' });
    expect(await render(join(other, 'a.png'))).toMatchObject({
      code: 1,
      said: expect.stringContaining('with --root'),
    });
    expect(await render('a.png', ` --root ${other}`)).toMatchObject({ code: 0, said: '' });
    expect(await render('.secret.png')).toMatchObject({ code: 1, said: expect.stringContaining('dot file') });
  });

  test('reaches a private host only if --allow-host names it', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(pixel(requests++, 0, 0))).listen(
      0,
      '127.0.0.1',
    );
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    await enterFolder({ 'a.jsx': PHOTO, 'a.json': JSON.stringify({ src: `http://${host}/a.png` }) });
    expect(await platen('render a.jsx -d a.json')).toMatchObject({
      code: 1,
      said: expect.stringContaining('--allow-host'),
    });
    expect(requests).toBe(0);
    expect((await platen(`render a.jsx -d a.json --allow-host ${host}`)).code).toBe(0);
  });
});

test('every page of a TIFF file is printed', async () => {
  await enterFolder({
    'scan#1.tif': await readFile(new URL('../image/fixtures/three-pages.tiff', import.meta.url)),
  });
  expect((await platen('render scan#1.tif -o a.pdf')).code).toBe(0);
  const { pages } = await readPdf(await readFile('a.pdf'));
  expect(pages.map(({ width, height }) => Math.round((4 * height) / width))).toEqual([2, 4, 8]);
});

describe('a template', () => {
  test('renders with no packages beside it, and its logs stay out of standard output', async () => {
    const source = `import { useState } from 'react';
      import { Document, Page, Text } from '@react-pdf/renderer';
      console.log('Loaded');
      export default ({ records }) => <Document><Page><Text>{useState(records[0].id)[0]}</Text></Page></Document>;`;
    await enterFolder({ 'a.jsx': source });
    const { code, out, said } = await platen('render a.jsx --data - -o -', 'id,name\n007,A');
    expect([code, said, out.toString('latin1', 0, 5)]).toEqual([0, 'Loaded\n', '%PDF-']);
    expect(await textsOf(out)).toEqual(['007']);
  });

  test('runs with the production build of React, and what it leaves open ends with the command', async () => {
    const source = `import { Document, Page, Text } from 'platen-pdf';
      setInterval(() => {}, 1000);
      process.stdout.write('Written');
      export default () => <Document><Page><Text>{Object.isFrozen(<Text />) ? 'development' : 'production'}</Text></Page></Document>;`;
    await enterFolder({ 'a.jsx': source });
    const { code, out, said } = await platen('render a.jsx -o -');
    expect([code, said, await textsOf(out)]).toEqual([0, 'Written', ['production']]);
  });

  test('gets data in a multi-byte encoding', async () => {
    const source = `import { Document, Page } from 'platen-pdf';
      export default ({ records }) => (console.log(records[0].name), <Document><Page /></Document>);`;
    await enterFolder({ 'a.jsx': source, 'a.csv': Buffer.from('id,name\n1,\x82\xa0', 'latin1') });
    expect((await platen('render a.jsx -d a.csv --encoding shift_jis -q')).said).toBe('あ\n');
  });

  test('gives a picture of each page', async () => {
    await enterFolder({ 'a.tsx': LETTER });
    await platen('render a.tsx -d - -o out/a.png', '{"name":"long"}');
    expect(await readdir('out')).toEqual(['a-1.png', 'a-2.png']);
    expect(decode(await readFile('out/a-2.png'))).toMatchObject({ width: 400, height: 200 });
  });

  test('a list that it does not use warns, and a page that it lacks is an error', async () => {
    await enterFolder({ 'a.tsx': LETTER });
    const { said } = await platen('render a.tsx -d - --pages 2', 'id,name\n1,A');
    expect(said).toMatch(/^a\.tsx: warning: .*add --each\.\n.*no page 2 in the document, which has 1 page/);
  });

  test.each([
    [
      'a syntax error',
      LETTER.replace('</Page>', '</View>'),
      '',
      /^a\.tsx:11:9: error: Unexpected closing "View"/,
    ],
    ['a throw', LETTER, 'throw', /^a\.tsx:3:31: error: RangeError: No such customer\n +3 \| +if \(name/],
    ['a misplaced element', LETTER, 'nest', /^a\.tsx:9:35: error: <Page> in <Letter>/],
    ["React's own error", LETTER, 'object', /^a\.tsx:8:9: error: Objects are not valid as a React child/],
    [
      'no default export',
      'export const a = 1;',
      '',
      /^a\.tsx:1:1: error: The default export is no component/,
    ],
    ['an exit', 'process.exit(0);', '', /^a\.tsx: error: The render never ended/],
    [
      'an endless wait',
      'export default async () => new Promise(() => {});',
      '',
      /^a\.tsx: error: The render never ended/,
    ],
  ])('%s is told with no stack trace, and the older file stays', async (_, source, name, message) => {
    await enterFolder({ 'a.tsx': source, 'a.pdf': 'Older' });
    const { code, said } = await platen('render a.tsx -d -', JSON.stringify({ name }));
    expect([code, said]).toEqual([1, expect.stringMatching(message)]);
    expect(said).not.toMatch(/^\s+at /m);
    expect([await readdir('.'), await readFile('a.pdf', 'utf8')]).toEqual([['a.pdf', 'a.tsx'], 'Older']);
  });
});

describe('--each', () => {
  test('reports bad records by their lines, and writes the others inside the folder', async () => {
    const rows = [
      'id;name',
      '007;Zoë',
      '2;throw',
      '../up;Max',
      '007;Again',
      '5;a;b',
      ';Nameless',
      '7;object',
      'z;Last',
    ];
    await enterFolder({ 'a.tsx': LETTER, 'a.csv': rows.join('\r\n') });
    const { code, said } = await platen('render a.tsx --data a.csv --each -o out/{id}.pdf');
    expect(code).toBe(1);
    expect(said.trim().split('\n').sort()).toEqual([
      expect.stringContaining('Wrote 3 documents'),
      'a.csv:3: error: RangeError: No such customer (at a.tsx:3:31)',
      expect.stringMatching(
        /^a\.csv:5: error: The name "out\/007\.pdf" is also that of the record on line 2/,
      ),
      expect.stringMatching(/^a\.csv:6: error: This row has 3 values/),
      expect.stringMatching(/^a\.csv:7: error: The record has no text in "id"/),
      expect.stringMatching(/^a\.csv:8: error: Objects are not valid/),
      'platen: error: 5 of 8 records failed.',
    ]);
    expect(await readdir('.')).toEqual(['a.csv', 'a.tsx', 'out']);
    expect(await readdir('out')).toEqual(['007.pdf', '__-up.pdf', 'z.pdf']);
    expect(await textsOf('out/007.pdf')).toEqual(['007 Zoë']);
  });

  test('a record that loops for ever fails alone', async () => {
    await enterFolder({ 'a.tsx': LETTER });
    const { said } = await platen(
      'render a.tsx -d - --each -o {#}.png --timeout 4000',
      '{"name":"loop"}\n{"name":"long"}',
    );
    expect(said).toMatch(/^stdin:1: error: .*raise --timeout/);
    expect(await readdir('.')).toEqual(['2-1.png', '2-2.png', 'a.tsx']);
  });

  test('a fault that all records share is told once', async () => {
    await enterFolder({ 'a.tsx': LETTER, 'b.tsx': 'export const b = 1;', 'a.csv': 'id\n1\n2\n3' });
    expect((await platen('render a.tsx -d a.csv --each -o {ID}.pdf')).said).toBe(
      'a.csv: error: -o has {ID}, but no record has such a field. Did you mean id?\n',
    );
    expect((await platen('render b.tsx -d a.csv --each -o {id}.pdf')).said.match(/error/g)).toHaveLength(1);
  });
});

describe('markup and images', () => {
  test('Markdown reads its own folder and no other', async () => {
    const markdown = Buffer.from(
      '\ufeff---\r\ntags: [a]\r\n---\r\n# Café\r\n\r\n![](red.png)\r\n\r\n![](../blue.png)',
      'utf16le',
    );
    await enterFolder({
      'notes/a.md': markdown,
      'notes/red.png': pixel(255, 0, 0),
      'blue.png': pixel(0, 0, 255),
    });
    const { code, said } = await platen('render notes/a.md --size Letter --page-numbers -q');
    expect([code, said]).toEqual([
      0,
      expect.stringMatching(/^notes\/a\.md: warning: .*blue\.png.*\[asset-denied\]\n$/),
    ]);
    expect((await readPdf(await readFile('notes/a.pdf'))).pages).toMatchObject([
      { width: 612, text: 'Café\n1 / 1' },
    ]);
    const [{ words }] = (await readPdf((await platen('render - -o -', 'mmmm')).out)).pages;
    expect(words[0].width).toBeCloseTo(4 * 0.833 * 11, -0.5);
    expect((await platen('render notes/a.md --strict')).code).toBe(1);
    expect((await platen('render - --strict --root notes', '![](red.png)')).code).toBe(0);
  });

  test.each([
    ['a.html', Buffer.from('<meta charset="windows-1251"><p>\xc4\xe0</p>', 'latin1'), 'Да'],
    ['a.xml', '<!-- <Page> --><Document><Page><Text>Whole</Text></Page></Document>', 'Whole'],
    ['a.xml', '<View><Text>Part</Text></View>', 'Part'],
    ['a.txt', '<!doctype html><p>Misnamed', 'Misnamed'],
  ])('%s', async (name, content, text) => {
    await enterFolder({ [name]: content });
    expect(await textsOf((await platen(`render ${name} -o -`)).out)).toEqual([text]);
  });

  test('HTML takes its sheets from its folder, and the options where its @page is silent', async () => {
    await enterFolder({
      'site/a.html': '<title>Own</title><link rel="stylesheet" href="a.css"><body style="margin: 0">Text',
      'site/a.css': '@page { margin-left: 10pt }',
    });
    const { out, said } = await platen(
      'render site/a.html --size Letter --landscape --margin 100 --page-numbers -o -',
    );
    const { pages, info } = await readPdf(out);
    expect([said, info.Title]).toEqual(['', 'Own']);
    expect(pages).toMatchObject([{ width: 792, height: 612, text: 'Text\n1 / 1' }]);
    expect(pages[0].words[0]).toMatchObject({ x: expect.closeTo(10, 0), baseline: expect.closeTo(110.5, 0) });
    expect(await platen('render site/a.html --size Huge')).toMatchObject({
      code: 1,
      said: expect.stringContaining('--size is "Huge"'),
    });
  });

  test('XML with pages of its own refuses options for the paper', async () => {
    await enterFolder({ 'a.xml': '<Page><Text>Own</Text></Page>' });
    const said = expect.stringContaining('--page-numbers has no effect on a <Page>');
    expect(await platen('render a.xml --page-numbers')).toMatchObject({ code: 2, said });
  });

  test('a fault in XML has its place', async () => {
    await enterFolder({ 'a.xml': '<Page>\n  <Txt/>\n</Page>' });
    expect((await platen('render a.xml')).said).toMatch(/^a\.xml:2:3: error: There is no tag <Txt>/);
  });

  test('each image is a page of its shape, and a damaged one is an error', async () => {
    await enterFolder({ 'a.png': pixel(255, 0, 0), 'b.dat': pixel(0, 0, 255), 'c.png': 'Damaged' });
    const { out } = await platen('render a.png b.dat -o -');
    const { pages } = await readPdf(out);
    expect(pages.map(({ width, height }) => width / height)).toEqual([expect.closeTo(2), expect.closeTo(2)]);
    expect((await rasterize(out, { page: 2 })).at(300, 150)).toEqual([0, 0, 255]);
    expect(await platen('render a.png c.png')).toMatchObject({
      code: 1,
      said: expect.stringContaining('c.png'),
    });
  });
});

test('--watch follows imports, data and pictures, and outlives faults', async () => {
  const source = `import { Document, Image, Page, Text } from 'platen-pdf';
    import word from './parts/word';
    export default ({ n }) => <Document><Page><Image src="logo.png" /><Text>{word} {n}</Text></Page></Document>;`;
  await enterFolder({
    'a.tsx': source,
    'a.json': '{"n":1}',
    'logo.png': pixel(255, 0, 0),
    'parts/other.ts': '',
  });
  const { child, said, ended } = start('render a.tsx -d a.json --watch');
  const expectText = (text: string) =>
    expect.poll(() => textsOf('a.pdf').catch(() => []), PATIENCE).toEqual([text]);

  await expect.poll(said, PATIENCE).toContain('a.tsx:2:22: error: Could not resolve');
  await writeFile('parts/word.ts', 'export default "One"');
  await expectText('One 1');
  await writeFile('parts/word.ts', 'console.log("Looping"); for (;;); export default ""');
  await expect.poll(said, PATIENCE).toContain('Looping');
  await writeFile('parts/word.ts', 'export default "Two"');
  await expectText('Two 1');
  await writeFile('new.json', '{"n":2}').then(() => rename('new.json', 'a.json'));
  await expectText('Two 2');
  await writeFile('logo.png', pixel(0, 0, 255));
  await expect
    .poll(async () => (await rasterize(await readFile('a.pdf'))).at(9, 9), PATIENCE)
    .toEqual([0, 0, 255]);
  child.kill('SIGINT');
  expect(await ended).toBe(0);
});

test('serve takes its options from flags, and ends on SIGTERM', async () => {
  await enterFolder({ 'templates/letter.tsx': LETTER });
  const { child, ended } = start(
    'serve templates --port 0 --workers 1 --max-body 40 --token a-long-enough-secret',
  );
  const [url] = /http\S+/.exec(String(await once(child.stdout, 'data'))) ?? [];
  const post = (name: string, token = 'a-long-enough-secret') =>
    fetch(`${url}/render/letter`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${token}` },
      body: JSON.stringify({ name }),
    });
  expect(await textsOf(Buffer.from(await (await post('Zoë')).arrayBuffer()))).toEqual([
    expect.stringContaining('Zoë'),
  ]);
  expect([(await post('x'.repeat(50))).status, (await post('A', 'wrong')).status]).toEqual([413, 401]);
  child.kill('SIGTERM');
  expect(await ended).toBe(0);
});
