import { platform } from '#platform';
import { AbortWatcher } from '../assets/abort.js';
import { PlatenError } from '../errors.js';
import { parseRegistration } from '../font/parse-registration.js';
import { findComponentFontsWith, type RenderFonts, withRenderFonts } from '../font/render-fonts.js';
import { Resources } from '../layout/resources.js';
import { resolveLimits } from '../limits.js';
import { Pending } from '../pending.js';
import type { Container } from '../react/host-node.js';
import { containerOfAsyncComponent } from '../react/promises.js';
import { renderer } from '../react/renderer.js';
import { createWarn } from '../warnings.js';
import type { RenderOptions } from './options.js';

/** How many milliseconds a render runs before it gives the event loop a turn. */
const SLICE_MS = 10;
/**
 * How many milliseconds the source of a `Stream` may take to close. A source on a dead connection never answers.
 */
const CLOSING_MS = 1000;

export function abortError(signal: AbortSignal | undefined): PlatenError {
  return new PlatenError('aborted', 'The render was aborted by its signal.', { cause: signal?.reason });
}

/** The state of one render across all its layout passes: its resources, its abort signal and its progress. */
export class Job {
  readonly options: RenderOptions;
  readonly fonts: RenderFonts;
  readonly resources: Resources;
  /**
   * Whether bytes have been handed to the caller. They cannot be taken back, so no further layout pass may follow.
   */
  isCommitted = false;
  readonly #abort: AbortWatcher;
  #sliceStart = performance.now();
  #reportedPages = 0;

  constructor(options: RenderOptions, fonts: RenderFonts) {
    this.options = options;
    this.fonts = fonts;
    for (const given of options.fonts ?? []) fonts.addOwn(parseRegistration('Each entry of fonts', given));
    this.resources = withRenderFonts(
      fonts,
      () =>
        new Resources(
          createWarn(options),
          resolveLimits(options.limits),
          options.assets,
          options.signal,
          options.images,
        ),
    );
    this.#abort = new AbortWatcher(options.signal);
  }

  /** Waits for `work`, but rejects at once if the render is aborted. */
  wait<T>(work: Promise<T>): Promise<T> {
    const { signal } = this.options;
    return signal ? this.#abort.race(work, () => abortError(signal)) : work;
  }

  /** Calls `attempt` until it no longer throws `Pending`. It first gives the event loop a turn, if one is due. */
  async step<T>(attempt: () => T): Promise<T> {
    for (;;) {
      if (this.isTurnDue) {
        await platform.nextTurn();
        this.#sliceStart = performance.now();
      }
      this.throwIfAborted();
      try {
        return withRenderFonts(this.fonts, attempt);
      } catch (thrown) {
        if (!(thrown instanceof Pending)) throw thrown;
        await this.wait(thrown.promise);
      }
    }
  }

  get isTurnDue(): boolean {
    return performance.now() - this.#sliceStart > SLICE_MS;
  }

  throwIfAborted(): void {
    const { signal } = this.options;
    if (signal?.aborted) throw abortError(signal);
  }

  /**
   * Calls `onProgress`, except for pages that an earlier layout pass has already reported. The total is reported
   * even if it is lower.
   */
  reportProgress(pages: number, isTotal = false): void {
    if (pages === this.#reportedPages || (pages < this.#reportedPages && !isTotal)) return;
    this.#reportedPages = pages;
    this.options.onProgress?.({ pages });
  }

  /** Cancels the render's unfinished downloads, and closes the sources of its streams. */
  async close(): Promise<void> {
    const { assets, streams } = this.resources;
    assets.close();
    if (streams.isUsed) await waitAtMost(CLOSING_MS, streams.close());
  }
}

function waitAtMost(milliseconds: number, work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds);
    void work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

const jobsOfRoots = new WeakMap<Container, Job>();
/** The callers of `jobOf` that wait for a render of a root to begin. */
const waitingForJobs = new WeakMap<Container, ((job: Job) => void)[]>();

function topOf(container: Container): Container {
  return container.owner?.topContainer ?? container;
}

function fontsOf(container: Container | undefined): RenderFonts | undefined {
  return container && jobsOfRoots.get(topOf(container))?.fonts;
}

/** Resolves to the render of a root. `pdf()` mounts its tree before any render begins, so this may have to wait. */
export function jobOf(container: Container): Promise<Job> {
  const root = topOf(container);
  return new Promise((resolve) => {
    const job = jobsOfRoots.get(root);
    if (job) resolve(job);
    else waitingForJobs.set(root, [...(waitingForJobs.get(root) ?? []), resolve]);
  });
}

/** Lets the components of `root` use the fonts and the assets of a render. Returns a function that ends this. */
export function lendJob(root: Container, job: Job): () => void {
  findComponentFontsWith({
    whileRendering: () => fontsOf(renderer().runningContainer),
    afterAwait: () => fontsOf(containerOfAsyncComponent()),
  });
  jobsOfRoots.set(root, job);
  for (const resolve of waitingForJobs.get(root) ?? []) resolve(job);
  waitingForJobs.delete(root);
  return () => {
    if (jobsOfRoots.get(root) === job) jobsOfRoots.delete(root);
  };
}
