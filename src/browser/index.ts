export { BlobProvider, PDFDownloadLink, PDFViewer } from './components.js';
export type { BlobProviderProps } from './types.js';
export { usePDF } from './use-pdf.js';
