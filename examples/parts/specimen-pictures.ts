// The pictures of the specimen, all made here. The package reads these formats; it does not write them.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import encodeJpeg, { init as initJpeg } from '@jsquash/jpeg/encode.js';
import encodeWebp, { init as initWebp } from '@jsquash/webp/encode.js';
import { encode as encodePng } from 'fast-png';

type Rgb = readonly [number, number, number];
type Rgba = readonly [number, number, number, number];
/** The colour at a point; x runs from 0 to 1.5, and y from 0 to 1. */
type Scene = (x: number, y: number) => Rgba;

const WIDTH = 540;
const HEIGHT = 360;

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const held = Math.min(1, Math.max(0, share));
  const [red, green, blue] = from.map((value, i) => value + (to[i] - value) * held);
  return [red, green, blue];
}

const RIDGES = [1, 2, 3, 4];

function depthBelow(ridge: number, x: number, y: number): number {
  const waves = 0.05 * Math.sin(x * (2.6 + ridge) + ridge * 2.1) + 0.014 * Math.sin(x * 15 + ridge * 5);
  return y - (0.41 + ridge * 0.115 + waves);
}

function distanceToSun(x: number, y: number): number {
  return Math.hypot(x - 1.02, y - 0.4);
}

/** Ridges under a low sun. */
function landscape(top: Rgb, glow: Rgb, land: Rgb): Scene {
  return (x, y) => {
    const toSun = distanceToSun(x, y);
    let color = mix(
      mix(top, glow, y * 1.7),
      [255, 250, 232],
      Math.max((0.1 - toSun) * HEIGHT, 0.5 - toSun * 1.6),
    );
    for (const ridge of RIDGES) {
      const depth = depthBelow(ridge, x, y);
      color = mix(color, mix(glow, land, 0.1 + ridge * 0.23 - depth * 0.2), depth * HEIGHT);
    }
    return [...color, 255];
  };
}

/** The scene in a disc that fades out. */
function faded(scene: Scene): Scene {
  return (x, y) => {
    const [red, green, blue] = scene(x, y);
    return [
      red,
      green,
      blue,
      255 * Math.min(1, Math.max(0, (0.5 - Math.hypot((x - 0.75) / 1.5, y - 0.5)) * 7)),
    ];
  };
}

function pixelsOf(scene: Scene): ImageData {
  const data = new Uint8ClampedArray(WIDTH * HEIGHT * 4);
  for (let i = 0; i < WIDTH * HEIGHT; i++)
    data.set(scene((i % WIDTH) / HEIGHT, Math.floor(i / WIDTH) / HEIGHT), i * 4);
  return { data, width: WIDTH, height: HEIGHT, colorSpace: 'srgb' };
}

function littleEndian(size: number, ...values: number[]): number[] {
  return values.flatMap((value) => Array.from({ length: size }, (_, byte) => (value >> (8 * byte)) & 255));
}

function join(...parts: ArrayLike<number>[]): Buffer {
  return Buffer.concat(parts.map((part) => Uint8Array.from(part)));
}

function toBmp({ data }: ImageData): Buffer {
  const header = [...littleEndian(4, 54 + data.length, 0, 54, 40, WIDTH, -HEIGHT), 1, 0, 32, 0];
  const blueFirst = data.map((_, i) => data[i % 2 === 0 ? i ^ 2 : i]);
  return join(Buffer.from('BM'), header, new Uint8Array(24), blueFirst);
}

/** In cyan and black ink alone. */
function toCmykTiff({ data }: ImageData): Buffer {
  const inks = data.map((_, i) => {
    const dark = 255 - data[i - (i % 4) + 1];
    return [dark * 1.1, 0, 0, (dark * dark) / 300][i % 4];
  });
  const fields = { 256: WIDTH, 257: HEIGHT, 258: 8, 262: 5, 273: 8, 277: 4, 279: inks.length };
  const entries = Object.entries(fields).map(([tag, value]) => [
    ...littleEndian(2, Number(tag), 4),
    ...littleEndian(4, 1, value),
  ]);
  const directory = [...littleEndian(2, entries.length), ...entries.flat(), 0, 0, 0, 0];
  return join(Buffer.from('II*\0'), littleEndian(4, 8 + inks.length), inks, directory);
}

/** The ridges and the sun, under a transparent sky. Each block starts with a clear code, so no code is ever made. */
function flatGif(): Buffer {
  const [sun, sky] = [0, 7];
  const palette = Array.from({ length: 128 }, (_, i) => mix([240, 150, 110], [58, 36, 92], i / 4)).flat();
  const shades = Array.from({ length: WIDTH * HEIGHT }, (_, i) => {
    const [x, y] = [(i % WIDTH) / HEIGHT, Math.floor(i / WIDTH) / HEIGHT];
    return RIDGES.findLast((ridge) => depthBelow(ridge, x, y) > 0) ?? (distanceToSun(x, y) < 0.1 ? sun : sky);
  });
  const blocks = Array.from({ length: shades.length / 120 }, (_, i) => [
    121,
    128,
    ...shades.slice(i * 120, (i + 1) * 120),
  ]);
  const size = littleEndian(2, WIDTH, HEIGHT);
  const transparency = [0x21, 0xf9, 4, 1, 0, 0, sky, 0];
  const frame = [0x2c, 0, 0, 0, 0, ...size, 0, 7];
  return join(
    Buffer.from('GIF89a'),
    size,
    [0x86, 0, 0],
    palette,
    transparency,
    frame,
    blocks.flat(),
    [1, 129, 0, 0x3b],
  );
}

const { resolve } = createRequire(import.meta.url);
const compile = (file: string): Promise<WebAssembly.Module> =>
  WebAssembly.compile(readFileSync(resolve(file)));
type Init = (module: WebAssembly.Module) => Promise<unknown>;
await (initJpeg as Init)(await compile('@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm'));
await (initWebp as Init)(await compile('@jsquash/webp/codec/enc/webp_enc_simd.wasm'));

const dusk = landscape([46, 62, 120], [250, 176, 120], [34, 26, 66]);
const dawn = landscape([96, 168, 190], [250, 232, 190], [8, 72, 80]);
const noon = landscape([70, 140, 220], [214, 234, 240], [30, 84, 52]);
const dunes = landscape([226, 120, 84], [252, 214, 140], [112, 44, 28]);

export const pictures = {
  jpeg: await encodeJpeg(pixelsOf(dusk), { quality: 90 }),
  png: encodePng(pixelsOf(faded(dawn))),
  webp: await encodeWebp(pixelsOf(faded(dunes)), { quality: 90 }),
  gif: flatGif(),
  tiff: toCmykTiff(pixelsOf(dawn)),
  bmp: toBmp(pixelsOf(noon)),
};
