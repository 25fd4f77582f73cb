// The `assets` folder gets the bytes of fonts, images and attachments from a path, a URL or memory. A source may come
// from untrusted data, so each read passes the policy in `policy.ts` and the render's limits, and error messages
// never quote secrets.
import { PlatenError } from '../errors.js';
import { refuseUnknownOptions } from '../known-names.js';
import { limitExceeded, type Limits } from '../limits.js';
import { OnDemand } from '../pending.js';
import { AbortWatcher } from './abort.js';
import { readFile, statFile, watchFile } from './file.js';
import type { LargeFile } from './large-file.js';
import {
  decodeDataUri,
  type FileLocation,
  locateSource,
  type Location,
  type RemoteLocation,
  requestKey,
  unavailable,
} from './location.js';
import { checkRoot, Reach } from './policy.js';
import { Slots } from './slots.js';
import type { Asset, AssetOptions, AssetPolicy, AssetSource, Provenance } from './types.js';

export type { Asset, AssetOptions, AssetRequest, AssetSource } from './types.js';

const DEFAULT_TIMEOUT_MS = 30_000;
/** The longest delay that `setTimeout` supports. With a longer one it fires at once. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;
const DOWNLOADS_AT_ONCE = 8;
const FILES_AT_ONCE = 16;

const downloader = new OnDemand(() => import('./download.js'));

/** The running loads of a loader, and of those that `narrow` and `for` make from it. */
class Work {
  readonly downloads = new Slots(DOWNLOADS_AT_ONCE);
  readonly files = new Slots(FILES_AT_ONCE);
  readonly connections = new Set<AbortController>();
  readonly watcher: AbortWatcher;
  isClosed = false;

  constructor(signal: AbortSignal | undefined) {
    this.watcher = new AbortWatcher(signal);
  }
}

/** What a loader takes from the one that it is made from. */
interface Derivation {
  readonly work: Work;
  readonly reach: Reach;
  readonly provenance: Provenance;
}

/** Reads the fonts and images of one render, under its policy and limits. */
export class AssetLoader {
  readonly #options: AssetOptions;
  readonly #limits: Limits;
  readonly #signal: AbortSignal | undefined;
  readonly #work: Work;
  readonly #reach: Reach;
  /** How far to trust the sources that this loader is given. */
  readonly #provenance: Provenance;

  constructor(options: AssetOptions | undefined, limits: Limits, signal?: AbortSignal, derived?: Derivation) {
    if (options && !derived) checkOptions(options);
    this.#options = options ?? {};
    this.#limits = limits;
    this.#signal = signal;
    this.#work = derived?.work ?? new Work(signal);
    this.#reach = derived?.reach ?? new Reach(this.#options);
    this.#provenance = derived?.provenance ?? 'code';
  }

  /**
   * Returns a loader that reads only what both this one and `policy` allow. Relative paths start at the policy's
   * `root`.
   */
  narrow(policy: AssetPolicy): AssetLoader {
    return this.#derive(this.#reach.narrow(policy), this.#provenance);
  }

  /**
   * Returns a loader for sources that are trusted differently, such as strings that may come from a record. A loader
   * from the constructor assumes that the caller's own code wrote every source, and lets it reach anything.
   */
  for(provenance: Provenance): AssetLoader {
    return this.#derive(this.#reach, provenance);
  }

