import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileBuffer } from '../../src/pdf/file-buffer.js';
import { PdfRef, PdfStream } from '../../src/pdf/objects.js';

/** To both sides of the length from which data is not copied at once. */
const LENGTHS = [0, 1, 16_384, 16_385, 40_000];

test('gives the same bytes and offsets, however long its streams are and whenever it is emptied', () => {
  const steps = fc.array(fc.record({ length: fc.constantFrom(...LENGTHS), isTaken: fc.boolean() }));
  fc.assert(
    fc.property(steps, fc.nat(1000), (streams, start) => {
      const file = new FileBuffer(start);
      const taken: Uint8Array[] = [];
      let expected = '';
      for (const [index, { length, isTaken }] of streams.entries()) {
        const data = String(index % 10).repeat(length);
        file.addObject(new PdfRef(index + 1), new PdfStream({}, Buffer.from(data)));
        expected += `${index + 1} 0 obj\n<</Length ${length}>>\nstream\n${data}\nendstream\nendobj\n`;
        expect(file.offset).toBe(start + expected.length);
        if (isTaken) taken.push(file.take());
      }
      expect(Buffer.concat([...taken, file.take()]).equals(Buffer.from(expected))).toBe(true);
    }),
    { seed: 1 },
  );
});
