import {
  measureText,
  Path,
  Rect,
  type RenderProps,
  type Role,
  type Style,
  type StyleProp,
  Svg,
  Text,
  View,
  Warn,
} from 'platen-pdf';
import type { ReactElement } from 'react';
import { UNITS } from '../points.js';
import { statedIn } from '../styles.js';
import { encode, type Encoded, type Encoder, invalid } from './encode.js';
import type { BarcodeProps } from './barcode.js';
import type { DigitGroup } from './symbologies.js';

/** How many characters of the value go into the default alternative text. */
const SPOKEN_LENGTH = 200;

/**
 * Checks the props of a barcode and renders its box. The box is as wide as the symbol unless the style sets a
 * size.
 */
export function BarcodeFigure({ encoder, ...props }: BarcodeProps & { encoder: Encoder }): ReactElement {
  const { type: _type, value: _value, errorCorrection: _level, role = 'Figure', alt, ...rest } = props;
  const { text, moduleSize, quietZone, color = 'black', backgroundColor = 'white', style, ...box } = rest;
  const symbol = encode(props, encoder);
  const size = ['width', 'height', 'size'].find((prop) => prop in box);
  if (size) throw invalid(`${size} is no prop of a barcode. Put a width or a height in the style.`);
  const { symbology, value } = symbol;
  const module = moduleSize ?? symbology.moduleSize;
  const margin = quietZone ?? symbology.quietZone;
  if (!(Number.isFinite(module) && module > 0))
    throw invalid(`moduleSize is ${module}. Give points above 0.`);
  if (!(Number.isFinite(margin) && margin >= 0))
    throw invalid(`quietZone is ${margin}. Give 0 or more modules.`);
  if (color === backgroundColor)
    throw invalid(`color and backgroundColor are both ${color}, so nothing would show. Change one.`);

  const isLinear = symbol.bars.length > 0;
  const caption = captionOf(text ?? isLinear, value);
  const fillsWidth = declares(style, 'width') || declares(style, 'flex') || declares(style, 'flexGrow');
  const fillsHeight = !isLinear && declares(style, 'height');
  const maxHeight = statedIn(style, 'maxHeight');
  const spoken = value.length > SPOKEN_LENGTH ? `${value.slice(0, SPOKEN_LENGTH)}…` : value;
  return (
    <View
      {...box}
      wrap={false}
      style={[{ fontSize: 9, maxWidth: '100%', flexShrink: 0 }, style]}
      render={({ width, height, font }) => (
        <BarcodeDrawing
          symbol={symbol}
          role={role}
          alt={alt ?? `${symbology.name}: ${spoken}`}
          caption={caption.replace(/\p{Cc}/gu, ' ')}
          quietZone={margin}
          moduleSize={fillsWidth || fillsHeight ? undefined : module}
          space={{ width, height, maxHeight: typeof maxHeight === 'number' ? maxHeight : Infinity }}
          font={font}
          color={color}
          backgroundColor={backgroundColor}
        />
      )}
    />
  );
}
BarcodeFigure.isPlatenInternal = true;

function captionOf(text: boolean | string | number, value: string): string {
  if (typeof text === 'string' || typeof text === 'number') return String(text);
  return text ? value : '';
}

function declares(style: StyleProp | undefined, property: keyof Style): boolean {
  const value = statedIn(style, property);
  return value !== undefined && value !== 'auto';
}

interface BarcodeDrawingProps {
  symbol: Encoded;
  role: Role;
  alt: string;
  caption: string;
  quietZone: number;
  /** The size of a module in points. If undefined, the symbol fills the available space. */
  moduleSize: number | undefined;
  space: { width: number; height: number | undefined; maxHeight: number };
  font: RenderProps['font'];
  color: string;
  backgroundColor: string;
}

/** The line height of the caption, and the distance from the top of that line to its baseline, in ems. */
const CAPTION = { height: 1.35, baseline: 1.05 };
/**
 * The digits under an EAN or UPC symbol, in modules: their font size, the width of each, and how far the guard
 * bars extend between them.
 */
const DIGITS = { size: 10, pitch: 6.6, guard: 5 };
/** The largest fraction of the available height that the caption may take. */
const TEXT_SHARE = 0.4;
/** The smallest printable module, in points: one dot of a 203 dpi label printer. */
const SMALLEST_MODULE = 0.35;
/** The shortest bar that scans, in points. A scanner is hard to aim at bars under 2 mm tall. */
const SHORTEST_BAR = 5.5;

