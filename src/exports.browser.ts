// What `platen-pdf` exports in a browser. index.browser.ts exports this file both by name and as its default.
import { unavailable } from './errors.js';

export * from './api/common.js';
export type * from './browser/types.js';
export { BlobProvider, PDFDownloadLink, PDFPreview, PDFViewer, usePDF } from './browser/index.js';

const IN_BROWSER = 'works only in Node. In a browser, use renderToBytes or pdf(document).toBlob().';

export const renderToBuffer = unavailable('renderToBuffer', IN_BROWSER);
export const renderToStream = unavailable('renderToStream', IN_BROWSER);
export const renderToFile = unavailable('renderToFile', IN_BROWSER);
export const renderToString = unavailable('renderToString', IN_BROWSER);
export const render = unavailable('render', IN_BROWSER);
