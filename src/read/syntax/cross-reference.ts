import { isDictionary } from '../../pdf/inspect.js';
import { type PdfDictionary, PdfStream } from '../../pdf/objects.js';
import { type DecodeContext, decodeStream } from './decode-stream.js';
import type { FileBytes } from './file-bytes.js';
import { readIndirectObject } from './indirect-object.js';
import { type EntryCode, FREE_CODE, ObjectTable, packedCode, plainCode } from './object-table.js';
import { Malformed, MAX_OBJECT_NUMBER, type Parser } from './parser.js';

/** Where each object of a file is stored, by object number, together with the trailer. */
export interface ObjectIndex {
  readonly entries: ObjectTable;
  readonly trailer: PdfDictionary;
  /** The last cross-reference section; `undefined` if the index had to be rebuilt. */
  readonly lastSection: { readonly offset: number; readonly isStream: boolean } | undefined;
}

interface Section {
  readonly subsections: readonly Subsection[];
  readonly trailer: PdfDictionary;
  readonly isStream: boolean;
}

/** The entries of consecutive objects, starting at the object number `first`. */
interface Subsection {
  readonly first: number;
  readonly codes: readonly EntryCode[];
}

/** Follows the cross-reference sections from the file's end (7.5.4 to 7.5.8). Throws `Malformed`. */
export function readObjectIndex(bytes: FileBytes, context: DecodeContext): ObjectIndex {
  const keyword = bytes.lastIndexOf('startxref');
  const offset =
    keyword < 0 ? undefined : bytes.parse(keyword + 'startxref'.length, (parser) => parser.integer());
  if (offset === undefined) throw new Malformed('it has no startxref');

  const last = readSection(bytes, offset, context);
  const entries = new ObjectTable();
  const visited = new Set([offset]);
  let trailer = last.trailer;
  for (let section = last; ; ) {
    const { XRefStm, Prev } = section.trailer;
    // In a hybrid-reference file, the table marks as free the objects that only the `XRefStm` stream lists.
    if (typeof XRefStm === 'number') {
      addMissing(entries, section, (code) => code !== FREE_CODE);
      addMissing(entries, readSection(bytes, XRefStm, context));
    }
    addMissing(entries, section);
    if (typeof Prev !== 'number' || Prev === 0 || visited.has(Prev)) break;
    visited.add(Prev);
    section = readSection(bytes, Prev, context);
    if (!trailer.Root) trailer = section.trailer;
  }
  checkOffsets(bytes, entries);
  return { entries, trailer, lastSection: { offset, isStream: last.isStream } };
}

/** Adds the entries that no newer section has replaced. If a section lists an object twice, the later entry counts. */
function addMissing(
  entries: ObjectTable,
  { subsections }: Section,
  isWanted?: (code: EntryCode) => boolean,
): void {
  for (const { first, codes } of subsections.toReversed()) {
    for (let at = 0; at < codes.length; at++) {
      if (!entries.has(first + at) && (!isWanted || isWanted(codes[at]))) entries.set(first + at, codes[at]);
    }
  }
}

/**
 * Checks that every object is at its listed offset. A wrong offset would otherwise surface later, as a
 * missing image or font.
 */
function checkOffsets(bytes: FileBytes, entries: ObjectTable): void {
  const readNumber = (parser: Parser): number | undefined => parser.objectHeader()?.objectNumber;
  entries.forEach((entry, number) => {
    if (entry.kind === 'plain' && bytes.parse(entry.offset, readNumber) !== number) {
      throw new Malformed(`object ${number} is not at its offset`);
    }
  });
}

function readSection(bytes: FileBytes, offset: number, context: DecodeContext): Section {
  if (!Number.isInteger(offset) || offset < 0) throw new Malformed('a cross-reference has no valid offset');
  const table = bytes.parse(offset, (parser) => (parser.accept('xref') ? readTable(parser) : undefined));
  if (table) return table;
  const stream = readIndirectObject(bytes, offset).object;
  if (!(stream instanceof PdfStream)) throw new Malformed('no cross-reference is at its offset');
  // No real file has over four objects per byte. The bound stops a small file from filling memory with
  // entries.
  return readStream(stream, bytes.length * 4, context);
}

function readTable(parser: Parser): Section {
  const subsections: Subsection[] = [];
  while (!parser.accept('trailer')) {
    const first = parser.integer();
    const count = parser.integer();
    if (first === undefined || count === undefined) throw new Malformed('a subsection has no header');
    if (first + count > MAX_OBJECT_NUMBER) throw new Malformed('it lists too many objects');
    const codes: EntryCode[] = [];
    for (let number = first; number < first + count; number++) {
      const offset = parser.integer();
      const generation = parser.integer();
      const isUsed = parser.accept('n');
      if (offset === undefined || generation === undefined || !(isUsed || parser.accept('f'))) {
        throw new Malformed(`the entry of object ${number} cannot be read`);
      }
      codes.push(isUsed && offset > 0 ? plainCode(offset, generation) : FREE_CODE);
    }
    subsections.push({ first, codes });
  }
  const trailer = parser.object();
  if (!isDictionary(trailer)) throw new Malformed('the trailer is no dictionary');
  return { subsections, trailer, isStream: false };
}

function readStream(stream: PdfStream, maxEntries: number, context: DecodeContext): Section {
  const { W, Size, Index = [0, Size] } = stream.dictionary;
  const isCounts = (value: unknown): value is number[] =>
    Array.isArray(value) && value.every((item) => Number.isInteger(item) && item >= 0);
  if (!isCounts(W) || W.length !== 3 || W[1] === 0 || !isCounts(Index)) {
    throw new Malformed('the cross-reference stream has no valid W or Index');
  }
  const { data } = decodeStream(stream, context);
  let at = 0;
  const field = (width: number, fallback: number): number => {
    if (at + width > data.length) throw new Malformed('the cross-reference stream is too short');
    let value = width === 0 ? fallback : 0;
    for (let i = 0; i < width; i++) value = value * 256 + data[at++];
    return value;
  };

  const subsections: Subsection[] = [];
  let count = 0;
  for (let pair = 0; pair + 1 < Index.length; pair += 2) {
    const end = Index[pair] + Index[pair + 1];
    count += Index[pair + 1];
    if (end > MAX_OBJECT_NUMBER || count > maxEntries) throw new Malformed('it lists too many objects');
    const codes: EntryCode[] = [];
    for (let number = Index[pair]; number < end; number++) {
      const type = field(W[0], 1);
      const place = field(W[1], 0);
      const generation = field(W[2], 0);
      if (type === 1 && place > 0) codes.push(plainCode(place, generation));
      else codes.push(type === 2 ? packedCode(place, generation) : FREE_CODE);
    }
    subsections.push({ first: Index[pair], codes });
  }
  return { subsections, trailer: stream.dictionary, isStream: true };
}
