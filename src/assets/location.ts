import { platform } from '#platform';
import { encodeLatin1 } from '../bytes.js';
import { messageOf, PlatenError } from '../errors.js';
import { withoutSecrets } from './secrets.js';
import type { AssetRequest, AssetSource, Provenance } from './types.js';

export interface FileLocation {
  kind: 'file';
  label: string;
  /** The absolute path, with symbolic links not yet resolved. */
  path: string;
  /** The `file:` URL, if the source was given as one. */
  url: URL | undefined;
  provenance: Provenance;
  /** Whether the path may hold a secret, as when it is really a URL whose scheme was left out. */
  isSensitive: boolean;
}

export interface RemoteLocation {
  kind: 'remote';
  label: string;
  url: URL;
  request: Omit<AssetRequest, 'uri'>;
  provenance: Provenance;
}

/** A source, classified by the way in which it is read. */
export type Location =
  | { kind: 'bytes'; label: string; bytes: Uint8Array }
  | { kind: 'blob'; label: string; blob: Blob }
  | { kind: 'data'; label: string; uri: string }
  | FileLocation
  | RemoteLocation;

const MAX_LABEL_LENGTH = 160;
const DATA_URI = /^\s*data:([\w.+-]{1,20}\/[\w.+-]{1,30})?/i;
/**
 * Matches the start of an absolute URL. A scheme needs two letters and `//`, since `C:` is a Windows drive and
 * `a:b.png` is a file name.
 */
const ABSOLUTE_URL = /^\s*(?:[a-z][a-z\d+.-]+:\/\/|file:|blob:)/i;

/**
 * Classifies a source. `provenance` applies to sources that JSON can express; a `URL` object always counts as coming
 * from code.
 */
export function locateSource(
  source: AssetSource,
  root: string | undefined,
  provenance: Provenance = 'code',
): Location {
  if (typeof source === 'string') return locateText(source, {}, root, provenance);
  if (ArrayBuffer.isView(source)) {
    return locateBytes(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  }
  // Test by shape, because `instanceof` fails for objects from another realm, such as a test runner's sandbox.
  if (typeof source === 'object' && source !== null) {
    if ('byteLength' in source && hasMethod(source, 'slice')) return locateBytes(new Uint8Array(source));
    if ('arrayBuffer' in source && hasMethod(source, 'arrayBuffer'))
      return { kind: 'blob', label: `a Blob of ${source.size} bytes`, blob: source };
    const { uri = source, method, headers, body, credentials } = source as Partial<AssetRequest>;
    const address = typeof uri === 'string' ? uri : (uri as URL | null)?.href;
    if (typeof address === 'string') {
      const request = { method, headers, body, credentials };
      return locateText(address, request, root, hasMethod(uri, 'toJSON') ? 'code' : provenance);
    }
  }
  const given = typeof source === 'object' && source !== null ? 'an object with no uri' : String(source);
  throw unavailable(shorten(given), 'give a path, a URL, a data URI, bytes, a Blob or { uri }');
}

/** Returns a URL for use in a message, without its user, password and query, any of which may be a secret. */
export function labelOfUrl(url: URL): string {
  const start = url.host ? `${url.protocol}//${url.host}` : url.protocol.replace('file:', 'file://');
  // The temporary dot keeps a path such as `//a@b` from being mistaken for a user name and host.
  return shorten(start + withoutSecrets(`.${url.pathname}${url.search}`).slice(1));
}

export function unavailable(label: string, reason: string, cause?: unknown): PlatenError {
  return new PlatenError('asset-unavailable', `Cannot load ${label}: ${reason}.`, { cause });
}

/** Whether `value` has a method of this name. Data from JSON can fake any other property, but not a function. */
function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown>)[name] === 'function';
}

function locateBytes(bytes: Uint8Array): Location {
  return { kind: 'bytes', label: `a buffer of ${bytes.length} bytes`, bytes };
}

