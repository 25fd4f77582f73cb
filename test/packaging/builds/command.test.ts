import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { writeFiles } from '../../server/installed.js';
import { readPdf } from '../../support/pdfium.js';
import { colorOnScreen as colorAt, launchChromium } from './chromium.js';
import { createProject, PACKED, REACT } from './project.js';
import { environment, run } from './run.js';

const PATIENCE = { timeout: 45_000 };

const INVOICE = `import { useMemo } from 'react';
import { Document, Page, Text, View } from 'platen-pdf';
import { ReportFooter } from 'platen-pdf/components';

function Total({ amount }: { amount: string }) {
  return <View style={{ width: 300, height: 100, margin: 20, padding: '8 12' }}><Text>{amount}</Text></View>;
}

export default function Invoice({ number }: { number: string }) {
  const pages = useMemo(() => [1, 2, 3], []);
  return (
    <Document>
      {pages.map((page) => (
        <Page key={page} size={[450, 600]} style={{ backgroundColor: 'red' }}>
          <Total amount={\`Invoice \${number}\`} />
          <ReportFooter />
        </Page>
      ))}
    </Document>
  );
}`;
const FILES = { 'invoice.tsx': INVOICE, 'order.json': '{ "number": "007" }' };

let project: string;
let command: string;
beforeAll(async () => {
  project = await createProject([], { dependencies: { 'platen-pdf': PACKED, react: REACT } });
  command = join(project, 'node_modules/.bin/platen');
  await writeFiles(project, FILES);
});

async function firstPageOf(path: string): Promise<string> {
  return (await readPdf(await readFile(path))).pages[0].text;
}

test('npx platen render makes a PDF of a template and its data', async () => {
  const { stderr } = await run(
    project,
    'npx --no platen render invoice.tsx --data order.json -o invoice.pdf'.split(' '),
  );
  expect(stderr).toMatch(/^Wrote invoice\.pdf \(3 pages, \d+ KB\)\n$/);
  expect(await firstPageOf(join(project, 'invoice.pdf'))).toBe('Invoice 007\nPage 1 of 3');
});

test("a template gets the command's React and Platen, whatever lies beside it", async () => {
  const folder = await mkdtemp(join(inject('scratch'), 'templates-'));
  const other = 'throw new Error("A second copy was loaded.");';
  await writeFiles(folder, {
    ...FILES,
    'node_modules/react/index.js': other,
    'node_modules/platen-pdf/index.js': other,
  });
  await run(folder, [
    command,
    ...'render invoice.tsx --data order.json --each -o out/{number}.pdf'.split(' '),
  ]);
  expect(await firstPageOf(join(folder, 'out/007.pdf'))).toBe('Invoice 007\nPage 1 of 3');
});

