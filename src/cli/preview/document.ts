import { randomUUID } from 'node:crypto';
import { openPdf, type PdfFile } from 'platen-pdf/read';
import { formatSize } from '../files.js';
import type { Rendered } from '../render/messages.js';
import type { DocumentState } from './state.js';

/**
 * The most pixels in the picture of one page. Without a limit, a poster at full zoom would take seconds to
 * draw.
 */
const MAX_PIXELS = 16_000_000;

/** A rendered PDF, whose pages are drawn only as they are looked at. */
export class PreviewDocument {
  readonly state: DocumentState;
  readonly rendered: Rendered;
  readonly #file: PdfFile;

  static async open(rendered: Rendered, password: string | undefined): Promise<PreviewDocument> {
    return new PreviewDocument(rendered, await openPdf(rendered.pdf, { password }));
  }

  private constructor(rendered: Rendered, file: PdfFile) {
    const pages = Array.from({ length: file.pageCount }, (_, index) => {
      const { width, height } = file.page(index + 1);
      return { width, height };
    });
    this.state = { id: randomUUID(), pages, size: formatSize(rendered.pdf.length) };
    this.rendered = rendered;
    this.#file = file;
  }

  /** The file without its encryption, for the page, which is not told the password. */
  async decrypted(): Promise<Uint8Array> {
    if (!this.#file.isEncrypted) return this.rendered.pdf;
    return this.#file.save({ decrypt: true, dropSignatures: true });
  }

  picture(pageNumber: number, dpi: number): Promise<Uint8Array> {
    const page = this.#file.page(pageNumber);
    const highest = 72 * Math.sqrt(MAX_PIXELS / (page.width * page.height));
    return page.toImage({ format: 'png', dpi: Math.min(dpi, highest) });
  }
}
