// What the command's two ways of running a task share: `RenderThread`, and `MainThread` for a single render.
import { Failure, type Problem } from '../problem.js';
import type { Rendered, Report, Task } from './messages.js';

export interface Listeners {
  signal?: AbortSignal;
  warn?(problem: Problem): void;
  log?(text: string | Uint8Array): void;
  progress?(pages: number): void;
  read?(file: string): void;
}

/** Runs one task. It starts to load when it is made, while the task is still being prepared. */
export interface Renderer {
  run(task: Task, listeners: Listeners): Promise<Rendered>;
  end(): void;
}

export const NEVER_ENDED =
  'The render never ended. Look for process.exit, or a promise that is never settled.';

/**
 * A failed render is repeated in React's development mode for a better error only if it took less time than
 * this.
 */
export const SECOND_LOOK_MS = 5000;

const INVALID_CHILD = /^(?:Objects are not valid as a React child|Element type is invalid)/;

/** Passes the reports of a task to its listeners, until one tells its result. `start` starts the task. */
export function followReports(
  { signal, warn, log, progress, read }: Listeners,
  start: (receive: (report: Report) => void) => void,
): Promise<Rendered> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => reject(signal.reason));
    start((report) => {
      if (report.type === 'done') resolve(report.rendered);
      else if (report.type === 'failed') reject(Failure.of(report.problem));
      else if (report.type === 'progress') progress?.(report.pages);
      else if (report.type === 'warning') warn?.(report.problem);
      else if (report.type === 'log') log?.(report.text);
      else if (report.type === 'read') read?.(report.file);
    });
  });
}

/** Whether an error lacks its text or its source line, as those from React's production build do. */
export function isVague({ message, code, place }: Problem): boolean {
  return (
    message.includes('Minified React error') ||
    (place?.line === undefined && (code === undefined ? INVALID_CHILD : /^<\w+>/).test(message))
  );
}
