// Writes a bitmap as a PNG file. With zlib, this takes three times as long as drawing a page does, because zlib hashes
// each of the page's megabytes of white. So the deflate stream is made here from whole pixels, and a run of one colour
// costs one comparison for each pixel. The files are about as large as those of zlib's default level.
import { concatBytes, encodeLatin1, viewOf } from '../../bytes.js';
import { crc32 } from '../crc32.js';
import type { Samples } from '../types.js';
import { DeflateWriter } from './deflate-writer.js';
import { RowMatcher } from './matches.js';
import { Adler32, type Bitmap, type Channels, sampleOf } from './samples.js';

export type { Bitmap };

const SIGNATURE = encodeLatin1('\x89PNG\r\n\x1a\n');
const ZLIB_HEADER = Uint8Array.of(0x78, 0x9c);
const COLOR_TYPES: Record<Channels, number> = { 1: 0, 3: 2, 4: 6 };
const INDEXED = 3;
const BIT_DEPTH = 8;
const FILTER_NONE = 0;
const FILTER_SUB = 1;
/** A row whose brightness changes in smaller steps than this, on average, is part of a photograph or a gradient. */
const SMOOTH_STEP = 24;
/** The steps of a row are sampled at one pixel in this many. */
const SAMPLE_INTERVAL = 7;

/** Encodes a bitmap. Its pixels are filtered in place, so the bitmap is of no use afterwards. */
export function encodePng(bitmap: Bitmap, channels: Channels): Uint8Array {
  const { width, height, pixels } = bitmap;
  const writer = new DeflateWriter();
  const checksum = new Adler32(channels);
  const matcher = new RowMatcher(bitmap, channels, writer, checksum);
  for (let y = 0; y < height; y++) {
    const row = pixels.subarray(y * width, (y + 1) * width);
    // Text deflates best without a filter, because its glyphs repeat exactly. Smooth rows do as differences.
    const filter = isSmooth(row) ? FILTER_SUB : FILTER_NONE;
    if (filter === FILTER_SUB) subtractLeftPixels(row);
    writer.literal(filter);
    checksum.addByte(filter);
    matcher.writeRow(y);
  }
  const header = [uint32(width), uint32(height), Uint8Array.of(BIT_DEPTH, COLOR_TYPES[channels], 0, 0, 0)];
  const data = [ZLIB_HEADER, ...writer.finish(), uint32(checksum.value)];
  return concatBytes([SIGNATURE, ...chunk('IHDR', header), ...chunk('IDAT', data), ...chunk('IEND', [])]);
}

/** Makes a PNG file of samples that are already deflated PNG rows. Returns `undefined` for any other samples. */
export function wrapAsPng(samples: Samples): Uint8Array | undefined {
  const { width, height, bitsPerComponent, filter, decodeParms, data } = samples;
  const { components, palette } = samples.colorSpace;
  if (filter !== 'FlateDecode' || !decodeParms || samples.isInverted || components === 4) return undefined;
  const format = Uint8Array.of(bitsPerComponent, palette ? INDEXED : COLOR_TYPES[components], 0, 0, 0);
  const header = chunk('IHDR', [uint32(width), uint32(height), format]);
  const colors = palette ? chunk('PLTE', [palette]) : [];
  return concatBytes([SIGNATURE, ...header, ...colors, ...chunk('IDAT', [data]), ...chunk('IEND', [])]);
}

/** Returns the fewest channels that hold a bitmap without loss. */
export function channelsOf({ pixels }: Bitmap): Channels {
  let isGrey = true;
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    if (pixel >>> 24 !== 0xff) return 4;
    isGrey &&= (pixel & 0xffff) === ((pixel >> 8) & 0xffff);
  }
  return isGrey ? 1 : 3;
}

function isSmooth(row: Int32Array): boolean {
  let steps = 0;
  let sumOfSteps = 0;
  for (let x = 1; x < row.length; x += SAMPLE_INTERVAL) {
    if (row[x] === row[x - 1]) continue;
    steps++;
    sumOfSteps += Math.abs(sampleOf(row[x], 1) - sampleOf(row[x - 1], 1));
  }
  // A few gentle steps are the edges of pale boxes, and no reason to spoil the matches of the text beside them.
  return sumOfSteps < steps * SMOOTH_STEP && steps * SAMPLE_INTERVAL * 16 > row.length;
}

/** Subtracts from each byte of a pixel the same byte of the pixel to its left, which is PNG's filter Sub. */
function subtractLeftPixels(row: Int32Array): void {
  const highBits = 0x80808080 | 0;
  for (let x = row.length - 1; x > 0; x--) {
    // With each high bit set in the pixel and clear in its neighbour, no byte borrows from the next. The high bits
    // are then corrected.
    const difference = (row[x] | highBits) - (row[x - 1] & ~highBits);
    row[x] = difference ^ ((row[x] ^ ~row[x - 1]) & highBits);
  }
}

function chunk(type: string, data: readonly Uint8Array[]): Uint8Array[] {
  const body = concatBytes([encodeLatin1(type), ...data]);
  return [uint32(body.length - type.length), body, uint32(crc32(body))];
}

function uint32(value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  viewOf(bytes).setUint32(0, value);
  return bytes;
}
