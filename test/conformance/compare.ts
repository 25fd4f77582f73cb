import { execFileSync } from 'node:child_process';

/** A byte for each channel of each pixel. */
export interface Picture {
  width: number;
  height: number;
  channels: number;
  data: Uint8Array;
}

/** Reads what a tool prints as a PAM file of 8 bits. */
export function pictureFrom(tool: string, args: string[]): Picture {
  const pam = execFileSync(tool, args, { maxBuffer: 1 << 28, stdio: 'pipe' });
  const end = pam.indexOf('ENDHDR\n') + 'ENDHDR\n'.length;
  const field = (name: string) =>
    Number(new RegExp(`^${name} (\\d+)`, 'm').exec(pam.toString('latin1', 0, end))?.[1]);
  return {
    width: field('WIDTH'),
    height: field('HEIGHT'),
    channels: field('DEPTH'),
    data: pam.subarray(end),
  };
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
  const sample = ({ data, channels: count }: Picture, pixel: number, channel: number) =>
    data[pixel * count + (count < 3 ? 0 : channel)];
  let count = 0;
  for (let pixel = 0; pixel < a.width * a.height; pixel++) {
    let channel = 0;
    while (channel < channels && Math.abs(sample(a, pixel, channel) - sample(b, pixel, channel)) <= levels)
      channel++;
    if (channel < channels) count++;
  }
  return count / (a.width * a.height);
}
