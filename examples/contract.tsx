// A contract whose clauses refer to each other, and that two parties sign. The studio certifies it as it is rendered,
// and the client signs the finished file.
import {
  Document,
  Figure,
  Footer,
  Heading,
  Page,
  PageNumber,
  Ref,
  renderToBytes,
  SignatureField,
  StyleSheet,
  Table,
  TableCell,
  TableHead,
  TableRow,
  Text,
  TotalPages,
  View,
} from 'platen-pdf';
import { TableOfContents } from 'platen-pdf/components';
import { openPdf } from 'platen-pdf/read';
import type { ReactElement, ReactNode } from 'react';
import { baseText, colors, Logo, label, money } from './parts/brand.js';
import { Clauses } from './parts/clauses.js';
import { demoKey } from './parts/demo-key.js';

const STUDIO = {
  field: 'studio',
  role: 'The studio',
  company: 'Sample Harbour Studio B.V.',
  address: 'Sample Quay 12\n3011 AA Rotterdam, Netherlands',
  signer: 'Noor de Vries',
  title: 'Managing partner',
};
const CLIENT = {
  field: 'client',
  role: 'The client',
  company: 'Example Ferries Ltd',
  address: 'Pier 4, Harbour Road\nGalway H91 X000, Ireland',
  signer: 'Ciarán Ó Máille',
  title: 'Director of operations',
};
type Party = typeof STUDIO;

const KEY_TERMS = [
  ['Fee, before VAT', money.format(48_000)],
  ['Work starts', '5 October 2026'],
  ['Final delivery', '26 February 2027'],
];
const STAGES = [
  ['Survey of the three terminals', '13 November 2026', 12_000],
  ['Family of signs and symbols', '15 January 2027', 20_000],
  ['Drawings for the maker', '26 February 2027', 16_000],
] as const;

const styles = StyleSheet.create({
  page: { ...baseText, padding: '64 84 44' },
  footer: { flexDirection: 'row', justifyContent: 'space-between', paddingTop: 24 },
  row: { flexDirection: 'row', gap: 28 },
  column: { flex: 1 },
  title: { fontSize: 26, fontWeight: 600, lineHeight: 1.15, marginTop: 96, marginBottom: 2 },
  terms: {
    flexDirection: 'row',
    marginTop: 22,
    padding: '12 16',
    borderRadius: 4,
    backgroundColor: colors.tint,
  },
  section: { fontSize: 13, fontWeight: 600, marginTop: 26, marginBottom: 6 },
  stageCell: { padding: '5 0', borderBottom: `0.5 solid ${colors.rule}` },
  signature: {
    height: 44,
    margin: '6 0',
    fontSize: 10,
    color: colors.accent,
    borderBottom: `0.75 solid ${colors.ink}`,
  },
  strong: { fontWeight: 600 },
  muted: { color: colors.muted },
});

function Address({ role, company, address }: Party): ReactElement {
  return (
    <View style={styles.column}>
      <Text style={label}>{role}</Text>
      <Text style={[styles.strong, { marginTop: 3 }]}>{company}</Text>
      <Text style={styles.muted}>{address}</Text>
    </View>
  );
}

function SignatureBlock({ field, company, signer, title }: Party): ReactElement {
  return (
    <View style={styles.column}>
      <Text style={label}>For {company}</Text>
      <SignatureField name={field} label={`Signature of ${signer}`} style={styles.signature} />
      <Text>
        <Text style={styles.strong}>{signer}</Text>
        <Text style={styles.muted}> · {title}</Text>
      </Text>
    </View>
  );
}

function Sheet({ children }: { children: ReactNode }): ReactElement {
  return (
    <Page size="A4" style={styles.page}>
      {children}
      <Footer style={[label, styles.footer]}>
        <Text>Design services agreement</Text>
        <Text>
          Page <PageNumber /> of <TotalPages />
        </Text>
      </Footer>
    </Page>
  );
}

