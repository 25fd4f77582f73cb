import { buffer } from 'node:stream/consumers';
import {
  Document,
  Footer,
  Header,
  PageNumber,
  renderToStream,
  Text,
  TotalPages,
  usePage,
  View,
} from 'platen-pdf';
import { ReportFooter, ReportHeader } from 'platen-pdf/components';
import { describe, expect, test, vi } from 'vitest';
import { solidPng } from '../../image/files.js';
import { findViolations } from '../invariants.js';
import { readPdf } from '../../support/pdfium.js';
import { findWord, numbered, read, readSheet, Sheet } from '../../support/render.js';
import { Lines, linesOf, onSheet, pictureOf, placeOf, rightOf, wordsByPage } from '../../support/sheet.js';

const pagesWith = (pdf, word) =>
  wordsByPage(pdf).flatMap((words, index) => (words.includes(word) ? index + 1 : []));

describe.each([Header, Footer])('a %s', (Furniture) => {
  test.each([
    [undefined, [1, 2, 3, 4, 5]],
    ['all', [1, 2, 3, 4, 5]],
    ['first', [1, 4]],
    ['rest', [2, 3, 5]],
    ['odd', [1, 3, 5]],
    ['even', [2, 4]],
    ['last', [3, 5]],
  ])('for the pages %s, in Pages of 3 and 2 sheets, is on %j', async (pages, expected) => {
    const sections = [3, 2].map((count) => (
      <Sheet key={count}>
        <Lines count={count} break />
        <Furniture pages={pages}>{<Text>bar</Text>}</Furniture>
      </Sheet>
    ));
    expect(pagesWith(await read(<Document>{sections}</Document>), 'bar')).toEqual(expected);
  });

  test('refuses pages that it does not know', async () => {
    await expect(readSheet(<Furniture pages="second" />)).rejects.toMatchObject({ code: 'invalid-prop' });
  });
});

test('the body flows between a header and a footer of the height that each page needs', async () => {
  const pdf = await readSheet(
    <>
      <Footer style={{ marginTop: 10 }}>foot</Footer>
      <Header pages="first">{<Lines count={5} prefix="h" />}</Header>
      <Header pages="rest">running</Header>
      <Lines count={32} />
    </>,
  );
  expect(['w1', 'w13', 'w29'].map((word) => placeOf(pdf, word))).toEqual([
    { page: 1, x: 20, y: 78 },
    { page: 2, x: 20, y: 38 },
    { page: 3, x: 20, y: 38 },
  ]);
  expect(placeOf({ pages: pdf.pages.slice(2) }, 'foot').y).toBe(210);
});

test.each([
  ['one em', <Header>head</Header>, 38],
  ['one em with the space that it has', <Header style={{ paddingBottom: 5 }}>head</Header>, 38],
  ['one em below its border', <Header style={{ paddingBottom: 5, borderBottomWidth: 1 }}>head</Header>, 44],
  ["its content's margin", <Header>{<Text style={{ marginBottom: 20 }}>head</Text>}</Header>, 50],
  ['its own margin', <Header style={{ marginBottom: 0 }}>head</Header>, 30],
  ['its stated height', <Header style={{ height: 12 }}>head</Header>, 32],
  ['nothing if it is empty', <Header>{<View />}</Header>, 20],
])('the distance of a header from the body is %s', async (_, header, y) => {
  expect(placeOf(await readSheet([header, <Text>body</Text>]), 'body').y).toBe(y);
});

test('text copies in the order header, body, footer, and a backdrop lies under all three', async () => {
  const pdf = await readSheet(
    <>
      <Footer style={{ backgroundColor: 'blue' }}>foot</Footer>
      <View fixed style={{ position: 'absolute', inset: 0, backgroundColor: 'red' }} />
      <Lines count={21} />
      <Header style={{ backgroundColor: 'lime' }}>head</Header>
    </>,
  );
  expect(linesOf(pdf)).toEqual(['head', ...numbered(17), 'foot', 'head', 'w18', 'w19', 'w20', 'w21', 'foot']);
  const picture = await pictureOf(pdf);
  expect([picture.colorAt(200, 25), picture.colorAt(200, 215)]).toEqual(['lime', 'blue']);
});

test('content moves on to one more page if the last footer does not fit', async () => {
  const pdf = await readSheet(
    <>
      <Footer pages="last">{<Lines count={3} prefix="f" />}</Footer>
      <Lines count={19} />
    </>,
  );
  expect(wordsByPage(pdf)).toEqual([numbered(18), ['w19', 'f1', 'f2', 'f3']]);
});

test.each([
  ['a Header', (element) => <Header>{element}</Header>],
  ['a Footer', (element) => <Footer>{element}</Footer>],
  ['a fixed box', (element) => <View fixed>{element}</View>],
  ['a fixed render prop', (element) => <View fixed render={() => element} />],
])('usePage works in %s', async (_, place) => {
  const Folio = () => {
    const { pageNumber, totalPages, subPageNumber, subPageTotalPages } = usePage();
    return <Text>{[pageNumber, totalPages, subPageNumber, subPageTotalPages].join()}</Text>;
  };
  const pdf = await read(
    <Document>
      <Sheet />
      <Sheet>
        {place(<Folio />)}
        <Lines count={2} break />
      </Sheet>
    </Document>,
  );
  expect(
    wordsByPage(pdf)
      .flat()
      .filter((word) => word.includes(',')),
  ).toEqual(['2,3,1,2', '3,3,2,2']);
});

