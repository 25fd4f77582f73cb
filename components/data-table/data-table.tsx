import {
  Stream,
  type Style,
  type StyleProp,
  Table,
  TableCell,
  type TableColumn,
  TableHead,
  type TableProps,
  TableRow,
} from 'platen-pdf';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import {
  checkColumns,
  type DataColumn,
  formatOf,
  isNumber,
  isNumeric,
  totalFormatOf,
  valueOf,
} from './columns.js';
import { type GroupOf, type Line, linesOfArray } from './lines.js';
import { linesOfStream } from './stream.js';
import { theme } from '../theme.js';

export type { DataColumn };

/** For the rows of each kind. */
export interface DataTableStyles {
  head?: StyleProp;
  row?: StyleProp;
  group?: StyleProp;
  subtotal?: StyleProp;
  total?: StyleProp;
}

/** The props of a `DataTable`. */
export interface DataTableProps<Item> extends Omit<TableProps, 'columns'> {
  /** An array, or an iterable that is read as the pages are made. */
  data: Iterable<Item> | AsyncIterable<Item>;
  columns: readonly DataColumn<Item>[];
  /** For the columns' formats. The default is the table's `language`, or else `en`. */
  locale?: string;
  /** The key of a column, a property or a function. Each group gets a title, and subtotals if a column has a total. */
  groupBy?: string | ((record: Item) => unknown);
  /** The title of a group. */
  // oxlint-disable-next-line typescript/no-explicit-any -- A group is whatever `groupBy` gives.
  groupLabel?: (group: any) => ReactNode;
  totalLabel?: ReactNode;
  subtotalLabel?: ReactNode;
  styles?: DataTableStyles;
  /** The `marks` of a record's row. */
  rowMarks?: (record: Item, index: number) => Readonly<Record<string, unknown>>;
}

const TABLE: Style = { width: '100%', lineHeight: 1.3, leadingDistribution: 'even' };
const CELL: Style = { padding: '0.35em 0.55em' };
const STYLES: Record<keyof DataTableStyles, Style> = {
  head: { fontWeight: 600, borderBottom: `1 solid ${theme.ink}`, verticalAlign: 'bottom' },
  row: { borderBottom: `0.5 solid ${theme.rule}` },
  group: { fontWeight: 600, backgroundColor: theme.tint },
  subtotal: { fontWeight: 600 },
  total: { fontWeight: 600, borderTop: `1 solid ${theme.ink}` },
};

/** A table of records, with a head on every page, formats, groups and totals. */
export function DataTable<Item>(props: DataTableProps<Item>): ReactElement {
  const {
    data,
    columns,
    locale,
    groupBy,
    groupLabel,
    totalLabel = 'Total',
    subtotalLabel = 'Subtotal',
    styles,
    rowMarks,
    ...table
  } = props;
  checkColumns(columns);
  const chosenLocale = locale ?? table.language ?? 'en';
  const formats = columns.map((column) => formatOf(column, chosenLocale));
  const totalFormats = columns.map((column) => column.total && totalFormatOf(column, chosenLocale));
  const groupColumnAt = columns.findIndex(({ key }) => key === groupBy);
  const groupOf: GroupOf<Item> | undefined =
    typeof groupBy === 'string'
      ? (record) => valueOf(columns[groupColumnAt] ?? { key: groupBy }, record)
      : groupBy;
  const styleOf = (kind: keyof DataTableStyles): StyleProp =>
    styles?.[kind] ? [STYLES[kind], styles[kind]] : STYLES[kind];
  const recordStyle = styleOf('row');

  function totalRow(
    values: readonly unknown[],
    label: ReactNode,
    style: StyleProp,
    staysWithNext?: boolean,
  ): ReactElement {
    // The label takes the first columns in a row that have no total.
    const labelStart = columns.findIndex(({ total }) => !total);
    const labelEnd = [...columns, undefined].findIndex(
      (column, at) => at > labelStart && (!column || column.total),
    );
    const cells = totalFormats.map((format, at) => {
      if (at !== labelStart)
        return <TableCell key={at}>{format ? format(values[at], undefined) : null}</TableCell>;
      return (
        <TableCell key={at} colSpan={labelEnd - labelStart} style={{ textAlign: 'start' }}>
          {label}
        </TableCell>
      );
    });
    return (
      <TableRow style={style} minPresenceAhead={staysWithNext ? 1 : 0}>
        {cells.filter((_, at) => at <= labelStart || at >= labelEnd)}
      </TableRow>
    );
  }

  function rowOf(line: Line<Item>): ReactElement {
    if (line.kind === 'record') {
      const { record, index } = line;
      return (
        <TableRow
          style={recordStyle}
          {...(line.staysWithNext && { minPresenceAhead: 1 })}
          {...(rowMarks && { marks: rowMarks(record, index) })}
        >
          {columns.map((column, at) => (
            <TableCell key={at}>{formats[at](valueOf(column, record), record)}</TableCell>
          ))}
        </TableRow>
      );
    }
    if (line.kind !== 'group')
      return totalRow(
        line.values,
        line.kind === 'total' ? totalLabel : subtotalLabel,
        styleOf(line.kind),
        line.staysWithNext,
      );
    const titleFormat = formats[groupColumnAt] ?? formatOf({ key: '' }, chosenLocale);
    return (
      <TableRow style={styleOf('group')} minPresenceAhead={1}>
        <TableCell colSpan={columns.length} style={{ textAlign: 'start' }}>
          {groupLabel ? groupLabel(line.group) : titleFormat(line.group, undefined)}
        </TableCell>
      </TableRow>
    );
  }

  const records = Array.isArray(data) ? (data as Item[]) : undefined;
  return (
    <Table
      language={locale}
      {...table}
      columns={columns.map((column) => tableColumnOf(column, records))}
      cellStyle={[CELL, table.cellStyle]}
      style={[TABLE, table.style]}
    >
      <TableHead>
        <TableRow style={styleOf('head')}>
          {columns.map(({ key, header = key }, at) => (
            <TableCell key={at}>{header}</TableCell>
          ))}
        </TableRow>
      </TableHead>
      {records ? (
        linesOfArray(records, columns, groupOf).map((line, index) => (
          <Fragment key={index}>{rowOf(line)}</Fragment>
        ))
      ) : (
        <Stream source={linesOfStream(data, columns, groupOf)}>{rowOf}</Stream>
      )}
    </Table>
  );
}

function tableColumnOf<Item>(column: DataColumn<Item>, records: readonly Item[] | undefined): TableColumn {
  const { width, align, style, format } = column;
  const sample = records?.find((record) => (valueOf(column, record) ?? '') !== '');
  const holdsNumbers =
    isNumeric(column) ||
    (typeof format !== 'object' && sample !== undefined && isNumber(valueOf(column, sample)));
  // The total of a stream comes long after its columns were measured.
  const ownWidth = !records && column.total ? 'minmax(9em, auto)' : undefined;
  return {
    width: width ?? ownWidth,
    style: [{ textAlign: align ?? (holdsNumbers ? 'right' : undefined) }, style],
  };
}
