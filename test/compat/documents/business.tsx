import { BOLD, onPage, PHOTO, PROSE, ROW, SPREAD, times } from './parts.js';

export const invoice = onPage(({ View, Text }) => (
  <>
    <View style={[SPREAD, { alignItems: 'flex-end', marginBottom: 24 }]}>
      <Text style={[BOLD, { fontSize: 26 }]}>Invoice</Text>
      <View style={{ alignItems: 'flex-end' }}>
        <Text>No. 2041</Text>
        <Text>Due 3 March</Text>
      </View>
    </View>
    {times(8, (i) => (
      <View key={i} style={[ROW, { borderBottom: '1px solid #ccc', paddingVertical: 5 }]}>
        <Text style={{ flex: 3 }}>Oak shelf, size {i}</Text>
        <Text style={{ flex: 1, textAlign: 'center' }}>{i + 1}</Text>
        <Text style={{ width: 70, textAlign: 'right' }}>{(i * 37.5).toFixed(2)}</Text>
      </View>
    ))}
    <View style={[SPREAD, { width: '40%', marginLeft: 'auto', marginTop: 12 }]}>
      <Text>Total</Text>
      <Text style={BOLD}>1050.00</Text>
    </View>
  </>
));

export const tillReceipt = onPage(
  ({ View, Text }) => (
    <>
      <Text style={{ textAlign: 'center', marginBottom: 8 }}>CORNER SHOP</Text>
      {times(14, (i) => (
        <View key={i} style={SPREAD}>
          <Text>Item {i}</Text>
          <Text>{i}.99</Text>
        </View>
      ))}
    </>
  ),
  { size: { width: '80mm' }, style: { padding: 8, fontFamily: 'Courier' } },
);

export const letter = onPage(
  ({ View, Text }) => (
    <>
      <View style={{ alignSelf: 'flex-end', marginBottom: 40 }}>
        <Text>12 Quay Road</Text>
        <Text>Port Ellen</Text>
      </View>
      <Text style={{ marginBottom: 12 }}>Dear Ms Reid,</Text>
      <Text style={{ textAlign: 'justify', textIndent: 18 }}>{PROSE}</Text>
      <Text style={{ marginTop: 'auto', fontStyle: 'italic' }}>Yours, Tom</Text>
    </>
  ),
  { size: 'LETTER', style: { padding: '1in', fontFamily: 'Times-Roman', fontSize: 12 } },
);

export const curriculumVitae = onPage(
  ({ View, Text, Image }) => (
    <>
      <View style={{ width: '32%', backgroundColor: '#234', color: 'white', padding: 14, gap: 6 }}>
        <Image src={PHOTO} style={{ width: 64, height: 64, borderRadius: 32, alignSelf: 'center' }} />
        {['Welding', 'Rigging', 'First aid'].map((skill, i) => (
          <View key={skill}>
            <Text>{skill}</Text>
            <View style={{ height: 4, backgroundColor: '#567' }}>
              <View style={{ width: `${90 - i * 25}%`, height: '100%', backgroundColor: 'gold' }} />
            </View>
          </View>
        ))}
      </View>
      <View style={{ flex: 1, padding: 18 }}>
        <Text style={{ fontSize: 22, textTransform: 'uppercase', letterSpacing: 2 }}>Ada Marsh</Text>
        {times(4, (i) => (
          <View key={i} style={[SPREAD, { marginTop: 14 }]}>
            <Text style={BOLD}>Yard {i}</Text>
            <Text>{2010 + i}</Text>
          </View>
        ))}
      </View>
    </>
  ),
  { style: { padding: 0, flexDirection: 'row' } },
);

export const businessCard = onPage(
  ({ View, Text }) => (
    <>
      <View style={{ position: 'absolute', top: 0, bottom: 0, left: 0, width: 8, backgroundColor: 'teal' }} />
      <Text style={{ fontSize: 14 }}>Ada Marsh</Text>
      <View style={SPREAD}>
        <Text>Surveyor</Text>
        <Text>555 0100</Text>
      </View>
    </>
  ),
  { size: ['85mm', '55mm'], style: { padding: 20, justifyContent: 'space-between' } },
);

export const labelSheet = onPage(
  ({ View, Text }) =>
    times(30, (i) => (
      <View
        key={i}
        wrap={false}
        style={{
          width: '63.5mm',
          height: '38.1mm',
          padding: 10,
          justifyContent: 'center',
          border: '1pt solid #ddd',
        }}
      >
        <Text>Flat {i}</Text>
        <Text>Mill Lane</Text>
      </View>
    )),
  { size: 'A4', style: { padding: '15mm 7mm', flexDirection: 'row', flexWrap: 'wrap', columnGap: '2.5mm' } },
);