function locateText(
  text: string,
  request: RemoteLocation['request'],
  root: string | undefined,
  provenance: Provenance,
): Location {
  const dataUri = DATA_URI.exec(text);
  if (dataUri) {
    const label = `a data URI (${dataUri[1] ?? 'no type'}, ${text.length} characters)`;
    return { kind: 'data', label, uri: text };
  }
  if (text.trim() === '') throw unavailable('an empty string', 'give a path or a URL');

  const files = platform.files?.();
  if (files && !ABSOLUTE_URL.test(text)) {
    const safe = withoutSecrets(text);
    const path = files.path.resolve(root ?? '', text);
    return {
      kind: 'file',
      label: shorten(safe),
      path,
      url: undefined,
      provenance,
      isSensitive: safe !== text,
    };
  }
  if (platform.isEdge && (!ABSOLUTE_URL.test(text) || /^file:/i.test(text))) {
    const reason = 'an edge runtime has no files. Import the file and give its bytes, or give a full URL';
    throw unavailable(shorten(withoutSecrets(text)), reason);
  }
  const url = parseUrl(text, files ? undefined : globalThis.location?.href);
  const label = labelOfUrl(url);
  if (!files || url.protocol !== 'file:') return { kind: 'remote', label, url, request, provenance };
  try {
    return { kind: 'file', label, path: files.url.fileURLToPath(url), url, provenance, isSensitive: false };
  } catch (error) {
    throw unavailable(label, messageOf(error));
  }
}

function parseUrl(text: string, base: string | undefined): URL {
  try {
    return new URL(text, base);
  } catch {
    // Strip everything up to the `@`: a password with a `?` or a `/` in it is a common reason for an invalid URL.
    throw unavailable(shorten(withoutSecrets(text.replace(/\/\/.*@/s, '//'))), 'it is not a valid URL');
  }
}

function shorten(text: string): string {
  const half = MAX_LABEL_LENGTH / 2;
  return text.length > MAX_LABEL_LENGTH ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
}

const PERCENT = 0x25;
const HEX_PAIR = /^[\da-f]{2}$/i;

/** Decodes a data URI (RFC 2397) that is base64 or percent-encoded. */
export function decodeDataUri(uri: string, label: string): Uint8Array {
  const comma = uri.indexOf(',');
  if (comma < 0) throw unavailable(label, 'it has no comma before its data');
  const body = uri.slice(comma + 1);
  if (!/;\s*base64\s*$/i.test(uri.slice(0, comma))) return decodePercents(body);
  try {
    return decodeBase64(body.includes('%') ? decodeURIComponent(body) : body);
  } catch (error) {
    throw unavailable(label, 'its data is not valid base64', error);
  }
}

function decodeBase64(text: string): Uint8Array {
  return encodeLatin1(atob(text.replaceAll('-', '+').replaceAll('_', '/')));
}

/**
 * Decodes percent escapes. Unlike `decodeURIComponent`, it accepts bytes that are not UTF-8, and a bare `%` as in
 * `width="100%"`.
 */
function decodePercents(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const digits = bytes[i] === PERCENT ? String.fromCharCode(bytes[i + 1], bytes[i + 2]) : '';
    if (HEX_PAIR.test(digits)) {
      bytes[length++] = Number.parseInt(digits, 16);
      i += 2;
    } else {
      bytes[length++] = bytes[i];
    }
  }
  return bytes.subarray(0, length);
}

const fetchIds = new WeakMap<object, number>();
let nextFetchId = 0;

/**
 * Returns a key that is equal for requests that may share a response, or `undefined` if the body cannot be compared.
 * `reach` describes what the source may access, so that a less trusted source never gets a more trusted one's
 * response.
 */
export function requestKey(
  { url, request }: Pick<RemoteLocation, 'url' | 'request'>,
  ownFetch: typeof fetch | undefined,
  reach: string,
): string | undefined {
  const { method = 'GET', headers, body, credentials } = request;
  if (body && typeof body !== 'string') return undefined;
  const headerList =
    headers && (Symbol.iterator in Object(headers) ? [...(headers as string[][])] : Object.entries(headers));
  return JSON.stringify([
    url.href,
    method,
    headerList,
    body,
    credentials,
    idOf(ownFetch ?? globalThis.fetch),
    reach,
  ]);
}

/**
 * Returns a number that identifies a `fetch` function. A caller's own `fetch` may add a tenant's credentials, so its
 * responses must not be shared with another.
 */
function idOf(send: typeof fetch | undefined): number | undefined {
  if (!send) return undefined;
  if (!fetchIds.has(send)) fetchIds.set(send, nextFetchId++);
  return fetchIds.get(send);
}
