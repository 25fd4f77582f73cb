import { Document, Page, Text } from 'platen-pdf';
import { HtmlPages, Xml } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { rasterize } from '../../../support/pdfium.js';
import { findWord, numbered, read } from '../../../support/render.js';
import { BLUE, FLAG, print, RED, SMALL, WHITE } from './support.js';

const near = (value: number) => expect.closeTo(value, -0.3);
const sheets = (...texts: string[]) =>
  texts.map((text) => `<p style="break-before: page">${text}</p>`).join('');

describe("a browser's defaults", () => {
  test('A4 with 20 mm margins, a body margin of 8 px, and lines of 16 px serif', async () => {
    const pdf = await print('', 'one<br>two');
    expect(pdf.pages).toMatchObject([{ width: near(595), height: near(842) }]);
    const [one, two] = [findWord(pdf, 'one'), findWord(pdf, 'two')];
    expect(one).toMatchObject({ x: near(56.7 + 6), fontSize: 12 });
    expect(two.baseline - one.baseline).toBeCloseTo(13.5);
    expect(pdf.warnings).toEqual([]);
  });

  test("the title and the language are the file's, unless the Document has its own", async () => {
    const page = <HtmlPages>{'<html lang="de"><title> Brot &amp;\n Butter</title>Text'}</HtmlPages>;
    const pdf = await read(<Document>{page}</Document>, { compress: false });
    expect(pdf.info.Title).toBe('Brot & Butter');
    expect(Buffer.from(pdf.bytes).toString('latin1')).toMatch(/\/Lang ?\(de\)/);
    expect((await read(<Document title="Own">{page}</Document>)).info.Title).toBe('Own');
  });

  test("the body's background fills the area, and that of @page the sheet", async () => {
    const raster = await rasterize(
      (await print(`${SMALL} @page { background: blue } body { background: red }`, 'a')).bytes,
    );
    expect([raster.at(150, 160), raster.at(150, 190)]).toEqual([RED, BLUE]);
  });

  test('a page that is too wide is shrunk, with its links and without its margin boxes', async () => {
    const pdf = await print(
      `${SMALL} @page { @top-left { content: "head" } } p { width: 300pt; text-align: right }`,
      '<p><a href="https://example.org">end</a></p>',
    );
    expect(pdf.pages).toMatchObject([{ width: near(300), height: near(200) }]);
    const [end, head] = [findWord(pdf, 'end'), findWord(pdf, 'head')];
    expect([end.x + end.width, end.width, head.x, head.width]).toEqual([270, 0.8 * 16.7, 30, 22.2].map(near));
    expect(pdf.pages[0].links[0].rect.x).toEqual(near(end.x));
  });

  test('a table with too many columns shrinks the page, and keeps its words whole', async () => {
    const pdf = await print(
      SMALL,
      `<table><tr>${'<th>Turnover'.repeat(6)}<tr>${'<td>12.50'.repeat(6)}</table>`,
    );
    expect(pdf.pages[0].lines[0].text).toBe(Array(6).fill('Turnover').join(' '));
    expect(pdf.warnings).toEqual([]);
  });

  test('a picture is narrowed to its parent, unless the parent crops it', async () => {
    const picture = `<img src="data:image/svg+xml,${encodeURIComponent(FLAG)}">`;
    const body = `<p>${picture}</p><p style="overflow: hidden">${picture}</p>`;
    const raster = await rasterize((await print(`${SMALL} p { width: 14pt; height: 40pt }`, body)).bytes);
    expect([raster.at(42, 38), raster.at(42, 80), raster.at(50, 80)]).toEqual([BLUE, RED, WHITE]);
  });

  test('an absolute box with no positioned ancestor hangs from the first page', async () => {
    const pdf = await print(SMALL, `<p style="position: absolute; bottom: 0">foot</p>${sheets('a', 'b')}`);
    expect(findWord(pdf, 'foot')).toMatchObject({ page: 1, baseline: near(163) });
  });

  test('Helvetica is kerned only where Arial is', async () => {
    const pdf = await print(SMALL, 'overview AVA');
    expect(findWord(pdf, 'overview').width).toBeCloseTo(39.45, 1);
    expect(findWord(pdf, 'AVA').width).toBeLessThan(19);
  });

  test('it stands among other pages, and in Xml', async () => {
    const xml =
      '<Document><Page><Text>Cover</Text></Page><HtmlPages><![CDATA[<p>Inside]]></HtmlPages></Document>';
    expect((await read(<Xml>{xml}</Xml>)).pages.map(({ text }) => text)).toEqual(['Cover', 'Inside']);
  });
});

