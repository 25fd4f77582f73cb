import {
  Document,
  Footer,
  Header,
  Heading,
  PageNumber,
  PageRef,
  renderToStream,
  Stream,
  Text,
  TotalPages,
  useHeadings,
  usePage,
  View,
} from 'platen-pdf';
import { TableOfContents, Watermark } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { rasterize, readPdf } from '../../support/pdfium.js';
import { findWord, numbered, read, readSheet, Sheet } from '../../support/render.js';
import { lines, linesOf, placeOf, warningsOf } from '../../support/long-documents.js';

describe('Heading', () => {
  test('moves on with what follows, and drops its margin there', async () => {
    const pdf = await readSheet(
      <>
        {lines(18)}
        <Heading level={4}>title</Heading>
        <Text>{'a\nb'}</Text>
      </>,
    );
    expect(placeOf(pdf, 'title')).toEqual({ page: 2, x: 20, y: 20 });
  });

  test('is entered in the outline under the last of a lower level', async () => {
    const { outline } = await readSheet(
      <>
        <Heading>One</Heading>
        <View>
          <Heading level={3}>Deep</Heading>
        </View>
        <Heading level={2} bookmark="Short" break>
          A long title
        </Heading>
        <Heading level={2} bookmark={false}>
          Hidden
        </Heading>
        <Heading>Two</Heading>
      </>,
    );
    const describeEntries = (entries) =>
      entries.map(({ title, page, children }) => [title, page, ...describeEntries(children)]);
    expect(describeEntries(outline)).toEqual([
      ['One', 1, ['Deep', 1], ['Short', 2]],
      ['Two', 2],
    ]);
  });

  test('is listed by useHeadings', async () => {
    let listed: unknown;
    function Listing() {
      listed = useHeadings();
      return null;
    }
    await readSheet(
      <>
        <Listing />
        <Heading id="a">
          A <Text>b</Text>
        </Heading>
        <Heading level={2}>C</Heading>
        <View style={{ display: 'none' }}>
          <Heading>D</Heading>
        </View>
      </>,
    );
    expect(listed).toEqual([
      { id: 'a', level: 1, text: 'A b' },
      { id: expect.any(String), level: 2, text: 'C' },
    ]);
  });

  const streamed = <Stream source={['A']}>{(text) => <Heading level={2}>{text}</Heading>}</Stream>;

  test.each([
    ['a Stream', streamed],
    ['a render prop', <View key="late" render={() => <Heading>A</Heading>} />],
  ])('rejects where %s keeps it from the contents', async (_, late) => {
    const content = (
      <>
        <TableOfContents />
        {late}
      </>
    );
    await expect(readSheet(content)).rejects.toThrow(/too late for the table of contents/);
  });

  test.each([
    ['is below maxLevel', { maxLevel: 1 }, streamed],
    ['is filtered out', { filter: ({ text }) => text !== 'A' }, streamed],
    ['repeats on each page', {}, <View key="late" fixed render={() => <Heading>A</Heading>} />],
  ])('may come after the contents are made if it %s', async (_, props, late) => {
    const { warnings } = await warningsOf(
      <>
        <TableOfContents {...props} />
        {late}
      </>,
    );
    expect(warnings).toEqual([]);
  });

  test('warns where a stream keeps it from useHeadings', async () => {
    const Count = () => <Text>{useHeadings().length}</Text>;
    const { warnings } = await warningsOf(
      <>
        <Count />
        {streamed}
      </>,
    );
    expect(warnings).toEqual([expect.stringMatching(/too late for useHeadings/)]);
  });
});

describe('PageRef', () => {
  test('prints the label of a page before or after it, and links there', async () => {
    const pdf = await read(
      <Document>
        <Sheet numbering={{ format: 'i', start: 4 }}>
          <Text id="front">
            See <PageRef to="back" />.
          </Text>
        </Sheet>
        <Sheet numbering={{ start: 1 }}>
          {lines(20)}
          <Text>
            See <PageRef to="front" /> and <Text id="back">this</Text>.
          </Text>
        </Sheet>
      </Document>,
    );
    expect([linesOf(pdf)[0], linesOf(pdf)[2]]).toEqual([['See 2.'], ['See iv and this.']]);
    expect([pdf.pages[0].links[0].target?.page, pdf.pages[2].links[0].target?.page]).toEqual([3, 1]);
  });

  test('to an unknown id warns', async () => {
    const { pdf, warnings } = await warningsOf(
      <Text>
        See <PageRef to="nowhere" />
      </Text>,
    );
    expect(warnings).toEqual([expect.stringMatching(/^unknown-id <PageRef>.*"nowhere"/)]);
    expect(linesOf(pdf)).toEqual([['See ?']]);
  });

  test('loses no word of a split paragraph whose first page has left', async () => {
    const words = numbered(400);
    const references = numbered(12).map((key) => (
      <Text key={key}>
        <PageRef to="end" />{' '}
      </Text>
    ));
    const stream = await renderToStream(
      <Document>
        <Sheet>
          <Text>
            {references}
            {words.join(' ')}
          </Text>
          <Text id="end" />
        </Sheet>
      </Document>,
      { strict: true },
    );
    const pdf = await readPdf(Buffer.concat(await stream.toArray()));
    expect(pdf.pages.flatMap((page) => page.words.map(({ text }) => text))).toEqual([
      ...Array.from({ length: 12 }, () => '2'),
      ...words,
    ]);
  });
});

