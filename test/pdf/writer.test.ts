import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ContentStream } from '../../src/pdf/content-stream.js';
import { name } from '../../src/pdf/objects.js';
import { PdfWriter, type WriterOptions } from '../../src/pdf/writer.js';
import { rasterize, readPdf } from '../support/pdfium.js';

interface Sample {
  pages?: number;
  title?: string;
  /** Each adds about 20 bytes to a page; enough of them send its deflating to another thread. */
  squares?: number;
  backlog?: number;
}

function drawPage(text: string, squares: number): Uint8Array {
  const content = new ContentStream();
  content.beginText();
  content.setFont('F1', 12);
  content.moveText(10, 80);
  content.beginGlyphs();
  for (const character of text) content.glyphByte(character.charCodeAt(0));
  content.endGlyphs();
  content.endText();
  content.setFillColor([1, 0, 0]);
  for (let i = 0; i < squares; i++) content.rectangle(10 + i / 1000, 10, 20, 20);
  content.fill();
  return content.take();
}

async function writeFile(options: WriterOptions, sample: Sample = {}): Promise<Buffer> {
  const { pages = 1, title = 'Sample', squares = 1, backlog = 0 } = sample;
  const writer = new PdfWriter(options);
  const tree = writer.allocate();
  const font = writer.write({ Type: name('Font'), Subtype: name('Type1'), BaseFont: name('Helvetica') });
  const page = { Type: name('Page'), Parent: tree, MediaBox: [0, 0, 200, 100] };
  const chunks = [];
  const kids = [];
  for (let number = 1; number <= pages; number++) {
    const contents = writer.writeStream({}, drawPage(`Page (${number})`, squares));
    kids.push(writer.write({ ...page, Contents: contents, Resources: { Font: { F1: font } } }));
    chunks.push(...(await writer.flushDownTo(backlog)));
  }
  writer.write({ Type: name('Pages'), Kids: kids, Count: pages }, tree);
  const catalog = writer.write({ Type: name('Catalog'), Pages: tree });
  chunks.push(await writer.finish({ Root: catalog, Info: writer.write({ Title: title }) }));
  return Buffer.concat(chunks);
}

describe.each([
  { version: '1.4', compress: true, crossReference: '\nxref\n' },
  { version: '1.4', compress: false, crossReference: '\nxref\n' },
  { version: '1.7', compress: true, crossReference: '/Type /XRef' },
  { version: '1.7', compress: false, crossReference: '/Type /XRef' },
])('PDF $version, compress: $compress', ({ crossReference, ...options }) => {
  // 450 pages fill several object streams, and need offsets of three bytes.
  test.each([1, 17, 450])('a file of %d pages opens without repair', async (pages) => {
    const bytes = await writeFile(options, { pages });
    const pdf = await readPdf(bytes);
    expect(bytes.includes(crossReference)).toBe(true);
    expect(pdf.intact).toBe(true);
    expect(pdf.version).toBe(Number(options.version) * 10);
    expect(pdf.pages.map((page) => page.text)).toEqual(
      Array.from({ length: pages }, (_, index) => `Page (${index + 1})`),
    );
  });

  test('uses object streams and deflate only where it may', async () => {
    const bytes = await writeFile(options, { squares: 50 });
    expect(bytes.includes('/FlateDecode')).toBe(options.compress);
    expect(bytes.includes('/ObjStm')).toBe(options.compress && options.version === '1.7');
  });

  test('draws what its operators say', async () => {
    const bytes = await writeFile(options, { squares: 400 });
    const picture = await rasterize(bytes);
    expect(picture.at(20, 80)).toEqual([255, 0, 0]);
    expect(picture.at(40, 80)).toEqual([255, 255, 255]);
    expect((await readPdf(bytes)).pages[0].words[0]).toMatchObject({ x: 10, baseline: 20, fontSize: 12 });
  });

  test('gives the same bytes however many objects may wait', async () => {
    const sample = { pages: 12, squares: 400 };
    const patient = await writeFile(options, { ...sample, backlog: 8 });
    expect(patient.equals(await writeFile(options, sample))).toBe(true);
  });
});

test('any text string reads back as it was', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'grapheme', minLength: 1 }), async (title) => {
      const { info } = await readPdf(await writeFile({ version: '1.7', compress: true }, { title }));
      expect(info.Title).toBe(title);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test.each(['1.4', '1.7'])('in PDF %s, files that differ have different identifiers', async (version) => {
  const identifiers = new Set<string>();
  for (let number = 0; number < 20; number++) {
    const bytes = await writeFile({ version, compress: true }, { title: `Invoice ${number}` });
    identifiers.add(bytes.toString('latin1', bytes.lastIndexOf('/ID ['), bytes.lastIndexOf(')]')));
  }
  expect(identifiers.size).toBe(20);
});

test.each(['1.4', '1.7'])('in PDF %s, an object that is never written does no harm', async (version) => {
  const writer = new PdfWriter({ version, compress: true });
  const [tree, unwritten] = [writer.allocate(), writer.allocate()];
  const page = writer.write({ Type: name('Page'), Parent: tree, MediaBox: [0, 0, 9, 9], Annots: unwritten });
  writer.write({ Type: name('Pages'), Kids: [page], Count: 1 }, tree);
  const bytes = await writer.finish({ Root: writer.write({ Type: name('Catalog'), Pages: tree }) });
  expect(await readPdf(bytes)).toMatchObject({ intact: true, pages: [{ width: 9, links: [] }] });
});
