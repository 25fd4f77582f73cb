import { expect, test } from 'vitest';
import { WordCache } from '../../src/font/word-cache.js';

const shaped = (text: string) => ({ text }) as never;

test('gives each word its own, as it grows and after it has started anew', () => {
  const cache = new WordCache();
  const words = Array.from({ length: 40_000 }, (_, index) => `${index}w`);
  for (const word of words.slice(0, 20_000)) cache.add(shaped(word));
  expect(words.slice(0, 20_000).filter((word) => cache.get(word)?.text !== word)).toEqual([]);
  expect(cache.get('other')).toBeUndefined();

  for (const word of words.slice(20_000)) cache.add(shaped(word));
  expect([cache.get('0w'), cache.get('39999w')?.text]).toEqual([undefined, '39999w']);
});

test('keeps a number only once it has come twice', () => {
  const cache = new WordCache();
  cache.add(shaped('12.50'));
  expect(cache.get('12.50')).toBeUndefined();
  cache.add(shaped('12.50'));
  expect(cache.get('12.50')?.text).toBe('12.50');
});
