import { createRequire } from 'node:module';
import { Font, Path, Rect, type Style, Svg } from 'platen-pdf';
import type { ReactElement } from 'react';

const { resolve } = createRequire(import.meta.url);
const face = (name: string): string => resolve(`source-sans/TTF/SourceSans3-${name}.ttf`);

Font.register({
  family: 'Source Sans',
  fonts: [
    { src: face('Regular') },
    { src: face('It'), fontStyle: 'italic' },
    { src: face('Semibold'), fontWeight: 600 },
  ],
});

export const colors = {
  ink: '#16212e',
  muted: '#62707f',
  rule: '#dde2e8',
  tint: '#f1f5f7',
  accent: '#0b6b73',
  warm: '#d9822b',
};

export const baseText: Style = {
  fontFamily: 'Source Sans',
  fontSize: 10,
  lineHeight: 1.4,
  leadingDistribution: 'even',
  color: colors.ink,
};

/** A small heading in capitals. */
export const label: Style = {
  fontSize: 7.5,
  fontWeight: 600,
  letterSpacing: 0.7,
  textTransform: 'uppercase',
  color: colors.muted,
};

export function Logo({ size }: { size: number }): ReactElement {
  return (
    <Svg alt="" width={size} height={size} viewBox="0 0 32 32">
      <Rect width={32} height={32} rx={7} fill={colors.accent} />
      <Path
        d="M7 13c3-4 6-4 9 0s6 4 9 0M7 20c3-4 6-4 9 0s6 4 9 0"
        stroke="white"
        strokeWidth={2.2}
        strokeLinecap="round"
      />
    </Svg>
  );
}

export const money = new Intl.NumberFormat('en-IE', { style: 'currency', currency: 'EUR' });
