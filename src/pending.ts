/**
 * Thrown by synchronous code that needs something that has not loaded yet, such as a fallback font. The caller
 * waits for `promise` and repeats the call, which is safe because layout does not modify its input.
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

  get isLoaded(): boolean {
    return this.#value !== undefined;
  }

  load(): Promise<T> {
    this.#loading ??= this.#loader().then(
      (value) => {
        this.#value = value;
        return value;
      },
      (error: unknown) => {
        // A failed load is not remembered, because in a browser the cause may be a dropped connection.
        this.#loading = undefined;
        throw error;
      },
    );
    return this.#loading;
  }

  /** Waits for a load that is under way to succeed or fail. It does not start a load. */
  async idle(): Promise<void> {
    await Promise.allSettled([this.#loading]);
  }

  /** Returns the value if it has loaded. Otherwise it starts the load and throws `Pending`. */
  get(): T {
    if (this.#value === undefined) throw new Pending(this.load());
    return this.#value;
  }
}
