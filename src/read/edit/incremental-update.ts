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
import { keepDigits } from '../../pdf/inspect.js';
import { type IndirectObject, name, type PdfDictionary, PdfRef, PdfStream } from '../../pdf/objects.js';
import type { PendingSignature } from '../../pdf/signature/pending-signature.js';
import { isCompressible } from '../../pdf/writer.js';
import { archivalPartOf } from '../info.js';
import type { ObjectStore } from '../object-store.js';
import type { Entry } from '../syntax/object-table.js';
import { type NumberedObjects, objectStreamOf, pack } from './packed-update.js';

const MAX_FREE_ROWS = 100_000;
/** What an update with a signature aims to stay under, apart from the signature's own entries and the trailer. */
const MAX_SIGNED_UPDATE_BYTES = 36_000;
/** Objects that take less than this together are not worth an object stream. */
const MIN_PACKED_BYTES = 2000;
/** About what an object takes besides its value: its keywords, and its row of a cross-reference table. */
const OBJECT_OVERHEAD = 40;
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
  const allowance = signature ? updateAllowance(signature.reservedBytes) : Infinity;
  const packs = preparePacking(store, allowance);
  // The changes are copied before the first `await`, so that an edit made meanwhile does not enter this
  // update.
  const changes = [...store.changes];
  const packed = new Map(packs ? packableChanges(store) : []);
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
  for (const [objectNumber, object] of changes)
    if (!packed.has(objectNumber)) add(objectNumber, await prepare(object));
  if (packed.size > 0) {
    const streamNumber = size++;
    for (const [index, number] of [...packed.keys()].entries())
      rows.set(number, [IN_OBJECT_STREAM, streamNumber, index]);
    const written = file.offset - source.body.length;
    add(streamNumber, await objectStreamOf([...packed], allowance - written));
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
    file.addObject(ref, await prepare(crossReferenceStream(rows, { ...dictionary, Size: size })));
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

/** Returns how many bytes the objects of an update should take at most, if a signature of this size follows them. */
export function updateAllowance(reservedBytes: number): number {
  return MAX_SIGNED_UPDATE_BYTES - 2 * reservedBytes;
}

/**
 * Decides whether the update gets an object stream, which needs a cross-reference stream. A file with a classic table
 * gets them only if the update would outgrow its `allowance`. They came with PDF 1.5, so an older file's version is
 * raised, and PDF/A-1 forbids them.
 */
function preparePacking(store: ObjectStore, allowance: number): boolean {
  const { entries, lastSection } = store.source.index;
  if (!lastSection?.isStream && allowance === Infinity) return false;
  const packableBytes = pack(packableChanges(store)).data.length;
  if (lastSection?.isStream) return packableBytes >= MIN_PACKED_BYTES;
  if (packableBytes < MIN_PACKED_BYTES || archivalPartOf(store) === '1') return false;
  const rowCount = store.changes.size + (lastSection ? 0 : entries.size);
  if (packableBytes + streamBytesOf(store.changes.values()) + rowCount * OBJECT_OVERHEAD <= allowance)
    return false;
  if (store.version < '1.5') store.update(store.catalogRef, { Version: name('1.5') });
  return true;
}

/** Returns about how many bytes the streams among `objects` take, before they are deflated. */
export function streamBytesOf(objects: Iterable<IndirectObject>): number {
  const streams = [...objects].filter((object) => object instanceof PdfStream);
  const dictionaries = pack(streams.map(({ dictionary }, index) => [index, dictionary]));
  return streams.reduce((sum, { data }) => sum + data.length + OBJECT_OVERHEAD, dictionaries.data.length);
}

function packableChanges({ changes, source }: ObjectStore): NumberedObjects {
  return [...changes].flatMap(([objectNumber, object]) =>
    object instanceof PdfStream || generationOf(source.index.entries.get(objectNumber)) > 0
      ? []
      : [[objectNumber, object] as const],
  );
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
