import { platform } from '#platform';
import { concatBytes } from '../../bytes.js';
import { getOrCreate } from '../../font/bounded-cache.js';
import { limitExceeded } from '../../limits.js';
import { emptyDictionary, mapEntries } from '../../pdf/inspect.js';
import { type PdfDictionary, type PdfObject, PdfRef, PdfStream } from '../../pdf/objects.js';
import type { ObjectStore, Value } from '../object-store.js';
import { damaged } from '../problems.js';
import { hasAt, isRegular, isWhiteSpace, LINE_FEED, nameAt, SOLIDUS } from '../syntax/characters.js';
import { decodeStream } from '../syntax/decode-stream.js';

const NAMED_KINDS = new Set([
  'Font',
  'XObject',
  'ExtGState',
  'Pattern',
  'Shading',
  'ColorSpace',
  'Properties',
]);
/** These colour spaces apply without being named in the content (ISO 32000-1, 8.6.5.6), so they are always kept. */
const DEFAULT_COLOR_SPACES = ['DefaultGray', 'DefaultRGB', 'DefaultCMYK'];
/** A name has at most 127 bytes, and each may be written as a three-byte `#xx` escape. */
const MAX_NAME_BYTES = 3 * 127;
/** Deflate needs at least two bits for a run, which is at most 258 bytes long (RFC 1951). */
const MAX_DEFLATE_RATIO = 1032;

/** How many deflated bytes are searched for names before the rest is, and for at most how many resources. */
const START_BYTES = 512;
const MAX_NAMED_AT_START = 6;

export function pageContent(store: ObjectStore, page: PdfDictionary): PdfStream[] {
  const only = store.stream(page.Contents);
  if (only) return [only];
  const streams: PdfStream[] = [];
  const parts = store.list(page.Contents);
  for (const part of parts.length > 0 ? parts : [page.Contents]) {
    const object = store.resolve(part);
    if (object instanceof PdfStream) streams.push(object);
    // A dangling reference means a blank page in an intact file, but lost content in a repaired one.
    if (part instanceof PdfRef && !object && store.isRepaired)
      throw damaged(store.label, 'the content of a page is missing');
  }
  return streams;
}

/**
 * Throws if a page's total decoded content exceeds the limit, which a small file can reach with many streams
 * that are each within it.
 */
export function checkContentSize({ limits, label }: ObjectStore, size: number): void {
  if (size <= limits.inflatedBytes) return;
  throw limitExceeded(limits, 'inflatedBytes', `The content of a page in ${label} expands to more bytes`);
}

/** Whether `content` could decode to more than `inflatedBytes`. This is judged from its encoded size alone. */
export function mayExceedLimit(store: ObjectStore, content: readonly PdfStream[]): boolean {
  let largestSize = 0;
  for (const { dictionary, data } of content) {
    const filters = store.list(dictionary.Filter);
    if (filters.length === 0) largestSize += data.length;
    else if (filters.length === 1 && store.name(filters[0]) === 'FlateDecode')
      largestSize += data.length * MAX_DEFLATE_RATIO;
    else return true;
  }
  return largestSize > store.limits.inflatedBytes;
}

/** Joins a page's content streams into one. A single stream is passed on without being decoded. */
export function joinContent(store: ObjectStore, parts: readonly PdfStream[]): PdfStream {
  if (parts.length !== 1) {
    let size = 0;
    const pieces = parts.flatMap((part) => {
      const data = store.decode(part);
      checkContentSize(store, (size += data.length));
      return [data, Uint8Array.of(LINE_FEED)];
    });
    return new PdfStream({}, concatBytes(pieces));
  }
  const { dictionary, data } = parts[0];
  return new PdfStream({ Filter: dictionary.Filter, DecodeParms: dictionary.DecodeParms }, data);
}

/**
 * Returns only the resources that `content` names. Many producers share one resource dictionary among all
 * pages, so a single copied page would otherwise bring along every image of the file.
 */
export function usedResources(
  store: ObjectStore,
  resources: Value,
  content: readonly PdfStream[],
): PdfDictionary {
  const all = store.dictionary(resources);
  if (areNamedAtStart(store, all, content)) return all;
  const selection = new ResourceSelection(store, all);
  for (const name of DEFAULT_COLOR_SPACES) selection.add(name, false);
  const streams = new Set(content);
  let size = 0;
  for (const stream of streams) {
    const { data, remainingFilter } = decodeStream(stream, store);
    if (remainingFilter) return all;
    checkContentSize(store, (size += data.length));
    forEachName(data, (name, end) => {
      if (selection.add(name, mayBePainted(data, end))) {
        for (const borrower of borrowersOf(store, all, name)) streams.add(borrower);
      }
      return selection.isComplete ? 'stop' : undefined;
    });
  }
  return selection.resources;
}

