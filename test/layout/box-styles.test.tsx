import { Columns, Table, TableCell, TableRow, Text, View } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { rasterize } from '../support/pdfium.js';
import { findWord, numbered, readSheet } from '../support/render.js';

const texts = (words) => words.map((word) => <Text key={word}>{word}</Text>);
const pagesOf = (pdf, ...words) => words.map((word) => findWord(pdf, word).page);

describe('calc()', () => {
  test.each([
    ['calc(50% - 10pt)', 120],
    ['calc((100% - 2 * 1em) / 4)', 61],
    ['min(10%, 2em)', 16],
    ['clamp(30, 10%, 90)', 30],
    ['calc(10vw + max(1in, 5%))', 102],
  ])('%s', async (marginLeft, expected) => {
    const pdf = await readSheet(<Text style={{ marginLeft }}>aa</Text>);
    expect(findWord(pdf, 'aa').x).toBeCloseTo(20 + expected);
  });

  test('gives no negative size', async () => {
    const pdf = await readSheet(<Text style={{ padding: '0 calc(10% - 90pt)' }}>aa</Text>);
    expect(findWord(pdf, 'aa').x).toBeCloseTo(20);
  });

  test.each(['calc(1 +)', 'calc(1 / 0)', 'calc(2 apples)'])('%s is invalid', async (width) => {
    await expect(readSheet(<View style={{ width }} />)).rejects.toThrow(/width/);
  });
});

test('order sorts siblings, and ties keep their places', async () => {
  const pdf = await readSheet(
    <View style={{ flexDirection: 'row', gap: 5 }}>
      <Text style={{ order: 1 }}>aa</Text>
      {texts(['bb', 'cc'])}
      <Text style={{ order: -1 }}>dd</Text>
    </View>,
  );
  expect(pdf.pages[0].text).toBe('dd bb cc aa');
});

describe('styles for page breaks', () => {
  test('break before and after, also through parents, and add no last page', async () => {
    const pdf = await readSheet(
      <>
        <Text>aa</Text>
        <View>
          <Text style={{ breakBefore: 'page', breakAfter: 'page' }}>bb</Text>
        </View>
        <Text style={{ breakAfter: 'page' }}>cc</Text>
      </>,
    );
    expect(pdf.pages.map(({ text }) => text)).toEqual(['aa', 'bb', 'cc']);
  });

  test('break between the rows of a table', async () => {
    const row = (word, style?) => (
      <TableRow style={style}>
        <TableCell>{word}</TableCell>
      </TableRow>
    );
    const pdf = await readSheet(
      <Table>
        {row('aa', { breakAfter: 'page' })}
        {row('bb')}
        {row('cc', { breakBefore: 'page' })}
      </Table>,
    );
    expect(pagesOf(pdf, 'aa', 'bb', 'cc')).toEqual([1, 2, 3]);
  });

  test.each([
    [{}, {}, {}, 1],
    [{ breakInside: 'avoid' }, {}, {}, 2],
    [{}, { breakAfter: 'avoid' }, {}, 2],
    [{}, {}, { breakBefore: 'avoid' }, 2],
  ])('avoid: %j %j %j', async (around, first, second, page) => {
    const pdf = await readSheet(
      <>
        {texts(numbered(19))}
        <View style={around}>
          <Text style={first}>aa</Text>
          <Text style={second}>bb</Text>
        </View>
      </>,
    );
    expect(pagesOf(pdf, 'aa', 'bb')).toEqual([page, 2]);
  });
});

test("balanced columns are even, whatever their parent's bottom padding", async () => {
  const pdf = await readSheet(
    <View style={{ paddingBottom: 30 }}>
      <Columns balance>{texts(numbered(8))}</Columns>
    </View>,
  );
  expect(findWord(pdf, 'w5').baseline).toBeCloseTo(findWord(pdf, 'w1').baseline);
});

test('a float that is taller than a page runs on beside the text', async () => {
  const pdf = await readSheet(
    <>
      <View style={{ float: 'left', width: 60 }}>{texts(numbered(25, 'f'))}</View>
      {texts(numbered(30))}
    </>,
  );
  const places = ['f20', 'w20', 'f21', 'w25', 'w26'].map((word) => findWord(pdf, word));
  expect(places.map(({ page, x }) => [page, Math.round(x)])).toEqual([
    [1, 20],
    [1, 80],
    [2, 20],
    [2, 80],
    [2, 20],
  ]);
});

test.each([{ border: '9 double red' }, { borderLeft: '9 double red', borderTop: '2 solid blue' }])(
  'a double border has two lines: %j',
  async (border) => {
    const { at } = await rasterize((await readSheet(<View style={[{ height: 60 }, border]} />)).bytes);
    expect([21, 24, 27, 30].map((x) => at(x, 50).join())).toEqual([
      '255,0,0',
      '255,255,255',
      '255,0,0',
      '255,255,255',
    ]);
  },
);
