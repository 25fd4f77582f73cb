// What `platen-pdf` exports in Node. index.ts exports this file both by name and as its default.
import type { Readable } from 'node:stream';
import type { Component, ReactElement } from 'react';
import { platform } from '#platform';
import type * as Browser from './browser/index.js';
import { ServerPreview } from './browser/preview-frame.js';
import { sourceOf, toBytes, toText } from './output/collect.js';
import { toFile } from './output/file.js';
import { startLive } from './output/live.js';
import { unavailable } from './errors.js';
import type { RenderOptions } from './render/options.js';

export * from './api/common.js';
export type * from './browser/types.js';

type FileCallback = (stream: Readable, path: string) => unknown;

/** Renders a `Document` to a PDF in memory. */
export async function renderToBuffer(
  element: ReactElement,
  options?: RenderOptions,
): Promise<Buffer<ArrayBuffer>> {
  return Buffer.from((await toBytes(sourceOf(element), options)).buffer);
}

/** Renders to a Node stream, and resolves once the first page is done; a later failure errors the stream. */
export async function renderToStream(element: ReactElement, options?: RenderOptions): Promise<Readable> {
  return platform.toReadable?.(await startLive(sourceOf(element), options)) as Readable;
}

/** Renders to a file, which appears whole or not at all. As in react-pdf, the result is a stream that has ended. */
export async function renderToFile(
  element: ReactElement,
  path: string | URL,
  options?: RenderOptions | FileCallback,
): Promise<Readable> {
  await toFile(sourceOf(element), path, typeof options === 'function' ? undefined : options);
  const spent = platform.toReadable?.({ next: async () => ({ done: true, value: undefined }) }) as Readable;
  if (typeof options === 'function') options(spent, String(path));
  return spent.resume();
}

/** Another name for `renderToFile`. */
export const render = renderToFile;

/** @deprecated The file as ASCII text, which is several times as large. Use `renderToBuffer`. */
export async function renderToString(element: ReactElement, options?: RenderOptions): Promise<string> {
  return toText(sourceOf(element), options);
}

const IN_NODE =
  'works only in a browser. On a server, use renderToBuffer or renderToResponse; in a page, load it on the client only.';

/** Renders a document to a blob, and gives a function that replaces the document. Only in a browser. */
export const usePDF: typeof Browser.usePDF = unavailable('usePDF', IN_NODE);
/** Shows its child document in an iframe, with the browser's own viewer. Only in a browser. */
export const PDFViewer: typeof Browser.PDFViewer = unavailable('PDFViewer', IN_NODE);
/** Draws the pages of its child document in the web page. A server renders its empty frame. */
export const PDFPreview: typeof Browser.PDFPreview = ServerPreview;
/** A link that downloads the rendered file. Only in a browser. */
export const PDFDownloadLink = unavailable(
  'PDFDownloadLink',
  IN_NODE,
) as unknown as typeof Browser.PDFDownloadLink;
/** Hands the rendered file to its child function. Only in a browser. */
export const BlobProvider: typeof Browser.BlobProvider = unavailable('BlobProvider', IN_NODE);

// In react-pdf these are classes, so programs use their names as the types of refs.
export type PDFViewer = HTMLIFrameElement;
export type PDFDownloadLink = HTMLAnchorElement;
export type BlobProvider = Component<Browser.BlobProviderProps>;
