import { deflateSync } from 'node:zlib';

/** A module in the shape that src/font/packed.ts reads. */
export function packedModule(bytes) {
  return [
    `export const size: number = ${bytes.length};`,
    `export const deflatedBase64: string = '${deflateSync(bytes, { level: 9 }).toString('base64')}';`,
  ].join('\n');
}
