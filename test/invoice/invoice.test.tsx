import { Document, Page, Text } from 'platen-pdf';
import { Invoice, invoiceTotals } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { readCii } from '../../src/invoice/cii-reader.js';
import { read } from '../support/render.js';
import { changed, full, linesOf, simple, VARIED, withLine, xmlOf } from './samples.js';

const wordsOf = (page) => page.words.map(({ text }) => text).join(' ');
const render = (invoice, props = {}, document = {}) =>
  read(
    <Document {...document}>
      <Page>
        <Invoice invoice={invoice} {...props} />
      </Page>
    </Document>,
  );

test.each([
  [{}, { net: '2280.00', vat: '433.20', gross: '2713.20', due: '2713.20' }],
  [{ quantity: 1, price: 1.005 }, { net: '1.01' }],
  [{ quantity: -1, price: '0.50' }, { vat: '-0.10' }],
  [
    { quantity: -1, price: '0.004' },
    { net: '0.00', vat: '0.00' },
  ],
  [{ quantity: 1, price: '90071992547409.93' }, { net: '90071992547409.93' }],
])('the totals of %j are exact', (line, totals) =>
  expect(invoiceTotals(withLine(line))).toMatchObject(totals),
);

test.each([
  [changed({ lines: [] }), /invoice.lines .*BR-16/],
  [changed({ due: undefined }), /invoice.due .*BR-CO-25/],
  [changed({ issued: '2027-02-30' }), /invoice.issued/],
  [changed({ payment: { iban: 'DE88370400440532013000' } }), /invoice.payment.iban/],
  [withLine({ price: -5 }), /lines\[0\].price .*BR-27/],
  [withLine({ price: '1,50' }), /lines\[0\].price/],
  [withLine({ unit: 'PCS' }), /lines\[0\].unit .*BR-CL-23/],
  [withLine({ discount: 5 }), /lines\[0\].discount is not a field/],
  [withLine({ vat: { category: 'E' } }), /lines\[0\].vat.reason .*BR-E-10/],
  [withLine({ vat: { category: 'AE' } }), /buyer.vatId .*BR-AE-02/],
])('broken data is refused with its path: %#', (invoice, message) =>
  expect(() => invoiceTotals(invoice)).toThrow(message),
);

test('XRechnung needs more', async () => {
  await expect(render(simple, {}, { facturX: { invoice: simple, profile: 'XRECHNUNG' } })).rejects.toThrow(
    /seller.contact .*BR-DE-5/,
  );
  expect(readCii(xmlOf(full, 'XRECHNUNG')).profile).toBe('XRECHNUNG');
});

test('XML that adds up is accepted', () => {
  for (const invoice of Object.values(VARIED)) expect(readCii(xmlOf(invoice)).profile).toBe('EN 16931');
});

test.each([
  [/<ram:IncludedSupply[^]*LineItem>/, '', 'BR-16'],
  [/(LineTotalAmount>)2052/, '$12053', 'BR-CO-10'],
  [/(TaxBasisTotalAmount>)/, '$11', 'BR-CO-13'],
  [/(GrandTotalAmount>)/, '$11', 'BR-CO-15'],
  [/(DuePayableAmount>)/, '$11', 'BR-CO-16'],
  [/(Percent>)7</g, '$19<', 'BR-CO-17'],
])('XML that is changed at %s is refused', (pattern, replacement, rule) =>
  expect(() => readCii(xmlOf(full).replace(pattern, replacement))).toThrow(rule),
);

test('what one page carries forward, the next brings forward', async () => {
  const { pages } = await render(changed({ lines: linesOf(40) }), {}, { language: 'en' });
  const carried = /Carried forward (\S+)/.exec(wordsOf(pages[0]))?.[1];
  expect(wordsOf(pages[1])).toContain(`Brought forward ${carried}`);
  expect(wordsOf(pages.at(-1))).not.toContain('Carried');
});

test('parts and labels can be replaced', async () => {
  const parts = { seller: null, payment: ({ totals }) => <Text>Send {totals.due}</Text> };
  const text = wordsOf((await render(simple, { parts, labels: { amountDue: 'Owed' } })).pages[0]);
  expect(text).toContain('Send 2713.20');
  expect(text).toContain('Owed');
  expect(text).not.toMatch(/IBAN|DE123456789/);
});
