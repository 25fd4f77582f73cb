import { BlobProvider, PDFDownloadLink, PDFPreview, PDFViewer } from 'platen-pdf';
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import './components.jsx';
import { Invoice } from './invoice.jsx';
import { Report } from './report.jsx';

const report = <Report />;

function WorkerReport() {
  const [url, setUrl] = useState();
  const start = () => {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => setUrl(URL.createObjectURL(data));
    worker.postMessage('render');
  };
  return url ? (
    <a href={url} download="worker.pdf">
      Report from the worker
    </a>
  ) : (
    <button onClick={start}>Start the worker</button>
  );
}

// A row for each control. In one line, a link that came late would move the others from under a click.
const ROWS = { display: 'grid', gridAutoRows: 30, justifyItems: 'start' };

function App() {
  const [customer, setCustomer] = useState('nobody');
  const invoice = <Invoice customer={customer} />;
  return (
    <div style={ROWS}>
      <input value={customer} onChange={(event) => setCustomer(event.target.value)} />
      <PDFDownloadLink document={invoice} fileName="invoice.pdf">
        {({ loading }) => (loading ? 'Loading' : `Invoice of ${customer}`)}
      </PDFDownloadLink>
      <BlobProvider document={report}>
        {({ url }) =>
          url && (
            <a href={url} download="report.pdf">
              Report from the page
            </a>
          )
        }
      </BlobProvider>
      <WorkerReport />
      <PDFPreview width={400} height={300} style={{ position: 'fixed', top: 0, right: 0 }}>
        {invoice}
      </PDFPreview>
      <PDFViewer showToolbar={false} width={600} height={400}>
        {invoice}
      </PDFViewer>
    </div>
  );
}

createRoot(document.querySelector('main')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
