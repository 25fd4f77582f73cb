import { PlatenError } from '../errors.js';
import { type FaceRegistration, families } from './families.js';
import { matchFace } from './matching.js';
import {
  type BulkLoad,
  type EmojiSource,
  FONT_WEIGHTS,
  type FontDescriptor,
  type FontFamily,
  type FontSource,
  type FontSourceInit,
  type FontStyle,
  type FontWeight,
  type HyphenationCallback,
  type SingleLoad,
} from './registration.js';

export type { FontData } from './font-data.js';
export type {
  BulkLoad,
  EmojiSource,
  FontDescriptor,
  FontFamily,
  FontSource,
  FontStyle,
  FontWeight,
  HyphenatedPart,
  HyphenationCallback,
  SingleLoad,
} from './registration.js';

/** The fonts of the process. Each method also works when it is taken off the object. */
export interface FontRegistry {
  /** Adds faces to a family. A file loads when a render first needs it. */
  register: (fonts: SingleLoad | BulkLoad) => void;
  registerEmojiSource: (source: EmojiSource) => void;
  registerHyphenationCallback: (callback: HyphenationCallback) => void;
  /** The face that a style with these values would get. */
  getFont: (descriptor: FontDescriptor) => FontSource;
  /** Loads that face ahead of its first use. */
  load: (descriptor: FontDescriptor) => Promise<void>;
  /** Drops what was loaded, and keeps the registrations. */
  reset: () => void;
  /** Drops all registrations. The standard fonts stay, until a family of their name is registered. */
  clear: () => void;
  getRegisteredFonts: () => Record<string, FontFamily>;
  getRegisteredFontFamilies: () => string[];
  getEmojiSource: () => EmojiSource | null;
  getHyphenationCallback: () => HyphenationCallback | null;
  readonly fontFamilies: Record<string, FontFamily>;
  emojiSource: EmojiSource | null;
  hyphenationCallback: HyphenationCallback | null;
}

const MAX_WEIGHT = 1000;

function invalid(family: string, problem: string): PlatenError {
  return new PlatenError('invalid-option', `The font family "${family}" ${problem}`);
}

function parseWeight(family: string, given: FontWeight | undefined): number {
  if (!given) return FONT_WEIGHTS.normal;
  const keyword = String(given).toLowerCase() as keyof typeof FONT_WEIGHTS;
  const weight = Object.hasOwn(FONT_WEIGHTS, keyword) ? FONT_WEIGHTS[keyword] : Number(given);
  if (weight >= 1 && weight <= MAX_WEIGHT) return weight;
  throw invalid(
    family,
    `has the fontWeight "${given}". Give a number from 1 to 1000, or a name such as "bold".`,
  );
}

function parseStyle(family: string, given: FontStyle | undefined): FontStyle {
  const style = String(given || 'normal').toLowerCase();
  if (style === 'normal' || style === 'italic' || style === 'oblique') return style;
  throw invalid(family, `has the fontStyle "${given}". Give "normal", "italic" or "oblique".`);
}

function parseFace(family: string, init: FontSourceInit): FaceRegistration {
  const { src, fontStyle, fontWeight, postscriptName, method, headers, body, credentials } = init ?? {};
  if (!src || (typeof src !== 'string' && typeof src !== 'object')) {
    throw invalid(family, `has the src ${JSON.stringify(src)}. Give a path, a URL, a data URI or bytes.`);
  }
  return {
    src,
    options: { postscriptName, method, headers, body, credentials },
    fontStyle: parseStyle(family, fontStyle),
    fontWeight: parseWeight(family, fontWeight),
  };
}

function register(fonts: SingleLoad | BulkLoad): void {
  const family: unknown = fonts?.family;
  if (typeof family !== 'string' || family === '') {
    throw new PlatenError('invalid-option', "Font.register needs a family, as in { family: 'Inter', src }.");
  }
  const inits = 'fonts' in fonts && fonts.fonts ? fonts.fonts : [fonts as SingleLoad];
  if (!Array.isArray(inits)) throw invalid(family, 'has fonts that are not an array. Give [{ src }].');
  const faces = inits.map((init) => parseFace(family, init));
  for (const face of faces) families.add(family, face);
}

function getFont({ fontFamily, fontWeight, fontStyle }: FontDescriptor): FontSource {
  const family = families.find(String(fontFamily));
  if (!family) throw families.notRegistered([fontFamily]);
  return matchFace(family.sources, parseWeight(fontFamily, fontWeight), parseStyle(fontFamily, fontStyle));
}

function getRegisteredFonts(): Record<string, FontFamily> {
  return Object.fromEntries(families.all.map((entry) => [entry.family, entry]));
}

export const Font: FontRegistry = {
  emojiSource: null,
  hyphenationCallback: null,
  get fontFamilies() {
    return getRegisteredFonts();
  },
  register,
  registerEmojiSource(source) {
    Font.emojiSource = source;
  },
  registerHyphenationCallback(callback) {
    Font.hyphenationCallback = callback;
  },
  getFont,
  load: async (descriptor) => getFont(descriptor).load(),
  reset: () => families.forgetLoaded(),
  clear() {
    families.clear();
    Font.emojiSource = null;
    Font.hyphenationCallback = null;
  },
  getRegisteredFonts,
  getRegisteredFontFamilies: () => families.all.map((entry) => entry.family),
  getEmojiSource: () => Font.emojiSource,
  getHyphenationCallback: () => Font.hyphenationCallback,
};
