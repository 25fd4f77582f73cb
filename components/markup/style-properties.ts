const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The properties that a stretch of text takes. */
export const RUN_PROPERTIES: ReadonlySet<string> = new Set(
  words(`
    color backgroundColor opacity direction hyphens verticalAlign lineHeight leadingDistribution
    fontFamily fontSize fontStyle fontWeight fontFeatureSettings fontVariationSettings
    fontVariant fontVariantCaps fontVariantNumeric fontVariantLigatures
    letterSpacing wordSpacing textTransform textStrokeWidth textStrokeColor
    textDecoration textDecorationColor textDecorationStyle
  `),
);

/** The keys of a `Style`. */
export const STYLE_PROPERTIES: ReadonlySet<string> = new Set([
  ...RUN_PROPERTIES,
  ...['', ...SIDES, 'Horizontal', 'Vertical'].flatMap((side) => [`margin${side}`, `padding${side}`]),
  ...['', ...SIDES].flatMap((side) => ['', 'Width', 'Color', 'Style'].map((part) => `border${side}${part}`)),
  ...['', 'TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'].map((corner) => `border${corner}Radius`),
  ...['', 'X', 'Y'].flatMap((axis) => [`objectPosition${axis}`, `transformOrigin${axis}`]),
  ...words(`
    width height minWidth maxWidth minHeight maxHeight aspectRatio
    display position inset top right bottom left overflow zIndex
    flex flexGrow flexShrink flexBasis flexFlow flexDirection flexWrap gap rowGap columnGap
    justifyContent justifySelf alignContent alignItems alignSelf
    float clear shapeOutside shapeMargin columnSpan gridTemplateColumns gridAutoRows gridColumn gridRow
    background backgroundImage boxShadow mixBlendMode transform objectFit
    textAlign textIndent textWrap textOverflow maxLines
    fill fillOpacity fillRule stroke strokeWidth strokeOpacity strokeDasharray strokeDashoffset
    strokeLinecap strokeLinejoin clipPath textAnchor dominantBaseline visibility gradientTransform
  `),
]);

export function toCamelCase(property: string): string {
  return property.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

export function toKebabCase(property: string): string {
  return property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
