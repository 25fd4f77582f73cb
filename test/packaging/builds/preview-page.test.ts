import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { writeFiles } from '../../server/installed.js';
import { launchChromium } from './chromium.js';
import { createProject, PACKED, REACT } from './project.js';
import { environment } from './run.js';

const PATIENCE = { timeout: 20_000 };

const BOOK = `import { Document, Page, Text, View } from 'platen-pdf';

export default function Book({ title }: { title: string }) {
  return (
    <Document>
      {Array.from({ length: 20 }, (_, index) => (
        <Page key={index} style={{ padding: 40 }}>
          <View style={{ height: 200, padding: 10 }}>
            <Text>{title}, part {index + 1}</Text>
          </View>
          {index % 6 === 5 && <Text style={{ marginTop: 400 }}>A rare heron</Text>}
        </Page>
      ))}
    </Document>
  );
}`;
const CARD = `import { Document, Page, Text } from 'platen-pdf';

export default function Card({ to }: { to: string }) {
  const name = to.toUpperCase();
  return <Document><Page size="A6"><Text>For {name}</Text></Page></Document>;
}`;

let project: string;
let server: ChildProcessWithoutNullStreams;
let url: string;
let browser: Browser;
let context: BrowserContext;
let page: Page;
let problems: string[];

async function start(port: string): Promise<void> {
  const env = environment({ LAUNCH_EDITOR: join(project, 'code') });
  const command = join(project, 'node_modules/.bin/platen');
  server = spawn(command, ['preview', 'templates', '--port', port], { cwd: project, env });
  [url] = /http\S+/.exec(String(await once(server.stdout, 'data'))) as RegExpExecArray;
}

beforeAll(async () => {
  project = await createProject([], { dependencies: { 'platen-pdf': PACKED, react: REACT } });
  await writeFiles(project, {
    'templates/book.tsx': BOOK,
    'templates/book.json': '{ "title": "Birds" }',
    'templates/card.tsx': CARD,
    'templates/card.json': '{ "to": "Ada" }',
    code: '#!/bin/sh\necho "$@" > opened.txt\n',
  });
  await chmod(join(project, 'code'), 0o755);
  [browser] = await Promise.all([launchChromium(), start('0')]);
});
beforeEach(async () => {
  const permissions = ['clipboard-read', 'clipboard-write'];
  context = await browser.newContext({ viewport: { width: 1200, height: 700 }, permissions });
  context.setDefaultTimeout(PATIENCE.timeout);
  problems = [];
  context.on('weberror', (error) => problems.push(String(error.error())));
  page = await context.newPage();
  await page.goto(url);
  await page.getByText('Birds, part 1').waitFor();
});
afterEach(async () => {
  await context.close();
  if (problems.length > 0) throw new Error(problems.join('\n'));
});
afterAll(async () => {
  server?.kill('SIGKILL');
  await browser?.close();
});

const button = (name: string | RegExp) => page.getByRole('button', { name });
const pageField = () => page.getByRole('textbox', { name: 'Page' });
const scrollTop = () => page.getByRole('main').evaluate((pages) => pages.scrollTop);
const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

test('finds a word on pages that are not drawn, and steps through its matches', async () => {
  await page.keyboard.press('Control+f');
  await page.keyboard.type('Heron');
  await page.getByText('1 of 3', { exact: true }).waitFor();
  await page.keyboard.press('Shift+Enter');
  await page.getByText('3 of 3', { exact: true }).waitFor();
  const sheet = page.getByRole('group', { name: 'Page 18' });
  const word = (await sheet.getByText('heron', { exact: true }).boundingBox())!;
  const mark = (await sheet.locator('mark').boundingBox())!;
  expect(mark.y).toSatisfy((y: number) => y > 50 && y < 680);
  expect(Math.hypot(mark.x - word.x, mark.y - word.y, mark.width - word.width)).toBeLessThan(3);
  await page.keyboard.type('s');
  await page.getByText('No matches').waitFor();
});

test('goes to a page, zooms about the centre, and is there again after a reload', async () => {
  await pageField().fill('12');
  await page.keyboard.press('Enter');
  const centre = async () => {
    const view = (await page.getByRole('main').boundingBox())!;
    const sheet = (await page.getByRole('group', { name: 'Page 12' }).boundingBox())!;
    const [x, y] = [view.x + view.width / 2, view.y + view.height / 2];
    return [(x - sheet.x) / sheet.width, (y - sheet.y) / sheet.height];
  };
  const place = (await centre()).map((share) => expect.closeTo(share, 1.7));
  for (let count = 0; count < 3; count++) await button('Zoom in').click();
  expect(await centre()).toEqual(place);
  await page.reload();
  expect(await centre()).toEqual(place);
  expect([await pageField().inputValue(), await button('Fit').textContent()]).toEqual(['12', '200%']);
});

