// The `font` folder takes text from a style to the font objects in a PDF. `Font.register` records families
// (`registry.ts`). For each render, the `FontStore` in this file matches a style to faces, loads their files and adds
// fallback fonts. A `StyledFont` shapes words into glyphs, and `embedder.ts` writes the glyphs that were used. Parsed
// faces and shaped words never change, so all renders share them.
import { lazyPattern } from '../lazy-pattern.js';
import type { AssetLoader } from '../assets/loader.js';
import type { WebFont } from '../css/web-page.js';
import { PlatenError } from '../errors.js';
import { OnDemand, Pending } from '../pending.js';
import type { Warn } from '../warnings.js';
import { getOrCreate } from './bounded-cache.js';
import { SPACE } from './characters.js';
import { type FontFace, SEMIBOLD } from './face.js';
import { matchFaces } from './families.js';
import { type FontFile, openType } from './font-file.js';
import { type Packed, unpack } from '../platform/packed.js';
import { visibleFonts } from './render-fonts.js';
import { SmallCapitalsStack } from './small-capitals.js';
import type { RegisteredSource, WebFiles } from './source.js';
import { type Candidate, FallbackStack } from './stack.js';
import { isStandardFontName, LIKE_ARIAL, standardFace } from './standard/face.js';
import { featuresKey, styledFont, type Synthesis } from './styled-font.js';
import type { FontStack, FullFontRequest, StyledFont } from './types.js';

async function openPacked(loading: Promise<Packed>): Promise<FontFace> {
  const [packed, { openFace }] = await Promise.all([loading, openType.load()]);
  return openFace(unpack(packed));
}

const sans = new OnDemand(() => openPacked(import('./generated/dejavu-sans.js')));
const sansBold = new OnDemand(() => openPacked(import('./generated/dejavu-sans-bold.js')));
const mono = new OnDemand(() => openPacked(import('./generated/dejavu-sans-mono.js')));
const monoBold = new OnDemand(() => openPacked(import('./generated/dejavu-sans-mono-bold.js')));

/** Returns DejaVu Sans Mono, whose glyphs are as wide as Courier's. Throws `Pending` until the font has loaded. */
function bundledMonospacedFace(isBold: boolean): FontFace {
  return (isBold ? monoBold : mono).get();
}

/** Returns DejaVu Sans, the last fallback font. Throws `Pending` until the font has loaded. */
function bundledFace(isBold: boolean): FontFace {
  return (isBold ? sansBold : sans).get();
}

const DEFAULT_FAMILY = 'Helvetica';
const MONOSPACED_FAMILY = 'Courier';
const LETTER = lazyPattern(String.raw`^\p{Letter}`);

/** The state of a font file in one render: loaded, failed or loading. `settled` never rejects. */
type Load = { face: FontFace } | { error: unknown } | { settled: Promise<void> };

/**
 * Decides whether to thicken or slant a face. That is done only if neither its registration nor its own design is
 * bold or italic as the request asks.
 */
function synthesisFor(request: FullFontRequest, face: FontFace, source?: RegisteredSource): Synthesis {
  if (face.isColor) return { syntheticBold: false, syntheticItalic: false };
  const heaviest = face.axes.wght?.max ?? source?.fontWeight ?? 0;
  const isBold = face.isBold || heaviest >= SEMIBOLD;
  const isItalic = face.isItalic || (source !== undefined && source.fontStyle !== 'normal');
  return {
    syntheticBold: request.fontWeight >= SEMIBOLD && !isBold,
    syntheticItalic: request.fontStyle !== 'normal' && !isItalic,
  };
}

function fontFor(request: FullFontRequest, face: FontFace, source?: RegisteredSource): StyledFont {
  const { fontVariant, fontFeatureSettings, language } = request;
  const features = fontVariant ? { ...fontVariant, ...fontFeatureSettings } : fontFeatureSettings;
  const isLikeArial =
    request.leadingDistribution === 'browser' &&
    isStandardFontName(source?.src) &&
    source.src.startsWith('Helvetica');
  const shaping = { features: isLikeArial ? { ...features, [LIKE_ARIAL]: 1 } : features, language };
  return styledFont(face, shaping, synthesisFor(request, face, source));
}

/** Caches the key of each request. Most requests are computed styles, which never change and which renders share. */
const keys = new WeakMap<FullFontRequest, string>();

function keyOf(request: FullFontRequest): string {
  let key = keys.get(request);
  if (key === undefined) {
    key = describe(request);
    keys.set(request, key);
  }
  return key;
}

function describe(request: FullFontRequest): string {
  const { fontFamily, fontWeight, fontStyle, language } = request;
  const settings = [request.fontFeatureSettings, request.fontVariant, request.fontVariationSettings];
  return `${fontWeight} ${fontStyle} ${language} ${request.leadingDistribution === 'browser'} ${settings.map(featuresKey).join('/')}\n${fontFamily.join('\n')}`;
}

