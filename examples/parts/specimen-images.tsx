import { Arc, Image, Path, Svg, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { colors } from './brand.js';
import { chart } from './specimen-chart.js';
import { Figure, Row, Section, Sheet } from './specimen-layout.js';
import { pictures } from './specimen-pictures.js';

const FORMATS: [string, keyof typeof pictures][][] = [
  [
    ['JPEG, progressive', 'jpeg'],
    ['PNG with alpha', 'png'],
    ['GIF with a transparent sky', 'gif'],
  ],
  [
    ['WebP, lossy with alpha', 'webp'],
    ['TIFF in cyan and black ink', 'tiff'],
    ['BMP', 'bmp'],
  ],
];
const STAR = 'M30 6 45 52 6 23.5H54L15 52Z';
const SLICES: [number, number, string][] = [
  [-90, 60, colors.accent],
  [60, 170, colors.warm],
  [170, 270, '#9cc9cc'],
];
const CIRCLE = { cx: 30, cy: 30, r: 24 };

function Shape({ note, children }: { note: string; children: ReactNode }): ReactElement {
  return (
    <Figure note={note}>
      <View style={{ alignItems: 'center', padding: 7, borderRadius: 4, backgroundColor: colors.tint }}>
        <Svg width={60} height={60}>
          {children}
        </Svg>
      </View>
    </Figure>
  );
}

/** A page of raster images, an SVG file and shapes. */
export function ImageSpecimen(): ReactElement {
  return (
    <Sheet title="Pictures" lead="Six raster formats, SVG files as vectors, and shapes.">
      <Section title="Raster images">
        {FORMATS.map((formats) => (
          <Row key={formats[0][1]}>
            {formats.map(([note, format]) => (
              <Figure key={format} note={note}>
                <Image src={pictures[format]} style={{ borderRadius: 4, backgroundColor: colors.tint }} />
              </Figure>
            ))}
          </Row>
        ))}
      </Section>
      <Section title="An SVG file">
        <Row>
          <Figure note="Style rules, symbols, gradients, patterns, a clip, a mask, markers, dashes, a nested viewport and text on a path">
            <Image src={Buffer.from(chart)} style={{ borderRadius: 4 }} />
          </Figure>
        </Row>
      </Section>
      <Section title="Shapes">
        <Row>
          <Shape note="Arcs">
            <Arc
              {...CIRCLE}
              startAngle={135}
              endAngle={405}
              stroke="#c9dadd"
              strokeWidth={7}
              strokeLinecap="round"
            />
            <Arc
              {...CIRCLE}
              startAngle={135}
              endAngle={320}
              stroke={colors.accent}
              strokeWidth={7}
              strokeLinecap="round"
            />
          </Shape>
          <Shape note="Chords">
            <Arc {...CIRCLE} kind="chord" startAngle={-35} endAngle={175} fill={colors.accent} />
            <Arc {...CIRCLE} kind="chord" startAngle={182} endAngle={318} fill={colors.warm} />
          </Shape>
          <Shape note="Pies">
            {SLICES.map(([startAngle, endAngle, fill]) => (
              <Arc
                key={fill}
                {...CIRCLE}
                kind="pie"
                {...{ startAngle, endAngle, fill }}
                stroke={colors.tint}
                strokeLinejoin="round"
              />
            ))}
          </Shape>
          {(['nonzero', 'evenodd'] as const).map((rule) => (
            <Shape key={rule} note={`Fill rule ${rule}`}>
              <Path d={STAR} fill={colors.accent} fillRule={rule} />
            </Shape>
          ))}
        </Row>
      </Section>
    </Sheet>
  );
}
