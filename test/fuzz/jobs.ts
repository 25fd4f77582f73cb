// Inputs that are written out, for the limits and for what the fuzzer has found.
import { constants, deflateRawSync } from 'node:zlib';
import type { Job } from './sandbox.js';
import { svg } from './seeds/drawings.js';

export const job = (use: Job['use'], input: unknown, more: Partial<Job> = {}): Job => ({
  use,
  input,
  ...more,
});
export const svgFile = (content: string, prolog = ''): Job =>
  job('image', Buffer.from(prolog + svg(content)));

export function times(count: number, write: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => write(index)).join('');
}

/** Zeros, deflated a thousand to one. The checksum is left out, as no reader here should come that far. */
export function deflatedZeros(megabytes: number): Buffer {
  const block = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([Buffer.of(0x78, 0x9c), Buffer.alloc(block.length * megabytes, block)]);
}

export function words(size: 1 | 2 | 4, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  for (const [index, value] of values.entries()) bytes.writeUIntBE(value, index * size, size);
  return bytes;
}

/** A TIFF file whose `data` starts at byte 8. A field is a number, or a type, a count and an offset. */
export function tiff(fields: Record<number, number | number[]>, data: Uint8Array): Buffer {
  const entries = Object.entries(fields).flatMap(([tag, field]) => {
    const [type, count, value] = typeof field === 'number' ? [4, 1, field] : field;
    return [words(2, Number(tag), type), words(4, count, value)];
  });
  return Buffer.concat([
    Buffer.from('MM\0*'),
    words(4, 8 + data.length),
    data,
    words(2, entries.length / 2),
    ...entries,
  ]);
}

/** A WOFF file of one deflated table. */
export function woff(table: Uint8Array, statedLength: number): Buffer {
  const header = words(4, 0x10000, 64 + table.length, 0x10000, 100, 0, 0, 0, 0, 0, 0);
  const record = words(4, 64, table.length, statedLength, 0);
  return Buffer.concat([Buffer.from('wOFF'), header, Buffer.from('glyf'), record, table]);
}

export function changed(file: Uint8Array, change: (bytes: Buffer) => unknown): Buffer {
  const copy = Buffer.from(file);
  change(copy);
  return copy;
}
