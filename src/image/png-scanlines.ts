import { platform } from '#platform';
import { haveSameBytes } from '../bytes.js';
import type { PngHeader } from './png.js';

/** The size in pixels of an image, strip or tile, with its samples per pixel and bits per sample. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly bitDepth: number;
}

/** Rows of packed samples, each preceded by a byte that names its PNG filter. PDF's predictors read the same form. */
export interface Scanlines extends Layout {
  bytes: Uint8Array;
}

/** How many extra bytes to tolerate after the last row, since some encoders leave a little data there. */
export const MAX_SPARE_BYTES = 65_536;

const NONE = 0;
const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

/** For each pass of Adam7 interlacing: its first column, its first row, its horizontal step and its vertical step. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Returns the size in bytes of the samples of one row. */
export function rowBytesOf({ width, channels, bitDepth }: Layout): number {
  return Math.ceil((width * channels * bitDepth) / 8);
}

/** Returns the size of one row in bytes, including its filter byte. */
export function strideOf(layout: Layout): number {
  return 1 + rowBytesOf(layout);
}

export function blankScanlines({ width, height, channels, bitDepth }: Layout): Scanlines {
  const layout = { width, height, channels, bitDepth };
  return { ...layout, bytes: new Uint8Array(strideOf(layout) * height) };
}

/** Returns the size in bytes that the image data must have once it is inflated. */
export function inflatedSize(header: PngHeader): number {
  const parts = header.isInterlaced ? passesOf(header) : [header];
  return parts.reduce((size, part) => size + strideOf(part) * part.height, 0);
}

/**
 * Turns inflated PNG data into rows from top to bottom. Interlaced data is unfiltered to do so; other data keeps its
 * filters.
 */
export function toScanlines(header: PngHeader, bytes: Uint8Array): Scanlines {
  const { width, height, channels, bitDepth } = header;
  if (!header.isInterlaced) return checkFilters({ width, height, channels, bitDepth, bytes });

  const whole = blankScanlines(header);
  const wholeStride = strideOf(whole);
  let offset = 0;
  for (const pass of passesOf(header)) {
    const stride = strideOf(pass);
    const part = unfilter(checkFilters({ ...pass, bytes: bytes.subarray(offset) }));
    offset += stride * pass.height;
    for (let y = 0; y < pass.height; y++) {
      const row = (pass.top + y * pass.stepY) * wholeStride;
      for (let x = 0; x < pass.width; x++) {
        const first = (pass.left + x * pass.stepX) * channels;
        for (let channel = 0; channel < channels; channel++) {
          writeSample(whole, row, first + channel, readSample(part, y * stride, x * channels + channel));
        }
      }
    }
  }
  return whole;
}

/** Returns a copy of the rows with their PNG filters undone. */
export function unfilter(lines: Scanlines): Scanlines {
  const plain = blankScanlines(lines);
  const stride = strideOf(lines);
  const pixelBytes = Math.ceil((lines.channels * lines.bitDepth) / 8);
  let above: Uint8Array = new Uint8Array(stride - 1);
  for (let start = 0; start < plain.bytes.length; start += stride) {
    const row = plain.bytes.subarray(start + 1, start + stride);
    row.set(lines.bytes.subarray(start + 1, start + stride));
    if (lines.bytes[start] !== NONE) unfilterRow(lines.bytes[start], row, above, pixelBytes);
    above = row;
  }
  return plain;
}

/**
 * Applies the Paeth filter to unfiltered 8-bit rows, in place. It works backwards, so that each sample is read before
 * it is changed.
 */
export function filterRows(lines: Scanlines): void {
  const { bytes, channels } = lines;
  const stride = strideOf(lines);
  for (let row = bytes.length - stride; row >= 0; row -= stride) {
    for (let i = row + stride - 1; i > row; i--) {
      const hasLeft = i - channels > row;
      const above = row > 0 ? bytes[i - stride] : 0;
      const corner = hasLeft && row > 0 ? bytes[i - stride - channels] : 0;
      bytes[i] -= paeth(hasLeft ? bytes[i - channels] : 0, above, corner);
    }
    bytes[row] = PAETH;
  }
}

