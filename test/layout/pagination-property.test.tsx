import { Document, Footer, Header, Page, PageNumber, Text, TotalPages } from 'platen-pdf';
import { Index } from 'platen-pdf/components';
import { createElement, type ReactNode } from 'react';
import { expect, test } from 'vitest';
import { casesOfThisRun } from '../support/half.js';
import { read } from '../support/render.js';
import { findViolations } from './invariants.js';
import { RandomLongTree } from './random-long-tree.js';
import { RandomPaper } from './random-paper.js';
import { RandomTree } from './random-tree.js';

const PADDING = 15;
// To look further: FIRST_SEED=1000 SEEDS=5000 npx vitest run pagination-property
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const seeds = casesOfThisRun(Number(process.env.SEEDS ?? 150), FIRST_SEED);

async function renderTree(tree: RandomTree, after?: ReactNode) {
  const { int, chance } = tree.choose;
  const width = int(130, 500);
  const page = createElement(
    Page,
    { size: [width, int(170, 500)], style: { padding: PADDING, fontSize: 8 } },
    chance(0.3) && (
      <Header>
        <Text>again</Text>
      </Header>
    ),
    chance(0.3) && (
      <Footer>
        <PageNumber /> of <TotalPages />
      </Footer>
    ),
    ...tree.blocks(width - 2 * PADDING, 4),
  );
  return read(
    <Document>
      {page}
      {after}
    </Document>,
  );
}

test.each(seeds)(
  'random boxes end, and each word is once on a page and clear of the others (%i)',
  async (seed) => {
    const tree = new RandomTree(seed);
    expect(findViolations(await renderTree(tree), tree.words, PADDING)).toEqual([]);
  },
);

/**
 * Seeds that once failed: a minimum height that was stretched twice, columns that broke anew when stretched, and
 * columns that were squeezed beside floats.
 */
const HARD_SEEDS = [1176, 1418, 3346];

test.each([...new Set([...seeds, ...HARD_SEEDS])])(
  'so do tables with spans, grids, columns, floats, footnotes and streams (%i)',
  async (seed) => {
    const tree = new RandomLongTree(seed);
    const pdf = await renderTree(tree);
    expect(findViolations(pdf, tree.words, PADDING)).toEqual([]);
    // A page that is full of the notes before it leaves a note to the next one, but none comes before its call.
    const pageOf = (word: string) => pdf.pages.findIndex(({ text }) => text.includes(word));
    expect(tree.footnotes.filter(({ call, note }) => pageOf(note) < pageOf(call))).toEqual([]);
  },
);

const INDEX_PAGE = (
  <Page style={{ padding: PADDING, fontSize: 8 }}>
    <Index />
  </Page>
);

test.each(casesOfThisRun(Number(process.env.SEEDS ?? 40), FIRST_SEED))(
  'so do floating figures, which keep their order and are found by references and the index (%i)',
  async (seed) => {
    const tree = new RandomPaper(seed);
    const pdf = await renderTree(tree, INDEX_PAGE);
    expect(findViolations(pdf, tree.words, PADDING)).toEqual([]);
    const pageOf = (word: string) => pdf.pages.findIndex(({ text }) => text.includes(word)) + 1;
    expect(tree.footnotes.filter(({ call, note }) => pageOf(note) < pageOf(call))).toEqual([]);

    // Figures are painted from top to bottom and column by column, which is the order of their text here.
    const text = pdf.pages
      .map((page) => page.text)
      .join('')
      .replaceAll(/\s/g, '');
    const floating = tree.figures.filter(({ floats }) => floats).map(({ first }) => first);
    expect(floating.toSorted((a, b) => text.indexOf(a) - text.indexOf(b))).toEqual(floating);
    const numbers = tree.figures.map(({ caption }) => Number(text.match(`Figure(\\d+):${caption}`)?.[1]));
    expect(numbers).toEqual(tree.figures.map((_, index) => index + 1));
    for (const { before, choice } of tree.references) {
      const number = tree.targetOf(choice);
      const printed = text.match(new RegExp(`${before}=([^;]*);`))?.[1];
      expect(printed).toBe(`${number}/${pageOf(tree.figures[number - 1].first)}`);
    }
    const indexed = tree.entries.map((_, index) => Number(text.match(`t${index + 1}y,(\\d+)`)?.[1]));
    expect(indexed).toEqual(tree.entries.map(pageOf));
  },
);

test('the check notices words that are lost, doubled, overprinted or outside', async () => {
  const pdf = await read(
    <Document>
      <Page size={[200, 200]} style={{ padding: PADDING, fontSize: 8 }}>
        <Text>w1x w1x</Text>
        <Text style={{ marginTop: -6, marginLeft: -5 }}>w2x</Text>
      </Page>
    </Document>,
  );
  expect(findViolations(pdf, ['w1x', 'w2x', 'w3x'], PADDING)).toEqual([
    'w1x overlaps w2x on page 1',
    'w2x leaves page 1',
    'w1x appears 2 times',
    'w3x appears 0 times',
  ]);
});
