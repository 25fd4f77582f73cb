import { Document, Footer, Rect, Stream, Svg, Text, View } from 'platen-pdf';
import { Barcode } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { findWord, numbered, read, Sheet } from '../support/render.js';
import { Lines, linesOf, onSheet, Paragraph, readWarned } from '../support/sheet.js';

const codesOf = async (content): Promise<string[]> => (await readWarned(onSheet(content))).codes;

describe('text that is taller than its box', () => {
  test.each([
    ['a height', { height: 15 }, <Text key="next">next</Text>],
    ['a maxHeight', { maxHeight: 15 }, <Text key="next">next</Text>],
    ['a fill after it', { height: 15 }, <View key="next" style={{ height: 30, backgroundColor: 'red' }} />],
  ])('warns where it meets what follows, with %s', async (_, style, next) => {
    const box = (
      <View key="box">
        <View style={style}>
          <Paragraph count={4} />
        </View>
      </View>
    );
    expect(await codesOf([box, next])).toEqual(['content-overflow']);
  });

  test.each([
    ['there is space below it', { height: 15, marginBottom: 30 }],
    ['it is clipped', { height: 15, overflow: 'hidden' }],
    ['what follows is to one side', { height: 15, marginLeft: 100 }],
  ] as const)('is silent where %s', async (_, style) => {
    const box = (
      <View key="box" style={style}>
        <Lines count={4} />
      </View>
    );
    expect(await codesOf([box, <Text key="next">next</Text>])).toEqual([]);
  });

  test('ends in an ellipsis where its own height cuts it', async () => {
    const pdf = await readWarned(onSheet(<Paragraph count={4} style={{ height: 20 }} />));
    expect([linesOf(pdf), pdf.codes]).toEqual([['w1', 'w2…'], ['content-overflow']]);
  });
});

test.each([
  ['warns where it meets what follows', { height: 20 }, ['content-overflow']],
  ['is silent where there is space below it', { height: 20, marginBottom: 40 }, []],
])('a barcode that is taller than its box %s', async (_, style, codes) => {
  const box = (
    <View key="box" style={style}>
      <Barcode type="code128" value="A-17" style={{ width: 120, height: 60 }} />
    </View>
  );
  expect(await codesOf([box, <Text key="next">next</Text>])).toEqual(codes);
});

test.each([
  ['warns where it meets the text after it', 'left', 'left', ['content-overflow']],
  ['warns where it meets the text before it', 'right', 'right', ['content-overflow']],
  ['is silent where the space beside it is free', 'left', 'right', []],
] as const)('an amount that overhangs %s', async (_, own, neighbours, codes) => {
  const row = (
    <View style={{ flexDirection: 'row' }}>
      <Text style={{ width: 80, textAlign: neighbours }}>12</Text>
      <Text style={{ width: 32, textAlign: own }}>123,456.00</Text>
      <Text style={{ width: 80, textAlign: neighbours }}>34</Text>
    </View>
  );
  expect(await codesOf(row)).toEqual(codes);
});

describe('off the page', () => {
  const drawingAt = (left: number) => (
    <Svg width={60} height={60} style={{ position: 'absolute', left }}>
      <Rect width={60} height={60} />
    </Svg>
  );

  test('a barcode warns as soon as it is cut', async () => {
    const barcode = <Barcode type="code128" value="A-17" style={{ width: 120 }} />;
    expect(await codesOf(<View style={{ marginLeft: 190, width: 120 }}>{barcode}</View>)).toEqual([
      'content-overflow',
    ]);
  });

  test('a drawing warns, unless the edge only crops it', async () => {
    expect(await codesOf(drawingAt(310))).toEqual(['content-overflow']);
    expect(await codesOf(drawingAt(-30))).toEqual([]);
  });
});

test('text outside a Text is printed, and what a condition leaves behind is not', async () => {
  const pdf = await readWarned(onSheet([<View key="a">Due in {3} days</View>, <View key="b">{0}</View>]));
  expect([linesOf(pdf), pdf.codes]).toEqual([['Due in 3 days'], ['stray-text', 'stray-text']]);
});

