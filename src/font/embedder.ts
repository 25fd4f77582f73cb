import type { PdfWriter } from '../pdf/writer.js';
import { BORROWED_SPACE, type Embedding, type FontFace } from './face.js';
import { standardFace } from './standard/face.js';
import type { Face, Glyph, GlyphCode, GlyphEncoder } from './types.js';

class RememberingEncoder implements GlyphEncoder {
  readonly #codes: (GlyphCode | undefined)[] = [];
  readonly #assign: (glyph: Glyph) => GlyphCode;

  constructor(assign: (glyph: Glyph) => GlyphCode) {
    this.#assign = assign;
  }

  encode(glyph: Glyph): GlyphCode {
    return this.#codes[glyph.index] ?? this.#add(glyph);
  }

  #add(glyph: Glyph): GlyphCode {
    // An array with a wide gap would turn into a hash table.
    while (this.#codes.length < glyph.index) this.#codes.push(undefined);
    const code = this.#assign(glyph);
    this.#codes[glyph.index] = code;
    return code;
  }
}

/** The fonts of one file. Codes follow the order of first use, so they owe nothing to other renders. */
export class FontEmbedder {
  readonly #writer: PdfWriter;
  readonly #encoders = new Map<Face, GlyphEncoder>();
  readonly #embeddings: Embedding[] = [];

  constructor(writer: PdfWriter) {
    this.#writer = writer;
  }

  encoderFor(face: Face): GlyphEncoder {
    let encoder = this.#encoders.get(face);
    if (!encoder) {
      const embedding = (face as FontFace).embed(this.#writer);
      encoder = new RememberingEncoder((glyph) =>
        glyph.id === BORROWED_SPACE ? this.#borrowSpace() : embedding.add(glyph),
      );
      this.#embeddings.push(embedding);
      this.#encoders.set(face, encoder);
    }
    return encoder;
  }

  /** Writes the dictionaries and subsets. Call it once, after the last glyph is encoded. */
  finish(): void {
    for (const embedding of this.#embeddings) embedding.finish();
  }

  #borrowSpace(): GlyphCode {
    const helvetica = standardFace('Helvetica');
    return this.encoderFor(helvetica).encode(helvetica.space);
  }
}
