type Length = number | string;
type Numeric = number | string;
type Each<Property extends string, Value> = { [Key in Property]?: Value };

export interface TextProperties
  extends Each<'fontSize' | 'letterSpacing' | 'wordSpacing' | 'textIndent', Length> {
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
  /** Where the room of a `lineHeight` goes: all below the text (the default), or half above, as in CSS. */
  leadingDistribution?: 'below' | 'even';
  direction?: 'ltr' | 'rtl';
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
  /** `pretty` chooses the breaks of a whole paragraph together, as justified text does. */
  textWrap?: 'wrap' | 'pretty';
  hyphens?: 'none' | 'manual' | 'auto';
  maxLines?: Numeric;
  textOverflow?: 'clip' | 'ellipsis';
  verticalAlign?: 'baseline' | 'super' | 'sub' | 'top' | 'middle' | 'bottom';
}
