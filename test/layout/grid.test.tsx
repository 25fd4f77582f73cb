import { Document, Stream, Text, View } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { findWord, numbered, read, readSheet, Sheet } from '../support/render.js';

/** A grid in a content area of 260 × 200 pt. Each item is a word, or a word with its style. */
function grid(style, ...items) {
  return (
    <View style={[{ display: 'grid' }, style]}>
      {items.map((item) => {
        const [word, own] = [item].flat();
        return (
          <Text key={word} style={own}>
            {word}
          </Text>
        );
      })}
    </View>
  );
}

/** The left and the top of each word's line, within the content area. */
async function placesIn(content, ...words) {
  const pdf = await readSheet([<Text key="origin">origin</Text>, <View key="content">{content}</View>]);
  const top = findWord(pdf, 'origin').baseline + 10;
  return words
    .map((word) => findWord(pdf, word))
    .map(({ x, baseline }) => `${Math.round(x - 20)} ${Math.round(baseline - top)}`);
}

describe('items are placed', () => {
  test.each([['"head head" "side main"'], [['head head', 'side main']]])('in the areas %j', async (areas) => {
    const style = { gridTemplateAreas: areas, gridTemplateColumns: '60 1fr', gridTemplateRows: '30 auto' };
    const items = [['aa', { gridArea: 'main' }], ['bb', { gridArea: 'head' }], 'cc'];
    expect(await placesIn(grid(style, ...items), 'aa', 'bb', 'cc')).toEqual(['60 30', '0 0', '0 30']);
  });

  test('by gridTemplate, named lines and four lines', async () => {
    const style = { gridTemplate: '". top" 25 "low low" / [full] 100 [half] 1fr' };
    const items = [
      ['aa', { gridColumnStart: 'half', gridRow: -2 }],
      ['bb', { gridArea: '1 / 1 / 2 / 2' }],
      ['cc', { gridArea: 'top' }],
    ];
    expect(await placesIn(grid(style, ...items), 'aa', 'bb', 'cc')).toEqual(['100 25', '0 0', '100 0']);
  });

  test('column by column', async () => {
    const style = { gridAutoFlow: 'column', gridTemplateRows: 'auto auto', gridAutoColumns: 50 };
    expect(await placesIn(grid(style, 'aa', 'bb', 'cc'), 'bb', 'cc')).toEqual(['0 10', '50 0']);
  });

  test('in earlier holes, if the grid is dense', async () => {
    const items = ['aa', ['bb', { gridColumn: 'span 2' }], 'cc'];
    const style = { gridTemplateColumns: '1fr 1fr' };
    expect(await placesIn(grid(style, ...items), 'cc')).toEqual(['0 20']);
    expect(await placesIn(grid({ ...style, gridAutoFlow: 'dense' }, ...items), 'cc')).toEqual(['130 0']);
  });

  test('by their order', async () => {
    const items = [['aa', { order: 1 }], 'bb'];
    expect(await placesIn(grid({ gridTemplateColumns: '1fr 1fr' }, ...items), 'aa', 'bb')).toEqual([
      '130 0',
      '0 0',
    ]);
  });

  test('within their areas', async () => {
    const style = {
      gridTemplateColumns: '100 100',
      height: 50,
      justifyItems: 'center',
      alignItems: 'center',
    };
    const items = [
      ['aa', { width: 40 }],
      ['bb', { width: 40, justifySelf: 'end', alignSelf: 'flex-end' }],
    ];
    expect(await placesIn(grid(style, ...items), 'aa', 'bb')).toEqual(['30 20', '160 40']);
  });

  test('unless their spans cover too much', async () => {
    const items = numbered(200).map((word) => [word, { gridRow: 'span 1000' }]);
    await expect(readSheet(grid({}, ...items))).rejects.toMatchObject({ code: 'limit-exceeded' });
  });
});

describe('tracks', () => {
  test.each([
    ['repeat(auto-fill, minmax(50, 1fr))', '68 0'],
    ['repeat(auto-fit, minmax(50, 1fr))', '135 0'],
    ['repeat(auto-fill, 200)', '0 20'],
    ['calc(50% - 25) 1fr', '110 0'],
  ])('%s', async (gridTemplateColumns, place) => {
    expect(await placesIn(grid({ gridTemplateColumns, gap: 10 }, 'aa', 'bb'), 'bb')).toEqual([place]);
  });

  test.each([
    [{ gridTemplateRows: 'auto 1fr auto', height: 100 }, '0 90'],
    [{ gridTemplateRows: '1fr 3fr 1fr', minHeight: 100 }, '0 80'],
    [{ gridTemplateRows: '1fr 2fr' }, '0 30'],
    [{ gridTemplateRows: '20 20 20', height: 100 }, '0 40'],
    [{ gridTemplateRows: '25% minmax(30, auto)', height: 100, alignContent: 'flex-start' }, '0 55'],
  ])('the rows of %j', async (style, place) => {
    expect(await placesIn(grid(style, 'aa', 'bb', 'cc'), 'cc')).toEqual([place]);
  });

  test('rows share the height of an item that spans them', async () => {
    const items = [['aa', { gridRow: 'span 2', height: 60 }], 'bb', 'cc'];
    expect(await placesIn(grid({ gridTemplateColumns: '1fr 1fr' }, ...items), 'cc')).toEqual(['130 30']);
  });

  test.each([false, true])('auto-fill goes on over pages (streamed: %s)', async (isStreamed) => {
    const words = numbered(100);
    const item = (word) => <Text key={word}>{word}</Text>;
    const pdf = await read(
      <Document>
        <Sheet style={{ display: 'grid', gridTemplateColumns: 'repeat(auto-fill, 60)' }}>
          {isStreamed ? <Stream source={words}>{item}</Stream> : words.map(item)}
        </Sheet>
      </Document>,
    );
    expect(pdf.pages.map((page) => page.words.map(({ text }) => text))).toEqual([
      words.slice(0, 80),
      words.slice(80),
    ]);
  });
});
