import { concatBytes } from '../bytes.js';
import type { LiveBytes } from '../platform/types.js';
import type { Chunk } from '../render/render.js';
import { type RenderOptions, checkOptions } from '../render/options.js';
import type { Source } from './collect.js';
import { abortError } from '../render/job.js';

/**
 * Starts a render whose bytes are produced as the reader asks for them. It resolves once the first page is done,
 * so that an early failure rejects. Calling `return` on the result stops the render.
 */
export async function startLive(source: Source, given?: RenderOptions): Promise<LiveBytes> {
  const options = checkOptions(given);
  const { signal } = options;
  if (signal?.aborted) throw abortError(signal);
  const controller = new AbortController();
  const chunks = source({ ...options, signal: controller.signal }, true);
  let failure: Error | undefined;
  let first: IteratorResult<Uint8Array> | undefined;

  const release = (): void => signal?.removeEventListener('abort', onAbort);
  const end = async (): Promise<IteratorResult<Uint8Array>> => {
    release();
    controller.abort(signal?.reason);
    await chunks.return(() => {});
    return { done: true, value: undefined };
  };
  // While the render waits for its reader it does not check the signal, so end it here to close its data sources.
  const onAbort = (): void => {
    failure = abortError(signal);
    void end();
    live.onFailure?.(failure);
  };

  const next = async (): Promise<IteratorResult<Uint8Array>> => {
    try {
      let result = await chunks.next();
      while (!result.done && (result.value as Chunk).length === 0) result = await chunks.next();
      if (failure) throw failure;
      if (!result.done) return { done: false, value: concatBytes(result.value as Chunk) };
      release();
      result.value?.();
      return { done: true, value: undefined };
    } catch (error) {
      release();
      throw error;
    }
  };

  const live: LiveBytes = {
    async next() {
      if (failure) throw failure;
      const result = first ?? next();
      first = undefined;
      return result;
    },
    return: end,
  };
  signal?.addEventListener('abort', onAbort);
  first = await next();
  return live;
}

export function toWebStream(chunks: LiveBytes): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      chunks.onFailure = (error) => controller.error(error);
    },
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
