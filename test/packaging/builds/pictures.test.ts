import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build, transform } from 'esbuild';
import { beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { SOURCE_SANS_WOFF2 } from '../../support/fonts.js';
import { rasterize } from '../../support/pdfium.js';
import { launchChromium, visit } from './chromium.js';
import { createProject, PACKED, REACT } from './project.js';
import { REPOSITORY, run } from './run.js';

const FIXTURES = ['lossy.webp', 'animated.gif', 'tiles.tiff', 'alpha.bmp', 'progressive.jpg'];
const STYLED = '<svg viewBox="0 0 1 1"><style>svg > path { fill: red }</style><path d="M0 0h1v1H0z"/></svg>';

let project: string;
beforeAll(async () => {
  project = await createProject(['pictures'], {
    dependencies: { 'platen-pdf': PACKED, react: REACT, jest: '~30.5.2' },
  });
  const files = await Promise.all(
    FIXTURES.map((name) => readFile(join(REPOSITORY, 'test/image/fixtures', name))),
  );
  const sources = [...files, Buffer.from(STYLED)].map((bytes) => `data:;base64,${bytes.toString('base64')}`);
  await writeFile(join(project, 'sources.cjs'), `exports.sources = ${JSON.stringify(sources)};`);

  const source = await readFile(join(project, 'gallery.jsx'), 'utf8');
  for (const [format, file] of [
    ['esm', 'gallery.mjs'],
    ['cjs', 'gallery.cjs'],
  ] as const) {
    await writeFile(
      join(project, file),
      (await transform(source, { loader: 'jsx', jsx: 'automatic', format })).code,
    );
  }
});

async function expectGallery(bytes: Uint8Array): Promise<void> {
  const page = await rasterize(bytes);
  const squares = Array.from({ length: FIXTURES.length + 2 }, (_, i) => page.at(i * 20 + 4, 4));
  expect(squares.filter(([red, green, blue]) => red < 200 || green > 60 || blue > 60)).toEqual([]);
  // The JPEG, which was 32 pixels wide, has been made anew.
  expect(Buffer.from(bytes).toString('latin1')).toMatch(/\/Width 16[^>]*DCTDecode/);
}

test('every decoder works in Jest', async () => {
  await run(project, ['npx', 'jest']);
  await expectGallery(await readFile(join(project, 'gallery.pdf')));
});

test.each(['cjs', 'esm'] as const)('every decoder works in one %s file that runs alone', async (format) => {
  const alone = await mkdtemp(join(inject('scratch'), 'bundle-'));
  const outfile = join(alone, format === 'esm' ? 'job.mjs' : 'job.cjs');
  const entryPoints = [join(project, 'job.mjs')];
  const { warnings } = await build({
    entryPoints,
    outfile,
    bundle: true,
    platform: 'node',
    format,
    minify: true,
  });
  expect(warnings).toEqual([]);
  expect(await run(alone, [process.execPath, outfile])).toEqual({ stdout: '', stderr: '' });
  await expectGallery(await readFile(join(alone, 'gallery.pdf')));
});

test('every decoder works in a browser, under a strict CSP', async () => {
  const outdir = join(project, 'site');
  await build({
    entryPoints: [join(project, 'app.mjs')],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
  });
  await writeFile(
    join(outdir, 'app.html'),
    '<!doctype html><body><script type="module" src="app.js"></script>',
  );
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const { problems, download } = await visit(browser, outdir, 'app.html');
  await expectGallery((await download('Gallery')).bytes);
  expect(problems).toEqual([]);
});

test('WOFF2 fonts that load at once keep their own glyphs', async () => {
  const files = ['Regular', 'Bold', 'It', 'Black'].map((face) => SOURCE_SANS_WOFF2.replace('Regular', face));
  await run(project, [process.execPath, 'web-fonts.cjs', ...files]);
  const [together, apart] = await Promise.all(
    ['together.pdf', 'apart.pdf'].map(
      async (name) => (await rasterize(await readFile(join(project, name)))).data,
    ),
  );
  expect(apart.some((sample) => sample < 128)).toBe(true);
  expect(Buffer.from(together).equals(apart)).toBe(true);
});
