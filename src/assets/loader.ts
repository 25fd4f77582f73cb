import { PlatenError } from '../errors.js';
import { type Limits, limitExceeded } from '../limits.js';
import { OnDemand } from '../pending.js';
import { AbortWatcher } from './abort.js';
import { decodeDataUri } from './data-uri.js';
import { readFile, statFile } from './file.js';
import {
  type FileLocation,
  type Location,
  locateSource,
  type RemoteLocation,
  unavailable,
} from './location.js';
import { checkFile, checkUrl } from './policy.js';
import { requestKey } from './request-key.js';
import { Slots } from './slots.js';
import type { Asset, AssetOptions, AssetPolicy, AssetSource } from './types.js';

export type { Asset, AssetOptions, AssetRequest, AssetSource } from './types.js';

const DEFAULT_TIMEOUT_MS = 30_000;
/** `setTimeout` fires at once for anything longer. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;
const DOWNLOADS_AT_ONCE = 8;
const FILES_AT_ONCE = 16;

const downloader = new OnDemand(() => import('./download.js'));

/** Reads the fonts and images of one render, under its policy and limits. */
export class AssetLoader {
  readonly #options: AssetOptions;
  readonly #limits: Limits;
  readonly #signal: AbortSignal | undefined;
  readonly #watcher: AbortWatcher;
  #downloads = new Slots(DOWNLOADS_AT_ONCE);
  #files = new Slots(FILES_AT_ONCE);
  /** Shared with the narrower loaders. */
  #work = { isClosed: false, connections: new Set<AbortController>() };
  /** Every one of them must let a file through. */
  #filePolicies: readonly AssetPolicy[];

  constructor(options: AssetOptions | undefined, limits: Limits, signal?: AbortSignal) {
    const timeout = options?.timeout;
    if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
      throw new PlatenError(
        'invalid-option',
        `assets.timeout is ${String(timeout)}. Give milliseconds above 0.`,
      );
    }
    this.#options = options ?? {};
    this.#filePolicies = [this.#options];
    this.#limits = limits;
    this.#signal = signal;
    this.#watcher = new AbortWatcher(signal);
  }

  /** A loader that reads only what both this one and `policy` allow. Paths start at the policy's `root`. */
  narrow(policy: AssetPolicy): AssetLoader {
    const [own, outer] = [policy.allow, this.#options.allow];
    const allow = own && outer ? async (url: URL) => (await own(new URL(url))) && outer(url) : (own ?? outer);
    const root = policy.root ?? this.#options.root;
    const loader = new AssetLoader({ ...this.#options, root, allow }, this.#limits, this.#signal);
    loader.#filePolicies = [policy, ...this.#filePolicies];
    loader.#downloads = this.#downloads;
    loader.#files = this.#files;
    loader.#work = this.#work;
    return loader;
  }

  /** Hangs up the downloads that run, and fails the loads that wait. */
  close(): void {
    this.#work.isClosed = true;
    for (const connection of this.#work.connections) connection.abort();
  }

  /** Rejects with `asset-unavailable`, `asset-denied`, `limit-exceeded` or `aborted`. */
  async load(source: AssetSource): Promise<Asset> {
    const location = locateSource(source, this.#options.root);
    this.#throwIfAborted(location.label);
    if (location.kind === 'remote') return this.#downloads.run(() => this.#download(location));
    const bytes = await this.unlessAborted(this.#readLocal(location), location.label);
    this.checkSize(bytes.length, location.label);
    return { bytes, label: location.label };
  }

  /** Checks the policy without reading, for what a process-wide cache holds. `undefined` if there is none. */
  authorize(source: AssetSource): Promise<void> | undefined {
    const { root, allow } = this.#options;
    return root === undefined && !allow ? undefined : this.#authorize(source);
  }

  /** What a process-wide cache may keep a download under. `undefined` for any other source. */
  downloadKey(source: AssetSource): string | undefined {
    const location = locateSource(source, this.#options.root);
    return location.kind === 'remote' ? requestKey(location, this.#options) : undefined;
  }

  unlessAborted<T>(work: PromiseLike<T>, label: string): Promise<T> {
    return this.#watcher.race(work, () => this.#aborted(label));
  }

  checkSize(size: number, label: string): void {
    if (size > this.#limits.assetBytes) {
      throw limitExceeded(this.#limits, 'assetBytes', `Loading ${label} takes more bytes`);
    }
  }

  async #authorize(source: AssetSource): Promise<void> {
    const location = locateSource(source, this.#options.root);
    if (location.kind === 'file') await this.#checkFile(location);
    if (location.kind === 'remote') await checkUrl(this.#options, location.url);
  }

  async #checkFile(location: FileLocation): Promise<string> {
    let { path } = location;
    for (const policy of this.#filePolicies) path = await checkFile(policy, { ...location, path });
    return path;
  }

  async #readLocal(location: Exclude<Location, RemoteLocation>): Promise<Uint8Array> {
    switch (location.kind) {
      case 'bytes':
        return location.bytes;
      case 'data':
        return decodeDataUri(location.uri, location.label);
      case 'blob':
        this.checkSize(location.blob.size, location.label);
        return new Uint8Array(await location.blob.arrayBuffer());
      case 'file':
        return this.#files.run(() => this.#readFile(location));
    }
  }

  async #readFile(location: FileLocation): Promise<Uint8Array> {
    this.#throwIfAborted(location.label);
    const path = await this.#checkFile(location);
    this.checkSize((await statFile(location, path)).size, location.label);
    return readFile(location, path);
  }

  async #download(location: RemoteLocation): Promise<Asset> {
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
      const work = download(location, { options: this.#options, signal, checkSize });
      return await this.unlessAborted(new AbortWatcher(signal).race(work, tooSlow), label);
    } catch (error) {
      // Closes the connection, which may still be sending.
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
