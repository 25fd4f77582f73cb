// Turns the props of React DOM's elements, such as `div` and `path`, into the attributes that markup would have.
import { splitOutside, toCamelCase, toKebabCase } from '../css/tokens.js';
import { isDomType, type Props } from './node.js';

const RENAMED = new Map(
  Object.entries({
    htmlFor: 'for',
    defaultValue: 'value',
    defaultChecked: 'checked',
    httpEquiv: 'http-equiv',
  }),
);
const NOT_COPIED = /^(?:children|className|tw|style|ref|dangerouslySetInnerHTML|suppress[A-Z].*)$/;
/** The attributes whose value is the word `true` or `false`. Any other is present or absent. */
const SPELLS_BOOLEANS = /^(?:aria|data)-/;
/** The properties in which React DOM leaves a number as it is. In all others a number is in px. */
const UNITLESS = new RegExp(
  '^(?:--.*|(?:-[a-z]+-)?(?:animation-iteration-count|aspect-ratio|border-image-(?:outset|slice|width)|' +
    'box-(?:flex|flex-group|ordinal-group)|column-count|columns|flex(?:-grow|-shrink|-positive|-negative|-order)?|' +
    'font-weight|grid-area|grid-(?:row|column)(?:-start|-end|-span)?|line-(?:clamp|height)|(?:[a-z]+-)?opacity|' +
    'order|orphans|scale|stroke-(?:dasharray|dashoffset|miterlimit|width)|tab-size|widows|z-index|zoom))$',
);

/** Returns an element's SVG name, such as `clipPath`, for a React DOM type or a Platen type such as `CLIP_PATH`. */
export function svgNameOf(type: string): string {
  return isDomType(type) ? type : toCamelCase(type.toLowerCase().replace('_', '-'));
}

/** Returns the classes of `className` and of `tw` as one list. */
export function classesOf({ className, tw }: Props): string {
  return [className, tw].filter((classes) => typeof classes === 'string').join(' ');
}

/** Returns an element's attributes. Names in SVG stay in camel case, which the SVG code reads as well. */
export function attributesOf(props: Props, isSvg: boolean): [name: string, value: string][] {
  const attributes: [string, string][] = [];
  for (const [prop, value] of Object.entries(props)) {
    const text = NOT_COPIED.test(prop) ? undefined : attributeValueOf(prop, value);
    if (text !== undefined) attributes.push([isSvg ? prop : (RENAMED.get(prop) ?? prop.toLowerCase()), text]);
  }
  const [classes, style] = [classesOf(props), styleTextOf(props.style)];
  if (classes) attributes.push(['class', classes]);
  if (style) attributes.push(['style', style]);
  return attributes;
}

function attributeValueOf(prop: string, value: unknown): string | undefined {
  if (value === undefined || value === null || typeof value === 'function') return undefined;
  if (typeof value === 'boolean' && !SPELLS_BOOLEANS.test(prop)) return value ? '' : undefined;
  return (value as { toString(): string }).toString();
}

/** Returns the markup of `dangerouslySetInnerHTML`, if the element has any. */
export function innerHtmlOf({ dangerouslySetInnerHTML }: Props): string | undefined {
  return (dangerouslySetInnerHTML as { __html?: string } | undefined)?.__html?.toString();
}

function styleTextOf(style: unknown): string {
  const declarations: string[] = [];
  for (const [key, value] of [style].flat(Infinity).flatMap((layer) => Object.entries(layer ?? {}))) {
    const property = key.startsWith('--') ? key : toKebabCase(key);
    if (typeof value === 'number') {
      declarations.push(`${property}:${value}${UNITLESS.test(property) ? '' : 'px'}`);
    } else if (typeof value === 'string' && splitOutside(`${value};`, /;/).length === 2) {
      // A value with a stray semicolon, or an unclosed quote or bracket, is left out: it would change other declarations.
      declarations.push(`${property}:${value}`);
    }
  }
  return declarations.join(';');
}
