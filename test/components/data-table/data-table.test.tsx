import { Readable } from 'node:stream';
import { Stream, Text } from 'platen-pdf';
import { BulletList, DataTable, ListItem, NumberedList } from 'platen-pdf/components';
import { describe, expect, test, vi } from 'vitest';
import { numbered, readSheet } from '../../support/render.js';
import { linesOf } from '../../support/long-documents.js';

const textOf = async (content) => linesOf(await readSheet(content)).flat();

describe("a DataTable's totals", () => {
  const column = (total, ...values) => (
    <DataTable data={values.map((a) => ({ a }))} columns={[{ key: 'a', total }]} />
  );

  test.each([
    ['9007199254740995', column('sum', 9007199254740993n, 2n)],
    ['4.00', column('sum', '1.50', '2.50')],
    ['$10.20', column('sum', '$7', '$3.20')],
    ['3.5', column('sum', 1n, 2.5)],
    ['1.333', column('average', 1, 1, 2)],
    ['Sep 9, 2001', column('max', new Date(2001, 8, 9), new Date(1999, 0, 1))],
  ])('%s', async (expected, table) => {
    expect((await textOf(table)).at(-1)).toBe(expected);
  });

  test('have their label after a first column that has a total', async () => {
    const columns = [{ key: 'a', total: true }, { key: 'b' }, { key: 'c' }, { key: 'd', total: true }];
    expect(await textOf(<DataTable data={[{ a: 1, b: 'x', c: 'y', d: 2 }]} columns={columns} />)).toEqual([
      'a b c d',
      '1 x y 2',
      '1 Total 2',
    ]);
  });
});

test('a DataTable prints a list of elements', async () => {
  const tags = ['red', 'blue'].map((tag) => <Text key={tag}>{tag}</Text>);
  expect(await textOf(<DataTable data={[{ tags }]} columns={[{ key: 'tags' }]} />)).toEqual([
    'tags',
    'red',
    'blue',
  ]);
});

test('a DataTable is grouped by the values that a column computes', async () => {
  const data = ['Ada', 'Bo', 'Ada'].map((name, id) => ({ id, customer: { name } }));
  const columns = [{ key: 'id' }, { key: 'customer', value: ({ customer }) => customer.name }];
  expect(await textOf(<DataTable data={data} columns={columns} groupBy="customer" />)).toEqual([
    'id customer',
    'Ada',
    '0 Ada',
    '2 Ada',
    'Bo',
    '1 Bo',
  ]);
});

test('a DataTable prints any value', async () => {
  const data = [Object.assign(Object.create(null), { x: 1n }), ['red', { y: 2 }]].map((a) => ({ a }));
  expect(await textOf(<DataTable data={data} columns={[{ key: 'a' }]} />)).toEqual([
    'a',
    '{"x":"1"}',
    'red, {"y":2}',
  ]);
});

test.each([
  [/data cannot be iterated/, { data: undefined }],
  [/await a promise/, { data: Promise.resolve([]) }],
  [/no columns/, { columns: undefined }],
  [/Column 1 has no key/, { columns: ['a'] }],
  [/format of the column "a" is unknown/, { columns: [{ key: 'a', format: 'currency' }] }],
  [/column "a": Currency code/, { columns: [{ key: 'a', format: { style: 'currency' } }] }],
  [/locale "en_US"/, { locale: 'en_US' }],
  [/total of the column "a" is unknown/, { columns: [{ key: 'a', total: 'avg' }] }],
])('a DataTable names what is wrong: %s', async (message, props) => {
  await expect(
    readSheet(<DataTable data={[{ a: 1 }]} columns={[{ key: 'a' }]} {...props} />),
  ).rejects.toMatchObject({ code: 'invalid-prop', message: expect.stringMatching(message) });
});

describe("a DataTable's source is closed", () => {
  function cursor(next) {
    const source = {
      next,
      return: vi.fn(async () => ({ done: true })),
      [Symbol.asyncIterator]: () => source,
    };
    return source;
  }
  const table = (data) => <DataTable data={data} columns={[{ key: 'a', total: true }]} />;

  test('by an abort while it stalls', async () => {
    const controller = new AbortController();
    const source = cursor(() => new Promise(() => setTimeout(() => controller.abort())));
    await expect(readSheet(table(source), {}, { signal: controller.signal })).rejects.toMatchObject({
      code: 'aborted',
    });
    expect(source.return).toHaveBeenCalledOnce();
  });

  test('when it fails, and its error is handed over as it is', async () => {
    const error = new RangeError('The connection is lost');
    const source = cursor(() => Promise.reject(error));
    await expect(readSheet(table(source))).rejects.toBe(error);
    expect(source.return).toHaveBeenCalledOnce();
  });

  test('by a bad record', async () => {
    const source = cursor(async () => ({ value: { a: 'many' } }));
    await expect(readSheet(table(source))).rejects.toThrow(/"many" in row 1, which is no number/);
    expect(source.return).toHaveBeenCalledOnce();
  });

  test('by a failure before its first row', async () => {
    const source = cursor(async () => ({ done: true }));
    await expect(
      readSheet(
        <>
          <Text style={{ fontFamily: 'Missing' }}>a</Text>
          <Text>b</Text>
          {table(source)}
        </>,
      ),
    ).rejects.toThrow(/Missing/);
    expect(source.return).toHaveBeenCalledOnce();
  });
});

test.each([
  ['Stream', (source) => <Stream source={source}>{() => null}</Stream>],
  ['DataTable', (source) => <DataTable data={source} columns={[{ key: 'a' }]} />],
])('an abort destroys the stalled Node stream of a %s', async (_, content) => {
  const controller = new AbortController();
  const source = new Readable({ objectMode: true, read: () => void setTimeout(() => controller.abort()) });
  await expect(readSheet(content(source), {}, { signal: controller.signal })).rejects.toMatchObject({
    code: 'aborted',
  });
  expect(source.destroyed).toBe(true);
});

describe('a list', () => {
  const stream = (words) => <Stream source={words}>{(word) => <ListItem>{word}</ListItem>}</Stream>;

  test('numbers its items through streams and across pages', async () => {
    const words = numbered(1200);
    const list = (
      <NumberedList>
        <ListItem>first</ListItem>
        {stream(words.slice(0, 1100))}
        {stream([])}
        <ListItem>between</ListItem>
        {stream(words.slice(1100).values())}
        <ListItem>last</ListItem>
      </NumberedList>
    );
    const all = ['first', ...words.slice(0, 1100), 'between', ...words.slice(1100), 'last'];
    expect(await textOf(list)).toEqual(all.map((word, index) => `${index + 1}. ${word}`));
  });

  test('has no bullet for a streamed item that is left out', async () => {
    const list = (
      <BulletList>
        <Stream source={['a', '', 'b']}>{(word) => (word ? <ListItem>{word}</ListItem> : null)}</Stream>
      </BulletList>
    );
    expect(await textOf(list)).toEqual(['• a', '• b']);
  });

  test.each([
    ['4. x', { start: '4' }],
    ['Item 4 again x', { start: 4, format: 'Item 1 again' }],
    ['Part IV x', { start: 4, format: 'Part I' }],
  ])('writes %s', async (expected, props) => {
    expect(
      await textOf(
        <NumberedList {...props}>
          <ListItem>x</ListItem>
        </NumberedList>,
      ),
    ).toEqual([expected]);
  });
});