describe('@page', () => {
  test.each([
    ['size: letter', 612, 792],
    ['size: A5 landscape', 595, 420],
    ['size: landscape', 842, 595],
    ['size: 4in', 288, 288],
    ['size: 400px 10cm', 300, 283],
  ])('%s', async (size, width, height) => {
    expect((await print(`@page { ${size} }`, 'a')).pages).toMatchObject([
      { width: near(width), height: near(height) },
    ]);
  });

  test('the page wins over `styles`, and an unknown size warns', async () => {
    const pdf = await print('@page { size: landscape; size: huge }', 'a', {
      styles: '@page { size: letter }',
    });
    expect(pdf.pages).toMatchObject([{ width: 792, height: 612 }]);
    expect(pdf.warnings).toEqual([expect.stringContaining('The page size "huge"')]);
  });

  test(':first, :left and :right have margins of their own, and text flows through all of them', async () => {
    const css = `${SMALL} @page :first { margin-left: 100pt } @page :left { margin-left: 10pt } @page :right { margin-left: 50pt }`;
    const words = numbered(200);
    const pdf = await print(css, `<p>${words.join(' ')}</p>`);
    expect(pdf.pages.slice(0, 3).map((page) => page.words[0].x)).toEqual([100, 10, 50].map(near));
    expect(pdf.texts.join(' ')).toBe(words.join(' '));
  });

  test('a named page starts where the name changes, at any depth', async () => {
    const pdf = await print(
      `${SMALL} @page wide { size: 500pt 200pt; @top-left { content: "Wide" } } .wide { page: wide } main { color: red }`,
      '<main><p>a</p><section><p class="wide">b</p> <p class="wide">c</p></section>d</main>',
    );
    expect(pdf.pages.map(({ width }) => width)).toEqual([300, 500, 300]);
    expect(pdf.texts).toEqual(['a', 'Wide b c', 'd']);
  });
});

describe('margin boxes', () => {
  test('each of the 16 is in its place', async () => {
    const places = {
      'top-left-corner': [27, 15],
      'top-left': [33, 15],
      'top-center': [150, 15],
      'top-right': [267, 15],
      'top-right-corner': [273, 15],
      'left-top': [15, 40],
      'left-middle': [15, 100],
      'left-bottom': [15, 160],
      'right-top': [285, 40],
      'right-middle': [285, 100],
      'right-bottom': [285, 160],
      'bottom-left-corner': [27, 185],
      'bottom-left': [33, 185],
      'bottom-center': [150, 185],
      'bottom-right': [267, 185],
      'bottom-right-corner': [273, 185],
    };
    const rules = Object.keys(places).map((name) => `@${name} { content: "o" }`);
    const { bytes, warnings } = await print(`${SMALL} @page { ${rules.join(' ')} }`, '');
    const raster = await rasterize(bytes, { scale: 2 });
    const hasInk = ([x, y]: number[]) =>
      [-2.5, -2, -1.5, 1.5, 2, 2.5].some((dx) => raster.at(x + dx, y + 1)[0] < 128);
    expect(Object.entries(places).filter(([, place]) => !hasInk(place))).toEqual([]);
    expect(warnings).toEqual([]);
  });

  test('counters of pages, in any style, and a box that the first page lacks', async () => {
    const css = `${SMALL} @page { @top-right { content: counter(page, upper-roman) } @bottom-center { content: counter(page) " of " counter(pages) } }
      @page :first { @top-right { content: none } }`;
    expect((await print(css, sheets('a', 'b', 'c'))).texts).toEqual([
      'a 1 of 3',
      'II b 2 of 3',
      'III c 3 of 3',
    ]);
  });

  test('the first page can set its number', async () => {
    const css = `${SMALL} @page { @bottom-center { content: counter(page) } } @page :first { counter-reset: page 7 }`;
    expect((await print(css, sheets('a', 'b'))).texts).toEqual(['a 7', 'b 8']);
  });

  test.each([
    ['first', ['1.A', '2.B', '3.C']],
    ['last', ['1.A', '3.C', '3.C']],
    ['start', ['1.A', '1.A', '3.C']],
    ['first-except', ['', '', '3.C']],
  ])('string(title, %s)', async (which, heads) => {
    const css = `${SMALL} body { counter-reset: n } h1 { counter-increment: n; string-set: title counter(n) "." content() }
      @page { @top-left { content: string(title, ${which}) } }`;
    const pdf = await print(css, `<h1>A</h1>${sheets('x')}<h1>B</h1><h1>C</h1>${sheets('y')}`);
    expect(pdf.pages.map(({ words }) => words.find(({ y }) => y < 25)?.text ?? '')).toEqual(heads);
  });

  test('a running element leaves the flow, keeps its inherited style, and is replaced by the next', async () => {
    const css = `${SMALL} header { position: running(head) } header::after { content: " " counter(page) }
      @page { @top-center { content: element(head); font-size: 30pt } } section { font-size: 8pt; break-before: page }`;
    const pdf = await print(
      css,
      `<header>One</header>${sheets('a', 'b')}<section><header>Two</header><p>c</p></section>`,
    );
    expect(pdf.texts).toEqual(['One 1 a', 'One 2 b', 'Two 3 c']);
    expect(findWord(pdf, 'Two').fontSize).toBeCloseTo(8);
    expect(pdf.warnings).toEqual([]);
  });

  test('a running element before a named page makes no empty page', async () => {
    const css = `${SMALL} header { position: running(head) } @page { @top-left { content: element(head) } } p { page: own }`;
    expect((await print(css, '<header>Head</header><p>a</p>')).texts).toEqual(['Head a']);
  });
});

