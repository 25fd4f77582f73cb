import { messageOf, PlatenError } from '../../errors.js';

export function signingFailed(message: string, cause?: unknown): PlatenError {
  return new PlatenError('signing-failed', message, { cause });
}

/**
 * Runs `work`, and turns any error that is not yet a `PlatenError` into a `signing-failed` error with
 * `message`.
 */
export async function orFail<T>(message: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof PlatenError ? error : signingFailed(message, error);
  }
}

/** Runs the user's callback for the prop named `prop`, and turns its failure into `signing-failed`. */
export async function callUser(prop: string, callback: () => unknown): Promise<unknown> {
  try {
    return await callback();
  } catch (error) {
    throw signingFailed(`${prop} failed: ${messageOf(error)}`, error);
  }
}

export async function bytesFrom(prop: string, callback: () => unknown): Promise<Uint8Array<ArrayBuffer>> {
  return toBytes(prop, await callUser(prop, callback));
}

/** Returns as bytes what the callback for the prop named `prop` gave, or throws `signing-failed`. */
export function toBytes(prop: string, result: unknown): Uint8Array<ArrayBuffer> {
  if (ArrayBuffer.isView(result))
    return new Uint8Array(result.buffer, result.byteOffset, result.byteLength).slice();
  if (typeof result === 'object' && result && 'byteLength' in result)
    return new Uint8Array(result as ArrayBuffer);
  throw signingFailed(`${prop} gave no bytes. Return a Uint8Array or an ArrayBuffer.`);
}
