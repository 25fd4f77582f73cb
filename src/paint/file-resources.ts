import { FontEmbedder } from '../font/embedder.js';
import { ImageEmbedder } from '../image/embedder.js';
import { name, type PdfRef } from '../pdf/objects.js';
import type { PdfWriter } from '../pdf/writer.js';
import type { BlendMode } from '../style/blend-mode.js';

/** What the pages of one file share. Each thing is written once. */
export class FileResources {
  readonly writer: PdfWriter;
  readonly fonts: FontEmbedder;
  readonly images: ImageEmbedder;
  readonly #shared = new Map<string, PdfRef>();

  constructor(writer: PdfWriter) {
    this.writer = writer;
    this.fonts = new FontEmbedder(writer);
    this.images = new ImageEmbedder(writer);
  }

  /** The object that `write` made the first time that `key` was asked for. */
  once(key: string, write: () => PdfRef): PdfRef {
    const ref = this.#shared.get(key) ?? write();
    this.#shared.set(key, ref);
    return ref;
  }

  blendState(mode: BlendMode): PdfRef {
    const pascalCase = mode.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
    return this.once(`BM ${mode}`, () => this.writer.write({ BM: name(pascalCase) }));
  }

  alphaState(key: 'ca' | 'CA', alpha: number): PdfRef {
    const rounded = Math.round(alpha * 1000) / 1000;
    return this.once(`${key} ${rounded}`, () => this.writer.write({ [key]: rounded }));
  }
}
