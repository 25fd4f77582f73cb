import type { ByteBuffer } from './byte-buffer.js';
import {
  type IndirectObject,
  type PdfDictionary,
  PdfExactNumber,
  PdfName,
  type PdfObject,
  PdfRef,
  PdfStream,
} from './objects.js';

const DECIMALS = 5;
const SOLIDUS = 0x2f;
const SPACE = 0x20;
const PLAIN_NAME = /^[\w+.-]*$/;
const STRAY_BYTE = /[\udc80-\udcff]/u;
const PRINTABLE_ASCII = /^[\x20-\x7e]*$/;

/** Writes a direct object in the syntax of ISO 32000-1, 7.3. */
export function serialize(out: ByteBuffer, value: PdfObject): void {
  if (typeof value === 'number') out.number(value, DECIMALS);
  else if (value instanceof PdfRef) serializeRef(out, value);
  else if (typeof value === 'string') serializeText(out, value);
  else if (value === null || typeof value === 'boolean') out.ascii(String(value));
  else if (value instanceof PdfName) serializeName(out, value.value);
  else if (Array.isArray(value)) serializeArray(out, value);
  else if (ArrayBuffer.isView(value)) serializeBytes(out, value);
  else if (value instanceof Date) serializeText(out, formatDate(value));
  else if (value instanceof PdfExactNumber) out.ascii(formatExactly(value.exact));
  else serializeDictionary(out, value as PdfDictionary);
}

/** The bytes of an indirect object (7.3.10). A stream's data is among them as it is, and not copied. */
export function serializeIndirect(out: ByteBuffer, ref: PdfRef, object: IndirectObject): Uint8Array[] {
  out.ascii(`${ref.objectNumber} ${ref.generation} obj\n`);
  if (!(object instanceof PdfStream)) {
    serialize(out, object);
    out.ascii('\nendobj\n');
    return [out.take()];
  }
  serialize(out, { ...object.dictionary, Length: object.data.length });
  out.ascii('\nstream\n');
  const head = out.take();
  out.ascii('\nendstream\nendobj\n');
  return [head, object.data, out.take()];
}

function serializeRef(out: ByteBuffer, { objectNumber, generation }: PdfRef): void {
  out.count(objectNumber);
  out.ascii(generation === 0 ? ' 0 R' : ` ${generation} R`);
}

/** Nearly all names are letters and digits, which this finds sooner than a regular expression. */
function isAlphanumeric(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const letter = code | 0x20;
    if (!((letter >= 0x61 && letter <= 0x7a) || (code >= 0x30 && code <= 0x39))) return false;
  }
  return true;
}

export function serializeName(out: ByteBuffer, value: string): void {
  out.byte(SOLIDUS);
  if (isAlphanumeric(value)) {
    out.ascii(value);
    return;
  }
  for (const byte of encodeName(value)) {
    const character = String.fromCharCode(byte);
    // A name cannot hold a zero byte, not even escaped.
    if (byte !== 0) out.ascii(PLAIN_NAME.test(character) ? character : `#${hex(byte)}`);
  }
}

/** A name from another file need not be UTF-8. Then its high bytes are held as U+DC80 to U+DCFF. */
function encodeName(value: string): Iterable<number> {
  if (!STRAY_BYTE.test(value)) return new TextEncoder().encode(value);
  return Array.from(value, (character) => character.charCodeAt(0) & 0xff);
}

function formatExactly(value: number): string {
  return value.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 20 });
}

/** The bytes of a text string: ASCII as it is, anything else as UTF-16BE (7.9.2.2). */
export function encodeText(text: string): Uint8Array {
  const isAscii = PRINTABLE_ASCII.test(text);
  const units = isAscii ? text : `\ufeff${text}`;
  const bytes = new Uint8Array(isAscii ? units.length : units.length * 2);
  for (let i = 0; i < units.length; i++) {
    const unit = units.charCodeAt(i);
    if (isAscii) bytes[i] = unit;
    else bytes.set([unit >> 8, unit & 0xff], i * 2);
  }
  return bytes;
}

function serializeText(out: ByteBuffer, text: string): void {
  serializeBytes(out, encodeText(text));
}

function serializeBytes(out: ByteBuffer, bytes: Uint8Array): void {
  out.ascii('(');
  for (const byte of bytes) out.stringByte(byte);
  out.ascii(')');
}

function serializeArray(out: ByteBuffer, items: readonly PdfObject[]): void {
  out.ascii('[');
  for (let i = 0; i < items.length; i++) {
    if (i > 0) out.byte(SPACE);
    serialize(out, items[i]);
  }
  out.ascii(']');
}

function serializeDictionary(out: ByteBuffer, dictionary: PdfDictionary): void {
  out.ascii('<<');
  for (const key of Object.keys(dictionary)) {
    const value = dictionary[key];
    if (value === undefined) continue;
    serializeName(out, key);
    out.byte(SPACE);
    serialize(out, value);
  }
  out.ascii('>>');
}

export function formatDate(date: Date): string {
  return `D:${date.toISOString().replace(/\D/g, '').slice(0, 14)}Z`;
}

function hex(byte: number): string {
  return byte.toString(16).padStart(2, '0');
}
