import type { Size } from '../geometry.js';
import { BLACK, parseColor } from '../style/color.js';
import { parseFontFamily, parseFontFeatures, parseFontWeight } from '../style/font.js';
import { DEFAULT_FONT_SIZE, parseNumber } from '../style/length.js';
import {
  atLeast,
  BROWSER_FONT_SIZE,
  color,
  fraction,
  isCurrentColor,
  keyword,
  length,
  lengths,
  type Parser,
  read,
  splitUrl,
  toUserUnits,
  urlOrNone,
} from './attributes.js';
import type { PaintValue, PlainPaint, Presentation } from './presentation.js';
import type { Scope, SvgDocument } from './scope.js';
import { type SvgElement, textOf } from './tree.js';

const COMPONENT_DEFAULTS: Omit<Presentation, 'color'> = {
  fill: undefined,
  fillOpacity: 1,
  fillRule: 'nonzero',
  clipRule: 'nonzero',
  stroke: 'none',
  strokeOpacity: 1,
  strokeWidth: 1,
  strokeLinecap: 'butt',
  strokeLinejoin: 'miter',
  strokeMiterlimit: 10,
  strokeDasharray: [],
  strokeDashoffset: 0,
  markerStart: 'none',
  markerMid: 'none',
  markerEnd: 'none',
  paintOrder: 'normal',
  visibility: 'visible',
  fontFamily: ['Helvetica'],
  fontSize: DEFAULT_FONT_SIZE,
  fontWeight: 400,
  fontStyle: 'normal',
  fontFeatureSettings: undefined,
  letterSpacing: 0,
  wordSpacing: 0,
  direction: 'ltr',
  textAnchor: 'start',
  dominantBaseline: 'auto',
  textDecoration: 'none',
  textTransform: 'none',
  xmlSpace: 'preserve',
};

const FILE_DEFAULTS: Omit<Presentation, 'color'> = {
  ...COMPONENT_DEFAULTS,
  fill: BLACK,
  strokeMiterlimit: 4,
  fontFamily: ['Times-Roman'],
  fontSize: BROWSER_FONT_SIZE,
  xmlSpace: 'default',
};

/** Stands for the parent of the root. */
const OUTSIDE: SvgElement = { name: '', attributes: {}, children: [] };

const STANDARD_FAMILIES = new Map([
  ['serif', 'Times-Roman'],
  ['times', 'Times-Roman'],
  ['times new roman', 'Times-Roman'],
  ['sans-serif', 'Helvetica'],
  ['arial', 'Helvetica'],
  ['monospace', 'Courier'],
  ['courier new', 'Courier'],
]);

const NAMED_FONT_SIZES = new Map<unknown, number | string>([
  ['xx-small', 9],
  ['x-small', 10],
  ['small', 13],
  ['medium', 16],
  ['large', 18],
  ['x-large', 24],
  ['xx-large', 32],
  ['smaller', '83.3%'],
  ['larger', '120%'],
]);

const fillRule = keyword('nonzero', 'evenodd');
const spacing: Parser<number> = (value, scope) =>
  value === 'normal' ? 0 : toUserUnits(value, scope, scope.style.fontSize);

const PARSERS: { [Key in keyof Presentation]: Parser<Presentation[Key]> } = {
  color,
  fill: paint,
  fillOpacity: fraction,
  fillRule,
  clipRule: fillRule,
  stroke: paint,
  strokeOpacity: fraction,
  strokeWidth: atLeast(0, length('diagonal')),
  strokeLinecap: keyword('butt', 'round', 'square'),
  strokeLinejoin: lineJoin,
  strokeMiterlimit: atLeast(1, parseNumber),
  strokeDasharray: dashes,
  strokeDashoffset: length('diagonal'),
  markerStart: urlOrNone,
  markerMid: urlOrNone,
  markerEnd: urlOrNone,
  paintOrder: String,
  visibility: keyword('visible', 'hidden', 'collapse'),
  fontFamily,
  fontSize: atLeast(0, (value, scope) =>
    toUserUnits(NAMED_FONT_SIZES.get(value) ?? value, scope, scope.style.fontSize),
  ),
  fontWeight: (value, scope) => parseFontWeight(value, scope.style.fontWeight),
  fontStyle: keyword('normal', 'italic', 'oblique'),
  fontFeatureSettings: parseFontFeatures,
  letterSpacing: spacing,
  wordSpacing: spacing,
  direction: keyword('ltr', 'rtl'),
  textAnchor: keyword('start', 'middle', 'end'),
  dominantBaseline: String,
  textDecoration: String,
  textTransform: String,
  xmlSpace: keyword('default', 'preserve'),
};

