import { decodeLatin1, encodeLatin1 } from '../../bytes.js';
import { PdfName } from '../../pdf/objects.js';

export const REGULAR = 0;
export const WHITE_SPACE = 1;
const DELIMITER = 2;
/**
 * The character class of each byte (ISO 32000-1, 7.2.2). The parser's loops read it directly, since most files are
 * parsed before V8 has inlined any call.
 */
export const CLASSES = new Uint8Array(256);
for (const character of '\0\t\n\f\r ') CLASSES[character.charCodeAt(0)] = WHITE_SPACE;
for (const character of '()<>[]{}/%') CLASSES[character.charCodeAt(0)] = DELIMITER;

/** The value of each byte as a hexadecimal digit, or `NaN` if it is none. */
const HEX_VALUES = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16));

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SOLIDUS = 0x2f;
export const BACKSLASH = 0x5c;
/** The bytes that the escapes `\n`, `\r`, `\t`, `\b` and `\f` stand for, by the code of their letter. */
const STRING_ESCAPES: Record<number, number> = { 0x6e: 0x0a, 0x72: 0x0d, 0x74: 0x09, 0x62: 0x08, 0x66: 0x0c };

/**
 * Whether a byte is PDF white space. It is false for the `undefined` that a read past the end of the data
 * gives.
 */
export function isWhiteSpace(byte: number): boolean {
  return CLASSES[byte] === WHITE_SPACE;
}

export function isRegular(byte: number): boolean {
  return CLASSES[byte] === REGULAR;
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

export function hasAt(bytes: Uint8Array, text: string, position: number): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[position + i] !== text.charCodeAt(i)) return false;
  return true;
}

export function indexOfText(bytes: Uint8Array, text: string, from = 0): number {
  const first = text.charCodeAt(0);
  let at = bytes.indexOf(first, from);
  while (at >= 0 && !hasAt(bytes, text, at)) at = bytes.indexOf(first, at + 1);
  return at;
}

export function lastIndexOfText(bytes: Uint8Array, text: string): number {
  const first = text.charCodeAt(0);
  let at = bytes.lastIndexOf(first);
  while (at >= 0 && !hasAt(bytes, text, at)) at = at === 0 ? -1 : bytes.lastIndexOf(first, at - 1);
  return at;
}

const RECENT_NAME_SLOTS = 1024;
const MAX_RECENT_NAME_BYTES = 32;
/** Recently read names, by a hash of their bytes. A file repeats a few dozen names thousands of times. */
const recentNames = Array.from({ length: RECENT_NAME_SLOTS }, (): PdfName | undefined => undefined);

/** Returns the name whose token, without the leading slash, lies between `start` and `end`. */
export function nameAt(bytes: Uint8Array, start: number, end: number): PdfName {
  let slot = 0;
  for (let at = start; at < end; at++) slot = (slot * 31 + bytes[at]) & (RECENT_NAME_SLOTS - 1);
  const recent = recentNames[slot];
  if (recent?.value.length === end - start && hasAt(bytes, recent.value, start)) return recent;
  const token = decodeLatin1(bytes, start, end);
  const decoded = new PdfName(decodeName(token));
  // A name with escapes is not kept, because the comparison above takes each byte for one character.
  if (decoded.value === token && token.length <= MAX_RECENT_NAME_BYTES) recentNames[slot] = decoded;
  return decoded;
}

/** Decodes a name token (7.3.5), given without its leading slash: `#xx` escapes first, and then UTF-8. */
export function decodeName(token: string): string {
  if (!/[#\x80-\xff]/.test(token)) return token;
  const unescaped = token.replace(/#([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const bytes = encodeLatin1(unescaped);
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    // The name is not UTF-8. Content streams refer to it by its exact bytes, so each high byte is held as a
    // lone surrogate, which the writer turns back into that byte.
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join('');
  }
}

/** Decodes the bytes between the outer parentheses of a literal string (7.3.4.2). */
export function decodeLiteral(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const decoded = new Uint8Array(end - start);
  let length = 0;
  for (let at = start; at < end; ) {
    if (bytes[at] !== BACKSLASH) {
      decoded[length++] = bytes[at++];
      continue;
    }
    const escaped = bytes[at + 1];
    at += 2;
    if (isOctalDigit(escaped)) {
      let code = escaped - 0x30;
      for (let digits = 1; digits < 3 && isOctalDigit(bytes[at]); digits++)
        code = code * 8 + bytes[at++] - 0x30;
      decoded[length++] = code;
    } else if (escaped === CARRIAGE_RETURN || escaped === LINE_FEED) {
      // An escaped line break continues the string on the next line.
      if (escaped === CARRIAGE_RETURN && bytes[at] === LINE_FEED) at++;
    } else {
      decoded[length++] = STRING_ESCAPES[escaped] ?? escaped;
    }
  }
  return length === decoded.length ? decoded : decoded.slice(0, length);
}

function isOctalDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x37;
}

/** Decodes hexadecimal digits up to a `>`, for hexadecimal strings (7.3.4.3) and for ASCIIHexDecode (7.4.2). */
export function decodeHex(bytes: Uint8Array, start = 0): Uint8Array {
  const found = bytes.indexOf(0x3e, start);
  const end = found < 0 ? bytes.length : found;
  const decoded = new Uint8Array(Math.ceil((end - start) / 2));
  let digits = 0;
  for (let at = start; at < end; at++) {
    const value = HEX_VALUES[bytes[at]];
    if (Number.isNaN(value)) continue;
    decoded[digits >>> 1] |= digits % 2 === 0 ? value << 4 : value;
    digits++;
  }
  const length = Math.ceil(digits / 2);
  return length === decoded.length ? decoded : decoded.slice(0, length);
}
