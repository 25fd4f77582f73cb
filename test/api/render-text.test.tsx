import { Text, usePage } from 'platen-pdf';
import { createContext, use, useContext } from 'react';
import { expect, test } from 'vitest';
import { read } from '../support/render.js';
import { linesOf, onSheet } from '../support/sheet.js';

const Unit = createContext('default');
const later = Promise.resolve('later');

function guarded() {
  try {
    return use(Unit);
  } catch {
    return 'refused';
  }
}

test.each([
  ['a string', ({ pageNumber }) => `p${pageNumber}`, ['p1', 'p2']],
  ['a number', ({ pageNumber }) => pageNumber - 1, ['0', '1']],
  ['nothing', ({ pageNumber }) => pageNumber === 2 && null, ['', '']],
  ['an element, then text', ({ pageNumber }) => (pageNumber === 1 ? <Text>a</Text> : 'b'), ['a', 'b']],
  ['what a context holds', () => useContext(Unit), ['kg', 'kg']],
  ['what usePage gives', () => `of ${usePage().totalPages}`, ['of 2', 'of 2']],
  ['text, then a hook’s value', ({ pageNumber }) => (pageNumber === 1 ? 'a' : use(Unit)), ['a', 'kg']],
  ['a hook’s value from inside try', guarded, ['kg', 'kg']],
  ['data that it waits for', () => use(later), ['later', 'later']],
])('a render prop may give %s', async (_, render, expected) => {
  const content = (
    <Unit value="kg">
      <Text fixed>
        The value is <Text render={render} />
      </Text>
      <Text>one</Text>
      <Text break>two</Text>
    </Unit>
  );
  const lines = linesOf(await read(onSheet(content), { strict: true }));
  const [first, second] = expected.map((value) => `The value is ${value}`.trim());
  expect(lines).toEqual([first, 'one', second, 'two']);
});
