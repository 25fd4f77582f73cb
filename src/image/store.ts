import type { AssetLoader, AssetSource } from '../assets/loader.js';
import { PlatenError } from '../errors.js';
import type { Limits } from '../limits.js';
import { OnDemand } from '../pending.js';
import { checkPixels, decodePicture, type ImageFile } from './decode.js';
import { digestOf } from './digest.js';
import { checkImageOptions, type ImageOptions } from './options.js';
import { resolveSource } from './source.js';
import type { Picture, Reducer } from './types.js';
import { WeightedCache } from './weighted-cache.js';

interface Download extends ImageFile {
  redirects: readonly URL[] | undefined;
}

const MEGABYTE = 1024 * 1024;

// Shared by all renders. A local file is read every time and found by its digest, so it is never stale.
const decoded = new WeightedCache<string, Picture>(200, 48 * MEGABYTE);
const downloads = new WeightedCache<string, Download>(200, 32 * MEGABYTE);

/** The pictures of one render. It holds a bounded number, however many pass through a long document. */
export class ImageStore {
  readonly #assets: AssetLoader;
  readonly #limits: Limits;
  readonly #reducer: OnDemand<Reducer> | undefined;
  /** Failures stay too, so that a logo that times out does so once and not on every page. */
  readonly #bySource = new WeightedCache<unknown, Promise<Picture>>(2000, 64 * MEGABYTE);
  readonly #byRequest = new Map<string, Promise<Download>>();
  readonly #decoding = new Map<string, Promise<Picture>>();
  readonly #byDigest = new Map<string, WeakRef<Picture>>();

  constructor(assets: AssetLoader, limits: Limits, options?: ImageOptions) {
    const asked = checkImageOptions(options);
    this.#reducer = asked && new OnDemand(async () => (await import('./reduce.js')).startReducer(asked));
    this.#assets = assets;
    this.#limits = limits;
  }

  /**
   * Rejects with `image-unavailable`, `image-invalid`, `asset-denied`, `limit-exceeded` or `aborted`.
   * With `cache` off, nothing is taken from other renders or left for them.
   */
  load(source: unknown, cache = true): Promise<Picture> {
    const known = this.#bySource.get(source);
    if (known) return known;
    const loading: Promise<Picture> = this.#load(source, cache).then((picture) => {
      this.#bySource.set(source, loading, weightOf(picture));
      return picture;
    });
    this.#bySource.set(source, loading, 0);
    return loading;
  }

  async #load(source: unknown, cache: boolean): Promise<Picture> {
    try {
      const file = await this.#read(await resolveSource(source, this.#assets), cache);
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

  #read(source: AssetSource, cache: boolean): Promise<ImageFile> {
    const key = this.#assets.downloadKey(source);
    if (key === undefined) return this.#fetch(source);
    return shareWork(this.#byRequest, key, () => (cache ? this.#download(source, key) : this.#fetch(source)));
  }

  async #download(source: AssetSource, key: string): Promise<Download> {
    const known = downloads.get(key);
    if (!known) {
      const download = await this.#fetch(source);
      // An error page in an image's place may be gone at the next try.
      await shareWork(this.#decoding, download.digest, () => this.#decode(download, true));
      downloads.set(key, download, download.bytes.length + key.length);
      return download;
    }
    for (const step of [source, ...(known.redirects ?? [])]) await this.#assets.authorize(step);
    this.#assets.checkSize(known.bytes.length, known.label);
    return known;
  }

  async #fetch(source: AssetSource): Promise<Download> {
    const asset = await this.#assets.load(source);
    // A copy, because the caller may fill its buffer with something else while the picture is cached.
    const bytes = new Uint8Array(asset.bytes);
    return { bytes, label: asset.label, digest: await digestOf(bytes), redirects: asset.redirects };
  }

  async #decode(file: ImageFile, cache: boolean): Promise<Picture> {
    const { digest, label } = file;
    const known = this.#byDigest.get(digest)?.deref() ?? (cache ? decoded.get(digest) : undefined);
    const picture = known ?? (await decodePicture(file, this.#limits));
    // An SVG file holds its label, which is no business of other renders, and costs nothing to make.
    if (picture.kind === 'raster') {
      checkPixels(picture.color.width, picture.color.height, label, this.#limits);
      if (cache) decoded.set(digest, picture, weightOf(picture));
    }
    this.#byDigest.set(digest, new WeakRef(picture));
    return picture;
  }
}

/** Lets those who ask for the same thing at the same time wait for one answer. */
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
