import { PermissionFlag } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { Document, Image, Page, PdfPages, renderToBytes, Text } from 'platen-pdf';
import { mergePdfs, openPdf } from 'platen-pdf/read';
import { describe, expect, test } from 'vitest';
import { protect } from '../../src/pdf/security/passwords.js';
import { PdfWriter } from '../../src/pdf/writer.js';
import { name } from '../../src/pdf/objects.js';
import { HELLO, openWithPdfJs } from './files.js';

function results(props: object) {
  return renderToBytes(
    <Document {...props}>
      {['Blood', 'Heart'].map((word) => (
        <Page key={word}>
          <Text>{word}</Text>
        </Page>
      ))}
    </Document>,
  );
}

/** What pdf.js reads on the first page, or that it is locked out. */
async function firstWord(bytes: Uint8Array, password?: string): Promise<string> {
  try {
    const page = await (await openWithPdfJs(bytes, password)).getPage(1);
    return ((await page.getTextContent()).items[0] as { str: string }).str;
  } catch (error) {
    return (error as Error).name === 'PasswordException' ? 'locked' : Promise.reject(error);
  }
}

const password = 'ward 7';
const LOCKED = await results({ userPassword: password });
const RESTRICTED = await results({ ownerPassword: 'doctor', permissions: { copying: true } });
const WOULD_UNLOCK = { code: 'invalid-option', message: expect.stringMatching(/userPassword, or decrypt/) };

test.each([undefined, '1.4', '1.6'])(
  'pages of one file of version %s keep its encryption',
  async (pdfVersion) => {
    const src = await results({ userPassword: password, ownerPassword: 'doctor', pdfVersion });
    const extract = await mergePdfs([{ src, pages: 2, password }], { strict: true });
    const read = await Promise.all([undefined, password, 'doctor'].map((given) => firstWord(extract, given)));
    expect(read).toEqual(['locked', 'Heart', 'Heart']);
    expect(await firstWord(await mergePdfs([{ src, pages: 2, password }], { decrypt: true }))).toBe('Heart');
  },
);

test('a merge with a locked file needs a user password, or decrypt', async () => {
  const merge = (options = {}) => mergePdfs([LOCKED, HELLO], { password, ...options });
  await expect(merge()).rejects.toMatchObject(WOULD_UNLOCK);
  await expect(merge({ ownerPassword: 'doctor' })).rejects.toMatchObject(WOULD_UNLOCK);
  expect(await firstWord(await merge({ decrypt: true }))).toBe('Blood');
  const locked = await merge({ userPassword: 'new' });
  expect([await firstWord(locked, password), await firstWord(locked, 'new')]).toEqual(['locked', 'Blood']);
});

test('a source that opens with no password needs neither', async () => {
  expect(await firstWord(await mergePdfs([RESTRICTED, HELLO], { password: 'doctor' }))).toBe('Blood');
  const document = (
    <Document>
      <PdfPages src={RESTRICTED} />
    </Document>
  );
  expect(await firstWord(await renderToBytes(document, { strict: true }))).toBe('Blood');
});

describe.each([
  ['PdfPages', (props) => <PdfPages src={LOCKED} password={password} {...props} />],
  ['a template', (props) => <Page template={{ src: LOCKED, password, ...props }} />],
  [
    'an Image',
    (props) => (
      <Page>
        <Image src={LOCKED} page={1} password={password} style={{ width: 200 }} {...props} />
      </Page>
    ),
  ],
])('a locked file as %s', (_name, pages) => {
  test('needs a user password on the document, or decrypt', async () => {
    const render = (own = {}, props = {}) =>
      renderToBytes(<Document {...own}>{pages(props)}</Document>, { strict: true });
    await expect(render()).rejects.toMatchObject(WOULD_UNLOCK);
    await expect(render({ ownerPassword: 'doctor' })).rejects.toMatchObject(WOULD_UNLOCK);
    expect(await firstWord(await render({}, { decrypt: true }))).toBe('Blood');
    expect(await firstWord(await render({ userPassword: 'new' }), 'new')).toBe('Blood');
  });
});

test('save encrypts, and replaces the passwords that a file had', async () => {
  const options = { userPassword: 'new', ownerPassword: 'boss', permissions: { copying: true } };
  for (const src of [await results({ pdfVersion: '1.3' }), LOCKED]) {
    const saved = await (await openPdf(src, { password })).save(options);
    const read = await Promise.all(
      [undefined, password, 'new', 'boss'].map((given) => firstWord(saved, given)),
    );
    expect(read).toEqual(['locked', 'locked', 'Blood', 'Blood']);
    const allowed = await (await openWithPdfJs(saved, 'new')).getPermissions();
    expect(allowed).toEqual([PermissionFlag.COPY, PermissionFlag.COPY_FOR_ACCESSIBILITY]);
  }
  const file = await openPdf(LOCKED, { password });
  await expect(file.save({ ownerPassword: 'boss' })).rejects.toMatchObject(WOULD_UNLOCK);
  await expect(file.save({ ...options, incremental: true })).rejects.toThrow(/incremental update cannot/);
});

test('an encrypted copy of a PDF/A file makes no claim to that', async () => {
  const file = await openPdf(await results({ conformance: 'PDF/A-2b', title: 'Results' }), {
    onWarning() {},
  });
  const { metadata } = await (await openWithPdfJs(await file.save({ userPassword: 'a' }), 'a')).getMetadata();
  expect([metadata.get('pdfaid:part'), metadata.get('dc:title')]).toEqual([null, 'Results']);
  expect(file.xmp).toContain('pdfaid:part');
});

test.each([null, '', '\u00ad', false])('a userPassword of %j rejects everywhere', async (userPassword) => {
  const options = { userPassword, ownerPassword: 'boss' } as never;
  await expect(results(options)).rejects.toMatchObject({ code: 'invalid-prop' });
  await expect(results({ userPassword })).rejects.toThrow(/userPassword/);
  await expect(mergePdfs([HELLO], options)).rejects.toMatchObject({ code: 'invalid-option' });
  await expect((await openPdf(HELLO)).save(options)).rejects.toMatchObject({ code: 'invalid-option' });
});

describe('a password with invisible characters', () => {
  const typed = 'Zimmer\u00adschlüssel\u2003می\u200cروم1';

  test('goes through SASLprep, and opens its own file', async () => {
    const bytes = await results({ userPassword: typed });
    expect(await firstWord(bytes, 'Zimmerschlüssel میروم1')).toBe('Blood');
    expect((await openPdf(bytes, { password: typed })).pageCount).toBe(2);
  });

  test('opens a file whose producer only normalized it', async () => {
    const userPassword = new TextEncoder().encode(typed.normalize('NFKC'));
    const encryption = protect({ R: 6, P: -4, userPassword, ownerPassword: userPassword });
    const writer = new PdfWriter({ encryption });
    const Pages = writer.write({
      Type: name('Pages'),
      Kids: [writer.write({ Type: name('Page') })],
      Count: 1,
    });
    const bytes = await writer.finish({ Root: writer.write({ Type: name('Catalog'), Pages }) });
    expect((await openPdf(bytes, { password: typed })).pageCount).toBe(1);
  });
});
