// Builds a TrueType subset by copying glyph outlines from the font's own bytes, without decoding their points.
import { concatBytes, viewOf } from '../../bytes.js';
import { getOrCreate } from '../bounded-cache.js';
import { NOTDEF } from '../face.js';
import type { Glyph, GlyphPart } from '../types.js';
import type { OpenTypeFace } from './face.js';
import { buildSfnt, HHEA_NUMBER_OF_METRICS, type Tables, TRUETYPE_VERSION } from './sfnt.js';

/** An entry of the `glyf` table. */
export interface Outline {
  readonly bytes: Uint8Array;
  /** The byte offsets at which a composite glyph holds the ids of its components. */
  readonly componentFields: readonly number[];
}

const HEAD_INDEX_TO_LOC_FORMAT = 50;
export const BLANK: Outline = { bytes: new Uint8Array(0), componentFields: [] };

const GLYPH_HEADER_SIZE = 10;
const ARG_1_AND_2_ARE_WORDS = 0x1;
const ARGS_ARE_XY_VALUES = 0x2;
const WE_HAVE_A_SCALE = 0x8;
const MORE_COMPONENTS = 0x20;
const WE_HAVE_AN_X_AND_Y_SCALE = 0x40;
const WE_HAVE_A_TWO_BY_TWO = 0x80;
const WE_HAVE_INSTRUCTIONS = 0x100;

function componentSize(flags: number): number {
  const size = flags & ARG_1_AND_2_ARE_WORDS ? 8 : 6;
  if (flags & WE_HAVE_A_SCALE) return size + 2;
  if (flags & WE_HAVE_AN_X_AND_Y_SCALE) return size + 4;
  return flags & WE_HAVE_A_TWO_BY_TWO ? size + 8 : size;
}

function simpleOutline(source: Uint8Array, keepsHints: boolean): Outline {
  const view = viewOf(source);
  const lengthField = GLYPH_HEADER_SIZE + view.getInt16(0) * 2;
  const instructionLength = view.getUint16(lengthField);
  if (keepsHints || instructionLength === 0) return { bytes: source, componentFields: [] };
  const points = source.subarray(lengthField + 2 + instructionLength);
  return {
    bytes: concatBytes([source.subarray(0, lengthField), new Uint8Array(2), points]),
    componentFields: [],
  };
}

function compositeOutline(source: Uint8Array, keepsHints: boolean): Outline {
  const bytes = source.slice();
  const view = viewOf(bytes);
  const componentFields: number[] = [];
  let end = GLYPH_HEADER_SIZE;
  let flags: number;
  do {
    flags = view.getUint16(end);
    if (!keepsHints) view.setUint16(end, flags & ~WE_HAVE_INSTRUCTIONS);
    componentFields.push(end + 2);
    end += componentSize(flags);
  } while (flags & MORE_COMPONENTS);
  return { bytes: keepsHints ? bytes : bytes.subarray(0, end), componentFields };
}

/** The matrix of a component that is turned a quarter anticlockwise, in 2.14 fixed-point numbers. */
const QUARTER_TURN = [0, 0x4000, -0x4000, 0];

/** Returns the left, bottom, right and top edges of an outline, moved to the part's position. */
function edgesOf({ bytes }: Outline, { x, y, isTurned }: GlyphPart): number[] {
  const [left, bottom, right, top] = [2, 4, 6, 8].map((field) => viewOf(bytes).getInt16(field));
  return isTurned ? [x - top, y + left, x - bottom, y + right] : [x + left, y + bottom, x + right, y + top];
}

/** Builds a composite glyph from `parts`. Returns its outline and its left edge in font units. */
function combineOutlines(source: TrueTypeOutlines, parts: readonly GlyphPart[]): [Outline, number] {
  const inked = parts.filter(({ id }) => source.get(id) !== BLANK);
  if (inked.length === 0) return [BLANK, 0];
  const boxes = inked.map((part) => edgesOf(source.get(part.id), part));
  const box = [Math.min, Math.min, Math.max, Math.max].map((pick, edge) =>
    pick(...boxes.map((each) => each[edge])),
  );
  const components = inked.map(({ id, x, y, isTurned }, index) => {
    const more = index + 1 < inked.length ? MORE_COMPONENTS : 0;
    const flags = ARG_1_AND_2_ARE_WORDS | ARGS_ARE_XY_VALUES | more;
    return isTurned ? [flags | WE_HAVE_A_TWO_BY_TWO, id, x, y, ...QUARTER_TURN] : [flags, id, x, y];
  });
  const words = [-1, ...box, ...components.flat()];
  const bytes = new Uint8Array(words.length * 2);
  for (const [index, word] of words.entries()) viewOf(bytes).setInt16(index * 2, word);
  const componentFields = inked.map(
    (_, index) => GLYPH_HEADER_SIZE + components.slice(0, index).flat().length * 2 + 2,
  );
  return [{ bytes, componentFields }, box[0]];
}

