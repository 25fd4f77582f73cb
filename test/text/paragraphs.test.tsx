import { Image, Text } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { solidPng } from '../image/files.js';
import { findWord, readSheet } from '../support/render.js';
import { linesOf, paint, pictureOf, placeOf, rightOf, round } from '../support/sheet.js';

/** Courier at 10 pt is 6 pt a character, so this box holds twenty. */
const mono = { fontFamily: 'Courier', fontSize: 10, width: 120 };
const set = (text, style = {}) => readSheet(<Text style={[mono, style]}>{text}</Text>);
const edgesOf = (pdf) => pdf.pages[0].lines.map((line) => [round(line.x), rightOf(line)]);
const THREE_LINES = 'one two three four five six seven ten end';

test.each([
  ['Helvetica', 'Hello', 22.78, 11],
  ['Helvetica-Bold', 'Hello', 24.45, 11],
  ['Times-Roman', 'Hello', 22.22, 11.2],
  ['Courier', 'Hello', 30, 11.3],
  ['Helvetica', 'AVA', 18.51, 11],
])('%s sets "%s" %d pt wide at 10 pt, in lines of %d pt', async (fontFamily, word, width, height) => {
  const [first, second] = (await set(`${word}\n${word}`, { fontFamily, lineHeight: 'normal' })).pages[0]
    .lines;
  expect([first.width, first.baseline, second.baseline]).toEqual(
    [width, 29, 29 + height].map((value) => expect.closeTo(value, 1)),
  );
});

describe('alignment', () => {
  test.each([
    [
      {},
      [
        [20, 128],
        [20, 128],
        [20, 38],
      ],
    ],
    [
      { textAlign: 'right' },
      [
        [32, 140],
        [32, 140],
        [122, 140],
      ],
    ],
    [
      { textAlign: 'center' },
      [
        [26, 134],
        [26, 134],
        [71, 89],
      ],
    ],
    [
      { textAlign: 'justify' },
      [
        [20, 140],
        [20, 140],
        [20, 38],
      ],
    ],
    [
      { direction: 'rtl' },
      [
        [32, 140],
        [32, 140],
        [122, 140],
      ],
    ],
    [
      { direction: 'rtl', textAlign: 'end' },
      [
        [20, 128],
        [20, 128],
        [20, 38],
      ],
    ],
    [
      { textIndent: 12 },
      [
        [32, 140],
        [20, 128],
        [20, 38],
      ],
    ],
    [
      { textIndent: '60%', textAlign: 'justify' },
      [
        [26, 140],
        [20, 140],
        [20, 38],
      ],
    ],
    [
      { textIndent: -12, paddingLeft: 12 },
      [
        [20, 128],
        [32, 140],
        [32, 50],
      ],
    ],
  ])('%j', async (style, edges) => {
    expect(edgesOf(await set(THREE_LINES, style))).toEqual(edges);
  });

  test('justification widens all spaces of a line alike, across runs, and spares a line before a line feed', async () => {
    const pdf = await set(
      <>
        aa <Text style={{ color: 'red' }}>bbb cccc</Text> ddddd eeeeeeeee ff{'\n'}gg hh
      </>,
      { textAlign: 'justify' },
    );
    expect(['bbb', 'cccc', 'ddddd', 'ff', 'hh'].map((word) => placeOf(pdf, word).x)).toEqual([
      44, 74, 110, 80, 38,
    ]);
  });
});

describe('spacing', () => {
  test.each([
    [{ letterSpacing: 2 }, 52],
    [{ letterSpacing: '-10%' }, 40],
    [{ wordSpacing: 5 }, 49],
    [{ wordSpacing: '1em', letterSpacing: '1pt' }, 58],
  ])('%j starts the second word at %d', async (style, x) => {
    expect(placeOf(await set('one two', style), 'two').x).toBe(x);
  });

  test('counts when lines are broken', async () => {
    expect(linesOf(await set('one two three four', { wordSpacing: 5 }))).toEqual(['one two three', 'four']);
  });

  test('leading and repeated spaces are kept', async () => {
    const pdf = await set('  one   two');
    expect([placeOf(pdf, 'one').x, placeOf(pdf, 'two').x]).toEqual([32, 68]);
  });

  test.each(['\n', '\r\n', '\r', '\u2028'])('%j ends a line, and two leave a blank one', async (end) => {
    expect(placeOf(await set(`one${end}${end}two`), 'two')).toEqual({ page: 1, x: 20, y: 40 });
  });

  test.each([
    ['below', 20],
    ['even', 29.4],
  ])('leadingDistribution %s puts the text of a 30 pt line at %d', async (leadingDistribution, y) => {
    expect(placeOf(await set('one', { lineHeight: 3, leadingDistribution }), 'one').y).toBeCloseTo(y, 0);
  });
});

