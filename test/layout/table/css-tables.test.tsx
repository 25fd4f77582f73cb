import { Table, TableCell, TableFoot, TableHead, TableRow } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { findWord, numbered, readSheet } from '../../support/render.js';
import { pictureOf, placeOf, round } from '../../support/sheet.js';

/** Each letter is 6 pt wide. */
const MONO = { fontFamily: 'Courier', fontSize: 10 };
const row = (...cells) => (
  <TableRow key={cells[0]}>
    {cells.map((cell) => {
      const [text, width, colSpan] = [cell].flat();
      return (
        <TableCell key={text} style={{ width }} colSpan={colSpan}>
          {text}
        </TableCell>
      );
    })}
  </TableRow>
);

describe('tableLayout', () => {
  test.each([
    ['takes the width of its content', {}, [row('aa ', 'b')], [18, 24]],
    ['shares a width by the content', { width: 180 }, [row('aa', 'b')], [120, 180]],
    ['grows beyond a width that is too small', { width: 5 }, [row('aa aa', 'b')], [12, 18]],
    ['gives the excess to automatic columns', { width: 200 }, [row(['a', 50], 'b')], [50, 200]],
    ['widens for a percentage', {}, [row(['aaa ', '25%'], 'b')], [24, 96]],
    ['serves percentages before lengths', { width: 100 }, [row(['a', '80%'], ['b', 50])], [80, 100]],
    ['keeps the longest word beside 100%', {}, [row('aaa a', ['b', '100%'])], [18, 260]],
    ['spreads a spanning cell by the content', {}, [row(['xxxxxx', undefined, 2]), row('aa', 'b')], [24, 36]],
    ['when fixed, ignores the content', { tableLayout: 'fixed', width: 100 }, [row('aaaaa', 'b')], [50, 100]],
    [
      'when fixed, reads only the first row',
      { tableLayout: 'fixed', width: 100 },
      [row(['x', '20%'], 'y'), row(['a', 70], 'b')],
      [20, 100],
    ],
  ])('%s', async (_, style, rows, expected) => {
    const pdf = await readSheet(
      <Table
        style={[MONO, { tableLayout: 'auto', backgroundColor: 'red' }, style]}
        cellStyle={{ padding: 0 }}
      >
        {rows}
      </Table>,
    );
    const width = (await pictureOf(pdf)).boundsOf('red')[2];
    expect([round(findWord(pdf, 'b').x - 20), width]).toEqual(expected);
  });

  test('rows share a height', async () => {
    const pdf = await readSheet(
      <Table style={{ tableLayout: 'auto', height: 100 }} cellStyle={{ padding: 0 }}>
        {[row('aft'), row('bow')]}
      </Table>,
    );
    expect(placeOf(pdf, 'bow').y).toBe(70);
  });
});

describe('separate borders', () => {
  const table = (rows) => (
    <Table
      columns={[50, 50]}
      style={{ borderCollapse: 'separate', borderSpacing: '6 4', border: '1 solid blue' }}
      cellStyle={{ padding: 0, border: '2 solid red' }}
    >
      <TableHead>{row('head', 'top')}</TableHead>
      {rows}
      <TableFoot>{row('foot', 'end')}</TableFoot>
    </Table>
  );

  test('each cell has its own, with the spacing all around', async () => {
    const pdf = await readSheet(table([row('aft', 'bow'), row('cab', 'deck')]));
    expect(['head', 'aft', 'cab', 'foot'].map((word) => placeOf(pdf, word).y)).toEqual([27, 45, 63, 81]);
    expect(['aft', 'bow'].map((word) => placeOf(pdf, word).x)).toEqual([29, 85]);
    const { boundsOf, colorAt } = await pictureOf(pdf);
    expect(boundsOf('blue')).toEqual([20, 20, 120, 78]);
    expect([76, 80, 84].map((x) => colorAt(x, 50))).toEqual(['red', 'white', 'red']);
  });

  test('the head repeats, and no row is lost at a page end', async () => {
    const words = numbered(25);
    const pdf = await readSheet(table(words.map((word) => row(word, 'x'))));
    const printed = pdf.pages.map((page) => page.words.map(({ text }) => text));
    expect(printed.map(([first]) => first)).toEqual(['head', 'head', 'head']);
    expect(printed.flat().filter((text) => text.startsWith('w'))).toEqual(words);
  });
});
