import { platform } from '#platform';
import { decodeLatin1 } from '../bytes.js';
import { messageOf, PlatenError } from '../errors.js';
import { limitExceeded, type Limits } from '../limits.js';
import { OnDemand } from '../pending.js';
import { type Format, sniffFormat } from './format.js';
import type { DecodedImage, Decoder, Picture } from './types.js';

export interface ImageFile {
  bytes: Uint8Array;
  label: string;
  digest: string;
  /** The page to decode, counted from 1. The default is 1. */
  page?: number;
}

const DECODERS: Partial<Record<Format, OnDemand<Decoder>>> = {
  JPEG: new OnDemand<Decoder>(async () => (await import('./jpeg.js')).decodeJpeg),
  PNG: new OnDemand<Decoder>(async () => (await import('./png.js')).decodePng),
  GIF: new OnDemand<Decoder>(async () => (await import('./gif.js')).decodeGif),
  WebP: new OnDemand<Decoder>(async () => (await import('./webp.js')).decodeWebp),
  TIFF: new OnDemand<Decoder>(async () => (await import('./tiff.js')).decodeTiff),
  BMP: new OnDemand<Decoder>(async () => (await import('./bmp.js')).decodeBmp),
};

/** Exif orientations from this number up swap the image's width and height. */
const FIRST_TRANSPOSED = 5;

const textDecoding = new OnDemand(() => import('../decode-text.js'));
const tiffPages = new OnDemand(() => import('./tiff-directory.js'));

/**
 * Selects a page of a file, and gives that page a digest of its own. A PDF is unchanged, because its pages are chosen
 * after it is opened.
 */
export function withPage(file: ImageFile, page: number): ImageFile {
  if (page === 1 || sniffFormat(file.bytes) === 'PDF') return file;
  return { ...file, page, digest: `${file.digest} ${page}` };
}

export async function decodePicture(
  { bytes, label, digest, page = 1 }: ImageFile,
  limits: Limits,
): Promise<Picture> {
  const format = sniffFormat(bytes);
  if (page !== 1 && (format === 'SVG' || (format && DECODERS[format]))) await checkPage(bytes, label, page);
  if (format === 'SVG') return { kind: 'svg', text: await readSvg(bytes, label), label };
  const svgz =
    format === 'gzip' && (await import('./svgz.js')).unpackSvgz(bytes, label, limits.inflatedBytes);
  if (svgz) return decodePicture({ bytes: svgz, label, digest, page }, limits);
  if (format === 'PDF') return { kind: 'pdf', bytes, label, digest };

  const decode = await (format && DECODERS[format])?.load();
  if (!decode)
    throw invalid(
      label,
      `${describeOther(format, bytes)}. Give a JPEG, PNG, GIF, WebP, TIFF, BMP, SVG or PDF file`,
    );

  let image: DecodedImage;
  try {
    image = await decode(bytes, (width, height) => checkPixels(width, height, label, limits), page);
  } catch (error) {
    if (error instanceof PlatenError) throw error;
    throw invalid(label, `this ${format} file ${messageOf(error)}. Save it again from its original`, error);
  }
  const { width, height } = image.color;
  const size = image.orientation < FIRST_TRANSPOSED ? { width, height } : { width: height, height: width };
  return { kind: 'raster', digest, ...size, ...image };
}

async function checkPage(bytes: Uint8Array, label: string, page: number): Promise<void> {
  const count = (await tiffPages.load()).countTiffPages(bytes);
  if (Number.isInteger(page) && page >= 1 && page <= count) return;
  const pages = count === 1 ? '1 page. Leave out page' : `${count} pages. Choose from 1 to ${count}`;
  throw new PlatenError('page-out-of-range', `There is no page ${page} in ${label}, which has ${pages}.`);
}

async function readSvg(bytes: Uint8Array, label: string): Promise<string> {
  const { decodeText } = await textDecoding.load();
  try {
    return decodeText(bytes, { language: 'xml' });
  } catch (error) {
    throw new PlatenError('image-invalid', `Cannot draw ${label}: ${messageOf(error)}`);
  }
}

export function checkPixels(width: number, height: number, label: string, limits: Limits): void {
  if (width * height <= limits.imagePixels) return;
  throw limitExceeded(limits, 'imagePixels', `At ${width} × ${height}, ${label} has more pixels`);
}

function describeOther(format: Format | undefined, bytes: Uint8Array): string {
  if (bytes.length === 0) return 'it is empty';
  if (format === 'HTML') return 'it is an HTML page, not an image';
  if (format === 'gzip') return 'it is compressed with gzip, and holds no whole SVG file';
  return format
    ? `its format is ${format}, which is not supported`
    : 'its bytes are in no known image format';
}

function invalid(label: string, reason: string, cause?: unknown): PlatenError {
  return new PlatenError('image-invalid', `Cannot draw ${label}: ${reason}.`, { cause });
}

/** SHA-256 in JavaScript, for runtimes without WebCrypto, such as a page served over plain HTTP. */
const portable = new OnDemand(() => import('@noble/hashes/sha2.js'));
let digestKey: Uint8Array | undefined;

/**
 * Returns a digest of a file as a cache key. Nobody can craft two files with the same digest, and so replace another
 * image in the shared cache.
 *
 * On Node it is the GMAC of the file, which is three times as fast as SHA-256. GMAC resists collisions only while its
 * key and its results stay secret, and differs from process to process, so a digest must never be written or shown.
 */
export async function digestOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const native = platform.crypto?.();
  if (native) {
    digestKey ??= native.randomBytes(16);
    const gmac = native.createCipheriv('aes-128-gcm', digestKey, new Uint8Array(12));
    gmac.setAAD(bytes).final();
    return decodeLatin1(gmac.getAuthTag());
  }
  const subtle = globalThis.crypto?.subtle;
  const hash = subtle
    ? new Uint8Array(await subtle.digest('SHA-256', bytes))
    : (await portable.load()).sha256(bytes);
  return decodeLatin1(hash);
}
