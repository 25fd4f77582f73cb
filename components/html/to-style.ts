import { Font, type Style } from 'platen-pdf';
import { needsLayers } from '../../src/css/backgrounds.js';
import { type Length, parseLength, plus, toStyleLength, toStyleValue, ZERO } from '../../src/css/lengths.js';
import { memoize } from '../../src/css/memoize.js';
import { appliesInline, STYLE_PROPERTIES } from '../../src/css/properties.js';
import { SIDES } from '../../src/css/shorthands.js';
import { splitFunction, splitValue, toCamelCase, unquote } from '../../src/css/tokens.js';
import { isValidValue } from '../../src/css/validity.js';
import { quote, type Warnings } from '../markup/warnings.js';
import { byStyle, sharedOriginals } from './by-style.js';
import type { Computed } from './cascade.js';
import { wrappingOf } from './inline-styles.js';
import type { StyledElement } from './styled-tree.js';

type Side = (typeof SIDES)[number];

/**
 * CSS properties that are not copied to the style, because the code that makes the boxes reads them itself.
 */
const READ_ELSEWHERE =
  /^(?:display|white-space|font-size|box-sizing|content|counter-|string-set|list-style-(?:type|position)|break-|orphans|widows|unicode-bidi|caption-side|table-layout|border-collapse|column-(?:count|width|rule$|fill)|border-(?:top|right|bottom|left)-(?:width|style|color))/;
/**
 * CSS properties that are dropped without a warning: they have no meaning on paper, or ask for what Platen
 * does anyway.
 */
const NEEDLESS =
  /^(?:-|mso-|cursor|transition|animation|outline|pointer-events|user-select|will-change|resize|scroll|touch-action|caret|appearance|zoom|isolation|contain|content-visibility|backdrop-filter|backface-visibility|perspective|transform-(?:style|box)|overscroll|overflow-anchor|view-|anchor-|interpolate-size|field-sizing|accent-color|forced-color|speak|text-size|font-synthesis|color-scheme|supported-color|(?:print-)?color-adjust|text-size-adjust|text-rendering|image-rendering|font-(?:smooth|kerning|stretch|optical|size-adjust|variant-(?:east|alternates|position|emoji))|word-(?:wrap|break)|overflow-wrap|tab-|text-autospace|text-decoration-(?:skip|thickness)|text-underline|background-(?:repeat|position|size|attachment|origin|clip)|page$)/;
/** Values that change nothing, so that an unsupported property with such a value needs no warning. */
const NO_EFFECT = /^(?:none|normal|auto|0[a-z]*)$/;
/** Text for screen readers has `inset(50%)`, and its `overflow` hides it anyway. */
const NO_CLIP = /^(?:none|inset\(50%\))$/;
const TRANSFORMS = /^(?:translate|rotate|scale|transform)$/;
/** Bootstrap gives every cell a transparent shadow. A box with none is faster to lay out and to paint. */
const NO_SHADOWS = /^[^,]* transparent$/;
/** Bootstrap stripes a table with a translucent shadow that fills each cell. */
const TINT = /^inset 0 0 0 9999px rgba\((\d+, ?\d+, ?\d+), ?(0?\.\d+)\)$/;
const OPAQUE_HEX = /^#(?:[\da-f]{3}){1,2}$/;
const THICKNESS = /^(?:[\d.]|auto$|from-font$)/;
const BORDER_WIDTHS = new Map(Object.entries({ thin: '1px', medium: '3px', thick: '5px' }));

const LONGHANDS = Object.fromEntries(
  SIDES.map((side) => [
    side,
    { padding: `padding-${side}`, style: `border-${side}-style`, width: `border-${side}-width` },
  ]),
);

