/**
 * Thrown by synchronous code that needs something still on its way, such as a fallback font.
 * Layout changes nothing that it is given, so the caller waits and makes the same call again.
 */
export class Pending {
  readonly promise: Promise<unknown>;

  constructor(promise: Promise<unknown>) {
    this.promise = promise;
  }
}

/** Calls `attempt` until it no longer throws `Pending`. */
export async function untilReady<T>(attempt: () => T): Promise<T> {
  for (;;) {
    try {
      return attempt();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.promise;
    }
  }
}

/** Code or data that loads at its first use and is kept for the life of the process. */
export class OnDemand<T> {
  readonly #loader: () => Promise<T>;
  #loading: Promise<T> | undefined;
  #value: T | undefined;

  constructor(loader: () => Promise<T>) {
    this.#loader = loader;
  }

  load(): Promise<T> {
    this.#loading ??= this.#loader().then(
      (value) => {
        this.#value = value;
        return value;
      },
      (error: unknown) => {
        // In a browser this may be a dropped connection, so the next render tries again.
        this.#loading = undefined;
        throw error;
      },
    );
    return this.#loading;
  }

  /** Resolves once no load is under way, and starts none. */
  async idle(): Promise<void> {
    await Promise.allSettled([this.#loading]);
  }

  /** The value; throws `Pending` until it has loaded. */
  get(): T {
    if (this.#value === undefined) throw new Pending(this.load());
    return this.#value;
  }
}
