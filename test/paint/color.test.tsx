import {
  Canvas,
  Defs,
  Document,
  LinearGradient,
  Page,
  Rect,
  renderToBytes,
  Stop,
  Svg,
  Text,
  View,
} from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { parseColor } from '../../src/style/color.js';
import { distance, picture } from '../svg/picture.js';

const box = { width: 20, height: 20 };

/** One colour as a background, a border, text, an SVG fill, an SVG stroke and on a canvas, each over a square of 20. */
function Everywhere({ color }: { color: string }) {
  return (
    <View style={{ flexDirection: 'row', flexWrap: 'wrap' }}>
      <View style={{ ...box, backgroundColor: color }} />
      <View style={{ ...box, borderLeft: `20 solid ${color}` }} />
      <Text style={{ ...box, color, fontFamily: 'ZapfDingbats', fontSize: 20, lineHeight: 1 }}>■</Text>
      <Svg width={40} height={20}>
        <Rect width={20} height={20} fill={color} />
        <Rect x={26} y={6} width={8} height={8} stroke={color} strokeWidth={10} />
      </Svg>
      <Canvas style={box} paint={(painter) => painter.rect(0, 0, 20, 20).fill(color)} />
    </View>
  );
}

async function source(content) {
  const pdf = await renderToBytes(
    <Document>
      <Page size={[100, 100]}>{content}</Page>
    </Document>,
    { compress: false, strict: true },
  );
  return Buffer.from(pdf).toString('latin1');
}

test.each([
  ['hsl(340 60% 45% / 0.3)', [234, 192, 206]],
  ['#a2f6', [221, 167, 255]],
  ['rgb(10 20 30 / 50%)', [132, 137, 142]],
  ['oklch(0.55 0.15 30)', [184, 71, 56]],
  ['transparent', [255, 255, 255]],
  ['RebeccaPurple', [102, 51, 153]],
  ['gray(25%)', [64, 64, 64]],
  ['spot("Sea (deep), 2", #004080, 50%)', [128, 160, 192]],
])('%s is the same for backgrounds, borders, text, SVG and Canvas', async (color, expected) => {
  const { at, warnings } = await picture(<Everywhere color={color} />);
  const painted = [at(10, 10), at(30, 10), at(47, 10), at(70, 10), at(84, 10), at(10, 30)];
  expect(Math.max(...painted.map((rgb) => distance(rgb, expected)))).toBeLessThan(3);
  expect(warnings).toEqual([]);
});

test.each([
  ['rgba(10%, 20%, 30%, 1)', [26, 51, 77]],
  ['hsl(0.5turn 100% 25%)', [0, 128, 128]],
  ['rgb(none 128 0)', [0, 128, 0]],
  ['hwb(120 20% 30%)', [51, 179, 51]],
  ['lab(46.2775% -47.5621 48.5837)', [0, 128, 0]],
  ['lch(46.2775% 67.9892 134.3912)', [0, 128, 0]],
  ['oklab(51.975% -0.1403 0.10768)', [0, 128, 0]],
  ['color(srgb 0 50% 0)', [0, 128, 0]],
  ['color(srgb-linear 0 0.21586 0)', [0, 128, 0]],
  ['color(display-p3 0.21604 0.49418 0.13151)', [0, 128, 0]],
  ['color(a98-rgb 0.281363 0.498012 0.116746)', [0, 128, 0]],
  ['color(prophoto-rgb 0.230479 0.395789 0.129968)', [0, 128, 0]],
  ['color(rec2020 0.235202 0.431704 0.085432)', [0, 128, 0]],
  ['color(xyz 0.07719 0.15438 0.02573)', [0, 128, 0]],
  ['color(xyz-d50 0.08312 0.154746 0.020961)', [0, 128, 0]],
  ['color(display-p3 1 0 0)', [255, 0, 0]],
  ['CanvasText', [0, 0, 0]],
])('reads %s', (text, expected) => {
  expect(
    distance(
      parseColor(text)!.components.map((part) => part * 255),
      expected,
    ),
  ).toBeLessThan(1.5);
});

