import { Table, TableCell, TableRow, Text, View } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { findWord, readSheet } from '../support/render.js';
import { linesOf } from '../support/sheet.js';

/** Each letter is 6 pt wide, so a line holds ten. */
const TEN_LETTERS = { fontFamily: 'Courier', fontSize: 10, width: 60 };
const linesIn = async (style, content) =>
  linesOf(await readSheet(<Text style={[TEN_LETTERS, style]}>{content}</Text>));

test.each([
  [{ whiteSpace: 'normal' }, ' aft \n\t bow  cab', ['aft bow', 'cab']],
  [{ whiteSpace: 'pre-line' }, 'a  b \n c', ['a b', 'c']],
  [{ whiteSpace: 'nowrap' }, 'aft bow\ncab well-deck', ['aft bow cab well-deck']],
  [{ whiteSpace: 'pre' }, 'aft bow cab deck\nend', ['aft bow cab deck', 'end']],
  [{ whiteSpace: 'nowrap', textOverflow: 'ellipsis' }, 'aft bow cab deck', ['aft bow c…']],
  [{ overflowWrap: 'normal' }, 'a abcdefghijklmnopqr b', ['a', 'abcdefghijklmnopqr', 'b']],
  [{ overflowWrap: 'break-word' }, 'a abcdefghijk', ['a', 'abcdefghij', 'k']],
  [{ overflowWrap: 'anywhere' }, 'abcdefghijk', ['abcdefghij', 'k']],
  [{ wordBreak: 'break-all' }, 'aft abcdefghijk', ['aft abcdef', 'ghijk']],
  [{ textWrap: 'balance' }, 'a b c d e f', ['a b c', 'd e f']],
  [{ textWrap: 'balance' }, 'a b c d e f\ng h', ['a b c', 'd e f', 'g h']],
])('%j breaks %j', async (style, text, lines) => {
  expect(await linesIn(style, text)).toEqual(lines);
});

describe('across runs', () => {
  test('spaces collapse', async () => {
    const pdf = await readSheet(
      <Text style={[TEN_LETTERS, { whiteSpace: 'normal' }]}>
        {'aft  '}
        <Text style={{ color: 'red' }}>{'  bow'}</Text>
      </Text>,
    );
    expect(findWord(pdf, 'bow').x).toBeCloseTo(20 + 4 * 6);
  });

  test('a run that may not wrap moves to the next line as a whole', async () => {
    const content = [
      'aft ',
      <Text key="run" style={{ whiteSpace: 'nowrap' }}>
        bow cab
      </Text>,
      ' end',
    ];
    expect(await linesIn({}, content)).toEqual(['aft', 'bow cab', 'end']);
  });
});

test("with a browser's lines, text that may not wrap does so before it leaves the page", async () => {
  const text = 'aft '.repeat(30).trim();
  const lines = await linesIn({ whiteSpace: 'nowrap', leadingDistribution: 'browser', width: 'auto' }, text);
  expect(lines.length).toBe(3);
  expect(lines.join(' ')).toBe(text);
});

test.each([
  ['anywhere', true],
  ['break-word', false],
] as const)('overflowWrap: %s lets a column be narrower than its word: %s', async (overflowWrap, isCut) => {
  const pdf = await readSheet(
    <View style={{ fontFamily: 'Courier', fontSize: 10 }}>
      <Table style={{ tableLayout: 'auto', width: 30, overflowWrap }}>
        <TableRow>
          <TableCell>abcdefghij</TableCell>
        </TableRow>
      </Table>
    </View>,
  );
  expect(linesOf(pdf).length > 1).toBe(isCut);
});