describe('PageNumber and TotalPages', () => {
  test('work in the body, for the document and for the section', async () => {
    const numbers = (scope) => (
      <Text break>
        <PageNumber scope={scope} />/<TotalPages scope={scope} />
      </Text>
    );
    const pdf = await read(
      <Document>
        <Sheet />
        <Sheet>
          {numbers()}
          {numbers('section')}
        </Sheet>
      </Document>,
    );
    expect(linesOf(pdf)).toEqual(['2/3', '2/2']);
  });

  test('count the page that their line lands on, in a paragraph that is split', async () => {
    const pdf = await readSheet(
      <Text>
        p<PageNumber />
        {'\nline'.repeat(25)} p<PageNumber />/<TotalPages />
      </Text>,
    );
    expect([placeOf(pdf, 'p1').page, placeOf(pdf, 'p2/2').page]).toEqual([1, 2]);
  });

  test.each([
    ['textAlign', { textAlign: 'right' }],
    ['alignItems', { alignItems: 'flex-end' }],
    ['a row', { flexDirection: 'row', justifyContent: 'flex-end' }],
  ])('are aligned by their final width, under %s', async (_, style) => {
    const pdf = await readSheet(
      <>
        <Footer style={style}>
          <Text>
            p<PageNumber />/<TotalPages />
          </Text>
        </Footer>
        <Lines count={120} break />
      </>,
    );
    for (const word of ['p1/120', 'p120/120']) expect(rightOf(findWord(pdf, word))).toBe(280);
  });
});

describe('code that reads a total', () => {
  const grows = (
    <View render={({ totalPages }) => <Lines count={totalPages ? 3 : 1} prefix={`of${totalPages}-`} />} />
  );

  test('gets undefined first, and the body is not rendered again', async () => {
    const totals = [];
    const Body = vi.fn(() => <Lines count={2} break />);
    await readSheet(
      <>
        <Text fixed render={({ totalPages }) => (totals.push(totalPages), 'bar')} />
        <Body />
      </>,
    );
    expect(totals).toEqual([undefined, undefined, 2, 2]);
    expect(Body).toHaveBeenCalledOnce();
  });

  test('is laid out anew in an absolute box', async () => {
    const content = (
      <>
        <View style={{ position: 'absolute', bottom: 0, left: 100 }}>{grows}</View>
        <Lines count={30} />
      </>
    );
    const pdf = await readPdf(await buffer(await renderToStream(onSheet(content), { strict: true })));
    expect(placeOf(pdf, 'of2-1')).toEqual({ page: 2, x: 100, y: 210 });
  });

  test('makes the document lay out again if it outgrows its place, until the total is true', async () => {
    const onProgress = vi.fn();
    const pdf = await readSheet(
      <>
        {grows}
        <Lines count={39} />
      </>,
      {},
      { onProgress },
    );
    expect(findViolations(pdf, numbered(39), 20)).toEqual([]);
    expect(wordsByPage(pdf)[0].slice(0, 4)).toEqual(['of3-1', 'of3-2', 'of3-3', 'w1']);
    expect(onProgress.mock.calls.map(([{ pages }]) => pages)).toEqual([1, 2, 3]);
  });

  test('warns if it outgrows its place after pages have left', async () => {
    const onWarning = vi.fn();
    const stream = await renderToStream(
      onSheet(
        <>
          {grows}
          <Lines count={39} />
        </>,
      ),
      { onWarning },
    );
    expect((await readPdf(await buffer(stream))).pages).toHaveLength(2);
    expect(onWarning.mock.calls).toEqual([[expect.objectContaining({ code: 'late-content-overflow' })]]);
  });

  test('ends with a true total even if no layout is stable', async () => {
    const contrary = (
      <View
        render={({ totalPages }) => <Lines count={totalPages === 1 ? 25 : 1} prefix={`of${totalPages}-`} />}
      />
    );
    const pdf = await readSheet(contrary, {}, { onWarning() {} });
    expect(linesOf(pdf)[0]).toBe(`of${pdf.pages.length}-1`);
  });
});

describe('ReportHeader and ReportFooter', () => {
  test('put their zones at the left, in the middle and at the right', async () => {
    const logo = solidPng([255, 0, 0], 8, 4);
    const pdf = await readSheet(<ReportHeader logo={logo} title="Title" center="middle" right="end" />);
    const middle = findWord(pdf, 'middle');
    expect((await pictureOf(pdf)).boundsOf('red')).toEqual([20, 20, 40, 20]);
    expect(placeOf(pdf, 'Title').x).toBe(68);
    expect(middle.x + middle.width / 2).toBeCloseTo(150, 0);
    expect(rightOf(findWord(pdf, 'end'))).toBe(280);
  });

  test('number the pages, unless right is given', async () => {
    const footersOf = async (props) =>
      linesOf(
        await readSheet(
          <>
            <ReportFooter left="Acme" {...props} />
            <Lines count={25} />
          </>,
        ),
      ).filter((line) => line.includes('Acme'));
    expect(await footersOf({})).toEqual(['Acme Page 1 of 2', 'Acme Page 2 of 2']);
    expect(await footersOf({ right: null, pages: 'rest' })).toEqual(['Acme']);
    expect(await footersOf({ right: 'Draft', pages: 'last' })).toEqual(['Acme Draft']);
    expect(linesOf(await readSheet(<ReportFooter right={0} />))).toEqual(['0']);
  });

  test('wrap long text, and keep the page number on one line', async () => {
    const pdf = await readSheet(<ReportFooter left={numbered(40).join(' ')} />);
    expect(findViolations(pdf, numbered(40), 20)).toEqual([]);
    expect(placeOf(pdf, 'of').y).toBe(placeOf(pdf, 'Page').y);
  });
});
