import { Document, View } from 'platen-pdf';
import { HtmlPages } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { rasterize } from '../../support/pdfium.js';
import { findWord, read } from '../../support/render.js';
import { html, print, redBox } from '../markup/support.js';

const BODY =
  '<div class="outer" dir="ltr"><i></i><p id="t" class="a b w-1/2 [&>p]:x" style="height:9pt"></p></div>';
const boxOf = async (pdf) => redBox(await rasterize((await pdf).bytes));

/** In each sheet, the declaration that wins makes the paragraph red. */
const SHEETS = {
  nesting: [
    '.outer { .a { background: red } }',
    '.outer { p:last-child { background: red } }',
    '.outer { > p { background: red } ~ p { background: blue } }',
    '.a { .outer & { background: red } &.c { background: blue } }',
    '.a { @media print { background: blue } background: red }',
    '#none, .outer { p { background: red } } .outer .a.b { background: blue }',
    '.\\[\\&\\>p\\]\\:x { &:not([title="&"]) { background: red } }',
    '.a { --x: { a: b }; color red; background: red',
  ],
  layers: [
    '@layer x { #t { background: blue } } p { background: red }',
    '@layer x, y; @layer y { p { background: red } } @layer x { #t { background: blue } }',
    '@layer x { p { background: red } @layer y { #t { background: blue } } }',
    '@layer x.y, z; @layer z { p { background: red } } @layer x { #t { background: blue } }',
    '@layer { #t { background: blue } } @layer { p { background: red } }',
    '@layer x { p { background: red !important } } @layer y { #t { background: blue !important } } #t { background: blue !important }',
    '@layer x { p { background: red } } p { background-color: blue } .a { background: revert-layer }',
    '@layer x { p { --c: red } } p { --c: blue; background: var(--c) } .a { --c: revert-layer }',
  ],
  conditions: [
    '@supports (display: grid) and (not (display: nonsense)) { p { background: red } }',
    '@supports (nonsense: 1) or (color: rgb(from red r g b)) { p { background: red } }',
    'p { background: red } @supports (-moz-orient: inline) or (color: nonsense) { p { background: blue } }',
    '@supports selector(:has(a, b)) { p { background: red } }',
    '@media (width >= 40rem) and (20em < width <= 48em) { p { background: red } }',
    '@media not all and (min-width: 768px) { p { background: red } }',
    '@media screen, (not (monochrome)) and ((orientation: portrait) or (nonsense)) { p { background: red } }',
    'p { background: red } @media not (nonsense), (width >= 48rem), (prefers-color-scheme: dark) { p { background: blue } }',
  ],
  'custom properties': [
    '.outer { --c: blue } p { --c: initial; background: var(--c, red) }',
    '.outer { --c: red } p { --c: blue; background: var(--c) } .a { --c: unset }',
    'p { --none: ; background: var(--none, blue) red }',
    'p { --x: var(--y, blue); --y: var(--x, blue); background: var(--x, red) }',
    '.outer { --c: red; --d: var(--c) } p { --c: blue; background: var(--d) }',
    '@property --c { syntax: "<color>"; inherits: false; initial-value: red } .outer { --c: blue } p { background: var(--c) }',
    '@property --c { syntax: "*"; inherits: true } .outer { --c: red } p { background: var(--c) }',
  ],
  selectors: [
    '.w-1\\/2 { background: red }',
    'p:not(:focus):not(:hover) { background: red } p:is(:focus-within, .c) { background: blue }',
    'p { background: red } :where(#t) { background: blue }',
    '.outer:has(> i + .a) p:dir(ltr) { background: red }',
    ':nth-child(1 of .a) { background: red } .a { background: blue }',
    'p { background: red } _:-ms-fullscreen, p { background: blue }',
  ],
  values: [
    'p { background-color: red; background-color: nonsense; background-color: blue\\9 }',
    'p { background: red } .a { display: none; display: revert }',
    'p { opacity: 0.5; color: red } .a { all: unset; display: block; background: red }',
    'p { color: red; background: color-mix(in oklab, currentcolor, red) }',
    'p { background: linear-gradient(to right in oklab, red 0%, red 100%) }',
  ],
};

describe.each(Object.entries(SHEETS))('%s', (_, sheets) => {
  test.each(sheets)('%s', async (css) => {
    const pdf = await html(`<style>${css}</style>${BODY}`);
    expect([await boxOf(pdf), pdf.warnings]).toEqual([expect.objectContaining({ width: 260 }), []]);
  });
});

test('an important style attribute wins over an important layer', async () => {
  const css = '<style>@layer x { p { background: blue !important } }</style>';
  expect(await boxOf(html(`${css}<p style="height:9pt;background:red!important">`))).toBeDefined();
});

test('a cached sheet takes the layer order of each document', async () => {
  const shared = '<style>@layer x { p { background: red } } @layer y { p { background: blue } }</style>';
  expect(await boxOf(html(shared + BODY))).toBeUndefined();
  expect(await boxOf(html(`<style>@layer y, x;</style>${shared}${BODY}`))).toBeDefined();
});

