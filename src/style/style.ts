import { type ComputedField, CORNER_RADII, type PropertyName, type SIDES } from '../css/properties.js';
import type { Matrix, Sides, Size } from '../geometry.js';
import { BLEND_MODES, type BlendMode } from './blend-mode.js';
import { type BoxModel, constantBoxModel, mapSides } from './box-model.js';
import { BLACK, type Color } from './color.js';
import type { Declarations, Property } from './declarations.js';
import { computeInlineStyle, type InlineStyle } from './inline-style.js';
import { computeFlowStyle, EDGE_ALIASES, type FlowStyle } from './flow-style.js';
import { type Length, parseNumber, parsePoints, POSITION_KEYWORDS, resolveLength } from './length.js';
import type { NoneMissing } from './name-list.js';
import type { Style as DeclaredStyle } from './properties.js';
import { computeTableStyle, type TableStyle } from './table-style.js';
import { computeTextStyle, type TextStyle } from './text-style.js';
import { parseTransform } from './transform.js';

const ALIGNMENTS = ['stretch', 'flex-start', 'flex-end', 'center', 'baseline'] as const;
const DISTRIBUTIONS = [
  'flex-start',
  'flex-end',
  'center',
  'space-between',
  'space-around',
  'space-evenly',
] as const;
const OBJECT_FITS = ['fill', 'contain', 'cover', 'none', 'scale-down'] as const;
const EFFECTS = ['backgroundImage', 'boxShadow'] as const;

type Side = (typeof SIDES)[number];
export type Alignment = (typeof ALIGNMENTS)[number];
export type Distribution = (typeof DISTRIBUTIONS)[number];

export interface BorderSide {
  readonly width: number;
  readonly style: 'solid' | 'dashed' | 'dotted' | 'double';
  readonly color: Color;
}

export interface Position {
  readonly x: Length;
  readonly y: Length;
}

/**
 * A computed style. Equal declarations under equal parents share one object. A length of `undefined` means
 * `auto`.
 */
export interface Style extends InlineStyle, TableStyle {
  readonly text: TextStyle;
  readonly flow: FlowStyle;
  readonly display: 'flex' | 'none';
  readonly position: 'relative' | 'absolute' | 'static';
  /** The offsets `top`, `right`, `bottom` and `left`, or `undefined` if none of them is set. */
  readonly inset: Sides<Length | undefined> | undefined;
  readonly width: Length | undefined;
  readonly height: Length | undefined;
  readonly minWidth: Length | undefined;
  readonly maxWidth: Length | undefined;
  readonly minHeight: Length | undefined;
  readonly maxHeight: Length | undefined;
  readonly aspectRatio: number | undefined;
  readonly margin: Sides<Length | 'auto'>;
  readonly padding: Sides<Length>;
  readonly border: Sides<BorderSide>;
  /**
   * The margins, borders and padding in points, or `undefined` if a percentage makes them depend on the
   * parent's width.
   */
  readonly boxModel: BoxModel | undefined;
  /** The corner radii, clockwise from the top left, or `undefined` if all corners are square. */
  readonly radii: readonly Length[] | undefined;

  readonly flexDirection: 'column' | 'row' | 'column-reverse' | 'row-reverse';
  readonly flexWrap: 'nowrap' | 'wrap' | 'wrap-reverse';
  readonly justifyContent: Distribution;
  readonly alignContent: Distribution | 'stretch';
  readonly alignItems: Alignment;
  readonly alignSelf: Alignment | undefined;
  readonly flexGrow: number;
  readonly flexShrink: number;
  readonly flexBasis: Length | undefined;
  readonly rowGap: Length;
  readonly columnGap: Length;

  readonly backgroundColor: Color | undefined;
  /**
   * The unparsed declarations, if the box has a gradient or a shadow. The code that parses and paints those
   * loads on demand.
   */
  readonly effects: Declarations | undefined;
  readonly blendMode: BlendMode;
  /** Whether the box has a background, a border or a shadow to paint, or a blend mode. */
  readonly isDecorated: boolean;
  readonly overflow: 'visible' | 'hidden';
  readonly zIndex: number;
  readonly transform: ((box: Size) => Matrix | undefined) | undefined;
  readonly transformOrigin: Position;
  readonly objectFit: (typeof OBJECT_FITS)[number];
  readonly objectPosition: Position;

