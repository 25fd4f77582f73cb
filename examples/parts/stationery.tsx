// PDFs that stand for files from elsewhere: from a designer, a lawyer and a print shop.
import { Document, Heading, Link, Page, Path, renderToBytes, Svg, Text, View } from 'platen-pdf';
import type { ReactElement } from 'react';
import { baseText, colors, Logo, label } from './brand.js';

const CLAUSES = [
  [
    'Scope',
    'These terms apply to every order that Tidewater Studio accepts. Terms of the customer apply only where both sides have agreed to them in writing.',
  ],
  [
    'Quotations',
    'A quotation holds for thirty days. Work that it does not list is charged by the day, and only after the customer has approved an estimate.',
  ],
  [
    'Payment',
    'Invoices are due within thirty days of their date. After a reminder, late payments bear interest at the statutory rate.',
  ],
  [
    'Delivery',
    'Dates are agreed for each stage. If material from the customer comes late, the dates move by as many working days.',
  ],
  [
    'Proofs',
    'Nothing goes to print or to the workshop before the customer has signed a proof. The customer answers for faults that the proof showed.',
  ],
  [
    'Rights',
    'Once the invoice is paid, the customer may use the work for the agreed purpose without limit of time. Drafts that were not chosen stay with the studio.',
  ],
  [
    'Cancellation',
    'Either side may end an order in writing. Work that was done up to that day is charged, with any materials that cannot be returned.',
  ],
  [
    'Liability',
    'The studio answers for direct loss up to the value of the order. This limit does not apply to intent or gross negligence.',
  ],
  [
    'Confidentiality',
    'Both sides keep to themselves what they learn of the other’s business, during the order and for two years after it.',
  ],
  [
    'Law',
    'Dutch law applies. Before either side goes to court, both will try for thirty days to settle the matter by talking.',
  ],
];

const STOPS = [
  ['Old Harbour', 'The ferry leaves from the stone pier, beside the fish market.', '09:10'],
  ['Lantern Point', 'A path climbs to the lighthouse, which is open at weekends.', '09:35'],
  ['Seal Bank', 'The boat slows here. At low tide, look to the left.', '10:05'],
  ['North Island', 'Bicycles can be hired at the quay. The last boat returns at six.', '10:40'],
];

function Waves({ height }: { height: number }): ReactElement {
  return (
    <Svg
      viewBox="0 0 600 60"
      preserveAspectRatio="none"
      style={{ position: 'absolute', left: 0, bottom: 0, width: '100%', height }}
    >
      <Path d="M0 22C110-8 200 44 320 22S510 0 600 16V60H0z" fill={colors.tint} />
      <Path d="M0 44C120 22 220 58 340 42S520 26 600 38V60H0z" fill={colors.accent} />
    </Svg>
  );
}

/** A first sheet, and a plainer one for those that follow. */
export function letterheadPdf(): Promise<Uint8Array> {
  return renderToBytes(
    <Document>
      <Page
        size="A4"
        style={{ ...baseText, padding: '48 56', flexDirection: 'row', alignItems: 'flex-start' }}
      >
        <Waves height={64} />
        <View style={{ flex: 1, flexDirection: 'row', alignItems: 'center', columnGap: 12 }}>
          <Logo size={40} />
          <Text style={{ fontSize: 18, fontWeight: 600 }}>Tidewater Studio</Text>
        </View>
        <Text style={{ fontSize: 9, color: colors.muted, textAlign: 'right' }}>
          {'12 Sample Quay, Rotterdam\nVAT NL000000000B01\n'}
          <Link src="https://tidewater.example" style={{ color: colors.accent, textDecoration: 'none' }}>
            tidewater.example
          </Link>
        </Text>
      </Page>
      <Page size="A4" style={{ padding: '48 56' }}>
        <Waves height={64} />
        <Logo size={24} />
      </Page>
    </Document>,
  );
}

/** It has bookmarks, and no page numbers. */
export function termsPdf(size: 'A4' | 'A6'): Promise<Uint8Array> {
  return renderToBytes(
    <Document title="Terms of business" language="en">
      <Page size={size} style={{ ...baseText, padding: size === 'A4' ? '56 56 64' : '32 32 52' }}>
        <Text style={{ fontSize: 20, color: colors.accent, marginBottom: 16 }}>Terms of business</Text>
        {CLAUSES.map(([title, text], index) => (
          <View key={title} wrap={false} style={{ marginBottom: 14, maxWidth: 400 }}>
            <Heading
              level={1}
              style={{ fontSize: 11, fontWeight: 600, margin: 0 }}
            >{`${index + 1}. ${title}`}</Heading>
            <Text>{text}</Text>
          </View>
        ))}
      </Page>
    </Document>,
  );
}

/** A leaflet with two pages side by side on each sheet. */
export function spreadsPdf(): Promise<Uint8Array> {
  const sheets = [STOPS.slice(0, 2), STOPS.slice(2)].map((stops) => (
    <Page key={stops[0][0]} size="A5" orientation="landscape" style={{ ...baseText, flexDirection: 'row' }}>
      <Waves height={110} />
      {stops.map(([place, text, time]) => (
        <View key={place} style={{ flex: 1, padding: 36, rowGap: 6 }}>
          <Text style={label}>Departs {time}</Text>
          <Text style={{ fontSize: 26, color: colors.accent }}>{place}</Text>
          <Text style={{ fontSize: 12 }}>{text}</Text>
        </View>
      ))}
    </Page>
  ));
  return renderToBytes(<Document>{sheets}</Document>);
}