/** Reads glyph outlines from a TrueType font's `glyf` table, and caches them. */
class TrueTypeOutlines {
  readonly keepsHints: boolean;
  readonly #glyf: Uint8Array;
  readonly #loca: DataView;
  readonly #hasLongOffsets: boolean;
  readonly #outlines = new Map<number, Outline>();

  constructor(tables: Tables, keepsHints: boolean) {
    this.keepsHints = keepsHints;
    this.#glyf = tables.get('glyf') as Uint8Array;
    this.#loca = viewOf(tables.get('loca') as Uint8Array);
    this.#hasLongOffsets = viewOf(tables.get('head') as Uint8Array).getInt16(HEAD_INDEX_TO_LOC_FORMAT) !== 0;
  }

  get(id: number): Outline {
    return getOrCreate(this.#outlines, id, () => this.#read(id));
  }

  #read(id: number): Outline {
    const start = this.#offset(id);
    const end = this.#offset(id + 1);
    if (end < start || start > this.#glyf.length)
      throw new Error(`glyph ${id} lies outside the "glyf" table`);
    if (start === end) return BLANK;
    const source = this.#glyf.subarray(start, end);
    const contourCount = viewOf(source).getInt16(0);
    if (contourCount === 0) return BLANK;
    return contourCount > 0
      ? simpleOutline(source, this.keepsHints)
      : compositeOutline(source, this.keepsHints);
  }

  #offset(id: number): number {
    return this.#hasLongOffsets ? this.#loca.getUint32(id * 4) : this.#loca.getUint16(id * 2) * 2;
  }
}

const MAXP_NUM_GLYPHS = 4;
const MAXP_POINTS = 6;
const MAXP_CONTOURS = 8;
const MAXP_COMPONENT_ELEMENTS = 28;
const MAXP_COMPONENT_DEPTH = 30;
const MAX_SHORT_OFFSET = 0xffff * 2;
/** The 16-bit header fields of a `cmap` table with one subtable, followed by those of that subtable in format 0. */
const CMAP_HEADERS = [0, 1, 1, 0, 0, 12, 0, 6 + 256, 0];
const HINTING_TABLES = ['cvt ', 'fpgm', 'prep'];
/**
 * Matches the Chinese fonts that position their strokes with hinting instructions. For all other fonts, hints are
 * dropped to save bytes.
 */
const NEEDS_HINTS = /^(P?MingLi|DF[A-Z]|DLC|HuaTian|cpop)/;

const outlinesByFace = new WeakMap<OpenTypeFace, TrueTypeOutlines>();

function outlinesOf(face: OpenTypeFace): TrueTypeOutlines {
  return getOrCreate(
    outlinesByFace,
    face,
    () => new TrueTypeOutlines(face.tables, NEEDS_HINTS.test(face.postscriptName)),
  );
}

type SubsetGlyph = Pick<Glyph, 'id' | 'parts' | 'width'>;

/**
 * Writes a big-endian number without a `DataView`. Making one moves a short array out of V8's heap, which is slower
 * than filling it.
 */
function setUint16(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >> 8;
  bytes[at + 1] = value;
}

interface Selection {
  outlines: Outline[];
  /** The advance and the left side bearing of each glyph. */
  metrics: number[];
  /** Maps a glyph's id in the whole font to its id in the subset. */
  newIds: Map<number, number>;
}

/**
 * Collects the outlines and metrics of `glyphs` and of their components. Glyph 0 of the subset is never drawn, so it
 * is blank.
 */
function select(face: OpenTypeFace, source: TrueTypeOutlines, glyphs: readonly SubsetGlyph[]): Selection {
  const { horizontalMetrics, unitsPerEm } = face;
  const outlines = [BLANK];
  const metrics = [horizontalMetrics.advance(NOTDEF), 0];
  const newIds = new Map<number, number>();
  const add = (id: number): void => {
    newIds.set(id, outlines.length);
    outlines.push(source.get(id));
    metrics.push(horizontalMetrics.advance(id), horizontalMetrics.leftSideBearing(id));
  };
  for (let i = 0; i < glyphs.length; i++) {
    const { id, parts, width } = glyphs[i];
    if (parts) {
      const [outline, left] = combineOutlines(source, parts);
      outlines.push(outline);
      metrics.push(Math.round(width * unitsPerEm), left);
    } else {
      add(id);
    }
  }
  // `outlines` grows during this loop, so the components of components are added too.
  for (let i = 0; i < outlines.length; i++) {
    const { bytes, componentFields } = outlines[i];
    for (let at = 0; at < componentFields.length; at++) {
      const component = viewOf(bytes).getUint16(componentFields[at]);
      if (!newIds.has(component)) add(component);
    }
  }
  return { outlines, metrics, newIds };
}

function evenLength({ bytes }: Outline): number {
  return bytes.length + (bytes.length % 2);
}

