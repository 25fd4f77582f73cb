import { countOf, Failure } from '../problem.js';
import { findHeader, findSeparator } from './csv-dialect.js';
import { isBlank, type Row, readRows, usedWidth } from './csv-rows.js';
import type { DataFile, DataRecord, DataText } from './record.js';

export interface CsvOptions {
  separator?: string;
  headerLine?: number;
}

interface Table {
  file: string;
  header: Row;
  names: readonly string[];
  separator: string;
  /**
   * The fewest cells of a row that leaves its last column empty, or `Infinity` if no row does. An unquoted separator
   * in a value shifts the rest of its row, and if the last column is empty, only the cell count shows that.
   */
  widthIfEmptyAtEnd: number;
  /** The first row that has a cell for each name and no more, if there is one. */
  exactRow: Row | undefined;
}

/** The line by which Excel is told the separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;
const OPEN_QUOTE = 'A quote is not closed. Inside a quoted value, write a quote twice.';
/** The parts of a number before and after a comma, as in `€12,50` and `1,200.50 kg`. */
const BEFORE_COMMA = /^\D{0,5}\d+(?:[.' ]\d{3})*$/;
const AFTER_COMMA = /^\d+(?:\.\d+)?\D{0,5}$/;

/** Every row below the header is a record, and every value is text. */
export function parseCsv({ file, text: whole, warn }: DataText, options: CsvOptions): DataFile {
  const [directive = '', declared] = SEPARATOR_LINE.exec(whole.split('\n', 1)[0]) ?? [];
  const text = whole.slice(directive.length);
  const { headerLine } = options;
  const fromHeader = headerLine
    ? text
        .split('\n')
        .slice(headerLine - 1)
        .join('\n')
    : text;
  const separator =
    options.separator ?? declared ?? findSeparator(fromHeader, headerLine !== undefined, file);
  const rows = readRows(text, separator);

  const { header, names } = readHeader(rows, { file, warn }, headerLine);
  const body = rows.slice(rows.indexOf(header) + 1).filter((row) => !isBlank(row));
  const namedWidth = usedWidth(header);
  const widthIfEmptyAtEnd = body.reduce(
    (fewest, { cells = [] }) =>
      cells.length >= namedWidth && cells.at(-1) === '' ? Math.min(fewest, cells.length) : fewest,
    Infinity,
  );
  const exactRow = body.find(({ cells }) => cells?.length === namedWidth);
  const table = { names, header, file, separator, widthIfEmptyAtEnd, exactRow };
  return { records: body.map((row) => toRecord(row, table)), isList: true };
}

/** Returns the row that names the columns, which is on `headerLine` if that is given, and those names. */
export function readHeader(
  rows: readonly Row[],
  { file, warn }: Omit<DataText, 'text'>,
  headerLine: number | undefined,
): { header: Row; names: string[] } {
  const header = headerLine ? rows.find(({ line }) => line === headerLine) : findHeader(rows, file);
  if (!header || isBlank(header)) {
    const message = 'There is no header. Put the names of the fields in a row above the records.';
    throw new Failure(message, { place: { file, line: headerLine } });
  }
  const headerIndex = rows.indexOf(header);
  if (!headerLine && !rows.slice(0, headerIndex).every(isBlank)) {
    const message =
      'This is read as the header, and what is above it as a title. If that is wrong, give --header-line.';
    warn({ message, place: { file, line: header.line } });
  }
  return { header, names: namesOf(header, file) };
}

function namesOf(header: Row, file: string): string[] {
  const place = { file, line: header.line };
  if (!header.cells) throw new Failure(OPEN_QUOTE, { place });
  const names = header.cells.map((cell) => cell.trim().normalize());
  const seen = new Set<string>();
  for (const name of names.filter(Boolean)) {
    if (seen.has(name)) throw new Failure(`Two columns are named "${name}". Rename one.`, { place });
    seen.add(name);
  }
  return names;
}

function toRecord(row: Row, table: Table): DataRecord {
  const { names, header, file, widthIfEmptyAtEnd } = table;
  const { cells } = row;
  const place = { file, line: row.line };
  if (!cells) return { place, problem: { message: OPEN_QUOTE, place } };

  const countsEmptyCells = widthIfEmptyAtEnd <= names.length;
  const isLong = (countsEmptyCells ? cells.length : usedWidth(row)) > names.length;
  if (isLong || cells.length < usedWidth(header)) {
    const counts = `${countOf(cells.length, 'value')}, and the header on line ${header.line} has ${names.length}`;
    const fix = isLong
      ? 'Put quotes around a value that holds the separator'
      : 'Give every column a value, if only an empty one';
    return { place, problem: { message: `This row has ${counts}. ${fix}.`, place } };
  }
  const doubt = doubtAboutExtraCell(row, table);
  if (doubt) return { place, problem: { message: doubt, place } };
  const entries = names.flatMap((name, index) =>
    name || cells[index] ? [[name || `column${index + 1}`, cells[index]]] : [],
  );
  return { place, value: Object.fromEntries(entries) };
}

/**
 * A separator at the end of the header leaves space for an extra cell, which may belong to a column with no name or
 * come from an unquoted separator. Returns a message if there is a sign of the latter: two cells that could be one
 * number, or another row that lacks the extra cell.
 */
function doubtAboutExtraCell(
  row: Row,
  { header, separator, widthIfEmptyAtEnd, exactRow }: Table,
): string | undefined {
  const { cells = [] } = row;
  const namedWidth = usedWidth(header);
  const hasExtraCell =
    usedWidth(row) > namedWidth || (widthIfEmptyAtEnd === namedWidth && cells.length > namedWidth);
  if (!hasExtraCell) return undefined;
  const number = separator === ',' ? splitNumberIn(cells, namedWidth) : undefined;
  if (!number && !exactRow) return undefined;
  const cause = `The header on line ${header.line} ends in a ${separator === ',' ? 'comma' : 'separator'}, and this row has more values than it has names`;
  const fix = number
    ? `. If ${number} is one value, put quotes around it`
    : `, unlike line ${exactRow?.line}. If a value holds the separator, put quotes around it`;
  return `${cause}${fix}. Otherwise give the last column a name.`;
}

/** Returns two cells that may be one number with an unquoted comma. */
function splitNumberIn(cells: readonly string[], namedWidth: number): string | undefined {
  const at = cells
    .slice(0, namedWidth)
    .findLastIndex((cell, index) => BEFORE_COMMA.test(cell) && AFTER_COMMA.test(cells[index + 1]));
  return at < 0 ? undefined : `${cells[at]},${cells[at + 1]}`;
}
