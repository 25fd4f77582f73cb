import { Document, Image, StyleSheet, Text, View } from 'platen-pdf';
import { FitText, Labels, QRCode } from 'platen-pdf/components';
import type { ReactElement } from 'react';
import { baseText, colors, Logo, label } from './parts/brand.js';
import { drawPortrait } from './parts/portrait.js';

const PASSES = { Speaker: colors.accent, Guest: '#12304f', Crew: '#b4610f' };

const people = (
  [
    ['Keynote Speaker', 'Example Ferries', 'Speaker'],
    ['Harbour Pilot', 'Sample Port Authority', 'Guest'],
    ['Stage Manager', 'Tidewater Studio', 'Crew'],
    ['Naval Architect', 'Dockland Studios', 'Speaker'],
    ['Head of Oceanographic Instrumentation', 'Sample Institute of Marine Research', 'Guest'],
    ['Panel Host', 'Sample Museum', 'Speaker'],
    ['Ship Broker', 'Sample Harbour Bank', 'Guest'],
    ['Sound Engineer', 'Tidewater Studio', 'Crew'],
  ] as const
).map(([name, company, pass], index) => ({
  name,
  company,
  pass,
  number: `HD-${1041 + index}`,
  photo: drawPortrait(index),
}));

const styles = StyleSheet.create({
  badge: { ...baseText, padding: '13 14 12', justifyContent: 'space-between' },
  row: { flexDirection: 'row', alignItems: 'center' },
  photo: { width: 62, height: 62, borderRadius: 31, marginRight: 12, flexShrink: 0 },
  name: { fontSize: 20, fontWeight: 600, lineHeight: 1.05, marginBottom: 3 },
  pass: { ...label, fontSize: 9, letterSpacing: 1.2, color: 'white', padding: '3 11', borderRadius: 10 },
});

function Badge({ name, company, pass, number, photo }: (typeof people)[number]): ReactElement {
  return (
    <>
      <View style={[styles.row, { columnGap: 6 }]}>
        <Logo size={16} />
        <Text style={{ fontWeight: 600, flexGrow: 1 }}>Harbour Days</Text>
        <Text style={label}>14–16 June 2027</Text>
      </View>
      <View style={[styles.row, { marginTop: 4 }]}>
        <Image src={photo} alt={`Portrait of the ${name}`} style={styles.photo} />
        <View style={{ flex: 1 }}>
          <FitText maxLines={2} style={styles.name}>
            {name}
          </FitText>
          <FitText style={{ fontSize: 10.5, color: colors.muted }}>{company}</FitText>
        </View>
      </View>
      <View style={{ flexDirection: 'row', alignItems: 'flex-end', height: 40 }}>
        <Text style={[styles.pass, { backgroundColor: PASSES[pass] }]}>{pass}</Text>
        <Text style={[label, { flexGrow: 1, textAlign: 'right', marginRight: 3 }]}>{number}</Text>
        <QRCode value={`https://example.com/${number}`} size={52} style={{ margin: '-6 -6 -6 0' }} />
      </View>
    </>
  );
}

export default function Badges(): ReactElement {
  return (
    <Document title="Badges for Harbour Days" language="en">
      <Labels sheet="74549" outline style={styles.badge}>
        {people.map((person) => (
          <Badge key={person.number} {...person} />
        ))}
      </Labels>
    </Document>
  );
}
