// Prints a component that was written for react-dom, with its Tailwind classes and its icons.
import { Document, Page } from 'platen-pdf';
import { Html, Tailwind } from 'platen-pdf/components';
import './parts/brand.js';
import type { ReactElement } from 'react';
import { Itinerary, theme } from './parts/itinerary.js';

export default function PrintedItinerary(): ReactElement {
  return (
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
}
