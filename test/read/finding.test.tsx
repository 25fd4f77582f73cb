import { Document, Image, Page, renderToBytes, Text, View } from 'platen-pdf';
import { comparePdfs, openPdf } from 'platen-pdf/read';
import type { ReactNode } from 'react';
import { describe, expect, test } from 'vitest';
import { rasterize } from '../support/pdfium.js';
import { book, HELLO, onePage, show, stream } from './files.js';

function pdfOf(content: ReactNode, size: [number, number] | 'A4' = [300, 200]) {
  const document = (
    <Document>
      <Page size={size} style={{ padding: 10, fontSize: 10 }}>
        {content}
      </Page>
    </Document>
  );
  return renderToBytes(document, { onWarning() {} });
}

const pageOf = async (bytes: Uint8Array) => (await openPdf(bytes)).page(1);
const sizeOf = (png: Uint8Array) => [16, 20].map((at) => Buffer.from(png).readUInt32BE(at));

describe('find', () => {
  const SOURCE = onePage(
    stream(show('Total (net) 120.50 and a water-', 20, 70) + show('proof Total', 20, 58)),
  );

  test('gives the place of a part of a word', async () => {
    const [{ text, rects }] = await (await pageOf(HELLO)).find('ell');
    // In Helvetica at 10 pt, H is 7.22 pt wide and "ell" 10 pt.
    expect({ text, rects }).toMatchObject({
      text: 'ell',
      rects: [{ x: expect.closeTo(27.22, 1), width: expect.closeTo(10, 1) }],
    });
  });

  test('takes a string literally, and follows it into the next line', async () => {
    const page = await pageOf(SOURCE);
    expect(await page.find('Total')).toHaveLength(2);
    expect(await page.find('total')).toEqual([]);
    expect(await page.find('120.5.')).toEqual([]);
    expect(await page.find('(net)  120')).toMatchObject([{ text: '(net) 120', rects: [{}] }]);
    for (const sought of ['waterproof', 'water-proof'])
      expect(await page.find(sought)).toMatchObject([{ text: 'water-\nproof', rects: [{}, { x: 20 }] }]);
  });

  test('takes a pattern with any flags, and refuses what is neither', async () => {
    const page = await pageOf(SOURCE);
    expect((await page.find(/total|\d+\.\d+/i)).map(({ text }) => text)).toEqual([
      'Total',
      '120.50',
      'Total',
    ]);
    expect(await page.find(/z*/)).toEqual([]);
    await expect(page.find('')).rejects.toMatchObject({ code: 'invalid-option' });
  });
});

test.each(['', '/Rotate 90'])(
  'layout keeps a row together that is drawn by columns, with "%s"',
  async (page) => {
    const cells = [
      show('Item', 10, 80),
      show('Green tea', 10, 68),
      show('Sum', 120, 80),
      show('4.50', 120, 68.5),
    ];
    const source = onePage(stream([...cells, show('Thanks', 10, 20)].join('')), { page });
    const lines = (await (await pageOf(source)).text({ layout: true })).split('\n');
    expect(lines.map((line) => line.split(/ {2,}/))).toEqual([
      ['Item', 'Sum'],
      ['Green tea', '4.50'],
      [''],
      ['Thanks'],
    ]);
    expect(lines[0].indexOf('Sum')).toBe(lines[1].indexOf('4.50'));
  },
);

test('right-to-left text comes out as it was typed, brackets and all', async () => {
  const lines = [
    'שלום (עולם) טוב',
    'מחיר [100] שקל {א}',
    'שלום (Hello world) טוב',
    'ראו (סעיף 3), וגם (א)(ב).',
    'hello (שלום עולם) there',
    'مرحبا (بالعالم) «جميل»',
    'אחת (שתיים',
    'שלוש) ארבע',
    'אב < גד ≤ הו',
    'ספר(ים) f(x) כאן',
    'מחיר (12.50) בלבד 5%',
    'דגם A320, (B-52) ועוד',
  ];
  const texts = lines.map((line) => (
    <Text key={line} style={{ direction: line.startsWith('h') ? 'ltr' : 'rtl' }}>
      {line}
    </Text>
  ));
  const page = await pageOf(await pdfOf(texts, 'A4'));
  expect((await page.text()).split('\n')).toEqual(lines);
  expect(await page.find('(עולם)')).toMatchObject([{ rects: [{}] }]);
});

test('a line of right-to-left text that ends in a hyphen stays above the next', async () => {
  const page = await pageOf(await pdfOf(<Text>{'אאא ABC-\nבבב ש\nגגג'}</Text>));
  expect((await page.text()).match(/אאא|בבב|גגג/g)).toEqual(['אאא', 'בבב', 'גגג']);
});

test('region gives the picture of a part of the page as it shows', async () => {
  const page = await pageOf(onePage(stream('1 0 0 rg 0 0 50 20 re f'), { page: '/Rotate 90' }));
  const png = await page.toImage({ region: { x: 10, y: 40, width: 20, height: 20 }, dpi: 144 });
  expect(sizeOf(png)).toEqual([40, 40]);
  const shown = await rasterize(await pdfOf(<Image src={png} style={{ width: 40 }} />));
  const [inside, right, below] = [shown.at(25, 25), shown.at(35, 25), shown.at(25, 35)];
  expect([right, below]).toEqual([shown.at(1, 1), shown.at(1, 1)]);
  expect(inside).not.toEqual(right);
  for (const region of [{ x: 0, y: 0, width: 0, height: 5 }, { x: 150, y: 0, width: 5, height: 5 }, null])
    await expect(page.toImage({ region } as never)).rejects.toMatchObject({ code: 'invalid-option' });
});

describe('comparePdfs', () => {
  const total = (text: string) => pdfOf(<Text style={{ fontSize: 4, color: '#999' }}>{text}</Text>);

  test('finds one changed digit in small, pale print, unless that is tolerated', async () => {
    const [a, b] = [await total('Total 1,238.00'), await total('Total 1,236.00')];
    expect(await comparePdfs(a, await openPdf(a))).toEqual({ isSame: true, pages: [] });
    const { isSame, pages } = await comparePdfs(a, b);
    expect(isSame).toBe(false);
    expect(pages).toMatchObject([{ number: 1, share: expect.closeTo(0, 3) }]);
    expect(sizeOf(pages[0].image)).toEqual([417, 278]);
    expect((await comparePdfs(a, b, { tolerance: 0.001 })).isSame).toBe(true);
  });

  test('a missing page and another size differ, even if they are blank and at any tolerance', async () => {
    const [small, large] = [await pdfOf(<View />, [100, 100]), await pdfOf(<View />, [100, 200])];
    expect((await comparePdfs(small, large, { tolerance: 1 })).pages).toMatchObject([
      { number: 1, share: expect.closeTo(0.5, 2) },
    ]);
    const { pages } = await comparePdfs(await book('a', 2), await book('a', 3));
    expect(pages).toMatchObject([{ number: 3, share: 1 }]);
  });

  test.each([{ tolerance: 5 }, { dpi: 0 }, { threshold: 1 }])('refuses %o', async (options) => {
    await expect(comparePdfs(HELLO, HELLO, options)).rejects.toMatchObject({ code: 'invalid-option' });
  });
});
