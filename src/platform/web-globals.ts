// The build for browsers and edge runtimes uses these in place of the globals of the same names.
import { platform } from '#platform';

/**
 * React's scheduler runs its one queue through `setImmediate`, if there is one. In an edge runtime it gets
 * microtasks, so that the queue is empty before another request runs. A timer would run one request's components
 * on behalf of another, and would stop the queue for good if its own request ended first.
 */
export const setImmediate = platform.isEdge
  ? (task: () => void) => void Promise.resolve().then(task)
  : globalThis.setImmediate;

/** Workers with a compatibility date before May 2025 lack this class and the next. */
export const WeakRef =
  globalThis.WeakRef ??
  class<T> {
    readonly deref: () => T;

    constructor(target: T) {
      this.deref = () => target;
    }
  };

export const FinalizationRegistry =
  globalThis.FinalizationRegistry ??
  class {
    register(): void {}
    unregister(): void {}
  };
