import { lab65 } from 'culori';
import { Table, TableCell, TableRow, Text, View } from 'platen-pdf';
import { AreaChart, BarChart, LineChart, PieChart, ScatterChart } from 'platen-pdf/components';
import { lazy } from 'react';
import { describe, expect, test } from 'vitest';
import { rasterize, readPdf } from '../../support/pdfium.js';
import { findWord, readSheet } from '../../support/render.js';
import { ALL, BLUE, COLORS, RED, SALES, sales, WHITE, wordsOf } from './sales.js';

/** Reads a chart as a person does: by the labels of its axes. */
async function view(chart, [low, high] = ['0', '20']) {
  const pdf = await readSheet(chart);
  const raster = await rasterize(pdf.bytes, { scale: 4 });
  const middleOf = (text) => {
    const { x, width, baseline, fontSize } = findWord(pdf, text);
    return { x: x + width / 2, y: baseline - fontSize * 0.35 };
  };
  const along = (axis, value) => {
    const [from, to] = [middleOf(low)[axis], middleOf(high)[axis]];
    return from + ((to - from) * (value - low)) / (high - low);
  };
  return {
    upright: (key, value, shift = 0) => raster.at(middleOf(key).x + shift, along('y', value)),
    level: (key, value, shift = 0) => raster.at(along('x', value), middleOf(key).y + shift),
  };
}

describe('marks stand where the axes say', () => {
  test('grouped bars, negative and missing ones too', async () => {
    const { upright } = await view(<BarChart {...sales} />);
    expect([29.5, 30.5].map((value) => upright('Q1', value, -8))).toEqual([RED, WHITE]);
    expect([9.5, 10.5].map((value) => upright('Q1', value, 8))).toEqual([BLUE, WHITE]);
    expect([-19.5, -20.5, 1].map((value) => upright('Q2', value, -8))).toEqual([RED, WHITE, WHITE]);
    expect([upright('Q3', 1, -8), upright('Q3', 34.5, 8)]).toEqual([WHITE, BLUE]);
  });

  test('stacked bars, up and down from zero', async () => {
    const { upright } = await view(<BarChart {...sales} stacked />);
    expect([29.5, 30.5, 39.5].map((value) => upright('Q1', value))).toEqual([RED, BLUE, BLUE]);
    expect([-19.5, 1, 19.5, 20.5].map((value) => upright('Q2', value))).toEqual([RED, BLUE, BLUE, WHITE]);
  });

  test('horizontal bars', async () => {
    const { level } = await view(<BarChart {...sales} horizontal />);
    expect([29.5, 30.5].map((value) => level('Q1', value, -6))).toEqual([RED, WHITE]);
    expect([9.5, 10.5].map((value) => level('Q1', value, 6))).toEqual([BLUE, WHITE]);
  });

  test('bars of records that are grouped and added up', async () => {
    const data = [
      ['Q1', 'a', 10],
      ['Q1', 'b', 20],
      ['Q1', 'a', 20],
    ];
    const { upright } = await view(<BarChart {...sales} data={data} x="0" groupBy="1" y="2" />);
    expect([upright('Q1', 29.5, -8), upright('Q1', 19.5, 8), upright('Q1', 20.5, 8)]).toEqual([
      RED,
      BLUE,
      WHITE,
    ]);
  });

  test('bars that are cut at max', async () => {
    const { upright } = await view(<BarChart {...sales} yAxis={{ min: 0, max: 20 }} />);
    expect([19.5, 20.5].map((value) => upright('Q1', value, -8))).toEqual([RED, WHITE]);
  });

  test('a line has a gap where a value is missing, and a lone value has a dot', async () => {
    const data = [0, 20, null, 20, null, 20].map((y, index) => ({ x: `K${index}`, y }));
    const line = { ...sales, data, x: 'x', y: 'y', dots: false };
    const gapped = await view(<LineChart {...line} />);
    expect([gapped.upright('K2', 20), gapped.upright('K3', 20)]).toEqual([WHITE, RED]);
    expect((await view(<LineChart {...line} connectMissing />)).upright('K2', 20)).toEqual(RED);
  });

  test('a line sorts its dates, and spaces them by time', async () => {
    const data = [
      { x: '2026-05-01', y: 120 },
      { x: '2026-01-01', y: 0 },
      { x: '2026-01-11', y: 10 },
    ];
    const { upright } = await view(<LineChart {...sales} data={data} x="x" y="y" />, ['0', '100']);
    expect(upright('Mar', 31 + 28)).toEqual(RED);
  });

  test('stacked areas', async () => {
    const data = ['A', 'B', 'C'].map((x) => ({ x, north: 30, south: 10 }));
    const { upright } = await view(<AreaChart {...sales} data={data} x="x" stacked />);
    expect([1, 29.5, 30.5, 39.5].map((value) => upright('B', value))).toEqual([RED, RED, BLUE, BLUE]);
  });

  test('dots that share an x are not added up', async () => {
    const data = [
      [100, 0],
      [200, 5],
      [200, 20],
      [300, 10],
    ];
    const { upright } = await view(<ScatterChart {...sales} data={data} x="0" y="1" />);
    expect([5, 12, 20].map((value) => upright('200', value))).toEqual([RED, WHITE, RED]);
  });

  test.each([false, true])('slices, clockwise from the top (donut: %s)', async (donut) => {
    const props = {
      data: [
        ['a', 1],
        ['b', 3],
      ],
      x: '0',
      y: '1',
      colors: COLORS,
      legend: false,
      labels: false,
    };
    const { bytes } = await readSheet(
      <PieChart {...props} donut={donut} centerLabel="" style={{ width: 100, height: 100 }} />,
    );
    const { at } = await rasterize(bytes);
    expect([at(74, 25), at(115, 66), at(115, 74), at(66, 25)]).toEqual([RED, RED, BLUE, BLUE]);
    expect(at(80, 60)).toEqual(donut ? WHITE : RED);
  });
});

