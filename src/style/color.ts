import {
  converter,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeOklab,
  modeOklch,
  modeRgb,
  parse,
  useMode,
} from 'culori/fn';

/** A colour in a device colour space: 1 component for grey, 3 for RGB, 4 for CMYK, each from 0 to 1. */
export interface Color {
  readonly components: readonly number[];
  readonly alpha: number;
}

export const BLACK: Color = { components: [0, 0, 0], alpha: 1 };
export const TRANSPARENT: Color = { components: [0, 0, 0], alpha: 0 };

for (const mode of [modeRgb, modeHsl, modeHwb, modeLab, modeLch, modeOklab, modeOklch])
  useMode(mode as typeof modeRgb);
const toRgb = converter('rgb');

const MAX_PARSED = 2000;
const parsed = new Map<string, Color>();

/** Reads a CSS colour. `undefined` means that it is none; `currentColor` is the caller's to resolve. */
export function parseColor(value: string): Color | undefined {
  const text = value.trim().toLowerCase();
  if (text === 'transparent') return TRANSPARENT;
  const known = parsed.get(text);
  if (known) return known;

  const rgb = toRgb(parse(text));
  if (!rgb) return undefined;
  const color = { components: [rgb.r, rgb.g, rgb.b].map(clampToUnit), alpha: clampToUnit(rgb.alpha ?? 1) };
  if (parsed.size === MAX_PARSED) parsed.clear();
  parsed.set(text, color);
  return color;
}

function clampToUnit(value: number | undefined): number {
  return Math.min(1, Math.max(0, value ?? 0));
}
