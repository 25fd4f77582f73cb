import { strToU8, zipSync } from 'fflate';

/** The number formats of the cell styles 1, 2 and so on. A number is one of Excel's own. */
const FORMATS = [
  14,
  22,
  20,
  9,
  '00000',
  '[$-407]d/\\ mmmm\\ yyyy;@',
  '#,##0.00\\ &quot;days&quot;;[Red]0',
  '[h]:mm',
  '&quot;K-&quot;000\\-00',
];
export const [DATE, DATE_TIME, TIME, PERCENT, ZEROS, LONG_DATE, UNIT, HOURS, CODE] = FORMATS.map(
  (_, index) => index + 1,
);

/** A cell is text, a number, a number with its style, or the XML of its attributes and content. */
type Cell = string | number | [value: number, style: number] | { xml: string };

const SPREADSHEET = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function relationships(targets: string[][]): string {
  const list = targets.map(
    ([type, path], index) =>
      `<Relationship Id="r${index}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${list.join('')}</Relationships>`;
}

export function workbook(
  sheets: Record<string, Cell[][]>,
  { is1904 = false, afterRows = '', afterSheets = '' } = {},
): Uint8Array {
  const strings: string[] = [];
  const contentOf = (cell: Cell): string => {
    if (typeof cell === 'string') return `t="s"><v>${strings.push(`<si><t>${cell}</t></si>`) - 1}</v>`;
    if (typeof cell === 'number') return `><v>${cell}</v>`;
    return Array.isArray(cell) ? `s="${cell[1]}"><v>${cell[0]}</v>` : cell.xml;
  };
  const rowOf = (cells: Cell[], index: number): string =>
    `<row r="${index + 1}">${cells.map((cell, column) => `<c r="${'ABCDEFGHIJKL'[column]}${index + 1}" ${contentOf(cell)}</c>`).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts: Record<string, string> = {};
  for (const [index, name] of names.entries())
    parts[`xl/s${index}.xml`] =
      `<worksheet xmlns="${SPREADSHEET}"><sheetData>${sheets[name].map(rowOf).join('')}</sheetData>${afterRows}</worksheet>`;
  const codes = FORMATS.map((code, index) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + index}" formatCode="${code}"/>` : '',
  );
  const styles = FORMATS.map(
    (code, index) => `<xf numFmtId="${typeof code === 'string' ? 164 + index : code}"/>`,
  );
  const tabs = names.map((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="r${index}"/>`);
  Object.assign(parts, {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, index) => ['worksheet', `s${index}.xml`]),
      ['styles', '/xl/styles.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
    ]),
    'xl/workbook.xml': `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}"><workbookPr date1904="${is1904}"/><sheets>${tabs.join('')}</sheets>${afterSheets}</workbook>`,
    'xl/styles.xml': `<styleSheet xmlns="${SPREADSHEET}"><numFmts>${codes.join('')}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst xmlns="${SPREADSHEET}">${strings.join('')}</sst>`,
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
