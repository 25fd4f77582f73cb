import type { Sample } from '../libraries.js';
import { BOLD, onPage, PROSE, ROW } from './parts.js';

export const units = onPage(({ View }) =>
  [90, '90pt', '90px', '1.5in', '4cm', '35mm', '40vw', '20vh', '8rem', '45%'].map((width) => (
    <View key={width} style={{ width, height: '5mm', marginBottom: '0.5rem', backgroundColor: 'peru' }} />
  )),
);

export const mediaQueries: Sample = ({ Document, Page, View, Text, StyleSheet }) => {
  const { panel } = StyleSheet.create({
    panel: {
      gap: 10,
      '@media min-width: 500': { flexDirection: 'row' },
      '@media orientation: landscape': { padding: 40 },
    },
  });
  return (
    <Document>
      {(['portrait', 'landscape'] as const).map((orientation) => (
        <Page key={orientation} size="A5" orientation={orientation}>
          <View style={panel}>
            <Text>Left</Text>
            <Text>Right</Text>
          </View>
        </Page>
      ))}
    </Document>
  );
};

export const registeredFont = onPage(
  ({ Text }) => (
    <>
      <Text style={[BOLD, { fontSize: 24 }]}>Wave Today</Text>
      <Text style={{ fontStyle: 'italic', textAlign: 'right' }}>Très bien, Привет</Text>
      <Text>{PROSE}</Text>
    </>
  ),
  { style: { fontFamily: 'Roboto' } },
);

export const standardFonts = onPage(({ Text }) =>
  ['Helvetica', 'Times-Roman', 'Courier'].map((fontFamily) => (
    <Text key={fontFamily} style={{ fontFamily, fontSize: 16 }}>
      Plain <Text style={BOLD}>bold</Text> <Text style={{ fontStyle: 'italic' }}>slanted</Text>
    </Text>
  )),
);

export const inlineRuns = onPage(({ Text, Link }) => (
  <>
    <Text>
      Small <Text style={{ fontSize: 22, color: 'red' }}>large</Text> and <Link src="#end">a link</Link>
    </Text>
    <Text style={{ textTransform: 'capitalize' }}>terms of sale</Text>
    <Link id="end" src="https://example.com">
      Our site
    </Link>
  </>
));

export const lineHeights = onPage(({ Text }) =>
  [1, 1.6, '24pt', '200%'].map((lineHeight) => (
    <Text key={lineHeight} style={{ fontSize: 12, lineHeight }}>
      {'First\nSecond'}
    </Text>
  )),
);

export const newsletter = onPage(
  ({ View, Text }) => (
    <View style={[ROW, { gap: 14 }]}>
      {(['left', 'justify', 'right'] as const).map((textAlign) => (
        <Text key={textAlign} style={{ flex: 1, textAlign }}>
          {PROSE}
        </Text>
      ))}
    </View>
  ),
  { size: 'A4' },
);

export const teaser = onPage(({ Text }) => (
  <>
    <Text style={{ maxLines: 2, textOverflow: 'ellipsis' }}>{PROSE}</Text>
    <Text>Read on</Text>
  </>
));

export const shorthands = onPage(({ View, Text }) =>
  [
    { margin: '4 8 12 16' },
    { padding: '6 20' },
    { marginHorizontal: 'auto', width: 90 },
    { borderLeft: '6pt solid red', paddingLeft: '5%' },
    { top: 5, left: 12 },
  ].map((style, i) => (
    <View key={i} style={[{ backgroundColor: '#eee' }, [style]]}>
      <Text>Case {i}</Text>
    </View>
  )),
);
