// The font program that a file holds: a subset, or the whole.
import { markRecurring } from '../../pdf/deflate.js';
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { BoundedCache } from '../bounded-cache.js';
import { type GlyphOutline, transformOutline } from '../outline.js';
import type { Glyph } from '../types.js';
import { type DrawnGlyph, writeCff } from './cff-writer.js';
import { cidsOf, isCidKeyed, subsetCff } from './fontkit.js';
import type { ParsedFace } from './parsed-face.js';
import { buildSfnt, TRUETYPE_VERSION } from './sfnt.js';
import { subsetTrueType } from './truetype-subset.js';

export const GLYPH_SPACE = 1000;
/** A name has at most 127 bytes (ISO 32000-1, C.2). */
const MAX_NAME_LENGTH = 100;
const CACHED_SUBSETS = 8;

const subsetsByFace = new WeakMap<ParsedFace, BoundedCache<string, Uint8Array>>();

export function baseFontName({ postscriptName }: ParsedFace): string {
  return postscriptName.replace(/[^!-~]|[()<>[\]{}/%]/g, '').slice(0, MAX_NAME_LENGTH) || 'Unnamed';
}

/** Whether the embedded program has TrueType outlines. Otherwise it is CFF. */
export function isTrueType(face: ParsedFace): boolean {
  return face.tables.has('glyf') && !face.tables.has('CFF ') && !face.variations;
}

function draw(face: ParsedFace, { id, parts, width }: Pick<Glyph, 'id' | 'parts' | 'width'>): DrawnGlyph {
  const scale = GLYPH_SPACE / face.unitsPerEm;
  const outline: GlyphOutline = (parts ?? [{ id, x: 0, y: 0 }]).flatMap((part) =>
    transformOutline(face.outline(part.id), [scale, 0, 0, scale, part.x * scale, part.y * scale]),
  );
  return { outline, width: width * GLYPH_SPACE };
}

function writeTrueType(writer: PdfWriter, program: Uint8Array): PdfDictionary {
  return { FontFile2: writer.writeStream({ Length1: program.length }, program) };
}

/** The documents of one template mostly use the same letters of a face, and so the same subset. */
function simpleFontOf(face: ParsedFace, glyphs: readonly Glyph[], codes: readonly number[]): Uint8Array {
  const subsets = subsetsByFace.get(face) ?? new BoundedCache(CACHED_SUBSETS);
  subsetsByFace.set(face, subsets);
  const key = `${codes.join()} ${glyphs.map(({ index }) => index).join()}`;
  const program = subsets.get(key) ?? markRecurring(subsetTrueType(face, glyphs, codes));
  subsets.set(key, program);
  return program;
}

function writeCompact(writer: PdfWriter, program: Uint8Array): PdfDictionary {
  return { FontFile3: writer.writeStream({ Subtype: name('CIDFontType0C') }, program) };
}

/**
 * The entry of a font descriptor for a program in which the first of `glyphs` is glyph 1 and CID 1.
 * `codes` are those of a simple font.
 */
export function writeSubsetProgram(
  writer: PdfWriter,
  face: ParsedFace,
  glyphs: readonly Glyph[],
  codes: readonly number[] | undefined,
): PdfDictionary {
  if (isTrueType(face))
    return writeTrueType(writer, codes ? simpleFontOf(face, glyphs, codes) : subsetTrueType(face, glyphs));
  // fontkit keeps the hints, but also a stub for each subroutine, of which a CJK font has tens of thousands.
  const isCopied = face.tables.has('CFF ') && !face.variations && !isCidKeyed(face.font);
  if (isCopied && !glyphs.some((glyph) => glyph.parts)) {
    return writeCompact(
      writer,
      subsetCff(
        face.font,
        glyphs.map(({ id }) => id),
      ),
    );
  }
  const drawn = [{ outline: [], width: 0 }, ...glyphs.map((glyph) => draw(face, glyph))];
  return writeCompact(writer, writeCff(baseFontName(face), drawn));
}

export interface WholeProgram {
  /** The entry of the font descriptor. */
  readonly entry: PdfDictionary;
  cidOf(id: number): number;
}

export function writeWholeProgram(writer: PdfWriter, face: ParsedFace): WholeProgram {
  const cidOf = (id: number): number => id;
  if (isTrueType(face))
    return { entry: writeTrueType(writer, buildSfnt(TRUETYPE_VERSION, face.tables)), cidOf };
  const table = face.tables.get('CFF ');
  if (table && !face.variations) {
    const cids = cidsOf(face.font);
    return { entry: writeCompact(writer, table), cidOf: (id) => cids?.[id] ?? id };
  }
  const drawn = Array.from({ length: face.font.numGlyphs }, (_, id) =>
    draw(face, { id, parts: undefined, width: face.glyphWidth(id) }),
  );
  return { entry: writeCompact(writer, writeCff(baseFontName(face), drawn)), cidOf };
}
