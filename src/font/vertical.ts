// Sets Chinese, Japanese and Korean characters upright in vertical text (UAX #50). A vertical line is an ordinary
// line that is turned clockwise, so an upright character is embedded as a glyph that is turned the other way.
// Readers then see one straight run of text, which they select and copy in order.
import { getOrCreate } from './bounded-cache.js';
import { codePointOf } from './characters.js';
import { coveredText, NOTDEF } from './face.js';
import { OpenTypeFace } from './opentype/face.js';
import { boxOf } from './outline.js';
import { declining, DerivedFont } from './styled-font.js';
import type { FontSegment, FontStack, Glyph, StyledFont } from './types.js';

/** The blocks of characters that stand upright or have a vertical form. */
const UPRIGHT_RANGES = [
  '§©®±¼-¾×÷†‡‰‱※‼⁂⁇-⁉⁑℃℉№℡™∞∴∵',
  String.raw`\u1100-\u11ff\u2150-\u2189\u2460-\u24ff\u25a0-\u2619\u2620-\u2767\u2776-\u2793\u2b12-\u2b2f`,
  String.raw`\u2e80-\ua4cf\ua960-\ua97f\uac00-\ud7ff\uf900-\ufaff\ufe10-\ufe1f\ufe30-\ufe48\ufe50-\ufe6f`,
  String.raw`\uff01-\uff0c\uff0e-\uff1b\uff1f-\uff60\uffe0-\uffe7\u{1b000}-\u{1b2ff}\u{1f000}-\u{1faff}\u{20000}-\u{3fffd}`,
];
const UPRIGHT = new RegExp(`((?:[${UPRIGHT_RANGES.join('')}]\\p{Mark}*)+)`, 'u');
/** Brackets and long marks. If the font has no vertical form of one, it lies sideways. */
const FOLLOWS_LINE = /[〈-】〔-〟〰゠ー﹙-﹞（）：；［］＿｛-｠￣]/;
const STOP_OR_COMMA = /[、。，．]/;
const SMALL_KANA = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶㇰ-ㇿ]/;
/** How far the top of an ideograph's square lies above the baseline, in ems. */
const IDEOGRAPHIC_TOP = 0.88;

/**
 * Returns how many ems a glyph that is drawn for horizontal text must move right and up in vertical text.
 * Traditional Chinese has its stops in the centre, where they stay.
 */
function shiftToCorner(face: OpenTypeFace, { id, text }: Glyph): [right: number, up: number] {
  if (SMALL_KANA.test(text)) return [0.1, 0.1];
  if (!STOP_OR_COMMA.test(text)) return [0, 0];
  const [, bottom, right, top] = boxOf([face.outline(id)]).map((edge) => edge / face.unitsPerEm);
  const isLow = (bottom + top) / 2 < 0.25;
  return isLow ? [0.9 - right, 0.78 - top] : [0, 0];
}

/** Returns the glyph that shows `glyph` upright, in a square of one em around the middle of the line. */
function standUpright(face: OpenTypeFace, glyph: Glyph): Glyph {
  const { id, text, width } = glyph;
  const hasVerticalForm = id !== face.glyphId(codePointOf(text));
  if (id === NOTDEF || width === 0 || (!hasVerticalForm && FOLLOWS_LINE.test(text))) return glyph;
  const [right, up] = hasVerticalForm ? [0, 0] : shiftToCorner(face, glyph);
  const middle = (face.metrics.ascent - face.metrics.descent) / 2;
  const left = Math.round((IDEOGRAPHIC_TOP - up) * face.unitsPerEm);
  const bottom = Math.round((middle - width / 2 + right) * face.unitsPerEm);
  const parts = (glyph.parts ?? [{ id, x: 0, y: 0 }]).map((part) => ({
    id: part.id,
    x: left - part.y,
    y: bottom + part.x,
    isTurned: true,
  }));
  return face.combinedGlyph(parts, 1, text);
}

const uprightFonts = new WeakMap<StyledFont, StyledFont>();

function uprightFontOf(base: StyledFont): StyledFont {
  const { face } = base;
  if (!(face instanceof OpenTypeFace) || face.isColor) return base;
  const turned = new Map<Glyph, Glyph>();
  const font = new DerivedFont(base, 1, (text) => {
    const shaped = base.shape(face.compose(text));
    const glyphs = shaped.glyphs.map((glyph) => getOrCreate(turned, glyph, () => standUpright(face, glyph)));
    const width = glyphs.reduce((sum, glyph) => sum + glyph.width, 0);
    return coveredText(text, glyphs, width, { kerning: [], offsets: [] });
  });
  // A font's kerning is meant for glyphs that stand side by side.
  font.kerningBetween = () => 0;
  return font;
}

/** The fonts of vertical text. `withForms` has the same fonts as `sideways`, with their vertical forms turned on. */
export class VerticalStack implements FontStack {
  readonly primary: StyledFont;
  readonly #sideways: FontStack;
  readonly #withForms: FontStack;

  constructor(sideways: FontStack, withForms: FontStack) {
    this.#sideways = sideways;
    this.#withForms = withForms;
    this.primary = declining(sideways.primary, (text) => UPRIGHT.test(text));
  }

  segment(text: string, onMissing: (grapheme: string) => void): FontSegment[] {
    return text.split(UPRIGHT).flatMap((part, index) => {
      if (index % 2 === 0) return this.#sideways.segment(part, onMissing);
      return this.#withForms.segment(part, onMissing).map((segment) => ({
        font: getOrCreate(uprightFonts, segment.font, () => uprightFontOf(segment.font)),
        text: segment.text,
      }));
    });
  }
}
