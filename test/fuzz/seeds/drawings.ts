import { PNGS } from './images.js';

export const PATHS = [
  'M10 10 h20 v20 H10 Z m5 5 l3-3 .5.5 1e1 2',
  'M0,0 C10 0 20 10 20 20 s10 10 20 0 Q50 0 60 20 t10 10 T90 9',
  'M5 25 A20 10 30 1 0 45 25 a5 5 0 0110 10 z',
  '1,1 40,1 20,40',
];

export const svg = (content: string, attributes = ''): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="100" height="80" viewBox="0 0 100 80"${attributes}>${content}</svg>`;

export const SVGS = [
  svg(
    `<defs><linearGradient id="a" x1="0" x2="50%" spreadMethod="reflect" gradientTransform="rotate(20)"><stop offset="0" stop-color="red"/><stop offset="80%" stop-color="#00f" stop-opacity="0.5"/></linearGradient>
    <radialGradient id="b" href="#a" cx="20" cy="20" r="10" fx="18" fr="1" gradientUnits="userSpaceOnUse" spreadMethod="repeat"/>
    <pattern id="c" width="8" height="8" viewBox="0 0 4 4" patternUnits="userSpaceOnUse" patternTransform="skewX(10)"><circle cx="2" cy="2" r="1" fill="url(#a)"/></pattern></defs>
    <rect x="5" y="5" width="40" height="30" rx="4" fill="url(#a)" stroke="url(#b) red" stroke-width="2"/><ellipse cx="70" cy="40" rx="20" ry="1em" fill="url(#c)"/>`,
    ' preserveAspectRatio="xMinYMax slice"',
  ),
  svg(
    `<marker id="a" markerWidth="4" markerHeight="4" refX="2" orient="auto" viewBox="0 0 4 4"><path d="M0 0L4 2L0 4z" fill="context-stroke"/></marker>
    <clipPath id="b" clipPathUnits="objectBoundingBox"><circle cx="0.5" cy="0.5" r="0.5"/><text font-size="1">C</text></clipPath>
    <mask id="c" x="0" width="100%"><rect width="90" height="70" fill="white" opacity="0.8"/></mask>
    <symbol id="d" viewBox="0 0 9 9"><polygon points="${PATHS[3]}"/></symbol>
    <g id="e" transform="translate(2 3) scale(0.9) matrix(1 0 0 1 0 0)" mask="url(#c)" opacity="0.5"><path d="${PATHS[2]}" clip-path="url(#b)" stroke="teal" marker-mid="url(#a)" stroke-dasharray="4 2" stroke-dashoffset="1" pathLength="100" paint-order="stroke markers"/></g>
    <use xlink:href="#d" x="50" width="20" height="20"/><use href="#e" y="9"/><polyline points="0,0 9,9 20,0" marker-end="url(#a)" stroke="red" vector-effect="non-scaling-stroke" stroke-miterlimit="2"/>`,
  ),
  svg(
    `<path id="a" d="${PATHS[1]}" fill="none"/>
    <text x="5 15 25" y="20" dx="1 2" rotate="10 20" font-size="12" font-family="serif, Courier" font-weight="700" text-anchor="middle" letter-spacing="1" textLength="60" lengthAdjust="spacingAndGlyphs">One <tspan dy="-3" baseline-shift="super" text-decoration="underline" stroke="red">two</tspan></text>
    <text dominant-baseline="central" direction="rtl" xml:space="preserve" word-spacing="2"><textPath href="#a" startOffset="20%">Along a path</textPath></text>
    <switch><g systemLanguage="xx"/><svg x="50" y="40" width="30" height="30" viewBox="0 0 9 9"><line x1="0" x2="9" y2="9" stroke="black"/></svg></switch>
    <image x="2" y="50" width="18" height="14" href="data:image/png;base64,${PNGS[0].toString('base64')}"/>`,
  ),
  `<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE svg [<!ENTITY ink "#123456">]>${svg(
    `<style type="text/css">:root { --ink: hsl(20 80% 40%); --pen: var(--ink, red) } g > .a:not(#b), rect:nth-child(2n+1) { fill: var(--pen) !important; stroke-width: 2px }
    @media screen { text { font: italic 700 12px/1.2 serif; fill: light-dark(black, white) } }</style>
    <g style="transform: rotate(5deg); transform-origin: 50% 50%; transform-box: fill-box; mix-blend-mode: multiply"><rect class="a" width="20" height="20" stroke="&ink;"/><text y="40" style="fill-opacity: .5; translate: 2px 3px">Styled</text></g>`,
  )}`,
];

/** Each makes the others show. */
export const STYLES: Record<string, unknown>[] = [
  {
    color: '#1a2b3c80',
    backgroundColor: 'rgba(10, 20, 30, 0.5)',
    border: '1 dashed hsl(120deg 50% 40%)',
    borderRadius: '4 8%',
  },
  {
    color: 'cmyk(0, 50%, 100%, 0)',
    backgroundColor: 'oklch(70% 0.1 200 / 50%)',
    border: '2 dotted color(display-p3 1 0 0)',
    opacity: 0.5,
  },
  {
    backgroundImage: 'linear-gradient(45deg, red 10%, blue 20pt, transparent)',
    boxShadow: '1 2 3 4 #0008, inset 0 0 2 red',
    mixBlendMode: 'multiply',
  },
  {
    background: 'repeating-radial-gradient(circle at 20% 30%, red 0, blue 5pt)',
    overflow: 'hidden',
    zIndex: 2,
  },
  {
    transform: 'rotate(0.1turn) translate(10%, 2mm) scale(1.5, 2) skewX(5deg) matrix(1, 0, 0, 1, 2, 3)',
    transformOrigin: 'left 20%',
  },
  {
    margin: '1 auto 2% 1em',
    padding: '1mm 2vw',
    width: '80%',
    minHeight: '1in',
    maxWidth: 300,
    aspectRatio: '16 / 9',
  },
  {
    flexFlow: 'row wrap',
    flex: '1 1 40%',
    gap: '4 8',
    alignItems: 'baseline',
    justifyContent: 'space-evenly',
  },
  {
    display: 'grid',
    gridTemplateColumns: 'repeat(2, 1fr) 20% 30',
    gridAutoRows: 20,
    gridColumn: '1 / span 2',
    gridRow: 'span 2',
  },
  { float: 'left', width: 60, height: 60, shapeOutside: 'polygon(0 0, 100% 50%, 0 100%)', shapeMargin: 2 },
  { float: 'right', width: 60, shapeOutside: 'circle(40% at 50% 50%)', position: 'relative', inset: '1 2' },
  {
    fontFamily: '"Times-Roman", Courier',
    fontSize: '1.2em',
    fontWeight: 600,
    lineHeight: 1.4,
    letterSpacing: 0.5,
    wordSpacing: '1pt',
    textIndent: 9,
  },
  {
    textAlign: 'justify',
    width: 70,
    hyphens: 'auto',
    maxLines: 2,
    textOverflow: 'ellipsis',
    textDecoration: 'underline dotted red',
    textTransform: 'capitalize',
  },
  {
    fontFeatureSettings: '"liga" 0, "tnum"',
    fontVariationSettings: '"wght" 500',
    fontVariant: 'small-caps',
    verticalAlign: 'super',
    textStrokeWidth: 0.2,
  },
  {
    '@media (min-width: 100) and (orientation: portrait)': { padding: 3 },
    position: 'absolute',
    top: '10%',
    right: 5,
  },
];
