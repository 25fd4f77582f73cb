import { Document, Link, Page, renderToBytes, Text, View } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { rasterize, readPdf } from '../support/pdfium.js';
import { distance, picture } from '../svg/picture.js';

const CORNERS: [number, number][] = [
  [8, 4],
  [92, 4],
  [8, 46],
  [92, 46],
];
const HALVES = 'red 50%, blue 50%';
const filled = (style) => picture(<View style={{ height: 50, ...style }} />);

describe('gradient backgrounds', () => {
  test.each([
    [`linear-gradient(${HALVES})`, 'RRBB'],
    [`linear-gradient(to left, ${HALVES})`, 'BRBR'],
    [`linear-gradient(0.25turn, ${HALVES})`, 'RBRB'],
    [`linear-gradient(0, ${HALVES})`, 'BBRR'],
    ['linear-gradient(to bottom right, red 20%, lime 20% 80%, blue 80%)', 'RGGB'],
    ['linear-gradient(to right, red -50% 10, blue 0 200%)', 'RBRB'],
    [`radial-gradient(at top right, ${HALVES})`, 'BRBB'],
    ['radial-gradient(circle 50 at 0 0, red 100%, blue 100%)', 'RBRB'],
    ['repeating-linear-gradient(red 0 10, blue 10 20)', 'RRRR'],
    ['repeating-linear-gradient(red 0 15, blue 15 30)', 'RRBB'],
    [
      'linear-gradient(red 50%, transparent 50%), linear-gradient(to right, lime 50%, transparent 50%) blue',
      'RRGB',
    ],
  ])('%s', async (background, expected) => {
    const { colors, warnings } = await filled({ background });
    expect([colors(...CORNERS, [50, 55]), warnings]).toEqual([`${expected}.`, []]);
  });

  test('stops without a position are spread evenly', async () => {
    const { at } = await filled({ backgroundImage: 'linear-gradient(to right, black, red, lime 60%, blue)' });
    expect(
      distance([...at(15, 5), ...at(30, 5), ...at(80, 5)], [128, 0, 0, 255, 0, 0, 0, 128, 128]),
    ).toBeLessThan(8);
  });

  test('an ellipse reaches the sides that it is asked to', async () => {
    const { colors } = await filled({ backgroundImage: 'radial-gradient(closest-side, red 98%, blue 98%)' });
    expect(colors([4, 25], [50, 2], [12, 6])).toBe('RRB');
  });

  test('a fade to transparent has no grey in it', async () => {
    const { at } = await filled({ backgroundImage: 'linear-gradient(to right, red, transparent)' });
    expect(distance(at(50, 25), [255, 128, 128])).toBeLessThan(5);
  });

  test('colours count by their alpha, and a stop may lie behind the centre', async () => {
    const faint = await filled({ backgroundImage: 'linear-gradient(to right, rgb(255 0 0 / 10%), blue)' });
    expect(distance(faint.at(50, 25), [128, 115, 242])).toBeLessThan(6);
    const radial = await filled({ backgroundImage: 'radial-gradient(red -100%, blue)' });
    expect(distance(radial.at(50, 25), [128, 0, 128])).toBeLessThan(6);
  });

  test('follows round corners, lies under the border, and fills a page or a Text', async () => {
    const backgroundImage = `linear-gradient(${HALVES})`;
    const round = await filled({ backgroundImage, borderRadius: 25, border: '4 solid lime' });
    expect(round.colors([2, 2], [50, 2], [50, 10])).toBe('.GR');
    expect(
      (await picture(<Text style={{ backgroundImage, height: 50 }}>a</Text>)).colors([90, 5], [90, 45]),
    ).toBe('RB');
    const page = await rasterize(
      await renderToBytes(
        <Document>
          <Page size={[50, 50]} style={{ backgroundImage }} />
        </Document>,
      ),
    );
    expect([page.at(5, 5), page.at(5, 45)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  test.each([
    { backgroundImage: 'conic-gradient(red, blue)' },
    { backgroundImage: 'url(paper.png)' },
    { background: 'linear-gradient(to up, red, blue)' },
    { background: 'linear-gradient(red, bleu)' },
    { boxShadow: '4 red' },
    { boxShadow: '0 0 -4 red' },
    { mixBlendMode: 'xor' },
  ])('%o warns, in every render', async (style) => {
    const { warnings } = await filled(style);
    expect((await filled(style)).warnings).toEqual(warnings);
    expect(warnings).toEqual([
      expect.stringMatching(new RegExp(`^invalid-style.*${Object.keys(style)[0]}: .*Give`)),
    ]);
  });
});

describe('box shadows', () => {
  const shadowed = (boxShadow: string, style = {}) =>
    picture(<View style={{ margin: 30, width: 40, height: 40, boxShadow, ...style }} />);

  test('lie outside the box, the first on top', async () => {
    const { colors } = await shadowed('10 10 red, 0 0 0 5 blue');
    expect(colors([50, 50], [72, 72], [27, 27], [78, 78], [82, 78], [22, 27])).toBe('.RBR..');
  });

  test('an inset one lies inside the border', async () => {
    const { colors } = await shadowed('inset 10 0 red', { border: '2 solid blue', backgroundColor: 'lime' });
    expect(colors([28, 50], [31, 50], [38, 50], [45, 50])).toBe('.BRG');
  });

  test('a blur is a Gaussian of half its radius', async () => {
    // The edge of the shadow is at x = 80. One deviation is 4, so these are 84%, 50%, 16% and 2% dark.
    const { at } = await shadowed('10 0 8 black');
    expect(
      distance(
        [76, 80, 84, 88, 95].map((x) => (at(x - 0.5, 50)[0] + at(x, 50)[0]) / 2),
        [40, 128, 215, 249, 255],
      ),
    ).toBeLessThan(8);
    expect(distance(at(80, 30), [191, 191, 191])).toBeLessThan(14);
    const inside = await shadowed('inset 10 0 8 black');
    expect(
      distance(
        [36, 44, 60].map((x) => inside.at(x, 50)[0]),
        [40, 215, 255],
      ),
    ).toBeLessThan(10);
  });

  test('follow round corners, and default to the colour of the text', async () => {
    const { colors } = await shadowed('0 0 0 10', { borderRadius: 20, color: 'red' });
    expect(colors([25, 50], [32, 32], [24, 24])).toBe('RR.');
  });

  test('have no edge where a box is split', async () => {
    const pdf = await renderToBytes(
      <Document>
        <Page size={[100, 100]} style={{ padding: 20 }}>
          <View style={{ boxShadow: '0 0 0 5 red', fontSize: 8, lineHeight: '10pt' }}>
            <Text>{'a\n'.repeat(9)}</Text>
          </View>
        </Page>
      </Document>,
    );
    const [first, second] = [await rasterize(pdf), await rasterize(pdf, { page: 2 })];
    const greens = [
      first.at(50, 17),
      first.at(17, 78),
      first.at(50, 82),
      second.at(50, 17),
      second.at(17, 22),
    ].map((rgb) => rgb[1]);
    expect(greens).toEqual([0, 0, 255, 255, 0]);
  });

  test('boxes of one size share their blur', async () => {
    const cards = [1, 2, 3].map((key) => (
      <View key={key} style={{ height: 20, margin: 5, boxShadow: '0 1 3 black' }} />
    ));
    const pdf = await renderToBytes(
      <Document>
        <Page>{cards}</Page>
      </Document>,
      { compress: false },
    );
    expect(
      Buffer.from(pdf)
        .toString('latin1')
        .match(/\/Luminosity/g),
    ).toHaveLength(1);
  });
});

describe('blend modes', () => {
  const over = (style, children = null) =>
    picture(
      <View style={{ height: 100, padding: 20, backgroundColor: 'rgb(51 102 204)' }}>
        <View style={{ height: 60, backgroundColor: 'rgb(204 153 51)', ...style }}>{children}</View>
      </View>,
    );

  test.each([
    ['multiply', [41, 61, 41]],
    ['screen', [214, 194, 214]],
    ['difference', [153, 51, 153]],
    ['color-dodge', [255, 255, 255]],
    ['hard-light', [173, 133, 82]],
  ])('%s', async (mixBlendMode, expected) => {
    const { at } = await over({ mixBlendMode });
    expect(distance([...at(50, 50), ...at(5, 5)], [...expected, 51, 102, 204])).toBeLessThan(3);
  });

  test('a box blends as a whole, and keeps its gradients, text and links in place', async () => {
    const { at, pdf } = await over(
      { mixBlendMode: 'multiply' },
      <>
        <View style={{ height: 20, background: 'linear-gradient(white 50%, black 50%)' }} />
        <Link src="https://example.com/" style={{ fontSize: 10 }}>
          site
        </Link>
      </>,
    );
    expect([at(50, 25), at(50, 35)]).toEqual([
      [51, 102, 204],
      [0, 0, 0],
    ]);
    const { words, links } = (await readPdf(pdf)).pages[0];
    expect(words).toMatchObject([{ text: 'site', x: expect.closeTo(20, 0) }]);
    expect(links).toMatchObject([{ rect: { x: 20, y: 40 } }]);
  });
});
