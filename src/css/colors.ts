// The colours of CSS Color 4 and 5. culori reads and converts plain colours. This file adds what it lacks:
// `color-mix()`, relative colours, `light-dark()`, `calc()` in components, and the system colours.
import type { Color, Rgb } from 'culori';
import {
  converter,
  modeA98,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeProphoto,
  modeRec2020,
  modeRgb,
  modeXyz50,
  modeXyz65,
  parse,
  useMode,
} from 'culori/fn';
import { simplifyNumber } from './numbers.js';
import { splitFunction, splitOutside, splitValue } from './tokens.js';

/** The channels of a colour. One that is `none`, or the hue of a grey, is `undefined`. */
type Channels = Record<string, number | undefined>;
type Space = { mode: Color['mode']; channels: readonly string[] };

/** The colour spaces by their names in CSS. */
const SPACES = new Map<string, Space>(
  Object.entries({
    rgb: modeRgb,
    srgb: modeRgb,
    hsl: modeHsl,
    hwb: modeHwb,
    lab: modeLab,
    lch: modeLch,
    oklab: modeOklab,
    oklch: modeOklch,
    'srgb-linear': modeLrgb,
    'display-p3': modeP3,
    'a98-rgb': modeA98,
    'prophoto-rgb': modeProphoto,
    rec2020: modeRec2020,
    'xyz-d50': modeXyz50,
    'xyz-d65': modeXyz65,
    xyz: modeXyz65,
  }),
);
useMode(modeRgb);
/** The spaces that culori has not been told of yet. A name or a hex code needs none, and setting them up is slow. */
const unregistered = new Set(SPACES.values());
const toRgb = converter('rgb');

