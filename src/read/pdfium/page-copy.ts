// PDFium never sees the user's file. It gets a copy of the page, which is thus edited, decrypted and repaired, and holds
// only streams that have passed the limits. When pages are read in order, several are copied at once, so that PDFium
// loads their fonts and colour profiles once.
import { messageOf, PlatenError } from '../../errors.js';
import { getOrCreate } from '../../font/bounded-cache.js';
import { limitExceeded } from '../../limits.js';
import type { PdfStream } from '../../pdf/objects.js';
import { PdfWriter } from '../../pdf/writer.js';
import { OnDemand } from '../../pending.js';
import type { PdfDocument } from '../document.js';
import type { ObjectStore } from '../object-store.js';
import { pageDictionary, type PageNode } from '../page-tree.js';
import { mayShowAnnotations } from '../annotations.js';
import { releaseOnClose } from '../closing.js';
import { damaged } from '../problems.js';
import { decodeStream } from '../syntax/decode-stream.js';
import { Assembly, copyPages } from '../transfer/assembly.js';
import { checkDrawnSize } from './drawn-size.js';
import { Engine, type PageInFile } from './engine.js';
import { pdfiumProgram } from './program.js';

/** With `'text'`, images are not checked, since they are not decoded. */
type Needs = 'text' | 'pictures';

/** A file with copies of `count` consecutive pages, from the page number `first` on. */
interface PageCopy {
  readonly bytes: Uint8Array;
  readonly first: number;
  readonly count: number;
}

/** How an open file has been read since its last edit. */
interface History {
  pages: readonly PageNode[];
  /** The pages of the latest copy. Its bytes are kept only if it has several. */
  latest: { first: number; count: number; bytes?: Uint8Array } | undefined;
  /** Becomes false once copying several pages has failed, so that the attempt is not repeated for each page. */
  maySharePages: boolean;
}

/** Each copy has twice the pages of the one before, so that a reader who stops early wastes little, up to this many. */
const MAX_SHARED_PAGES = 16;
/** A shared copy stays in memory between calls. These bound its streams and pixels, and the content of each page. */
const MAX_SHARED_BYTES = 32 * 1024 * 1024;
const MAX_SHARED_CONTENT_BYTES = 1024 * 1024;
const BYTES_PER_PIXEL = 4;

const startEngine = async (): Promise<Engine> => Engine.start(await pdfiumProgram());
let engine = new OnDemand(startEngine);
/** The running instance, once it has kept a shared copy. */
let keeper: Engine | undefined;
/** The decoded size of each stream that has passed the limits. */
const checkedStreams = new WeakMap<PdfStream, number>();

/** Runs `use` on a copy of a page in PDFium. */
export async function withPageCopy<T>(
  document: PdfDocument,
  pageNumber: number,
  needs: Needs,
  use: (engine: Engine, page: PageInFile) => T,
): Promise<T> {
  const { store } = document;
  const { bytes, first, count } = await copyWith(document, pageNumber, needs);
  const running = await engine.load();
  try {
    const run = (handle: number): T => use(running, { document: handle, index: pageNumber - first });
    if (count === 1) return running.withDocument(bytes, run);
    keeper = running;
    return running.withKeptDocument(bytes, run);
  } catch (error) {
    if (error instanceof PlatenError) throw error;
    discardEngine();
    // The cause may be another page of the copy, so this page is tried again on its own.
    if (count > 1) {
      Object.assign(historyOf(document, needs), { latest: undefined, maySharePages: false });
      return withPageCopy(document, pageNumber, needs, use);
    }
    throw damaged(store.label, `page ${pageNumber} cannot be drawn (${messageOf(error)})`);
  } finally {
    if (count > 1) releaseOnClose(store, releaseOf(bytes));
  }
}

/** PDFium's memory may be corrupt after a crash, so the next call starts a new instance. */
function discardEngine(): void {
  engine = new OnDemand(startEngine);
  keeper = undefined;
}

