import { CORNER_RADII, perSide, type Shorthand, SIDES } from '../css/properties.js';
import { isLineName } from './grid.js';
import { inAxisOrder, parseNumber } from './length.js';
import { componentValues, splitValue, spreadOver } from '../css/tokens.js';

type Longhands = Record<string, unknown>;
type Expand = (value: unknown) => Longhands | undefined;

const BORDER_STYLE = /^(?:none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset)$/;
const BORDER_WIDTH = /^(?:[+\-.\d]|(?:calc|min|max|clamp)\(|thin$|medium$|thick$)/;
const DECORATION_LINE = /^(?:none|underline|line-through|overline)$/;
const DECORATION_STYLE = /^(?:solid|dashed|dotted|double|wavy)$/;
const BACKGROUND_IMAGE = /^(?:[a-z-]+-gradient|url)\(/i;
const FLEX_KEYWORDS = new Map([
  ['auto', '1 1 auto'],
  ['none', '0 0 auto'],
  ['initial', '0 1 auto'],
]);

/** Makes the expander for a shorthand with one value for each of two or four longhands, such as `margin`. */
function spread(...longhands: string[]): Expand {
  return (value) => {
    const values = componentValues(value);
    const isValid = values.length <= longhands.length && (values.length > 0 || longhands.length === 2);
    return isValid ? spreadOver(longhands, values) : undefined;
  };
}

function border(sides: readonly string[]): Expand {
  return (value) => {
    let width: unknown = 1;
    let style = 'solid';
    let color = 'black';
    for (const part of componentValues(value)) {
      if (typeof part !== 'string' || BORDER_WIDTH.test(part)) width = part;
      else if (BORDER_STYLE.test(part)) style = part;
      else color = part;
    }
    const longhands: Longhands = {};
    for (const side of sides) {
      longhands[`border${side}Width`] = width;
      longhands[`border${side}Style`] = style;
      longhands[`border${side}Color`] = color;
    }
    return longhands;
  };
}

/**
 * Expands `background` into gradients and a colour. A part that is left out is reset to `none`, as in CSS.
 */
function background(value: unknown): Longhands | undefined {
  if (typeof value !== 'string') return undefined;
  const parts = splitValue(value, /[\s,]/);
  const images = parts.filter((part) => BACKGROUND_IMAGE.test(part));
  const [backgroundColor = 'none', ...rest] = parts.filter((part) => !BACKGROUND_IMAGE.test(part));
  return rest.length > 0 ? undefined : { backgroundColor, backgroundImage: images.join() || 'none' };
}

function flex(value: unknown): Longhands | undefined {
  const parts = componentValues(FLEX_KEYWORDS.get(value as string) ?? value);
  const factors = parts.slice(0, 2).filter((part) => parseNumber(part) !== undefined);
  const [flexGrow = 1, flexShrink = 1] = factors;
  const [flexBasis = 0, ...rest] = parts.slice(factors.length);
  const isBadNumber = typeof value === 'number' && factors.length === 0;
  return rest.length > 0 || isBadNumber ? undefined : { flexGrow, flexShrink, flexBasis };
}

function flexFlow(value: unknown): Longhands {
  const longhandOf = (part: unknown): string =>
    String(part).includes('wrap') ? 'flexWrap' : 'flexDirection';
  return Object.fromEntries(componentValues(value).map((part) => [longhandOf(part), part]));
}

/**
 * Makes the expander for grid lines that are separated by slashes, of which `starts` are start lines. A name that
 * stands for a start line also stands for the lines that are left out, as in CSS.
 */
function gridLines(starts: string[], ends: string[]): Expand {
  return (value) => {
    const lines = String(value)
      .split('/')
      .map((line) => line.trim());
    if (lines.length > 2 * starts.length) return undefined;
    const longhands: Longhands = {};
    for (const [index, longhand] of [...starts, ...ends].entries()) {
      const model = lines[Math.max(0, index - starts.length)];
      lines[index] ??= isLineName(model) ? model : 'auto';
      longhands[longhand] = lines[index];
    }
    return longhands;
  };
}

/** Expands `rows / columns`, where the rows may also be the rows of the areas, each with its height. */
function gridTemplate(value: unknown): Longhands | undefined {
  const [rows, gridTemplateColumns = 'none', ...rest] = splitValue(String(value), /\//);
  if (rest.length > 0) return undefined;
  const parts = splitValue(rows ?? '');
  const isArea = (part = '"'): boolean => /^["']/.test(part);
  const heights = parts.flatMap((part, index) =>
    isArea(part) ? (isArea(parts[index + 1]) ? 'auto' : []) : part,
  );
  const gridTemplateAreas = parts.filter((part) => isArea(part)).join(' ') || 'none';
  return { gridTemplateRows: heights.join(' '), gridTemplateColumns, gridTemplateAreas };
}

function position(prefix: string): Expand {
  return (value) => {
    const [x, y] = inAxisOrder(componentValues(value));
    return { [`${prefix}X`]: x, [`${prefix}Y`]: y };
  };
}

function textDecoration(value: unknown): Longhands | undefined {
  if (typeof value !== 'string') return undefined;
  const longhands: Longhands = {};
  const lines: string[] = [];
  for (const part of splitValue(value)) {
    if (DECORATION_LINE.test(part)) lines.push(part);
    else if (DECORATION_STYLE.test(part)) longhands.textDecorationStyle = part;
    else longhands.textDecorationColor = part;
  }
  return { ...longhands, textDecorationLine: lines.join(' ') };
}

const EXPANDERS: Record<Shorthand, Expand> = {
  margin: spread(...perSide('margin', '')),
  marginHorizontal: spread('marginRight', 'marginLeft'),
  marginVertical: spread('marginTop', 'marginBottom'),
  padding: spread(...perSide('padding', '')),
  paddingHorizontal: spread('paddingRight', 'paddingLeft'),
  paddingVertical: spread('paddingTop', 'paddingBottom'),
  inset: spread('top', 'right', 'bottom', 'left'),
  border: border(SIDES),
  borderTop: border(['Top']),
  borderRight: border(['Right']),
  borderBottom: border(['Bottom']),
  borderLeft: border(['Left']),
  borderWidth: spread(...perSide('border', 'Width')),
  borderStyle: spread(...perSide('border', 'Style')),
  borderColor: spread(...perSide('border', 'Color')),
  borderRadius: spread(...CORNER_RADII),
  background,
  flex,
  flexFlow,
  gap: spread('rowGap', 'columnGap'),
  gridColumn: gridLines(['gridColumnStart'], ['gridColumnEnd']),
  gridRow: gridLines(['gridRowStart'], ['gridRowEnd']),
  gridArea: gridLines(['gridRowStart', 'gridColumnStart'], ['gridRowEnd', 'gridColumnEnd']),
  gridTemplate,
  objectPosition: position('objectPosition'),
  transformOrigin: position('transformOrigin'),
  textDecoration,
};

/** For each shorthand, the function that returns its longhands, or `undefined` if the value is invalid. */
export const SHORTHANDS: ReadonlyMap<string, Expand> = new Map(Object.entries(EXPANDERS));
