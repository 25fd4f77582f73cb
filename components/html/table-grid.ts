import { PlatenError } from 'platen-pdf';
import { integerOf } from './counters.js';
import { isBlank } from './dom.js';
import type { Packer } from './packing.js';
import type { StyledElement, StyledNode } from './styled-tree.js';

export interface GridCell {
  readonly element: StyledElement;
  readonly column: number;
  /** May reach past the table's last column. */
  readonly colSpan: number;
  readonly rowSpan: number;
}

export interface GridRow {
  readonly element: StyledElement;
  readonly group: StyledElement;
  /** The cells, or `undefined` while the row is packed. `unpackRow` gives them. */
  readonly cells: GridCell[] | undefined;
}

export interface UnpackedRow extends GridRow {
  readonly cells: GridCell[];
}

/** A table's cells in their places, with no span that overlaps another. */
export interface Grid {
  readonly head: GridRow[];
  readonly body: GridRow[];
  readonly foot: GridRow[];
  readonly columnCount: number;
}

const MAX_COLUMNS = 1000;
const NOT_ROWS = /^table-(?:caption|column)/;

const displayOf = (node: StyledNode): string => (typeof node === 'string' ? '' : node.display);
const isGroup = (display: string): boolean => /^table-(?:row|header|footer)-group$/.test(display);

export function gridOf(table: StyledElement, packer: Packer): Grid {
  const content = table.children.filter((child) => !NOT_ROWS.test(displayOf(child)));
  const groups = wrapStrays(content, table, isGroup, 'table-row-group');
  const head = groups.find(({ display }) => display === 'table-header-group');
  const foot = groups.find(({ display }) => display === 'table-footer-group');
  // Count only up to the last column in which a cell starts, so that `colspan="100"` adds no empty columns.
  let columnCount = 0;
  const rowsOf = (group: StyledElement | undefined): GridRow[] => {
    if (!group) return [];
    const rows = wrapStrays(group.children, group, (display) => display === 'table-row', 'table-row');
    const freeFrom: number[] = [];
    return rows.map((given, index) => {
      const element = packer.unpack(given);
      const cells = placeCells(element, index, rows.length, freeFrom);
      columnCount = Math.max(columnCount, (cells.at(-1)?.column ?? -1) + 1);
      const staysPacked = element !== given && standsAlone(cells);
      return staysPacked ? { element: given, group, cells: undefined } : { element, group, cells };
    });
  };
  const parts = {
    head: rowsOf(head),
    body: groups.filter((group) => group !== head && group !== foot).flatMap(rowsOf),
    foot: rowsOf(foot),
  };
  if (columnCount > MAX_COLUMNS) {
    throw new PlatenError(
      'limit-exceeded',
      `A table of the markup has more than ${MAX_COLUMNS} columns. Split it.`,
    );
  }
  return { ...parts, columnCount };
}

export function unpackRow(row: GridRow, packer: Packer): UnpackedRow {
  if (row.cells) return row as UnpackedRow;
  const element = packer.unpack(row.element);
  return { element, group: row.group, cells: placeCells(element, 0, 1, []) };
}

/** Whether a row's cells would have the same places and spans without the rows around it. */
export function standsAlone(cells: readonly GridCell[]): boolean {
  let next = 0;
  for (const { element, column, colSpan, rowSpan } of cells) {
    if (column !== next || rowSpan > 1 || colSpan < (integerOf(element.attributes.colspan) ?? 1))
      return false;
    next += colSpan;
  }
  return true;
}

/**
 * Places the cells of the row at `index` in a group of `rowCount` rows. `freeFrom` has, for each column, the first
 * row that no cell from above covers.
 */
function placeCells(row: StyledElement, index: number, rowCount: number, freeFrom: number[]): GridCell[] {
  let column = 0;
  const elements = wrapStrays(row.children, row, (display) => display === 'table-cell', 'table-cell');
  return elements.map((element): GridCell => {
    while (freeFrom[column] > index) column++;
    const { colspan, rowspan } = element.attributes;
    const across = integerOf(colspan) ?? 1;
    const down = integerOf(rowspan) ?? 1;
    const rowSpan = down === 0 ? rowCount - index : Math.min(Math.max(down, 1), rowCount - index);
    const start = column;
    do freeFrom[column++] = index + rowSpan;
    while (column - start < across && column < MAX_COLUMNS && !(freeFrom[column] > index));
    return { element, column: start, colSpan: column - start, rowSpan };
  });
}

/**
 * Wraps each run of children that `belongs` rejects in an anonymous box with the given `display`, as CSS does
 * for tables.
 */
function wrapStrays(
  nodes: readonly StyledNode[],
  parent: StyledElement,
  belongs: (display: string) => boolean,
  display: string,
): StyledElement[] {
  const elements: StyledElement[] = [];
  let strays: StyledNode[] | undefined;
  for (const node of nodes) {
    if (belongs(displayOf(node))) {
      elements.push(node as StyledElement);
      strays = undefined;
    } else if (strays) {
      strays.push(node);
    } else if (!isBlank(node)) {
      strays = [node];
      elements.push(anonymousBox(display, parent, strays));
    }
  }
  return elements;
}

/** Returns the children of an element that is no table, with an anonymous table around each run of rows or cells. */
export function withAnonymousTables(parent: StyledElement): StyledNode[] {
  const nodes: StyledNode[] = [];
  let parts: StyledNode[] | undefined;
  for (const node of parent.children) {
    if (displayOf(node).startsWith('table-')) {
      if (!parts) nodes.push(anonymousBox('table', parent, (parts = [])));
      parts.push(node);
    } else if (!parts || !isBlank(node)) {
      parts = undefined;
      nodes.push(node);
    }
  }
  return nodes;
}

function anonymousBox(display: string, parent: StyledElement, children: StyledNode[]): StyledElement {
  const unnamed = { name: '', attributes: {}, marker: undefined, listRole: undefined };
  return { ...parent, ...unnamed, css: new Map(), parent, display, isBlock: true, children };
}
