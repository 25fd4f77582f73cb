import { Document } from 'platen-pdf';
import { HtmlPages } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { findViolations } from '../../layout/invariants.js';
import { MIN_WIDTH, RandomTree } from '../../layout/random-tree.js';
import { casesOfThisRun } from '../../support/half.js';
import { rasterize } from '../../support/pdfium.js';
import { findWord, numbered, read } from '../../support/render.js';
import { redBox } from '../markup/support.js';

/** Pages with an area of 300 × 180 pt, and lines of 9 pt. */
const SHEET = `<!doctype html><style>@page { size: 340pt 220pt; margin: 20pt }
  body { margin: 0; font: 7.5pt/9pt sans-serif } p, h2 { margin: 0; font: inherit }
  .row::before, .row::after { display: table; content: " " } .row::after { clear: both }</style>`;

function print(body, options = {}) {
  return read(
    <Document>
      <HtmlPages>{SHEET + body}</HtmlPages>
    </Document>,
    options,
  );
}

const lines = (count, prefix = 'w') =>
  numbered(count, prefix)
    .map((word) => `<p>${word}</p>`)
    .join('');
const red = async (body) => redBox(await rasterize((await print(body)).bytes));

/** The page, the left and the top of a word's line within the page's area. */
async function placeOf(body, word) {
  const [origin, found] = [findWord(await print('origin'), 'origin'), findWord(await print(body), word)];
  return [found.page, Math.round(found.x - 20), Math.round(found.baseline - origin.baseline)];
}

describe('floats', () => {
  const float = '<div style="float:left;width:60pt;height:27pt"></div>';
  test.each([
    ['reach out of a block and into the next', `<div>${float}aa</div><div><p>bb</p></div>`, [1, 60, 9]],
    ['are held by a clearfix', `<div class="row" style="margin-bottom:5pt">${float}</div>bb`, [1, 0, 32]],
    [
      'are held by an empty block that clears',
      `<div style="margin-bottom:5pt">${float}<div style="clear:both"></div></div>bb`,
      [1, 0, 32],
    ],
    ['are held by overflow', `<div style="overflow:auto">${float}</div>bb`, [1, 0, 27]],
    [
      'lie in the margin of a block',
      `${float}<div style="margin-left:70pt;overflow:hidden">bb</div>`,
      [1, 70, 0],
    ],
    [
      'lie in the margin of a block that clears',
      `${float}<p style="clear:left;margin-top:9pt">bb</p>`,
      [1, 0, 27],
    ],
    [
      'keep the margins of their children',
      '<div style="float:left"><p style="margin-top:9pt">bb</p></div>',
      [1, 0, 9],
    ],
    [
      'start above the next margin',
      '<p>aa</p><p style="float:left">bb</p><p style="margin-top:30pt">cc</p>',
      [1, 0, 9],
    ],
    [
      'count in the width of their parent',
      `<div style="display:flex"><div>${float}bb</div></div>`,
      [1, 60, 0],
    ],
  ])('%s', async (_, body, place) => {
    expect(await placeOf(body, 'bb')).toEqual(place);
  });

  test('in a row run over pages side by side', async () => {
    const column = (content) => `<div style="float:left;width:50%">${content}</div>`;
    const body = `<div class="row">${column(lines(22, 'a'))}${column(lines(45, 'b'))}</div>end`;
    expect(await placeOf(body, 'a21')).toEqual([2, 0, 0]);
    expect(await placeOf(body, 'b41')).toEqual([3, 150, 0]);
    expect(await placeOf(body, 'end')).toEqual([3, 0, 45]);
  });

  test('are painted over the backgrounds beside them', async () => {
    const body = `<div><div style="float:left;width:60pt;height:27pt;background:red"></div>aa</div>
      <div style="background:silver">${lines(3)}</div>`;
    expect(await red(body)).toEqual({ x: 20, y: 20, width: 60, height: 27 });
  });
});

