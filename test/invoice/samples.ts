import type { InvoiceData, InvoiceLine } from 'platen-pdf/components';
import { writeCii } from '../../src/invoice/cii-writer.js';
import { readInvoice } from '../../src/invoice/invoice.js';

export const IBAN = 'DE89370400440532013000';
const address = { street: 'Hafenstraße 12', postcode: '20457', city: 'Hamburg', country: 'DE' };

export const simple: InvoiceData = {
  number: '2027-001',
  issued: '2027-01-04',
  due: '2027-02-03',
  currency: 'EUR',
  buyerReference: 'PO-7',
  seller: {
    name: 'Nordlicht Vermessung GmbH',
    vatId: 'DE123456789',
    email: 'billing@nordlicht.example',
    address,
  },
  buyer: {
    name: 'Müller & Söhne KG',
    address: { street: 'Lindenallee 4', postcode: '01067', city: 'Dresden', country: 'DE' },
  },
  lines: [{ name: 'Survey', quantity: 3, unit: 'DAY', price: '760.00', vat: 19 }],
  payment: { iban: IBAN },
};

export function changed(changes: object, base = simple): InvoiceData {
  return { ...base, ...changes };
}

export function withLine(changes: object, base = simple): InvoiceData {
  return changed({ lines: [{ ...simple.lines[0], ...changes }] }, base);
}

export function linesOf(count: number): InvoiceLine[] {
  return Array.from({ length: count }, (_, index) => ({
    name: ['Boundary survey', 'Marker stones, granite', 'Site plan at 1:500, printed and folded'][index % 3],
    description: index % 4 === 1 ? 'Delivered to the site and set in concrete' : undefined,
    quantity: 1 + ((index * 7) % 12) / 2,
    unit: ['HUR', 'H87', 'MTK'][index % 3],
    price: (12.35 + ((index * 37) % 400)).toFixed(2),
    vat: index % 5 === 2 ? 7 : 19,
  }));
}

const abroad = {
  name: 'Ateliers Lumière SARL',
  vatId: 'FR32123456789',
  email: 'compta@lumiere.example',
  address: { street: ['Bâtiment C', '8 rue des Forges'], postcode: '69002', city: 'Lyon', country: 'FR' },
};

/** Has every field, and all that XRechnung needs. */
export const full: InvoiceData = {
  ...simple,
  orderReference: '4500012',
  contractReference: 'C-2026-9',
  projectReference: 'Quay 7',
  precedingInvoice: { number: '2026-412', issued: '2026-11-30' },
  seller: {
    ...simple.seller,
    id: '70012',
    tradingName: 'Nordlicht',
    taxNumber: '22/333/44444',
    registration: 'HRB 12345',
    legalInfo: 'Amtsgericht Hamburg. Geschäftsführerin: Ida Brandt',
    contact: 'Ida Brandt',
    phone: '+49 40 123456',
  },
  buyer: { ...abroad, id: 'K-118', contact: 'Anne Roche', registration: { id: '123456789', scheme: '0002' } },
  delivery: { date: '2026-12-18', name: 'Chantier Rhône', address: abroad.address, note: 'LS-88' },
  period: { start: '2026-12-01', end: '2026-12-31' },
  lines: [
    { ...simple.lines[0], sku: 'S-1', allowances: [{ reason: 'Loyalty', percent: 10 }] },
    { name: 'Nails', quantity: 2500, unit: 'H87', price: '4.125', baseQuantity: 100, vat: 7 },
    {
      name: 'Returned tripod',
      quantity: -1,
      price: 89.99,
      vat: 19,
      charges: [{ reason: 'Check', amount: 5 }],
    },
    {
      name: 'Training',
      description: 'Two sessions',
      period: { start: '2026-12-07', end: '2026-12-08' },
      quantity: '7.5',
      unit: 'HUR',
      price: 80,
      vat: { category: 'E', reason: 'Exempt under § 4 Nr. 21 UStG' },
    },
  ],
  allowances: [{ reason: 'Discount', percent: '2.5', vat: 19 }],
  charges: [{ reason: 'Shipping', amount: '12.90', vat: 19 }],
  prepaid: 500,
  rounding: '0.02',
  payment: {
    iban: IBAN,
    bic: 'COBADEFFXXX',
    accountName: 'Nordlicht',
    reference: '2027-001',
    terms: '30 days net',
  },
  notes: ['Thank you for your order.', { text: 'Late payment bears interest.', subject: 'PMD' }],
};

export const VARIED: Record<string, InvoiceData> = {
  simple,
  full,
  'credit note': changed({ type: 'credit-note', precedingInvoice: { number: '2026-9' } }),
  'reverse charge': withLine({ vat: { category: 'AE' } }, changed({ buyer: abroad })),
  'intra-community': withLine(
    { vat: { category: 'K' } },
    changed({ buyer: abroad, delivery: full.delivery }),
  ),
  export: withLine({ vat: { category: 'G' } }, changed({ currency: 'USD', payment: { account: '12-345' } })),
  'outside the scope': withLine(
    { vat: { category: 'O' } },
    changed({ seller: { name: 'Verein', id: '7', address } }),
  ),
  'zero rate': withLine({ vat: 0 }),
  'Canary Islands': withLine({ vat: { category: 'L', rate: 7 } }),
  'direct debit': changed({
    payment: { mandate: 'M-1', creditorId: 'DE98ZZZ09999999999', debitedIban: IBAN },
  }),
  'paid by card': changed({ due: undefined, prepaid: '2713.20', payment: { card: '4242' } }),
  negative: withLine({ quantity: -1, price: '0.50' }, changed({ type: 'corrected' })),
  yen: withLine({ price: 1234, vat: 10 }, changed({ currency: 'JPY' })),
  rupiah: changed({
    currency: 'IDR',
    lines: [
      {
        name: `Dredging, see https://example.com/${'a'.repeat(60)}`,
        quantity: 12_345,
        unit: 'MON',
        price: 123_456_789,
        vat: 11,
      },
    ],
    allowances: [
      { reason: 'Discount', percent: 3 },
      { reason: 'Early order', amount: 70_000 },
    ],
    charges: [
      { reason: 'Freight', amount: 500_000 },
      { reason: 'Packing', amount: 25_000 },
    ],
  }),
  'forty lines': changed({ lines: linesOf(40), allowances: [{ reason: 'Discount', percent: 3 }] }),
};

export function xmlOf(invoice: InvoiceData, profile: 'EN 16931' | 'XRECHNUNG' = 'EN 16931'): string {
  return writeCii(readInvoice(invoice), profile);
}