  #derive(reach: Reach, provenance: Provenance): AssetLoader {
    return new AssetLoader(this.#options, this.#limits, this.#signal, {
      work: this.#work,
      reach,
      provenance,
    });
  }

  /** Aborts the running downloads, and makes the queued loads fail. */
  close(): void {
    this.#work.isClosed = true;
    for (const connection of this.#work.connections) connection.abort();
  }

  /**
   * Reads a source. Rejects with `asset-unavailable`, `asset-denied`, `limit-exceeded` or `aborted`. With `usesCache`
   * off, no download is shared with other renders.
   */
  async load(source: AssetSource, usesCache = true): Promise<Asset> {
    const location = this.#locate(source);
    const { label } = location;
    this.#throwIfAborted(label);
    if (location.kind === 'remote')
      return this.#work.downloads.run(() => this.#download(location, usesCache));
    if (location.kind === 'file')
      return this.unlessAborted(
        this.#work.files.run(() => this.#readFile(location)),
        label,
      );
    const bytes = await this.unlessAborted(this.#readMemory(location), label);
    this.checkSize(bytes.length, label);
    return { bytes, label, isCurrent: () => true };
  }

  /**
   * Returns a file to be read in parts, if `source` is the path of one with over `minBytes`. The asset policy
   * applies, and `assetBytes` is left to the caller.
   */
  async openIfLarge(source: AssetSource, minBytes: number): Promise<LargeFile | undefined> {
    const location = this.#locate(source);
    if (location.kind !== 'file') return undefined;
    this.#throwIfAborted(location.label);
    const path = await this.#reach.checkFile(location);
    const stats = await this.unlessAborted(statFile(location, path), location.label);
    if (stats.size <= minBytes) return undefined;
    const { LargeFile } = await import('./large-file.js');
    return new LargeFile(location, path, stats);
  }

  /**
   * Checks a source against the policy without reading it, for a font that is already cached. Returns `undefined` if
   * no policy is stated.
   */
  authorize(source: AssetSource): Promise<void> | undefined {
    return this.#reach.isStated ? this.#authorize(source) : undefined;
  }

  /**
   * Returns a key that is equal for downloads that may share a response, or `undefined` if the source is not such a
   * download.
   */
  downloadKey(source: AssetSource): string | undefined {
    const location = this.#locate(source);
    if (location.kind !== 'remote') return undefined;
    // The key includes `asksAboutUrls`, because a download may record its redirects only when the policy checks them.
    return requestKey(location, this.#options.fetch, `${location.provenance} ${this.#reach.asksAboutUrls}`);
  }

  unlessAborted<T>(work: PromiseLike<T>, label: string): Promise<T> {
    return this.#work.watcher.race(work, () => this.#aborted(label));
  }

  checkSize(size: number, label: string): void {
    if (size > this.#limits.assetBytes) {
      throw limitExceeded(this.#limits, 'assetBytes', `Loading ${label} takes more bytes`);
    }
  }

  #locate(source: AssetSource): Location {
    return locateSource(this.#reach.withinSite(source), this.#reach.base, this.#provenance);
  }

  async #authorize(source: AssetSource): Promise<void> {
    const location = this.#locate(source);
    if (location.kind === 'file') await this.#reach.checkFile(location);
    if (location.kind !== 'remote') return;
    const { url, request, provenance } = location;
    await this.#reach.checkUrl(url, request.method?.toUpperCase() ?? 'GET', provenance);
  }

  async #readMemory(location: Exclude<Location, RemoteLocation | FileLocation>): Promise<Uint8Array> {
    switch (location.kind) {
      case 'bytes':
        return location.bytes;
      case 'data':
        return decodeDataUri(location.uri, location.label);
      case 'blob':
        this.checkSize(location.blob.size, location.label);
        return new Uint8Array(await location.blob.arrayBuffer());
    }
  }

  async #readFile(location: FileLocation): Promise<Asset> {
    const { label } = location;
    this.#throwIfAborted(label);
    const path = await this.#reach.checkFile(location);
    const stats = await statFile(location, path);
    this.checkSize(stats.size, label);
    const bytes = await readFile(location, path);
    this.checkSize(bytes.length, label);
    return { bytes, label, isCurrent: watchFile(location, stats) };
  }

  async #download(location: RemoteLocation, usesCache: boolean): Promise<Asset> {
    const { label } = location;
    const { download } = await downloader.load();
    this.#throwIfAborted(label);

    const timeout = this.#options.timeout ?? DEFAULT_TIMEOUT_MS;
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => controller.abort(), Math.min(timeout, MAX_TIMEOUT_MS));
    const tooSlow = () => unavailable(label, `it took longer than assets.timeout allows (${timeout} ms)`);
    const checkSize = (size: number) => this.checkSize(size, label);
    this.#work.connections.add(controller);
    try {
      const deadline = performance.now() + timeout;
      const { fetch: ownFetch } = this.#options;
      const work = download(location, {
        reach: this.#reach,
        ownFetch,
        usesCache,
        signal,
        deadline,
        checkSize,
      });
      return await this.unlessAborted(new AbortWatcher(signal).race(work, tooSlow), label);
    } catch (error) {
      // Close the connection, since the server may still be sending.
      controller.abort();
      throw error;
    } finally {
      clearTimeout(timer);
      this.#work.connections.delete(controller);
    }
  }

  #throwIfAborted(label: string): void {
    if (this.#signal?.aborted || this.#work.isClosed) throw this.#aborted(label);
  }

  #aborted(label: string): PlatenError {
    const cause: unknown = this.#signal?.reason;
    return new PlatenError('aborted', `The render was aborted while loading ${label}.`, { cause });
  }
}

function checkOptions(options: AssetOptions): void {
  const { root, timeout } = options;
  refuseUnknownOptions('assets', { ...options, rules: undefined }, ['root', 'allow', 'fetch', 'timeout']);
  checkRoot(root);
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
    throw new PlatenError(
      'invalid-option',
      `assets.timeout is ${String(timeout)}. Give milliseconds above 0.`,
    );
  }
}
