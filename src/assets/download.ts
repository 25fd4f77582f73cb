import { concatBytes } from '../bytes.js';
import { messageOf, PlatenError } from '../errors.js';
import { labelOfUrl, type RemoteLocation, unavailable } from './location.js';
import { checkUrl, denied } from './policy.js';
import type { Asset, AssetOptions } from './types.js';

export interface DownloadContext {
  options: AssetOptions;
  signal: AbortSignal;
  /** Throws when that many bytes are too many. */
  checkSize: (bytes: number) => void;
}

const MAX_REDIRECTS = 20;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const CREDENTIAL_HEADERS = ['authorization', 'cookie', 'proxy-authorization'];

export async function download(location: RemoteLocation, context: DownloadContext): Promise<Asset> {
  const { label } = location;
  try {
    const { response, redirects } = await followRedirects(location, context);
    if (!response.ok) {
      throw unavailable(label, `the server answered ${response.status} ${response.statusText ?? ''}`.trim());
    }
    return { bytes: await readBody(response, context), label, redirects };
  } catch (error) {
    if (error instanceof PlatenError) throw error;
    // `fetch` says only "fetch failed", and keeps the reason in `cause`.
    const reason = messageOf((error as Error | undefined)?.cause ?? error) || messageOf(error);
    throw unavailable(label, reason.replaceAll(location.url.href, label), error);
  }
}

async function followRedirects(
  { url: start, request, label }: RemoteLocation,
  { options, signal }: DownloadContext,
): Promise<{ response: Response; redirects: URL[] | undefined }> {
  const send = options.fetch ?? fetch;
  const redirects: URL[] = [];
  let url = start;
  let init: RequestInit = { ...request, signal };
  for (;;) {
    await checkUrl(options, url);
    signal.throwIfAborted();
    const [href, authorized] = moveLoginToHeader(url, init);
    if (!options.allow) return { response: await send(href, authorized), redirects: undefined };

    const response = await send(href, { ...authorized, redirect: 'manual' });
    if (response.type === 'opaqueredirect') {
      throw denied(label, 'it redirects, and a browser hides the target from assets.allow');
    }
    const target = REDIRECT_STATUSES.includes(response.status) && response.headers.get('location');
    if (!target) return { response, redirects };

    response.body?.cancel?.().catch(() => {});
    const next = new URL(target, url);
    if (!/^https?:$/.test(next.protocol)) throw denied(label, `it redirects to ${labelOfUrl(next)}`);
    if (redirects.push(next) > MAX_REDIRECTS) throw unavailable(label, 'it redirects too many times');
    init = redirectedRequest(init, response.status, next.origin === url.origin);
    url = next;
  }
}

/** `fetch` refuses a URL that holds a user and a password. */
function moveLoginToHeader(url: URL, init: RequestInit): [string, RequestInit] {
  if (!url.username && !url.password) return [url.href, init];
  const login = new TextEncoder().encode(decodeURIComponent(`${url.username}:${url.password}`));
  const headers = new Headers(init.headers);
  if (!headers.has('authorization'))
    headers.set('authorization', `Basic ${btoa(String.fromCharCode(...login))}`);
  const bare = new URL(url);
  bare.username = '';
  bare.password = '';
  return [bare.href, { ...init, headers }];
}

/** What the Fetch standard changes in a request when it follows a redirect. */
function redirectedRequest(init: RequestInit, status: number, isSameOrigin: boolean): RequestInit {
  const headers = new Headers(init.headers);
  if (!isSameOrigin) for (const header of CREDENTIAL_HEADERS) headers.delete(header);
  const becomesGet = status === 303 || (status < 303 && init.method?.toUpperCase() === 'POST');
  if (!becomesGet) return { ...init, headers };
  headers.delete('content-type');
  return { ...init, headers, method: 'GET', body: undefined };
}

async function readBody(response: Response, { signal, checkSize }: DownloadContext): Promise<Uint8Array> {
  checkSize(Number(response.headers?.get('content-length') ?? 0));
  // Some stand-ins for `fetch` have no web stream.
  if (!response.body?.getReader) {
    const bytes = new Uint8Array(await response.arrayBuffer());
    checkSize(bytes.length);
    return bytes;
  }
  const reader = response.body.getReader();
  signal.addEventListener('abort', () => void reader.cancel().catch(() => {}), { once: true });
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    checkSize(size);
    chunks.push(chunk.value);
  }
  return concatBytes(chunks);
}
