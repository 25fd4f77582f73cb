import type { Style } from 'platen-pdf';
import {
  afterFloat,
  container,
  floated,
  image,
  item,
  run,
  type Scene,
  shape,
  svgText,
  text,
} from './scenes.js';

export interface StyleCase {
  scene: Scene;
  /** Each must change the scene. */
  values: unknown[];
  /** What else the element needs for the property to show. */
  base: Style;
}

function on(scene: Scene, values: unknown[], base: Style = {}): StyleCase {
  return { scene, values, base };
}

const DISTRIBUTIONS = ['flex-end', 'center', 'space-between', 'space-around', 'space-evenly'];
const WRAPPED: Style = { flexDirection: 'row', flexWrap: 'wrap' };
const ABSOLUTE: Style = { position: 'absolute' };
const TURNED: Style = { transform: 'rotate(20deg)' };
const ROBOTO: Style = { fontFamily: 'Roboto' };

const spacing = on(item, [12, '0.25in']);
const border = on(item, ['6pt solid purple', '0.125in solid rgb(200, 0, 0)']);
const borderWidth = on(item, [8, '0.125in']);
const borderColor = on(item, ['orange'], { borderWidth: 8 });
const radius = on(container, [30, '40%'], { padding: 14 });
const offset = on(item, [9, '10%'], { position: 'relative' });

