import { expect, test } from 'vitest';
import { formatDate } from '../../src/pdf/serialize.js';

test('a date is written in UTC, and an invalid one is not written at all', () => {
  expect(formatDate(new Date('2026-03-04T05:06:07+01:00'))).toBe('D:20260304040607Z');
  expect(() => formatDate(new Date(Number.NaN))).toThrow('Invalid time value');
});
