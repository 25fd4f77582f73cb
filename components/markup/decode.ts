/** Makes the error for a fault at `offset` in `text`. */
export type Refuse = (message: string, text: string, offset: number) => Error;

/** How each language names its encoding. */
export const DECLARATIONS = {
  Markdown: undefined,
  Html: /<meta\s[^<>]*charset\s*=\s*["']?([\w:-]+)/i,
  Xml: /^\s*<\?xml\s[^<>]*encoding\s*=\s*["']([\w.:-]+)/,
};
export type Language = keyof typeof DECLARATIONS;

/** How far HTML looks for a declared encoding. */
const PRESCAN_BYTES = 1024;
/** By the byte order mark, or by the zero bytes that ASCII has in a wider encoding. */
const MARKS: readonly (readonly [RegExp, string])[] = [
  [/^\xef\xbb\xbf/, 'utf-8'],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff|[^\0]\0\0\0[^\0]|\0\0\0[^\0]\0)/, 'utf-32'],
  [/^(?:\xff\xfe|[^\0]\0[^\0]\0)/, 'utf-16le'],
  [/^(?:\xfe\xff|\0[^\0]\0[^\0])/, 'utf-16be'],
];

export function bytesOf(source: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}

/** The text of a file, with no byte order mark. No encoding is guessed, as that could change it in silence. */
export function decodeText(source: string | Uint8Array, language: Language, refuse: Refuse): string {
  const text = typeof source === 'string' ? source : decodeBytes(source, language, refuse);
  if (/\0[^\0]\0[^\0]\0|\0\0\0/.test(text.slice(0, PRESCAN_BYTES))) {
    const message = 'This is binary data, or UTF-16 that was read as UTF-8. Give the bytes of a text file.';
    throw refuse(message, text, text.indexOf('\0'));
  }
  return text.replace(/^\ufeff+/, '');
}

/** Both count from 1. */
export function placeIn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: Array.from(lines[lines.length - 1]).length + 1 };
}

function decodeBytes(bytes: Uint8Array, language: Language, refuse: Refuse): string {
  const start = String.fromCharCode(...bytes.subarray(0, PRESCAN_BYTES));
  const marked = MARKS.find(([mark]) => mark.test(start))?.[1];
  const declared = DECLARATIONS[language]?.exec(start)?.[1];
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  const encoding = marked ?? (declared && !/^utf/i.test(declared) ? declared : 'utf-8');
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    const message = `The encoding "${encoding}" is not supported. Save the file as UTF-8.`;
    throw refuse(message, start, marked ? 0 : start.indexOf(encoding));
  }
  try {
    // Streaming avoids a short cut in some releases of Node, which reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const canDeclare = !marked && DECLARATIONS[language] && /^\s*</.test(start);
    const mend = canDeclare ? ', or declare the encoding that it has' : '';
    const message = `These bytes are not ${encoding.toUpperCase()}. Save the file as UTF-8${mend}.`;
    throw refuse(message, text, text.indexOf('\ufffd'));
  }
}
