// Each limit of docs/limits.md, under a heap of 512 MB.
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { bytesOf, deflated, handMade, onePage, stream, textOf } from '../read/hand-made.js';
import { readPdf } from '../support/pdfium.js';
import { changed, deflatedZeros, job, svgFile, tiff, times, woff, words } from './jobs.js';
import { faultOf } from './judge.js';
import { type Job, Sandbox } from './sandbox.js';
import { svg } from './seeds/drawings.js';
import { COLOR_FONTS, sfntOf } from './seeds/fonts.js';
import { fixtures, pngOf } from './seeds/images.js';

const sandbox = await Sandbox.start();
const root = mkdtempSync(join(tmpdir(), 'platen-limits-'));
afterAll(async () => {
  rmSync(root, { recursive: true });
  await sandbox.stop();
});

async function outcomeOf(given: Job) {
  const outcome = await sandbox.run(given);
  expect(await faultOf(given, outcome)).toBeUndefined();
  return outcome;
}

function expectRefusals(cases: [name: string, make: () => Job, message: RegExp][]) {
  test.each(cases)('%s', async (_, make, message) => {
    const { error } = await outcomeOf(make());
    expect(error).toMatchObject({ code: 'limit-exceeded', message: expect.stringMatching(message) });
  });
}

const GIGABYTES = deflatedZeros(4096);
const pngHeader = (side: number) =>
  ['IHDR', Buffer.concat([words(4, side, side), words(1, 8, 0, 0, 0, 0)])] as const;

describe('pages, depth and bytes', () => {
  const largeFile = (use: Job['use']): Job => {
    const path = join(root, use);
    writeFileSync(path, '');
    truncateSync(path, 257 * 2 ** 20);
    return job(use, path, { root });
  };
  const threePages = handMade(['<</Pages 2 0 R>>', '<</Kids[3 0 R 3 0 R 3 0 R]>>', '<</Type/Page>>']);
  expectRefusals([
    [
      'a tall box',
      () => job('html', '<p style="height: 999999px; background: red">', { limits: { pages: 200 } }),
      /limits\.pages allows \(200\)/,
    ],
    ['the pages of a PDF', () => job('editedPdf', threePages, { limits: { pages: 2 } }), /limits\.pages/],
    ['1,001 levels', () => job('nestedViews', 1001), /limits\.depth allows \(1000\)/],
    [
      '100,000 levels, whatever the limit',
      () => job('nestedViews', 100_000, { limits: { depth: Infinity } }),
      /1500/,
    ],
    ['a large picture file', () => largeFile('image'), /limits\.assetBytes allows \(268435456\)/],
    ['a large font file', () => largeFile('font'), /limits\.assetBytes/],
    ['a large PDF file that is held whole', () => largeFile('pdfPages'), /limits\.assetBytes/],
  ]);
});

describe('pixels', () => {
  const [jpeg] = fixtures('baseline.jpg');
  const hugeJpeg = changed(jpeg, (bytes) =>
    bytes.writeUInt32BE(0xffffffff, bytes.indexOf('ffc0', 0, 'hex') + 5),
  );
  const small = { 256: 8, 257: 8, 258: 8, 262: 1 };
  const hugeImage = stream('', '/Subtype/Image/Width 20000/Height 20000');
  const files = {
    PNG: pngOf([pngHeader(10_001), ['IDAT', GIGABYTES]]),
    JPEG: hugeJpeg,
    GIF: changed(fixtures('interlaced.gif')[0], (bytes) => bytes.writeUInt32LE(0xffffffff, 6)),
    BMP: changed(fixtures('runs.bmp')[0], (bytes) => bytes.writeInt32LE(2 ** 30, 18)),
    WebP: changed(fixtures('lossless.webp')[0], (bytes) => bytes.writeUInt32LE(0xfffffff, 21)),
    TIFF: tiff({ ...small, 256: 2 ** 30 }, Buffer.alloc(0)),
    'the tiles of a small TIFF': tiff({ ...small, 322: 1, 323: 5e7, 324: [1, 8, 8] }, Buffer.alloc(8)),
    'the JPEG in a small TIFF': tiff({ ...small, 259: 7, 273: 8, 279: hugeJpeg.length }, hugeJpeg),
  };
  const message = /limits\.imagePixels allows \(100000000\)/;
  expectRefusals([
    ...Object.entries(files).map(([name, file]) => [name, () => job('image', file), message]),
    [
      'a picture in a PDF',
      () =>
        job(
          'inspectedPdf',
          onePage(stream('/I Do'), { resources: '/XObject<</I 5 0 R>>', more: [hugeImage] }),
        ),
      message,
    ],
    [
      'a page as a picture',
      () => job('inspectedPdf', onePage(stream(''), { page: '/MediaBox[0 0 999999 999999]' })),
      message,
    ],
  ]);
});

