import type { Sides } from '../../geometry.js';
import type { BorderSide } from '../../style/style.js';
import type { Track } from '../flex/row-line.js';
import type { Rule } from '../rules.js';
import { beyond, type Edge, stronger } from './borders.js';
import type { Span } from './cell.js';
import type { Row } from './row.js';

function isAlike(a: BorderSide | undefined, b: BorderSide | undefined): boolean {
  return a === b || (a?.width === b?.width && a?.color === b?.color && a?.style === b?.style);
}

/** Gathers the rules of the rows on one page, joining those that continue each other. */
export class BorderPainter {
  readonly #columns: readonly Track[];
  readonly #isMirrored: boolean;
  /** The table's own border, which is drawn already. */
  readonly #outer: Sides;
  readonly #horizontal: Rule[] = [];
  readonly #vertical: Rule[] = [];
  /** For each line between columns, the rule that the next row may lengthen. */
  readonly #open: ({ border: BorderSide; index: number } | undefined)[] = [];

  constructor(columns: readonly Track[], isMirrored: boolean, outer: Sides) {
    this.#columns = columns;
    this.#isMirrored = isMirrored;
    this.#outer = outer;
  }

  /** A line that is centred between `top` and `bottom`. */
  addLine(edge: Edge, top: number, bottom: number): void {
    if (!edge) return;
    for (let start = 0, end = 1; start < edge.length; start = end++) {
      while (end < edge.length && isAlike(edge[start], edge[end])) end++;
      const border = edge[start];
      if (!border?.color.alpha) continue;
      const [from, to] = [this.#lineX(start), this.#lineX(end)];
      const { color, style, width } = border;
      const y = (top + bottom - width) / 2;
      this.#horizontal.push({
        x: Math.min(from, to),
        y,
        width: Math.abs(to - from),
        height: width,
        color,
        style,
      });
    }
  }

  /** The left and right borders of a row and of the cells in it, from `top` to `bottom`. */
  addSides(row: Row, spans: readonly Span[], top: number, bottom: number): void {
    const hasOwn = row.borders?.left ?? row.borders?.right;
    if (!hasOwn && !row.hasCellBorders && spans.length === 0) {
      if (this.#open.length > 0) this.#open.length = 0;
      return;
    }
    const count = this.#columns.length;
    const [start, end] = this.#isMirrored ? (['right', 'left'] as const) : (['left', 'right'] as const);
    const lines: (BorderSide | undefined)[] = [];
    const cells = spans.length > 0 ? [...row.ownCells, ...spans.map(({ cell }) => cell)] : row.cells;
    for (const { column, colSpan, borders } of cells) {
      lines[column] = stronger(lines[column], borders?.[start]);
      lines[column + colSpan] = stronger(lines[column + colSpan], borders?.[end]);
    }
    lines[0] = beyond([stronger(lines[0], row.borders?.[start])], this.#outer[start])?.[0];
    lines[count] = beyond([stronger(lines[count], row.borders?.[end])], this.#outer[end])?.[0];
    for (let line = 0; line <= count; line++) this.#addSide(line, lines[line], top, bottom);
  }

  /** Where two rules cross, the wider is on top. */
  finish(): Rule[] {
    if (this.#vertical.length === 0) return this.#horizontal;
    const weightOf = (rule: Rule): number => (rule.isVertical ? rule.width : rule.height);
    return [...this.#vertical, ...this.#horizontal].sort((a, b) => weightOf(a) - weightOf(b));
  }

  #addSide(line: number, border: BorderSide | undefined, top: number, bottom: number): void {
    const open = this.#open[line];
    if (open && isAlike(open.border, border)) {
      const rule = this.#vertical[open.index];
      this.#vertical[open.index] = { ...rule, height: bottom - rule.y };
      return;
    }
    this.#open[line] = border?.color.alpha ? { border, index: this.#vertical.length } : undefined;
    if (!border?.color.alpha) return;
    // The outermost lines lie inside the table, so that it keeps to its width.
    const ends = [this.#lineX(0), this.#lineX(this.#columns.length)];
    const leftmost = Math.min(...ends) - this.#outer.left;
    const rightmost = Math.max(...ends) + this.#outer.right - border.width;
    const x = Math.max(leftmost, Math.min(rightmost, this.#lineX(line) - border.width / 2));
    this.#vertical.push({ ...border, x, y: top, height: bottom - top, isVertical: true });
  }

  /** Line 0 is before the first column. */
  #lineX(line: number): number {
    const column = this.#columns[line];
    const { x, width } = column ?? this.#columns[line - 1] ?? { x: 0, width: 0 };
    return (column === undefined) === this.#isMirrored ? x : x + width;
  }
}
