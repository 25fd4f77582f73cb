import { G, Rect as Rectangle, Svg, View, type ViewProps, Warn } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { COVER, statedIn } from '../styles.js';
import { theme } from '../theme.js';
import { labelsFor } from '../values/labels.js';
import { Lettering, type Rect } from './lettering.js';
import type { ChartProps } from './props.js';

/** What a chart needs to draw itself, once layout has given it a size. */
export interface Surface {
  /** The part of the chart's box below the title. */
  readonly area: Rect;
  readonly text: Lettering;
  readonly ink: string;
  readonly locale: string;
  /** Reports a part of the chart that was left out for lack of space. The chart then warns about it. */
  readonly omit: (what: string) => void;
}

interface ChartBoxProps {
  name: string;
  chart: ChartProps<unknown>;
  isEmpty: boolean;
  /** The height to use if the chart's style sets none. */
  height?: number;
  describe: (locale: string) => string;
  draw: (surface: Surface) => ReactNode;
}

export const DEFAULT_HEIGHT = 180;
/** The margin between a chart and the text next to it, in ems of the chart's own text. */
const DISTANCE = '1.25em';
const TITLE_SCALE = 1.3;
const BOX_PROPS = [
  'id',
  'language',
  'fixed',
  'break',
  'minPresenceAhead',
  'bookmark',
  'marks',
  'debug',
] as const satisfies (keyof ViewProps)[];

/**
 * The box that every chart is drawn in. It waits for layout to decide its size, whether that is set,
 * stretched or flexed, and then draws the title and the chart as one tagged figure.
 */
export function ChartBox(props: ChartBoxProps): ReactElement {
  const { name, chart, isEmpty, height: ownHeight = DEFAULT_HEIGHT, describe, draw } = props;
  const {
    title,
    textColor = statedIn(chart.style, 'color'),
    locale = 'en',
    emptyLabel = labelsFor(locale).noData,
    role = 'Figure',
    alt,
  } = chart;
  const box = Object.fromEntries(BOX_PROPS.filter((key) => key in chart).map((key) => [key, chart[key]]));

  const render: ViewProps['render'] = ({ width, height = ownHeight, font }) => {
    const ink = textColor ?? theme.ink;
    const text = new Lettering(font, textColor ?? theme.muted);
    const heading = text.bold(TITLE_SCALE, ink);
    const lines = title ? heading.wrap(title, width, 2).map((line) => heading.shorten(line, width)) : [];
    const top = lines.length * heading.lineHeight + (title ? text.size * 0.6 : 0);
    const area = { x: 0, y: top, width, height: Math.max(0, height - top) };
    const omitted = new Set<string>();
    const content = isEmpty
      ? drawPlaceholder(emptyLabel, area, text)
      : draw({ area, text, ink, locale, omit: (what) => omitted.add(what) });
    const description = [title, isEmpty ? emptyLabel : describe(locale)].filter(Boolean).join('. ');
    return (
      <>
        <Svg width={width} height={height} role={role} alt={alt ?? description}>
          {lines.map((line, index) =>
            heading.drawInRow(line, { x: 0, width }, 0, (index + 0.5) * heading.lineHeight, 'start'),
          )}
          {content}
        </Svg>
        {[...omitted].map((what) => (
          <Warn
            key={what}
            code="content-overflow"
            message={`The ${name}${title ? ` "${title}"` : ''} has no space for ${what}. Make it larger, or its fontSize smaller.`}
          />
        ))}
      </>
    );
  };

  return (
    <View
      {...box}
      data-distance={DISTANCE}
      wrap={false}
      style={[{ fontSize: 8, flexShrink: 1, maxWidth: '100%' }, chart.style]}
    >
      <View style={{ flexGrow: 1, flexShrink: 1, height: ownHeight }}>
        {/* This empty, very wide Svg makes the chart take all the width on offer in a row or a table. */}
        <Svg viewBox="0 0 10000 1" role="Artifact" />
        <View style={COVER} render={render} />
      </View>
    </View>
  );
}
ChartBox.isPlatenInternal = true;

function drawPlaceholder(label: string, { x, y, width, height }: Rect, text: Lettering): ReactElement {
  const frame = { x: x + 0.5, y: y + 0.5, width: Math.max(0, width - 1), height: Math.max(0, height - 1) };
  return (
    <G>
      <Rectangle {...frame} rx={3} stroke={theme.rule} strokeWidth={0.5} />
      {text.draw(text.shorten(label, width), x + width / 2, y + height / 2, 'middle')}
    </G>
  );
}