export const certificate = onPage(
  ({ View, Text }) => (
    <View style={{ flex: 1, border: '4pt solid navy', alignItems: 'center', justifyContent: 'space-evenly' }}>
      <Text style={{ fontSize: 32, fontFamily: 'Times-Bold' }}>Certificate</Text>
      <Text>awarded to Ada Marsh</Text>
      <View style={[ROW, { gap: 80 }]}>
        {['Chair', 'Clerk'].map((role) => (
          <View key={role} style={{ width: 120, borderTopWidth: 1, paddingTop: 4, alignItems: 'center' }}>
            <Text>{role}</Text>
          </View>
        ))}
      </View>
    </View>
  ),
  { orientation: 'landscape' },
);

export const ticket = onPage(({ View, Text }) => (
  <View style={[ROW, { height: 110, borderRadius: 10, backgroundColor: '#fde', overflow: 'hidden' }]}>
    <View style={{ flexGrow: 1, padding: 12, justifyContent: 'space-between' }}>
      <Text style={{ fontSize: 18 }}>Night ferry</Text>
      <Text>Deck 2</Text>
    </View>
    <View style={{ width: 90, backgroundColor: '#c36', alignItems: 'center', justifyContent: 'center' }}>
      <Text style={{ color: 'white' }}>Seat 14</Text>
    </View>
  </View>
));

export const priceCards = onPage(({ View, Text }) => (
  <View style={[ROW, { gap: 10 }]}>
    {times(3, (i) => (
      <View key={i} style={{ flex: 1, padding: 10, border: '1pt solid gray', borderRadius: 6 }}>
        <View style={[ROW, { alignItems: 'flex-end', gap: 6 }]}>
          <Text style={{ fontSize: 24 }}>{9 + i * 10}</Text>
          <Text>/month</Text>
        </View>
        {times(2 + i * 2, (k) => (
          <Text key={k}>Perk {k}</Text>
        ))}
        <View style={{ marginTop: 'auto', padding: 4, backgroundColor: '#cde' }}>
          <Text>Choose</Text>
        </View>
        {i === 1 && (
          <View
            style={{
              position: 'absolute',
              top: -8,
              right: 8,
              width: 30,
              height: 16,
              backgroundColor: 'gold',
            }}
          />
        )}
      </View>
    ))}
  </View>
));

export const calendar = onPage(
  ({ View, Text }) =>
    times(5, (week) => (
      <View key={week} style={[ROW, { flex: 1 }]}>
        {times(7, (day) => (
          <View key={day} style={{ flex: 1, borderWidth: 1, margin: '-1px 0 0 -1px', padding: 3 }}>
            <Text style={{ textAlign: 'right' }}>{week * 7 + day}</Text>
          </View>
        ))}
      </View>
    )),
  { orientation: 'landscape' },
);

export const paperForm = onPage(({ View, Text }) =>
  ['Name', 'Street and number', 'Town'].map((label) => (
    <View key={label} style={[ROW, { alignItems: 'flex-end', marginBottom: 14 }]}>
      <Text style={{ marginRight: 6 }}>{label}</Text>
      <View style={{ flexGrow: 1, borderBottom: '1pt solid black' }} />
      <View style={{ width: 12, height: 12, borderWidth: 1, marginLeft: 10 }} />
    </View>
  )),
);

export const tagCloud = onPage(({ View, Text }) => (
  <View style={[ROW, { flexWrap: 'wrap' }]}>
    {PROSE.split(' ').map((word, i) => (
      <Text key={i} style={{ margin: 3, padding: '2 6', borderRadius: 8, backgroundColor: '#def' }}>
        {word}
      </Text>
    ))}
  </View>
));

export const barChart = onPage(({ View, Text }) => (
  <View
    style={[
      ROW,
      { height: 160, alignItems: 'flex-end', justifyContent: 'space-around', borderBottomWidth: 1 },
    ]}
  >
    {times(6, (i) => (
      <View key={i} style={{ width: 30, height: `${20 + i * 13}%`, backgroundColor: 'coral' }}>
        <Text style={{ position: 'absolute', top: -12 }}>{20 + i * 13}</Text>
      </View>
    ))}
  </View>
));

export const timeline = onPage(({ View, Text }) =>
  times(5, (i) => (
    <View key={i} style={{ flexDirection: i % 2 ? 'row-reverse' : 'row', minHeight: 50 }}>
      <View style={{ flex: 1, padding: 6 }}>
        <Text>Stage {i}</Text>
      </View>
      <View style={{ width: 2, backgroundColor: 'gray' }}>
        <View
          style={{
            position: 'absolute',
            left: -4,
            top: 6,
            width: 10,
            height: 10,
            borderRadius: 5,
            backgroundColor: 'red',
          }}
        />
      </View>
      <View style={{ flex: 1, padding: 6 }} />
    </View>
  )),
);

export const mapPins = onPage(({ View, Text }) =>
  times(3, (i) => (
    <View
      key={i}
      style={{
        position: 'absolute',
        left: 60 + i * 90,
        top: 80 + i * 40,
        width: 12,
        height: 30,
        backgroundColor: 'pink',
      }}
    >
      <Text style={{ position: 'absolute', left: 14, top: 0, width: 60 }}>Wharf</Text>
    </View>
  )),
);
