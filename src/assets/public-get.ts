// Sends a GET that connects only to public addresses. `fetch` cannot do this, since it does not tell which address it
// connects to. A DNS look-up beforehand would prove nothing, because a name's owner may answer the next one
// differently.
import type { Agent, IncomingMessage } from 'node:http';
import type { LookupFunction } from 'node:net';
import type { Readable, Transform } from 'node:stream';
import ipaddr from 'ipaddr.js';
import { platform } from '#platform';
import type { NetworkAccess } from '../platform/types.js';
import { labelOfUrl } from './location.js';
import { denied, HOW_TO_REACH_A_URL } from './policy.js';

const DEFAULT_HEADERS = { accept: '*/*', 'accept-encoding': 'gzip, deflate, br', 'user-agent': 'node' };
/** The headers that control the connection. As in `fetch`, a request cannot set them. */
const FORBIDDEN_HEADERS = ['connection', 'content-length', 'expect', 'host', 'transfer-encoding', 'upgrade'];
const STATUSES_WITH_NO_BODY = [204, 205, 304];
const MAX_ENCODINGS = 5;
const IDLE_SOCKET_MS = 4000;

/**
 * The connection pools, by protocol. No other code uses them, so every open connection in them has passed the address
 * check.
 */
const agents: Record<string, Agent | undefined> = {};

/** Sends a GET as `fetch` does, but refuses addresses that are not public, and follows no redirect. */
export function getFromPublicAddress(
  url: URL,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Response> {
  const refusal = (): Error => denied(labelOfUrl(url), `its address is not public. ${HOW_TO_REACH_A_URL}`);
  // Check an IP address here, because Node does not call `lookup` for one.
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (ipaddr.isValid(host) && !isPublicAddress(host)) return Promise.reject(refusal());

  const network = platform.network?.();
  if (!network) {
    // An edge runtime does not tell where a name leads. Its own `fetch` has to keep to the public internet.
    if (/(^|\.)localhost\.?$/.test(host)) return Promise.reject(refusal());
    return fetch(url.href, { headers, signal, redirect: 'manual' });
  }

  const client = url.protocol === 'https:' ? network.https : network.http;
  const agent = (agents[url.protocol] ??= new client.Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS }));
  const sent: Record<string, string> = { ...DEFAULT_HEADERS, ...headers };
  for (const name of FORBIDDEN_HEADERS) delete sent[name];
  return new Promise<IncomingMessage>((resolve, reject) => {
    const options = { agent, headers: sent, signal, lookup: publicLookup(network, refusal) };
    client.get(url.href, options, resolve).on('error', reject);
  }).then((message) => toResponse(message, network));
}

/** Returns a DNS resolver that gives the socket only the public addresses of a host name. */
function publicLookup({ dns }: NetworkAccess, refusal: () => Error): LookupFunction {
  return (hostname, options, callback) => {
    dns.lookup(hostname, { ...options, all: true }, (error, found) => {
      const addresses = error ? [] : found.filter(({ address }) => isPublicAddress(address));
      if (addresses.length === 0) callback(error ?? refusal(), []);
      else if (options.all) callback(null, addresses);
      else callback(null, addresses[0].address, addresses[0].family);
    });
  };
}

function toResponse(message: IncomingMessage, network: NetworkAccess): Response {
  const { statusCode: status = 0, statusMessage: statusText } = message;
  const headers = Object.entries(message.headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  const hasBody = status < 300 && !STATUSES_WITH_NO_BODY.includes(status);
  if (!hasBody) message.destroy();
  return new Response(hasBody ? toWebStream(decompressed(message, network)) : null, {
    status,
    statusText,
    headers,
  });
}

function decompressed(message: IncomingMessage, { stream, zlib }: NetworkAccess): Readable {
  const decoders = new Map<string, () => Transform>([
    ['gzip', zlib.createUnzip],
    ['x-gzip', zlib.createUnzip],
    ['deflate', zlib.createUnzip],
    ['br', zlib.createBrotliDecompress],
  ]);
  const encodings = (message.headers['content-encoding'] ?? '').toLowerCase().split(',', MAX_ENCODINGS);
  let body: Readable = message;
  for (const encoding of encodings.toReversed()) {
    const decoder = decoders.get(encoding.trim());
    // The callback can ignore errors, because `pipeline` also reports them on the last stream, which the caller
    // reads.
    if (decoder) body = stream.pipeline(body, decoder(), () => {});
  }
  return body;
}

/**
 * Wraps a Node stream as a web stream. `Readable.toWeb` is not used, because it throws an uncaught error if data
 * arrives after a cancel.
 */
function toWebStream(body: Readable): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array> = body[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void body.destroy(),
  });
}

/** The range from which all IPv6 addresses on the public internet are assigned. */
const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
/**
 * The IPv6 prefixes whose addresses lead to the IPv4 address in their last four bytes: IPv4-mapped addresses and
 * NAT64.
 */
const CARRY_IPV4 = ['::ffff:0:0/96', '64:ff9b::/96'].map((range) => ipaddr.IPv6.parseCIDR(range));

/** Whether an IP address lies on the internet, and not on this machine, a private network or a reserved range. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  if (address instanceof ipaddr.IPv4) return address.range() === 'unicast';
  if (CARRY_IPV4.some((range) => address.match(range))) {
    return ipaddr.fromByteArray(address.toByteArray().slice(-4)).range() === 'unicast';
  }
  return address.match(GLOBAL_UNICAST) && address.range() === 'unicast';
}
