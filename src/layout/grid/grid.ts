// CSS Grid. The template gives the tracks (`template.ts`), the items are placed in them (`placement.ts`), and the
// columns and rows are sized (`columns.ts`, `row-heights.ts`). The result is laid out as a table with gaps, which
// knows how to break between rows and through spanning cells.
import { sum } from '../../geometry.js';
import { type Origin, PlatenError } from '../../errors.js';
import { mapSides } from '../../style/box-model.js';
import type { GridStyle } from '../../style/flow-style.js';
import type { TrackSize } from '../../style/grid.js';
import { resolveLength } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import { type Box, type BoxSequence, ContainerBox } from '../box.js';
import type { Formatting } from '../container.js';
import type { LayoutContext } from '../context.js';
import { spaceLines } from '../flex/alignment.js';
import type { Content } from '../frame.js';
import { type Batch, LazySequence, Producer } from '../lazy-sequence.js';
import { boxModelOf } from '../sizing.js';
import { type Area, heightOfArea, type Resume, wholeSpace } from '../space.js';
import type { Cell } from '../table/row.js';
import { MEASURED_ROWS, Table } from '../table/table.js';
import { spanPastLastColumn } from '../table/tracks.js';
import { DEFAULT_BEHAVIOR } from '../tree/behavior.js';
import type { BuildContext } from '../tree/build-context.js';
import { rowBox } from '../tree/table-rows.js';
import { GridColumns, GridRow, trackOfItem } from './columns.js';
import { type ItemRequest, Placer } from './placement.js';
import { fixedHeightOf, sizeRows } from './row-heights.js';
import { type Axis, axisOf, countRepetitions, requestOf, sizeAt } from './template.js';

interface GridCell extends Cell {
  readonly row: number;
}

/** The items in their places, for one count of `auto-fill` or `auto-fit` columns. */
interface Arrangement {
  readonly columns: GridColumns;
  readonly cells: readonly GridCell[];
  readonly rowSizes: readonly TrackSize[];
  /** The table whose rows take their heights from their own items and sizes alone. */
  readonly table: Table;
}

/** The rows of an arrangement at one size. */
interface Plan {
  readonly grid: Grid;
  readonly table: Table;
  /** The free space above the first row. */
  readonly before: number;
}

/** A grid keeps its first page's plan, since a page of another width would put items in other rows. */
interface GridResume extends Resume {
  readonly plan: Plan;
}

/** The most cells that the items of a grid may span together, not counting the first `FREE_SPAN` of each. */
const MAX_SPANNED = 100_000;
const FREE_SPAN = 24;
const AUTO: readonly TrackSize[] = [{}];

export class Grid implements Formatting {
  readonly #box: ContainerBox;
  readonly #grid: GridStyle;
  readonly #rowStyle: Style;
  readonly #streams: BuildContext['resources']['streams'];
  readonly #arrangements = new Map<string, Arrangement>();

  constructor(box: ContainerBox, { styles, resources }: Pick<BuildContext, 'styles' | 'resources'>) {
    const { flow, alignItems, text } = box.style;
    this.#box = box;
    this.#grid = flow.grid as GridStyle;
    this.#rowStyle = styles.resolve({ flexDirection: 'row', alignItems, position: 'static' }, text);
    this.#streams = resources.streams;
  }

