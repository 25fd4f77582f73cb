import { G, Rect as Rectangle } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import type { Surface } from './chart-box.js';
import type { Series } from './dataset.js';
import type { Rect } from './lettering.js';

/** The small sample of a series' colour or line that stands before its name in the legend. */
export interface Swatch {
  /** The width of the swatch of the series at `index`, as a multiple of the font size. */
  readonly width: (index: number) => number;
  /** Draws the swatch of the series at `index`. `x` is its left edge, and `y` its vertical centre. */
  readonly draw: (index: number, x: number, y: number, width: number) => ReactNode;
}

/** The largest fraction of the chart's height that the legend may take. */
const SHARE = 0.4;

export function squareSwatch(series: readonly { color: string }[]): Swatch {
  return {
    width: () => 0.9,
    draw: (index, x, y, size) => (
      <Rectangle x={x} y={y - size / 2} width={size} height={size} rx={size / 6} fill={series[index].color} />
    ),
  };
}

/**
 * Lays out the legend as rows of swatches and names at the top of the chart, and returns the height that it
 * takes.
 */
export function layoutLegend(
  series: readonly Series[],
  swatch: Swatch,
  { area, text, omit }: Surface,
): { height: number; elements: ReactElement[] } {
  const rowHeight = text.size * 1.5;
  const maxRows = Math.max(1, Math.floor((area.height * SHARE) / rowHeight));
  const elements: ReactElement[] = [];
  let [x, rows] = [0, 1];
  for (const [index, { label }] of series.entries()) {
    const swatchWidth = swatch.width(index) * text.size;
    const indent = swatchWidth + text.size * 0.5;
    const name = text.shorten(label, area.width - indent);
    const width = indent + text.width(name);
    if (x > 0 && x + width > area.width) {
      if (rows === maxRows) {
        omit('the whole legend');
        break;
      }
      [x, rows] = [0, rows + 1];
    }
    const y = area.y + (rows - 0.5) * rowHeight;
    elements.push(
      <G key={index}>
        {swatch.draw(index, text.leftInRow(area, x, swatchWidth), y, swatchWidth)}
        {text.drawInRow(name, area, x + indent, y, 'start')}
      </G>,
    );
    x += width + text.size * 1.5;
  }
  return { height: rows * rowHeight + text.size * 0.6, elements };
}

export interface Slice {
  readonly name: string;
  readonly value: number;
  /** The value, formatted for printing. `share` is its formatted percentage of the total. */
  readonly amount: string;
  readonly share: string;
  readonly color: string;
}

/** The smallest fraction of the chart's width or height that the legend leaves for the pie. */
const PIE_SHARE = 0.36;

/**
 * Lays out a pie's legend as a table, beside the pie or below it, whichever leaves the pie larger. `rest` is
 * the area that remains for the pie.
 */
export function layoutPieLegend(
  slices: readonly Slice[],
  { area, text, ink, omit }: Surface,
): { rest: Rect; elements: ReactElement[] } {
  const { size } = text;
  const [gap, indent] = [size * 2, size * 1.5];
  const [nameWidth, amountWidth, shareWidth] = (['name', 'amount', 'share'] as const).map((column) =>
    text.widest(slices.map((slice) => slice[column])),
  );
  const wanted = indent + nameWidth + size * 1.5 + amountWidth + size + shareWidth;
  const spaceBeside = Math.min(area.height, area.width - wanted - gap);
  const spaceAbove = Math.min(area.width, area.height - slices.length * size * 1.5 - size);
  const isBeside =
    spaceBeside >= spaceAbove || (spaceAbove < area.height * PIE_SHARE && area.width > area.height);

  const diameter = isBeside
    ? Math.min(area.height, Math.max(spaceBeside, area.width * PIE_SHARE))
    : Math.min(area.width, Math.max(spaceAbove, area.height * PIE_SHARE));
  const width = Math.min(wanted, isBeside ? area.width - diameter - gap : area.width);
  const height = isBeside ? area.height : area.height - diameter - size;
  const rowHeight = Math.max(text.lineHeight, Math.min(size * 1.8, height / slices.length));
  const isWideEnough = width >= indent + Math.min(nameWidth, size * 2) + size * 1.5 + shareWidth;
  const shown = slices.slice(0, isWideEnough ? Math.max(0, Math.floor(height / rowHeight + 0.01)) : 0);
  if (shown.length < slices.length) omit('the whole legend');

  const margin = (area.width - (isBeside ? diameter + gap + width : width)) / 2;
  const left = isBeside ? margin + diameter + gap : margin;
  const top = area.y + (isBeside ? (height - shown.length * rowHeight) / 2 : diameter + size);
  // If the legend is too narrow, drop the amounts before cutting names very short. The percentages remain.
  const hasAmounts = wanted - width <= Math.max(0, nameWidth - size * 9) + 0.01;
  const maxNameWidth = width - indent - size * 1.5 - shareWidth - (hasAmounts ? amountWidth + size : 0);
  const row = { x: text.leftInRow(area, left, width), width };
  const swatch = squareSwatch(slices);
  const elements = shown.map(({ name, amount, share }, index) => {
    const swatchWidth = swatch.width(index) * size;
    const y = top + (index + 0.5) * rowHeight;
    return (
      <G key={index}>
        {swatch.draw(index, text.leftInRow(row, 0, swatchWidth), y, swatchWidth)}
        {text.drawInRow(text.shorten(name, maxNameWidth), row, indent, y, 'start', ink)}
        {hasAmounts && text.drawInRow(amount, row, width - shareWidth - size, y, 'end', ink)}
        {text.drawInRow(share, row, width, y, 'end')}
      </G>
    );
  });
  return {
    rest: isBeside
      ? { ...area, x: text.leftInRow(area, margin, diameter), width: diameter }
      : { ...area, height: diameter },
    elements,
  };
}
