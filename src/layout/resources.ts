import { AssetLoader, type AssetOptions } from '../assets/loader.js';
import type { AssetPolicy } from '../assets/types.js';
import type { WebFont } from '../css/web-page.js';
import { locate, type Origin, PlatenError } from '../errors.js';
import { type EmojiSource, Font, type HyphenationCallback } from '../font/registry.js';
import { FontStore } from '../font/store.js';
import type { FontStack, FullFontRequest } from '../font/types.js';
import { type ImageOptions, ImageStore } from '../image/store.js';
import { NoSourceError } from '../image/source.js';
import type { Picture } from '../image/types.js';
import type { Limits } from '../limits.js';
import { OnDemand, Pending } from '../pending.js';
import type { TextStyle } from '../style/text-style.js';
import type { Warn } from '../warnings.js';
import type { Box, PictureRequest } from './box.js';
import { reportFailedPicture } from './failed-picture.js';
import { PdfFiles } from './tree/pdf-files.js';
import { Slices } from './tree/slices.js';
import { Streams } from './tree/stream.js';

/** A requested picture, which can also tell an empty `src` from a failure to load. */
export interface ImageRequest extends PictureRequest {
  /** Whether loading has finished, and found that `src` was empty. */
  hasNoSource(): boolean;
}

interface PictureOptions {
  readonly cache?: boolean;
  readonly policy?: AssetPolicy;
  readonly page?: number;
}

const NO_LIGATURES = { liga: 0, clig: 0 };
const VERTICAL_FORMS = { vert: 1, vrt2: 1 };
const MAX_REQUESTS = 2000;

const verticalFonts = new OnDemand(() => import('../font/vertical.js'));

/**
 * Gives synchronous layout the fonts and pictures of one render. Asking for one that is loading throws
 * `Pending`.
 */
export class Resources {
  readonly warn: Warn;
  readonly limits: Limits;
  /**
   * Loads sources that the program names, such as a certificate. Sources that data may name use
   * `assets.for('data')`.
   */
  readonly assets: AssetLoader;
  readonly hyphenationCallback: HyphenationCallback | undefined = Font.getHyphenationCallback() ?? undefined;
  readonly emojiSource: EmojiSource | undefined = Font.getEmojiSource() ?? undefined;
  readonly streams = new Streams();
  readonly slices = new Slices();
  readonly pdfs: PdfFiles;
  /** Work that layout does not wait for, but the next page must before it is painted. It may throw `Pending`. */
  readonly beforePainting = new Set<() => void>();
  /**
   * Set when the first insertion, such as a footnote, is built. Until then, pages skip the search for
   * insertions.
   */
  hasInsertions = false;
  /**
   * The boxes that hold a cached `lastFrame`. The list lives here because layout passes share the same boxes,
   * and a new pass must clear the frames that the previous pass left.
   */
  boxesWithFrames: Box[] = [];

  private readonly fonts: FontStore;
  private readonly images: ImageStore;
  private readonly imageOptions: ImageOptions | undefined;
  private readonly imagesByPolicy = new WeakMap<AssetPolicy, ImageStore>();
  private readonly stacks = new WeakMap<TextStyle, FontStack>();
  private readonly requests = new Map<unknown, ImageRequest>();
  private readonly emoji = new Map<string, ImageRequest>();
  private readonly loading = new Set<Promise<void>>();
  /** The element whose font is being looked up, so that a warning from the font store can name the element. */
  private fontUser: Origin | undefined = undefined;
  private lastPreloaded: TextStyle | undefined = undefined;

  constructor(
    warn: Warn,
    limits: Limits,
    assets?: AssetOptions,
    signal?: AbortSignal,
    images?: ImageOptions,
  ) {
    const loader = new AssetLoader(assets, limits, signal);
    const forData = loader.for('data');
    this.warn = warn;
    this.limits = limits;
    this.assets = loader;
    this.pdfs = new PdfFiles({ assets: forData, limits, warn });
    this.fonts = new FontStore(loader, (code, message) => warn(code, message, this.fontUser));
    this.images = new ImageStore(forData, limits, images);
    this.imageOptions = images;
  }

  /** Makes the fonts of an HTML page's `@font-face` rules known to this render. */
  addWebFonts(fonts: readonly WebFont[]): void {
    for (const font of fonts) this.fonts.addWebFont(font);
  }

