// What `platen-pdf` exports in an edge runtime. index.edge.ts exports this file both by name and as its default.
import type { ReactElement } from 'react';
import { PlatenError, unavailable } from './errors.js';
import { sourceOf, toBytes, toText } from './output/collect.js';
import { startLive, toWebStream } from './output/live.js';
import type { RenderOptions } from './render/options.js';

export * from './api/common.js';
export { ServerPreview as PDFPreview } from './browser/preview-frame.js';

/** Resolves to a `Buffer` if the runtime has that class, and otherwise to plain bytes. */
export async function renderToBuffer(element: ReactElement, options?: RenderOptions): Promise<Uint8Array> {
  const bytes = await toBytes(sourceOf(element), options);
  return globalThis.Buffer?.from(bytes.buffer) ?? bytes;
}

/** Resolves to a web stream, which is what a `Response` takes. */
export async function renderToStream(
  element: ReactElement,
  options?: RenderOptions,
): Promise<ReadableStream> {
  return toWebStream(await startLive(sourceOf(element), options));
}

export async function renderToString(element: ReactElement, options?: RenderOptions): Promise<string> {
  return toText(sourceOf(element), options);
}

export async function renderToFile(): Promise<never> {
  const message =
    'renderToFile needs files, and an edge runtime has none. Use renderToResponse or renderToBytes.';
  throw new PlatenError('unsupported', message);
}

export const render = renderToFile;

const AT_EDGE = 'works only in a browser. In an edge runtime, use renderToResponse or renderToBytes.';

export const usePDF = unavailable('usePDF', AT_EDGE);
export const PDFViewer = unavailable('PDFViewer', AT_EDGE);
export const PDFDownloadLink = unavailable('PDFDownloadLink', AT_EDGE);
export const BlobProvider = unavailable('BlobProvider', AT_EDGE);
