// This folder runs a render from start to end. It waits for React, has the boxes built, and then lays out, paints
// and writes one page at a time. Content that needs a total is deferred. If that content no longer fits once the
// total is known, the whole document is laid out in another pass.
import { PdfFile } from '../document/file.js';
import { loadFileOptions } from '../document/file-options.js';
import { readMetadata } from '../document/metadata.js';
import { PlatenError } from '../errors.js';
import { Paginator, type Totals } from '../layout/paginator.js';
import { type DocumentBoxes, startDocument } from '../layout/tree/document.js';
import type { Container } from '../react/host-node.js';
import type { OnRenderProps } from '../react/props.js';
import type { Root } from '../react/root.js';
import { BodyChanged } from '../react/slot.js';
import type { Warn } from '../warnings.js';
import { DeferredPages } from './deferred-pages.js';
import { type Job, lendJob } from './job.js';
import { describeFrame, describePage, type LayoutData } from './page-layout.js';

/** Tells the receiver to drop the bytes so far, because the document is laid out again. */
export const RESTART = Symbol('restart');

/**
 * A stretch of a file, in parts that the receiver joins. A part may be a cached image's own data, so it must be
 * copied before a user gets it.
 */
export type Chunk = readonly Uint8Array[];

/**
 * Yields the bytes of a file in order. It returns a function that calls the document's `onRender`, which the
 * receiver calls once it has stored the bytes.
 */
export type Chunks = AsyncGenerator<Chunk | typeof RESTART, (props?: OnRenderProps) => void>;

const MAX_PASSES = 4;
/** How many PDF objects may wait for compression on other threads before the render pauses. */
const BACKLOG = 16;
/** Unless the output is live, pages are passed on only when their streams have this many bytes together. */
const CHUNK_BYTES = 64 * 1024;

/**
 * Renders a React root to the bytes of a PDF. `isLive` means that the receiver passes bytes on as they come, so it
 * is never sent `RESTART`.
 */
export async function* renderRoot(root: Root, job: Job, isLive: boolean): Chunks {
  let document: DocumentBoxes | undefined;
  let guess: Totals | undefined;
  const warnOfUnknownProps = unknownPropReporter(root, job.resources.warn);
  const takeBackJob = lendJob(root, job);
  try {
    for (let pass = 1; ; ) {
      job.throwIfAborted();
      document ??= await buildWhenSettled(root, job);
      try {
        const pages: LayoutData[] | undefined = document.props.onRender && [];
        const { props } = document;
        const _INTERNAL__LAYOUT__DATA_ = { type: 'DOCUMENT', props, children: pages };
        const onRender = (given?: OnRenderProps): unknown =>
          props.onRender?.({ ...given, _INTERNAL__LAYOUT__DATA_ } as OnRenderProps);
        const isHeld = isLive && pages !== undefined && !job.resources.streams.isUsed;
        const isFinal = pass++ === MAX_PASSES;
        const chunks = renderPass(document, job, {
          guess,
          isLive: isLive && !isHeld,
          isFinal,
          pages,
          warnOfUnknownProps,
        });
        guess = yield* isHeld ? holdBack(chunks, job, onRender) : chunks;
        if (!guess) return isHeld ? () => {} : onRender;
      } catch (thrown) {
        if (!(thrown instanceof BodyChanged)) throw thrown;
        if (!canRestart(job)) throw thrown.error;
        [document, guess, pass] = [undefined, undefined, 1];
      }
      if (!isLive) yield RESTART;
    }
  } finally {
    takeBackJob();
    await job.close();
  }
}

/**
 * Holds back the bytes of a pass until `onRender` has been called, because programs written for react-pdf expect
 * that call before the stream's data. A document with a `Stream` is not held back, since it may not fit in memory.
 */
async function* holdBack(chunks: PassChunks, job: Job, onRender: () => void): PassChunks {
  const held: Chunk[] = [];
  let next = await chunks.next();
  for (; !next.done; next = await chunks.next()) {
    held.push(next.value);
    if (job.resources.streams.isUsed) yield* held.splice(0);
  }
  if (next.value) return next.value;
  onRender();
  yield* held;
  return undefined;
}

