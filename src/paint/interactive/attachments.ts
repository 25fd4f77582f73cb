import type { Origin } from '../../errors.js';
import { type AttachedFile, embedFile } from '../../pdf/embedded-file.js';
import type { PdfDictionary, PdfRef } from '../../pdf/objects.js';
import { withDistinctKeys, writeNameTree } from '../../pdf/trees.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { CopiedAttachments } from '../../read/transfer/assembly.js';
import { invalidProp } from '../prop-values.js';

export type { AttachedFile };

/** The embedded files of a document (ISO 32000-2, 7.11.4 and 14.13). */
export class Attachments {
  readonly #writer: PdfWriter;
  readonly #listed = new Map<string, PdfRef>();
  #imported: CopiedAttachments = { listed: [], associated: [] };

  constructor(writer: PdfWriter) {
    this.#writer = writer;
  }

  /** Embeds a file that belongs to the document as a whole. */
  attach(file: AttachedFile, origin: Origin): PdfRef {
    if (this.#listed.has(file.name))
      throw invalidProp('name', file.name, 'a name that no other attachment has', origin);
    const specification = this.embed(file, origin);
    this.#listed.set(file.name, specification);
    return specification;
  }

  /** Embeds a file without listing it, and returns the reference to its file specification. */
  embed(file: AttachedFile, origin: Origin): PdfRef {
    return embedFile(this.#writer, file, (key, value, expected) => invalidProp(key, value, expected, origin));
  }

  /** Adds the attachments of the PDFs that `PdfPages` elements import. */
  addImported(attachments: CopiedAttachments): void {
    this.#imported = attachments;
  }

  /** Returns `AF` for the catalog, and `EmbeddedFiles` for the catalog's `Names` dictionary. */
  finish(): PdfDictionary {
    const listed = withDistinctKeys([...this.#listed, ...this.#imported.listed]);
    const associated = [...this.#listed.values(), ...this.#imported.associated];
    return {
      AF: associated.length > 0 ? associated : undefined,
      EmbeddedFiles: listed.length > 0 ? writeNameTree(this.#writer, listed) : undefined,
    };
  }
}