describe('maxLines', () => {
  test.each([
    [{ maxLines: 2 }, ['one two three four', 'five six seven ten']],
    [{ maxLines: 1, textOverflow: 'ellipsis', width: 102 }, ['one two three fo…']],
    [{ maxLines: 2, textOverflow: 'ellipsis' }, ['one two three four', 'five six seven ten…']],
    [{ maxLines: 3, textOverflow: 'ellipsis' }, ['one two three four', 'five six seven ten', 'end']],
    [{ height: 15, textOverflow: 'ellipsis' }, ['one two three four…']],
  ])('%j gives %j', async (style, lines) => {
    expect(linesOf(await set(THREE_LINES, style))).toEqual(lines);
  });

  test('sets the height of the box, and counts across pages', async () => {
    const pdf = await readSheet(
      <>
        <Text style={{ maxLines: 23 }}>{'line\n'.repeat(40)}</Text>
        <Text>after</Text>
      </>,
    );
    expect(placeOf(pdf, 'after')).toEqual({ page: 2, x: 20, y: 50 });
  });
});

test.each([
  ['uppercase', 'STRASSE OF OLD'],
  ['lowercase', 'straße of old'],
  ['capitalize', 'Straße Of OLD'],
  ['upperfirst', 'Straße of OLD'],
])('textTransform %s, across runs', async (textTransform, line) => {
  expect(
    linesOf(
      await set(
        <>
          str<Text>aße</Text> of OLD
        </>,
        { textTransform },
      ),
    ),
  ).toEqual([line]);
});

describe('decoration', () => {
  // The baseline is at 56, and the letters span 20 to 92.
  const large = { fontFamily: 'Courier', fontSize: 40, lineHeight: 1.2, textDecorationColor: 'red' };
  const decorate = (style, text = 'x x') => paint(<Text style={[large, style]}>{text}</Text>);

  test.each([
    ['underline', 56, 64],
    ['line-through', 42, 50],
    ['overline', 18, 32],
  ])('%s spans the text, between %d and %d', async (textDecoration, highest, lowest) => {
    const [x, y, width, height] = (await decorate({ textDecoration })).boundsOf('red');
    expect([x, width]).toEqual([20, 72]);
    expect(y).toBeGreaterThanOrEqual(highest);
    expect(y + height).toBeLessThanOrEqual(lowest);
  });

  test('each style looks different', async () => {
    const looks = new Set();
    for (const textDecorationStyle of ['solid', 'dashed', 'dotted', 'double', 'wavy']) {
      const picture = await decorate({ textDecoration: 'underline', textDecorationStyle });
      looks.add(
        Array.from(
          { length: 400 },
          (_, at) => picture.colorAt(20 + (at % 40), 56 + at / 40) === 'red',
        ).join(),
      );
    }
    expect(looks.size).toBe(5);
  });

  test.each(['none', 'underline'])('carries on under a run with %s', async (textDecoration) => {
    const picture = await decorate(
      { textDecoration: 'underline' },
      <Text style={{ textDecoration, textDecorationColor: 'red' }}>x x</Text>,
    );
    expect(picture.boundsOf('red')[2]).toBe(72);
  });

  test('has the colour of the text by default', async () => {
    const picture = await decorate({
      textDecoration: 'underline',
      textDecorationColor: 'unset',
      color: 'blue',
    });
    expect(picture.boundsOf('blue')[2]).toBe(72);
  });
});

describe('nested text', () => {
  test('shares a baseline, and the largest run sets the height of the line', async () => {
    const pdf = await set(
      <>
        one <Text style={{ fontSize: 20 }}>two</Text>
        {'\n'}next
      </>,
      { lineHeight: 1.5 },
    );
    expect(['one', 'two', 'next'].map((word) => round(findWord(pdf, word).baseline))).toEqual([38, 38, 59]);
  });

  test('has a background behind its own words, and no margin', async () => {
    const pdf = await set(
      <>
        one <Text style={{ backgroundColor: 'red', margin: 30 }}>two</Text> three
      </>,
    );
    expect((await pictureOf(pdf)).boundsOf('red')).toEqual([44, 20, 18, 10]);
  });

  test.each([
    ['super', 25],
    ['sub', 31],
  ])('with verticalAlign %s has its baseline at %d', async (verticalAlign, baseline) => {
    expect(
      findWord(
        await set(
          <>
            one <Text style={{ verticalAlign }}>two</Text>
          </>,
        ),
        'two',
      ).baseline,
    ).toBeCloseTo(baseline);
  });

  test('holds a picture, as large as the font unless it is sized', async () => {
    const pdf = await set(
      <>
        one <Image src={solidPng([255, 0, 0])} /> two
      </>,
    );
    expect((await pictureOf(pdf)).boundsOf('red')).toEqual([44, 20, 10, 10]);
    expect(placeOf(pdf, 'two').x).toBe(60);
  });
});

test('text stays text, whatever it means in a PDF', async () => {
  const text = String.raw`) Tj ET \( <</A 1>> % endstream`;
  expect(linesOf(await readSheet(<Text>{text}</Text>))).toEqual([text]);
});