/**
 * Whether to load a file before seeing any text. A file whose `unicodeRange` omits the space loads only when one of
 * its characters is used.
 */
function loadsAtOnce(source: RegisteredSource): boolean {
  return source.includes(SPACE);
}

function hasFixedPitch(face: FontFace): boolean {
  const widthOf = (letter: string): number => face.glyphWidth(face.glyphId(letter.charCodeAt(0)));
  return face.covers('iW') && widthOf('i') === widthOf('W');
}

function endsRender(error: unknown): boolean {
  return error instanceof PlatenError && (error.code === 'aborted' || error.code === 'limit-exceeded');
}

/** Opens the first file of an `@font-face` rule that loads. If none does, rejects with the fault of the first. */
async function openFirst({ files, policy }: WebFiles, assets: AssetLoader): Promise<FontFace> {
  const loader = assets.for('data').narrow(policy);
  let fault: unknown;
  for (const file of files) {
    try {
      return await file.open(loader);
    } catch (error) {
      if (endsRender(error)) throw error;
      fault ??= error;
    }
  }
  throw fault;
}

/** Loads the fonts of one render, and gives each style its stack of fonts. */
export class FontStore {
  readonly #assets: AssetLoader;
  readonly #warn: Warn;
  readonly #families = visibleFonts();
  readonly #loads = new Map<FontFile | WebFiles, Load>();
  readonly #preloaded = new Set<string>();
  /** The instances of each variable font that this render uses, by their PostScript names. */
  readonly #instances = new Map<FontFace, Map<string, FontFace>>();
  readonly #familiesThatFellBack = new Set<string>();
  readonly #stacks = new Map<string, FontStack>();

  constructor(assets: AssetLoader, warn: Warn) {
    this.#assets = assets;
    this.#warn = warn;
  }

  addWebFont(font: WebFont): void {
    this.#families.addWebFont(font);
  }

