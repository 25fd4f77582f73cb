import type { Size } from '../geometry.js';
import { OPAQUE, type Pixels } from './pixels.js';

/**
 * Makes 8-bit pixels fewer, each the mean of the area that it covers. Colours count by their alpha,
 * so that those of transparent pixels do not bleed into an edge.
 */
export function downsample(pixels: Pixels, { width, height }: Size): Pixels {
  const { components } = pixels.colorSpace;
  const channels = components + 1;
  const color = new Uint8ClampedArray(width * height * components);
  const alpha = new Uint8ClampedArray(width * height);
  const area = (pixels.width / width) * (pixels.height / height);
  const rowSums = new Float32Array(pixels.width * channels);
  const sums = new Float64Array(channels);

  for (let y = 0; y < height; y++) {
    rowSums.fill(0);
    forEachCovered(y, pixels.height / height, pixels.height, (row, share) =>
      addRow(pixels, row, share, rowSums),
    );
    for (let x = 0; x < width; x++) {
      sums.fill(0);
      forEachCovered(x, pixels.width / width, pixels.width, (column, share) => {
        for (let channel = 0; channel < channels; channel++)
          sums[channel] += rowSums[column * channels + channel] * share;
      });
      const pixel = y * width + x;
      const weight = sums[components];
      alpha[pixel] = (weight / area) * OPAQUE;
      for (let channel = 0; channel < components; channel++)
        color[pixel * components + channel] = sums[channel] / weight;
    }
  }
  return {
    ...pixels,
    width,
    height,
    color: new Uint8Array(color.buffer),
    alpha: pixels.alpha && new Uint8Array(alpha.buffer),
  };
}

/** Calls `visit` for each of `count` old pixels that new pixel `index` covers, with the share that it covers. */
function forEachCovered(
  index: number,
  scale: number,
  count: number,
  visit: (old: number, share: number) => void,
): void {
  const start = index * scale;
  const end = Math.min(count, start + scale);
  for (let old = Math.floor(start); old < end; old++)
    visit(old, Math.min(end, old + 1) - Math.max(start, old));
}

/** Each pixel of `sums` has its colour channels, and then their weight. */
function addRow(
  { width, colorSpace, color, alpha }: Pixels,
  row: number,
  share: number,
  sums: Float32Array,
): void {
  const { components } = colorSpace;
  let read = row * width * components;
  let written = 0;
  for (let x = 0; x < width; x++) {
    // A trace of weight keeps the colour where all is transparent, which readers blend in when they scale.
    const weight = alpha ? (share * Math.max(alpha[row * width + x], 0.01)) / OPAQUE : share;
    for (let channel = 0; channel < components; channel++) sums[written++] += color[read++] * weight;
    sums[written++] += weight;
  }
}
