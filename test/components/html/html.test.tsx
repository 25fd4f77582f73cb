import fc from 'fast-check';
import { Text, View } from 'platen-pdf';
import { Html } from 'platen-pdf/components';
import { Children } from 'react';
import { describe, expect, test } from 'vitest';
import { rasterize } from '../../support/pdfium.js';
import { findWord, numbered } from '../../support/render.js';
import { dataUri, html, print, redBox, redPng } from '../markup/support.js';

const red = async (source, props) => redBox(await rasterize((await html(source, props)).bytes));
const gap = (pdf, a, b) => findWord(pdf, b).baseline - findWord(pdf, a).baseline - 10;
const lines = (count) => numbered(count).join('<br>');

describe('boxes', () => {
  test.each([
    ['between siblings', '<p style="margin:0 0 20pt">aft</p><p style="margin:8pt 0">bow</p>', 20],
    ['through a parent', 'aft<div style="margin:5pt"><p style="margin:3em">bow</p></div>', 30],
    ['through an empty block', 'aft<div style="margin:9pt 0 12pt"></div>bow', 12],
    ['with a negative one', '<p style="margin:20pt">aft</p><p style="margin:-5pt 0">bow</p>', 15],
    [
      'but not through padding',
      'aft<div style="margin:5pt;padding:1pt"><p style="margin:7pt">bow</p></div>',
      13,
    ],
  ])('margins collapse %s', async (_, source, expected) => {
    expect(gap(await html(source), 'aft', 'bow')).toBeCloseTo(expected);
  });

  test('a margin at the top stays only if the source asks for it', async () => {
    const top = async (source, props) => findWord(await html(source, props), 'aft').baseline;
    const bare = await top('aft');
    expect(await top('<p>aft</p>')).toBeCloseTo(bare);
    expect(await top('<p>aft</p>', { styles: { p: { margin: 9 } } })).toBeCloseTo(bare);
    expect(await top('<p style="margin-top:40px">aft</p>')).toBeCloseTo(bare + 30);
  });

  test.each([
    ['width:80px;height:40px', { x: 20, width: 60, height: 30 }],
    ['width:80px;height:40px;padding:4px', { x: 20, width: 66, height: 36 }],
    ['width:80px;height:40px;padding:4px;box-sizing:border-box', { x: 20, width: 60, height: 30 }],
    ['max-width:100pt;height:2rem;margin:0 auto', { x: 100, width: 100, height: 20 }],
    ['width:2000px;height:calc((4pt + 2px * 4) * 2)', { x: 20, width: 260, height: 20 }],
    ['--w:min(50pt,1in);width:var(--w);height:var(--no,9pt)', { x: 20, width: 50, height: 9 }],
  ])('%s', async (style, box) => {
    expect(await red(`<div style="background:red;${style}"></div>`)).toMatchObject(box);
  });

  test('columns that ask for more than there is share the width', async () => {
    const huge = `<td width="${'9'.repeat(30)}" style="padding:0">`;
    expect(findWord(await html(`<table><tr>${huge}aft${huge}bow</table>`), 'bow').x).toBeCloseTo(150, -1);
  });

  test('text makes a box grow that is too low for it', async () => {
    const pdf = await html('<div style="height:5px">aft<br>bow</div>cab');
    expect([pdf.text, gap(pdf, 'bow', 'cab'), pdf.warnings]).toEqual([
      'aft\nbow\ncab',
      expect.closeTo(0),
      [],
    ]);
  });

  test('an inline block has its padding, alone or in a line', async () => {
    const button =
      '<a href="tel:1" style="display:inline-block;padding:10pt;width:40pt;background:red">go</a>';
    expect(await red(`<center>${button}</center>`)).toMatchObject({ x: 120, width: 60, height: 30 });
    expect((await red(`now ${button}`)).width).toBeCloseTo(60, -0.5);
  });

  test('a picture has its own size, or the stated one, and keeps its shape when it is narrowed', async () => {
    const src = dataUri(redPng(40, 20));
    expect(await red(`<img src="${src}">`)).toEqual({ x: 20, y: 20, width: 30, height: 15 });
    expect((await red(`a <img src="${src}"> b`)).width).toBeCloseTo(30, -0.5);
    expect(await red(`<img src="${src}" height="40">`)).toMatchObject({ width: 60, height: 30 });
    expect(await red(`<img src="${src}" width="800" height="200">`)).toMatchObject({
      width: 260,
      height: 65,
    });
    expect(await red(`<img src="${dataUri(redPng(520, 40))}">`)).toMatchObject({ width: 260, height: 20 });
  });

  test('the page’s CSS reaches into an inline svg', async () => {
    const source =
      '<style>.on { fill: red }</style><svg width="80" height="40"><rect class="on" width="40" height="40"/></svg>';
    expect(await red(source)).toEqual({ x: 20, y: 20, width: 30, height: 30 });
  });
});

