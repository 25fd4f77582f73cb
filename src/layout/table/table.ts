// Tables and grids. The columns are sized once (`tracks.ts`), so they are the same on every page. Each page
// then gets the head, as many rows as fit (`row-flow.ts`) and the foot, and their borders are collapsed
// (`borders.ts`).
import { resolveLength } from '../../style/length.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { Box, ContainerBox, DynamicBox } from '../box.js';
import type { Formatting } from '../container.js';
import type { LayoutContext } from '../context.js';
import { type Content, type Frame, type Placed, Trait } from '../frame.js';
import { redrawInPlace } from '../redraw.js';
import {
  type Area,
  childSpace,
  EPSILON,
  fitsIn,
  heightOfArea,
  type Resume,
  type Region,
  type Space,
} from '../space.js';
import { type Edge, widestOf } from './borders.js';
import type { Carrier } from './carry.js';
import { composeRows } from './compose.js';
import { type Cell, rowOf } from './row.js';
import { RowFlow, type RowsResume, type RowsSetup, shareHeight } from './row-flow.js';
import { GroupSamples, type RowGroup } from './row-group.js';

/** The number of rows at the start of a streamed table that are measured to size its columns. */
export const MEASURED_ROWS = 100;

/**
 * The largest fraction of a page that a head or a foot, and the two together, may take and still be repeated.
 */
export const MOST_FOR_ONE = 0.5;
const MOST_FOR_BOTH = 0.8;

interface TableResume extends RowsResume {
  /** The resume tokens of a head and a foot that are too tall to repeat, and are split across pages. */
  readonly head?: Resume;
  readonly foot?: Resume;
  /** The value that the last row of the previous part carries. */
  readonly brought?: string;
}

/** A head or a foot. */
export interface TableGroup {
  readonly box: DynamicBox;
  readonly repeats: boolean;
}

export interface TableSetup extends Omit<RowsSetup, 'gap'> {
  readonly head: TableGroup | undefined;
  readonly foot: TableGroup | undefined;
  /** The number of rows at the start of the table that are measured to size the columns. */
  readonly measuredRows: number;
  /** More rows that size the columns. They are not laid out. */
  readonly sampleRows?: readonly Box[];
  /** The space between the rows of a table. A grid has none, and takes its `rowGap`. */
  readonly rowSpacing?: number;
  readonly shrinksToFit: boolean;
  readonly clonesEdges: boolean;
  /** Whether any row that has been built so far has a cell that is aligned on its decimal separator. */
  readonly alignsDecimals: () => boolean;
  /** Set if the table carries a value from part to part. */
  readonly carrier?: Carrier;
  /** Set if this is one band of a wider table. It begins at the row `start`, and more rows follow if it `goesOn`. */
  readonly slice?: { readonly start: number; readonly brought: string | undefined; readonly goesOn: boolean };
}

/** Lays out a table or a grid. A grid is treated as a table with gaps, whose cells keep their own margins. */
export class Table implements Formatting {
  readonly shrinksToFit: boolean;
  readonly clonesEdges: boolean;
  readonly #setup: TableSetup;
  readonly #samples: readonly (GroupSamples | undefined)[];