describe('references', () => {
  test('target-counter() and target-text(), and a leader that ends a wrapped title', async () => {
    const css = `${SMALL} h1 { break-before: page; counter-increment: chapter } body { counter-reset: chapter }
      a::before { content: target-counter(attr(href), chapter, upper-alpha) " " target-text(attr(href)) }
      a::after { content: leader(".") target-counter(attr(href url), page) }`;
    const title = numbered(16).join(' ');
    const pdf = await print(
      css,
      `<p><a href="#a"></a></p><p><a href="#b"></a></p><h1 id="a">Short</h1><h1 id="b">${title}</h1>`,
    );
    const { lines, links } = pdf.pages[0];
    expect(lines.map(({ text }) => text.replace(/ ?\.{20,} ?/, '…'))).toEqual([
      'A Short…2',
      expect.stringMatching(/^B w1 .*\d$/),
      expect.stringMatching(/w16…3$/),
    ]);
    expect([lines[0], lines[2]].map(({ x, width }) => x + width)).toEqual([near(270), near(270)]);
    expect(links.at(-1)?.target?.page).toBe(3);
    expect(pdf.warnings).toEqual([]);
  });
});

describe('position: fixed', () => {
  test("is on every page, placed in the page's area, with the style that it inherits", async () => {
    const css = `${SMALL} footer { position: fixed; right: 0; bottom: 0 } div { font-size: 7pt; position: relative }`;
    const pdf = await print(css, `${sheets('a', 'b')}<div><footer>foot</footer></div>`);
    expect(pdf.texts).toEqual(['a foot', 'b foot']);
    const { x, width, baseline, fontSize } = pdf.pages[0].words[1];
    expect([x + width, baseline, fontSize]).toEqual([270, 162, 7].map(near));
  });

  test('lies under the content if its z-index is negative', async () => {
    const css = `${SMALL} body::before { content: ''; position: fixed; inset: 0; background: red; z-index: -1 } p { background: blue }`;
    const raster = await rasterize((await print(css, '<p>a</p>')).bytes);
    expect([raster.at(200, 40), raster.at(200, 100), raster.at(200, 10)]).toEqual([BLUE, RED, WHITE]);
  });

  test('keeps its headings out of the outline, and does not apply to the body', async () => {
    const pdf = await print(
      `${SMALL} body, h1 { position: fixed; bottom: 0 }`,
      `${sheets('a', 'b')}<h1>Foot</h1>`,
    );
    expect([pdf.texts, pdf.outline]).toEqual([['a Foot', 'b Foot'], []]);
  });

  test('stays on the pages of its own source', async () => {
    const pdf = await read(
      <Document>
        <HtmlPages>{'a<p style="position: fixed; bottom: 0">foot</p>'}</HtmlPages>
        <Page>
          <Text>b</Text>
        </Page>
      </Document>,
    );
    expect(pdf.pages.map(({ text }) => text)).toEqual(['a\nfoot', 'b']);
  });
});
