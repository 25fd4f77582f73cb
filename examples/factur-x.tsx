import { Document, Page } from 'platen-pdf';
import { Invoice, type InvoiceData } from 'platen-pdf/components';
import type { ReactElement } from 'react';
import { baseText, colors, Logo } from './parts/brand.js';
import { sampleOrder } from './parts/invoice.js';

// This one object gives both the pages and the XML that is attached to them.
const invoice: InvoiceData = {
  number: '2026-0412',
  issued: '2026-12-03',
  due: '2027-01-02',
  currency: 'EUR',
  buyerReference: 'PO-2291',
  seller: {
    name: 'Tidewater Studio',
    vatId: 'NL000000000B01',
    email: 'accounts@tidewater.example',
    address: { street: '12 Sample Quay', postcode: '3011 AA', city: 'Rotterdam', country: 'NL' },
  },
  buyer: {
    name: 'Example Ferries BV',
    contact: 'Accounts Payable',
    address: { street: '48 Harbour Road', postcode: '8861 AA', city: 'Harlingen', country: 'NL' },
  },
  lines: sampleOrder.items.map(({ title, detail, quantity, price }) => ({
    name: title,
    description: detail,
    quantity,
    price,
    vat: 21,
  })),
  allowances: [{ reason: 'Discount', percent: 5 }],
  payment: { iban: 'NL91 ABNA 0417 1643 00', reference: '2026-0412' },
};

export default function ElectronicInvoice(): ReactElement {
  return (
    <Document
      title="Invoice 2026-0412"
      language="en-GB"
      conformance={['PDF/A-3b', 'PDF/UA-1']}
      facturX={{ invoice }}
    >
      <Page style={{ fontFamily: baseText.fontFamily }}>
        <Invoice invoice={invoice} logo={<Logo size={36} />} accentColor={colors.accent} />
      </Page>
    </Document>
  );
}
