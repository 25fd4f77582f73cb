import { Document, Page, renderToBytes, SignatureField, Text, TextInput } from 'platen-pdf';
import { openPdf, type PdfFile, type SaveOptions } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { createIdentity, splitSigned } from '../../document/security/keys.js';
import { readPdf } from '../../support/pdfium.js';
import { onePage, openWithPdfJs, stream, textOf } from '../files.js';
import { largeForm } from './large-form.js';

const { certificates, signer } = createIdentity({ curve: 'P-256' });
const key = { certificates, signer };
const rect = { x: 20, y: 30, width: 160, height: 40 };

const lease = (props = {}) =>
  renderToBytes(
    <Document {...props}>
      <Page>
        <Text>Lease</Text>
        <TextInput name="rent" style={{ width: 200 }} />
        <SignatureField name="landlord" style={{ width: 200 }} />
        <SignatureField name="tenant" style={{ width: 200 }} />
      </Page>
      <Page>
        <Text>Secret annex</Text>
      </Page>
    </Document>,
    { compress: false },
  );
const LEASE = await lease();
const sign = async (bytes: Uint8Array, options = {}) =>
  (await openPdf(bytes, { strict: true })).save({ sign: { ...key, ...options } });
const signaturesOf = async (bytes: Uint8Array) => (await openPdf(bytes)).signatures();

test('two parties sign their fields, and each save appends to the last', async () => {
  const date = new Date('2030-05-06T07:08:00Z');
  const first = await sign(LEASE, { field: 'tenant', date, reason: 'Agreed' });
  const second = await sign(first, { field: 'landlord', date });
  expect(textOf(first).startsWith(textOf(LEASE)) && textOf(second).startsWith(textOf(first))).toBe(true);
  const common = { signer: 'Example Signér', date, isIntact: true };
  expect(await signaturesOf(second)).toEqual([
    { ...common, field: 'tenant', coversWholeFile: false },
    { ...common, field: 'landlord', coversWholeFile: true },
  ]);
  expect(await (await openPdf(second)).page(1).text()).toMatch(
    /Example Signér\s+Agreed\s+2030-05-06 07:08 UTC/,
  );
  expect(await signaturesOf(LEASE)).toEqual([]);
});

test('signing leaves the open file as it was', async () => {
  const file = await openPdf(LEASE);
  await file.save({ sign: { ...key, rect } });
  expect(file.fields.map(({ value }) => value)).toEqual(['', false, false]);
});

test('what an edit removed is not in the signed file', async () => {
  const file = await openPdf(LEASE);
  file.deletePages(2);
  const bytes = await file.save({ sign: key });
  expect(textOf(LEASE)).toContain('Secret');
  expect(textOf(bytes)).not.toContain('Secret');
  expect(await signaturesOf(bytes)).toMatchObject([{ isIntact: true, coversWholeFile: true }]);
});

test.each([0, 90, 180, 270])(
  'a new field is upright and in its place on a page rotated by %i',
  async (degrees) => {
    const file = await openPdf(LEASE);
    file.rotatePages(2, degrees);
    const signed = await openPdf(await file.save({ sign: { ...key, page: 2, rect, field: 'witness' } }));
    const [widget] = signed.fields.find(({ name }) => name === 'witness')!.widgets;
    for (const [side, value] of Object.entries({ ...rect, page: 2 })) expect(widget[side]).toBeCloseTo(value);
    const word = (await signed.page(2).textItems()).find(({ text }) => text === 'Example');
    expect(word).toMatchObject({ rotation: 0, x: expect.closeTo(rect.x + 2, 0) });
  },
);

