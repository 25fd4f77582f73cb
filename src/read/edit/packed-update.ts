// An update repeats every object that it changes. To add one field, it repeats the list of all fields, and to add one
// annotation, the list of all on that page. This file makes such lists small, in an object stream.
import { platform } from '#platform';
import type { ByteBuffer } from '../../pdf/byte-buffer.js';
import { isDictionary, keepDigits } from '../../pdf/inspect.js';
import { ObjectPacker, type PackedObjects } from '../../pdf/object-stream.js';
import { name, type PdfDictionary, type PdfObject, PdfRef, PdfStream } from '../../pdf/objects.js';
import { serialize, serializeName } from '../../pdf/serialize.js';

export type NumberedObjects = readonly (readonly [number, PdfObject])[];

const FLATE = name('FlateDecode');
/** The length of a row for the predictor. It holds a reference, and the key that may come before it. */
const COLUMNS = 20;
/** PNG's filter type that stores each byte as its difference from the byte above (ISO 32000-1, 7.4.4.4). */
const UP = 2;
const BEST_LEVEL = 9;
const SPACE = 0x20;

export function pack(objects: NumberedObjects, write = serialize): PackedObjects {
  const packer = new ObjectPacker();
  for (const [objectNumber, object] of objects)
    packer.add(new PdfRef(objectNumber), keepDigits(object), write);
  return packer.take();
}

/**
 * Returns an object stream in the plainest encoding that takes at most `maxBytes`, or else in the smallest. Deflating
 * leaves over 2 bytes for each reference of a list. If their numbers rise in a pattern, so do these bytes, and a second
 * pass removes most of them. A predictor does better still, but some libraries cannot read it in an object stream.
 */
export async function objectStreamOf(objects: NumberedObjects, maxBytes: number): Promise<PdfStream> {
  const streamOf = ({ first }: PackedObjects, filters: PdfDictionary, data: Uint8Array): PdfStream =>
    new PdfStream({ Type: name('ObjStm'), N: objects.length, First: first, ...filters }, data);
  const plain = pack(objects);
  const once = streamOf(plain, { Filter: FLATE }, await deflate(plain.data));
  if (once.data.length <= maxBytes) return once;
  const twice = streamOf(plain, { Filter: [FLATE, FLATE] }, await deflate(once.data));
  if (twice.data.length <= maxBytes) return twice;

  const aligned = pack(objects, serializeInRows);
  const filters = { Filter: [FLATE, FLATE], DecodeParms: [null, { Predictor: 10 + UP, Columns: COLUMNS }] };
  const data = await deflate(await deflate(differencesOf(aligned.data)));
  return data.length < once.data.length / 2 ? streamOf(aligned, filters, data) : once;
}

async function deflate(data: Uint8Array): Promise<Uint8Array> {
  return platform.deflate(data, true, BEST_LEVEL);
}

/** Ends a row after each reference, so that the digits of each stand below those of the one before. */
function serializeInRows(out: ByteBuffer, value: PdfObject): void {
  if (Array.isArray(value)) {
    out.ascii('[');
    for (const item of value as PdfObject[]) serializeInRows(out, item);
    out.ascii(']');
  } else if (isDictionary(value)) {
    out.ascii('<<');
    for (const [key, entry] of Object.entries(value)) {
      if (entry === undefined) continue;
      serializeName(out, key);
      out.byte(SPACE);
      serializeInRows(out, entry);
    }
    out.ascii('>>');
  } else {
    serialize(out, value);
    do out.byte(SPACE);
    while (value instanceof PdfRef && out.length % COLUMNS > 0);
  }
}

function differencesOf(data: Uint8Array): Uint8Array {
  const rowCount = Math.ceil(data.length / COLUMNS);
  const rows = new Uint8Array(rowCount * (COLUMNS + 1));
  for (let at = 0, to = 0; at < rowCount * COLUMNS; at++) {
    if (at % COLUMNS === 0) rows[to++] = UP;
    rows[to++] = (data[at] ?? SPACE) - (at < COLUMNS ? 0 : data[at - COLUMNS]);
  }
  return rows;
}