/**
 * Whether the first lines of a long content stream name all of `resources`, so that the rest need not be inflated. That
 * is usual for a page of text that lists only its own fonts and colour spaces.
 */
function areNamedAtStart(
  store: ObjectStore,
  resources: PdfDictionary,
  content: readonly PdfStream[],
): boolean {
  if (!platform.inflateStart || content.length === 0) return false;
  const { dictionary, data } = content[0];
  const isPlain = store.name(dictionary.Filter) === 'FlateDecode' && !dictionary.DecodeParms;
  if (!isPlain || data.length < 4 * START_BYTES || mayExceedLimit(store, content)) return false;
  const unnamed = new Set<string>();
  for (const kind in resources) {
    if (!NAMED_KINDS.has(kind)) continue;
    const available = store.dictionary(resources[kind]);
    const count = countOf(available);
    if (count > 0 && (kind === 'XObject' || unnamed.size + count > MAX_NAMED_AT_START)) return false;
    for (const name in available) unnamed.add(name);
  }
  const start = platform.inflateStart(data.subarray(0, START_BYTES));
  forEachName(start, (name, end) => {
    // A name at the very end may be the start of a longer one.
    if (end < start.length) unnamed.delete(name);
    return unnamed.size === 0 ? 'stop' : undefined;
  });
  return unnamed.size === 0;
}

/** The number of entries in each dictionary of resources. One that all pages share is thus counted only once. */
const resourceCounts = new WeakMap<PdfDictionary, number>();

function countOf(available: PdfDictionary): number {
  return getOrCreate(resourceCounts, available, () => Object.keys(available).length);
}

/** Collects the resources that content names, out of those that are available to it. */
class ResourceSelection {
  readonly resources: PdfDictionary;
  readonly #kinds: { kind: string; available: PdfDictionary; used: Record<string, PdfObject | undefined> }[] =
    [];
  #unusedCount = 0;

  constructor(store: ObjectStore, all: PdfDictionary) {
    this.resources = mapEntries(all, (ofKind, kind) => {
      if (!NAMED_KINDS.has(kind)) return ofKind;
      const available = store.dictionary(ofKind);
      this.#unusedCount += countOf(available);
      const used = emptyDictionary();
      this.#kinds.push({ kind, available, used });
      return used;
    });
  }

  /** Whether every resource is used, so that the rest of the content need not be searched. */
  get isComplete(): boolean {
    return this.#unusedCount === 0;
  }

  /** Adds the resources that are called `name`. Returns whether any of them is new. */
  add(name: string, isPainted: boolean): boolean {
    const unusedBefore = this.#unusedCount;
    for (const { kind, available, used } of this.#kinds) {
      // XObjects count only before `Do`, since a font of this page may have the same name as an image of
      // another page.
      if (name in used || !Object.hasOwn(available, name) || (kind === 'XObject' && !isPainted)) continue;
      used[name] = available[name];
      this.#unusedCount--;
    }
    return this.#unusedCount < unusedBefore;
  }
}

/**
 * Returns the streams of the form XObject or Type 3 font called `name`, if it has no resources and so uses
 * the page's (7.8.3).
 */
function borrowersOf(store: ObjectStore, resources: PdfDictionary, name: string): PdfStream[] {
  const form = store.stream(store.dictionary(resources.XObject)[name]);
  const font = store.dictionary(store.dictionary(resources.Font)[name]);
  const glyphs = font.CharProcs && !font.Resources ? Object.values(store.dictionary(font.CharProcs)) : [];
  const borrowers = glyphs.flatMap((glyph) => store.stream(glyph) ?? []);
  if (form && !form.dictionary.Resources && store.name(form.dictionary.Subtype) === 'Form')
    borrowers.push(form);
  return borrowers;
}

/** Whether the operator `Do` follows at `position`, or could after a comment or in the page's next stream. */
function mayBePainted(content: Uint8Array, position: number): boolean {
  let at = position;
  while (at < content.length && isWhiteSpace(content[at])) at++;
  return at >= content.length || hasAt(content, 'Do', at) || hasAt(content, '%', at);
}

export function countNames(content: Uint8Array): Map<string, number> {
  const counts = new Map<string, number>();
  forEachName(content, (name) => void counts.set(name, (counts.get(name) ?? 0) + 1));
  return counts;
}

/**
 * Calls `visit` for each name in a content stream, until it returns `'stop'`. Look-alikes inside strings and inline images are included,
 * which at worst keeps an unused resource.
 */
function forEachName(content: Uint8Array, visit: (name: string, end: number) => 'stop' | undefined): void {
  for (let at = content.indexOf(SOLIDUS); at >= 0; at = content.indexOf(SOLIDUS, at)) {
    const start = ++at;
    while (isRegular(content[at])) at++;
    if (at - start <= MAX_NAME_BYTES && visit(nameAt(content, start, at).value, at) === 'stop') return;
  }
}
