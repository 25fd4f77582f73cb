import { readFileSync } from 'node:fs';
import { convertIndexedToRgb, decode } from 'fast-png';
import { outputOf } from './shell.js';

/** A byte for each channel of each pixel. */
export interface Picture {
  width: number;
  height: number;
  channels: number;
  data: Uint8Array;
}

/** Reads what a tool prints as a PAM file of 8 bits. */
export function pictureFrom(tool: string, args: string[]): Picture {
  return picturesFrom(tool, args)[0];
}

/** The same for several, one after the other. */
export function picturesFrom(tool: string, args: string[]): Picture[] {
  const pam = outputOf(tool, ...args);
  const pictures: Picture[] = [];
  for (let at = 0; at < pam.length; ) {
    const start = pam.indexOf('ENDHDR\n', at) + 'ENDHDR\n'.length;
    const header = pam.toString('latin1', at, start);
    const [width, height, channels] = ['WIDTH', 'HEIGHT', 'DEPTH'].map((name) =>
      Number(new RegExp(`^${name} (\\d+)`, 'm').exec(header)?.[1]),
    );
    at = start + width * height * channels;
    pictures.push({ width, height, channels, data: pam.subarray(start, at) });
  }
  return pictures;
}

/**
 * How many pixels of either picture are more than `levels` outside the range of the nine around them in
 * the other. So an edge may be smoothed in another way, or lie a pixel off, but nothing may be missing.
 * It stops once it has found `enough`.
 */
export function countStrayPixels(a: Picture, b: Picture, levels: number, enough: number): number {
  const { width, height } = a;
  const sample = ({ data, channels }: Picture, x: number, y: number, channel: number) =>
    data[
      (Math.min(height - 1, Math.max(0, y)) * width + Math.min(width - 1, Math.max(0, x))) * channels +
        channel
    ];
  const strays = (one: Picture, other: Picture, x: number, y: number, channel: number) => {
    const value = sample(one, x, y, channel);
    const around = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => sample(other, x + dx, y + dy, channel)));
    return value < Math.min(...around) - levels || value > Math.max(...around) + levels;
  };
  let count = 0;
  for (let pixel = 0; pixel < width * height && count < enough; pixel++) {
    for (let channel = 0; channel < 3; channel++) {
      const offset = a.data[pixel * a.channels + channel] - b.data[pixel * b.channels + channel];
      if (offset <= levels && offset >= -levels) continue;
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      if (!strays(a, b, x, y, channel) && !strays(b, a, x, y, channel)) continue;
      count++;
      break;
    }
  }
  return count;
}

/** The share of pixels in which one of the first `channels` is off by more than `levels`. */
export function shareThatDiffers(a: Picture, b: Picture, levels: number, channels = 3): number {
  if (a.width !== b.width || a.height !== b.height) return 1;
  // A grey picture's one channel stands for red, green and blue.
  const [stepA, stepB] = [a, b].map((picture) => (picture.channels < 3 ? 0 : 1));
  let count = 0;
  for (let atA = 0, atB = 0; atA < a.width * a.height * a.channels; atA += a.channels, atB += b.channels) {
    for (let channel = 0; channel < channels; channel++) {
      const offset = a.data[atA + channel * stepA] - b.data[atB + channel * stepB];
      if (offset <= levels && offset >= -levels) continue;
      count++;
      break;
    }
  }
  return count / (a.width * a.height);
}

/** Reads a PNG file as it looks on white paper. */
export function pngPicture(path: string): Picture {
  const png = decode(readFileSync(path));
  const { width, height } = png;
  const samples = png.palette ? convertIndexedToRgb(png) : png.data;
  const channels = samples.length / (width * height);
  const data = new Uint8Array(width * height * 3);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const alpha = channels % 2 === 0 ? samples[(pixel + 1) * channels - 1] / 255 : 1;
    for (let c = 0; c < 3; c++)
      data[pixel * 3 + c] = 255.5 + (samples[pixel * channels + (channels < 3 ? 0 : c)] - 255) * alpha;
  }
  return { width, height, channels: 3, data };
}