test.each([
  [{ field: 'tenant' }, 'field-already-signed', /"tenant".*signed already.*landlord/],
  [{ field: 'tenant', rect }, 'field-already-signed', /another name/],
  [{ field: 'landlrod' }, 'unknown-field', /Did you mean landlord/],
  [{ field: 'rent' }, 'unknown-field', /no signature field/],
  [{ field: 'rent', rect }, 'invalid-option', /exists already/],
  [{ certify: true }, 'invalid-option', /Only the first signature/],
  [{ certify: 'some' }, 'invalid-option', /no-changes, form-filling/],
  [{ hash: 'MD5' }, 'invalid-option', /SHA-256, SHA-384/],
  [{ hash: 'SHA-512' }, 'signing-failed', /with SHA-512/],
  [{ documentTimestamp: true }, 'invalid-option', /needs sign.timestamp/],
  [{ rect: { ...rect, y: 900 } }, 'invalid-option', /outside page 1/],
  [{ rect: { ...rect, width: 9, height: 4 } }, 'content-overflow', /does not fit/],
  [{ rect, page: 3 }, 'page-out-of-range', /3/],
  [{ resaon: 'x' }, 'invalid-option', /Did you mean reason/],
])('signing again with %j rejects with %s', async (options, code, message) => {
  const signed = await sign(LEASE, { field: 'tenant' });
  await expect(sign(signed, options)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

const CHANGES: Record<string, [edit: (file: PdfFile) => unknown, options?: SaveOptions]> = {
  nothing: [() => {}],
  filling: [(file) => file.fill({ rent: '900' })],
  signing: [() => {}, { sign: { ...key, field: 'tenant' } }],
  annotating: [(file) => file.noteEdit('Adding annotations')],
  'a new field': [() => {}, { sign: { ...key, rect } }],
  'a title': [(file) => file.setInfo({ title: 'Sale' }), { incremental: true }],
  'an attachment': [(file) => file.attach({ name: 'a.txt', data: 'a' }), { incremental: true }],
  'a password': [() => {}, { userPassword: 'open' }],
};

test.each([
  ['no-changes', ['nothing']],
  ['form-filling', ['nothing', 'filling', 'signing']],
  ['annotations', ['nothing', 'filling', 'signing', 'annotating']],
])('a file certified with %s permits %j', async (certify, permitted) => {
  for (const certified of [await sign(LEASE, { certify }), await lease({ sign: { ...key, certify } })]) {
    expect(textOf(certified)).toMatch(/\/Perms <<\/DocMDP \d+ 0 R/);
    for (const [name, [edit, options]] of Object.entries(CHANGES)) {
      const file = await openPdf(certified);
      await edit(file);
      const outcome = await file.save(options).then(signaturesOf, ({ code }) => [code]);
      if (permitted.includes(name)) expect(outcome[0], name).toMatchObject({ isIntact: true, certify });
      else expect(outcome, name).toEqual(['signature-invalidated']);
    }
  }
});

test("a field's lock binds once it is signed", async () => {
  const widget = (entries: string) => `<</Subtype/Widget/Rect[9 9 190 60]${entries}>>`;
  const form = onePage(stream(''), {
    catalog: '/AcroForm<</Fields[5 0 R 6 0 R]>>',
    page: '/Annots[5 0 R 6 0 R]',
    more: [widget('/FT/Sig/T(first)/Lock<</Action/All>>'), widget('/FT/Sig/T(second)')],
  });
  const signed = await sign(form, { field: 'first' });
  expect(textOf(signed)).toContain('/FieldMDP');
  expect((await readPdf(signed)).pages).toHaveLength(1);
  await expect(sign(signed, { field: 'second' })).rejects.toMatchObject({ code: 'signature-invalidated' });
});

test('a signature is not intact if its value or the bytes around it are changed', async () => {
  const signed = await sign(LEASE);
  const text = textOf(signed);
  const hex = splitSigned(signed).cms.toString('hex');
  const forgeries = [
    text.replace('Lease', 'Least'),
    text.replace(hex, hex.slice(0, -8).padEnd(hex.length, '1')),
    text.replace(hex, '0'.repeat(hex.length)),
    text.replace('00000000>', '>/A 1/B<>'),
    text.replace('/ByteRange [0', '/ByteRange [1'),
  ];
  for (const forged of forgeries)
    expect(await signaturesOf(Buffer.from(forged, 'latin1'))).toMatchObject([{ isIntact: false }]);
  expect(await signaturesOf(Buffer.from(`${text}% more`, 'latin1'))).toMatchObject([
    { isIntact: true, coversWholeFile: false },
  ]);
});

test('a signature adds little to a form with thousands of fields, also when it is encrypted', async () => {
  const fields = Array.from({ length: 4000 }, (_, index) => (
    <SignatureField key={index} name={`f${index}`} />
  ));
  const form = await renderToBytes(
    <Document ownerPassword="owner">
      <Page>{fields}</Page>
    </Document>,
  );
  const signed = await sign(form, { rect });
  expect(signed.length - form.length).toBeLessThan(20_000);
  expect(await (await openWithPdfJs(signed)).getFieldObjects()).toHaveProperty('Signature');
  expect(await signaturesOf(signed)).toMatchObject([{ isIntact: true }]);
});

test.each([
  [
    'unevenly numbered',
    { gapAfter: (index: number) => Math.floor(Math.abs(Math.sin(index ** 2)) * 1000) % 3 },
  ],
  ['evenly numbered, in PDF 1.3', { version: '1.3' }],
])('a signature adds under 40 KB to 20,000 fields on one page: %s', async (_, options) => {
  const form = largeForm(20_000, options);
  const signed = await sign(form, { rect });
  expect(signed.length - form.length).toBeLessThan(40_000);
  const file = await openPdf(signed, { strict: true });
  expect(file.fields.map(({ name }) => name).slice(-2)).toEqual(['f19999', 'Signature']);
  expect(Number(file.version)).toBeGreaterThanOrEqual(1.5);
  expect(await file.signatures()).toMatchObject([{ isIntact: true, coversWholeFile: true }]);
});

test.each([20, 150])(
  'a signature shows in a form whose %i fields viewers draw, and adds little',
  async (count) => {
    const form = largeForm(count, { needsAppearances: true });
    const signed = await sign(form, { rect: { ...rect, y: 760 } });
    expect(signed.length - form.length).toBeLessThan(20_000);
    const page = await (await openWithPdfJs(signed)).getPage(1);
    const stamps = (await page.getAnnotations()).filter(({ subtype }) => subtype === 'Stamp');
    expect(stamps).toHaveLength(count === 20 ? 0 : 1);
    expect(await (await openPdf(signed)).page(1).text()).toContain('Example Signér');
    const unsigned = await (await openPdf(signed)).save({ dropSignatures: true });
    expect(await (await openPdf(unsigned)).page(1).text()).not.toContain('Example Signér');
  },
);

test('a visible signature does not repeat the thousands of paragraphs of a tagged file', async () => {
  const paragraphs = Array.from({ length: 2000 }, (_, index) => <Text key={index}>{index}</Text>);
  const tagged = await renderToBytes(
    <Document tagged>
      <Page>{paragraphs}</Page>
    </Document>,
  );
  const short = await lease({ tagged: true });
  const [many, few] = [await sign(tagged, { rect }), await sign(short, { rect })];
  expect(many.length - tagged.length - (few.length - short.length)).toBeLessThan(1000);
});

test('a file that claims PDF/A refuses a signature that is too long for it', async () => {
  const archived = await lease({ conformance: 'PDF/A-2b' });
  await expect(sign(archived, { reservedBytes: 40_000 })).rejects.toMatchObject({ code: 'not-conforming' });
});