describe('the box', () => {
  const filled = {
    data: [
      ['a', 1],
      ['b', 1],
    ],
    x: '0',
    y: ['1', '1'],
    stacked: true,
    legend: false,
  };
  const block = (style) => (
    <AreaChart
      {...filled}
      colors={['red', 'red']}
      xAxis={{ hidden: true }}
      yAxis={{ hidden: true }}
      style={style}
    />
  );

  test.each([
    ['takes the width, and 180 pt', block(), [20, 20, 280, 200]],
    ['follows its style', block({ width: 100, height: 60, padding: 10 }), [30, 30, 110, 70]],
    ['keeps its margins', block({ marginHorizontal: 30 }), [50, 20, 250, 200]],
    ['grows with flex', block({ flex: 1 }), [20, 20, 280, 220]],
    ['follows a ratio', block({ width: 200, aspectRatio: 4 }), [20, 20, 220, 70]],
    [
      'shares a row',
      <View key="row" style={{ flexDirection: 'row', height: 90 }}>
        <View style={{ width: 60, flexShrink: 0 }} />
        {block()}
      </View>,
      [80, 20, 280, 110],
    ],
  ])('%s', async (_, chart, [left, top, right, bottom]) => {
    const { at } = await rasterize((await readSheet(chart)).bytes);
    expect([at(left + 2, top + 2), at(right - 3, bottom - 3)]).toEqual([RED, RED]);
    expect([at(left - 1, top + 5), at(right + 1, top + 5), at(left + 5, bottom + 1)]).toEqual([
      WHITE,
      WHITE,
      WHITE,
    ]);
  });

  test('takes what the other columns of a table leave', async () => {
    const pdf = await readSheet(
      <Table>
        <TableRow>
          <TableCell>Name</TableCell>
          <TableCell>{block({ height: 20 })}</TableCell>
        </TableRow>
      </Table>,
    );
    const { at } = await rasterize(pdf.bytes);
    expect([at(25, 38), at(60, 30), at(270, 30)]).toEqual([WHITE, RED, RED]);
  });

  test('moves to the next page whole, in the inherited font', async () => {
    const content = [
      <Text key="text" style={{ height: 50 }}>
        Above
      </Text>,
      <BarChart key="chart" {...sales} />,
    ];
    const pdf = await readSheet(content, { style: { fontFamily: 'Courier' } });
    expect(findWord(pdf, 'north')).toMatchObject({ page: 2, width: expect.closeTo(24, 1) });
  });
});

