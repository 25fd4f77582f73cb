import { randomBytes } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compression } from '../../src/platform/web.js';

// Random bytes do not shrink, so these lengths put the end of the data on each side of a slice's edge.
const LENGTHS = [0, 1, 100_000, ...Array.from({ length: 24 }, (_, index) => 16_360 + index)];

test('zlib and the web platform read each other', () => {
  for (const data of LENGTHS.map((length) => randomBytes(length))) {
    expect(data.equals(compression.inflate(deflateSync(data), data.length)), `${data.length}`).toBe(true);
    expect(data.equals(inflateSync(compression.deflate(data)))).toBe(true);
    expect(data.equals(inflateSync(compression.deflateRuns(data)))).toBe(true);
  }
});

test('data that is cut short, is not zlib, or inflates past its limit is refused', () => {
  const packed = deflateSync(randomBytes(40_000));
  expect(() => compression.inflate(packed.subarray(0, 30_000), 40_000)).toThrow(/EOF/);
  expect(() => compression.inflate(Buffer.from('plain text'), 100)).toThrow(/invalid/);
  expect(() => compression.inflate(packed, 39_999)).toThrow(RangeError);
});
