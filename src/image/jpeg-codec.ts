import mozjpegDecoder from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import mozjpegEncoder from '@jsquash/jpeg/codec/enc/mozjpeg_enc.js';
import { defaultOptions } from '@jsquash/jpeg/meta.js';
import { codecStarter, type RgbaResult } from './codec.js';
import { pickBytes, type Pixels } from './pixels.js';
import type { Samples } from './types.js';

const startDecoder = codecStarter<{ decode(file: Uint8Array, turnsUpright: boolean): RgbaResult | null }>(
  mozjpegDecoder,
  () => import('../platform/generated/jpeg-decoder.js'),
);
const startEncoder = codecStarter<{
  encode(rgba: Uint8Array, width: number, height: number, options: object): Uint8Array;
}>(mozjpegEncoder, () => import('../platform/generated/jpeg-encoder.js'));

// MozJPEG's numbers for colour spaces.
const GRAYSCALE = 1;
const YCBCR = 3;

/** Decodes and encodes grey and RGB JPEG data. */
export interface JpegCodec {
  /** Returns the 8-bit samples, or `undefined` if the data is damaged. */
  decode(samples: Samples): Uint8Array | undefined;
  encode(pixels: Pixels, quality: number): Samples;
}

export async function startJpegCodec(): Promise<JpegCodec> {
  const [decoder, encoder] = await Promise.all([startDecoder(), startEncoder()]);
  return {
    decode({ data, colorSpace }) {
      try {
        const rgba = decoder.decode(data, false)?.data;
        return rgba && pickBytes(rgba, 4, 0, colorSpace.components);
      } catch {
        return undefined;
      }
    },
    encode(pixels, quality) {
      const { width, height, colorSpace } = pixels;
      const data = encoder.encode(toRgba(pixels), width, height, {
        ...defaultOptions,
        quality: Math.round(quality),
        color_space: colorSpace.components === 1 ? GRAYSCALE : YCBCR,
        // A baseline JPEG is faster to encode, and old printers read it best.
        progressive: false,
      });
      return { width, height, colorSpace, bitsPerComponent: 8, filter: 'DCTDecode', data };
    },
  };
}

function toRgba({ width, height, color, colorSpace: { components } }: Pixels): Uint8Array {
  const rgba = new Uint8Array(width * height * 4);
  const step = components === 1 ? 0 : 1;
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let channel = 0; channel < 3; channel++)
      rgba[pixel * 4 + channel] = color[pixel * components + channel * step];
  }
  return rgba;
}
