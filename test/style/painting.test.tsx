import { Image, ImageBackground, Text, View } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { solidPng } from '../image/files.js';
import { readSheet } from '../support/render.js';
import { Block, Lines, paint, pictureOf, placeOf } from '../support/sheet.js';

const red = solidPng([255, 0, 0]);
/** A box from (20, 20) to (120, 80). */
const paintBox = (style, children = null) =>
  paint(
    <Block width={100} height={60} {...style}>
      {children}
    </Block>,
  );
const near = (rgb) => rgb.map((channel) => expect.closeTo(channel, -0.7));
const cornersOf = (picture) =>
  [
    [21, 21],
    [119, 21],
    [119, 79],
    [21, 79],
  ].map((point) => picture.colorAt(...point));

test.each([
  ['teal', [0, 128, 128]],
  ['#369', [51, 102, 153]],
  ['#33669980', [153, 178, 204]],
  ['rgb(10, 20, 30)', [10, 20, 30]],
  ['rgba(0, 0, 0, 0.2)', [204, 204, 204]],
  ['hsl(120, 100%, 25%)', [0, 128, 0]],
  ['hwb(240 20% 0%)', [51, 51, 255]],
  ['transparent', [255, 255, 255]],
  ['currentColor', [0, 0, 255]],
])('the colour %s is %j', async (backgroundColor, rgb) => {
  expect((await paintBox({ backgroundColor, color: 'blue' })).rgbAt(50, 50)).toEqual(near(rgb));
});

