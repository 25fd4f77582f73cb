import { Footnote, Text } from 'platen-pdf';
import { Markdown } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { findWord } from '../../support/render.js';
import { html, markdown, print } from './support.js';

const linesOf = (pdf) => pdf.pages.flatMap((page) => page.lines.map(({ text }) => text));
const xOf = (pdf, word) => findWord(pdf, word).x;

describe('direction', () => {
  test.each([
    '<span dir="ltr">11 22 33</span>',
    '<bdi>11 22 33</bdi>',
    '<span style="direction: ltr; unicode-bidi: embed">11 22 33</span>',
    '<span dir="ltr">00<br>11 22 33</span>',
  ])('%s keeps its order in a right-to-left paragraph', async (inline) => {
    const pdf = await html(`<p dir="rtl">חשבון ${inline} סוף</p>`);
    expect(xOf(pdf, '11')).toBeLessThan(xOf(pdf, '22'));
    expect(xOf(pdf, '22')).toBeLessThan(xOf(pdf, '33'));
    expect(pdf.warnings).toEqual([]);
  });

  test('a name in a bdi does not take the number after it along', async () => {
    const pdf = await html('<p>Won by <bdi>דנה</bdi> 75 to nil</p>');
    const name = pdf.pages[0].words.find(({ text }) => /\p{sc=Hebrew}/u.test(text));
    expect(name.x).toBeLessThan(xOf(pdf, '75'));
  });

  test('an override reverses letters, and direction alone does nothing to an inline element', async () => {
    const pdf = await html(
      '<p><bdo dir="rtl">ww xx</bdo></p><p dir="rtl" style="unicode-bidi: bidi-override">mm nn</p><p><b style="direction: rtl">12 34</b></p>',
    );
    expect(xOf(pdf, 'xx')).toBeLessThan(xOf(pdf, 'ww'));
    expect(xOf(pdf, 'nn')).toBeLessThan(xOf(pdf, 'mm'));
    expect(xOf(pdf, '12')).toBeLessThan(xOf(pdf, '34'));
  });

  test('with dir="auto" the first letter outside a bdi decides', async () => {
    const pdf = await html('<p dir="auto"><bdi>Ann</bdi> תודה</p><p dir="auto">Bob תודה</p>');
    expect(xOf(pdf, 'Ann')).toBeGreaterThan(250);
    expect(xOf(pdf, 'Bob')).toBeCloseTo(20, 0);
  });
});

describe('ruby', () => {
  test('ruby stands over its base, without brackets', async () => {
    const pdf = await html('<ruby>Ng<rt>ing</rt></ruby> <ruby>Wu<rp>(</rp><rt>woo</rt><rp>)</rp></ruby>');
    expect(pdf.text.replace(/\s/g, '')).toBe('NgingWuwoo');
  });
});

test('letters in Wingdings and Symbol print as the marks that they draw', async () => {
  const pdf = await html(`
    <style>.tick::before { content: '\\f0fe'; font-family: Wingdings }</style>
    <p style="font-family: Wingdings">Ø <b>v</b> ¨ Ÿ <span style="font-family: Arial">Ø</span></p>
    <p><font face="Symbol">· ³ p α</font> p</p><p class="tick"></p>`);
  expect([linesOf(pdf), pdf.warnings]).toEqual([['➢ ❖ □ • Ø', '• ≥ π α p', '☑'], []]);
});

test('each level of a Quill list counts for itself', async () => {
  const item = (level, kind = 'ordered') =>
    `<li data-list="${kind}" class="ql-indent-${level}">item text</li>`;
  const items = [item(0), item(1), item(2), item(2), item(1, 'bullet'), item(1), item(2), item(0), item(1)];
  const markers = linesOf(await html(`<ol>${items.join('')}</ol>`)).map((line) => line.split(' ')[0]);
  expect(markers).toEqual(['1.', 'a.', 'i.', 'ii.', '•', 'b.', 'i.', '2.', 'a.']);
});

