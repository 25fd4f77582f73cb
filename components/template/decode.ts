import { decodeWith, encodingOf, prescan, XML_DECLARATION } from '../encoding.js';
import { invalid } from './validate.js';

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
  const encoding = encodingOf(prescan(bytes), XML_DECLARATION);
  try {
    return decodeWith(new TextDecoder(encoding, { fatal: true }), bytes);
  } catch (error) {
    const lenient = new TextDecoder().decode(bytes);
    if (lenient.startsWith('%PDF')) return lenient;
    const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
    const cause =
      encoding === 'utf-8' ? `is not UTF-8, from line ${line} on` : `cannot be read as ${encoding}`;
    throw invalid(`The definition ${cause}. Save it as UTF-8.`, error);
  }
}