describe('borders', () => {
  test('lie inside the box, each side with its own width and colour', async () => {
    const picture = await paintBox({
      borderTop: '2 solid blue',
      borderRightWidth: 4,
      borderBottom: '6 solid lime',
    });
    expect(picture.boundsOf('red')).toEqual([20, 22, 96, 52]);
    expect(
      [
        [70, 21],
        [118, 50],
        [70, 77],
      ].map((point) => picture.colorAt(...point)),
    ).toEqual(['blue', 'black', 'lime']);
  });

  test('that are translucent are no darker at the corners', async () => {
    const picture = await paintBox({ backgroundColor: undefined, border: '10 solid rgba(0, 0, 0, 0.5)' });
    expect([picture.rgbAt(25, 25), picture.rgbAt(70, 25)]).toEqual([
      near([128, 128, 128]),
      near([128, 128, 128]),
    ]);
  });

  test.each([
    ['solid', 1, 1],
    ['dashed', 7, 9],
    ['dotted', 10, 13],
  ])('that are %s come in %d to %d pieces along 100 pt', async (style, fewest, most) => {
    const picture = await paintBox({ borderTop: `4 ${style} blue` });
    const row = Array.from({ length: 100 }, (_, x) =>
      picture.colorAt(20.2 + x, 22) === 'blue' ? '#' : ' ',
    ).join('');
    expect(row.match(/#+/g).length).toBeGreaterThanOrEqual(fewest);
    expect(row.match(/#+/g).length).toBeLessThanOrEqual(most);
  });

  test('inset text and pictures', async () => {
    const pdf = await readSheet(
      <>
        <Text style={{ border: 5 }}>word</Text>
        <Image src={red} style={{ border: 5, width: 30, height: 30 }} />
      </>,
    );
    expect(placeOf(pdf, 'word')).toEqual({ page: 1, x: 25, y: 25 });
    expect((await pictureOf(pdf)).boundsOf('red')).toEqual([25, 45, 20, 20]);
  });
});

describe('radii', () => {
  test.each([
    [{ borderRadius: 0 }, ['red', 'red', 'red', 'red']],
    [{ borderRadius: 10 }, ['white', 'white', 'white', 'white']],
    [{ borderTopRightRadius: 10 }, ['red', 'white', 'red', 'red']],
    [{ borderRadius: '10 0' }, ['white', 'red', 'white', 'red']],
    [
      { borderRadius: 10, borderBottomLeftRadius: 0, border: '3 solid blue' },
      ['white', 'white', 'white', 'blue'],
    ],
  ])('%j leave the corners %j', async (style, corners) => {
    expect(cornersOf(await paintBox(style))).toEqual(corners);
  });

  test.each(['50%', 30, 9999])('of %s make a pill', async (borderRadius) => {
    const picture = await paintBox({ borderRadius });
    expect(
      [
        [28, 28],
        [30, 30],
        [50, 20.5],
      ].map((point) => picture.colorAt(...point)),
    ).toEqual(['white', 'red', 'red']);
  });

  test('clip a picture', async () => {
    const picture = await paint(<Image src={red} style={{ width: 100, height: 60, borderRadius: 10 }} />);
    expect([...cornersOf(picture), picture.colorAt(70, 21)]).toEqual([
      'white',
      'white',
      'white',
      'white',
      'red',
    ]);
  });
});

describe('opacity', () => {
  test("is inherited, replaced by a child's own, and gone after the box", async () => {
    const picture = await paint(
      <>
        <View style={{ opacity: 0.5 }}>
          <Block height={10} />
          <Block height={10} opacity={0.2} />
          <Block height={10} backgroundColor="rgba(255, 0, 0, 0.5)" />
          <Image src={red} style={{ width: 10 }} />
        </View>
        <Block height={10} />
      </>,
    );
    expect([25, 35, 45, 55, 65].map((y) => picture.rgbAt(25, y)[1])).toEqual(near([128, 204, 191, 128, 0]));
  });

  test('of 0 hides all', async () => {
    expect((await paintBox({ opacity: 0, border: 5 })).boundsOf('black')).toBeUndefined();
  });
});

describe('overflow', () => {
  const large = (
    <Block position="absolute" top={-10} left={-10} width={200} height={100} backgroundColor="blue" />
  );

  test.each([
    [{}, [10, 10, 200, 100]],
    [{ overflow: 'hidden' }, [20, 20, 100, 60]],
    [{ overflow: 'hidden', border: 5 }, [25, 25, 90, 50]],
  ])('%j shows %j of a large child', async (style, bounds) => {
    expect((await paintBox(style, large)).boundsOf('blue')).toEqual(bounds);
  });

  test('hidden follows the radii', async () => {
    expect(cornersOf(await paintBox({ overflow: 'hidden', borderRadius: 10 }, large))).toEqual(
      Array(4).fill('white'),
    );
  });

  test('hidden keeps long content from adding pages', async () => {
    const pdf = await readSheet(
      <>
        <View style={{ height: 30, overflow: 'hidden' }}>{<Lines count={50} />}</View>
        <Text>after</Text>
      </>,
    );
    expect([pdf.pages.length, placeOf(pdf, 'after').y]).toEqual([1, 50]);
  });
});

describe('a transform', () => {
  test.each([
    [{ transform: 'translate(10, 1in)' }, [30, 92, 100, 60]],
    [{ transform: 'translateX(50%) translateY(10px)' }, [70, 30, 100, 60]],
    [{ transform: 'scale(0.5)' }, [45, 35, 50, 30]],
    [{ transform: 'scaleX(2)', transformOrigin: 'left' }, [20, 20, 200, 60]],
    [{ transform: 'scale(0.5)', transformOrigin: 'bottom right' }, [70, 50, 50, 30]],
    [{ transform: 'scale(0.5)', transformOriginX: 20, transformOriginY: '0%' }, [30, 20, 50, 30]],
    [{ transform: 'rotate(90deg)' }, [40, 0, 60, 100]],
    [{ transform: 'rotate(0.25turn)', transformOrigin: '0 100%' }, [20, 80, 60, 100]],
    [{ transform: 'scale(2) translate(30, 20)', transformOrigin: '0 0' }, [80, 60, 200, 120]],
    [{ transform: 'matrix(1, 0, 0, 0.5, 5, 0)' }, [25, 35, 100, 30]],
    [{ transform: [{ operation: 'translate', value: [5, 6] }] }, [25, 26, 100, 60]],
    [{ transform: 'none' }, [20, 20, 100, 60]],
    [{ transform: 'scale(0)' }, undefined],
  ])('%j moves the box to %j', async (style, bounds) => {
    expect((await paintBox(style)).boundsOf('red')).toEqual(bounds);
  });

  test('skews', async () => {
    const picture = await paintBox({ transform: 'skewX(45deg)', transformOrigin: '0 0' });
    expect(
      [
        [25, 21],
        [25, 79],
        [175, 79],
      ].map((point) => picture.colorAt(...point)),
    ).toEqual(['red', 'white', 'red']);
  });

  test('takes the children along, and leaves the layout alone', async () => {
    const pdf = await readSheet(
      <>
        <View style={{ transform: 'translate(50, 50)' }}>{<Text>moved</Text>}</View>
        <Text>after</Text>
      </>,
    );
    expect([placeOf(pdf, 'moved'), placeOf(pdf, 'after')]).toEqual([
      { page: 1, x: 70, y: 70 },
      { page: 1, x: 20, y: 30 },
    ]);
  });
});

test('an ImageBackground is sized like a View, and fills its content box behind its children', async () => {
  const picture = await paint(
    <ImageBackground src={red} style={{ padding: 10, width: 100 }}>
      <Block width={30} height={20} backgroundColor="blue" />
    </ImageBackground>,
  );
  expect([picture.boundsOf('red'), picture.boundsOf('blue')]).toEqual([
    [60, 30, 50, 20],
    [30, 30, 30, 20],
  ]);
});

test('debug tints margin, padding and content, prints the size and moves nothing', async () => {
  const pdf = await readSheet(
    <>
      <View debug style={{ margin: 10, padding: 10, width: 100, height: 60 }} />
      <Text>after</Text>
    </>,
  );
  const picture = await pictureOf(pdf);
  const tints = [15, 25, 35, 45].map((x) => picture.rgbAt(x, 60).join());
  expect(new Set(tints).size).toBe(4);
  expect([pdf.pages[0].lines[0].text, placeOf(pdf, 'after').y]).toEqual(['100 x 60', 100]);
});
