import { Code } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { rasterize } from '../support/pdfium.js';
import { findWord, numbered } from '../support/render.js';
import { markdown, print } from './markup/support.js';

/** The width of a character of Courier at 0.85 of 10 pt. */
const COLUMN = 5.1;

async function isColoured({ bytes }) {
  const { width, height, at } = await rasterize(bytes);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) if (Math.abs(at(x, y)[0] - at(x, y)[2]) > 50) return true;
  return false;
}

test('a known language is coloured, also in a fence, and any other is plain', async () => {
  expect(await isColoured(await print(<Code language="JSON">{'{ "a": 1 }'}</Code>))).toBe(true);
  expect(await isColoured(await markdown('```json title=a\n{ "a": 1 }\n```'))).toBe(true);
  for (const language of [undefined, 'nonesuch', 'constructor']) {
    const pdf = await print(<Code language={language}>{'{ "a": 1 }'}</Code>);
    expect([await isColoured(pdf), pdf.text, pdf.warnings]).toEqual([false, '{ "a": 1 }', []]);
  }
});

test('tabs go to their stops, and blank lines are kept', async () => {
  const pdf = await print(<Code>{'top\r\n\tone\n\nab\ttwo\n'}</Code>);
  const [top, one, two] = ['top', 'one', 'two'].map((word) => findWord(pdf, word));
  expect(one.x - top.x).toBeCloseTo(4 * COLUMN, -0.3);
  expect(two.x).toBeCloseTo(one.x, -0.3);
  expect(two.baseline - one.baseline).toBeCloseTo(2 * (one.baseline - top.baseline), 1);
});

test.each([false, true])(
  'a long line wraps under its indent and over pages (numbers: %s)',
  async (lineNumbers) => {
    const words = numbered(300);
    const pdf = await print(<Code lineNumbers={lineNumbers}>{`top\n    ${words.join(' ')}\nend`}</Code>);
    expect(pdf.pages.length).toBeGreaterThan(1);
    expect(pdf.text.trim().split(/\s+/)).toEqual(['top', ...words, 'end']);
    const start = pdf.pages[1].words[0];
    expect(start.x - findWord(pdf, 'top').x).toBeCloseTo(6 * COLUMN, -0.3);
  },
);
