import { Document, type Style, StyleSheet, Text, View } from 'platen-pdf';
import { Barcode, FitText, Labels } from 'platen-pdf/components';
import type { ReactElement, ReactNode } from 'react';
import { baseText, label } from './parts/brand.js';

const parcel = {
  sender: 'Quayside Print Works\n12 Sample Quay\n3011 AA Rotterdam, NL',
  recipient: 'Sample Museum',
  address: 'Goods Reception, Gate 4\nBeispielstraße 27\n20457 Hamburg, Germany',
  route: 'DE-HAM 204',
  order: 'PO-26-0418',
  weight: '4.2 kg',
  postcode: '20457',
  /** The serial shipping container code. */
  sscc: '095011010000004184',
};

/** A thermal printer has black and nothing else. */
const RULE = '1 solid black';
const styles = StyleSheet.create({
  label: { ...baseText, color: 'black', lineHeight: 1.25, padding: 9 },
  frame: { flexGrow: 1, border: '1.5 solid black', borderRadius: 5, overflow: 'hidden' },
  band: { flexDirection: 'row', borderBottom: RULE },
  caption: { ...label, fontSize: 6.5, color: 'black', marginBottom: 2 },
  service: {
    width: 78,
    backgroundColor: 'black',
    color: 'white',
    alignItems: 'center',
    justifyContent: 'center',
  },
  value: { fontSize: 12, fontWeight: 600 },
});

function Cell({ name, style, children }: { name: string; style?: Style; children: ReactNode }): ReactElement {
  return (
    <View style={[{ flex: 1, padding: '7 10' }, style]}>
      <Text style={styles.caption}>{name}</Text>
      {children}
    </View>
  );
}

function ShippingLabel({
  sender,
  recipient,
  address,
  route,
  order,
  weight,
  postcode,
  sscc,
}: typeof parcel): ReactElement {
  return (
    <View style={styles.frame}>
      <View style={styles.band}>
        <Cell name="From">
          <FitText style={{ fontSize: 9 }}>{sender}</FitText>
        </Cell>
        <View style={styles.service}>
          <Text style={{ fontSize: 32, fontWeight: 600, lineHeight: 1 }}>24</Text>
          <Text style={[styles.caption, { color: 'white', fontSize: 8 }]}>Express</Text>
        </View>
      </View>
      <View style={styles.band}>
        <Cell name="Ship to" style={{ paddingVertical: 10 }}>
          <FitText style={{ fontSize: 20, fontWeight: 600 }}>{recipient}</FitText>
          <FitText style={{ fontSize: 14 }}>{address}</FitText>
        </Cell>
      </View>
      <View style={[styles.band, { alignItems: 'center', paddingRight: 7 }]}>
        <Cell name="Route">
          <FitText style={{ fontSize: 32, fontWeight: 600, lineHeight: 1.05 }}>{route}</FitText>
        </Cell>
        <Barcode
          type="datamatrix"
          value={[sscc, route, postcode, order].join('|')}
          style={{ width: 58, marginVertical: 6 }}
        />
      </View>
      <View style={styles.band}>
        <Cell name="Order" style={{ flex: 1.4 }}>
          <Text style={styles.value}>{order}</Text>
        </Cell>
        <Cell name="Weight" style={{ borderLeft: RULE }}>
          <Text style={styles.value}>{weight}</Text>
        </Cell>
        <Cell name="Parcel" style={{ borderLeft: RULE }}>
          <Text style={styles.value}>1 of 1</Text>
        </Cell>
      </View>
      <Cell name="SSCC">
        <Barcode
          type="gs1-128"
          value={`(00)${sscc}`}
          style={{ width: '100%', height: 103, fontSize: 12, marginTop: 3 }}
        />
      </Cell>
    </View>
  );
}

export default function ParcelLabel(): ReactElement {
  return (
    <Document title={`Shipping label for ${parcel.order}`} language="en">
      <Labels sheet={{ width: '4in', height: '6in' }} style={styles.label}>
        <ShippingLabel {...parcel} />
      </Labels>
    </Document>
  );
}
