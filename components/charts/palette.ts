import { converter, modeHsl, modeLrgb, modeRgb, useMode } from 'culori/fn';

/**
 * The default series colours. They are evenly spaced in lightness (CIE L*) and in luma, so they stay distinct
 * when printed in grey, and are ordered so that adjacent series contrast strongly.
 */
const PALETTE = ['#093459', '#db8832', '#35707f', '#90bede', '#703055', '#608d57', '#f3d47f'];
const GOLDEN_ANGLE = 137.5;

for (const mode of [modeRgb, modeHsl, modeLrgb]) useMode(mode as typeof modeRgb);
const toLinear = converter('lrgb');

export const PALETTE_SIZE = PALETTE.length;

export function colorAt(index: number, colors: readonly string[] = []): string {
  const generated = `hsl(${Math.round(index * GOLDEN_ANGLE) % 360}, 45%, ${[35, 70, 52][index % 3]}%)`;
  return colors[index] ?? PALETTE[index] ?? generated;
}

/** Indices into the palette for a chart of bars and lines: light bars, so that dark lines show in front of them. */
const BAR_ORDER = [3, 6, 1, 5];
const LINE_ORDER = [0, 4, 2];

export function comboColorAt(index: number, isBar: boolean): string {
  return colorAt((isBar ? BAR_ORDER : LINE_ORDER)[index] ?? PALETTE_SIZE + 2 * index + Number(isBar));
}

/**
 * Returns black or white, whichever is easier to read on the fill colour. Returns `undefined` if the colour's
 * lightness is unknown, as for CMYK and spot colours.
 */
export function inkOn(fill: string): string | undefined {
  let color: ReturnType<typeof toLinear>;
  try {
    color = toLinear(fill);
  } catch {
    // A malformed colour needs no warning here, because drawing the shape with it gives one.
    return undefined;
  }
  return color && (0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b > 0.2 ? 'black' : 'white');
}
