// Sets the words of a page out as plain text that looks like the page. What stands side by side shares a line,
// whichever order the file draws it in, and spaces keep the columns under each other.
import { rotation as turning, transformPoints, transformRect } from '../geometry.js';
import type { PdfTextItem } from './pdfium/text.js';
import { addTo } from './trees.js';

/** Words of one line with no more than a space between them, such as a cell of a table. */
interface Phrase {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  readonly baseline: number;
  readonly fontSize: number;
}

/** These distances are in ems. A wider gap than `WIDEST_SPACE` separates columns. */
const WIDEST_SPACE = 1;
const SAME_ROW = 0.5;
const PARAGRAPH_GAP = 2;
/** The least number of spaces between two phrases that stand apart. */
const COLUMN_GAP = 2;
/** The least width of a column of the text, in points. It bounds the spaces that tiny print can cause. */
const MIN_CHARACTER_WIDTH = 2;

export function layOutText(words: readonly PdfTextItem[]): string {
  // Text that runs in another direction, such as a watermark, would cut through the rows, so it follows them.
  const byRotation = new Map<number, PdfTextItem[]>();
  for (const word of words) addTo(byRotation, word.rotation, word);
  return [...byRotation.values()]
    .sort((a, b) => b.length - a.length)
    .map((alike) => writeRows(rowsOf(phrasesOf(alike))))
    .join('\n\n');
}

/** Turns a word so that it runs from left to right. */
function upright(word: PdfTextItem): PdfTextItem {
  if (word.rotation === 0) return word;
  const matrix = turning((-word.rotation * Math.PI) / 180);
  const [, baseline] = transformPoints(matrix, [word.x + word.width / 2, word.y + word.height / 2]);
  return { ...word, ...transformRect(matrix, word), baseline };
}

function phrasesOf(words: readonly PdfTextItem[]): Phrase[] {
  const lines = new Map<number, (PdfTextItem & { order: number })[]>();
  for (const [order, word] of words.entries()) addTo(lines, word.line, { ...upright(word), order });
  return [...lines.values()].flatMap((line) => {
    const groups: (typeof line)[] = [];
    let right = -Infinity;
    for (const word of line.sort((a, b) => a.x - b.x)) {
      if (word.x - right >= WIDEST_SPACE * word.fontSize) groups.push([]);
      groups[groups.length - 1].push(word);
      right = Math.max(right, word.x + word.width);
    }
    return groups.map((group): Phrase => {
      const last = group[group.length - 1];
      // The largest word gives the baseline, since a smaller one may be a superscript.
      const { baseline, fontSize } = group.reduce((a, b) => (b.fontSize > a.fontSize ? b : a));
      const inReadingOrder = group.toSorted((a, b) => a.order - b.order);
      const text = inReadingOrder.map((word) => word.text).join(' ');
      return { text, left: group[0].x, right: last.x + last.width, baseline, fontSize };
    });
  });
}

function rowsOf(phrases: readonly Phrase[]): Phrase[][] {
  const rows: Phrase[][] = [];
  for (const phrase of phrases.toSorted((a, b) => a.baseline - b.baseline)) {
    const row = rows.at(-1);
    const reach = row
      ? SAME_ROW * Math.max(row[0].fontSize, Math.min(phrase.fontSize, 2 * row[0].fontSize))
      : 0;
    if (row && phrase.baseline - row[0].baseline <= reach) row.push(phrase);
    else rows.push([phrase]);
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}

function writeRows(rows: readonly Phrase[][]): string {
  const columns = columnsOf(rows);
  const lines = rows.map((row, index) => {
    const line = row.reduce((start, phrase) => start.padEnd(columns.get(phrase) ?? 0) + phrase.text, '');
    const [above, { baseline, fontSize }] = [rows[index - 1]?.[0], row[0]];
    const isApart = above && baseline - above.baseline > PARAGRAPH_GAP * Math.max(fontSize, above.fontSize);
    return isApart ? `\n${line}` : line;
  });
  return lines.join('\n');
}

/** Gives each phrase the column of text in which it starts. Phrases that start at the same x share a column. */
function columnsOf(rows: readonly Phrase[][]): Map<Phrase, number> {
  const phrases = rows.flat().sort((a, b) => a.left - b.left);
  const widths = phrases.map(({ left, right, text }) => (right - left) / text.length).sort((a, b) => a - b);
  const characterWidth = Math.max(MIN_CHARACTER_WIDTH, widths[widths.length >> 1]);
  const previous = new Map(
    rows.flatMap((row) => row.map((phrase, index) => [phrase, row[index - 1]] as const)),
  );
  const stacks = new Map<number, Phrase[]>();
  for (const phrase of phrases) addTo(stacks, Math.round(phrase.left - phrases[0].left), phrase);

  const columns = new Map<Phrase, number>();
  const firstFreeColumn = (phrase: Phrase): number => {
    const before = previous.get(phrase);
    if (!before) return 0;
    const isClose = phrase.left - before.right < (WIDEST_SPACE * phrase.fontSize) / 2;
    return (columns.get(before) ?? 0) + before.text.length + (isClose ? 1 : COLUMN_GAP);
  };
  for (const [x, stack] of stacks) {
    const column = stack.reduce(
      (least, phrase) => Math.max(least, firstFreeColumn(phrase)),
      Math.round(x / characterWidth),
    );
    // Text that is printed over other text of its row cannot share its column.
    for (const phrase of stack) columns.set(phrase, Math.max(column, firstFreeColumn(phrase)));
  }
  return columns;
}