test.each([
  ['cmyk(0, 100, 50, 1)', [0, 1, 0.5, 0.01], 1],
  ['cmyk(0 0 0 1)', [0, 0, 0, 1], 1],
  ['CMYK(1% 0% 0% 0% / 40%)', [0.01, 0, 0, 0], 0.4],
  ['device-cmyk(0 0.81 2 none)', [0, 0.81, 1, 0], 1],
  ['grey(0.5 / 0.2)', [0.5], 0.2],
])('reads %s', (text, components, alpha) => {
  expect(parseColor(text)).toEqual({ components, alpha });
});

test.each([
  'cmyk(0 0 0)',
  'cmyk(a b c d)',
  'gray()',
  'spot(Gold)',
  'spot(, red)',
  'spot(A, spot(B, red))',
  'rgb(1 2',
  'color(',
  'rgb(1 2 3 /)',
  'constructor',
])('%s is no colour', (text) => expect(parseColor(text)).toBeUndefined());

describe('print colours are kept as such', () => {
  test.each([
    ['gray(25%)', /^0\.25 g$/m, /^0\.25 G$/m],
    ['cmyk(10% 20% 30% 40%)', /^0\.1 0\.2 0\.3 0\.4 k$/m, /^0\.1 0\.2 0\.3 0\.4 K$/m],
    ['spot(Warm Red, cmyk(0 75 90 0), 60%)', /^\/C\d+ cs\n0\.6 scn$/m, /^\/C\d+ CS\n0\.6 SCN$/m],
  ])('%s', async (color, fill, stroke) => {
    const text = await source(<Everywhere color={color} />);
    expect(text).toMatch(fill);
    expect(text).toMatch(stroke);
    expect(text).not.toMatch(/ (rg|RG)$/m);
  });

  test('the tints of an ink share one Separation', async () => {
    const text = await source(
      ['100%', '30%'].map((tint) => (
        <Everywhere key={tint} color={`spot(PANTONE 185 C, cmyk(0 91 76 0), ${tint})`} />
      )),
    );
    expect(text.match(/\/Separation \/PANTONE#20185#20C \/DeviceCMYK/g)).toHaveLength(1);
    expect(text).toContain('/C1 [0 0.91 0.76 0]');
  });

  const GOLD = 'spot(Gold, cmyk(0 20 80 10))';
  const SEA = 'spot(Sea, cmyk(90 30 0 20))';
  const ramps = (from: string, to: string) => [
    <View
      key="box"
      style={{ height: 20, background: `linear-gradient(to right, ${from} 10%, ${to} 90%)` }}
    />,
    <Svg key="svg" width={100} height={20}>
      <Defs>
        <LinearGradient id="g">
          <Stop offset={0.1} stopColor={from} />
          <Stop offset={0.9} stopColor={to} />
        </LinearGradient>
      </Defs>
      <Rect width={100} height={20} fill="url(#g)" />
    </Svg>,
    <Canvas
      key="canvas"
      style={{ height: 20 }}
      paint={(painter) =>
        painter.rect(0, 0, 100, 20).fill(painter.linearGradient(10, 0, 90, 0).stop(0, from).stop(1, to))
      }
    />,
  ];

  test.each([
    ['gray(10%)', 'gray(80%)', '/ColorSpace /DeviceGray'],
    ['cmyk(100 0 0 0)', 'cmyk(0 0 0 0)', '/ColorSpace /DeviceCMYK'],
    ['cmyk(100 0 0 0)', 'white', '/ColorSpace /DeviceCMYK'],
    [GOLD, 'white', '/Separation /Gold'],
    [GOLD, SEA, '/DeviceN [/Gold /Sea]'],
    [GOLD, 'cmyk(0 100 0 0)', '/DeviceN [/Gold /Cyan /Magenta /Yellow /Black]'],
  ])('in a gradient from %s to %s', async (from, to, space) => {
    for (const ramp of ramps(from, to)) {
      const text = await source(ramp);
      expect(text).toContain(space);
      expect(text).not.toContain('DeviceRGB');
    }
    const ends = (
      <View style={{ height: 20, borderLeft: `50 solid ${from}`, borderRight: `50 solid ${to}` }} />
    );
    const { at } = await picture(
      <>
        {ends}
        {ramps(from, to)}
      </>,
    );
    for (const y of [30, 50, 70]) {
      expect(distance([...at(3, y), ...at(97, y)], [...at(3, 10), ...at(97, 10)])).toBeLessThan(6);
    }
  });
});
