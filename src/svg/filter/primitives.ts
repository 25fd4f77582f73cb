// Copies the children of a `filter` element, with their colours, lengths and references resolved.
import { type Rect, translation } from '../../geometry.js';
import { BLACK, type Color, rgbComponentsOf } from '../../style/color.js';
import { color, fraction, numbers, read, readLength } from '../attributes.js';
import { drawImage } from '../image.js';
import { enter, inheritedAttribute, scopeOf } from '../inherit.js';
import type { DrawingItem, FilterPrimitive } from '../items.js';
import type { Scope } from '../scope.js';
import { childElements, hrefOf, type SvgElement, textOf } from '../tree.js';
import { UNIT_SQUARE } from '../units.js';

type Attributes = FilterPrimitive['attributes'];

/** A Gaussian blur is invisible beyond this many standard deviations. */
export const BLUR_REACH = 3;
/** The name of a result within a drop shadow. */
export const SHADOW_SHAPE = 'shadow shape';
export const COLOR_SPACE = 'color-interpolation-filters';

const PRIMITIVES =
  /^fe(?:Blend|ColorMatrix|ComponentTransfer|Composite|ConvolveMatrix|(?:Diffuse|Specular)Lighting|DisplacementMap|DropShadow|Flood|GaussianBlur|Image|Merge|Morphology|Offset|Tile|Turbulence)$/;
const PARTS = /^fe(?:Func[RGBA]|MergeNode|(?:Distant|Point|Spot)Light)$/;
/** The attributes that go to resvg, which are keywords, names of results, and numbers. None can name a file. */
const WORDS = new Set(
  'in in2 result mode type operator edgeMode preserveAlpha xChannelSelector yChannelSelector stitchTiles'.split(
    ' ',
  ),
);
const NUMBERS = new Set(
  `values tableValues slope intercept amplitude exponent offset k1 k2 k3 k4 order kernelMatrix divisor bias targetX
  targetY surfaceScale diffuseConstant specularConstant specularExponent scale dx dy stdDeviation radius
  baseFrequency numOctaves seed azimuth elevation limitingConeAngle`.split(/\s+/),
);
/** The attributes that place a light. */
const POSITION = /^(?:pointsAt)?([xyz])$/i;
/** Inputs that browsers do not provide either. */
const UNAVAILABLE_INPUT = /^(?:Background(?:Image|Alpha)|(?:Fill|Stroke)Paint)$/;
const SUBREGION = ['x', 'y', 'width', 'height'] as const;
const WHITE: Color = { components: [1], alpha: 1 };

export function isPrimitive({ name }: SvgElement): boolean {
  return PRIMITIVES.test(name);
}

/** Returns the first input of a filter's primitives that cannot be provided. */
export function unavailableInputOf(filter: SvgElement): string | undefined {
  const users = childElements(filter).flatMap((child) => [child, ...childElements(child)]);
  const inputs = users.flatMap(({ attributes }) => [textOf(attributes.in), textOf(attributes.in2)]);
  return inputs.find((input) => UNAVAILABLE_INPUT.test(input));
}

export function primitive(
  name: string,
  attributes: Attributes,
  children: readonly FilterPrimitive[] = [],
): FilterPrimitive {
  return { name, attributes, children };
}

export function hasSubregion({ attributes }: FilterPrimitive): boolean {
  return SUBREGION.some((key) => attributes[key] !== undefined);
}

/** Reads the primitives of a filter. `bounds` is given if their lengths are fractions of the bounding box. */
export function readPrimitives(filter: Scope, region: Rect, bounds: Rect | undefined): FilterPrimitive[] {
  const primitives: FilterPrimitive[] = [];
  for (const element of childElements(filter.element).filter(isPrimitive)) {
    const scope = enter(filter, element);
    const subregion = readSubregion(scope, bounds);
    const { name, attributes, children } = copy(scope, bounds);
    const isSrgb = /^srgb$/i.test(inheritedAttribute(scope, 'colorInterpolationFilters') ?? '');
    // By default a primitive reads the result of the one before it. Naming `in` and `result` keeps that link when
    // an `feDropShadow` is replaced by several primitives.
    const resolved = {
      in: primitives.at(-1)?.attributes.result ?? 'SourceGraphic',
      result: `result of ${primitives.length}`,
      ...attributes,
      ...subregion,
      ...readColors(scope),
      [COLOR_SPACE]: isSrgb ? 'sRGB' : 'linearRGB',
    };
    const items = name === 'feImage' ? placeInput(scope, { ...region, ...subregion }, region) : undefined;
    const whole = { name, attributes: resolved, children, items };
    primitives.push(...(name === 'feDropShadow' ? dropShadow(whole) : [whole]));
  }
  return primitives;
}

