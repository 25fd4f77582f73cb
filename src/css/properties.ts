// The one list of the properties that a `style` may hold. The check of unknown names, `Html` and `Xml` read it.
// The compiler holds the public `Style` type, the shorthands and the computed style to it: see
// `src/style/style.ts`.

interface Row {
  /** Whether it applies to a run of text within a line, and not only to boxes. */
  readonly inline?: true;
  /** Whether it only sets other properties. `src/style/shorthands.ts` must then expand it. */
  readonly shorthand?: true;
  /** Whether it stands for physical properties, which depend on `direction`. See `logical.ts`. */
  readonly logical?: true;
  /** Whether only SVG elements read it, as a presentation attribute. The computed style then lacks it. */
  readonly svg?: true;
  /** The field of the computed style that holds its value, if that field has another name. */
  readonly field?: string;
}

export const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;
const LOGICAL_SIDES = ['Inline', 'InlineStart', 'InlineEnd', 'Block', 'BlockStart', 'BlockEnd'] as const;
const CORNERS = ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'] as const;

const BOX = {} as const;
const INLINE = { inline: true } as const;
const SHORTHAND = { shorthand: true } as const;
const LOGICAL = { logical: true } as const;
const SVG = { svg: true } as const;

/** Gives several properties the same row. */
function each<const Name extends string, const Value extends Row>(
  names: readonly Name[],
  row: Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, row])) as Record<Name, Value>;
}

/** Returns a property name for each side, such as `borderTopWidth`. */
export function perSide<Prefix extends string, Suffix extends string>(
  prefix: Prefix,
  suffix: Suffix,
): `${Prefix}${(typeof SIDES)[number]}${Suffix}`[] {
  return SIDES.map((side) => `${prefix}${side}${suffix}` as const);
}

/** Returns the logical forms of a property, such as `borderInlineWidth` and `borderBlockEndWidth`. */
function perLogicalSide<Prefix extends string, Suffix extends string>(
  prefix: Prefix,
  suffix: Suffix,
): `${Prefix}${(typeof LOGICAL_SIDES)[number]}${Suffix}`[] {
  return LOGICAL_SIDES.map((side) => `${prefix}${side}${suffix}` as const);
}

export const CORNER_RADII = CORNERS.map((corner) => `border${corner}Radius` as const);

