import { onPage, PHOTO, ROW, times } from './parts.js';

export const imageSizes = onPage(({ View, Image }) => (
  <>
    <Image src={PHOTO} style={{ width: 100 }} />
    <View style={[ROW, { gap: 8, marginVertical: 8 }]}>
      <Image src={PHOTO} style={{ height: 40 }} />
      <Image src={PHOTO} style={{ width: '25%', height: 40 }} />
    </View>
    <View style={{ width: 150 }}>
      <Image src={PHOTO} />
    </View>
  </>
));

export const objectFit = onPage(({ Image }) =>
  ['fill', 'contain', 'cover', 'scale-down'].map((fit) => (
    <Image
      key={fit}
      src={PHOTO}
      style={{ width: 200, height: 70, marginBottom: 8, objectFit: fit, backgroundColor: '#eee' }}
    />
  )),
);

export const cover = onPage(({ ImageBackground, Text }) => (
  <ImageBackground src={PHOTO} style={{ height: 200, padding: 16, justifyContent: 'flex-end' }}>
    <Text style={{ fontSize: 24 }}>Annual report</Text>
  </ImageBackground>
));

export const squareTiles = onPage(({ View }) => (
  <>
    <View style={[ROW, { gap: 6 }]}>
      {times(4, (i) => (
        <View key={i} style={{ width: '22%', aspectRatio: 1, backgroundColor: `hsl(${i * 80}, 60%, 50%)` }} />
      ))}
    </View>
    <View style={{ height: 120, marginTop: 10 }}>
      <View style={{ aspectRatio: 1.5, backgroundColor: 'plum' }} />
    </View>
  </>
));

export const svgShapes = onPage(({ Svg, Rect, Circle, Ellipse, Polygon, Polyline, Line }) => (
  <Svg width={300} height={200}>
    <Rect x={10} y={10} width={80} height={50} rx={8} ry={8} fill="tomato" />
    <Circle cx={150} cy={40} r={30} fill="gold" stroke="black" strokeWidth={3} />
    <Ellipse cx={240} cy={40} rx={40} ry={20} fill="teal" />
    <Polygon points="10,190 60,100 110,190" fill="navy" />
    <Polyline points="130,190 170,110 210,170 250,100" fill="none" stroke="green" strokeWidth={4} />
    <Line x1={270} y1={100} x2={290} y2={190} stroke="red" strokeWidth={5} />
  </Svg>
));

export const svgLogo = onPage(({ View, Text, Svg, G, Path }) => (
  <View style={[ROW, { alignItems: 'center', gap: 8 }]}>
    <Svg viewBox="-12 -12 24 24" style={{ width: 90, height: 90 }}>
      <G fill="indigo" transform="scale(0.9)">
        <Path d="M-10 10 L0 -10 Q10 0 10 10 Z" />
      </G>
    </Svg>
    <Text style={{ fontSize: 20 }}>Northwind</Text>
  </View>
));

export const svgGradient = onPage(({ Svg, Defs, LinearGradient, Stop, ClipPath, Circle, Rect }) => (
  <Svg viewBox="0 0 200 100">
    <Defs>
      <LinearGradient id="dusk">
        <Stop offset="0" stopColor="orange" />
        <Stop offset="1" stopColor="purple" />
      </LinearGradient>
      <ClipPath id="disc">
        <Circle cx={150} cy={50} r={40} />
      </ClipPath>
    </Defs>
    <Rect width={100} height={100} fill="url(#dusk)" />
    <Rect x={100} width={100} height={60} fill="green" clipPath="url(#disc)" />
  </Svg>
));

export const svgAxis = onPage(({ Svg, Text }) => (
  <Svg width={300} height={120}>
    {(['start', 'middle', 'end'] as const).map((anchor, i) => (
      <Text key={anchor} x={150} y={30 + i * 30} textAnchor={anchor} fill="black" style={{ fontSize: 12 }}>
        {anchor}
      </Text>
    ))}
  </Svg>
));

export const canvas = onPage(({ Canvas }) => (
  <Canvas
    style={{ width: 200, height: 120, padding: 10 }}
    paint={(painter, width, height) => {
      painter.rect(0, 0, width, height / 2).fill('skyblue');
      painter.circle(width / 2, height / 2, 30).fill('orange');
      return null;
    }}
  />
));

export const transforms = onPage(({ View }) =>
  ['rotate(20deg)', 'scale(0.5)', 'translate(40, 5)', 'skewX(20deg)'].map((transform) => (
    <View
      key={transform}
      style={{ width: 100, height: 50, margin: 25, backgroundColor: 'olive', transform }}
    />
  )),
);
