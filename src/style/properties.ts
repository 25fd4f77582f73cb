import type { BlendMode } from './blend-mode.js';

/** Points, a string with a unit (`pt`, `px`, `in`, `cm`, `mm`, `pc`, `em`, `rem`, `vw`, `vh`, `%`), or `calc()`. */
type Length = number | string;
type Numeric = number | string;
type BorderStyle = 'solid' | 'dashed' | 'dotted' | 'double' | 'none';
type Alignment = 'flex-start' | 'flex-end' | 'center' | 'stretch' | 'baseline';
type Distribution = 'flex-start' | 'flex-end' | 'center' | 'space-between' | 'space-around' | 'space-evenly';
type Side = 'Top' | 'Right' | 'Bottom' | 'Left';
type LogicalSide = `${'Inline' | 'Block'}${'' | 'Start' | 'End'}`;
type Corner = 'TopLeft' | 'TopRight' | 'BottomRight' | 'BottomLeft';

type Each<Property extends string, Value> = { [Key in Property]?: Value };

interface TransformFunction {
  operation: 'translate' | 'scale' | 'rotate' | 'skew' | 'matrix';
  value: readonly number[];
}

interface BoxProperties
  extends Each<`${'margin' | 'padding'}${'' | Side | 'Horizontal' | 'Vertical'}`, Length>,
    Each<`border${'' | Side}` | `border${'' | Side}Width` | `border${'' | Corner}Radius`, Length>,
    Each<`border${'' | Side}Color`, string>,
    Each<`border${'' | Side}Style`, BorderStyle>,
    Each<'width' | 'height' | `${'min' | 'max'}${'Width' | 'Height'}`, Length>,
    Each<`${'margin' | 'padding' | 'inset' | 'border'}${LogicalSide}` | `border${LogicalSide}Width`, Length>,
    Each<`border${LogicalSide}Color`, string>,
    Each<`border${LogicalSide}Style`, BorderStyle>,
    Each<`border${'Start' | 'End'}${'Start' | 'End'}Radius`, Length>,
    Each<`${'inline' | 'block' | `${'min' | 'max'}${'Inline' | 'Block'}`}Size`, Length>,
    Each<'inset' | Lowercase<Side>, Length> {
  aspectRatio?: Numeric;
  display?: 'flex' | 'inline' | 'grid' | 'none';
  position?: 'relative' | 'absolute' | 'static';
  overflow?: 'visible' | 'hidden';
}

interface FlexProperties extends Each<'gap' | 'rowGap' | 'columnGap' | 'flexBasis', Length> {
  flex?: Numeric;
  flexGrow?: Numeric;
  flexShrink?: Numeric;
  flexFlow?: Numeric;
  flexDirection?: 'column' | 'row' | 'column-reverse' | 'row-reverse';
  flexWrap?: 'nowrap' | 'wrap' | 'wrap-reverse';
  justifyContent?: Distribution;
  /** Where a grid's item lies in its columns: `stretch`, `start`, `center` or `end`. */
  justifySelf?: string;
  /** The `justifySelf` of all the items of a grid. */
  justifyItems?: string;
  /** Sorts a box among its siblings. Lower comes first, and none is 0. */
  order?: Numeric;
  alignContent?: Distribution | 'stretch';
  alignItems?: Alignment;
  alignSelf?: Alignment | 'auto';
}

type BreakRule = 'auto' | 'page' | 'column' | 'avoid';
type Tracks = string | readonly (number | string)[];

