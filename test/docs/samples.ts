import { listPages, readPage } from './markdown.js';

export interface Sample {
  /** Where it stands, such as `docs/browser.md:12`. */
  place: string;
  /** A file name without an extension. */
  name: string;
  code: string;
  runtime: 'node' | 'browser';
}

const BLOCK = /^```tsx\n([\s\S]*?)^```/gm;
const NEEDS_BROWSER = /\b(usePDF|PDFViewer|PDFDownloadLink|BlobProvider|react-dom\/client|self\.onmessage)\b/;

/** Every `tsx` block of the README and the manual. */
export function readSamples(): Sample[] {
  return listPages().flatMap((page) => {
    const markdown = readPage(page);
    return [...markdown.matchAll(BLOCK)].map(({ 1: code, index }): Sample => {
      const place = `${page}:${markdown.slice(0, index).split('\n').length}`;
      const runtime = NEEDS_BROWSER.test(code) ? 'browser' : 'node';
      return { place, name: place.replaceAll(/\W/g, '-'), code, runtime };
    });
  });
}