const KNOWN_FAMILY = /^(?:serif|sans-serif|monospace|system-ui|arial|times|times new roman|courier new)$/i;
const KEYWORDS: Record<string, Record<string, string | undefined> | undefined> = {
  'text-align': { '-webkit-center': 'center', '-webkit-left': 'left', '-webkit-right': 'right' },
  'vertical-align': { center: 'middle' },
  overflow: { auto: 'visible', scroll: 'visible', clip: 'hidden' },
  position: { sticky: 'relative' },
  'align-items': { normal: 'stretch' },
  'justify-content': { normal: 'flex-start' },
};

/** Returns a property's name in Platen's styles, or an empty string if it is not copied to the style. */
const styleKeyOf = memoize((property) =>
  [READ_ELSEWHERE, NEEDLESS, TRANSFORMS].some((names) => names.test(property)) ? '' : toCamelCase(property),
);

/** The conversions of the styles that documents share, with what each leaves out and the fonts that it assumed. */
const conversions = new WeakMap<Computed['css'], { style: Style; ignored: string[]; families: string }>();

/** Converts an element's own CSS to one of Platen's styles. */
export const toStyle = byStyle((element: StyledElement, warnings: Warnings): Readonly<Style> => {
  const original = sharedOriginals.get(element.css) ?? element.css;
  const families = element.css.has('font-family') ? Font.getRegisteredFontFamilies().join() : '';
  let conversion = conversions.get(original);
  if (conversion?.families !== families) {
    const ignored: string[] = [];
    const style = convertAll(element, { ignore: (subject) => void ignored.push(subject) });
    conversion = { style, ignored, families };
    conversions.set(original, conversion);
  }
  for (const subject of conversion.ignored) warnings.ignore(subject);
  return conversion.style;
});

function convertAll(element: StyledElement, warnings: Pick<Warnings, 'ignore'>): Style {
  const { css, fonts } = element;
  const style: Record<string, unknown> = {};
  const parentSize = element.parent.fonts.em;
  if (fonts.em !== parentSize) style.fontSize = toStyleLength(fonts.em, parentSize);
  for (const [property, value] of css) {
    const key = styleKeyOf(property);
    if (key === '' || (property === 'background-image' && needsLayers(css))) continue;
    if (!STYLE_PROPERTIES.has(key)) {
      if (!NO_EFFECT.test(value)) warnings.ignore(`The CSS property ${quote(property)}`);
      continue;
    }
    const converted = convert(property, value, element, warnings);
    if (converted !== undefined) style[key] = converted;
  }
  if (zoomOf(element) !== 1 && !/^(?:html|body)$/.test(element.name))
    warnings.ignore('A zoom inside the body');
  Object.assign(style, wrappingOf(element));
  // Paper does not scroll, so a sticky box stays where it is.
  if (css.get('position') === 'sticky') for (const side of SIDES) delete style[side];
  addTransform(style, element);
  mergeTint(style, element);
  addOutline(style, element, warnings);
  if (css.get('background-clip') === 'text') fillTextWithBackground(style);
  for (const side of SIDES) addBorder(style, side, element);
  if (css.get('box-sizing') !== 'border-box') addEdgesToSizes(style, element);
  return style as Style;
}

/** Converts CSS like `toStyle`, for an element whose box goes into that of `ancestor` instead of its parent's. */
export function styleWithin(ancestor: Computed, element: StyledElement, warnings: Warnings): Style {
  const [size, outerSize] = [element.fonts.em, ancestor.fonts.em];
  return {
    ...toStyle(element, warnings),
    fontSize: size === outerSize ? undefined : toStyleLength(size, outerSize),
  };
}

/** Converts an element's CSS like `toStyle`, but keeps only the properties that apply to a run of text. */
export const runStyleOf = byStyle((element: StyledElement, warnings: Warnings): Readonly<Style> => {
  const entries = Object.entries(toStyle(element, warnings));
  return Object.fromEntries(entries.filter(([property]) => appliesInline(property))) as Style;
});

