import { Document, Footer, Header, Page, PageNumber, Text, TotalPages } from 'platen-pdf';
import { createElement } from 'react';
import { expect, test } from 'vitest';
import { read } from '../support/render.js';
import { findViolations } from './invariants.js';
import { RandomTree } from './random-tree.js';

const PADDING = 15;
// To look further: FIRST_SEED=1000 SEEDS=5000 npx vitest run pagination-property
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.SEEDS ?? 150) }, (_, index) => FIRST_SEED + index);

async function violationsOf(tree: RandomTree) {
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
  const pdf = await read(<Document>{page}</Document>);
  return findViolations(pdf, tree.words, PADDING);
}

test.each(seeds)(
  'random boxes end, and each word is once on a page and clear of the others (%i)',
  async (seed) => {
    expect(await violationsOf(new RandomTree(seed))).toEqual([]);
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
