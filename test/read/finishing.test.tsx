// Signing, stamping, protecting and merging, used together.
import { Document, Page, PdfPages, renderToBytes, stampPdf, Text } from 'platen-pdf';
import { mergePdfs, openPdf } from 'platen-pdf/read';
import type { ReactNode } from 'react';
import { expect, test } from 'vitest';
import { createIdentity } from '../document/security/keys.js';
import { changed } from '../invoice/samples.js';
import { HELLO, onePage, openWithPdfJs, show, stream, textOf } from './files.js';

const { certificates, signer } = createIdentity({ curve: 'P-256' });
const sign = { certificates, signer };

function invoice(number: string, appended?: ReactNode): Promise<Uint8Array> {
  return renderToBytes(
    <Document facturX={{ invoice: changed({ number }) }}>
      <Page>
        <Text>{number}</Text>
      </Page>
      {appended}
    </Document>,
  );
}
const INVOICE = await invoice('R-1');

test('a stamp embeds its fonts in a file that claims no standard', async () => {
  const file = await openPdf(onePage(stream('')));
  await stampPdf(file, <Text style={{ fontFamily: 'Times-Roman' }}>Paid €</Text>);
  const saved = await openPdf(await file.save());
  expect(await saved.page(1).text()).toBe('Paid €');
  expect(await saved.page(1).fonts()).toMatchObject([{ name: 'Tinos-Regular', format: 'truetype' }]);
});

test('metadata that cannot be read stops neither a stamp nor an attachment', async () => {
  const more = [stream('x', '/Filter/Unknown')];
  const file = await openPdf(onePage(stream(show('Hello')), { catalog: '/Metadata 5 0 R', more }));
  await stampPdf(file, <Text>Paid</Text>);
  file.attach({ name: 'a.txt', data: 'a' });
  const saved = await openPdf(await file.save({ userPassword: 'secret' }), { password: 'secret' });
  expect(await saved.page(1).text()).toBe('Paid\nHello');
});

test('a merged file is a Factur-X invoice only if its first source is the one invoice in it', async () => {
  const isInvoice = async (sources: Uint8Array[], options = {}) => {
    const { xmp } = await openPdf(await mergePdfs(sources, { conformance: 'PDF/A-3b', ...options }));
    return xmp?.includes('<fx:DocumentFileName>factur-x.xml<');
  };
  expect(await isInvoice([INVOICE, HELLO])).toBe(true);
  expect(await isInvoice([HELLO, INVOICE])).toBe(false);
  expect(await isInvoice([INVOICE, await invoice('R-2')])).toBe(false);
  expect(await isInvoice([INVOICE, HELLO], { attachments: false })).toBe(false);
});

test('an appended invoice gives up the name of the XML', async () => {
  const bytes = await invoice('R-2', <PdfPages src={INVOICE} />);
  const attachments = await (await openWithPdfJs(bytes)).getAttachments();
  const files = Object.values<{ filename: string; content: Uint8Array }>(attachments);
  expect(files.map(({ filename, content }) => [filename, /R-\d/.exec(textOf(content))?.[0]])).toEqual([
    ['appended-factur-x.xml', 'R-1'],
    ['factur-x.xml', 'R-2'],
  ]);
  expect((await openPdf(bytes)).attachments).toHaveLength(2);
});

test('a password warns that it ends the claim to PDF/A', async () => {
  const file = await openPdf(INVOICE, { strict: true });
  await expect(file.save({ userPassword: 'secret', sign })).rejects.toMatchObject({ code: 'not-conforming' });
});

test('the refusal of an attachment on a signed file names the way that keeps the signature', async () => {
  const file = await openPdf(await (await openPdf(INVOICE)).save({ sign }));
  file.attach({ name: 'receipt.txt', data: 'Paid' });
  await expect(file.save()).rejects.toThrow('{ incremental: true }');
  const saved = await openPdf(await file.save({ incremental: true, sign }));
  expect(await saved.signatures()).toMatchObject([{ isIntact: true }, { isIntact: true }]);
});

test('a signature adds under 40 KB to a classic table with thousands of fields', async () => {
  const more = Array.from({ length: 5000 }, (_, index) => `<</FT/Tx/T(f${index})>>`);
  const catalog = `/AcroForm<</Fields[${more.map((_, index) => `${index + 5} 0 R`).join(' ')}]>>`;
  const form = onePage(stream(show('Hello')), { catalog, more });
  const signed = await (await openPdf(form)).save({ sign });
  expect(signed.length - form.length).toBeLessThan(25_000);
  expect(await (await openPdf(signed)).signatures()).toMatchObject([
    { isIntact: true, coversWholeFile: true },
  ]);
  const { info } = await (await openWithPdfJs(signed)).getMetadata();
  expect(info).toMatchObject({ IsSignaturesPresent: true });
});

test('a new visible field describes itself, as PDF/UA-2 requires', async () => {
  const rect = { x: 10, y: 10, width: 150, height: 40 };
  const signed = await (await openPdf(HELLO)).save({ sign: { ...sign, field: 'Buyer', rect } });
  const [widget] = await (await (await openWithPdfJs(signed)).getPage(1)).getAnnotations();
  expect(widget.contentsObj.str).toBe('Buyer');
});
