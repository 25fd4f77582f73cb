import {
  Columns,
  Stream,
  Table,
  TableCell,
  TableFoot,
  TableHead,
  TableRow,
  Text,
  usePage,
  View,
} from 'platen-pdf';
import { Html, Markdown } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { linesOf } from '../../support/long-documents.js';
import { findWord, numbered, readSheet } from '../../support/render.js';

const COLUMNS = numbered(16, 'col');
const cellsOf = (row: string) => COLUMNS.map((column) => `${row}${column}`);
const wordsOf = (pdf) => pdf.pages.flatMap(({ words }) => words);
const rowOf = (row: string, props = {}) => (
  <TableRow key={row} {...props}>
    {[row, ...cellsOf(row)].map((text) => (
      <TableCell key={text}>{text}</TableCell>
    ))}
  </TableRow>
);

function expectEachCellOnce(pdf, rows: string[]) {
  const cells = wordsOf(pdf).filter(({ text }) => /^r\d+col/.test(text));
  expect(cells.map(({ text }) => text).sort()).toEqual(rows.flatMap(cellsOf).sort());
  expect(cells.filter(({ x, y, width }) => x < 20 || x + width > 280.5 || y > 220)).toEqual([]);
}

describe('a table that is too wide', () => {
  const rows = numbered(30, 'r');

  test.each([
    ['rows', rows.map((row) => rowOf(row))],
    [
      'a stream',
      <Stream key="rows" source={rows.values()}>
        {(row) => rowOf(row)}
      </Stream>,
    ],
  ])('splits %s, with the head and the key column on every page', async (_, body) => {
    const pdf = await readSheet(
      <Table overflow="split" keyColumns={1} measuredRows={12}>
        <TableHead>{rowOf('h')}</TableHead>
        {body}
        <TableFoot>{rowOf('f')}</TableFoot>
      </Table>,
    );
    expectEachCellOnce(pdf, rows);
    for (const lines of linesOf(pdf)) {
      const columns = lines[0]
        .split(' ')
        .slice(1)
        .map((text) => text.slice(1));
      const keys = lines.map((line) => line.split(' ')[0]);
      expect(keys[0]).toBe('h');
      expect(lines).toEqual(keys.map((key) => [key, ...columns.map((column) => key + column)].join(' ')));
    }
    expect(findWord(pdf, 'fcol16').page).toBe(pdf.pages.length);
    expect(findWord(pdf, 'r1col16').page).toBeLessThan(findWord(pdf, 'r30col1').page);
  });

  test.each([
    ['auto columns', {}],
    ['fractions', { columns: Array(17).fill('1fr') }],
    ['lengths', { columns: Array(17).fill(50) }],
    ['a fixed layout', { style: { tableLayout: 'fixed' } }],
    ['separate borders', { style: { borderCollapse: 'separate', borderSpacing: 3, border: '1 solid red' } }],
    ['right-to-left', { style: { direction: 'rtl' } }],
    ['more key columns than fit', { keyColumns: 1, columns: [250, ...Array(16).fill('auto')] }],
  ])('splits by default, with %s', async (_, props) => {
    const pdf = await readSheet(<Table {...props}>{rows.slice(0, 2).map((row) => rowOf(row))}</Table>);
    expectEachCellOnce(pdf, rows.slice(0, 2));
    expect(pdf.pages).toHaveLength(1);
  });

  test.each([
    ['a box that is kept whole', (table) => <View wrap={false}>{table}</View>],
    ['balanced columns', (table) => <Columns balance>{table}</Columns>],
    ['a row', (table) => <View style={{ flexDirection: 'row' }}>{table}</View>],
    [
      'a cell',
      (table) => (
        <Table>
          <TableRow>
            <TableCell>{table}</TableCell>
          </TableRow>
        </Table>
      ),
    ],
  ])('loses nothing in %s', async (_, around) => {
    const some = rows.slice(0, 18);
    expectEachCellOnce(await readSheet(around(<Table>{some.map((row) => rowOf(row))}</Table>)), some);
  });

  test('loses nothing in HTML and Markdown', async () => {
    const html = rows.map((row) => `<tr><td>${cellsOf(row).join('<td>')}`).join('');
    expectEachCellOnce(await readSheet(<Html>{`<table>${html}</table>`}</Html>), rows);
    const lines = [COLUMNS, COLUMNS.map(() => '-'), ...rows.map(cellsOf)].map(
      (cells) => `|${cells.join('|')}|`,
    );
    expectEachCellOnce(await readSheet(<Markdown>{lines.join('\n')}</Markdown>), rows);
  });

  test('keeps spans and rows that are taller than a page', async () => {
    const tall = numbered(30, 'line');
    const pdf = await readSheet(
      <Table overflow="split" keyColumns={1}>
        {rows.map((row, index) => (
          <TableRow key={row}>
            {index % 20 === 0 && <TableCell rowSpan={20}>key</TableCell>}
            {cellsOf(row).map((text) => (
              <TableCell key={text}>{text === 'r25col9' ? [text, ...tall].join('\n') : text}</TableCell>
            ))}
          </TableRow>
        ))}
        <TableRow>
          <TableCell />
          <TableCell colSpan={16}>note</TableCell>
        </TableRow>
      </Table>,
    );
    expectEachCellOnce(pdf, rows);
    for (const text of [...tall, 'note']) findWord(pdf, text);
  });

  test('cuts no word of cells that all span columns', async () => {
    const cells = cellsOf('r1').map((text) => (
      <TableCell key={text} colSpan={3}>
        {text}
      </TableCell>
    ));
    expectEachCellOnce(
      await readSheet(
        <Table>
          <TableRow>{cells}</TableRow>
        </Table>,
      ),
      ['r1'],
    );
  });

  test('shows deferred text when it is shrunk', async () => {
    const pdf = await readSheet(
      <Table overflow="shrink" columns={[300, 100]}>
        <TableRow>
          <TableCell>pages</TableCell>
          <TableCell>
            <Text render={({ totalPages }) => `of${totalPages}`} />
          </TableCell>
        </TableRow>
      </Table>,
    );
    expect(findWord(pdf, 'of1').x).toBeCloseTo(20 + 304 * 0.65, 0);
  });

  test('gives every part the marks that came before its rows', async () => {
    const Head = () => rowOf(`after${usePage().marks.row.previous ?? 0}`);
    const pdf = await readSheet(
      <Table overflow="split" keyColumns={1}>
        <TableHead>
          <Head />
        </TableHead>
        {rows.map((row, index) => rowOf(row, { marks: { row: index + 1 } }))}
      </Table>,
    );
    for (const [head, first] of linesOf(pdf))
      expect(head.split(' ')[0]).toBe(`after${Number.parseInt(first.slice(1), 10) - 1}`);
  });

  test('shrinks to the width, and fills its pages', async () => {
    const many = numbered(36, 'r');
    const pdf = await readSheet(
      <>
        <Table overflow="shrink" style={{ fontSize: 10 }}>
          {many.map((row) => rowOf(row))}
        </Table>
        <Text>after</Text>
      </>,
      {},
      { onWarning: () => {} },
    );
    expectEachCellOnce(pdf, many);
    expect(linesOf(pdf)).toEqual([[...many.map((row) => [row, ...cellsOf(row)].join(' ')), 'after']]);
    expect(findWord(pdf, 'after').y - findWord(pdf, 'r36').y).toBeLessThan(8);
  });
});

