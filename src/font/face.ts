import { lazyPattern } from '../lazy-pattern.js';
import type { PdfWriter } from '../pdf/writer.js';
import { codePointOf, isDefaultIgnorable, mirrorOf, SPACE, STAND_INS, TAB } from './characters.js';
import type { FontData } from './registration.js';
import type { LetterRules } from './letter-table.js';
import type {
  Face,
  FontMetrics,
  FullFontRequest,
  Glyph,
  GlyphCode,
  GlyphPart,
  ShapedText,
  Surroundings,
} from './types.js';

export type Features = FullFontRequest['fontFeatureSettings'];
/** The position on each axis of a variable font, by the axis's tag. */
export type Variations = Readonly<Record<string, number>>;
/** The range of each axis of a variable font, by its tag. */
export type Axes = Readonly<Record<string, { min: number; default: number; max: number }>>;

/** The lightest weight that counts as bold. */
export const SEMIBOLD = 600;
/** The id of the glyph for characters that a font lacks. */
export const NOTDEF = 0;
/**
 * The glyph id that stands for the space in a font that has none, such as an icon font. Helvetica's space is drawn
 * for it.
 */
export const BORROWED_SPACE = -1;
const BORROWED_SPACE_WIDTH = 0.278;

const BASE_AND_MARKS = lazyPattern(String.raw`\P{M}\p{M}*`, 'gu');

export interface FaceGlyph extends Glyph {
  /**
   * The advance in ems to add to `width` when the glyph stands in for another character, as a space does for an em
   * space.
   */
  readonly extraAdvance: number;
}

/** Turns text into glyphs, for one face and one set of features. */
export interface Shaper {
  /** Lets simple words be measured without `shape`. Absent if every word in this face needs full shaping. */
  readonly letterRules?: LetterRules;
  shape(text: string, rightToLeft: boolean, surroundings?: Surroundings): ShapedText;
  /** Returns the kerning, in ems, between two adjacent glyphs of left-to-right text. */
  kerning(left: Glyph, right: Glyph): number;
}

/** Collects the glyphs of one face that one PDF uses, and writes the font objects at the end. */
export interface Embedding {
  /** Assigns a font dictionary and a character code to a glyph. It is called only once for each glyph. */
  add(glyph: Glyph): GlyphCode;
  finish(): void;
}

/**
 * The base of standard and OpenType faces. It maps characters to glyphs, and makes one object for each glyph and
 * text.
 */
export abstract class FontFace implements Face {
  abstract readonly postscriptName: string;
  abstract readonly metrics: FontMetrics;
  /** Whether the font file itself is bold, whatever weight it was registered with. */
  abstract readonly isBold: boolean;
  abstract readonly isItalic: boolean;
  /** Whether the face has a glyph, usually a box, to draw for a missing character. */
  abstract readonly hasNotdef: boolean;
  abstract readonly data: FontData;
  /**
   * A sentence for a warning, which says what part of the font Platen cannot draw. `undefined` if it can draw all.
   */
  abstract readonly shortcoming: string | undefined;
  readonly isColor: boolean = false;
  readonly axes: Axes = {};

  readonly #glyphs = new Map<string, FaceGlyph>();
  readonly #nominalGlyphs = new Map<number, FaceGlyph>();
  #space: Glyph | undefined;

  abstract glyphId(codePoint: number): number;
  abstract glyphWidth(id: number): number;
  abstract createShaper(features: Features, language?: string): Shaper;
  abstract embed(writer: PdfWriter): Embedding;

  /**
   * Returns the instance of a variable font that a style asks for; any other face returns itself. May throw
   * `Pending`.
   */
  instanceFor(_request: FullFontRequest): FontFace {
    return this;
  }

  /** Loads the on-demand code that text in this face is likely to need, so that layout does not wait for it. */
  prepare(): Promise<unknown> {
    return Promise.resolve();
  }

  /** The tags of the OpenType features that can be used. */
  get features(): readonly string[] {
    return [];
  }

  hasGlyph(codePoint: number): boolean {
    return this.glyphId(codePoint) !== NOTDEF;
  }

