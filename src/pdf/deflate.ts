import { platform } from '#platform';

/** Data that many files hold alike, and its deflated form once there is one. */
const recurring = new WeakMap<Uint8Array, Uint8Array | undefined>();

/** Notes that `data` is short, never changes and will be written again, so that it is deflated once. */
export function markRecurring(data: Uint8Array): Uint8Array {
  recurring.set(data, undefined);
  return data;
}

export function deflate(
  data: Uint8Array,
  mayWait: boolean,
  level?: number,
): Uint8Array | Promise<Uint8Array> {
  // Work that may wait deflates harder, and a file's bytes must not depend on the files before it.
  if (mayWait || !recurring.has(data)) return platform.deflate(data, mayWait, level);
  const deflated = recurring.get(data) ?? platform.deflate(data, false);
  if (!('then' in deflated)) recurring.set(data, deflated);
  return deflated;
}
