import { Text, View } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { findWord, read, readSheet } from '../support/render.js';
import { Block, onSheet, paint, placeOf } from '../support/sheet.js';

const boxOf = async (style, pageProps) =>
  (await paint(<View style={[{ backgroundColor: 'red' }, style]} />, pageProps)).boundsOf('red');

test.each([
  [36, 36],
  ['36', 36],
  [' 36PT ', 36],
  ['3.6e1', 36],
  ['.5in', 36],
  ['2.54cm', 72],
  ['25.4mm', 72],
  ['3pc', 36],
  ['0.4px', 0.4],
  ['2em', 24],
  ['2rem', 16],
  ['10vw', 30],
  ['10vh', 24],
  ['10%', 26],
  [-5, -5],
])('the length %j is %d pt', async (marginLeft, points) => {
  const pdf = await readSheet(<Text style={{ fontSize: 12, marginLeft }}>word</Text>);
  expect(findWord(pdf, 'word').x).toBeCloseTo(20 + points, 1);
});

test('px follows the dpi of the page', async () => {
  expect(await boxOf({ width: '100px', height: 10 }, { dpi: 144 })).toEqual([20, 20, 50, 10]);
});

test("percentages refer to the content area, and a Page's vertical padding to its height", async () => {
  expect(await boxOf({ width: '50%', height: '50%' }, { style: { padding: '10%' } })).toEqual([
    30, 24, 120, 96,
  ]);
});

describe('shorthands', () => {
  test.each([
    [{ margin: 5 }, [25, 25, 250, 190]],
    [{ margin: '5 10' }, [30, 25, 240, 190]],
    [{ margin: '5 10 15' }, [30, 25, 240, 180]],
    [{ margin: '5pt 10px 15 0.5in' }, [56, 25, 214, 180]],
    [{ marginHorizontal: '10 30', marginVertical: 5 }, [50, 25, 220, 190]],
    [{ margin: '0 auto', width: 60 }, [120, 20, 60, 200]],
    [{ marginLeft: 30, margin: 5 }, [25, 25, 250, 190]],
    [{ margin: 5, marginLeft: 30 }, [50, 25, 225, 190]],
    [
      [{ margin: 5, marginLeft: 30 }, [[{ margin: 10 }]]],
      [30, 30, 240, 180],
    ],
    [
      [{ margin: 5 }, { margin: undefined }, { marginTop: false }],
      [25, 25, 250, 190],
    ],
    [
      [{ margin: 5 }, { margin: 'unset' }],
      [20, 20, 260, 200],
    ],
    [{ position: 'absolute', inset: '10 30' }, [30, 10, 240, 220]],
  ])('%j', async (style, bounds) => {
    expect(await boxOf([{ flexGrow: 1 }, style])).toEqual(bounds);
  });

  test.each([
    [{ padding: '1 2 3 4' }, [24, 21, 254, 196]],
    [{ paddingVertical: '5 10', paddingHorizontal: 5 }, [25, 25, 250, 185]],
    [{ border: 2 }, [22, 22, 256, 196]],
    [{ border: 'blue dashed 4px' }, [24, 24, 252, 192]],
    [{ border: '2 solid rgb(0, 0, 255)', borderLeft: 'none' }, [20, 22, 258, 196]],
    [{ borderWidth: '1 2', padding: 1 }, [23, 22, 254, 196]],
  ])('%j insets the content', async (style, bounds) => {
    const picture = await paint(<View style={{ flexGrow: 1, ...style }}>{<Block flexGrow={1} />}</View>);
    expect(picture.boundsOf('red')).toEqual(bounds);
  });
});

describe('a media query on a page of 300 × 240', () => {
  test.each([
    ['@media max-width: 300', true],
    ['@media max-width: 299', false],
    ['@media (min-width: 4in)', true],
    ['@media min-height: 241', false],
    ['@media (max-height:240px) and (min-width:100px)', true],
    ['@media max-height: 240 and min-width: 400', false],
    ['@media min-width: 400, max-height: 400', true],
    ['@media orientation: portrait', true],
    ['@media orientation: landscape', false],
    ['@media print', true],
    ['@media only print and (max-width: 400px)', true],
    ['@media screen', false],
    ['@media not screen', true],
  ])('%s: %s', async (query, holds) => {
    const pdf = await readSheet(<Text style={{ marginLeft: 5, [query]: { marginLeft: 50 } }}>word</Text>);
    expect(placeOf(pdf, 'word').x).toBe(holds ? 70 : 25);
  });

  test('is merged at its place, and sees the orientation prop', async () => {
    const style = { '@media orientation: landscape': { marginTop: 9, marginLeft: 50 }, marginLeft: 5 };
    const pdf = await readSheet(<Text style={style}>word</Text>, { orientation: 'landscape' });
    expect(placeOf(pdf, 'word')).toEqual({ page: 1, x: 25, y: 29 });
  });
});

describe('inheritance', () => {
  test('reaches from the Document to nested text, for text properties only', async () => {
    const content = (
      <View style={{ fontSize: '150%', marginLeft: 10 }}>
        <Text>
          one <Text style={{ fontSize: '2em' }}>two</Text>
        </Text>
      </View>
    );
    const pdf = await read(onSheet(content, {}, { style: { textTransform: 'uppercase', marginLeft: 99 } }));
    expect(findWord(pdf, 'ONE')).toMatchObject({ x: 30, fontSize: 12 });
    expect(findWord(pdf, 'TWO').fontSize).toBe(24);
  });

  test.each([
    [1.5, 30],
    ['1.5', 30],
    ['150%', 12],
    ['1.5em', 12],
    ['25pt', 25],
    ['normal', 22],
  ])('gives text of 20 pt, under lineHeight %j at 8 pt, lines of %d pt', async (lineHeight, height) => {
    const pdf = await readSheet(<Text style={{ fontSize: 20 }}>{'one\ntwo'}</Text>, {
      style: { lineHeight },
    });
    expect(findWord(pdf, 'two').baseline - findWord(pdf, 'one').baseline).toBeCloseTo(height);
  });
});
