import type { PdfObject } from '../pdf/objects.js';
import { parseDate } from '../pdf/text-string.js';
import type { PdfDocument } from './document.js';
import type { ObjectStore } from './object-store.js';
import { readNameTree } from './trees.js';

/** A file inside a PDF. */
export interface PdfAttachment {
  /** As the PDF gives it. Check it before you use it in a path. */
  name: string;
  description: string | undefined;
  mimeType: string | undefined;
  /** How it relates to the document, such as `Data` or `Source`. */
  relationship: string | undefined;
  modificationDate: Date | undefined;
  /** The page that has an annotation for it. `undefined` if it belongs to the whole file. */
  page: number | undefined;
  /** Decoded when it is first read. */
  readonly data: Uint8Array;
}

export function readAttachments({ store, pages }: PdfDocument): PdfAttachment[] {
  const listed = readNameTree(store, store.dictionary(store.catalog.Names).EmbeddedFiles);
  const annotated = pages.flatMap(({ ref }, index) =>
    store
      .array(store.dictionary(ref).Annots)
      .flatMap((annotation) => describe(store, store.dictionary(annotation).FS, '', index + 1)),
  );
  return [
    ...listed.flatMap(([key, specification]) => describe(store, specification, key, undefined)),
    ...annotated,
  ];
}

/** A file specification (ISO 32000-1, 7.11.3) may also name a file that is not embedded. */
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
