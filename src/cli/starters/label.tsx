// Shipping labels, one for each parcel. Its props are the data in label.json.
import { Document, StyleSheet, Text, View } from 'platen-pdf';
import { Barcode, FitText, Labels } from 'platen-pdf/components';
import type { ReactElement } from 'react';

interface Party {
  name: string;
  address: string[];
}

interface Parcel {
  recipient: Party;
  order: string;
  weight: string;
  tracking: string;
}

export interface LabelProps {
  sender: Party;
  parcels: Parcel[];
}

// A thermal printer has only black.
const RULE = '1 solid black';

const styles = StyleSheet.create({
  label: { padding: 10, fontSize: 10, lineHeight: 1.3, leadingDistribution: 'even' },
  frame: { flexGrow: 1, border: '1.5 solid black', borderRadius: 5 },
  cell: { padding: '10 12' },
  caption: { marginBottom: 3, fontSize: 7, letterSpacing: 0.6, textTransform: 'uppercase' },
  value: { fontSize: 14, fontWeight: 700 },
});

function ParcelLabel({ sender, parcel }: { sender: Party; parcel: Parcel }): ReactElement {
  return (
    <View style={styles.frame}>
      <View style={[styles.cell, { borderBottom: RULE }]}>
        <Text style={styles.caption}>From</Text>
        <FitText style={{ fontWeight: 700 }}>{sender.name}</FitText>
        <FitText>{sender.address.join('\n')}</FitText>
      </View>
      <View style={[styles.cell, { flexGrow: 1, borderBottom: RULE }]}>
        <Text style={styles.caption}>Ship to</Text>
        <FitText style={{ marginBottom: 4, fontSize: 22, fontWeight: 700 }}>{parcel.recipient.name}</FitText>
        <FitText style={{ fontSize: 16 }}>{parcel.recipient.address.join('\n')}</FitText>
      </View>
      <View style={{ flexDirection: 'row', borderBottom: RULE }}>
        <View style={[styles.cell, { flex: 3 }]}>
          <Text style={styles.caption}>Order</Text>
          <FitText style={styles.value}>{parcel.order}</FitText>
        </View>
        <View style={[styles.cell, { flex: 2, borderLeft: RULE }]}>
          <Text style={styles.caption}>Weight</Text>
          <FitText style={styles.value}>{parcel.weight}</FitText>
        </View>
      </View>
      <View style={styles.cell}>
        <Text style={styles.caption}>Tracking number</Text>
        <Barcode type="code128" value={parcel.tracking} style={{ width: '100%', height: 84, fontSize: 12 }} />
      </View>
    </View>
  );
}

export default function Label({ sender, parcels }: LabelProps): ReactElement {
  return (
    <Document title="Shipping labels" language="en">
      {/* For sheets of labels, name the product, as in sheet="L7167". */}
      <Labels sheet={{ width: '4in', height: '6in' }} style={styles.label}>
        {parcels.map((parcel, index) => (
          <ParcelLabel key={index} sender={sender} parcel={parcel} />
        ))}
      </Labels>
    </Document>
  );
}
