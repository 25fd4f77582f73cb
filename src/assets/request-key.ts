import type { RemoteLocation } from './location.js';
import type { AssetOptions } from './types.js';

const fetchIds = new WeakMap<object, number>();
let nextFetchId = 0;

/** Equal for downloads that may share an answer. `undefined` for a body that cannot be compared. */
export function requestKey({ url, request }: RemoteLocation, options: AssetOptions): string | undefined {
  const { method = 'GET', headers, body, credentials } = request;
  if (body && typeof body !== 'string') return undefined;
  const headerList = headers && (Symbol.iterator in headers ? [...headers] : Object.entries(headers));
  // Only a download made under `allow` knows where it was redirected.
  const knowsRedirects = options.allow !== undefined;
  const sender = idOf(options.fetch ?? globalThis.fetch);
  return JSON.stringify([url.href, method, headerList, body, credentials, sender, knowsRedirects]);
}

/** A caller's own `fetch` may add a tenant's credentials, so its answers are for it alone. */
function idOf(send: typeof fetch | undefined): number | undefined {
  if (!send) return undefined;
  if (!fetchIds.has(send)) fetchIds.set(send, nextFetchId++);
  return fetchIds.get(send);
}
