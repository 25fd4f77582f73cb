// Prints a component that was written for react-dom, with its Tailwind classes and its icons.
import { mkdir } from 'node:fs/promises';
import { Document, Page, renderToFile } from 'platen-pdf';
import { Html, Tailwind } from 'platen-pdf/components';
import './parts/brand.js';
import { Itinerary, theme } from './parts/itinerary.js';

const document = (
  <Document title="Your journey with Northbound" language="en">
    <Page size="A4" style={{ padding: 36 }}>
      <Tailwind css={theme}>
        <Html>
          <Itinerary guest="Ingrid" reference="NB-48213" />
        </Html>
      </Tailwind>
    </Page>
  </Document>
);

await mkdir('out', { recursive: true });
await renderToFile(document, 'out/itinerary.pdf');
console.log('Wrote out/itinerary.pdf');
