import { DataTable } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { cellsOf, EUR, Money, printed } from './table.js';

const SUM = { total: 'sum' };
const PLAIN_SUM = { format: new Intl.NumberFormat('en', { useGrouping: false }), total: 'sum' };

describe('text is read as a number', () => {
  test.each([
    ['de', ['3.400', '12,75'], '3412.75'],
    ['de', ['3.400', '1.5'], '4.9'],
    ['de', ['3.400 €', '1.000 €'], '4400'],
    ['de', ['1.234.567', '100-'], '1234467'],
    ['de-AT', ['1.000,5', '2 000'], '3000.5'],
    ['de-CH', ["1'000.50", 'CHF 2’000'], '3000.5'],
    ['fr', ['1\u202f000,5', '\u22122\u00a0000'], '-999.5'],
    ['en-US', ['$1,000.25', '($250.00)', '-$0.25', '$(50)', ' '], '700'],
    ['en-IN', ['1,23,456', '₹44'], '123500'],
    ['ja', ['１，２００．５', '－３'], '1197.5'],
    ['ar-EG', ['١٬٢٠٠٫٥', '٣'], '1203.5'],
    [undefined, ['1e3', '+.5', '2 000'], '3000.5'],
  ])('under %s: %j', async (language, values, total) => {
    expect((await cellsOf(values, PLAIN_SUM, language)).at(-1)).toBe(total);
  });

  test.each([
    ['de', ['3.400', '7.100'], /"3.400" in row 1, which may be 3.400 or 3400/],
    ['de', ['1.5', '2,5'], /"2,5" in row 2, which is not written as "1.5" in row 1/],
    ['en', ['5', '1,50'], /"1,50" in row 2, which is no number/],
    [undefined, ['1,250'], /"1,250" in row 1/],
    [undefined, ['1.250 €'], /row 1/],
    ['en', ['0x10'], /row 1/],
    ['en', ['12 kg'], /row 1/],
    ['en', ['5-7'], /row 1/],
    ['en', ['(5'], /row 1/],
    ['en', ['-5-'], /row 1/],
    ['en', ['1e99999999'], /row 1/],
    ['en', ['100 CR'], /row 1/],
    ['de', ['12,-'], /row 1/],
    ['en', ['4', 'n/a'], /"n\/a" in row 2/],
    ['en', ['$4', '£5'], /"£5" in row 2, and "\$4" in row 1/],
    ['en', ['15', '4%'], /"15" in row 1, with no percent sign/],
  ])('or refused under %s: %j', async (language, values, cause) => {
    const error = await cellsOf(values, SUM, language).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'invalid-prop', message: expect.stringMatching(cause) });
    expect(error.message).toMatch(/column "v".*parse/);
  });

  test('as parse says', async () => {
    const values = ['3.400', '7.100'];
    expect(await cellsOf(values, { ...PLAIN_SUM, parse: 'de-DE' })).toEqual(['3400', '7100', '10500']);
    expect(await cellsOf(values, { ...PLAIN_SUM, parse: 'iso' }, 'de')).toEqual(['3.4', '7.1', '10.5']);
    const parse = (text: string) => Number.parseFloat(text);
    expect(await cellsOf(['20 kg', '30 kg'], { ...SUM, parse })).toEqual(['20', '30', '50']);
    await expect(cellsOf(['x1'], { ...SUM, parse })).rejects.toThrow(/parse function gives "NaN"/);
    await expect(cellsOf(values, { ...SUM, parse: 'german' })).rejects.toThrow(/unknown parse/);
  });

  test('only if its sign suits the format', async () => {
    expect(await cellsOf(['€5', '6 EUR'], { format: EUR })).toEqual(['€5.00', '€6.00']);
    expect(await cellsOf(['12.5%'], { format: { style: 'percent', maximumFractionDigits: 1 } })).toEqual([
      '12.5%',
    ]);
    await expect(cellsOf(['$5'], { format: EUR })).rejects.toThrow(/its format is for EUR/);
    await expect(cellsOf(['5%'], { format: {} })).rejects.toThrow(/format that suits %/);
  });

  test('only in a column that asks for it', async () => {
    expect(await cellsOf(['1.200', '007', '1.5'], {}, 'de')).toEqual(['1.200', '007', '1.5']);
    expect(await cellsOf(['n/a', '2'], { format: EUR })).toEqual(['n/a', '€2.00']);
  });

  test('before a function gets it', async () => {
    const column = { ...SUM, format: (value: number) => value.toFixed(1) };
    expect(await cellsOf(['1.000,5', '2,5'], column, 'de')).toEqual(['1000.5', '2.5', '1003.0']);
  });

  test('in a stream, as its measured rows settle', async () => {
    const table = (measuredRows: number) => {
      const data = ['3.400', '1', '2,5'].map((v) => ({ v })).values();
      return <DataTable data={data} measuredRows={measuredRows} columns={[{ key: 'v', ...PLAIN_SUM }]} />;
    };
    expect((await printed(table(3), 'de')).at(-1)).toBe('3403.5');
    await expect(printed(table(2), 'de')).rejects.toThrow(/"3.400" in row 1, which may be/);
  });
});

describe('a total', () => {
  test.each([
    [[0.7, 0.1, -0.8], {}, '0'],
    [[99999999999.99, 99999999999.99, 0.00001], {}, '199999999999.98001'],
    [[5000.07, -5000], {}, '0.07'],
    [[1.1 * 3, -3.3], {}, '0'],
    [['12345678901234567.89', '0.11'], {}, '12345678901234568.00'],
    [[new Money('90071992547409.93'), new Money('0.01')], { format: EUR }, '€90,071,992,547,409.94'],
    [[-0.001], { format: EUR }, '€0.00'],
    [[-0.001], { format: new Intl.NumberFormat('en', EUR) }, '€0.00'],
    [[1.005, 1.005], { format: EUR }, '€2.01'],
    [[1.005, 1.005], { format: EUR, roundFirst: true }, '€2.02'],
    [[0.125, 0.125], { format: { style: 'percent' }, roundFirst: true }, '26%'],
    [['12.5%', '10%'], {}, '22.5%'],
    [['$4', '-$9'], {}, '-$5'],
    [['9', '10'], { total: 'max' }, '10'],
  ])('of %j with %j is %s', async (values, column, total) => {
    expect((await cellsOf(values, { ...SUM, ...column })).at(-1)).toBe(total);
  });

  const ledger = (last: object) => [
    { item: 'Rent', team: 'A', cost: '700.10' },
    { item: 'Tea', team: 'B', cost: '4.20' },
    { team: 'A', ...last },
    { item: '', team: '', cost: '' },
  ];
  const columns = [{ key: 'item' }, { key: 'cost', total: true }];

  test.each(['Grand Total', 'TOTAL:', 'Summe 2026', '合計'])(
    'refuses a last record "%s" that repeats it',
    async (item) => {
      const data = ledger({ item, cost: '704.30' });
      for (const props of [{ data }, { data, groupBy: 'team' }, { data: data.values() }])
        await expect(printed(<DataTable columns={columns} {...props} />)).rejects.toThrow(
          /row 3.*equals the sum above/,
        );
    },
  );

  test.each([
    [{ item: 'Total Energies', cost: '50' }, 'Total 754.30'],
    [{ item: 'Deposit', cost: '704.30' }, 'Total 1408.60'],
  ])('counts %j', async (last, total) => {
    expect((await printed(<DataTable data={ledger(last)} columns={columns} />)).at(-1)).toBe(total);
  });
});
