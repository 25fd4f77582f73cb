import { AssetLoader } from '../assets/loader.js';
import { messageOf, PlatenError } from '../errors.js';
import { DEFAULT_LIMITS } from '../limits.js';
import type { FontData } from './font-data.js';
import type { FontFile } from './font-file.js';
import type { FontSource, FontSourceOptions, FontStyle } from './registration.js';

/** A file in its role as one face of a family. */
export class RegisteredSource implements FontSource {
  readonly src: string;
  readonly fontFamily: string;
  readonly fontStyle: FontStyle;
  readonly fontWeight: number;
  readonly options: FontSourceOptions;
  readonly #file: FontFile;

  constructor(file: FontFile, fontFamily: string, fontStyle: FontStyle, fontWeight: number) {
    this.src = file.src as string;
    this.fontFamily = fontFamily;
    this.fontStyle = fontStyle;
    this.fontWeight = fontWeight;
    this.options = file.options;
    this.#file = file;
  }

  get file(): FontFile {
    return this.#file;
  }

  get data(): FontData | null {
    return this.#file.face?.data ?? null;
  }

  async load(): Promise<void> {
    try {
      await this.#file.open(new AssetLoader(undefined, DEFAULT_LIMITS));
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** Adds the family to an error of loading its file. */
  explain(error: unknown): PlatenError {
    const isOwn = error instanceof PlatenError;
    const code = isOwn && error.code !== 'asset-unavailable' ? error.code : 'font-unavailable';
    const message = `The font "${this.fontFamily}" (${this.fontWeight} ${this.fontStyle}) did not load. ${messageOf(error)}`;
    return new PlatenError(code, message, { cause: isOwn ? error.cause : error });
  }
}
