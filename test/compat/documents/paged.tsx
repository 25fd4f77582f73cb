import type { PageLayoutProps } from 'platen-pdf';
import type { Sample } from '../libraries.js';
import { BOLD, onPage, PHOTO, PROSE, ROW, SPREAD, times } from './parts.js';

export const numberedList = onPage(({ Text }) => (
  <>
    <Text fixed style={[BOLD, { marginBottom: 10 }]}>
      Stock list
    </Text>
    {times(120, (i) => (
      <Text key={i} style={{ paddingVertical: 1 }}>
        Part {i}
      </Text>
    ))}
    <Text
      fixed
      style={{ position: 'absolute', bottom: 12, left: 0, right: 0, textAlign: 'center' }}
      render={({ pageNumber, totalPages }) => `${pageNumber} of ${totalPages}`}
    />
  </>
));

export const statement = onPage(({ View, Text }) => (
  <>
    <Text style={{ fontSize: 20, marginBottom: 20 }}>Statement</Text>
    <View>
      <View fixed style={[SPREAD, { backgroundColor: '#eee', padding: 4 }]}>
        <Text>Entry</Text>
        <Text>Sum</Text>
      </View>
      {times(70, (i) => (
        <View key={i} wrap={false} style={[SPREAD, { padding: 4 }]}>
          <Text>Payment {i}</Text>
          <Text>{i * 13}</Text>
        </View>
      ))}
    </View>
    <Text>Closing balance</Text>
  </>
));

export const chapters = onPage(({ View, Text }) =>
  times(3, (i) => (
    <View key={i} break={i > 0}>
      <Text style={{ fontSize: 20, marginBottom: 10 }}>Chapter {i + 1}</Text>
      <Text>{PROSE}</Text>
    </View>
  )),
);

export const unbreakableCards = onPage(({ View, Text }) =>
  times(11, (i) => (
    <View key={i} wrap={false} style={{ height: 90, marginBottom: 12, padding: 8, backgroundColor: '#efe' }}>
      <Text>Card {i}</Text>
    </View>
  )),
);

export const headingKeptWithText = onPage(({ View, Text }) => (
  <>
    <View style={{ height: 500, backgroundColor: '#eee' }} />
    <Text minPresenceAhead={60} style={BOLD}>
      Findings
    </Text>
    {times(10, (i) => (
      <Text key={i}>Finding {i}</Text>
    ))}
  </>
));

export const poem = onPage(({ Text }) => (
  <Text orphans={3} widows={3}>
    {times(50, (i) => `Verse ${i}`).join('\n')}
  </Text>
));

export const splitPanel = onPage(({ View, Text }) => (
  <View style={{ border: '2pt solid teal', padding: 10, backgroundColor: '#eff' }}>
    {times(40, (i) => (
      <Text key={i} style={{ paddingBottom: 9 }}>
        Clause {i}
      </Text>
    ))}
  </View>
));

export const longSidebar = onPage(({ View, Text }) => (
  <View style={ROW}>
    <View style={{ width: 100, backgroundColor: '#eee' }}>
      {times(5, (i) => (
        <Text key={i}>Note {i}</Text>
      ))}
    </View>
    <View style={{ flex: 1, paddingLeft: 10 }}>
      {times(80, (i) => (
        <Text key={i}>Line {i}</Text>
      ))}
    </View>
  </View>
));

export const watermark = onPage(({ View, Text }) => (
  <>
    <View
      fixed
      style={{ position: 'absolute', top: 250, left: 100, opacity: 0.2, transform: 'rotate(-30deg)' }}
    >
      <Text style={{ fontSize: 60 }}>DRAFT</Text>
    </View>
    {times(60, (i) => (
      <Text key={i}>Term {i}</Text>
    ))}
  </>
));

export const catalogue = onPage(({ View, Text, Image }) =>
  times(14, (i) => (
    <View key={i} wrap={false} style={[ROW, { alignItems: 'center', gap: 10, paddingBottom: 8 }]}>
      <Image src={PHOTO} style={{ width: 60, height: 60 }} />
      <Text>Print {i}</Text>
    </View>
  )),
);

export const scroll = onPage(({ Text }) => times(90, (i) => <Text key={i}>Event {i}</Text>), { wrap: false });

export const sections: Sample = ({ Document, Page, Text }) => (
  <Document style={{ fontSize: 12 }}>
    {(['A6', 'A5'] as const).map((size) => (
      <Page
        key={size}
        size={size}
        orientation={size === 'A5' ? 'landscape' : 'portrait'}
        style={{ padding: 36 }}
      >
        <Text
          fixed
          style={{ position: 'absolute', top: 12, left: 36, right: 36 }}
          render={(page) => `${page.subPageNumber}/${page.subPageTotalPages} sheet ${page.pageNumber}`}
        />
        {times(35, (i) => (
          <Text key={i}>Row {i}</Text>
        ))}
      </Page>
    ))}
  </Document>
);

export const pageLayout: Sample = ({ Document, Page, View, Text }) => {
  const Frame = ({ children, pageNumber }: PageLayoutProps) => (
    <>
      <View style={{ height: 40, backgroundColor: '#ddf' }}>
        <Text>Minutes</Text>
      </View>
      <View style={{ flex: 1 }}>{children}</View>
      <Text style={{ textAlign: 'right' }}>Page {pageNumber}</Text>
    </>
  );
  return (
    <Document>
      <Page size="A5" layout={Frame} style={{ padding: 30, fontSize: 10 }}>
        {times(100, (i) => (
          <Text key={i}>Motion {i}</Text>
        ))}
      </Page>
    </Document>
  );
};
