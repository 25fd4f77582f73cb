import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { scan } from '../../components/barcodes/scan.js';
import { readPdf } from '../../support/pdfium.js';
import { launchChromium, visit } from './chromium.js';
import { createProject, PACKED, REACT } from './project.js';
import { run } from './run.js';

const withReact = (react: string) =>
  createProject(['components'], { dependencies: { 'platen-pdf': PACKED, react, tailwindcss: '^4' } });
const [oldest, newest] = await Promise.all([withReact('~18.3.0'), withReact(REACT)]);

test.each([
  { react: 18, project: oldest, flags: [] },
  { react: 19, project: newest, flags: ['--conditions=react-server'] },
])(
  'charts, barcodes, labels and templates load on use, with React $react $flags',
  async ({ project, flags }) => {
    expect(await run(project, [process.execPath, ...flags, 'parts.cjs'])).toEqual({ stdout: '', stderr: '' });
    const bytes = await readFile(join(project, 'parts.pdf'));
    const { pages } = await readPdf(bytes);
    expect(pages.map(({ text }) => text)).toEqual([
      expect.stringContaining('North'),
      'Address',
      'Form\nFilled',
    ]);
    expect(await scan(bytes)).toMatchObject([{ text: 'A-1041' }]);
  },
);

test.each([
  { react: 18, project: oldest, flags: [] },
  { react: 19, project: newest, flags: ['--conditions=react-server'] },
])(
  'Html takes elements, and Tailwind their classes, with React $react $flags',
  async ({ project, flags }) => {
    expect(await run(project, [process.execPath, ...flags, 'web.cjs'])).toEqual({ stdout: '', stderr: '' });
    const { pages } = await readPdf(await readFile(join(project, 'web.pdf')));
    expect(pages[0].words.map(({ text, x }) => `${text} ${x}`)).toEqual(['OUTER 12', 'INNER 24']);
  },
);

test('without tailwindcss the components still bundle, and Tailwind says what to install', async () => {
  const project = await createProject(['components'], {
    dependencies: { 'platen-pdf': PACKED, react: REACT },
  });
  const options = { bundle: true, outdir: join(project, 'out'), logLevel: 'silent' } as const;
  await build({ ...options, entryPoints: [join(project, 'page.jsx')], format: 'esm' });
  await build({
    ...options,
    entryPoints: [join(project, 'web.cjs')],
    platform: 'node',
    outExtension: { '.js': '.cjs' },
  });
  const { stdout } = await run(project, [process.execPath, 'out/web.cjs']);
  expect(stdout).toContain('npm install tailwindcss@4');
});

test('in a browser, each part works and fetches its code on use', async () => {
  const options = { bundle: true, splitting: true, minify: true, format: 'esm', jsx: 'automatic' } as const;
  await build({ ...options, entryPoints: [join(newest, 'page.jsx')], outdir: newest });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const { page, problems, scripts } = await visit(browser, newest, 'page.html');
  for (const name of ['plain', 'chart', 'barcode', 'html', 'markdown', 'xml', 'tailwind']) {
    const before = scripts.length;
    const { pages } = await readPdf(Uint8Array.from(await page.evaluate<number[]>(`renderPart('${name}')`)));
    expect(pages[0].text.toLowerCase()).toBe(name);
    if (name !== 'plain') expect(Buffer.concat(scripts.slice(before)).length, name).toBeGreaterThan(10_000);
  }
  expect(problems).toEqual([]);
});