interface FlowProperties extends Each<`grid${'Column' | 'Row'}${'Start' | 'End'}`, Numeric> {
  /** Takes a box out of its column's flow, and lets the boxes after it run around it. */
  float?: 'left' | 'right' | 'none';
  clear?: 'left' | 'right' | 'both' | 'none';
  /** What text runs around: `circle()`, `ellipse()`, `polygon()` or `inset()`, within the margin box. */
  shapeOutside?: string | { type: 'circle' | 'ellipse' | 'polygon' | 'inset'; [measure: string]: unknown };
  shapeMargin?: number | string;
  /** `all` makes a child of `Columns` as wide as all of them. */
  columnSpan?: 'all' | 'none';
  /** Starts a new page or column before the box, or with `avoid` keeps it with the box before it. */
  breakBefore?: BreakRule;
  /** Starts a new page or column after the box, or with `avoid` keeps it with the next box. */
  breakAfter?: BreakRule;
  /** `avoid` keeps the box on one page, like `wrap={false}`. */
  breakInside?: 'auto' | 'avoid';
  /** Such as `'120 1fr 2fr'` or `'repeat(auto-fit, minmax(120, 1fr))'`. */
  gridTemplateColumns?: Tracks;
  /** Such as `'auto 1fr 40'`. */
  gridTemplateRows?: Tracks;
  /** A name for each cell, such as `'"head head" "side main"'` or `['head head', 'side main']`. */
  gridTemplateAreas?: string | readonly string[];
  /** The rows and the columns, such as `'auto 1fr / 120 1fr'`. */
  gridTemplate?: string;
  /** Whether items fill the rows or the columns, and with `dense` the holes that earlier items left. */
  gridAutoFlow?: 'row' | 'column' | 'dense' | 'row dense' | 'column dense';
  /** The width of the columns that items add to those of the template. */
  gridAutoColumns?: number | string;
  /** The name of an area, or four lines such as `'1 / 2 / 3 / 4'`. */
  gridArea?: number | string;
  /** The minimum height of the rows after those of the template, or a size such as `'1fr'`. */
  gridAutoRows?: number | string;
  /** Such as `'span 2'`, `'2 / 4'` or `'1 / -1'`. */
  gridColumn?: number | string;
  gridRow?: number | string;
}

interface TextProperties extends Each<'fontSize' | 'letterSpacing' | 'wordSpacing' | 'textIndent', Length> {
  fontFamily?: string | readonly string[];
  fontStyle?: 'normal' | 'italic' | 'oblique';
  fontWeight?: Numeric;
  fontFeatureSettings?: string | readonly string[] | { readonly [tag: string]: number | boolean | undefined };
  /** CSS keywords, such as `'small-caps tabular-nums'`. */
  fontVariant?: string | readonly string[];
  fontVariantCaps?: string;
  fontVariantNumeric?: string;
  fontVariantLigatures?: string;
  /** The axes of a variable font: `{ wdth: 80 }` or `'"wdth" 80'`. */
  fontVariationSettings?: string | { readonly [axis: string]: number | undefined };
  /** Draws a line along the outlines of the glyphs. With `color: 'transparent'` they are hollow. */
  textStrokeWidth?: Length;
  textStrokeColor?: string;
  /** A number multiplies each element's own font size. */
  lineHeight?: Length;
  /**
   * Where the extra space of a `lineHeight` goes: all below the text (the default), or half above, as in CSS.
   * `browser` also makes each line as high as a browser does, and `quirks` as it does for an old doctype.
   */
  leadingDistribution?: 'below' | 'even' | 'browser' | 'quirks';
  direction?: 'ltr' | 'rtl';
  /** Turns the lines of a box. In the `vertical` modes, Chinese, Japanese and Korean characters stay upright. */
  writingMode?: 'horizontal-tb' | 'vertical-rl' | 'vertical-lr' | 'sideways-rl' | 'sideways-lr';
  /** `decimal` lines up the decimal separators of a table's column. Elsewhere it is `right`. */
  textAlign?: 'left' | 'right' | 'center' | 'justify' | 'start' | 'end' | 'decimal';
  textDecoration?:
    | 'none'
    | 'underline'
    | 'overline'
    | 'line-through'
    | 'underline line-through'
    | 'line-through underline';
  textDecorationColor?: string;
  /** `solid`, `dashed`, `dotted`, `double` or `wavy`. */
  textDecorationStyle?: string;
  textTransform?: 'none' | 'uppercase' | 'lowercase' | 'capitalize' | 'upperfirst';
  /** `pretty` chooses the breaks of a whole paragraph together, as justified text does. `balance` makes a few lines equally long. */
  textWrap?: 'wrap' | 'pretty' | 'balance';
  /** Whether spaces and line feeds are kept, and whether lines wrap. The default is `pre-wrap`. */
  whiteSpace?: 'normal' | 'nowrap' | 'pre' | 'pre-wrap' | 'pre-line' | 'break-spaces';
  /** Whether a word that is wider than its line overflows (`normal`) or is cut. */
  overflowWrap?: 'normal' | 'break-word' | 'anywhere';
  wordBreak?: 'normal' | 'break-all' | 'keep-all' | 'break-word';
  hyphens?: 'none' | 'manual' | 'auto';
  maxLines?: Numeric;
  textOverflow?: 'clip' | 'ellipsis';
  /** `baseline`, `super`, `sub`, `top`, `middle`, `bottom`, `text-top`, `text-bottom`, or a length to rise by. */
  verticalAlign?: Length;
}

