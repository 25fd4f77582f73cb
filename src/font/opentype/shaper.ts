import { lazyPattern } from '../../lazy-pattern.js';
import { PlatenError } from '../../errors.js';
import { describeDamage } from './sfnt.js';
import type { Features, Shaper } from '../face.js';
import { harfBuzz } from '../harfbuzz/index.js';
import type { HarfBuzzShaper } from '../harfbuzz/shaper.js';
import type { LetterRules } from '../letter-table.js';
import { NominalShaper } from '../nominal-shaping.js';
import type { Glyph, ShapedText, Surroundings } from '../types.js';
import type { OpenTypeFace } from './face.js';
import { FastShaper } from './fast-shaper.js';
import { shapeWithFontkit } from './general-shaper.js';
import { hasLocalForms, simpleScriptOf } from './layout-contents.js';

/** Matches the invisible characters that do not affect shaping: all except joiners, variation selectors and tags. */
const INERT = lazyPattern(
  String.raw`(?![\p{Join_Control}\p{Mark}\u{e0020}-\u{e007f}])\p{Default_Ignorable_Code_Point}`,
  'gu',
);
const MARK = lazyPattern(String.raw`\p{Mark}`);

/**
 * Chooses a shaper for each word: `FastShaper` where it is exact, and fontkit for the rest of the simple scripts.
 * HarfBuzz is loaded only for complex scripts, marks, variable and colour fonts, and language-specific letter forms.
 */
export class OpenTypeShaper implements Shaper, LetterRules {
  readonly letterRules: LetterRules | undefined;
  private readonly face: OpenTypeFace;
  private readonly features: Features;
  private readonly language: string | undefined;
  private readonly needsHarfBuzz: boolean;
  private readonly fastShapers = new Map<string, FastShaper | undefined>();
  private harfBuzzShaper: HarfBuzzShaper | undefined = undefined;

  constructor(face: OpenTypeFace, features: Features, language: string | undefined) {
    this.face = face;
    this.features = features;
    this.language = language;
    this.needsHarfBuzz =
      face.variations !== undefined || face.isColor || hasLocalForms(face.tables, language);
    this.letterRules = this.needsHarfBuzz ? undefined : this;
  }

  shape(text: string, rightToLeft: boolean, surroundings?: Surroundings): ShapedText {
    const script = this.needsHarfBuzz ? undefined : simpleScriptOf(text);
    const fast = rightToLeft ? undefined : this.shapeFast(text, script);
    return fast ?? this.shapeFully(text, script, rightToLeft, surroundings);
  }

  private shapeFully(
    text: string,
    script: string | undefined,
    rightToLeft: boolean,
    surroundings: Surroundings | undefined,
  ): ShapedText {
    // Text that the face does not cover needs no real shaping: it will be split among other fonts, or drawn as boxes.
    if (text === '' || !this.face.covers(text)) {
      return { ...new NominalShaper(this.face).shape(text, rightToLeft), isCovered: text === '' };
    }
    const significant = text.replace(INERT(), '');
    if (significant !== text) return { ...this.shape(significant, rightToLeft, surroundings), text };

    const shaped = this.shapeCovered(text, script, rightToLeft, surroundings);
    const { glyphs } = shaped;
    if (rightToLeft || glyphs.length === 0) return shaped;
    const { space } = this.face;
    return {
      ...shaped,
      kerningAfterSpace: this.kerning(space, glyphs[0]),
      kerningBeforeSpace: this.kerning(glyphs[glyphs.length - 1], space),
    };
  }

  private shapeCovered(
    text: string,
    script: string | undefined,
    rightToLeft: boolean,
    surroundings: Surroundings | undefined,
  ): ShapedText {
    const complex = script === undefined || MARK().test(text) ? this.loadHarfBuzz() : undefined;
    try {
      if (complex) return complex.shape(text, rightToLeft, surroundings);
      return shapeWithFontkit(this.face, text, {
        script: script as string,
        rightToLeft,
        features: this.features,
      });
    } catch (error) {
      throw this.damaged(text, error);
    }
  }

  kerning(left: Glyph, right: Glyph): number {
    const script = simpleScriptOf(left.text + right.text);
    if (script === undefined) return 0;
    const shaper = this.needsHarfBuzz ? this.loadHarfBuzz() : this.fastShaperFor(script);
    try {
      return shaper?.kerning(left, right) ?? 0;
    } catch (error) {
      throw this.damaged(left.text + right.text, error);
    }
  }

  glyphOf(code: number): Glyph | undefined {
    try {
      return this.fastShaperFor('latn')?.glyphOf(code);
    } catch (error) {
      throw this.damaged(String.fromCharCode(code), error);
    }
  }

  kerningOf(left: number, right: number): number {
    try {
      return this.fastShaperFor('latn')?.kerningOf(left, right) ?? Number.NaN;
    } catch (error) {
      throw this.damaged(String.fromCharCode(left, right), error);
    }
  }

  private shapeFast(text: string, script: string | undefined): ShapedText | undefined {
    try {
      return this.fastShaperFor(script)?.shape(text);
    } catch (error) {
      throw this.damaged(text, error);
    }
  }

  private loadHarfBuzz(): HarfBuzzShaper {
    const { library, HarfBuzzShaper } = harfBuzz.get();
    this.harfBuzzShaper ??= new HarfBuzzShaper(library, this.face, this.features, this.language);
    return this.harfBuzzShaper;
  }

  private fastShaperFor(script: string | undefined): FastShaper | undefined {
    if (script === undefined) return undefined;
    const known = this.fastShapers.get(script);
    if (known || this.fastShapers.has(script)) return known;
    const created = FastShaper.create(this.face, script, this.features);
    this.fastShapers.set(script, created);
    return created;
  }

  private damaged(text: string, cause: unknown): PlatenError {
    const message =
      `Cannot shape "${text.slice(0, 40)}" with ${this.face.label} (${describeDamage(cause)}). ` +
      'Its layout tables may be damaged: try another copy of the file.';
    return new PlatenError('font-invalid', message, { cause });
  }
}
