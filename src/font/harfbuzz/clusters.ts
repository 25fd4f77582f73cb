// Gives each glyph the text that a reader copies for it.
//
// Readers take glyphs from left to right, and many ignore ActualText. So the characters of a cluster
// are dealt out in typing order, whichever glyph was made from which, and a glyph that is left with
// none is drawn as a part of its neighbour. So is a mark, which readers would take for another word or line.
import type { PlacedGlyph } from './font.js';

/** What a content stream shows with one code. */
export interface Unit {
  /** From left to right. */
  readonly glyphs: readonly PlacedGlyph[];
  /** In typing order. */
  readonly text: string;
  /** Whether it belongs to the same grapheme as the unit that was typed before it. */
  readonly continuesGrapheme: boolean;
}

const CHARACTER = /[^][\p{Join_Control}\p{Variation_Selector}]*/gu;
const STARTS_WITH_MARK = /^\p{Mark}/u;

/** A consonant that has lost its vowel, and leans on the next one. */
function isHalfForm(unit: Unit | undefined): boolean {
  return /[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d]\u200d?$/.test(unit?.text ?? '');
}

/** A joiner has no glyph. It is copied with the letter before it. */
function pastJoiners(text: string, offset: number): number {
  return /\p{Join_Control}/u.test(text.charAt(offset)) ? offset + 1 : offset;
}

/** `glyphs` were shaped from `text` up to `end`. Both they and the units run from left to right. */
export function unitsOf(
  glyphs: readonly PlacedGlyph[],
  text: string,
  end: number,
  { rightToLeft, mayCombine }: { rightToLeft: boolean; mayCombine: boolean },
): Unit[] {
  const logical = rightToLeft ? glyphs.toReversed() : glyphs;
  const units: Unit[] = [];
  for (let first = 0, next = 0; first < logical.length; first = next) {
    const { cluster } = logical[first];
    while (logical[next]?.cluster === cluster) next++;
    const from = first === 0 ? cluster : pastJoiners(text, cluster);
    const to = next < logical.length ? pastJoiners(text, logical[next].cluster) : end;
    const characters = text.slice(from, to).match(CHARACTER) ?? [''];
    const count = mayCombine ? Math.min(next - first, characters.length) : next - first;
    for (let i = 0; i < count; i++) {
      const isLast = i === count - 1;
      const members = logical.slice(first + i, isLast ? next : first + i + 1);
      const share = characters.slice(i, isLast ? undefined : i + 1).join('');
      const base = mayCombine && members.every(({ advance }) => advance === 0) ? units.pop() : undefined;
      units.push({
        glyphs: [...(base?.glyphs ?? []), ...members],
        text: (base?.text ?? '') + share,
        continuesGrapheme:
          base?.continuesGrapheme ?? (i > 0 || STARTS_WITH_MARK.test(share) || isHalfForm(units.at(-1))),
      });
    }
  }
  return rightToLeft ? units.map((unit) => ({ ...unit, glyphs: unit.glyphs.toReversed() })).reverse() : units;
}
