import { join } from 'node:path';
import { Document, Page, Text, View } from 'platen-pdf';
import { expect, test } from 'vitest';
import { rasterize } from '../../../support/pdfium.js';
import { findWord, read } from '../../../support/render.js';
import { BLUE, FLAG, folderWith, print, RED, SMALL, WHITE } from './support.js';

const linesOf = async (css: string, body: string) =>
  (await print(`${SMALL} ${css}`, body)).pages[0].lines.map(({ text }) => text);
const picture = async (css: string, body: string) => rasterize((await print(`${SMALL} ${css}`, body)).bytes);
const FLAG_URL = `url("data:image/svg+xml,${encodeURIComponent(FLAG)}")`;

test('a date may break at its hyphens, so its column can be narrower than it', async () => {
  const pdf = await print(SMALL, '<table style="width: 1px"><tr><td>2026-03-10<td>end</table>');
  expect(findWord(pdf, 'end').x).toBeLessThan(65);
});

test('a line does not break at a slash between letters', async () => {
  expect(await linesOf('p { width: 50pt }', '<p>this and/other</p>')).toEqual(['this', 'and/other']);
});

test('line-clamp ends with a whole word', async () => {
  const css = 'p { width: 70pt; -webkit-line-clamp: 1 }';
  expect(await linesOf(css, '<p>one two extraordinary</p>')).toEqual(['one two…']);
});

test('a page is shrunk for a line that may not wrap', async () => {
  const pdf = await print(SMALL, `<p style="white-space: nowrap">${'word '.repeat(11)}end</p>`);
  expect(pdf.pages[0].lines).toHaveLength(1);
  expect(findWord(pdf, 'end').fontSize).toBeLessThan(9.5);
});

test('what visibility hides keeps its space, and leaves no text, link, bookmark or ink', async () => {
  const pdf = await print(
    `${SMALL} div { visibility: hidden; background: red } b { visibility: visible }`,
    '<div><h1>secret</h1><a href="https://example.org">secret</a> <b>shown</b></div>',
  );
  expect(pdf).toMatchObject({ texts: ['shown'], outline: [], pages: [{ links: [] }] });
  expect(findWord(pdf, 'shown').y).toBeGreaterThan(50);
  expect(findWord(pdf, 'shown').x).toBeGreaterThan(55);
  expect((await rasterize(pdf.bytes)).at(200, 40)).toEqual(WHITE);
});

test('visibility is a style of JSX too', async () => {
  const pdf = await read(
    <Document>
      <Page>
        <View style={{ visibility: 'hidden', height: 50 }}>
          <Text>secret</Text>
        </View>
        <Text>shown</Text>
      </Page>
    </Document>,
  );
  expect(pdf.pages[0].words).toMatchObject([{ text: 'shown', y: expect.closeTo(50, -1) }]);
});

test('a link that is left out is still styled as one, and no component gets its address', async () => {
  const css = `${SMALL} a[href]::after { content: " (" attr(href) ")" }`;
  const body = '<a href="/orders">all</a>';
  expect(await print(css, body)).toMatchObject({ texts: ['all (/orders)'], pages: [{ links: [] }] });
  const a = ({ attributes }) => <Text>{JSON.stringify(attributes)}</Text>;
  expect((await print(css, body, { components: { a } })).texts).toEqual(['{}']);
});

test('a path from the root of the site starts at assets.root, and cannot leave it', async () => {
  const folder = folderWith({
    'site/css/a.css': 'p::after { content: "site" }',
    'site/b.css': 'p::before { content: "own " }',
    'site/flag.svg': FLAG,
    'out.css': 'p::after { content: "outside" }',
  });
  const root = join(folder, 'site');
  const links = ['/css/a.css', join(root, 'b.css'), '/../out.css', join(folder, 'out.css')]
    .map((href) => `<link rel="stylesheet" href="${href}">`)
    .join('');
  const pdf = await print(SMALL, `${links}<p></p><img src="/flag.svg">`, { assets: { root } });
  expect(pdf.texts).toEqual(['own site']);
  expect((await rasterize(pdf.bytes)).at(35, 65)).toEqual(RED);
  expect((await print(SMALL, `${links}<p></p>`)).texts).toEqual(['']);
});

test.each([
  ['background-position-x: right', 245, 35],
  ['background-position: 0 0; background-position-y: bottom 10pt', 35, 95],
  ['background-position-x: right; background-position: 0 0', 35, 35],
  ['background-origin: content-box', 75, 75],
])('%s', async (declarations, x, y) => {
  const raster = await picture(
    `p { padding: 40pt; height: 20pt; background: ${FLAG_URL} no-repeat; ${declarations} }`,
    '<p></p>',
  );
  expect([raster.at(x, y), raster.at(x + 20, y + 20)]).toEqual([RED, BLUE]);
});

