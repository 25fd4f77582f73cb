import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type DataOptions, propsOf, readData } from '../../src/cli/data/read.js';
import { type Problem, problemOf } from '../../src/cli/problem.js';
import { Terminal } from '../../src/cli/terminal.js';
import { fakeStreams } from './support.js';

async function read(input: string | Uint8Array, options: DataOptions = {}) {
  const warnings: Problem[] = [];
  const terminal = new Terminal(fakeStreams({ input }));
  const data = await readData('-', options, terminal, (warning) => warnings.push(warning));
  const values = data.records.map((record) => (record.problem ? record.problem.message : record.value));
  return { data, values, lines: data.records.map(({ place }) => place.line), warnings };
}

const failureOf = (input: string | Uint8Array) => read(input).then(() => undefined, problemOf);

const CSV = 'id,name\n007,Zoë\n008,"Peña, José"\n';
const PEOPLE = [
  { id: '007', name: 'Zoë' },
  { id: '008', name: 'Peña, José' },
];

describe('encodings', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${CSV}`)],
    ['UTF-16LE', utf16(`\ufeff${CSV}`)],
    ['UTF-16BE', utf16(`\ufeff${CSV}`).swap16()],
    ['UTF-16 JSON', utf16(`\ufeff${JSON.stringify(PEOPLE)}`)],
  ])('%s', async (_, bytes) => {
    expect(await read(bytes)).toMatchObject({ values: PEOPLE, warnings: [] });
  });

  test.each([
    ['utf-16le', utf16('id,name\n1,Ann\n')],
    ['utf-16be', utf16('id,name\n1,Ann\n').swap16()],
  ])('%s with no mark is not guessed, and works by name', async (encoding, bytes) => {
    expect((await failureOf(bytes))?.message).toMatch(/NUL.*--encoding utf-16le/);
    expect((await read(bytes, { encoding })).values).toEqual([{ id: '1', name: 'Ann' }]);
  });

  test.each([
    ['windows-1252', 'Zo\xeb \x80', 'Zoë €'],
    ['windows-1250', 'P\xf8erov', 'Přerov'],
    ['windows-1251', '\xcc\xee\xf1\xea\xe2\xe0', 'Москва'],
    ['windows-1250', 'Wroc\xb3aw', 'Wrocław'],
    ['shift_jis', '\x93\x8c\x8b\x9e\x93s\x8d\x60', '東京都港'],
    ['macintosh', 'Montr\x8eal', 'Montréal'],
  ])('%s is not guessed, and works by name', async (encoding, written, city) => {
    const bytes = Buffer.from(`id,city\n1,${written}\n`, 'latin1');
    expect(await failureOf(bytes)).toMatchObject({
      message: expect.stringContaining('--encoding'),
      place: { line: 2 },
    });
    expect((await read(bytes, { encoding })).values).toEqual([{ id: '1', city }]);
  });

  test.each([
    ['PK\x03\x04rest', 'The workbook is damaged'],
    [' \n', 'empty'],
    ['\x01\x02\x03\0\0\0', 'NUL characters'],
  ])('%j is refused', async (input, cause) => {
    expect((await failureOf(input))?.message).toContain(cause);
  });
});

describe('CSV', () => {
  test.each([
    ['CRLF', CSV.replaceAll('\n', '\r\n')],
    ['CR', CSV.replaceAll('\n', '\r')],
    ['semicolons', 'id;name\n007;Zoë\n008;Peña, José'],
    ['tabs', 'id\tname\n007\tZoë\n008\tPeña, José'],
    ['bars', 'id|name\n007|Zoë\n008|Peña, José'],
    ['a sep line', 'sep=:\nid:name\n007:Zoë\n008:Peña, José'],
    ['empty rows', '\nid,name\n,\n007,Zoë\n\n008,"Peña, José"\n , \n'],
    ['spaces', 'id , name\n007, Zoë \n008, "Peña, José"'],
    ['empty columns', ',id,name,,\n,007,Zoë,,\n,008,"Peña, José",,'],
    ['a code block', `\`\`\`csv\n${CSV}\`\`\`\n`],
  ])('with %s', async (_, text) => {
    const { values, warnings } = await read(text);
    expect(values).toEqual(PEOPLE);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['Customers\nid,name,city\n1,A,B\n', 2],
    ['Customers, by name;;\nExported;2026-01-02;\n;;\nid;name;city\n1;A;B\n', 4],
    ['Customers, north\n\nid,name,city\n1,A,B\n', 3],
    ['[Customers]\nid\tname\tcity\n1\tA\tB\n', 2],
  ])('a title is passed over, and that is said: %j', async (text, line) => {
    const { values, warnings } = await read(text);
    expect(values).toEqual([{ id: '1', name: 'A', city: 'B' }]);
    expect(warnings).toMatchObject([{ place: { line } }]);
  });

  test.each([
    ['a trailing separator', 'town;people;\nUlm;126;a\nHof;46;b\n', ['town', 'people', 'column3']],
    [
      'a trailing separator under a title',
      'Towns;;\ntown;people;\nUlm;126;a\nHof;46;b\n',
      ['town', 'people', 'column3'],
    ],
    ['years', 'Sales\n\nregion,2025,2026\nNorth,1,2\nSouth,3,4\n', ['2025', '2026', 'region']],
    ['a comma in a name', 'town;area (km, net)\nUlm;118,7\nHof;58,0\n', ['town', 'area (km, net)']],
    ['a record with no figure under it', 'town,people\nUlm,n/a\nHof,46\n', ['town', 'people']],
  ])('a header with %s loses no record', async (_, text, names) => {
    expect((await read(text)).values.map(Object.keys)).toEqual([names, names]);
  });

  test.each([
    ['item,cost,\nTea,12,50\nJam,3,\n', /If 12,50 is one value, put quotes/],
    ['item,cost,\nTea,12,50,\nJam,3,\n', /has 4 values.*Put quotes/],
    ['item,cost,\nTea,12,50,\nJam,3,20,\n', /If 12,50 is/],
    ['item,cost,,\nTea,$1,200.50,\nJam,3,,\n', /If \$1,200.50 is/],
    ['item,cost,note,\nTea,-12,50 €,paid\nJam,3,due\n', /If -12,50 € is/],
    ['item,cost,note,\nTea,12,50,\nJam,3,\n', /If 12,50 is/],
    ['item,cost,note,\nTea,12,50,,\nJam,3,,\n', /has 5 values/],
    ['owner,town,\nBerg, Ida,Ulm,\nRoy,Hof,\n', /has 4 values/],
    ['owner,town,\nBerg, Ida,Ulm\nRoy,Hof\n', /more values than it has names, unlike line 3.*put quotes/],
    ['owner,town,note,\nBerg, Ida,Ulm,\nRoy,Hof,\n', /unlike line 3/],
  ])('a comma at the end of the header hides no unquoted one in %j', async (text, message) => {
    expect((await read(text)).values[0]).toMatch(message);
  });

  test.each([
    ['item,count,cost,\nTea,12,50,\nJam,1,3\n', { item: 'Tea', count: '12', cost: '50' }],
    ['item,cost,\nTea,"12,50",\n', { item: 'Tea', cost: '12,50' }],
    ['item,cost,\nTea,12,paid\nJam,3,\n', { item: 'Tea', cost: '12', column3: 'paid' }],
    ['item;cost;\nTea;12;50\nJam;3;\n', { item: 'Tea', cost: '12', column3: '50' }],
  ])('a separator at the end of the header is harmless in %j', async (text, record) => {
    expect((await read(text)).values[0]).toEqual(record);
  });

  test('a separator inside a value is noticed when it only pushes an empty cell out', async () => {
    const { values } = await read('item,cost,note\nRent,1,200.50,\nGas,3.50,\nTea,2,paid\n');
    expect(values[0]).toMatch(/has 4 values.*Put quotes/);
    expect(values[1]).toEqual({ item: 'Gas', cost: '3.50', note: '' });
  });

  test.each([
    ['one column of names', 'owner\nBerg, Ida\nRoy, Al\n', 1, [{ owner: 'Berg, Ida' }, { owner: 'Roy, Al' }]],
    ['one column of amounts', 'price\n1,50\n2,75\n', 1, [{ price: '1,50' }, { price: '2,75' }]],
    [
      'one column of addresses',
      'to\n\n4 Elm St, Ely, UK\n9 Oak St, Ayr, UK\n',
      1,
      [{ to: '4 Elm St, Ely, UK' }, { to: '9 Oak St, Ayr, UK' }],
    ],
    ['one named column', 'a,,\nx,y,z\n', 1, [{ a: 'x', column2: 'y', column3: 'z' }]],
    ['a title over text', 'Staff\nname,town\nIda,Ulm\n', 2, [{ name: 'Ida', town: 'Ulm' }]],
    [
      'a title as wide as the table',
      'Exported:,2026-01-02\nname,age\nIda,40\n',
      2,
      [{ name: 'Ida', age: '40' }],
    ],
    ['a title with a comma', 'Staff, north\n\nname,age\nIda,40\n', 3, [{ name: 'Ida', age: '40' }]],
  ])('%s leaves doubt, which --header-line settles', async (_, text, line, records) => {
    expect((await failureOf(text))?.message).toContain(`--header-line ${line}`);
    expect((await read(text, { 'header-line': String(line) })).values).toEqual(records);
  });

  test('a file with no header does not lose its first record', async () => {
    expect((await failureOf('Ida,12.50\nAl,3.00\n'))?.message).toContain('looks like a record');
  });

  test('two separators that fit equally leave doubt, which --separator settles', async () => {
    const text = 'id,a|b\n1,x|y\n';
    expect((await failureOf(text))?.message).toContain('--separator');
    expect((await read(text, { separator: ',' })).values).toEqual([{ id: '1', 'a|b': 'x|y' }]);
  });

  test('options settle what cannot be told', async () => {
    const { values } = await read('a b\nid name\n1 A', { separator: ' ', 'header-line': '2' });
    expect(values).toEqual([{ id: '1', name: 'A' }]);
  });

  test('a comma in a file of one column is text', async () => {
    expect((await read('name\nA\nB, C\nD')).values).toEqual([{ name: 'A' }, { name: 'B, C' }, { name: 'D' }]);
  });

  test('rows that are all too long do not turn the header into a title', async () => {
    const { values } = await read('id,name,price\n1,A,1,50\n2,B,2,50\n');
    expect(values).toEqual(
      Array(2).fill(expect.stringContaining('4 values, and the header on line 1 has 3')),
    );
  });

  test('a bad row spoils only itself, and lines count line breaks in values', async () => {
    const { values, lines } = await read(
      'id,note\r\n1,"é\r\nb"\r\n2,"open\r\n3,5" nail\r\n4\r\n5,"x ""y"""\r\n',
    );
    expect(lines).toEqual([2, 4, 5, 6, 7]);
    expect(values).toEqual([
      { id: '1', note: 'é\nb' },
      expect.stringContaining('A quote is not closed'),
      { id: '3', note: '5" nail' },
      expect.stringContaining('1 value, and the header on line 1 has 2'),
      { id: '5', note: 'x "y"' },
    ]);
  });

  test('two columns of one name are an error', async () => {
    expect(await failureOf('id,id\n1,2')).toMatchObject({
      message: 'Two columns are named "id". Rename one.',
    });
  });

  test('any quoted table comes back as it was written', async () => {
    const cell = fc
      .string({ unit: fc.constantFrom('a', '0', 'é', ' ', ',', ';', '\t', '"', '\n') })
      .map((text) => `x${text}`);
    const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });
    const property = fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t'), async (table, separator) => {
      const quoted = table.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`));
      const { values } = await read(
        [['a', 'b', 'c'], ...quoted].map((row) => row.join(separator)).join('\n'),
      );
      expect(values).toEqual(table.map(([a, b, c]) => ({ a, b, c })));
    });
    await fc.assert(property, { examples: [[[['x\n\ta', 'x\na', 'x\ta']], ',']] });
  });
});

describe('JSON', () => {
  test('an object is the props, and a list is `records`', async () => {
    expect(propsOf((await read('// Order\n{\n"a": [1.5,],\n}')).data)).toEqual({ a: [1.5] });
    expect(propsOf((await read(CSV)).data)).toEqual({ records: PEOPLE });
  });

  test('the items of an array know their lines', async () => {
    expect((await read('[\n{"a":1},\n\n{"a":{"b":[2]}},\n{"a":3}\n]')).lines).toEqual([2, 4, 5]);
  });

  test('a long id keeps its digits, and __proto__ is a field', async () => {
    const { values } = await read('{"id":12345678901234567891,"__proto__":{"x":1}}');
    expect(JSON.stringify(values)).toBe('[{"id":"12345678901234567891","__proto__":{"x":1}}]');
  });

  test('a name with two values is an error', async () => {
    expect(await failureOf('{"due":1,\n"due":2}')).toMatchObject({
      message: '"due" is given twice. Remove one.',
      place: { line: 2 },
    });
  });

  test('a fault has its line and column', async () => {
    expect(await failureOf('{\n  "a": 1\n  "b": 2\n}')).toMatchObject({
      message: 'This is not valid JSON. A comma is missing.',
      place: { line: 3, column: 3 },
    });
    expect((await failureOf('['.repeat(100_000)))?.message).toContain('nested more than');
  });

  test.each([
    [
      '{"a":1}\n\n{"a":\n{"a":3}\n',
      [{ a: 1 }, expect.stringContaining('not valid JSON'), { a: 3 }],
      [1, 3, 4],
    ],
    ['{"a":\n{"a":2}\n{"a":3}\n', [expect.stringContaining('not valid JSON'), { a: 2 }, { a: 3 }], [1, 2, 3]],
  ])('a bad line of JSON Lines spoils only itself: %j', async (text, values, lines) => {
    expect(await read(text)).toMatchObject({ values, lines });
  });

  test('an object with a record on each line is not JSON Lines', async () => {
    const { values } = await read('{"items": [\n{"a":1},\n{"a":2},\n{"a":3}\n]}');
    expect(values).toEqual([{ items: [{ a: 1 }, { a: 2 }, { a: 3 }] }]);
  });
});
