import type { BarcodeProps, BarcodeType } from './barcode.js';

export type Level = NonNullable<BarcodeProps['errorCorrection']>;

/**
 * A run of digits printed under an EAN or UPC symbol. `from` and `to` slice the value, and `center` is the
 * middle of the run, in modules from the first bar.
 */
export interface DigitGroup {
  readonly from: number;
  readonly to: number;
  readonly center: number;
  readonly isAddOn?: boolean;
}

export interface Symbology {
  readonly name: string;
  /** Gives the value as it is encoded, or throws a `Refusal`. */
  readonly check: (value: string) => string;
  readonly moduleSize: number;
  /** The blank margin in modules: left and right of a linear symbol, and all around a two-dimensional symbol. */
  readonly quietZone: number;
  /** The default height of the bars, in modules. Only linear symbologies set it. */
  readonly barHeight?: number;
  /** How many of the encoder's units make a module. */
  readonly unit?: number;
  readonly levels?: Readonly<Record<Level, string | number>>;
  /** Whether its value is fields with GS1's application identifiers. */
  readonly hasIdentifiers?: boolean;
  /** The smallest module that GS1 allows on trade items, in millimetres. */
  readonly leastGs1Module?: number;
  /** The largest value that fits, in words, for the error about a value that is too long. */
  readonly capacity?: string;
  readonly digitGroups?: readonly DigitGroup[];
  /** The thickness, in modules, of the bars along the top and bottom that keep a slanted scan from reading a part. */
  readonly bearer?: number;
  /** The width of wide bars and spaces in modules, where the standard or scanners want another than the encoder's. */
  readonly wide?: number;
  readonly encoderOptions?: object;
}

const LINEAR = { moduleSize: 1, quietZone: 10, barHeight: 40 };
const GS1 = { check: asGs1, hasIdentifiers: true };
const SQUARE = { check: asUnicode, moduleSize: 2, unit: 2 };

/** What EAN and UPC symbols share. GS1's nominal module is 0.33 mm (0.935 pt), and 80% of that is allowed. */
function retail(name: string, checkNumber: Symbology['check']): Omit<Symbology, 'quietZone'> {
  const check = (value: string): string => {
    const [, number, addOn] = /^(\d{6,})[ +](\d{1,5})$/.exec(value) ?? [];
    if (!addOn) return checkNumber(value);
    if (addOn.length === 2 || addOn.length === 5) return `${checkNumber(number)} ${addOn}`;
    throw new Refusal(`its add-on is ${addOn}. Give 2 or 5 digits.`);
  };
  return { name, check, moduleSize: 0.935, leastGs1Module: 0.264, encoderOptions: { addongap: 10 } };
}

export const SYMBOLOGIES: Readonly<Record<BarcodeType, Symbology>> = {
  code128: { ...LINEAR, name: 'Code 128', check: asLatin1, capacity: '500 characters' },
  'gs1-128': { ...LINEAR, ...GS1, name: 'GS1-128', leastGs1Module: 0.25 },
  code39: { ...LINEAR, name: 'Code 39', check: asCode39, capacity: '500 characters' },
  code93: {
    ...LINEAR,
    name: 'Code 93',
    check: asAscii,
    capacity: '500 characters',
    encoderOptions: { includecheck: true },
  },
  codabar: { ...LINEAR, name: 'Codabar', check: asCodabar, wide: 2.5, capacity: '500 characters' },
  itf: { ...LINEAR, name: 'ITF', check: asPairs, capacity: '500 digits' },
  itf14: {
    name: 'ITF-14',
    check: (value) => withCheckDigit(value, 14),
    moduleSize: 1.42,
    leastGs1Module: 0.495,
    quietZone: 10,
    barHeight: 72,
    bearer: 4,
    wide: 2.5,
  },
  ean8: {
    ...retail('EAN-8', (value) => withCheckDigit(value, 8)),
    quietZone: 7,
    barHeight: 55,
    digitGroups: [
      { from: 0, to: 4, center: 17.5 },
      { from: 4, to: 8, center: 49.5 },
    ],
  },
  ean13: {
    ...retail('EAN-13', (value) => withCheckDigit(value, 13)),
    quietZone: 11,
    barHeight: 69,
    digitGroups: [
      { from: 0, to: 1, center: -5 },
      { from: 1, to: 7, center: 24.5 },
      { from: 7, to: 13, center: 70.5 },
    ],
  },
  upca: {
    ...retail('UPC-A', (value) => withCheckDigit(value, 12)),
    quietZone: 9,
    barHeight: 69,
    digitGroups: [
      { from: 0, to: 1, center: -5 },
      { from: 1, to: 6, center: 28 },
      { from: 6, to: 11, center: 67 },
      { from: 11, to: 12, center: 100 },
    ],
  },
  upce: {
    ...retail('UPC-E', asUpcE),
    quietZone: 9,
    barHeight: 69,
    digitGroups: [
      { from: 0, to: 1, center: -5 },
      { from: 1, to: 7, center: 24 },
      { from: 7, to: 8, center: 56 },
    ],
  },
  qr: {
    ...SQUARE,
    name: 'QR code',
    quietZone: 4,
    levels: { L: 'L', M: 'M', Q: 'Q', H: 'H' },
    capacity: '2,953 bytes with errorCorrection L, 2,331 with M, 1,663 with Q and 1,273 with H',
  },
  datamatrix: { ...SQUARE, name: 'Data Matrix', quietZone: 2, capacity: '1,555 bytes' },
  'gs1-datamatrix': {
    ...SQUARE,
    ...GS1,
    name: 'GS1 DataMatrix',
    quietZone: 2,
    leastGs1Module: 0.254,
  },
  aztec: {
    ...SQUARE,
    name: 'Aztec',
    quietZone: 2,
    levels: { L: 10, M: 23, Q: 36, H: 50 },
    capacity: 'about 1,900 bytes, and fewer with a high errorCorrection',
  },
  pdf417: {
    name: 'PDF417',
    check: asUnicode,
    moduleSize: 1,
    quietZone: 2,
    levels: { L: 2, M: 3, Q: 4, H: 5 },
    capacity: 'about 1,100 bytes, and fewer with a high errorCorrection',
  },
};

