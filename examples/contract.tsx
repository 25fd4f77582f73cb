// A contract that two parties sign. The studio certifies it as it is rendered, and the client signs the finished file.
import { mkdir, writeFile } from 'node:fs/promises';
import { Document, Heading, Page, renderToBytes, SignatureField, StyleSheet, Text, View } from 'platen-pdf';
import { openPdf } from 'platen-pdf/read';
import type { ReactElement } from 'react';
import { baseText, colors, Logo, label, money } from './parts/brand.js';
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
const CLAUSES = [
  [
    'The work',
    'The studio designs the signs for the client’s three terminals: a survey of each site, a family of signs and symbols, and drawings from which a maker can build them.',
  ],
  [
    'Payment',
    'The client pays a third of the fee at the start, a third when it approves the designs, and the rest on final delivery. Each invoice is due in 30 days.',
  ],
  [
    'Changes',
    'The fee covers two rounds of changes to each design. The studio quotes for further work in writing, and begins it only once the client has agreed.',
  ],
  [
    'Rights',
    'The designs belong to the client once the fee is paid in full. The studio may show the finished signs as its work after the terminals have opened.',
  ],
  [
    'Ending early',
    'Either party may end this agreement with 30 days’ notice in writing. The client then pays for the work done so far, and receives it as it stands.',
  ],
  [
    'Law and form',
    'Dutch law governs this agreement. Both parties sign it digitally, and accept this file, with their two signatures in it, as the original.',
  ],
];

const styles = StyleSheet.create({
  page: { ...baseText, padding: '56 60' },
  row: { flexDirection: 'row', gap: 28 },
  column: { flex: 1 },
  title: { fontSize: 26, fontWeight: 600, lineHeight: 1.15, marginTop: 34, marginBottom: 2 },
  terms: {
    flexDirection: 'row',
    marginTop: 22,
    padding: '12 16',
    borderRadius: 4,
    backgroundColor: colors.tint,
  },
  clause: { flexDirection: 'row', padding: '11 0', borderBottom: `0.5 solid ${colors.rule}` },
  clauseTitle: { width: 104, fontSize: 10, fontWeight: 600, marginTop: 0, marginBottom: 0 },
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

function Agreement(): ReactElement {
  return (
    <Page size="A4" style={styles.page}>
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
      <View style={{ marginTop: 12 }}>
        {CLAUSES.map(([title, text], index) => (
          <View key={title} style={styles.clause}>
            <Text style={[styles.strong, { width: 18, color: colors.accent }]}>{index + 1}</Text>
            <Heading level={2} style={styles.clauseTitle}>
              {title}
            </Heading>
            <Text style={styles.column}>{text}</Text>
          </View>
        ))}
      </View>
      <View style={[styles.row, { marginTop: 'auto' }]}>
        <SignatureBlock {...STUDIO} />
        <SignatureBlock {...CLIENT} />
      </View>
    </Page>
  );
}

// `certify` lets others fill and sign the fields, and change nothing else.
const offer = await renderToBytes(
  <Document
    title="Design services agreement"
    language="en"
    sign={{
      ...(await demoKey(STUDIO.signer)),
      field: STUDIO.field,
      certify: 'form-filling',
      reason: 'Offered and signed digitally',
      location: 'Rotterdam',
    }}
  >
    <Agreement />
  </Document>,
);

const received = await openPdf(offer);
const contract = await received.save({
  sign: {
    ...(await demoKey(CLIENT.signer)),
    field: CLIENT.field,
    reason: 'Accepted and signed digitally',
    location: 'Galway',
    fontFamily: 'Source Sans',
  },
});

await mkdir('out', { recursive: true });
await writeFile('out/contract.pdf', contract);
console.log('Wrote out/contract.pdf');
for (const { signer, isIntact } of await (await openPdf(contract)).signatures())
  console.log(`  Signed by ${signer}: ${isIntact ? 'intact' : 'changed since'}`);
