// Writes an attached file and its file specification (ISO 32000-2, 7.11.3 and 7.11.4), for a render or an edit.
import { name, type PdfRef } from './objects.js';
import type { PdfWriter } from './writer.js';

export interface AttachedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The default goes by the extension of `name`. */
  readonly mimeType?: string;
  readonly relationship?: string;
  readonly description?: string;
  /** The time when the attached file was last changed. */
  readonly date: Date;
}

/** Creates the error for a `value` of `key` that is not what is `expected`. */
type Refuse = (key: string, value: unknown, expected: string) => Error;

const RELATIONSHIPS = ['Source', 'Data', 'Alternative', 'Supplement', 'Unspecified'];
const MIME_TYPE = /^[\w.+-]+\/[\w.+-]+$/;
const OFFICE = 'application/vnd.openxmlformats-officedocument';
const MIME_TYPES = new Map([
  ['csv', 'text/csv'],
  ['docx', `${OFFICE}.wordprocessingml.document`],
  ['html', 'text/html'],
  ['ics', 'text/calendar'],
  ['jpeg', 'image/jpeg'],
  ['jpg', 'image/jpeg'],
  ['json', 'application/json'],
  ['md', 'text/markdown'],
  ['pdf', 'application/pdf'],
  ['png', 'image/png'],
  ['svg', 'image/svg+xml'],
  ['txt', 'text/plain'],
  ['xlsx', `${OFFICE}.spreadsheetml.sheet`],
  ['xml', 'text/xml'],
  ['zip', 'application/zip'],
]);

/** Returns the reference to the file specification. Nothing is written if `file` is refused. */
export function embedFile(writer: PdfWriter, file: AttachedFile, refuse: Refuse): PdfRef {
  const { name: fileName, bytes, relationship = 'Unspecified', description, date } = file;
  if (typeof fileName !== 'string' || !/^[^/\\]+$/.test(fileName))
    throw refuse('name', fileName, "a file's name with no folder, such as 'data.csv'");
  const known = RELATIONSHIPS.find((each) => each.toLowerCase() === String(relationship).toLowerCase());
  if (!known) throw refuse('relationship', relationship, `one of ${RELATIONSHIPS.join(', ')}`);
  const stream = writer.writeStream(
    {
      Type: name('EmbeddedFile'),
      Subtype: name(mimeTypeOf(file, refuse)),
      Params: { Size: bytes.length, ModDate: date },
    },
    bytes,
  );
  return writer.write({
    Type: name('Filespec'),
    // `F` has no defined encoding, and is for readers that do not know `UF`.
    F: fileName.replace(/[^\x20-\x7e]/gu, '_'),
    UF: fileName,
    Desc: String(description ?? fileName),
    AFRelationship: name(known),
    EF: { F: stream, UF: stream },
  });
}

function mimeTypeOf({ name: fileName, mimeType }: AttachedFile, refuse: Refuse): string {
  const extension = fileName.slice(fileName.lastIndexOf('.') + 1).toLowerCase();
  if (!mimeType) return MIME_TYPES.get(extension) ?? 'application/octet-stream';
  // The `Subtype` of an embedded file cannot hold parameters such as a charset, so they are dropped.
  const bare = String(mimeType).split(';')[0].trim();
  if (!MIME_TYPE.test(bare)) throw refuse('mimeType', mimeType, "a media type such as 'text/csv'");
  return bare;
}