test.each([
  ['inline-size:calc(100% - 80px)', { x: 20, width: 200 }],
  ['width:min(50%, 20rem)', { width: 130 }],
  ['width:clamp(10pt, 1pt * (3 + 4), 90pt)', { width: 10 }],
  ['width:calc(1 / 2 * 100%);margin-inline:10pt 0', { x: 30, width: 130 }],
  ['direction:rtl;margin-inline:10pt 30pt', { x: 50, width: 220 }],
  ['width:40pt;translate:calc(50% + 4pt) 5pt;scale:50% 100%', { x: 54, y: 25, width: 20 }],
  ['width:40pt;rotate:calc(45deg * -2)', { width: 20, height: 40 }],
  ['width:40pt;outline:2pt solid red', { x: 18, width: 44 }],
])('%s', async (style, box) => {
  expect(await boxOf(html(`<div style="background:red;height:20pt;${style}"></div>`))).toMatchObject(box);
});

test.each([
  [{ marginInline: '10 30' }, { x: 30, width: 220 }],
  [
    { marginInlineStart: 10, marginRight: 5, marginInlineEnd: 30, direction: 'rtl' },
    { x: 50, width: 225 },
  ],
  [
    { inlineSize: 40, blockSize: 30 },
    { width: 40, height: 30 },
  ],
  [
    { backgroundColor: 'blue', borderInlineEnd: '4 solid red' },
    { x: 276, width: 4 },
  ],
])('a style prop takes logical properties: %j', async (style, box) => {
  const pdf = await print(
    <View style={{ backgroundColor: 'light-dark(red, blue)', height: 20, ...style }} />,
  );
  expect([await boxOf(pdf), pdf.warnings]).toMatchObject([box, []]);
});

test('::first-letter takes the first letter with its punctuation, within inline elements too', async () => {
  const css = 'p::first-letter { text-transform: uppercase } div::first-letter { text-transform: lowercase }';
  const pdf = await html(`<style>${css}</style><p> <a></a><b>"aft</b> bow<p>cab</p><div><h1>DECK</h1></div>`);
  expect([pdf.text, pdf.warnings]).toEqual(['"Aft bow\nCab\ndECK', []]);
});

test.each(['inherit', 'unset'])('font: %s resets the family too', async (keyword) => {
  const startOfBow = async (source) => findWord(await html(`<p>${source} bow`), 'bow').x;
  const reset = await startOfBow(`<span style="font-family:monospace;font:${keyword}">little</span>`);
  expect(reset).toBeCloseTo(await startOfBow('little'));
});

test('a var() in a string is text', async () => {
  const css = 'p::after { content: " var(--a) " var(--b, ":)") }';
  expect((await html(`<style>${css}</style><p>aft`)).text).toBe('aft var(--a) :)');
});

test.each([
  ['', 30],
  ['<!doctype html>', 0],
])('a length with no unit counts only on a page with no doctype: %s', async (doctype, indent) => {
  const source = `${doctype}<p>aft<p style="margin-left:40">bow`;
  const pdf = await read(
    <Document>
      <HtmlPages>{source}</HtmlPages>
    </Document>,
  );
  expect(findWord(pdf, 'bow').x - findWord(pdf, 'aft').x).toBeCloseTo(indent);
});

test('only what the document uses is warned of, in each render', async () => {
  const source = `<style>
    .unused { filter: blur(2px) } .unused::first-line { top: 0 } @container (width > 0) { .unused { top: 0 } }
    @keyframes x { to { top: 0 } } ::selection, p:hover { text-shadow: 0 0 red }
    p { cursor: pointer; contain: paint; text-shadow: 0 0 red; text-shadow: none; mask-image: linear-gradient(red, red) }
    @container (width > 0) { p { color: red } }
  </style><p>aft`;
  for (let render = 0; render < 2; render++) {
    expect((await html(source)).warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('The CSS rule @container'),
      expect.stringContaining('The CSS property "mask-image"'),
    ]);
  }
});

test.each([
  ['rules in rules', `${'p{'.repeat(100_000)}top:0`],
  ['selectors that double', `p{${'& &{'.repeat(30)}top:0`],
  ['many copies of a long selector', `${'.a'.repeat(4000)}{${'&{top:0}'.repeat(1000)}}`],
  ['parentheses', `${':is('.repeat(100)}p${')'.repeat(100)}{top:0}`],
  ['layers in layers', `@layer ${'a.'.repeat(100_000)}a{p{top:0}}`],
])('a limit stops %s', async (_, css) => {
  await expect(html(`<style>${css}</style><p>aft`)).rejects.toMatchObject({ code: 'limit-exceeded' });
});

test('a chain of custom properties that is too long has no value', async () => {
  const chain = Array.from({ length: 5000 }, (_, at) => `--v${at + 1}: var(--v${at});`).join('');
  const css = `p { --v0: "x"; ${chain} } p::after { content: var(--v5000, "!") var(--v99) }`;
  expect((await html(`<style>${css}</style><p>aft`)).text).toBe('aft!x');
});
