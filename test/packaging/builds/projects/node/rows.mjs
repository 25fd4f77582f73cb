// So many rows that the later ones get no fibers for their cells, under a footer that reads no total.
import { Document, Footer, Page, renderToFile, Text, usePage, View } from 'platen-pdf';
import { createElement as h } from 'react';

const ROWS = 400;
const Folio = () => h(Text, null, `Folio ${usePage().pageNumber}`);
const report = (node) => void (node && console.log(node.type));

const rows = Array.from({ length: ROWS }, (_, at) =>
  h(
    View,
    { key: at, style: { flexDirection: 'row', gap: 20 } },
    h(Text, at === ROWS - 1 ? { ref: report } : null, 'Row'),
    h(Text, null, at),
  ),
);
const page = h(Page, { style: { fontSize: 8 } }, h(Footer, null, h(Folio)), rows);
await renderToFile(h(Document, null, page), process.argv[2], { compress: false });
