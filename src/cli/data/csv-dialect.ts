// What a CSV file does not say of itself: its separator, and where its header is.
import { isBlank, NO_SEPARATOR, type Row, readRows, usedWidth } from './csv-rows.js';

/** The comma is last, because it is the likeliest to be part of the values. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 100;
const SAMPLE_LENGTH = 1 << 20;

/** The separator that gives the most rows one width, and leaves the fewest quotes astray. */
export function findSeparator(text: string): string {
  let best = { separator: NO_SEPARATOR, score: -Infinity };
  for (const separator of SEPARATORS) {
    const rows = readRows(text.slice(0, SAMPLE_LENGTH), separator, SAMPLE_ROWS).filter(
      (row) => !isBlank(row),
    );
    const widths = rows.flatMap(({ cells }) => (cells ? [cells.length] : []));
    const first = widths.findIndex((width) => width > 1);
    if (first < 0) continue;
    const split = widths.filter((width) => width > 1);
    // Below the first line, a separator in a few rows is part of their text.
    if (first > 0 && (split.length < 2 || split.length * 2 <= widths.length - first)) continue;
    const score = mostCommon(split).count - rows.filter((row) => row.hasStrayQuote).length;
    if (score > best.score) best = { separator, score };
  }
  return best.separator;
}

/** The index of the first row that is neither blank nor a title. */
export function findHeader(rows: readonly Row[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const widths = sample.map(usedWidth);
  const tableWidth = mostCommon(widths.filter((width) => width > 1)).value;
  const isTitle = (row: Row, index: number): boolean => {
    const { cells = [] } = row;
    if (widths[index] >= tableWidth) return false;
    const isSetOff = sample[index + 1] !== undefined && isBlank(sample[index + 1]);
    const isPadded = cells.length >= tableWidth;
    const isNote = cells.some((cell) => /^#|\d{4}|:$/.test(cell));
    return widths[index] * 2 <= tableWidth || isSetOff || isPadded || isNote;
  };
  const index = sample.findIndex((row, at) => !isBlank(row) && !isTitle(row, at));
  return index >= 0 ? index : rows.findIndex((row) => !isBlank(row));
}

/** Of two that are as common, the larger. */
function mostCommon(values: readonly number[]): { value: number; count: number } {
  const tally = [...new Set(values)].map((value) => ({
    value,
    count: values.filter((other) => other === value).length,
  }));
  return tally.sort((a, b) => b.count - a.count || b.value - a.value)[0] ?? { value: 0, count: 0 };
}
