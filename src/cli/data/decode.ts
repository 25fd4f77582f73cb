import { Failure, type Problem, UsageError } from '../problem.js';

/** A `?` stands for any byte but zero. Without a byte order mark, ASCII's zero bytes give UTF-16 away. */
const MARKS = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
  ['?\0?\0', 'utf-16le'],
  ['\0?\0?', 'utf-16be'],
] as const;

const NOT_TEXT = [
  ['PK\x03\x04', 'This is a workbook or a ZIP archive. Save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'This is an Excel or Word file. Save the sheet as CSV.'],
  ['\x1f\x8b', 'This file is compressed with gzip. Unpack it first.'],
  ['%PDF-', 'This is a PDF, where a text file is needed.'],
] as const;

/** What other code pages come out as, when they are read as Windows-1252, and Western text does not. */
const IMPLAUSIBLE = [
  /[\x80-\x9f¤¦¨¬¯¸ƒˆ˜]/,
  /[À-ÖØ-öø-ÿ]{4}/,
  /[a-z][À-ÖØ-ÞŠŒŽŸ]/,
  /\p{L}[^\p{L}\p{ASCII}\xa0\xad’‘´–—…·°×®™]+\p{L}/u,
  // UTF-8 among the other bytes.
  /[ÂÃ][^\p{ASCII}À-ÿ]|â€/u,
];

export interface DecodeOptions {
  file: string;
  /** From `--encoding`. A byte order mark wins over it. */
  encoding: string | undefined;
  warn(problem: Problem): void;
}

/** The text of a file, with no byte order mark, and with line feeds as its only line ends. */
export function decodeText(bytes: Buffer, options: DecodeOptions): string {
  const start = bytes.toString('latin1', 0, 8);
  const startsWith = (signature: string): boolean =>
    signature.split('').every((byte, index) => (byte === '?' ? start[index] > '\0' : start[index] === byte));
  const [, refusal] = NOT_TEXT.find(([signature]) => startsWith(signature)) ?? [];
  if (refusal) throw new Failure(refusal, { place: { file: options.file } });

  const encoding = MARKS.find(([mark]) => startsWith(mark))?.[1] ?? options.encoding;
  const text = decode(bytes, encoding ?? 'utf-8') ?? decodeLegacy(bytes, encoding, options);
  if (text.includes('\0')) {
    const message = 'This is no text file. If it is one, save it as UTF-8.';
    throw new Failure(message, { place: { file: options.file } });
  }
  // DOS programs end a file with Control-Z.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return withLineFeeds(body.replace(/(?<=^|\n)\ufeff+/g, ''));
}

/** Returns before a line feed are one line end with it. A run is matched whole, so that it is read once. */
function withLineFeeds(text: string): string {
  return text.replace(/\r+\n?/g, (run) => '\n'.repeat(run.endsWith('\n') ? 1 : run.length));
}

function decode(bytes: Buffer, encoding: string, fatal = true): string | undefined {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'), fatal);
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal });
  } catch {
    throw new UsageError(
      `--encoding is "${encoding}". Give one such as windows-1250, shift_jis or macintosh.`,
    );
  }
  try {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign and the dashes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function decodeUtf32(bytes: Buffer, isLittleEndian: boolean, fatal: boolean): string | undefined {
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const read = isLittleEndian ? 'readUInt32LE' : 'readUInt32BE';
    const codePoint = offset + 4 <= bytes.length ? bytes[read](offset) : Infinity;
    if (codePoint > 0x10ffff && fatal) return undefined;
    text += String.fromCodePoint(codePoint > 0x10ffff ? 0xfffd : codePoint);
  }
  return text;
}

/** A code page cannot be told for sure. So only the most common is tried, and the user sees what it gave. */
function decodeLegacy(bytes: Buffer, stated: string | undefined, { file, warn }: DecodeOptions): string {
  const damaged = decode(bytes, stated ?? 'utf-8', false) as string;
  const line = withLineFeeds(damaged.slice(0, damaged.indexOf('\ufffd'))).split('\n').length;
  const western = stated === undefined ? (decode(bytes, 'windows-1252') as string) : undefined;
  if (western?.includes('\0')) return western;
  if (western === undefined || IMPLAUSIBLE.some((pattern) => pattern.test(western))) {
    const mend = 'name its encoding, as in --encoding windows-1251, shift_jis or macintosh';
    const message = `This is not ${(stated ?? 'utf-8').toUpperCase()}. Save the file as UTF-8, or ${mend}.`;
    throw new Failure(message, { place: { file, line } });
  }
  const [sample] = /\p{L}{0,20}\P{ASCII}\p{L}{0,20}/u.exec(western) ?? [];
  const message = `This is not UTF-8, so it is read as Windows-1252: "${sample}". If that is wrong, give --encoding.`;
  warn({ message, place: { file, line } });
  return western;
}