describe('text', () => {
  test('sizes follow the font around the component, unless they are absolute', async () => {
    const pdf = await html(
      '<h1>aft <small style="font-size:50%">bow</small> <i style="font-size:1rem">cab</i></h1><p style="font:16px Calibri">deck',
    );
    expect(['aft', 'bow', 'cab', 'deck'].map((word) => Math.round(findWord(pdf, word).fontSize))).toEqual([
      20, 10, 10, 12,
    ]);
    expect(pdf.warnings).toEqual([]);
  });

  test('small text alone in a cell stands on the baseline of its row', async () => {
    const pdf = await html('<table><tr valign="top"><td><small>aft</small><td>bow</table>');
    expect(findWord(pdf, 'aft').baseline).toBeCloseTo(findWord(pdf, 'bow').baseline);
  });

  test('empty lines are kept, and a last line end starts none', async () => {
    const pdf = await html(
      '<div>aft<br></div><div><br></div><div>bow<br><br></div><pre style="margin:0;font-family:Helvetica">cab\n\n\tdeck\n</pre>end',
    );
    expect([gap(pdf, 'aft', 'bow'), gap(pdf, 'bow', 'cab'), gap(pdf, 'cab', 'deck')].map(Math.round)).toEqual(
      [10, 10, 10],
    );
    expect(findWord(pdf, 'deck').x - findWord(pdf, 'cab').x).toBeCloseTo(8 * 2.78);
  });

  test('a list from right to left has its markers at the right', async () => {
    const pdf = await html('<ul dir="rtl"><li>item</ul>');
    expect(findWord(pdf, 'item').x + findWord(pdf, 'item').width).toBeCloseTo(260);
    expect(findWord(pdf, '•').x).toBeGreaterThan(260);
  });

  test('Quill’s bullets take no number', async () => {
    const pdf = await html(
      '<ol><li data-list="ordered">aft<li data-list="bullet">bow<li data-list="ordered">cab</ol>',
    );
    expect(pdf.text).toBe('1. aft\n• bow\n2. cab');
  });

  test('controls print their values, but for a password', async () => {
    const pdf = await html(
      '<input value="Ann"> <input type="password" value="secret"> <select><option>S<option selected>M</select>',
    );
    expect(pdf.text).toBe('Ann M');
  });
});

