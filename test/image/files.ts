import { crc32, deflateSync } from 'node:zlib';

export interface PngOptions {
  width: number;
  height: number;
  colorType: 0 | 2 | 3 | 4 | 6;
  bitDepth?: number;
  interlaced?: boolean;
  /** The samples of one pixel. */
  pixel: (x: number, y: number) => number[];
  chunks?: Record<string, number[]>;
}

const ADAM7_PASSES = [
  '16462646',
  '77777777',
  '56565656',
  '77777777',
  '36463646',
  '77777777',
  '56565656',
  '77777777',
];

/** Writes any kind of PNG, which no encoder on npm does. Its rows use the five filters in turn. */
export function png({
  width,
  height,
  colorType,
  bitDepth = 8,
  interlaced,
  pixel,
  chunks = {},
}: PngOptions): Buffer {
  const pixelBytes = Math.ceil((pixel(0, 0).length * bitDepth) / 8);
  const data: number[] = [];
  for (const pass of interlaced ? '1234567' : '1') {
    let above: number[] = [];
    for (let y = 0; y < height; y++) {
      const columns = range(width).filter((x) => !interlaced || ADAM7_PASSES[y % 8][x % 8] === pass);
      if (columns.length === 0) continue;
      const row = pack(
        columns.flatMap((x) => pixel(x, y)),
        bitDepth,
      );
      const predicted = (i: number) => predict(y % 5, row[i - pixelBytes], above[i], above[i - pixelBytes]);
      data.push(y % 5, ...row.map((byte, i) => byte - predicted(i)));
      above = row;
    }
  }
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', [...pack([width, height], 32), bitDepth, colorType, 0, 0, interlaced ? 1 : 0]),
    ...Object.entries(chunks).map(([type, bytes]) => chunk(type, bytes)),
    chunk('IDAT', [...deflateSync(Buffer.from(data))]),
    chunk('IEND', []),
  ]);
}

export function solidPng(color: number[], width = 4, height = 4): Buffer {
  return png({ width, height, colorType: 2, pixel: () => color });
}

/** A JPEG with an Exif segment that holds only the orientation. */
export function withOrientation(jpeg: Buffer, orientation: number, byteOrder: 'II' | 'MM'): Buffer {
  const field = (value: number, bits: number) =>
    byteOrder === 'II' ? pack([value], bits).reverse() : pack([value], bits);
  const entry = [field(0x112, 16), field(3, 16), field(1, 32), field(orientation, 16), field(0, 16)];
  const tiff = [field(42, 16), field(8, 32), field(1, 16), ...entry, field(0, 32)].flat();
  const segment = [...Buffer.from(`Exif\0\0${byteOrder}`), ...tiff];
  const app1 = Buffer.from([0xff, 0xe1, ...pack([segment.length + 2], 16), ...segment]);
  return Buffer.concat([jpeg.subarray(0, 2), app1, jpeg.subarray(2)]);
}

function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

function pack(values: number[], bits: number): number[] {
  const digits = values.map((value) => value.toString(2).padStart(bits, '0')).join('');
  return (digits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

function predict(filter: number, left = 0, above = 0, corner = 0): number {
  const distance = (value: number) => Math.abs(left + above - corner - value);
  const [nearest] = [left, above, corner].sort((a, b) => distance(a) - distance(b));
  return [0, left, above, (left + above) >> 1, nearest][filter];
}

function chunk(type: string, data: number[]): Buffer {
  const body = Buffer.from([...Buffer.from(type), ...data]);
  return Buffer.from([...pack([data.length], 32), ...body, ...pack([crc32(body)], 32)]);
}