test('TableOfContents has a number and a link for each heading, also where it is longer than a page', async () => {
  const titles = numbered(24, 'Title');
  const pdf = await readSheet(
    <>
      <TableOfContents />
      {titles.map((title) => (
        <Heading key={title} break>
          {title}
        </Heading>
      ))}
    </>,
  );
  expect(linesOf(pdf).slice(0, 2).flat()).toEqual(titles.map((title, index) => `${title} ${index + 3}`));
  expect(new Set(pdf.pages[0].links.map(({ target }) => target?.page))).toContain(10);
  const picture = await rasterize(pdf.bytes, { scale: 4 });
  const { baseline } = pdf.pages[0].lines[0];
  const dots = Array.from({ length: 160 }, (_, step) => picture.at(100 + step / 4, baseline - 0.75)[0] < 200);
  expect(dots.filter((isDot, step) => isDot && !dots[step - 1])).toHaveLength(10);
});

describe('marks', () => {
  function Running() {
    const { previous, first, last } = usePage().marks.chapter;
    return <Text>{`${previous} ${first} ${last}`}</Text>;
  }

  test('give the value before a page, and the first and last on it', async () => {
    const pdf = await read(
      <Document>
        <Sheet>
          <Header>
            <Running />
          </Header>
          <Text marks={{ chapter: 'A' }}>a</Text>
          <View marks={{ chapter: 'B' }}>{lines(40)}</View>
          <Text>
            c <Text marks={{ chapter: 0 }}>inline</Text>
          </Text>
        </Sheet>
        <Sheet marks={{ chapter: 'D' }}>
          <Text fixed style={{ position: 'absolute', top: 0 }} render={() => <Running />} />
        </Sheet>
      </Document>,
    );
    expect(linesOf(pdf).map(([header]) => header)).toEqual([
      'undefined A B',
      'B undefined undefined',
      'B 0 0',
      '0 D D',
    ]);
  });

  test('that make a header taller push the body down', async () => {
    const pdf = await readSheet(
      <>
        <Header>
          <Text render={({ marks, totalPages }) => `${marks.title.first ?? ''}/${totalPages}`} />
        </Header>
        <Text marks={{ title: 'x\ny\nz' }}>body</Text>
      </>,
    );
    expect(placeOf(pdf, 'body').y).toBe(58);
    expect(linesOf(pdf)).toEqual([['x', 'y', 'z/1', 'body']]);
  });
});

describe('sheets', () => {
  const footer = (
    <Footer>
      <PageNumber /> <PageNumber scope="section" />/<TotalPages scope="section" /> of <TotalPages />
    </Footer>
  );

  test('are numbered in any format, and blank ones are added for duplex printing', async () => {
    const pdf = await read(
      <Document>
        <Sheet numbering={{ format: 'I', start: 48 }}>
          {footer}
          {lines(45)}
        </Sheet>
        <Sheet startOn="odd" numbering={{ start: 1 }}>
          {footer}
        </Sheet>
        <Sheet startOn="even">{footer}</Sheet>
        <Sheet startOn="even" numbering={{ format: 'a', prefix: 'A-', start: 27 }}>
          {footer}
        </Sheet>
      </Document>,
      { compress: false },
    );
    expect(linesOf(pdf).map((page) => page.at(-1))).toEqual([
      'XLVIII 1/3 of 8',
      'XLIX 2/3 of 8',
      'L 3/3 of 8',
      undefined,
      '1 1/1 of 8',
      '2 1/1 of 8',
      undefined,
      'A-aa 1/1 of 8',
    ]);
    const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
    const document = await getDocument({ data: pdf.bytes.slice() }).promise;
    expect(await document.getPageLabels()).toEqual(['XLVIII', 'XLIX', 'L', 'LI', '1', '2', '3', 'A-aa']);
    await document.destroy();
  });

  test('mirror their margins', async () => {
    const pdf = await readSheet(lines(45), { mirrorMargins: true, style: { paddingLeft: 50 } });
    expect(['w1', 'w21', 'w41'].map((word) => placeOf(pdf, word).x)).toEqual([50, 20, 50]);
  });

  test('bleed, and have crop marks', async () => {
    const pdf = await readSheet(
      <Text id="a">a</Text>,
      { bleed: 10, cropMarks: true, style: { backgroundColor: 'red' } },
      { compress: false },
    );
    expect(Buffer.from(pdf.bytes).toString('latin1').replace(/\s+/g, ' ')).toMatch(
      /MediaBox ?\[0 0 360 300\].*BleedBox ?\[20 20 340 280\].*TrimBox ?\[30 30 330 270\]/,
    );
    expect(placeOf(pdf, 'a')).toEqual({ page: 1, x: 50, y: 50 });
    const picture = await rasterize(pdf.bytes, { scale: 8 });
    expect([picture.at(21, 100), picture.at(19, 100), picture.at(30, 12)]).toEqual([
      [255, 0, 0],
      [255, 255, 255],
      [0, 0, 0],
    ]);
  });

  test('all have a Watermark, which takes no room', async () => {
    const pdf = await readSheet(
      <>
        <Watermark>DRAFT</Watermark>
        {lines(25)}
      </>,
    );
    expect(pdf.pages.map(({ text }) => text.includes('DRAFT'))).toEqual([true, true]);
    expect(findWord(pdf, 'w20').page).toBe(1);
  });

  test('have the text of a Watermark with a part that is left out', async () => {
    const pdf = await readSheet(
      <Watermark>
        DRAFT{false}
        {undefined}
      </Watermark>,
    );
    expect(pdf.pages[0].text).toBe('DRAFT');
  });

  test.each([
    { startOn: 'left' },
    { numbering: { format: 'x' } },
    { numbering: { start: 0 } },
    { bleed: -1 },
  ])('refuse %j', (props) => expect(readSheet(null, props)).rejects.toMatchObject({ code: 'invalid-prop' }));
});
