export { BlobProvider, PDFDownloadLink, PDFViewer } from './components.js';
export type {
  BlobProviderParams,
  BlobProviderProps,
  PDFDownloadLinkProps,
  PDFViewerProps,
  UsePDFInstance,
  UsePDFOptions,
  UsePDFResult,
} from './types.js';
export { usePDF } from './use-pdf.js';
