import type { PdfRef } from '../pdf/objects.js';
import type { LetterTable } from './letter-table.js';

// Every length in this file is a fraction of the font size.

/** One of the font's glyphs within a combined glyph. Its position is in font units. */
export interface GlyphPart {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  /** Whether the glyph is turned a quarter anticlockwise before it is moved, to stand upright in vertical text. */
  readonly isTurned?: boolean;
}

/** A glyph and the text that it stands for. A face makes one object for each such pair. */
export interface Glyph {
  readonly id: number;
  /** The glyphs to draw, if the font builds this character from several. They are embedded as one combined glyph. */
  readonly parts: readonly GlyphPart[] | undefined;
  /** The text that is copied or extracted from the PDF for this glyph. */
  readonly text: string;
  /** The advance width that the PDF's font dictionary states for the glyph. */
  readonly width: number;
  /** A small number, unique within its face, for looking the glyph up in an array. */
  readonly index: number;
}

/**
 * The result of shaping text in one face and one direction. Glyphs are in visual order. It is cached, so never change
 * it.
 */
export interface ShapedText {
  readonly text: string;
  readonly glyphs: readonly Glyph[];
  /** The amount to add to each glyph's `width`, or `null` if every amount is 0. */
  readonly kerning: readonly number[] | null;
  /**
   * An x and a y offset (y upwards) for each glyph, which move the glyph but not the next one. `null` if all are 0.
   */
  readonly offsets: readonly number[] | null;
  /** For each glyph, whether it joins the next one, so that no letter spacing may follow it. `null` if none does. */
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

/**
 * The text before and after a part of a word. In a script such as Arabic, it decides the forms of the letters at the
 * part's ends.
 */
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
  /** For a standard font, the measures of the font that a browser uses in its place. */
  readonly inBrowser?: Pick<FontMetrics, 'ascent' | 'descent' | 'lineHeight'>;
}

/** One font program. Immutable but for its caches, and shared by all renders. */
export interface Face {
  readonly postscriptName: string;
  readonly metrics: FontMetrics;
  /** Whether its glyphs bring their own colours, as emoji do. */
  readonly isColor: boolean;
  hasGlyph(codePoint: number): boolean;
}

/**
 * A face with the OpenType features that a style asks for, and synthetic bold or italic if the family lacks a real
 * one.
 */
export interface StyledFont {
  readonly face: Face;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  /** The factor to apply to the font size when drawing: 1, except for synthetic small capitals. */
  readonly scale: number;
  readonly space: Glyph;
  /**
   * A faster way than `shape` to measure most left-to-right words. `undefined` if the font always needs full shaping.
   */
  readonly letters: LetterTable | undefined;
  /**
   * Shapes a word or a part of one, through a cache. Throws `Pending` if the script needs HarfBuzz and that is still
   * loading.
   */
  shape(text: string, rightToLeft?: boolean, surroundings?: Surroundings): ShapedText;
  /** The kerning between two shaped texts that meet with no space, such as `well-` and `known`. */
  kerningBetween(left: ShapedText, right: ShapedText): number;
}

/** The font properties of a computed style. */
export interface FontRequest {
  readonly fontFamily: readonly string[];
  readonly fontWeight: number;
  readonly fontStyle: 'normal' | 'italic' | 'oblique';
  /** The value of each OpenType feature by its tag; 0 turns a feature off. */
  readonly fontFeatureSettings: Readonly<Record<string, number>> | undefined;
}

/** A font request with the optional properties that only the text of a laid-out box can have. */
export interface FullFontRequest extends FontRequest {
  /** The OpenType features that `fontVariant` turns on. `fontFeatureSettings` overrides them. */
  readonly fontVariant?: Readonly<Record<string, number>> | undefined;
  /** The position on each axis of a variable font, by the axis's tag. */
  readonly fontVariationSettings?: Readonly<Record<string, number>> | undefined;
  /** The language of the text, as a BCP 47 tag. */
  readonly language?: string | undefined;
  /** Tells whether the text is set as a browser would set it. */
  readonly leadingDistribution?: string;
  /** The writing mode of the text. The `vertical` modes have upright glyphs. */
  readonly layoutMode?: string;
}

export interface FontSegment {
  readonly font: StyledFont;
  readonly text: string;
}

/** The fonts of one request in order of preference, the fallbacks last. */
export interface FontStack {
  readonly primary: StyledFont;
  /**
   * Splits text that `primary` does not cover into segments, giving each grapheme the first font that has it. Throws
   * `Pending` while a fallback loads. A grapheme that no font has is passed to `onMissing` and is drawn as a box.
   */
  segment(text: string, onMissing: (grapheme: string) => void): FontSegment[];
}

/** A font dictionary in the PDF. One face may need several. */
export interface PdfFont {
  readonly ref: PdfRef;
  readonly bytesPerCode: 1 | 2;
}

/**
 * The font and character code with which a content stream shows a glyph. The one-byte code 32 is given only to the
 * space, because word spacing (`Tw`) applies to that code.
 */
export interface GlyphCode {
  readonly font: PdfFont;
  readonly code: number;
}

/** Assigns character codes to the glyphs of one face in one PDF, and records the glyphs for the subset. */
export interface GlyphEncoder {
  /** Returns the glyph's code. It runs for every glyph drawn, so after the first time it is only an array look-up. */
  encode(glyph: Glyph): GlyphCode;
}
