import { Arc, Canvas, Path } from 'platen-pdf';
import { expect, test } from 'vitest';
import { picture, svgPicture } from './picture.js';

/** In the lower right quarter: near the centre, between chord and arc, on the arc and on a radius. Then the upper left. */
const POINTS: [number, number][] = [
  [58, 58],
  [74, 74],
  [78.3, 78.3],
  [65, 50],
  [35, 35],
];
const KINDS = [
  ['arc', '.RB..'],
  ['chord', '.RB..'],
  ['pie', 'RRBB.'],
] as const;

test.each(KINDS)('a quarter %s, as an element and on a canvas', async (kind, expected) => {
  const element = await svgPicture(
    <Arc
      kind={kind}
      cx={50}
      cy={50}
      r={40}
      startAngle={0}
      endAngle={90}
      fill="red"
      stroke="blue"
      strokeWidth={3}
    />,
  );
  const paint = (painter) =>
    painter
      .lineWidth(3)
      [kind](50, 50, 40, 0, Math.PI / 2)
      .fillAndStroke('red', 'blue');
  const canvas = await picture(<Canvas style={{ width: 100, height: 100 }} paint={paint} />);
  for (const { colors } of [element, canvas]) {
    expect(colors(...POINTS)).toBe(expected);
    // Only a chord is stroked from end to end.
    expect(colors([70, 70]) === 'B').toBe(kind === 'chord');
  }
});

test('angles may run backwards, and all the way round', async () => {
  const pie = (startAngle: number, endAngle: number) =>
    svgPicture(<Arc kind="pie" cx={50} cy={50} r={40} fill="red" {...{ startAngle, endAngle }} />);
  const quarters: [number, number][] = [
    [60, 60],
    [40, 60],
    [40, 40],
    [60, 40],
  ];
  expect((await pie(0, -90)).colors(...quarters)).toBe('...R');
  expect((await pie(-90, 180)).colors(...quarters)).toBe('RR.R');
  expect((await pie(30, 750)).colors(...quarters)).toBe('RRRR');
  expect((await pie(30, 30)).colors(...quarters)).toBe('....');
  const paint = (painter) => painter.pie(50, 50, 40, 0, Math.PI / 2, true).fill('red');
  expect(
    (await picture(<Canvas style={{ width: 100, height: 100 }} paint={paint} />)).colors(...quarters),
  ).toBe('.RRR');
});

test('on an ellipse, an angle is that of the ray from the centre', async () => {
  const { colors } = await svgPicture(
    <Arc kind="pie" cx={0} cy={0} rx={100} ry={40} startAngle={0} endAngle={45} fill="red" />,
  );
  expect(colors([30, 27], [27, 30], [95, 5], [95, 20])).toBe('R.R.');
});

test('stands alone as a box of its bounds', async () => {
  const { colors } = await picture(<Arc kind="pie" r={40} startAngle={180} endAngle={270} fill="red" />);
  expect(colors([35, 35], [5, 5], [45, 35])).toBe('R..');
});

test.each([
  ['nonzero', 'RR'],
  ['evenodd', 'R.'],
] as const)('the fill rule %s, as an element and on a canvas', async (rule, expected) => {
  const d = 'M10 10H90V90H10ZM30 30H70V70H30Z';
  const element = await svgPicture(<Path d={d} fill="red" fillRule={rule} />);
  const canvas = await picture(
    <Canvas style={{ width: 100, height: 100 }} paint={(painter) => painter.path(d).fill('red', rule)} />,
  );
  for (const { colors } of [element, canvas]) expect(colors([20, 50], [50, 50])).toBe(expected);
});
