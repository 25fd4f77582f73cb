import { describe, expect, test } from 'vitest';
import { expectSamePages } from './compare.js';
import { onPage, PHOTO } from './documents/parts.js';
import { PLATEN, renderWith, type Sample } from './libraries.js';
import { countChangedPixels, STRAY_PIXELS } from './pictures.js';
import { SMALL } from './scenes.js';

async function expectSameDrawing(sample: Sample): Promise<void> {
  await expectSamePages(sample);
  const blank = await renderWith(
    PLATEN,
    onPage(() => null, SMALL),
  );
  const drawn = await renderWith(PLATEN, sample);
  expect(await countChangedPixels(drawn.bytes, blank.bytes)).toBeGreaterThan(STRAY_PIXELS);
}

describe("the Canvas's painter draws as react-pdf's", () => {
  const corner = (painter) => painter.lineWidth(12).moveTo(20, 100).lineTo(60, 30).lineTo(100, 100);
  const square = (painter) => painter.rect(20, 20, 60, 60);

  test.each(
    Object.entries({
      'moveTo, lineTo, lineWidth, stroke': (p) => corner(p).stroke(),
      bezierCurveTo: (p) => p.moveTo(0, 0).bezierCurveTo(150, 0, 20, 90, 170, 110).fill('red'),
      quadraticCurveTo: (p) => p.moveTo(0, 0).quadraticCurveTo(150, 0, 170, 110).fill('red'),
      path: (p) => p.path('M10 10 h80 a30 30 0 0 1 0 60 z').fill('red'),
      roundedRect: (p) => p.roundedRect(10, 10, 120, 80, 25).fill('red'),
      'circle, ellipse': (p) => p.circle(30, 30, 25).ellipse(120, 70, 50, 20).fill('red'),
      polygon: (p) => p.polygon([10, 10], [150, 30], [60, 100]).fill('red'),
      'fill, by the even-odd rule': (p) => square(p).rect(40, 40, 70, 70).fill('red', 'even-odd'),
      fillAndStroke: (p) => square(p).lineWidth(6).fillAndStroke('gold', 'navy'),
      clip: (p) => square(p.circle(30, 30, 30).clip()).fill('red'),
      dash: (p) => corner(p).dash(10, { space: 6 }).stroke(),
      'lineCap, lineJoin': (p) => corner(p).lineCap('round').lineJoin('bevel').stroke(),
      miterLimit: (p) => corner(p).miterLimit(1).stroke(),
      'fillColor, fillOpacity': (p) => square(p.fillColor('red').fillOpacity(0.5)).fill(),
      'strokeColor, strokeOpacity': (p) => corner(p.strokeColor('red').strokeOpacity(0.5)).stroke(),
      opacity: (p) => square(p.opacity(0.4)).fill(),
      'translate, scale': (p) => square(p.translate(30, 10).scale(1.5, 0.5)).fill(),
      rotate: (p) => square(p.rotate(30, { origin: [50, 50] })).fill(),
      'save, restore': (p) => square(p.save().translate(90, 0).fillColor('red').restore()).fill(),
      'font, fontSize, text': (p) => p.font('Times-Bold').fontSize(24).text('Signed', 10, 30),
    }),
  )('%s', (_, paint) =>
    expectSameDrawing(
      onPage(({ Canvas }) => <Canvas style={{ width: 180, height: 120 }} paint={paint} />, SMALL),
    ),
  );
});

describe('an Svg is drawn as in react-pdf', () => {
  const gradient = (name, props) => (api) => {
    const { Defs, Stop, Rect, [name]: Gradient } = api;
    return (
      <>
        <Defs>
          <Gradient id="paint" {...props}>
            <Stop offset={0} stopColor="red" />
            <Stop offset="100%" stopColor="blue" stopOpacity={0.5} />
          </Gradient>
        </Defs>
        <Rect x={10} y={10} width={100} height={100} fill="url(#paint)" />
      </>
    );
  };

  const marked =
    (props) =>
    ({ Defs, Marker, Path, Polyline }) => (
      <>
        <Defs>
          <Marker id="arrow" viewBox="0 0 10 10" refX={5} refY={5} {...props}>
            <Path d="M0 0 L10 5 L0 10 z" fill="red" />
          </Marker>
        </Defs>
        <Polyline
          points="30,90 90,30 150,90"
          stroke="black"
          strokeWidth={4}
          markerStart="url(#arrow)"
          markerMid="url(#arrow)"
          markerEnd="url(#arrow)"
        />
      </>
    );

  const wide = ({ Rect }) => <Rect x={-10} width={60} height={10} fill="red" />;

  test.each([
    ['a slanted gradient', gradient('LinearGradient', { x1: 0.2, y1: 0, x2: 0.8, y2: 1 })],
    [
      'a gradient in user space',
      gradient('LinearGradient', { gradientUnits: 'userSpaceOnUse', x1: 40, x2: 80 }),
    ],
    [
      'a transformed gradient',
      gradient('LinearGradient', {
        gradientUnits: 'userSpaceOnUse',
        x2: 60,
        gradientTransform: 'translate(30, 0)',
      }),
    ],
    ['a radial gradient', gradient('RadialGradient', {})],
    ['a radial gradient off centre', gradient('RadialGradient', { cx: 0.4, cy: 0.6, r: 0.4 })],
    ['upright markers', marked({})],
    ['markers that turn', marked({ orient: 'auto', markerWidth: 6, markerHeight: 6 })],
    [
      'markers that point outwards',
      marked({ orient: 'auto-start-reverse', markerWidth: 6, markerHeight: 6 }),
    ],
    [
      'markers in user space',
      marked({ orient: 45, markerUnits: 'userSpaceOnUse', markerWidth: 25, markerHeight: 25 }),
    ],
    [
      'percentages',
      ({ Rect }) => <Rect x="10%" y="20%" width="50%" height="50%" fill="red" />,
      { viewBox: '0 0 90 60' },
    ],
    ['a centred viewBox', wide, { viewBox: '0 0 40 10' }],
    ['a viewBox at the end', wide, { viewBox: '0 0 40 10', preserveAspectRatio: 'xMaxYMax meet' }],
    ['a sliced viewBox', wide, { viewBox: '0 0 40 20', preserveAspectRatio: 'xMinYMin slice' }],
    ['an image', ({ Image }) => <Image src={PHOTO} x={20} y={10} style={{ width: 80, height: 80 }} />],
    [
      'a group that passes paint down',
      ({ G, Circle }) => (
        <G fill="gold" stroke="navy" strokeWidth={6} transform="translate(40, 10) rotate(15)">
          <Circle cx={40} cy={40} r={30} />
        </G>
      ),
    ],
    [
      'spans of text',
      ({ Text, Tspan }) => (
        <Text x={10} y={30} fill="navy">
          <Tspan>Net</Tspan>
          <Tspan x={40} y={80} fill="red">
            Gross
          </Tspan>
        </Text>
      ),
    ],
  ])('%s', (_, content, props = {}) =>
    expectSameDrawing(
      onPage(
        (api) => (
          <api.Svg width={180} height={120} {...props}>
            {content(api)}
          </api.Svg>
        ),
        SMALL,
      ),
    ),
  );
});
