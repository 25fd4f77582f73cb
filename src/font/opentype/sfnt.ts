// Reads and writes sfnt, the container of TrueType and OpenType fonts, which is a directory of tables.
import { viewOf } from '../../bytes.js';
import { messageOf } from '../../errors.js';

export type Tables = ReadonlyMap<string, Uint8Array>;

const HEADER_SIZE = 12;
const RECORD_SIZE = 16;
const CHECKSUM_TOTAL = 0xb1b0afba;
const HEAD_CHECKSUM_ADJUSTMENT = 8;
export const TRUETYPE_VERSION = 0x00010000;
export const COLLECTION_SIGNATURE = 'ttcf';

export function readTag(view: DataView, at: number): string {
  const tag = view.getUint32(at);
  return String.fromCharCode(tag >>> 24, (tag >> 16) & 0xff, (tag >> 8) & 0xff, tag & 0xff);
}

/** Returns the offset of each face's table directory. Only a collection has more than one. */
export function directoriesOf(file: Uint8Array): number[] {
  const view = viewOf(file);
  if (readTag(view, 0) !== COLLECTION_SIGNATURE) return [0];
  const offsets: number[] = [];
  for (let i = 0; i < view.getUint32(8); i++) offsets.push(view.getUint32(HEADER_SIZE + i * 4));
  return offsets;
}

/** Returns views of the tables that the directory at offset `directory` lists, without the empty ones. */
export function readTables(file: Uint8Array, directory: number): Tables {
  const view = viewOf(file);
  const tables = new Map<string, Uint8Array>();
  const end = directory + HEADER_SIZE + view.getUint16(directory + 4) * RECORD_SIZE;
  if (end > file.length) throw new RangeError('The table directory ends beyond the file.');
  for (let record = directory + HEADER_SIZE; record < end; record += RECORD_SIZE) {
    const tag = readTag(view, record);
    const offset = view.getUint32(record + 8);
    const length = view.getUint32(record + 12);
    if (offset + length > file.length)
      throw new Error(`it is cut short, before the end of its "${tag}" table`);
    if (length > 0) tables.set(tag, file.subarray(offset, offset + length));
  }
  return tables;
}

function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}

function checksum(view: DataView, start: number, length: number): number {
  let sum = 0;
  for (let at = start; at < start + length; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
}

export function buildSfnt(version: number, tables: Tables): Uint8Array {
  const sorted = [...tables.keys()].sort();
  const directorySize = HEADER_SIZE + RECORD_SIZE * sorted.length;
  let size = directorySize;
  for (const table of tables.values()) size += padded(table.length);
  const file = new Uint8Array(size);
  const view = viewOf(file);

  const entrySelector = Math.floor(Math.log2(sorted.length));
  const searchRange = RECORD_SIZE << entrySelector;
  view.setUint32(0, version);
  view.setUint16(4, sorted.length);
  view.setUint16(6, searchRange);
  view.setUint16(8, entrySelector);
  view.setUint16(10, RECORD_SIZE * sorted.length - searchRange);

  let record = HEADER_SIZE;
  let offset = directorySize;
  let adjustmentAt: number | undefined;
  for (const tag of sorted) {
    const table = tables.get(tag) as Uint8Array;
    file.set(table, offset);
    if (tag === 'head') {
      adjustmentAt = offset + HEAD_CHECKSUM_ADJUSTMENT;
      view.setUint32(adjustmentAt, 0);
    }
    for (let i = 0; i < 4; i++) file[record + i] = tag.charCodeAt(i);
    view.setInt32(record + 4, checksum(view, offset, table.length));
    view.setUint32(record + 8, offset);
    view.setUint32(record + 12, table.length);
    record += RECORD_SIZE;
    offset += padded(table.length);
  }
  if (adjustmentAt) view.setUint32(adjustmentAt, CHECKSUM_TOTAL - checksum(view, 0, file.length));
  return file;
}

export const HHEA_NUMBER_OF_METRICS = 34;

/**
 * Reads advances and side bearings from the `hmtx` table, in font units. Glyphs past the last full record share its
 * advance.
 */
export class HorizontalMetrics {
  private readonly view: DataView;
  private readonly count: number;

  constructor(tables: Tables) {
    this.view = viewOf(tables.get('hmtx') as Uint8Array);
    this.count = viewOf(tables.get('hhea') as Uint8Array).getUint16(HHEA_NUMBER_OF_METRICS);
    if (this.count === 0 || this.count * 4 > this.view.byteLength) {
      throw new Error('its "hmtx" table is damaged');
    }
  }

  advance(id: number): number {
    return this.view.getUint16(Math.min(id, this.count - 1) * 4);
  }

  leftSideBearing(id: number): number {
    const at = id < this.count ? id * 4 + 2 : this.count * 4 + (id - this.count) * 2;
    return at + 2 <= this.view.byteLength ? this.view.getInt16(at) : 0;
  }
}

/** Turns an error from reading a font's table into a reason that a user can understand. */
export function describeDamage(error: unknown): string {
  // A `DataView` throws a `RangeError` for an offset beyond the end of the table.
  if (error instanceof RangeError) return 'a table points outside of itself';
  // fontkit omits a table that it cannot decode, and throws a `TypeError` when it uses that table later.
  return error instanceof TypeError ? 'a table cannot be decoded' : messageOf(error);
}
