// Reads one sheet of an Excel workbook (.xlsx) as records. Its header is found as that of a CSV file is. A workbook is a
// ZIP archive of XML parts (`archive.ts`). `sheet.ts` reads the cells, and `numbers.ts` tells dates from numbers.
import { countOf, Failure, type Problem } from '../../problem.js';
import type { Row } from '../csv-rows.js';
import { readHeader } from '../csv.js';
import type { DataFile, DataRecord } from '../record.js';
import { Archive } from './archive.js';
import { readStyles } from './numbers.js';
import {
  BadCell,
  columnName,
  isTrue,
  readSharedStrings,
  readSheet,
  type Sheet,
  type SheetRow,
} from './sheet.js';

/** The most rows times columns. Every record has every column, so a few scattered cells could fill the memory. */
const MAX_CELLS = 10_000_000;

export interface WorkbookOptions {
  file: string;
  sheet?: string;
  headerLine?: number;
  warn(problem: Problem): void;
}

interface Tab {
  readonly name: string;
  readonly isHidden: boolean;
  read(): Sheet;
}

export function parseWorkbook(bytes: Uint8Array, options: WorkbookOptions): DataFile {
  const { file, headerLine, warn } = options;
  const archive = new Archive(bytes, file);
  const sheet = chooseSheet(tabsOf(archive), options);
  const used = new Set(sheet.rows.flatMap(({ cells }) => [...cells.keys()]));
  const columns = [...used].sort((a, b) => a - b);
  if (columns.length * sheet.rows.length > MAX_CELLS)
    throw archive.failure(
      `The sheet has more than ${countOf(MAX_CELLS, 'cell')}. Split it, or save it as CSV.`,
    );

  const { header, names } = readHeader(asText(sheet.rows, columns), { file, warn }, headerLine);
  const body = sheet.rows.filter(({ line }) => line > header.line);
  fillMergedCells(body, sheet);
  const hidden = body.find(({ isHidden }) => isHidden);
  if (hidden) {
    const message =
      'This row is hidden or filtered out, and is a record all the same. Delete the rows that you do not want.';
    warn({ message, place: { file, line: hidden.line } });
  }
  return { records: body.map((row) => toRecord(row, columns, names, file)), isList: true };
}

function tabsOf(archive: Archive): Tab[] {
  const main = archive.relationshipsOf('').find(({ type }) => type === 'officeDocument');
  if (!main?.path.match(/workbook\d*\.xml$/i))
    throw archive.failure('This is no Excel workbook. Save the sheet as .xlsx or CSV.');
  const parts = archive.relationshipsOf(main.path);
  const paths = new Map(parts.filter(({ type }) => type === 'worksheet').map(({ id, path }) => [id, path]));
  const tabs: Tab[] = [];
  let is1904 = false;
  let isUncalculated = false;
  archive.read(main.path, {
    open(tag, attributes) {
      if (tag === 'workbookPr') is1904 ||= isTrue(attributes().date1904);
      if (tag === 'calcPr') isUncalculated = isTrue(attributes().fullCalcOnLoad);
      if (tag !== 'sheet') return;
      const { name = '', state = 'visible', id } = attributes();
      const path = paths.get(id);
      if (path)
        tabs.push({ name, isHidden: state !== 'visible', read: () => readSheet(archive, path, shared) });
    },
  });
  const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) =>
    parts.find(({ type }) => type === wanted),
  );
  const shared = {
    strings: strings ? readSharedStrings(archive, strings.path) : [],
    styles: styles ? readStyles(archive, styles.path, is1904) : [],
    isUncalculated,
  };
  return tabs;
}

/** Returns the sheet that `--sheet` names, or else the first one that is visible and not empty. */
function chooseSheet(tabs: readonly Tab[], { sheet: wanted, file, warn }: WorkbookOptions): Sheet {
  const place = { file };
  const list = (some: readonly Tab[]): string => some.map(({ name }) => `"${name}"`).join(', ');
  if (wanted !== undefined) {
    const byName = tabs.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    const tab = byName ?? tabs[Number(wanted) - 1];
    if (!tab) throw new Failure(`There is no sheet "${wanted}". Give one of ${list(tabs)}.`, { place });
    return tab.read();
  }
  const visible = tabs.filter(({ isHidden }) => !isHidden);
  for (const [index, tab] of visible.entries()) {
    const sheet = tab.read();
    if (sheet.rows.length === 0) continue;
    const others = visible.slice(index + 1);
    if (others.length === 0) return sheet;
    // A first sheet with only one column may be a list of records, or just a cover, so the user must choose.
    const isTable = sheet.rows.filter(({ cells }) => cells.size > 1).length > 1;
    if (!isTable && others.some((other) => other.read().rows.length > 0))
      throw new Failure(
        `The records may be in any of the sheets ${list([tab, ...others])}. Name one with --sheet.`,
        { place },
      );
    warn({
      message: `The sheet "${tab.name}" is read, and not ${list(others)}. Choose with --sheet.`,
      place,
    });
    return sheet;
  }
  throw new Failure('The workbook is empty.', { place });
}

/** Returns the rows as those of a CSV file. One blank row stands for each gap, which may set off a title. */
function asText(rows: readonly SheetRow[], columns: readonly number[]): Row[] {
  return rows.flatMap(({ line, cells }, index) => {
    const texts = columns.map((column) => {
      const cell = cells.get(column) ?? '';
      return cell instanceof BadCell ? '#' : String(cell);
    });
    const row = { line, cells: texts, hasStrayQuote: false };
    const followsGap = line - 1 > (rows[index - 1]?.line ?? 0);
    return followsGap ? [{ ...row, line: line - 1, cells: [] }, row] : [row];
  });
}

/** Gives the value of cells that are merged downwards to each of their rows. The file has it in the first alone. */
function fillMergedCells(body: readonly SheetRow[], { merges }: Sheet): void {
  if (merges.length === 0) return;
  const indexes = new Map(body.map(({ line }, index) => [line, index]));
  for (const { column, first, last } of merges) {
    const start = indexes.get(first) ?? body.length;
    const value = body[start]?.cells.get(column);
    if (value === undefined) continue;
    for (let index = start + 1; body[index]?.line <= last && !body[index].cells.has(column); index++)
      body[index].cells.set(column, value);
  }
}

function toRecord(
  { line, cells }: SheetRow,
  columns: readonly number[],
  names: readonly string[],
  file: string,
): DataRecord {
  const place = { file, line };
  for (const [column, cell] of cells) {
    if (cell instanceof BadCell)
      return { place, problem: { message: `Cell ${columnName(column)}${line} ${cell.reason}.`, place } };
  }
  const entries = columns.flatMap((column, index) =>
    names[index] || cells.has(column)
      ? [[names[index] || `column${column + 1}`, cells.get(column) ?? '']]
      : [],
  );
  return { place, value: Object.fromEntries(entries) };
}
