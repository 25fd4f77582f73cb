import { pathToFileURL } from 'node:url';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Document, Image, Page, PdfPages, renderToBytes } from 'platen-pdf';
import type { PdfStream } from 'platen-pdf/pdf';
import { mergePdfs, openPdf } from 'platen-pdf/read';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { onePage, stream } from '../read/hand-made.js';
import { corpusFiles, PASSWORDS } from './corpus.js';
import {
  difference,
  drawPages,
  drawPagesInPoppler,
  onDisk,
  popplerText,
  qpdfComplaints,
  run,
} from './pdf-tools.js';

/** The files in which fewer than 90% of poppler's words are found. */
const TEXT_EXCEPTIONS = {
  'pdf20-Simple-PDF-2.0-file.pdf':
    'Its font gives the space no width, so poppler reads "Hello World" as one word.',
  'pypdf-habibi.pdf':
    'Its font maps single glyphs to whole words, which poppler joins and wraps in direction marks.',
  'pypdf-habibi-rotated.pdf': 'The same text, rotated.',
};

/** The files that draw otherwise as a template or an image. As `PdfPages`, none does. */
const PICTURE_EXCEPTIONS = {
  'pypdf-libreoffice-form.pdf':
    'It leaves two values to the viewer. Platen draws them, as poppler does, and MuPDF does not.',
  'pypdf-pdflatex-forms.pdf': 'Its checkbox has no appearance, and MuPDF makes up another than Platen.',
};

/** MuPDF paints a button of its own on an empty signature field. It is no part of the file, so poppler judges. */
const JUDGED_BY_POPPLER = 'pdflib-with_signature.pdf';

const FILES = corpusFiles('pdf').map((path) => {
  const password: string | undefined = PASSWORDS[basename(path)]?.[0];
  let drawn;
  const original = () => (drawn ??= drawPages(path, '1', password)[0]);
  return { path, name: basename(path), password, original, words: wordsOf(popplerText(path, password)) };
});
const fileNamed = (name: string) => FILES.find((file) => file.name === name)!;
const quiet = { onWarning() {} };

let printed;
beforeEach(() => {
  printed = (['log', 'info', 'warn', 'error', 'debug'] as const).map((level) => vi.spyOn(console, level));
});
afterEach(() => {
  const calls = printed.flatMap((spy) => spy.mock.calls);
  vi.restoreAllMocks();
  if (calls.length > 0) throw new Error(`Something was printed: ${calls.join('\n')}`);
});

function wordsOf(text: string): string[] {
  return text.normalize('NFKC').split(/\s+/).filter(Boolean);
}

/** Each word counts as often as poppler has it. */
function shareFound(expected: string[], found: string[]): number {
  const left = new Map<string, number>();
  for (const word of found) left.set(word, (left.get(word) ?? 0) + 1);
  const hits = expected.filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word)! >= 0);
  return hits.length / expected.length;
}

function qpdfJson(path: string, password: string | undefined, ...keys: string[]) {
  const parts = keys.map((key) => `--json-key=${key}`);
  return JSON.parse(run('qpdf', `--password=${password ?? ''}`, '--json', ...parts, path).text);
}

