import { markRecurring } from '../../pdf/deflate.js';
import { name, type PdfDictionary, type PdfName, type PdfRef } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { zeros } from '../arrays.js';
import { BoundedCache, getOrCreate } from '../bounded-cache.js';
import {
  FontFlag,
  IDENTITY_SYSTEM_INFO,
  oneByteToUnicode,
  writeCidEncoding,
  writeToUnicode,
} from '../cmap-streams.js';
import { addToHash, hashOfText } from '../fnv.js';
import type { Glyph, PdfFont } from '../types.js';
import type { OpenTypeFace } from './face.js';
import {
  baseFontName,
  GLYPH_SPACE,
  isTrueType,
  type WholeProgram,
  writeSubsetProgram,
  writeTrueType,
} from './programs.js';
import { subsetTrueType } from './truetype-subset.js';

/** The glyphs of one font dictionary. The first of them becomes glyph 1, and CID 1, of the embedded program. */
export interface Subset {
  readonly font: PdfFont;
  readonly glyphs: Glyph[];
  /** The character code of each glyph, in the order of `glyphs`. */
  readonly codes: number[];
}

const TAG_LENGTH = 6;

export function emptySubset(writer: PdfWriter, bytesPerCode: 1 | 2): Subset {
  return { font: { ref: writer.allocate(), bytesPerCode }, glyphs: [], codes: [] };
}

export function isPrintableAscii(code: number): boolean {
  return code >= 0x20 && code <= 0x7e;
}

const ASCII_TEXTS = Array.from({ length: 0x80 }, (_, code) =>
  isPrintableAscii(code) ? String.fromCharCode(code) : undefined,
);

/** Returns an FNV-1a hash of the face's name and the subset's glyphs and codes. */
function hashOfSubset({ postscriptName }: OpenTypeFace, { glyphs, codes }: Subset): number {
  let hash = hashOfText(postscriptName);
  for (let i = 0; i < glyphs.length; i++) {
    const { id, parts } = glyphs[i];
    hash = parts ? parts.reduce((sum, part) => addToHash(sum, part.id), hash) : addToHash(hash, id);
  }
  return codes.reduce(addToHash, hash);
}

/** Turns a subset's hash into the six capitals that prefix its font name (ISO 32000-1, 9.6.4). */
function subsetTag(hash: number): string {
  let tag = '';
  for (let rest = hash >>> 0; tag.length < TAG_LENGTH; rest = Math.floor(rest / 26)) {
    tag += String.fromCharCode(0x41 + (rest % 26));
  }
  return tag;
}

/** Returns a glyph's width as a font dictionary states it: in thousandths of an em, to two decimals. */
export function widthOf(glyph: Glyph): number {
  return Math.round(glyph.width * GLYPH_SPACE * 100) / 100;
}

export function textsByCode({ font, glyphs, codes }: Subset): (string | undefined)[] {
  // Map all of printable ASCII, used or not. Those codes stand for nothing else, and one range is shorter than a
  // list.
  const texts = font.bytesPerCode === 1 ? ASCII_TEXTS.slice() : [];
  for (let i = 0; i < glyphs.length; i++) texts[codes[i]] = glyphs[i].text;
  return texts;
}

/**
 * Writes the font descriptor (ISO 32000-1, 9.8). `program` holds its entry for the embedded font, if the font is
 * embedded.
 */
export function writeDescriptor(
  writer: PdfWriter,
  face: OpenTypeFace,
  fontName: PdfName,
  program: PdfDictionary | undefined,
): PdfRef {
  const { metrics, description, unitsPerEm } = face;
  // If the font is not embedded, a viewer that lacks it chooses a substitute by these flags.
  const kind = program
    ? FontFlag.Symbolic
    : FontFlag.Nonsymbolic | (description.isFixedPitch ? FontFlag.FixedPitch : 0);
  return writer.write({
    Type: name('FontDescriptor'),
    FontName: fontName,
    Flags: face.isItalic ? kind | FontFlag.Italic : kind,
    FontBBox: description.boundingBox.map((edge) => Math.round((edge / unitsPerEm) * GLYPH_SPACE)),
    ItalicAngle: face.italicAngle,
    Ascent: Math.round(metrics.ascent * GLYPH_SPACE),
    Descent: -Math.round(metrics.descent * GLYPH_SPACE),
    CapHeight: Math.round(metrics.capHeight * GLYPH_SPACE),
    // StemV is required, but TrueType fonts do not state it, so this is an estimate.
    StemV: face.isBold ? 140 : 80,
    ...program,
  });
}

/** Returns the entries of a simple font's dictionary that give its widths (ISO 32000-1, 9.6.2.1). */
export function simpleFontWidths({ glyphs, codes }: Subset): PdfDictionary {
  const first = Math.min(...codes);
  const last = Math.max(...codes);
  const widths = zeros(last - first + 1);
  for (let i = 0; i < glyphs.length; i++) widths[codes[i] - first] = widthOf(glyphs[i]);
  return { FirstChar: first, LastChar: last, Widths: widths };
}

/** Writes a CIDFont (ISO 32000-1, 9.7.4), and returns the entries of a composite font (9.7.6) that refer to it. */
function compositeFont(writer: PdfWriter, face: OpenTypeFace, cidFont: PdfDictionary): PdfDictionary {
  const descendant = writer.write({
    Type: name('Font'),
    Subtype: name(isTrueType(face) ? 'CIDFontType2' : 'CIDFontType0'),
    CIDSystemInfo: IDENTITY_SYSTEM_INFO,
    CIDToGIDMap: isTrueType(face) ? name('Identity') : undefined,
    ...cidFont,
  });
  return { Subtype: name('Type0'), DescendantFonts: [descendant] };
}

