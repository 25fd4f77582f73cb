import { lazyPattern } from '../../lazy-pattern.js';
import { emptySlots, unfilled, zeros } from '../arrays.js';
import { SPACE } from '../characters.js';
import { BORROWED_SPACE, type FaceGlyph, type Features, NOTDEF } from '../face.js';
import type { LetterRules } from '../letter-table.js';
import type { Glyph, ShapedText } from '../types.js';
import { type Rule, rulesFor } from './lookup-rules.js';
import type { OpenTypeFace } from './face.js';
import { planShaping, type ShapingPlan } from './shaping-plan.js';

/** A glyph with the substitution rules and the kerning that the shaping plan has for it. */
interface Letter {
  readonly glyph: FaceGlyph;
  /** The rules that can start at this glyph, indexed by the lookup's position in the plan. */
  readonly rules: readonly (readonly Rule[])[];
  /** A bit mask with the `lookupBit` of each lookup that has rules for this glyph. */
  readonly lookupBits: number;
  /** Caches the kerning in font units between this glyph and the next, by the next glyph's id. */
  readonly kerningBefore: Map<number, number>;
  /** Caches, by the next glyph's id, whether one of this glyph's rules could match the pair. */
  readonly hasRuleBefore: Map<number, boolean>;
  readonly kerningAfterSpace: number;
  readonly kerningBeforeSpace: number;
}

/**
 * Matches the characters that this fast path declines: marks, invisible characters, surrogates, the en and em quads,
 * and the fraction slash.
 */
const NEEDS_FULL_SHAPING = lazyPattern(
  String.raw`[\p{Mark}\p{Default_Ignorable_Code_Point}\p{Surrogate}\u2000\u2001\u2044]`,
);
/** The lowest code that `NEEDS_FULL_SHAPING` matches, so lower codes can skip that test. */
const SOFT_HYPHEN = 0xad;
/**
 * The most pairs to cache for each glyph. It is enough for an alphabet; pairs of ideographs would be too many to
 * keep.
 */
const CACHED_PAIRS_PER_LETTER = 256;
const ASCII_CODES = 128;
/** Stands for the next glyph's id at the end of a word. No real glyph has this id. */
const END_OF_WORD = 0x10000;

/**
 * Returns the mask bit for the lookup at this position in the plan. Lookups 32 apart share a bit, which only costs a
 * needless pass.
 */
function lookupBit(place: number): number {
  return 1 << (place % 32);
}

function matches({ before, after }: Rule, letters: readonly Letter[], at: number): boolean {
  if (before.length > at || at + after.length >= letters.length) return false;
  for (let i = 0; i < after.length; i++) if (!after[i](letters[at + 1 + i].glyph.id)) return false;
  for (let i = 0; i < before.length; i++) if (!before[i](letters[at - 1 - i].glyph.id)) return false;
  return true;
}

function firstMatch(rules: readonly Rule[], letters: readonly Letter[], at: number): Rule | undefined {
  for (let i = 0; i < rules.length; i++) if (matches(rules[i], letters, at)) return rules[i];
  return undefined;
}

/**
 * Whether any rule matches a glyph of the word and the glyph after it. In most words none does, so the lookups can be
 * skipped.
 */
function mayMatch(letters: readonly Letter[]): boolean {
  for (let at = 0; at < letters.length; at++) {
    const nextId = at + 1 < letters.length ? letters[at + 1].glyph.id : END_OF_WORD;
    if (hasRule(letters[at], nextId)) return true;
  }
  return false;
}

function hasRule({ rules, lookupBits, hasRuleBefore }: Letter, nextId: number): boolean {
  if (lookupBits === 0) return false;
  let isFound = hasRuleBefore.get(nextId);
  if (isFound === undefined) {
    const mayApply = ({ after }: Rule): boolean =>
      after.length === 0 || (nextId !== END_OF_WORD && after[0](nextId));
    isFound = rules.some((ofLookup) => ofLookup.some(mayApply));
    if (hasRuleBefore.size < CACHED_PAIRS_PER_LETTER) hasRuleBefore.set(nextId, isFound);
  }
  return isFound;
}

/**
 * Shapes left-to-right words from cached letters and pairs. It does single substitutions, ligatures and
 * pair kerning itself, and declines a word in which anything else would apply. Whatever it returns
 * equals the result of `shapeWithFontkit`.
 */
export class FastShaper implements LetterRules {
  private readonly face: OpenTypeFace;
  private readonly plan: ShapingPlan;
  private readonly spaceId: number;
  /** The letters by their character codes. `null` marks a character that this fast path cannot shape. */
  private readonly byCharacter = new Map<number, Letter | null>();
  private readonly byAsciiCode = emptySlots<Letter | null>(ASCII_CODES);
  private readonly byGlyph = new Map<Glyph, Letter | null>();

