// Finds which glyphs an embedded font program has, and how wide they are, in thousandths of the font size.
import { decodeLatin1, viewOf } from '../../bytes.js';
import { STANDARD_ENCODING } from '../../font/generated/glyph-names.js';
import { cidsOf, openWithFontkit } from '../../font/opentype/fontkit.js';
import {
  buildSfnt,
  HorizontalMetrics,
  readTables,
  type Tables,
  TRUETYPE_VERSION,
} from '../../font/opentype/sfnt.js';
import { readGroups, readSegments, subtableOffsets } from '../../font/opentype/plain-cmap.js';
import { drawCharString } from '../../font/type1/char-string.js';
import { parseType1 } from '../../font/type1/parse.js';

export interface TrueTypeProgram {
  readonly format: 'TrueType';
  readonly tables: Tables;
  readonly glyphCount: number;
  widthOf(id: number): number;
}

/** A Type 1 or CFF program. */
export interface PostScriptProgram {
  readonly format: 'Type1' | 'CFF';
  readonly data: Uint8Array;
  /** The id of each glyph, by its name and by its CID. */
  readonly ids: ReadonlyMap<string | number, number>;
  /** The program's own encoding: the glyph name of each code. */
  readonly encoding: Readonly<Record<number, string | undefined>>;
  widthOf(id: number): number;
}

export type FontProgram = TrueTypeProgram | PostScriptProgram;

/** The parts of fontkit's CFF table that are read here. */
interface CompactTable {
  readonly topDict: {
    CharStrings: unknown[];
    FontMatrix?: number[];
    FDArray?: { FontMatrix?: number[] }[];
    Encoding?: string[] | { codes?: number[]; ranges?: { first: number; nLeft: number }[] };
  };
  readonly globalSubrIndex?: Subroutine[];
  getGlyphName(id: number): string | null;
  getCharString(id: number): Uint8Array;
  fdForGlyph(id: number): number | null;
  privateDictForGlyph(
    id: number,
  ): { Subrs?: Subroutine[]; defaultWidthX?: number; nominalWidthX?: number } | null;
}

interface Subroutine {
  readonly offset: number;
  readonly length: number;
}

const UNITS = 1000;
const DEFAULT_SCALE = 0.001;
const OPEN_TYPE_VERSION = 0x4f54544f;
const MAX_SUBROUTINE_CALLS = 64;
const Type2 = { vmoveto: 4, callsubr: 10, return: 11, hmoveto: 22, shortInt: 28, callgsubr: 29, fixed: 255 };

/** The format is told from the bytes, because some producers name the wrong one. Throws for a damaged program. */
export function readProgram(data: Uint8Array): FontProgram {
  if (data[0] === 1 && data[1] === 0) return readCompact(data);
  if (data[0] === 0x80 || decodeLatin1(data, 0, 2) === '%!') return readType1(data);
  const tables = readTables(data, 0);
  const compact = tables.get('CFF ');
  if (compact) return readCompact(compact);
  const metrics = new HorizontalMetrics(tables);
  const unitsPerEm = viewOf(tables.get('head') as Uint8Array).getUint16(18);
  const glyphCount = viewOf(tables.get('maxp') as Uint8Array).getUint16(4);
  return {
    format: 'TrueType',
    tables,
    glyphCount,
    widthOf: (id) => (metrics.advance(id) * UNITS) / unitsPerEm,
  };
}

