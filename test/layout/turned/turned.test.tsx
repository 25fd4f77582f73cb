import { fileURLToPath } from 'node:url';
import { Font, Footer, Link, Ruby, Table, TableCell, TableRow, Text, View } from 'platen-pdf';
import { Html } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { findWord, numbered, read, readSheet } from '../../support/render.js';
import { onSheet, paint, round } from '../../support/sheet.js';

const font = (path: string) => fileURLToPath(new URL(`../../../node_modules/${path}`, import.meta.url));
// This font has TrueType outlines, and no vertical forms.
Font.register({
  family: 'Hanzi',
  src: font('@expo-google-fonts/zcool-xiaowei/400Regular/ZCOOLXiaoWei_400Regular.ttf'),
});

const textOf = (pdf) =>
  pdf.pages
    .map((page) => page.text)
    .join('')
    .replace(/\s/g, '');
const RED = { backgroundColor: 'red', alignSelf: 'flex-start' } as const;

describe('writingMode', () => {
  test.each([
    ['vertical-rl', 30, 'down'],
    ['sideways-rl', 30, 'down'],
    ['vertical-lr', 20, 'down'],
    ['sideways-lr', 20, 'up'],
  ] as const)('%s takes its space, and its links lie on their text', async (writingMode, x, direction) => {
    const content = (
      <Text style={{ ...RED, writingMode, height: 100 }}>
        <Link src="https://example.com">one</Link>
        {'\ntwo'}
      </Text>
    );
    expect((await paint(content)).boundsOf('red')).toEqual([20, 20, 20, 100]);
    const { rect } = (await readSheet(content)).pages[0].links[0];
    expect([round(rect.x), round(rect.width)]).toEqual([x, 10]);
    expect(round(direction === 'down' ? rect.y : rect.y + rect.height)).toBe(direction === 'down' ? 20 : 120);
  });

  test('a head row is as high as its longest text, and its columns as wide as a line', async () => {
    const pdf = await readSheet(
      <Table columns={[{ width: 'auto' }, { width: '1fr' }]} cellStyle={{ padding: 0 }}>
        <TableRow style={{ writingMode: 'sideways-lr' }}>
          <TableCell>0000000000</TableCell>
          <TableCell>0</TableCell>
        </TableRow>
        <TableRow>
          <TableCell>a</TableCell>
          <TableCell> b</TableCell>
        </TableRow>
      </Table>,
    );
    expect(findWord(pdf, 'a').baseline).toBeCloseTo(20 + 44.48 + 7.2, 1);
    expect(findWord(pdf, 'b').x).toBeCloseTo(30 + 2.22, 1);
  });

  test.each([{}, { height: 60 }, { width: 30, height: 60 }, { height: 900 }])(
    'text that outgrows %o goes on, in order',
    async (size) => {
      const words = numbered(400);
      const pdf = await readSheet(
        <>
          <Text style={{ writingMode: 'vertical-rl', ...size }}>{words.join(' ')}</Text>
          <Text>end</Text>
        </>,
      );
      expect(pdf.pages.length).toBeGreaterThan(1);
      expect(textOf(pdf)).toBe(`${words.join('')}end`);
    },
  );

  test('sizes and sides inside a turned box are those of the paper, in HTML too', async () => {
    const jsx = (
      <View style={{ writingMode: 'vertical-rl', width: 100 }}>
        <View style={{ ...RED, width: 30, height: 60, margin: '6 15 0 0' }} />
      </View>
    );
    const html = `<div style="writing-mode: vertical-rl; width: 100pt; font-size: 8pt">
      <div style="background: red; width: 30pt; inline-size: 60pt; margin: 6pt 15pt 0 0"></div></div>`;
    expect((await paint(jsx)).boundsOf('red')).toEqual([75, 26, 30, 60]);
    expect((await paint(<Html>{html}</Html>, { style: { fontSize: 12 } })).boundsOf('red')).toEqual([
      75, 26, 30, 60,
    ]);
  });

  test('a page with many paragraphs is built in slices, and loses none', async () => {
    const words = numbered(1500);
    const paragraphs = words.map((word) => <Text key={word}>{word}</Text>);
    expect(textOf(await readSheet(paragraphs, { style: { writingMode: 'vertical-rl' } }))).toBe(
      words.join(''),
    );
  });

  test('a page turns its flow, and not its footer', async () => {
    const pdf = await readSheet(
      <>
        <Text>first</Text>
        <Text>second</Text>
        <Footer>foot</Footer>
      </>,
      { style: { writingMode: 'vertical-rl' } },
    );
    expect(findWord(pdf, 'first').x - findWord(pdf, 'second').x).toBeCloseTo(10, 0);
    expect(findWord(pdf, 'foot').x).toBeCloseTo(20, 0);
  });
});

