import type { Axis, AxisMaker } from './axis.js';
import type { Lettering, Rect } from './lettering.js';

export interface Insets {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

export interface PlotLayout {
  readonly plot: Rect;
  readonly left: Axis;
  readonly bottom: Axis;
}

/** Between an axis and its labels, in font sizes. */
export const LABEL_GAP = 0.6;
/** How much of the chart the labels of one axis may take. */
const LABEL_SHARE = 0.38;
/** Each axis takes room from the other, so they are laid out again until neither needs more. */
const MAX_PASSES = 6;

/** Finds the plot that the labels leave in an area. `reserved` stays free around it, inside the labels. */
export function layoutPlot(
  area: Rect,
  makers: { left: AxisMaker; bottom: AxisMaker },
  reserved: Insets,
  text: Lettering,
): PlotLayout {
  let insets = reserved;
  for (let pass = 1; ; pass++) {
    const plot = {
      x: area.x + insets.left,
      y: area.y + insets.top,
      width: Math.max(1, area.width - insets.left - insets.right),
      height: Math.max(1, area.height - insets.top - insets.bottom),
    };
    const left = makers.left({
      isUpright: true,
      length: plot.height,
      depth: area.width * LABEL_SHARE,
      lead: 0,
      text,
    });
    const bottomWith = (lead: number): Axis =>
      makers.bottom({ isUpright: false, length: plot.width, depth: area.height * LABEL_SHARE, lead, text });
    // Slanted names may move the plot to the right, so as to be printed whole.
    const bottom = bottomWith(Math.max(insets.left, area.width * 0.15));
    const needed = insetsFor({ plot, left, bottom }, reserved, text);
    const sides = Object.keys(needed) as (keyof Insets)[];
    if (pass === MAX_PASSES || sides.every((side) => needed[side] <= insets[side] + 0.05))
      return { plot, left, bottom };
    // The first pass knows nothing of the other axis, so what it asks for need not be kept.
    const kept = pass <= 2 ? reserved : insets;
    insets = { ...needed };
    for (const side of sides) insets[side] = Math.max(kept[side], needed[side]);
  }
}

function insetsFor({ plot, left, bottom }: PlotLayout, reserved: Insets, text: Lettering): Insets {
  const gap = text.size * LABEL_GAP;
  const insets = { ...reserved };
  const need = (side: keyof Insets, points: number): void => {
    insets[side] = Math.max(insets[side], points);
  };
  for (const { at, lines } of left.ticks) {
    const half = (lines.length * text.lineHeight) / 2;
    need('left', reserved.left + gap + text.widest(lines));
    need('top', half - Math.min(at, 1 - at) * plot.height);
    need('bottom', half - Math.min(at, 1 - at) * plot.height);
  }
  for (const { at, lines } of bottom.ticks) {
    const width = text.widest(lines);
    const slant = (width + text.size) / Math.SQRT2;
    need(
      'bottom',
      reserved.bottom + gap + (bottom.isSlanted ? slant + text.size / 3 : lines.length * text.lineHeight),
    );
    need('left', (bottom.isSlanted ? slant : width / 2) - at * plot.width);
    need('right', (bottom.isSlanted ? text.size / 2 : width / 2) - (1 - at) * plot.width);
  }
  return insets;
}
