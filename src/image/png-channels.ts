// Separates the colours of a PNG from its alpha channel, which PDF stores as an image of its own. The rows can stay
// filtered, because a PNG filter predicts each byte only from the same byte of neighbouring pixels.
import { viewOf } from '../bytes.js';
import { blankScanlines, holdsOnly, pickChannels, type Scanlines, strideOf } from './png-scanlines.js';

export interface Channels {
  color: Scanlines;
  alpha: Scanlines;
}

/** Splits rows whose last channel is alpha into 8-bit rows of colour and of alpha. It may overwrite `lines`. */
export function splitAlpha(lines: Scanlines): Channels {
  const colors = lines.channels - 1;
  if (colors === 3 && lines.bitDepth === 8) return splitRgba(lines);
  return { color: pickChannels(lines, 0, colors), alpha: pickChannels(lines, colors, 1) };
}

/**
 * The fast path for 8-bit RGBA, which is what screenshots, canvases and plotting libraries write. It moves whole
 * 32-bit words, and packs the colours into the front of the same buffer, since fresh memory is slow to fill.
 */
function splitRgba(lines: Scanlines): Channels {
  const { width, height, bytes } = lines;
  const stride = strideOf(lines);
  const colorStride = 1 + 3 * width;
  const alpha = blankScanlines({ ...lines, channels: 1 });
  const pixels = viewOf(bytes);
  const alphas = viewOf(alpha.bytes);
  for (let y = 0; y < height; y++) {
    const filter = bytes[y * stride];
    bytes[y * colorStride] = filter;
    alpha.bytes[y * (width + 1)] = filter;
    const from = y * stride + 1;
    const to = y * colorStride + 1;
    // A row that repeats the one above, as those between lines of text do, is all zeros once it is filtered.
    if (holdsOnly(bytes, from, from + 4 * width, 0)) bytes.fill(0, to, to + 3 * width);
    else splitRow(pixels, from, to, alphas, y * (width + 1) + 1, width);
  }
  return { color: { ...lines, channels: 3, bytes: bytes.subarray(0, colorStride * height) }, alpha };
}

/** Moves the colours of the `width` pixels at offset `from` to offset `to`, and their alpha to `alphaAt`. */
function splitRow(
  pixels: DataView,
  from: number,
  to: number,
  alphas: DataView,
  alphaAt: number,
  width: number,
): void {
  const end = from + 4 * width;
  // Four pixels fill three words of colour and one of alpha. In a little-endian word, red is the lowest byte.
  for (; from + 16 <= end; from += 16, to += 12, alphaAt += 4) {
    const first = pixels.getInt32(from, true);
    const second = pixels.getInt32(from + 4, true);
    const third = pixels.getInt32(from + 8, true);
    const fourth = pixels.getInt32(from + 12, true);
    pixels.setInt32(to, (first & 0xffffff) | (second << 24), true);
    pixels.setInt32(to + 4, ((second >> 8) & 0xffff) | (third << 16), true);
    pixels.setInt32(to + 8, ((third >> 16) & 0xff) | (fourth << 8), true);
    const firstTwo = (first >>> 24) | ((second >>> 24) << 8);
    alphas.setInt32(alphaAt, firstTwo | ((third >>> 24) << 16) | ((fourth >>> 24) << 24), true);
  }
  for (; from < end; from += 4) {
    for (let channel = 0; channel < 3; channel++) pixels.setUint8(to++, pixels.getUint8(from + channel));
    alphas.setUint8(alphaAt++, pixels.getUint8(from + 3));
  }
}
