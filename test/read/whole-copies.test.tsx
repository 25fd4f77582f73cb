import { Document, PdfPages, renderToBytes } from 'platen-pdf';
import { mergePdfs, openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { readPdf } from '../support/pdfium.js';
import { handMade, HELVETICA, onePage, show, stream, textOf } from './files.js';

const textsOf = async (bytes: Uint8Array) => (await readPdf(bytes)).pages.map(({ text }) => text);

const stamp = (...sources: Uint8Array[]) =>
  renderToBytes(
    <Document>
      {sources.map((src, index) => (
        <PdfPages key={index} src={src} />
      ))}
    </Document>,
  );

/** Pages that inherit one direct dictionary with a form for each of them. */
function inheriting(count: number): Uint8Array {
  const indexes = Array.from({ length: count }, (_, index) => index);
  const kids = indexes.map((index) => `${3 + index * 3} 0 R`).join(' ');
  const forms = indexes.map((index) => `/X${index} ${5 + index * 3} 0 R`).join('');
  return handMade([
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Kids[${kids}]/Count ${count}/MediaBox[0 0 200 100]/Resources<</XObject<<${forms}>>>>>>`,
    ...indexes.flatMap((index) => [
      `<</Type/Page/Parent 2 0 R/Contents ${4 + index * 3} 0 R>>`,
      stream(`/X${index} Do`),
      stream(show(`Sheet${index}`), `/Subtype/Form/BBox[0 0 200 100]/Resources<</Font<</F ${HELVETICA}>>>>`),
    ]),
  ]);
}

test.each([
  ['mergePdfs', (bytes: Uint8Array) => mergePdfs([bytes])],
  ['PdfPages', stamp],
])('%s writes the resources that all pages inherit only once', async (_, copy) => {
  const copied = await copy(inheriting(20));
  expect(await textsOf(copied)).toEqual(Array.from({ length: 20 }, (_, index) => `Sheet${index}`));
  const file = await openPdf(copied);
  const objects = Array.from({ length: file.trailer.Size as number }, (_, number) => file.getObject(number));
  expect(JSON.stringify(objects).match(/"X19"/g)).toHaveLength(1);
});

test('as many pages as the file has are still an extract if one is left out', async () => {
  const extract = await mergePdfs([{ src: inheriting(2), pages: [1, 1] }]);
  expect(textOf(extract)).toContain('Sheet0');
  expect(textOf(extract)).not.toContain('Sheet1');
});

test('files of one length are told apart, and equal ones are written once', async () => {
  const [a, b, c] = ['Aaaa', 'Bbbb', 'Cccc'].map((text) => onePage(stream(show(text))));
  const bytes = await stamp(a, b, c, a.slice(), b.slice());
  expect(await textsOf(bytes)).toEqual(['Aaaa', 'Bbbb', 'Cccc', 'Aaaa', 'Bbbb']);
  expect(textOf(bytes).match(/Aaaa|Bbbb|Cccc/g)).toEqual(['Aaaa', 'Bbbb', 'Cccc']);
});

test('an imported page has only the boxes and the rotation that its source has', async () => {
  const bytes = await renderToBytes(
    <Document>
      <PdfPages src={onePage(stream(show('Hello')), { page: '/TrimBox[5 5 195 95]' })} />
    </Document>,
    { compress: false },
  );
  expect(textOf(bytes)).toContain('/Type /Page/MediaBox [0 0 200 100]/TrimBox [5 5 195 95]/Parent');
});
