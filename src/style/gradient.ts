import { type Color, resolveColor } from './color.js';
import { type Length, parseLength, parsePosition, type Units } from './length.js';
import { parseAngle } from './transform.js';
import { splitFunction, splitOutside, splitValue } from '../css/tokens.js';

export interface ColorStop {
  readonly color: Color;
  /** The position along the gradient. A stop without a position lies evenly between its neighbours. */
  readonly position: Length | undefined;
}

export interface LinearShape {
  readonly kind: 'linear';
  /**
   * An angle in radians, clockwise from the top, or a corner of the box, given as -1 or 1 for each of x and
   * y.
   */
  readonly direction: number | readonly [x: number, y: number];
}

export interface RadialShape {
  readonly kind: 'radial';
  readonly isCircle: boolean;
  readonly size: (typeof EXTENTS)[number] | readonly Length[];
  readonly center: readonly [x: Length, y: Length];
}

/** A parsed gradient (CSS Images 3). Its lengths are resolved later, against the box that it fills. */
export interface CssGradient {
  readonly shape: LinearShape | RadialShape;
  readonly stops: readonly ColorStop[];
  readonly repeats: boolean;
}

const EXTENTS = ['farthest-corner', 'farthest-side', 'closest-corner', 'closest-side'] as const;
/** A colour space such as `in oklab`. It is skipped: a PDF blends in RGB, as does Chromium's print. */
const INTERPOLATION = /(?:^|\s)in\s+[\w-]+(?:\s+\w+\s+hue)?/;

/** Parses a `backgroundImage` value. The first gradient in the list is painted on top. */
export function parseGradients(value: unknown, units: Units, currentColor: Color): CssGradient[] | undefined {
  if (typeof value !== 'string') return undefined;
  const gradients = splitOutside(value, /,/).map((text) => parseGradient(text, units, currentColor));
  return gradients.every((gradient) => gradient !== undefined) ? gradients : undefined;
}

function parseGradient(text: string, units: Units, currentColor: Color): CssGradient | undefined {
  const call = splitFunction(text);
  const [, repeating, kind] = /^(repeating-)?(linear|radial)-gradient$/.exec(call?.name ?? '') ?? [];
  if (!call || !kind) return undefined;
  const parts = splitOutside(call.inside, /,/);
  const parsed = parts.map((part) => parseStops(splitValue(part), units, currentColor));
  // The first argument gives the direction or shape, unless it is already a colour stop.
  const words = parsed[0] ? [] : splitValue(parts[0].toLowerCase().replace(INTERPOLATION, ''));
  const stops = parsed.slice(parsed[0] ? 0 : 1).flat();
  const shape = kind === 'linear' ? parseLinear(words) : parseRadial(words, units);
  if (!shape || stops.length === 0 || !stops.every((stop) => stop !== undefined)) return undefined;
  return { shape, stops, repeats: repeating !== undefined };
}

/** Parses a colour and its positions. A colour with two positions gives two stops. */
function parseStops(
  [name = '', ...rest]: string[],
  units: Units,
  currentColor: Color,
): ColorStop[] | undefined {
  const color = resolveColor(name, currentColor);
  const positions = rest.map((word) => parseLength(word, units));
  if (!color || positions.length > 2 || positions.includes(undefined)) return undefined;
  return (positions.length > 0 ? positions : [undefined]).map((position) => ({ color, position }));
}

function parseLinear(words: readonly string[]): LinearShape | undefined {
  const [first = '180deg', ...sides] = words;
  if (first !== 'to') {
    // Of the numbers without a unit, only 0 is an angle here.
    const direction = Number(first) ? Number.NaN : parseAngle(first);
    return sides.length === 0 && Number.isFinite(direction) ? { kind: 'linear', direction } : undefined;
  }
  const x = Number(sides.includes('right')) - Number(sides.includes('left'));
  const y = Number(sides.includes('bottom')) - Number(sides.includes('top'));
  if (sides.length === 0 || Math.abs(x) + Math.abs(y) !== sides.length) return undefined;
  return { kind: 'linear', direction: x && y ? [x, y] : Math.atan2(x, -y) };
}

function parseRadial(words: readonly string[], units: Units): RadialShape | undefined {
  const at = words.includes('at') ? words.indexOf('at') : words.length;
  const center = parsePosition(words.slice(at + 1), units);
  const form = words.slice(0, at);
  const sizes = form.filter((word) => word !== 'circle' && word !== 'ellipse');
  const extent = sizes.length <= 1 && EXTENTS.find((name) => name === (sizes[0] ?? EXTENTS[0]));
  const radii = sizes.map((word) => parseLength(word, units));
  if (!center) return undefined;
  if (extent) return { kind: 'radial', isCircle: form.includes('circle'), size: extent, center };
  if (radii.length > 2 || !radii.every((radius) => radius !== undefined)) return undefined;
  return { kind: 'radial', isCircle: radii.length === 1, size: radii, center };
}
