import { AssetLoader } from '../assets/loader.js';
import type { AssetPolicy } from '../assets/types.js';
import { messageOf, PlatenError } from '../errors.js';
import { DEFAULT_LIMITS } from '../limits.js';
import type { FontFace } from './face.js';
import type { FontFile } from './font-file.js';
import type { UnicodeRange } from './parse-registration.js';
import type { FontData, FontSource, FontSourceOptions, FontStyle } from './registration.js';

/** The properties that tell the faces of one family apart. */
export interface FaceRole {
  readonly fontStyle: FontStyle;
  readonly fontWeight: number;
  readonly unicodeRange?: UnicodeRange | undefined;
}

/** The files of an `@font-face` rule, of which the first that loads is used, and the policy for reading them. */
export interface WebFiles {
  readonly files: readonly FontFile[];
  readonly policy: AssetPolicy;
}

/** One registered face of a family: a font file with the weight, style and Unicode range that it is used for. */
export class RegisteredSource implements FontSource {
  readonly src: string;
  readonly fontFamily: string;
  readonly fontStyle: FontStyle;
  readonly fontWeight: number;
  readonly options: FontSourceOptions;
  readonly #file: FontFile;
  readonly #web: WebFiles | undefined;
  readonly #unicodeRange: UnicodeRange | undefined;

  constructor(
    file: FontFile,
    fontFamily: string,
    { fontStyle, fontWeight, unicodeRange }: FaceRole,
    web?: WebFiles,
  ) {
    this.#web = web;
    this.src = file.src as string;
    this.fontFamily = fontFamily;
    this.fontStyle = fontStyle;
    this.fontWeight = fontWeight;
    this.options = file.options;
    this.#file = file;
    this.#unicodeRange = unicodeRange;
  }

  get file(): FontFile {
    return this.#file;
  }

  /** Set if the face comes from an HTML page. Such a face is left out if it does not load, as in a browser. */
  get web(): WebFiles | undefined {
    return this.#web;
  }

  get data(): FontData | null {
    return this.#file.face?.data ?? null;
  }

  get role(): FaceRole {
    return { fontStyle: this.fontStyle, fontWeight: this.fontWeight, unicodeRange: this.#unicodeRange };
  }

  get hasUnicodeRange(): boolean {
    return this.#unicodeRange !== undefined;
  }

  includes(codePoint: number): boolean {
    return this.#unicodeRange?.some(([first, last]) => codePoint >= first && codePoint <= last) ?? true;
  }

  hasRole({ fontStyle, fontWeight, unicodeRange }: FaceRole): boolean {
    const isSameRange = String(unicodeRange) === String(this.#unicodeRange);
    return fontStyle === this.fontStyle && fontWeight === this.fontWeight && isSameRange;
  }

  async load(): Promise<void> {
    await (await this.open()).prepare();
  }

  async open(): Promise<FontFace> {
    try {
      return await this.#file.open(new AssetLoader(undefined, DEFAULT_LIMITS));
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** Wraps an error from loading the file in one that names the family, weight and style. */
  explain(error: unknown): PlatenError {
    const isOwn = error instanceof PlatenError;
    const code = isOwn && error.code !== 'asset-unavailable' ? error.code : 'font-unavailable';
    const message = `The font "${this.fontFamily}" (${this.fontWeight} ${this.fontStyle}) did not load. ${messageOf(error)}`;
    return new PlatenError(code, message, { cause: isOwn ? error.cause : error });
  }
}
