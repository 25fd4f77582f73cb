import { Document, PageNumber, PdfPages, renderToBytes, stampPdf, Text, TotalPages, View } from 'platen-pdf';
import { openPdf } from 'platen-pdf/read';
import type { ReactNode } from 'react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { PageDraft } from '../../../src/layout/page/draft.js';
import { SheetRepeater } from '../../../src/layout/page/repeated-sheet.js';
import { HELVETICA, handMade, show, stream } from '../../read/hand-made.js';

afterEach(() => vi.restoreAllMocks());

/** Twelve pages, of which the fifth is turned and the sixth is smaller. */
const PAGES = Array.from({ length: 12 }, (_, index) => index + 4);
const SOURCE = handMade([
  '<</Type/Catalog/Pages 2 0 R>>',
  `<</Type/Pages/Count 12/Kids[${PAGES.map((page) => `${page} 0 R`).join(' ')}]>>`,
  stream(show('Old')),
  ...PAGES.map(
    (page) =>
      `<</Type/Page/Parent 2 0 R/Contents 3 0 R/Resources<</Font<</F ${HELVETICA}>>>>/MediaBox[0 0 ${page === 9 ? 250 : 300} 200]${page === 8 ? '/Rotate 90' : ''}>>`,
  ),
]);
const DATE = new Date(0);
const CORNER = { position: 'absolute', right: 20, bottom: 20 } as const;
const number = <PageNumber />;

const STAMPS: Record<string, ReactNode> = {
  'a constant text': <Text style={{ ...CORNER, transform: 'rotate(30deg)', opacity: 0.5 }}>Draft</Text>,
  'a number': <Text style={CORNER}>Page {number}</Text>,
  'a number and a total': (
    <Text style={CORNER}>
      {number} of <TotalPages />
    </Text>
  ),
  'numbers in a row of boxes': (
    <View style={{ flexDirection: 'row', justifyContent: 'space-between', border: '1pt solid red' }}>
      <Text style={{ textDecoration: 'underline', letterSpacing: 2 }}>{number}.</Text>
      <Text style={{ fontWeight: 'bold', backgroundColor: 'yellow' }}>
        Part <PageNumber scope="section" />
      </Text>
    </View>
  ),
  'a number in justified lines': (
    <Text style={{ width: 90, textAlign: 'justify' }}>
      This is page {number} of a copy that is not for sale
    </Text>
  ),
  'a number that is cut off': (
    <Text style={{ width: 52, maxLines: 1, textOverflow: 'ellipsis' }}>Sheet {number}</Text>
  ),
  'a number from right to left': <Text style={{ direction: 'rtl' }}>({number})</Text>,
  'a turned number': <Text style={{ writingMode: 'vertical-rl' }}>Page {number}</Text>,
  'a number in an inline box': (
    <Text>
      On{' '}
      <View>
        <Text>{number}</Text>
      </View>
    </Text>
  ),
  'a render prop': <Text render={({ pageNumber }) => (pageNumber % 2 ? 'Odd' : 'Even')} />,
};

const imported = (stamp: ReactNode, props = {}, tagged = false): Promise<Uint8Array> =>
  renderToBytes(
    <Document creationDate={DATE} tagged={tagged}>
      <PdfPages src={SOURCE} {...props}>
        {stamp}
      </PdfPages>
    </Document>,
    { compress: false, onWarning: () => {} },
  );

async function stamped(stamp: ReactNode): Promise<Uint8Array> {
  const file = await openPdf(SOURCE);
  await stampPdf(file, stamp, { pages: '1-6,8-', onWarning: () => {} });
  return file.save();
}

async function expectSameAsGeneralPath(make: () => Promise<Uint8Array>): Promise<void> {
  const fast = Buffer.from(await make()).toString('latin1');
  vi.spyOn(SheetRepeater.prototype, 'draftOf').mockImplementation((_section, _state, layOut) => layOut());
  expect(fast).toBe(Buffer.from(await make()).toString('latin1'));
}

describe.each(Object.entries(STAMPS))('%s gives the bytes of the general path', (_title, stamp) => {
  test('in PdfPages', () => expectSameAsGeneralPath(() => imported(stamp)));
  test('with Roman numbers, an id and tags', () =>
    expectSameAsGeneralPath(() =>
      imported(stamp, { numbering: { format: 'i', prefix: 'A-' }, id: 'top' }, true),
    ));
  test('in stampPdf', () => expectSameAsGeneralPath(() => stamped(stamp)));
});

test('children that overflow their page give the bytes of the general path', () =>
  expectSameAsGeneralPath(() => imported(<View style={{ height: 250, backgroundColor: 'red' }} />)));

test('a sheet is laid out only for another size, or a number of another width', async () => {
  const settle = vi.spyOn(PageDraft.prototype, 'settle');
  await imported(STAMPS['a number'], { pages: '1-10,12' });
  // These are the pages 1, 5, 6 and 10.
  expect(new Set(settle.mock.contexts).size).toBe(4);
});