test.each([
  ['wraps', numbered(70, 'n').join(' ')],
  ['has more lines', 'n1\nn70'],
])('in a stream, a total that %s is scaled into its place', async (_, final) => {
  const pdf = await read(
    <Document>
      <Sheet>
        <Text render={({ totalPages }) => (totalPages ? final : 'counting')} />
        <Stream source={numbered(30)}>{(word) => <Text>{word}</Text>}</Stream>
        <Footer>end</Footer>
      </Sheet>
    </Document>,
  );
  const last = findWord(pdf, 'n70');
  expect(last.baseline).toBeLessThanOrEqual(30);
  expect(last.x + last.width).toBeLessThanOrEqual(280.1);
  expect(findWord(pdf, 'w1').baseline).toBeCloseTo(37.2, 1);
});

describe('in a stream, content that is empty until the total is known', () => {
  const closing = (count: number) => (
    <View render={({ totalPages }) => totalPages && <Lines count={count} prefix="c" />} />
  );
  const documentWith = (content) => (
    <Document>
      <Sheet>
        <Stream source={numbered(25)}>{(word) => <Text>{word}</Text>}</Stream>
        {content}
        <Footer>end</Footer>
      </Sheet>
    </Document>
  );

  test('takes the empty space below it', async () => {
    const pdf = await readWarned(documentWith(closing(2)));
    expect(pdf.codes).toEqual([]);
    expect(findWord(pdf, 'c2').baseline).toBeCloseTo(findWord(pdf, 'w25').baseline + 20, 1);
  });

  test('is scaled to end above the footer', async () => {
    const pdf = await readWarned(documentWith(closing(20)));
    expect(pdf.codes).toEqual([]);
    expect(findWord(pdf, 'c20').baseline).toBeLessThan(210);
  });

  test.each([
    [
      'text follows it',
      <View>
        {closing(1)}
        <Text>next</Text>
      </View>,
    ],
    [
      'shifted text follows it',
      <View>
        {closing(1)}
        <Text style={{ left: 2 }}>next</Text>
      </View>,
    ],
    [
      'more of its kind follows it',
      <View>
        {closing(1)}
        {closing(1)}
      </View>,
    ],
    [
      'a border closes below it',
      <View style={{ border: 1 }}>
        <Text>a</Text>
        {closing(1)}
      </View>,
    ],
    [
      'its box would clip it',
      <View style={{ overflow: 'hidden' }}>
        <Text>a</Text>
        {closing(1)}
      </View>,
    ],
    ['it is far too tall', closing(80)],
  ])('rejects if %s', async (_, content) => {
    await expect(read(documentWith(content))).rejects.toMatchObject({ code: 'late-content-overflow' });
  });
});

describe('in a stream, a split box that reads a total', () => {
  const rows = numbered(30, 'r');
  const documentWith = (first: (totalPages: number | undefined) => string) => (
    <Document>
      <Sheet>
        <View
          render={({ totalPages }) =>
            [first(totalPages), ...rows].map((text) => <Text key={text}>{text}</Text>)
          }
        />
        <Stream source={['end']}>{(word) => <Text>{word}</Text>}</Stream>
      </Sheet>
    </Document>
  );

  test.each([
    ['grows', 'a', 'a\nb\nc'],
    ['shrinks', 'a\nb\nc', 'a'],
  ])('keeps each of its rows once if it %s', async (_, early, final) => {
    const pdf = await readWarned(documentWith((totalPages) => (totalPages ? final : early)));
    const words = pdf.pages.flatMap((page) => page.words.map(({ text }) => text));
    expect([words, pdf.codes]).toEqual([[...final.split('\n'), ...rows, 'end'], []]);
    for (const { baseline } of pdf.pages[0].words) expect(baseline).toBeLessThan(220);
  });

  test('rejects if its rows would be lost', async () => {
    const document = documentWith((totalPages) => (totalPages ? numbered(80).join('\n') : 'a'));
    await expect(read(document)).rejects.toMatchObject({ code: 'late-content-overflow' });
  });
});
