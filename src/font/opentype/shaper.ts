import { messageOf, PlatenError } from '../../errors.js';
import { OnDemand } from '../../pending.js';
import type { Features, Shaper } from '../face.js';
import { NominalShaper } from '../nominal-shaping.js';
import type { Glyph, ShapedText } from '../types.js';
import { FastShaper } from './fast-shaper.js';
import { shapeWithFontkit } from './general-shaper.js';
import type { ParsedFace } from './parsed-face.js';
import { simpleScriptOf } from './scripts.js';

const complexShapers = new OnDemand(async () =>
  (await import('./complex-shapers.js')).registerComplexShapers(),
);

/** The invisible characters that have no say in shaping: all but joiners, variation selectors and tags. */
const INERT = /(?![\p{Join_Control}\p{Mark}\u{e0020}-\u{e007f}])\p{Default_Ignorable_Code_Point}/gu;

/** Takes the fast path where it is exact, and fontkit elsewhere. */
export class OpenTypeShaper implements Shaper {
  readonly #face: ParsedFace;
  readonly #features: Features;
  readonly #fastShapers = new Map<string, FastShaper | undefined>();

  constructor(face: ParsedFace, features: Features) {
    this.#face = face;
    this.#features = features;
  }

  shape(text: string, rightToLeft: boolean): ShapedText {
    const script = simpleScriptOf(text);
    const fast = rightToLeft ? undefined : this.#shapeFast(text, script);
    if (fast) return fast;
    // Such text is either split among other fonts, or drawn as boxes.
    if (!this.#face.covers(text)) return new NominalShaper(this.#face).shape(text, rightToLeft);
    const significant = text.replace(INERT, '');
    if (significant !== text) return { ...this.shape(significant, rightToLeft), text };
    if (script === undefined) complexShapers.get();
    return this.#shapeGenerally(text, script, rightToLeft);
  }

  kerning(left: Glyph, right: Glyph): number {
    const fastShaper = this.#fastShaperFor(simpleScriptOf(left.text + right.text));
    try {
      return fastShaper?.kerning(left, right) ?? 0;
    } catch (error) {
      throw this.#damaged(left.text + right.text, error);
    }
  }

  #shapeFast(text: string, script: string | undefined): ShapedText | undefined {
    try {
      return this.#fastShaperFor(script)?.shape(text);
    } catch (error) {
      throw this.#damaged(text, error);
    }
  }

  #shapeGenerally(text: string, script: string | undefined, rightToLeft: boolean): ShapedText {
    let shaped: ShapedText;
    try {
      shaped = shapeWithFontkit(this.#face, text, { script, rightToLeft, features: this.#features });
    } catch (error) {
      throw this.#damaged(text, error);
    }
    const { glyphs } = shaped;
    if (rightToLeft || glyphs.length === 0) return shaped;
    const { space } = this.#face;
    return {
      ...shaped,
      kerningAfterSpace: this.kerning(space, glyphs[0]),
      kerningBeforeSpace: this.kerning(glyphs[glyphs.length - 1], space),
    };
  }

  #fastShaperFor(script: string | undefined): FastShaper | undefined {
    if (script === undefined) return undefined;
    const known = this.#fastShapers.get(script);
    if (known || this.#fastShapers.has(script)) return known;
    const created = FastShaper.create(this.#face, script, this.#features);
    this.#fastShapers.set(script, created);
    return created;
  }

  #damaged(text: string, cause: unknown): PlatenError {
    const message =
      `The font ${this.#face.postscriptName} could not shape "${text.slice(0, 40)}" (${messageOf(cause)}). ` +
      'Its layout tables may be damaged: try another copy of the file.';
    return new PlatenError('font-invalid', message, { cause });
  }
}
