import { readdir } from 'node:fs/promises';
import { encode } from 'fast-png';
import { openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { main } from '../../src/cli/main.js';
import { markElement } from '../../src/cli/render/mark.js';
import { stampPdf } from 'platen-pdf';
import { book, onePage, stream } from '../read/files.js';
import { enterFolder, fakeStreams } from './support.js';

const LOOK = {
  kind: 'mark',
  size: undefined,
  color: undefined,
  opacity: undefined,
  rotate: undefined,
} as const;

async function platen(line: string) {
  const streams = fakeStreams();
  return {
    code: await main(line.split(' '), streams),
    out: streams.stdout.text(),
    said: streams.stderr.text(),
  };
}

test('a text gets its page numbers, and stands in the corner that is named', async () => {
  const file = await openPdf(await book('a', 2));
  await stampPdf(file, markElement({ ...LOOK, content: '{page} of {pages}', position: 'bottom-right' }));
  const [{ rects }] = await file.page(2).find('2 of 2');
  expect(rects[0].x + rects[0].width).toBeCloseTo(200 - 24, 0);
  expect(rects[0].y).toBeGreaterThan(50);
});

test('a picture that is larger than the page is scaled to fit', async () => {
  const file = await openPdf(onePage(stream('')));
  const content = encode({ width: 400, height: 400, channels: 1, data: new Uint8Array(160_000) });
  await stampPdf(file, markElement({ ...LOOK, content, position: 'center' }), { strict: true });
  const [{ rect }] = await file.page(1).images();
  expect([rect.x, rect.y, rect.width, rect.height].map(Math.round)).toEqual([74, 24, 52, 52]);
});

test.each([
  ['stamp a.pdf -o b.pdf', 'Give one of'],
  ['stamp a.pdf --text Paid --opacity 50 -o b.pdf', '--opacity is "50"'],
  ['stamp a.pdf --text Paid --position middle -o b.pdf', '--position is "middle"'],
  ['stamp a.pdf --template a.tsx --color red -o b.pdf', '--color is for text'],
  ['diff a.pdf', 'Name two PDFs'],
  ['diff a.pdf a.pdf --tolerance 5%', '--tolerance is "5%"'],
])('"%s" is a wrong command line', async (line, message) => {
  await enterFolder({ 'a.pdf': await book('a', 1) });
  expect(await platen(line)).toMatchObject({ code: 2, said: expect.stringContaining(message) });
  expect(await readdir('.')).toEqual(['a.pdf']);
});

test('diff lists the pages that differ, draws them, and fails', async () => {
  await enterFolder({ 'a.pdf': await book('a', 1), 'b.pdf': await book('b', 2) });
  expect(await platen('diff a.pdf a.pdf -o pictures')).toMatchObject({ code: 0, out: '' });
  const { code, out } = await platen('diff a.pdf b.pdf -o pictures');
  expect([code, out]).toEqual([
    1,
    expect.stringMatching(/^Page 1 differs in .*\nPage 2 is only in b.pdf\n$/),
  ]);
  expect(await readdir('pictures')).toEqual(['page-1.png', 'page-2.png']);
});