export function zoomOf({ css }: Computed): number {
  const zoom = css.get('zoom') ?? '';
  const factor = Number.parseFloat(zoom) / (zoom.endsWith('%') ? 100 : 1);
  return factor > 0 ? factor : 1;
}

function convert(
  property: string,
  value: string,
  { fonts }: Computed,
  warnings: Pick<Warnings, 'ignore'>,
): unknown {
  if (property === 'font-family') return familiesOf(value);
  if (property === 'clip-path' && !NO_CLIP.test(value))
    return warnings.ignore('The CSS property "clip-path"');
  if (value.toLowerCase().includes('url(')) return warnings.ignore(`A url() in the CSS property ${property}`);
  if (value === 'fixed') return warnings.ignore('The CSS position "fixed"');
  if (/^(?:fit|max|min)-content$/.test(value)) return undefined;
  const keywords = KEYWORDS[property];
  if (keywords && Object.hasOwn(keywords, value)) return keywords[value];
  if (property === 'box-shadow' && NO_SHADOWS.test(value)) return undefined;
  // A line under text has no thickness of its own in Platen's styles.
  if (property === 'text-decoration')
    return splitValue(value)
      .filter((part) => !THICKNESS.test(part))
      .join(' ');
  return toStyleValue(value, fonts);
}

/** Joins `translate`, `rotate`, `scale` and `transform` into one list, in the order that CSS gives them. */
function addTransform(style: Record<string, unknown>, { css, fonts }: Computed): void {
  const functions = ['translate', 'rotate', 'scale', 'transform'].flatMap((property) => {
    const value = css.get(property) ?? 'none';
    if (value === 'none') return [];
    if (property === 'transform') return value;
    const parts = splitValue(value);
    const axis = property === 'rotate' && parts.length === 2 ? parts.shift() : '';
    return `${property}${axis}(${parts.slice(0, 2).join()})`;
  });
  if (functions.length > 0) style.transform = toStyleValue(functions.join(' '), fonts);
}

/** Turns a shadow that only tints the whole box into a background colour, which is much faster to paint. */
function mergeTint(style: Record<string, unknown>, { css }: Computed): void {
  const [, channels, alpha] = TINT.exec(css.get('box-shadow') ?? '') ?? [];
  if (!channels || (css.get('background-image') ?? 'none') !== 'none') return;
  const under = css.get('background-color') ?? 'transparent';
  if (under === 'transparent') style.backgroundColor = `rgba(${channels}, ${alpha})`;
  else if (OPAQUE_HEX.test(under))
    style.backgroundColor = `color-mix(in srgb, rgb(${channels}) ${Number(alpha) * 100}%, ${under})`;
  else return;
  delete style.boxShadow;
}

/** Draws an outline as a sharp shadow along the border's edge, which takes no space either. */
function addOutline(
  style: Record<string, unknown>,
  { css, fonts }: Computed,
  warnings: Pick<Warnings, 'ignore'>,
): void {
  if (/^(?:none|auto)$/.test(css.get('outline-style') ?? 'none')) return;
  const width = css.get('outline-width') ?? 'medium';
  const offset = parseLength(css.get('outline-offset'), fonts)?.points ?? 0;
  const thickness = parseLength(BORDER_WIDTHS.get(width) ?? width, fonts)?.points ?? 0;
  if (thickness > 0 && (offset > 0 || offset < -thickness))
    warnings.ignore('The CSS property "outline-offset"');
  const side = offset < 0 ? 'inset ' : '';
  const ring = `${side}0 0 0 ${BORDER_WIDTHS.get(width) ?? width} ${css.get('outline-color') ?? 'currentcolor'}`;
  const shadows = css.get('box-shadow') ?? 'none';
  if (isValidValue('color', css.get('outline-color') ?? 'black'))
    style.boxShadow = toStyleValue(shadows === 'none' ? ring : `${ring}, ${shadows}`, fonts);
}

