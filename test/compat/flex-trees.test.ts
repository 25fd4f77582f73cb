import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compareTree } from './flex-trees.js';
import { DIFFERENCES } from './known-differences.js';
import { randomTree } from './random-tree.js';

const TREES = 1000;

test(`${TREES} random flex trees have the boxes that react-pdf gives them`, async () => {
  const failures: string[] = [];
  let agreed = 0;
  for (let seed = 0; seed < TREES; seed++) {
    const { mismatches, isOutOfRoom } = await compareTree(randomTree(seed));
    if (mismatches.length === 0) agreed++;
    else if (!isOutOfRoom) failures.push(`seed ${seed}: ${mismatches[0]}`);
  }
  expect(failures).toEqual([]);
  // Lack of room must stay a rare excuse.
  expect(agreed / TREES).toBeGreaterThan(0.97);
}, 180_000);

test('the manual names every difference that the trees avoid', () => {
  const manual = readFileSync(new URL('../../docs/migrating.md', import.meta.url), 'utf8');
  const titles = manual.split('\n').map((row) => row.split('|')[1]?.trim());
  expect(titles).toEqual(expect.arrayContaining(Object.keys(DIFFERENCES)));
});
