// Runs each example on the source, and compares its pages with the pictures in the folder `pictures`.
// After an intended change, renew them with `npm run pictures`, and look at each picture that has changed.
import { existsSync, readdirSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { decode, encode, type ImageData } from 'fast-png';
import { Document, Page, renderToBytes, Text, View } from 'platen-pdf';
import { createElement } from 'react';
import { expect, inject, test, vi } from 'vitest';
import { countPages, rasterize } from '../support/pdfium.js';

const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** `server` writes no file, and `manual` prints the docs, so that it changes with each edit of them. */
const LEFT_OUT = ['server', 'manual'];
const EXAMPLES = readdirSync(inRepository('examples'))
  .filter((file) => file.endsWith('.tsx'))
  .map((file) => file.replace('.tsx', ''))
  .filter((name) => !LEFT_OUT.includes(name));
/** The pages to compare of the long examples. All pages of the others are compared. */
const CHOSEN_PAGES: Record<string, number[]> = {
  batch: [1, 3, 433],
  book: [1, 3, 7, 10],
  statement: [1, 2, 5],
};

/** Each channel is rounded to a multiple of this, out of 255, which makes the files smaller. */
const COLOR_STEP = 5;
/** How far a channel may be off, out of 255, before its pixel counts as changed. */
const COLOR_TOLERANCE = 10;
/** How many pixels of a page may change. One changed digit of small print changes more. */
const STRAY_PIXELS = 2;

vi.stubEnv('TZ', 'UTC');
vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(2026, 8, 21, 12) });
vi.spyOn(console, 'log').mockImplementation(() => {});

async function pictureOf(pdf: Uint8Array, page: number): Promise<ImageData> {
  const { width, height, data: rgba } = await rasterize(pdf, { page });
  const data = new Uint8Array(width * height * 3);
  for (let from = 0, to = 0; from < rgba.length; from++) {
    if (from % 4 < 3) data[to++] = Math.round(rgba[from] / COLOR_STEP) * COLOR_STEP;
  }
  return { width, height, data, channels: 3 };
}

function countChangedPixels(a: ImageData, b: ImageData): number {
  if (a.width !== b.width || a.height !== b.height) return Infinity;
  const differs = (at: number) => Math.abs(a.data[at] - b.data[at]) > COLOR_TOLERANCE;
  let count = 0;
  for (let at = 0; at < a.data.length; at += 3)
    if (differs(at) || differs(at + 1) || differs(at + 2)) count++;
  return count;
}

/** Compares a page with its reference picture. A page that differs is saved in `out/pictures`, to be looked at. */
async function expectPicture(file: string, picture: ImageData): Promise<void> {
  const reference = inRepository(`test/examples/pictures/${file}`);
  const changed = existsSync(reference)
    ? countChangedPixels(picture, decode(await readFile(reference)))
    : Infinity;
  if (changed <= STRAY_PIXELS) return;
  const png = encode(picture, { zlib: { level: 9 } });
  if (inject('renewsPictures')) return writeFile(reference, png);
  await mkdir(inRepository('out/pictures'), { recursive: true });
  await writeFile(inRepository(`out/pictures/${file}`), png);
  expect.soft(changed, `changed pixels in out/pictures/${file}`).toBeLessThanOrEqual(STRAY_PIXELS);
}

test.each(EXAMPLES)('the example %s looks as its pictures do', async (name) => {
  const { default: Template, makePdf } = await import(`../../examples/${name}.tsx`);
  const pdf: Uint8Array = await (makePdf?.() ?? renderToBytes(createElement(Template), { strict: true }));
  const pageCount = countPages(pdf);
  expect(pageCount).toMatchSnapshot();
  const pages = CHOSEN_PAGES[name] ?? Array.from({ length: pageCount }, (_, index) => index + 1);
  for (const page of pages) await expectPicture(`${name}-${page}.png`, await pictureOf(pdf, page));
});

test.each([
  ['a changed digit', { text: 'Total 1,284.80' }],
  ['text that has moved by a point', { textTop: 21 }],
  ['a pale line that has moved by a point', { lineTop: 41 }],
])('the comparison notices %s', async (_, change) => {
  async function draw({ text = 'Total 1,234.80', textTop = 20, lineTop = 40 }) {
    const line = {
      position: 'absolute',
      top: lineTop,
      width: 50,
      height: 0.5,
      backgroundColor: '#ccc',
    } as const;
    const page = createElement(
      Page,
      { size: [100, 60] },
      createElement(Text, { style: { marginTop: textTop, fontSize: 7 } }, text),
      createElement(View, { style: line }),
    );
    return pictureOf(await renderToBytes(createElement(Document, {}, page)), 1);
  }
  expect(countChangedPixels(await draw({}), await draw(change))).toBeGreaterThan(STRAY_PIXELS);
});
