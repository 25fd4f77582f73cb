import { platform } from '#platform';
import { concatBytes } from '../../bytes.js';
import { ByteBuffer } from '../../pdf/byte-buffer.js';
import {
  encodeTable,
  FREE,
  IN_FILE,
  IN_OBJECT_STREAM,
  LAST_GENERATION,
  type Row,
  type Subsection,
} from '../../pdf/cross-reference.js';
import { FileBuffer } from '../../pdf/file-buffer.js';
import { isDictionary, keepDigits } from '../../pdf/inspect.js';
import { ObjectPacker } from '../../pdf/object-stream.js';
import {
  type IndirectObject,
  name,
  type PdfDictionary,
  type PdfObject,
  PdfRef,
  PdfStream,
} from '../../pdf/objects.js';
import { serialize } from '../../pdf/serialize.js';
import type { PendingSignature } from '../../pdf/signature/pending-signature.js';
import { isCompressible } from '../../pdf/writer.js';
import { archivalPartOf } from '../info.js';
import type { ObjectStore } from '../object-store.js';
import type { Entry } from '../syntax/object-table.js';

const MAX_FREE_ROWS = 100_000;
/** An object with a longer list than this is put into an object stream, where it is deflated. */
const LONG_LIST = 200;
/** A list of this many references takes about 20 KB unless it is deflated. */
const HUGE_LIST = 2000;
const FIELD_WIDTHS = [1, 5, 2];

/**
 * Returns the file's original bytes, followed by the changed objects and their cross-reference (ISO 32000-1,
 * 7.5.6). A `signature` is written as the last object, and covers all of that.
 */
export async function saveIncrementally(
  store: ObjectStore,
  signature?: PendingSignature,
): Promise<Uint8Array> {
  const { source, trailer } = store;
  const { entries, lastSection } = source.index;
  if (store.changes.size === 0 && lastSection && !signature) return concatBytes([source.readAll()]);
  // The changes are copied before the first `await`, so that an edit made meanwhile does not enter this
  // update.
  const changes = [...store.changes];
  let { size } = store;

  // The old cross-reference of a repaired file is unusable, so the new section lists every object.
  const rows = new Map<number, Row>(lastSection ? [] : rowsOfAll(store));
  const file = new FileBuffer(source.body.length);
  file.syntax.ascii('\n');
  const add = (objectNumber: number, object: IndirectObject): void => {
    const ref = new PdfRef(objectNumber, generationOf(entries.get(objectNumber)));
    rows.set(objectNumber, [IN_FILE, file.offset, ref.generation]);
    file.addObject(ref, source.security ? source.security.encrypt(object, ref) : object);
  };
  // An object stream deflates long lists, such as those of a form's fields. It needs a cross-reference stream.
  const mayPack = lastSection && (lastSection.isStream || outgrowsTable(store));
  const packer = new ObjectPacker();
  for (const [objectNumber, object] of changes) {
    const isPackable = !(object instanceof PdfStream) && generationOf(entries.get(objectNumber)) === 0;
    if (mayPack && isPackable && holdsMoreThan(LONG_LIST, object))
      packer.add(new PdfRef(objectNumber), keepDigits(object), serialize);
    else add(objectNumber, await prepare(object));
  }
  if (packer.count > 0) {
    const { objectNumbers, first, data } = packer.take();
    const streamNumber = size++;
    for (const [index, number] of objectNumbers.entries())
      rows.set(number, [IN_OBJECT_STREAM, streamNumber, index]);
    const dictionary = { Type: name('ObjStm'), N: objectNumbers.length, First: first };
    add(streamNumber, await prepare(new PdfStream(dictionary, data)));
  }
  const body = [source.readAll(), ...file.takeParts()];
  if (signature) add(signature.ref.objectNumber, signature.dictionary);

  const { id, offset } = file;
  const { Root, Info, Encrypt } = trailer;
  const dictionary = {
    Root,
    Info,
    Encrypt: Encrypt && keepDigits(Encrypt),
    ID: [permanentIdOf(store) ?? id, id],
    Prev: lastSection?.offset,
  };
  if (lastSection?.isStream || [...rows.values()].some(([type]) => type === IN_OBJECT_STREAM)) {
    const ref = new PdfRef(size++);
    rows.set(ref.objectNumber, [IN_FILE, offset, 0]);
    file.addObject(ref, crossReferenceStream(rows, { ...dictionary, Size: size }));
  } else {
    // Some readers assume that a table which does not start at object 0 is misnumbered.
    const subsections = subsectionsOf(new Map([[0, [FREE, 0, LAST_GENERATION]], ...rows]));
    file.addTable(encodeTable(subsections), { ...dictionary, Size: size });
  }
  file.syntax.ascii(`startxref\n${offset}\n%%EOF\n`);
  const tail = file.take();
  signature?.cover(body);
  await signature?.complete(tail);
  return concatBytes([...body, tail]);
}

