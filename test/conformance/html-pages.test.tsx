import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Document, renderToFile } from 'platen-pdf';
import { HtmlPages } from 'platen-pdf/components';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../packaging/builds/chromium.js';
import { corpusFiles } from './corpus.js';
import { differencesOf, readPrint } from './html-score.js';

const LEAST_MATCHES = 21;
/** Both print with the same paper and font. A page's own `@page` wins over this one, and this font over its own. */
const COMMON_STYLES = `<style>@page { size: A4; margin: 10mm }
  *, *::before, *::after { font-family: Arial, Helvetica, sans-serif !important; hyphens: manual !important }</style>`;
const MARGIN = { top: '10mm', right: '10mm', bottom: '10mm', left: '10mm' };

test(`at least ${LEAST_MATCHES} of the 24 real pages print as Chromium prints them`, async () => {
  const arial = execFileSync('fc-match', ['Arial']).toString();
  expect(arial, 'Chromium needs a font as wide as Arial. Install fonts-liberation').toMatch(
    /Arial|Liberation|Arimo/,
  );
  const folders = corpusFiles('html').filter((folder) => existsSync(join(folder, 'index.html')));
  expect(folders).toHaveLength(24);

  const work = mkdtempSync(join(tmpdir(), 'platen-pages-'));
  const browser = await launchChromium();
  onTestFinished(async () => {
    await browser.close();
    rmSync(work, { recursive: true });
  });
  const tab = await browser.newPage({ javaScriptEnabled: false, offline: true });
  await tab.emulateMedia({ media: 'print' });

  const comparisons: Promise<string[]>[] = [];
  for (const folder of folders) {
    const root = join(work, basename(folder));
    const [page, wanted, printed] = ['index.html', 'chromium.pdf', 'platen.pdf'].map((file) =>
      join(root, file),
    );
    cpSync(folder, root, { recursive: true });
    const html = readFileSync(page, 'utf8').replace(
      /^(.*?<head(\s[^>]*)?>|<!doctype.*?>)?/is,
      `$&${COMMON_STYLES}`,
    );
    rmSync(page);
    writeFileSync(page, html);

    await tab.goto(pathToFileURL(page).href);
    const document = (
      <Document>
        <HtmlPages assets={{ root }}>{html}</HtmlPages>
      </Document>
    );
    await Promise.all([
      tab.pdf({ path: wanted, format: 'A4', margin: MARGIN, preferCSSPageSize: true, printBackground: true }),
      renderToFile(document, printed, { onWarning: () => {} }),
    ]);
    // The next page is printed while Poppler reads this one.
    const prints = Promise.all([readPrint(wanted), readPrint(printed)]);
    comparisons.push(prints.then((both) => differencesOf(...both)));
  }

  const misses = (await Promise.all(comparisons)).flatMap((differences, at) =>
    differences.length > 0 ? `${basename(folders[at])}: ${differences.join(', ')}` : [],
  );
  expect(folders.length - misses.length, misses.join('\n')).toBeGreaterThanOrEqual(LEAST_MATCHES);
});
