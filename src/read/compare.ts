// Compares two PDFs by the pictures of their pages.
import pixelmatch from 'pixelmatch';
import { PlatenError } from '../errors.js';
import { type Bitmap, encodePng } from '../image/png-writer/index.js';
import { limitExceeded } from '../limits.js';
import type { PdfDocument } from './document.js';
import { pixelsOfPage } from './pdfium/index.js';

/** How one page differs between two files. */
export interface PageDifference {
  /** The page's number, counted from 1. */
  number: number;
  /** The share of its pixels that differ, from 0 to 1. It is 1 for a page that only one file has. */
  share: number;
  /** A PNG file of the page, faded, with what only the first file has in red and what only the second has in blue. */
  image: Uint8Array;
}

/** The result of `comparePdfs`. */
export interface Comparison {
  isSame: boolean;
  /** The pages that differ by more than the tolerance. */
  pages: PageDifference[];
}

/** A pixel with all 32 bits set. */
const WHITE = -1;
const RGB_CHANNELS = 3;
/** A bitmap's bytes are blue, green, red and alpha, so colours for pixelmatch are given in that order. */
const RED: [number, number, number] = [0, 0, 230];
const BLUE: [number, number, number] = [255, 90, 0];
const PALE_YELLOW = 0xffffff7f | 0;
/**
 * Both pages are drawn by the same code, so equal content gives equal pixels. Smoothed edges therefore count, since
 * they are most of a small digit, and the threshold ignores only rounding errors in a colour.
 */
const MATCHING = { includeAA: true, threshold: 0.02, alpha: 0.25, diffColor: RED, diffColorAlt: BLUE };

export async function compareDocuments(
  documents: readonly PdfDocument[],
  { dpi, tolerance, signal }: { dpi: number; tolerance: number; signal: AbortSignal | undefined },
): Promise<Comparison> {
  const pages: PageDifference[] = [];
  const pageCount = Math.max(...documents.map((document) => document.pages.length));
  for (let number = 1; number <= pageCount; number++) {
    if (signal?.aborted)
      throw new PlatenError('aborted', 'The comparison was aborted by its signal.', { cause: signal.reason });
    const bitmaps: (Bitmap | undefined)[] = [];
    for (const document of documents)
      bitmaps.push(number <= document.pages.length ? await pixelsOfPage(document, number, dpi) : undefined);
    const [a, b] = bitmaps;
    const width = Math.max(a?.width ?? 0, b?.width ?? 0);
    const height = Math.max(a?.height ?? 0, b?.height ?? 0);
    const { limits } = documents[0].store;
    if (width * height > limits.imagePixels)
      throw limitExceeded(limits, 'imagePixels', `At ${dpi} dpi, page ${number} has more pixels`);
    const hasOneSize = a?.width === b?.width && a?.height === b?.height;
    const [first, second] = bitmaps.map((bitmap) => bytesOf(extended(bitmap, width, height)));
    if (hasOneSize && pixelmatch(first, second, undefined, width, height, MATCHING) === 0) continue;

    const picture = { width, height, pixels: new Int32Array(width * height) };
    let count = pixelmatch(first, second, bytesOf(picture.pixels), width, height, MATCHING);
    if (a && b && !hasOneSize) count = markMissingPaper(picture, a, b);
    const share = a && b ? count / (width * height) : 1;
    if (share > tolerance || !hasOneSize)
      pages.push({ number, share, image: encodePng(picture, RGB_CHANNELS) });
  }
  return { isSame: pages.length === 0, pages };
}

function bytesOf(pixels: Int32Array): Uint8Array {
  return new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
}

/** Returns a page's pixels at the top left of a white area of this size. */
function extended(bitmap: Bitmap | undefined, width: number, height: number): Int32Array {
  if (bitmap?.width === width && bitmap.height === height) return bitmap.pixels;
  const pixels = new Int32Array(width * height).fill(WHITE);
  for (let y = 0; bitmap && y < bitmap.height; y++)
    pixels.set(bitmap.pixels.subarray(y * bitmap.width, (y + 1) * bitmap.width), y * width);
  return pixels;
}

/** Tints the area that only one of two pages covers, and returns how many pixels differ with that area included. */
function markMissingPaper({ width, height, pixels }: Bitmap, a: Bitmap, b: Bitmap): number {
  const [commonWidth, commonHeight] = [Math.min(a.width, b.width), Math.min(a.height, b.height)];
  for (let y = 0; y < height; y++) {
    for (let x = y < commonHeight ? commonWidth : 0; x < width; x++) pixels[y * width + x] &= PALE_YELLOW;
  }
  // The rest of the picture is grey, so a pixel differs if its red and its blue do.
  return pixels.reduce((count, pixel) => count + Number((pixel & 0xff) !== ((pixel >> 16) & 0xff)), 0);
}