function readType1(data: Uint8Array): PostScriptProgram {
  const font = parseType1(data);
  const names = [...font.charStrings.keys()];
  const scale = Number(/\/FontMatrix\s*\[\s*([\d.e-]+)/.exec(font.header)?.[1] ?? DEFAULT_SCALE);
  const entries = font.header.matchAll(/dup\s+(\d+)\s*\/(\S+)\s+put/g);
  const own = Object.fromEntries(Array.from(entries, ([, code, glyphName]) => [code, glyphName]));
  return {
    format: 'Type1',
    data,
    ids: new Map(names.map((glyphName, id) => [glyphName, id])),
    encoding: /\/Encoding\s+StandardEncoding/.test(font.header) ? STANDARD_ENCODING : own,
    widthOf: (id) => drawCharString(font, names[id]).width * scale * UNITS,
  };
}

function readCompact(data: Uint8Array): PostScriptProgram {
  const file = buildSfnt(OPEN_TYPE_VERSION, new Map([['CFF ', data]]));
  const font = openWithFontkit(file, 0);
  const table = font['CFF '] as unknown as CompactTable;
  const { CharStrings, FontMatrix, FDArray, Encoding = [] } = table.topDict;
  const cids = cidsOf(font);
  const ids = new Map<string | number, number>();
  for (let id = 0; id < CharStrings.length; id++)
    ids.set(cids?.[id] ?? id, id).set(table.getGlyphName(id) ?? '.notdef', id);
  const widthOf = (id: number): number => {
    // A font's matrix is in its top dictionary, in that of a group of its glyphs, or in both.
    const scales = [FontMatrix, FDArray?.[table.fdForGlyph(id) ?? 0]?.FontMatrix].map(
      (matrix) => matrix?.[0] ?? 1,
    );
    const scale = scales.find((each) => each !== DEFAULT_SCALE && each !== 1) ?? DEFAULT_SCALE;
    return charStringWidth(table, file, id) * scale * UNITS;
  };
  if (Array.isArray(Encoding))
    return {
      format: 'CFF',
      data,
      ids,
      widthOf,
      encoding: Encoding.length > 0 ? Encoding : STANDARD_ENCODING,
    };
  const ranges = Encoding.ranges ?? [];
  const codes =
    Encoding.codes ??
    ranges.flatMap(({ first, nLeft }) => Array.from({ length: nLeft + 1 }, (_, at) => first + at));
  const encoding = Object.fromEntries(
    codes.map((code, at) => [code, table.getGlyphName(at + 1) ?? undefined]),
  );
  return { format: 'CFF', data, ids, widthOf, encoding };
}

/**
 * Reads the width of a Type 2 charstring, which fontkit does not give out. It is an extra first operand of the first
 * operator, if it differs from the default (Adobe Technical Note 5177, 3.1).
 */
function charStringWidth(table: CompactTable, file: Uint8Array, id: number): number {
  const { Subrs, defaultWidthX = 0, nominalWidthX = 0 } = table.privateDictForGlyph(id) ?? {};
  const stack: number[] = [];
  const callers: Uint8Array[] = [];
  let rest = table.getCharString(id);
  for (let calls = 0; calls < MAX_SUBROUTINE_CALLS && rest.length > 0; ) {
    const [byte] = rest;
    let size = 1;
    if (byte === Type2.callsubr || byte === Type2.callgsubr) {
      const list = (byte === Type2.callsubr ? Subrs : table.globalSubrIndex) ?? [];
      const bias = list.length < 1240 ? 107 : list.length < 33_900 ? 1131 : 32_768;
      const { offset, length } = list[(stack.pop() as number) + bias];
      callers.push(rest.subarray(1));
      [rest, size] = [file.subarray(offset, offset + length), 0];
      calls++;
    } else if (byte === Type2.return) {
      [rest, size] = [callers.pop() as Uint8Array, 0];
    } else if (byte > 31 || byte === Type2.shortInt) {
      const operand = readOperand(rest);
      stack.push(operand.value);
      size = operand.size;
    } else {
      const takesOne = byte === Type2.hmoveto || byte === Type2.vmoveto;
      return stack.length % 2 === (takesOne ? 0 : 1) ? nominalWidthX + stack[0] : defaultWidthX;
    }
    rest = rest.subarray(size);
  }
  throw new RangeError('A charstring does not end');
}

function readOperand(bytes: Uint8Array): { value: number; size: number } {
  const [byte, next] = bytes;
  if (byte === Type2.shortInt) return { value: viewOf(bytes).getInt16(1), size: 3 };
  if (byte === Type2.fixed) return { value: viewOf(bytes).getInt32(1) / 0x10000, size: 5 };
  if (byte > 250) return { value: -(byte - 251) * 256 - next - 108, size: 2 };
  return byte > 246 ? { value: (byte - 247) * 256 + next + 108, size: 2 } : { value: byte - 139, size: 1 };
}

/** Returns a look-up for each subtable of a `cmap` table, by "platform encoding". A missing code gives 0. */
export function readCmaps({ tables }: TrueTypeProgram): Map<string, (code: number) => number> {
  const cmaps = new Map<string, (code: number) => number>();
  const table = tables.get('cmap');
  for (const [key, offset] of table ? subtableOffsets(viewOf(table)) : []) {
    const view = viewOf((table as Uint8Array).subarray(offset));
    const format = view.getUint16(0);
    const fromList = (code: number): number => {
      const index = code - view.getUint16(6);
      return index >= 0 && index < view.getUint16(8) ? view.getUint16(10 + index * 2) : 0;
    };
    const fromBytes = (code: number): number => (code < 256 ? view.getUint8(6 + code) : 0);
    const readers = { 0: () => fromBytes, 4: readSegments, 6: () => fromList, 12: readGroups };
    const lookUp = readers[format as keyof typeof readers]?.(view);
    if (lookUp) cmaps.set(key, lookUp);
  }
  return cmaps;
}

/**
 * Returns a TrueType font whose only `cmap` is a symbolic one that maps each one-byte code to `ids[code]`. Every
 * viewer reads that in the same way, and every part of PDF/A allows it.
 */
export function withSymbolicCmap(tables: Tables, ids: readonly (number | undefined)[]): Uint8Array {
  const glyphs = Array.from({ length: 256 }, (_, code) => ids[code] ?? 0);
  const header = [0, 1, 3, 0, 0, 12];
  // Format 4, with one segment for the codes from 0xF000 and the closing segment.
  const segments = [4, 32 + 2 * glyphs.length, 0, 4, 4, 1, 0, 0xf0ff, 0xffff, 0, 0xf000, 0xffff, 0, 1, 4, 0];
  const cmap = Uint8Array.from(
    [...header, ...segments, ...glyphs].flatMap((word) => [word >> 8, word & 0xff]),
  );
  return buildSfnt(TRUETYPE_VERSION, new Map([...tables, ['cmap', cmap]]));
}