function BarcodeDrawing(props: BarcodeDrawingProps): ReactElement {
  const { symbol, caption, quietZone, moduleSize = Infinity, space, font, color, backgroundColor } = props;
  const isLinear = symbol.bars.length > 0;
  const groups = caption === symbol.value ? digitGroupsOf(symbol) : undefined;
  const bearer = symbol.symbology.bearer;
  // EAN-13 and UPC-A print digits beside the bars, so the side margin must hold a digit even if the quiet zone
  // is smaller.
  const side = Math.max(quietZone, ...(groups ?? []).map(({ center }) => DIGITS.pitch / 2 - center));
  const columns = symbol.width + 2 * side;
  const rows = symbol.height + (isLinear ? 0 : 2 * quietZone);
  const face = { fontFamily: font.fontFamily, fontWeight: font.fontWeight, fontStyle: font.fontStyle };
  const captionWidth = caption ? measureText(caption, { ...face, fontSize: 1 }).width : 0;

  const availableHeight = space.height ?? space.maxHeight;
  const largestText = caption ? (availableHeight * TEXT_SHARE) / CAPTION.height : 0;
  const heightOfRows = availableHeight - Math.min(font.fontSize, largestText) * CAPTION.height;
  const module = Math.min(moduleSize, space.width / columns, isLinear ? Infinity : heightOfRows / rows);
  const width = columns * module;
  const wantedSize = groups ? DIGITS.size * module : Math.min(font.fontSize, (0.96 * width) / captionWidth);
  const fontSize = caption ? Math.min(wantedSize, largestText) : 0;
  const captionHeight = fontSize * CAPTION.height;
  const ownHeight = Math.min(rows * module, availableHeight - captionHeight);
  const symbolHeight = isLinear && space.height !== undefined ? space.height - captionHeight : ownHeight;
  const height = symbolHeight + captionHeight;
  // The viewBox scales the symbol down if layout shrinks its box. Without a viewBox, the symbol would be
  // clipped.
  const viewBox = width > 0 && height > 0 ? `0 0 ${width} ${height}` : undefined;

  const left = side * module;
  const lettering = { fill: color, y: symbolHeight + fontSize * (groups ? 0.9 : CAPTION.baseline) };
  // The digits of an EAN or UPC symbol are spaced so that each stands under the bars that encode it.
  const letterSpacing = groups ? DIGITS.pitch * module - measureText('0', { ...face, fontSize }).width : 0;
  const drawing = (
    <Svg width={width} height={height} viewBox={viewBox} role={props.role} alt={props.alt}>
      <Rect width={width} height={height} fill={backgroundColor} />
      <Path
        d={isLinear ? barsOf(symbol, symbolHeight / module, groups) : symbol.outlines}
        transform={`translate(${left} ${isLinear ? 0 : left}) scale(${module})`}
        fill={color}
        fillRule="evenodd"
      />
      {bearer &&
        [0, symbolHeight - bearer * module].map((y, index) => (
          <Rect key={index} y={y} width={width} height={bearer * module} fill={color} />
        ))}
      {groups?.map(({ from, to, center, isAddOn }) => (
        <Text
          key={from}
          {...lettering}
          {...(isAddOn && { y: fontSize * 0.8 })}
          x={left + (center - ((to - from) * DIGITS.pitch) / 2) * module + letterSpacing / 2}
          style={{ ...face, fontSize, letterSpacing }}
        >
          {caption.slice(from, to)}
        </Text>
      ))}
      {caption && !groups && (
        <Text {...lettering} x={width / 2} textAnchor="middle" style={{ ...face, fontSize }}>
          {caption}
        </Text>
      )}
    </Svg>
  );
  const message = sizeProblem(symbol, module, columns, symbolHeight);
  return (
    <>
      {drawing}
      {message && <Warn code="content-overflow" message={message} />}
    </>
  );
}
BarcodeDrawing.isPlatenInternal = true;

/** Returns the runs of digits of an EAN or UPC symbol. Those of an add-on stand above its bars. */
function digitGroupsOf({ symbology, value, width }: Encoded): readonly DigitGroup[] | undefined {
  const from = value.indexOf(' ') + 1;
  if (!symbology.digitGroups || from === 0) return symbology.digitGroups;
  const addOnWidth = (value.length - from) * 9 + 2;
  return [
    ...symbology.digitGroups,
    { from, to: value.length, center: width - addOnWidth / 2, isAddOn: true },
  ];
}

/** Returns a warning if the symbol is too small to scan. `columns` is its width in modules, quiet zone included. */
function sizeProblem(
  { symbology, bars }: Encoded,
  module: number,
  columns: number,
  height: number,
): string | undefined {
  const { name, leastGs1Module } = symbology;
  const widthAt = (moduleSize: number): string => `${Math.ceil(columns * moduleSize)} pt of width`;
  const millimetres = module / UNITS.mm;
  // The size is rounded as in the message, so that a module of exactly the minimum size passes.
  if (leastGs1Module && Number(millimetres.toFixed(3)) < leastGs1Module) {
    const least = leastGs1Module * UNITS.mm;
    return `The ${name} has modules of ${millimetres.toFixed(3)} mm, and GS1 asks for at least ${leastGs1Module} mm. Give it ${widthAt(least)}, and no moduleSize below ${least.toFixed(3)}.`;
  }
  if (!(module >= SMALLEST_MODULE))
    return `The ${name} has modules of ${module.toFixed(2)} pt, too fine to print and scan. Give it ${widthAt(SMALLEST_MODULE * 2)}, or shorten its value.`;
  if (bars.length > 0 && height < SHORTEST_BAR)
    return `The ${name} has bars of ${height.toFixed(1)} pt, too short to scan. Give it more height.`;
  return undefined;
}

/**
 * Returns SVG path data for the bars, in modules. In an EAN or UPC symbol, bars with no digit under them are
 * guard bars, which are drawn longer. The bars of an add-on start below its digits, and end with the guard bars.
 */
function barsOf(
  { bars, width: end }: Encoded,
  height: number,
  groups: readonly DigitGroup[] | undefined,
): string {
  const isGuard = (x: number): boolean =>
    groups?.every(({ from, to, center }) => Math.abs(x - center) > (to - from) * 3.5 - 0.25) ?? false;
  const addOn = groups?.find(({ isAddOn }) => isAddOn);
  const addOnStart = addOn ? 2 * addOn.center - end : Infinity;
  return bars
    .map(({ x, width }) => {
      const top = x >= addOnStart ? DIGITS.size : 0;
      const bottom = height + (x >= addOnStart || isGuard(x + width / 2) ? DIGITS.guard : 0);
      return `M${x} ${top}h${width}V${bottom}h${-width}Z`;
    })
    .join('');
}
