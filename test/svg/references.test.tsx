import { Image } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { readPdf } from '../support/pdfium.js';
import { distance, picture } from './picture.js';

const svg = (content: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 100 100">${content}</svg>`;
const shown = (content: string, src: unknown = Buffer.from(svg(content))) =>
  picture(<Image src={src} style={{ width: 100, height: 100, color: 'lime' }} />);

/** Squares of 20 in a row, each with its attributes. */
const squares = (...attributes: string[]) =>
  attributes.map((text, i) => `<rect x="${i * 20}" width="20" height="20" ${text}/>`).join('');
const ROW = [10, 30, 50, 70, 90].map((x): [number, number] => [x, 10]);

test('a map with a licence, rules, use, symbol, currentColor and a gradient template', async () => {
  const file = `<!-- Licence: <svg> & more -->${svg(`
    <style>.land { fill: red }</style>
    <linearGradient id="base"><stop stop-color="blue"/><stop offset="1" stop-color="blue"/></linearGradient>
    <linearGradient id="sea" href="#base" x2="0" y2="1"/>
    <symbol id="pin" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="currentColor"/></symbol>
    ${squares('class="land"', 'style="fill: url(#sea)"')}
    <use href="#pin" x="40" width="20" height="20"/>`)}`;
  for (const src of [Buffer.from(file), `data:image/svg+xml,${encodeURIComponent(file)}`]) {
    const { colors, warnings, pdf } = await shown('', src);
    expect([colors(...ROW, [41, 1]), warnings]).toEqual(['RBG...', []]);
    expect(Buffer.from(pdf).includes('/Image')).toBe(false);
  }
});

describe('style sheets', () => {
  test('follow the cascade', async () => {
    const css = `#a { fill: red } rect.b, .c { fill: blue } .b { fill: red } * { fill: lime } .d { fill: red !important }`;
    const shapes = squares(
      'id="a" class="b"',
      'class="b" fill="red"',
      'class="c" style="fill:black"',
      'class="d" style="fill:blue"',
      '',
    );
    expect((await shown(`${shapes}<style><![CDATA[${css}]]></style>`)).colors(...ROW)).toBe('RBKRG');
  });

  test('select by structure and attribute, and pass over what they cannot use', async () => {
    const css = `g > rect:first-child { fill: red } [data-kind="sea"] + rect { fill: blue } rect:hover, a::before { fill: red }
      !! { fill: red } @media (prefers-color-scheme: dark) { rect { fill: red } } @media screen { g :nth-child(4) { fill: lime } }`;
    const { colors, warnings } = await shown(
      `<style>${css}</style><g>${squares('', 'data-kind="sea"', '', '', '')}</g>`,
    );
    expect([colors(...ROW), warnings]).toEqual(['RKBGK', []]);
  });

  test('have custom properties', async () => {
    const css = ':root { --ink: red; --loop: var(--loop) } .own { --ink: blue } rect { fill: var(--ink) }';
    const shapes = squares(
      '',
      'class="own"',
      'style="fill: var(--none, rgb(0 255 0))"',
      'style="fill: var(--no, var(--ink))"',
      'style="fill: var(--loop)"',
    );
    expect((await shown(`<style>${css}</style>${shapes}`)).colors(...ROW)).toBe('RBGRK');
  });

  test('load no other file, and say so', async () => {
    const { warnings } = await shown(
      '<style>@import "more.css"; @font-face { font-family: A; src: url(a.woff) }</style>',
    );
    expect(warnings).toEqual([
      expect.stringMatching(/^unsupported.*@import/),
      expect.stringContaining('@font-face'),
    ]);
  });
});

describe('use', () => {
  test('inherits from itself, and lends its paints', async () => {
    const { colors } = await shown(`<defs fill="blue"><rect id="a" width="20" height="20"/>
      <rect id="b" width="20" height="20" fill="context-stroke"/></defs>
      <use xlink:href="#a" fill="red"/><use href="#b" x="10" transform="translate(10)" stroke="lime" stroke-width="0"/>`);
    expect(colors(...ROW)).toBe('RG...');
  });

  test('warns of a loop and of another file', async () => {
    const { colors, warnings } = await shown(
      `<g id="g">${squares('')}<use href="#g" x="20"/></g><use href="icons.svg#pin"/>`,
    );
    expect(colors(...ROW)).toBe('K....');
    expect(warnings).toEqual([
      expect.stringContaining('refers to itself'),
      expect.stringContaining('Other files are not read'),
    ]);
  });

  test('is refused when it multiplies or nests past all use', async () => {
    const levels = (count: number, uses: number) =>
      `<defs><g id="l0"/>${Array.from({ length: count }, (_, i) => `<g id="l${i + 1}">${`<use href="#l${i}"/>`.repeat(uses)}</g>`).join('')}</defs><use href="#l${count}"/>`;
    for (const content of [levels(12, 10), levels(5000, 1)]) {
      await expect(shown(content)).rejects.toMatchObject({ code: 'limit-exceeded' });
    }
  });
});

describe('patterns', () => {
  const stripes = (attributes: string, size = 10) =>
    `<pattern id="p" ${attributes}><rect width="${size}" height="99" fill="red"/></pattern>`;
  const POINTS = [5, 15, 25, 35, 85, 95].map((x): [number, number] => [x, 50]);

  test.each([
    [stripes('width="20" height="20" patternUnits="userSpaceOnUse"'), 'R.R.R.'],
    [stripes('width="0.2" height="1" patternTransform="translate(10)"'), '.R.R.R'],
    [stripes('width="20%" height="1" patternContentUnits="objectBoundingBox"', 0.1), 'R.R.R.'],
    [stripes('width="0.4" height="1" viewBox="0 0 2 2" preserveAspectRatio="none"', 1), 'RR..RR'],
  ])('%s', async (pattern, expected) => {
    expect((await shown(`${pattern}<rect width="100" height="100" fill="url(#p)"/>`)).colors(...POINTS)).toBe(
      expected,
    );
  });

  test('have no seams between opaque tiles', async () => {
    const tile =
      '<pattern id="p" width="13.3" height="10" patternUnits="userSpaceOnUse" patternTransform="rotate(20)">';
    const { at } = await shown(
      `${tile}<rect width="13.3" height="10"/></pattern><rect width="100" height="100" fill="url(#p)"/>`,
    );
    expect(Math.max(...Array.from({ length: 180 }, (_, i) => at(5 + i / 2, 50)[0]))).toBe(0);
  });

  test('paint strokes, take an opacity, and are written once', async () => {
    const line = (y: number) =>
      `<path d="M0 ${y}H100" stroke="url(#p)" stroke-width="10" stroke-opacity="0.5"/>`;
    const { at, pdf } = await shown(
      stripes('width="20" height="20" patternUnits="userSpaceOnUse"') + line(20) + line(50),
    );
    expect(distance(at(25, 50), [255, 128, 128])).toBeLessThan(4);
    expect(at(35, 50)).toEqual([255, 255, 255]);
    expect(
      Buffer.from(pdf)
        .toString('latin1')
        .match(/TilingType/g),
    ).toHaveLength(1);
  });
});

test.each([
  ['repeat', 'RBRBR'],
  ['reflect', 'RBBRR'],
  ['pad', 'RBBBB'],
])('spreadMethod %s', async (method, expected) => {
  const stops = '<stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/>';
  for (const [name, extent] of [
    ['linearGradient', 'x2="40"'],
    ['radialGradient', 'cx="0" cy="10" r="40"'],
  ]) {
    const gradient = `<${name} id="g" gradientUnits="userSpaceOnUse" spreadMethod="${method}" ${extent}>${stops}</${name}>`;
    expect((await shown(`${gradient}<rect width="100" height="20" fill="url(#g)"/>`)).colors(...ROW)).toBe(
      expected,
    );
  }
});

describe('masks and clips', () => {
  const masked = (attributes: string) =>
    shown(`<mask id="m" ${attributes}>${squares('fill="white"', 'fill="black"', 'fill="red"', 'fill="white" opacity=".5"')}</mask>
      <rect width="100" height="100" mask="url(#m)"/>`);

  test.each([
    ['', [0, 255, 201, 128, 255]],
    ['mask-type="alpha"', [0, 0, 0, 128, 255]],
    ['x="0.5"', [255, 255, 201, 128, 255]],
  ])('a mask with %j', async (attributes, greys) => {
    const { at } = await masked(attributes);
    expect(
      distance(
        ROW.map(([x, y]) => at(x + 2, y)[0]),
        greys,
      ),
    ).toBeLessThan(4);
  });

  test('a clip path is the union of its parts, each with its own rule and clip', async () => {
    const { colors } = await shown(`<clipPath id="top"><rect width="100" height="50"/></clipPath>
      <defs><rect id="bar" x="80" width="20" height="100"/></defs>
      <clipPath id="c"><path d="M0 0H60V60H0ZM20 5H40V40H20Z" clip-rule="evenodd"/><rect x="45" width="10" height="90"/>
      <use href="#bar" clip-path="url(#top)"/></clipPath><rect width="100" height="100" fill="red" clip-path="url(#c)"/>`);
    expect(colors(...ROW, [50, 80], [90, 80])).toBe('R.R.RR.');
  });

  test('text clips', async () => {
    const { colors } =
      await shown(`<clipPath id="c"><text y="90" font-size="120" font-family="Helvetica" font-weight="bold">I</text></clipPath>
      <rect width="100" height="100" fill="red" clip-path="url(#c)"/>`);
    expect(colors([3, 50], [17, 50], [40, 50])).toBe('.R.');
  });
});

test('parts blend with each other, unless they are isolated', async () => {
  const yellow = 'fill="yellow" style="mix-blend-mode: multiply"';
  const { colors, at } = await shown(`<rect width="100" height="20" fill="cyan"/>${squares(yellow)}
    <g style="isolation: isolate" transform="translate(20)">${squares(yellow)}</g>`);
  expect([colors([10, 10]), at(30, 10)]).toEqual(['G', [255, 255, 0]]);
});

test('a stroke may keep its width under a transform', async () => {
  const line =
    '<path d="M5 0V10" stroke="red" stroke-width="4" transform="scale(10)" vector-effect="non-scaling-stroke"/>';
  expect((await shown(line)).colors([47, 50], [49, 50], [53, 50])).toBe('.R.');
});

test('text follows a path, and copies as it was written', async () => {
  const { pdf, warnings } = await shown(`<path id="p" d="M10 20H50V95" fill="none"/>
    <text font-family="monospace" font-size="10"><textPath href="#p" startOffset="4">abcdefghij</textPath></text>`);
  const { words } = (await readPdf(pdf)).pages[0];
  expect(words.map(({ text }) => text).join('')).toBe('abcdefghij');
  expect(words[0].x).toBeCloseTo(14, 0);
  expect(Math.max(...words.map(({ y, height }) => y + height))).toBeCloseTo(44, 0);
  expect(warnings).toEqual([]);
});

describe('text', () => {
  const wordsOf = async (attributes: string, content: string) =>
    (
      await readPdf(
        (
          await shown(`<text y="50" font-family="monospace" font-size="10" ${attributes}>${content}</text>`)
        ).pdf,
      )
    ).pages[0].words;

  test('is spaced to its textLength', async () => {
    const words = await wordsOf('x="50" text-anchor="middle" textLength="60"', 'abc');
    expect(words[0].x).toBeCloseTo(20, 0);
    expect(words.at(-1)!.x + words.at(-1)!.width).toBeCloseTo(80, 0);
  });

  test('is raised by baseline-shift', async () => {
    const words = await wordsOf('', 'a <tspan baseline-shift="20">b</tspan>');
    expect(words.map(({ baseline }) => Math.round(baseline)).sort((a, b) => a - b)).toEqual([30, 50]);
  });

  test('is turned letter by letter', async () => {
    const { colors } = await shown(
      '<text x="10" y="20" rotate="90" font-family="ZapfDingbats" font-size="20">■■</text>',
    );
    expect(colors([17, 12], [17, 27], [32, 27])).toBe('.KK');
  });

  test('runs from right to left where its script does', async () => {
    const lefts = (words) => words.toSorted((a, b) => a.x - b.x).map(({ text }) => text.length);
    expect(lefts(await wordsOf('x="5"', 'a בב גגג 1234'))).toEqual([1, 4, 3, 2]);
    const words = await wordsOf('x="95" direction="rtl"', 'בב <tspan fill="red">גגג</tspan> a');
    expect(lefts(words)).toEqual([1, 3, 2]);
    expect(Math.max(...words.map(({ x, width }) => x + width))).toBeCloseTo(95, 0);
  });
});