test.each([
  ['lightness', (rgb) => lab65(`rgb(${rgb.join()})`).l],
  ['luma', ([red, green, blue]) => (0.3 * red + 0.59 * green + 0.11 * blue) / 2.55],
])('in grey by %s, any two default colours differ, and neighbours do clearly', async (_, greyOf) => {
  const y = Array(7).fill('1');
  const hidden = { hidden: true };
  const chart = (
    <BarChart
      data={[['a', 1]]}
      x="0"
      y={y}
      stacked
      legend={false}
      xAxis={hidden}
      yAxis={hidden}
      style={{ height: 140 }}
    />
  );
  const { at } = await rasterize((await readSheet(chart)).bytes);
  const greys = y.map((_, index) => greyOf(at(150, 150 - index * 20)));
  const steps = (values) => values.slice(1).map((value, index) => Math.abs(value - values[index]));
  expect(Math.min(...steps(greys))).toBeGreaterThan(17);
  expect(Math.min(...steps(greys.toSorted((a, b) => a - b)))).toBeGreaterThan(7);
});

test.each(ALL)('%o says so if it has no values', async (Chart) => {
  for (const data of [[], undefined, [{ x: 'a', y: null }]]) {
    expect(await wordsOf(<Chart data={data} x="x" y="y" />)).toEqual(['No', 'data']);
  }
});

test.each([LineChart, ScatterChart])('%o draws 20,000 values', async (Chart) => {
  const data = Array.from({ length: 20_000 }, (_, x) => ({ x, y: x % 100 }));
  expect(await wordsOf(<Chart data={data} x="x" y="y" />)).toContain('10,000');
});

test.each([
  [BarChart, { y: 'nroth' }, 'y is "nroth", which no record has. The first one has: quarter, north, south'],
  [BarChart, { width: 200 }, 'Put it in the style'],
  [BarChart, { colors: 'red' }, 'colors is no array'],
  [BarChart, { title: <Text>Sales</Text> }, 'title is an object'],
  [BarChart, { yAxis: { label: 'Sales' } }, 'yAxis has no option label'],
  [BarChart, { yAxis: { format: 'currency' } }, 'yAxis.format is a string'],
  [BarChart, { x: (record) => record }, 'The x of record 1 is an object'],
  [BarChart, { x: undefined }, 'x is missing'],
  [BarChart, { data: Promise.resolve([]) }, 'data is no array'],
  [
    BarChart,
    { data: [{ quarter: 'Q1', north: '1,5' }], y: 'north' },
    'has "1,5" in row 1, which is no number',
  ],
  [BarChart, { yAxis: { min: 5, max: 5 } }, 'yAxis goes from 5 to 5'],
  [BarChart, { locale: 'en_US!' }, 'locale'],
  [BarChart, { yAxis: { format: { style: 'currency' } } }, 'Currency code is required'],
  [
    LineChart,
    {
      data: [
        [1, 1],
        [null, 2],
      ],
      x: '0',
      y: '1',
    },
    'Record 2 has a value but no valid x',
  ],
  [LineChart, { curve: 'round' }, 'Give linear, smooth or step'],
  [PieChart, { y: 'north' }, '"Q2" is -20, and a share cannot be negative'],
  [PieChart, {}, 'a pie shows one value'],
])('refusal %#', async (Chart, props, message) => {
  await expect(readSheet(<Chart {...sales} {...props} />)).rejects.toMatchObject({
    code: 'invalid-prop',
    message: expect.stringContaining(message),
  });
});

