import { PlatenError } from '../../errors.js';
import { type HostNode, misplaced, type TreeNode } from '../../react/host-node.js';
import { isShown, isTextNode } from '../../react/node.js';
import { MAX_TRACKS } from '../../style/grid.js';
import { parseNumber } from '../../style/length.js';
import { describeValue } from '../../style/resolver.js';
import type { Spacing } from '../../style/table-style.js';
import type { TextStyle } from '../../style/text-style.js';
import { type Box, ContainerBox } from '../box.js';
import type { Part } from '../lazy-sequence.js';
import { stronger } from '../table/borders.js';
import { type Borders, type Cell, Row } from '../table/row.js';
import { DecimalColumn } from '../table/decimal.js';
import { spanPastLastColumn, type Tracks } from '../table/tracks.js';
import { adopt } from './adopt.js';
import { behaviorOf, DEFAULT_BEHAVIOR, UNBREAKABLE, withBreaks } from './behavior.js';
import { type BuildContext, contextInCell, contextInside, givenStyle } from './build-context.js';
import { buildContainer, warnOfStrayText } from './container.js';
import { DEFAULT_CELL_STYLE, type PartStyle, partStyle } from './table-styles.js';

/** What all the rows of one table share. */
export interface TableParts {
  readonly tracks: Tracks;
  readonly columnCount: number | undefined;
  /** The space between cells with separate borders, or `undefined` if the borders collapse. */
  readonly spacing: Spacing | undefined;
  readonly cellStyle: unknown;
  readonly columnStyles: readonly unknown[];
  readonly decimalSeparator: () => string;
  readonly decimalColumns: DecimalColumn[];
}

/**
 * The last cell style that was computed for a column, with its inputs. The next row usually needs the same style.
 */
interface KnownStyle extends PartStyle {
  readonly given: unknown;
  readonly inherited: TextStyle;
  readonly verticalAlign: PartStyle['statedAlign'];
}

const MAX_ROW_SPAN = Number.MAX_SAFE_INTEGER / 2;

/** Builds rows one after another, and gives each cell the first column that the rows above leave free. */
export class RowBuilder {
  readonly #table: TableParts;
  readonly #context: BuildContext;
  /** For each column, how many more rows a cell from above covers it. */
  #covered: number[] = [];
  #startsGroup = false;
  readonly #knownStyles: (KnownStyle | undefined)[] = [];

  /** `context` is the build context inside the table, or inside its head or foot. */
  constructor(table: TableParts, context: BuildContext) {
    this.#table = table;
    this.#context = context;
  }

