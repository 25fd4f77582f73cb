// Encodes every symbology but QR, with bwip-js.
import {
  azteccode,
  code39,
  code93ext,
  code128,
  type DrawingContext,
  datamatrix,
  ean8,
  ean13,
  gs1_128,
  gs1datamatrix,
  interleaved2of5,
  pdf417,
  type RenderOptions,
  rationalizedCodabar,
  upca,
  upce,
} from 'bwip-js/generic';
import type { BarcodeType } from './barcode.js';
import type { Encoder, Shapes } from './encode.js';
import type { Symbology } from './symbologies.js';

type BwipEncoder = <T>(options: RenderOptions, drawing: DrawingContext<T>) => T;

/** Each encoder is imported by name, so that unused symbologies stay out of the bundle. */
const ENCODERS: Readonly<Record<Exclude<BarcodeType, 'qr'>, BwipEncoder>> = {
  code128,
  'gs1-128': gs1_128,
  code39,
  code93: code93ext,
  codabar: rationalizedCodabar,
  itf: interleaved2of5,
  itf14: interleaved2of5,
  ean8,
  ean13,
  upca,
  upce,
  datamatrix,
  'gs1-datamatrix': gs1datamatrix,
  aztec: azteccode,
  pdf417,
};

/** The Extended Channel Interpretation (ECI) prefix that tells a scanner that the bytes are UTF-8. */
const UTF8_ECI = '^ECI000026';

export const encoder: Encoder = ({ type, symbology, text, level }) => {
  // Without `fixedeclevel`, the encoder changes the error correction level to suit the space in the symbol.
  const correction = level && { eclevel: symbology.levels?.[level], fixedeclevel: true };
  const options = {
    bcid: type,
    scale: 1,
    ...correction,
    ...symbology.encoderOptions,
    ...inputOf(text, symbology),
  } as RenderOptions;
  const encode = ENCODERS[type as keyof typeof ENCODERS];
  const draw = (more?: object): Shapes => encode({ ...options, ...more }, recorder(symbology));
  if (type === 'pdf417') return withinPdf417Limit(draw);
  return symbology.wide ? withWideElements(draw(), symbology.wide) : draw();
};

/** Gives every bar and space that is wider than a module the width `wide`. */
function withWideElements(shapes: Shapes, wide: number): Shapes {
  const resized = (width: number): number => (width > 1 ? wide : width);
  let oldEnd = 0;
  let end = 0;
  const bars = shapes.bars.map(({ x, width }) => {
    const bar = { x: end + resized(x - oldEnd), width: resized(width) };
    oldEnd = x + width;
    end = bar.x + bar.width;
    return bar;
  });
  return { ...shapes, bars, width: end };
}

/**
 * Draws a PDF417 symbol of at most 928 codewords, the most that scanners can correct. The encoder's default
 * shape may exceed that limit, so the second try has 16 columns, which fill 58 rows exactly.
 */
function withinPdf417Limit(draw: (options?: object) => Shapes): Shapes {
  for (const options of [{}, { columns: 16 }]) {
    const shapes = draw(options);
    // A codeword is 17 modules wide and 3 high, and the patterns at the sides take 69 modules.
    const codewords = ((shapes.width - 69) / 17) * (shapes.height / 3);
    if (codewords <= 928) return shapes;
  }
  throw new Error('Too long');
}

function inputOf(text: string, { barHeight, hasIdentifiers }: Symbology): object {
  if (hasIdentifiers) return gs1Input(text);
  if (barHeight) return { text, binarytext: true };
  if (!/\P{ASCII}/u.test(text)) return { text };
  return { text: UTF8_ECI + text.replaceAll('^', '^^'), parsefnc: true };
}

/**
 * Returns a bwip-js drawing context that records bars and polygons, measured in modules, instead of painting
 * them.
 */
function recorder({ unit = 1, barHeight }: Symbology): DrawingContext<Shapes> {
  const bars: { x: number; width: number }[] = [];
  let outlines = '';
  let width = 0;
  let height = 0;
  const ignore = (): void => {};
  return {
    scale: () => null,
    measure: () => ({ width: 0, ascent: 0, descent: 0 }),
    init: ignore,
    line(center, _bottom, _center, _top, lineWidth) {
      // The encoder rounds the centre of a bar up to a whole module.
      const x = center - Math.ceil(lineWidth / 2);
      bars.push({ x, width: lineWidth });
      width = Math.max(width, x + lineWidth);
    },
    polygon(points) {
      outlines += `M${points.map(([x, y]) => `${x / unit} ${y / unit}`).join('L')}Z`;
      for (const [x, y] of points) {
        width = Math.max(width, x / unit);
        height = Math.max(height, y / unit);
      }
    },
    hexagon: ignore,
    ellipse: ignore,
    fill: ignore,
    text: ignore,
    end: () => ({ bars, outlines, width, height: barHeight ?? height }),
  };
}

const BRACKET = /\((?:(\d{2,4})\))?/g;
/** The encoder's escape sequence for a literal opening bracket. It needs the `parse` option. */
const ESCAPED_BRACKET = '^040';

const NO_DRAWING = { scale: () => null } as unknown as DrawingContext<void>;

/** Caches `isIdentifier`. The keys have two to four digits, so the size of the cache is bounded. */
const knownIdentifiers = new Map<string, boolean>();

/**
 * Whether the digits are a GS1 application identifier. Only the encoder has GS1's table, so this runs the
 * encoder and looks for its "unknown identifier" error.
 */
function isIdentifier(digits: string): boolean {
  let isKnown = knownIdentifiers.get(digits);
  if (isKnown === undefined) {
    isKnown = true;
    try {
      // A field with no value is always refused, so nothing is drawn.
      gs1_128({ bcid: 'gs1-128', text: `(${digits})` }, NO_DRAWING);
    } catch (error) {
      isKnown = !String(error).includes('GS1unknownAI');
    }
    knownIdentifiers.set(digits, isKnown);
  }
  return isKnown;
}

/**
 * Returns the encoder's options for a GS1 value such as `(01)09501101530003(10)A1`. Brackets that do not
 * enclose an application identifier are escaped, so that they are encoded as data.
 */
function gs1Input(value: string): { text: string; parse: true } {
  const text = value.replace(BRACKET, (bracket, digits: string | undefined, index: number) =>
    index === 0 || (digits && isIdentifier(digits)) ? bracket : ESCAPED_BRACKET + bracket.slice(1),
  );
  return { text, parse: true };
}
