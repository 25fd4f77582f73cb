import type { PdfRef } from '../pdf/objects.js';
import type { LetterTable } from './letter-table.js';

// Every length in this file is a fraction of the font size.

/** One of the font's glyphs within a combined one. Its position is in font units. */
export interface GlyphPart {
  readonly id: number;
  readonly x: number;
  readonly y: number;
}

/** A glyph and the text that it stands for. A face makes one object for each such pair. */
export interface Glyph {
  readonly id: number;
  /** Is there where the font draws a character with several glyphs, which are then shown as one. */
  readonly parts: readonly GlyphPart[] | undefined;
  /** What a reader copies. */
  readonly text: string;
  /** The advance that the PDF font states for it. */
  readonly width: number;
  /** A small number, unique within its face, for looking the glyph up in an array. */
  readonly index: number;
}

/** Text in one face and one direction, shaped. Glyphs are in visual order. Shared, so never changed. */
export interface ShapedText {
  readonly text: string;
  readonly glyphs: readonly Glyph[];
  /** What to add to each glyph's `width`; `null` when all of it is 0. */
  readonly kerning: readonly number[] | null;
  /** An x and a y (upwards) for each glyph, which move it but not the pen; `null` when all are 0. */
  readonly offsets: readonly number[] | null;
  /** For each glyph, whether no letter spacing may follow it; `null` when it may follow all. */
  readonly joins: readonly boolean[] | null;
  /** The sum of the widths and the kerning. */
  readonly width: number;
  /** The kerning between a space and the first glyph. */
  readonly kerningAfterSpace: number;
  /** The kerning between the last glyph and a space. */
  readonly kerningBeforeSpace: number;
  /** Whether the face has a glyph for every character that needs one. */
  readonly isCovered: boolean;
}

/** The letters next to a part of a word, which decide how its own letters join. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
}

/** The vertical measures of a font, as fractions of the font size. */
export interface FontMetrics {
  /** From the top of a line to its baseline. */
  readonly ascent: number;
  /** Below the baseline, as a positive number. */
  readonly descent: number;
  /** The height of a line with no `lineHeight`. */
  readonly lineHeight: number;
  readonly capHeight: number;
  readonly xHeight: number;
  /** From the baseline down to the middle of an underline. */
  readonly underlineOffset: number;
  readonly underlineThickness: number;
}

/** One font program. Immutable but for its caches, and shared by all renders. */
export interface Face {
  readonly postscriptName: string;
  readonly metrics: FontMetrics;
  /** Whether its glyphs bring their own colours, as emoji do. */
  readonly isColor: boolean;
  hasGlyph(codePoint: number): boolean;
}

/** A face as a style asks for it: with its OpenType features, and made bold or slanted if it must be. */
export interface StyledFont {
  readonly face: Face;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  /** What the font size is multiplied by to draw the glyphs: 1, except for synthetic small capitals. */
  readonly scale: number;
  readonly space: Glyph;
  /** A quicker way than `shape` for most left-to-right words, in a font that has one. */
  readonly letters: LetterTable | undefined;
  /** Cached. `text` is a word or a part of one. May throw `Pending` for a script that needs more code. */
  shape(text: string, rightToLeft?: boolean, surroundings?: Surroundings): ShapedText;
  /** The kerning between two shaped texts that meet with no space, such as `well-` and `known`. */
  kerningBetween(left: ShapedText, right: ShapedText): number;
}

/** The font properties of a computed style. */
export interface FontRequest {
  readonly fontFamily: readonly string[];
  readonly fontWeight: number;
  readonly fontStyle: 'normal' | 'italic' | 'oblique';
  /** OpenType tag to value, 0 being off. */
  readonly fontFeatureSettings: Readonly<Record<string, number>> | undefined;
}

/** A request, with what only the text of a box can ask for. */
export interface FullFontRequest extends FontRequest {
  /** More features, which give way to `fontFeatureSettings`. */
  readonly fontVariant?: Readonly<Record<string, number>> | undefined;
  /** Axis tag to position. */
  readonly fontVariationSettings?: Readonly<Record<string, number>> | undefined;
  /** A BCP 47 tag. */
  readonly language?: string | undefined;
}

export interface FontSegment {
  readonly font: StyledFont;
  readonly text: string;
}

/** The fonts of one request in order of preference, the fallbacks last. */
export interface FontStack {
  readonly primary: StyledFont;
  /**
   * Splits text that `primary` does not cover, giving each grapheme the first font that has it.
   * Throws `Pending` while a fallback loads. What no font has goes to `onMissing` and is drawn as a box.
   */
  segment(text: string, onMissing: (grapheme: string) => void): FontSegment[];
}

/** A font dictionary of the file. One face may need several. */
export interface PdfFont {
  readonly ref: PdfRef;
  readonly bytesPerCode: 1 | 2;
}

/** How a content stream shows a glyph. A one-byte code is 32 only for the space, so that `Tw` is safe. */
export interface GlyphCode {
  readonly font: PdfFont;
  readonly code: number;
}

/** Gives codes to the glyphs of one face in one file, and remembers them for the subset. */
export interface GlyphEncoder {
  /** Runs for every glyph that is drawn: an array look-up by `glyph.index` after the first time. */
  encode(glyph: Glyph): GlyphCode;
}
