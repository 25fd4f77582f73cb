import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Image } from 'platen-pdf';
import { expect, test } from 'vitest';
import { folderOf } from '../assets/folder.js';
import { solidPng } from '../image/files.js';
import { readPdf } from '../support/pdfium.js';
import { picture } from './picture.js';

const svg = (content: string, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${content}</svg>`;

const shown = (text: string, height: number | 'auto' = 100) =>
  picture(
    <Image
      src={`data:image/svg+xml,${encodeURIComponent(text)}`}
      style={{ width: 100, height, color: 'lime' }}
    />,
  );

test('has the defaults and the cascade of SVG', async () => {
  const content = `<title>Map</title><editor:view xmlns:editor="urn:editor"/>
    <rect width="20" height="20"/>
    <rect x="20" width="20" height="20" fill="blue" style="fill: red; /* note */ stroke-width: 0"/>
    <rect x="40" width="20" height="20" fill="currentColor"/>
    <rect x="60" width="20" height="20" display="none"/>
    <rect y="30" width="0.5in" height="10" fill="blue"/>`;
  const { colors, warnings } = await shown(`\n<?xml version="1.0"?><!-- Licence -->${svg(content)}`);
  expect(colors([10, 10], [30, 10], [50, 10], [70, 10], [46, 35], [50, 35])).toBe('KRG.B.');
  expect(warnings).toEqual([]);
});

test('scales with its box, without a viewBox too', async () => {
  const { colors } = await shown(
    svg('<rect x="5" width="5" height="50" fill="red"/>', 'width="10" height="5"'),
    'auto',
  );
  expect(colors([45, 25], [55, 25], [95, 48], [95, 52])).toBe('.RR.');
});

test('a nested svg is a viewport', async () => {
  const inner =
    '<svg x="50" y="50" width="20" height="20" viewBox="0 0 1 1"><circle r="9" fill="red"/></svg>';
  expect((await shown(svg(inner))).colors([48, 60], [60, 60], [72, 60])).toBe('.R.');
});

test('text collapses its white space, and falls back from fonts that are not registered', async () => {
  const text =
    '<text x="5" y="20" font-family="Brand, monospace" font-size="10">\n  A &amp;\n  <tspan>B</tspan> </text>';
  const { lines } = (await readPdf((await shown(svg(text))).pdf)).pages[0];
  expect(lines).toMatchObject([{ text: 'A & B', x: expect.closeTo(5, 0), width: expect.closeTo(30, 0) }]);
});

test('draws embedded images, and reads no others', async () => {
  const blue = solidPng([0, 0, 255]);
  const path = join(folderOf({ 'blue.png': blue }), 'blue.png');
  const { colors, warnings } = await shown(
    svg(`<image width="40" height="40" xlink:href="data:image/png;base64,${blue.toString('base64')}"/>
      <image x="50" width="40" height="40" href="${path}"/>`),
  );
  expect(colors([20, 20], [70, 20])).toBe('B.');
  expect(warnings).toEqual([expect.stringContaining('cannot load other files')]);
});

test('expands its own entities, and no external ones', async () => {
  const rect = svg('<rect width="100" height="100" fill="&paint;"/>');
  expect((await shown(`<!DOCTYPE svg [<!ENTITY paint "red">]>${rect}`)).colors([50, 50])).toBe('R');

  const url = pathToFileURL(join(folderOf({ paint: 'red' }), 'paint')).href;
  const external = await shown(`<!DOCTYPE svg [<!ENTITY paint SYSTEM "${url}">]>${rect}`);
  expect(external.colors([50, 50])).toBe('.');
  expect(external.warnings).toEqual([expect.stringMatching(/^image-invalid.*&paint;/)]);
});

test('warns of what it leaves out', async () => {
  const { colors, warnings } = await shown(
    svg('<filter id="f"/><rect width="50" height="50" filter="url(#f)"/><foreignObject/>'),
  );
  expect(colors([25, 25])).toBe('K');
  expect(warnings).toEqual([
    expect.stringMatching(/^unsupported.*filter/),
    expect.stringContaining('foreignObject'),
  ]);
});

test.each([
  ['is cut short', svg('<rect/>').slice(0, -4)],
  ['is nested without end', svg('<g>'.repeat(50_000) + '</g>'.repeat(50_000))],
])('a file that %s warns', async (_fault, text) => {
  expect((await shown(text)).warnings).toEqual([expect.stringMatching(/^image-invalid.*data URI/)]);
});
