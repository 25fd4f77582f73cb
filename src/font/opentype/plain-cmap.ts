// A fast path for the `cmap` table, which maps characters to glyphs. It reads the two formats that nearly every font
// uses straight from the bytes, so that fontkit need not load.
import { viewOf } from '../../bytes.js';
import { NOTDEF } from '../face.js';

/** Returns the id of a character's glyph, or `NOTDEF`. */
export type GlyphLookup = (codePoint: number) => number;

/** The Unicode subtables as "platform encoding", in fontkit's order of preference. */
const UNICODE_ENCODINGS = ['3 10', '0 6', '0 4', '3 1', '0 3', '0 2', '0 1', '0 0'];
const SYMBOL_ENCODING = '3 0';
const HEADER_SIZE = 4;
const RECORD_SIZE = 8;
/** The size of the header of formats 4 and 12. That of format 4 includes the padding after its first array. */
const SUBTABLE_HEADER_SIZE = 16;
const GROUP_SIZE = 12;

/** Returns `undefined` for a symbol font, a legacy encoding, another format, or a table that is cut short. */
export function readPlainCmap(bytes: Uint8Array): GlyphLookup | undefined {
  const offsets = subtableOffsets(viewOf(bytes));
  if (offsets.has(SYMBOL_ENCODING)) return undefined;
  const offset = UNICODE_ENCODINGS.map((key) => offsets.get(key)).find((found) => found !== undefined);
  if (offset === undefined || offset + SUBTABLE_HEADER_SIZE > bytes.length) return undefined;
  const subtable = viewOf(bytes.subarray(offset));
  const format = subtable.getUint16(0);
  if (format === 4) return readSegments(subtable);
  return format === 12 ? readGroups(subtable) : undefined;
}

export function subtableOffsets(cmap: DataView): Map<string, number> {
  const offsets = new Map<string, number>();
  const end = cmap.byteLength < HEADER_SIZE ? 0 : HEADER_SIZE + cmap.getUint16(2) * RECORD_SIZE;
  if (end > cmap.byteLength) return offsets;
  for (let record = HEADER_SIZE; record < end; record += RECORD_SIZE) {
    const key = `${cmap.getUint16(record)} ${cmap.getUint16(record + 2)}`;
    if (!offsets.has(key)) offsets.set(key, cmap.getUint32(record + 4));
  }
  return offsets;
}

/** Format 4 has four parallel arrays that describe ranges of 16-bit codes, and then an array of glyph ids. */
export function readSegments(subtable: DataView): GlyphLookup | undefined {
  const count = subtable.getUint16(6) >> 1;
  const ends = SUBTABLE_HEADER_SIZE - 2;
  const starts = SUBTABLE_HEADER_SIZE + count * 2;
  const deltas = starts + count * 2;
  const rangeOffsets = deltas + count * 2;
  const glyphIds = rangeOffsets + count * 2;
  const length = subtable.getUint16(2);
  if (glyphIds > length || length > subtable.byteLength) return undefined;

  const startOf = (index: number): number => subtable.getUint16(starts + index * 2);
  const endOf = (index: number): number => subtable.getUint16(ends + index * 2);
  return (codePoint) => {
    const index = findRange(codePoint, count, startOf, endOf);
    if (index < 0) return NOTDEF;
    const delta = subtable.getUint16(deltas + index * 2);
    const rangeOffset = subtable.getUint16(rangeOffsets + index * 2);
    if (rangeOffset === 0) return (codePoint + delta) & 0xffff;
    // A range offset counts from the place where it is stored.
    const at = rangeOffsets + index * 2 + rangeOffset + (codePoint - startOf(index)) * 2;
    const id = at >= glyphIds && at + 2 <= length ? subtable.getUint16(at) : NOTDEF;
    return id === NOTDEF ? NOTDEF : (id + delta) & 0xffff;
  };
}

/** Format 12 has groups of three 32-bit numbers: the first code, the last code, and the first code's glyph id. */
export function readGroups(subtable: DataView): GlyphLookup | undefined {
  const count = subtable.getUint32(12);
  const groupAt = (index: number): number => SUBTABLE_HEADER_SIZE + index * GROUP_SIZE;
  if (groupAt(count) > subtable.byteLength) return undefined;

  const startOf = (index: number): number => subtable.getUint32(groupAt(index));
  const endOf = (index: number): number => subtable.getUint32(groupAt(index) + 4);
  return (codePoint) => {
    const index = findRange(codePoint, count, startOf, endOf);
    return index < 0 ? NOTDEF : subtable.getUint32(groupAt(index) + 8) + codePoint - startOf(index);
  };
}

/** Returns the index of the range that holds `code` among `count` sorted ranges, or -1. */
function findRange(
  code: number,
  count: number,
  startOf: (index: number) => number,
  endOf: (index: number) => number,
): number {
  let low = 0;
  let high = count - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (code < startOf(middle)) high = middle - 1;
    else if (code > endOf(middle)) low = middle + 1;
    else return middle;
  }
  return -1;
}
