import { Document, Page, renderToBytes } from 'platen-pdf';
import { readPdf } from './pdfium.js';

/** Renders a document and reads it back with pdfium. A warning fails the render unless `onWarning` is given. */
export async function read(document, options = {}) {
  const bytes = await renderToBytes(document, { strict: !options.onWarning, ...options });
  return { ...(await readPdf(bytes)), bytes };
}

/** A small page: its content area is 260 × 200 pt, from (20, 20), and holds twenty lines of 10 pt each. */
export function Sheet({ style, children, ...props }) {
  return (
    <Page size={[300, 240]} style={[{ padding: 20, fontSize: 8, lineHeight: '10pt' }, style]} {...props}>
      {children}
    </Page>
  );
}

/** Renders `content` on one `Sheet`. */
export function readSheet(content, pageProps = {}, options = {}) {
  return read(
    <Document>
      <Sheet {...pageProps}>{content}</Sheet>
    </Document>,
    options,
  );
}

/** The one word that equals `text`, with the number of its page. */
export function findWord(pdf, text) {
  const found = pdf.pages.flatMap((page, index) =>
    page.words.filter((word) => word.text === text).map((word) => ({ ...word, page: index + 1 })),
  );
  if (found.length !== 1) throw new Error(`"${text}" appears ${found.length} times`);
  return found[0];
}

/** `w1 w2 … wN`, or with another prefix. */
export function numbered(count, prefix = 'w') {
  return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
}
