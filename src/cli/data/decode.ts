import { type DecodeOptions, DecodingError, decodeText, isEncodingName, placeIn } from '../../decode-text.js';
import { Failure, UsageError } from '../problem.js';

/** The first bytes of binary formats that people often give by mistake, each with its error message. */
const NOT_TEXT = [
  ['PK\x03\x04', 'This is a workbook or a ZIP archive, where a text file is needed.'],
  [
    '\xd0\xcf\x11\xe0',
    'This is an old or password-protected Excel or Word file. Save the sheet as CSV, or as .xlsx with no password.',
  ],
  ['\x1f\x8b', 'This file is compressed with gzip. Unpack it first.'],
  ['%PDF-', 'This is a PDF, where a text file is needed.'],
] as const;

/** The text of a file, with no byte order mark, and with line feeds as its only line ends. */
export function textOfFile(bytes: Buffer, file: string, { encoding, language }: DecodeOptions): string {
  const start = bytes.toString('latin1', 0, 8);
  const [, refusal] = NOT_TEXT.find(([signature]) => start.startsWith(signature)) ?? [];
  if (refusal) throw new Failure(refusal, { place: { file } });
  if (encoding !== undefined && !isEncodingName(encoding)) {
    throw new UsageError(
      `--encoding is "${encoding}". Give one such as windows-1250, shift_jis or macintosh.`,
    );
  }

  let text: string;
  try {
    text = decodeText(bytes, { encoding, language, flag: '--encoding' });
  } catch (error) {
    if (!(error instanceof DecodingError)) throw error;
    throw new Failure(error.message, { place: { file, line: placeIn(error.text, error.offset).line } });
  }
  // DOS programs end a file with Control-Z.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  // Files that were joined keep a byte order mark at the start of each part.
  return withLineFeeds(body.replace(/(?<=\n)\ufeff+/g, ''));
}

/** Turns each line end into a line feed. Any number of carriage returns before a line feed is one line end. */
function withLineFeeds(text: string): string {
  return text.replace(/\r+\n?/g, (run) => '\n'.repeat(run.endsWith('\n') ? 1 : run.length));
}