/** Returns a function that frees the kept copy, if it is still the one with these bytes. */
function releaseOf(bytes: Uint8Array): () => void {
  return () => {
    try {
      keeper?.release(bytes);
    } catch {
      // Closing a file never fails.
      discardEngine();
    }
  };
}

function historyOf({ store, pages }: PdfDocument, needs: Needs): History {
  const history = store.remember<History>(`PDFium's ${needs}`, () => ({
    pages,
    latest: undefined,
    maySharePages: true,
  }));
  if (history.pages !== pages) Object.assign(history, { pages, latest: undefined });
  return history;
}

/** Returns a copy that holds the page: the latest one if it does, or else a new one. */
async function copyWith(document: PdfDocument, pageNumber: number, needs: Needs): Promise<PageCopy> {
  const history = historyOf(document, needs);
  const { first = 0, count = 0, bytes } = history.latest ?? {};
  if (bytes && pageNumber >= first && pageNumber < first + count) return { bytes, first, count };

  const isNextPage = pageNumber === first + count && history.maySharePages;
  const wanted = isNextPage ? Math.min(2 * count, MAX_SHARED_PAGES) : 1;
  // Fields and stamps are drawn with a form module and flattened into their page, so such a page gets its own copy.
  const following = document.pages.slice(pageNumber - 1, pageNumber - 1 + wanted);
  try {
    const annotated = following.findIndex(({ ref }) => mayShowAnnotations(document.store, ref));
    const sharing = annotated < 0 ? following.length : annotated;
    if (sharing > 1) {
      const copy = await writeCopy(document, pageNumber, sharing, needs);
      history.latest = copy;
      return copy;
    }
  } catch {
    // A fault of a later page must not fail this one. If the fault is its own, the single copy reports it.
    history.maySharePages = false;
  }
  const copy = await writeCopy(document, pageNumber, 1, needs);
  history.latest = { first: pageNumber, count: 1 };
  return copy;
}

/** Writes a copy of some pages. Throws if a page breaks a limit, or if there are several and they are too large to keep. */
async function writeCopy(
  document: PdfDocument,
  first: number,
  count: number,
  needs: Needs,
): Promise<PageCopy> {
  const { store, pages } = document;
  const pageNumbers = Array.from({ length: count }, (_, index) => first + index);
  const refuseToShare = (isTooLarge: boolean): void => {
    if (isTooLarge && count > 1) throw new RangeError('The pages are too large to share a copy.');
  };
  for (const pageNumber of pageNumbers) {
    const drawnSize = checkDrawnSize(store, pageDictionary(store, pages[pageNumber - 1]));
    refuseToShare(drawnSize > MAX_SHARED_CONTENT_BYTES);
  }
  const writer = new PdfWriter({ compress: false });
  const assembly = new Assembly(writer);
  let size = 0;
  assembly.copierFor(document).onStream = (stream) => {
    const decodedSize = checkLimits(store, stream, needs);
    if (count > 1) size += stream.data.length + decodedSize;
    refuseToShare(size > MAX_SHARED_BYTES);
  };
  const Root = writer.write(copyPages(writer, assembly, [{ document, pageNumbers }]));
  return { bytes: await writer.finish({ Root }), first, count };
}

/** Throws if a stream breaks a limit. Returns how many bytes it takes once PDFium has decoded it. */
function checkLimits(store: ObjectStore, stream: PdfStream, needs: Needs): number {
  const { Subtype, Type, Width, Height } = stream.dictionary;
  const isImage = store.name(Subtype) === 'Image';
  if (store.name(Type) === 'EmbeddedFile' || (isImage && needs === 'text')) return 0;
  const pixels = isImage ? (store.number(Width) ?? 0) * (store.number(Height) ?? 0) : 0;
  if (pixels > store.limits.imagePixels)
    throw limitExceeded(store.limits, 'imagePixels', `An image in ${store.label} has more pixels`);
  return getOrCreate(checkedStreams, stream, () =>
    Math.max(decodeStream(stream, store).data.length, pixels * BYTES_PER_PIXEL),
  );
}