  get space(): Glyph {
    this.#space ??= this.glyph(this.glyphId(SPACE) || BORROWED_SPACE, ' ');
    return this.#space;
  }

  glyph(id: number, text: string): FaceGlyph {
    const key = `${id} ${text}`;
    let glyph = this.#glyphs.get(key);
    if (!glyph) {
      const width = id === BORROWED_SPACE ? BORROWED_SPACE_WIDTH : this.glyphWidth(id);
      const extraAdvance = this.#extraAdvance(text, width);
      glyph = { id, parts: undefined, text, width, index: this.#glyphs.size, extraAdvance };
      this.#glyphs.set(key, glyph);
    }
    return glyph;
  }

  combinedGlyph(parts: readonly GlyphPart[], width: number, text: string): FaceGlyph {
    const key = `${parts.map(({ id, x, y, isTurned }) => `${id},${x},${y},${isTurned}`).join()},${width} ${text}`;
    let glyph = this.#glyphs.get(key);
    if (!glyph) {
      glyph = { id: parts[0].id, parts, text, width, index: this.#glyphs.size, extraAdvance: 0 };
      this.#glyphs.set(key, glyph);
    }
    return glyph;
  }

  /** Returns the glyph of a character before any substitution: the face's own glyph, a stand-in, or `NOTDEF`. */
  nominalGlyph(codePoint: number): FaceGlyph {
    let glyph = this.#nominalGlyphs.get(codePoint);
    if (!glyph) {
      // Ignore the font's own tab glyph, because it often has no width.
      const ownId = codePoint === TAB ? NOTDEF : this.glyphId(codePoint);
      const standIn = ownId === NOTDEF ? STAND_INS.get(codePoint) : undefined;
      const id = standIn ? this.glyphId(codePointOf(standIn.drawnAs)) : ownId;
      glyph = this.glyph(id, String.fromCodePoint(codePoint));
      this.#nominalGlyphs.set(codePoint, glyph);
    }
    return glyph;
  }

  /** Like `nominalGlyph`, for right-to-left text: a bracket is drawn mirrored, but is copied as it was typed. */
  mirroredGlyph(codePoint: number): FaceGlyph {
    const glyph = this.nominalGlyph(codePoint);
    const mirror = mirrorOf(codePoint);
    const id = mirror === codePoint ? NOTDEF : this.glyphId(mirror);
    return id === NOTDEF ? glyph : this.glyph(id, glyph.text);
  }

  /** Whether every character that needs a glyph has one. */
  covers(text: string): boolean {
    for (const character of text) {
      const codePoint = codePointOf(character);
      if (this.nominalGlyph(codePoint).id === NOTDEF && !isDefaultIgnorable(codePoint)) return false;
    }
    return true;
  }

  /**
   * Normalises to NFC each letter and its combining marks that the face cannot draw, because the face may have the
   * precomposed character.
   */
  compose(text: string): string {
    if (text.normalize('NFC') === text) return text;
    return text.replace(BASE_AND_MARKS(), (cluster) =>
      this.covers(cluster) ? cluster : cluster.normalize('NFC'),
    );
  }

  #extraAdvance(text: string, width: number): number {
    const codePoint = codePointOf(text);
    const standInWidth = text.length === 1 ? STAND_INS.get(codePoint)?.width : undefined;
    if (!standInWidth || this.hasGlyph(codePoint)) return 0;
    return standInWidth((character) => this.glyphWidth(this.glyphId(codePointOf(character)))) - width;
  }
}

/**
 * Completes the result of shaping text that the face covers. Lists that hold only zeros become `null`, so that
 * painting can skip them. The kerning with adjacent spaces is left at 0.
 */
export function coveredText(
  text: string,
  glyphs: readonly Glyph[],
  width: number,
  { kerning, offsets, joins = [] }: { kerning: number[]; offsets: number[]; joins?: boolean[] },
): ShapedText {
  return {
    text,
    glyphs,
    kerning: kerning.some(Boolean) ? kerning : null,
    offsets: offsets.some(Boolean) ? offsets : null,
    joins: joins.some(Boolean) ? joins : null,
    width,
    kerningAfterSpace: 0,
    kerningBeforeSpace: 0,
    isCovered: true,
  };
}
