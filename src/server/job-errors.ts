// The ways in which a pool fails a job, apart from what its template throws.
import { messageOf, PlatenError } from '../errors.js';
import type { PoolSettings } from './pool-options.js';

export function tooSlow(name: string, { timeout }: PoolSettings): PlatenError {
  const message = `"${name}" ran longer than timeout allows (${timeout} ms).`;
  return new PlatenError('job-timeout', `${message} Look for an endless loop, or raise timeout.`);
}

export function outOfMemory(name: string, { maxMemoryMb }: PoolSettings): PlatenError {
  const allowed = maxMemoryMb === Infinity ? 'Node allows' : `maxMemoryMb allows (${maxMemoryMb} MB)`;
  const message = `"${name}" needed more memory than ${allowed}. Use Stream for long data, or raise maxMemoryMb.`;
  return new PlatenError('job-out-of-memory', message);
}

export function unsendable(cause: unknown): PlatenError {
  const message = `data cannot be sent to a worker (${messageOf(cause)}). Give plain data.`;
  return new PlatenError('invalid-option', message, { cause });
}

export function crashed(name: string, cause: unknown): PlatenError {
  const message = `The worker that rendered "${name}" died: ${messageOf(cause)}.`;
  const mend = 'Look for process.exit, or an error that nothing catches in a timer or promise.';
  return new PlatenError('worker-crashed', `${message} ${mend}`, { cause });
}

export function aborted(signal: AbortSignal): PlatenError {
  return new PlatenError('aborted', 'The render was aborted.', { cause: signal.reason });
}
