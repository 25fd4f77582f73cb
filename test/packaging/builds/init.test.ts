import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { decode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { readPdf } from '../../support/pdfium.js';
import { launchChromium } from './chromium.js';
import { createProject, PACKED } from './project.js';
import { environment, run } from './run.js';

const PATIENCE = { timeout: 45_000 };
/** The colour of the starter's title and of its amount due. */
const ACCENT = [0x1f, 0x4e, 0x79];

test('in an empty folder, "platen init" and "platen preview ." show a document', async () => {
  const project = await createProject([], { dependencies: { 'platen-pdf': PACKED } });
  await run(project, 'npx --no platen init'.split(' '));
  // npx starts the command as a child, so both get a process group, which is ended as a whole.
  const options = { cwd: project, env: environment(), detached: true };
  const server = spawn('npx', '--no platen preview . --port 0'.split(' '), options);
  onTestFinished(() => void process.kill(-server.pid!, 'SIGKILL'));
  const [url] = /http\S+/.exec(String(await once(server.stdout, 'data'))) as RegExpExecArray;

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
  await page.goto(url);
  async function countAccentPixels(): Promise<number> {
    const { data, channels } = decode(await page.screenshot());
    let count = 0;
    for (let at = 0; at < data.length; at += channels)
      if (ACCENT.every((value, channel) => data[at + channel] === value)) count++;
    return count;
  }
  await expect.poll(countAccentPixels, PATIENCE).toBeGreaterThan(2000);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download' }).click(),
  ]);
  const { pages } = await readPdf(await readFile(await download.path()));
  expect(pages.map(({ text }) => text)).toEqual([expect.stringContaining('Amount due €11,582.12')]);
});
