import { NOTDEF } from '../face.js';
import { HHEA_NUMBER_OF_METRICS } from './horizontal-metrics.js';
import type { ParsedFace } from './parsed-face.js';
import { buildSfnt, TRUETYPE_VERSION, viewOf } from './sfnt.js';
import { BLANK, HEAD_INDEX_TO_LOC_FORMAT, type Outline, TrueTypeOutlines } from './truetype-outlines.js';

const MAXP_NUM_GLYPHS = 4;
const MAX_SHORT_OFFSET = 0xffff * 2;
const HINTING_TABLES = ['cvt ', 'fpgm', 'prep'];
/** These Chinese fonts put their strokes in place with hinting instructions. Others only lose bytes with them. */
const NEEDS_HINTS = /^(P?MingLi|DF[A-Z]|DLC|HuaTian|cpop)/;

const outlinesByFace = new WeakMap<ParsedFace, TrueTypeOutlines>();

function outlinesOf(face: ParsedFace): TrueTypeOutlines {
  let outlines = outlinesByFace.get(face);
  if (!outlines) {
    outlines = new TrueTypeOutlines(face.tables, NEEDS_HINTS.test(face.postscriptName));
    outlinesByFace.set(face, outlines);
  }
  return outlines;
}

interface Selection {
  /** The ids in the whole font, in the order of the subset. */
  ids: number[];
  outlines: Outline[];
  /** From an id in the whole font to the id in the subset. */
  newIds: Map<number, number>;
}

/** Adds the components of composite glyphs. The subset's own `.notdef` is never drawn, so it is blank. */
function select(source: TrueTypeOutlines, glyphIds: readonly number[]): Selection {
  const ids = [NOTDEF, ...glyphIds];
  const newIds = new Map<number, number>();
  for (let i = 1; i < ids.length; i++) newIds.set(ids[i], i);
  const outlines = [BLANK];
  for (let i = 1; i < ids.length; i++) {
    const outline = source.get(ids[i]);
    outlines.push(outline);
    for (const field of outline.componentFields) {
      const component = viewOf(outline.bytes).getUint16(field);
      if (!newIds.has(component)) newIds.set(component, ids.push(component) - 1);
    }
  }
  return { ids, outlines, newIds };
}

function evenLength({ bytes }: Outline): number {
  return bytes.length + (bytes.length % 2);
}

function buildGlyf({ outlines, newIds }: Selection): Uint8Array {
  const glyf = new Uint8Array(outlines.reduce((size, outline) => size + evenLength(outline), 0));
  const view = viewOf(glyf);
  let offset = 0;
  for (const outline of outlines) {
    glyf.set(outline.bytes, offset);
    for (const field of outline.componentFields) {
      view.setUint16(offset + field, newIds.get(view.getUint16(offset + field)) as number);
    }
    offset += evenLength(outline);
  }
  // Readers take an empty table for a missing one.
  return glyf.length > 0 ? glyf : new Uint8Array(4);
}

function buildLoca(outlines: readonly Outline[], hasLongOffsets: boolean): Uint8Array {
  const loca = new Uint8Array((outlines.length + 1) * (hasLongOffsets ? 4 : 2));
  const view = viewOf(loca);
  let offset = 0;
  for (let i = 1; i <= outlines.length; i++) {
    offset += evenLength(outlines[i - 1]);
    if (hasLongOffsets) view.setUint32(i * 4, offset);
    else view.setUint16(i * 2, offset / 2);
  }
  return loca;
}

function buildHmtx({ horizontalMetrics }: ParsedFace, ids: readonly number[]): Uint8Array {
  const hmtx = new Uint8Array(ids.length * 4);
  const view = viewOf(hmtx);
  for (let i = 0; i < ids.length; i++) {
    view.setUint16(i * 4, horizontalMetrics.advance(ids[i]));
    view.setInt16(i * 4 + 2, horizontalMetrics.leftSideBearing(ids[i]));
  }
  return hmtx;
}

/** The one (1, 0) subtable through which a symbolic font's codes reach its glyphs (ISO 32000-1, 9.6.6.4). */
function buildCmap(codes: readonly number[]): Uint8Array {
  const header = [0, 1, 1, 0, 0, 12];
  const format0Header = [0, 6 + 256, 0];
  const fields = [...header, ...format0Header];
  const cmap = new Uint8Array(fields.length * 2 + 256);
  const view = viewOf(cmap);
  for (let i = 0; i < fields.length; i++) view.setUint16(i * 2, fields[i]);
  for (let i = 0; i < codes.length; i++) cmap[fields.length * 2 + codes[i]] = i + 1;
  return cmap;
}

function withField(face: ParsedFace, tag: string, field: number, value: number): Uint8Array {
  const table = (face.tables.get(tag) as Uint8Array).slice();
  viewOf(table).setUint16(field, value);
  return table;
}

/**
 * A TrueType font in which the first of `glyphIds` is glyph 1, the next glyph 2, and so on.
 * `codes` gives each of them a one-byte code, which a simple font needs.
 */
export function subsetTrueType(
  face: ParsedFace,
  glyphIds: readonly number[],
  codes?: readonly number[],
): Uint8Array {
  const source = outlinesOf(face);
  const selection = select(source, glyphIds);
  const glyf = buildGlyf(selection);
  const hasLongOffsets = glyf.length > MAX_SHORT_OFFSET;
  const tables = new Map([
    ['glyf', glyf],
    ['loca', buildLoca(selection.outlines, hasLongOffsets)],
    ['hmtx', buildHmtx(face, selection.ids)],
    ['head', withField(face, 'head', HEAD_INDEX_TO_LOC_FORMAT, hasLongOffsets ? 1 : 0)],
    ['hhea', withField(face, 'hhea', HHEA_NUMBER_OF_METRICS, selection.ids.length)],
    ['maxp', withField(face, 'maxp', MAXP_NUM_GLYPHS, selection.ids.length)],
  ]);
  if (codes) tables.set('cmap', buildCmap(codes));
  for (const tag of source.keepsHints ? HINTING_TABLES : []) {
    const table = face.tables.get(tag);
    if (table) tables.set(tag, table);
  }
  return buildSfnt(TRUETYPE_VERSION, tables);
}
