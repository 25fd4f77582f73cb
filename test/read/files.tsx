import { Document, Link, Page, renderToBytes, Text, View } from 'platen-pdf';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { readPdf } from '../support/pdfium.js';

export * from './hand-made.js';

/** Page n says `${name}n`, has a bookmark with one under it, and links to the next page and to a URL. */
export function book(name: string, pageCount: number, options = {}): Promise<Uint8Array> {
  const pages = Array.from({ length: pageCount }, (_, index) => index + 1).map((n) => (
    <Page key={n} size={[200, 100]} style={{ padding: 10, fontSize: 10 }}>
      <View id={`p${n}`} bookmark={`${name}${n}`}>
        <Text bookmark={`${name}${n}.1`}>{`${name}${n}`}</Text>
      </View>
      <Link src={`#p${(n % pageCount) + 1}`}>next</Link>
      <Link src={`https://example.com/${n}`}>web</Link>
    </Page>
  ));
  return renderToBytes(<Document title={name}>{pages}</Document>, options);
}

export async function firstWords(bytes: Uint8Array): Promise<string[]> {
  return (await readPdf(bytes)).pages.map(({ words }) => words[0]?.text);
}

/** A second reader, which knows forms, labels and metadata. */
export function openWithPdfJs(bytes: Uint8Array, password?: string) {
  return getDocument({ data: bytes.slice(), password, verbosity: 0 }).promise;
}
