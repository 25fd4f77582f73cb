import { Document, Page, Text } from 'platen-pdf';
import { Invoice, invoiceTotals, Xml } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { readCii } from '../../src/invoice/cii-reader.js';
import { readInvoice } from '../../src/invoice/invoice.js';
import { checkXRechnung } from '../../src/invoice/rules.js';
import { findWord, read } from '../support/render.js';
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

test('XRechnung checks cash discounts and the details of a debit', () => {
  const check = (payment) => () => checkXRechnung(readInvoice(changed({ payment }, full)));
  const { iban } = simple.payment ?? {};
  expect(check({ iban, terms: '30 days\n#SKONTO#TAGE=14#PROZENT=2.00#' })).not.toThrow();
  expect(check({ iban, terms: '30 days\n#SKONTO#TAGE=14#PROZENT=2#' })).toThrow(/terms .*BR-DE-18/);
  expect(check({ means: 'other', mandate: 'M-1' })).toThrow(/creditorId .*BR-DE-30/);
});

test.each([13, 17, 19, 20, 42, 43, 44])('the totals of %i lines stand below the last line', async (count) => {
  const lines = [...linesOf(count - 1), { ...simple.lines[0], name: 'Last' }];
  const pdf = await render(changed({ lines }));
  const { page } = findWord(pdf, 'Last');
  expect(findWord(pdf, 'excl.').page).toBe(page);
  if (page > 1) expect(wordsOf(pdf.pages[page - 2])).toContain('Carried forward');
});

test('long amounts stay beside their labels, and several allowances have a sum', async () => {
  const pdf = await render(VARIED.rupiah);
  const { allowances, due } = invoiceTotals(VARIED.rupiah);
  for (const [label, amount] of [
    ['Discounts', allowances],
    ['due', due],
  ]) {
    const { y } = findWord(pdf, label);
    const row = pdf.pages[0].words.filter((word) => Math.abs(word.y - y) < 1);
    expect(wordsOf({ words: row }).replaceAll(',', '')).toContain(amount);
  }
});

test.each([
  [1000, /due ¥3,300 /],
  [1234, /¥3,702.00 .*due ¥4,072.20 /],
])('yen have decimals only if an amount has some: %i', async (price, text) => {
  const { pages } = await render(withLine({ price, vat: 10 }, VARIED.yen));
  expect(wordsOf(pages[0])).toMatch(text);
});

test.each([
  ['A', 27],
  ['B', 45],
])('the Xml tag puts the address in the window of form %s', async (form, top) => {
  const invoice = JSON.stringify(simple).replaceAll('&', '&amp;');
  const pdf = await read(
    <Document>
      <Xml>{`<Page><Invoice locale="de" window="${form}" invoice='${invoice}'/></Page>`}</Xml>
    </Document>,
  );
  const millimetres = (points: number) => (points * 25.4) / 72;
  expect(millimetres(findWord(pdf, 'Müller').x)).toBeCloseTo(25, 0);
  expect(millimetres(findWord(pdf, 'Müller').y)).toBeGreaterThan(top + 17.7);
  expect(millimetres(findWord(pdf, 'Dresden').y)).toBeLessThan(top + 45);
});

test('the title takes no number in a document with numbered headings', async () => {
  const { pages } = await render(simple, {}, { headingNumbers: ['I.'] });
  expect(wordsOf(pages[0])).toContain(`Invoice ${simple.number}`);
  expect(wordsOf(pages[0])).not.toContain('I.');
});
