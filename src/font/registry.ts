import { PlatenError } from '../errors.js';
import { type FaceRegistration, type Family, families } from './families.js';
import type { FontInfo } from './inspect.js';
import { matchFace, matchFaces } from './matching.js';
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
import { parseUnicodeRange } from './unicode-range.js';

export type { EmojiSource, FontStyle, HyphenationCallback, SingleLoad } from './registration.js';

/** Gives the parts of a word, or the word with a soft hyphen between each two. */
export type Hyphenator = (word: string) => string | string[];

interface SystemFontOptions {
  /** Where to look, subfolders included. The default is where the operating system keeps its fonts. */
  folders?: readonly string[];
}

/** The fonts of the process. Each method also works when it is taken off the object. */
export interface FontRegistry {
  /** Adds faces to a family. A file loads when a render first needs it. */
  register: (fonts: SingleLoad | BulkLoad) => void;
  /** Lets `fontFamily` name the fonts that are installed, in Node. Resolves to the names of their families. */
  registerSystemFonts: (options?: SystemFontOptions) => Promise<string[]>;
  /** Hyphenates one language, such as `cs` or `de-CH`, in place of the patterns that come with Platen. */
  registerHyphenator: (language: string, hyphenate: Hyphenator) => void;
  /** Loads the face that a style with these values would get, and tells what it is like and what it covers. */
  inspect: (descriptor: FontDescriptor) => Promise<FontInfo>;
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
const WEIGHT_RANGE = /^(\d+) +(\d+)$/;
const EMBED_MODES = [undefined, 'subset', 'whole', 'none'];

/** By their BCP 47 tags in lower case. */
export const hyphenators = new Map<string, Hyphenator>();

function invalid(family: string, problem: string): PlatenError {
  return new PlatenError('invalid-option', `The font family "${family}" ${problem}`);
}

function parseWeight(family: string, given: FontWeight | undefined): number {
  if (!given) return FONT_WEIGHTS.normal;
  // A variable font reaches the rest of its range by its axis.
  const range = WEIGHT_RANGE.exec(String(given))?.slice(1).map(Number);
  if (range) return Math.min(Math.max(...range), Math.max(Math.min(...range), FONT_WEIGHTS.normal));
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
  const { embed, ignoreRestrictions } = init;
  if (!EMBED_MODES.includes(embed))
    throw invalid(family, `has embed: ${embed}. Give "subset", "whole" or "none".`);
  const unicodeRange = init.unicodeRange === undefined ? undefined : parseUnicodeRange(init.unicodeRange);
  if (unicodeRange === null) {
    throw invalid(
      family,
      `has the unicodeRange "${init.unicodeRange}". Give ranges such as "U+0-FF, U+20AC".`,
    );
  }
  return {
    src,
    options: { postscriptName, embed, ignoreRestrictions, method, headers, body, credentials },
    unicodeRange,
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

function findFamily(name: string): Family {
  const family = families.find(String(name));
  if (!family) throw families.notRegistered([name]);
  return family;
}

function getFont({ fontFamily, fontWeight, fontStyle }: FontDescriptor): FontSource {
  const { sources } = findFamily(fontFamily);
  return matchFace(sources, parseWeight(fontFamily, fontWeight), parseStyle(fontFamily, fontStyle));
}

async function inspect({ fontFamily, ...given }: FontDescriptor): Promise<FontInfo> {
  const fontWeight = parseWeight(fontFamily, given.fontWeight);
  const fontStyle = parseStyle(fontFamily, given.fontStyle);
  const sources = matchFaces(findFamily(fontFamily).sources, fontWeight, fontStyle);
  const { describeFont } = await import('./inspect.js');
  return describeFont(sources, {
    fontFamily: [fontFamily],
    fontWeight,
    fontStyle,
    fontFeatureSettings: undefined,
  });
}

async function registerSystemFonts({ folders }: SystemFontOptions = {}): Promise<string[]> {
  const { findSystemFonts } = await import('./system-fonts.js');
  const found = await findSystemFonts(folders);
  for (const { family, face } of found) families.addInstalled(family, face);
  return [...new Set(found.map(({ family }) => family))].sort();
}

function registerHyphenator(language: string, hyphenate: Hyphenator): void {
  if (typeof language !== 'string' || typeof hyphenate !== 'function') {
    const message = "Font.registerHyphenator needs a language and a function, as in ('cs', hyphenateSync).";
    throw new PlatenError('invalid-option', message);
  }
  hyphenators.set(language.toLowerCase(), hyphenate);
}

function getRegisteredFonts(): Record<string, FontFamily> {
  return Object.fromEntries(families.all.map((entry) => [entry.family, entry]));
}

/** Registers font families, hyphenation and emoji for every render of the process. */
export const Font: FontRegistry = {
  emojiSource: null,
  hyphenationCallback: null,
  get fontFamilies() {
    return getRegisteredFonts();
  },
  register,
  registerSystemFonts,
  registerHyphenator,
  inspect,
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
    hyphenators.clear();
    Font.emojiSource = null;
    Font.hyphenationCallback = null;
  },
  getRegisteredFonts,
  getRegisteredFontFamilies: () => families.all.map((entry) => entry.family),
  getEmojiSource: () => Font.emojiSource,
  getHyphenationCallback: () => Font.hyphenationCallback,
};
