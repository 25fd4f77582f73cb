import { Text, View } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { findWord, readSheet } from '../support/render.js';
import { Block, linesOf, paint, pictureOf } from '../support/sheet.js';

/** Each letter is 6 pt wide. */
const MONO = { fontFamily: 'Courier', fontSize: 10, lineHeight: '20pt' };
const BROWSER = { leadingDistribution: 'browser', fontSize: 12, lineHeight: 'normal' } as const;

describe('an inline box', () => {
  const edges = { padding: '2 5', marginHorizontal: 3, border: '2 solid blue', backgroundColor: 'red' };
  const paragraph = (style, width = 200) => (
    <Text style={{ ...MONO, width, color: 'white' }}>
      aft <Text style={style}>bow cab</Text> end
    </Text>
  );

  test('moves the text by its margins, borders and padding', async () => {
    const pdf = await readSheet(paragraph({ ...edges, display: 'inline' }));
    expect([findWord(pdf, 'bow').x, findWord(pdf, 'end').x]).toEqual([20 + 24 + 10, 20 + 72 + 20]);
    const [x, , width] = (await pictureOf(pdf)).boundsOf('blue');
    expect([x, width]).toEqual([20 + 24 + 3, 42 + 14]);
  });

  test('is a plain run without display: inline', async () => {
    expect(findWord(await readSheet(paragraph(edges)), 'end').x).toBe(20 + 72);
  });

  test('wraps, and has no edge where it is cut', async () => {
    const pdf = await readSheet(paragraph({ ...edges, display: 'inline' }, 60));
    expect(linesOf(pdf)).toEqual(['aft bow', 'cab end']);
    const { colorAt } = await pictureOf(pdf);
    const [first, second] = [findWord(pdf, 'bow').baseline + 4, findWord(pdf, 'cab').baseline + 4];
    expect([48, 71.5, 73].map((x) => colorAt(x, first))).toEqual(['blue', 'red', 'white']);
    expect([20.5, 44].map((x) => colorAt(x, second))).toEqual(['red', 'blue']);
  });

  test('takes its closing edge to the next line with its last word', async () => {
    const lines = linesOf(await readSheet(paragraph({ display: 'inline', paddingRight: 10 }, 70)));
    expect(lines).toEqual(['aft bow', 'cab end']);
  });

  test('shows its padding when it is empty', async () => {
    const empty = <Text style={{ display: 'inline', paddingLeft: 9, backgroundColor: 'red' }} />;
    expect((await paint(<Text>{empty}</Text>)).boundsOf('red')[2]).toBe(9);
  });
});

describe("a browser's line", () => {
  const heightOf = async (content, style = {}) => {
    const picture = await paint(
      <Text style={[BROWSER, style, { backgroundColor: 'red' }]}>{content}</Text>,
      {},
      4,
    );
    return picture.boundsOf('red')[3] / 0.75;
  };
  const small = <Text style={{ fontSize: 6 }}>aft</Text>;

  // The heights, in pixels, are Chromium's for Arial.
  test.each([
    ['plain text', 18, 'aft', {}],
    ['text of 13 px', 15, 'aft', { fontSize: 9.75 }],
    ['only smaller text', 18, small, {}],
    ['only smaller text in quirks mode', 9, small, { leadingDistribution: 'quirks' }],
    ['a box on the baseline', 44, <View key="box" style={{ width: 9, height: 30 }} />, {}],
    ['a box at the top', 40, <View key="box" style={{ width: 9, height: 30, verticalAlign: 'top' }} />, {}],
    [
      'a raised run',
      26,
      <Text key="run" style={{ verticalAlign: 6 }}>
        aft
      </Text>,
      {},
    ],
  ])('with %s is %d px high', async (_, height, content, style) => {
    expect(await heightOf(content, style)).toBeCloseTo(height, 0);
  });

  test('has the last line of an inline block on its baseline', async () => {
    const pdf = await readSheet(
      <Text style={BROWSER}>
        aft{' '}
        <View style={{ padding: 4 }}>
          <Text>{'bow\ncab'}</Text>
        </View>
      </Text>,
    );
    expect(findWord(pdf, 'cab').baseline).toBeCloseTo(findWord(pdf, 'aft').baseline);
  });

  test.each([
    ['manual', 1],
    ['auto', 2],
  ] as const)('with hyphens: %s, three lines with space for two start on page %d', async (hyphens, page) => {
    const pdf = await readSheet(
      <View style={{ leadingDistribution: 'browser', hyphens }}>
        <Block height={175} />
        <Text>{'aft\nbow\ncab'}</Text>
      </View>,
    );
    expect(['aft', 'bow', 'cab'].map((word) => findWord(pdf, word).page)).toEqual([page, page, 2]);
  });

  test('has a box at its bottom', async () => {
    const picture = await paint(
      <Text style={[BROWSER, { lineHeight: '60pt' }]}>
        <Block width={10} height={10} verticalAlign="bottom" />
      </Text>,
    );
    expect(picture.boundsOf('red')).toEqual([20, 70, 10, 10]);
  });
});