describe('pages', () => {
  test('a table’s head repeats, and no row is lost', async () => {
    const rows = numbered(40).map((word) => `<tr><td>${word}`);
    const { pages } = await html(`<table><thead><tr><th>head<tbody>${rows.join('')}</table>`);
    expect(pages.map(({ words }) => words[0].text)).toEqual(['head', 'head', 'head', 'head']);
    expect(pages.flatMap(({ words }) => words.slice(1).map(({ text }) => text))).toEqual(numbered(40));
  });

  test.each([
    ['a list item', `<ul style="list-style:none"><li>${lines(50)}</ul>`],
    [
      'an e-mail’s frame',
      `<table role="presentation"><tr><td><table><tr><td><p>${lines(50)}</table></table>`,
    ],
    ['a column of an e-mail', `<div style="display:inline-block;width:50%">${lines(50)}</div>`],
    ['a flex item', `<div style="display:flex"><div>${lines(50)}</div></div>`],
  ])('%s flows on', async (_, source) => {
    const pdf = await html(source);
    expect([pdf.pages.length, pdf.text, pdf.warnings]).toEqual([3, numbered(50).join('\n'), []]);
  });

  test.each([
    ['a heading', '<h4 style="margin:0">first</h4><div>second<br>third</div>'],
    ['break-after: avoid', '<div style="break-after:avoid">first</div><div>second<br>third</div>'],
    ['break-before: avoid', '<div>first</div><div style="page-break-before:avoid">second<br>third</div>'],
    [
      'break-inside: avoid',
      '<div style="break-inside:avoid"><div>first</div><div>second</div><div>third</div></div>',
    ],
    ['orphans', '<div style="orphans:3">first<br>second<br>third<br>fourth<br>fifth</div>'],
  ])('%s takes its line to the next page', async (_, source) => {
    expect(findWord(await html(`<div>${lines(18)}</div>${source}`), 'first').page).toBe(2);
  });
});

test.each([
  ['a heading that is never closed', `<h6 style="font-size:1em"><div>${lines(200)}</div>`, 0],
  ['a long inline block in a line', `w1 <span style="display:inline-block">${lines(200).slice(6)}</span>`, 1],
])('%s loses no text', async (_, source, warnings) => {
  const pdf = await html(source);
  expect([pdf.text, pdf.warnings.length]).toEqual([numbered(200).join('\n'), warnings]);
});

test.each([
  ['<select multiple><option selected>A<option>B<option selected>C</select>', 'A, C'],
  ['<select><option selected>A<option selected>B</select>', 'B'],
  ['<select multiple><option>A</select>none', 'none'],
  ['<select><option>A<option>B</select>', 'A'],
  ['PIN<input type="PASSWORD" value="1234">', 'PIN'],
  ['<table style="caption-side: left"><caption>Title</caption><tr><td>Cell</table>', 'Title\nCell'],
  ['<table style="caption-side: block-end"><caption>Title</caption><tr><td>Cell</table>', 'Cell\nTitle'],
])('%s prints %j', async (source, text) => {
  expect((await html(source)).text).toBe(text);
});

describe('props', () => {
  test('styles win over the defaults, and the source wins over them', async () => {
    const styles = { 'h1, .b': { fontSize: 14, marginLeft: '10px' } };
    const pdf = await html('<style>p { font-size: 7pt }</style><h1>aft</h1><p class="b">bow</p>', { styles });
    expect(findWord(pdf, 'aft')).toMatchObject({ x: expect.closeTo(30), fontSize: expect.closeTo(14) });
    expect(findWord(pdf, 'bow').fontSize).toBeCloseTo(7);
    expect(await red('<p>aft', { styles: { p: { borderWidth: 3, borderColor: 'red' } } })).toMatchObject({
      height: 16,
    });
    expect(await red('<p>aft', { styles: 'p { background: red }' })).toMatchObject({ width: 260 });
  });

  test('components stand in for elements, inline and as boxes', async () => {
    const components = {
      'my-name': ({ attributes }) => <Text>{attributes.is}</Text>,
      h2: ({ children }) => <Text>§ {children}</Text>,
      aside: ({ children }) => <View style={{ marginLeft: 50 }}>{children}</View>,
    };
    const pdf = await html('<h2>Crew</h2><p>Dear <my-name is="Ann" /> and all</p><aside>note</aside>', {
      components,
    });
    expect([pdf.text, findWord(pdf, 'note').x]).toEqual([
      '§ Crew\nDear Ann and all\nnote',
      expect.closeTo(70),
    ]);
  });

  test('a template can be printed twice, and with prefixes each copy links to itself', async () => {
    const plain = '<p id="head">aft</p>';
    expect((await print([<Html key={1}>{plain}</Html>, <Html key={2}>{plain}</Html>])).warnings).toEqual([]);
    const linked = '<a href="#end">go</a><p id="end" style="break-before:page">end</p>';
    const pdf = await print(
      ['aft', 'bow'].map((prefix) => (
        <Html key={prefix} idPrefix={prefix}>
          {linked}
        </Html>
      )),
    );
    expect([pdf.links.map(({ target }) => target.page), pdf.warnings]).toEqual([[2, 3], []]);
  });

  test('a child that is no text, bytes or element is refused', async () => {
    await expect(html({ text: 'aft' })).rejects.toMatchObject({ code: 'invalid-prop' });
  });
});