test.each([
  [
    'a flex item keeps its longest word',
    '<div style="display:flex"><p style="flex:0 1 0"><i style="display:block;width:90pt;height:1pt"></i></p><p style="flex:1">bb</p></div>',
    [1, 90, 0],
  ],
  [
    'flex items of one width shrink alike',
    '<div style="display:flex"><p style="width:100%">aa</p><p style="width:100%">bb</p></div>',
    [1, 150, 0],
  ],
  [
    'display: contents hands its children on',
    '<div style="display:grid;grid-template-columns:1fr 1fr"><div style="display:contents"><p>aa</p><p>bb</p></div></div>',
    [1, 150, 0],
  ],
  [
    'a grid adds columns for its items',
    '<div style="display:grid;grid-template-columns:90pt"><p style="grid-column:2">bb</p></div>',
    [1, 90, 0],
  ],
  [
    'fr columns are as wide as their content needs',
    '<div style="display:flex"><div style="display:grid;grid-template-columns:1fr 2fr"><p style="width:20pt">aa</p></div><p>bb</p></div>',
    [1, 60, 0],
  ],
  ['a margin in percent refers to the width', '<p>aa</p><p style="margin-top:10%">bb</p>', [1, 0, 39]],
  [
    'a padding in percent takes space',
    '<div style="height:0;padding-top:10%;overflow:hidden"></div>bb',
    [1, 0, 30],
  ],
  [
    'an aspect ratio gives way to content',
    `<div style="width:30pt;aspect-ratio:3">${lines(3)}</div>bb`,
    [1, 0, 27],
  ],
  [
    'a box that would scroll grows',
    `<div style="max-height:9pt;overflow:auto">${lines(3)}</div>bb`,
    [1, 0, 27],
  ],
  ['a heading may end a page', `${lines(19)}<h2>bb</h2><p>cc</p>`, [1, 0, 171]],
  [
    'an absolute box refers to its positioned ancestor',
    'aa<div style="position:relative">cc<div style="margin:20pt"><p style="position:absolute;top:3pt;left:40pt">bb</p></div></div>',
    [1, 40, 12],
  ],
  [
    'an absolute box without offsets stays at its place',
    `${lines(22)}<p style="position:absolute">bb</p>`,
    [2, 0, 18],
  ],
  [
    'an absolute box runs over pages',
    `<div style="position:absolute;top:9pt;left:30pt">${lines(20)}bb</div>`,
    [2, 30, 9],
  ],
  ['an absolute box can start on a later page', 'aa<p style="position:absolute;top:369pt">bb</p>', [3, 0, 9]],
])('%s', async (_, body, place) => {
  expect(await placeOf(body, 'bb')).toEqual(place);
});

test.each([
  ['width:50%;padding:0 6pt;height:9pt', { x: 20, y: 20, width: 162, height: 9 }],
  ['position:absolute;inset:0;margin:auto;width:60pt;height:30pt', { x: 140, y: 95, width: 60, height: 30 }],
])('the box of %s', async (style, box) => {
  expect(await red(`<div style="background:red;${style}"></div>`)).toEqual(box);
});

/** Random blocks, floats, flex rows and grids, in a place that is at least `width` points wide. */
function randomBlocks(tree: RandomTree, width: number, depth: number): string {
  const { int, pick, list, maybe } = tree.choose;
  const block = (style: string, inner: number): string => {
    const extras = [
      maybe(0.1, 'break-inside:avoid'),
      maybe(0.03, 'break-before:page'),
      maybe(0.15, `clear:${pick(['left', 'right', 'both'])}`),
      maybe(0.3, `margin-top:${int(0, 30)}pt`),
      maybe(0.2, `padding:${int(0, 9)}pt 0`),
    ];
    return `<div style="${[style, ...extras].filter(Boolean).join(';')}">${randomBlocks(tree, inner, depth - 1)}</div>`;
  };
  const half = Math.floor(width / 2) - 1;
  const halves = (): string => list(int(1, 4), () => block(`width:${half}pt`, half)).join('');
  const leaves = [
    () => `<p>${tree.sentence(int(1, 50))}</p>`,
    () => `<h2 style="break-after:avoid">${tree.sentence(2)}</h2>`,
  ];
  const wrappers = [
    () => block('', width),
    () => block('display:flow-root', width),
    () => `<div class="row">${block('', width)}</div>`,
  ];
  const splits = [
    () => block(`float:left;width:${half}pt`, half),
    () => block(`float:right;width:${half}pt`, half),
    () => `<div style="display:flex;flex-wrap:wrap">${halves()}</div>`,
    () => `<div style="display:grid;grid-template-columns:repeat(auto-fill,${half}pt)">${halves()}</div>`,
  ];
  const kinds = depth === 0 ? leaves : [...leaves, ...wrappers, ...(half >= MIN_WIDTH ? splits : [])];
  return list(int(1, 4), () => pick(kinds)()).join('');
}

test.each(casesOfThisRun(Number(process.env.SEEDS ?? 20), 1))(
  'each word of random boxes is once on a page, and clear of the others (%i)',
  async (seed) => {
    const tree = new RandomTree(seed);
    const pdf = await print(randomBlocks(tree, 300, 3), { onWarning() {} });
    expect(findViolations(pdf, tree.words, 20)).toEqual([]);
  },
);
