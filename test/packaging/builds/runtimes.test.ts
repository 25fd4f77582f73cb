import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { encode } from 'fast-png';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROBOTO, SOURCE_SANS_WOFF2 } from '../../support/fonts.js';
import { rasterize, readPdf } from '../../support/pdfium.js';
import { createProject, PACKED, REACT } from './project.js';
import { run } from './run.js';
import { bundleWorker, serve, type Worker } from './workerd.js';

const WORKER_BUDGET = 3_000_000;
const ASSETS = {
  woff2: SOURCE_SANS_WOFF2,
  arabic: 'node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2',
  emoji: 'node_modules/twemoji-colr-font/twemoji.woff2',
  webp: 'test/image/fixtures/lossy.webp',
  jpeg: 'test/image/fixtures/progressive.jpg',
};
const NO_REPORTS = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0' };

let project: string;
let inNode: unknown;

async function writeAssets(): Promise<void> {
  const uriOf = (bytes: Uint8Array) => `data:;base64,${Buffer.from(bytes).toString('base64')}`;
  const png = encode({ width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 128, 0, 0, 255, 255) });
  const assets: Record<string, string> = { png: uriOf(png) };
  for (const [name, path] of Object.entries(ASSETS)) assets[name] = uriOf(await readFile(path));
  await writeFile(join(project, 'assets.json'), JSON.stringify(assets));
  await copyFile(ROBOTO, join(project, 'own.ttf'));
}

async function runJob(name: string, command: string[]): Promise<unknown> {
  const env = { ...NO_REPORTS, DENO_DIR: join(project, '.deno') };
  const { stdout, stderr } = await run(project, [...command, 'job.mjs', name], env);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

beforeAll(async () => {
  const runtimes = { bun: '^1.5.0', deno: '^2.9.6', wrangler: '~4.86.0' };
  const dependencies = { 'platen-pdf': PACKED, react: REACT, ...runtimes };
  project = await createProject(['runtimes'], { dependencies });
  await writeAssets();
  const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm' } as const;
  await build({ ...options, entryPoints: [join(project, 'job.jsx')], outfile: join(project, 'job.mjs') });
  inNode = await runJob('node', [process.execPath]);
});

const textOf = async (bytes: Uint8Array) => (await readPdf(bytes)).pages.map(({ text }) => text).join('\n');

async function expectSameAsNode(name: string, bytes: Uint8Array): Promise<void> {
  const expected = await readFile(join(project, 'node', `${name}.pdf`));
  expect(await textOf(bytes)).toBe(await textOf(expected));
  const [picture, expectedPicture] = [await rasterize(bytes), await rasterize(expected)];
  expect(Buffer.compare(picture.data, expectedPicture.data), `the picture of ${name}`).toBe(0);
}

async function bytesOf(answer: Promise<Response>): Promise<Uint8Array> {
  const response = await answer;
  if (!response.ok) throw new Error(await response.text());
  return new Uint8Array(await response.arrayBuffer());
}

test('Node renders, reads and runs a pool', () => {
  expect(inNode).toMatchObject({
    read: {
      text: expect.stringMatching(/One[^]*A registered office[^]*مرحبا بالعالم[^]*North[^]*Awaited Ada/),
    },
    pooled: ['Dear Ada', 'Dear Grace', 'Dear Edsger'],
    failure: expect.stringContaining('The letter has no name.'),
    timedOut: 'job-timeout',
    afterwards: true,
  });
});

test.each([
  { name: 'Bun', program: 'bun/bin/bun.exe', flags: ['--no-install'] },
  { name: 'Deno', program: 'deno/deno', flags: ['run', '--allow-all', '--cached-only'] },
])('$name does the same as Node', async ({ name, program, flags }) => {
  expect(await runJob(name, [join(project, 'node_modules', program), ...flags])).toEqual(inNode);
  for (const document of ['tour', 'rest'])
    await expectSameAsNode(document, await readFile(join(project, name, `${document}.pdf`)));
});

async function start(worker: Worker) {
  const server = await serve(project, worker);
  onTestFinished(server.stop);
  return server;
}

// On the earlier date, workerd has no `WeakRef`, and lets a promise's callbacks run in another request.
describe.each([
  { date: '2024-09-01', flags: [] },
  { date: '2026-04-01', flags: ['nodejs_compat'] },
])('workerd of $date $flags, with no optional peer', ({ date, flags }) => {
  let worker: Worker;
  beforeAll(async () => {
    worker = await bundleWorker(project, 'worker', date, flags);
  });

  test('renders as Node does', async () => {
    const { get, log } = await start(worker);
    for (const name of ['tour', 'rest']) await expectSameAsNode(name, await bytesOf(get(`${name}/Ada`)));
    expect(log()).toBe('');
  });

  test('a cold worker serves many requests at once, though some end in the middle of a render', async () => {
    const { get, log } = await start(worker);
    const routes = ['abandon', 'remote', 'tour', 'buffer', 'stream', 'blob'];
    const requests = [...routes, ...routes].map(async (route, index) => {
      const bytes = await bytesOf(get(`${route}/${index}`));
      if (route !== 'abandon') expect(await textOf(bytes)).toContain(`Awaited ${index}`);
    });
    await Promise.all(requests);
    expect(log()).toBe('');
  });

  test('loads a picture and a font from a URL, and draws a filter once resvg is started', async () => {
    const { get, log } = await start(worker);
    const remote = await bytesOf(get('remote/Ada'));
    expect(Buffer.from(remote).includes('SourceSans')).toBe(true);
    expect((await rasterize(remote)).at(38, 10)).toEqual([0, 0, 255]);
    expect(await (await get('remote/gone')).text()).toMatch(/files\.test\/asset\/gone.*404/);

    expect(await (await get('filter')).text()).toMatch(/^unsupported: .*index_bg\.wasm.*initWasm/);
    const [besideTheSquare] = (await rasterize(await bytesOf(get('filter/started')))).at(18, 50);
    expect(besideTheSquare).toSatisfy((gray: number) => gray > 100 && gray < 220);
    expect(log()).toBe('');
  });

  test('what cannot work says why', async () => {
    const { get } = await start(worker);
    const answer = async (route: string) => (await get(route)).text();
    expect(await answer('file')).toMatch(/^unsupported: renderToFile needs files/);
    expect(await answer('path')).toMatch(/logo\.png.*an edge runtime has no files/);
    expect(await answer('picture')).toMatch(/^unsupported: This needs PDFium/);
    expect(await answer('formula')).toContain('npm install @mathjax/src@4');
    expect(await answer('tailwind')).toContain('npm install tailwindcss@4');
  });
});

test('a worker that renders an invoice with its own font is under 3 MB gzipped', async () => {
  const worker = await bundleWorker(project, 'invoice-worker', '2026-04-01');
  console.info(`Worker: ${Math.round(worker.size / 1000)} KB gzipped`);
  expect(worker.size).toBeLessThan(WORKER_BUDGET);
  const { get } = await start(worker);
  expect(await textOf(await bytesOf(get('')))).toBe('Invoice 1041\nItem\nPaper');
});
