import { invalid } from './validate.js';

const DECLARED_ENCODING = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)["']/;

/** The text of a file, with no byte-order mark and with line feeds only. */
export function decodeDefinition(source: string | ArrayBufferView | ArrayBuffer): string {
  const text = typeof source === 'string' ? source : decode(bytesOf(source));
  if (typeof source === 'string' && (text.includes('\0') || text.includes('\ufffd'))) {
    throw invalid(
      "The definition was read in the wrong encoding. Give the file's bytes, in place of a string.",
    );
  }
  return text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
}

function bytesOf(source: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    const lenient = new TextDecoder().decode(bytes);
    if (lenient.startsWith('%PDF')) return lenient;
    const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
    const cause =
      encoding === 'utf-8' ? `is not UTF-8, from line ${line} on` : `cannot be read as ${encoding}`;
    throw invalid(`The definition ${cause}. Save it as UTF-8.`, error);
  }
}

/** JSON and XML begin with an ASCII character, so a zero beside it gives UTF-16 away. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  const hasUtf8Mark = first === 0xef && second === 0xbb;
  const declared = DECLARED_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  // Editors save a file anew as UTF-8, and leave its declaration as it was.
  return hasUtf8Mark || !declared || /^utf/i.test(declared) ? 'utf-8' : declared;
}
