import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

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
  const manual = readdirSync(join(REPOSITORY, 'docs')).map((file) => `docs/${file}`);
  const pages = [...readdirSync(REPOSITORY), ...manual].filter((path) => path.endsWith('.md'));
  return pages.flatMap((page) => {
    const markdown = readFileSync(join(REPOSITORY, page), 'utf8');
    return [...markdown.matchAll(BLOCK)].map(({ 1: code, index }): Sample => {
      const place = `${page}:${markdown.slice(0, index).split('\n').length}`;
      const runtime = NEEDS_BROWSER.test(code) ? 'browser' : 'node';
      return { place, name: place.replaceAll(/\W/g, '-'), code, runtime };
    });
  });
}
