import { platform } from '#platform';
import { blankScanlines, filterRows, type Scanlines, strideOf } from './png-scanlines.js';
import type { ColorSpace, DecodedImage, Orientation, Samples } from './types.js';

/** Says that each row names its own PNG filter (ISO 32000-1, table 10). */
const PNG_PREDICTOR = 15;
export const OPAQUE = 255;

/** Plain samples, from the top left. Each row starts at a whole byte. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly colorSpace: ColorSpace;
  readonly bitDepth: number;
  readonly color: Uint8Array;
  /** A byte for each pixel. */
  readonly alpha?: Uint8Array;
}

export async function compressPixels(pixels: Pixels, orientation: Orientation = 1): Promise<DecodedImage> {
  const mask = maskOf(pixels);
  const [color, alpha] = await Promise.all([
    toSamples(toScanlines(pixels), pixels.colorSpace),
    mask && toSamples(toScanlines(mask), mask.colorSpace),
  ]);
  return { orientation, color, alpha };
}

/** The alpha as a grey picture, unless it hides nothing. */
export function maskOf({ width, height, alpha }: Pixels): Pixels | undefined {
  if (!alpha?.some((value) => value !== OPAQUE)) return undefined;
  return { width, height, colorSpace: { components: 1 }, bitDepth: 8, color: alpha };
}

/** The rows, filtered where neighbouring samples predict each other. */
function toScanlines({ width, height, colorSpace, bitDepth, color }: Pixels): Scanlines {
  const channels = colorSpace.palette ? 1 : colorSpace.components;
  const lines = blankScanlines({ width, height, channels, bitDepth });
  const rowBytes = strideOf(lines) - 1;
  for (let y = 0; y < height; y++) {
    lines.bytes.set(color.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  }
  if (bitDepth === 8 && !colorSpace.palette) filterRows(lines);
  return lines;
}

export async function toSamples(
  lines: Scanlines,
  colorSpace: ColorSpace,
  deflated?: Uint8Array,
): Promise<Samples> {
  // The deflated bytes may be a view of a far larger buffer, which a cache should not keep alive.
  const data = deflated ?? new Uint8Array(await platform.deflate(lines.bytes, true));
  const { width, height, channels, bitDepth } = lines;
  return {
    width,
    height,
    bitsPerComponent: bitDepth,
    colorSpace,
    filter: 'FlateDecode',
    decodeParms: { Predictor: PNG_PREDICTOR, Colors: channels, BitsPerComponent: bitDepth, Columns: width },
    data,
  };
}

/** `count` of the `channels` bytes that each pixel has, from `first` on. */
export function pickBytes(
  data: ArrayLike<number>,
  channels: number,
  first: number,
  count: number,
): Uint8Array {
  const picked = new Uint8Array((data.length / channels) * count);
  for (let pixel = first, written = 0; written < picked.length; pixel += channels) {
    for (let channel = 0; channel < count; channel++) picked[written++] = data[pixel + channel];
  }
  return picked;
}

/** Readers disagree on an index beyond the palette, so every index gets a colour. */
export function fullPalette(colors: Uint8Array, bitDepth: number): Uint8Array {
  const palette = new Uint8Array(3 * 2 ** bitDepth);
  palette.set(colors.subarray(0, palette.length));
  return palette;
}