describe.each(FILES)('$name', ({ path, name, password, original, words }) => {
  /** A fault that the original has may be carried over. */
  const expectSound = (saved: string, key?: string) => {
    const complaints = qpdfComplaints(saved, key);
    expect(complaints && qpdfComplaints(path, password) ? '' : complaints).toBe('');
  };

  test('has the pages, bookmarks, attachments and fields that qpdf finds', async () => {
    const file = await openPdf(path, { password });
    const json = qpdfJson(path, password, 'pages', 'outlines', 'attachments', 'acroform');
    expect(file.pageCount).toBe(json.pages.length);
    const titles = (entries) => entries.map(({ title, children, kids }) => [title, titles(children ?? kids)]);
    expect(titles(file.outline)).toEqual(titles(json.outlines));
    expect(file.attachments.filter(({ page }) => !page)).toHaveLength(Object.keys(json.attachments).length);
    const shown = file.fields.filter(({ widgets }) => widgets.length > 0).map((field) => field.name);
    expect(new Set(shown)).toEqual(new Set(json.acroform.fields.map((field) => field.fullname)));
  });

  test('draws as the original when it is imported', async () => {
    const { width, height } = (await openPdf(path, { password })).page(1);
    const source = { src: pathToFileURL(path), password, decrypt: true };
    const document = (
      <Document>
        <PdfPages {...source} pages="1" attachments={false} />
        <Page template={{ ...source, pages: 1 }} />
        <Page size={[width, height]}>
          <Image {...source} page={1} style={{ width, height }} />
        </Page>
      </Document>
    );
    const saved = onDisk(await renderToBytes(document));
    expectSound(saved);
    const [asPage, asTemplate, asImage] =
      name === JUDGED_BY_POPPLER
        ? drawPagesInPoppler(saved, 3).map((page) => difference(drawPagesInPoppler(path, 1)[0], page))
        : drawPages(saved, '1-3').map((page) => difference(original(), page));
    expect(asPage).toBeLessThan(0.01);
    expect(Math.max(asTemplate, asImage) < 0.01, `${asTemplate} ${asImage}`).toBe(
      !(name in PICTURE_EXCEPTIONS),
    );
  });

  test('gives the words that pdftotext finds, and the images that pdfimages lists', async () => {
    const file = await openPdf(path, { password });
    const texts: string[] = [];
    for (let page = 1; page <= file.pageCount; page++) texts.push(await file.page(page).text());
    const share = words.length === 0 ? 1 : shareFound(words, wordsOf(texts.join('\n')));
    expect(share >= 0.9, `${share}`).toBe(!(name in TEXT_EXCEPTIONS));

    const listing = run('pdfimages', '-list', '-upw', password ?? '', '-l', '1', path).text;
    const listed = Array.from(listing.matchAll(/ (?:image|stencil) +(\d+) +(\d+)/g), ([, ...size]) =>
      size.map(Number),
    );
    expect((await file.page(1).images()).map(({ width, height }) => [width, height])).toEqual(listed);
  });

  test('gives the same text with and without PDFium', async () => {
    const file = await openPdf(path, { password });
    for (let page = 1; page <= Math.min(file.pageCount, 6); page++) {
      const lines: string[][] = [];
      for (const { text, line } of await file.page(page).textItems()) (lines[line - 1] ??= []).push(text);
      expect(await file.page(page).text()).toBe(lines.map((line) => line.join(' ')).join('\n'));
    }
  });

  test('draws the same after an update, and after that is edited and saved whole', async () => {
    const file = await openPdf(path, { password });
    file.setInfo({ title: 'Übersicht' });
    const updated = await file.save({ incremental: true });
    const bytes = readFileSync(path);
    expect(bytes.equals(updated.subarray(0, bytes.length))).toBe(true);
    const reopened = await openPdf(updated, { password, ...quiet });
    expect([reopened.info.title, reopened.isEncrypted]).toEqual(['Übersicht', file.isEncrypted]);
    reopened.selectPages('1,last,1');
    for (const saved of [updated, await reopened.save({ dropSignatures: true })].map((result) =>
      onDisk(result),
    )) {
      expectSound(saved, password);
      expect(difference(original(), drawPages(saved, '1', password)[0])).toBe(0);
    }
  });

  test('is repaired when its cross-reference is out of reach', async () => {
    const intact = await openPdf(path, { password });
    const damaged = Buffer.from(readFileSync(path, 'latin1').replaceAll('startxref', 'startxxxx'), 'latin1');
    const file = await openPdf(damaged, { password });
    const facts = ({ pageCount, info, outline, fields }) => ({ pageCount, info, outline, fields });
    expect([file.isRepaired, facts(file)]).toEqual([true, facts(intact)]);
  });
});

test('at least 97% of the files draw as the original in a picture', () => {
  expect(Object.keys(PICTURE_EXCEPTIONS).length / FILES.length).toBeLessThanOrEqual(0.03);
});

test('the words are found in at least 90% of the files that have text', () => {
  const withText = FILES.filter(({ words }) => words.length > 0);
  expect(Object.keys(TEXT_EXCEPTIONS).length / withText.length).toBeLessThanOrEqual(0.1);
});

test('the first pages of all files draw the same once they are merged into one', async () => {
  const sources = FILES.map(({ path, password }) => ({ src: path, password, pages: 1 }));
  const pages = drawPages(onDisk(await mergePdfs(sources, { ...quiet, decrypt: true })), '1-N');
  const changed = FILES.filter(({ original }, index) => difference(original(), pages[index]) > 0.01);
  expect(changed.map(({ name }) => name)).toEqual([]);
});

