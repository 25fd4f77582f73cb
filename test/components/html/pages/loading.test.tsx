import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, Font, Page, pdf as mount, Text } from 'platen-pdf';
import { HtmlPages } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { DEJAVU_MONO, ROBOTO, ROBOTO_BOLD } from '../../../support/fonts.js';
import { rasterize, readPdf } from '../../../support/pdfium.js';
import { findWord, read } from '../../../support/render.js';
import { BLUE, FLAG, folderWith, print, RED, SMALL, WHITE } from './support.js';

const link = (href: string, more = '') => `<link rel="stylesheet" href="${href}" ${more}>`;
const says = (text: string) => `p::after { content: "${text}" }`;
const fontsIn = (bytes: Uint8Array) =>
  [
    ...new Set(
      Buffer.from(bytes)
        .toString('latin1')
        .match(/(?<=\/BaseFont ?\/(?:[A-Z]{6}\+)?)[A-Za-z-]+(?=[\s/>])/g),
    ),
  ].sort();

/** Stands in for the network: answers with `files`, and notes each request. */
function mockFetch(files: Record<string, string>) {
  const asked: string[] = [];
  const fetch = async (url: unknown) => {
    asked.push(String(url));
    const body = files[String(url)];
    return new Response(body, { status: body === undefined ? 404 : 200 });
  };
  return { asked, assets: { fetch } };
}

