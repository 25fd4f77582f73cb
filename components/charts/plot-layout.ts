import type { Axis, AxisMaker, AxisSpace } from './axes.js';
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
  readonly right?: Axis;
}

/** The gap between an axis and its labels, as a multiple of the font size. */
export const LABEL_GAP = 0.6;
/** The largest fraction of the chart's width or height that the labels of one axis may take. */
const LABEL_SHARE = 0.38;
/**
 * The most times that the axes are laid out. Each axis's labels shorten the other axis, so layout is repeated
 * until neither needs more space.
 */
const MAX_PASSES = 6;

/**
 * Fits both axes into `area`, and returns them with the rectangle that remains for the data. `reserved` is a
 * margin between that rectangle and the labels, for marks that stick out.
 */
export function layoutPlot(
  area: Rect,
  makers: { left: AxisMaker; bottom: AxisMaker; right?: (space: AxisSpace, left: Axis) => Axis },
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
    const upright = { isVertical: true, length: plot.height, depth: area.width * LABEL_SHARE, lead: 0, text };
    const left = makers.left(upright);
    const right = makers.right?.(upright, left);
    // Offer slanted names at least 15% of the width to the left of the plot, so that the first need not be
    // cut short.
    const lead = Math.max(insets.left, area.width * 0.15);
    const depth = area.height * LABEL_SHARE;
    const bottom = makers.bottom({ isVertical: false, length: plot.width, depth, lead, text });
    const needed = insetsFor({ plot, left, bottom, right }, reserved, text);
    const sides = Object.keys(needed) as (keyof Insets)[];
    if (pass === MAX_PASSES || sides.every((side) => needed[side] <= insets[side] + 0.05))
      return { plot, left, bottom, right };
    // The first pass measures each axis before the other has taken its space, so its insets may still shrink.
    // From the third pass on they only grow, which makes the loop settle.
    const kept = pass <= 2 ? reserved : insets;
    insets = { ...needed };
    for (const side of sides) insets[side] = Math.max(kept[side], needed[side]);
  }
}

function insetsFor({ plot, left, bottom, right }: PlotLayout, reserved: Insets, text: Lettering): Insets {
  const gap = text.size * LABEL_GAP;
  const insets = { ...reserved };
  const need = (side: keyof Insets, points: number): void => {
    insets[side] = Math.max(insets[side], points);
  };
  for (const [side, axis] of [
    ['left', left],
    ['right', right],
  ] as const) {
    for (const { at, lines } of axis?.ticks ?? []) {
      const half = (lines.length * text.lineHeight) / 2;
      need(side, reserved[side] + gap + text.widest(lines));
      need('top', half - Math.min(at, 1 - at) * plot.height);
      need('bottom', half - Math.min(at, 1 - at) * plot.height);
    }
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
