// An invoice on a letterhead, with terms appended.
import {
  Document,
  Page,
  PageNumber,
  PdfPages,
  StyleSheet,
  Table,
  TableCell,
  TableHead,
  TableRow,
  Text,
  TotalPages,
  View,
} from 'platen-pdf';
import type { ReactElement } from 'react';
import { baseText, colors, label, money } from './parts/brand.js';
import { sampleOrder as order, totalsOf } from './parts/invoice.js';
import { letterheadPdf, termsPdf } from './parts/stationery.js';

// A path or a URL works as well as bytes.
const letterhead = await letterheadPdf();
const terms = await termsPdf('A4');

const styles = StyleSheet.create({
  cell: { padding: '9 0', borderBottom: `0.5 solid ${colors.rule}` },
  sum: { padding: '8 0 0', textAlign: 'right' },
  right: { textAlign: 'right' },
  muted: { color: colors.muted },
  strong: { fontWeight: 600 },
});

function Sum({ name, amount, isDue }: { name: string; amount: number; isDue?: boolean }): ReactElement {
  const emphasis = isDue && { fontSize: 13, fontWeight: 600, color: colors.accent };
  return (
    <TableRow>
      <TableCell colSpan={3} style={[styles.sum, emphasis || styles.muted]}>
        {name}
      </TableCell>
      <TableCell style={[styles.sum, emphasis]}>{money.format(amount)}</TableCell>
    </TableRow>
  );
}

function Items(): ReactElement {
  const { net, vat, gross } = totalsOf(order);
  return (
    <Table columns={['1fr', 70, 80, 90]} style={{ marginTop: 24 }}>
      <TableHead>
        <TableRow>
          {['Description', 'Quantity', 'Unit price', 'Amount'].map((title, column) => (
            <TableCell key={title} style={[styles.cell, label, column > 0 && styles.right]}>
              {title}
            </TableCell>
          ))}
        </TableRow>
      </TableHead>
      {order.items.map(({ title, detail, quantity, price }) => (
        <TableRow key={title}>
          <TableCell style={styles.cell}>
            <Text style={styles.strong}>{title}</Text>
            <Text style={[styles.muted, { fontSize: 9 }]}>{detail}</Text>
          </TableCell>
          <TableCell style={[styles.cell, styles.right]}>{quantity}</TableCell>
          <TableCell style={[styles.cell, styles.right]}>{money.format(price)}</TableCell>
          <TableCell style={[styles.cell, styles.right]}>{money.format(quantity * price)}</TableCell>
        </TableRow>
      ))}
      <Sum name="Subtotal" amount={net} />
      <Sum name="VAT" amount={vat} />
      <Sum name="Amount due" amount={gross} isDue />
    </Table>
  );
}

function Folio(): ReactElement {
  return (
    <Text fixed style={[styles.muted, { position: 'absolute', right: 56, bottom: 72, fontSize: 8 }]}>
      Invoice {order.number} · Page <PageNumber /> of <TotalPages />
    </Text>
  );
}

export default function LetterheadInvoice(): ReactElement {
  return (
    <Document title={`Invoice ${order.number}`} language="en" style={baseText}>
      <Page template={{ src: letterhead, pages: '1,2' }} style={{ padding: '140 56 100' }} bookmark="Invoice">
        <Text>{order.customer.join('\n')}</Text>
        <View
          style={{
            marginTop: 36,
            flexDirection: 'row',
            justifyContent: 'space-between',
            alignItems: 'baseline',
          }}
        >
          <Text style={{ fontSize: 22, color: colors.accent }}>Invoice {order.number}</Text>
          <Text style={styles.muted}>
            Issued {order.issued} · Due {order.due}
          </Text>
        </View>
        <Items />
        <Text style={[styles.muted, { marginTop: 32 }]}>
          Please pay to NL00 EXMP 0123 4567 89, quoting {order.number}. Our terms of business follow.
        </Text>
        <Folio />
      </Page>
      <PdfPages src={terms} bookmark="Terms of business" outline={false}>
        <Folio />
      </PdfPages>
    </Document>
  );
}
