import { textAt } from './binary.js';

/** XML names its encoding by its first bytes or in its declaration, and is UTF-8 otherwise. */
export function encodingOf(bytes: Uint8Array): string {
  const start = textAt(bytes, 0, 200);
  if (start.startsWith('\xff\xfe') || start.startsWith('<\0')) return 'utf-16le';
  if (start.startsWith('\xfe\xff') || start.startsWith('\0<')) return 'utf-16be';
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)["']/.exec(start)?.[1] ?? 'utf-8';
  // Some programs declare UTF-16 and then save UTF-8. The declaration has just been read as single bytes.
  return /^utf-?16/i.test(declared) ? 'utf-8' : declared;
}

/** Throws if the bytes are not in the encoding that they claim: a guess would change the text in silence. */
export function decodeXml(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign and the dashes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    throw new Error(
      `is not valid ${encoding.toUpperCase()}. Save it as UTF-8, or name its encoding in an XML declaration`,
      { cause: error },
    );
  }
}
