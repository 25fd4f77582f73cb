import type { RenderOptions } from '../render-options.js';
import type { Source } from './collect.js';
import { checkOptions } from './options.js';

/**
 * Resolves once the first page is done, so that an early failure rejects. The rest is rendered
 * as it is asked for, and `return` ends the render wherever it is.
 */
export async function startLive(source: Source, given?: RenderOptions): Promise<AsyncIterator<Uint8Array>> {
  const options = checkOptions(given);
  const { signal } = options;
  const controller = new AbortController();
  const forward = (): void => controller.abort(signal?.reason);
  const release = (): void => signal?.removeEventListener('abort', forward);
  if (signal?.aborted) forward();
  else signal?.addEventListener('abort', forward);
  const chunks = source({ ...options, signal: controller.signal }, true);

  const next = async (): Promise<IteratorResult<Uint8Array>> => {
    try {
      let result = await chunks.next();
      while (!result.done && (result.value as Uint8Array).length === 0) result = await chunks.next();
      if (!result.done) return result as IteratorResult<Uint8Array>;
      release();
      result.value?.();
      return { done: true, value: undefined };
    } catch (error) {
      release();
      throw error;
    }
  };

  let first: IteratorResult<Uint8Array> | undefined = await next();
  return {
    async next() {
      const result = first ?? next();
      first = undefined;
      return result;
    },
    async return() {
      release();
      controller.abort();
      await chunks.return(() => {});
      return { done: true, value: undefined };
    },
  };
}

export function toWebStream(chunks: AsyncIterator<Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      await chunks.return?.();
    },
  });
}
