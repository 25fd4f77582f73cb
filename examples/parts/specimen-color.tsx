import { Image, type Style, Text, View } from 'platen-pdf';
import type { ReactElement } from 'react';
import { colors } from './brand.js';
import { Figure, Row, Section, Sheet } from './specimen-layout.js';
import { pictures } from './specimen-pictures.js';

const CSS_COLORS = [
  '#0b6b73',
  'hsl(28 70% 51%)',
  'lab(48% 52 22)',
  'oklch(0.55 0.13 265)',
  'color(display-p3 .4 .6 .4)',
];

const gold = (tint: number): string => `spot(House Gold, cmyk(5% 30% 95% 10%), ${tint}%)`;
const SEA = 'spot(House Sea, cmyk(95% 30% 40% 20%))';
const STEPS = [100, 80, 60, 40, 20];
const INKS: [string, string[]][] = [
  ['gray()', STEPS.map((step) => `gray(${100 - step}%)`)],
  [
    'cmyk()',
    ['100 0 0 0', '0 100 0 0', '0 0 100 0', '0 90 85 0', '0 0 0 100'].map((inks) => `cmyk(${inks})`),
  ],
  ['Tints of a spot colour', STEPS.map(gold)],
];

const GRADIENTS = [
  ['Linear', 'linear-gradient(120deg, #16306b, #b0447c 55%, #f7b267)'],
  ['Radial', 'radial-gradient(circle at 30% 30%, #d7f0ea, #3c9aa0 45%, #0a3d4a)'],
  ['Repeating', 'repeating-linear-gradient(135deg, #f3c98b 0 9, #d9822b 18, #f3c98b 27)'],
  ['From one spot colour to another', `linear-gradient(to right, ${gold(100)}, ${SEA})`],
];

const SHADOWS = [
  ['Soft', '0 4 12 rgb(22 33 46 / 28%)'],
  ['Layered', '0 1 2 rgb(22 33 46 / 35%), 0 10 14 -6 rgb(11 107 115 / 60%)'],
  ['Sharp', `5 5 0 ${colors.warm}`],
  ['Inset', 'inset 0 2 8 rgb(22 33 46 / 40%)'],
];

const BLEND_MODES = ['multiply', 'screen', 'overlay', 'difference'] as const;

const tile: Style = { height: 58, borderRadius: 4 };
const disc: Style = { position: 'absolute', top: 13, width: 50, height: 50, borderRadius: 25 };

/** A page of colour spaces, gradients, shadows and blend modes. */
export function ColorSpecimen(): ReactElement {
  return (
    <Sheet title="Colour" lead="The colours of CSS and of the press, with gradients, shadows and blending.">
      <Section title="CSS Color 4">
        <Row>
          {CSS_COLORS.map((color) => (
            <Figure key={color} note={color}>
              <View style={[tile, { height: 36, backgroundColor: color }]} />
            </Figure>
          ))}
        </Row>
      </Section>
      <Section title="Inks, kept as such in the file">
        <Row>
          {INKS.map(([note, inks]) => (
            <Figure key={note} note={note}>
              <View style={{ flexDirection: 'row', gap: 2 }}>
                {inks.map((ink) => (
                  <View key={ink} style={{ flex: 1, height: 36, borderRadius: 2, backgroundColor: ink }} />
                ))}
              </View>
            </Figure>
          ))}
        </Row>
      </Section>
      <Section title="Gradient backgrounds">
        <Row>
          {GRADIENTS.map(([note, background]) => (
            <Figure key={note} note={note}>
              <View style={[tile, { background }]} />
            </Figure>
          ))}
        </Row>
      </Section>
      <Section title="Box shadows">
        <Row>
          {SHADOWS.map(([note, boxShadow]) => (
            <Figure key={note} note={note}>
              <View style={[tile, { height: 76, padding: 19, backgroundColor: colors.tint }]}>
                <View style={{ flex: 1, borderRadius: 7, backgroundColor: 'white', boxShadow }} />
              </View>
            </Figure>
          ))}
        </Row>
      </Section>
      <Section title="Blend modes">
        <Row>
          {BLEND_MODES.map((mixBlendMode) => (
            <Figure key={mixBlendMode} note={mixBlendMode}>
              <Image src={pictures.jpeg} style={{ borderRadius: 4 }} />
              <View style={[disc, { left: 18, backgroundColor: '#2fb8c4', mixBlendMode }]} />
              <View style={[disc, { right: 18, backgroundColor: '#f2a03d', mixBlendMode }]} />
            </Figure>
          ))}
        </Row>
      </Section>
      <Section title="Together">
        <View style={{ borderRadius: 4, overflow: 'hidden' }}>
          <Image src={pictures.jpeg} style={{ height: 60, objectFit: 'cover', objectPosition: '50% 44%' }} />
          <View
            style={{
              position: 'absolute',
              inset: 0,
              padding: 18,
              justifyContent: 'center',
              background: 'linear-gradient(to right, #221a42 15%, transparent 70%)',
            }}
          >
            <Text style={{ color: 'white', fontSize: 15, fontWeight: 600 }}>A fade over a photo</Text>
          </View>
        </View>
      </Section>
    </Sheet>
  );
}