describe('what is ignored', () => {
  const source = `<link rel="stylesheet" href="a.css"><style>@font-face { font-family: x } p::first-line { color: red }
    a:focus { color: red } p { filter: blur(1px); cursor: pointer }</style>
    <p>aft</p><p>bow</p><script>cab</script><script>deck</script><iframe></iframe>`;

  test('is warned of once', async () => {
    const pdf = await html(source);
    expect(pdf.text).toBe('aft\nbow');
    expect(pdf.warnings.map(({ message }) => /Html>: (.*) is not supported/.exec(message)[1])).toEqual([
      'A linked style sheet',
      'The element <script>',
      'The CSS rule @font-face',
      'The CSS selector "p::first-line"',
      'The element <iframe>',
      'The CSS property "filter"',
    ]);
  });

  test('rejects a strict render', async () => {
    await expect(html(source, {}, { strict: true })).rejects.toMatchObject({ code: 'unsupported' });
  });
});

test('tags in any order keep every word', async () => {
  const names =
    'p div b a ul ol li table tr td thead caption h2 pre blockquote sup br hr center dd button'.split(' ');
  const styles = [
    '',
    'display:flex',
    'display:grid',
    'display:table-cell',
    'display:inline-block',
    'display:inline',
    'display:list-item',
    'float:left',
    'padding:1px',
    'width:90%',
    'break-before:page',
    'column-count:2',
  ];
  const tag = fc
    .tuple(fc.constantFrom(...names), fc.constantFrom(...styles), fc.integer({ min: 0, max: 3 }))
    .map(([name, style, span]) =>
      span === 0
        ? `</${name}>`
        : `<${name} style="${style}" colspan=${span} rowspan=${4 - span} href="tel:1">`,
    );
  const property = fc.asyncProperty(
    fc.array(fc.array(tag, { maxLength: 3 }), { maxLength: 6 }),
    async (groups) => {
      const letters = 'αβγδεζ'.slice(0, groups.length).split('');
      const pdf = await html(groups.map((tags, at) => `${tags.join('')}${letters[at]}`).join(''), {
        style: { fontSize: 4 },
      });
      expect((pdf.text.match(/[α-ζ]/g) ?? []).sort()).toEqual(letters);
    },
  );
  await fc.assert(property, { numRuns: 150, seed: 8 });
});

test.each([
  ['visibility: hidden', 'color: red'],
  ['visibility: hidden', 'visibility: visible; display: none'],
  ['visibility: hidden; display: none', 'visibility: visible'],
])('inside "%s", "%s" is left out', async (outer, inner) => {
  const { text, warnings } = await html(`<div style="${outer}">a<p><b style="${inner}">b</b></p></div>c`);
  expect(text).toBe('c');
  expect(warnings).toEqual([]);
});

test('a component can count the children of its element', async () => {
  const Count = ({ children }) => <Text>{Children.count(children)}</Text>;
  const source = '<blockquote><p>a</p><p>b</p><p>c</p></blockquote><p><code><b>a</b><i>b</i></code></p>';
  const { text } = await print(<Html components={{ blockquote: Count, code: Count }}>{source}</Html>);
  expect(text.match(/\d/g)).toEqual(['3', '2']);
});
