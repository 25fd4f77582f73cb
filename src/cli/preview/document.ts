import { randomUUID } from 'node:crypto';
import { openPdf, type PdfFile } from 'platen-pdf/read';
import { formatSize } from '../files.js';
import type { Rendered } from '../render/messages.js';
import type { DocumentState } from './state.js';

/** A rendered PDF, and what the page is told of it. */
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
}
