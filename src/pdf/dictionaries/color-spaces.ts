// Clause numbers are those of ISO 32000-2.
import { name, type PdfObject, type PdfRef } from '../objects.js';
import { dictionaryOf, type Nested, type Numbers, type StreamEntries, streamOf } from './define.js';

/** The name of a device space, the result of a function such as `separation`, or a reference to one (8.6). */
export type ColorSpace = 'DeviceGray' | 'DeviceRGB' | 'DeviceCMYK' | PdfRef | readonly PdfObject[];

type Tristimulus = readonly [x: number, y: number, z: number];

/** The entries of every CIE-based space. */
export type CieEntries = { WhitePoint: Tristimulus; BlackPoint?: Tristimulus };

/** Calibrated grey (8.6.5.2). */
export function calGray(entries: CieEntries & { Gamma?: number }): PdfObject[] {
  return [name('CalGray'), entries];
}

/** Calibrated RGB (8.6.5.3). */
export function calRgb(entries: CieEntries & { Gamma?: Tristimulus; Matrix?: Numbers }): PdfObject[] {
  return [name('CalRGB'), entries];
}

/** CIE L*a*b* (8.6.5.4). */
export function lab(entries: CieEntries & { Range?: Numbers }): PdfObject[] {
  return [name('Lab'), entries];
}

/** The entries of `iccProfile`. */
export interface IccProfileEntries extends StreamEntries {
  N: 1 | 3 | 4;
  Alternate?: ColorSpace;
  Range?: Numbers;
}

/** The stream of an ICC profile (8.6.5.5). */
export const iccProfile = streamOf<IccProfileEntries>({}, 'Alternate');

/** The space of a written `iccProfile` (8.6.5.5). */
export function iccBased(profile: PdfRef): PdfObject[] {
  return [name('ICCBased'), profile];
}

/** A palette (8.6.6.3). `highest` is its last index. */
export function indexed(base: ColorSpace, highest: number, lookup: Uint8Array | PdfRef): PdfObject[] {
  return [name('Indexed'), toObject(base), highest, lookup];
}

/** A spot colour (8.6.6.4). */
export function separation(colorant: string, alternate: ColorSpace, tintTransform: Nested): PdfObject[] {
  return [name('Separation'), name(colorant), toObject(alternate), tintTransform];
}

/** Several colourants at once (8.6.6.5). */
export function deviceN(
  colorants: readonly string[],
  alternate: ColorSpace,
  tintTransform: Nested,
  attributes?: Nested,
): PdfObject[] {
  return [
    name('DeviceN'),
    colorants.map(name),
    toObject(alternate),
    tintTransform,
    ...(attributes ? [attributes] : []),
  ];
}

/** The entries of `deviceNAttributes`. */
export interface DeviceNAttributesEntries {
  Subtype?: 'DeviceN' | 'NChannel';
  Colorants?: Nested;
  Process?: Nested;
  MixingHints?: Nested;
}

/** What the colourants of a `deviceN` space are (8.6.6.5). */
export const deviceNAttributes = dictionaryOf<DeviceNAttributesEntries>({}, 'Subtype');

/** The space of patterns. Uncoloured ones take their colour from `underlying` (8.6.6.2). */
export function patternColorSpace(underlying?: ColorSpace): PdfObject[] {
  return [name('Pattern'), ...(underlying ? [toObject(underlying)] : [])];
}

function toObject(space: ColorSpace): PdfObject {
  return typeof space === 'string' ? name(space) : space;
}
