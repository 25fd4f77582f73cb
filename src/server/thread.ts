// The file that a pool's workers load. Each side loads only its own half.
import type { Task } from './messages.js';
import type { PoolSettings } from './pool-options.js';

let tasks: Promise<typeof import('./task.js')> | undefined;

/** For a worker thread. */
export async function runTask(task: Task): Promise<unknown> {
  return (await (tasks ??= import('./task.js'))).runTask(task);
}

/** For the process around a thread. */
export async function guard(settings: PoolSettings): Promise<void> {
  (await import('./guard.js')).guard(settings);
}
