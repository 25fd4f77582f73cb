import { BoundedCache, getOrCreate } from './bounded-cache.js';
import { hasEmoji } from './characters.js';
import type { Features, FontFace, Shaper } from './face.js';
import { LetterTable } from './letter-table.js';
import type { Face, Glyph, ShapedText, StyledFont, Surroundings } from './types.js';
import { WordCache } from './word-cache.js';

/**
 * The longest text to cache, in UTF-16 units. Longer text rarely repeats, and would make the cache's memory
 * unbounded.
 */
const MAX_CACHED_LENGTH = 48;
const CACHED_VARIANTS = 12;
const BEYOND_LETTERS = /[\u2000-\uffff]/;

/** The properties of a style that change how text is shaped. */
interface Shaping {
  readonly features: Features;
  readonly language: string | undefined;
}

export interface Synthesis {
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
}

/** A styled font that caches shaped words, so that each word is shaped once. */
class CachingFont implements StyledFont {
  readonly face: FontFace;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly scale = 1;
  readonly space: Glyph;
  readonly letters: LetterTable | undefined;
  private readonly shaper: Shaper;
  private readonly leftToRightWords = new WordCache();
  private readonly rightToLeftWords = new WordCache();

  constructor(
    face: FontFace,
    { features, language }: Shaping,
    { syntheticBold, syntheticItalic }: Synthesis,
  ) {
    this.face = face;
    this.syntheticBold = syntheticBold;
    this.syntheticItalic = syntheticItalic;
    this.space = face.space;
    this.shaper = face.createShaper(features, language);
    const { letterRules } = this.shaper;
    this.letters = letterRules && new LetterTable(this, letterRules);
  }

  shape(text: string, rightToLeft = false, surroundings?: Surroundings): ShapedText {
    if (surroundings) return this.shapeAnew(text, rightToLeft, surroundings);
    const words = rightToLeft ? this.rightToLeftWords : this.leftToRightWords;
    let shaped = words.get(text);
    if (!shaped) {
      shaped = this.shapeAnew(text, rightToLeft);
      if (text.length <= MAX_CACHED_LENGTH) words.add(shaped);
    }
    return shaped;
  }

  kerningBetween(left: ShapedText, right: ShapedText): number {
    if (left.glyphs.length === 0 || right.glyphs.length === 0) return 0;
    return this.shaper.kerning(left.glyphs[left.glyphs.length - 1], right.glyphs[0]);
  }

  private shapeAnew(text: string, rightToLeft: boolean, surroundings?: Surroundings): ShapedText {
    const shaped = this.shaper.shape(text, rightToLeft, surroundings);
    // Report emoji as not covered, so that the font stack gets the chance to choose a colour font for them.
    if (BEYOND_LETTERS.test(text) && hasEmoji(text)) return { ...shaped, isCovered: false };
    if (shaped.isCovered) return shaped;
    const composed = this.face.compose(text);
    return composed === text ? shaped : { ...this.shaper.shape(composed, rightToLeft, surroundings), text };
  }
}

const variantsByFace = new WeakMap<FontFace, BoundedCache<string, StyledFont>>();

export function featuresKey(features: Features): string {
  return features ? Object.entries(features).map(String).sort().join(' ') : '';
}

/**
 * Returns the font for a face with these settings. Renders share the result, and with it the cache of shaped words.
 */
export function styledFont(face: FontFace, shaping: Shaping, synthesis: Synthesis): StyledFont {
  const variants = getOrCreate(variantsByFace, face, () => new BoundedCache(CACHED_VARIANTS));
  const key = `${synthesis.syntheticBold} ${synthesis.syntheticItalic} ${shaping.language} ${featuresKey(shaping.features)}`;
  return getOrCreate(variants, key, () => new CachingFont(face, shaping, synthesis));
}

type Shape = (text: string, rightToLeft?: boolean, surroundings?: Surroundings) => ShapedText;

/** A font that has the face of a base font, but its own scale and its own `shape` function. */
export class DerivedFont implements StyledFont {
  readonly face: Face;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly scale: number;
  readonly space: Glyph;
  readonly letters = undefined;
  readonly shape: Shape;
  private readonly base: StyledFont;

  constructor(base: StyledFont, scale: number, shape: Shape) {
    this.face = base.face;
    this.syntheticBold = base.syntheticBold;
    this.syntheticItalic = base.syntheticItalic;
    this.scale = scale;
    this.space = base.space;
    this.shape = shape;
    this.base = base;
  }

  kerningBetween(left: ShapedText, right: ShapedText): number {
    return this.base.kerningBetween(left, right) * this.scale;
  }
}

/**
 * Wraps a font so that it reports text as not covered where `isDeclined` says so. Layout then passes that text to
 * `FontStack.segment`, which chooses other fonts for it.
 */
export function declining(font: StyledFont, isDeclined: (text: string) => boolean): StyledFont {
  return new DerivedFont(font, font.scale, (text, ...rest) => {
    const shaped = font.shape(text, ...rest);
    return shaped.isCovered && isDeclined(text) ? { ...shaped, isCovered: false } : shaped;
  });
}
