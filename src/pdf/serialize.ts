import type { ByteBuffer } from './byte-buffer.js';
import {
  type PdfDictionary,
  PdfExactNumber,
  PdfName,
  type PdfObject,
  PdfRef,
  type PdfStream,
} from './objects.js';

const DECIMALS = 5;
const SOLIDUS = 0x2f;
const SPACE = 0x20;
const IS_PLAIN_IN_NAME = Array.from({ length: 0x80 }, (_, code) => /[\w+.-]/.test(String.fromCharCode(code)));
const STRAY_BYTE = /[\udc80-\udcff]/u;
const PRINTABLE_ASCII = /^[\x20-\x7e]*$/;
const NEEDS_NO_ESCAPE = /^[\w .,:/-]*$/;

/** Writes a direct object in the syntax of ISO 32000-1, 7.3. */
export function serialize(out: ByteBuffer, value: PdfObject): void {
  if (typeof value === 'number') out.number(value, DECIMALS);
  else if (value instanceof PdfRef) serializeRef(out, value);
  else if (value instanceof PdfName) serializeName(out, value.value);
  else if (typeof value === 'string') serializeText(out, value);
  else if (value === null || typeof value === 'boolean') out.ascii(String(value));
  else if (Array.isArray(value)) serializeArray(out, value);
  else if (ArrayBuffer.isView(value)) serializeBytes(out, value);
  else if (value instanceof Date) serializeText(out, formatDate(value));
  else if (value instanceof PdfExactNumber) out.ascii(formatExactly(value.exact));
  else serializeDictionary(out, value as PdfDictionary);
}

/** Writes a stream's dictionary, adding the `Length` of its data. */
export function serializeStreamDictionary(out: ByteBuffer, { dictionary, data }: PdfStream): void {
  out.ascii('<<');
  serializeEntries(out, dictionary, 'Length');
  out.ascii('/Length ');
  out.count(data.length);
  out.ascii('>>');
}

function serializeRef(out: ByteBuffer, { objectNumber, generation }: PdfRef): void {
  out.count(objectNumber);
  out.ascii(generation === 0 ? ' 0 R' : ` ${generation} R`);
}

export function serializeName(out: ByteBuffer, value: string): void {
  if (out.asciiOf(SOLIDUS, value, IS_PLAIN_IN_NAME)) return;
  out.byte(SOLIDUS);
  for (const byte of encodeName(value)) {
    // A name cannot hold a zero byte, not even escaped.
    if (IS_PLAIN_IN_NAME[byte]) out.byte(byte);
    else if (byte !== 0) out.ascii(`#${byte.toString(16).padStart(2, '0')}`);
  }
}

/**
 * Returns the bytes of a name, normally UTF-8. The parser holds the high bytes of a name that is not UTF-8 as
 * U+DC80 to U+DCFF, and these are turned back into the original bytes.
 */
function encodeName(value: string): Iterable<number> {
  if (!STRAY_BYTE.test(value)) return new TextEncoder().encode(value);
  return Array.from(value, (character) => character.charCodeAt(0) & 0xff);
}

function formatExactly(value: number): string {
  const shortest = String(value);
  if (!shortest.includes('e')) return shortest;
  // PDF allows no exponent. `toLocaleString` writes none, and is too slow to use for every number.
  return value.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 20 });
}

/** Encodes a text string: printable ASCII stays as it is, and anything else becomes UTF-16BE (7.9.2.2). */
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

/** Compares two texts in the order of their bytes from `encodeText`, without encoding them. */
export function compareTexts(a: string, b: string): number {
  // UTF-16 starts with a byte order mark, which is greater than any ASCII byte.
  const byEncoding = Number(PRINTABLE_ASCII.test(b)) - Number(PRINTABLE_ASCII.test(a));
  return byEncoding || Number(a > b) - Number(a < b);
}

function serializeText(out: ByteBuffer, text: string): void {
  if (NEEDS_NO_ESCAPE.test(text)) out.ascii(`(${text})`);
  else serializeBytes(out, encodeText(text));
}

function serializeBytes(out: ByteBuffer, bytes: Uint8Array): void {
  out.ascii('(');
  for (let i = 0; i < bytes.length; i++) out.stringByte(bytes[i]);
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
  serializeEntries(out, dictionary);
  out.ascii('>>');
}

function serializeEntries(out: ByteBuffer, dictionary: PdfDictionary, omittedKey?: string): void {
  const keys = Object.keys(dictionary);
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const value = dictionary[key];
    if (value === undefined || key === omittedKey) continue;
    serializeName(out, key);
    out.byte(SPACE);
    serialize(out, value);
  }
}

export function formatDate(date: Date): string {
  return `D:${date.toISOString().replace(/\D/g, '').slice(0, 14)}Z`;
}