const PROPERTIES = {
  ...each(['margin', 'marginHorizontal', 'marginVertical'], SHORTHAND),
  ...each(['padding', 'paddingHorizontal', 'paddingVertical'], SHORTHAND),
  ...each(perSide('margin', ''), { field: 'margin' }),
  ...each(perSide('padding', ''), { field: 'padding' }),
  ...each(['border', 'borderWidth', 'borderColor', 'borderStyle', ...perSide('border', '')], SHORTHAND),
  ...each(perSide('border', 'Width'), { field: 'border' }),
  ...each(perSide('border', 'Color'), { field: 'border' }),
  ...each(perSide('border', 'Style'), { field: 'border' }),
  ...each(CORNER_RADII, { field: 'radii' }),
  borderRadius: SHORTHAND,
  ...each(['width', 'height', 'minWidth', 'maxWidth', 'minHeight', 'maxHeight', 'aspectRatio'], BOX),
  ...each(['display', 'position', 'overflow', 'zIndex'], BOX),
  inset: SHORTHAND,
  ...each(['top', 'right', 'bottom', 'left'], { field: 'inset' }),
  ...each(
    (['margin', 'padding', 'inset', 'border'] as const).flatMap((box) => perLogicalSide(box, '')),
    LOGICAL,
  ),
  ...each(
    (['Width', 'Style', 'Color'] as const).flatMap((part) => perLogicalSide('border', part)),
    LOGICAL,
  ),
  ...each(
    ['borderStartStartRadius', 'borderStartEndRadius', 'borderEndStartRadius', 'borderEndEndRadius'],
    LOGICAL,
  ),
  ...each(
    ['inlineSize', 'minInlineSize', 'maxInlineSize', 'blockSize', 'minBlockSize', 'maxBlockSize'],
    LOGICAL,
  ),

  ...each(['flex', 'flexFlow', 'gap'], SHORTHAND),
  ...each(['flexGrow', 'flexShrink', 'flexBasis', 'flexDirection', 'flexWrap', 'rowGap', 'columnGap'], BOX),
  ...each(['justifyContent', 'justifySelf', 'alignContent', 'alignItems', 'alignSelf'], BOX),
  ...each(['float', 'clear', 'shapeOutside', 'shapeMargin'], BOX),
  columnSpan: { field: 'spansColumns' },
  order: BOX,
  ...each(['gridTemplate', 'gridArea', 'gridColumn', 'gridRow'], SHORTHAND),
  ...each(['gridTemplateColumns', 'gridTemplateRows', 'gridTemplateAreas'], { field: 'grid' }),
  ...each(['gridAutoColumns', 'gridAutoRows', 'gridAutoFlow', 'justifyItems'], { field: 'grid' }),
  ...each(['gridColumnStart', 'gridColumnEnd'], { field: 'gridColumn' }),
  ...each(['gridRowStart', 'gridRowEnd'], { field: 'gridRow' }),
  ...each(['breakBefore', 'breakAfter', 'breakInside'], { field: 'breaks' }),

  ...each(['color', 'backgroundColor', 'opacity'], INLINE),
  visibility: { ...INLINE, field: 'isHidden' },
  ...each(['background', 'transformOrigin', 'objectPosition'], SHORTHAND),
  ...each(['backgroundImage', 'boxShadow'], { field: 'effects' }),
  mixBlendMode: { field: 'blendMode' },
  ...each(['transform', 'objectFit'], BOX),
  ...each(['transformOriginX', 'transformOriginY'], { field: 'transformOrigin' }),
  ...each(['objectPositionX', 'objectPositionY'], { field: 'objectPosition' }),

  ...each(['fontFamily', 'fontSize', 'fontStyle', 'fontWeight'], INLINE),
  ...each(['fontFeatureSettings', 'fontVariationSettings', 'fontVariant'], INLINE),
  ...each(['fontVariantCaps', 'fontVariantNumeric', 'fontVariantLigatures'], {
    ...INLINE,
    field: 'fontVariant',
  }),
  ...each(['lineHeight', 'leadingDistribution', 'letterSpacing', 'wordSpacing', 'direction'], INLINE),
  ...each(['hyphens', 'verticalAlign', 'textTransform', 'textStrokeWidth', 'textStrokeColor'], INLINE),
  ...each(['maxLines', 'textAlign', 'textIndent', 'textWrap', 'textOverflow', 'writingMode'], BOX),
  ...each(['whiteSpace', 'overflowWrap', 'wordBreak'], INLINE),
  ...each(['borderSpacing', 'tableLayout'], BOX),
  borderCollapse: { field: 'borderSpacing' },
  textDecoration: { ...INLINE, ...SHORTHAND },
  ...each(['textDecorationColor', 'textDecorationStyle'], { ...INLINE, field: 'decorations' }),

  ...each(['fill', 'fillOpacity', 'fillRule', 'stroke', 'strokeWidth', 'strokeOpacity'], SVG),
  ...each(['strokeDasharray', 'strokeDashoffset', 'strokeLinecap', 'strokeLinejoin', 'clipPath'], SVG),
  ...each(['textAnchor', 'dominantBaseline', 'gradientTransform'], SVG),
} as const satisfies Record<string, Row>;

type Rows = typeof PROPERTIES;
type NamesWith<Trait> = { [Name in PropertyName]: Rows[Name] extends Trait ? Name : never }[PropertyName];

export type PropertyName = keyof Rows;
export type Shorthand = NamesWith<typeof SHORTHAND>;
export type Longhand = Exclude<PropertyName, Shorthand | NamesWith<typeof LOGICAL>>;

/** The fields that the computed style needs in order to hold every longhand. */
export type ComputedField = {
  [Name in Longhand]: Rows[Name] extends { field: infer Field } ? Field : Name;
}[Exclude<Longhand, NamesWith<typeof SVG>>];

export const STYLE_PROPERTIES: ReadonlySet<string> = new Set(Object.keys(PROPERTIES));

/** Whether a property, named in camel case, is a logical one. */
export function isLogical(property: string): boolean {
  return (PROPERTIES as Record<string, Row | undefined>)[property]?.logical === true;
}

/** Whether a property, named in camel case, applies to a run of text within a line. */
export function appliesInline(property: string): boolean {
  return (PROPERTIES as Record<string, Row | undefined>)[property]?.inline === true;
}
