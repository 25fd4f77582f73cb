// Habits of react-pdf code bases, sound or not.
import type { Style } from 'platen-pdf';
import { BOLD, onPage, PHOTO, PROSE, ROW, SPREAD, times } from './parts.js';

export const twoSections = onPage(
  ({ View, Text }) =>
    ['North', 'South side'].map((name) => (
      <View key={name} style={{ margin: 10, padding: 10, flexGrow: 1, backgroundColor: 'white' }}>
        <Text>{name}</Text>
      </View>
    )),
  { style: { padding: 0, flexDirection: 'row', backgroundColor: '#ddd' } },
);

export const gridOfBorders = onPage(({ View, Text }) => {
  const line: Style = { borderStyle: 'solid', borderWidth: 1, borderColor: '#888' };
  return (
    <View
      style={[line, { display: 'table' as 'flex', width: 'auto', borderRightWidth: 0, borderBottomWidth: 0 }]}
    >
      {times(6, (row) => (
        <View key={row} style={[ROW, { margin: 'auto' }]}>
          {times(4, (column) => (
            <View key={column} style={[line, { width: '25%', borderLeftWidth: 0, borderTopWidth: 0 }]}>
              <Text style={{ margin: 'auto', marginTop: 5 }}>Cell {row * 4 + column}</Text>
            </View>
          ))}
        </View>
      ))}
    </View>
  );
});

export const fullWidthCells = onPage(({ View, Text }) =>
  times(4, (row) => (
    <View
      key={row}
      style={[ROW, { height: 24, alignItems: 'center', backgroundColor: row % 2 ? 'white' : '#def' }]}
    >
      {['Bolt', 'Steel', '12'].map((cell) => (
        <Text key={cell} style={{ width: '100%', paddingLeft: 8 }}>
          {cell}
        </Text>
      ))}
    </View>
  )),
);

export const percentagesPastAHundred = onPage(({ View, Text }) => (
  <View style={ROW}>
    {['60%', '30%', '30%'].map((width, i) => (
      <View key={i} style={{ width, margin: 4, backgroundColor: '#fdd' }}>
        <Text style={{ textAlign: 'right' }}>{width}</Text>
      </View>
    ))}
  </View>
));

export const bullets = onPage(({ View, Text }) =>
  times(4, (i) => (
    <View key={i} style={[ROW, { marginBottom: 5 }]}>
      <Text style={{ width: 10 }}>•</Text>
      <Text style={{ flex: 1 }}>{PROSE.slice(0, 30 + i * 30)}</Text>
    </View>
  )),
);

export const centredInFullHeight = onPage(({ View, Text }) => (
  <View style={{ height: '100%', width: '100%', justifyContent: 'center', alignItems: 'center' }}>
    <Text style={{ fontSize: 30 }}>Proposal</Text>
    <View style={{ width: '50%', height: 2, marginVertical: 12, backgroundColor: 'black' }} />
    <Text>Spring</Text>
  </View>
));

export const footerPushedDown = onPage(({ View, Text }) => (
  <>
    <Text>Dear all</Text>
    <View style={{ flexGrow: 1 }} />
    <View style={[SPREAD, { borderTop: '1px solid gray', paddingTop: 6 }]}>
      <Text>Quay Road</Text>
      <Text>555 0100</Text>
    </View>
  </>
));

export const letterhead = onPage(
  ({ View, Text, Image }) => (
    <>
      <Image
        fixed
        src={PHOTO}
        style={{ position: 'absolute', top: 0, left: 0, width: '100vw', height: '100vh', opacity: 0.2 }}
      />
      <View fixed style={[ROW, { alignItems: 'center', marginBottom: 12 }]}>
        <Image src={PHOTO} style={{ width: 30 }} />
        <Text style={[BOLD, { marginLeft: 'auto' }]}>Harbour office</Text>
      </View>
      {times(50, (i) => (
        <Text key={i}>Berth {i}</Text>
      ))}
    </>
  ),
  { style: { paddingBottom: 60 } },
);