function writeFont(writer: PdfWriter, subset: Subset, fontName: PdfName, entries: PdfDictionary): void {
  const { ref, bytesPerCode } = subset.font;
  const toUnicode = writeToUnicode(writer, textsByCode(subset), bytesPerCode);
  writer.write({ Type: name('Font'), BaseFont: fontName, ToUnicode: toUnicode, ...entries }, ref);
}

/** Writes a CIDSet stream that marks the first `count` CIDs as present (ISO 32000-1, 9.8.3). */
function writeCidSet(writer: PdfWriter, count: number): PdfRef {
  const bits = new Uint8Array(Math.ceil(count / 8)).fill(0xff);
  bits[bits.length - 1] <<= bits.length * 8 - count;
  return writer.writeStream({}, bits);
}

export function writeCompositeFont(writer: PdfWriter, face: OpenTypeFace, subset: Subset): void {
  const { font, glyphs, codes } = subset;
  const tag = subsetTag(hashOfSubset(face, subset));
  const fontName = name(`${tag}+${baseFontName(face)}`);
  const program = writeSubsetProgram(writer, face, glyphs);
  // PDF/A-1, which is based on PDF 1.4, requires a CIDSet. Later versions deprecate it.
  const CIDSet = writer.version === '1.4' ? writeCidSet(writer, glyphs.length + 1) : undefined;
  const FontDescriptor = writeDescriptor(writer, face, fontName, { ...program, CIDSet });
  const cids = glyphs.map((_, index) => index + 1);
  writeFont(writer, subset, fontName, {
    Encoding: font.bytesPerCode === 1 ? writeCidEncoding(writer, codes, cids, 1, tag) : name('Identity-H'),
    ...compositeFont(writer, face, { BaseFont: fontName, FontDescriptor, W: [1, glyphs.map(widthOf)] }),
  });
}

/**
 * Writes a font dictionary for each of `subsets`. They all share the whole font program, whose glyphs keep their ids.
 */
export function writeWhole(
  writer: PdfWriter,
  face: OpenTypeFace,
  subsets: readonly Subset[],
  whole: WholeProgram,
): void {
  const fontName = name(baseFontName(face));
  const FontDescriptor = writeDescriptor(writer, face, fontName, whole.entry);
  for (const subset of subsets) {
    const { font, glyphs, codes } = subset;
    const cids = glyphs.map(({ id }) => whole.cidOf(id));
    const widths = new Map(glyphs.map((glyph, index) => [cids[index], widthOf(glyph)]));
    const W = [...widths].sort(([a], [b]) => a - b).flatMap(([cid, width]) => [cid, [width]]);
    const tag = subsetTag(hashOfSubset(face, subset));
    writeFont(writer, subset, fontName, {
      Encoding: writeCidEncoding(writer, codes, cids, font.bytesPerCode, tag),
      ...compositeFont(writer, face, { BaseFont: fontName, FontDescriptor, W }),
    });
  }
}

/**
 * The parts of a TrueType subset with one-byte codes (ISO 32000-1, 9.6.3) that can be reused from one PDF to the
 * next.
 */
interface SimpleFont {
  readonly glyphs: readonly Glyph[];
  readonly codes: readonly number[];
  readonly fontName: PdfName;
  readonly program: Uint8Array;
  readonly toUnicode: Uint8Array;
  readonly widths: PdfDictionary;
}

/**
 * A face that only sets headings gets a subset for each set of digits in a document's number or date, so one template
 * needs dozens. Each takes a few kilobytes.
 */
const CACHED_FONTS = 64;

/**
 * Caches each face's recent subsets by their hashes, because documents from one template mostly use the same letters.
 */
const fontsByFace = new WeakMap<OpenTypeFace, BoundedCache<number, SimpleFont>>();

export function writeSimpleFont(writer: PdfWriter, face: OpenTypeFace, subset: Subset): void {
  const { fontName, program, toUnicode, widths } = simpleFontOf(face, subset);
  const FontDescriptor = writeDescriptor(writer, face, fontName, writeTrueType(writer, program));
  const ToUnicode = writer.writeStream({}, toUnicode);
  writer.write(
    {
      Type: name('Font'),
      BaseFont: fontName,
      ToUnicode,
      Subtype: name('TrueType'),
      FontDescriptor,
      ...widths,
    },
    subset.font.ref,
  );
}

function simpleFontOf(face: OpenTypeFace, subset: Subset): SimpleFont {
  const fonts = getOrCreate(fontsByFace, face, () => new BoundedCache(CACHED_FONTS));
  const hash = hashOfSubset(face, subset);
  const known = fonts.get(hash);
  if (known && isSameSubset(known, subset)) return known;

  const { glyphs, codes } = subset;
  const font = {
    glyphs,
    codes,
    fontName: name(`${subsetTag(hash)}+${baseFontName(face)}`),
    program: markRecurring(subsetTrueType(face, glyphs, codes)),
    toUnicode: oneByteToUnicode(textsByCode(subset)),
    widths: simpleFontWidths(subset),
  };
  fonts.set(hash, font);
  return font;
}

function isSameSubset(known: SimpleFont, { glyphs, codes }: Subset): boolean {
  if (known.glyphs.length !== glyphs.length) return false;
  return glyphs.every((glyph, at) => glyph === known.glyphs[at] && codes[at] === known.codes[at]);
}
