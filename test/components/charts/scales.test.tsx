import { BarChart, ComboChart, LineChart, PieChart, ScatterChart } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { findWord, readSheet } from '../../support/render.js';

const data = [
  { month: 'Jan', sales: 410, margin: 0.07, users: 3, loss: 0 },
  { month: 'Feb', sales: 790, margin: 0.19, users: 7000, loss: -2 },
];
const combo = (props = {}) => (
  <ComboChart
    data={data}
    x="month"
    bars={['sales']}
    lines={[{ key: 'margin', axis: 'right' }]}
    rightAxis={{ format: { style: 'percent' } }}
    {...props}
  />
);

describe('a ComboChart', () => {
  test('has a second axis on the grid of the first', async () => {
    const pdf = await readSheet(combo());
    for (const [left, right] of [
      ['0', '0%'],
      ['400', '10%'],
      ['800', '20%'],
    ]) {
      expect(findWord(pdf, right).baseline).toBeCloseTo(findWord(pdf, left).baseline);
      expect(findWord(pdf, right).x).toBeGreaterThan(findWord(pdf, 'Feb').x);
    }
  });

  test('measures a reference line on the axis that it names', async () => {
    const pdf = await readSheet(combo({ referenceLines: [{ y: 0.1, axis: 'right', label: 'Goal' }] }));
    expect(findWord(pdf, 'Goal').baseline).toBeCloseTo(findWord(pdf, '10%').baseline);
  });
});

test('a logarithmic axis spaces powers of ten evenly', async () => {
  const pdf = await readSheet(<BarChart data={data} x="month" y="users" yAxis={{ scale: 'log' }} />);
  const [one, ten, hundred, top] = ['1', '10', '100', '10,000'].map((text) => findWord(pdf, text).baseline);
  expect(one - ten).toBeCloseTo(ten - hundred);
  expect(one - top).toBeCloseTo(4 * (one - ten));
});

test('an axis reaches its reference lines', async () => {
  const lines = [
    { y: 2000, label: 'Goal' },
    { x: 'Jan', label: 'Start' },
  ];
  const pdf = await readSheet(<BarChart data={data} x="month" y="sales" referenceLines={lines} />);
  const middleOf = (text: string) => findWord(pdf, text).x + findWord(pdf, text).width / 2;
  expect(findWord(pdf, 'Goal').baseline).toBeCloseTo(findWord(pdf, '2,000').baseline);
  expect(middleOf('Start')).toBeCloseTo(middleOf('Jan'), 0);
});

test.each([
  ['combo', combo({ labels: true, legend: false })],
  ['horizontal', <BarChart key="bars" data={data} x="month" y="sales" horizontal labels />],
  ['pie', <PieChart key="pie" data={data} x="month" y="sales" labels />],
])('a %s chart is mirrored from right to left', async (_, chart) => {
  const [ltr, rtl] = await Promise.all(
    ['ltr', 'rtl'].map((direction) => readSheet(chart, { style: { direction } })),
  );
  expect(rtl.pages[0].words).toHaveLength(ltr.pages[0].words.length);
  for (const { text, x, width } of ltr.pages[0].words)
    expect(
      rtl.pages[0].words.some((word) => word.text === text && Math.abs(300 - x - width - word.x) < 0.6),
      text,
    ).toBe(true);
});

const log = { scale: 'log' } as const;
test.each([
  [/"loss" is 0 at "Jan".*logarithmic yAxis/, () => <LineChart data={data} x="month" y="loss" yAxis={log} />],
  [/is -2.*logarithmic xAxis/, () => <ScatterChart data={data} x="loss" y="sales" xAxis={log} />],
  [/is 0.*logarithmic rightAxis/, () => combo({ rightAxis: { ...log, min: 0 } })],
  [/xAxis is logarithmic/, () => combo({ xAxis: log })],
  [/Reference line 1 is at "May"/, () => combo({ referenceLines: [{ x: 'May' }] })],
  [/each have an x or a y/, () => combo({ referenceLines: [{ label: 'Goal' }] })],
  [/no series/, () => combo({ bars: [], lines: [] })],
])('a chart is refused with %s', async (message, chart) => {
  await expect(readSheet(chart())).rejects.toThrow(message);
});