  /** Starts to load a style's fonts early, so that several fonts load in parallel. */
  preloadFonts(style: TextStyle): void {
    // Nearly every text uses the same files as the text before it.
    const last = this.lastPreloaded;
    const isSameFamily = last?.fontFamily === style.fontFamily;
    if (isSameFamily && last.fontWeight === style.fontWeight && last.fontStyle === style.fontStyle) return;
    this.lastPreloaded = style;
    this.fonts.preload(style);
  }

  fontStack(style: TextStyle, origin: Origin | undefined): FontStack {
    let stack = this.stacks.get(style);
    if (!stack) {
      // Letter spacing turns ligatures off, as in CSS.
      const request =
        style.letterSpacing === 0
          ? style
          : { ...style, fontFeatureSettings: { ...NO_LIGATURES, ...style.fontFeatureSettings } };
      stack = this.fontStackFor(request, origin);
      this.stacks.set(style, stack);
    }
    return stack;
  }

  fontStackFor(request: FullFontRequest, origin: Origin | undefined): FontStack {
    this.fontUser = origin;
    try {
      const stack = this.fonts.stack(request);
      if (!request.layoutMode?.startsWith('vertical')) return stack;
      const { VerticalStack } = verticalFonts.get();
      const fontFeatureSettings = { ...VERTICAL_FORMS, ...request.fontFeatureSettings };
      return new VerticalStack(stack, this.fonts.stack({ ...request, fontFeatureSettings }));
    } catch (error) {
      throw origin ? locate(error, origin) : error;
    } finally {
      this.fontUser = undefined;
    }
  }

  warnOfMissingGlyph(grapheme: string, origin: Origin | undefined): void {
    const code = (grapheme.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
    const message = `No font has "${grapheme}" (U+${code}). Register one that does, and add it to fontFamily.`;
    this.warn('glyph-missing', message, origin);
  }

  /** Starts to load a picture. */
  requestPicture(source: unknown, { cache = true, policy, page = 1 }: PictureOptions = {}): ImageRequest {
    const isPlain = !policy && page === 1;
    const known = isPlain ? this.requests.get(source) : undefined;
    if (known) return known;

    let outcome: { picture?: Picture; error?: unknown } | undefined;
    const loading: Promise<void> = this.imagesUnder(policy)
      .load(source, cache, page)
      .then((picture) => (policy ? refusePdf(picture) : picture))
      .then(
        (picture) => ({ picture }),
        (error: unknown) => ({ error }),
      )
      .then((settled) => {
        outcome = settled;
        this.loading.delete(loading);
      });
    this.loading.add(loading);

    const get = (origin: Origin): Picture | undefined => {
      // Waiting for every picture that is loading saves restarting the page's layout once for each picture.
      if (!outcome) throw new Pending(Promise.all(this.loading));
      const { picture, error } = outcome;
      if (picture) return picture;
      if (error instanceof NoSourceError) this.warn(error.code, error.message, origin);
      else reportFailedPicture(error, origin, this.warn);
      return undefined;
    };
    const request = { get, hasNoSource: () => outcome?.error instanceof NoSourceError };
    if (this.requests.size === MAX_REQUESTS) this.requests.clear();
    if (isPlain) this.requests.set(source, request);
    return request;
  }

  /**
   * Starts to load an emoji. The URL is passed as a function, which marks it as trusted: the program
   * registered the emoji source itself, so the limits on sources that come from data do not apply.
   */
  requestEmoji(url: string): ImageRequest {
    const request = this.emoji.get(url) ?? this.requestPicture(() => url);
    this.emoji.set(url, request);
    return request;
  }

  /**
   * Returns the image store for a policy. Stores are separate so that a cached image cannot bypass a stricter
   * policy.
   */
  private imagesUnder(policy: AssetPolicy | undefined): ImageStore {
    if (!policy) return this.images;
    const images =
      this.imagesByPolicy.get(policy) ??
      new ImageStore(this.assets.for('data').narrow(policy), this.limits, this.imageOptions);
    this.imagesByPolicy.set(policy, images);
    return images;
  }
}

/**
 * Refuses a PDF as a picture with its own asset policy. Such a source is untrusted, and a PDF can carry links
 * and actions.
 */
function refusePdf(picture: Picture): Picture {
  if (picture.kind !== 'pdf') return picture;
  throw new PlatenError(
    'asset-denied',
    'A picture with its own assets may not be a PDF. Give an image or SVG.',
  );
}
