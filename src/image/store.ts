// The `image` folder turns an image source into data that a PDF can hold. This file loads and caches the images of a
// render, `decode.ts` picks a decoder that loads on demand, and `embedder.ts` writes the result. Data that PDF can
// read as it is, such as JPEG and most PNG, is passed through without being compressed again.
import type { AssetLoader } from '../assets/loader.js';
import { Slots } from '../assets/slots.js';
import { WeightedCache } from '../weighted-cache.js';
import { PlatenError } from '../errors.js';
import { refuseUnknownOptions } from '../known-names.js';
import type { Limits } from '../limits.js';
import { OnDemand } from '../pending.js';
import { checkPixels, decodePicture, digestOf, type ImageFile, withPage } from './decode.js';
import { type ResolvedSource, resolveSource } from './source.js';
import type { Picture, Reducer } from './types.js';

/** How to make raster images smaller. With neither option, every pixel is kept as it is. */
export interface ImageOptions {
  /** The most pixels per inch that an image keeps, at the size that it is drawn. */
  dpi?: number;
  /** From 1 to 100. Stores images as JPEG at this quality, where that makes them smaller. */
  jpegQuality?: number;
}

/** Validates the `images` option. Returns `undefined` if it asks for no change to images. */
function checkImageOptions(options: ImageOptions | undefined): ImageOptions | undefined {
  refuseUnknownOptions('images', options, ['dpi', 'jpegQuality']);
  const { dpi, jpegQuality } = options ?? {};
  if (dpi !== undefined && !(Number.isFinite(dpi) && dpi > 0)) {
    throw new PlatenError('invalid-option', `images.dpi is ${String(dpi)}. Give a number above 0.`);
  }
  if (
    jpegQuality !== undefined &&
    !(Number.isFinite(jpegQuality) && jpegQuality >= 1 && jpegQuality <= 100)
  ) {
    const message = `images.jpegQuality is ${String(jpegQuality)}. Give a number from 1 to 100.`;
    throw new PlatenError('invalid-option', message);
  }
  return dpi === undefined && jpegQuality === undefined ? undefined : { dpi, jpegQuality };
}

const MEGABYTE = 1024 * 1024;
/** An image's pixels are in memory while it is decoded. Four at a time keep all of Node's threads for zlib busy. */
const DECODED_AT_ONCE = 4;

// The decoded images that all renders share. The key is the digest of the file's bytes, so an entry is never stale.
const decoded = new WeightedCache<string, Picture>(200, 48 * MEGABYTE);

/** Loads and decodes the images of one render. Its memory is bounded, however many images a long document has. */
export class ImageStore {
  readonly #assets: AssetLoader;
  readonly #limits: Limits;
  readonly #reducer: OnDemand<Reducer> | undefined;
  /**
   * The images by source and page. Failures are kept too, so that a logo that times out does so once and not on every
   * page.
   */
  readonly #bySource = new WeightedCache<unknown, Map<number, Promise<Picture>>>(2000, 64 * MEGABYTE);
  readonly #byRequest = new Map<string, Promise<ImageFile>>();
  readonly #decoding = new Map<string, Promise<Picture>>();
  readonly #decoders = new Slots(DECODED_AT_ONCE);
  readonly #byDigest = new Map<string, WeakRef<Picture>>();

  constructor(assets: AssetLoader, limits: Limits, options?: ImageOptions) {
    const asked = checkImageOptions(options);
    this.#reducer = asked && new OnDemand(async () => (await import('./reduce.js')).startReducer(asked));
    this.#assets = assets;
    this.#limits = limits;
  }

  /**
   * Loads one page of an image source. Rejects with `image-unavailable`, `image-invalid`, `asset-denied`,
   * `page-out-of-range`, `limit-exceeded` or `aborted`. With `cache` off, nothing is shared with other renders.
   */
  load(source: unknown, cache = true, page = 1): Promise<Picture> {
    const known = this.#bySource.get(source);
    const pages = known ?? new Map<number, Promise<Picture>>();
    if (!known) this.#bySource.set(source, pages, 0);
    const loading =
      pages.get(page) ??
      this.#load(source, cache, page).then((picture) => {
        this.#bySource.set(source, pages, weightOf(picture) * pages.size);
        return picture;
      });
    pages.set(page, loading);
    return loading;
  }

  async #load(source: unknown, cache: boolean, page: number): Promise<Picture> {
    try {
      const file = withPage(await this.#read(await resolveSource(source, this.#assets), cache), page);
      const known = this.#byDigest.get(file.digest)?.deref();
      const picture =
        known ?? (await shareWork(this.#decoding, file.digest, () => this.#decode(file, cache)));
      return this.#reducer && picture.kind === 'raster'
        ? { ...picture, reducer: await this.#reducer.load() }
        : picture;
    } catch (error) {
      if (!(error instanceof PlatenError) || error.code !== 'asset-unavailable') throw error;
      throw new PlatenError('image-unavailable', error.message, { cause: error.cause });
    }
  }

  #read(resolved: ResolvedSource, cache: boolean): Promise<ImageFile> {
    const key = resolved.assets.downloadKey(resolved.source);
    if (key === undefined) return readFile(resolved, cache);
    return shareWork(this.#byRequest, key, () => readFile(resolved, cache));
  }

  async #decode(file: ImageFile, cache: boolean): Promise<Picture> {
    const { digest, label } = file;
    const known = cache ? decoded.get(digest) : undefined;
    const picture = known ?? (await this.#decoders.run(() => decodePicture(file, this.#limits)));
    // Only raster images are shared. An SVG or PDF needs no decoding, and holds a label that other renders must not
    // see.
    if (picture.kind === 'raster') {
      checkPixels(picture.color.width, picture.color.height, label, this.#limits);
      if (cache) decoded.set(digest, picture, weightOf(picture));
    }
    this.#byDigest.set(digest, new WeakRef(picture));
    return picture;
  }
}

async function readFile({ source, assets }: ResolvedSource, cache: boolean): Promise<ImageFile> {
  const asset = await assets.load(source, cache);
  // Copy the bytes, because the caller may reuse its buffer while the image is cached.
  const bytes = new Uint8Array(asset.bytes);
  return { bytes, label: asset.label, digest: await digestOf(bytes) };
}

/**
 * Returns the promise that is already running for `key`, or else starts the work, so that concurrent callers share
 * one result.
 */
function shareWork<T>(running: Map<string, Promise<T>>, key: string, start: () => Promise<T>): Promise<T> {
  const work = running.get(key) ?? start().finally(() => running.delete(key));
  running.set(key, work);
  return work;
}

function weightOf(picture: Picture): number {
  if (picture.kind === 'svg') return picture.text.length * 2;
  if (picture.kind === 'pdf') return picture.bytes.length;
  const { color, alpha } = picture;
  return color.data.length + (color.colorSpace.iccProfile?.length ?? 0) + (alpha?.data.length ?? 0);
}
