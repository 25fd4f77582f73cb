import { BoundedCache } from './bounded-cache.js';
import { codePointOf } from './characters.js';
import type { FontFace } from './face.js';
import type { FontSegment, FontStack, StyledFont } from './types.js';

/** A font of a stack. */
export interface Candidate {
  /** Throws `Pending` while the font loads. */
  load(): StyledFont;
  /** Is told whenever the font gets text to draw. */
  onUse?(): void;
}

interface Choice {
  readonly font: StyledFont;
  readonly isMissing: boolean;
}

const CACHED_GRAPHEMES = 4096;
/** Text without these has one grapheme per UTF-16 unit, and needs no segmenter. */
const EXTENDS_GRAPHEME =
  /[\p{Mark}\p{Grapheme_Extend}\p{Format}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u{10000}-\u{10ffff}]/u;

let segmenter: Intl.Segmenter | undefined;

function graphemesOf(text: string): string[] {
  if (!EXTENDS_GRAPHEME.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export class FallbackStack implements FontStack {
  readonly primary: StyledFont;
  readonly #candidates: readonly Candidate[];
  readonly #choices = new BoundedCache<string, Choice>(CACHED_GRAPHEMES);

  /** The last candidate must be able to draw the box for a missing character. */
  constructor(candidates: readonly Candidate[]) {
    this.#candidates = candidates;
    this.primary = candidates[0].load();
    candidates[0].onUse?.();
  }

  segment(text: string, onMissing: (grapheme: string) => void): FontSegment[] {
    const segments: { font: StyledFont; text: string }[] = [];
    let previous: Choice | undefined;
    for (const grapheme of graphemesOf(text)) {
      const choice = this.#choiceFor(grapheme);
      if (choice.isMissing) onMissing(grapheme);
      // Text with a missing character is not shaped, so its neighbours stay apart from it.
      const continues = choice.font === previous?.font && choice.isMissing === previous.isMissing;
      if (continues) segments[segments.length - 1].text += grapheme;
      else segments.push({ font: choice.font, text: grapheme });
      previous = choice;
    }
    return segments;
  }

  #choiceFor(grapheme: string): Choice {
    let choice = this.#choices.get(grapheme);
    if (!choice) {
      choice = this.#choose(grapheme);
      this.#choices.set(grapheme, choice);
    }
    return choice;
  }

  #choose(grapheme: string): Choice {
    const whole = this.#firstWhere((face) => face.covers(grapheme) || face.covers(face.compose(grapheme)));
    if (whole) return { font: whole, isMissing: false };
    const withBase = this.#firstWhere((face) => face.hasNotdef && face.hasGlyph(codePointOf(grapheme)));
    return { font: withBase ?? this.#candidates[this.#candidates.length - 1].load(), isMissing: true };
  }

  #firstWhere(isFit: (face: FontFace) => boolean): StyledFont | undefined {
    for (const candidate of this.#candidates) {
      const font = candidate.load();
      if (!isFit(font.face as FontFace)) continue;
      candidate.onUse?.();
      return font;
    }
    return undefined;
  }
}
