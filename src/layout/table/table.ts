import { PlatenError } from '../../errors.js';
import { resolveLength } from '../../style/length.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { Box, ContainerBox, DynamicBox } from '../box.js';
import type { Formatting } from '../content.js';
import type { LayoutContext } from '../context.js';
import { type Content, type Frame, type Placed, Trait } from '../frame.js';
import { redrawInPlace } from '../redraw.js';
import { type Area, childSpace, EPSILON, fitsIn, heightOfArea, type Resume, type Room } from '../space.js';
import { type Edge, widestOf } from './borders.js';
import type { Cell } from './cell.js';
import { composeRows } from './compose.js';
import { rowOf } from './row.js';
import { RowFlow, type RowsResume, type RowsSetup } from './row-flow.js';
import type { RowGroup } from './row-group.js';

/** How many first rows of a stream size the columns. */
export const MEASURED_ROWS = 100;

/** A head or a foot. */
export interface TableGroup {
  readonly box: DynamicBox;
  readonly repeats: boolean;
}

export interface TableSetup extends Omit<RowsSetup, 'gap'> {
  readonly head: TableGroup | undefined;
  readonly foot: TableGroup | undefined;
  /** How many first rows size the columns. */
  readonly measuredRows: number;
  readonly shrinksToFit: boolean;
  readonly clonesEdges: boolean;
  /** Whether a row so far has a cell that is aligned on its decimal separator. */
  readonly alignsDecimals: () => boolean;
}

/** A table, or a grid, which is a table of loose boxes with gaps. */
export class Table implements Formatting {
  readonly shrinksToFit: boolean;
  readonly clonesEdges: boolean;
  readonly #setup: TableSetup;

  constructor(setup: TableSetup) {
    this.#setup = setup;
    this.shrinksToFit = setup.shrinksToFit;
    this.clonesEdges = setup.clonesEdges;
    setup.tracks.sample = (context) => this.#sampleCells(context);
  }

  measure(available: number, context: LayoutContext): ContentWidths {
    return this.#setup.tracks.measure(available, context);
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    const { head, foot, outer } = this.#setup;
    if (!from) this.#awaitDecimals();
    const setup = {
      ...this.#setup,
      gap: this.clonesEdges ? 0 : (resolveLength(box.style.rowGap, area.height) ?? 0),
    };
    const { room } = area;
    const token = from as RowsResume | undefined;
    const inner = { ...area, isSizedByContent: false };
    const groupSpace = childSpace(inner, area.width, false, undefined);
    const { length: count } = setup.tracks.columnsIn(area.width, context);
    const headFrame = head && (head.repeats || !from) ? context.layoutWhole(head.box, groupSpace) : undefined;
    const footFrame = foot && context.layoutWhole(foot.box, groupSpace);
    const headHeight = headFrame?.height ?? 0;
    const footHeight = footFrame?.height ?? 0;
    if (room) checkRoom(headFrame, footFrame, room);

    const repeatedHeight = headHeight + (foot?.repeats ? footHeight : 0);
    const rowsRoom = room && {
      ...room,
      remaining: room.remaining - repeatedHeight,
      reserve: room.reserve + (foot?.repeats ? 0 : footHeight),
      fresh: room.fresh - repeatedHeight - box.style.border.top.width - box.style.border.bottom.width,
    };
    const drawnAbove = headHeight > 0 ? edgeOfGroup(headFrame, 'bottom', count) : outer.top;
    const rowsArea = { ...inner, room: rowsRoom };
    let flow = new RowFlow(setup, rowsArea, drawnAbove, 0, context);
    let resume = flow.fill(token);
    const free = (area.height ?? 0) - headHeight - flow.bottom - widestOf(flow.lastEdge) - footHeight;
    if (free > EPSILON && flow.parts.length > 0) {
      flow = new RowFlow(setup, rowsArea, drawnAbove, free / flow.parts.length, context);
      flow.fill(token);
    }

    const last = flow.parts.at(-1);
    // A head is never left alone at the bottom of a page.
    if (room && !last && (resume || (!room.mustProgress && !fitsIn(room, headHeight + footHeight))))
      return undefined;
    const footOverflows =
      room && last && !foot?.repeats && headHeight + flow.bottom + footHeight > room.remaining + EPSILON;
    if (!resume && footFrame && footOverflows) resume = { position: last.index + 1, children: [], spans: [] };

    const shownFoot = footHeight > 0 && (!resume || foot?.repeats) ? footFrame : undefined;
    const rows = composeRows(box, flow, setup, shownFoot ? 0 : outer.bottom, context);
    const body = [...rows.children, ...rows.borders];
    for (const child of body) child.y += headHeight;
    let traits = rows.traits;
    let height = headHeight + rows.height;
    const placeGroup = (group: TableGroup, frame: Frame, y: number): Placed => {
      const placed = { frame, x: 0, y };
      traits |= frame.traits & Trait.IsProvisional ? redrawInPlace(group.box, placed, frame) : frame.traits;
      return placed;
    };

    const children = head && headFrame ? [placeGroup(head, headFrame, 0), ...body] : body;
    if (foot && footFrame && (!resume || foot.repeats)) {
      // The foot's first line and the body's last lie on each other, the wider on top.
      const own = widestOf(edgeOfGroup(footFrame, 'top', count));
      const above = widestOf(rows.lastLine);
      height -= Math.min(own, above);
      const placed = placeGroup(foot, footFrame, height);
      children.splice(children.length - (above > own ? rows.borders.length : 0), 0, placed);
      height += footHeight;
    }
    height = heightOfArea(area, height);
    const presenceAhead = resume || footFrame ? 0 : (last?.box.behavior.minPresenceAhead ?? 0);
    return { children, height, resume, traits, presenceAhead };
  }

  /** The first rows of a stream decide where separators stand, also in columns that are not measured. */
  #awaitDecimals(): void {
    const { rows, measuredRows, alignsDecimals } = this.#setup;
    if (rows.at(0) && alignsDecimals()) rows.at(measuredRows - 1);
  }

  *#sampleCells(context: LayoutContext): Iterable<Cell> {
    const { rows, head, foot, measuredRows } = this.#setup;
    for (const group of [head, foot]) {
      const resolved = group?.box.content.resolve(context.page, context.pageWidth, undefined).box;
      if (resolved) yield* groupOf(resolved).cells;
    }
    for (let index = 0; index < measuredRows; index++) {
      const row = rows.at(index);
      if (!row) return;
      yield* rowOf(row).cells;
    }
  }
}

function edgeOfGroup(frame: Frame | undefined, side: 'top' | 'bottom', columnCount: number): Edge {
  return frame && groupOf(frame.box).edge(side, columnCount);
}

function groupOf(box: Box): RowGroup {
  return (box as ContainerBox).formatting as RowGroup;
}

function checkRoom(head: Frame | undefined, foot: Frame | undefined, { fresh }: Room): void {
  const height = (head?.height ?? 0) + (foot?.height ?? 0);
  const tallest = (head?.height ?? 0) >= (foot?.height ?? 0) ? head : foot;
  if (!tallest || height === 0 || height + tallest.box.style.text.fontSize <= fresh) return;
  const message =
    `The table's head and foot are ${Math.round(height)} pt tall, which leaves no room for rows on a page that holds ` +
    `${Math.round(fresh)} pt. Make them smaller, or take a larger page.`;
  throw new PlatenError('no-room', message, { origin: tallest.box.origin });
}
