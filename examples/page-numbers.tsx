// Stamps page numbers onto a PDF. Its links and bookmarks stay.
import { Document, PageNumber, PdfPages, Text, TotalPages } from 'platen-pdf';
import type { ReactElement } from 'react';
import { baseText, colors } from './parts/brand.js';
import { termsPdf } from './parts/stationery.js';

// A path or a URL works as well as bytes.
const unnumbered = await termsPdf('A6');

export default function NumberedTerms(): ReactElement {
  return (
    <Document title="Terms of business">
      <PdfPages src={unnumbered} style={{ ...baseText, fontSize: 8, color: colors.muted }}>
        <Text style={{ position: 'absolute', left: 0, right: 0, bottom: 24, textAlign: 'center' }}>
          Page <PageNumber /> of <TotalPages />
        </Text>
      </PdfPages>
    </Document>
  );
}