  measure(available: number, context: LayoutContext): ContentWidths {
    const { max } = this.#arrange(available, undefined).table.measure(available, context);
    // Columns that repeat as often as they fit are fewest in no space.
    const { min } = this.#arrange(0, undefined).table.measure(available, context);
    return { min, max };
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    const earlier = (from as GridResume | undefined)?.plan;
    // A grid in a `render` prop is built anew for each page.
    const plan = earlier?.grid === this ? earlier : this.#plan(area, context);
    // A streamed grid cannot be planned, so the table shares a stated height among its rows.
    const content = plan.table.layout(box, this.#isStreamed ? area : withoutHeight(area), from, context);
    if (!content) return undefined;
    if (!from && !content.resume) for (const child of content.children) child.y += plan.before;
    const resume: GridResume | undefined = content.resume && { ...content.resume, plan };
    return { ...content, height: heightOfArea(area, content.height), resume };
  }

  get #isStreamed(): boolean {
    return !Array.isArray(this.#box.children);
  }

  #arrange(width: number, height: number | undefined): Arrangement {
    const { columns, rows, areas } = this.#grid;
    const { columnGap, rowGap } = this.#box.style;
    const across = countRepetitions(columns, width, resolveLength(columnGap, width));
    const down = countRepetitions(rows, height, resolveLength(rowGap, height) ?? 0);
    // A stream can be read only once, so a streamed grid has one arrangement.
    const key = this.#isStreamed ? '' : `${across} ${down}`;
    let arrangement = this.#arrangements.get(key);
    if (!arrangement) {
      const areasByColumn = areas[0]?.map((_, column) => areas.map((names) => names[column])) ?? [];
      const axes = [axisOf(columns, across, areasByColumn), axisOf(rows, down, areas)] as const;
      arrangement = this.#isStreamed ? this.#arrangeStream(...axes) : this.#arrangeItems(...axes);
      this.#arrangements.set(key, arrangement);
    }
    return arrangement;
  }

