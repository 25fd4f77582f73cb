import { posix, win32 } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillPattern, identityOf } from '../../src/cli/output-pattern.js';

test.each([
  ['007', 'out/007.pdf'],
  ['2026/14', 'out/2026-14.pdf'],
  ['../up', 'out/__-up.pdf'],
  ['C:\\x', 'out/C--x.pdf'],
  ['nul', 'out/_nul.pdf'],
  ['{id} $&', 'out/{id} $&.pdf'],
  [0, 'out/0.pdf'],
])('%j gives %s', (id, path) => {
  expect(fillPattern('out/{id}.pdf', { id })).toBe(path);
});

test('a name with dots is a field, or a way into one', () => {
  expect(fillPattern('{a.b}-{c.d}', { 'a.b': 1, c: { d: 2 } })).toBe('1-2');
});

test.each([{}, { id: ' ' }, { id: null }, { id: {} }])('%j gives no name', (fields) => {
  expect(() => fillPattern('{id}.pdf', fields)).toThrow('no text in "id"');
});

test('no values lead out of the folder', () => {
  const value = fc
    .string({ unit: fc.constantFrom('.', '/', '\\', ':', 'a', '\0', ' '), minLength: 1 })
    .filter((text) => text.trim() !== '');
  const property = fc.property(value, value, (a, b) => {
    for (const { normalize, sep } of [posix, win32]) {
      const names = normalize(fillPattern('out/{a}{b}/{b}', { a, b })).split(sep);
      expect([names[0], names.length]).toEqual(['out', 3]);
    }
  });
  fc.assert(property);
});

test('names that differ only in case or composition are one', () => {
  expect(identityOf('out/É.pdf')).toBe(identityOf('./out/e\u0301.pdf'));
});
