import { PlatenError } from '../../errors.js';
import { name, type PdfObject } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { emptySlots } from '../arrays.js';
import { codePointOf } from '../characters.js';
import { writeToUnicode } from '../cmap-streams.js';
import { type Embedding, NOTDEF } from '../face.js';
import type { Glyph, GlyphCode } from '../types.js';
import type { OpenTypeFace } from './face.js';
import {
  emptySubset,
  isPrintableAscii,
  simpleFontWidths,
  type Subset,
  textsByCode,
  writeCompositeFont,
  writeDescriptor,
  writeSimpleFont,
  writeWhole,
} from './font-dictionaries.js';
import { baseFontName, isTrueType, writeWholeProgram } from './programs.js';
import { describeDamage } from './sfnt.js';

/**
 * The most glyphs in one subset: half of what a font can hold, which leaves space for the components of composite
 * glyphs.
 */
const MAX_TWO_BYTE_GLYPHS = 0x7fff;
/**
 * Matches Chinese, Japanese and Korean text. It gets two-byte codes from the start, since it would soon use up the
 * one-byte codes and then keep switching between two fonts.
 */
const NEEDS_MANY_GLYPHS = /^[\u2e80-\ud7ff\ud840-\ud8bf\uf900-\ufaff\uff00-\uffef]/;

const ONE_BYTE_CODES = 256;
/**
 * The one-byte codes for glyphs other than printable ASCII, in the order in which they are handed out. Control codes
 * that PDF readers treat as white space are left out.
 */
const SPARE_CODES: readonly number[] = Array.from(
  { length: ONE_BYTE_CODES },
  (_, i) => (i + 128) % 256,
).filter((code) => !isPrintableAscii(code) && ![0, 9, 10, 12, 13].includes(code));

function explainFailure(face: OpenTypeFace, write: () => void): void {
  try {
    write();
  } catch (cause) {
    // A `PlatenError` comes from a conformance check such as PDF/A's, and already explains itself.
    if (cause instanceof PlatenError) throw cause;
    const message =
      `Cannot embed ${face.label} (${describeDamage(cause)}). ` +
      'Its outlines may be damaged: try another copy of the file.';
    throw new PlatenError('font-invalid', message, { cause });
  }
}

/**
 * Embeds the used glyphs of a face: in a font with one-byte codes while they fit, and in fonts with two-byte codes
 * after that.
 */
export class SubsetEmbedding implements Embedding {
  private readonly writer: PdfWriter;
  private readonly face: OpenTypeFace;
  private readonly subsets: Subset[] = [];
  /**
   * The glyphs by their one-byte codes. They are added to the subset at the end, in code order, so that the same
   * letters give the same cached subset whatever order they were used in.
   */
  private readonly byOneByteCode = emptySlots<Glyph>(ONE_BYTE_CODES);
  private usedSpareCodes = 0;
  private oneByte: Subset | undefined = undefined;
  private twoByte: Subset | undefined = undefined;

  constructor(writer: PdfWriter, face: OpenTypeFace) {
    this.writer = writer;
    this.face = face;
  }

  add(glyph: Glyph): GlyphCode {
    const code = this.takeOneByteCode(glyph);
    if (code === undefined) return this.addWithTwoBytes(glyph);
    this.oneByte ??= this.open(1);
    this.byOneByteCode[code] = glyph;
    return { font: this.oneByte.font, code };
  }

  finish(): void {
    if (this.oneByte) this.fillInCodeOrder(this.oneByte);
    explainFailure(this.face, () => {
      for (const subset of this.subsets) {
        const isSimple = subset === this.oneByte && isTrueType(this.face);
        // A CFF subset is CID-keyed, so it needs a composite font even for one-byte codes.
        if (isSimple) writeSimpleFont(this.writer, this.face, subset);
        else writeCompositeFont(this.writer, this.face, subset);
      }
    });
  }

  private takeOneByteCode(glyph: Glyph): number | undefined {
    const { text } = glyph;
    const code = text.charCodeAt(0);
    // Only the face's own space may have code 32, because word spacing (`Tw`) applies to that code.
    const isOwnCode = text === ' ' ? glyph === this.face.space : text.length === 1 && isPrintableAscii(code);
    if (isOwnCode && !this.byOneByteCode[code]) return code;
    return NEEDS_MANY_GLYPHS.test(text) ? undefined : SPARE_CODES.at(this.usedSpareCodes++);
  }

  private addWithTwoBytes(glyph: Glyph): GlyphCode {
    if (!this.twoByte || this.twoByte.glyphs.length === MAX_TWO_BYTE_GLYPHS) this.twoByte = this.open(2);
    return append(this.twoByte, glyph);
  }

  private fillInCodeOrder({ glyphs, codes }: Subset): void {
    for (let code = 0; code < ONE_BYTE_CODES; code++) {
      const glyph = this.byOneByteCode[code];
      if (!glyph) continue;
      glyphs.push(glyph);
      codes.push(code);
    }
  }

