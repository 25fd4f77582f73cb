import { Document, type DocumentProps, Link, Page, StyleSheet, Text, View } from 'platen-pdf';
import { ReportFooter } from 'platen-pdf/components';
import type { ReactElement } from 'react';
import { baseText, colors, Logo, label, money } from './brand.js';

export interface Item {
  title: string;
  detail: string;
  quantity: number;
  price: number;
}

export interface Order {
  number: string;
  issued: string;
  due: string;
  customer: string[];
  items: Item[];
}

export const VAT_RATE = 0.21;
/** The items and the totals are inset alike, so that all amounts line up. */
const INSET = 12;

const styles = StyleSheet.create({
  page: { ...baseText, padding: '52 56 36' },
  spread: { flexDirection: 'row', justifyContent: 'space-between' },
  row: { flexDirection: 'row', padding: `10 ${INSET}`, borderBottom: `0.5 solid ${colors.rule}` },
  head: { paddingVertical: 8, borderBottom: 'none', borderRadius: 5, backgroundColor: colors.tint },
  total: { flexDirection: 'row', justifyContent: 'space-between', paddingHorizontal: INSET },
  figure: { width: 80, textAlign: 'right' },
  muted: { color: colors.muted },
  strong: { fontWeight: 600 },
  due: { marginTop: 8, paddingVertical: 9, borderRadius: 5, alignItems: 'center' },
});

function Fact({ name, lines, width }: { name: string; lines: string[]; width?: number }): ReactElement {
  return (
    <View style={width ? { width, textAlign: 'right' } : { flex: 1 }}>
      <Text style={[label, { marginBottom: 4 }]}>{name}</Text>
      <Text>
        <Text style={styles.strong}>{lines[0]}</Text>
        {lines.slice(1).map((line) => `\n${line}`)}
      </Text>
    </View>
  );
}

function Items({ items }: { items: Item[] }): ReactElement {
  return (
    <View style={{ marginTop: 40 }}>
      <View fixed style={[styles.row, label, styles.head]}>
        <Text style={{ flex: 1 }}>Description</Text>
        <Text style={styles.figure}>Quantity</Text>
        <Text style={styles.figure}>Unit price</Text>
        <Text style={styles.figure}>Amount</Text>
      </View>
      {items.map(({ title, detail, quantity, price }) => (
        <View key={title} style={styles.row} wrap={false}>
          <View style={{ flex: 1 }}>
            <Text style={styles.strong}>{title}</Text>
            <Text style={[styles.muted, { fontSize: 9 }]}>{detail}</Text>
          </View>
          <Text style={styles.figure}>{quantity}</Text>
          <Text style={styles.figure}>{money.format(price)}</Text>
          <Text style={styles.figure}>{money.format(quantity * price)}</Text>
        </View>
      ))}
    </View>
  );
}

export function totalsOf({ items }: Order): { net: number; vat: number; gross: number } {
  const net = items.reduce((sum, { quantity, price }) => sum + quantity * price, 0);
  const vat = Math.round(net * VAT_RATE * 100) / 100;
  return { net, vat, gross: net + vat };
}

function Totals({ order }: { order: Order }): ReactElement {
  const { net, vat, gross } = totalsOf(order);
  return (
    <View wrap={false} style={{ width: 240, marginTop: 14, alignSelf: 'flex-end', rowGap: 4 }}>
      <View style={styles.total}>
        <Text style={styles.muted}>Subtotal</Text>
        <Text>{money.format(net)}</Text>
      </View>
      <View style={styles.total}>
        <Text style={styles.muted}>VAT {VAT_RATE * 100}%</Text>
        <Text>{money.format(vat)}</Text>
      </View>
      <View
        style={[styles.total, styles.strong, styles.due, { backgroundColor: colors.accent, color: 'white' }]}
      >
        <Text>Amount due</Text>
        <Text style={{ fontSize: 14 }}>{money.format(gross)}</Text>
      </View>
    </View>
  );
}

export function Invoice({ order, ...document }: { order: Order } & DocumentProps): ReactElement {
  return (
    <Document title={`Invoice ${order.number}`} author="Tidewater Studio" language="en" {...document}>
      <Page size="A4" style={styles.page}>
        <View style={[styles.spread, { alignItems: 'center' }]}>
          <View style={{ flexDirection: 'row', alignItems: 'center', columnGap: 10 }}>
            <Logo size={32} />
            <Text style={[styles.strong, { fontSize: 15 }]}>Tidewater Studio</Text>
          </View>
          <Text style={{ fontSize: 26, color: colors.accent }}>Invoice</Text>
        </View>

        <View style={{ flexDirection: 'row', marginTop: 48 }}>
          <Fact name="Billed to" lines={order.customer} />
          <Fact name="Number" lines={[order.number]} width={88} />
          <Fact name="Issued" lines={[order.issued]} width={88} />
          <Fact name="Due" lines={[order.due]} width={88} />
        </View>

        <Items items={order.items} />
        <Totals order={order} />

        <View wrap={false} style={{ marginTop: 'auto', paddingTop: 32, flexDirection: 'row', columnGap: 24 }}>
          <Fact name="Pay by transfer" lines={['NL00 EXMP 0123 4567 89', `Reference ${order.number}`]} />
          <Text
            style={[styles.muted, { width: 240, fontSize: 9, lineHeight: '14pt', alignSelf: 'flex-end' }]}
          >
            Payment is due within 30 days. If anything here looks wrong, write to{' '}
            <Link src="mailto:accounts@tidewater.example" style={{ color: colors.accent }}>
              accounts@tidewater.example
            </Link>
            .
          </Text>
        </View>
        <ReportFooter left="Tidewater Studio · 12 Sample Quay, Rotterdam · VAT NL000000000B01" />
      </Page>
    </Document>
  );
}

export const sampleOrder: Order = {
  number: '2026-0412',
  issued: '3 Dec 2026',
  due: '2 Jan 2027',
  customer: ['Example Ferries Ltd', 'Accounts Payable', '48 Harbour Road', 'Galway, Ireland'],
  items: [
    {
      title: 'Wayfinding study',
      detail: 'Two terminals, passenger counts and a written report',
      quantity: 1,
      price: 4200,
    },
    {
      title: 'Sign system design',
      detail: 'Type, colour and pictograms, with a specification',
      quantity: 1,
      price: 6800,
    },
    {
      title: 'Timetable posters',
      detail: 'Summer and winter editions, in three languages',
      quantity: 6,
      price: 340,
    },
    { title: 'Prototype signs', detail: 'Full size, in enamelled steel', quantity: 4, price: 412.5 },
    { title: 'Site supervision', detail: 'Per day, travel included', quantity: 3, price: 760 },
  ],
};
