import { expect, test } from 'vitest';
import { rasterize } from '../../../support/pdfium.js';
import { findWord } from '../../../support/render.js';
import { BLUE, print, RED, SMALL } from './support.js';

const lines = (count: number): string =>
  Array.from({ length: count }, (_, at) => `<p>line${at}</p>`).join('');

test('a float amid a paragraph starts at its own line, or at the next if it does not fit there', async () => {
  const css = `${SMALL} b { float: right; width: 100pt }`;
  const pdf = await print(
    css,
    `<p>one<br>two <b>near</b><br>${'word '.repeat(8)} long <b>below</b><br>end</p>`,
  );
  expect(findWord(pdf, 'near').y).toBeCloseTo(findWord(pdf, 'two').y, 0);
  expect(findWord(pdf, 'below').y).toBeCloseTo(findWord(pdf, 'long').y + 20, 0);
});

test('a float whose line is on the next page is still printed', async () => {
  const pdf = await print(SMALL, `<p>${'word<br>'.repeat(9)}last <b style="float: right">note</b></p>`);
  expect(pdf.texts).toHaveLength(2);
  expect(pdf.texts.join(' ')).toContain('note');
});

test('an absolute box with no offsets stands after the text before it, or below it if it is a block', async () => {
  const css = `${SMALL} b, i { position: absolute; margin-left: 9pt } i { display: block }`;
  const pdf = await print(css, '<p>one<br>skill <b>top level</b><i>under</i></p>');
  const [skill, level, under] = ['skill', 'level', 'under'].map((word) => findWord(pdf, word));
  expect(level.y).toBeCloseTo(skill.y, 0);
  expect(findWord(pdf, 'top').x).toBeGreaterThan(skill.x + 15);
  expect(under.y).toBeCloseTo(skill.y + 20, 0);
});

test('an absolute box in a positioned one runs over pages', async () => {
  const css = `${SMALL} body { padding: 20pt } main { position: relative } div { position: absolute; top: 20pt; left: 10pt }`;
  const pdf = await print(css, `<main><div>${lines(16)}</div></main>`);
  expect(pdf.pages.map((page) => page.lines.length)).toEqual([5, 7, 4]);
  expect(findWord(pdf, 'line15').x).toBeCloseTo(60, 0);
  expect(pdf.warnings).toEqual([]);
});

test('an absolute box that its ancestor clips adds no page', async () => {
  const css = `${SMALL} main { position: relative; overflow: hidden; height: 40pt } div { position: absolute }`;
  expect((await print(css, `<main><div>${lines(16)}</div></main>`)).pages).toHaveLength(1);
});

test('floats lie below the top margin of a first block that holds nothing else', async () => {
  const css = `${SMALL} body { padding: 10pt } div { margin-top: 40pt } b { float: right }`;
  const pdf = await print(css, '<div><b>float</b></div><p>text</p>');
  expect(findWord(pdf, 'float').y).toBeGreaterThan(80);
  expect(findWord(pdf, 'text').y).toBeCloseTo(findWord(pdf, 'float').y, 0);
});

test('a sticky box is not moved by its offsets', async () => {
  const pdf = await print(`${SMALL} p { position: sticky; top: 50pt }`, '<p>text</p>');
  expect(findWord(pdf, 'text').y).toBeLessThan(50);
});

test('an empty clip hides an absolute box', async () => {
  const css = `${SMALL} b { position: absolute; clip: rect(0, 0, 0, 0) }`;
  expect((await print(css, '<b>hidden</b><p>text</p>')).texts).toEqual(['text']);
});

test('z-index counts outside a parent that has none', async () => {
  const css = `${SMALL} p { position: relative; z-index: 2; height: 20pt; background: red }
    b { position: absolute; inset: 0; z-index: 1; background: blue }`;
  const page = await rasterize((await print(css, '<div><p></p></div><b></b>')).bytes);
  expect([page.at(100, 40), page.at(100, 80)]).toEqual([RED, BLUE]);
});
