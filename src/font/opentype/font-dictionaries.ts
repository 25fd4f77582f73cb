import { name, type PdfDictionary, type PdfName, type PdfRef } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { IDENTITY_SYSTEM_INFO, writeOneByteEncoding, writeToUnicode } from '../cmap-streams.js';
import type { Glyph, PdfFont } from '../types.js';
import { zeros } from '../zeros.js';
import { subsetCff } from './fontkit.js';
import type { ParsedFace } from './parsed-face.js';
import { subsetTrueType } from './truetype-subset.js';

/** The glyphs of one font dictionary. The first is glyph 1, and CID 1, of the embedded program. */
export interface Subset {
  readonly font: PdfFont;
  readonly glyphs: Glyph[];
  /** In the order of `glyphs`. */
  readonly codes: number[];
}

const GLYPH_SPACE = 1000;
const SYMBOLIC = 0x4;
const ITALIC = 0x40;
const TAG_LENGTH = 6;
const FNV_OFFSET_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
/** A name has at most 127 bytes (ISO 32000-1, C.2). */
const MAX_NAME_LENGTH = 100;

export function isPrintableAscii(code: number): boolean {
  return code >= 0x20 && code <= 0x7e;
}

/** Six capitals that depend on the subset alone (9.6.4), from its FNV-1a hash. */
function subsetTag(postscriptName: string, { glyphs, codes }: Subset): string {
  let hash = FNV_OFFSET_BASIS;
  const mix = (value: number) => {
    hash = Math.imul(hash ^ value, FNV_PRIME);
  };
  for (let i = 0; i < postscriptName.length; i++) mix(postscriptName.charCodeAt(i));
  for (const { id } of glyphs) mix(id);
  for (const code of codes) mix(code);
  let tag = '';
  for (let rest = hash >>> 0; tag.length < TAG_LENGTH; rest = Math.floor(rest / 26)) {
    tag += String.fromCharCode(0x41 + (rest % 26));
  }
  return tag;
}

function widthOf(glyph: Glyph): number {
  return Math.round(glyph.width * GLYPH_SPACE * 100) / 100;
}

function textsByCode({ font, glyphs, codes }: Subset): (string | undefined)[] {
  const texts: (string | undefined)[] = [];
  // ASCII codes stand for nothing else, and one range of them all is shorter than a list of those in use.
  if (font.bytesPerCode === 1) {
    for (let code = 0; code < 0x80; code++)
      texts.push(isPrintableAscii(code) ? String.fromCharCode(code) : undefined);
  }
  for (let i = 0; i < glyphs.length; i++) texts[codes[i]] = glyphs[i].text;
  return texts;
}

function writeProgram(writer: PdfWriter, face: ParsedFace, { font, glyphs, codes }: Subset): PdfDictionary {
  const ids = glyphs.map((glyph) => glyph.id);
  if (face.tables.has('CFF ')) {
    return { FontFile3: writer.writeStream({ Subtype: name('CIDFontType0C') }, subsetCff(face.font, ids)) };
  }
  const program = subsetTrueType(face, ids, font.bytesPerCode === 1 ? codes : undefined);
  return { FontFile2: writer.writeStream({ Length1: program.length }, program) };
}

/** The font descriptor (9.8) and the program that it points to. */
function writeDescriptor(writer: PdfWriter, face: ParsedFace, subset: Subset, fontName: PdfName): PdfRef {
  const { metrics, font, unitsPerEm } = face;
  const { minX, minY, maxX, maxY } = font.bbox;
  return writer.write({
    Type: name('FontDescriptor'),
    FontName: fontName,
    Flags: face.isItalic ? SYMBOLIC | ITALIC : SYMBOLIC,
    FontBBox: [minX, minY, maxX, maxY].map((edge) => Math.round((edge / unitsPerEm) * GLYPH_SPACE)),
    ItalicAngle: face.italicAngle,
    Ascent: Math.round(metrics.ascent * GLYPH_SPACE),
    Descent: -Math.round(metrics.descent * GLYPH_SPACE),
    CapHeight: Math.round(metrics.capHeight * GLYPH_SPACE),
    // The key is required, but TrueType fonts do not state it.
    StemV: face.isBold ? 140 : 80,
    ...writeProgram(writer, face, subset),
  });
}

/** The entries of a simple TrueType font (9.6.3). */
function simpleFont({ glyphs, codes }: Subset, descriptor: PdfRef): PdfDictionary {
  const first = Math.min(...codes);
  const last = Math.max(...codes);
  const widths = zeros(last - first + 1);
  for (let i = 0; i < glyphs.length; i++) widths[codes[i] - first] = widthOf(glyphs[i]);
  return {
    Subtype: name('TrueType'),
    FirstChar: first,
    LastChar: last,
    Widths: widths,
    FontDescriptor: descriptor,
  };
}

/** A CIDFont dictionary (9.7.4). */
function cidFont(face: ParsedFace, { glyphs }: Subset, fontName: PdfName, descriptor: PdfRef): PdfDictionary {
  const isCff = face.tables.has('CFF ');
  return {
    Type: name('Font'),
    Subtype: name(isCff ? 'CIDFontType0' : 'CIDFontType2'),
    BaseFont: fontName,
    CIDSystemInfo: IDENTITY_SYSTEM_INFO,
    FontDescriptor: descriptor,
    W: [1, glyphs.map(widthOf)],
    CIDToGIDMap: isCff ? undefined : name('Identity'),
  };
}

export function writeSubset(writer: PdfWriter, face: ParsedFace, subset: Subset): void {
  const { ref, bytesPerCode } = subset.font;
  const tag = subsetTag(face.postscriptName, subset);
  const fontName = name(`${tag}+${face.postscriptName.replace(/[^!-~]/g, '').slice(0, MAX_NAME_LENGTH)}`);
  const descriptor = writeDescriptor(writer, face, subset, fontName);
  const toUnicode = writeToUnicode(writer, textsByCode(subset), bytesPerCode);
  const shared = { Type: name('Font'), BaseFont: fontName, ToUnicode: toUnicode };

  // A CFF subset is CID-keyed, so it needs a composite font even for one-byte codes.
  if (bytesPerCode === 1 && !face.tables.has('CFF ')) {
    writer.write({ ...shared, ...simpleFont(subset, descriptor) }, ref);
    return;
  }
  const encoding = bytesPerCode === 1 ? writeOneByteEncoding(writer, subset.codes, tag) : name('Identity-H');
  const descendant = writer.write(cidFont(face, subset, fontName, descriptor));
  writer.write({ ...shared, Subtype: name('Type0'), Encoding: encoding, DescendantFonts: [descendant] }, ref);
}
