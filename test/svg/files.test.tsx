import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Image } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { folderOf } from '../assets/folder.js';
import { solidPng } from '../image/files.js';
import { readPdf } from '../support/pdfium.js';
import { picture } from './picture.js';

const svg = (content: string, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${content}</svg>`;

const shown = (text: string, height: number | 'auto' = 100) =>
  picture(
    <Image
      fallback={null}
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
    svg('<rect width="50" height="50"/><meshgradient/><text y="70" style="text-shadow: 1px 1px">A</text>'),
  );
  expect(colors([25, 25])).toBe('K');
  expect(warnings).toEqual([
    expect.stringMatching(/^unsupported.*meshgradient/),
    expect.stringContaining('text shadow'),
  ]);
});

test('a file that is cut short warns, where it has a fallback', async () => {
  const text = svg('<rect/>').slice(0, -4);
  expect((await shown(text)).warnings).toEqual([expect.stringMatching(/^image-invalid.*data URI/)]);
});

describe('encodings', () => {
  const label = (prolog: string) => `${prolog}${svg('<text y="20" font-size="10">Café – 5 €</text>')}`;
  const declaring = (encoding: string) => label(`<?xml version="1.0" encoding="${encoding}"?>\r\n`);
  const codePage = (text: string) => Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1');

  test.each([
    ['UTF-8 with a byte order mark', Buffer.from(label('\ufeff'))],
    ['UTF-16', Buffer.from(label('\ufeff'), 'utf16le')],
    ['UTF-8 that claims to be UTF-16', Buffer.from(declaring('utf-16'))],
    ['a declared code page', codePage(declaring('windows-1250'))],
    ['declared Windows-1252', codePage(declaring('windows-1252'))],
  ])('%s is read', async (_name, src) => {
    const { pdf, warnings } = await picture(<Image src={src} />);
    expect([(await readPdf(pdf)).pages[0].text, warnings]).toEqual(['Café – 5 €', []]);
  });

  test('a code page that is not declared is not guessed', async () => {
    await expect(picture(<Image src={codePage(label(''))} />)).rejects.toThrow(
      /not UTF-8.*name its encoding/,
    );
  });

  test('UTF-16 with no mark is not guessed', async () => {
    const src = Buffer.from(declaring('UTF-16'), 'utf16le').swap16();
    await expect(picture(<Image src={src} />)).rejects.toThrow(/NUL characters/);
  });
});

describe('as diagram programs write them', () => {
  test.each(['background-color: red', 'background: red', 'background: light-dark(rgb(255, 0, 0), #121212)'])(
    'the root has its %s',
    async (style) => {
      const content = '<rect width="5" height="5" style="fill: light-dark(blue, rgb(0, 0, 0))"/>';
      const { colors, warnings } = await shown(svg(content, `viewBox="0 0 10 5" style="${style}"`));
      expect([colors([25, 50], [75, 50], [50, 5]), warnings]).toEqual(['BRR', []]);
    },
  );

  test('a halo lies under its text', async () => {
    const letter = (order: string) =>
      shown(
        svg(
          `<text x="20" y="90" font-family="Helvetica" font-size="100" stroke="red" stroke-width="16" ${order}>I</text>`,
        ),
      );
    const [halo, outlined] = await Promise.all([letter('paint-order="stroke"'), letter('')]);
    expect([halo, outlined].map(({ colors }) => colors([25, 50], [34, 50]))).toEqual(['RK', 'RR']);
    expect((await readPdf(halo.pdf)).pages[0].text).toBe('I');
  });

  test.each([
    ['alignment-baseline="middle"', 60],
    ['dominant-baseline="middle"', 60],
    ['dominant-baseline="middle" alignment-baseline="alphabetic"', 50],
  ])('%s moves the baseline', async (attributes, expected) => {
    const { pdf } = await shown(
      svg(`<text y="50" font-family="Helvetica" font-size="40" ${attributes}>x</text>`),
    );
    expect((await readPdf(pdf)).pages[0].words[0].baseline).toBeCloseTo(expected, 0);
  });
});

describe('as a browser draws it', () => {
  test('dashes count in pathLength', async () => {
    const dashed = 'pathLength="100" stroke-dasharray="25 75" stroke-dashoffset="-25"';
    const { colors } = await shown(
      svg(`<circle cx="50" cy="50" r="40" fill="none" stroke="red" stroke-width="10" ${dashed}/>`),
    );
    expect(colors([54, 90], [46, 90], [10, 54], [10, 46], [78, 22])).toBe('.RR..');
  });

  test('translate, rotate and scale go before transform', async () => {
    const style = 'scale: 2; rotate: 90deg; translate: 50px 10px';
    const { colors } = await shown(
      svg(`<rect width="20" height="5" transform="translate(5)" style="${style}"/>`),
    );
    expect(colors([45, 15], [45, 25], [45, 55], [45, 65], [55, 25])).toBe('.KK..');
  });

  test('@supports applies, and a rem is 16 pixels', async () => {
    const rules =
      '@supports (fill: red) { rect { fill: red } } @supports not (fill: red) { rect { fill: blue } }';
    const { colors } = await shown(svg(`<style>${rules}</style><rect width="5rem" height="9"/>`));
    expect(colors([78, 5], [82, 5])).toBe('R.');
  });

  test('white-space keeps spaces, and overline draws a line', async () => {
    const style = 'font: 40px monospace; white-space: pre; text-decoration: overline';
    const { pdf, colors } = await shown(svg(`<text y="60" style="${style}">a  b</text>`));
    expect((await readPdf(pdf)).pages[0].words[1].x).toBeCloseTo(72, 0);
    const above = Array.from({ length: 30 }, (_, i): [number, number] => [48, 15 + i / 2]);
    expect(colors(...above)).toContain('K');
  });

  test.each(['text-shadow: 1px 1px red', 'font-variant: small-caps'])('or %s warns', async (style) => {
    const { warnings } = await shown(svg(`<g style="${style}"><text y="20">a</text></g>`));
    expect(warnings).toEqual([expect.stringMatching(/^unsupported: /)]);
  });
});

test('an element with a prefix is drawn if that stands for SVG, whatever the root has', async () => {
  const content = `<s:rect width="20" height="20"/>
    <g xmlns:t="http://www.w3.org/2000/svg"><t:rect x="20" width="20" height="20" fill="red"/></g>
    <g xmlns:s="urn:editor"><s:rect x="40" width="20" height="20"/></g>`;
  const { colors } = await shown(svg(content, 'viewBox="0 0 100 100" xmlns:s="http://www.w3.org/2000/svg"'));
  expect(colors([10, 10], [30, 10], [50, 10])).toBe('KR.');
});
