import { expect, test } from 'vitest';
import { readPdf } from '../support/pdfium.js';
import { picture, svgFile } from './picture.js';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
/** In this font each letter is 6 units wide, and each line 20 high. */
const FONT = 'font: 10px/20px Courier';

async function label(html: string, style = '', before = '') {
  const drawn = await svgFile(
    `${before}<foreignObject x="10" y="10" width="80" height="80"><div ${XHTML} style="${FONT}; ${style}">${html}</div></foreignObject>`,
  );
  const [page] = (await readPdf(drawn.pdf)).pages;
  /** The left end of a word and the line that it is on, both counted from the corner of the `foreignObject`. */
  const place = (word: string) => {
    const { x, y, height } = page.words.find(({ text }) => text === word)!;
    return [Math.round(x - 10) + 0, Math.floor((y + height / 2 - 10) / 20)];
  };
  return { ...drawn, text: page.text.replace(/\s+/g, ' '), place };
}

test('text wraps at the width of its box, and white space collapses', async () => {
  const { place, text, warnings } = await label('\n one  two <b>thr</b>ee\n four<br/>five ');
  expect([text, warnings]).toEqual(['one two three four five', []]);
  expect(['two', 'four', 'five'].map(place)).toEqual([
    [24, 0],
    [0, 1],
    [0, 2],
  ]);
});

test.each([
  ['text-align: center', [28, 0]],
  ['text-align: right', [56, 0]],
  ['padding: 20px 0 0 7px', [7, 1]],
  ['margin: 0 auto; width: 40px', [20, 0]],
  ['display: flex; height: 60px; align-items: unsafe center; justify-content: unsafe center', [28, 1]],
  ['display: flex; flex-direction: column; height: 80px; justify-content: flex-end', [0, 3]],
  ['display: table-cell; height: 60px; vertical-align: middle', [0, 1]],
])('%s places the text', async (style, expected) => {
  expect((await label('word', style)).place('word')).toEqual(expected);
});

test('text that may not wrap overflows its box on both sides when it is centred by flex', async () => {
  const style = 'display: flex; width: 1px; margin-left: 40px; justify-content: center; white-space: nowrap';
  const { place } = await label('<div><div style="display: inline-block">ab cd</div></div>', style);
  expect(place('ab')[0]).toBeCloseTo(25.5, -0.5);
  expect(place('cd')[1]).toBe(0);
});

test('break-spaces keeps the space at the end of a line, and space-between spreads flex items', async () => {
  expect((await label('one two three four', 'white-space: break-spaces')).place('three')).toEqual([0, 1]);
  const spread = await label('<b>a</b><i>z</i>', 'display: flex; justify-content: space-between');
  expect(spread.place('z')).toEqual([74, 0]);
});

test('a cell may span columns, and takes the padding that its table states', async () => {
  const rows = '<tr><td>aaaa</td><td>bbbb</td></tr><tr><td colspan="2" align="right">c</td></tr>';
  expect((await label(`<table cellpadding="3">${rows}</table>`)).place('c')).toEqual([51, 1]);
});

test('a long word breaks only if overflow-wrap allows it', async () => {
  expect((await label('abcdefghijklmnop')).text).toBe('abcdefghijklmnop');
  expect((await label('abcdefghijklmnop', 'overflow-wrap: anywhere')).text).toBe('abcdefghijklm nop');
});

test('the columns of a table line up, and list items are numbered', async () => {
  const table = await label(
    '<table><tr><td>a</td><td align="right">b</td></tr><tr><td>cccc </td><td>dd</td></tr></table>',
  );
  expect(table.place('b')).toEqual([33, 0]);
  expect((await label('<ol><li>x</li><li>y</li></ol>')).text).toBe('1. x 2. y');
});

test("the file's style sheet colours the label and its background", async () => {
  const { colors } = await label(
    '<p>█</p>',
    '',
    '<style>p { margin: 0; background: blue; border-left: 5px solid red }</style>',
  );
  expect(colors([12, 20], [60, 20], [60, 40])).toBe('RB.');
});

test('a switch prefers HTML to its fallback, but not private data', async () => {
  const textOf = async (content: string) => {
    const { pdf } = await svgFile(
      `<switch><foreignObject width="99" height="99">${content}</foreignObject><text y="20">Pay...</text></switch>`,
    );
    return (await readPdf(pdf)).pages[0].text;
  };
  expect(await textOf(`<div ${XHTML}>Pay now</div>`)).toBe('Pay now');
  expect(await textOf('<i:data xmlns:i="urn:editor">secret</i:data>')).toBe('Pay...');
});

test('what a label cannot draw warns, and no picture is loaded', async () => {
  const { text, warnings } = await label('<img src="logo.png"/><span style="float: left">kept</span>');
  expect(text).toBe('kept');
  expect(warnings).toEqual([
    expect.stringMatching(/^unsupported.*<img>/),
    expect.stringMatching(/^unsupported.*float/),
  ]);
});

test('deeply nested tables and inline blocks are laid out', async () => {
  const [open, close] = [
    '<table><tr><td style="padding: 0"><span style="display: inline-block">',
    '</span></td></tr></table>',
  ];
  expect((await label(`${open.repeat(30)}deep${close.repeat(30)}`)).text).toBe('deep');
});

test('lower-case elements may hold a label', async () => {
  const { pdf } = await picture(
    <svg width={100} height={100}>
      <foreignObject width={100} height={100}>
        <div style={{ padding: 4 }}>Total</div>
      </foreignObject>
    </svg>,
  );
  expect((await readPdf(pdf)).pages[0].text).toBe('Total');
});
