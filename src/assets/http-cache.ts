// The HTTP cache that all renders share (RFC 9111). One process may serve many users, so it follows the rules of a
// shared cache: it keeps no `private` response, nor by default the response to a request with authorization.
import CachePolicy from 'http-cache-semantics';
import { platform } from '#platform';
import { WeightedCache } from '../weighted-cache.js';

/** A server's response to one request. A redirect counts as a response of its own. */
export interface Answer {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly bytes: Uint8Array;
  /**
   * Whether `fetch` followed redirects itself. Their caching headers are then unknown, so the response is not cached.
   */
  readonly isRedirected: boolean;
}

export interface DatedAnswer extends Answer {
  /** The time until which the response may be reused, on the clock of `Date.now()`. */
  readonly freshUntil: number;
}

interface Entry {
  readonly answer: Answer;
  readonly policy: CachePolicy;
}

const NOT_MODIFIED = 304;
const KEPT_STATUSES = [200, 301, 302, 307, 308];
/**
 * Heuristic freshness is off: guessing a lifetime from `Last-Modified` could print an outdated image, so such a
 * response is revalidated each time.
 */
const POLICY_OPTIONS = { shared: true, cacheHeuristic: 0, immutableMinTimeToLive: 0 };
/** How long a parsed font is reused if its server sent no caching headers. */
const UNSTATED_LIFETIME_MS = 60_000;

const entries = new WeightedCache<string, Entry>(200, 32 * 1024 * 1024);

/**
 * Answers a GET from the cache, or by calling `send` with the headers for a conditional request. If `key` is
 * `undefined`, the cache is neither read nor written.
 */
export async function getThroughCache(
  key: string | undefined,
  requestHeaders: Record<string, string>,
  send: (conditions: Record<string, string>) => Promise<Answer>,
): Promise<DatedAnswer> {
  const request = { method: 'GET', headers: requestHeaders };
  // In a browser, leave caching to the browser's own cache, which also knows what cookies were sent.
  const ownKey = platform.network ? key : undefined;
  const known = ownKey === undefined ? undefined : entries.get(ownKey);
  if (known?.policy.satisfiesWithoutRevalidation(request)) return copyOf(known);

  const received = await send(known ? conditionsFor(known.answer) : {});
  const isConfirmed = known !== undefined && received.status === NOT_MODIFIED;
  const answer = isConfirmed ? confirmed(known.answer, received) : received;
  const entry = { answer, policy: new CachePolicy(request, answer, POLICY_OPTIONS) };
  if (ownKey === undefined) return dated(entry);
  if (!isWorthKeeping(entry)) {
    entries.delete(ownKey);
    return dated(entry);
  }
  entries.set(ownKey, entry, answer.bytes.length + ownKey.length);
  return copyOf(entry);
}

function isWorthKeeping({ answer, policy }: Entry): boolean {
  if (answer.isRedirected || !KEPT_STATUSES.includes(answer.status) || !policy.storable()) return false;
  return !policy.stale() || Object.keys(conditionsFor(answer)).length > 0;
}

function conditionsFor({ headers }: Answer): Record<string, string> {
  if (headers.etag) return { 'if-none-match': headers.etag };
  const modified = headers['last-modified'];
  // Dates have whole seconds, so a file modified in the second of the response could change again unnoticed.
  const isSettled = Date.parse(modified) < Date.parse(headers.date);
  return isSettled ? { 'if-modified-since': modified } : {};
}

/**
 * Returns the stored response with its headers renewed by a 304 response. The stored `Age` no longer applies, so it
 * is reset.
 */
function confirmed(stored: Answer, { headers }: Answer): Answer {
  return { ...stored, headers: { ...stored.headers, age: '0', ...headers } };
}

function dated({ answer, policy }: Entry): DatedAnswer {
  const { headers } = answer;
  const statesRule = (headers['cache-control'] ?? headers.expires ?? headers.pragma) !== undefined;
  const lifetime = statesRule ? (policy.maxAge() - policy.age()) * 1000 : UNSTATED_LIFETIME_MS;
  return { ...answer, freshUntil: Date.now() + lifetime };
}

/**
 * Returns a cached response with a copy of its bytes, because the caller may change them or transfer them to another
 * thread.
 */
function copyOf(entry: Entry): DatedAnswer {
  return { ...dated(entry), bytes: entry.answer.bytes.slice() };
}