/** The scope of any element, with what it inherits from the place where it is written. */
export function scopeOf(document: SvgDocument, element: SvgElement, viewport: Size): Scope {
  const defaults = document.isFile ? FILE_DEFAULTS : COMPONENT_DEFAULTS;
  const style = { ...defaults, color: document.options.context.color };
  return document.lineage(element).reduce(enter, { document, element: OUTSIDE, style, viewport });
}

/** The scope of a child. */
export function enter(parent: Scope, element: SvgElement): Scope {
  const style: { -readonly [Key in keyof Presentation]: Presentation[Key] } = { ...parent.style };
  const scope = { document: parent.document, parent, element, style, viewport: parent.viewport };
  const declare = <Key extends keyof Presentation>(key: Key) => {
    if (element.attributes[key] === 'inherit') return;
    style[key] = read(scope, key, PARSERS[key]) ?? style[key];
  };
  // First, because `em` in the others refers to it.
  if (element.attributes.fontSize !== undefined) declare('fontSize');
  // Also early, because other colours may be mixed from `currentColor`.
  if (element.attributes.color !== undefined) declare('color');
  for (const key of Object.keys(element.attributes)) {
    if (key !== 'fontSize' && key !== 'color' && Object.hasOwn(PARSERS, key))
      declare(key as keyof Presentation);
  }
  // Icon exporters write fill="undefined". A fill is asked for, so the shape must not vanish as one with none does.
  if (style.fill === undefined && statesFill(element)) style.fill = BLACK;
  warnOfTextStyles(scope);
  return scope;
}

/**
 * Returns an inherited property that few drawings use. It is looked up in the ancestors when it is needed, because
 * every property of `Presentation` is copied for every element.
 */
export function inheritedAttribute(scope: Scope | undefined, key: string): string | undefined {
  for (let holder = scope; holder; holder = holder.parent) {
    const value = textOf(holder.element.attributes[key]).trim();
    if (value !== '' && value !== 'inherit' && value !== 'unset') return value;
  }
  return undefined;
}

function statesFill({ attributes: { fill } }: SvgElement): boolean {
  return Boolean(fill) && fill !== 'inherit' && fill !== 'unset';
}

function warnOfTextStyles({ document, element }: Scope): void {
  const { textShadow = 'none', fontVariant, fontVariantCaps = fontVariant } = element.attributes;
  if (!document.isFile) return;
  if (textShadow !== 'none') document.unsupported(element, 'The text shadow');
  if (textOf(fontVariantCaps).includes('caps')) document.unsupported(element, 'The small-caps variant');
}

function plainPaint(value: unknown, scope: Scope): PlainPaint | undefined {
  if (value === 'none' || value === 'context-fill' || value === 'context-stroke') return value;
  // Plain colours are by far the most common, and are cached, so they are tried first.
  return parseColor(String(value)) ?? (isCurrentColor(value) ? 'currentColor' : color(value, scope));
}

function paint(value: unknown, scope: Scope): PaintValue | undefined {
  const url = splitUrl(value);
  return url ? { reference: url.reference, fallback: plainPaint(url.rest, scope) } : plainPaint(value, scope);
}

/** react-pdf's types allow the names of caps here, and a browser knows two joins that PDF lacks. */
function lineJoin(value: unknown): Presentation['strokeLinejoin'] | undefined {
  if (value === 'round' || value === 'bevel') return value;
  return ['miter', 'butt', 'square', 'miter-clip', 'arcs'].includes(String(value)) ? 'miter' : undefined;
}

function dashes(value: unknown, scope: Scope): number[] | undefined {
  const list = value === 'none' ? [] : lengths('diagonal')(value, scope);
  if (!list || list.some((dash) => dash < 0)) return undefined;
  return list.some((dash) => dash > 0) ? list : [];
}

/** A file names the fonts of its author's machine, so it gets standard fonts to fall back on. */
function fontFamily(value: unknown, scope: Scope): string[] | undefined {
  const families = parseFontFamily(value);
  if (!families || !scope.document.isFile) return families;
  const withStandard = families.flatMap((family) => [
    family,
    STANDARD_FAMILIES.get(family.toLowerCase()) ?? family,
  ]);
  return [...new Set([...withStandard, 'Helvetica'])];
}
