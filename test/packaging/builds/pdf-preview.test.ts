import { join } from 'node:path';
import { build } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { colorOnScreen, launchChromium, POLICY, visit } from './chromium.js';
import { createProject, PACKED, REACT } from './project.js';
import { run } from './run.js';

const PATIENCE = { timeout: 20_000 };
const PHONE = { viewport: { width: 390, height: 760 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

let browser: Browser;
let project: string;
beforeAll(async () => {
  const dependencies = { 'platen-pdf': PACKED, react: REACT, 'react-dom': REACT };
  project = await createProject(['pdf-preview'], { dependencies });
  const options = { bundle: true, splitting: true, format: 'esm', jsx: 'automatic' } as const;
  await build({ entryPoints: [join(project, 'app.jsx')], outdir: join(project, 'site'), ...options });
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const show = (page: Page, props: object | null) => page.evaluate(`show(${JSON.stringify(props)})`);
const sheetOf = (page: Page, number: number) =>
  page.getByRole('group', { name: `Page ${number}`, exact: true });
const pageField = (page: Page) => page.getByRole('textbox', { name: 'Page' });
const scrollTop = (page: Page) => page.getByRole('region').evaluate((pages) => pages.scrollTop);

async function open(props: object, options: Parameters<typeof visit>[3] = PHONE) {
  const opened = await visit(browser, project, 'app.html', options);
  opened.page.setDefaultTimeout(PATIENCE.timeout);
  await show(opened.page, props);
  await sheetOf(opened.page, 1).getByText('Chapter 1', { exact: true }).waitFor();
  return opened;
}

test('loads when it is used, draws only the pages in view in a worker, and ends the worker', async () => {
  const { page, scripts, problems } = await visit(browser, project, 'app.html', PHONE);
  const hasViewer = () =>
    scripts.some((script) => script.includes('FPDF_') || script.includes('platen-page'));
  expect([hasViewer(), page.workers()]).toEqual([false, []]);

  await show(page, {});
  await expect.poll(() => colorOnScreen(page, 195, 350), PATIENCE).toEqual([255, 0, 0]);
  expect([hasViewer(), page.workers().length]).toEqual([true, 1]);
  expect(await page.locator('canvas').count()).toBeLessThanOrEqual(3);
  expect(await page.locator('canvas').first().getAttribute('width')).toBe('740');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  for (const button of await page.getByRole('button').all())
    expect((await button.boundingBox())?.height).toBeGreaterThanOrEqual(44);

  await page.emulateMedia({ colorScheme: 'dark' });
  expect(Math.max(...(await colorOnScreen(page, 2, 350)))).toBeLessThan(50);
  expect(await colorOnScreen(page, 20, 350)).toEqual([255, 255, 255]);

  await show(page, null);
  await expect.poll(() => page.workers(), PATIENCE).toEqual([]);
  expect(problems).toEqual([]);
});

test('text is selected where it is drawn, and links lead where they say', async () => {
  const { page } = await open({});
  const sheet = sheetOf(page, 1);
  // The page is 370 pixels wide, and its text starts 36 points in.
  const scale = 370 / 419.53;
  const [title, line] = await Promise.all(
    ['Chapter 1', 'First edition of the little handbook'].map(
      async (text) => (await sheet.getByText(text, { exact: true }).boundingBox())!,
    ),
  );
  expect(line.x).toBeCloseTo(10 + 36 * scale, 0);
  await page.mouse.move(title.x + 1, title.y + title.height / 2);
  await page.mouse.down();
  await page.mouse.move(line.x + line.width + 40, line.y + line.height / 2, { steps: 4 });
  await page.mouse.up();
  expect(await page.evaluate(() => String(getSelection()).trim())).toBe(
    'Chapter 1\nFirst edition of the little handbook',
  );

  const terms = sheet.getByRole('link', { name: 'Terms of use' });
  expect(await terms.getAttribute('href')).toBe('https://example.com/terms');
  await sheet.getByRole('link', { name: 'See the end of chapter 150' }).tap();
  const end = await page.getByText('End of chapter 150', { exact: true }).boundingBox();
  expect(end?.y).toSatisfy((y: number) => y > 49 && y < 80);
  expect(await pageField(page).inputValue()).toBe('150');
});

test('a new document keeps the place, and no frame is blank', async () => {
  const { page } = await open({ pages: 40 });
  await pageField(page).fill('30');
  await page.keyboard.press('Enter');
  await sheetOf(page, 30).getByText('First edition').waitFor();
  const place = await scrollTop(page);
  const frames = await page.evaluateHandle(() => {
    const seen = new Set<string>();
    const look = (): void => {
      const canvas = document.querySelector<HTMLCanvasElement>('[aria-label="Page 30"] canvas');
      seen.add(String(canvas?.getContext('2d')?.getImageData(370, 600, 1, 1).data));
      requestAnimationFrame(look);
    };
    look();
    return seen;
  });

  await show(page, { pages: 45, edition: 'Second', color: '#0000ff' });
  await sheetOf(page, 30).getByText('Second edition').waitFor();
  await expect
    .poll(() => frames.evaluate((seen) => [...seen]), PATIENCE)
    .toEqual(['255,0,0,255', '0,0,255,255']);
  expect(await scrollTop(page)).toBe(place);

  await show(page, { fails: true });
  await page.getByRole('alert').getByText('The handbook has no data.').waitFor();
  expect(await colorOnScreen(page, 195, 380)).toEqual([0, 0, 255]);

  // The place outlasts a document that is too short to have it.
  await show(page, { pages: 2 });
  await page.getByText('of 2', { exact: true }).waitFor();
  await show(page, { pages: 40, password: 'sésame' });
  await sheetOf(page, 30).getByText('First edition').waitFor();
  expect([await scrollTop(page), await page.getByRole('alert').textContent()]).toEqual([place, '']);
});

test('a pinch zooms about the fingers, and a deep zoom stays sharp within bounded pictures', async () => {
  const { page } = await open({ pages: 3 });
  const word = sheetOf(page, 1).getByText('handbook', { exact: true });
  const before = (await word.boundingBox())!;
  const [x, y] = [before.x, before.y];
  const device = await page.context().newCDPSession(page);
  const touch = (type: 'touchStart' | 'touchMove', reach: number) =>
    device.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: [-reach, reach].map((offset, id) => ({ id, x: x + offset, y })),
    });
  await touch('touchStart', 20);
  for (const reach of [40, 60, 80, 100]) await touch('touchMove', reach);
  await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(async () => (await word.boundingBox())!.width / before.width).toBeCloseTo(5, 1);
  const after = (await word.boundingBox())!;
  expect(Math.hypot(after.x - x, after.y - y)).toBeLessThan(6);
  expect(await page.evaluate(() => visualViewport?.scale)).toBe(1);

  const pictures = () =>
    sheetOf(page, 1)
      .locator('canvas')
      .evaluateAll((all: HTMLCanvasElement[]) =>
        all.map(({ width, height, clientWidth }) => [width * height < 5.1e6, width === 2 * clientWidth]),
      );
  await expect.poll(pictures, PATIENCE).toEqual([
    [true, false],
    [true, true],
  ]);
  await page.getByRole('button', { name: 'Fit to the width' }).tap();
  expect((await sheetOf(page, 1).boundingBox())?.width).toBe(370);
});

test('a landscape page shrinks no other, and find ignores accents', async () => {
  const { page } = await open({ pages: 2, wide: 2, edition: 'Łódź café' });
  for (const number of [1, 2]) expect((await sheetOf(page, number).boundingBox())?.width).toBe(370);
  const title = await sheetOf(page, 2).getByText('Chapter 2', { exact: true }).boundingBox();
  expect(title?.x).toBeCloseTo(10 + (36 * 370) / 595.28, 0);

  await page.getByRole('button', { name: 'Find in the document' }).tap();
  await page.keyboard.type('lodz CAFE éd');
  await page.getByText('1 of 2', { exact: true }).waitFor();
});

test('works by keyboard alone', async () => {
  const { page } = await open({ pages: 12 }, { viewport: { width: 900, height: 600 } });
  const focused = () => page.evaluate(() => document.activeElement?.ariaLabel);
  const stops = [];
  for (let count = 0; count < 7; count++) stops.push(await page.keyboard.press('Tab').then(focused));
  expect(stops.join(', ')).toBe(
    'Page, Zoom out, Fit to the width, Zoom in, Find in the document, Pages, Terms of use',
  );
  await page.keyboard.press('+');
  expect(await page.getByRole('button', { name: 'Fit to the width' }).textContent()).toBe('125%');
  await page.keyboard.press('End');
  await expect.poll(() => pageField(page).inputValue(), PATIENCE).toBe('12');

  await page.keyboard.press('Control+f');
  await page.keyboard.type('end of CHAPTER 7');
  await page.getByText('1 of 1', { exact: true }).waitFor();
  await sheetOf(page, 7).locator('mark').waitFor();
  await page.keyboard.press('Escape');
  expect([await page.locator('mark').count(), await focused()]).toEqual([0, 'Pages']);
});

test('still draws where the policy refuses its worker', async () => {
  const { page } = await open({ pages: 1 }, { ...PHONE, policy: POLICY });
  expect(await colorOnScreen(page, 195, 350)).toEqual([255, 0, 0]);
});

test('a server renders its frame', async () => {
  const script = `const { createElement } = require('react');
    const preview = createElement(require('platen-pdf').PDFPreview, { id: 'a', height: 500 }, createElement('b'));
    console.log(require('react-dom/server').renderToString(preview));`;
  const { stdout, stderr } = await run(project, [process.execPath, '-e', script]);
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/^<div id="a" style=".*height:500px"><\/div>\n$/),
    '',
  ]);
});
