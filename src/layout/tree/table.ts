import { PlatenError } from '../../errors.js';
import type { Sides } from '../../geometry.js';
import type { TableColumn } from '../../react/flow-props.js';
import { type HostNode, misplaced, type TreeNode } from '../../react/host-node.js';
import { isShown } from '../../react/node.js';
import { Slot } from '../../react/slot.js';
import { mapSides } from '../../style/box-model.js';
import { MAX_TRACKS, parseTrackSize, type TrackSize } from '../../style/grid.js';
import { parseNumber } from '../../style/length.js';
import { describeValue } from '../../style/resolver.js';
import type { Style } from '../../style/style.js';
import { type Behavior, type Box, ContainerBox, DynamicBox } from '../box.js';
import { type Part, Producer } from '../lazy-sequence.js';
import { boxModelOf } from '../sizing.js';
import { Carrier } from '../table/carry.js';
import { CssTracks } from '../table/css-tracks.js';
import { RowGroup } from '../table/row-group.js';
import { MEASURED_ROWS, Table, type TableGroup, type TableSetup } from '../table/table.js';
import { Tracks } from '../table/tracks.js';
import { FittedTable, type Overflow } from '../table/wide-table.js';
import { DEFAULT_BEHAVIOR } from './behavior.js';
import { type BuildContext, contextInside, givenStyle } from './build-context.js';
import { SlotBuilder } from './dynamic.js';
import { invalidProp } from './page-setup.js';
import { RowBuilder, type TableParts } from './table-rows.js';
import { partStyle, tableStyle } from './table-styles.js';

const NO_BORDERS = mapSides(() => undefined);

export function buildTable(node: HostNode, given: Style, behavior: Behavior, context: BuildContext): Box {
  const style = tableStyle(node, given, context);
  const { props } = node;
  const { styles, resources } = context;
  const inside = { ...contextInside(context, style, behavior.extras?.bookmark), decimalColumn: undefined };
  const columns = columnsOf(node);
  const sizes = columns?.map(({ width = 'auto' }) => sizeOf(width, node, style, context));
  const { tableLayout, borderSpacing: spacing } = style;
  const fills = tableLayout ? tableLayout === 'fixed' && given.width === undefined : !sizes;
  const stretches =
    fills ||
    style.width !== undefined ||
    (!tableLayout && style.minWidth !== undefined) ||
    style.flexGrow > 0;
  const tracks = {
    origin: node,
    sizes,
    gap: spacing?.x ?? 0,
    stretches,
    isMirrored: style.text.direction === 'rtl',
  };
  const statedWidth =
    typeof given.width === 'number' ? given.width - boxModelOf(style, 0).edgeWidth : undefined;
  const { slices } = resources;
  const parts = slices.keep<TableParts>(node, {
    tracks: tableLayout
      ? new CssTracks({ ...tracks, isFixed: tableLayout === 'fixed', statedWidth })
      : new Tracks(tracks),
    spacing,
    columnCount: sizes?.length,
    cellStyle: props.cellStyle,
    columnStyles: columns?.map((column) => column.style) ?? [],
    decimalSeparator: () =>
      (props.decimalSeparator as string | undefined) ?? separatorOf(style.text.language),
    decimalColumns: [],
  });

  const isGroup = ({ type }: TreeNode): boolean => type === 'TABLE_HEAD' || type === 'TABLE_FOOT';
  // `Html` marks copies of a streamed table's widest rows, which are measured but never laid out.
  const isSample = (child: TreeNode): boolean => child.type === 'TABLE_ROW' && 'data-sample' in child.props;
  const builder = new RowBuilder(parts, inside);
  const buildRows = (nodes: readonly TreeNode[]): Part<Box>[] =>
    builder.build(
      nodes.filter((child) => !isGroup(child) && !isSample(child)),
      node,
    );
  const rows = slices.isSlicing(node)
    ? slices.build(node, node.children, buildRows)
    : buildRows(node.children);
  const outer = mapSides((side) => {
    // A hidden border wins over every border of a cell, as if it were wider than all of them.
    if (style.hiddenSides?.includes(side)) return Infinity;
    return style.padding[side] === 0 ? style.border[side].width : 0;
  });
  const box = new ContainerBox(node, style, behavior);
  const isStreamed = rows.some((row) => row instanceof Producer);
  box.hasText = true;
  box.hasStream = rows.some((row) => row instanceof Producer || row.hasStream);
  box.hasBreak = rows.some((row) => !(row instanceof Producer) && (row.hasBreak || row.behavior.breakBefore));
  const setup: TableSetup = {
    rows: resources.streams.sequenceOf(rows),
    sampleRows: isStreamed
      ? (new RowBuilder(parts, inside).build(node.children.filter(isSample), node) as Box[])
      : undefined,
    tracks: parts.tracks,
    head: buildGroup(node, 'TABLE_HEAD', parts, { ...outer, bottom: 0 }, inside),
    foot: buildGroup(node, 'TABLE_FOOT', parts, { ...outer, top: 0 }, inside),
    outer,
    stripe: styles.resolve({ backgroundColor: props.stripe }, style.text, node).backgroundColor,
    measuredRows: Math.max(1, parseNumber(props.measuredRows) ?? (isStreamed ? MEASURED_ROWS : Infinity)),
    shrinksToFit: !stretches,
    rowSpacing: spacing?.y ?? 0,
    clonesEdges: !spacing,
    keepsSpans: false,
    alignsDecimals: () => parts.decimalColumns.length > 0,
    carrier: props['data-carries'] ? new Carrier() : undefined,
  };
  // A list is laid out as a table too, and its markers must stay beside their text.
  const isTable = (props.role ?? 'Table') === 'Table' || props.overflow;
  box.formatting = isTable ? new FittedTable(setup, overflowOf(node, style, context)) : new Table(setup);
  return box;
}