test.each([undefined, 'split', 'shrink'] as const)(
  'a table that can wrap does so, with overflow %s',
  async (overflow) => {
    const pdf = await readSheet(
      <Table overflow={overflow}>
        <TableRow>
          <TableCell>first</TableCell>
          <TableCell>{numbered(40).join(' ')}</TableCell>
          <TableCell>{`https://example.com/${'x'.repeat(90)}`}</TableCell>
        </TableRow>
      </Table>,
      {},
      { onWarning: () => {} },
    );
    expect(linesOf(pdf)[0][0]).toMatch(/^first w1 .*https/);
    expect(findWord(pdf, 'first').fontSize).toBe(8);
  },
);

test.each([[['1fr', '8fr']], [['10%', '90%']]])('the shares %j widen for a word', async (columns) => {
  const pdf = await readSheet(
    <Table columns={columns}>
      <TableRow>
        <TableCell>Reconciliation</TableCell>
        <TableCell>{numbered(40).join(' ')}</TableCell>
      </TableRow>
    </Table>,
  );
  const word = findWord(pdf, 'Reconciliation');
  expect(findWord(pdf, 'w1').x).toBeGreaterThan(word.x + word.width);
  expect(wordsOf(pdf).filter(({ x, width }) => x + width > 280.5)).toEqual([]);
});

test.each([
  [{ overflow: 'scroll' }, /overflow is 'scroll'/],
  [{ keyColumns: -1 }, /keyColumns is -1/],
])('%o is refused', async (props, message) => {
  await expect(readSheet(<Table {...props}>{rowOf('r1')}</Table>)).rejects.toThrow(message);
});
