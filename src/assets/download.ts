// Downloads one source and follows its redirects. Each request is checked against the policy, looked up in the HTTP
// cache, and retried after a transient failure.
import { platform } from '#platform';
import { concatBytes } from '../bytes.js';
import { messageOf, PlatenError } from '../errors.js';
import { OnDemand } from '../pending.js';
import { type Answer, type DatedAnswer, getThroughCache } from './http-cache.js';
import { labelOfUrl, type RemoteLocation, requestKey, unavailable } from './location.js';
import { denied, type Reach } from './policy.js';
import { scrubbed } from './secrets.js';
import type { Asset } from './types.js';

interface DownloadContext {
  reach: Reach;
  ownFetch: typeof fetch | undefined;
  /** Whether to use the HTTP cache that all renders share. */
  usesCache: boolean;
  signal: AbortSignal;
  /** The time at which `signal` will abort, on the clock of `performance.now()`. */
  deadline: number;
  /** Throws if a download of this many bytes is past the limit. */
  checkSize: (bytes: number) => void;
}

/** One request of a download: the first one, or one that follows a redirect. */
interface Hop extends Pick<RequestInit, 'body' | 'credentials'> {
  url: URL;
  method: string;
  headers: Record<string, string>;
}

const MAX_REDIRECTS = 20;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const CREDENTIAL_HEADERS = ['authorization', 'cookie', 'proxy-authorization'];
/** The Fetch standard converts these methods to upper case, and sends any other method as it is written. */
const STANDARD_METHOD = /^(?:delete|get|head|options|post|put)$/i;

const publicGet = new OnDemand(() => import('./public-get.js'));

export async function download(location: RemoteLocation, context: DownloadContext): Promise<Asset> {
  const first = firstHop(location);
  try {
    return await followRedirects(first, location, context);
  } catch (error) {
    if (error instanceof PlatenError) throw error;
    // `fetch` says only "fetch failed", and keeps the reason in `cause`.
    const reason = (error as Error | undefined)?.cause ?? error;
    const { code } = Object(reason) as { code?: string };
    const message = scrubbed(messageOf(reason) || String(code ?? messageOf(error)), secretsOf(first));
    // Do not use the original error as the cause: HTTP clients attach the whole request to it, secrets included.
    throw unavailable(location.label, message, Object.assign(new Error(message), { code }));
  }
}

function firstHop({ url, request, label }: RemoteLocation): Hop {
  const { body, credentials } = request;
  const method = String(request.method ?? 'GET').replace(STANDARD_METHOD, (name) => name.toUpperCase());
  try {
    const headers = request.headers ? recordOf(new Headers(request.headers)) : {};
    return { url, method, headers, body, credentials };
  } catch {
    // Do not pass on the error from `Headers`, because it quotes the value, which may be a secret.
    throw unavailable(
      label,
      'one of its headers is not valid. Look for a line break or a character beyond Latin-1',
    );
  }
}

function secretsOf({ url, headers }: Hop): string[] {
  const values = Object.values(headers);
  const lastWords = values.map((value) => value.slice(value.lastIndexOf(' ') + 1));
  return [...values, ...lastWords, url.password, url.search.slice(1)];
}

async function followRedirects(
  first: Hop,
  location: RemoteLocation,
  context: DownloadContext,
): Promise<Asset> {
  const { label } = location;
  const redirects: URL[] = [];
  let hop = first;
  let freshUntil = Infinity;
  for (;;) {
    const answer = await answerTo(hop, location, context);
    const { status, statusText, headers, bytes } = answer;
    freshUntil = Math.min(freshUntil, answer.freshUntil);
    if (isSuccess(status)) {
      context.checkSize(bytes.length);
      // A `blob:` URL never expires: its content cannot change, and it may be revoked once it has been read.
      const isCurrent = (): boolean => location.url.protocol === 'blob:' || Date.now() < freshUntil;
      return { bytes, label, redirects, isCurrent };
    }
    if (!REDIRECT_STATUSES.includes(status) || !headers.location) {
      throw unavailable(
        label,
        `the server answered ${status} ${scrubbed(statusText, secretsOf(first))}`.trim(),
      );
    }
    const next = targetOf(headers.location, hop.url);
    if (!/^https?:$/.test(next.protocol)) throw denied(label, `it redirects to ${labelOfUrl(next)}`);
    if (redirects.push(next) > MAX_REDIRECTS) throw unavailable(label, 'it redirects too many times');
    hop = redirectedHop(hop, status, next);
  }
}

async function answerTo(hop: Hop, location: RemoteLocation, context: DownloadContext): Promise<DatedAnswer> {
  const { reach, ownFetch, usesCache, signal, deadline } = context;
  const addresses = await reach.checkUrl(hop.url, hop.method, location.provenance);
  signal.throwIfAborted();
  const request = moveLoginToHeader(hop);
  const send = async (conditions: Record<string, string>): Promise<Answer> => {
    const conditional = { ...request, headers: { ...request.headers, ...conditions } };
    const response = await (addresses === 'public' ? sendToPublic : sendAnywhere)(conditional, context);
    if (response.type === 'opaqueredirect') {
      throw denied(location.label, 'it redirects, and a browser hides the target from assets.allow');
    }
    return readAnswer(response, context);
  };
  // Only GET is cached and retried. Any other method may have side effects, so it is sent exactly once.
  if (request.method !== 'GET') return { ...(await send({})), freshUntil: 0 };

  const key = usesCache ? requestKey({ url: request.url, request }, ownFetch, addresses) : undefined;
  return getThroughCache(key, request.headers, (conditions) =>
    withRetries(() => send(conditions), deadline, signal),
  );
}