  /**
   * Builds the rows among `nodes`. For a head or a foot, `around` holds the group's borders, which are drawn on
   * its outer rows.
   */
  build(nodes: readonly TreeNode[], parent: HostNode, around?: Borders): Part<Box>[] {
    const parts: Part<Box>[] = [];
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      if (!isShown(node)) continue;
      if (isTextNode(node)) {
        warnOfStrayText(node.value, parent, this.#context);
      } else if (node.type === 'STREAM' && !around) {
        parts.push(this.#openStream(node));
      } else if (node.type === 'TABLE_ROW') {
        const top = index === 0 ? around?.top : undefined;
        const bottom = index === nodes.length - 1 ? around?.bottom : undefined;
        const row = this.#buildRow(node, around && { ...around, top, bottom });
        if (row) parts.push(row);
      } else {
        throw misplaced(node, 'A table holds rows: put it in a <TableCell>, in a <TableRow>.');
      }
    }
    return parts;
  }

  /**
   * Opens a `Stream` of rows. A `rowSpan` may reach from earlier rows into the stream, but not out of it, because
   * the rows after the stream are built before its items are read.
   */
  #openStream(node: HostNode): Part<Box> {
    const builder = new RowBuilder(this.#table, this.#context);
    [builder.#covered, builder.#startsGroup] = [this.#covered, this.#startsGroup];
    [this.#covered, this.#startsGroup] = [[], true];
    return this.#context.resources.streams.open(node, (nodes) => builder.build(nodes, node));
  }

  #buildRow(node: HostNode, around: Borders | undefined): Box | undefined {
    const context = this.#context;
    const rowStyle = partStyle('row', givenStyle(node), context.inherited, context.styles, node);
    const { style, borders } = rowStyle;
    if (style.display === 'none') return undefined;
    const own = withBreaks(behaviorOf(node, context), style);
    const behavior =
      own === DEFAULT_BEHAVIOR && !node.props.wrap
        ? UNBREAKABLE
        : { ...own, wrap: node.props.wrap === true, fixed: false };
    const inside = contextInside(context, style, behavior.extras?.bookmark);

    const covered = this.#covered;
    const cells: Cell[] = [];
    let column = 0;
    for (const child of node.children) {
      if (!isShown(child) || (isTextNode(child) && child.value.trim() === '')) continue;
      while (covered[column] > 0) column++;
      const cell = this.#buildCell(child, node, column, rowStyle, inside);
      if (!cell) continue;
      this.#checkPlace(cell);
      cells.push(cell);
      for (const end = column + cell.colSpan; column < end; column++) covered[column] = cell.rowSpan;
    }
    let filledColumns = 0;
    for (let at = 0; at < covered.length; at++) if (covered[at]-- > 0) filledColumns++;

    const setup = {
      borders: this.#table.spacing ? undefined : mergeBorders(borders, around),
      startsGroup: this.#startsGroup,
      hasLooseCells: false,
      filledColumns,
      carried: node.props['data-carried'] as string | undefined,
    };
    this.#startsGroup = false;
    return rowBox(new ContainerBox(node, style, behavior), new Row(this.#table.tracks, cells, setup));
  }

  #checkPlace(cell: Cell): void {
    const { box, column, colSpan } = cell;
    const count = this.#table.columnCount ?? MAX_TRACKS;
    if (column + colSpan > count) throw spanPastLastColumn(cell, count);
    for (let at = column + 1; at < column + colSpan; at++) {
      if (!(this.#covered[at] > 0)) continue;
      const message = `Its colSpan reaches into column ${at + 1}, which a cell from above spans. Shorten one of the spans.`;
      throw new PlatenError('invalid-table', message, { origin: box.origin });
    }
  }

  /** Builds one cell of a row. A child that is not a `TableCell` is wrapped in an anonymous cell, as in CSS. */
  #buildCell(
    child: TreeNode,
    row: HostNode,
    column: number,
    rowStyle: PartStyle,
    context: BuildContext,
  ): Cell | undefined {
    const node = child.type === 'TABLE_CELL' ? child : undefined;
    if (child.type === 'STREAM') throw misplaced(child);
    const { style, borders } = this.#cellStyle(node && givenStyle(node), column, rowStyle, node ?? row);
    if (style.display === 'none') return undefined;
    const colSpan = node ? spanOf(node, 'colSpan', MAX_TRACKS) : 1;
    const inside =
      style.text.textAlign === 'decimal' ? this.#withDecimalColumn(context, column + colSpan - 1) : context;
    const box = node
      ? context.builders.parent(node, style, behaviorOf(node, context), inside)
      : buildContainer(row, [child], style, DEFAULT_BEHAVIOR, contextInCell(inside, style), 'mixed');
    return { box, column, colSpan, rowSpan: node ? spanOf(node, 'rowSpan', MAX_ROW_SPAN) : 1, borders };
  }

  #cellStyle(
    given: unknown,
    column: number,
    { style: { text: inherited }, statedAlign: verticalAlign }: PartStyle,
    node: HostNode,
  ): PartStyle {
    const known = this.#knownStyles[column];
    if (
      known &&
      known.given === given &&
      known.inherited === inherited &&
      known.verticalAlign === verticalAlign
    )
      return known;
    const { cellStyle, columnStyles, spacing } = this.#table;
    const ofRow = verticalAlign && { verticalAlign };
    const layers = [DEFAULT_CELL_STYLE, cellStyle, columnStyles[column], ofRow, given];
    const { style, borders } = partStyle(
      spacing ? 'separate' : 'cell',
      layers,
      inherited,
      this.#context.styles,
      node,
    );
    this.#knownStyles[column] = { style, borders, given, inherited, verticalAlign };
    return { style, borders };
  }

  #withDecimalColumn(context: BuildContext, column: number): BuildContext {
    const { decimalColumns, decimalSeparator } = this.#table;
    decimalColumns[column] ??= new DecimalColumn(decimalSeparator());
    return { ...context, decimalColumn: decimalColumns[column] };
  }
}

export function rowBox(box: ContainerBox, row: Row): ContainerBox {
  box.formatting = row;
  adopt(box, row.boxes);
  if (row.spanning.some((cell) => cell.box.hasStream)) box.hasStream = true;
  return box;
}

function spanOf(node: HostNode, prop: 'colSpan' | 'rowSpan', most: number): number {
  const value = node.props[prop];
  if (value === undefined || value === null) return 1;
  const span = parseNumber(value) ?? 0;
  if (Number.isInteger(span) && span >= 1) return Math.min(span, most + 1);
  const message = `${prop} is ${describeValue(value)}. Give a whole number of 1 or more.`;
  throw new PlatenError('invalid-table', message, { origin: node });
}

function mergeBorders(own: Borders | undefined, around: Borders | undefined): Borders | undefined {
  if (!own || !around) return own ?? around;
  const side = (name: keyof Borders): Borders[keyof Borders] => stronger(own[name], around[name]);
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
}
