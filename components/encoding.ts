/** How far HTML looks for a declared encoding. */
export const PRESCAN_BYTES = 1024;
export const XML_DECLARATION = /^\s*<\?xml\s[^<>]*encoding\s*=\s*["']([\w.:-]+)/;

/** The start of a file, a character for each byte. */
export function prescan(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, PRESCAN_BYTES));
}

/** By the byte order mark, by the zero bytes that ASCII has in UTF-16, or by what `declaration` captures. */
export function encodingOf(start: string, declaration: RegExp | undefined): string {
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (/^(?:\xff\xfe|[^\0]\0[^\0]\0)/.test(start)) return 'utf-16le';
  if (/^(?:\xfe\xff|\0[^\0]\0[^\0])/.test(start)) return 'utf-16be';
  const declared = declaration?.exec(start)?.[1];
  // A declaration that could be read byte by byte is not in UTF-16 or UTF-32, whatever it says.
  return declared && !/^utf/i.test(declared) ? declared : 'utf-8';
}

export function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  // Streaming avoids a short cut in some releases of Node, which reads Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
