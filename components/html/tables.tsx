import {
  Stream,
  type Style,
  Table,
  TableCell,
  type TableCellProps,
  TableFoot,
  TableHead,
  TableRow,
  type TableRowProps,
  View,
} from 'platen-pdf';
import { cloneElement, type PropsWithChildren, type ReactElement, type ReactNode } from 'react';
import { jsx, jsxs } from 'react/jsx-runtime';
import type { Warnings } from '../markup/warnings.js';
import { byStyle } from './by-style.js';
import { type CommonProps, type Context, commonProps } from './context.js';
import { childElements, textOf } from './dom.js';
import { type Edge, edgeAt, fragmentOf, join, NO_EDGE, stack } from './flow.js';
import { linesOf } from './lines.js';
import { RowSurvey } from './long-tables.js';
import type { StyledElement } from './styled-tree.js';
import { columnsOf, declaredColumns, tableLayoutOf } from './table-columns.js';
import { type GridCell, type GridRow, gridOf, unpackRow, withAnonymousTables } from './table-grid.js';
import { styleWithin, toStyle } from './to-style.js';

/**
 * A row with more characters than this may split across pages, since moving it whole would leave a large gap.
 */
const MAX_WHOLE_ROW = 600;
const TABLE_CONTENT = /^table-(?:row|cell|header|footer)/;
const GROWING: Style = { flexGrow: 1 };
const MIDDLE: Style = { verticalAlign: 'middle' };
const BASELINE: Style = { verticalAlign: 'baseline' };
const NO_COLOR: Style = { backgroundColor: 'none' };
const NO_PADDING: Style = { padding: 0 };
const OUTER_PROPERTY = /^(?:margin|float|clear|alignSelf|width|maxWidth|fontSize|flex)/;

/**
 * Whether an element is laid out as a table. So is one whose children are rows or cells, which get an
 * anonymous table around them.
 */
export function isTable(element: StyledElement): boolean {
  if (element.display.endsWith('table')) return true;
  return (
    !/flex|grid/.test(element.display) &&
    element.children.some((child) => typeof child !== 'string' && TABLE_CONTENT.test(child.display))
  );
}

export function tableOf(
  table: StyledElement,
  context: Context,
): (style: Style, props: CommonProps) => ReactElement {
  if (!table.display.endsWith('table')) {
    const { content } = stack(
      context.blocks(withAnonymousTables(table), table, context),
      context.isPage ? 'keeps' : 'trims',
    );
    return (style, props) => (
      <View {...props} style={style}>
        {content}
      </View>
    );
  }
  const grid = gridOf(table, context.packer);
  const columns = columnsOf(table, grid.columnCount);
  const layout = tableLayoutOf(table, context);
  // A table that is used only for layout is not tagged as a table, so that screen readers do not announce
  // one.
  const isLayout = table.name !== 'table' || /^(?:presentation|none)$/.test(table.attributes.role ?? '');
  const around: TableContext = {
    table,
    columnCount: grid.columnCount,
    columnColors: declaredColumns(table, grid.columnCount).map((column) => colorOf(column, context)),
    colorsCells:
      /[1-9]/.test(String(layout.borderSpacing)) || (context.isPage === true && grid.body.some(spansRows)),
    isLayout,
    context,
  };
  const rowsOf = (rows: readonly GridRow[]): ReactNode =>
    fragmentOf(rows.map((_, at) => rowAt(rows, at, around)));
  const isLong = grid.body.some(({ cells }) => !cells);
  const captions = childElements(table).filter(({ display }) => display === 'table-caption');
  const captionsAt = (side: 'top' | 'bottom'): ReactNode => {
    const blocks = captions
      .filter((caption) => sideOf(caption) === side)
      .map((caption) => context.block(caption, context));
    return fragmentOf(
      blocks.map((block) =>
        block.render({ margins: {}, props: side === 'top' ? { minPresenceAhead: 1 } : {} }),
      ),
    );
  };
  const hasBody = grid.body.length > 0;
  const content = (
    <>
      {grid.head.length > 0 && (hasBody ? <TableHead>{rowsOf(grid.head)}</TableHead> : rowsOf(grid.head))}
      {(isLong && streamOf(grid.body, around)) || rowsOf(grid.body)}
      {grid.foot.length > 0 &&
        (hasBody ? <TableFoot repeat={context.isPage}>{rowsOf(grid.foot)}</TableFoot> : rowsOf(grid.foot))}
    </>
  );
  const [above, below] = [captionsAt('top'), captionsAt('bottom')];

  return (given, props) => {
    const style = { ...given, ...layout };
    const draw = (own: Style, ownProps?: CommonProps): ReactElement =>
      columns.length === 0 ? (
        <View {...ownProps} style={own} />
      ) : (
        <Table
          {...ownProps}
          {...(isLayout && { role: 'Div' })}
          columns={columns}
          cellStyle={NO_PADDING}
          style={own}
        >
          {content}
        </Table>
      );
    if (captions.length === 0) return draw(style, props);
    const entries = Object.entries(style);
    const outer: Style = Object.fromEntries(entries.filter(([property]) => OUTER_PROPERTY.test(property)));
    const inner: Style = Object.fromEntries(entries.filter(([property]) => !OUTER_PROPERTY.test(property)));
    const { color, fontFamily } = style;
    return (
      <View {...props} style={[{ alignSelf: 'flex-start', color, fontFamily }, outer]}>
        {above}
        {draw({ ...inner, ...(style.width !== 'auto' && { width: '100%' }) })}
        {below}
      </View>
    );
  };
}