/**
 * Stands in for `background-clip: text`. Platen's text has one colour, so transparent text takes the first colour of
 * the background that would show through it.
 */
function fillTextWithBackground(style: Record<string, unknown>): void {
  const stops = splitValue(splitFunction(String(style.backgroundImage))?.inside ?? '', /[\s,]/);
  const color = stops.find((word) => isValidValue('color', word.toLowerCase())) ?? style.backgroundColor;
  if (color) style.color = color;
  delete style.backgroundImage;
  delete style.backgroundColor;
}

/**
 * Parses a `font-family` list. Web pages name fonts that may exist only on their author's machine, so if no
 * name is known, a similar generic family is added.
 */
function familiesOf(value: string): string[] {
  const names = splitValue(value, /,/).map((name) => unquote(name) ?? name);
  const registered = Font.getRegisteredFontFamilies().map((family) => family.toLowerCase());
  const isKnown = (name: string): boolean =>
    KNOWN_FAMILY.test(name) || registered.includes(name.toLowerCase());
  if (names.some(isKnown)) return names;
  if (/mono|consol|courier|menlo|monaco|code/i.test(value)) return [...names, 'monospace'];
  return [...names, /georgia|cambria|garamond|palatino|antiqua|roman/i.test(value) ? 'serif' : 'sans-serif'];
}

function borderWidthOf({ css, fonts }: Computed, side: Side): Length {
  const names = LONGHANDS[side];
  const style = css.get(names.style) ?? 'none';
  if (style === 'none' || style === 'hidden') return ZERO;
  const width = css.get(names.width) ?? 'medium';
  return parseLength(BORDER_WIDTHS.get(width) ?? width, fonts) ?? ZERO;
}

/** Returns the padding plus the border width on one side of an element. */
export function edgeOf(element: Computed, side: Side): Length {
  return (knownEdgesOf(element)[side] ??= plus(
    parseLength(element.css.get(LONGHANDS[side].padding), element.fonts) ?? ZERO,
    borderWidthOf(element, side),
  ));
}

const knownEdgesOf = byStyle((): Partial<Record<Side, Length>> => ({}));

function addBorder(style: Record<string, unknown>, side: Side, element: Computed): void {
  const width = borderWidthOf(element, side);
  if (width.points <= 0) return;
  const key = toCamelCase(`border-${side}`);
  const color = element.css.get(`border-${side}-color`) ?? 'currentcolor';
  style[`${key}Width`] = toStyleLength(width, element.fonts.em);
  const line = element.css.get(`border-${side}-style`) ?? '';
  style[`${key}Style`] = /^(?:dashed|dotted|double)$/.test(line) ? line : 'solid';
  style[`${key}Color`] = /^(?:inset|outset|groove|ridge)$/.test(line) ? shaded(color, line, side) : color;
}

/** Returns the colour of one side of a border that is lit from the top left. A browser's own is a light grey. */
function shaded(color: string, line: string, side: Side): string {
  const lit = color === 'currentcolor' ? '#eee' : color;
  const isInShade =
    line === 'groove' || line === 'ridge' || (line === 'inset') === (side === 'top' || side === 'left');
  return isInShade ? `color-mix(in srgb, ${lit} 65%, black)` : lit;
}

/**
 * Adds the padding and border to each width and height, because Platen's sizes are always those of
 * `box-sizing: border-box`.
 */
function addEdgesToSizes(style: Record<string, unknown>, element: Computed): void {
  for (const property of ['width', 'min-width', 'max-width', 'height', 'min-height', 'max-height']) {
    const size = element.css.has(property) && parseLength(element.css.get(property), element.fonts);
    if (!size) continue;
    const [start, end]: Side[] = property.endsWith('width') ? ['left', 'right'] : ['top', 'bottom'];
    const whole = plus(size, plus(edgeOf(element, start), edgeOf(element, end)));
    style[toCamelCase(property)] = toStyleLength(whole, element.fonts.em);
  }
}