export function permanentIdOf(store: ObjectStore): Uint8Array | undefined {
  const id = store.resolve(store.array(store.trailer.ID)[0]);
  return store.source.security?.fileId ?? (id instanceof Uint8Array ? id : undefined);
}

async function prepare(object: IndirectObject): Promise<IndirectObject> {
  if (!(object instanceof PdfStream)) return keepDigits(object);
  const dictionary = keepDigits(object.dictionary) as PdfDictionary;
  if (!isCompressible(dictionary, object.data)) return new PdfStream(dictionary, object.data);
  return new PdfStream({ ...dictionary, Filter: name('FlateDecode') }, await platform.deflate(object.data));
}

/**
 * Whether the update of a file with a classic table repeats so long a list that it should have a cross-reference
 * stream. Those came with PDF 1.5, and PDF/A-1 forbids them whatever the file's version.
 */
function outgrowsTable(store: ObjectStore): boolean {
  const isHuge = (object: IndirectObject): boolean =>
    !(object instanceof PdfStream) && holdsMoreThan(HUGE_LIST, object);
  if (store.version < '1.5' || ![...store.changes.values()].some(isHuge)) return false;
  return archivalPartOf(store) !== '1';
}

/** Whether an object is, or directly holds, a list or a dictionary with more than `count` entries. */
function holdsMoreThan(count: number, object: PdfObject): boolean {
  if (!Array.isArray(object) && !isDictionary(object)) return false;
  const values: PdfObject[] = Object.values(object);
  return values.length > count || values.some((value) => holdsMoreThan(count, value));
}

function generationOf(entry: Entry | undefined): number {
  return entry?.kind === 'plain' ? entry.generation : 0;
}

function rowsOfAll({ source, size }: ObjectStore): [number, Row][] {
  const { entries } = source.index;
  // Unused numbers are left out if there are very many, since one corrupt object number could add millions of
  // rows.
  const isSparse = size > MAX_FREE_ROWS + entries.size;
  const numbers = isSparse ? [0, ...entries.keys()] : Array.from({ length: size }, (_, number) => number);
  return numbers.map((objectNumber): [number, Row] => {
    const entry = objectNumber === 0 ? undefined : entries.get(objectNumber);
    if (entry?.kind === 'plain') return [objectNumber, [IN_FILE, entry.offset, entry.generation]];
    if (entry?.kind === 'packed') return [objectNumber, [IN_OBJECT_STREAM, entry.streamNumber, entry.index]];
    return [objectNumber, [FREE, 0, objectNumber === 0 ? LAST_GENERATION : 0]];
  });
}

/** Groups rows into subsections of consecutive object numbers. */
function subsectionsOf(rows: Map<number, Row>): Subsection[] {
  const subsections: Subsection[] = [];
  for (const [objectNumber, row] of [...rows].sort((a, b) => a[0] - b[0])) {
    const last = subsections.at(-1);
    if (last && last.first + last.rows.length === objectNumber) last.rows.push(row);
    else subsections.push({ first: objectNumber, rows: [row] });
  }
  return subsections;
}

function crossReferenceStream(all: Map<number, Row>, trailer: PdfDictionary): PdfStream {
  const subsections = subsectionsOf(all);
  const data = new ByteBuffer();
  for (const row of subsections.flatMap(({ rows }) => rows)) {
    for (const [field, width] of FIELD_WIDTHS.entries()) {
      for (let byte = width - 1; byte >= 0; byte--) data.byte(Math.floor(row[field] / 256 ** byte) % 256);
    }
  }
  const Index = subsections.flatMap(({ first, rows }) => [first, rows.length]);
  return new PdfStream({ Type: name('XRef'), W: FIELD_WIDTHS, Index, ...trailer }, data.take());
}