  constructor(setup: TableSetup) {
    this.#setup = setup;
    this.shrinksToFit = setup.shrinksToFit;
    this.clonesEdges = setup.clonesEdges;
    this.#samples = [setup.head, setup.foot].map((group) => group && new GroupSamples(group.box));
    setup.tracks.sample = this.sampleCells.bind(this);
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
    if (!from) this.awaitDecimals();
    const { head, foot, carrier, slice } = this.#setup;
    const token = from as TableResume | undefined;
    if (!carrier) return this.#layoutPart(box, area, token, head, foot, context);

    // The foot shows what the last row on the page carries, and takes space from the rows. So the rows are first
    // placed with no foot, which is final if the table ends, and then with a foot until its value is right.
    const brought = token ? token.brought : slice?.brought;
    const groupWith = (group: TableGroup | undefined, carried?: string): TableGroup | undefined =>
      group && { ...group, box: carrier.groupWith(group.box, context.page, brought, carried) };
    let part = this.#layoutPart(box, area, token, groupWith(head), undefined, context);
    if (!part?.resume && !slice?.goesOn) return part;
    for (let remaining = area.region?.remaining ?? 0, tries = 0; part; tries++) {
      const { carried = brought } = part;
      const region = area.region && { ...area.region, remaining };
      const next = this.#layoutPart(
        box,
        { ...area, region },
        token,
        groupWith(head),
        groupWith(foot, carried),
        context,
      );
      if (!next || (next.carried ?? brought) === carried) {
        const resume = next?.resume && { ...next.resume, brought: carried };
        return next && { ...next, resume };
      }
      // A foot whose height varies with its value could make the last row come and go for ever.
      if (tries > 1) remaining -= box.style.text.fontSize;
      part = next;
    }
    return undefined;
  }

  #layoutPart(
    box: ContainerBox,
    area: Area,
    from: TableResume | undefined,
    head: TableGroup | undefined,
    foot: TableGroup | undefined,
    context: LayoutContext,
  ): (Content & { readonly carried?: string }) | undefined {
    const { outer, slice } = this.#setup;
    const start = slice?.start ?? 0;
    const gap = this.#setup.rowSpacing ?? resolveLength(box.style.rowGap, area.height) ?? 0;
    const setup = { gap, ...this.#setup };
    const { region } = area;
    const inner = { ...area, isSizedByContent: false };
    const groupSpace = childSpace(inner, area.width, false, undefined);
    const { length: count } = setup.tracks.columnsIn(area.width, context);
    const groups = measureGroups(head, foot, groupSpace, region, from, context);
    const { flowingHead, flowingFoot } = groups;
    const headFrame = flowingHead
      ? context.layout(
          flowingHead,
          { ...groupSpace, region: region && { ...region, reserve: 0 } },
          from?.head,
        )
      : groups.head;
    if (flowingHead && !headFrame) return undefined;
    let traits = 0;
    const placeGroup = (group: TableGroup, frame: Frame, y: number): Placed => {
      const placed = { frame, x: 0, y };
      traits |= frame.traits & Trait.IsProvisional ? redrawInPlace(group.box, placed, frame) : frame.traits;
      return placed;
    };
    const placedHead = head && headFrame ? [placeGroup(head, headFrame, 0)] : [];
    const headHeight = headFrame?.height ?? 0;
    if (headFrame?.resume) {
      const rest: TableResume = { position: start, children: [], spans: [], head: headFrame.resume };
      return { children: placedHead, height: headHeight, resume: rest, traits, presenceAhead: 0 };
    }
    const footHeight = groups.foot?.height ?? 0;
    const repeatsFoot = foot?.repeats === true && !flowingFoot;

    const repeatedHeight = headHeight + (repeatsFoot ? footHeight : 0);
    const rowsRegion = region && {
      isAtTop: region.isAtTop && !flowingHead,
      mustProgress: region.mustProgress && !flowingHead,
      heldColumns: region.heldColumns,
      remaining: region.remaining - repeatedHeight,
      reserve: region.reserve + (repeatsFoot ? 0 : footHeight),
      fresh:
        region.fresh -
        repeatedHeight +
        (flowingHead ? headHeight : 0) -
        box.style.border.top.width -
        box.style.border.bottom.width,
    };
    const drawnAbove = headHeight > 0 ? edgeOfGroup(headFrame, 'bottom', count) : outer.top;
    const rowsArea = { ...inner, region: rowsRegion };
    let flow = new RowFlow(setup, rowsArea, drawnAbove, undefined, context);
    let resume: TableResume | undefined = flow.fill(from, start);
    const fillsMinHeight = box.style.tableLayout !== undefined && !resume && !from;
    const free =
      (area.height ?? (fillsMinHeight ? area.minHeight : 0)) -
      headHeight -
      flow.bottom -
      widestOf(flow.lastEdge) -
      footHeight;
    if (free > EPSILON && flow.parts.length > 0) {
      const growth = shareHeight(flow.parts, free, box.style.tableLayout !== undefined);
      flow = new RowFlow(setup, rowsArea, drawnAbove, growth, context);
      flow.fill(from, start);
    }

    const last = flow.parts.at(-1);
    // The table moves on if no row fits below its head. The exception is a head so tall that no page has
    // space for a row.
    const mayStandAlone = flowingHead && region?.mustProgress;
    if (
      region &&
      !last &&
      !mayStandAlone &&
      (resume || (!region.mustProgress && !fitsIn(region, headHeight + footHeight)))
    )
      return undefined;
    const afterRows = {
      position: last ? last.index + 1 : (from?.position ?? start),
      children: [],
      spans: [],
    };
    // Space is set aside for a repeating foot only when rows are placed, so in other cases the foot may not
    // fit.
    const mayPushFoot = last ? !repeatsFoot : flowingHead !== undefined;
    const footOverflows =
      region && mayPushFoot && headHeight + flow.bottom + footHeight > region.remaining + EPSILON;
    if (!resume && groups.foot && footOverflows) resume = afterRows;

    let footFrame = !resume || (repeatsFoot && !footOverflows) ? groups.foot : undefined;
    if (flowingFoot && !resume) {
      const above = headHeight + flow.bottom + widestOf(flow.lastEdge);
      const mustProgress = region?.mustProgress === true && !last && !flowingHead;
      const footRegion = region && {
        ...region,
        remaining: region.remaining - above,
        fresh: region.fresh - headHeight,
        isAtTop: region.isAtTop && !last,
        mustProgress,
      };
      footFrame = context.layout(flowingFoot, { ...groupSpace, region: footRegion }, from?.foot);
      if (!footFrame && !last && !mayStandAlone) return undefined;
      if (!footFrame || footFrame.resume) resume = { ...afterRows, foot: footFrame?.resume };
    }

    const rows = composeRows(box, flow, setup, footFrame?.height ? 0 : outer.bottom, context);
    const body = [...rows.children, ...rows.borders];
    for (const child of body) child.y += headHeight;
    traits |= rows.traits;
    let height = headHeight + rows.height;
    const children = [...placedHead, ...body];
    if (foot && footFrame) {
      // The foot's top border and the last row's bottom border overlap. The wider of the two is painted on
      // top.
      const own = widestOf(edgeOfGroup(footFrame, 'top', count));
      const above = widestOf(rows.lastLine);
      height -= Math.min(own, above);
      const placed = placeGroup(foot, footFrame, height);
      children.splice(children.length - (above > own ? rows.borders.length : 0), 0, placed);
      height += footFrame.height;
    }
    height = heightOfArea(area, height);
    const presenceAhead = resume || footFrame ? 0 : (last?.box.behavior.minPresenceAhead ?? 0);
    return { children, height, resume, traits, presenceAhead, carried: last?.row.carried };
  }

  /**
   * Builds the first rows of a stream if a column aligns decimals. Those rows decide the separators'
   * position, and would not be built yet if the columns have stated widths. May throw `Pending`.
   */
  protected awaitDecimals(): void {
    const { rows, measuredRows, alignsDecimals } = this.#setup;
    if (rows.at(0) && alignsDecimals()) rows.at(measuredRows - 1);
  }

  protected *sampleCells(context: LayoutContext, mostRows = Infinity): Iterable<Cell> {
    const { rows } = this.#setup;
    const measuredRows = Math.min(this.#setup.measuredRows, mostRows);
    const [head, foot] = this.#samples.map((samples) => samples?.resolve(rows, measuredRows, context) ?? []);
    for (const box of head) yield* groupOf(box).cells;
    for (const row of this.#setup.sampleRows ?? []) yield* rowOf(row).cells;
    for (let index = 0; index < measuredRows; index++) {
      const row = rows.at(index);
      if (!row) break;
      yield* rowOf(row).cells;
    }
    for (const box of foot) yield* groupOf(box).cells;
  }
}

function edgeOfGroup(frame: Frame | undefined, side: 'top' | 'bottom', columnCount: number): Edge {
  return frame && groupOf(frame.box).edge(side, columnCount);
}

function groupOf(box: Box): RowGroup {
  return (box as ContainerBox).formatting as RowGroup;
}

/**
 * The head and foot on one page. Each is a finished frame, or a box that is too tall to repeat and flows like
 * rows.
 */
interface Groups {
  readonly head: Frame | undefined;
  readonly foot: Frame | undefined;
  readonly flowingHead: Box | undefined;
  readonly flowingFoot: Box | undefined;
}

function measureGroups(
  head: TableGroup | undefined,
  foot: TableGroup | undefined,
  space: Space,
  region: Region | undefined,
  from: TableResume | undefined,
  context: LayoutContext,
): Groups {
  const headFrame = head && (head.repeats || !from) ? context.layoutWhole(head.box, space) : undefined;
  const footFrame = foot && context.layoutWhole(foot.box, space);
  const [headHeight, footHeight] = [headFrame?.height ?? 0, footFrame?.height ?? 0];
  const fresh = region?.fresh ?? Infinity;
  const limit = fresh * (headHeight + footHeight > fresh * MOST_FOR_BOTH ? MOST_FOR_BOTH / 2 : MOST_FOR_ONE);
  const isHeadTall = headHeight > limit || from?.head !== undefined;
  const isFootTall = footHeight > limit || from?.foot !== undefined;
  return {
    head: isHeadTall ? undefined : headFrame,
    foot: isFootTall ? undefined : footFrame,
    flowingHead: isHeadTall && (!from || from.head) ? head?.box : undefined,
    flowingFoot: isFootTall ? foot?.box : undefined,
  };
}
