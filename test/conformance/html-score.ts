// Decides whether two prints of a page match: the same sheets, nearly all the words near the same places, and nearly
// all the other ink too. Poppler reads both.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** The share of the wanted words that must be there at all. */
const PRESENT = 0.99;
/** The share of them that must lie on the same page, within `NEAR` points. */
const PLACED = 0.85;
const NEAR = 24;
/** The share of the ink besides words, such as fills, rules and pictures, that the other print must have as near. */
const PICTURE = 0.85;
/** Colours whose channels differ by no more than this are the same. */
const SHADE = 40;
/** The side of the squares in which ink is compared, in points. */
const CELL = 6;
/** Shares of ink are taken of at least this many cells, so that a few specks decide nothing. */
const MIN_INKED_CELLS = 300;

/** Left, top, right and bottom. */
type Box = number[];
type Color = number[];

interface Word {
  text: string;
  page: number;
  box: Box;
  line: Box;
}

export interface PrintedPage {
  size: number[];
  words: Word[];
  cells: Color[][];
}

async function outputOf(tool: string, ...parameters: string[]): Promise<Buffer> {
  return (await promisify(execFile)(tool, parameters, { encoding: 'buffer', maxBuffer: 1 << 29 })).stdout;
}

const numbersIn = (text: string): number[] => (text.match(/-?[\d.]+/g) ?? []).slice(0, 4).map(Number);

export async function readPrint(path: string): Promise<PrintedPage[]> {
  const layout = (await outputOf('pdftotext', '-bbox-layout', path, '-')).toString();
  // The pictures of all the pages follow each other, each with a header of its own.
  let pictures = await outputOf('pdftoppm', '-r', '72', '-aaVector', 'no', path);
  const pages = layout.split('<page ').slice(1);
  return pages.map((markup, page) => {
    const lines = markup.split('<line ').slice(1);
    const words = lines.flatMap((line) =>
      Array.from(line.matchAll(/<word (.*?)>(.*?)</g), ([, box, text]) => {
        return { text: text.normalize('NFKC'), page, box: numbersIn(box), line: numbersIn(line) };
      }),
    );
    const [header, ...sides] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(
      pictures.toString('latin1', 0, 30),
    ) as string[];
    const [width, height] = sides.map(Number);
    const cells = cellsOf(pictures.subarray(header.length), width, height, words);
    pictures = pictures.subarray(header.length + 3 * width * height);
    const size = numbersIn(markup.slice(0, 100)).slice(0, 2);
    return { size, words: words.filter(({ text }) => /[\p{L}\p{N}]/u.test(text)), cells };
  });
}

/** Returns a page without its words. Each cell takes its darkest colour, so that thin rules count. */
function cellsOf(pixels: Buffer, width: number, height: number, words: readonly Word[]): Color[][] {
  const isText = new Uint8Array(width * height);
  for (const { box } of words) {
    const [left, top, right, bottom] = box;
    for (let y = Math.max(0, Math.floor(top) - 1); y <= bottom + 1; y++)
      isText.fill(1, y * width + Math.max(0, left - 2), y * width + right + 3);
  }
  const white = (): Color => [255, 255, 255];
  const grid = Array.from({ length: Math.ceil(height / CELL) }, () =>
    Array.from({ length: Math.ceil(width / CELL) }, white),
  );
  for (let at = 0; at < isText.length; at++) {
    if (isText[at]) continue;
    const cell = grid[Math.floor(at / width / CELL)][Math.floor((at % width) / CELL)];
    for (let channel = 0; channel < 3; channel++)
      cell[channel] = Math.min(cell[channel], pixels[3 * at + channel]);
  }
  // Nobody minds whether a pale tint goes on below the last word.
  const lastRow = Math.max(0, ...words.map(({ box }) => box[3])) / CELL;
  return grid.map((row, y) => row.map((cell) => (y > lastRow && Math.min(...cell) > 230 ? white() : cell)));
}

/** Tells for each inked cell of one page whether the other page has such ink nearby. */
function findInk(cells: Color[][], others: Color[][]): boolean[] {
  const isInked = (cell: Color): boolean => Math.min(...cell) < 250;
  const around = <Item>(list: Item[], at: number): Item[] =>
    list.slice(Math.max(0, at - NEAR / CELL), at + NEAR / CELL + 1);
  const isAlike = (cell: Color, other: Color): boolean =>
    isInked(other) && cell.every((value, channel) => Math.abs(value - other[channel]) <= SHADE);
  return cells.flatMap((row, y) =>
    row.flatMap((cell, x) =>
      isInked(cell)
        ? around(others, y).some((near) => around(near, x).some((other) => isAlike(cell, other)))
        : [],
    ),
  );
}

/** Returns the share of the wanted words that find a partner of their own. */
function shareOfPaired(wanted: Word[], printed: Word[], fits: (word: Word, other: Word) => boolean): number {
  const unpaired = [...printed];
  let pairs = 0;
  for (const word of wanted) {
    const at = unpaired.findIndex((other) => other.text === word.text && fits(word, other));
    if (at >= 0) pairs += unpaired.splice(at, 1).length;
  }
  return pairs / wanted.length;
}

/** A word may lie anywhere along its line, since lines may wrap at other words. */
function isNear({ page, box, line }: Word, other: Word): boolean {
  const isOnLine = other.box[0] >= line[0] - NEAR && other.box[2] <= line[2] + NEAR;
  return page === other.page && Math.abs(box[3] - other.box[3]) <= NEAR && isOnLine;
}

/** Returns the ways in which a print differs from the wanted one. They match if there are none. */
export function differencesOf(wanted: PrintedPage[], printed: PrintedPage[]): string[] {
  if (wanted.length !== printed.length) return [`${printed.length} pages for ${wanted.length}`];
  const isSamePaper = wanted.every(({ size }, page) =>
    size.every((side, at) => Math.abs(side - printed[page].size[at]) < 3),
  );
  const [words, others] = [wanted, printed].map((pages) => pages.flatMap((page) => page.words));
  const ink = wanted.flatMap(({ cells }, page) => [
    ...findInk(cells, printed[page].cells),
    ...findInk(printed[page].cells, cells),
  ]);
  const shares: [name: string, share: number, least: number][] = [
    ['words present', shareOfPaired(words, others, () => true), PRESENT],
    ['words in place', shareOfPaired(words, others, isNear), PLACED],
    [
      'ink in place',
      1 - ink.filter((isFound) => !isFound).length / Math.max(ink.length, MIN_INKED_CELLS),
      PICTURE,
    ],
  ];
  const lacking = shares.filter(([, share, least]) => !(share >= least));
  return [
    ...(isSamePaper ? [] : ['other paper']),
    ...lacking.map(([name, share]) => `${Math.floor(100 * share)}% ${name}`),
  ];
}
