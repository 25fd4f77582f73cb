import { Defs, G, Line, LinearGradient, RadialGradient, Rect, Stop, Svg, View } from 'platen-pdf';
import { expect, test } from 'vitest';
import { distance, picture, svgPicture } from './picture.js';

const PURPLE = [127, 0, 127];

const definitions = (
  <>
    <Defs>
      <LinearGradient id="across">
        <Stop offset="10%" stopColor="red" />
        <Stop offset={0.9} stopColor="blue" />
      </LinearGradient>
    </Defs>
    <Defs>
      <LinearGradient id="down" xlinkHref="#across" gradientTransform="rotate(90)" />
      <RadialGradient id="round" xlinkHref="#across" />
      <LinearGradient id="fixed" xlinkHref="#across" gradientUnits="userSpaceOnUse" x1={40} x2={60} />
      <LinearGradient id="fade">
        <Stop offset={0} stopColor="black" />
        <Stop offset={1} stopColor="black" stopOpacity={0.2} />
      </LinearGradient>
      <LinearGradient id="edge">
        <Stop offset={0.5} stopColor="red" />
        <Stop offset={0.5} stopColor="blue" />
      </LinearGradient>
    </Defs>
  </>
);

const filled = (id: string) =>
  svgPicture(
    <>
      {definitions}
      <Rect x={20} y={40} width={60} height={20} fill={`url(#${id})`} />
    </>,
  );

test('a linear gradient spans the bounds of its shape', async () => {
  const { at, colors } = await filled('across');
  expect(colors([22, 50], [78, 50])).toBe('RB');
  expect(distance(at(50, 50), PURPLE)).toBeLessThan(6);
});

test('takes stops from another, and has its own transform and units', async () => {
  expect((await filled('down')).colors([50, 41], [50, 59])).toBe('RB');
  expect((await filled('fixed')).colors([41, 50], [59, 50])).toBe('RB');
});

test('a radial gradient is stretched with the bounds', async () => {
  expect((await filled('round')).colors([50, 50], [78, 50], [50, 59.5])).toBe('RBB');
});

test('two stops at one offset make an edge', async () => {
  expect((await filled('edge')).colors([48, 50], [52, 50])).toBe('RB');
});

test('stop opacity applies to fills and strokes, and to nothing after them', async () => {
  const { at, colors } = await svgPicture(
    <>
      {definitions}
      <Rect width={100} height={20} fill="url(#fade)" />
      <Line x1={0} y1={50} x2={100} y2={50} stroke="url(#fade)" strokeWidth={10} />
      <Rect y={80} width={100} height={20} fill="red" />
    </>,
  );
  for (const y of [10, 53]) {
    expect(distance(at(50, y), [102, 102, 102])).toBeLessThan(6);
    expect(distance(at(99, y), [202, 202, 202])).toBeLessThan(6);
  }
  expect(colors([99, 90])).toBe('R');
});

test('follows the transforms of boxes and groups, inside a transparency group too', async () => {
  const { at } = await picture(
    <View style={{ transform: 'rotate(90deg)', padding: 10 }}>
      <Svg width={80} height={80} viewBox="0 0 8 8">
        {definitions}
        <G opacity={0.5} transform="translate(8, 0) scale(-1, 1)">
          <Rect width={8} height={4} fill="url(#across)" />
          <Rect y={4} width={8} height={4} fill="url(#fade)" />
        </G>
      </Svg>
    </View>,
  );
  expect(distance(at(70, 87), [255, 127, 127])).toBeLessThan(6);
  expect(distance(at(70, 13), [127, 127, 255])).toBeLessThan(6);
  expect(distance(at(30, 89), [129, 129, 129])).toBeLessThan(6);
  expect(distance(at(30, 11), [228, 228, 228])).toBeLessThan(6);
});