  readonly textIndent: number;
  readonly maxLines: number | undefined;
  readonly textOverflow: 'clip' | 'ellipsis';
  /**
   * Whether the box has no margin, width, flex basis or alignment of its own, so that a stretching column
   * gives it the full width.
   */
  readonly spansColumn: boolean;
}

// These three types compile only while the list in `src/css/properties.ts`, the public `Style` type and the
// computed style agree. The compiler's error quotes the missing name.
export type PropertyWithoutRow = NoneMissing<Exclude<keyof DeclaredStyle, PropertyName | `@media${string}`>>;
export type RowWithoutType = NoneMissing<Exclude<PropertyName, keyof DeclaredStyle>>;
export type RowWithoutComputedField = NoneMissing<
  Exclude<ComputedField, keyof (Style & TextStyle & FlowStyle)>
>;

const NAMED_BORDER_WIDTHS = new Map<unknown, number>([
  ['thin', 1],
  ['medium', 3],
  ['thick', 5],
]);

export function computeStyle(declared: Declarations, inherited: TextStyle): Style {
  const text = computeTextStyle(declared, inherited);
  const border = sides((side) => computeBorder(declared, side, text.color));
  const margin = sides((side): Length | 'auto' =>
    declared.raw(`margin${side}`) === 'auto' ? 'auto' : (declared.length(`margin${side}`) ?? 0),
  );
  const padding = sides((side) => declared.size(`padding${side}`) ?? 0);
  const inset = mapSides((side) => declared.length(side));
  const radii = CORNER_RADII.map((property) => declared.size(property) ?? 0);
  const background = declared.color('backgroundColor', text.color);
  const backgroundColor = background?.alpha ? background : undefined;
  const hasEffects = EFFECTS.some((effect) => declared.has(effect) && !declared.isKeyword(effect));
  const blendMode = declared.keyword('mixBlendMode', BLEND_MODES) ?? 'normal';
  const maxLines = declared.number('maxLines');
  const flow = computeFlowStyle(declared);
  const transform = computeTransform(declared);
  const position = declared.keyword('position', ['relative', 'absolute', 'static']);
  const indent = declared.length('textIndent') ?? 0;
  const alignSelf = declared.isKeyword('alignSelf')
    ? undefined
    : declared.keyword('alignSelf', ALIGNMENTS, EDGE_ALIASES);

  const style: { -readonly [Key in keyof Style]: Style[Key] } = {
    text,
    flow,
    display: declared.raw('display') === 'none' ? 'none' : 'flex',
    // In a browser, a box is a containing block only if it is positioned or transformed.
    position: position ?? (flow.webDisplay && !transform ? 'static' : 'relative'),
    inset: Object.values(inset).some((length) => length !== undefined) ? inset : undefined,
    width: declared.size('width'),
    height: declared.size('height'),
    minWidth: declared.size('minWidth'),
    maxWidth: declared.size('maxWidth'),
    minHeight: declared.size('minHeight'),
    maxHeight: declared.size('maxHeight'),
    aspectRatio: computeAspectRatio(declared),
    margin,
    padding,
    border,
    boxModel: constantBoxModel({ margin, padding, border }),
    radii: radii.some((radius) => radius !== 0) ? radii : undefined,

    flexDirection:
      declared.keyword('flexDirection', ['column', 'row', 'column-reverse', 'row-reverse']) ?? 'column',
    flexWrap: declared.keyword('flexWrap', ['nowrap', 'wrap', 'wrap-reverse']) ?? 'nowrap',
    justifyContent:
      declared.keyword('justifyContent', DISTRIBUTIONS, { ...EDGE_ALIASES, stretch: 'flex-start' }) ??
      'flex-start',
    alignContent:
      declared.keyword('alignContent', [...DISTRIBUTIONS, 'stretch'], EDGE_ALIASES) ?? 'flex-start',
    alignItems: declared.keyword('alignItems', ALIGNMENTS, EDGE_ALIASES) ?? 'stretch',
    alignSelf,
    flexGrow: Math.max(0, declared.number('flexGrow') ?? 0),
    flexShrink: Math.max(0, declared.number('flexShrink') ?? 1),
    flexBasis: declared.size('flexBasis'),
    rowGap: declared.size('rowGap') ?? 0,
    columnGap: declared.size('columnGap') ?? 0,

    backgroundColor,
    effects: hasEffects ? declared : undefined,
    blendMode,
    isDecorated:
      backgroundColor !== undefined ||
      hasEffects ||
      blendMode !== 'normal' ||
      Object.values(border).some(({ width }) => width > 0),
    overflow: declared.raw('overflow') === 'hidden' ? 'hidden' : 'visible',
    zIndex: declared.number('zIndex') ?? 0,
    transform,
    transformOrigin: computePosition(declared, 'transformOrigin'),
    objectFit: declared.keyword('objectFit', OBJECT_FITS) ?? 'fill',
    objectPosition: computePosition(declared, 'objectPosition'),

    textIndent: resolveLength(indent, text.fontSize),
    maxLines: maxLines !== undefined && maxLines >= 1 ? Math.floor(maxLines) : undefined,
    textOverflow: declared.keyword('textOverflow', ['clip', 'ellipsis']) ?? 'clip',
    ...computeInlineStyle(declared, text),
    ...computeTableStyle(declared),
    spansColumn: false,
  };
  style.spansColumn = spansColumn(style);
  return style;
}

