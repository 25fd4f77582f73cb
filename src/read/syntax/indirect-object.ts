import { DeferredStream } from '../../pdf/deferred-stream.js';
import { isDictionary } from '../../pdf/inspect.js';
import {
  type IndirectObject,
  type PdfDictionary,
  type PdfObject,
  type PdfRef,
  PdfStream,
} from '../../pdf/objects.js';
import { CARRIAGE_RETURN, LINE_FEED } from './characters.js';
import type { FileBytes } from './file-bytes.js';
import { Malformed, type Parser } from './parser.js';

export interface FoundObject {
  readonly ref: PdfRef;
  readonly object: IndirectObject;
  /** The offset just after the object's value, or after the `endstream` of a stream. */
  readonly end: number;
}

/**
 * Reads the indirect object at `offset` (ISO 32000-1, 7.3.10). `resolve` looks up a stream's `Length`, which may
 * be a reference. The data of a stream on disk is not read until it is used.
 */
export function readIndirectObject(
  bytes: FileBytes,
  offset: number,
  resolve: (value: PdfObject | undefined) => IndirectObject | undefined = (value) => value,
): FoundObject {
  const head = bytes.parse(offset, readHead);
  if (!head.isStream) return head;
  const dictionary = head.object as PdfDictionary;
  const start = head.end;
  const { dataEnd, end } = findStreamEnd(bytes, start, resolve(dictionary.Length));
  const object = bytes.inMemory
    ? new PdfStream(dictionary, bytes.read(start, dataEnd))
    : new DeferredStream(dictionary, () => bytes.read(start, dataEnd));
  return { ref: head.ref, object, end };
}

/** Reads an object's header and value. For a stream, the value is its dictionary, and its data starts at `end`. */
function readHead(parser: Parser, origin: number): FoundObject & { readonly isStream: boolean } {
  const ref = parser.objectHeader();
  if (!ref) throw new Malformed('no object is at its offset');
  const object = parser.object();
  const isStream = isDictionary(object) && parser.acceptStreamKeyword();
  return { ref, object, end: origin + parser.position, isStream };
}

/** Returns the offset after the keyword `endstream`, if that comes next. */
function skipEndOfStream(parser: Parser, origin: number): number | undefined {
  return parser.accept('endstream') ? origin + parser.position : undefined;
}

function findStreamEnd(
  bytes: FileBytes,
  start: number,
  length: IndirectObject | undefined,
): { dataEnd: number; end: number } {
  if (typeof length === 'number' && Number.isInteger(length) && length >= 0) {
    const end = bytes.parse(start + length, skipEndOfStream);
    if (end !== undefined) return { dataEnd: start + length, end };
  }
  // `Length` is missing or wrong, so the data ends at the line break before the next `endstream` keyword.
  const keyword = bytes.indexOf('endstream', start);
  if (keyword < 0) throw new Malformed('the data ends inside a stream');
  let dataEnd = keyword;
  for (const lineEnd of [LINE_FEED, CARRIAGE_RETURN]) {
    if (dataEnd > start && bytes.read(dataEnd - 1, dataEnd)[0] === lineEnd) dataEnd--;
  }
  return { dataEnd, end: keyword + 'endstream'.length };
}
