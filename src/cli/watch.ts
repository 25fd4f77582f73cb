import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Problem } from './problem.js';
import type { Terminal } from './terminal.js';

const POLL_MS = 50;
const INSTALLED = /[\\/]node_modules[\\/]/;

/** One run of a build. */
export interface Run {
  /** Aborted by the next change, so that not even an endless loop holds up its own repair. */
  signal: AbortSignal;
  /** Names files that the result depends on. They need not exist. */
  dependsOn(files: readonly string[]): void;
}

/** A failure that is yet to be told, or else whether all went well. */
export type Outcome = Problem | boolean;

/** It polls, which works where file events do not: on shared folders, and with editors that save by renaming. */
export class Watcher {
  readonly #terminal: Terminal;
  /** By path: how a file was at the last look, or the time from which a change to it counts. */
  readonly #states = new Map<string, string | number>();
  #controller = new AbortController();
  #lastOutcome: Outcome = true;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** Runs `build` now and after each change, until `stop`. */
  async watch(build: (run: Run) => Promise<Outcome>, stop: AbortSignal): Promise<void> {
    stop.addEventListener('abort', () => this.restart());
    while (!stop.aborted) {
      this.#controller = new AbortController();
      const { signal } = this.#controller;
      const building = this.#run(build, signal);
      while (!signal.aborted) {
        await sleep(POLL_MS, undefined, { signal }).catch(() => {});
        if (await this.#hasChanged()) this.restart();
      }
      await building;
    }
  }

  /** Runs the build again as if a file had changed. */
  restart(): void {
    this.#controller.abort();
  }

  async #run(build: (run: Run) => Promise<Outcome>, signal: AbortSignal): Promise<void> {
    const startedAt = Date.now();
    const used = new Set<string>();
    const dependsOn = (files: readonly string[]): void => {
      for (const file of files.filter((path) => !INSTALLED.test(path))) {
        used.add(file);
        // It may have been saved since the build read it.
        if (!this.#states.has(file)) this.#states.set(file, startedAt);
      }
    };
    const outcome = await build({ signal, dependsOn });
    if (signal.aborted) return;

    if (typeof outcome === 'boolean') {
      for (const file of this.#states.keys()) if (!used.has(file)) this.#states.delete(file);
    } else {
      // What mends a failure may be a new file, which shows as a change of its folder.
      dependsOn([...used].map((file) => dirname(file)));
      if (!isDeepStrictEqual(outcome, this.#lastOutcome)) this.#terminal.fail(outcome);
    }
    this.#lastOutcome = outcome;
  }

  async #hasChanged(): Promise<boolean> {
    const changes = [...this.#states].map(async ([file, before]) => {
      const found = await stat(file).catch(() => undefined);
      if (!this.#states.has(file)) return false;
      const state = found ? `${found.ino} ${found.size} ${found.ctimeMs}` : 'missing';
      this.#states.set(file, state);
      return typeof before === 'number' ? (found?.ctimeMs ?? 0) > before : state !== before;
    });
    return (await Promise.all(changes)).includes(true);
  }
}