  #arrangeItems(columnAxis: Axis, rowAxis: Axis): Arrangement {
    const { autoColumns, flowsByColumn } = this.#grid;
    const placed = placeItems(this.#box.children as readonly Box[], columnAxis, rowAxis, this.#grid);
    const mayAddColumns =
      autoColumns || flowsByColumn || columnAxis.count === 0 || this.#box.style.flow.webDisplay;
    const outside = placed.find(({ column, colSpan }) => column + colSpan > columnAxis.count);
    if (outside && !mayAddColumns) throw spanPastLastColumn(outside, columnAxis.count);

    const columnCount = placed.reduce(
      (most, cell) => Math.max(most, cell.column + cell.colSpan),
      columnAxis.count,
    );
    const rowCount = placed.reduce((most, cell) => Math.max(most, cell.row + cell.rowSpan), rowAxis.count);
    const kept = keptColumns(columnAxis, columnCount, placed);
    const cells =
      kept.length === columnCount
        ? placed
        : placed.map((cell) => ({ ...cell, column: kept.indexOf(cell.column) }));
    const columns = this.#columnsOf(columnAxis, kept);
    const rowSizes = Array.from({ length: rowCount }, (_, row) => this.#rowSizeAt(rowAxis, row));
    const rows = cellsByRow(cells, rowCount).map((own, row) => this.#rowOf(columns, own, rowSizes[row]));
    return { columns, cells, rowSizes, table: tableOf(rows, columns) };
  }

  #arrangeStream(columnAxis: Axis, rowAxis: Axis): Arrangement {
    const count = Math.max(1, columnAxis.count);
    const columns = this.#columnsOf(columnAxis, [...Array(count).keys()]);
    const producer = new StreamedRows(this.#box.children, { ...columnAxis, count }, rowAxis, (cells, row) =>
      this.#rowOf(columns, cells, this.#rowSizeAt(rowAxis, row)),
    );
    const rows = new LazySequence<Box>([producer], this.#streams);
    return { columns, cells: [], rowSizes: [], table: tableOf(rows, columns) };
  }

  #columnsOf(axis: Axis, columns: readonly number[]): GridColumns {
    // A lone column fills the grid in any case, so its content need not be measured.
    const isLone = columns.length === 1 && !this.#box.style.flow.webDisplay;
    const auto = this.#grid.autoColumns ?? (isLone ? [{ fr: 1 }] : AUTO);
    return new GridColumns(
      this.#box,
      columns.map((column) => sizeAt(axis, column, auto)),
    );
  }

  #rowSizeAt(axis: Axis, row: number): TrackSize {
    const size = sizeAt(axis, row, this.#grid.autoRows ?? AUTO);
    // Outside HTML, a length in `gridAutoRows` is only a minimum, so that no row is too short for its data.
    const isMinimum =
      row >= axis.sizes.length && !this.#box.style.flow.webDisplay && size.length !== undefined;
    return isMinimum ? { min: size.length } : size;
  }

  /** Sizes the rows together, unless each row's height depends on nothing but its own items. */
  #plan(area: Area, context: LayoutContext): Plan {
    const { columns, cells, rowSizes, table } = this.#arrange(area.width, area.percentHeight);
    const { style } = this.#box;
    const height = area.height ?? area.minHeight;
    const isDefinite = area.height !== undefined;
    // Outside HTML only a stated height stretches `auto` rows, so that those of a `Page` stay at its top.
    const stretchesAuto = this.#grid.stretchesRows && (isDefinite || style.flow.webDisplay !== undefined);
    const usesFreeSpace = height > 0 && (stretchesAuto || !this.#grid.stretchesRows);
    const isPlain =
      !usesFreeSpace && rowSizes.every(({ fr }) => !fr) && cells.every(({ rowSpan }) => rowSpan === 1);
    if (isPlain || this.#box.hasStream) return { grid: this, table, before: 0 };

    const { percentHeight } = area;
    const gap = resolveLength(style.rowGap, percentHeight) ?? 0;
    const tracks = columns.columnsIn(area.width, context);
    const items = cells.map((cell) => {
      const { width } = trackOfItem(cell, tracks, style, context);
      const frame = context.layoutWhole(cell.box, wholeSpace(width, area.width));
      const { marginHeight } = boxModelOf(cell.box.style, area.width);
      return { row: cell.row, span: cell.rowSpan, height: frame.height + marginHeight };
    });
    const heights = sizeRows(rowSizes, items, { gap, percentHeight, height, isDefinite, stretchesAuto });
    const free = Math.max(0, height + gap - sum(heights) - gap * heights.length);
    const { before, between } = spaceLines(style.alignContent, free, heights.length);
    const rows = cellsByRow(cells, heights.length).map((own, row) => {
      const isFixed = isDefinite || fixedHeightOf(rowSizes[row], percentHeight) !== undefined;
      return this.#rowOf(columns, own, isFixed ? { length: heights[row] } : { min: heights[row] });
    });
    return { grid: this, table: tableOf(rows, columns, gap + between), before };
  }

  #rowOf(columns: GridColumns, cells: Cell[], size: TrackSize): Box {
    const { origin, style } = this.#box;
    const height = fixedHeightOf(size, undefined);
    const minHeight = size.length ?? size.min;
    const behaviors = cells.map(({ box }) => box.behavior);
    const box = new ContainerBox(
      origin,
      minHeight === undefined ? this.#rowStyle : { ...this.#rowStyle, height, minHeight },
      {
        ...DEFAULT_BEHAVIOR,
        // A browser breaks a page inside a row.
        wrap: style.flow.webDisplay !== undefined,
        breakBefore: behaviors.find(({ breakBefore }) => breakBefore)?.breakBefore ?? false,
        breakAfter: behaviors.find(({ breakAfter }) => breakAfter)?.breakAfter ?? false,
        minPresenceAhead: Math.max(0, ...behaviors.map(({ minPresenceAhead }) => minPresenceAhead)),
      },
    );
    return rowBox(
      box,
      new GridRow(
        columns,
        cells.sort((a, b) => a.column - b.column),
      ),
    );
  }
}

function withoutHeight(area: Area): Area {
  return { ...area, height: undefined, minHeight: 0, maxHeight: Infinity };
}

function tableOf(rows: BoxSequence, tracks: GridColumns, gap?: number): Table {
  return new Table({
    ...(gap !== undefined && { gap }),
    rows,
    tracks,
    head: undefined,
    foot: undefined,
    outer: mapSides(() => 0),
    stripe: undefined,
    measuredRows: Array.isArray(rows) ? Infinity : MEASURED_ROWS,
    shrinksToFit: false,
    clonesEdges: false,
    keepsSpans: true,
    alignsDecimals: () => false,
  });
}

function placeItems(items: readonly Box[], columnAxis: Axis, rowAxis: Axis, grid: GridStyle): GridCell[] {
  const { flowsByColumn, isDense } = grid;
  const requests = items.map(({ style: { flow } }) => ({
    columns: requestOf(flow.gridColumn, columnAxis),
    rows: requestOf(flow.gridRow, rowAxis),
  }));
  refuseHugeSpans(requests, items[0]?.origin);
  const placer = new Placer(flowsByColumn ? rowAxis.count : columnAxis.count, isDense);
  const positions = flowsByColumn
    ? placer
        .placeAll(requests.map(({ rows, columns }) => ({ rows: columns, columns: rows })))
        .map(({ row, column }) => ({ row: column, column: row }))
    : placer.placeAll(requests);
  return items.map((box, index) => {
    const { rows, columns } = requests[index];
    return { box, ...positions[index], colSpan: columns.span, rowSpan: rows.span, borders: undefined };
  });
}

/** A few bytes of CSS can give every item a span of a thousand tracks, which would take very long to place. */
function refuseHugeSpans(requests: readonly ItemRequest[], origin: Origin | undefined): void {
  const cells = sum(requests.map(({ rows, columns }) => Math.max(0, rows.span * columns.span - FREE_SPAN)));
  if (cells <= MAX_SPANNED) return;
  const message = `The items of its grid span more than ${MAX_SPANNED} cells. Give them smaller spans.`;
  throw new PlatenError('limit-exceeded', message, { origin });
}

/** Returns the indexes of all columns but the empty ones of an `auto-fit`. */
function keptColumns({ collapsible }: Axis, count: number, cells: readonly Cell[]): number[] {
  const isKept = Array.from({ length: count }, () => true);
  if (collapsible) {
    isKept.fill(false, collapsible.start, collapsible.end);
    for (const { column, colSpan } of cells) isKept.fill(true, column, column + colSpan);
  }
  return [...isKept.keys()].filter((column) => isKept[column]);
}

function cellsByRow(cells: readonly GridCell[], count: number): Cell[][] {
  const rows = Array.from({ length: count }, (): Cell[] => []);
  for (const cell of cells) rows[cell.row].push(cell);
  return rows;
}

type MakeRow = (cells: Cell[], row: number) => Box;

/** Places the items of a stream in order, and yields each row once the placement has left it. */
class StreamedRows extends Producer<Box> {
  readonly #items: BoxSequence;
  readonly #columnAxis: Axis;
  readonly #rowAxis: Axis;
  readonly #makeRow: MakeRow;
  readonly #placer: Placer;
  /** The cells of the rows that have not been yielded, of which the first has the index `#yielded`. */
  readonly #open: Cell[][] = [];
  #yielded = 0;
  #nextItem = 0;