/** The properties that look the same in both libraries. */
export const SAME = {
  flexDirection: on(container, ['row', 'row-reverse', 'column-reverse']),
  flexWrap: on(container, ['wrap', 'wrap-reverse'], { flexDirection: 'row' }),
  justifyContent: on(container, DISTRIBUTIONS),
  alignItems: on(container, ['flex-start', 'flex-end', 'center', 'baseline']),
  alignContent: on(container, [...DISTRIBUTIONS, 'stretch'], { ...WRAPPED, alignItems: 'flex-start' }),
  alignSelf: on(item, ['flex-start', 'flex-end', 'center']),
  flex: on(item, [1, 0.5, 'auto', '0 1 60', '0 0 50%']),
  flexGrow: on(item, [1, '2']),
  flexShrink: on(item, [0], { height: 96 }),
  flexBasis: on(item, [60, '40%']),
  gap: on(container, [10, '4 20'], WRAPPED),
  rowGap: on(container, [10, '10%']),
  columnGap: on(container, [10, '10%'], WRAPPED),

  width: on(item, [90, '60%', '30vw', '1in', '6rem']),
  height: on(item, [60, '50%', '40vh', '2cm']),
  minWidth: on(item, [120, '60%'], { width: 70 }),
  maxWidth: on(item, [90, '60%']),
  minHeight: on(item, [60]),
  maxHeight: on(item, [40], { flexGrow: 1 }),
  aspectRatio: on(item, [1.5, '2'], { width: 90 }),

  margin: on(item, [8, '4 12', '4 12 20', '4 8 12 16', '-5', '5%', 'auto']),
  marginHorizontal: on(item, [12, '4 20', 'auto']),
  marginVertical: on(item, [12, '4 20', 'auto']),
  marginTop: spacing,
  marginRight: spacing,
  marginBottom: spacing,
  marginLeft: spacing,
  padding: on(item, [8, '4 12', '4 12 20', '4 8 12 16', '5%']),
  paddingHorizontal: on(item, [12, '4 20']),
  paddingVertical: on(item, [12, '4 20']),
  paddingTop: spacing,
  paddingRight: on(item, [12], { alignSelf: 'flex-start' }),
  paddingBottom: spacing,
  paddingLeft: spacing,

  border,
  borderTop: border,
  borderRight: border,
  borderBottom: border,
  borderLeft: border,
  borderWidth,
  borderTopWidth: borderWidth,
  borderRightWidth: borderWidth,
  borderBottomWidth: borderWidth,
  borderLeftWidth: borderWidth,
  borderColor,
  borderTopColor: borderColor,
  borderRightColor: borderColor,
  borderBottomColor: borderColor,
  borderLeftColor: borderColor,
  borderStyle: on(item, ['dashed', 'dotted'], { borderBottomWidth: 4 }),
  borderRightStyle: on(item, ['dashed', 'dotted'], { borderRightWidth: 4 }),
  borderBottomStyle: on(item, ['dashed', 'dotted'], { borderBottomWidth: 4 }),
  borderLeftStyle: on(item, ['dashed', 'dotted'], { borderLeftWidth: 4 }),
  borderRadius: radius,
  borderTopLeftRadius: radius,
  borderTopRightRadius: radius,
  borderBottomRightRadius: radius,
  borderBottomLeftRadius: radius,

  position: on(item, ['absolute', 'static'], { left: 20 }),
  top: offset,
  left: offset,
  right: on(item, [9, '10%'], ABSOLUTE),
  bottom: on(item, [9, '10%'], ABSOLUTE),
  float: on(floated, ['left', 'right']),
  clear: on(afterFloat, ['left', 'both']),
  shapeOutside: on(
    floated,
    ['circle(50%)', 'ellipse(30% 50%)', 'polygon(0 0, 100% 100%, 0 100%)', 'inset(0 20 0 0)'],
    { float: 'left' },
  ),
  display: on(item, ['none']),
  overflow: on(item, ['hidden'], { width: 30 }),

  backgroundColor: on(item, [
    'tan',
    'transparent',
    '#f0f',
    '#f0f8',
    '#cc00cc80',
    'rgba(200, 0, 0, 0.5)',
    'hsl(30, 90%, 50%)',
    'hwb(300, 20%, 10%)',
    'hwb(300, 20%, 10%, 0.5)',
    'hwb(300 20% 10%)',
  ]),
  opacity: on(item, [0.4, '0.7', 0]),
  transform: on(item, [
    'translate(10, 5)',
    'translateX(12)',
    'translateY(12px)',
    'scale(0.5, 2)',
    'scaleX(0.5)',
    'scaleY(2)',
    'rotate(20deg)',
    'rotate(0.3rad)',
    'skew(10deg, 5deg)',
    'skewX(20deg)',
    'skewY(10deg)',
    'matrix(1, 0, 0, 1, 9, 5)',
    'rotate(10deg) scale(0.5) translate(30, 0)',
    [{ operation: 'translate', value: [10, 5] }],
  ]),
  transformOrigin: on(item, ['0 0', 'left top', 'top right', '25% 100%', 'left'], TURNED),
  transformOriginX: on(item, [10, '100%'], TURNED),
  transformOriginY: on(item, [0, '100%'], TURNED),
  objectFit: on(image, ['fill', 'cover', 'none'], { objectFit: 'contain', objectPosition: '0 0' }),
  objectPosition: on(image, ['0 0', 'right bottom', '25% 100%', '10 20'], { objectFit: 'none' }),
  objectPositionX: on(image, [0, '100%'], { objectFit: 'none' }),
  objectPositionY: on(image, [0, '100%'], { objectFit: 'none' }),

  color: on(text, ['red', 'rgba(0, 0, 255, 0.5)']),
  fontFamily: on(text, [
    'Times-Roman',
    'Courier-BoldOblique',
    'Helvetica-Bold',
    'Roboto',
    ['Courier', 'Roboto'],
  ]),
  fontSize: on(text, [20, '8mm', '1.5rem']),
  fontStyle: on(text, ['italic'], { fontFamily: 'Times-Roman' }),
  fontWeight: on(text, [700, '900', 'bold', 'semibold', 'heavy'], ROBOTO),
  fontFeatureSettings: on(text, [['smcp'], { smcp: true }], ROBOTO),
  lineHeight: on(text, [2, '150%', '30pt'], { fontSize: 14 }),
  letterSpacing: on(text, [1, '0.4mm']),
  textIndent: on(text, [20]),
  textAlign: on(text, ['right', 'center']),
  direction: on(text, ['rtl']),
  textDecoration: on(text, ['underline', 'line-through', 'underline line-through']),
  textDecorationColor: on(text, ['red'], { textDecoration: 'underline' }),
  textTransform: on(text, ['uppercase', 'lowercase', 'capitalize', 'upperfirst']),
  verticalAlign: on(run, ['super', 'sub']),
  maxLines: on(text, [1, 2]),

  fill: on(shape, ['red', 'none']),
  fillOpacity: on(shape, [0.3]),
  fillRule: on(shape, ['evenodd']),
  stroke: on(shape, ['red', 'none']),
  strokeWidth: on(shape, [2, '12']),
  strokeOpacity: on(shape, [0.3], { fill: 'none' }),
  strokeDasharray: on(shape, ['12 6', '12, 6, 4, 6']),
  strokeLinecap: on(shape, ['round', 'square']),
  strokeLinejoin: on(shape, ['round', 'bevel']),
  clipPath: on(shape, ['url(#disc)']),
  textAnchor: on(svgText, ['middle', 'end']),
  dominantBaseline: on(svgText, [
    'middle',
    'central',
    'hanging',
    'mathematical',
    'text-before-edge',
    'text-after-edge',
  ]),
};

/** The properties that react-pdf ignores or draws otherwise, as docs/migrating.md says. */
export const MENDED = {
  zIndex: on(item, [1], { marginBottom: -10 }),
  flexFlow: on(container, ['row', 'row wrap']),
  borderTopStyle: on(item, ['dashed', 'dotted'], { borderTopWidth: 4 }),
  textDecorationStyle: on(text, ['dashed', 'dotted', 'double', 'wavy'], {
    textDecoration: 'underline',
    fontSize: 30,
  }),
  textOverflow: on(text, ['ellipsis'], { maxLines: 1, fontSize: 24 }),
  visibility: on(shape, ['hidden']),
};

/** `gradientTransform` is among the drawings, and `justifySelf` does nothing in a flex box. */
export const TESTED_ELSEWHERE = ['gradientTransform', 'justifySelf'] as const;
