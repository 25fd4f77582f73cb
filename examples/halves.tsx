// Cuts each page of a PDF into its left and right half. The text stays text, and each page is stored once.
import { Document, Image, Page } from 'platen-pdf';
import { openPdf } from 'platen-pdf/read';
import type { ReactElement } from 'react';
import { spreadsPdf } from './parts/stationery.js';

// A path or a URL works as well as bytes.
const spreads = await spreadsPdf();
const file = await openPdf(spreads);
const pages = Array.from({ length: file.pageCount }, (_, index) => file.page(index + 1));

const halves = pages.flatMap(({ number, width, height }) =>
  [0, 1].map((side) => (
    <Page key={`${number} ${side}`} size={[width / 2, height]}>
      <Image
        src={spreads}
        page={number}
        style={{ position: 'absolute', left: (-side * width) / 2, width, height }}
      />
    </Page>
  )),
);
await file.close();

export default function Halves(): ReactElement {
  return <Document title="Ferry leaflet">{halves}</Document>;
}
