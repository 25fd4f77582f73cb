import type { Alignment } from '../../style/style.js';
import type { Box } from '../box.js';
import type { LayoutContext } from '../context.js';
import { type Placed, placeRules, type Rule, Trait } from '../frame.js';
import { redrawInPlace } from '../redraw.js';
import { beyond, BorderPainter, type Edge, widestOf } from './borders.js';
import { placeSpan, type RowFlow, type RowPart, type RowsSetup, type SpanPart } from './row-flow.js';
import { areaOf } from './tracks.js';

/** The rows of a table on one page, together with their stripes and their row-spanning cells. */
export interface Composed {
  readonly children: Placed[];
  /** The collapsed borders, which are painted over the children. */
  readonly borders: Placed[];
  readonly height: number;
  readonly traits: number;
  /** The line below the last row. */
  readonly lastLine: Edge;
}

/**
 * Assembles the rows of one page with their stripes and borders. `drawnBelow` is the width of a line that is
 * already drawn below the last row, such as the table's own border.
 */
export function composeRows(
  owner: Box,
  flow: RowFlow,
  { tracks, outer, stripe }: RowsSetup,
  drawnBelow: number,
  context: LayoutContext,
): Composed {
  const { parts, columns, bottom } = flow;
  const lastLine = beyond(flow.lastEdge, drawnBelow);
  const lastWidth = widestOf(lastLine);
  const painter = new BorderPainter(columns, tracks.isMirrored, outer);
  const fills: Rule[] = [];
  for (const [at, part] of parts.entries()) {
    const next = parts[at + 1];
    const end = next?.y ?? bottom + lastWidth;
    painter.addLine(part.lineAbove, part.lineTop, part.y);
    painter.addSides(part.row, part.spans, part.lineTop, end);
    if (stripe && part.index % 2 === 1)
      fills.push(band({ x: 0, width: part.frame.width }, part.y, end - part.y, stripe));
    if (next && !isEven(next.lineAbove)) fillBehindLine(fills, part, next.y, flow);
  }
  painter.addLine(lastLine, bottom, bottom + lastWidth);

  const children: Placed[] = fills.length > 0 ? [placeRules(owner, fills)] : [];
  const traits = addRows(
    children,
    parts,
    owner.style.flow.grid ? owner.style.alignItems : 'stretch',
    context,
  );
  const rules = painter.finish();
  const borders = rules.length > 0 ? [placeRules(owner, rules)] : [];
  return { children, borders, height: bottom + Math.max(0, lastWidth - drawnBelow), traits, lastLine };
}

function band(
  { x, width }: Pick<Rule, 'x' | 'width'>,
  y: number,
  height: number,
  color: Rule['color'],
): Rule {
  return { x, y, width, height, color, style: 'solid' };
}

/** Whether a border is equally wide in all columns and has no dashes or dots, so that nothing shows through it. */
function isEven(edge: Edge): boolean {
  return (
    !edge ||
    edge.every(
      (border) =>
        border?.width === edge[0]?.width && border?.style !== 'dashed' && border?.style !== 'dotted',
    )
  );
}

/**
 * Extends a row's background colours down behind the border below it. Otherwise the page would show through
 * where that border is dashed, or is thinner in some columns.
 */
function fillBehindLine(
  fills: Rule[],
  { box, row, frame, y }: RowPart,
  to: number,
  { columns }: RowFlow,
): void {
  const top = y + frame.height;
  const height = to - y - frame.height;
  const { backgroundColor } = box.style;
  if (backgroundColor) fills.push(band({ x: 0, width: frame.width }, top, height, backgroundColor));
  for (const cell of row.ownCells) {
    const color = cell.box.style.backgroundColor;
    if (color) fills.push(band(areaOf(cell, columns), top, height, color));
  }
}

/**
 * Adds the rows and the row-spanning cells to `children`, and returns their traits. A spanning cell is added
 * in reading order, unless a row that it covers has a background, in which case it is painted after that row.
 */
function addRows(
  children: Placed[],
  parts: readonly RowPart[],
  alignItems: Alignment,
  context: LayoutContext,
): number {
  const places = new Map<SpanPart, { before: number; bottom: number }>();
  for (const [at, { spans, box, y, frame }] of parts.entries()) {
    for (const span of spans) {
      const before = box.style.isDecorated
        ? at + 1
        : (places.get(span)?.before ?? at + Math.sign(span.cell.column));
      places.set(span, { before, bottom: y + frame.height });
    }
  }
  const waiting = [...places].sort(([, a], [, b]) => b.before - a.before);

  let traits = 0;
  const add = (box: Box, placed: Placed, natural: Placed['frame']): void => {
    const needsRedraw = placed.frame.traits & Trait.NeedsRedraw;
    traits |= needsRedraw ? redrawInPlace(box, placed, natural) : placed.frame.traits;
    children.push(placed);
  };
  const addSpansDue = (at: number): void => {
    const due = waiting.findIndex(([, { before }]) => before <= at);
    for (const [span, { bottom }] of due < 0 ? [] : waiting.splice(due)) {
      add(span.cell.box, placeSpan(span, bottom, alignItems, context), span.natural);
    }
  };
  for (let at = 0; at <= parts.length; at++) {
    if (waiting.length > 0) addSpansDue(at);
    if (at < parts.length) add(parts[at].box, parts[at], parts[at].natural);
  }
  return traits;
}
