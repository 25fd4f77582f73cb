import { PlatenError } from 'platen-pdf';
import type { BarcodeProps, BarcodeType } from './barcode.js';
import { type Level, Refusal, refuseLostZero, SYMBOLOGIES, type Symbology } from './symbologies.js';

/** A symbol without its quiet zone, measured in modules. */
export interface Encoded {
  readonly symbology: Symbology;
  /** The encoded text, including the check digit of an EAN or UPC symbol. */
  readonly value: string;
  readonly width: number;
  readonly height: number;
  readonly bars: readonly { x: number; width: number }[];
  /**
   * SVG path data for a two-dimensional symbol. Adjacent squares form one shape, so that viewers show no
   * hairlines between them.
   */
  readonly outlines: string;
}

export type Shapes = Omit<Encoded, 'symbology' | 'value'>;

/** Turns text that has passed its symbology's check into shapes. Each encoder loads on demand. */
export type Encoder = (input: {
  type: BarcodeType;
  symbology: Symbology;
  text: string;
  level?: Level;
}) => Shapes;

/** The longest value that any symbology can hold: the number of digits in the largest QR code. */
const MAX_LENGTH = 7089;
const QUOTED_LENGTH = 40;
const TOO_LONG = /too ?long|too much|maximum length|exceed|capacity|NoValidSymbol/i;

export function invalid(message: string, cause?: unknown): PlatenError {
  return new PlatenError('invalid-prop', `<Barcode>: ${message}`, { cause });
}

export function encode({ type, value, errorCorrection }: BarcodeProps, encoder: Encoder): Encoded {
  if (!Object.hasOwn(SYMBOLOGIES, type)) {
    throw invalid(`The type is ${JSON.stringify(type)}. Give one of ${Object.keys(SYMBOLOGIES).join(', ')}.`);
  }
  const symbology = SYMBOLOGIES[type];
  const given = textOf(value);
  const level = errorCorrection ?? undefined;
  if (level !== undefined) checkLevel(symbology, level);
  try {
    if (given.length > MAX_LENGTH) throw new Error('Too long');
    const checked = symbology.check(given);
    if (typeof value === 'number' && type === 'upce')
      throw new Refusal('a number loses its leading zeros. Give it as a string.');
    if (typeof value === 'number' && (symbology.digitGroups || type === 'itf14'))
      refuseLostZero(given, checked);
    return { symbology, value: checked, ...encoder({ type, symbology, text: checked, level }) };
  } catch (error) {
    const quoted = JSON.stringify(given.length > QUOTED_LENGTH ? `${given.slice(0, QUOTED_LENGTH)}…` : given);
    throw invalid(`${symbology.name} cannot hold ${quoted}: ${reasonOf(error, given, symbology)}`, error);
  }
}

function textOf(value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  if (typeof value === 'bigint' || value instanceof URL || Number.isSafeInteger(value)) return String(value);
  if (typeof value === 'number') {
    throw invalid(`The value is the number ${value}, whose digits are not exact. Give it as a string.`);
  }
  throw invalid(`The value is ${value === '' ? 'empty' : String(value)}. Give the text to encode.`);
}

function checkLevel({ name, levels }: Symbology, level: Level): void {
  if (!levels) throw invalid(`${name} has no choice of errorCorrection. Leave it out.`);
  if (!Object.hasOwn(levels, level)) throw invalid(`errorCorrection is "${level}". Give L, M, Q or H.`);
}

function reasonOf(error: unknown, value: string, { capacity }: Symbology): string {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Refusal) return message;
  if (capacity && TOO_LONG.test(message)) {
    const bytes = new TextEncoder().encode(value).length;
    return `it has ${bytes.toLocaleString('en')} bytes, and there is space for ${capacity}. Shorten it.`;
  }
  return `${message.replace(/^bwip\S*: /, '').replace(/\bAI (?=\d)/, 'application identifier ')}.`;
}
