import { PlatenError } from 'platen-pdf';
import { decodeWith, encodingOf, PRESCAN_BYTES, prescan, XML_DECLARATION } from '../encoding.js';

type Language = 'Markdown' | 'Html' | 'Xml';

/** A fault at a place in a source. Lines and columns count from 1. */
export class MarkupError extends PlatenError {
  readonly line: number;
  readonly column: number;

  constructor(language: Language, message: string, source: string, offset: number) {
    const lines = source.slice(0, offset).split(/\r\n?|\n/);
    const column = Array.from(lines[lines.length - 1]).length + 1;
    super('markup-invalid', `<${language}>: Line ${lines.length}, column ${column}: ${message}`);
    this.line = lines.length;
    this.column = column;
  }
}

const DECLARATIONS: Partial<Record<Language, RegExp>> = {
  Html: /<meta\s[^<>]*charset\s*=\s*["']?([\w:-]+)/i,
  Xml: XML_DECLARATION,
};

/** The text of a component's children, with no byte order mark. */
export function readSource(children: unknown, language: Language): string {
  const text = ArrayBuffer.isView(children)
    ? decode(new Uint8Array(children.buffer, children.byteOffset, children.byteLength), language)
    : joinText(children, language);
  if (/\0[^\0]\0[^\0]\0|\0\0\0/.test(text.slice(0, PRESCAN_BYTES))) {
    const message = 'This is binary data, or UTF-16 that was read as UTF-8. Give the bytes of a text file.';
    throw new MarkupError(language, message, text, text.indexOf('\0'));
  }
  return text.replace(/^\ufeff+/, '');
}

function joinText(children: unknown, language: Language): string {
  if (typeof children === 'string' || typeof children === 'number') return String(children);
  if (children === undefined || children === null || typeof children === 'boolean') return '';
  if (Array.isArray(children)) return children.map((child) => joinText(child, language)).join('');
  throw new PlatenError(
    'invalid-prop',
    `<${language}>: Its child is no source. Give a string or bytes, as in <${language}>{text}</${language}>.`,
  );
}

function decode(bytes: Uint8Array, language: Language): string {
  const start = prescan(bytes);
  const encoding = encodingOf(start, DECLARATIONS[language]);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    const message = `The encoding "${encoding}" is unknown. Save the file as UTF-8.`;
    throw new MarkupError(language, message, start, start.indexOf(encoding));
  }
  try {
    return decodeWith(decoder, bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const mend = language === 'Markdown' ? '' : ', or declare the encoding that it has';
    const message = `These bytes are not ${encoding.toUpperCase()}. Save the file as UTF-8${mend}.`;
    throw new MarkupError(language, message, text, text.indexOf('\ufffd'));
  }
}
