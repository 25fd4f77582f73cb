// Writes the font program that a PDF embeds: a subset, or the whole font.
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { type GlyphOutline, transformOutline } from '../outline.js';
import type { Glyph } from '../types.js';
import { type DrawnGlyph, writeCff } from './cff-writer.js';
import { cidsOf, isCidKeyed, subsetCff } from './fontkit.js';
import type { OpenTypeFace } from './face.js';
import { buildSfnt, TRUETYPE_VERSION } from './sfnt.js';
import { subsetTrueType } from './truetype-subset.js';

export const GLYPH_SPACE = 1000;
/** The longest font name to write. A PDF name has at most 127 bytes (ISO 32000-1, C.2), and a subset tag is added. */
const MAX_NAME_LENGTH = 100;

export function baseFontName({ postscriptName }: OpenTypeFace): string {
  return postscriptName.replace(/[^!-~]|[()<>[\]{}/%]/g, '').slice(0, MAX_NAME_LENGTH) || 'Unnamed';
}

/** Whether the embedded program has TrueType outlines. Otherwise it is CFF. */
export function isTrueType(face: OpenTypeFace): boolean {
  return face.tables.has('glyf') && !face.tables.has('CFF ') && !face.variations;
}

function draw(face: OpenTypeFace, { id, parts, width }: Pick<Glyph, 'id' | 'parts' | 'width'>): DrawnGlyph {
  const scale = GLYPH_SPACE / face.unitsPerEm;
  const outline: GlyphOutline = (parts ?? [{ id, x: 0, y: 0 }]).flatMap((part) => {
    const [cos, sin] = part.isTurned ? [0, scale] : [scale, 0];
    return transformOutline(face.outline(part.id), [cos, sin, -sin, cos, part.x * scale, part.y * scale]);
  });
  return { outline, width: width * GLYPH_SPACE };
}

export function writeTrueType(writer: PdfWriter, program: Uint8Array): PdfDictionary {
  return { FontFile2: writer.writeStream({ Length1: program.length }, program) };
}

function writeCompact(writer: PdfWriter, program: Uint8Array): PdfDictionary {
  return { FontFile3: writer.writeStream({ Subtype: name('CIDFontType0C') }, program) };
}

/**
 * Writes a subset in which the first of `glyphs` is glyph 1 and CID 1. Returns the font descriptor's entry for it.
 */
export function writeSubsetProgram(
  writer: PdfWriter,
  face: OpenTypeFace,
  glyphs: readonly Glyph[],
): PdfDictionary {
  if (isTrueType(face)) return writeTrueType(writer, subsetTrueType(face, glyphs));
  // fontkit's CFF subsets keep the hints, but also a stub for each subroutine. A CID-keyed CJK font has tens of
  // thousands, so its outlines are written anew instead.
  const isCopied = face.tables.has('CFF ') && !face.variations && !isCidKeyed(face.font);
  if (isCopied && !glyphs.some((glyph) => glyph.parts)) {
    const ids = glyphs.map(({ id }) => id);
    return writeCompact(writer, subsetCff(face.font, ids));
  }
  const drawn = [{ outline: [], width: 0 }, ...glyphs.map((glyph) => draw(face, glyph))];
  return writeCompact(writer, writeCff(baseFontName(face), drawn));
}

export interface WholeProgram {
  /** The font descriptor's entry that refers to the embedded program. */
  readonly entry: PdfDictionary;
  cidOf(id: number): number;
}

export function writeWholeProgram(writer: PdfWriter, face: OpenTypeFace): WholeProgram {
  const cidOf = (id: number): number => id;
  if (isTrueType(face))
    return { entry: writeTrueType(writer, buildSfnt(TRUETYPE_VERSION, face.tables)), cidOf };
  const table = face.tables.get('CFF ');
  if (table && !face.variations) {
    const cids = cidsOf(face.font);
    return { entry: writeCompact(writer, table), cidOf: (id) => cids?.[id] ?? id };
  }
  const drawn = Array.from({ length: face.description.glyphCount }, (_, id) =>
    draw(face, { id, parts: undefined, width: face.glyphWidth(id) }),
  );
  return { entry: writeCompact(writer, writeCff(baseFontName(face), drawn)), cidOf };
}
