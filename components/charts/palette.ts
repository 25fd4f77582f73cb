/** Any two differ by about 10 in lightness (CIE L*) and neighbours by over 20, so grey print tells them apart. */
const PALETTE = ['#0f365d', '#e1842d', '#00717b', '#8bbcde', '#7b325e', '#4d8e47', '#f2d273'];
const GOLDEN_ANGLE = 137.5;

export const PALETTE_SIZE = PALETTE.length;

export function colorAt(index: number, colors: readonly string[] = []): string {
  const generated = `hsl(${Math.round(index * GOLDEN_ANGLE) % 360}, 45%, ${[35, 70, 52][index % 3]}%)`;
  return colors[index] ?? PALETTE[index] ?? generated;
}

/** Black or white, whichever reads on a fill. For a colour that is not in hex, that is unknown. */
export function inkOn(fill: string): string | undefined {
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(fill)?.[1];
  if (!digits) return undefined;
  const pairs =
    digits.length === 3 ? Array.from(digits, (digit) => digit + digit) : (digits.match(/../g) ?? []);
  const [red, green, blue] = pairs.map((pair) => (Number.parseInt(pair, 16) / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.2 ? 'black' : 'white';
}