  /** Starts loading the files that `stack` will need for this request. It never throws; `stack` reports a failure. */
  preload(request: FullFontRequest): void {
    const key = keyOf(request);
    if (this.#preloaded.has(key)) return;
    this.#preloaded.add(key);
    for (const source of this.#match(request.fontFamily, request).filter(loadsAtOnce)) this.#load(source);
  }

  /**
   * Returns the fonts for a style. Throws `Pending` while one of their files loads, and a `PlatenError` if one has
   * failed.
   */
  stack(request: FullFontRequest): FontStack {
    const key = keyOf(request);
    let stack = this.#stacks.get(key);
    if (!stack) {
      stack = this.#createStack(request);
      this.#stacks.set(key, stack);
    }
    return stack;
  }

  #createStack(request: FullFontRequest): FontStack {
    const matched = this.#match(request.fontFamily, request);
    for (const source of matched.filter(loadsAtOnce)) this.#load(source);
    const listed = matched.filter((source) => !loadsAtOnce(source) || !this.#isLeftOut(source));
    if (listed.length === 0 && request.fontFamily.length > 0)
      throw this.#families.notRegistered(request.fontFamily);
    const sources = listed.filter(loadsAtOnce);
    const [primary] = sources.map((source) => this.#faceOf(source, request));
    const candidates = listed.map((source) => this.#candidate(source, request));
    const stack = new FallbackStack(candidates, () => this.#fallbacksOf(listed[0], primary, request));
    const { fontVariant } = request;
    return fontVariant?.smcp ? new SmallCapitalsStack(stack, Boolean(fontVariant.c2sc)) : stack;
  }

  #fallbacksOf(
    named: RegisteredSource | undefined,
    primary: FontFace | undefined,
    request: FullFontRequest,
  ): Candidate[] {
    // A family such as Times-Bold is bold or italic whatever the style says, and its fallbacks should be too.
    const likePrimary: FullFontRequest = {
      ...request,
      fontWeight: primary?.isBold ? Math.max(request.fontWeight, 700) : request.fontWeight,
      fontStyle: primary?.isItalic ? 'italic' : request.fontStyle,
    };
    const isBold = likePrimary.fontWeight >= SEMIBOLD;
    const warn = (grapheme?: string): void => this.#warnOfFallback(named, grapheme);
    const bundled = (faceOf: typeof bundledFace): Candidate => ({
      load: () => fontFor(likePrimary, faceOf(isBold)),
      onUse: warn,
      isPlain: true,
    });
    const isMonospaced = primary !== undefined && hasFixedPitch(primary);
    // Do not warn if the primary font has no Latin letters: it is made for another script, so the fallback is
    // expected.
    const onStandardUse = primary?.covers('a') ? warn : undefined;
    const standard = this.#match([isMonospaced ? MONOSPACED_FAMILY : DEFAULT_FAMILY], likePrimary).map(
      (source) => this.#candidate(source, likePrimary, onStandardUse),
    );
    return [...standard, ...(isMonospaced ? [bundled(bundledMonospacedFace)] : []), bundled(bundledFace)];
  }

  /**
   * Warns, once for each family, that a fallback font draws a letter. Standard fonts are exempt because they lack so
   * many letters, and symbols because they rarely look out of place.
   */
  #warnOfFallback(named: RegisteredSource | undefined, grapheme = ''): void {
    if (!named || isStandardFontName(named.src) || !LETTER().test(grapheme)) return;
    const { fontFamily } = named;
    if (this.#familiesThatFellBack.has(fontFamily)) return;
    this.#familiesThatFellBack.add(fontFamily);
    const advice =
      'Register a file that has it, with a unicodeRange if it is one of several, or add a family to fontFamily.';
    this.#warn(
      'font-fallback',
      `The font family "${fontFamily}" has no "${grapheme}", so another font draws it. ${advice}`,
    );
  }

  #match(names: readonly string[], { fontWeight, fontStyle }: FullFontRequest): RegisteredSource[] {
    const sources: RegisteredSource[] = [];
    for (const name of names) {
      const family = this.#families.find(name);
      if (family) sources.push(...matchFaces(family.sources, fontWeight, fontStyle));
    }
    return sources;
  }

  #candidate(source: RegisteredSource, request: FullFontRequest, onUse?: Candidate['onUse']): Candidate {
    let isUsed = false;
    return {
      load: () => fontFor(request, this.#faceOf(source, request), source),
      includes: source.hasUnicodeRange ? (codePoint) => source.includes(codePoint) : undefined,
      onUse: (grapheme) => {
        onUse?.(grapheme);
        if (!isUsed) this.#warnOfShortcomings(source, request);
        isUsed = true;
      },
    };
  }

  #warnOfShortcomings(source: RegisteredSource, request: FullFontRequest): void {
    const face = this.#faceOf(source, request);
    const { syntheticBold, syntheticItalic } = synthesisFor(request, face, source);
    const subject = `The font family "${source.fontFamily}"`;
    if (syntheticBold) {
      const fix = `Register one with fontWeight: ${request.fontWeight}.`;
      this.#warn('font-synthesized', `${subject} has no bold face, so a lighter one is thickened. ${fix}`);
    }
    if (syntheticItalic) {
      const fix = "Register one with fontStyle: 'italic'.";
      this.#warn('font-synthesized', `${subject} has no italic face, so an upright one is slanted. ${fix}`);
    }
    if (face.shortcoming) this.#warn('unsupported', `${subject} is not fully supported. ${face.shortcoming}`);
  }

  #faceOf(source: RegisteredSource, request: FullFontRequest): FontFace {
    // A face with a Unicode range is already in its stack when it fails, so the default font takes its place.
    if (this.#isLeftOut(source)) return standardFace(DEFAULT_FAMILY);
    const load = this.#load(source);
    if ('settled' in load) throw new Pending(load.settled);
    if ('error' in load) throw source.explain(load.error);
    return this.#instanceOf(load.face, request);
  }

  /** Whether a face of an HTML page is missing, refused or damaged, which only warns. May throw `Pending`. */
  #isLeftOut(source: RegisteredSource): boolean {
    if (!source.web) return false;
    const load = this.#load(source);
    if ('settled' in load) throw new Pending(load.settled);
    if ('face' in load) return false;
    const error = source.explain(load.error);
    if (endsRender(error)) throw error;
    this.#warn(error.code, error.message);
    return true;
  }

  /**
   * Returns one and the same object for each instance of a variable font throughout this render. The face's own cache
   * is bounded, and an instance that it made again would be embedded twice.
   */
  #instanceOf(face: FontFace, request: FullFontRequest): FontFace {
    const instance = face.instanceFor(request);
    if (instance === face) return face;
    const instances = getOrCreate(this.#instances, face, () => new Map());
    return getOrCreate(instances, instance.postscriptName, () => instance);
  }

  #load({ web, file }: RegisteredSource): Load {
    return getOrCreate(this.#loads, web ?? file, () => this.#start(web ?? file));
  }

  #start(file: FontFile | WebFiles): Load {
    try {
      const opened = 'files' in file ? openFirst(file, this.#assets) : file.open(this.#assets);
      if (!('then' in opened)) return { face: opened };
      const settled = opened.then(
        (face) => void this.#loads.set(file, { face }),
        (error: unknown) => void this.#loads.set(file, { error }),
      );
      return { settled };
    } catch (error) {
      return { error };
    }
  }
}