function buildGlyf({ outlines, newIds }: Selection): Uint8Array {
  const glyf = new Uint8Array(outlines.reduce((size, outline) => size + evenLength(outline), 0));
  let offset = 0;
  for (let i = 0; i < outlines.length; i++) {
    const outline = outlines[i];
    glyf.set(outline.bytes, offset);
    for (let at = 0; at < outline.componentFields.length; at++) {
      const field = outline.componentFields[at];
      setUint16(glyf, offset + field, newIds.get(viewOf(outline.bytes).getUint16(field)) as number);
    }
    offset += evenLength(outline);
  }
  // PDF readers treat an empty table as a missing one.
  return glyf.length > 0 ? glyf : new Uint8Array(4);
}

function buildLoca(outlines: readonly Outline[], hasLongOffsets: boolean): Uint8Array {
  const loca = new Uint8Array((outlines.length + 1) * (hasLongOffsets ? 4 : 2));
  let offset = 0;
  for (let i = 1; i <= outlines.length; i++) {
    offset += evenLength(outlines[i - 1]);
    if (hasLongOffsets) {
      setUint16(loca, i * 4, offset >>> 16);
      setUint16(loca, i * 4 + 2, offset);
    } else {
      setUint16(loca, i * 2, offset / 2);
    }
  }
  return loca;
}

function buildHmtx(metrics: readonly number[]): Uint8Array {
  const hmtx = new Uint8Array(metrics.length * 2);
  for (let i = 0; i < metrics.length; i++) setUint16(hmtx, i * 2, metrics[i]);
  return hmtx;
}

/**
 * Raises the limits in the `maxp` table to cover our combined glyphs, because strict PDF readers allocate memory by
 * those limits.
 */
function raiseLimitsForCombined(maxp: Uint8Array, glyphs: readonly SubsetGlyph[]): void {
  const mostParts = glyphs.reduce((most, { parts }) => Math.max(most, parts?.length ?? 0), 0);
  if (mostParts === 0 || maxp.length < MAXP_COMPONENT_DEPTH + 2) return;
  const view = viewOf(maxp);
  const field = (at: number): number => view.getUint16(at);
  for (const simple of [MAXP_POINTS, MAXP_CONTOURS]) {
    const composite = simple + 4;
    view.setUint16(composite, Math.min(0xffff, Math.max(field(simple), field(composite)) * mostParts));
  }
  view.setUint16(MAXP_COMPONENT_ELEMENTS, Math.max(field(MAXP_COMPONENT_ELEMENTS), mostParts));
  view.setUint16(MAXP_COMPONENT_DEPTH, field(MAXP_COMPONENT_DEPTH) + 1);
}

/**
 * Builds a `cmap` with the one (1, 0) subtable that maps a symbolic font's codes to its glyphs (ISO 32000-1,
 * 9.6.6.4).
 */
function buildCmap(codes: readonly number[]): Uint8Array {
  const cmap = new Uint8Array(CMAP_HEADERS.length * 2 + 256);
  for (let i = 0; i < CMAP_HEADERS.length; i++) setUint16(cmap, i * 2, CMAP_HEADERS[i]);
  for (let i = 0; i < codes.length; i++) cmap[CMAP_HEADERS.length * 2 + codes[i]] = i + 1;
  return cmap;
}

function withField(face: OpenTypeFace, tag: string, field: number, value: number): Uint8Array {
  const table = (face.tables.get(tag) as Uint8Array).slice();
  setUint16(table, field, value);
  return table;
}

/**
 * Builds a TrueType font in which the first of `glyphs` is glyph 1, the next glyph 2, and so on. `codes` gives each
 * glyph its one-byte code, which a simple font needs.
 */
export function subsetTrueType(
  face: OpenTypeFace,
  glyphs: readonly SubsetGlyph[],
  codes?: readonly number[],
): Uint8Array {
  const source = outlinesOf(face);
  const selection = select(face, source, glyphs);
  const count = selection.outlines.length;
  const maxp = withField(face, 'maxp', MAXP_NUM_GLYPHS, count);
  raiseLimitsForCombined(maxp, glyphs);
  const glyf = buildGlyf(selection);
  const hasLongOffsets = glyf.length > MAX_SHORT_OFFSET;
  const tables = new Map([
    ['glyf', glyf],
    ['loca', buildLoca(selection.outlines, hasLongOffsets)],
    ['hmtx', buildHmtx(selection.metrics)],
    ['head', withField(face, 'head', HEAD_INDEX_TO_LOC_FORMAT, hasLongOffsets ? 1 : 0)],
    ['hhea', withField(face, 'hhea', HHEA_NUMBER_OF_METRICS, count)],
    ['maxp', maxp],
  ]);
  if (codes) tables.set('cmap', buildCmap(codes));
  for (const tag of source.keepsHints ? HINTING_TABLES : []) {
    const table = face.tables.get(tag);
    if (table) tables.set(tag, table);
  }
  return buildSfnt(TRUETYPE_VERSION, tables);
}
