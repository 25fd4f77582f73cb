import type { Program } from '../../read/pdfium/engine.js';
import type { Reader } from './reader.js';
// oxlint-disable-next-line import/default -- The build gives the module this export. See modules.d.ts.
import workerScript from './worker.ts?bundled';

export interface Question {
  id: number;
  method: keyof Reader;
  parameters: unknown[];
}

export interface Answer {
  id: number;
  result?: unknown;
  error?: string;
}

type Call = (method: keyof Reader, parameters: unknown[]) => Promise<unknown>;

/**
 * A `Reader` in a worker. The worker starts from a blob, because that needs nothing of the user's bundler. Where a
 * Content Security Policy refuses the blob, the reader runs on the page's own thread.
 */
export class ReaderThread {
  readonly #call: Promise<Call>;
  #worker: Worker | undefined;

  constructor(loadProgram: () => Promise<Program>) {
    const connecting = this.#startWorker().catch(startOnThisThread);
    this.#call = Promise.all([connecting, loadProgram()]).then(async ([call, program]) => {
      await call('start', [program]);
      return call;
    });
    // A failure is reported by each `ask`.
    this.#call.catch(() => {});
  }

  /** Calls a method of the reader. The calls run in the order that they are made. */
  async ask<M extends keyof Reader>(
    method: M,
    ...parameters: Parameters<Reader[M]>
  ): Promise<Awaited<ReturnType<Reader[M]>>> {
    return (await (
      await this.#call
    )(method, parameters)) as Awaited<ReturnType<Reader[M]>>;
  }

  close(): void {
    this.#worker?.terminate();
  }

  async #startWorker(): Promise<Call> {
    const url = URL.createObjectURL(new Blob([workerScript], { type: 'text/javascript' }));
    try {
      const worker = (this.#worker = new Worker(url, { name: 'Platen' }));
      await new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
      return callerOf(worker);
    } finally {
      URL.revokeObjectURL(url);
    }
  }
}

function callerOf(worker: Worker): Call {
  const waiting = new Map<number, (answer: Answer) => void>();
  let lastId = 0;
  worker.onmessage = ({ data }: MessageEvent<Answer>) => {
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  };
  return (method, parameters) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      waiting.set(id, ({ result, error }) =>
        error === undefined ? resolve(result) : reject(new Error(error)),
      );
      worker.postMessage({ id, method, parameters } satisfies Question);
    });
}

async function startOnThisThread(): Promise<Call> {
  const reader = new (await import('./reader.js')).Reader();
  return async (method, parameters) => {
    // The page gets to handle input between two calls.
    await new Promise((resolve) => setTimeout(resolve));
    return Reflect.apply(reader[method], reader, parameters);
  };
}
