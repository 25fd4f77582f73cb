import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { install } from '../server/installed.js';
import { ROBOTO } from '../support/fonts.js';

const { project, command, remove } = await install();
afterAll(remove);

function node(...args: string[]): string {
  return execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
}

function filesLoadedBy(code: string): string {
  return node('-e', `process.on('exit', () => console.log(Object.keys(require.cache).join())); ${code}`);
}

test.each(['read', 'pdf', 'server'])('platen-pdf/%s loads neither React nor the engine', (entry) => {
  const loaded = filesLoadedBy(`require('platen-pdf/${entry}')`);
  expect(loaded).toContain(`${entry}.cjs`);
  expect(loaded).not.toMatch(/[\\/](engine\.cjs|react[\\/])/);
});

test.each([
  ['platen-pdf', () => import('../../src/index.js')],
  ['platen-pdf/components', () => import('../../components/index.js')],
  ['platen-pdf/read', () => import('../../src/reader.js')],
  ['platen-pdf/pdf', () => import('../../src/pdf/index.js')],
  ['platen-pdf/server', () => import('../../src/server/index.js')],
  ['platen-pdf/queue', () => import('../../src/queue/index.js')],
])('the built %s exports the names of its source and no others', async (specifier, importSource) => {
  const built = node('-p', `Object.keys(require('${specifier}')).join()`).trim().split(',');
  expect(built.sort()).toEqual(Object.keys(await importSource()).sort());
});

test('fontkit and the line breaker load only when they are needed', () => {
  const render = (text: string, afterwards = '') =>
    filesLoadedBy(`
      const { Document, Font, Page, Text, renderToBuffer } = require('platen-pdf');
      const h = require('react').createElement;
      Font.register({ family: 'Roboto', src: ${JSON.stringify(ROBOTO)} });
      const text = h(Text, { style: { fontFamily: 'Roboto', width: 60 } }, ${JSON.stringify(text)});
      renderToBuffer(h(Document, null, h(Page, null, text))).then(() => { ${afterwards} });`);
  expect(render('An office with a view')).not.toMatch(/fontkit|linebreak/);
  const readsData = "Font.getFont({ fontFamily: 'Roboto' }).data.layout('A')";
  expect(render('An office (with a view)', readsData)).toMatch(/linebreak.*fontkit/);
});

describe("the command's cache of compiled code", () => {
  const build = dirname(command);
  const cache = join(build, '.code-cache');
  const entries = () =>
    readdirSync(cache, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.cjs'));
  const help = () => node(command, '--help');

  test('replaces entries that are damaged', () => {
    const expected = help();
    expect(entries()).not.toEqual([]);
    const paths = entries().map((name) => join(cache, name));
    for (const path of paths) writeFileSync(path, readFileSync(path).fill(0xff, 100));
    expect([help(), help()]).toEqual([expected, expected]);
    expect(
      paths.some((path) =>
        readFileSync(path)
          .subarray(100)
          .some((byte) => byte !== 0xff),
      ),
    ).toBe(true);
  });

  test('notices a change that keeps the length of a file', () => {
    expect(help()).toContain('Join PDFs');
    const file = join(build, readdirSync(build).find((name) => /^run-.*\.cjs$/.test(name)) as string);
    writeFileSync(file, readFileSync(file, 'utf8').replace('Join PDFs', 'Bind PDFs'));
    expect(help()).toContain('Bind PDFs');
  });

  test('is not needed where it cannot be written', () => {
    rmSync(cache, { recursive: true, force: true });
    writeFileSync(cache, '');
    expect(help()).toContain('Usage: platen');
  });
});
