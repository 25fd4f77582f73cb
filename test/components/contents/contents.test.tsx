import { Columns, Document, Figure, Heading, IndexEntry, Stream, Text, View } from 'platen-pdf';
import { Index, ListOfFigures, TableOfContents } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { rasterize } from '../../support/pdfium.js';
import { findWord, numbered, read, readSheet, Sheet } from '../../support/render.js';

const linesOf = (page: { lines: { text: string }[] } | undefined) => page?.lines.map(({ text }) => text);
const pageWith = (terms: (string | string[])[], key: number) => (
  <Text key={key} break={key > 0}>
    text
    {terms.map((term, at) => (
      <IndexEntry key={at} term={term} />
    ))}
  </Text>
);
const PAGES = [
  ['zebra', 'Äpfel', 'ferry'],
  ['ferry', 'ferry', ['ferry', 'timetable']],
  ['ferry', ['boat', 'oar']],
  ['Apa'],
  ['ferry'],
];
const ENTRIES = ['boat', 'oar, 3', 'ferry, 1–3, 5', 'timetable, 2', 'zebra, 1'];

test.each([
  ['de', ['Apa, 4', 'Äpfel, 1', ...ENTRIES]],
  ['sv', ['Apa, 4', ...ENTRIES, 'Äpfel, 1']],
])('the index is sorted for %s, with sub-entries, ranges and links', async (language, lines) => {
  const pdf = await read(
    <Document language={language}>
      <Sheet>{PAGES.map(pageWith)}</Sheet>
      <Sheet>
        <Index />
      </Sheet>
    </Document>,
  );
  expect(linesOf(pdf.pages[5])).toEqual(lines);
  expect(pdf.pages[5].links.map(({ target }) => target!.page).sort((a, b) => a - b)).toEqual([
    1, 1, 1, 2, 3, 3, 4, 5,
  ]);
  expect(findWord(pdf, 'oar,').x).toBeGreaterThan(findWord(pdf, 'boat').x);
});

test('an index before its entries, or on their page, has their pages', async () => {
  const front = await read(
    <Document>
      <Sheet>
        <Index />
      </Sheet>
      <Sheet>{PAGES.map(pageWith)}</Sheet>
    </Document>,
  );
  expect(linesOf(front.pages[0])).toContain('ferry, 2–4, 6');
  expect(
    linesOf(
      (
        await readSheet(
          <>
            {pageWith(['a', 'a'], 0)}
            <Index />
          </>,
        )
      ).pages[0],
    ),
  ).toEqual(['text', 'a, 1']);
});

test('an entry in text names the page of the word that it touches', async () => {
  const lines = (prefix: string) => numbered(20, prefix).join('\n');
  const pdf = await readSheet(
    <>
      <Text>
        {lines('a')}
        <IndexEntry term="after" />
        {'\n'}
        <IndexEntry term="before" />
        {lines('b')}
        {'\n'}
        {lines('c')} <IndexEntry term="end" />
      </Text>
      <Index />
    </>,
  );
  expect(linesOf(pdf.pages[3])).toEqual(['after, 1', 'before, 2', 'end, 3']);
});

test('an entry between boxes names the page of the box after it', async () => {
  const pdf = await readSheet(
    <>
      <View style={{ height: 195 }} />
      <IndexEntry term="a" />
      <Text>text</Text>
      <Index />
    </>,
  );
  expect(linesOf(pdf.pages[1])).toEqual(['text', 'a, 2']);
});

test('an index has the entries of a Stream before it, and rejects those of a later one', async () => {
  const streamed = (
    <Sheet>
      <Stream source={PAGES}>{pageWith}</Stream>
    </Sheet>
  );
  const index = (
    <Sheet>
      <Columns>
        <Index />
      </Columns>
    </Sheet>
  );
  const pdf = await read(
    <Document>
      {streamed}
      {index}
    </Document>,
  );
  expect(linesOf(pdf.pages[5])).toContain('ferry, 1–3, 5');
  await expect(
    read(
      <Document>
        {index}
        {streamed}
      </Document>,
    ),
  ).rejects.toThrow('too late for the Index');
});

test('a list of figures has those of its kind, as links', async () => {
  const pdf = await readSheet(
    <>
      <ListOfFigures kind="table" />
      <Figure caption="Picture" break />
      <Figure
        kind="table"
        caption={
          <>
            Net <Text>sales</Text>
          </>
        }
        break
      />
    </>,
  );
  expect(linesOf(pdf.pages[0])).toEqual(['Table 1 Net sales 3']);
  expect(pdf.pages[0].links[0].target?.page).toBe(3);
  const streamed = <Stream source={[1]}>{() => <Figure caption="Late" />}</Stream>;
  await expect(
    readSheet(
      <>
        <ListOfFigures />
        {streamed}
      </>,
    ),
  ).rejects.toThrow('too late for the ListOfFigures');
});

test('the contents leave out their own heading, and a title that wraps has a leader', async () => {
  const title = `${numbered(18).join(' ')} end`;
  const pdf = await readSheet(
    <>
      <Heading>Contents</Heading>
      <TableOfContents />
      <Heading break>{title}</Heading>
    </>,
  );
  const [page] = pdf.pages;
  expect(page.text.match(/Contents/g)).toHaveLength(1);
  const end = page.words.find(({ text }) => text === 'end')!;
  const { data, width } = await rasterize(pdf.bytes, { scale: 2 });
  const dots = [];
  for (let y = Math.round(end.y * 2); y < (end.y + end.height) * 2; y++)
    for (let x = Math.round((end.x + end.width + 5) * 2); x < (end.x + end.width + 25) * 2; x++)
      if (data[(y * width + x) * 4] < 220) dots.push(x);
  expect(dots.length).toBeGreaterThan(4);
});