/** culori's channels run from 0 to 1. These factors turn them into the numbers of CSS. Hue and alpha need none. */
const SCALES = new Map(Object.entries({ rgb: 255, hsl: 100, hwb: 100 }));
/** The system colours of CSS Color 4, for dark text on white paper. */
const SYSTEM_COLORS: [RegExp, string][] = [
  [/^(canvas|field|window|(accentcolor|selecteditem)text)$/, '#fff'],
  [/^(canvas|field|window|button|mark|highlight)text$/, '#000'],
  [/^(accentcolor|selecteditem)$/, '#0075ff'],
  [/^(graytext|buttonborder)$/, '#808080'],
  [/^buttonface$/, '#efefef'],
  [/^highlight$/, '#b5d5ff'],
  [/^mark$/, '#ff0'],
  [/^linktext$/, '#00e'],
  [/^visitedtext$/, '#551a8b'],
  [/^activetext$/, '#f00'],
];
/** The longest colour that may hold other colours, in characters. This bounds the recursion. */
const MAX_LENGTH = 1000;
const MIX_METHOD = /^in\s+([\w-]+)(?:\s+(shorter|longer|increasing|decreasing)\s+hue)?$/;
const PERCENTAGE = /^(?:[+.\d].*%|calc\(.*)$/s;

/**
 * Parses a colour in lower case into sRGB, whose channels may lie outside 0 to 1. Returns `undefined` if it is
 * invalid. The caller must replace `currentcolor`.
 */
export function parseCssColor(text: string): Rgb | undefined {
  try {
    return toRgb(read(text));
  } catch {
    // culori throws on some malformed functions.
    return undefined;
  }
}

function read(text: string): Color | undefined {
  const call = text.length > MAX_LENGTH ? undefined : splitFunction(text);
  if (!call) return parse(text) ?? parse(SYSTEM_COLORS.find(([names]) => names.test(text))?.[1] ?? '');
  for (const space of unregistered) useMode(space as typeof modeRgb);
  unregistered.clear();
  const { name, inside } = call;
  if (name === 'color-mix') return mix(splitOutside(inside, /,/));
  if (name === 'light-dark') {
    // Paper has a light colour scheme.
    const colors = splitOutside(inside, /,/);
    return colors.length === 2 ? read(colors[0]) : undefined;
  }
  if (/^\s*from\s/.test(inside)) return readRelative(name, inside);
  return parse(inside.includes('(') ? `${name}(${withNumbers(inside)})` : text);
}

/** Reads a colour such as `oklch(from teal calc(l + 0.1) c h)`. */
function readRelative(written: string, inside: string): Color | undefined {
  const [components, alpha = 'alpha'] = splitOutside(inside, /\//);
  const [, originText = '', ...rest] = splitValue(components);
  const name = written.replace(/^(rgb|hsl)a$/, '$1');
  const [origin, space] = [read(originText), SPACES.get(name === 'color' ? rest[0] : name)];
  if (!origin || !space) return undefined;
  const channels = channelsOf(origin, space);
  const scaleOf = (channel: string): number => (/^(?:h|alpha)$/.test(channel) ? 1 : (SCALES.get(name) ?? 1));
  const keywords = new Map(space.channels.map((each) => [each, (channels[each] ?? 0) * scaleOf(each)]));
  return parse(`${name}(${withNumbers(`${rest.join(' ')} / ${alpha}`, keywords)})`);
}

/** Replaces the calculations and the channel keywords among a function's arguments with their results. */
function withNumbers(inside: string, keywords?: ReadonlyMap<string, number>): string {
  const simplify = (part: string): string => simplifyNumber(part, keywords) ?? part;
  const simplifyAll = (parts: string): string => splitValue(parts).map(simplify).join(' ');
  return splitOutside(inside, /,/)
    .map((argument) => splitOutside(argument, /\//).map(simplifyAll).join(' / '))
    .join(', ');
}

function channelsOf(color: Color, { mode }: Space): Channels {
  const channels = { ...converter(mode)(color), alpha: color.alpha ?? 1 } as unknown as Channels;
  // Rounding gives a grey a tiny chroma, and with it a hue that would tint a mix.
  if (color.mode !== mode && (channels.c ?? 1) < 1e-4) channels.h = undefined;
  return channels;
}

/** Mixes two colours with premultiplied alpha (CSS Color 5, section 2). */
function mix(parts: readonly string[]): Color | undefined {
  const [, spaceName, hueMethod] = MIX_METHOD.exec(parts.length === 2 ? 'in oklab' : parts[0]) ?? [];
  const space = SPACES.get(spaceName);
  if (!space || parts.length > 3) return undefined;
  const [first, second] = parts.slice(-2).map((part) => readIngredient(part, space));
  if (!first || !second) return undefined;
  const firstShare = first.share ?? 1 - (second.share ?? 0.5);
  const total = firstShare + (second.share ?? 1 - firstShare);
  if (!(total > 0)) return undefined;

  const progress = 1 - firstShare / total;
  const [from, to] = [first.channels, second.channels];
  const between = (a: number, b: number): number => a + (b - a) * progress;
  const [fromAlpha, toAlpha] = [from.alpha ?? 1, to.alpha ?? 1];
  const alpha = between(fromAlpha, toAlpha);
  const mixed: Channels = { alpha: alpha * Math.min(total, 1) };
  for (const channel of space.channels.slice(0, 3)) {
    // A missing channel takes the other colour's value.
    const [a, b] = [from[channel] ?? to[channel], to[channel] ?? from[channel]];
    if (a === undefined || b === undefined) continue;
    if (channel === 'h') mixed.h = between(a, a + hueDistance(a, b, hueMethod));
    else mixed[channel] = alpha > 0 ? between(a * fromAlpha, b * toAlpha) / alpha : between(a, b);
  }
  return { ...mixed, mode: space.mode } as Color;
}

/** Reads a colour with an optional percentage, which may come before or after it. */
function readIngredient(text: string, space: Space): { channels: Channels; share?: number } | undefined {
  const words = splitValue(text);
  const percentage = words.find((word) => PERCENTAGE.test(word));
  const colors = words.filter((word) => word !== percentage);
  const color = colors.length === 1 ? read(colors[0]) : undefined;
  const share = percentage ? Number.parseFloat(simplifyNumber(percentage) ?? '') / 100 : undefined;
  if (!color || (share !== undefined && !(share >= 0 && share <= 1))) return undefined;
  return { channels: channelsOf(color, space), share };
}

/** Returns the signed angle from one hue to another, along the arc that `method` picks. */
function hueDistance(from: number, to: number, method = 'shorter'): number {
  const upwards = (((to - from) % 360) + 360) % 360;
  const downwards = upwards === 0 ? 0 : upwards - 360;
  if (method === 'increasing') return upwards;
  if (method === 'decreasing') return downwards;
  if (method === 'longer' && upwards === 0) return 360;
  const isUpwardsShorter = upwards < 180 || (upwards === 180 && to > from);
  return isUpwardsShorter === (method === 'shorter') ? upwards : downwards;
}
