// The first table or `Columns` of a process interrupts building while its code loads. Whatever was built before it
// is then built again, and must be neither lost nor doubled.
import { beforeEach, expect, test, vi } from 'vitest';
import { readPdf } from '../support/pdfium.js';

beforeEach(() => void vi.resetModules());

const INTERRUPTIONS = {
  table: ({ Table, TableRow, TableCell }, text) => (
    <Table>
      <TableRow>
        <TableCell>{text}</TableCell>
      </TableRow>
    </Table>
  ),
  columns: ({ Columns, Text }, text) => (
    <Columns>
      <Text>{text}</Text>
    </Columns>
  ),
};

function chapter(platen, interruption, number) {
  const { Attachment, Footnote, Heading, Stream, Text, View } = platen;
  return (
    <View key={number}>
      <Heading id={`part${number}`}>Part{number}</Heading>
      <Text>
        Call<Footnote name={`note${number}`}>Note{number}</Footnote>
      </Text>
      <Attachment name={`${number}.txt`} src={new Uint8Array([number])} />
      <Stream source={[`Item${number}`].values()}>{(item) => <Text>{item}</Text>}</Stream>
      {interruption(platen, `Inner${number}`)}
    </View>
  );
}

const PLACES = {
  'the body': ({ Page }, make) => <Page>{[1, 2].map(make)}</Page>,
  'a stream of boxes': ({ Page, Stream }, make) => (
    <Page>
      <Stream source={[1, 2].values()}>{make}</Stream>
    </Page>
  ),
  'a stream of pages': ({ Page, Stream }, make) => (
    <Stream source={[1, 2].values()}>{(number) => <Page>{make(number)}</Page>}</Stream>
  ),
};

const cases = Object.keys(INTERRUPTIONS).flatMap((kind) => Object.keys(PLACES).map((place) => [kind, place]));

test.each(cases)(
  'the first %s of a process, in %s, gives the same file as a later one',
  async (kind, place) => {
    const platen = await import('platen-pdf');
    const render = () =>
      platen.renderToBytes(
        <platen.Document creationDate={new Date(0)} tagged language="en">
          {PLACES[place](platen, (number) => chapter(platen, INTERRUPTIONS[kind], number))}
        </platen.Document>,
        { strict: true },
      );
    const first = await render();
    const text = (await readPdf(first)).pages.map((page) => page.text).join(' ');
    expect(text.match(/(Part|Item|Inner)\d/g)).toEqual([
      'Part1',
      'Item1',
      'Inner1',
      'Part2',
      'Item2',
      'Inner2',
    ]);
    expect(first).toEqual(await render());
  },
);
