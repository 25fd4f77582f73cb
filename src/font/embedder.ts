import type { PdfWriter } from '../pdf/writer.js';
import { emptySlots } from './arrays.js';
import { codePointOf } from './characters.js';
import { BORROWED_SPACE, type Embedding, type FontFace } from './face.js';
import { standardFace } from './standard/face.js';
import type { Face, Glyph, GlyphCode, GlyphEncoder } from './types.js';

const FIRST_SLOTS = 128;

class RememberingEncoder implements GlyphEncoder {
  private readonly codes = emptySlots<GlyphCode>(FIRST_SLOTS);
  private readonly assign: (glyph: Glyph) => GlyphCode;

  constructor(assign: (glyph: Glyph) => GlyphCode) {
    this.assign = assign;
  }

  encode(glyph: Glyph): GlyphCode {
    return this.codes[glyph.index] ?? this.add(glyph);
  }

  private add(glyph: Glyph): GlyphCode {
    // Fill the gap first, because V8 turns an array with a wide gap into a slow hash table.
    while (this.codes.length < glyph.index) this.codes.push(undefined);
    const code = this.assign(glyph);
    this.codes[glyph.index] = code;
    return code;
  }
}

/** What a standard such as PDF/A asks of fonts. */
export interface FontRules {
  /** Faces to embed in place of the standard fonts, by those fonts' names. */
  readonly standIns: ReadonlyMap<string, FontFace>;
  /** Is called with each glyph at its first use, and throws if the standard forbids the glyph. */
  checkGlyph(glyph: Glyph, face: Face): void;
}

/** Returns the rules that embed the standard fonts. They allow any glyph, so callers check for missing ones. */
export async function embeddingEveryFont(): Promise<FontRules> {
  const { loadStandIns } = await import('./stand-ins.js');
  return { standIns: await loadStandIns(), checkGlyph: () => {} };
}

/**
 * Collects the glyphs that one PDF uses and writes its fonts. It assigns character codes in the order of first use in
 * this PDF, so the bytes do not depend on earlier renders.
 */
export class FontEmbedder {
  private readonly writer: PdfWriter;
  private readonly encoders = new Map<Face, GlyphEncoder>();
  private readonly embeddings: Embedding[] = [];
  private readonly rules: FontRules | undefined;

  constructor(writer: PdfWriter, rules?: FontRules) {
    this.writer = writer;
    this.rules = rules;
  }

  encoderFor(face: Face): GlyphEncoder {
    let encoder = this.encoders.get(face) ?? this.standInFor(face);
    if (!encoder) {
      const embedding = (face as FontFace).embed(this.writer);
      encoder = new RememberingEncoder((glyph) => {
        this.rules?.checkGlyph(glyph, face);
        return glyph.id === BORROWED_SPACE ? this.borrowSpace() : embedding.add(glyph);
      });
      this.embeddings.push(embedding);
      this.encoders.set(face, encoder);
    }
    return encoder;
  }

  /** Writes the dictionaries and subsets. Call it once, after the last glyph is encoded. */
  finish(): void {
    for (const embedding of this.embeddings) embedding.finish();
  }

  /**
   * Returns an encoder that draws a standard font with its embedded stand-in, if the rules name one. Text keeps the
   * standard font's measurements; only the glyphs are exchanged.
   */
  private standInFor(face: Face): GlyphEncoder | undefined {
    const standIn = this.rules?.standIns.get(face.postscriptName);
    if (!standIn || face !== standardFace(face.postscriptName)) return undefined;
    const own = this.encoderFor(standIn);
    const encoder = new RememberingEncoder(({ text }) => own.encode(standIn.nominalGlyph(codePointOf(text))));
    this.encoders.set(face, encoder);
    return encoder;
  }

  private borrowSpace(): GlyphCode {
    const helvetica = standardFace('Helvetica');
    return this.encoderFor(helvetica).encode(helvetica.space);
  }
}
