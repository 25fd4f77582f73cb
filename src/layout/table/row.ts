import type { Sides } from '../../geometry.js';
import type { BorderSide } from '../../style/style.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { Box, ContainerBox } from '../box.js';
import type { Formatting } from '../container.js';
import type { LayoutContext } from '../context.js';
import { crossShare } from '../flex/alignment.js';
import { layoutRow } from '../flex/row.js';
import type { Track } from '../flex/row-line.js';
import type { Content, Placed } from '../frame.js';
import type { Area, Resume } from '../space.js';
import { areaOf, type Tracks } from './tracks.js';

const NO_CELLS: readonly Cell[] = [];

/**
 * A row of a table or a grid. The row's box holds the cells that span one row; the table places the other
 * cells.
 */
export class Row implements Formatting {
  /** The boxes of the cells that span only this row. The row's box uses this same array as its children. */
  readonly boxes: Box[];
  readonly spanning: readonly Cell[];
  readonly borders: Borders | undefined;
  readonly hasCellBorders: boolean;
  /** Whether the row starts a row group, so that no cell of an earlier row spans into it. */
  readonly startsGroup: boolean;
  /** The number of columns that are occupied in this row, by its own cells or by cells that span from above. */
  readonly filledColumns: number;
  /** What the table carries forward if this row is the last on its page. */
  readonly carried: string | undefined;
  readonly #tracks: Tracks;
  /** Whether the cells keep their own margins and widths, as grid items do. Table cells fill their columns. */
  readonly #hasLooseCells: boolean;
  /**
   * Left `undefined` if each box is a borderless cell in the next column, which saves an object for each
   * cell.
   */
  readonly #cells: readonly Cell[] | undefined;

  constructor(tracks: Tracks, cells: readonly Cell[], setup: RowSetup) {
    this.#tracks = tracks;
    this.#cells = !setup.hasLooseCells && cells.every(isPlain) ? undefined : cells;
    this.spanning = cells.some(spansRows) ? cells.filter(spansRows) : NO_CELLS;
    this.boxes = (this.spanning.length > 0 ? this.ownCells : cells).map(({ box }) => box);
    this.hasCellBorders = cells.some(({ borders }) => borders);
    this.borders = setup.borders;
    this.startsGroup = setup.startsGroup;
    this.filledColumns = setup.filledColumns ?? cells.length;
    this.carried = setup.carried;
    this.#hasLooseCells = setup.hasLooseCells;
  }

  /** The number of columns in the table. It is valid only after the table's columns have been measured. */
  get columnCount(): number {
    return this.#tracks.count;
  }

  /**
   * Whether the row has one borderless, unspanned cell in each column. It is valid once the columns are
   * measured.
   */
  get hasCellPerColumn(): boolean {
    return !this.#cells && this.boxes.length === this.#tracks.count;
  }

  get cells(): readonly Cell[] {
    return (
      this.#cells ??
      this.boxes.map((box, column) => ({
        box,
        column,
        colSpan: 1,
        rowSpan: 1,
        borders: undefined,
      }))
    );
  }

  get ownCells(): readonly Cell[] {
    return this.spanning.length > 0 ? this.cells.filter((cell) => !spansRows(cell)) : this.cells;
  }

  measure(available: number, context: LayoutContext): ContentWidths {
    return this.#tracks.measure(available, context);
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    const columns = this.#tracks.columnsIn(area.width, context);
    const tracks = this.hasCellPerColumn
      ? columns
      : this.ownCells.map((cell) => this.trackOf(cell, columns, context));
    const line = { boxes: this.boxes, tracks, fillsHeight: !this.#hasLooseCells };
    const content = layoutRow(box, area, from, context, () => line);
    return content && line.fillsHeight && !content.resume ? withTextsLowered(content) : content;
  }

  cellTracks(width: number, context: LayoutContext): readonly Track[] | undefined {
    const columns = this.#tracks.columnsIn(width, context);
    return this.hasCellPerColumn ? columns : undefined;
  }

  /** Returns the horizontal position and width of a cell's border box. */
  trackOf(cell: Cell, columns: readonly Track[], _context: LayoutContext): Track {
    return areaOf(cell, columns);
  }
}

export interface RowSetup {
  readonly borders: Borders | undefined;
  readonly startsGroup: boolean;
  readonly hasLooseCells: boolean;
  readonly filledColumns?: number;
  readonly carried?: string;
}

function isPlain({ column, colSpan, rowSpan, borders }: Cell, index: number): boolean {
  return column === index && colSpan === 1 && rowSpan === 1 && !borders;
}

function spansRows({ rowSpan }: Cell): boolean {
  return rowSpan > 1;
}

export function rowOf(box: Box): Row {
  return (box as ContainerBox).formatting as Row;
}

/**
 * The borders of a cell or a row. The table draws them, after collapsing them with their neighbours' borders.
 */
export type Borders = Sides<BorderSide | undefined>;

/** A box with its position in a table or a grid. */
export interface Cell {
  readonly box: Box;
  readonly column: number;
  readonly colSpan: number;
  readonly rowSpan: number;
  readonly borders: Borders | undefined;
}

/** A cell that spans several rows. */
export interface Span {
  readonly cell: Cell;
  /** The index of the last row that it covers. */
  readonly lastRow: number;
}

/** Moves down the plain texts that are aligned as a whole (see `alignedAsWhole`). They do not fill their row. */
function withTextsLowered(content: Content): Content {
  if (!content.children.some(isAlignedAsWhole)) return content;
  const children = content.children.map((cell) => {
    if (!isAlignedAsWhole(cell)) return cell;
    const { alignSelf = 'stretch' } = cell.frame.box.style;
    const free = Math.max(0, content.height - cell.frame.height);
    return { ...cell, y: cell.y + crossShare(alignSelf, 0, 0, free) };
  });
  return { ...content, children };
}

function isAlignedAsWhole({ frame }: Placed): boolean {
  const { alignSelf } = frame.box.style;
  return alignSelf === 'center' || alignSelf === 'flex-end';
}