describe('style sheets', () => {
  test('links and imports keep their order, and each path starts at its own sheet', async () => {
    const root = folderWith({
      'css/my site.css': `@charset "utf-8"; /* @import "no.css"; */ @import url(parts/a.css); ${says('site')}`,
      'css/parts/a.css': `${says('part')} p { background: url('../../img/flag.svg?v=2') }`,
      'img/flag.svg': FLAG,
    });
    const pdf = await print(`${SMALL} ${says('own')}`, `${link('css/my%20site.css?v=1')}<p></p>`, {
      assets: { root },
    });
    expect(pdf.texts).toEqual(['site']);
    expect((await rasterize(pdf.bytes)).at(200, 40)).toEqual(BLUE);
    expect(pdf.warnings).toEqual([]);
  });

  test.each([
    ['@import "a.css" print;', '', 'a'],
    ['@import "a.css" (max-width: 100px);', '', ''],
    [`@import "a.css" layer(base); :where(p)::after { content: "unlayered" }`, '', 'unlayered'],
    ['@import "a.css" supports(display: grid);', '', 'a'],
    ['', link('missing.css', 'media="screen"'), ''],
    ['', '<link rel="alternate stylesheet" href="a.css">', ''],
    ['', `<base href="sub/">${link('a.css')}`, 'sub'],
  ])('%s%s', async (css, head, text) => {
    const root = folderWith({ 'a.css': says('a'), 'sub/a.css': says('sub') });
    expect(await print(css, `${head}<p></p>`, { assets: { root } })).toMatchObject({
      texts: [text],
      warnings: [],
    });
  });

  test('without `assets` nothing is read or fetched', async () => {
    const folder = folderWith({ 'a.css': says('read'), 'flag.svg': FLAG, 'font.ttf': readFileSync(ROBOTO) });
    const { asked, assets } = mockFetch({});
    const css = `@import "https://example.org/a.css"; @font-face { font-family: F; src: url(${join(folder, 'font.ttf')}) }
      p { font-family: F; background: url(${join(folder, 'flag.svg')}) }`;
    const pdf = await print(css, `${link(join(folder, 'a.css'))}<p>a</p>`, {}, { assets, compress: false });
    expect([pdf.texts, asked, fontsIn(pdf.bytes)]).toEqual([['a'], [], ['Helvetica']]);
    expect(pdf.warnings).toEqual(Array(4).fill(expect.stringMatching(/^asset-denied/)));
  });

  test.each([
    'https://example.org/flag.svg',
    'file://ROOT/flag.svg',
    'ROOT/flag.svg',
    '/flag.svg',
    'flag.svg',
  ])('without `assets`, no route reads %s', async (written) => {
    const root = folderWith({ 'flag.svg': FLAG });
    const url = written.replace('ROOT', root);
    const { asked, assets } = mockFetch({});
    const allow = (address: URL) => asked.push(address.href) > 0;
    const css = `@import "${url}"; @font-face { font-family: x; src: url(${url}) }
        @page { background: url(${url}); @top-left { content: url(${url}) } }
        p { font-family: x; --u: url(${url}); background: var(--u), image-set("${url}" 1x); list-style: url(${url}) }
        p::before { content: url(${url}) }`;
    const body = `${link(url)}<p>text</p><img src="${url}"><img srcset="${url} 2x"><object data="${url}"></object>
        <table background="${url}"><td>cell</table><svg width="90" height="90"><style>@import "${url}";</style>
        <filter id="f"><feImage href="${url}"/></filter><rect width="40" height="40" filter="url(#f)"/>
        <image href="${url}" width="40" height="40"/><use href="${url}#a"/>
        <foreignObject width="40" height="40"><img src="${url}"></foreignObject></svg>`;
    const pdf = await print(css, body, {}, { assets: { ...assets, root, allow } });
    const { data } = await rasterize(pdf.bytes);
    expect(asked).toEqual([]);
    expect(data.some((red, at) => at % 4 === 0 && red === 255 && data[at + 1] === 0)).toBe(false);
  });

  test("nothing outside the root is read, and the render's own rule holds too", async () => {
    const folder = folderWith({
      'site/b.css': says('b'),
      'a.css': says('a'),
      'flag.svg': FLAG,
      'font.ttf': readFileSync(ROBOTO),
      'other/c': '',
    });
    const assets = { root: join(folder, 'site') };
    const css = `@import "../a.css"; @font-face { font-family: F; src: url(../font.ttf) } p { font-family: F; background: url(../flag.svg) }`;
    const pdf = await print(css, '<p>x</p>', { assets });
    expect(pdf).toMatchObject({
      texts: ['x'],
      warnings: Array(3).fill(expect.stringMatching(/^asset-denied/)),
    });
    const narrowed = await print(
      '@import "b.css";',
      '<p>x</p>',
      { assets },
      { assets: { root: join(folder, 'other') } },
    );
    expect(narrowed).toMatchObject({ texts: ['x'], warnings: [expect.stringMatching(/^asset-denied/)] });
  });

  test('a sheet on the web imports from beside itself, as far as `allow` permits', async () => {
    const { asked, assets } = mockFetch({
      'https://example.org/css/a.css': '@import "b.css"; @import "//example.com/c.css"; @import "/gone.css";',
      'https://example.org/css/b.css': says('b'),
    });
    const allow = (url: URL) => url.host === 'example.org';
    const pdf = await print(
      '',
      `${link('https://example.org/css/a.css')}<p></p>`,
      { assets: { allow } },
      { assets },
    );
    expect(pdf.texts).toEqual(['b']);
    expect(asked.filter((url) => !url.startsWith('https://example.org/'))).toEqual([]);
    expect(pdf.warnings.map((warning) => warning.split(':')[0]).sort()).toEqual([
      'asset-denied',
      'asset-unavailable',
    ]);
  });

  test('a cycle is cut with a warning', async () => {
    const root = folderWith({ 'a.css': `@import "b.css"; ${says('a')}`, 'b.css': '@import "./a.css";' });
    const pdf = await print('@import "a.css";', '<p></p>', { assets: { root } });
    expect(pdf).toMatchObject({
      texts: ['a'],
      warnings: [expect.stringMatching(/^limit-exceeded.*imports itself/)],
    });
  });

  test.each([
    [1, 20, 'more than 16 deep'],
    [2, 12, 'more than 256'],
  ])('sheets that each import the next %i times, %i deep, are refused', async (times, depth, fault) => {
    const files = Array.from({ length: depth }, (_, at) => [
      `${at}.css`,
      `@import "${at + 1}.css";`.repeat(times),
    ]);
    await expect(
      print('@import "0.css";', '', { assets: { root: folderWith(Object.fromEntries(files)) } }),
    ).rejects.toMatchObject({
      code: 'limit-exceeded',
      message: expect.stringContaining(fault),
    });
  });

  test('a mounted document waits for a render to load them', async () => {
    const root = folderWith({ 'a.css': says('a') });
    const instance = mount(
      <Document>
        <HtmlPages assets={{ root }}>{`${link('a.css')}<p></p>`}</HtmlPages>
      </Document>,
    );
    await new Promise((resolve) => setTimeout(resolve, 20));
    const bytes = new Uint8Array(await (await instance.toBlob()).arrayBuffer());
    expect((await readPdf(bytes)).pages[0].text).toBe('a');
  });
});

