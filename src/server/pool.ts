import type { RenderOptions } from 'platen-pdf';
import { PlatenError } from '../errors.js';
import { refuseUnknownOptions } from '../known-names.js';
import type { Warning } from '../warnings.js';
import { checkCallback, checkJob, checkSignal } from './checks.js';
import { aborted } from './job-errors.js';
import { type Job, type Outcome, unpackError } from './messages.js';
import { type PoolOptions, settingsOf } from './pool-options.js';
import { TemplateFolder } from './templates/folder.js';
import { Workers } from './workers.js';

/** The options of one job, as those of the render functions. */
export type JobOptions = Pick<RenderOptions, 'signal' | 'onProgress' | 'onWarning'>;

/** How busy a pool is. */
export interface PoolStats {
  workers: number;
  running: number;
  waiting: number;
  /** Whether the next job would be refused with `pool-full`. */
  full: boolean;
  closed: boolean;
}

/** Worker threads that render the templates of one folder. */
export interface Pool {
  /** Renders the file `template` of the folder, with `data` as its props. */
  render(template: string, data?: object, options?: JobOptions): Promise<Uint8Array<ArrayBuffer>>;
  /** Compiles every template now instead of at its first job, and gives their names. */
  compile(): Promise<string[]>;
  stats(): PoolStats;
  /** Refuses new jobs, finishes those that it has, and ends the threads. */
  close(): Promise<void>;
}

/** Starts worker threads for a folder of templates. A job that hangs or crashes fails alone. */
export function createPool(options: PoolOptions): Pool {
  const settings = settingsOf(options);
  const { workers, maxQueue } = settings;
  const folder = new TemplateFolder(settings.folder);
  const threads = new Workers(settings);
  const jobs = new Set<Promise<Outcome>>();
  let closing: Promise<void> | undefined;

  function stats(): PoolStats {
    const running = Math.min(jobs.size, workers);
    const full = jobs.size >= workers + maxQueue;
    return { workers, running, waiting: jobs.size - running, full, closed: closing !== undefined };
  }

  async function run(name: string, job: Omit<Job, 'template'>): Promise<Outcome> {
    const template = await folder.get(name);
    if (job.signal?.aborted) throw aborted(job.signal);
    return threads.run({ ...job, template });
  }

  async function render(name: string, data: object = {}, given?: JobOptions) {
    const { signal, onProgress, onWarning } = given ?? {};
    refuseUnknownOptions('pool.render', given, ['signal', 'onProgress', 'onWarning']);
    checkJob(name, data);
    checkSignal(signal);
    checkCallback('onProgress', onProgress);
    checkCallback('onWarning', onWarning);
    if (signal?.aborted) throw aborted(signal);
    refuseUnlessOpen(stats());

    const outcome = await new Promise<Outcome>((resolve, reject) => {
      const leave = () => reject(aborted(signal as AbortSignal));
      const hear = (progress: { pages: number }) => {
        try {
          if (!signal?.aborted) onProgress?.(progress);
        } catch (error) {
          reject(error);
        }
      };
      signal?.addEventListener('abort', leave);
      const job = run(name, { data, signal, onProgress: onProgress && hear }).finally(() => {
        jobs.delete(job);
        signal?.removeEventListener('abort', leave);
      });
      jobs.add(job);
      job.then(resolve, reject);
    });
    options.onFiles?.(outcome.files ?? []);
    for (const warning of outcome.warnings) (onWarning ?? printWarning)(warning);
    if ('error' in outcome) throw unpackError(outcome.error);
    onProgress?.({ pages: outcome.pages });
    return outcome.bytes;
  }

  async function compile(): Promise<string[]> {
    const names = await folder.names();
    for (const name of names) await folder.get(name);
    return names;
  }

  const close = () => (closing ??= Promise.allSettled(jobs).then(() => threads.end()));
  return { render, compile, stats, close };
}

export function refuseUnlessOpen({ closed, full, waiting }: PoolStats): void {
  if (closed) throw new PlatenError('closed', 'The pool is closed. Make a new one with createPool.');
  if (full) {
    const message = `Every worker is busy, and ${waiting} jobs are waiting. Try again later, or raise maxQueue.`;
    throw new PlatenError('pool-full', message);
  }
}

function printWarning({ code, message }: Warning): void {
  console.warn(`platen-pdf: ${message} [${code}]`);
}
