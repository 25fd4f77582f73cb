import { Text } from 'platen-pdf';
import { DataTable } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { linesOf } from '../../support/long-documents.js';
import { numbered, readSheet } from '../../support/render.js';

const data = numbered(40, 'item').map((name, index) => ({
  name,
  group: `g${index >> 3}`,
  amount: (index + 1) / 10,
}));
const format = { minimumFractionDigits: 2 };
const columns = [{ key: 'name' }, { key: 'amount', format, total: true }];
const sumUpTo = (count: number) => ((count * (count + 1)) / 20).toFixed(2);

test.each([
  ['an array', { data }],
  ['a stream', { data: data.values() }],
  ['groups', { data, groupBy: 'group' }],
  ['a stream of groups', { data: data.values(), groupBy: 'group' }],
  ['a column with no total', { data, columns: [{ key: 'name' }, { key: 'amount', format }] }],
])('sums are carried from page to page in %s', async (_, props) => {
  const pages = linesOf(await readSheet(<DataTable columns={columns} carryForward="amount" {...props} />));
  expect(pages.length).toBeGreaterThan(2);
  let count = 0;
  for (const [index, lines] of pages.entries()) {
    const expected = index > 0 ? [`Brought forward ${sumUpTo(count)}`] : [];
    count += lines.filter((line) => line.startsWith('item')).length;
    if (index < pages.length - 1) expected.push(`Carried forward ${sumUpTo(count)}`);
    expect(lines.filter((line) => line.includes('forward'))).toEqual(expected);
  }
  expect(count).toBe(40);
});

test('each table carries its own sums, in its language', async () => {
  const table = (locale: string, count: number) => (
    <DataTable data={data.slice(0, count)} columns={columns} carryForward locale={locale} />
  );
  const pages = linesOf(
    await readSheet(
      <>
        {table('fr', 12)}
        <Text>next</Text>
        {table('de', 12)}
      </>,
    ),
  );
  const carried = pages.map((lines) => lines.filter((line) => /report|Übertrag/i.test(line)));
  const german = sumUpTo(
    pages[1].slice(pages[1].indexOf('next')).filter((line) => line.startsWith('item')).length,
  ).replace('.', ',');
  expect(carried).toEqual([
    ['À reporter 5,50'],
    ['Report 5,50', `Übertrag ${german}`],
    [`Übertrag ${german}`],
  ]);
});

test('a table that just fits its page carries nothing', async () => {
  const pages = linesOf(
    await readSheet(<DataTable data={data.slice(0, 10)} columns={columns} carryForward />),
  );
  expect(pages.map((lines) => lines.at(-1))).toEqual(['Total 5.50']);
});

test('sums keep every digit, and the unit of their column', async () => {
  const large = data.map(({ name }) => ({ name, amount: '$9007199254740993.001' }));
  const [first] = linesOf(
    await readSheet(
      <DataTable data={large} columns={[{ key: 'name' }, { key: 'amount' }]} carryForward="amount" />,
    ),
  );
  expect(first.at(-1)?.replaceAll(',', '')).toBe('Carried forward $90071992547409930.010');
});

test('an unknown key is refused', async () => {
  await expect(readSheet(<DataTable data={data} columns={columns} carryForward="price" />)).rejects.toThrow(
    /carryForward names "price"/,
  );
});

test('with no format, a sum has the decimals of its values', async () => {
  const prices = data.slice(0, 20).map(({ name }) => ({ name, amount: '1.05' }));
  const plain = [{ key: 'name' }, { key: 'amount', total: true }] as const;
  const pages = linesOf(await readSheet(<DataTable data={prices} columns={plain} carryForward />));
  expect([pages[0].at(-1), pages.at(-1)?.at(-1)]).toEqual(['Carried forward 10.50', 'Total 21.00']);
});