export const insetPicture = onPage(({ Text, Image }) => (
  <>
    <Image src={PHOTO} style={{ marginVertical: 15, marginHorizontal: 100 }} />
    <Text style={{ textAlign: 'center', color: 'grey' }}>The quay</Text>
    <Image src={PHOTO} style={{ width: 80, height: 'auto', marginLeft: 'auto', marginRight: 'auto' }} />
    <Image src={PHOTO} style={{ maxWidth: 90, maxHeight: 60, objectFit: 'contain' }} />
  </>
));

export const blankLines = onPage(({ Text }) => (
  <>
    <Text>Above</Text>
    <Text> </Text>
    <Text>{'\n'}</Text>
    <Text>{''}</Text>
    <Text>{'Two  spaces\n\nApart\n'}</Text>
    <Text>Below</Text>
  </>
));

export const highlights = onPage(({ Text, Image }) => (
  <>
    <Text style={{ fontSize: 14 }}>
      Pay <Text style={{ backgroundColor: 'yellow' }}>by Friday</Text> please
    </Text>
    <Text style={{ fontSize: 14 }}>
      Flag <Image src={PHOTO} /> raised
    </Text>
  </>
));

export const linkAsButton = onPage(({ View, Text, Link }) => (
  <View style={[ROW, { gap: 10 }]}>
    <Link
      src="https://example.com"
      style={{ padding: 8, backgroundColor: 'navy', color: 'white', textDecoration: 'none' }}
    >
      Order
    </Link>
    <Link src="https://example.com" style={{ textDecoration: 'none' }}>
      <View style={{ padding: 8, backgroundColor: '#ddd' }}>
        <Text>Ask</Text>
      </View>
    </Link>
  </View>
));

export const numbersInCircles = onPage(({ View, Text }) => (
  <View style={[ROW, { gap: 10 }]}>
    {times(3, (i) => (
      <View
        key={i}
        style={{
          width: 24,
          height: 24,
          borderRadius: '50%',
          backgroundColor: 'gold',
          alignItems: 'center',
          justifyContent: 'center',
        }}
      >
        <Text>{i + 8}</Text>
      </View>
    ))}
    <Text style={{ width: 40, height: 24, textAlign: 'center', backgroundColor: '#ddd' }}>New</Text>
  </View>
));

export const halvingBoxes = onPage(({ View }) => {
  const half = (depth: number) =>
    times(2, (i) => (
      <View
        key={i}
        style={{
          flexGrow: 1,
          margin: 2,
          flexDirection: depth % 2 ? 'row' : 'column',
          backgroundColor: `hsl(${depth * 60}, 60%, 60%)`,
        }}
      >
        {depth < 5 && half(depth + 1)}
      </View>
    ));
  return half(1);
});

export const keysAndValues = onPage(({ View, Text }) => (
  <View style={[ROW, { flexWrap: 'wrap' }]}>
    {times(7, (i) => (
      <View key={i} style={[ROW, { flexBasis: '50%', paddingVertical: 3 }]}>
        <Text style={[BOLD, { minWidth: 60 }]}>{`Key ${i}:`}</Text>
        <Text>Value {i}</Text>
      </View>
    ))}
  </View>
));

export const conditionalFooter = onPage(({ View, Text }) => (
  <>
    {times(70, (i) => (
      <Text key={i}>Entry {i}</Text>
    ))}
    <View
      fixed
      style={{ position: 'absolute', bottom: 10, left: 30, right: 30 }}
      render={({ pageNumber }) => (
        <Text style={{ textAlign: pageNumber % 2 ? 'right' : 'left' }}>Leaf {pageNumber}</Text>
      )}
    />
  </>
));

export const sidewaysLabel = onPage(({ View, Text }) => (
  <View style={[ROW, { height: 120, alignItems: 'center' }]}>
    <View style={{ width: 60, transform: 'rotate(-90deg)' }}>
      <Text style={{ textAlign: 'center' }}>Tonnes</Text>
    </View>
    <View style={{ flex: 1, height: '100%', backgroundColor: '#cfc' }} />
  </View>
));

export const badgeInAStaticBox = onPage(({ View, Text }) => (
  <View style={{ paddingLeft: 20 }}>
    <Text>Orders</Text>
    <View style={{ position: 'static', height: 40, marginTop: 10, marginRight: 60, backgroundColor: '#eee' }}>
      <View style={{ position: 'absolute', right: 0, width: 20, height: 20, backgroundColor: 'red' }} />
    </View>
  </View>
));