  static create(face: OpenTypeFace, script: string, features: Features): FastShaper | undefined {
    try {
      const plan = planShaping(face.tables, script, features);
      return plan && new FastShaper(face, plan);
    } catch (error) {
      // An offset points outside its table. Leave the font to fontkit, which skips tables that it cannot read.
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private constructor(face: OpenTypeFace, plan: ShapingPlan) {
    this.face = face;
    this.plan = plan;
    this.spaceId = face.space.id;
  }

  shape(text: string): ShapedText | undefined {
    const letters: Letter[] = [];
    let lookupBits = 0;
    for (let i = 0; i < text.length; i++) {
      const letter = this.letterOfCharacter(text.charCodeAt(i));
      if (letter === null) return undefined;
      letters.push(letter);
      lookupBits |= letter.lookupBits;
    }
    if (letters.length === 0) return undefined;
    if (lookupBits !== 0 && mayMatch(letters) && !this.applyLookups(letters, lookupBits)) return undefined;
    return this.position(text, letters);
  }

  /** Returns the kerning of two glyphs in ems, or 0 if the font adjusts the pair in other ways than by an advance. */
  kerning(left: Glyph, right: Glyph): number {
    return this.kerningOfIds(left.id, right.id);
  }

  glyphOf(code: number): Glyph | undefined {
    const glyph = this.letterOfCharacter(code)?.glyph;
    return glyph?.extraAdvance === 0 ? glyph : undefined;
  }

  kerningOf(left: number, right: number): number {
    const first = this.letterOfCharacter(left);
    const second = this.letterOfCharacter(right);
    if (left === SPACE) return second?.kerningAfterSpace ?? Number.NaN;
    if (right === SPACE) return first && !hasRule(first, END_OF_WORD) ? first.kerningBeforeSpace : Number.NaN;
    if (!first || !second || hasRule(first, second.glyph.id)) return Number.NaN;
    return this.pairUnits(first, second.glyph.id) / this.face.unitsPerEm;
  }

  private kerningOfIds(left: number, right: number): number {
    if (left === BORROWED_SPACE || right === BORROWED_SPACE) return 0;
    return this.plan.kerning(left, right) / this.face.unitsPerEm || 0;
  }

  /**
   * Applies the substitutions to `letters` in place. Returns false if a rule matches that this fast path cannot
   * apply.
   */
  private applyLookups(letters: Letter[], initialBits: number): boolean {
    let lookupBits = initialBits;
    for (let place = 0; place < this.plan.lookups.length; place++) {
      if ((lookupBits & lookupBit(place)) === 0) continue;
      for (let at = 0; at < letters.length; at++) {
        const rule = firstMatch(letters[at].rules[place], letters, at);
        if (!rule) continue;
        const letter = this.replacementFor(rule, letters, at);
        if (letter === null) return false;
        letters.splice(at, rule.after.length + 1, letter);
        lookupBits |= letter.lookupBits;
      }
    }
    return true;
  }

  private replacementFor(
    { replacement, after }: Rule,
    letters: readonly Letter[],
    at: number,
  ): Letter | null {
    if (replacement === undefined) return null;
    let text = '';
    for (let i = at; i <= at + after.length; i++) text += letters[i].glyph.text;
    return this.letterOfGlyph(this.face.glyph(replacement, text));
  }

  private position(text: string, letters: readonly Letter[]): ShapedText | undefined {
    const last = letters.length - 1;
    const glyphs = unfilled<FaceGlyph>(letters.length);
    let kerning: number[] | null = null;
    let width = 0;
    for (let i = 0; i <= last; i++) {
      const { glyph } = letters[i];
      glyphs[i] = glyph;
      const units = i < last ? this.pairUnits(letters[i], letters[i + 1].glyph.id) : 0;
      if (Number.isNaN(units)) return undefined;
      const amount = units / this.face.unitsPerEm + glyph.extraAdvance;
      if (amount !== 0) {
        kerning ??= zeros(glyphs.length);
        kerning[i] = amount;
      }
      width += glyph.width + amount;
    }
    return {
      text,
      glyphs,
      kerning,
      offsets: null,
      joins: null,
      width,
      kerningAfterSpace: letters[0].kerningAfterSpace,
      kerningBeforeSpace: letters[last].kerningBeforeSpace,
      isCovered: true,
    };
  }

  private pairUnits({ glyph, kerningBefore }: Letter, rightId: number): number {
    let units = kerningBefore.get(rightId);
    if (units === undefined) {
      units = this.plan.kerning(glyph.id, rightId);
      if (kerningBefore.size < CACHED_PAIRS_PER_LETTER) kerningBefore.set(rightId, units);
    }
    return units;
  }

  private letterOfCharacter(code: number): Letter | null {
    let letter = code < ASCII_CODES ? this.byAsciiCode[code] : this.byCharacter.get(code);
    if (letter === undefined) {
      const needsFullShaping = code >= SOFT_HYPHEN && NEEDS_FULL_SHAPING().test(String.fromCharCode(code));
      letter = needsFullShaping ? null : this.letterOfGlyph(this.face.nominalGlyph(code));
      if (code < ASCII_CODES) this.byAsciiCode[code] = letter;
      else this.byCharacter.set(code, letter);
    }
    return letter;
  }

  private letterOfGlyph(glyph: FaceGlyph): Letter | null {
    let letter = this.byGlyph.get(glyph);
    if (letter === undefined) {
      letter = glyph.id === NOTDEF || this.plan.isMark(glyph.id) ? null : this.describe(glyph);
      this.byGlyph.set(glyph, letter);
    }
    return letter;
  }

  private describe(glyph: FaceGlyph): Letter {
    const rules = this.plan.lookups.map((lookup) => rulesFor(lookup, glyph.id));
    return {
      glyph,
      rules,
      lookupBits: rules.reduce((bits, { length }, place) => (length > 0 ? bits | lookupBit(place) : bits), 0),
      kerningBefore: new Map(),
      hasRuleBefore: new Map(),
      kerningAfterSpace: this.kerningOfIds(this.spaceId, glyph.id),
      kerningBeforeSpace: this.kerningOfIds(glyph.id, this.spaceId),
    };
  }
}