describe('the preview', () => {
  let server: ChildProcessWithoutNullStreams;
  let url: string;
  let browser: Browser;
  let page: Page;
  const problems: string[] = [];

  beforeAll(async () => {
    const parameters = 'preview invoice.tsx --data order.json --port 0'.split(' ');
    server = spawn(command, parameters, { cwd: project, env: environment() });
    [url] = /http\S+/.exec(String(await once(server.stdout, 'data'))) as RegExpExecArray;
    browser = await launchChromium();
    page = await browser.newPage({ viewport: { width: 1100, height: 700 } });
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on('pageerror', (error) => problems.push(String(error)));
    page.on('console', (message) => problems.push(message.text()));
    await page.goto(url);
  });
  afterAll(async () => {
    server?.kill('SIGKILL');
    await browser?.close();
  });

  const colorOnScreen = (x = 500, y = 400) => colorAt(page, x, y);
  const save = (source: string) => writeFile(join(project, 'invoice.tsx'), source);
  const scrollTop = () => page.locator('main').evaluate((list) => list.scrollTop);

  async function download(): Promise<string> {
    const [saved] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Download' }).click(),
    ]);
    expect(saved.suggestedFilename()).toBe('invoice.pdf');
    return firstPageOf(await saved.path());
  }

  test('shows a save, a syntax error and its repair, and keeps its place', async () => {
    await expect.poll(colorOnScreen, PATIENCE).toEqual([255, 0, 0]);
    await page.locator('main').evaluate((list) => list.scrollTo(0, 900));

    await save(INVOICE.replace("'red'", "'blue'"));
    await expect.poll(colorOnScreen, PATIENCE).toEqual([0, 0, 255]);
    expect(await scrollTop()).toBe(900);

    await save(INVOICE.replace('[1, 2, 3]', '[1, 2, 3)'));
    const error = page.getByRole('alert');
    expect(await error.getByRole('heading').textContent()).toBe('invoice.tsx:10:39');
    expect(await error.locator('.faulty').textContent()).toBe(
      '  const pages = useMemo(() => [1, 2, 3), []);',
    );
    expect(await page.getByRole('link', { name: 'Download' }).count()).toBe(0);

    await save(INVOICE.replace("'red'", "'lime'"));
    await expect.poll(colorOnScreen, PATIENCE).toEqual([0, 255, 0]);
    expect([await error.count(), await scrollTop()]).toEqual([0, 900]);
  });

  test('tells the component and the measures of a box', async () => {
    await page.locator('main').evaluate((list) => list.scrollTo(0, 0));
    await page.getByRole('button', { name: 'Inspect' }).click();
    const sheet = page.locator('.platen-page').first();
    await sheet.hover({ position: { x: 200, y: 130 } });
    const card = page.getByRole('tooltip');
    expect(await card.getByRole('heading').textContent()).toBe('<View> in <Total>');
    expect(await card.getByRole('definition').allTextContents()).toEqual(['300 × 100 pt', '8 12', '20']);
    const [origin, content] = [await sheet.boundingBox(), await page.locator('.layer.content').boundingBox()];
    const inPoints = [content!.x - origin!.x, content!.y - origin!.y, content!.width].map(
      (pixels) => pixels * 0.75,
    );
    expect(inPoints).toEqual([32, 28, 276].map((points) => expect.closeTo(points, 1)));

    await sheet.click({ position: { x: 200, y: 130 } });
    await card.getByRole('button', { name: /^Copy invoice\.tsx:6/ }).waitFor();
    await sheet.click({ position: { x: 200, y: 130 } });
    await card.getByRole('heading', { name: '<Page> in <Invoice>' }).waitFor();
    await page.keyboard.press('i');
    expect(await card.count()).toBe(0);
  });

  test('renders edited data, lists warnings as text, and downloads what it shows', async () => {
    await page.getByRole('button', { name: 'Data' }).click();
    const field = page.getByLabel('Props');
    await field.fill('{ "number": <b>1</b> }');
    expect(await page.getByRole('alert').textContent()).toMatch(/^Data:1:13.*not valid JSON.*<b>1<\/b>/);
    await field.fill('{ "number": "008 \u{10000}" }');
    expect(await page.getByRole('listitem').textContent()).toMatch(/^glyph-missing<Text> in <Total>/);
    expect(await download()).toContain('Invoice 008');
    expect(await readFile(join(project, 'order.json'), 'utf8')).toBe(FILES['order.json']);

    await page.getByRole('button', { name: 'Reset' }).click();
    await page.getByRole('listitem').waitFor({ state: 'hidden' });
    expect([await field.inputValue(), await download()]).toEqual([
      '{\n  "number": "007"\n}',
      'Invoice 007\nPage 1 of 3',
    ]);
  });

  test('follows the colour scheme', async () => {
    const light = await colorOnScreen(5, 400);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect([Math.min(...light) > 200, Math.max(...(await colorOnScreen(5, 400))) < 50]).toEqual([true, true]);
    expect(problems).toEqual([]);
  });

  test.each([
    ['GET', '/', { Host: 'localhost:9000' }, 200],
    ['GET', '/', { Host: 'site.example' }, 403],
    ['GET', '/state', { Host: 'localhost.site.example' }, 403],
    ['GET', '/state', { 'Sec-Fetch-Site': 'cross-site' }, 403],
    ['PUT', '/data', { Origin: 'http://site.example' }, 403],
    ['PUT', '/data', { Origin: 'http://127.0.0.1:1' }, 403],
    ['PUT', '/data', { Origin: 'null' }, 403],
    ['GET', '/order.json', {}, 404],
  ])('%s %s with %j gets %i', async (method, path, headers, status) => {
    const [response]: IncomingMessage[] = await once(
      request(new URL(path, url), { method, headers }).end(),
      'response',
    );
    response.destroy();
    expect(response.statusCode).toBe(status);
  });

  test('ends on Control-C, and the page says so', async () => {
    server.kill('SIGINT');
    expect(await once(server, 'exit')).toEqual([0, null]);
    await expect.poll(() => page.getByRole('status').textContent(), PATIENCE).toBe('The preview has stopped');
  });
});
