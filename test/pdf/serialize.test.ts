import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ByteBuffer } from '../../src/pdf/byte-buffer.js';
import { name, type PdfObject, PdfRef } from '../../src/pdf/objects.js';
import { compareTexts, encodeText, serialize } from '../../src/pdf/serialize.js';

function written(value: PdfObject): string {
  // One byte of room, so that every value makes the buffer grow.
  const out = new ByteBuffer(1);
  serialize(out, value);
  return Buffer.from(out.take()).toString('latin1');
}

describe('numbers', () => {
  test.each([
    [0, '0'],
    [-0, '0'],
    [100, '100'],
    [-12.5, '-12.5'],
    [0.05, '0.05'],
    [0.1 + 0.2, '0.3'],
    [9.999999, '10'],
    [-1e-9, '0'],
    [1e21, '2147483647'],
    [-Infinity, '-2147483647'],
    [NaN, '0'],
  ])('%d is written as %s', (value, expected) => {
    expect(written(value)).toBe(expected);
  });

  test('any number in range is a plain decimal that reads back to five places', () => {
    fc.assert(
      fc.property(fc.double({ min: -2e9, max: 2e9, noNaN: true }), (value) => {
        expect(written(value)).toMatch(/^-?\d+(\.\d{0,4}[1-9])?$/);
        expect(Math.abs(Number(written(value)) - value)).toBeLessThan(6e-6);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('names', () => {
  test.each([
    ['ABCDEF+Lato-Bold', '/ABCDEF+Lato-Bold'],
    ['two words', '/two#20words'],
    ['a/b#(c)%', '/a#2fb#23#28c#29#25'],
    ['é', '/#c3#a9'],
    ['a\0b', '/ab'],
    ['line\n', '/line#0a'],
  ])('%j is written as %s', (value, expected) => {
    expect(written(name(value))).toBe(expected);
  });
});

describe('strings', () => {
  test('delimiters are escaped, so that text cannot become syntax', () => {
    expect(written(') /Evil (\\')).toBe('(\\) /Evil \\(\\\\)');
  });

  test('text beyond ASCII is UTF-16BE, with the delimiters among its bytes escaped', () => {
    expect(written('é\u2829😀')).toBe('(\xfe\xff\x00\xe9\\(\\)\xd8\x3d\xde\x00)');
  });

  test('a carriage return is escaped, since readers turn a bare one into a line feed', () => {
    expect(written(Uint8Array.of(0, 13, 10, 255))).toBe('(\x00\\r\n\xff)');
  });

  test('a date is written in UTC', () => {
    expect(written(new Date('2024-02-29T23:04:05.678+01:00'))).toBe('(D:20240229220405Z)');
  });
});

test('containers nest, and a dictionary leaves out what is undefined', () => {
  const value = { Kids: [new PdfRef(4), null, [true]], Gone: undefined, 'A B': { Count: 0 } };
  expect(written(value)).toBe('<</Kids [4 0 R null [true]]/A#20B <</Count 0>>>>');
});

test('texts compare as their encoded bytes do', () => {
  const texts = ['', 'Z', 'a', 'ab', '~', 'a\n', 'aé', 'é', 'Ж', '😀', '\uffee'];
  for (const a of texts) {
    for (const b of texts)
      expect(compareTexts(a, b), `${a} ${b}`).toBe(Buffer.compare(encodeText(a), encodeText(b)));
  }
});