function spansRows({ cells }: GridRow): boolean {
  return cells?.some(({ rowSpan }) => rowSpan > 1) ?? false;
}

function sideOf({ inherited }: StyledElement): 'top' | 'bottom' {
  return /^(?:bottom|block-end)/.test(inherited['caption-side']) ? 'bottom' : 'top';
}

interface TableContext {
  readonly table: StyledElement;
  readonly columnCount: number;
  readonly columnColors: readonly (string | undefined)[];
  /** Whether cells paint their row's colour, which must not show between them or under a cell of an earlier row. */
  readonly colorsCells: boolean;
  readonly isLayout: boolean;
  readonly context: Context;
}

/** Returns a `Stream` of the rows of a long table, or `undefined` if they cannot wait for layout. */
function streamOf(rows: readonly GridRow[], around: TableContext): ReactNode {
  const survey = new RowSurvey(around.context);
  for (const row of rows) {
    const unpacked = unpackRow(row, around.context.packer);
    survey.add(row, unpacked);
    // The warnings of a source are reported before layout starts, so the row is converted once for those.
    rowAt([unpacked], 0, around);
  }
  if (!survey.canWait) return undefined;
  const samples = survey.samples.map((row) =>
    cloneElement(rowAt([row], 0, around), { 'data-sample': true } as object),
  );
  return fragmentOf([
    ...samples,
    jsx(Stream, { source: rows, children: (_: GridRow, at: number) => rowAt(rows, at, around) }),
  ]);
}

function rowAt(rows: readonly GridRow[], at: number, around: TableContext): ReactElement {
  const row = unpackRow(rows[at], around.context.packer);
  const previous: GridRow | undefined = rows[at - 1];
  const next: GridRow | undefined = rows[at + 1];
  const { element, group, cells } = row;
  const { table, isLayout, context } = around;
  const isFirst = previous?.group !== group;
  const isLast = next?.group !== group && endsGroup(element, group);
  const variant = (isFirst ? 2 : 0) + (isLast ? 1 : 0);
  const props: PropsWithChildren<TableRowProps> = commonProps(element, context);
  if (isLayout) props.role = 'Div';
  const maySplit = isLayout || context.isPage || textOf(element).length > MAX_WHOLE_ROW;
  if (maySplit && !avoidsBreakInside(element) && !avoidsBreakInside(group)) props.wrap = true;
  if (breakBetween(previous, row) === 'page') props.break = true;
  if (next && breakBetween(row, next) === 'avoid') props.minPresenceAhead = 1;
  props.style = [
    table.name === 'table' ? MIDDLE : BASELINE,
    (rowStylesOf(element)[variant] ??= rowStyleOf(row, isFirst, isLast, around)),
    around.colorsCells && NO_COLOR,
    table.css.has('height') && [row, ...cells].some(hasPercentHeight) && GROWING,
  ];
  // The cells are the row's direct children, which lets Platen build plain cells without React.
  props.children = cells.map((cell) => cellOf(cell, row, around));
  return jsxs(TableRow, props);
}