function spansColumn(style: Style): boolean {
  const { width, minWidth, maxWidth, aspectRatio, flexBasis, alignSelf, margin, boxModel, flow } = style;
  if ((width ?? minWidth ?? maxWidth ?? aspectRatio ?? flexBasis ?? alignSelf) !== undefined) return false;
  return boxModel !== undefined && !flow.float && Object.values(margin).every((length) => length === 0);
}

function sides<T>(compute: (side: Side) => T): Sides<T> {
  return { top: compute('Top'), right: compute('Right'), bottom: compute('Bottom'), left: compute('Left') };
}

function computeBorder(declared: Declarations, side: Side, textColor: Color): BorderSide {
  const style = declared.raw(`border${side}Style`);
  const width = declared.read(
    `border${side}Width`,
    'a width in points',
    (value) => NAMED_BORDER_WIDTHS.get(value) ?? parsePoints(value, declared.units),
  );
  return {
    width: style === 'none' || style === 'hidden' ? 0 : Math.max(0, width ?? 0),
    style: style === 'dashed' || style === 'dotted' || style === 'double' ? style : 'solid',
    color: declared.color(`border${side}Color`, textColor) ?? BLACK,
  };
}

function computeAspectRatio(declared: Declarations): number | undefined {
  return declared.optional('aspectRatio', "a number above 0 or a ratio such as '16 / 9'", (value) => {
    const [width, height = 1] = typeof value === 'string' ? value.split('/') : [value];
    const ratio = (parseNumber(width) ?? 0) / (parseNumber(height) ?? 0);
    return Number.isFinite(ratio) && ratio > 0 ? ratio : undefined;
  });
}

function computeTransform(declared: Declarations): Style['transform'] {
  const { units } = declared;
  return declared.read('transform', "a list such as 'rotate(45deg) scale(2)'", (value) => {
    // Percentages refer to the box's size, which only layout knows, so check the syntax against a box of 1 by
    // 1.
    const isValid = parseTransform(value, units, { width: 1, height: 1 }) !== undefined;
    if (!isValid) return undefined;
    // Copy the value, because later renders share this style and the user may have changed the array by then.
    const kept: unknown = JSON.parse(JSON.stringify(value));
    return parseTransform.bind(undefined, kept, units);
  });
}

function computePosition(declared: Declarations, prefix: 'transformOrigin' | 'objectPosition'): Position {
  const axis = (property: Property): Length =>
    POSITION_KEYWORDS.get(declared.raw(property)) ?? declared.length(property) ?? { percent: 50 };
  return { x: axis(`${prefix}X`), y: axis(`${prefix}Y`) };
}
