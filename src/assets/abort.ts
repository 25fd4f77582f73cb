/** Cuts waits short when a signal aborts. It uses one listener for all, because Node warns of more than ten. */
export class AbortWatcher {
  readonly #signal: AbortSignal | undefined;
  readonly #waits = new Set<() => void>();
  readonly #onAbort = (): void => {
    for (const stop of this.#waits) stop();
  };

  constructor(signal: AbortSignal | undefined) {
    this.#signal = signal;
  }

  /** Rejects with `reason()` as soon as the signal aborts, even if `work` pays no heed to it. */
  race<T>(work: PromiseLike<T>, reason: () => unknown): Promise<T> {
    return new Promise((resolve, reject) => {
      const forget = () => {
        this.#waits.delete(stop);
        if (this.#waits.size === 0) this.#signal?.removeEventListener('abort', this.#onAbort);
      };
      const stop = () => {
        forget();
        reject(reason());
      };
      if (this.#waits.size === 0) this.#signal?.addEventListener('abort', this.#onAbort);
      this.#waits.add(stop);
      if (this.#signal?.aborted) stop();
      work.then(resolve, reject).then(forget);
    });
  }
}
