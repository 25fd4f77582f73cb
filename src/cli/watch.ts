import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 50;

/** One run of a watched build. */
export interface Run {
  /** Aborted by the next change, so that not even an endless loop holds up its own repair. */
  signal: AbortSignal;
  /** Names files that the result depends on. They need not exist. */
  dependsOn(files: readonly string[]): void;
}

/**
 * Runs `build` now and after each change, until `stop`. It gives whether it succeeded.
 * Polling works where file events do not: on shared folders, and with editors that save by renaming.
 */
export class Watcher {
  #states = new Map<string, string | undefined>();
  #controller = new AbortController();
  #startedAt = 0;

  /** Runs the build again as if a file had changed. */
  restart(): void {
    this.#controller.abort();
  }

  async watch(build: (run: Run) => Promise<boolean>, stop: AbortSignal): Promise<void> {
    stop.addEventListener('abort', () => this.restart());
    while (!stop.aborted) {
      this.#controller = new AbortController();
      this.#startedAt = Date.now();
      const { signal } = this.#controller;
      const building = this.#run(build, signal);
      while (!signal.aborted) {
        await sleep(POLL_MS, undefined, { signal }).catch(() => {});
        if (await this.#hasChanged()) this.restart();
      }
      await building;
    }
  }

  async #run(build: (run: Run) => Promise<boolean>, signal: AbortSignal): Promise<void> {
    const used = new Set<string>();
    const dependsOn = (files: readonly string[]): void => {
      for (const file of files.filter((path) => !/[\\/]node_modules[\\/]/.test(path))) {
        used.add(file);
        if (!this.#states.has(file)) this.#states.set(file, undefined);
      }
    };
    for (const path of this.#states.keys()) if (path.endsWith('/.')) this.#states.delete(path);
    const isDone = await build({ signal, dependsOn });
    if (signal.aborted) return;
    // What mends a failure may be a new file, which shows as a change of its folder.
    if (!isDone) this.#startedAt = Date.now();
    if (!isDone) dependsOn([...used].map((file) => `${dirname(file)}/.`));
    else for (const file of this.#states.keys()) if (!used.has(file)) this.#states.delete(file);
  }

  async #hasChanged(): Promise<boolean> {
    const changes = [...this.#states].map(async ([file, before]) => {
      const found = await stat(file).catch(() => undefined);
      const state = found ? `${found.ino} ${found.size} ${found.ctimeMs}` : 'missing';
      if (this.#states.has(file)) this.#states.set(file, state);
      // A file that is new to the list may have been saved since the build read it.
      return before === undefined ? (found?.ctimeMs ?? 0) > this.#startedAt : state !== before;
    });
    return (await Promise.all(changes)).includes(true);
  }
}