function overflowOf(node: HostNode, { text }: Style, { styles }: BuildContext): Overflow {
  const mode = node.props.overflow ?? undefined;
  if (mode !== undefined && mode !== 'split' && mode !== 'shrink')
    throw invalidProp('overflow', mode, '"split" or "shrink"', node);
  const keyColumns = parseNumber(node.props.keyColumns ?? 0) ?? -1;
  if (!Number.isInteger(keyColumns) || keyColumns < 0)
    throw invalidProp('keyColumns', node.props.keyColumns, 'the number of leading columns to repeat', node);
  return { mode, keyColumns, plainStyle: () => styles.resolve(undefined, text) };
}

function columnsOf(node: HostNode): TableColumn[] | undefined {
  const { columns } = node.props;
  if (columns === undefined || columns === null) return undefined;
  if (Array.isArray(columns) && columns.length > 0 && columns.length <= MAX_TRACKS) {
    return columns.map((column) => (typeof column === 'object' && column ? column : { width: column }));
  }
  throw invalidProp(
    'columns',
    columns,
    `a list of 1 to ${MAX_TRACKS} widths, such as [60, 'auto', '1fr']`,
    node,
  );
}

function sizeOf(width: unknown, node: HostNode, { text }: Style, { styles }: BuildContext): TrackSize {
  const size = parseTrackSize(width, { ...styles.units, em: text.fontSize });
  if (size) return size;
  const message = `The column width ${describeValue(width)} is unknown. Give points, '20%', 'auto' or '1fr'.`;
  throw new PlatenError('invalid-prop', message, { origin: node });
}

function separatorOf(language: string | undefined): string {
  try {
    const parts = new Intl.NumberFormat(language ?? 'en').formatToParts(1.5);
    return parts.find(({ type }) => type === 'decimal')?.value ?? '.';
  } catch {
    return '.';
  }
}

/**
 * Builds a table's head or foot, if it has one. The group is rendered for each page, so that it can read that
 * page's marks.
 */
function buildGroup(
  table: HostNode,
  type: 'TABLE_HEAD' | 'TABLE_FOOT',
  parts: TableParts,
  outer: Sides,
  context: BuildContext,
): TableGroup | undefined {
  const [node, another] = table.children.filter(
    (child) => child.type === type && isShown(child),
  ) as HostNode[];
  if (another) throw misplaced(another);
  if (!node) return undefined;
  const part = partStyle('row', givenStyle(node), context.inherited, context.styles, node);
  if (part.style.display === 'none') return undefined;
  const gap = parts.spacing?.y ?? 0;
  // The group's padding keeps the spacing between its rows and those of the body.
  const padded = [
    givenStyle(node),
    { border: 0, margin: 0, padding: type === 'TABLE_HEAD' ? `0 0 ${gap}` : `${gap} 0 0` },
  ];
  const style = gap > 0 ? context.styles.resolve(padded, context.inherited, node) : part.style;

  const inside = contextInside(context, style);
  const builder = new SlotBuilder<Box>(new Slot(node), (nodes) => {
    const rows = new RowBuilder(parts, inside).build(nodes, node, part.borders ?? NO_BORDERS) as Box[];
    const box = new ContainerBox(node, style, DEFAULT_BEHAVIOR);
    box.formatting = new RowGroup(rows, {
      tracks: parts.tracks,
      gap,
      stripe: undefined,
      outer,
      keepsSpans: false,
    });
    return box;
  });
  const box = new DynamicBox(node, style, DEFAULT_BEHAVIOR, builder.asContent(true));
  return { box, repeats: Boolean(node.props.repeat ?? type === 'TABLE_HEAD') };
}
