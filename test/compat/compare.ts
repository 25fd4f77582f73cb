import { expect } from 'vitest';
import { type PageInfo, readPdf, type TextBox } from '../support/pdfium.js';
import {
  describeBox,
  isNear,
  isSameBox,
  type PageBox,
  PLATEN,
  REACT_PDF,
  renderWith,
  type Sample,
  TOLERANCE,
} from './libraries.js';
import { countChangedPixels, STRAY_PIXELS } from './pictures.js';

export async function expectSamePages(sample: Sample, forReactPdf = sample): Promise<void> {
  const differences = await findDifferences(sample, forReactPdf);
  expect(differences, differences.slice(0, 5).join('; ')).toEqual([]);
}

/** Says how the pages that the two libraries make of a sample differ, in their boxes, words and pixels. */
async function findDifferences(sample: Sample, forReactPdf = sample): Promise<string[]> {
  const theirs = await renderWith(REACT_PDF, forReactPdf);
  const ours = await renderWith(PLATEN, sample);
  const theirPages = (await readPdf(theirs.bytes)).pages;
  const ourPages = (await readPdf(ours.bytes)).pages;
  if (ourPages.length !== theirPages.length) return [`${ourPages.length} pages, not ${theirPages.length}`];

  const differences: string[] = [];
  for (const [index, ourPage] of ourPages.entries()) {
    const page = index + 1;
    const theirPage = theirPages[index];
    if (!isNear(ourPage.width, theirPage.width) || !isNear(ourPage.height, theirPage.height)) {
      differences.push(`page ${page} is ${sizeOf(ourPage)}, not ${sizeOf(theirPage)}`);
      continue;
    }
    const paragraphs = [...theirs.pages[index], ...ours.pages[index]].filter(isWrapped);
    const isInParagraph = (x: number, y: number) => paragraphs.some((box) => contains(box, x, y));
    const isUnwrapped = (word: TextBox) => !isInParagraph(word.x, word.baseline);
    const pixels = await countChangedPixels(ours.bytes, theirs.bytes, page, isInParagraph);
    const found = [
      ...compareBoxes(ours.pages[index], theirs.pages[index]),
      ...compareWords(ourPage.words.filter(isUnwrapped), theirPage.words.filter(isUnwrapped)),
      ...(lettersOf(ourPage) === lettersOf(theirPage) || paragraphs.some(isCut) ? [] : ['other letters']),
      ...(pixels > STRAY_PIXELS ? [`${pixels} pixels of another colour`] : []),
    ];
    differences.push(...found.map((difference) => `page ${page}: ${difference}`));
  }
  return differences;
}

function sizeOf({ width, height }: PageInfo): string {
  return `${width.toFixed(1)} × ${height.toFixed(1)}`;
}

function lettersOf({ text }: PageInfo): string {
  return (text.match(/[\p{L}\p{N}]/gu) ?? []).sort().join('');
}

function linesOf({ node }: PageBox): string[] {
  return node.lines?.map((line) => line.string) ?? [];
}

/** Text that the library broke into lines, where the two may choose differently. */
function isWrapped(box: PageBox): boolean {
  const lines = linesOf(box);
  // Lines that the samples end themselves, with `\n`, are all shorter than this.
  return lines.length > 1 && lines[0].length > 15;
}

function isCut(box: PageBox): boolean {
  return linesOf(box).some((line) => line.endsWith('…'));
}

function contains(box: PageBox, x: number, y: number): boolean {
  return x >= box.x - TOLERANCE && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

function matches(ours: PageBox, theirs: PageBox): boolean {
  // react-pdf puts a `Text` inside a `Link` that has bare text, where Platen makes the link a paragraph.
  if (ours.node.type === 'LINK' && theirs.node.type === 'TEXT')
    return contains(ours, theirs.x, theirs.y + TOLERANCE);
  if (ours.node.type !== theirs.node.type) return false;
  if (ours.node.type !== 'TEXT') return isSameBox(ours, theirs);
  // Platen does not stretch plain text downwards, so its lines are compared and not its height.
  const extraLines = Math.abs(linesOf(ours).length - linesOf(theirs).length);
  return extraLines <= (isWrapped(theirs) ? 1 : 0) && isSameBox({ ...ours, height: theirs.height }, theirs);
}

/** react-pdf keeps empty boxes for what is hidden, and for text that has moved on to the next page. */
function isShown(box: PageBox): boolean {
  return box.node.type === 'TEXT' ? linesOf(box).length > 0 : box.width > 0 || box.height > 0;
}

function compareBoxes(ours: PageBox[], theirs: PageBox[]): string[] {
  return theirs
    .filter((their) => isShown(their) && !ours.some((our) => matches(our, their)))
    .map((their) => `no ${their.node.type} of ${describeBox(their)}`);
}

function compareWords(ours: TextBox[], theirs: TextBox[]): string[] {
  const isSame = (a: TextBox, b: TextBox) =>
    a.text === b.text && isNear(a.x, b.x) && isNear(a.baseline, b.baseline);
  const onlyIn = (words: TextBox[], others: TextBox[]) =>
    words
      .filter((word) => !others.some((other) => isSame(word, other)))
      .map(({ text, x, baseline }) => `"${text}" at ${x.toFixed(1)}, ${baseline.toFixed(1)}`);
  return [
    ...onlyIn(theirs, ours).map((word) => `no ${word}`),
    ...onlyIn(ours, theirs).map((word) => `extra ${word}`),
  ];
}
