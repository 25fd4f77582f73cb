import { platform } from '#platform';
import type { Asset, AssetLoader, AssetRequest, AssetSource } from '../assets/loader.js';
import { locateSource } from '../assets/location.js';
import { haveSameBytes } from '../bytes.js';
import { messageOf, PlatenError } from '../errors.js';
import { OnDemand } from '../pending.js';
import { BoundedCache, getOrCreate } from './bounded-cache.js';
import type { FontFace } from './face.js';
import type { FontSourceOptions, FontSrc } from './registration.js';
import { isStandardFontName, standardFace } from './standard/face.js';

/**
 * The font parser, loaded on demand. It first yields to the event loop, because its caller has just spent a long turn
 * building the document. In an edge runtime it does not, since other requests would wait for this one's timer.
 */
export const openType = new OnDemand(async () => {
  if (!platform.isEdge) await platform.nextTurn();
  return import('./opentype/open.js');
});

/**
 * How many parsed fonts one `src` keeps. It can lead to different files for renders with their own `assets.root` or
 * `assets.fetch`.
 */
const CACHED_FILES_PER_SOURCE = 4;

type PathKind = 'absolute' | 'relative' | 'none';

interface Loaded {
  readonly face: FontFace;
  readonly asset: Asset;
}

/**
 * The source of a font (a path, a URL or bytes) and the faces parsed from it. Families with the same source share
 * one.
 */
export class FontFile {
  readonly src: FontSrc;
  readonly options: FontSourceOptions;
  #loaded = new BoundedCache<string, Loaded>(CACHED_FILES_PER_SOURCE);
  #latest: FontFace | undefined;
  #pathKind: PathKind | undefined;

  constructor(src: FontSrc, options: FontSourceOptions) {
    this.src = src;
    this.options = options;
  }

  /** The face that was loaded most recently, or `undefined` before the first load. */
  get face(): FontFace | undefined {
    return isStandardFontName(this.src) ? standardFace(this.src) : this.#latest;
  }

  forget(): void {
    this.#loaded = new BoundedCache(CACHED_FILES_PER_SOURCE);
    this.#latest = undefined;
  }

  /**
   * Returns the face: synchronously if it is cached and no policy has to be checked, or else as a promise. A load in
   * progress is not shared between renders, because each has its own policy and may be aborted.
   */
  open(assets: AssetLoader): FontFace | Promise<FontFace> {
    if (isStandardFontName(this.src)) return standardFace(this.src);
    this.#pathKind ??= this.#findPathKind();
    const key = (this.#pathKind === 'none' && assets.downloadKey(this.#source(false))) || '';
    const known = this.#loaded.get(key);
    const loaded = known?.asset.isCurrent() ? known : undefined;
    const isRelative = this.#pathKind === 'relative';
    if (!loaded && !isRelative) return this.#read(assets, key);

    const authorizing = assets.authorize(this.#source(true));
    if (authorizing && isRelative) return authorizing.then(() => this.#readUnderRoot(assets));
    if (!loaded) return this.#read(assets, key);
    const { bytes, label, redirects = [] } = loaded.asset;
    assets.checkSize(bytes.length, label);
    if (!authorizing) return loaded.face;
    const checks = [authorizing, ...redirects.map(async (url) => assets.authorize(url))];
    return assets.unlessAborted(Promise.all(checks), label).then(() => loaded.face);
  }

  #source(withBody: boolean): AssetSource {
    const { src } = this;
    const { method, headers, body, credentials } = this.options;
    if (typeof src !== 'string' && !('href' in src)) return src;
    return {
      uri: src,
      method,
      headers,
      credentials,
      body: withBody ? (body as AssetRequest['body']) : undefined,
    };
  }

  #findPathKind(): PathKind {
    if (typeof this.src !== 'string') return 'none';
    const location = locateSource(this.src, undefined);
    if (location.kind !== 'file') return 'none';
    return location.url || platform.files?.().path.isAbsolute(this.src) ? 'absolute' : 'relative';
  }

  async #read(assets: AssetLoader, key: string): Promise<FontFace> {
    const [asset] = await Promise.all([assets.load(this.#source(true)), openType.load()]);
    return this.#keep(key, asset);
  }

  /**
   * Reads a relative path, which names different files under different `assets.root` folders. Only the content tells
   * those files apart, so the file is read each time and cached by its length.
   */
  async #readUnderRoot(assets: AssetLoader): Promise<FontFace> {
    const asset = await assets.load(this.#source(true));
    return this.#keep(`${asset.bytes.length} bytes`, asset);
  }

  async #parse({ bytes, label }: Asset): Promise<FontFace> {
    const { openFace } = await openType.load();
    try {
      return await openFace(bytes, this.options, label);
    } catch (cause) {
      if (cause instanceof PlatenError) throw cause;
      const message = `Cannot use ${label}: ${messageOf(cause)}. Give a TTF, OTF, TTC, WOFF, WOFF2 or Type 1 file.`;
      throw new PlatenError('font-invalid', message, { cause });
    }
  }

  /**
   * Caches an asset under `key` and returns its face. If the bytes have not changed, the earlier face is reused,
   * along with its cache of shaped words.
   */
  async #keep(key: string, asset: Asset): Promise<FontFace> {
    const unchanged = (): Loaded | undefined => {
      const known = this.#loaded.get(key);
      return known && haveSameBytes(known.asset.bytes, asset.bytes) ? known : undefined;
    };
    const parsed = unchanged()?.face ?? (await this.#parse(asset));
    // Another render may have parsed the same bytes meanwhile.
    const known = unchanged();
    const face = known?.face ?? parsed;
    this.#loaded.set(key, { face, asset: { ...asset, bytes: known?.asset.bytes ?? asset.bytes } });
    this.#latest = face;
    return face;
  }
}

/**
 * Limits the cached files that no registered face holds any more: those that were replaced, or served a single
 * render.
 */
const CACHED_PLACES = 32;

function haveSameOptions(a: FontSourceOptions, b: FontSourceOptions): boolean {
  const summarize = (options: FontSourceOptions): string => JSON.stringify({ ...options, body: undefined });
  return a.body === b.body && summarize(a) === summarize(b);
}

/** Gives equal sources one `FontFile`, so that a font is parsed once however often it is named. */
export class FontFiles {
  readonly #byPlace = new BoundedCache<string, FontFile[]>(CACHED_PLACES);
  readonly #byBytes = new WeakMap<object, FontFile[]>();

  get(src: FontSrc, options: FontSourceOptions): FontFile {
    const files = this.#filesOf(src);
    const known = files.find((file) => haveSameOptions(file.options, options));
    if (known) return known;
    const file = new FontFile(src, options);
    // Bound the list, because one URL may come with a new token in its headers for each render.
    if (files.push(file) > CACHED_PLACES) files.shift();
    return file;
  }

  #filesOf(src: FontSrc): FontFile[] {
    if (typeof src === 'string') return getOrCreate(this.#byPlace, src, () => []);
    if ('href' in src) return getOrCreate(this.#byPlace, src.href, () => []);
    return getOrCreate(this.#byBytes, src, () => []);
  }
}

function isSameSource(a: FontSrc, b: FontSrc): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) return a === b || haveSameBytes(a, b);
  return a instanceof URL && b instanceof URL ? a.href === b.href : a === b;
}

/**
 * Whether `file` has this source and these options. Buffers are compared by content, because a program may read the
 * same font anew for each render.
 */
export function isSameFile(file: FontFile, src: FontSrc, options: FontSourceOptions): boolean {
  return isSameSource(file.src, src) && haveSameOptions(file.options, options);
}
