// Extracts text and images from a page, and renders it to an image, with PDFium compiled to WebAssembly.
// PDFium is large, so this folder loads only on first use.
import type { Rect, Size } from '../../geometry.js';
import { type Bitmap, encodePng } from '../../image/png-writer/index.js';
import { limitExceeded } from '../../limits.js';
import type { PdfDocument } from '../document.js';
import { geometryOfNode, intersect, type PageGeometry } from '../page-tree.js';
import { invalidOption, quote } from '../problems.js';
import { encodeJpeg } from './bitmap.js';
import { type PageView, withDrawnPage } from './draw.js';
import { findImages, type PdfPageImage } from './images.js';
import { withPageCopy } from './page-copy.js';
import { type PlacedWord, readWords } from './text.js';

/** How a page is turned into a picture. */
export interface PageImageOptions {
  /** The default is `png`. */
  format?: 'png' | 'jpeg';
  /** Pixels per inch. The default, 72, gives one for each point. */
  dpi?: number;
  /** The quality of a JPEG file, from 1 to 100. The default is 85. */
  quality?: number;
  /** Only this part, in points from the top left corner of the page as it shows. What lies off the page is white. */
  region?: Rect;
}

const RGB = 3;
/** The longest side, in pixels, that MozJPEG encodes. */
const MAX_JPEG_SIDE = 65_500;
/** PDFium takes the size of the whole page, in pixels, as 32-bit integers. */
const MAX_PAGE_SIDE = 2 ** 30;

export function readPlacedWords(document: PdfDocument, pageNumber: number): Promise<PlacedWord[]> {
  const geometry = geometryAt(document, pageNumber);
  return withPageCopy(document, pageNumber, 'text', (engine, place) => readWords(engine, place, geometry));
}

export async function readImages(document: PdfDocument, pageNumber: number): Promise<PdfPageImage[]> {
  const { toView } = geometryAt(document, pageNumber);
  return withPageCopy(document, pageNumber, 'pictures', (engine, place) =>
    engine.withPage(place, (page) => findImages(engine, place.document, page, toView)),
  );
}

export async function drawPage(
  document: PdfDocument,
  pageNumber: number,
  { format = 'png', dpi = 72, quality = 85, region }: PageImageOptions,
): Promise<Uint8Array> {
  if (format !== 'png' && format !== 'jpeg')
    throw invalidOption(`format is "${String(format)}". Give png or jpeg.`);
  if (!(quality >= 1 && quality <= 100))
    throw invalidOption(`quality is ${quality}. Give a number from 1 to 100.`);
  const view = viewOf(document, pageNumber, dpi, region);
  if (format === 'jpeg' && Math.max(view.width, view.height) > MAX_JPEG_SIDE) {
    throw invalidOption(
      `At ${dpi} dpi, page ${pageNumber} is too large for a JPEG file. Lower dpi, or ask for png.`,
    );
  }
  return withBitmap(document, pageNumber, view, (drawn) =>
    format === 'png' ? encodePng(drawn, RGB) : encodeJpeg(drawn, quality),
  );
}

export function pixelsOfPage(document: PdfDocument, pageNumber: number, dpi: number): Promise<Bitmap> {
  const view = viewOf(document, pageNumber, dpi, undefined);
  return withBitmap(document, pageNumber, view, (drawn) => ({ ...drawn, pixels: drawn.pixels.slice() }));
}

function viewOf(document: PdfDocument, pageNumber: number, dpi: number, region: Rect | undefined): PageView {
  const { limits } = document.store;
  if (!(dpi > 0)) throw invalidOption(`dpi is ${dpi}. Give a number above 0.`);
  const geometry = geometryAt(document, pageNumber);
  if (region !== undefined) checkRegion(region, geometry, pageNumber);
  const toPixels = (points: number): number => Math.round((points * dpi) / 72);
  const sizeOf = ({ width, height }: Size): Size => ({
    width: Math.max(1, toPixels(width)),
    height: Math.max(1, toPixels(height)),
  });
  const [page, size] = [sizeOf(geometry), sizeOf(region ?? geometry)];
  if (size.width * size.height > limits.imagePixels)
    throw limitExceeded(limits, 'imagePixels', `At ${dpi} dpi, page ${pageNumber} has more pixels`);
  if (Math.max(page.width, page.height) > MAX_PAGE_SIDE)
    throw invalidOption(`At ${dpi} dpi, page ${pageNumber} is too large to draw a part of. Lower dpi.`);
  return { x: toPixels(region?.x ?? 0), y: toPixels(region?.y ?? 0), ...size, page };
}

function checkRegion(region: Rect, { width, height }: Size, pageNumber: number): void {
  const isRect = [region?.x, region?.y, region?.width, region?.height].every(Number.isFinite);
  if (!isRect || region.width <= 0 || region.height <= 0)
    throw invalidOption(
      `region is ${quote(region)}. Give { x, y, width, height } in points, with some area.`,
    );
  if (intersect(region, { x: 0, y: 0, width, height })) return;
  const size = `${Math.round(width)} × ${Math.round(height)} pt`;
  throw invalidOption(
    `region lies outside page ${pageNumber}, which is ${size}. Count from its top left corner.`,
  );
}

/** Draws a page, and calls `use` with its pixels, which are valid only during that call. */
async function withBitmap<T>(
  document: PdfDocument,
  pageNumber: number,
  view: PageView,
  use: (drawn: Bitmap) => T | Promise<T>,
): Promise<T> {
  return withPageCopy(document, pageNumber, 'pictures', (engine, place) =>
    withDrawnPage(engine, place, view, 0, use),
  );
}

function geometryAt({ store, pages }: PdfDocument, pageNumber: number): PageGeometry {
  return geometryOfNode(store, pages[pageNumber - 1]);
}
