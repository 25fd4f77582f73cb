import { BlobProvider, PDFDownloadLink, PDFViewer, usePDF } from 'platen-pdf';
import { document } from './document.js';

export function Client() {
  const [{ url, error }, update] = usePDF({ document });
  return (
    <div title={url ?? error?.message} onClick={() => update(document)}>
      <PDFViewer style={{ width: '100%' }}>{document}</PDFViewer>
      <PDFDownloadLink document={document}>{({ loading }) => (loading ? 'Wait' : 'Save')}</PDFDownloadLink>
      <BlobProvider document={document}>{({ blob }) => blob?.size}</BlobProvider>
    </div>
  );
}