  constructor(items: BoxSequence, columnAxis: Axis, rowAxis: Axis, makeRow: MakeRow) {
    super();
    this.#items = items;
    this.#columnAxis = columnAxis;
    this.#rowAxis = rowAxis;
    this.#makeRow = makeRow;
    this.#placer = new Placer(columnAxis.count, false);
  }

  take(): Batch<Box> | undefined {
    while (this.#placer.cursor.row <= this.#yielded) {
      const item = this.#items.at(this.#nextItem);
      if (!item) return this.#open.length > 0 ? this.#yield(this.#open.length) : undefined;
      this.#place(item);
      this.#nextItem++;
    }
    return this.#yield(this.#placer.cursor.row - this.#yielded);
  }

  #place(box: Box): void {
    const { gridColumn, gridRow } = box.style.flow;
    const columns = requestOf(gridColumn, this.#columnAxis);
    const { span: rowSpan } = requestOf(gridRow, this.#rowAxis);
    const { row, column } = this.#placer.place({ columns, rows: { span: rowSpan } });
    while (this.#yielded + this.#open.length < row + rowSpan) this.#open.push([]);
    this.#open[row - this.#yielded].push({ box, column, colSpan: columns.span, rowSpan, borders: undefined });
  }

  #yield(count: number): Batch<Box> {
    const parts = this.#open.splice(0, count).map((cells) => {
      this.#placer.forget(this.#yielded);
      return this.#makeRow(cells, this.#yielded++);
    });
    return { parts };
  }
}
