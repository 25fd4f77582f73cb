import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { PlatenError } from '../errors.js';
import { wholeNumber } from '../server/checks.js';
import { createWarn, type Warning } from '../warnings.js';
import type { QueueAddress } from './address.js';
import { keyOf, readFailure, type StoredJob, type StoredResult, writeJob } from './job-format.js';
import { connect } from './redis.js';

/** The options of `createQueue`. */
export interface QueueOptions extends QueueAddress {
  /** How often a job is tried. The default is 3. */
  attempts?: number;
  /** Milliseconds before the second attempt, doubled for each later one. The default is 1,000. */
  backoff?: number;
  /** Milliseconds that a completed job keeps its status and its id. The default is a day. Failed jobs stay a week longer. */
  keepFor?: number;
  /** Hears of an id that is added again with other data. The default prints it. */
  onWarning?(warning: Warning): void;
}

/** How far a job has come. */
export interface JobStatus {
  /** A job is also `waiting` between two attempts. */
  state: 'waiting' | 'active' | 'completed' | 'failed';
  /** How often a worker has begun it. */
  attempts: number;
  /** The pages that are done. */
  pages: number;
  warnings: Warning[];
  /** Why the last attempt failed. The code is `render-failed` for an error that is not Platen's. */
  error?: { code: string; message: string };
}

/** The side of a queue that hands out work. */
export interface Queue {
  /** Stores a job and gives its id, which is random unless you choose it. An id that is known adds nothing. */
  add(template: string, data?: object, options?: { id?: string | number }): Promise<string>;
  /** Gives `undefined` for an id that is not known, or no longer. */
  status(id: string | number): Promise<JobStatus | undefined>;
  /** Gives a failed job all its attempts again, and tells whether there was one. */
  retry(id: string | number): Promise<boolean>;
  /** The number of jobs in each state. */
  counts(): Promise<Record<JobStatus['state'], number>>;
  /** Waits for the calls that have begun, and disconnects. The jobs stay. */
  close(): Promise<void>;
}

const DAY_SECONDS = 86_400;
const RECONNECTIONS = 4;

/** Connects to a queue in Redis, to add jobs for workers on any machine. */
export function createQueue(options: QueueOptions): Queue {
  const keepSeconds = Math.ceil(wholeNumber('keepFor', options?.keepFor ?? DAY_SECONDS * 1000, 1) / 1000);
  const defaultJobOptions = {
    attempts: wholeNumber('attempts', options?.attempts ?? 3, 1),
    backoff: { type: 'exponential', delay: wholeNumber('backoff', options?.backoff ?? 1000, 0) },
    removeOnComplete: { age: keepSeconds },
    removeOnFail: { age: keepSeconds + 7 * DAY_SECONDS },
  };
  const { bullmq, client, name, unavailable } = connect(options, RECONNECTIONS);
  // Either check would make a call wait for ever, or fail for ever, if Redis is down at the start.
  const checks = { skipWaitingForReady: true, skipVersionCheck: true };
  const jobs = new bullmq.Queue<StoredJob, StoredResult>(name, {
    connection: client,
    defaultJobOptions,
    ...checks,
  });
  // The calls that an outage affects reject with its cause.
  jobs.on('error', () => {});
  const calls = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function call<T>(work: () => Promise<T>): Promise<T> {
    if (closing) throw new PlatenError('closed', 'The queue is closed. Make a new one with createQueue.');
    const result = work();
    calls.add(result);
    try {
      return await result;
    } catch (error) {
      throw error instanceof PlatenError ? error : unavailable(error);
    } finally {
      calls.delete(result);
    }
  }

  async function add(template: string, data: object, chosenId: string | number | undefined): Promise<string> {
    const id = chosenId ?? randomUUID();
    const jobId = keyOf(id);
    const job = writeJob(template, data);
    await jobs.add('render', job, { jobId });
    const stored = chosenId === undefined ? undefined : (await jobs.getJob(jobId))?.data;
    if (stored && !(stored.template === template && isDeepStrictEqual(stored.data, job.data))) {
      const message = `The job "${id}" exists with other data, so this one is left out. Give it an id of its own.`;
      createWarn(options)('duplicate-id', message);
    }
    return String(id);
  }

  async function status(key: string): Promise<JobStatus | undefined> {
    // In this order, a job that is said to be over has its result.
    const stored = await jobs.getJobState(key);
    const job = await jobs.getJob(key);
    if (!job) return undefined;
    const state = stored === 'active' || stored === 'completed' || stored === 'failed' ? stored : 'waiting';
    const attempts = job.attemptsStarted;
    if (state === 'completed') return { state, attempts, ...job.returnvalue };
    const error = job.failedReason ? { error: readFailure(job.failedReason) } : {};
    return { state, attempts, pages: state === 'active' ? Number(job.progress) : 0, warnings: [], ...error };
  }

  async function retry(key: string): Promise<boolean> {
    const job = await jobs.getJob(key);
    if (!(await job?.isFailed())) return false;
    await job?.retry('failed', { resetAttemptsMade: true });
    return true;
  }

  async function counts(): ReturnType<Queue['counts']> {
    const { waiting, delayed, active, completed, failed } = await jobs.getJobCounts();
    return { waiting: waiting + delayed, active, completed, failed };
  }

  async function close(): Promise<void> {
    await Promise.allSettled(calls);
    client.disconnect();
    await jobs.close();
  }

  return {
    add: (template, data = {}, given) => call(() => add(template, data, given?.id)),
    status: (id) => call(async () => status(keyOf(id))),
    retry: (id) => call(async () => retry(keyOf(id))),
    counts: () => call(counts),
    close: () => (closing ??= close()),
  };
}
