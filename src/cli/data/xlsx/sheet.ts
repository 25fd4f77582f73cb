import type { Archive, Attributes, XmlListener } from './archive.js';
import { type NumberReader, readPlainNumber } from './numbers.js';

/** A cell that has no value to give. `reason` completes a sentence such as "Cell B2 …". */
export class BadCell {
  constructor(readonly reason: string) {}
}

export type Cell = string | number | boolean | BadCell;

/** A row that is not empty. Its cells are by column, counted from 0. */
export interface SheetRow {
  readonly line: number;
  readonly isHidden: boolean;
  readonly cells: Map<number, Cell>;
}

/** What the cells of every sheet refer to. */
export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly NumberReader[];
  /** Whether the file asks to be calculated when it is opened. Its writer then stores 0 for results that it lacks. */
  readonly isUncalculated: boolean;
}

/** Collects the text of a cell or of a shared string, without its formula and its phonetic guide. */
class TextCollector {
  /** It is `undefined` until a value begins. */
  #text: string | undefined;
  #isInValue = false;
  #isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.#isInGuide = true;
    this.#isInValue = name === 'v' || (name === 't' && !this.#isInGuide);
    if (this.#isInValue) this.#text ??= '';
  }

  add(text: string): void {
    if (this.#isInValue) this.#text += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.#isInGuide = false;
    this.#isInValue = false;
  }

  take(): string | undefined {
    const text = this.#text;
    this.#text = undefined;
    // A character that XML cannot hold is written as in `_x000D_`.
    const unescaped = text?.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
      String.fromCharCode(Number.parseInt(code, 16)),
    );
    return unescaped?.replace(/\r\n?/g, '\n').trim();
  }
}

export function readSharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  archive.read(path, {
    open: (name) => collector.open(name),
    text: (text) => collector.add(text),
    close(name) {
      collector.close(name);
      if (name === 'si') strings.push(collector.take() ?? '');
    },
  });
  return strings;
}

/** Reads an address such as `B2`. The column counts from 0, and the line from 1. */
function parseAddress(address: string): { column: number; line: number } {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/i.exec(address) ?? [];
  if (!letters) throw new Error('a cell has no valid address');
  const column = Array.from(letters).reduce((sum, letter) => sum * 26 + Number.parseInt(letter, 36) - 9, 0);
  return { column: column - 1, line: Number(digits) };
}

export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** Cells of one column that are merged, from the line `first` to the line `last`. */
export interface Merge {
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

export interface Sheet {
  readonly rows: readonly SheetRow[];
  readonly merges: readonly Merge[];
}

export function readSheet(archive: Archive, path: string, shared: Shared): Sheet {
  const rows: SheetRow[] = [];
  const merges: Merge[] = [];
  const collector = new TextCollector();
  let row: SheetRow = { line: 0, isHidden: false, cells: new Map() };
  let cell: Attributes = {};
  let column = -1;
  let hasFormula = false;
  const listener: XmlListener = {
    open(name, attributes) {
      collector.open(name);
      if (name === 'row') {
        const { r, hidden } = attributes();
        row = { line: Number(r ?? row.line + 1), isHidden: isTrue(hidden), cells: new Map() };
        column = -1;
      } else if (name === 'c') {
        cell = attributes();
        column = cell.r ? parseAddress(cell.r).column : column + 1;
        hasFormula = false;
      } else if (name === 'f') {
        hasFormula = true;
      } else if (name === 'mergeCell') {
        const [from, to = from] = (attributes().ref ?? '').split(':').map(parseAddress);
        if (to.line > from.line) merges.push({ column: from.column, first: from.line, last: to.line });
      }
    },
    text: (text) => collector.add(text),
    close(name) {
      collector.close(name);
      if (name === 'row' && row.cells.size > 0) rows.push(row);
      if (name !== 'c') return;
      const value = valueOf(collector.take(), cell, hasFormula, shared);
      if (value !== '') row.cells.set(column, value);
    },
  };
  archive.read(path, listener);
  return { rows, merges };
}

export function isTrue(text: string | undefined): boolean {
  return text === '1' || text === 'true';
}

function valueOf(
  text: string | undefined,
  { t: type, s: style }: Attributes,
  hasFormula: boolean,
  shared: Shared,
): Cell {
  const isPlaceholder = (text === '' && type !== 'str') || (text === '0' && shared.isUncalculated);
  if (hasFormula && (text === undefined || isPlaceholder))
    return new BadCell(
      'has a formula with no stored result. Open the workbook in a spreadsheet program, and save it',
    );
  if (!text) return '';
  switch (type) {
    case 's':
      return (
        shared.strings[Number(text)] ?? new BadCell('refers to a text that the workbook lacks. Save it again')
      );
    case 'str':
    case 'inlineStr':
      return text;
    case 'b':
      return isTrue(text);
    case 'e':
      return new BadCell(`has the error ${text}. Correct it`);
    case 'd':
      return text.replace(/(?:T00:00:00)?(?:\.0+)?Z?$/, '');
    default: {
      const read = shared.styles[Number(style ?? 0)] ?? readPlainNumber;
      if (!Number.isFinite(Number(text))) return new BadCell('is damaged. Type its value again');
      return read(Number(text)) ?? new BadCell(`has a date format, and ${text} is no date. Correct it`);
    }
  }
}
