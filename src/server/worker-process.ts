import { type ChildProcess, spawn } from 'node:child_process';
import { serialize } from 'node:v8';
import { messageOf } from '../errors.js';
import { crashed, outOfMemory, unsendable } from './job-errors.js';
import type { FromGuard, Job, Outcome, ToGuard } from './messages.js';
import { ownFile } from './own-files.js';
import type { PoolSettings } from './pool-options.js';

/**
 * A terminal or a service manager signals a whole group of processes, but these must finish their jobs.
 * They end with the pool's own process, however that ends.
 */
const PROGRAM = `
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
  const [file, settings] = process.argv.slice(-2);
  require(file).guard(require('node:v8').deserialize(Buffer.from(settings, 'base64')));
`;

/**
 * A `WorkerThread` in a process of its own. V8 aborts the whole process when one large allocation takes
 * a thread past its heap limit, as a list that grows for ever does. Once the process has died, the next job
 * starts another.
 */
export class WorkerProcess {
  readonly #settings: PoolSettings;
  readonly #sentTemplates = new Set<string>();
  #child: ChildProcess | undefined;
  #current: { job: Job; resolve(outcome: Outcome): void; reject(error: Error): void } | undefined;

  constructor(settings: PoolSettings) {
    this.#settings = settings;
    holdOpen(this.#start(), false);
  }

  async run(job: Job): Promise<Outcome> {
    const { template, data, signal, onProgress } = job;
    const { name } = template;
    const child = this.#child ?? this.#start();
    const cancel = () => send(child, 'cancel');
    try {
      holdOpen(child, true);
      const compiled = this.#sentTemplates.has(name) ? undefined : new Uint8Array(template.bytes);
      send(child, { name, compiled, data, reportsProgress: onProgress !== undefined });
      this.#sentTemplates.add(name);
      signal?.addEventListener('abort', cancel);
      return await new Promise((resolve, reject) => (this.#current = { job, resolve, reject }));
    } finally {
      this.#current = undefined;
      signal?.removeEventListener('abort', cancel);
      holdOpen(child, false);
    }
  }

  async end(): Promise<void> {
    const child = this.#child;
    if (!child?.connected) return;
    const exited = new Promise((resolve) => child.once('exit', resolve));
    holdOpen(child, true);
    child.disconnect();
    await exited;
  }

  #start(): ChildProcess {
    const settings = serialize(this.#settings).toString('base64');
    // A heap limit in NODE_OPTIONS would override the thread's own limit, so it is overridden here by the
    // flag.
    const flags = [`--max-old-space-size=${this.#settings.maxMemoryMb}`, '-e', PROGRAM];
    const child = spawn(process.execPath, [...flags, ownFile('thread.cjs'), settings], {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
      serialization: 'advanced',
      windowsHide: true,
    });
    child.on('message', (message: FromGuard) => this.#hear(child, message));
    child.on('error', (error) => this.#lose(child, messageOf(error)));
    child.on('exit', (code, signal) => this.#lose(child, signal ?? `exit code ${code}`));
    this.#child = child;
    this.#sentTemplates.clear();
    return child;
  }

  #hear(child: ChildProcess, message: FromGuard): void {
    if (child !== this.#child) return;
    if ('pages' in message) return this.#current?.job.onProgress?.(message);
    const { outcome, isSpent } = message;
    if (isSpent) {
      this.#child = undefined;
      child.kill('SIGKILL');
    }
    // The bytes arrive as a view into the whole IPC message, so they are copied into a buffer of their own.
    this.#current?.resolve(
      'bytes' in outcome ? { ...outcome, bytes: new Uint8Array(outcome.bytes) } : outcome,
    );
  }

  #lose(child: ChildProcess, reason: string): void {
    if (child !== this.#child) return;
    this.#child = undefined;
    if (!this.#current) return;
    const { name } = this.#current.job.template;
    // These are the ways in which V8 aborts a process that is out of memory, on Unix and on Windows.
    const isOutOfMemory = ['SIGABRT', 'SIGTRAP', 'exit code 134'].includes(reason);
    this.#current.reject(isOutOfMemory ? outOfMemory(name, this.#settings) : crashed(name, reason));
  }
}

function send(child: ChildProcess, message: ToGuard): void {
  try {
    // A failure to send is ignored: the process has died, and its `exit` event will fail the job.
    if (child.connected) child.send(message, () => {});
  } catch (cause) {
    throw unsendable(cause);
  }
}

/**
 * Lets a child process keep the program running only while it has a job, so that an idle pool does not
 * prevent exit.
 */
function holdOpen(child: ChildProcess, isBusy: boolean): void {
  // Bun's channel lacks these methods, and follows its process.
  for (const handle of [child, child.channel]) {
    if (isBusy) handle?.ref?.();
    else handle?.unref?.();
  }
}
