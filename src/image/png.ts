import { platform } from '#platform';
import { viewOf } from '../bytes.js';
import { messageOf } from '../errors.js';
import { crc32 } from './crc32.js';
import { textAt } from './format.js';
import { readOrientation, usableProfile } from './metadata.js';
import { OPAQUE, ownCopy, toSamples } from './pixels.js';
import { splitAlpha } from './png-channels.js';
import {
  blankScanlines,
  inflatedSize,
  isUniform,
  type Layout,
  MAX_SPARE_BYTES,
  pickChannels,
  readSample,
  type Scanlines,
  strideOf,
  toScanlines,
  unfilter,
} from './png-scanlines.js';
import type { CheckSize, ColorSpace, DecodedImage } from './types.js';

const MAX_PROFILE_BYTES = 8 * 1024 * 1024;
const MAX_PALETTE_BYTES = 256 * 3;
/** How much larger than in the file a channel may become by quick compression, before it is compressed thoroughly. */
const MAX_GROWTH = 1.1;

/**
 * Converts a PNG file to PDF samples. PDF can read PNG's filtered rows, so they are kept; a general decoder would
 * undo the filters only for us to apply them again. Samples of 16 bits are cut to 8, which every PDF version
 * supports.
 */
export async function decodePng(bytes: Uint8Array, checkSize: CheckSize): Promise<DecodedImage> {
  const header = readHeader(bytes);
  checkSize(header.width, header.height);
  const chunks = readChunks(bytes);
  const colorSpace = colorSpaceOf(header, chunks);
  const samples = await convertPixels(header, chunks, colorSpace);
  return { orientation: (chunks.eXIf && readOrientation(chunks.eXIf)) ?? 1, ...samples };
}

async function convertPixels(
  header: PngHeader,
  { data, tRNS }: PngChunks,
  colorSpace: ColorSpace,
): Promise<Omit<DecodedImage, 'orientation'>> {
  // Inflate the data even if it is embedded unchanged, since that is the only way to find out whether it is damaged.
  const lines = toScanlines(header, await inflatePixels(header, data));
  const { color, alpha } = header.hasAlpha
    ? splitAlpha(lines)
    : {
        color: header.bitDepth === 16 ? pickChannels(lines, 0, colorSpace.components) : lines,
        alpha: alphaOf(header, lines, tRNS),
      };
  const isUnchanged = color === lines && !header.isInterlaced;
  const [colorData, alphaData] = await Promise.all([
    isUnchanged ? data : deflateRows(color, data.length),
    // Many files have an alpha channel that is opaque, and a soft mask for it would waste bytes and printing time.
    alpha && !isUniform(alpha, OPAQUE) ? deflateRows(alpha, data.length) : undefined,
  ]);
  return {
    color: toSamples(color, colorSpace, colorData),
    alpha: alpha && alphaData && toSamples(alpha, { components: 1 }, alphaData),
  };
}

/**
 * Filtering turns flat colours into runs of zeros, and photos into noise. Searching either for longer repeats takes
 * most of zlib's time and saves nothing, so runs alone are tried first. Text does repeat, and then the result is
 * larger than the file's own data.
 */
async function deflateRows({ bytes }: Scanlines, sizeInFile: number): Promise<Uint8Array> {
  const quick = await platform.deflateRuns(bytes);
  return ownCopy(quick.length <= sizeInFile * MAX_GROWTH ? quick : await platform.deflate(bytes, true));
}

async function inflatePixels(header: PngHeader, data: Uint8Array): Promise<Uint8Array> {
  const size = inflatedSize(header);
  let inflated: Uint8Array;
  try {
    inflated = await platform.inflateLarge(data, size + MAX_SPARE_BYTES);
  } catch (error) {
    if (error instanceof RangeError)
      throw new Error('has more pixel data than its header states', { cause: error });
    throw new Error(`has damaged or truncated pixel data (${messageOf(error)})`, { cause: error });
  }
  if (inflated.length < size) throw new Error('has fewer pixels than its header states');
  // Node's `Buffer` is slower than a plain array to cut and to fill, which is done for each row.
  return new Uint8Array(inflated.buffer, inflated.byteOffset, size);
}

function colorSpaceOf(header: PngHeader, { PLTE, iCCP }: PngChunks): ColorSpace {
  const components = header.isGrey ? 1 : 3;
  const iccProfile = iCCP && readProfile(iCCP, components);
  if (!header.isIndexed) return { components, iccProfile };
  if (!PLTE?.length || PLTE.length % 3 !== 0 || PLTE.length > MAX_PALETTE_BYTES) {
    throw new Error('has a missing or damaged palette');
  }
  return { components, iccProfile, palette: PLTE.subarray(0, 3 * 2 ** header.bitDepth) };
}

function readProfile(chunk: Uint8Array, components: 1 | 3): Uint8Array | undefined {
  // The compressed profile follows a name, the name's terminating zero and one byte for the compression method.
  const deflated = chunk.subarray(chunk.indexOf(0) + 2);
  try {
    return usableProfile(platform.inflate(deflated, MAX_PROFILE_BYTES), components);
  } catch {
    // Ignore a damaged profile, since the image can be drawn without it.
    return undefined;
  }
}

/** Returns the alpha channel that a `tRNS` chunk gives to an image that has none of its own. */
function alphaOf(header: PngHeader, lines: Scanlines, tRNS: Uint8Array | undefined): Scanlines | undefined {
  const { width, height, channels } = lines;
  if (!tRNS || (!header.isIndexed && tRNS.length < channels * 2)) return undefined;

  const plain = unfilter(lines);
  const stride = strideOf(plain);
  const alphaAt = header.isIndexed ? paletteAlpha(plain, tRNS) : colorKeyAlpha(plain, tRNS);
  const alpha = blankScanlines({ width, height, channels: 1, bitDepth: 8 });
  for (let y = 0; y < height; y++) {
    const start = y * (width + 1) + 1;
    for (let x = 0; x < width; x++) alpha.bytes[start + x] = alphaAt(y * stride, x);
  }
  return alpha;
}

