import type { PdfObject } from '../pdf/objects.js';
import { parseDate } from '../pdf/text-string.js';
import type { Warn } from '../warnings.js';
import type { PdfDocument } from './document.js';
import type { ObjectStore } from './object-store.js';
import { annotationsOf } from './page-tree.js';
import { readNameTree } from './trees.js';

/** A file inside a PDF. */
export interface PdfAttachment {
  /** The file name as the PDF gives it. Check it before you use it in a path. */
  name: string;
  description: string | undefined;
  mimeType: string | undefined;
  /** How the file relates to the document, such as `Data` or `Source`. */
  relationship: string | undefined;
  modificationDate: Date | undefined;
  /** The page that has the file's annotation, or `undefined` if the file is attached to the whole document. */
  page: number | undefined;
  /** The file's bytes, decoded on first access. */
  readonly data: Uint8Array;
}

export function readAttachments({ store, pages }: PdfDocument): PdfAttachment[] {
  const listed = embeddedFilesOf(store).flatMap(([key, file]) => describe(store, file, key, undefined));
  const annotated = pages.flatMap(({ ref }, index) =>
    annotationsOf(store, ref).flatMap((entry) => describe(store, store.dictionary(entry).FS, '', index + 1)),
  );
  return [...listed, ...annotated];
}

/** Returns the names and file specifications of the files that are attached to the whole document. */
export function embeddedFilesOf(store: ObjectStore): [string, PdfObject][] {
  return readNameTree(store, store.dictionary(store.catalog.Names).EmbeddedFiles);
}

/**
 * Describes the file of a file specification (ISO 32000-1, 7.11.3). The list is empty if the file is not
 * embedded.
 */
function describe(
  store: ObjectStore,
  specification: PdfObject | undefined,
  key: string,
  page: number | undefined,
): PdfAttachment[] {
  const { UF, F, EF, Desc, AFRelationship } = store.dictionary(specification);
  const files = store.dictionary(EF);
  const stream = store.stream(files.UF) ?? store.stream(files.F);
  if (!stream) return [];
  let decoded: Uint8Array | undefined;
  const attachment: PdfAttachment = {
    name: store.text(UF) ?? store.text(F) ?? key,
    description: store.text(Desc),
    mimeType: store.name(stream.dictionary.Subtype),
    relationship: store.name(AFRelationship),
    modificationDate: parseDate(store.text(store.dictionary(stream.dictionary.Params).ModDate) ?? ''),
    page,
    get data(): Uint8Array {
      decoded ??= store.decode(stream).slice();
      return decoded;
    },
  };
  return [attachment];
}

/**
 * Warns that a document's attachments are dropped with some of its pages, since no page would show the loss.
 * `keepThem` is what the user would write to keep them.
 */
export function warnOfLostAttachments(
  store: ObjectStore,
  warn: Warn,
  keepThem = '{ attachments: true }',
): void {
  if (embeddedFilesOf(store).length === 0 && store.list(store.catalog.AF).length === 0) return;
  warn(
    'unsupported',
    `The attachments of ${store.label} are left out, because only some of its pages are kept. Give ${keepThem} to keep them, or false to leave them out with no warning.`,
  );
}