interface TableProperties {
  /** With `separate`, each cell of a `Table` keeps its own borders. */
  borderCollapse?: 'collapse' | 'separate';
  /** The space around cells with separate borders: one length, or a horizontal and a vertical one. */
  borderSpacing?: Length;
  /** Sizes the columns of a `Table` by an algorithm of CSS, in which the widths of cells count. */
  tableLayout?: 'auto' | 'fixed';
}

interface PaintProperties extends Each<`${'objectPosition' | 'transformOrigin'}${'' | 'X' | 'Y'}`, Length> {
  color?: string;
  /** A colour, gradients, or gradients and then a colour. */
  background?: string;
  backgroundColor?: string;
  /** `linear-gradient()` and `radial-gradient()`, also with `repeating-`. The first of a list is on top. */
  backgroundImage?: string;
  /** As in CSS, such as `'0 2 6 rgb(0 0 0 / 30%)'`. */
  boxShadow?: string;
  /** How the box, with all that is in it, mixes with what lies under it. */
  mixBlendMode?: BlendMode;
  /** Applies to each drawing in the box, and replaces the parent's value. */
  opacity?: Numeric;
  /** What is `hidden` keeps its space and is not drawn. A child can be `visible` again. */
  visibility?: 'visible' | 'hidden' | 'collapse';
  zIndex?: Numeric;
  transform?: string | readonly TransformFunction[];
  /** `fill`, `contain`, `cover`, `none` or `scale-down`. */
  objectFit?: string;
}

interface SvgProperties
  extends Each<'fill' | 'stroke' | 'strokeDasharray' | 'clipPath', string>,
    Each<'strokeWidth' | 'strokeDashoffset' | 'fillOpacity' | 'strokeOpacity', Numeric> {
  fillRule?: 'nonzero' | 'evenodd';
  strokeLinecap?: 'butt' | 'round' | 'square';
  strokeLinejoin?: 'butt' | 'round' | 'square' | 'miter' | 'bevel';
  textAnchor?: 'start' | 'middle' | 'end';
  gradientTransform?: string | readonly TransformFunction[];
  dominantBaseline?:
    | 'auto'
    | 'middle'
    | 'central'
    | 'hanging'
    | 'mathematical'
    | 'text-after-edge'
    | 'text-before-edge';
}

type Properties = BoxProperties &
  FlexProperties &
  FlowProperties &
  PaintProperties &
  TextProperties &
  TableProperties &
  SvgProperties;

/** CSS properties in camel case. A key such as `'@media max-width: 400'` holds more of them. */
export type Style = Properties & { [query: `@media${string}`]: Properties };

/** A style, or nested arrays of them in which later entries win and falsy ones are skipped. */
export type StyleProp = Style | readonly (StyleProp | false | null | undefined | '' | 0)[];

/** Styles by name, as `StyleSheet.create` takes them. */
export interface Styles {
  [name: string]: Style;
}

/** Names styles and checks their types. It returns what it is given. */
export const StyleSheet = {
  create: <T extends Styles>(styles: T): T => styles,
};
