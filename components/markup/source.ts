import { PlatenError } from 'platen-pdf';
import { DecodingError, decodeText, placeIn } from '../../src/decode-text.js';

export type Language = 'Markdown' | 'Html' | 'HtmlPages' | 'Xml';

/** The syntax in which each language may declare its character encoding. Markdown has no such declaration. */
const DECLARING = { Markdown: undefined, Html: 'html', HtmlPages: 'html', Xml: 'xml' } as const;

/**
 * The longest source, in characters, without its base64 data. A parsed source takes many times its length in
 * memory.
 */
const MAX_LENGTH = 10_000_000;
/** The largest source, in bytes or characters, including its base64 data. */
const MAX_SIZE = 256 * 1024 * 1024;
const BASE64_START = /;base64,/g;
const NOT_BASE64 = /[^\w+/=-]|$/;

/** An error at a position in a source. Lines and columns count from 1. */
export class MarkupError extends PlatenError {
  readonly line: number;
  readonly column: number;

  constructor(language: Language, message: string, source: string, offset: number) {
    const { line, column } = placeIn(source, offset);
    super('markup-invalid', `<${language}>: Line ${line}, column ${column}: ${message}`);
    this.line = line;
    this.column = column;
  }
}

/**
 * Returns the source text that a markup component's children hold. Decodes bytes, and refuses a source that
 * is too large.
 */
export function readSource(children: unknown, language: Language): string {
  const source = ArrayBuffer.isView(children) ? bytesOf(children) : joinText(children, language);
  const text = source.length > MAX_SIZE ? undefined : decode(source, language);
  if (text !== undefined && (text.length <= MAX_LENGTH || lengthOfMarkup(text) <= MAX_LENGTH)) return text;
  const message =
    `<${language}>: Its source is larger than the limit of 10,000,000 characters, or 256 MiB with the pictures in it. ` +
    'Split it into several sources, and give those to a Stream.';
  throw new PlatenError('limit-exceeded', message);
}

function decode(source: string | Uint8Array, language: Language): string {
  try {
    return decodeText(source, { language: DECLARING[language] });
  } catch (error) {
    throw error instanceof DecodingError
      ? new MarkupError(language, error.message, error.text, error.offset)
      : error;
  }
}

export function bytesOf(source: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}

/** Returns a source's length without its base64 data, which costs little more memory than its own size. */
export function lengthOfMarkup(source: string): number {
  let length = source.length;
  // The end of the data is searched for, because one pattern that matches megabytes can overflow V8's stack.
  for (const { 0: marker, index } of source.matchAll(BASE64_START))
    length -= marker.length + source.slice(index + marker.length).search(NOT_BASE64);
  return length;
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