function Cover(): ReactElement {
  return (
    <Sheet>
      <View style={{ flexDirection: 'row', justifyContent: 'space-between', alignItems: 'center' }}>
        <Logo size={32} />
        <Text style={label}>Agreement 2026-041</Text>
      </View>
      <Heading level={1} style={styles.title}>
        Design services agreement
      </Heading>
      <Text style={[styles.muted, { fontSize: 12 }]}>Wayfinding for three ferry terminals</Text>
      <View style={[styles.row, { marginTop: 24 }]}>
        <Address {...STUDIO} />
        <Address {...CLIENT} />
      </View>
      <View style={styles.terms}>
        {KEY_TERMS.map(([name, value]) => (
          <View key={name} style={styles.column}>
            <Text style={label}>{name}</Text>
            <Text style={[styles.strong, { fontSize: 13, color: colors.accent }]}>{value}</Text>
          </View>
        ))}
      </View>
      <Heading level={2} style={styles.section}>
        Contents
      </Heading>
      <TableOfContents filter={({ level }) => level > 1} />
      <Text style={{ marginTop: 22 }}>
        The studio and the client agree to the clauses that follow, and to <Ref to="stages" /> and{' '}
        <Ref to="sites" />. They sign on page <Ref to="signatures" show="page" />.
      </Text>
    </Sheet>
  );
}

function Terms(): ReactElement {
  return (
    <Sheet>
      <Clauses />
      <View id="signatures" wrap={false} style={[styles.row, { marginTop: 32 }]}>
        <SignatureBlock {...STUDIO} />
        <SignatureBlock {...CLIENT} />
      </View>
      <Schedules />
    </Sheet>
  );
}

function Schedules(): ReactElement {
  return (
    <View headingNumbers={['', 'Schedule A:']}>
      <Heading id="stages" level={2} style={styles.section}>
        Stages and fees
      </Heading>
      <Text>
        The studio delivers each stage under <Ref to="delivery" label="clause" />, and invoices it under{' '}
        <Ref to="invoices" label="clause" />.
      </Text>
      <Figure
        id="fees"
        kind="table"
        caption="The stages, with their fees before VAT"
        captionStyle={{ alignSelf: 'flex-start' }}
      >
        <Table
          columns={['1fr', 120, { width: 80, style: { textAlign: 'right' } }]}
          cellStyle={styles.stageCell}
        >
          <TableHead>
            <TableRow style={label}>
              <TableCell>Stage</TableCell>
              <TableCell>Delivery</TableCell>
              <TableCell>Fee</TableCell>
            </TableRow>
          </TableHead>
          {STAGES.map(([stage, delivery, fee]) => (
            <TableRow key={stage}>
              <TableCell>{stage}</TableCell>
              <TableCell>{delivery}</TableCell>
              <TableCell>{money.format(fee)}</TableCell>
            </TableRow>
          ))}
        </Table>
      </Figure>
      <Heading id="sites" level={2} style={styles.section}>
        The terminals
      </Heading>
      <Text>
        The terminals are those at Galway, Rossaveel and Kilronan, each with its car park, its waiting hall
        and the way to its berths. The client opens them to the studio as <Ref to="access" label="clause" />{' '}
        describes.
      </Text>
    </View>
  );
}

// `certify` lets others fill and sign the fields, and change nothing else.
const studioSignature = {
  ...(await demoKey(STUDIO.signer)),
  field: STUDIO.field,
  certify: 'form-filling',
  reason: 'Offered and signed digitally',
  location: 'Rotterdam',
} as const;

export default function Offer(): ReactElement {
  return (
    <Document
      title="Design services agreement"
      language="en"
      conformance={['PDF/A-2u', 'PDF/UA-1']}
      sign={studioSignature}
    >
      <Cover />
      <Terms />
    </Document>
  );
}

/** The offer, after the client has signed it too. */
export async function makePdf(): Promise<Uint8Array> {
  const received = await openPdf(await renderToBytes(<Offer />));
  const contract = await received.save({
    sign: {
      ...(await demoKey(CLIENT.signer)),
      field: CLIENT.field,
      reason: 'Accepted and signed digitally',
      location: 'Galway',
      fontFamily: 'Source Sans',
    },
  });

  for (const { signer, isIntact } of await (await openPdf(contract)).signatures())
    console.log(`Signed by ${signer}: ${isIntact ? 'intact' : 'changed since'}`);
  return contract;
}