test.each(ALL)('a warning names %o, and none of its inner components', async (Chart) => {
  const messages: string[] = [];
  const chart = <Chart data={[{ x: 1, y: 1 }]} x="x" y="y" title="漢" />;
  await readSheet(chart, {}, { onWarning: ({ message }) => messages.push(message) });
  expect(messages).toEqual([expect.stringContaining(` in <${Chart.name}>: `)]);
});

test('titles and names of series may be numbers', async () => {
  const y = [{ key: 'north', label: 2025 }, 'south'];
  const words = await wordsOf(<BarChart {...sales} y={y} title={2024} xAxis={{ title: 2026 }} />);
  expect(words).toEqual(expect.arrayContaining(['2024', '2025', '2026']));
});

test.each([
  [[0.004, 0.013], { style: 'percent' }, ['0.4%', '1.3%']],
  [[0.124, 0.871], { style: 'percent' }, ['12%', '87%']],
  [[100 / 3, 200 / 3], undefined, ['33.3', '66.7']],
  [[1234.56, 7], undefined, ['1,234.56', '7']],
])('the labels of %j have the decimals that they need', async (values, format, labels) => {
  const axes = { xAxis: { hidden: true }, yAxis: { hidden: true, format } };
  expect(await wordsOf(<BarChart data={values} x={String} y={Number} labels {...axes} />)).toEqual(labels);
});

test('daily bars are named by their months, and the ends of months by themselves', async () => {
  const dates = { x: (date) => date, y: () => 1, yAxis: { hidden: true } };
  const days = Array.from({ length: 100 }, (_, day) => new Date(Date.UTC(2026, 0, 20 + day)));
  expect(await wordsOf(<BarChart data={days} {...dates} />)).toEqual(['Feb', '2026', 'Mar', 'Apr']);
  const words = await wordsOf(<LineChart data={['2026-01-31', '2026-02-28', '2026-03-31']} {...dates} />);
  expect(words.join(' ')).toBe('Jan 31 2026 Feb 28 Mar 31');
});

test("the text has the colour of the chart's style", async () => {
  const { bytes } = await readSheet(
    <BarChart data={[]} x="x" y="y" emptyLabel="█" style={{ color: 'red', fontSize: 40, height: 100 }} />,
  );
  const [{ x, y, width, height }] = (await readPdf(bytes)).pages[0].words;
  expect((await rasterize(bytes)).at(x + width / 2, y + height / 2)).toEqual(RED);
});

test.each(ALL)('%o keeps the records of an iterator while a sibling suspends', async (Chart) => {
  const Late = lazy(
    () => new Promise<{ default: () => null }>((resolve) => setTimeout(resolve, 50, { default: () => null })),
  );
  const chartOf = (data) => <Chart data={data} x="quarter" y="south" />;
  const expected = await wordsOf(chartOf(SALES));
  const both = (
    <>
      {chartOf(SALES.values())}
      <Late />
    </>
  );
  expect(await wordsOf(both)).toEqual(expected);
});

test.each([
  ['between texts', {}, {}, 10],
  ['in a parent with a gap', {}, { gap: 4 }, 4],
  ['with a margin of its own', { margin: 0 }, {}, 0],
])('a chart keeps its distance %s', async (_, style, parent, distance) => {
  const chart = <BarChart data={[]} x="month" y="sales" style={{ height: 100, ...style }} />;
  const pdf = await readSheet([<Text>above</Text>, chart, <Text>below</Text>], { style: parent });
  expect(findWord(pdf, 'below').baseline - findWord(pdf, 'above').baseline).toBeCloseTo(110 + 2 * distance);
});