/**
 * Builds the document's boxes, once React waits for no more data and `useHeadings` has returned the final
 * headings.
 */
async function buildWhenSettled(root: Root, job: Job): Promise<DocumentBoxes> {
  await settle(root, job);
  const { commits, children } = root;
  const build = startDocument(children, job.resources, () => job.isTurnDue);
  const document = await job.step(() => (root.commits === commits ? build() : undefined));
  if (document) return document;
  // React committed an update between two slices of the build. Build again without slices, so that it cannot
  // happen twice.
  await settle(root, job);
  return startDocument(children, job.resources, () => false)();
}

async function settle(root: Root, job: Job): Promise<void> {
  for (let round = 1; ; round++) {
    if (!root.isSettled) await job.wait(root.settled());
    if (root.failure) throw root.failure.error;
    root.count();
    if (round === MAX_PASSES || !root.lists.isStale) return root.counters?.check();
    root.refreshLists();
  }
}

function canRestart({ isCommitted, resources }: Job): boolean {
  return !isCommitted && !resources.streams.isUsed;
}

interface Pass {
  guess: Totals | undefined;
  isLive: boolean;
  isFinal: boolean;
  /** Collects the layout of each page for `onRender`. It is `undefined` if the document has no `onRender`. */
  pages: LayoutData[] | undefined;
  warnOfUnknownProps(): void;
}

type PassChunks = AsyncGenerator<Chunk, Totals | undefined>;

/** Lays out, paints and writes every page. Returns the totals if they call for another pass. */
async function* renderPass(document: DocumentBoxes, job: Job, pass: Pass): PassChunks {
  const { resources } = job;
  const file = new PdfFile(
    readMetadata(document.props, document.origin),
    await job.wait(loadFileOptions(document, resources)),
    resources,
    job.options.compress !== false,
  );
  const paginator = new Paginator(document, resources, pass.guess);
  const deferred = new DeferredPages(file, paginator, job);

  for (;;) {
    const sheet = await job.step(() => paginator.nextSheet());
    if (!sheet) break;
    pass.warnOfUnknownProps();
    if (!PdfFile.isPrepared(sheet.frame, resources))
      await job.step(() => PdfFile.prepare(sheet.frame, resources));
    deferred.add(file.addPage(sheet));
    if (file.navigation.isBehind) await job.wait(file.navigation.catchUp());
    // With a `Stream`, the layouts are not collected, because memory would then grow with the number of pages.
    if (!resources.streams.isUsed) pass.pages?.push(describeFrame(sheet.frame));
    job.options.onLayout?.(describePage(sheet.pageNumber, sheet.frame, job.options.reportsSites));
    job.reportProgress(sheet.pageNumber);
    if (sheet.isLast) break;
    if (deferred.hasSettledSection) await deferred.drawSections();
    if (!pass.isLive && file.writer.unflushedBytes < CHUNK_BYTES) continue;
    const chunk = await file.writer.flushDownTo(pass.isLive && !job.isCommitted ? 0 : BACKLOG);
    job.isCommitted ||= pass.isLive;
    if (chunk.length > 0) yield chunk;
  }

  const totals = paginator.finish();
  if (totals.pages === 0) {
    throw new PlatenError('invalid-nesting', 'It has no pages. Put a <Page> in it.', {
      origin: document.origin,
    });
  }
  while (!deferred.isDone) {
    const fits = await deferred.drawNext(BACKLOG, pass.isFinal || !canRestart(job));
    if (!fits) return totals;
    if (!deferred.isDone) yield await file.writer.flushDownTo(BACKLOG);
  }
  pass.warnOfUnknownProps();
  job.reportProgress(totals.pages, true);
  const rest = await job.wait(file.finish());
  job.throwIfAborted();
  yield [rest];
  return undefined;
}

/**
 * Returns a function that warns of the unknown props found in the tree so far. It warns once for each prop name.
 */
function unknownPropReporter({ unknownProps }: Container, warn: Warn): () => void {
  const reported = new Set<string>();
  return () => {
    for (const { name, message, node, code = 'invalid-prop' } of unknownProps.values()) {
      if (message === undefined || reported.has(name)) continue;
      reported.add(name);
      warn(code, message, node);
    }
  };
}
