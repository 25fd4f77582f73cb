import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { RenderOptions } from 'platen-pdf';
import { refuseUnknownOptions } from '../known-names.js';
import { invalidOption, isRecord, limit, wholeNumber } from './checks.js';
import { parseHost } from './hosts.js';
import type { ThreadSettings } from './messages.js';
import type { WiderReach } from './reach.js';

/** What the documents of a pool may read. */
export interface PoolAssets {
  /** The folders that files may come from. Relative paths start at the first. The default is `templates`, without its code and JSON. */
  root?: string | URL | (string | URL)[];
  /** The hosts that may be asked by GET, private ones too, such as `cdn.example.com`, `*.example.com` or `example.com:8443`. None by default. */
  hosts?: string[];
  /** Milliseconds for one download. */
  timeout?: number;
}

/** The options of `createPool`. Those that it shares with the render functions hold for every job. */
export interface PoolOptions extends Pick<RenderOptions, 'strict' | 'compress' | 'images' | 'limits'> {
  /** A folder of `.tsx`, `.jsx` or `.js` files, each with a component as its default export. */
  templates: string | URL;
  /** The number of threads. The default is one per core. */
  workers?: number;
  /** Milliseconds that a job may run, its wait aside. The default is 30,000. */
  timeout?: number;
  /** Megabytes of heap for each thread, which gets a process of its own unless this is `Infinity`. The default is 512. */
  maxMemoryMb?: number;
  /** How many jobs may wait for a thread. The default is 64 per thread. */
  maxQueue?: number;
  /** `'unrestricted'` lets documents read any path or URL, and is for data that you trust. */
  assets?: PoolAssets | 'unrestricted';
  /** @internal The command's reach, which takes the place of `assets`. */
  widerReach?: WiderReach;
  /** @internal With `widerReach`, hears which files each job has asked for. */
  onFiles?(files: string[]): void;
}

export interface PoolSettings {
  folder: string;
  workers: number;
  timeout: number;
  maxMemoryMb: number;
  maxQueue: number;
  thread: ThreadSettings;
}

const OPTIONS = [
  'templates',
  'workers',
  'timeout',
  'maxMemoryMb',
  'maxQueue',
  'assets',
  'strict',
  'compress',
  'images',
  'limits',
];

export function settingsOf(options: PoolOptions): PoolSettings {
  refuseUnknownOptions('createPool', { ...options, widerReach: undefined, onFiles: undefined }, OPTIONS);
  const folder = existingFolder('templates', options?.templates);
  const workers = wholeNumber('workers', options.workers ?? availableParallelism(), 1);
  const { strict, compress, images, limits } = options;
  return {
    folder,
    workers,
    timeout: limit('timeout', options.timeout ?? 30_000, 1),
    maxMemoryMb: limit('maxMemoryMb', options.maxMemoryMb ?? 512, 32),
    maxQueue: limit('maxQueue', options.maxQueue ?? 64 * workers, 0),
    thread: {
      strict,
      compress,
      images,
      limits,
      assets: options.widerReach ?? assetsOf(options.assets ?? {}, folder),
    },
  };
}

function assetsOf(assets: PoolAssets | 'unrestricted', folder: string): ThreadSettings['assets'] {
  if (assets === 'unrestricted') return undefined;
  if (!isRecord(assets) || 'allow' in assets || 'fetch' in assets) {
    throw invalidOption('assets', assets, '{ root, hosts, timeout }: a function cannot reach another thread');
  }
  refuseUnknownOptions('assets', assets, ['root', 'hosts', 'timeout']);
  const { root, hosts = [], timeout } = assets as PoolAssets;
  if (!Array.isArray(hosts)) throw invalidOption('assets.hosts', hosts, 'a list of hosts');
  const folders = [root ?? folder].flat().map((one) => existingFolder('assets.root', one));
  if (folders.length === 0) throw invalidOption('assets.root', root, 'at least one folder');
  return {
    root: folders,
    hidesSources: root === undefined || root === null,
    hosts: hosts.map(parseHost),
    timeout,
  };
}

function existingFolder(name: string, given: string | URL): string {
  const path = given instanceof URL ? fileURLToPath(given) : given;
  if (typeof path === 'string' && statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    return resolve(path);
  }
  throw invalidOption(name, path, 'a folder that exists');
}
