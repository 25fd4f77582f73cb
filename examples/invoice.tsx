import { mkdir } from 'node:fs/promises';
import { renderToFile } from 'platen-pdf';
import { Invoice, sampleOrder } from './parts/invoice.js';

await mkdir('out', { recursive: true });
await renderToFile(<Invoice order={sampleOrder} />, 'out/invoice.pdf');
console.log('Wrote out/invoice.pdf');
