import { platform } from '#platform';
import { messageOf, PlatenError } from '../errors.js';
import type { AssetRequest, AssetSource } from './types.js';

export interface FileLocation {
  kind: 'file';
  label: string;
  /** Absolute, with links not yet followed. */
  path: string;
  /** Set when it was given as a `file:` URL. */
  url: URL | undefined;
}

export interface RemoteLocation {
  kind: 'remote';
  label: string;
  url: URL;
  request: Omit<AssetRequest, 'uri'>;
}

/** A source, sorted by the way that it is read. */
export type Location =
  | { kind: 'bytes'; label: string; bytes: Uint8Array }
  | { kind: 'blob'; label: string; blob: Blob }
  | { kind: 'data'; label: string; uri: string }
  | FileLocation
  | RemoteLocation;

const MAX_LABEL_LENGTH = 160;
const DATA_URI = /^\s*data:([\w.+-]{1,20}\/[\w.+-]{1,30})?/i;
/** One letter before a colon is a Windows drive, and `a:b.png` is a file's name. */
const ABSOLUTE_URL = /^\s*(?:[a-z][a-z\d+.-]+:\/\/|file:|blob:)/i;

export function locateSource(source: AssetSource, root: string | undefined): Location {
  if (typeof source === 'string') return locateText(source, {}, root);
  if (ArrayBuffer.isView(source)) {
    return locateBytes(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  }
  // By shape, because `instanceof` fails for objects of another realm, such as a test runner's sandbox.
  if (typeof source === 'object' && source !== null) {
    if ('byteLength' in source) return locateBytes(new Uint8Array(source));
    if ('arrayBuffer' in source)
      return { kind: 'blob', label: `a Blob of ${source.size} bytes`, blob: source };
    if ('href' in source) return locateText(source.href, {}, root);
    if (source.uri) {
      const { uri, method, headers, body, credentials } = source;
      return locateText(String(uri), { method, headers, body, credentials }, root);
    }
  }
  const given = typeof source === 'object' && source !== null ? 'an object with no uri' : String(source);
  throw unavailable(shorten(given), 'give a path, a URL, a data URI, bytes, a Blob or { uri }');
}

/** Leaves out the user, the password and the query, any of which may be a secret. */
export function labelOfUrl(url: URL): string {
  const start = url.host ? `${url.protocol}//${url.host}` : url.protocol.replace('file:', 'file://');
  return shorten(start + url.pathname + (url.search ? '?…' : ''));
}

export function unavailable(label: string, reason: string, cause?: unknown): PlatenError {
  return new PlatenError('asset-unavailable', `Cannot load ${label}: ${reason}.`, { cause });
}

function locateBytes(bytes: Uint8Array): Location {
  return { kind: 'bytes', label: `a buffer of ${bytes.length} bytes`, bytes };
}

function locateText(text: string, request: RemoteLocation['request'], root: string | undefined): Location {
  const dataUri = DATA_URI.exec(text);
  if (dataUri) {
    const label = `a data URI (${dataUri[1] ?? 'no type'}, ${text.length} characters)`;
    return { kind: 'data', label, uri: text };
  }
  if (text.trim() === '') throw unavailable('an empty string', 'give a path or a URL');

  const files = platform.files?.();
  if (files && !ABSOLUTE_URL.test(text)) {
    return { kind: 'file', label: shorten(text), path: files.path.resolve(root ?? '', text), url: undefined };
  }
  const url = parseUrl(text, files ? undefined : globalThis.location?.href);
  const label = labelOfUrl(url);
  if (!files || url.protocol !== 'file:') return { kind: 'remote', label, url, request };
  try {
    return { kind: 'file', label, path: files.url.fileURLToPath(url), url };
  } catch (error) {
    throw unavailable(label, messageOf(error), error);
  }
}

function parseUrl(text: string, base: string | undefined): URL {
  try {
    return new URL(text, base);
  } catch {
    const withoutSecrets = text.replace(/\/\/.*@/s, '//').replace(/\?.*/s, '?…');
    throw unavailable(shorten(withoutSecrets), 'it is not a valid URL');
  }
}

function shorten(text: string): string {
  const half = MAX_LABEL_LENGTH / 2;
  return text.length > MAX_LABEL_LENGTH ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
}