  private open(bytesPerCode: 1 | 2): Subset {
    const subset = emptySubset(this.writer, bytesPerCode);
    this.subsets.push(subset);
    return subset;
  }
}

/** Adds a glyph to a subset with two-byte codes. Its code is its position in the subset, counted from 1. */
function append({ font, glyphs, codes }: Subset, glyph: Glyph): GlyphCode {
  const code = glyphs.push(glyph);
  codes.push(code);
  return { font, code };
}

/** Embeds the whole font program. Combined glyphs do not exist in that program, so they go into an extra subset. */
export class WholeEmbedding implements Embedding {
  private readonly writer: PdfWriter;
  private readonly face: OpenTypeFace;
  private readonly combined: SubsetEmbedding;
  private readonly used: Subset[] = [];

  constructor(writer: PdfWriter, face: OpenTypeFace) {
    this.writer = writer;
    this.face = face;
    this.combined = new SubsetEmbedding(writer, face);
  }

  add(glyph: Glyph): GlyphCode {
    if (glyph.parts) return this.combined.add(glyph);
    // Always use two-byte codes: with one-byte codes, MuPDF extracts no text for a CID above 255.
    const last = this.used.at(-1);
    if (!last || last.glyphs.length === MAX_TWO_BYTE_GLYPHS) this.used.push(emptySubset(this.writer, 2));
    return append(this.used[this.used.length - 1], glyph);
  }

  finish(): void {
    const [writer, face, used] = [this.writer, this.face, this.used];
    this.combined.finish();
    if (used.length > 0)
      explainFailure(face, () => writeWhole(writer, face, used, writeWholeProgram(writer, face)));
  }
}

const FIRST_SPARE_CODE = 0x80;
const LAST_CODE = 0xff;
const LATIN_1_LETTERS = 0xa1;

/**
 * Returns the glyph's WinAnsiEncoding code if that equals its Unicode code point, as for ASCII and most of Latin-1.
 */
function ownCode({ text }: Glyph): number | undefined {
  const code = codePointOf(text);
  return isPrintableAscii(code) || (code >= LATIN_1_LETTERS && code <= LAST_CODE) ? code : undefined;
}

/** Refers to a font by name without embedding it, so the viewer must have it installed (ISO 32000-1, 9.6.3). */
export class ReferenceEmbedding implements Embedding {
  private readonly writer: PdfWriter;
  private readonly face: OpenTypeFace;
  private winAnsi: Subset | undefined = undefined;
  /** The fonts for glyphs that have no such code. Their `Differences` arrays select each glyph by its name. */
  private readonly others: Subset[] = [];

  constructor(writer: PdfWriter, face: OpenTypeFace) {
    this.writer = writer;
    this.face = face;
  }

  add(glyph: Glyph): GlyphCode {
    const own = glyph === this.face.nominalGlyph(codePointOf(glyph.text)) ? ownCode(glyph) : undefined;
    const subset = own === undefined ? this.withSpareCode() : (this.winAnsi ??= emptySubset(this.writer, 1));
    const code = own ?? FIRST_SPARE_CODE + subset.codes.length;
    subset.glyphs.push(glyph);
    subset.codes.push(code);
    return { font: subset.font, code };
  }

  finish(): void {
    const winAnsi = name('WinAnsiEncoding');
    if (this.winAnsi) this.write(this.winAnsi, winAnsi);
    for (const subset of this.others) {
      const names = subset.glyphs.map((glyph) => name(this.nameOf(glyph)));
      this.write(subset, { BaseEncoding: winAnsi, Differences: [FIRST_SPARE_CODE, ...names] });
    }
  }

  /** Returns the glyph's name by the Adobe Glyph List Specification, such as `uni0416`. */
  private nameOf({ id, text }: Glyph): string {
    if (id === NOTDEF) return '.notdef';
    const own = codePointOf(text);
    const codePoint =
      this.face.glyphId(own) === id ? own : codePointOf(this.face.font.stringsForGlyph(id)[0] ?? text);
    const digits = codePoint.toString(16).toUpperCase().padStart(4, '0');
    return codePoint > 0xffff ? `u${digits}` : `uni${digits}`;
  }

  private write(subset: Subset, encoding: PdfObject): void {
    const fontName = name(baseFontName(this.face));
    const dictionary = {
      Type: name('Font'),
      Subtype: name(this.face.tables.has('glyf') ? 'TrueType' : 'Type1'),
      BaseFont: fontName,
      Encoding: encoding,
      ToUnicode: writeToUnicode(this.writer, textsByCode(subset), 1),
      FontDescriptor: writeDescriptor(this.writer, this.face, fontName, undefined),
      ...simpleFontWidths(subset),
    };
    this.writer.write(dictionary, subset.font.ref);
  }

  private withSpareCode(): Subset {
    const last = this.others.at(-1);
    if (last && FIRST_SPARE_CODE + last.codes.length <= LAST_CODE) return last;
    this.others.push(emptySubset(this.writer, 1));
    return this.others[this.others.length - 1];
  }
}