test('keys scroll after a click on a button, and Escape closes one thing at a time', async () => {
  for (const [name, key] of [
    ['Zoom out', 'Space'],
    ['Inspect', 'PageDown'],
    ['Data', 'ArrowDown'],
  ]) {
    await button(name).click();
    const before = await scrollTop();
    await page.keyboard.press(key);
    await expect.poll(scrollTop).toBeGreaterThan(before);
  }
  const pressed = () => page.getByRole('button', { pressed: true }).allInnerTexts();
  await page.getByLabel('Props').click();
  await page.keyboard.press('Escape');
  expect(await pressed()).toEqual(['Inspect']);
  await page.keyboard.press('Escape');
  expect(await pressed()).toEqual([]);
});

test('keys pick a box, whose source is copied and opened', async () => {
  const card = page.getByRole('tooltip');
  await page.keyboard.press('i');
  for (const name of ['<View> in <Book>', '<Text> in <Book>']) {
    await page.keyboard.press('ArrowRight');
    await card.getByRole('heading', { name }).waitFor();
  }
  await page.keyboard.press('c');
  await expect.poll(clipboard).toBe('templates/book.tsx:9:13');
  await page.keyboard.press('Enter');
  await button('Open templates/book.tsx:8:11').click();
  const opened = () => readFile(join(project, 'opened.txt'), 'utf8').catch(() => '');
  await expect.poll(opened, PATIENCE).toMatch(/templates\/book\.tsx:8:11\n$/);
  await writeFile(join(project, 'templates/book.tsx'), BOOK.replace('height: 200', 'height: 210'));
  await card.getByText('× 210 pt').waitFor();
  await page.keyboard.press('Escape');
  await card.waitFor({ state: 'hidden' });
  expect(await card.count()).toBe(0);
});

test('lists the templates of the folder, and shows where an error or a warning is', async () => {
  const links = page.getByRole('navigation').getByRole('link');
  expect(await links.allInnerTexts()).toEqual(['book.tsx\nbook.json', 'card.tsx\ncard.json']);
  await links.last().click();
  await page.getByText('For ADA').waitFor();
  await page.keyboard.press('d');
  await page.getByLabel('Props').fill('{ "to": "\u{10000}" }');
  await page.getByRole('listitem').getByRole('button', { name: 'Copy' }).click();
  await expect.poll(clipboard).toMatch(/^templates\/card\.tsx:5:/);

  await page.getByLabel('Props').fill('{}');
  await page.getByRole('alert').getByRole('button', { name: 'Copy' }).click();
  await expect.poll(clipboard).toMatch(/^templates\/card\.tsx:4:/);
  await page.keyboard.press('Escape');
  expect(await page.getByRole('alert').count()).toBe(0);
  await button('Show the error').click();
  expect(await page.getByRole('alert').count()).toBe(1);
});

test('a narrow window shows the whole status and every control', async () => {
  await page.setViewportSize({ width: 340, height: 640 });
  const status = page.getByRole('status');
  expect(await status.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  for (const part of [
    status,
    pageField(),
    ...(await page.getByRole('button').all()),
    page.locator('#download'),
  ]) {
    const { x, width } = (await part.boundingBox())!;
    expect([x >= 0, x + width <= 340]).toEqual([true, true]);
    await part.click({ trial: true });
  }
});

test('seven tabs all follow a save', async () => {
  for (let count = 1; count < 7; count++) await (await context.newPage()).goto(url);
  await writeFile(join(project, 'templates/book.tsx'), BOOK.replace('20', '21'));
  for (const tab of context.pages()) await tab.getByText('of 21').waitFor();
  expect(context.pages()).toHaveLength(7);
});

test('data that is typed while the command is stopped is marked, and is used once it runs again', async () => {
  await page.keyboard.press('d');
  server.kill('SIGINT');
  await once(server, 'exit');
  await page.getByLabel('Props').fill('{ "title": "Fish" }');
  await page.getByText('Not in use').waitFor();
  await start(new URL(url).port);
  await page.getByText('Fish, part 1').waitFor();
  await page.getByText('Edited, and not saved').waitFor();
  expect(await page.getByLabel('Props').inputValue()).toBe('{ "title": "Fish" }');
});
