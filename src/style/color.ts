import { parseCssColor } from '../css/colors.js';
import { IdentityCache } from './identity-cache.js';
import { splitFunction, splitOutside, splitValue } from '../css/tokens.js';

/**
 * A spot colour, which is printed with an ink of its own: a Separation colour space (ISO 32000-1, 8.6.6.4).
 */
export interface SpotInk {
  readonly name: string;
  /** How much of the ink is applied, from 0 to 1. */
  readonly tint: number;
  /** The components of the process colour that a device without this ink uses for a tint of 1. */
  readonly alternate: readonly number[];
}

/** A colour in a device colour space: 1 component for grey, 3 for RGB, 4 for CMYK, each from 0 to 1. */
export interface Color {
  /** The components. For a spot colour, they approximate its tint in the alternate colour space. */
  readonly components: readonly number[];
  readonly alpha: number;
  readonly spot?: SpotInk;
}

export const BLACK: Color = { components: [0, 0, 0], alpha: 1 };
export const TRANSPARENT: Color = { components: [0, 0, 0], alpha: 0 };

const CURRENT_COLOR = /\bcurrentcolor\b/gi;
const SHARE = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(%?)$/i;

const MAX_PARSED = 2000;
/**
 * Painting and tables compare colours by identity. If one colour string gave two objects, the file's bytes
 * would depend on the state of this cache.
 */
const parsed = new IdentityCache<Color>(MAX_PARSED);

/**
 * Parses a colour, or returns `undefined` if the text is not a colour. The caller must resolve
 * `currentColor`.
 */
export function parseColor(value: string): Color | undefined {
  const known = parsed.get(value);
  if (known) return known;
  const text = value.trim();
  const color = parsePrintColor(text) ?? parseScreenColor(text.toLowerCase());
  // `TRANSPARENT` is never garbage-collected, so cache entries for its many spellings would never be removed.
  if (color && color !== TRANSPARENT) parsed.add(value, color);
  return color;
}

/** Parses a colour like `parseColor`, but also resolves the keyword `currentColor`, within a mix too. */
export function resolveColor(value: string, currentColor: Color): Color | undefined {
  const text = value.toLowerCase();
  if (text === 'currentcolor') return currentColor;
  if (!text.includes('currentcolor')) return parseColor(value);
  const written = `color(srgb ${rgbComponentsOf(currentColor).join(' ')} / ${currentColor.alpha})`;
  return parseColor(value.replace(CURRENT_COLOR, written));
}

/** Returns the components of white, the colour of blank paper, in a colour space with `count` components. */
export function paperOf(count: number): number[] {
  return Array.from({ length: count }, () => (count === 4 ? 0 : 1));
}

/** Converts grey or CMYK components to RGB, without a colour profile, for places that accept only RGB. */
export function rgbComponentsOf({ components }: Pick<Color, 'components'>): readonly number[] {
  if (components.length === 1) return [components[0], components[0], components[0]];
  if (components.length === 3) return components;
  return components.slice(0, 3).map((ink) => (1 - ink) * (1 - components[3]));
}

function parseScreenColor(text: string): Color | undefined {
  if (text === 'transparent') return TRANSPARENT;
  const rgb = parseCssColor(withoutHwbCommas(text));
  return rgb && { components: [rgb.r, rgb.g, rgb.b].map(clampToUnit), alpha: clampToUnit(rgb.alpha ?? 1) };
}

/** Parses the colour functions for print: `cmyk()`, `gray()`, their `device-` forms, and `spot()`. */
function parsePrintColor(text: string): Color | undefined {
  const call = splitFunction(text);
  if (!call || !/^(?:(?:device-)?(?:cmyk|gr[ae]y)|spot)$/.test(call.name)) return undefined;
  const [list, opacity = '1', ...extra] = splitOutside(call.inside, /\//);
  const alpha = parseShare(opacity);
  if (alpha === undefined || extra.length > 0) return undefined;
  if (call.name === 'spot') return parseSpot(splitOutside(list, /,/), alpha);

  const values = splitValue(list.replaceAll(',', ' '));
  // People in print write ink amounts from 0 to 100, and CSS from 0 to 1. Any amount above 1 selects the
  // first scale.
  const countsTo100 = !call.name.startsWith('device-') && values.some((part) => Number(part) > 1);
  const components = values.map((part) => parseShare(part, countsTo100 ? 100 : 1));
  const isWhole = components.length === (call.name.endsWith('cmyk') ? 4 : 1);
  return isWhole && components.every((part) => part !== undefined) ? { components, alpha } : undefined;
}

function parseSpot(
  [label, fallback = '', amount = '1', ...extra]: string[],
  alpha: number,
): Color | undefined {
  const name = label.replace(/^(["'])(.*)\1$/s, '$2');
  const alternate = /^spot\(/i.test(fallback) ? undefined : parseColor(fallback)?.components;
  const tint = parseShare(amount, Number(amount) > 1 ? 100 : 1);
  if (name === '' || !alternate || tint === undefined || extra.length > 0) return undefined;
  const components = paperOf(alternate.length).map((paper, i) => paper + (alternate[i] - paper) * tint);
  return { components, alpha, spot: { name, tint, alternate } };
}

/** Parses a percentage, or a number out of `full`, into a fraction from 0 to 1. */
function parseShare(text: string, full = 1): number | undefined {
  if (text.toLowerCase() === 'none') return 0;
  const match = SHARE.exec(text);
  return match ? clampToUnit(Number(match[1]) / (match[2] ? 100 : full)) : undefined;
}

function clampToUnit(value: number | undefined): number {
  return Math.min(1, Math.max(0, value || 0));
}

/** Rewrites `hwb()` with commas, which react-pdf accepts, to the syntax of CSS. */
function withoutHwbCommas(text: string): string {
  if (!text.startsWith('hwb(') || !text.includes(',')) return text;
  const [hue, whiteness, blackness, alpha] = text.split(',');
  return `${hue} ${whiteness} ${blackness}${alpha === undefined ? '' : ` / ${alpha}`}`;
}
