import {
  Circle,
  ClipPath,
  Defs,
  Ellipse,
  G,
  Image,
  Line,
  Marker,
  Path,
  Polygon,
  Polyline,
  Rect,
  Svg,
  Text,
  Tspan,
  View,
} from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { solidPng } from '../image/files.js';
import { readPdf } from '../support/pdfium.js';
import { distance, picture, svgPicture } from './picture.js';

describe('shapes', () => {
  test.each([
    ['Rect', <Rect key={0} x="20%" y={20} width={60} height="60" rx={30} fill="red" />],
    ['Circle', <Circle key={0} cx={50} cy={50} r={30} fill="red" />],
    ['Ellipse', <Ellipse key={0} cx={50} cy={50} rx={30} ry={20} fill="red" />],
    ['Polygon', <Polygon key={0} points="20,50 50,20 80,50 50,80" fill="red" />],
    ['Polyline', <Polyline key={0} points="20 50 50 50 80 50" stroke="red" strokeWidth={6} />],
    ['Line', <Line key={0} x1={20} y1={50} x2={80} y2={50} stroke="red" strokeWidth={6} />],
    ['Path', <Path key={0} d="M20 50a30 30 0 0 1 60 0q-30 40-60 0z" fill="red" />],
  ])('%s', async (_name, shape) => {
    const { colors, warnings } = await svgPicture(shape);
    expect(colors([50, 50], [24, 50], [76, 50], [17, 50], [83, 50], [23, 23])).toBe('RRR...');
    expect(warnings).toEqual([]);
  });

  test('have no fill by default, and no stroke at width 0', async () => {
    const { colors } = await svgPicture(
      <Rect x={10} y={10} width={80} height={80} stroke="red" strokeWidth={0} />,
    );
    expect(colors([50, 50], [10, 50], [9.5, 50])).toBe('...');
  });

  test('follow the fill rule', async () => {
    const ring = 'M0 0H40V40H0Z M10 10H30V30H10Z';
    const { colors } = await svgPicture(
      <G fill="red">
        <Path d={ring} />
        <Path d={ring} fillRule="evenodd" transform="translate(50)" />
      </G>,
    );
    expect(colors([20, 20], [70, 20], [55, 20])).toBe('R.R');
  });

  test('inherit paint, and an attribute wins over the style', async () => {
    const { colors } = await svgPicture(
      <G style={{ fill: 'blue' }} color="lime">
        <Rect width={20} height={20} />
        <Rect x={20} width={20} height={20} fill="red" style={{ fill: 'black' }} />
        <Rect x={40} width={20} height={20} fill="currentColor" />
        <Rect x={60} width={20} height={20} visibility="hidden" />
      </G>,
    );
    expect(colors([10, 10], [30, 10], [50, 10], [70, 10])).toBe('BRG.');
  });

  test('in a group with opacity do not show through each other', async () => {
    const { at } = await svgPicture(
      <G opacity={0.5}>
        <Rect width={60} height={60} fill="blue" />
        <Rect x={30} width={60} height={60} fill="red" />
      </G>,
    );
    expect(distance(at(45, 30), [255, 127, 127])).toBeLessThan(3);
  });
});

describe('the viewport', () => {
  test.each([
    [undefined, '.RB.'],
    ['xMinYMin', 'RB..'],
    ['xMaxYMax meet', '..RB'],
    ['none', 'RRBB'],
    ['xMinYMin slice', 'RRRR'],
  ])('preserveAspectRatio %s', async (preserveAspectRatio, expected) => {
    const { colors } = await svgPicture(
      <>
        <Rect x={-10} y={-10} width={10} height={10} fill="red" />
        <Rect x={0} y={-10} width={10} height={10} fill="blue" />
      </>,
      { viewBox: '-10 -10 20 10', preserveAspectRatio, height: 25 },
    );
    const columns = preserveAspectRatio?.endsWith('slice') ? [5, 15, 25, 45] : [12, 37, 62, 87];
    expect(colors(...columns.map((x): [number, number] => [x, 12]))).toBe(expected);
  });

  test('fills the width at the ratio of the viewBox, and clips', async () => {
    const { colors } = await picture(
      <Svg viewBox="0 0 4 1">
        <Rect width={10} height={10} fill="red" />
      </Svg>,
    );
    expect(colors([98, 23], [98, 27])).toBe('R.');
  });

  test.each([1e-4, 1e7])('stays exact when the viewBox is %d wide', async (size) => {
    const line = <Line x1="33%" x2="33%" y1={0} y2={size} stroke="red" strokeWidth={size / 50} />;
    const { colors } = await svgPicture(line, { viewBox: `0 0 ${size} ${size}` });
    expect(colors([31, 50], [32.5, 50], [33.5, 50], [35, 50])).toBe('.RR.');
  });

  test('stretches the pen under an uneven scale', async () => {
    const { colors } = await svgPicture(
      <Path d="M5 20V80H9" stroke="red" strokeWidth={2} transform="scale(10, 1)" />,
    );
    expect(colors([42, 50], [38, 50], [80, 80], [80, 82])).toBe('R.R.');
  });
});