describe('vertical Chinese', () => {
  const inkOf = async (text: string, writingMode) =>
    (
      await paint(
        <Text
          style={{ writingMode, fontFamily: 'Hanzi', fontSize: 40, lineHeight: 1, width: 40, color: 'red' }}
        >
          {text}
        </Text>,
      )
    ).boundsOf('red') as number[];

  test('ideographs stand upright, unless the mode is sideways', async () => {
    const [, , width, height] = await inkOf('一', 'vertical-rl');
    expect(width).toBeGreaterThan(3 * height);
    expect((await inkOf('一', 'sideways-rl')).slice(2).map(Math.round)).toEqual([
      expect.closeTo(height, -0.5),
      expect.closeTo(width, -0.5),
    ]);
  });

  test('without vertical forms, a stop moves to the upper right and a bracket turns', async () => {
    const [x, y] = await inkOf('。', 'vertical-rl');
    expect(x).toBeGreaterThan(40);
    expect(y).toBeLessThan(30);
    const [, , width, height] = await inkOf('（', 'vertical-rl');
    expect(width).toBeGreaterThan(2 * height);
  });

  test('a font’s vertical forms are used', async () => {
    // This variable font is embedded as CFF. Its vertical comma keeps its slant, in the upper right.
    const src = font('@fontsource-variable/noto-sans-sc/files/noto-sans-sc-119-wght-normal.woff2');
    Font.register({ family: 'Forms', src });
    const style = {
      writingMode: 'vertical-rl',
      fontFamily: 'Forms',
      fontSize: 40,
      lineHeight: 1,
      width: 40,
      color: 'red',
    } as const;
    const [x, y] = (await paint(<Text style={style}>、</Text>)).boundsOf('red') as number[];
    expect(x).toBeGreaterThan(40);
    expect(y).toBeLessThan(30);
  });

  test.each([false, true])('short lines copy in order (tagged: %s)', async (tagged) => {
    const text = (
      <Text style={{ writingMode: 'vertical-rl', fontFamily: 'Hanzi' }}>{'春眠\n不觉\n花落知\n多少'}</Text>
    );
    expect(textOf(await read(onSheet(text, {}, { tagged })))).toBe('春眠不觉花落知多少');
  });

  test('it copies in order', async () => {
    const poem = '春眠不觉晓，处处闻啼鸟。PDF夜来风雨声，花落知多少。';
    const pdf = await readSheet(
      <Text style={{ writingMode: 'vertical-rl', fontFamily: 'Hanzi', height: 50 }}>{poem}</Text>,
    );
    expect(textOf(pdf)).toBe(poem);
  });
});

describe('Ruby', () => {
  const lines = (
    <Text style={{ lineHeight: 2, fontSize: 10 }}>
      {'first\nsecond '}
      <Ruby text="over">base</Ruby> rest
    </Text>
  );

  test('it is centred over its base, in the leading, and is copied after it', async () => {
    const pdf = await readSheet(lines);
    expect(textOf(pdf)).toBe('firstsecondbaseoverrest');
    expect(findWord(pdf, 'second').baseline - findWord(pdf, 'first').baseline).toBeCloseTo(20);
    const alone = await readSheet(<Ruby text="over">ba se</Ruby>);
    const [left, over] = [findWord(alone, 'ba'), findWord(alone, 'over')];
    expect(over.fontSize).toBe(4);
    expect(over.x + over.width / 2).toBeCloseTo(left.x + 19.57 / 2, 0);
    expect(over.baseline).toBeLessThan(left.baseline - 7);
  });

  test.each(['vertical-rl', 'vertical-lr'] as const)(
    'in %s it is to the right of its base',
    async (writingMode) => {
      const picture = await paint(
        <Text style={{ writingMode, fontSize: 40, lineHeight: 1.2, color: 'red' }}>
          <Ruby text={<Text style={{ color: 'blue' }}>II</Text>}>H</Ruby>
        </Text>,
      );
      const [[x, , width], [annotationX]] = [picture.boundsOf('red'), picture.boundsOf('blue')] as number[][];
      expect(annotationX).toBeGreaterThan(x + width);
    },
  );

  test('it is tagged', async () => {
    const { bytes } = await read(onSheet(lines, {}, { tagged: true }), { compress: false });
    const types = Buffer.from(bytes)
      .toString('latin1')
      .match(/\/S ?\/(?:Ruby|RB|RT)\b/g);
    expect(types?.map((type) => type.slice(2).trim()).sort()).toEqual(['/RB', '/RT', '/Ruby']);
  });
});
