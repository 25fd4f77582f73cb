import { FontEmbedder, type FontRules } from '../font/embedder.js';
import { ImageEmbedder } from '../image/embedder.js';
import { name, type PdfDictionary, type PdfName, type PdfRef } from '../pdf/objects.js';
import type { PdfWriter } from '../pdf/writer.js';
import type { HostTree } from '../read/transfer/structure-transfer.js';
import type { BlendMode } from '../style/blend-mode.js';
import { type Color, paperOf, type SpotInk } from '../style/color.js';
import { ImportedPages } from './imported-pages.js';

/** The device colour spaces, by their number of components. */
export const DEVICE_SPACES: Record<number, PdfName> = {
  1: name('DeviceGray'),
  3: name('DeviceRGB'),
  4: name('DeviceCMYK'),
};

/**
 * Checks for the rules of a standard that painting can break without it showing in any PDF object. Each check may
 * throw.
 */
export interface PaintChecks extends FontRules {
  checkColor(color: Color): void;
  checkDepth(savedStates: number): void;
  /**
   * Checks content that Platen copies without inspecting it, such as what `painter.pdf` draws. `what` names it for the
   * error.
   */
  checkForeign(what: string): void;
}

/** The fonts, images and other objects that the pages of one file share. Each is written once. */
export class FileResources {
  readonly writer: PdfWriter;
  readonly fonts: FontEmbedder;
  readonly images: ImageEmbedder;
  readonly checks: PaintChecks | undefined;
  readonly imports: ImportedPages;
  /** The entries that a `Canvas` has added to the document catalog. */
  readonly catalog: PdfDictionary = {};
  readonly #shared = new Map<string, PdfRef>();

  constructor(writer: PdfWriter, checks?: PaintChecks, tags?: HostTree, fontRules?: FontRules) {
    this.checks = checks;
    this.writer = writer;
    this.fonts = new FontEmbedder(writer, checks ?? fontRules);
    this.images = new ImageEmbedder(writer);
    this.imports = new ImportedPages(writer, tags);
  }

  /** Calls `write` the first time that `key` is asked for, and returns the same reference from then on. */
  once(key: string, write: () => PdfRef): PdfRef {
    const ref = this.#shared.get(key) ?? write();
    this.#shared.set(key, ref);
    return ref;
  }

  /**
   * Returns the Separation colour space of a spot ink. An ink's name identifies one printing plate, so the first
   * alternate colour given for a name is kept.
   */
  separation(spot: SpotInk): PdfRef {
    return this.once(`ink ${spot.name}`, () => {
      const { alternate } = spot;
      const tints = { FunctionType: 2, Domain: [0, 1], C0: paperOf(alternate.length), C1: alternate, N: 1 };
      return this.writer.write([name('Separation'), name(spot.name), DEVICE_SPACES[alternate.length], tints]);
    });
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
