import { mkdir } from 'node:fs/promises';
import { renderToFile } from 'platen-pdf';
import { Invoice, sampleOrder } from './parts/invoice.js';
import { toInvoiceXml } from './parts/invoice-xml.js';

const facturX = { xml: toInvoiceXml(sampleOrder), profile: 'EN 16931' } as const;

await mkdir('out', { recursive: true });
await renderToFile(
  <Invoice order={sampleOrder} conformance={['PDF/A-3b', 'PDF/UA-1']} facturX={facturX} />,
  'out/factur-x.pdf',
);
console.log('Wrote out/factur-x.pdf');
