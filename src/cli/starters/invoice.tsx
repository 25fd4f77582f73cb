// An invoice. Its props are the data in invoice.json.
// For an electronic invoice (Factur-X or XRechnung), use `Invoice` of platen-pdf/components.
import { Document, Heading, Page, StyleSheet, Text, View } from 'platen-pdf';
import { DataTable, ReportFooter } from 'platen-pdf/components';
import type { ReactElement } from 'react';

interface Party {
  name: string;
  address: string[];
}

interface Item {
  description: string;
  quantity: number;
  price: number;
}

export interface InvoiceProps {
  number: string;
  /** Dates are written as 2027-03-02. */
  issued: string;
  due: string;
  currency: string;
  taxRate: number;
  seller: Party;
  customer: Party;
  items: Item[];
  payment: string;
}

const LOCALE = 'en-GB';
const ACCENT = '#1f4e79';
const MUTED = '#5f6b7a';

const styles = StyleSheet.create({
  page: {
    padding: '56 56 36',
    fontSize: 10,
    lineHeight: 1.45,
    leadingDistribution: 'even',
    color: '#1a2330',
  },
  spread: { flexDirection: 'row', justifyContent: 'space-between', columnGap: 24 },
  title: { margin: 0, fontSize: 28, lineHeight: 1.1, color: ACCENT },
  caption: { marginBottom: 3, fontSize: 8, letterSpacing: 0.6, textTransform: 'uppercase', color: MUTED },
  bold: { fontWeight: 700 },
  totals: { width: 220, marginTop: 12, alignSelf: 'flex-end' },
  total: { padding: '3 6' },
  amountDue: {
    marginTop: 6,
    padding: '8 6',
    borderRadius: 3,
    fontWeight: 700,
    color: 'white',
    backgroundColor: ACCENT,
  },
});

export default function Invoice(props: InvoiceProps): ReactElement {
  const { number, issued, due, currency, taxRate, seller, customer, items, payment } = props;
  const money = new Intl.NumberFormat(LOCALE, { style: 'currency', currency });
  const percent = new Intl.NumberFormat(LOCALE, { style: 'percent', maximumFractionDigits: 3 });
  const date = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'long', timeZone: 'UTC' });

  // Each amount is rounded as it is printed, so that the printed amounts add up.
  const scale = 10 ** (money.resolvedOptions().maximumFractionDigits ?? 2);
  const round = (amount: number): number => Math.round(Number((amount * scale).toFixed(4))) / scale;
  const rows = items.map((item) => ({ ...item, amount: round(item.quantity * item.price) }));
  const subtotal = rows.reduce((sum, row) => sum + row.amount, 0);
  const tax = round(subtotal * taxRate);

  return (
    <Document title={`Invoice ${number}`} author={seller.name} language={LOCALE}>
      <Page size="A4" style={styles.page}>
        <View style={styles.spread}>
          <View>
            <Heading level={1} style={styles.title}>
              Invoice
            </Heading>
            <Text style={{ marginTop: 4, fontSize: 12, color: MUTED }}>{number}</Text>
          </View>
          <View style={{ textAlign: 'right' }}>
            <Text style={[styles.bold, { fontSize: 12 }]}>{seller.name}</Text>
            <Text style={{ color: MUTED }}>{seller.address.join('\n')}</Text>
          </View>
        </View>

        <View style={[styles.spread, { margin: '44 0 32' }]}>
          <View style={{ flex: 1 }}>
            <Text style={styles.caption}>Billed to</Text>
            <Text style={styles.bold}>{customer.name}</Text>
            <Text>{customer.address.join('\n')}</Text>
          </View>
          <View>
            <Text style={styles.caption}>Issued</Text>
            <Text>{date.format(new Date(issued))}</Text>
          </View>
          <View style={{ marginLeft: 16, textAlign: 'right' }}>
            <Text style={styles.caption}>Due</Text>
            <Text>{date.format(new Date(due))}</Text>
          </View>
        </View>

        <DataTable
          data={rows}
          columns={[
            { key: 'description', header: 'Description' },
            { key: 'quantity', header: 'Quantity', width: 64 },
            { key: 'price', header: 'Price', width: 80, format: money },
            { key: 'amount', header: 'Amount', width: 90, format: money },
          ]}
        />

        <View wrap={false} style={styles.totals}>
          <View style={[styles.spread, styles.total]}>
            <Text>Subtotal</Text>
            <Text>{money.format(subtotal)}</Text>
          </View>
          <View style={[styles.spread, styles.total]}>
            <Text>Tax, {percent.format(taxRate)}</Text>
            <Text>{money.format(tax)}</Text>
          </View>
          <View style={[styles.spread, styles.amountDue]}>
            <Text>Amount due</Text>
            <Text>{money.format(subtotal + tax)}</Text>
          </View>
        </View>

        <View wrap={false} style={{ marginTop: 44 }}>
          <Text style={styles.caption}>Payment</Text>
          <Text>{payment}</Text>
        </View>
        <ReportFooter left={`${seller.name} · Invoice ${number}`} />
      </Page>
    </Document>
  );
}