test.each(Object.entries(PASSWORDS))(
  '%s opens with either password and no other',
  async (name, [user, owner]) => {
    const { path, words } = fileNamed(name);
    const file = await openPdf(path, { password: owner });
    expect(wordsOf(await file.page(1).text())[0]).toBe(words[0]);
    expect(wordsOf(popplerText(onDisk(await file.save({ decrypt: true }))))).toEqual(words);
    expect(qpdfComplaints(onDisk(await file.save()), `not ${user}`)).toContain('invalid password');
    for (const password of [undefined, 'wrong']) {
      await expect(openPdf(path, { password })).rejects.toMatchObject({ code: 'pdf-password' });
      const imported = (
        <Document>
          <PdfPages src={pathToFileURL(path)} password={password} />
        </Document>
      );
      await expect(renderToBytes(imported)).rejects.toMatchObject({ code: 'pdf-password' });
    }
  },
);

test.each(['40', '128 --use-aes=n', '128 --use-aes=y --cleartext-metadata', '256 --force-R5', '256'])(
  'a password that is not ASCII opens what qpdf encrypts with %s',
  async (options) => {
    const [{ path, words }, password, encrypted] = [
      fileNamed('pypdf-crazyones-pdfa.pdf'),
      'Größe€',
      onDisk(),
    ];
    run(
      'qpdf',
      '--allow-weak-crypto',
      '--encrypt',
      password,
      'owner',
      ...options.split(' '),
      '--',
      path,
      encrypted,
    );
    const file = await openPdf(encrypted, { password });
    expect([file.xmp?.includes('pdfaid'), wordsOf(await file.page(1).text())[0]]).toEqual([true, words[0]]);
  },
);

test('long LZW data, as libtiff writes it, decodes to its pixels', async () => {
  const picture = ['rose:', '-resize', '300%', '-depth', '8'];
  const oneStrip = ['-compress', 'LZW', '-define', 'tiff:rows-per-strip=999', '-define', 'tiff:predictor=1'];
  const strip = run('convert', ...picture, ...oneStrip, 'tiff:-').bytes.toString('latin1', 8);
  const file = await openPdf(onePage(stream(strip, '/Filter/LZWDecode')));
  const expected = run('convert', ...picture, 'rgb:-').bytes;
  expect(expected.length).toBeGreaterThan(50_000);
  expect(expected.equals(file.decodeStream(file.getObject(4) as PdfStream))).toBe(true);
});

test.each([
  'pdflib-fancy_fields.pdf',
  'pdflib-with_update_sections.pdf',
  'pypdf-libreoffice-form.pdf',
  'pypdf-pdflatex-forms.pdf',
  'qpdf-form-filled-by-acrobat.pdf',
])('%s is filled and flattened', async (name) => {
  const file = await openPdf(fileNamed(name).path, { strict: true });
  const fields = file.fields.filter(({ type, maxLength = 9 }) => type === 'text' && maxLength >= 3);
  await file.fill(Object.fromEntries(fields.map((field) => [field.name, 'Ключ'.slice(0, field.maxLength)])));
  const filled = onDisk(await file.save({ incremental: true }));
  const values = qpdfJson(filled, '', 'acroform').acroform.fields.map(({ value }) => value);
  expect(values.filter((value) => String(value).startsWith('u:Клю'))).toHaveLength(fields.length);

  await file.fill({}, { flatten: true });
  const flat = onDisk(await file.save());
  expect([qpdfComplaints(flat), qpdfJson(flat, '', 'acroform').acroform.fields]).toEqual(['', []]);
  expect(popplerText(flat)).toContain('Клю');
  expect(difference(drawPages(filled, '1')[0], drawPages(flat, '1')[0])).toBeLessThan(0.01);
});

test('poppler reads the same tags from a merged file as from its sources', async () => {
  const names = ['ocrmypdf-tagged.pdf', 'pdfparser-word365-lorem.pdf', 'opf-simple-PDFA-1a.pdf'];
  const paths = names.map((name) => fileNamed(name).path);
  const tagsOf = (path: string) =>
    run('pdfinfo', '-struct-text', path)
      .text.split('\n')
      .filter((line) => !/^\s*(\/|Object|$)/.test(line))
      .map((line) => line.replace(/ <.*>|:$/g, ''));
  expect(paths.map((path) => tagsOf(path).length > 2)).toEqual([true, true, true]);
  expect(tagsOf(onDisk(await mergePdfs(paths)))).toEqual(paths.flatMap(tagsOf));
});
