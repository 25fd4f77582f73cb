import { Document } from 'platen-pdf';
import { HtmlPages } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { findWord, numbered, read } from '../../support/render.js';
import { linesOf, pictureOf, round } from '../../support/sheet.js';
import { dataUri, redPng } from '../markup/support.js';

const SHEET = '@page { size: 300pt 200pt; margin: 0 } body { margin: 0; font: 10pt/12pt Courier }';
const page = (source, doctype = '<!doctype html>') =>
  read(
    <Document>
      <HtmlPages>{`${doctype}<style>${SHEET}</style>${source}`}</HtmlPages>
    </Document>,
  );
const BARE = 'cellspacing=0 cellpadding=0';

test.each([
  ['a long inline element keeps its padding', `<b style="padding:0 9pt">bow ${'aft '.repeat(30)}</b>`, 9],
  [
    'an inline block has its width and margins',
    'a<i style="display:inline-block;width:2em;margin:0 4pt;font-size:5pt"></i> bow',
    30,
  ],
  ['cells are 2 px apart, with 1 px of padding', '<table><td>a<td>bow</table>', 11.3],
  ['cellspacing and cellpadding count', '<table cellspacing=8 cellpadding=4><td>a<td>bow</table>', 27],
  [
    'a nested table keeps its words whole',
    `<table ${BARE}><td><table width=100% ${BARE}><td>aft </table><td width=100% style=padding-left:6pt>bow</table>`,
    24,
  ],
  [
    'a picture keeps its width beside a long text',
    `<table ${BARE}><td><svg width=80 height=9></svg><td>bow ${'aft '.repeat(30)}</table>`,
    60,
  ],
  [
    'so does one with no stated size',
    `<table ${BARE}><td><img src="${dataUri(redPng(80, 8))}"><td>bow ${'aft '.repeat(30)}</table>`,
    60,
  ],
  ['a col has a width', `<table ${BARE}><col width=80><td>a<td>bow</table>`, 60],
  [
    'a header cell follows an alignment around it',
    `<table width=200 ${BARE} style="text-align:left"><th>bow</table>`,
    0,
  ],
  [
    'stray cells get a table as wide as they are',
    '<div><p style="display:table-cell;padding-right:6pt">a</p><p style="display:table-cell">bow</p></div>',
    12,
  ],
])('%s', async (_, source, x) => {
  expect(round(findWord(await page(source), 'bow').x)).toBeCloseTo(x, 0);
});

test('white-space: nowrap keeps ordinary spaces', async () => {
  const pdf = await page('<p style="width:50pt">aft <span style="white-space:nowrap">bow cab</span></p>');
  expect(linesOf(pdf)).toEqual(['aft', 'bow cab']);
});

test('a relative offset raises a run, and a line height of 0 leaves its line alone', async () => {
  const sup = '<sup style="position:relative;top:-4pt;vertical-align:baseline;line-height:0">bow</sup>';
  const pdf = await page(`aft ${sup}<br>cab`);
  const below = (word) => findWord(pdf, word).baseline - findWord(pdf, 'aft').baseline;
  expect([below('bow'), below('cab')].map(round)).toEqual([-4, 12]);
});

describe('a table', () => {
  test("shows no row's background between its cells", async () => {
    const { colorAt } = await pictureOf(
      await page(
        '<table cellspacing=8 cellpadding=0><tr bgcolor=red><td width=8>&nbsp;<td width=8>&nbsp;</table>',
      ),
    );
    expect([9, 15, 21].map((x) => colorAt(x, 12))).toEqual(['red', 'white', 'red']);
  });

  test('cuts the text of a cell that clips', async () => {
    const cut = 'overflow:hidden;white-space:nowrap;text-overflow:ellipsis';
    const table = `<table ${BARE} width=80 style="table-layout:fixed"><td style="${cut}">aft bow cab deck</table>`;
    expect(linesOf(await page(table))).toEqual(['aft bow c…']);
  });

  test('with a hidden border has only the lines between its cells', async () => {
    const cell = '<td style="border:2pt solid red;padding:0;width:20pt">&nbsp;';
    const pdf = await page(
      `<table style="border-collapse:collapse;border-style:hidden"><tr>${cell}${cell}</table>`,
    );
    expect((await pictureOf(pdf)).boundsOf('red').slice(2)).toEqual([2, 12]);
  });

  test('splits a row at a page end, and repeats its head and foot', async () => {
    const rows = `<tr><td>${numbered(10).join('<br>')}<tr><td>${numbered(8, 'x').join('<br>')}`;
    const pdf = await page(`<table ${BARE}><thead><tr><td>head<tfoot><tr><td>foot<tbody>${rows}</table>`);
    expect(pdf.pages.map(({ words }) => words.map(({ text }) => text).join(' '))).toEqual([
      `head ${numbered(10).join(' ')} x1 x2 x3 x4 foot`,
      'head x5 x6 x7 x8 foot',
    ]);
  });
});
