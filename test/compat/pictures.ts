import { type Raster, rasterize } from '../support/pdfium.js';

/** Pixels to a point. At fewer, no pixel would show the full colour of a thin line. */
const SCALE = 2;
/** How far a channel may lie outside the range of its neighbours, out of 255. */
const COLOR_TOLERANCE = 24;

/** A reader smooths the edges of equal shapes differently when they are drawn with other operators. */
export const STRAY_PIXELS = 80;

/** Whether the pixel could be a blend of those that lie within a point of it in the other picture. */
function isExplained(picture: Raster, other: Raster, x: number, y: number): boolean {
  const [top, bottom] = [Math.max(0, y - SCALE), Math.min(other.height - 1, y + SCALE)];
  const [left, right] = [Math.max(0, x - SCALE), Math.min(other.width - 1, x + SCALE)];
  for (let channel = 0; channel < 3; channel++) {
    let min = 255;
    let max = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const neighbor = other.data[(row * other.width + column) * 4 + channel];
        min = Math.min(min, neighbor);
        max = Math.max(max, neighbor);
      }
    }
    const value = picture.data[(y * picture.width + x) * 4 + channel];
    if (value < min - COLOR_TOLERANCE || value > max + COLOR_TOLERANCE) return false;
  }
  return true;
}

/** Counts the pixels of a page that differ between two files by more than a shift of a point. */
export async function countChangedPixels(
  first: Uint8Array,
  second: Uint8Array,
  page = 1,
  isIgnored: (x: number, y: number) => boolean = () => false,
): Promise<number> {
  const a = await rasterize(first, { page, scale: SCALE });
  const b = await rasterize(second, { page, scale: SCALE });
  const [pixelsOfA, pixelsOfB] = [a, b].map(({ data }) => new Uint32Array(data.slice().buffer));
  let count = 0;
  for (let y = 0; y < Math.min(a.height, b.height); y++) {
    for (let x = 0; x < Math.min(a.width, b.width); x++) {
      if (pixelsOfA[y * a.width + x] === pixelsOfB[y * b.width + x]) continue;
      if (isIgnored(x / SCALE, y / SCALE)) continue;
      if (!isExplained(a, b, x, y) || !isExplained(b, a, x, y)) count++;
    }
  }
  return count;
}