type AlphaAt = (row: number, x: number) => number;

function paletteAlpha(plain: Scanlines, alphas: Uint8Array): AlphaAt {
  return (row, x) => alphas[readSample(plain, row, x)] ?? OPAQUE;
}

function colorKeyAlpha(plain: Scanlines, tRNS: Uint8Array): AlphaAt {
  const { channels } = plain;
  const key = Array.from({ length: channels }, (_, channel) => viewOf(tRNS).getUint16(channel * 2));
  return (row, x) => {
    for (let channel = 0; channel < channels; channel++) {
      if (readSample(plain, row, x * channels + channel) !== key[channel]) return OPAQUE;
    }
    return 0;
  };
}

export interface PngHeader extends Layout {
  isGrey: boolean;
  isIndexed: boolean;
  hasAlpha: boolean;
  isInterlaced: boolean;
}

interface PngChunks {
  /** All IDAT chunks, joined: one zlib stream. */
  data: Uint8Array;
  PLTE?: Uint8Array;
  tRNS?: Uint8Array;
  iCCP?: Uint8Array;
  eXIf?: Uint8Array;
}

interface Chunk {
  type: string;
  data: Uint8Array;
  offset: number;
}

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** The bytes of a chunk other than its data: a length and a type before it, and a checksum after it. */
const CHUNK_OVERHEAD = 12;
const IHDR_BYTES = 13;
const COLOR_TYPES: Record<number, { channels: number; bitDepths: number[] } | undefined> = {
  0: { channels: 1, bitDepths: [1, 2, 4, 8, 16] },
  2: { channels: 3, bitDepths: [8, 16] },
  3: { channels: 1, bitDepths: [1, 2, 4, 8] },
  4: { channels: 2, bitDepths: [8, 16] },
  6: { channels: 4, bitDepths: [8, 16] },
};

export function readHeader(bytes: Uint8Array): PngHeader {
  if (bytes.length < SIGNATURE.length + CHUNK_OVERHEAD + IHDR_BYTES) throw new Error('is truncated');
  const { type, data } = readChunk(bytes, SIGNATURE.length);
  if (textAt(bytes, 0, SIGNATURE.length) !== SIGNATURE || type !== 'IHDR' || data.length !== IHDR_BYTES) {
    throw new Error('has a damaged header');
  }
  const width = viewOf(data).getUint32(0);
  const height = viewOf(data).getUint32(4);
  const [bitDepth, colorType, compression, filter, interlace] = data.subarray(8);
  const kind = COLOR_TYPES[colorType];
  if (!kind?.bitDepths.includes(bitDepth) || !width || !height || compression || filter || interlace > 1) {
    throw new Error('has a damaged header');
  }
  return {
    width,
    height,
    bitDepth,
    channels: kind.channels,
    isGrey: colorType === 0 || colorType === 4,
    isIndexed: colorType === 3,
    hasAlpha: colorType >= 4,
    isInterlaced: interlace === 1,
  };
}

export function readChunks(bytes: Uint8Array): PngChunks {
  let dataBytes = 0;
  const others: Omit<PngChunks, 'data'> = {};
  for (const { type, data, offset } of chunksOf(bytes)) {
    if (type === 'IDAT') dataBytes += data.length;
    else if (type === 'PLTE' || type === 'tRNS' || type === 'iCCP' || type === 'eXIf') {
      // Copy the data, so that a cached palette does not keep the whole file in memory.
      others[type] ??= data.slice();
    }
    if ((type === 'IHDR' || type === 'PLTE') && !hasRightChecksum(bytes, offset, data.length)) {
      throw new Error(`has a damaged ${type} chunk`);
    }
  }
  if (dataBytes === 0) throw new Error('is truncated before its pixels');
  return { data: joinData(bytes, dataBytes), ...others };
}

/**
 * Joins the IDAT chunks. It walks the file a second time, because a list of many tiny chunks could take far more
 * memory than the file.
 */
function joinData(bytes: Uint8Array, size: number): Uint8Array {
  const joined = new Uint8Array(size);
  let written = 0;
  for (const { type, data } of chunksOf(bytes)) {
    if (type !== 'IDAT') continue;
    joined.set(data, written);
    written += data.length;
  }
  return joined;
}

function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  for (let offset = SIGNATURE.length; offset < bytes.length; ) {
    const chunk = readChunk(bytes, offset);
    if (chunk.type === 'IEND') return;
    yield chunk;
    offset += chunk.data.length + CHUNK_OVERHEAD;
  }
}

function readChunk(bytes: Uint8Array, offset: number): Chunk {
  const available = bytes.length - offset - CHUNK_OVERHEAD;
  const length = available < 0 ? 0 : viewOf(bytes).getUint32(offset);
  if (length > available) throw new Error('is truncated');
  return {
    type: textAt(bytes, offset + 4, 4),
    data: bytes.subarray(offset + 8, offset + 8 + length),
    offset,
  };
}

/**
 * Verifies the CRC-32 of the chunk at `offset`. Only the header and the palette need this, since pixel data has
 * zlib's own checksum.
 */
function hasRightChecksum(bytes: Uint8Array, offset: number, length: number): boolean {
  const end = offset + 8 + length;
  return crc32(bytes.subarray(offset + 4, end)) === viewOf(bytes).getInt32(end);
}