test('a progress is a bar, and an empty field shows its placeholder', async () => {
  const pdf = await print(
    `${SMALL} progress { display: block; width: 200pt; height: 20pt; background: blue; accent-color: red }`,
    '<progress value="25" max="100">25%</progress><input placeholder="Name"><input value="Ann" placeholder="no">',
  );
  const raster = await rasterize(pdf.bytes);
  expect([raster.at(75, 40), raster.at(85, 40)]).toEqual([RED, BLUE]);
  expect(pdf.texts).toEqual(['Name Ann']);
});

test("a row's colour does not show under a cell that spans into it", async () => {
  const raster = await picture(
    'table { width: 100%; border-collapse: collapse }',
    '<table><tr><td rowspan="2">a<td>b<tr style="background: red"><td>c</table>',
  );
  expect([raster.at(100, 65), raster.at(250, 65)]).toEqual([WHITE, RED]);
});

test.each([
  ['columns: 100pt; gap: 20pt', 160],
  ['column-width: 60pt; column-gap: 30pt', 120],
  ['columns: 2 20pt; column-gap: 20pt', 160],
  ['columns: 400pt', 30],
])('%s', async (declarations, x) => {
  const pdf = await print(`${SMALL} div { ${declarations} }`, '<div><p>one</p><p>two</p></div>');
  expect(findWord(pdf, 'two').x).toBeCloseTo(x, 0);
});

test('the zoom of the body scales the content and not the margins, and any other warns', async () => {
  const pdf = await print(`${SMALL} body { zoom: 50% } b { zoom: 2 } p { zoom: 1 }`, '<p>one <b>two</b></p>');
  expect(findWord(pdf, 'one')).toMatchObject({ x: expect.closeTo(30, 0), fontSize: expect.closeTo(5, 1) });
  expect(pdf.warnings).toEqual([expect.stringContaining('zoom')]);
});

test('a textarea is as tall as its rows, and an input as wide as its size', async () => {
  const pdf = await print(
    `${SMALL} textarea { display: block; font: inherit; padding: 0; border: 0 }`,
    '<textarea rows="3">one</textarea><input size="5">end',
  );
  expect(findWord(pdf, 'end').baseline - findWord(pdf, 'one').baseline).toBeCloseTo(60, -1);
  expect(findWord(pdf, 'end').x).toBeCloseTo(70, -1);
});

test.each(['#f00', 'transparent', 'red'])(
  'a shadow that fills a box tints its background of %s',
  async (color) => {
    const css = `body { background: red } p { background: ${color}; box-shadow: inset 0 0 0 9999px rgba(0, 0, 255, 0.2) }`;
    expect((await picture(css, '<p>a</p>')).at(200, 40)).toEqual(
      [204, 0, 51].map((part) => expect.closeTo(part, -0.5)),
    );
  },
);

test('each document with the same sheet is warned of what it leaves out', async () => {
  for (let run = 0; run < 2; run++) {
    const { warnings } = await print('p { mask-type: alpha }', '<p>a</p>');
    expect(warnings).toEqual([expect.stringContaining('mask-type')]);
  }
});

test.each([undefined, '.'])(
  'a picture that cannot be shown keeps its stated size, with the root %s',
  async (root) => {
    const body = '<img src="missing.png" width="20" height="80" alt="a long label of many words"><p>end</p>';
    const pdf = await print(`${SMALL} img { display: block }`, body, { assets: { root } });
    expect(findWord(pdf, 'end').baseline).toBeCloseTo(103, -0.5);
  },
);

test('margins of both signs collapse to the largest plus the most negative', async () => {
  const nested = '<div style="margin-top: -30pt"><p style="margin-top: 40pt">two</p></div>';
  const pdf = await print(SMALL, `<p style="margin-bottom: 25pt">one</p>${nested}`);
  expect(findWord(pdf, 'two').y - findWord(pdf, 'one').y).toBeCloseTo(30, 0);
});

test('a box of min-content is as wide as its longest word', async () => {
  expect(await linesOf('p { width: min-content }', '<p>a an longest word</p>')).toEqual([
    'a an',
    'longest',
    'word',
  ]);
});

test('a field with an automatic width is as wide as its size says', async () => {
  const endOf = async (css: string) => findWord(await print(SMALL + css, '<input size="10"> end'), 'end').x;
  expect(await endOf('input { width: 200pt } input { width: auto }')).toBe(await endOf(''));
});

test('a legend lies on the border of its fieldset, and interrupts it', async () => {
  const css = 'fieldset { margin: 0; border: 2pt solid red; padding: 10pt } legend { padding: 0 10pt }';
  const page = await picture(css, '<fieldset><legend>Name</legend>text</fieldset>');
  expect([page.at(200, 36), page.at(46, 36)]).toEqual([RED, WHITE]);
});

test.each(['clip-path: circle(40%)', 'outline-offset: 4px'])('%s is left out with a warning', async (css) => {
  const { warnings } = await print(`p { outline: 1px solid; ${css} }`, '<p>text</p>');
  expect(warnings).toEqual([expect.stringContaining(css.split(':')[0])]);
});