describe('inflated bytes', () => {
  const bomb = stream(textOf(GIGABYTES), '/Filter/FlateDecode');
  const limits = { inflatedBytes: 1_000_000 };
  const filler = ' '.repeat(600_000);
  const repeated = onePage(deflated(filler), { page: `/Contents[${'4 0 R '.repeat(10_000)}]` });
  const forms = Array.from({ length: 20 }, (_, level) =>
    stream('/X Do '.repeat(10), `/Subtype/Form/BBox[0 0 9 9]/Resources<</XObject<</X ${level + 6} 0 R>>>>`),
  );
  const packed = (...contents: string[]) =>
    bytesOf(
      `%PDF-1.7\n${times(contents.length, (at) => `${at + 1} 0 obj\n${deflated(`99 0 ${contents[at]}`, '/Type/ObjStm/N 1/First 5')}\nendobj\n`)}%%EOF`,
    );

  expectRefusals([
    ['a stream of 4 GB', () => job('pdfPages', onePage(bomb)), /limits\.inflatedBytes allows \(268435456\)/],
    [
      'a page of many streams',
      () => job('pdfTemplate', repeated, { limits }),
      /content of a page.*inflatedBytes/,
    ],
    [
      'the text of such a page',
      () => job('inspectedPdf', repeated, { limits }),
      /content of a page.*inflatedBytes/,
    ],
    [
      'forms that multiply',
      () => job('inspectedPdf', onePage(stream('/X Do'), { resources: '/XObject<</X 5 0 R>>', more: forms })),
      /content of a page/,
    ],
    [
      'many object streams',
      () => job('editedPdf', packed(filler, filler), { limits }),
      /object streams.*inflatedBytes/,
    ],
    [
      'millions of packed objects',
      () => job('editedPdf', packed(`[${'[]'.repeat(2e6)}]`)),
      /far more objects/,
    ],
    [
      'a WOFF table of 4 GB',
      () => job('font', woff(GIGABYTES, 2 ** 32 - 1)),
      /unpacks to more than 268435456 bytes/,
    ],
    [
      'a WOFF2 font of 4 GB',
      () => job('font', Buffer.concat([Buffer.from('wOF2'), words(4, 0x10000, 20, 0x10000, 2 ** 32 - 1)])),
      /unpacks to more/,
    ],
  ]);

  test.each([
    [
      'a PNG',
      () => job('image', pngOf([pngHeader(8), ['IDAT', GIGABYTES]])),
      'image-invalid',
      /more pixel data than its header states/,
    ],
    [
      'a TIFF',
      () => job('image', tiff({ 256: 8, 257: 8, 259: 8, 273: 8 }, GIGABYTES)),
      'image-invalid',
      /damaged pixel data/,
    ],
    [
      'a WOFF font',
      () => job('font', woff(GIGABYTES, 5_000_000)),
      'font-invalid',
      /"glyf" table is damaged, or larger than it states/,
    ],
  ])('%s inflates no further than its header states', async (_, make, code, message) => {
    const { error, warnings } = await outcomeOf(make());
    expect(error ?? warnings[0]).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

describe('SVG', () => {
  const chained = (levels: number, leaf: string, link: (reference: string) => string): Job =>
    svgFile(
      `<defs><g id="g0">${leaf}</g>${times(levels, (at) => `<g id="g${at + 1}">${link(`<use href="#g${at}"/>`)}</g>`)}</defs><use href="#g${levels}"/>`,
    );
  const tenfold = (levels: number, leaf: string): Job => chained(levels, leaf, (use) => use.repeat(10));
  const nested = (depth: number, content = ''): string =>
    `${'<g>'.repeat(depth)}${content}${'</g>'.repeat(depth)}`;
  const masks = times(
    30,
    (at) => `<mask id="m${at + 1}">${`<rect width="1" height="1" mask="url(#m${at})"/>`.repeat(5)}</mask>`,
  );
  const inner = btoa(svg(`<desc>${'a'.repeat(500_000)}</desc>`));

  expectRefusals([
    ['a billion uses', () => tenfold(9, '<rect width="1" height="1"/>'), /more than 1000000 elements/],
    [
      'masks that multiply',
      () => svgFile(`${masks}<rect width="9" height="9" mask="url(#m30)"/>`),
      /more than 1000000 elements/,
    ],
    [
      'uses of a long path',
      () => tenfold(5, `<path d="M0 0${' l1 1'.repeat(10_000)}"/>`),
      /repeats more than 2000000/,
    ],
    [
      'uses of a long text',
      () => tenfold(5, `<text>${'word '.repeat(2000)}</text>`),
      /repeats more than 2000000/,
    ],
    [
      'uses of a file in the file',
      () => tenfold(5, `<image href="data:image/svg+xml;base64,${inner}"/>`),
      /repeats more/,
    ],
    ['65 references within each other', () => chained(65, '', (use) => use), /more than 64 references/],
    [
      'deep elements in references',
      () => chained(60, '', (use) => nested(200, use)),
      /more than 400 elements through/,
    ],
    ['257 levels', () => svgFile(nested(257)), /nests more than 256 elements/],
    ['100,000 levels', () => svgFile(nested(100_000)), /nests more than 256 elements/],
    [
      'entities',
      () =>
        svgFile(
          `<text>${'&a;'.repeat(10_000)}</text>`,
          `<!DOCTYPE svg [<!ENTITY a "${'a'.repeat(100_000)}">]>`,
        ),
      /expand to more than 10000000/,
    ],
    [
      'custom properties',
      () => svgFile(`<g style="--a: ${'1'.repeat(60_000)}">${'<g x="var(--a)"/>'.repeat(5000)}</g>`),
      /expand to more/,
    ],
    [
      'a selector that tries every way',
      () => svgFile(`<style>a ${'g '.repeat(12)}{ fill: red }</style>${nested(200)}`),
      /selector that takes too long/,
    ],
  ]);
});

describe('markup', () => {
  const long = 'word '.repeat(20_000);
  const chain = times(256, (at) => `<View id="v${at + 1}" extends="v${at}"/>`);
  const doubling = times(40, (at) => `<View id="v${at + 1}">${`<View extends="v${at}"/>`.repeat(2)}</View>`);
  expectRefusals([
    ['deep HTML', () => job('html', '<div>'.repeat(100_000)), /more than 256 elements deep/],
    ['deep Markdown', () => job('markdown', '>'.repeat(100_000)), /nested 100 levels deep/],
    [
      'deep XML',
      () => job('xml', `${'<View>'.repeat(100_000)}${'</View>'.repeat(100_000)}`),
      /more than 256 deep/,
    ],
    ['a chain of extends', () => job('xml', `<View><View id="v0"/>${chain}</View>`), /more than 256 deep/],
    ['a wide table', () => job('html', `<table>${'<td>'.repeat(1001)}`), /more than 1000 columns/],
    [
      'extends',
      () => job('xml', `<View><View id="v0"><Text>${long}</Text></View>${doubling}</View>`),
      /Look for an element that extends/,
    ],
    [
      'named colours',
      () =>
        job(
          'xml',
          `<View style="color: ${'a '.repeat(10_000)}"><StyleSheet><Color name="a" value="${long}"/></StyleSheet></View>`,
        ),
      /Look for a <Color>/,
    ],
    [
      'unclosed tags',
      () => job('html', `<p>${times(200, (at) => `<b a${at}>`)}${'<p>x'.repeat(5000)}`),
      /Look for tags that are never closed/,
    ],
    [
      'generated content',
      () =>
        job(
          'html',
          `<style>i::after { content: ${'attr(title) '.repeat(10_000)} }</style><i title="${long}"></i>`,
        ),
      /long content or marker/,
    ],
    [
      'markers',
      () => job('html', `<ul style='list-style-type: "${long}"'>${'<li>'.repeat(10_000)}`),
      /long content or marker/,
    ],
    [
      'custom properties',
      () =>
        job(
          'html',
          `<style>p { --a: ${'a'.repeat(4000)}; ${times(100, (at) => `x-${at}: var(--a);`)} }</style>${'<p>'.repeat(10_000)}`,
        ),
      /long custom properties/,
    ],
    [
      'link references',
      () => job('markdown', `[a]: /${'a'.repeat(100_000)}\n\n${'[a] '.repeat(6000)}`),
      /long link or picture/,
    ],
    [
      'a selector that tries every way',
      () => job('html', `<style>a ${'div '.repeat(12)}{ color: red }</style>${'<div>'.repeat(200)}`),
      /selector.*takes too long/,
    ],
  ]);

  test('custom properties that double give their fallback', async () => {
    const properties = times(40, (at) => `--v${at + 1}: var(--v${at}) var(--v${at});`);
    const { pdf } = await outcomeOf(
      job('html', `<style>p { --v0: "x"; ${properties} } p::after { content: var(--v40, "!") }</style><p>a`),
    );
    expect((await readPdf(pdf)).pages[0].text).toBe('a!\nend');
  });
});

describe('entities within entities are not expanded', () => {
  const prolog = `<!DOCTYPE a [<!ENTITY e0 "ha">${times(9, (at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`)}]>`;
  test.each([
    ['xml', '<Text>&e9;</Text>'],
    ['template', '<template version="1" font="&e9;"/>'],
    ['facturX', '<CrossIndustryInvoice>&e9;</CrossIndustryInvoice>'],
  ])('as %s', async (use, content) => {
    expect((await outcomeOf(job(use, prolog + content))).error?.message).toMatch(/entity.*&e9;/i);
  });

  test('as SVG', async () => {
    const { pdf } = await outcomeOf(
      svgFile('<text y="9" font-size="4">&e9;</text>', prolog.replace('DOCTYPE a', 'DOCTYPE svg')),
    );
    expect((await readPdf(pdf)).pages[0].text).toContain('&e8;'.repeat(10));
  });
});

test.each([
  ['a data file', job('dataFile', Buffer.from('['.repeat(100_000))), /nested more than 1000 deep/],
  [
    'JSON in an attribute',
    job('xml', `<View marks='${'['.repeat(65)}${']'.repeat(65)}'/>`),
    /marks is "\[\[/,
  ],
  ['a template', job('template', `<template>${'<a>'.repeat(100_000)}`), /nested too deeply/],
  [
    'a PDF object',
    job('editedPdf', onePage(stream(''), { page: `/A${'['.repeat(100_000)}` })),
    /nested too deeply/,
  ],
])('%s that nests without end is refused as invalid', async (_, given, message) => {
  expect((await outcomeOf(given)).error?.message).toMatch(message);
});

const largeGlyph = () => {
  const tables = COLOR_FONTS[2];
  const sbix = changed(Buffer.from(tables.get('sbix')), (bytes) =>
    bytes.writeUInt32BE(2049, bytes.indexOf('IHDR') + 4),
  );
  return job('font', sfntOf(new Map(tables).set('sbix', sbix)));
};
const nineFilters = onePage(stream('', `/Filter[${'/ASCIIHexDecode'.repeat(9)}]`), {
  page: '/Contents[4 0 R 4 0 R]',
});

test.each([
  ['a bitmap glyph', largeGlyph, 'font-invalid', /larger than 2048 pixels/],
  ['filters', () => job('pdfTemplate', nineFilters), 'pdf-damaged', /cannot be decoded with ASCIIHexDecode/],
  [
    'the side of a page',
    () => job('xmlDocument', '<Document><Page size="[9, 14401]"/></Document>'),
    'content-overflow',
    /14,400/,
  ],
  ['Columns', () => job('xml', '<Columns count="1001"/>'), 'invalid-prop', /1 to 1000/],
  [
    'the columns of a Table',
    () => job('xml', '<Table><TableRow><TableCell colSpan="1000000000"/></TableRow></Table>'),
    'invalid-table',
    /there are 1000/,
  ],
  [
    'the tracks of a grid',
    () => job('style', { display: 'grid', gridTemplateColumns: 'repeat(1001, 1fr)' }),
    'invalid-style',
    /gridTemplateColumns/,
  ],
  ['calc()', () => job('html', `<p style="width: ${'calc('.repeat(50_000)}">a`), 'invalid-style', /calc\(/],
])('the limit of %s has a code of its own', async (_, make, code, message) => {
  const { error, warnings } = await outcomeOf(make());
  expect(error ?? warnings[0]).toMatchObject({ code, message: expect.stringMatching(message) });
});
