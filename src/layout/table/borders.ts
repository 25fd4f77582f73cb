// The collapsing border model (CSS 2.1, 17.6.2). A line between two rows takes up room of its own.
import type { BorderSide } from '../../style/style.js';
import type { Cell, Span } from './cell.js';
import type { Row } from './row.js';

/** The border that each column has along one line. `undefined` if none has any. */
export type Edge = readonly (BorderSide | undefined)[] | undefined;

/** The wider wins, and among equals the one that was there first. */
export function stronger(
  known: BorderSide | undefined,
  other: BorderSide | undefined,
): BorderSide | undefined {
  return other && other.width > (known?.width ?? 0) ? other : known;
}

function addCellSide(
  edge: (BorderSide | undefined)[],
  { column, colSpan, borders }: Cell,
  side: 'top' | 'bottom',
): void {
  for (let at = column; at < column + colSpan; at++) edge[at] = stronger(edge[at], borders?.[side]);
}

/** The rows of a table mostly have one border, and so can share one edge. */
let lastEvenEdge: readonly BorderSide[] = [];

function evenEdge(border: BorderSide, count: number): Edge {
  if (lastEvenEdge.length !== count || lastEvenEdge[0] !== border)
    lastEvenEdge = Array.from({ length: count }, () => border);
  return lastEvenEdge;
}

/**
 * One side of a row. `bounded` are the cells from other rows, or of several rows, that have this side here,
 * and `crossing` are those that reach through it.
 */
export function edgeOf(
  row: Row,
  side: 'top' | 'bottom',
  count: number,
  bounded: readonly Span[],
  crossing: readonly Span[],
): Edge {
  const own = row.borders?.[side];
  if (!row.hasCellBorders && bounded.length === 0) {
    if (!own) return undefined;
    if (crossing.length === 0) return evenEdge(own, count);
  }
  const edge: (BorderSide | undefined)[] = [];
  for (let at = 0; at < count; at++) edge.push(undefined);
  if (row.hasCellBorders) for (const cell of row.ownCells) addCellSide(edge, cell, side);
  for (const { cell } of bounded) addCellSide(edge, cell, side);
  for (let at = 0; at < count; at++) edge[at] = stronger(edge[at], own);
  for (const { cell } of crossing) edge.fill(undefined, cell.column, cell.column + cell.colSpan);
  return edge;
}

export function collapse(above: Edge, below: Edge): Edge {
  return above && below ? above.map((border, column) => stronger(border, below[column])) : (above ?? below);
}

export function widestOf(edge: Edge): number {
  if (!edge) return 0;
  let widest = 0;
  for (let column = 0; column < edge.length; column++) widest = Math.max(widest, edge[column]?.width ?? 0);
  return widest;
}

/** What is left to draw of an edge where a line of `drawn` is there already, for each column or for all. */
export function beyond(edge: Edge, drawn: Edge | number): Edge {
  if (!drawn) return edge;
  const widthAt = (column: number): number =>
    typeof drawn === 'number' ? drawn : (drawn[column]?.width ?? 0);
  return edge?.map((border, column) => (border && border.width > widthAt(column) ? border : undefined));
}