describe('dashes', () => {
  const along = async (props: object, ...columns: number[]) => {
    const line = <Line x1={0} y1={50} x2={100} y2={50} stroke="black" strokeWidth={3} {...props} />;
    const { colors } = await svgPicture(<G strokeDasharray="1 20">{line}</G>);
    return colors(...columns.map((x): [number, number] => [x, 50]));
  };

  test('of no length with round caps are dots', async () => {
    expect(await along({ strokeDasharray: '0 6', strokeLinecap: 'round' }, 6, 9, 12, 15)).toBe('K.K.');
  });

  test.each(['none', '0 0'])('"%s" is solid', async (strokeDasharray) => {
    expect(await along({ strokeDasharray }, 5, 30, 99)).toBe('KKK');
  });

  test('are shifted by an offset, either way', async () => {
    expect(await along({ strokeDasharray: '88', strokeDashoffset: 22 }, 1, 64, 68)).toBe('KK.');
    expect(await along({ strokeDasharray: '88', strokeDashoffset: -22 }, 1, 20, 24)).toBe('..K');
  });
});

describe('references', () => {
  test('a clip path is the union of its shapes, whichever way they run', async () => {
    const { colors } = await svgPicture(
      <>
        <Rect width={100} height={100} fill="red" clipPath="url(#both)" />
        <Defs>
          <ClipPath id="both">
            <Rect x={10} y={10} width={40} height={40} />
            <Path d="M30 30V70H70V30Z" />
          </ClipPath>
        </Defs>
      </>,
    );
    expect(colors([20, 20], [40, 40], [60, 60], [60, 20])).toBe('RRR.');
  });

  test('markers turn with the path and scale with its stroke', async () => {
    const { colors } = await svgPicture(
      <>
        <Defs>
          <Marker
            id="flag"
            viewBox="0 0 10 10"
            refY={5}
            markerWidth={5}
            markerHeight={5}
            orient="auto-start-reverse"
          >
            <Rect y={3} width={10} height={4} fill="red" />
          </Marker>
        </Defs>
        <Path
          d="M30 30H60V60"
          stroke="black"
          strokeWidth={2}
          markerStart="url(#flag)"
          markerMid="url(#flag)"
          markerEnd="url(#flag)"
        />
      </>,
    );
    expect(colors([22, 30], [18, 30], [65, 35], [60, 68], [68, 60])).toBe('R.RR.');
  });

  test('one that leads nowhere or to itself warns', async () => {
    const { warnings } = await svgPicture(
      <G markerEnd="url(#loop)">
        <Marker id="loop">
          <Path d="M0 0H1" />
        </Marker>
        <Path d="M0 0H10" fill="url(#gone)" />
      </G>,
    );
    expect(warnings).toEqual([
      expect.stringMatching(/^unknown-id.*#gone/),
      expect.stringMatching(/#loop.*itself/),
    ]);
  });
});

describe('text', () => {
  test('is anchored, and spans follow each other', async () => {
    const { pdf } = await svgPicture(
      <>
        <Text x={50} y={10} textAnchor="end" style={{ fontSize: 5 }}>
          Net <Tspan fill="red">sum</Tspan>
        </Text>
        <Text x={25} y={30} textAnchor="middle" dominantBaseline="hanging" style={{ fontSize: 5 }}>
          Київ
        </Text>
      </>,
      { viewBox: '0 0 50 50' },
    );
    const [first, second] = (await readPdf(pdf)).pages[0].lines;
    expect([first.text, second.text]).toEqual(['Net sum', 'Київ']);
    expect(first.x + first.width).toBeCloseTo(100, 0);
    expect([first.baseline, first.fontSize]).toEqual([20, 10]);
    expect(second.x + second.width / 2).toBeCloseTo(50, 0);
    expect(second.baseline).toBeCloseTo(67.2, 0);
  });
});

test('an image is placed by x and y', async () => {
  const image = <Image src={solidPng([0, 0, 255])} {...{ x: 20, y: 30 }} style={{ width: 40, height: 10 }} />;
  const { colors } = await svgPicture(image);
  expect(colors([22, 32], [58, 38], [62, 38], [58, 42])).toBe('BB..');
});

describe('a shape outside Svg', () => {
  const marker = <View style={{ height: 10, backgroundColor: 'blue' }} />;

  test('is a box of its own bounds, stroke included', async () => {
    const { colors } = await picture(
      <View style={{ alignItems: 'flex-start' }}>
        <Rect x={200} y={300} width={20} height={20} fill="red" stroke="black" strokeWidth={10} />
        <View style={{ width: 100 }}>{marker}</View>
      </View>,
    );
    expect(colors([2, 2], [15, 15], [28, 28], [32, 15], [50, 35])).toBe('KRK.B');
  });

  test('is scaled to the size in its style', async () => {
    const { colors } = await picture(
      <>
        <Path d="M1 1H2V2H1Z" fill="red" style={{ width: 80, height: 40 }} />
        {marker}
      </>,
    );
    expect(colors([2, 2], [78, 38], [82, 38], [50, 45])).toBe('RR.B');
  });
});

describe('mistakes', () => {
  test('a View in an Svg is refused', async () => {
    await expect(svgPicture(<View />)).rejects.toMatchObject({
      code: 'invalid-nesting',
      message: expect.stringMatching(/View.*Svg/),
    });
  });

  test('bad values warn, and the rest is drawn', async () => {
    const { colors, warnings } = await svgPicture(
      <>
        <Rect x={Number.NaN} width={10} height={10} fill="red" stroke="reed" />
        <Path d="M20 0H30V10H20Z L oops" fill="blue" />
      </>,
    );
    expect(colors([5, 5], [25, 5])).toBe('RB');
    expect(warnings.join('\n')).toMatch(/stroke cannot be "reed".*x cannot be "NaN".*first error/s);
  });
});
