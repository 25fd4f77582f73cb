import { type Values, wholeNumber } from '../command.js';
import { readInput, STANDARD_STREAM } from '../files.js';
import { Failure, type Problem, UsageError } from '../problem.js';
import type { Terminal } from '../terminal.js';
import { parseCsv } from './csv.js';
import { textOfFile } from './decode.js';
import { parseJson, parseJsonLines } from './json.js';
import { type DataFile, type DataText, type Fields, isFields } from './record.js';

export const DIALECT_OPTIONS = {
  encoding: { value: 'NAME', help: 'That of a file that is not UTF-8, such as windows-1252' },
  separator: { value: 'CHAR', help: 'That of a CSV file, or "tab". By default it is found out' },
  'header-line': {
    value: 'N',
    help: 'The line of a CSV file or a sheet that names its columns. By default it is found out',
  },
  sheet: { value: 'NAME', help: 'The sheet of a workbook, by name or number. By default the first' },
} as const;

export const DATA_OPTIONS = {
  data: { value: 'FILE', short: 'd', help: 'A JSON, JSON Lines, CSV or .xlsx file, or - for standard input' },
  ...DIALECT_OPTIONS,
} as const;

const SAMPLE_LINES = 200;
const ZIP_SIGNATURE = 'PK\x03\x04';

export type DataOptions = Values<typeof DATA_OPTIONS>;

/** Reads a CSV, JSON, JSON Lines or Excel file. Its content decides the format, so a wrong extension does no harm. */
export async function readData(
  path: string,
  options: DataOptions,
  terminal: Terminal,
  warn = (problem: Problem): void => terminal.warn(problem),
): Promise<DataFile> {
  const headerLine = wholeNumber('header-line', options['header-line']);
  const separator = /^(?:tab|\\t)$/.test(options.separator ?? '') ? '\t' : options.separator;
  if (separator !== undefined && !/^[^"\n]$/.test(separator)) {
    throw new UsageError(`--separator is "${separator}". Give one character, or "tab".`);
  }
  const file = path === STANDARD_STREAM ? 'stdin' : path;
  const bytes = await readInput(path, terminal);
  let data: DataFile;
  if (bytes.toString('latin1', 0, 4) === ZIP_SIGNATURE) {
    const { parseWorkbook } = await import('./xlsx/workbook.js');
    data = parseWorkbook(bytes, { file, sheet: options.sheet, headerLine, warn });
  } else {
    if (options.sheet !== undefined) throw new UsageError(`--sheet is for a workbook, and ${file} is none.`);
    const text = withoutFence(textOfFile(bytes, file, { encoding: options.encoding }));
    if (text.trim() === '') throw new Failure('The file is empty.', { place: { file } });
    const source = { file, text, warn };
    data = isJson(source) ? parseAnyJson(source) : parseCsv(source, { separator, headerLine });
  }
  if (data.records.length === 0) warn({ message: 'The file has no records.', place: { file } });
  return data;
}

/** Removes the Markdown code fence that surrounds data copied from a chat or a README. */
function withoutFence(text: string): string {
  return /^\s*```/.test(text) ? text.replace(/^```\w*$/gm, '') : text;
}

function isJson({ file, text }: DataText): boolean {
  if (/^\s*(?:\{|\[\s*[[\]{"/]|\/[/*])/.test(text)) return true;
  const mayBeTable = text.trim().includes('\n') && !/(?:^|\n)[^\S\n]*[[{]/.test(text);
  return /\.(?:json[lc]?|ndjson)$/i.test(file) && !mayBeTable;
}

/** Parses JSON. If that fails, and most lines hold one object each, the text is read as JSON Lines. */
function parseAnyJson(data: DataText): DataFile {
  try {
    return parseJson(data);
  } catch (error) {
    const lines = data.text.split('\n', SAMPLE_LINES).filter((line) => line.trim() !== '');
    const objects = lines.filter((line) => /^\{.*\}\s*$/.test(line));
    const isNamedLines = /\.(?:jsonl|ndjson)$/i.test(data.file);
    const isLines = isNamedLines || (lines.length > 1 && objects.length * 2 >= lines.length);
    if (isLines && !/^\s*\[/.test(lines[0])) return parseJsonLines(data);
    throw error;
  }
}

/** The props of the one document that a whole file makes: an object as it is, and a list as `records`. */
export function propsOf({ records, isList }: DataFile): Fields {
  const values = records.map((record) => {
    if (record.problem) throw Failure.of(record.problem);
    return record.value;
  });
  if (isList) return { records: values };
  if (isFields(values[0])) return values[0];
  throw new Failure('The data is a single value. Give an object, as in { "name": "…" }.', {
    place: records[0].place,
  });
}
