import { PlatenError } from '../../errors.js';
import type { PdfWriter } from '../../pdf/writer.js';
import { describeDamage } from '../damage.js';
import type { Embedding } from '../face.js';
import type { Glyph, GlyphCode } from '../types.js';
import { isPrintableAscii, type Subset, writeSubset, writeWhole } from './font-dictionaries.js';
import type { ParsedFace } from './parsed-face.js';
import { writeWholeProgram } from './programs.js';

/** Half of what a font can hold, which leaves room for the components of composite glyphs. */
const MAX_TWO_BYTE_GLYPHS = 0x7fff;
/** Chinese, Japanese and Korean would use up one-byte codes at once, and then switch fonts at every turn. */
const NEEDS_MANY_GLYPHS = /^[\u2e80-\ud7ff\ud840-\ud8bf\uf900-\ufaff\uff00-\uffef]/;

/** The codes that ASCII leaves free, the next one last. Readers treat some control codes as white space. */
const SPARE_CODES: readonly number[] = Array.from({ length: 256 }, (_, i) => (i + 128) % 256)
  .filter((code) => !isPrintableAscii(code) && ![0, 9, 10, 12, 13].includes(code))
  .reverse();

function explainFailure(face: ParsedFace, write: () => void): void {
  try {
    write();
  } catch (cause) {
    const message =
      `Cannot embed ${face.label} (${describeDamage(cause)}). ` +
      'Its outlines may be damaged: try another copy of the file.';
    throw new PlatenError('font-invalid', message, { cause });
  }
}

/** So that the same letters make the same subset, whichever came first. Two-byte codes are in order already. */
function inCodeOrder(subset: Subset): Subset {
  const { font, glyphs, codes } = subset;
  if (font.bytesPerCode === 2) return subset;
  const order = codes.map((_, index) => index).sort((a, b) => codes[a] - codes[b]);
  return { font, glyphs: order.map((index) => glyphs[index]), codes: order.map((index) => codes[index]) };
}

/** Puts a face's glyphs in a font with one-byte codes, and those that do not fit in one with two-byte codes. */
export class SubsetEmbedding implements Embedding {
  readonly #writer: PdfWriter;
  readonly #face: ParsedFace;
  readonly #subsets: Subset[] = [];
  readonly #spareCodes = [...SPARE_CODES];
  readonly #usedAsciiCodes = new Set<number>();
  #oneByte: Subset | undefined;
  #twoByte: Subset | undefined;

  constructor(writer: PdfWriter, face: ParsedFace) {
    this.#writer = writer;
    this.#face = face;
  }

  add(glyph: Glyph): GlyphCode {
    const oneByteCode = this.#takeOneByteCode(glyph);
    const subset = oneByteCode === undefined ? this.#twoByteSubset() : this.#oneByteSubset();
    const code = oneByteCode ?? subset.glyphs.length + 1;
    subset.glyphs.push(glyph);
    subset.codes.push(code);
    return { font: subset.font, code };
  }

  finish(): void {
    explainFailure(this.#face, () => {
      for (const subset of this.#subsets) writeSubset(this.#writer, this.#face, inCodeOrder(subset));
    });
  }

  #takeOneByteCode(glyph: Glyph): number | undefined {
    const { text } = glyph;
    const code = text.charCodeAt(0);
    // Word spacing reaches code 32, so a variant of the space must not take it from the real one.
    const isOwnCode = text === ' ' ? glyph === this.#face.space : text.length === 1 && isPrintableAscii(code);
    if (isOwnCode && !this.#usedAsciiCodes.has(code)) {
      this.#usedAsciiCodes.add(code);
      return code;
    }
    return NEEDS_MANY_GLYPHS.test(text) ? undefined : this.#spareCodes.pop();
  }

  #oneByteSubset(): Subset {
    this.#oneByte ??= this.#open(1);
    return this.#oneByte;
  }

  #twoByteSubset(): Subset {
    if (!this.#twoByte || this.#twoByte.glyphs.length === MAX_TWO_BYTE_GLYPHS) this.#twoByte = this.#open(2);
    return this.#twoByte;
  }

  #open(bytesPerCode: 1 | 2): Subset {
    const subset = { font: { ref: this.#writer.allocate(), bytesPerCode }, glyphs: [], codes: [] };
    this.#subsets.push(subset);
    return subset;
  }
}

/** Embeds all of a face. Combined glyphs are not in the font, and go into a subset beside it. */
export class WholeEmbedding implements Embedding {
  readonly #writer: PdfWriter;
  readonly #face: ParsedFace;
  readonly #combined: SubsetEmbedding;
  readonly #used: Subset[] = [];

  constructor(writer: PdfWriter, face: ParsedFace) {
    this.#writer = writer;
    this.#face = face;
    this.#combined = new SubsetEmbedding(writer, face);
  }

  add(glyph: Glyph): GlyphCode {
    if (glyph.parts) return this.#combined.add(glyph);
    // With one-byte codes, MuPDF would find no text for a CID above 255.
    if ((this.#used.at(-1)?.glyphs.length ?? MAX_TWO_BYTE_GLYPHS) === MAX_TWO_BYTE_GLYPHS) {
      this.#used.push({ font: { ref: this.#writer.allocate(), bytesPerCode: 2 }, glyphs: [], codes: [] });
    }
    const { font, glyphs, codes } = this.#used[this.#used.length - 1];
    const code = glyphs.push(glyph);
    codes.push(code);
    return { font, code };
  }

  finish(): void {
    const [writer, face, used] = [this.#writer, this.#face, this.#used];
    this.#combined.finish();
    if (used.length > 0)
      explainFailure(face, () => writeWhole(writer, face, used, writeWholeProgram(writer, face)));
  }
}
