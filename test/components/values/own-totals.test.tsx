import { DataTable, PieChart } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { printed } from './table.js';

const columns = [
  { key: 'item' },
  { key: 'cost', total: true },
  { key: 'count', total: true, optional: true },
];

/** Records from text such as `Rent=500; Food=20`. A second number is the count. */
function recordsOf(text: string): Record<string, string>[] {
  return text.split('; ').map((entry) => {
    const [item, cost, count] = entry.split('=');
    return { item, cost, count };
  });
}

describe("the data's own totals", () => {
  test.each([
    ['Rent=500; Gas=20.10; Subtotal=520.10; Food=7', /row 3 is labelled "Subtotal" and equals the sum above/],
    ['Rent=500; Sub-total:=500; Food=7', /row 2/],
    ['North=5; North Total=5; South=7; South Total=7', /row 2 is labelled "North Total"/],
    ['Opening=90; Rent=5; Gas=6; Subtotal=11; Tea=1', /row 4/],
    ['Opening=90; Rent=5; Subtotal=5', /row 3/],
    ['Opening=90; Rent=5; Gas=6; Total of May=11', /row 4/],
    ['Opening=90; Rent=5; Gas=6; =11', /row 4 has nothing but amounts/],
    ['Cash=90; Bank=400; Loan=-70; Rent=5.10=1; Gas=6.25=2; Subtotal=11.35=3', /row 6/],
    ['Rent=5; Subtotal=8; Tea=1; Jam=2; Total Food=3', /row 5/],
    ['Miete=1.33; Gas=1.33; Strom=1.33; Zwischensumme Haus=4.00; Tee=1', /row 4/],
    ['Rent=5; =; Gas=6; Total=11; Checked by Ann=', /row 4/],
    ['Rent=5; Gas=6; =11', /row 3 has nothing but amounts/],
    ['Total=12; Rent=5; Gas=7', /row 1 is labelled "Total" and equals the sum below/],
  ])('are refused in %s', async (text, message) => {
    const data = recordsOf(text);
    for (const props of [{ data }, { data, groupBy: 'item' }, { data: data.values() }])
      await expect(printed(<DataTable columns={columns} {...props} />)).rejects.toThrow(message);
  });

  test('are found by a label that no column shows', async () => {
    const table = <DataTable columns={columns.slice(1)} data={recordsOf('A=1; B=2; Subtotal=3; C=4')} />;
    await expect(printed(table)).rejects.toThrow(/row 3/);
  });

  test('are refused in a pie', async () => {
    const pie = <PieChart data={recordsOf('A=1; B=2; Subtotal=3; C=4')} x="item" y="cost" />;
    await expect(printed(pie)).rejects.toThrow(/row 3.*counted twice/);
  });

  test.each([
    ['Shell=50; Total Energies=50; Total Energies=50', 'Total 150 0'],
    ['Soap=3=1; Comb=4=1; Total Care=9=2', 'Total 16 4'],
    ['Soap=3=0; Comb=4=0; Total=9=0', 'Total 16 0'],
    ['Agip=20; Esso=30; Shell=50; Total=50', 'Total 150 0'],
    ['Agip=20=1; Esso=30=1; Shell=50=1; Aral=10=1; Total=60=1', 'Total 170 5'],
    ['=1; =2; =3', 'Total 6 0'],
    ['Rent=5; Gas=6; Deposit=11; Tea=1', 'Total 23 0'],
  ])('are not seen in %s', async (text, total) => {
    expect((await printed(<DataTable data={recordsOf(text)} columns={columns} />)).at(-1)).toBe(total);
  });
});
