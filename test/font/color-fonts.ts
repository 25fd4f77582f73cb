// Small colour fonts, made by giving Roboto's letters colour tables.
import { encode } from 'fast-png';
import { concatBytes } from '../../src/bytes.js';
import { ROBOTO } from '../support/fonts.js';
import { parseFace, withTables } from './font-files.js';

const u16 = (...values: number[]) => values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]);
const u24 = (value: number) => [value >> 16, ...u16(value)];
const u32 = (...values: number[]) => values.flatMap((value) => u16(value >> 16, value));
const tag = (text: string) => Array.from(text, (letter) => letter.charCodeAt(0));
const f2dot14 = (value: number) => u16(Math.round(value * 0x4000));

const roboto = await parseFace(ROBOTO);
const idOf = (letter: string) => roboto.glyphId(letter.charCodeAt(0));

export const RED = 0;
export const BLUE = 1;
export const TEXT_COLOR = 0xffff;
const PALETTE = [...u16(0, 2, 1, 2), ...u32(14), ...u16(0), 0, 0, 255, 255, 255, 0, 0, 255];

export const Extend = { Pad: 0, Repeat: 1, Reflect: 2 };
export const Mode = { SourceIn: 5, DestinationOut: 8, Multiply: 23 };

export const solid = (color: number, alpha = 1) => [2, ...u16(color), ...f2dot14(alpha)];

function gradient(format: number, geometry: number[], extend: number, endAlpha: number) {
  const stops = [
    ...f2dot14(0),
    ...u16(RED),
    ...f2dot14(1),
    ...f2dot14(1),
    ...u16(BLUE),
    ...f2dot14(endAlpha),
  ];
  return [format, ...u24(4 + geometry.length), ...geometry, extend, ...u16(2), ...stops];
}

/** From red to blue, upwards between two heights. */
export const linear = (from: number, to: number, extend = Extend.Pad, endAlpha = 1) =>
  gradient(4, u16(0, from, 0, to, 100, from), extend, endAlpha);
export const radial = (x: number, y: number, radius: number) => gradient(6, u16(x, y, 0, x, y, radius), 0, 1);
/** Once round, counter-clockwise from the right. */
export const sweep = (x: number, y: number) =>
  gradient(8, [...u16(x, y), ...f2dot14(-1), ...f2dot14(1)], 0, 1);
export const inLetter = (letter: string, paint: number[]) => [10, ...u24(6), ...u16(idOf(letter)), ...paint];
export const composite = (source: number[], mode: number, backdrop: number[]) => [
  32,
  ...u24(8),
  mode,
  ...u24(8 + source.length),
  ...source,
  ...backdrop,
];

/** A font with COLR version 1, in which `A` is drawn by this paint. */
export function colrFont(paint: number[]): Promise<Uint8Array> {
  const header = [...u16(1, 0), ...u32(0, 0), ...u16(0), ...u32(34, 0, 0, 0, 0)];
  const baseGlyphs = [...u32(1), ...u16(idOf('A')), ...u32(10)];
  return withTables(ROBOTO, {
    COLR: Uint8Array.from([...header, ...baseGlyphs, ...paint]),
    CPAL: Uint8Array.from(PALETTE),
  });
}

/** Ten pixels square: red above, and half-transparent blue below. */
const PICTURE = encode({
  width: 10,
  height: 10,
  channels: 4,
  data: Uint8Array.from({ length: 400 }, (_, i) => (i < 200 ? [255, 0, 0, 255] : [0, 0, 255, 128])[i % 4]),
});

// In both bitmap fonts, the no-break space is that picture: 20 pixels to the em, 2 to the right and 4 below the baseline.

export function sbixFont(type = 'png '): Promise<Uint8Array> {
  const glyph = concatBytes([Uint8Array.from([...u16(2, -4), ...tag(type)]), PICTURE]);
  const count = roboto.font.numGlyphs + 1;
  const offsets = Array.from(
    { length: count },
    (_, id) => 4 + count * 4 + (id > idOf('\u00a0') ? glyph.length : 0),
  );
  const header = Uint8Array.from([...u16(1, 1), ...u32(1, 12), ...u16(20, 72), ...u32(...offsets)]);
  return withTables(ROBOTO, { sbix: concatBytes([header, glyph]) });
}

export function cbdtFont(indexFormat: 1 | 2 | 3 | 4 | 5): Promise<Uint8Array> {
  const id = idOf('\u00a0');
  const metrics = [10, 10, 2, 6, 12];
  const hasSharedMetrics = indexFormat === 2 || indexFormat === 5;
  const image = [...(hasSharedMetrics ? [] : metrics), ...u32(PICTURE.length), ...PICTURE];
  const shared = [...u32(image.length), ...metrics, 0, 0, 0];
  const body = {
    1: u32(0, image.length),
    2: shared,
    3: u16(0, image.length),
    4: [...u32(1), ...u16(id, 0, 0, image.length)],
    5: [...shared, ...u32(1), ...u16(id, 0)],
  }[indexFormat];
  const list = [
    ...u16(id, id),
    ...u32(8),
    ...u16(indexFormat, hasSharedMetrics ? 19 : 17),
    ...u32(4),
    ...body,
  ];
  const strike = [...u32(56, list.length, 1, 0), ...new Uint8Array(24), ...u16(id, id), 20, 20, 32, 1];
  return withTables(ROBOTO, {
    CBLC: Uint8Array.from([...u16(3, 0), ...u32(1), ...strike, ...list]),
    CBDT: Uint8Array.from([...u16(3, 0), ...image]),
    glyf: null,
    loca: null,
  });
}