function copy(scope: Scope, bounds: Rect | undefined): FilterPrimitive {
  const { document, element } = scope;
  document.countDrawn(element);
  const attributes: Record<string, string | undefined> = {};
  for (const [key, value] of Object.entries(element.attributes)) {
    const word = WORDS.has(key) ? textOf(value) : '';
    if (word !== '' && !UNAVAILABLE_INPUT.test(word)) attributes[key] = word;
    const isNumeric = NUMBERS.has(key) || (POSITION.test(key) && element.name.endsWith('Light'));
    const values = isNumeric ? read(scope, key, numbers) : undefined;
    if (values) attributes[key] = (bounds ? fromFractions(key, values, bounds) : values).join(' ');
  }
  const parts = childElements(element).filter(({ name }) => PARTS.test(name));
  const children = parts.map((part) => copy(enter(scope, part), bounds));
  return primitive(element.name, attributes, children);
}

/** Converts the lengths and positions among a primitive's numbers from fractions of `box` to user units. */
function fromFractions(key: string, values: number[], { x, y, width, height }: Rect): number[] {
  const [first, second = first] = values;
  if (key === 'stdDeviation' || key === 'radius') return [first * width, second * height];
  if (key === 'dx' || key === 'scale') return [first * width];
  if (key === 'dy') return [first * height];
  const axis = POSITION.exec(key)?.[1].toLowerCase();
  if (axis === 'z') return [(first * Math.hypot(width, height)) / Math.SQRT2];
  if (axis) return [axis === 'x' ? x + first * width : y + first * height];
  return values;
}

/** Returns the sides of its subregion that a primitive states, in user units. */
function readSubregion(scope: Scope, bounds: Rect | undefined): Partial<Rect> {
  const inUnits = bounds ? { ...scope, viewport: UNIT_SQUARE } : scope;
  const subregion: { -readonly [Key in keyof Rect]?: number } = {};
  for (const key of SUBREGION) {
    const isAcross = key === 'x' || key === 'width';
    const value = readLength(inUnits, key, isAcross ? 'x' : 'y');
    if (value === undefined) continue;
    const start = key === 'x' || key === 'y' ? (bounds?.[key] ?? 0) : 0;
    subregion[key] = start + value * (bounds?.[isAcross ? 'width' : 'height'] ?? 1);
  }
  return subregion;
}

function readColors(scope: Scope): Attributes {
  const { name } = scope.element;
  if (name.endsWith('Lighting'))
    return colorAttributes('lighting', read(scope, 'lightingColor', color) ?? WHITE);
  if (name !== 'feFlood' && name !== 'feDropShadow') return {};
  const flood = read(scope, 'floodColor', color) ?? BLACK;
  return colorAttributes('flood', flood, read(scope, 'floodOpacity', fraction));
}

/** Returns a pair of attributes such as `flood-color` and `flood-opacity`. */
export function colorAttributes(prefix: string, value: Color, opacity = 1): Attributes {
  return { [`${prefix}-color`]: cssColor(value), [`${prefix}-opacity`]: value.alpha * opacity };
}

export function cssColor(value: Color): string {
  const levels = rgbComponentsOf(value).map((component) => Math.round(component * 255));
  return `rgb(${levels.join()})`;
}

/** resvg puts the origin of an `feImage` at the corner of the filter's region, so its content is moved from there. */
function placeInput(scope: Scope, subregion: Rect, region: Rect): DrawingItem[] {
  const items = drawInput(scope, subregion);
  return items.length > 0
    ? [{ kind: 'group', items, transform: translation(subregion.x - region.x, subregion.y - region.y) }]
    : [];
}

/** Draws what an `feImage` shows, with the origin at the corner of its subregion. */
function drawInput(scope: Scope, { width, height }: Rect): DrawingItem[] {
  const { document, element, viewport } = scope;
  const href = hrefOf(element);
  if (!href) return [];
  if (!href.startsWith('#')) {
    const attributes = { preserveAspectRatio: 'xMidYMid', ...element.attributes, x: 0, y: 0, width, height };
    return drawImage({ ...scope, element: { ...element, attributes } });
  }
  const target = document.find(element, href);
  return (target && document.follow(target, () => document.draw(scopeOf(document, target, viewport)))) ?? [];
}

/**
 * Replaces an `feDropShadow` with the primitives that define it (Filter Effects 1, 9.12). In this form the shadow
 * can be drawn apart from the element that casts it.
 */
export function dropShadow({ attributes }: FilterPrimitive): FilterPrimitive[] {
  const { in: input, dx = 2, dy = 2, stdDeviation = 2, ...rest } = attributes;
  const flood = { 'flood-color': rest['flood-color'], 'flood-opacity': rest['flood-opacity'] };
  const layers = ['shadow color', input].map((layer) => primitive('feMergeNode', { in: layer }));
  return [
    primitive('feGaussianBlur', { in: input, stdDeviation }),
    primitive('feOffset', { dx, dy, result: SHADOW_SHAPE }),
    primitive('feFlood', flood),
    primitive('feComposite', { in2: SHADOW_SHAPE, operator: 'in', result: 'shadow color' }),
    primitive('feMerge', rest, layers),
  ];
}
