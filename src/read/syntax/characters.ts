import { decodeLatin1, encodeLatin1 } from '../../bytes.js';

const WHITE_SPACE = 1;
const DELIMITER = 2;
/** The character classes of ISO 32000-1, 7.2.2. All others are regular. */
const CLASSES = new Uint8Array(256);
for (const character of '\0\t\n\f\r ') CLASSES[character.charCodeAt(0)] = WHITE_SPACE;
for (const character of '()<>[]{}/%') CLASSES[character.charCodeAt(0)] = DELIMITER;

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SOLIDUS = 0x2f;

/** False past the end of the data, as are the next two. */
export function isWhiteSpace(byte: number): boolean {
  return CLASSES[byte] === WHITE_SPACE;
}

export function isRegular(byte: number): boolean {
  return CLASSES[byte] === 0;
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
  let at = bytes.length - text.length;
  while (at >= 0 && !hasAt(bytes, text, at)) at--;
  return Math.max(-1, at);
}

/** The value of a name as it stands in a file, without its solidus (7.3.5). */
export function decodeName(token: string): string {
  if (!/[#\x80-\xff]/.test(token)) return token;
  const unescaped = token.replace(/#([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const bytes = encodeLatin1(unescaped);
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    // Content streams refer to it by its bytes, so they are kept in a form that is written back unchanged.
    return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join('');
  }
}

/** Hexadecimal digits up to a `>`, as in a string (7.3.4.3) and under ASCIIHexDecode (7.4.2). */
export function decodeHex(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0x3e);
  const digits = decodeLatin1(bytes, 0, end < 0 ? bytes.length : end).replace(/[^\da-f]/gi, '');
  return new Uint8Array(Math.ceil(digits.length / 2)).map((_, index) =>
    parseInt(digits.slice(index * 2, index * 2 + 2).padEnd(2, '0'), 16),
  );
}