/** Extracts `count` channels, starting at `first`, from 8-bit or 16-bit rows into 8-bit rows. Filters are kept. */
export function pickChannels(lines: Scanlines, first: number, count: number): Scanlines {
  const picked = blankScanlines({ ...lines, channels: count, bitDepth: 8 });
  const source = lines.bytes;
  const target = picked.bytes;
  const stride = strideOf(lines);
  const sampleBytes = lines.bitDepth / 8;
  const pixelBytes = lines.channels * sampleBytes;
  for (let row = 0, written = 0; written < target.length; row += stride) {
    target[written++] = source[row];
    for (let pixel = row + 1 + first * sampleBytes; pixel < row + stride; pixel += pixelBytes) {
      for (let channel = 0; channel < count; channel++)
        target[written++] = source[pixel + channel * sampleBytes];
    }
  }
  return picked;
}

/** Returns sample number `index` of the unfiltered row that starts at byte `row`. */
export function readSample({ bytes, bitDepth }: Scanlines, row: number, index: number): number {
  const bit = index * bitDepth;
  const offset = row + 1 + (bit >>> 3);
  if (bitDepth === 16) return (bytes[offset] << 8) | bytes[offset + 1];
  return (bytes[offset] >> (8 - bitDepth - (bit & 7))) & ((1 << bitDepth) - 1);
}

function writeSample({ bytes, bitDepth }: Scanlines, row: number, index: number, value: number): void {
  const bit = index * bitDepth;
  const offset = row + 1 + (bit >>> 3);
  if (bitDepth === 16) {
    bytes[offset] = value >> 8;
    bytes[offset + 1] = value;
  } else {
    bytes[offset] |= value << (8 - bitDepth - (bit & 7));
  }
}

function passesOf({ width, height, channels, bitDepth }: PngHeader) {
  return ADAM7.map(([left, top, stepX, stepY]) => {
    const size = { width: Math.ceil((width - left) / stepX), height: Math.ceil((height - top) / stepY) };
    return { left, top, stepX, stepY, channels, bitDepth, ...size };
  }).filter((pass) => pass.width > 0 && pass.height > 0);
}

function checkFilters(lines: Scanlines): Scanlines {
  const stride = strideOf(lines);
  for (let y = 0; y < lines.height; y++) {
    if (lines.bytes[y * stride] > PAETH) throw new Error('has damaged pixel data');
  }
  return lines;
}

/**
 * Whether every sample of 8-bit rows with one channel is `value`. The rows stay filtered: in such an image, all
 * neighbours are `value` too, or 0 beyond an edge, so each filter can give only one byte for the first sample of a row
 * and one for the others.
 */
export function isUniform({ bytes, width, height }: Scanlines, value: number): boolean {
  for (let y = 0; y < height; y++) {
    const start = y * (width + 1);
    const above = y > 0 ? value : 0;
    if (bytes[start + 1] !== value - predict(bytes[start], 0, above, 0)) return false;
    const other = value - predict(bytes[start], value, above, above);
    if (!holdsOnly(bytes, start + 2, start + 1 + width, other)) return false;
  }
  return true;
}

/** Whether all bytes from `start` to `end` are `value`. They are, if the first is and each equals the one after it. */
export function holdsOnly(bytes: Uint8Array, start: number, end: number, value: number): boolean {
  if (start === end) return true;
  const areSame = platform.haveSameBytes ?? haveSameBytes;
  return bytes[start] === value && areSame(bytes.subarray(start, end - 1), bytes.subarray(start + 1, end));
}

function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  for (let i = 0; i < pixelBytes; i++) row[i] += predict(filter, 0, above[i], 0);
  for (let i = pixelBytes; i < row.length; i++) {
    row[i] += predict(filter, row[i - pixelBytes], above[i], above[i - pixelBytes]);
  }
}

/** Returns the value that a filter expects of a byte, given its neighbours. A filtered row holds the differences. */
function predict(filter: number, left: number, above: number, corner: number): number {
  if (filter === NONE) return 0;
  if (filter === SUB) return left;
  if (filter === UP) return above;
  return filter === AVERAGE ? (left + above) >> 1 : paeth(left, above, corner);
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}