// The checks below repeat some of the encoder's, whose errors do not say which character is wrong or how to fix it.

/**
 * The reason why a symbology cannot hold a value. The message completes a sentence such as `EAN-13 cannot hold
 * "12":`.
 */
export class Refusal extends Error {}

function refuseCharacters(value: string, forbidden: RegExp, rule: string): string {
  const found = forbidden.exec(value);
  if (!found) return value;
  throw new Refusal(`character ${found.index + 1} is ${JSON.stringify(found[0])}. ${rule}`);
}

function asDigits(value: string): string {
  return refuseCharacters(value, /\D/u, 'Give digits only.');
}

function asLatin1(value: string): string {
  return refuseCharacters(value, /[\u{100}-\u{10ffff}]/u, 'It holds Latin-1 only. For any text, use qr.');
}

function asCode39(value: string): string {
  const rule = 'It holds capitals, digits, the space and - . $ / + %. For more, use code128.';
  return refuseCharacters(value, /[^0-9A-Z .$/+%-]/u, rule);
}

function asAscii(value: string): string {
  return refuseCharacters(value, /\P{ASCII}/u, 'It holds ASCII only. For more, use code128.');
}

/** Codabar starts and stops with a letter from A to D. A value with neither gets an A at both ends. */
function asCodabar(value: string): string {
  const rule = 'It holds digits and - $ : / . +, with one of A to D at both ends or at neither.';
  const hasEnds = /^[A-D].+[A-D]$/s.test(value);
  refuseCharacters(value, hasEnds ? /(?!^)[^\d$:/.+-](?!$)/u : /[^\d$:/.+-]/u, rule);
  return hasEnds ? value : `A${value}A`;
}

/** Returns the ten digits of the manufacturer and the item that the six of a UPC-E symbol stand for. */
function withZeros(six: string): string {
  const last = Number(six[5]);
  if (last <= 2) return `${six.slice(0, 2)}${last}0000${six.slice(2, 5)}`;
  if (last <= 4) return `${six.slice(0, last)}00000${six.slice(last, 5)}`;
  return `${six.slice(0, 5)}0000${last}`;
}

/** Returns the eight digits of a UPC-E symbol. Its check digit is that of the UPC-A number which it shortens. */
function asUpcE(value: string): string {
  const digits = asDigits(value).length === 6 ? `0${value}` : value;
  if (digits.length !== 7 && digits.length !== 8)
    throw new Refusal(
      `it has ${value.length} digits. Give 6, or 7 with the leading 0, or 8 with the check digit.`,
    );
  if (!/^[01]/.test(digits))
    throw new Refusal(`it starts with ${digits[0]}. Put its number system, 0 or 1, in front.`);
  const upcA = withCheckDigit(digits[0] + withZeros(digits.slice(1, 7)) + digits.slice(7), 12);
  return digits.slice(0, 7) + upcA.slice(11);
}

function asUnicode(value: string): string {
  return refuseCharacters(value, /\p{Surrogate}/u, 'That is half of a character. Do not cut the text there.');
}

function asPairs(value: string): string {
  if (asDigits(value).length % 2 === 0) return value;
  throw new Refusal(`it has ${value.length} digits, and they are encoded in pairs. Put a 0 in front.`);
}

function asGs1(value: string): string {
  if (/^\(\d{2,4}\)/.test(value))
    return refuseCharacters(value, /[^!-~]|\^/u, 'It holds ASCII only, with no spaces and no ^.');
  throw new Refusal('each field needs its application identifier in brackets, as in (01)09501101530003.');
}

function checkDigitOf(data: string): string {
  const sum = Array.from(data, Number)
    .reverse()
    .reduce((total, digit, index) => total + digit * (index % 2 === 0 ? 3 : 1), 0);
  return String((10 - (sum % 10)) % 10);
}

/**
 * Throws if a product number (GTIN) that was given as a JavaScript number is ambiguous: one digit short, it
 * could lack either its check digit or a leading zero.
 */
export function refuseLostZero(digits: string, completed: string): void {
  if (digits === completed || checkDigitOf(digits.slice(0, -1)) !== digits.at(-1)) return;
  throw new Refusal(`as a number it could be "0${digits}" or "${completed}". Give it as a string.`);
}

/**
 * Returns a product number (GTIN) of `length` digits. A missing check digit is added, and a wrong check digit
 * is refused.
 */
function withCheckDigit(value: string, length: number): string {
  if (asDigits(value).length !== length && value.length !== length - 1) {
    throw new Refusal(
      `it has ${value.length} digits. Give ${length - 1}, or ${length} with the check digit.`,
    );
  }
  const data = value.slice(0, length - 1);
  const whole = data + checkDigitOf(data);
  if (whole.startsWith(value)) return whole;
  throw new Refusal(
    `its check digit is ${value.at(-1)}, and should be ${whole.at(-1)}. Look for a typing error.`,
  );
}
