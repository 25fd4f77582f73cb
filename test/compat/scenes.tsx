// Small pages, each with one element that takes the style under test.
import type { Style } from 'platen-pdf';
import { onPage, PHOTO } from './documents/parts.js';
import type { Sample } from './libraries.js';

export type Scene = (style: Style) => Sample;

export const SMALL = { size: [220, 160], style: { padding: 20, fontSize: 14 } } as const;

const TILE: Style = { minWidth: 50, minHeight: 24 };

export const container: Scene = (style) =>
  onPage(
    ({ View }) => (
      <View style={[{ width: 130, height: 110, backgroundColor: 'khaki' }, style]}>
        <View style={[TILE, { backgroundColor: 'red' }]} />
        <View style={[TILE, { backgroundColor: 'green', minWidth: 30 }]} />
        <View style={[TILE, { backgroundColor: 'blue', minWidth: 70 }]} />
      </View>
    ),
    SMALL,
  );

export const item: Scene = (style) =>
  onPage(
    ({ View }) => (
      <View style={{ height: 120, gap: 3, backgroundColor: 'khaki' }}>
        <View style={{ height: 16, backgroundColor: 'red' }} />
        <View style={[{ backgroundColor: 'green' }, style]}>
          <View style={{ width: 60, height: 30, backgroundColor: 'aqua' }} />
        </View>
        <View style={{ height: 16, backgroundColor: 'blue' }} />
      </View>
    ),
    SMALL,
  );

export const text: Scene = (style) =>
  onPage(({ Text }) => <Text style={style}>{'office Hours\n1 to 11\nweekly'}</Text>, SMALL);

export const run: Scene = (style) =>
  onPage(
    ({ Text }) => (
      <Text>
        Area <Text style={style}>north</Text> side
      </Text>
    ),
    SMALL,
  );

export const floated: Scene = (style) =>
  onPage(
    ({ View, Text }) => (
      <View>
        <View style={[{ width: 60, height: 60, backgroundColor: 'green' }, style]} />
        <Text>{'One\nTwo\nThree\nFour\nFive'}</Text>
      </View>
    ),
    { ...SMALL, size: [220, 200] },
  );

export const afterFloat: Scene = (style) =>
  onPage(
    ({ View, Text }) => (
      <View>
        <View style={{ float: 'left', width: 60, height: 60, backgroundColor: 'green' }} />
        <Text style={style}>Caption</Text>
      </View>
    ),
    SMALL,
  );

export const image: Scene = (style) =>
  onPage(({ Image }) => <Image src={PHOTO} style={[{ width: 160, height: 100 }, style]} />, SMALL);

/** A five-pointed star whose outline crosses itself, and is left open. */
const STAR = 'M90 15 L120 105 L45 50 L135 50 L60 105';

export const shape: Scene = (style) =>
  onPage(
    ({ Svg, Defs, ClipPath, Circle, Path }) => (
      <Svg width={180} height={120}>
        <Defs>
          <ClipPath id="disc">
            <Circle cx={90} cy={60} r={30} />
          </ClipPath>
        </Defs>
        <Path d={STAR} style={{ fill: 'gold', stroke: 'navy', strokeWidth: 8, ...style }} />
      </Svg>
    ),
    SMALL,
  );

export const svgText: Scene = (style) =>
  onPage(
    ({ Svg, Text }) => (
      <Svg width={180} height={120}>
        <Text x={90} y={60} fill="black" style={style}>
          Label
        </Text>
      </Svg>
    ),
    SMALL,
  );