function hasPercentHeight({ element }: GridRow | GridCell): boolean {
  return element.css.get('height')?.endsWith('%') ?? false;
}

function endsGroup({ serial }: StyledElement, { children }: StyledElement): boolean {
  const last = children.findLast((child) => typeof child !== 'string');
  return last?.display === 'table-row' && (last.packedAt !== undefined || last.serial === serial);
}

/** The styles of the rows that share a computed style: at the start of their group, at its end, or neither. */
const rowStylesOf = byStyle((): Style[][] => []);

function rowStyleOf(
  { element, group }: GridRow,
  isFirst: boolean,
  isLast: boolean,
  { table, context }: TableContext,
): Style[] {
  // A row group's borders surround all its rows, so only its first row gets the top border and only its last
  // row the bottom border.
  const shared = Object.entries(styleWithin(table, group, context.warnings)).filter(
    ([property]) =>
      (isFirst || !property.startsWith('borderTop')) && (isLast || !property.startsWith('borderBottom')),
  );
  return [Object.fromEntries(shared), styleWithin(table, element, context.warnings)];
}

function avoidsBreakInside({ css }: StyledElement): boolean {
  return css.get('break-inside')?.startsWith('avoid') ?? false;
}

/**
 * Returns whether the CSS of two adjacent rows, and of their row groups, forces or avoids a page break
 * between the rows.
 */
function breakBetween(above: GridRow | undefined, below: GridRow): Edge['pageBreak'] {
  const isSameGroup = above?.group === below.group;
  let edge = above ? edgeAt('bottom', above.element) : NO_EDGE;
  if (above && !isSameGroup) edge = join(edge, edgeAt('bottom', above.group));
  if (!isSameGroup) edge = join(edge, edgeAt('top', below.group));
  const { pageBreak } = join(edge, edgeAt('top', below.element));
  return pageBreak ?? (isSameGroup && avoidsBreakInside(below.group) ? 'avoid' : undefined);
}

const cellStyleOf = byStyle((cell: StyledElement, warnings: Warnings): Style => {
  const { textIndent: _, ...style } = toStyle(cell, warnings);
  if (String(style.height).endsWith('%')) delete style.height;
  // A header cell is centred only if nothing around it sets an alignment.
  const isCentred = style.textAlign === 'center' && cell.defaulted.has('text-align');
  if (isCentred && cell.parent.inherited['text-align'] !== 'start') delete style.textAlign;
  return style;
});

function colorOf(part: StyledElement, { warnings }: Context): string | undefined {
  const color = toStyle(part, warnings).backgroundColor;
  return color === 'transparent' || color === 'none' ? undefined : color;
}

/** Returns the colour that a cell paints for its column, or for its row if the row cannot paint it. */
function colorBehind(
  { column }: GridCell,
  { element, group }: GridRow,
  { columnColors, colorsCells, context }: TableContext,
): string | undefined {
  if (!colorsCells && !columnColors[column]) return undefined;
  const ofRow = colorOf(element, context) ?? colorOf(group, context);
  return colorsCells ? (ofRow ?? columnColors[column]) : ofRow ? undefined : columnColors[column];
}

function cellOf(cell: GridCell, row: GridRow, around: TableContext): ReactElement {
  const { columnCount, isLayout, context } = around;
  const { element, column, rowSpan } = cell;
  const colSpan = Math.min(cell.colSpan, columnCount - column);
  const props: PropsWithChildren<TableCellProps> = commonProps(element, context);
  if (isLayout || element.name === 'th') props.role = isLayout ? 'Div' : 'TH';
  if (colSpan * rowSpan > 1) Object.assign(props, { colSpan, rowSpan });
  props.style = cellStyleOf(element, context.warnings);
  const behind = colorBehind(cell, row, around);
  if (behind) props.style = [props.style, { backgroundColor: colorOf(element, context) ?? behind }];
  const { content } =
    !element.css.has('overflow') && element.children.every((child) => typeof child === 'string')
      ? linesOf(element.children, element, context)
      : stack(context.blocks(element.children, element, context), context.isPage ? 'keeps' : 'trims');
  props.children = content;
  return jsx(TableCell, props);
}
