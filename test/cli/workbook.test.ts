import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { type DataOptions, propsOf, readData } from '../../src/cli/data/read.js';
import { Terminal } from '../../src/cli/terminal.js';
import { fakeStreams } from './support.js';
import { CODE, DATE, DATE_TIME, HOURS, LONG_DATE, PERCENT, TIME, UNIT, workbook, ZEROS } from './workbook.js';

async function read(input: Uint8Array, options: DataOptions = {}) {
  const warnings: string[] = [];
  const data = await readData('-', options, new Terminal(fakeStreams({ input })), ({ message }) =>
    warnings.push(message),
  );
  return { records: propsOf(data).records, warnings };
}

const withCell = (cell, options?) =>
  workbook(
    {
      Data: [
        ['name', 'value'],
        ['Ann', cell],
      ],
    },
    options,
  );
const TABLE = [['name', 'fee'], ['Ann', 5], [], ['Bo', 7]];
const RECORDS = [
  { name: 'Ann', fee: 5 },
  { name: 'Bo', fee: 7 },
];

test.each([
  [[46391, DATE], '2027-01-04'],
  [[46391, LONG_DATE], '2027-01-04'],
  [[59, DATE], '1900-02-28'],
  [[46391.395833333, DATE_TIME], '2027-01-04T09:30:00'],
  [[0.395833333, TIME], '09:30:00'],
  [[1.5, HOURS], '36:00:00'],
  [[0.19, PERCENT], 0.19],
  [[1067, ZEROS], '01067'],
  [[1234, CODE], 'K-012-34'],
  [[12.5, UNIT], 12.5],
  [0.30000000000000004, 0.3],
  ['007', '007'],
  ['a_x000D_\nb &amp; &#x1F642;', 'a\nb & 🙂'],
  [{ xml: '><f>1+2</f><v>3</v>' }, 3],
  [{ xml: 't="str"><f>""</f><v></v>' }, ''],
  [{ xml: 't="b"><v>0</v>' }, false],
  [{ xml: 't="d"><v>2027-01-04T00:00:00Z</v>' }, '2027-01-04'],
  [{ xml: 't="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>とう</t></rPh></is>' }, '東京'],
])('the cell %j is %j', async (cell, value) => {
  expect((await read(withCell(cell))).records).toEqual([{ name: 'Ann', value }]);
});

test('the 1904 date system', async () => {
  expect((await read(withCell([44929, DATE], { is1904: true }))).records).toMatchObject([
    { value: '2027-01-04' },
  ]);
});

test.each([
  [{ xml: 't="e"><f>1/0</f><v>#DIV/0!</v>' }, /Cell B2 has the error #DIV\/0!/],
  [{ xml: '><f>1+2</f><v/>' }, /Cell B2 has a formula with no stored result/],
  [[60, DATE], /60 is no date/],
])('the cell %j is an error', async (cell, message) => {
  await expect(read(withCell(cell))).rejects.toThrow(message);
});

test('the 0 that a writer stores for a formula which it has not calculated is no result', async () => {
  const cell = { xml: '><f>1+2</f><v>0</v>' };
  await expect(read(withCell(cell, { afterSheets: '<calcPr fullCalcOnLoad="1"/>' }))).rejects.toThrow(
    /no stored result/,
  );
  expect((await read(withCell(cell))).records).toMatchObject([{ value: 0 }]);
});

test('a title, empty rows and an empty column are left out', async () => {
  const rows = [['Fees of 2027'], [], ...TABLE].map((row) => ['', ...row]);
  expect(await read(workbook({ Data: rows }))).toEqual({
    records: RECORDS,
    warnings: [expect.stringMatching(/title/)],
  });
});

test('cells that are merged downwards fill their rows', async () => {
  const afterRows = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>';
  const { records } = await read(
    workbook(
      {
        Data: [
          ['name', 'fee'],
          ['Ann', 5],
          ['', 6],
          ['', 7],
        ],
      },
      { afterRows },
    ),
  );
  expect(records.map(({ name }) => name)).toEqual(['Ann', 'Ann', '']);
});

test('of several sheets, none is chosen silently', async () => {
  const notes = [['Exported today']];
  expect(await read(workbook({ Empty: [], Fees: TABLE, Notes: notes }))).toEqual({
    records: RECORDS,
    warnings: [expect.stringMatching(/"Fees" is read, and not "Notes"/)],
  });
  const covered = workbook({ Notes: notes, Fees: TABLE });
  await expect(read(covered)).rejects.toThrow(/"Notes", "Fees".*--sheet/);
  for (const sheet of ['fees', '2'])
    expect(await read(covered, { sheet })).toEqual({ records: RECORDS, warnings: [] });
  await expect(read(covered, { sheet: 'Fee' })).rejects.toThrow(/no sheet "Fee"/);
});

test('a part that would unpack to too much is refused', async () => {
  const bytes = Buffer.from(withCell({ xml: `><v>${randomBytes(300_000).toString('hex')}</v>` }));
  // In the archive's directory, an entry's unpacked size stands 22 bytes before its name.
  bytes.writeUInt32LE(2 ** 28 + 1, bytes.lastIndexOf('xl/s0.xml') - 22);
  await expect(read(bytes)).rejects.toThrow(/more than 256 MB/);
});
