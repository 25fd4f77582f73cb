import { readdirSync, readFileSync } from 'node:fs';
import { crc32, deflateSync, inflateSync } from 'node:zlib';
import { png, withOrientation } from '../../image/files.js';
import { mutateBytes } from '../mutate.js';
import type { Random } from '../random.js';

const FIXTURES = new URL('../../image/fixtures/', import.meta.url);

export function fixtures(extension: string): Buffer[] {
  const names = readdirSync(FIXTURES).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => readFileSync(new URL(name, FIXTURES)));
}

export const JPEGS = [...fixtures('.jpg'), withOrientation(fixtures('baseline.jpg')[0], 6, 'II')];

const size = { width: 9, height: 7 };
export const PNGS = [
  png({ ...size, colorType: 6, pixel: (x, y) => [x * 20, y * 20, 0, x * y] }),
  png({ ...size, colorType: 4, bitDepth: 16, interlaced: true, pixel: (x, y) => [x * 999, y * 999] }),
  png({ ...size, colorType: 2, pixel: (x) => [x, 0, 0], chunks: { tRNS: [0, 1, 0, 0, 0, 0] } }),
  png({
    ...size,
    colorType: 0,
    bitDepth: 1,
    pixel: (x) => [x % 2],
    chunks: { iCCP: [65, 0, 0, ...deflateSync('none')] },
  }),
  png({
    ...size,
    colorType: 3,
    bitDepth: 2,
    interlaced: true,
    pixel: (x) => [x % 2],
    chunks: { PLTE: [255, 0, 0, 0, 0, 255], tRNS: [128] },
  }),
];

export function pngOf(chunks: readonly (readonly [string, Uint8Array])[]): Buffer {
  const parts = chunks.map(([type, data]) => {
    const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    chunk.writeUInt32BE(data.length);
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    return chunk;
  });
  return Buffer.concat([PNGS[0].subarray(0, 8), ...parts]);
}

/** Most changes keep the checksums right, or they would get no further than those. */
export function mutatePng(file: Buffer, random: Random): Buffer {
  if (random.oneIn(4)) return mutateBytes(file, random);
  const chunks: [string, Uint8Array][] = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    chunks.push([
      file.toString('latin1', at + 4, at + 8),
      file.subarray(at + 8, at + 8 + file.readUInt32BE(at)),
    ]);
  }
  const chunk = random.pick(chunks.slice(0, -1));
  const [type, data] = chunk;
  chunk[1] =
    type === 'IDAT' ? deflateSync(mutateBytes(inflateSync(data), random)) : mutateBytes(data, random);
  return pngOf(chunks);
}
