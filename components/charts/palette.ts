import { converter, modeHsl, modeLrgb, modeRgb, useMode } from 'culori/fn';

/** Evenly spaced both in lightness (CIE L*) and in the luma that printers take for grey. Neighbours differ most. */
const PALETTE = ['#093459', '#db8832', '#35707f', '#90bede', '#703055', '#608d57', '#f3d47f'];
const GOLDEN_ANGLE = 137.5;

for (const mode of [modeRgb, modeHsl, modeLrgb]) useMode(mode as typeof modeRgb);
const toLinear = converter('lrgb');

export const PALETTE_SIZE = PALETTE.length;

export function colorAt(index: number, colors: readonly string[] = []): string {
  const generated = `hsl(${Math.round(index * GOLDEN_ANGLE) % 360}, 45%, ${[35, 70, 52][index % 3]}%)`;
  return colors[index] ?? PALETTE[index] ?? generated;
}

/** Black or white, whichever reads on a fill. For a CMYK or spot colour, that is unknown. */
export function inkOn(fill: string): string | undefined {
  let color: ReturnType<typeof toLinear>;
  try {
    color = toLinear(fill);
  } catch {
    // The drawing warns of a malformed colour.
    return undefined;
  }
  return color && (0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b > 0.2 ? 'black' : 'white');
}
