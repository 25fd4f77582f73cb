import fs from 'node:fs';
import { readFile, rename, rm, symlink, writeFile } from 'node:fs/promises';
import { mergePdfs, openPdf, type PdfFile } from 'platen-pdf/read';
import { afterEach, expect, test, vi } from 'vitest';
import { enterFolder, textsOf } from '../cli/support.js';
import { book, bytesOf, firstWords, FORM, HELLO, onePage, show, stream, textOf } from './files.js';

// Every file here counts as large, and the default `assetBytes` is below the size of the largest.
vi.mock('../../src/limits.js', async (importOriginal) => {
  const original = await importOriginal<typeof import('../../src/limits.js')>();
  Object.assign(original.DEFAULT_LIMITS, { assetBytes: 1_000_000 });
  return { ...original, WHOLE_FILE_BYTES: 100 };
});

afterEach(() => void vi.restoreAllMocks());

const CHANGED = { name: 'PlatenError', code: 'file-changed', message: expect.stringContaining('a.pdf') };
const HELLO_TEXT = textOf(HELLO);
/** A page, and two megabytes that it does not use. */
const HEAVY = onePage(stream(show('Hello')), {
  catalog: '/Extra 5 0 R',
  more: [stream('x'.repeat(2_000_000))],
});

function objectsOf(file: PdfFile) {
  return Array.from({ length: file.trailer.Size as number }, (_, number) => {
    const object = file.getObject(number) as { dictionary?: object; data?: Uint8Array } | null;
    return object?.data ? [object.dictionary, textOf(object.data)] : object;
  });
}

test.each<[string, () => Uint8Array | Promise<Uint8Array>]>([
  ['object streams', () => book('A', 30)],
  ['its pages in several object streams', () => book('A', 400)],
  ['a form', () => FORM],
  ['data before its header', () => bytesOf(`junk\n${HELLO_TEXT}`)],
  ['much data after its end', () => bytesOf(HELLO_TEXT + '\0'.repeat(200_000))],
  [
    'a wrong Length',
    () => onePage(`<</Length 3>>\nstream\n${' '.repeat(70_000)}${show('Hello')}\r\nendstream`),
  ],
  ['a Length by reference', () => onePage('<</Length 5 0 R>>\nstream\nq Q\nendstream', { more: ['3'] })],
  ['a damaged table', () => bytesOf(HELLO_TEXT.replace(/startxref\n\d+/, 'startxref\n7'))],
  [
    'objects and keywords that cross the end of a window',
    () => {
      const lengths = [...Array.from({ length: 80 }, (_, index) => 1990 + index), 300_000];
      const more = lengths.flatMap((length) => [
        stream('data', `/Pad(${'a'.repeat(length)})`),
        `[<${'b'.repeat(length)}> 1 0 R]`,
      ]);
      return onePage(stream(show('Hello')), { more });
    },
  ],
])('a file with %s reads the same from disk as from memory', async (_, make) => {
  const bytes = await make();
  await enterFolder({ 'a.pdf': bytes });
  const [onDisk, inMemory] = [await openPdf('a.pdf'), await openPdf(bytes)];
  expect(onDisk.isRepaired).toBe(inMemory.isRepaired);
  expect(objectsOf(onDisk)).toEqual(objectsOf(inMemory));
  expect(await onDisk.page(1).text()).toBe(await inMemory.page(1).text());
  expect(await textsOf(await onDisk.save())).toEqual(await textsOf(await inMemory.save()));
  expect(textOf(await onDisk.save({ incremental: true }))).toBe(
    textOf(await inMemory.save({ incremental: true })),
  );
});

test('an encrypted file is decrypted as it is read', async () => {
  await enterFolder({ 'a.pdf': await (await openPdf(await book('A', 3))).save({ userPassword: 'pin' }) });
  const extract = await mergePdfs([{ src: 'a.pdf', pages: 2, password: 'pin' }], { decrypt: true });
  expect(await firstWords(extract)).toEqual((await firstWords(await book('A', 3))).slice(1, 2));
});

