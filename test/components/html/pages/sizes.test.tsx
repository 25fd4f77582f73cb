import { expect, test } from 'vitest';
import { rasterize } from '../../../support/pdfium.js';
import { findWord } from '../../../support/render.js';
import { BLUE, FLAG, print, RED, SMALL, WHITE } from './support.js';

const IMAGE = `<img src="data:image/svg+xml,${encodeURIComponent(FLAG)}">`;
const placeOf = async (word: string, css: string, body: string) =>
  findWord(await print(SMALL + css, body), word);
const picture = async (css: string, body: string) => rasterize((await print(SMALL + css, body)).bytes);

test.each(['inline', 'block'])(
  'a picture (%s) takes a percentage of the height of its parent',
  async (display) => {
    const page = await picture(
      `div { height: 80pt } img { height: 100%; display: ${display} }`,
      `<div>${IMAGE}</div>`,
    );
    expect([page.at(40, 105), page.at(105, 105), page.at(115, 105)]).toEqual([RED, BLUE, WHITE]);
  },
);

test('a small picture in a flex row is not shrunk by the text beside it', async () => {
  const body = `<div>${IMAGE}<p>first ${'word '.repeat(20)}</p></div>`;
  expect((await placeOf('first', 'div { display: flex } img { width: 50pt }', body)).x).toBeCloseTo(80, 0);
});

test('an inline block takes a percentage of the height of its parent', async () => {
  const css = 'p { height: 100pt } b { display: inline-block; height: 100%; vertical-align: middle }';
  expect((await placeOf('middle', css, '<p><b></b>middle</p>')).y).toBeGreaterThan(65);
});

test.each([
  ['those with no height', '<tr><td>one<tr><td height="20">last'],
  ['one with a percentage', '<tr><td height="100%">one<tr><td>last'],
])('of the rows of a tall table, %s take the free space', async (_, rows) => {
  const css = 'table { height: 120pt; border-spacing: 0 } td { padding: 0 }';
  expect((await placeOf('last', css, `<table>${rows}</table>`)).y).toBeGreaterThan(130);
});

test('a cell with a max-width of 0 cuts its text, and is not hidden', async () => {
  const css =
    'table { width: 100% } td { max-width: 0; overflow: hidden; white-space: nowrap; text-overflow: ellipsis }';
  const { texts } = await print(SMALL + css, `<table><td>${'word '.repeat(20)}</table>`);
  expect(texts[0]).toMatch(/^word word .*…$/);
});

test('max-content keeps a flex item on one line, and limits a block', async () => {
  const row = `<div style="display: flex"><p style="min-width: max-content; margin: 0 9pt">one two</p>${'word '.repeat(20)}</div>`;
  expect((await placeOf('two', '', row)).y).toBeLessThan(50);
  expect(
    (await placeOf('one', 'p { max-width: max-content; margin: auto }', '<p>one</p>')).x,
  ).toBeGreaterThan(130);
});

test('old names with -webkit- count as the plain ones', async () => {
  const css = 'div { display: -webkit-flex; -webkit-justify-content: flex-end }';
  expect((await placeOf('one', css, '<div><p>one</p></div>')).x).toBeGreaterThan(240);
});

test.each(['break-inside: avoid', 'display: inline-block'])(
  'a box with %s starts a page, even if it is taller',
  async (css) => {
    const { texts } = await print(
      `${SMALL} div { ${css} }`,
      `<p>first</p><div>${'<p>line</p>'.repeat(30)}</div>`,
    );
    expect(texts[0]).toBe('first');
    expect(texts.join().match(/line/g)).toHaveLength(30);
  },
);
