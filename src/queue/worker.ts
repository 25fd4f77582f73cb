import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from 'bullmq';
import { PlatenError } from '../errors.js';
import { invalidOption, wholeNumber } from '../server/checks.js';
import type { Pool } from '../server/pool.js';
import type { Warning } from '../warnings.js';
import type { QueueAddress } from './address.js';
import { idOf, readJob, type StoredResult, withoutPrefix, writeFailure } from './job-format.js';
import { storeOf } from './output.js';
import { connect } from './redis.js';

/** The options of `createWorker`. */
export interface WorkerOptions extends QueueAddress {
  pool: Pool;
  /** A folder for files named `<id>.pdf`, or a function that stores a PDF. It may be called twice for one id. */
  output: string | URL | ((id: string, bytes: Uint8Array<ArrayBuffer>) => unknown);
  /** How many jobs it takes at once. The default is two per thread: one renders while the other is stored. */
  concurrency?: number;
  /** Milliseconds of silence after which a worker counts as dead, and others take its jobs. The default is 30,000. */
  stallTimeout?: number;
  /** Hears of each failed attempt, with the job's id, and of trouble with Redis. The default prints it. */
  onError?(error: unknown, job: { id: string } | undefined): void;
}

/** The side of a queue that renders. */
export interface Worker {
  /** Takes no more jobs, finishes those that it has, and disconnects. The pool stays open. */
  close(): Promise<void>;
}

const POLL_MS = 50;
/** A job may lose its worker this often before it is taken for the cause. */
const MAX_STALLS = 5;
/** The status of a job lives in Redis, and must stay small. */
const MAX_WARNINGS = 100;

/** Renders the jobs of a queue on a pool, and stores the PDFs. */
export function createWorker(options: WorkerOptions): Worker {
  if (typeof options?.pool?.render !== 'function') {
    throw invalidOption('pool', options?.pool, 'the result of createPool');
  }
  const { pool, onError = printError } = options;
  const concurrency = wholeNumber('concurrency', options.concurrency ?? 2 * pool.stats().workers, 1);
  const stallTimeout = wholeNumber('stallTimeout', options.stallTimeout ?? 30_000, 100);
  const store = storeOf(options.output);
  const { bullmq, client, name, unavailable } = connect(options, null);
  const running = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function complete(job: Job): Promise<StoredResult> {
    const id = idOf(job.id);
    const { template, data } = readJob(job.data);
    const warnings: Warning[] = [];
    let pages = 0;
    // A pool that is shared with a handler may be full, which is no fault of the job's.
    while (pool.stats().full) await sleep(POLL_MS);
    const bytes = await pool.render(template, data, {
      onWarning: (warning) => warnings.push(warning),
      onProgress(progress) {
        pages = progress.pages;
        // Progress that cannot be told is no reason to fail.
        job.updateProgress(pages).catch(() => {});
      },
    });
    await store(id, bytes, job.attemptsStarted);
    return { pages, warnings: warnings.slice(0, MAX_WARNINGS) };
  }

  async function attempt(job: Job): Promise<StoredResult> {
    const result = complete(job);
    running.add(result);
    try {
      return await result;
    } catch (error) {
      // Without its pool, this worker would use up the attempts of every job in the queue.
      if (pool.stats().closed) closing ??= close();
      onError(error, { id: withoutPrefix(job.id) });
      throw new Error(writeFailure(error));
    } finally {
      running.delete(result);
    }
  }

  const worker = new bullmq.Worker(name, attempt, {
    connection: client,
    concurrency,
    lockDuration: stallTimeout,
    stalledInterval: Math.ceil(stallTimeout / 2),
    maxStalledCount: MAX_STALLS,
  });
  let lastTrouble = '';
  client.on('ready', () => (lastTrouble = ''));
  worker.on('error', (cause) => {
    const error = unavailable(cause);
    // Each reconnection fails in the same way.
    if (!closing && error.message !== lastTrouble) onError(error, undefined);
    lastTrouble = error.message;
  });

  async function close(): Promise<void> {
    let isClosed = false;
    const closed = worker.close(client.status !== 'ready').finally(() => (isClosed = true));
    closed.catch(() => {});
    // Without Redis a job cannot be marked as done. It is then run again, which does no harm.
    while (running.size > 0 || (!isClosed && client.status === 'ready')) await sleep(POLL_MS);
    client.disconnect();
    if (!isClosed) await Promise.race([worker.disconnect(), sleep(POLL_MS)]).catch(() => {});
  }

  return { close: () => (closing ??= close()) };
}

function printError(error: unknown, job: { id: string } | undefined): void {
  const shown = error instanceof PlatenError ? `${error.message} [${error.code}]` : error;
  console.error('%s:', job ? `Job ${job.id}` : 'platen-pdf', shown);
}