describe('footnotes', () => {
  test('one that is called twice has one number, which no other note has', async () => {
    const source = (text) => <Markdown key={text}>{`see[^n] and[^n]\n\n[^n]: ${text}`}</Markdown>;
    const own = (
      <Text key="own">
        own<Footnote>first</Footnote>
      </Text>
    );
    const pdf = await print([own, source('second'), source('third')]);
    expect(pdf.text.replaceAll(/\s/g, '')).toBe('own1see2and2see3and31first2second3third');
    expect(pdf.warnings).toEqual([]);
  });

  test('one that a table’s head calls is printed once, and keeps its number on later pages', async () => {
    const pdf = await markdown(`| head[^h] |\n|-|\n${'| row |\n'.repeat(15)}| last[^h] |\n\n[^h]: gross`);
    expect(findWord(pdf, 'gross').page).toBe(1);
    expect(pdf.pages.at(-1).text.replaceAll(/\s|row/g, '')).toBe('head1last1');
  });

  test('those that a note calls follow its text, even in a circle', async () => {
    const pdf = await markdown('[^y]: inner[^x]\n\na[^x] b[^x]\n\n[^x]: outer[^y]');
    expect([pdf.text.replaceAll(/\s/g, ''), pdf.warnings]).toEqual(['a1b11outeraainner↑', []]);
  });
});

describe('tags that are meant as text', () => {
  const hiding =
    'title style script template select textarea dialog iframe object svg math xmp plaintext video';
  test.each(hiding.split(' '))('an unclosed <%s> hides nothing', async (name) => {
    const expected = [`Use <${name}> here`, `<${name}> opens it`, 'End'];
    expect(linesOf(await markdown(`Use <${name}> here\n\n<${name}> opens *it*\n\n# End`))).toEqual(expected);
    expect(linesOf(await html(`<p>Use <${name}> here<p><${name}> opens <i>it</i><h1>End`))).toEqual(expected);
  });

  test.each([
    'Takes Set<Item>, Promise<Data> or Vec<U>.',
    'Dear <first name>, write to <address>.',
    '<order id>',
    'Between <title> and </title>.',
    '<!-- never closed',
  ])('Markdown prints %s', async (source) => {
    expect(linesOf(await markdown(`${source}\n\n*End*`))).toEqual([source, 'End']);
  });

  test('a hiding tag in one sentence is not closed by another', async () => {
    expect(linesOf(await markdown('Open <style> so.\n\nMiddle\n\nClose </style> so.'))).toHaveLength(3);
  });

  test.each(['From Ann <ann@example.org>', 'A List<String> of them', 'If a<b then', 'Cut <!-- short'])(
    'Html prints %s',
    async (text) => {
      expect(linesOf(await html(`<p>${text}</p><p>End</p>`))).toEqual([text, 'End']);
    },
  );

  test('real elements stay elements', async () => {
    const drawing = '<svg width="9" height="9">\n<title>t</title>\n<rect width="9" height="9"/>\n</svg>';
    const hidden = '<style>\n/* <x> */\n\nb { color: red }</style>\n\n<!-- <y> -->';
    const components = { Price: () => <Text>9</Text>, 'pay-day': () => <Text>1</Text> };
    const source = `${hidden}\n\n${drawing}\n\n<b title="<z>">a</b> <price></price> <pay-day/> b`;
    expect((await markdown(source, { components })).text).toBe('a 9 1 b');
    expect((await html('<title/><p>a<o:p></o:p> <price>b</price> <my-mark>c</p>')).text).toBe('a b c');
  });
});

test('what is visible inside a hidden element is printed', async () => {
  const css = '<style>body * { visibility: hidden } #bill, #bill * { visibility: visible }</style>';
  const pdf = await html(`${css}<nav>menu</nav><main>aside<div id="bill"><b>due</b> today</div></main>`);
  expect([pdf.text, pdf.warnings]).toEqual(['due today', []]);
});