test('only what is needed is read, and no file stays open', async () => {
  await enterFolder({ 'a.pdf': HEAVY });
  const [reads, opens, closes] = [
    vi.spyOn(fs, 'readSync'),
    vi.spyOn(fs, 'openSync'),
    vi.spyOn(fs, 'closeSync'),
  ];
  const file = await openPdf('a.pdf');
  expect(await textsOf(await mergePdfs([file]))).toEqual(['Hello']);
  const target = (index: number) => String(opens.mock.calls[index][0]);
  const descriptors = opens.mock.results
    .filter((_, index) => target(index).endsWith('a.pdf'))
    .map(({ value }) => value);
  const own = reads.mock.results.filter((_, index) => descriptors.includes(reads.mock.calls[index][0]));
  const bytesRead = own.reduce((sum, { value }) => sum + value, 0);
  expect(bytesRead).toBeGreaterThan(0);
  expect(bytesRead).toBeLessThan(HEAVY.length / 5);
  expect(closes.mock.calls.length).toBe(opens.mock.calls.length);
});

test('a stated assetBytes refuses a large file, and the default one only a repair of it', async () => {
  await enterFolder({
    'a.pdf': HEAVY,
    'damaged.pdf': bytesOf(textOf(HEAVY).replace(/startxref\n\d/, 'startxref\n9')),
  });
  const exceeded = { code: 'limit-exceeded', message: expect.stringContaining('limits.assetBytes') };
  expect((await openPdf('a.pdf')).pageCount).toBe(1);
  await expect(openPdf('a.pdf', { limits: { assetBytes: 1_000_000 } })).rejects.toMatchObject(exceeded);
  await expect(openPdf('damaged.pdf')).rejects.toMatchObject(exceeded);
  expect((await openPdf('damaged.pdf', { limits: { assetBytes: 3_000_000 } })).isRepaired).toBe(true);
});

test('the asset policy applies to a large file', async () => {
  await enterFolder({ 'a.pdf': HELLO, 'open/b.pdf': HELLO });
  await symlink('../a.pdf', 'open/link.pdf');
  const options = { assets: { root: 'open' } };
  expect((await openPdf('b.pdf', options)).pageCount).toBe(1);
  await expect(openPdf('link.pdf', options)).rejects.toMatchObject({ code: 'asset-denied' });
});

test('a file that is cut off is reported', async () => {
  await enterFolder({ 'a.pdf': HEAVY.subarray(0, 1_500_000) });
  await expect(openPdf('a.pdf')).rejects.toMatchObject({ code: 'pdf-truncated' });
});

test.each<[string, () => Promise<void>]>([
  ['overwritten', () => writeFile('a.pdf', FORM)],
  ['cut short', () => writeFile('a.pdf', '')],
  ['replaced', () => rename('b.pdf', 'a.pdf')],
  ['deleted', () => rm('a.pdf')],
  [
    'changed in place',
    async () => {
      await writeFile('a.pdf', bytesOf(HELLO_TEXT.replace('Hello', 'Jello')));
      // The clock of a file system may not have moved on in so short a test.
      fs.utimesSync('a.pdf', 1, 1);
    },
  ],
])('a file that is %s while it is open is reported', async (_, change) => {
  await enterFolder({ 'a.pdf': HELLO, 'b.pdf': HELLO });
  const file = await openPdf('a.pdf');
  await change();
  await expect(file.page(1).text()).rejects.toMatchObject(CHANGED);
  await expect(file.save()).rejects.toMatchObject(CHANGED);
  await expect(file.save({ incremental: true })).rejects.toMatchObject(CHANGED);
  await expect(mergePdfs([file])).rejects.toMatchObject(CHANGED);
  await expect(file.close()).resolves.toBeUndefined();
});

test('a file can be saved over its own path', async () => {
  const original = await book('A', 3);
  await enterFolder({ 'a.pdf': original });
  const file = await openPdf('a.pdf');
  file.deletePages(1);
  await writeFile('a.pdf', await file.save());
  await file.close();
  expect(await firstWords(await readFile('a.pdf'))).toEqual((await firstWords(original)).slice(1));
});
