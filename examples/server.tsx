import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { renderToStream } from 'platen-pdf';
import type { ReactElement } from 'react';
import { Invoice, sampleOrder } from './parts/invoice.js';

export default function NumberedInvoice({ number = sampleOrder.number }: { number?: string }): ReactElement {
  return <Invoice order={{ ...sampleOrder, number }} />;
}

// Try /?number=2026-0007
const server = createServer(async (request, response) => {
  const query = new URLSearchParams(request.url?.split('?')[1]);
  const number = query.get('number')?.slice(0, 20);

  // A client that leaves takes its render with it.
  const controller = new AbortController();
  response.on('close', () => controller.abort());
  try {
    const pdf = await renderToStream(<NumberedInvoice number={number} />, { signal: controller.signal });
    response.writeHead(200, { 'Content-Type': 'application/pdf' });
    await pipeline(pdf, response);
  } catch (error) {
    if (!controller.signal.aborted) console.error(error);
    if (!response.headersSent) response.writeHead(500).end('The invoice could not be made.');
  }
});

export function serve(): void {
  server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
    console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  });
}
