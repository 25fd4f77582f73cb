import { BarChart, type DataColumn, DataTable } from 'platen-pdf/components';

interface Sale {
  shop: string;
  net: number;
}
declare const sales: Sale[];
declare const rows: Record<string, string>[];
declare const chosen: string;
const untyped = [{ key: 'shop' }, { key: 'net', total: true }];
const typed: DataColumn<Sale>[] = [{ key: 'net' }, { key: 'gross', value: (sale) => sale.net * 1.2 }];

export const accepted = [
  <DataTable
    key={1}
    data={sales}
    groupBy="shop"
    columns={[{ key: 'net', format: (_, sale) => sale?.shop }]}
  />,
  <DataTable
    key={2}
    data={sales}
    groupBy="band"
    columns={[{ key: 'band', value: (sale) => sale.net > 9 }]}
  />,
  <DataTable key={3} data={sales} columns={[{ key: 'note', optional: true }]} />,
  <DataTable key={4} data={sales} groupBy={chosen} columns={untyped} />,
  <DataTable key={5} data={sales} columns={typed} />,
  <DataTable key={6} data={rows} groupBy="any" columns={[{ key: 'name' }]} />,
  <DataTable key={7} data={[]} columns={[{ key: 'name' }]} />,
  <BarChart key={8} data={sales} x={chosen} y="net" />,
  <BarChart key={9} data={sales} x={(sale) => sale.shop} groupBy="shop" y="net" />,
];

export const refused = [
  // @ts-expect-error -- The key is misspelt.
  <DataTable key={1} data={sales} columns={[{ key: 'shop' }, { key: 'nett' }]} />,
  // @ts-expect-error -- The group is misspelt.
  <DataTable key={2} data={sales} groupBy="shops" columns={[{ key: 'net' }]} />,
  // @ts-expect-error -- The x is misspelt.
  <BarChart key={3} data={sales} x="shops" y="net" />,
];