async function sendToPublic({ url, headers, body }: Hop, { signal }: DownloadContext): Promise<Response> {
  if (body) throw new Error('a GET cannot have a body');
  return (await publicGet.load()).getFromPublicAddress(url, headers, signal);
}

function sendAnywhere(
  { url, ...init }: Hop,
  { reach, ownFetch, signal }: DownloadContext,
): Promise<Response> {
  // Let `fetch` follow redirects unless the policy must check them: a browser hides a redirect's target, and a
  // caller's own `fetch` may not support manual redirects.
  const isServer = platform.network !== undefined || platform.isEdge;
  const seesRedirects = reach.asksAboutUrls || (isServer && !ownFetch);
  return (ownFetch ?? fetch)(url.href, { ...init, signal, redirect: seesRedirects ? 'manual' : 'follow' });
}

/** Moves a URL's user and password into an Authorization header, because `fetch` refuses a URL that holds them. */
function moveLoginToHeader(hop: Hop): Hop {
  const { username, password } = hop.url;
  if (!username && !password) return hop;
  const login = new TextEncoder().encode(decodeURIComponent(`${username}:${password}`));
  const url = new URL(hop.url);
  url.username = '';
  url.password = '';
  const authorization = `Basic ${btoa(String.fromCharCode(...login))}`;
  return { ...hop, url, headers: { authorization, ...hop.headers } };
}

/**
 * Resolves a `Location` header. Bytes above 127 are percent-encoded first, because many servers send raw UTF-8 and a
 * header arrives as one character for each byte.
 */
function targetOf(location: string, base: URL): URL {
  return new URL(
    location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`),
    base,
  );
}

/**
 * Returns the request that follows a redirect, with the changes to method and headers that the Fetch standard
 * prescribes.
 */
function redirectedHop(hop: Hop, status: number, url: URL): Hop {
  const headers = { ...hop.headers };
  if (url.origin !== hop.url.origin) for (const name of CREDENTIAL_HEADERS) delete headers[name];
  const becomesGet = status === 303 || (status < 303 && hop.method === 'POST');
  if (!becomesGet) return { ...hop, url, headers };
  delete headers['content-type'];
  return { ...hop, url, headers, method: 'GET', body: undefined };
}

function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

function recordOf(headers: Headers | undefined): Record<string, string> {
  const entries: [string, string][] = [];
  headers?.forEach?.((value, name) => entries.push([name.toLowerCase(), value]));
  return Object.fromEntries(entries);
}

/**
 * Reads a response. Its fields get defaults, because a mock or polyfill of `fetch` may give only `ok` and
 * `arrayBuffer`.
 */
async function readAnswer(response: Response, context: DownloadContext): Promise<Answer> {
  const {
    status = response.ok ? 200 : 0,
    statusText = '',
    redirected: isRedirected = false,
  } = response as Partial<Response>;
  if (!isSuccess(status)) response.body?.cancel?.().catch(() => {});
  const bytes = isSuccess(status) ? await readBody(response, context) : new Uint8Array();
  return { status, statusText, headers: recordOf(response.headers), bytes, isRedirected };
}

async function readBody(response: Response, { signal, checkSize }: DownloadContext): Promise<Uint8Array> {
  checkSize(Number(response.headers?.get('content-length') ?? 0));
  // A mock or polyfill of `fetch` may have no web stream.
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
  // A cancelled reader ends as if the body were complete, so check for an abort.
  signal.throwIfAborted();
  return concatBytes(chunks);
}

const PAUSES_MS = [100, 300, 900];
const TOO_MANY_REQUESTS = 429;
/** The error codes with which Node and its `fetch` report a broken connection or a busy DNS resolver. */
const TRANSIENT_CODES = new Set<unknown>([
  'EAI_AGAIN',
  'ECONNRESET',
  'EPIPE',
  'ETIMEDOUT',
  'UND_ERR_RES_CONTENT_LENGTH_MISMATCH',
  'UND_ERR_SOCKET',
]);

/**
 * Sends a GET, and retries after a transient failure. It gives up when the next pause would end after the `deadline`,
 * so that the caller gets the real error and not a timeout.
 */
async function withRetries(
  send: () => Promise<Answer>,
  deadline: number,
  signal: AbortSignal,
): Promise<Answer> {
  for (const usualPause of PAUSES_MS) {
    let pause = usualPause;
    const hasTime = (): boolean => performance.now() + pause < deadline;
    try {
      const answer = await send();
      pause = Math.max(pause, retryAfter(answer));
      if ((answer.status !== TOO_MANY_REQUESTS && answer.status < 500) || !hasTime()) return answer;
    } catch (error) {
      if (!isTransient(error) || !hasTime()) throw error;
    }
    await sleep(pause, signal);
  }
  return send();
}

function isTransient(error: unknown): boolean {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: { code?: unknown } };
  return TRANSIENT_CODES.has(code) || TRANSIENT_CODES.has(cause?.code);
}

/**
 * Returns the delay in milliseconds that a `Retry-After` header asks for, in seconds or as a date. It is 0 if there
 * is none.
 */
function retryAfter({ headers }: Answer): number {
  const value = headers['retry-after'] ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const stop = (): void => {
      clearTimeout(timer);
      reject(signal.reason);
    };
    const timer = setTimeout(() => {
      signal.removeEventListener('abort', stop);
      resolve();
    }, milliseconds);
    signal.addEventListener('abort', stop, { once: true });
  });
}
