import libwebp from '@jsquash/webp/codec/dec/webp_dec.js';
import { concatBytes, decodeLatin1, encodeLatin1, viewOf } from '../bytes.js';
import type { Rect, Size } from '../geometry.js';
import { bytesAt, textAt } from './format.js';
import { codecStarter, type RgbaResult } from './codec.js';
import { readOrientation, usableProfile } from './metadata.js';
import { compressPixels, pickBytes } from './pixels.js';
import type { CheckSize, DecodedImage } from './types.js';

const startDecoder = codecStarter<{ decode(file: Uint8Array): RgbaResult | null }>(
  libwebp,
  () => import('../platform/generated/webp-decoder.js'),
);

// These constants describe the WebP container (RFC 9649).
const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const FRAME_HEADER_BYTES = 16;
const VP8X_BYTES = 10;
const HAS_ALPHA = 0x10;
const FOURTEEN_BITS = 0x3fff;

/** Decodes a still WebP image, or the first frame of an animation. */
export async function decodeWebp(bytes: Uint8Array, checkSize: CheckSize): Promise<DecodedImage> {
  const { width, height } = readSize(bytes);
  checkSize(width, height);
  const chunks = readChunks(bytesAt(bytes, 0, CHUNK_HEADER_BYTES + viewOf(bytes).getUint32(4, true)));
  const animated = chunks.get('ANMF');
  const frame = animated ? firstFrame(animated) : { x: 0, y: 0, width, height, file: bytes };
  if (frame.x + frame.width > width || frame.y + frame.height > height)
    throw new Error('has a damaged header');

  const decoded = (await startDecoder()).decode(frame.file)?.data;
  if (decoded?.length !== frame.width * frame.height * 4) throw new Error('has damaged pixel data');
  const rgba = animated ? placeFrame(decoded, frame, { width, height }) : decoded;

  const profile = chunks.get('ICCP');
  const colorSpace = { components: 3, iccProfile: profile && usableProfile(profile.slice(), 3) } as const;
  const exif = chunks.get('EXIF');
  return compressPixels(
    {
      width,
      height,
      colorSpace,
      bitDepth: 8,
      color: pickBytes(rgba, 4, 0, 3),
      alpha: pickBytes(rgba, 4, 3, 1),
    },
    exif && readOrientation(textAt(exif, 0, 4) === 'Exif' ? exif.subarray(6) : exif),
  );
}

function readSize(bytes: Uint8Array): Size {
  const type = decodeLatin1(bytesAt(bytes, RIFF_HEADER_BYTES, 4));
  const field = (start: number, length: number) =>
    bytesAt(bytes, RIFF_HEADER_BYTES + CHUNK_HEADER_BYTES + start, length);
  if (type === 'VP8X') return { width: uint24(field(4, 3), 0) + 1, height: uint24(field(7, 3), 0) + 1 };
  if (type === 'VP8L') {
    const bits = viewOf(field(1, 4)).getUint32(0, true);
    return { width: (bits & FOURTEEN_BITS) + 1, height: ((bits >> 14) & FOURTEEN_BITS) + 1 };
  }
  if (type !== 'VP8 ') throw new Error('has a damaged header');
  const bits = viewOf(field(6, 4)).getUint32(0, true);
  return { width: bits & FOURTEEN_BITS, height: (bits >> 16) & FOURTEEN_BITS };
}

/** Returns the data of the first chunk of each type, by that type. */
function readChunks(file: Uint8Array): Map<string, Uint8Array> {
  const chunks = new Map<string, Uint8Array>();
  for (let offset = RIFF_HEADER_BYTES; offset + CHUNK_HEADER_BYTES <= file.length; ) {
    const type = textAt(file, offset, 4);
    const data = bytesAt(file, offset + CHUNK_HEADER_BYTES, viewOf(file).getUint32(offset + 4, true));
    if (!chunks.has(type)) chunks.set(type, data);
    offset += CHUNK_HEADER_BYTES + data.length + (data.length % 2);
  }
  return chunks;
}

/** Wraps an animation frame as a still WebP file, because the decoder does not accept animations. */
function firstFrame(chunk: Uint8Array): Rect & { file: Uint8Array } {
  const header = bytesAt(chunk, 0, FRAME_HEADER_BYTES);
  const [x, y, width, height] = [0, 3, 6, 9].map((offset) => uint24(header, offset));
  const body = concatBytes([
    chunkHeader('VP8X', VP8X_BYTES),
    Uint8Array.of(HAS_ALPHA, 0, 0, 0, ...header.subarray(6, 12)),
    chunk.subarray(FRAME_HEADER_BYTES),
  ]);
  const file = concatBytes([chunkHeader('RIFF', 4 + body.length), encodeLatin1('WEBP'), body]);
  return { x: x * 2, y: y * 2, width: width + 1, height: height + 1, file };
}

function placeFrame(rgba: Uint8ClampedArray, frame: Rect, canvas: Size): Uint8ClampedArray {
  const placed = new Uint8ClampedArray(canvas.width * canvas.height * 4);
  const rowBytes = frame.width * 4;
  for (let y = 0; y < frame.height; y++) {
    placed.set(rgba.subarray(y * rowBytes, (y + 1) * rowBytes), ((frame.y + y) * canvas.width + frame.x) * 4);
  }
  return placed;
}

function chunkHeader(type: string, length: number): Uint8Array {
  const header = new Uint8Array(CHUNK_HEADER_BYTES);
  header.set(encodeLatin1(type));
  viewOf(header).setUint32(4, length, true);
  return header;
}

function uint24(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16);
}