describe('@font-face', () => {
  test('loads the first file that works, for the weights in use', async () => {
    const root = folderWith({
      'fonts/r.ttf': readFileSync(ROBOTO),
      'fonts/b.ttf': readFileSync(ROBOTO_BOLD),
      'css/a.css': `
      @font-face { font-family: "Web Font"; src: url(r.eot?#iefix), local(X), url(gone.woff2) format("woff2"), url(../fonts/r.ttf)format("truetype") }
      @font-face { font-family: Web Font; font-weight: bold; src: url(../fonts/b.ttf) }
      @font-face { font-family: Web Font; font-style: italic; src: url(gone.ttf) }
      @font-face { font-family: Unused; src: url(https://example.org/unused.ttf) }`,
    });
    const pdf = await print(
      'body { font-family: "web font" }',
      `${link('css/a.css')}a <b>b</b>`,
      { assets: { root } },
      { compress: false },
    );
    expect([fontsIn(pdf.bytes), pdf.warnings]).toEqual([['Roboto-Bold', 'Roboto-Regular'], []]);
    expect(Font.getRegisteredFontFamilies()).not.toContain('Web Font');
  });

  test('a damaged font warns, and the next family takes its place', async () => {
    const css = '@font-face { font-family: F; src: url(f.ttf) } body { font-family: F, monospace }';
    const pdf = await print(
      css,
      'a',
      { assets: { root: folderWith({ 'f.ttf': 'Damaged' }) } },
      { compress: false },
    );
    expect([fontsIn(pdf.bytes), pdf.warnings]).toEqual([
      ['Courier'],
      [expect.stringMatching(/^font-invalid.*"F"/)],
    ]);
  });

  test("a page's font changes no other part of the document", async () => {
    const page = (font: string, text: string) => (
      <HtmlPages assets={{ root: folderWith({ 'f.ttf': readFileSync(font) }) }}>
        {`<style>@font-face { font-family: Helvetica; src: url(f.ttf) } p { font: 10pt Helvetica }</style><p>${text}`}
      </HtmlPages>
    );
    const pdf = await read(
      <Document>
        {page(DEJAVU_MONO, 'iiii')}
        {page(ROBOTO, 'iiiii')}
        <Page>
          <Text style={{ fontSize: 10 }}>iiiiii</Text>
        </Page>
      </Document>,
    );
    const widths = ['iiii', 'iiiii', 'iiiiii'].map((word) => findWord(pdf, word).width / word.length);
    expect(widths).toEqual([6.02, 2.43, 2.22].map((width) => expect.closeTo(width, 1)));
  });
});

describe('backgrounds', () => {
  /** The box is 120 × 60 pt. Each case lists points in it, and their colours. */
  test.each([
    [
      'url(flag.svg)',
      [
        [5, 5, RED],
        [25, 5, BLUE],
        [95, 55, RED],
      ],
    ],
    [
      'url(flag.svg) no-repeat right 10pt bottom',
      [
        [5, 5, WHITE],
        [85, 55, RED],
        [105, 35, BLUE],
        [115, 55, WHITE],
      ],
    ],
    [
      'url(flag.svg) center / contain no-repeat',
      [
        [25, 30, WHITE],
        [35, 5, RED],
        [85, 55, BLUE],
      ],
    ],
    [
      'url(flag.svg) 0 0 / cover',
      [
        [55, 55, RED],
        [65, 5, BLUE],
      ],
    ],
    [
      'url(flag.svg) 0 100% / 6pt 20pt repeat-x',
      [
        [115.5, 50, RED],
        [118.5, 50, BLUE],
        [115, 30, WHITE],
      ],
    ],
    [
      'linear-gradient(blue, blue) 0 0 / 50% 50% no-repeat, url(flag.svg) 0 0 / 100% 100%',
      [
        [5, 5, BLUE],
        [5, 55, RED],
      ],
    ],
  ] as const)('%s', async (background, points) => {
    const css = `${SMALL} div { width: 120pt; height: 60pt; background: ${background} }`;
    const pdf = await print(css, '<div></div>', { assets: { root: folderWith({ 'flag.svg': FLAG }) } });
    const raster = await rasterize(pdf.bytes, { scale: 2 });
    expect(points.map(([x, y]) => raster.at(30 + x, 30 + y))).toEqual(points.map((point) => point[2]));
    expect(pdf.warnings).toEqual([]);
  });

  test('an inline element has layers too', async () => {
    const css = `${SMALL} b { padding: 0 20pt; background: linear-gradient(red, red) 100% 0 / 10pt 100% no-repeat }`;
    const raster = await rasterize((await print(css, '<b>o</b>')).bytes);
    expect([raster.at(35, 40), raster.at(71, 40)]).toEqual([WHITE, RED]);
  });

  test('a missing picture warns, and the colour stays', async () => {
    const pdf = await print(
      `${SMALL} td { background: red url(gone.png); width: 90pt }`,
      '<table><td>a</table>',
      { assets: { root: folderWith({}) } },
    );
    expect((await rasterize(pdf.bytes)).at(100, 40)).toEqual(RED);
    expect(pdf.warnings).toEqual([expect.stringMatching(/^image-unavailable/)]);
  });

  test('the page, a cell and a margin box take pictures too', async () => {
    const css = `${SMALL} @page { background: url(flag.svg) 100% 100% no-repeat; @top-left { content: url(flag.svg) } }
      td { background: url(flag.svg) 0 0 / 100%; width: 90pt }`;
    const raster = await rasterize(
      (await print(css, '<table><td>a</table>', { assets: { root: folderWith({ 'flag.svg': FLAG }) } }))
        .bytes,
    );
    expect([raster.at(295, 195), raster.at(100, 40), raster.at(35, 15)]).toEqual([BLUE, BLUE, RED]);
  });
});
